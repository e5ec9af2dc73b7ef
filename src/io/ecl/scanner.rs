//! The tokens of a constraint. After each one, the cursor is past the blanks and comments that follow it.

use super::tree::{At, Comparison, Name};
use crate::common::cursor::{Cursor, Place, excerpt, is_blank, is_double_quote, is_single_quote};
use elver_support::diagnostic::{Diagnostic, Error};

pub type Read<T> = Result<T, Error>;

/// A name is tried with at most this many of its colons and dots.
const MAX_CUTS: usize = 8;

#[derive(Clone, Copy)]
pub struct Scanner<'a> {
    cursor: Cursor<'a>,
    /// Where the last token ended.
    end: Place,
    /// Whether the ontology has a name that is written so. It settles what the grammar leaves open for names like
    /// `GO:0008150`, `r` and `Top`, which SNOMED CT does not have.
    pub knows: &'a dyn Fn(&str) -> bool,
}

fn is_name_part(c: char) -> bool {
    c.is_alphanumeric() || matches!(c, '_' | '-' | '%' | '/')
}

/// The length of an IRI in angle brackets, which tells it from a comparison or an operator before a name.
fn bracketed_iri(text: &str) -> Option<usize> {
    let inside = text.strip_prefix('<')?;
    let end =
        inside.find(|c: char| is_blank(c) || "<>\"{}|".contains(c)).filter(|&end| inside[end..].starts_with('>'))?;
    let iri = &inside[..end];
    let is_bare = iri.starts_with(char::is_alphabetic) && iri.chars().all(is_name_part);
    (is_bare || iri.contains("://") || iri.starts_with("urn:")).then_some(end + 2)
}

impl<'a> Scanner<'a> {
    pub fn new(text: &'a str, knows: &'a dyn Fn(&str) -> bool) -> Self {
        let mut scanner = Self { cursor: Cursor::new(text, Place::START), end: Place::START, knows };
        scanner.take(0);
        scanner
    }

    pub fn rest(&self) -> &'a str {
        self.cursor.rest()
    }

    pub fn place(&mut self) -> Place {
        self.cursor.place()
    }

    /// Up to the end of the last token.
    pub fn since(&self, start: Place) -> At {
        At(start.to(self.end))
    }

    fn advance(&mut self, length: usize) {
        let end = self.cursor.at + length;
        while let Some(c) = self.cursor.char().filter(|_| self.cursor.at < end) {
            if matches!(c, '\n' | '\r') { self.cursor.line_break() } else { self.cursor.at += c.len_utf8() }
        }
    }

    /// Takes this many bytes as a token.
    pub fn take(&mut self, length: usize) -> &'a str {
        let token = &self.rest()[..length];
        self.advance(length);
        self.end = self.cursor.place();
        loop {
            self.advance(self.rest().find(|c| !is_blank(c)).unwrap_or(self.rest().len()));
            match self.rest().strip_prefix("/*").and_then(|comment| comment.find("*/")) {
                Some(length) => self.advance(length + 4),
                None => return token,
            }
        }
    }

    pub fn eat(&mut self, token: &str) -> bool {
        let found = self.rest().starts_with(token) && !(token.starts_with('<') && self.has_iri_within(token.len()));
        found.then(|| self.take(token.len())).is_some()
    }

    /// Whether one of the next bytes opens an IRI.
    fn has_iri_within(&self, length: usize) -> bool {
        (0..length).any(|at| bracketed_iri(&self.rest()[at..]).is_some())
    }

    pub fn expect(&mut self, token: &str, what: &str) -> Read<()> {
        if self.eat(token) { Ok(()) } else { Err(self.expected(what, None)) }
    }

    fn ahead(&self, accept: impl Fn(char) -> bool) -> &'a str {
        &self.rest()[..self.rest().find(|c| !accept(c)).unwrap_or(self.rest().len())]
    }

    /// The ASCII letters that are next.
    pub fn letters(&self) -> &'a str {
        self.ahead(|c| c.is_ascii_alphabetic())
    }

    pub fn word(&self) -> &'a str {
        self.ahead(|c| c.is_alphanumeric() || matches!(c, '_' | '-'))
    }

    pub fn digits(&self) -> &'a str {
        self.ahead(|c| c.is_ascii_digit())
    }

    /// Takes a whole word, whatever its case.
    pub fn keyword(&mut self, keyword: &str) -> bool {
        self.word().eq_ignore_ascii_case(keyword).then(|| self.take(keyword.len())).is_some()
    }

    /// Takes a keyword that stands before a constraint, unless it is itself a name, as `r` is in `r = A`.
    pub fn prefix(&mut self, keyword: &str) -> bool {
        let mut after = *self;
        let glued = self.word().get(keyword.len()..).filter(|_| self.letters().eq_ignore_ascii_case(keyword));
        let is_keyword = glued.is_some_and(|glued| {
            after.take(keyword.len());
            let is_code = glued.len() >= 6 && glued.bytes().all(|byte| byte.is_ascii_digit());
            (glued.is_empty() || is_code && !(self.knows)(self.word()))
                && !self.rest()[keyword.len()..].starts_with([':', '.'])
                && after.starts_constraint()
        });
        if is_keyword {
            *self = after;
        }
        is_keyword
    }

    pub fn starts_constraint(&self) -> bool {
        let mut probe = *self;
        let is_comparison = probe.comparison().is_some_and(|it| !it.is_order() || probe.rest().starts_with('#'));
        let is_joint = ["and", "or", "minus"].iter().any(|joint| self.word().eq_ignore_ascii_case(joint));
        let starts = |c: char| is_name_part(c) || is_single_quote(c) || is_double_quote(c) || "<>!^*([".contains(c);
        !is_comparison && !is_joint && self.rest().starts_with(starts)
    }

    pub fn comparison(&mut self) -> Option<Comparison> {
        use Comparison::*;
        let mut negated = *self;
        if negated.keyword("not") && negated.eat("=") {
            *self = negated;
            return Some(Unequal);
        }
        let signs = [("=", Equal), ("!=", Unequal), ("<>", Unequal), ("<=", AtMost), (">=", AtLeast)];
        signs.into_iter().chain([("<", Less), (">", Greater)]).find(|(sign, _)| self.eat(sign)).map(|it| it.1)
    }

    /// What stands between the quotes or the pipes that are next, with its backslashes.
    pub fn quoted(&mut self) -> Read<&'a str> {
        let (start, mut characters) = (self.place(), self.rest().char_indices().peekable());
        let open = characters.next().map_or('"', |it| it.1);
        let is_like = if is_double_quote(open) { is_double_quote } else { is_single_quote };
        while let Some((at, c)) = characters.next() {
            let is_apostrophe = is_single_quote(c) && characters.peek().is_some_and(|it| it.1.is_alphanumeric());
            if c == '\\' && open != '|' {
                characters.next();
            } else if (c == open || !open.is_ascii() && is_like(c)) && !is_apostrophe {
                return Ok(&self.take(at + c.len_utf8())[open.len_utf8()..at]);
            }
        }
        let error = Diagnostic::error("syntax", format!("this `{open}` is never closed")).help("add the closing one");
        Err(At(start.to(Place(start.0, start.1 + 1))).locate(error))
    }

    /// How much of the text that is next is a name without quotes or brackets.
    fn plain_name(&self) -> usize {
        let run = self.ahead(|c| is_name_part(c) || c == ':' || c == '.');
        let run = run.split("/*").next().unwrap_or(run);
        if run.split_once(':').is_some_and(|(scheme, rest)| rest.starts_with("//") || scheme == "urn") {
            return self.ahead(|c| !is_blank(c) && !"(){},|=!<>".contains(c)).trim_end_matches([':', '.']).len();
        }
        let digits = self.digits().len();
        if digits >= 6 && !run[digits..].starts_with(is_name_part) {
            return digits;
        }
        let marks = run.match_indices([':', '.']).map(|(at, _)| at).filter(|&at| at > 0);
        let mut ends: Vec<usize> = marks.chain([run.len()]).take(MAX_CUTS).collect();
        ends.retain(|&end| !run[..end].ends_with([':', '.']));
        match ends[..] {
            [] => 0,
            [only] if digits < 6 => only,
            [first, ..] => ends.iter().rev().copied().find(|&end| (self.knows)(&run[..end])).unwrap_or_else(|| {
                let prefixed = ends.get(1).filter(|_| run[first..].starts_with(':')).copied();
                if digits >= 6 { digits } else { prefixed.unwrap_or(first) }
            }),
        }
    }

    /// A concept's name, and past its term if it has one.
    pub fn name(&mut self) -> Read<(Name, At)> {
        let (start, scheme) = (self.place(), self.word());
        let name = if let Some(length) = bracketed_iri(self.rest()) {
            Name::Iri(self.take(length)[1..length - 1].to_owned())
        } else if self.rest().starts_with(is_single_quote) {
            Name::Label(unescaped(self.quoted()?))
        } else if self.is_at_quoted_identifier() {
            let (scheme, code) = self.quoted()?.split_once('#').unwrap_or_default();
            Name::Alternate(scheme.to_owned(), code.to_owned())
        } else if scheme.starts_with(char::is_alphabetic) && self.rest()[scheme.len()..].starts_with('#') {
            let code = &self.rest()[scheme.len() + 1..];
            let end = code.find(|c: char| !(c.is_ascii_alphanumeric() || "-._".contains(c))).unwrap_or(code.len());
            self.take(scheme.len() + 1 + end);
            Name::Alternate(scheme.to_owned(), code[..end].to_owned())
        } else {
            match self.plain_name() {
                0 => return Err(self.expected("a concept, `*` or `(`", self.way_out())),
                length => Name::Plain(self.take(length).to_owned()),
            }
        };
        let at = self.since(start);
        if self.rest().starts_with('|') {
            self.quoted()?;
        }
        Ok((name, at))
    }

    /// Whether `"scheme#code"` is next.
    pub fn is_at_quoted_identifier(&self) -> bool {
        let inside = self.rest().strip_prefix(is_double_quote).filter(|it| it.starts_with(char::is_alphabetic));
        let after = inside.map(|it| it.trim_start_matches(|c: char| c.is_ascii_alphanumeric() || c == '-'));
        after.and_then(|it| it.strip_prefix('#')).is_some_and(|code| !code.starts_with(is_double_quote))
    }

    /// Whether the brackets that are next are followed by a comparison, and so hold an attribute's name.
    pub fn is_at_bracketed_name(&self) -> bool {
        let (mut probe, mut depth) = (*self, 0);
        while let Some(c) = probe.rest().chars().next() {
            depth += i32::from(c == '(') - i32::from(c == ')');
            if c == '|' || is_double_quote(c) || is_single_quote(c) {
                if probe.quoted().is_err() {
                    break;
                }
            } else {
                probe.take(bracketed_iri(probe.rest()).unwrap_or(probe.word().len().max(c.len_utf8())));
            }
            if depth == 0 {
                return probe.rest().starts_with("{{") || probe.comparison().is_some();
            }
        }
        false
    }

    /// What to write in place of what is next, where that is a usual slip.
    pub fn way_out(&self) -> Option<&'static str> {
        Some(match (&*self.word().to_ascii_lowercase(), self.rest().chars().next()) {
            ("not" | "except", _) => "for \"A except B\", write `<< A MINUS << B`",
            ("some" | "only" | "value" | "that", _) => "for `A and r some B`, write `<< A : r = << B`",
            (_, Some('+')) => "compositional grammar is no constraint; for `A + B`, write `<< A AND << B`",
            (_, Some('|')) => "a term between pipes follows an identifier; a label on its own goes in single quotes",
            (_, Some('"')) => {
                "a label goes in single quotes, and a search term in a filter: `* {{ term = \"heart\" }}`"
            }
            (_, Some('<' | '>')) if self.cursor.text[..self.cursor.at].trim_end().ends_with(['<', '>', '!', '^']) => {
                "put the inner constraint in brackets"
            }
            _ => return None,
        })
    }

    #[cold]
    pub fn expected(&self, what: &str, help: Option<&str>) -> Error {
        let (mut after, found) = (*self, self.ahead(|c| !is_blank(c)));
        let start = if found.is_empty() { self.end } else { after.place() };
        after.take(found.len());
        let (found, at) = match found {
            "" => ("the end".to_owned(), At(start.to(start))),
            _ if found.starts_with("/*") => ("a comment that is never closed".to_owned(), after.since(start)),
            _ => (excerpt(found), after.since(start)),
        };
        let error = Diagnostic::error("syntax", format!("expected {what}, but found {found}"));
        at.locate(
            error.help(help.unwrap_or("a constraint looks like `<< A : r = << B`, or `(<< A OR ^ S) MINUS << C`")),
        )
    }
}

pub fn unescaped(text: &str) -> String {
    let mut characters = text.chars();
    std::iter::from_fn(|| characters.next().map(|c| if c == '\\' { characters.next().unwrap_or(c) } else { c }))
        .collect()
}

/// A form that the grammar has, and to which the specification gives no meaning.
pub fn undefined(at: At, form: &str, help: &str) -> Error {
    at.locate(Diagnostic::error("unsupported-constraint", format!("{form} has no defined meaning")).help(help))
}
