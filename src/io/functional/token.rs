//! The tokens of functional syntax: blanks, keywords, names and literals.

use super::memo::{Key, Meaning, quick_length};
use super::parser::Parser;
use crate::common::cursor::{is_blank, is_double_quote, is_single_quote, located};
use crate::common::{Parsed, WrittenName, checks};
use elver_model::{Construct, Span, Term};

/// What a literal is for, which decides how it is checked and stored.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Use {
    Logical,
    Annotation,
    Assertion,
}

#[inline]
fn is_word_char(c: char) -> bool {
    match c {
        '(' | ')' | '<' | '>' | '"' | '#' | '^' | '=' | ',' | ';' | '[' | ']' | '{' | '}' | '|' | '`' => false,
        '!'..='~' => true,
        _ => !(c.is_control() || is_blank(c) || is_double_quote(c)),
    }
}

impl<'a> Parser<'a, '_> {
    /// Skips white space and comments, and returns the next byte, or zero at the end.
    #[inline(always)]
    pub(super) fn skip_blanks(&mut self) -> u8 {
        if self.cursor.byte() == b' ' {
            self.cursor.at += 1;
        }
        match self.cursor.byte() {
            byte @ b'$'..=b'~' => byte,
            _ => self.skip_more_blanks(),
        }
    }

    #[inline(never)]
    fn skip_more_blanks(&mut self) -> u8 {
        loop {
            match self.cursor.byte() {
                b' ' | b'\t' => self.cursor.at += 1,
                b'\n' | b'\r' => self.cursor.line_break(),
                b'#' => self.cursor.skip_to_line_end(),
                byte @ b'!'..=b'~' => return byte,
                byte => match self.cursor.char().filter(|&c| is_blank(c)) {
                    Some(blank) => self.cursor.at += blank.len_utf8(),
                    None => return byte,
                },
            }
        }
    }

    #[inline(always)]
    pub(super) fn eat(&mut self, byte: u8) -> bool {
        let found = self.skip_blanks() == byte;
        // Not `+= usize::from(found)`, which rustc 1.95 and 1.96 miscompile when they optimise.
        if found {
            self.cursor.at += 1;
        }
        found
    }

    /// A keyword, a number or a name without brackets; empty if none is next.
    pub(super) fn word(&mut self) -> &'a str {
        let start = self.cursor.at;
        let word = self.cursor.take_while(is_word_char);
        if matches!(self.cursor.byte(), b'#' | b'=') {
            self.rest_of_word(word);
        }
        &self.cursor.text[start..self.cursor.at]
    }

    /// An IRI without brackets may go on, and so may a prefixed name such as `ex:k#Pot`, which horned-owl writes.
    #[cold]
    fn rest_of_word(&mut self, word: &str) {
        if word.contains("://") {
            self.cursor.take_while(|c| is_word_char(c) || c == '#' || c == '=');
        }
        while word.contains(':') && self.cursor.byte() == b'#' && self.cursor.rest()[1..].starts_with(is_word_char) {
            self.cursor.at += 1;
            self.cursor.take_while(is_word_char);
        }
    }

    /// Takes a keyword and its opening bracket, if they are next.
    #[inline]
    pub(super) fn keyword(&mut self) -> Option<Construct> {
        let bytes = self.cursor.bytes();
        match quick_length(bytes) {
            Some(length) if bytes[length] == b'(' => {
                let construct = self.state.keywords.find(&bytes[..length])?;
                self.cursor.at += length + 1;
                Some(construct)
            }
            // A name, by far the commonest case.
            Some(length) if bytes[length] == b')' || matches!(bytes.get(length + 1), Some(b')'..=b'~' | b'"')) => None,
            _ => self.spaced_keyword(),
        }
    }

    #[inline(never)]
    fn spaced_keyword(&mut self) -> Option<Construct> {
        let before = self.cursor;
        let word = self.word();
        let construct = self.eat(b'(').then(|| self.state.keywords.find(word.as_bytes())).flatten();
        if construct.is_none() {
            self.cursor = before;
        }
        construct
    }

    /// The entity of this kind, or the `Iri`, that the next token names; `None` if that is no name.
    /// With `anonymous` it may be an anonymous individual.
    #[inline]
    pub(super) fn name(&mut self, kind: Construct, anonymous: bool) -> Parsed<Option<Term>> {
        let Some((term, end)) = self.state.ahead.take(self.cursor.at, kind) else {
            let is_full = self.cursor.byte() == b'<' && self.resolver.is_none();
            return if is_full { self.new_iri(kind).map(Some) } else { self.unforeseen_name(kind, anonymous) };
        };
        self.cursor.at = end;
        Ok(Some(term))
    }

    #[inline(never)]
    fn unforeseen_name(&mut self, kind: Construct, anonymous: bool) -> Parsed<Option<Term>> {
        let bytes = self.cursor.bytes();
        let (start, mut key) = (self.cursor.at, None);
        if self.cursor.byte() != b'<'
            && let Some(length) = quick_length(bytes)
        {
            key = Key::new(bytes, length).map(|key| (key, start + length));
            if let Some(term) = key.and_then(|(key, _)| self.state.memo.meaning(key)?.of_kind(kind)) {
                self.cursor.at += length;
                return Ok(Some(term));
            }
        }
        self.new_name(kind, anonymous, key)
    }

    /// One that is written in full, in a document.
    #[inline(never)]
    fn new_iri(&mut self, kind: Construct) -> Parsed<Term> {
        let (start, known) = (self.cursor.at, self.ontology.terms.count());
        let iri = self.cursor.bracketed_iri(self.ontology)?;
        let iri = self.ontology.terms.iri(iri);
        let term = if kind == Construct::Iri { iri } else { self.ontology.terms.entity(kind, iri) };
        self.note_first_sight(term, known, start);
        Ok(term)
    }

    /// `known` is the number of terms before the name at `start` was read.
    #[inline]
    fn note_first_sight(&mut self, term: Term, known: usize, start: usize) {
        if term.index() >= known
            && self.parent != Construct::Declaration
            && self.ontology.terms.construct(term) != Construct::Iri
        {
            self.ontology.note_span(term, self.cursor.span_from(start));
        }
    }

    #[inline]
    fn new_name(&mut self, kind: Construct, anonymous: bool, key: Option<(Key, usize)>) -> Parsed<Option<Term>> {
        let (start, known) = (self.cursor.at, self.ontology.terms.count());
        let mut label = String::new();
        let name = if self.cursor.byte() == b'<' {
            WrittenName::Iri(self.cursor.bracketed_iri(self.ontology)?)
        } else if self.cursor.char().is_some_and(is_single_quote) {
            self.cursor.quoted(self.ontology, true, &mut label)?;
            WrittenName::Label(&label)
        } else {
            let word = self.word();
            if word.is_empty() || word.starts_with("_:") && !anonymous || self.is_call(word) {
                self.cursor.at = start;
                return Ok(None);
            }
            if word.starts_with("_:") {
                return Ok(Some(match self.resolver {
                    Some(_) => self.ontology.terms.leaf(Construct::AnonymousIndividual, word),
                    None => self.state.names.anonymous(&mut self.ontology.terms, word),
                }));
            }
            WrittenName::Plain(word)
        };
        let term = self.state.names.term(self.ontology, self.resolver.as_deref_mut(), name, kind);
        let term = term.map_err(|error| located(self.ontology, self.cursor.span_from(start), *error))?;
        self.note_first_sight(term, known, start);
        // A bare word could be a keyword next time.
        if let Some((key, _)) = key.filter(|&(_, end)| end == self.cursor.at && self.resolver.is_none())
            && name.text().contains(':')
        {
            self.state.memo.insert(key, Meaning { iri: self.ontology.terms.iri_of(term), entity: term, kind });
        }
        Ok(Some(term))
    }

    /// Whether the word just read is followed by a bracket as a keyword would be, or by nothing to tell by.
    fn is_call(&mut self, word: &str) -> bool {
        if word.contains(':') {
            return false;
        }
        let after = self.cursor;
        let next = self.skip_blanks();
        let is_call =
            next == b'(' && self.parent != Construct::HasKey || self.cursor.at_end() && self.resolver.is_none();
        self.cursor = after;
        is_call
    }

    pub(super) fn at_literal(&self) -> bool {
        self.cursor.byte() == b'"' || !self.cursor.byte().is_ascii() && self.cursor.char().is_some_and(is_double_quote)
    }

    /// Reads a literal's text into `state.lexical`, and returns its datatype or language.
    pub(super) fn literal_parts(&mut self) -> Parsed<(Term, Span)> {
        let start = self.cursor.place();
        match self.cursor.plain_string() {
            Some(text) => text.clone_into(&mut self.state.lexical),
            None => self.cursor.quoted(self.ontology, false, &mut self.state.lexical)?,
        }
        let end = self.cursor.place();
        let literal_type = match self.skip_blanks() {
            b'@' => {
                let tag = self.cursor.language_tag(self.ontology)?;
                match &self.state.language {
                    Some((last, term)) if last == tag => *term,
                    _ => self.state.language.insert((tag.into(), checks::language(&mut self.ontology.terms, tag))).1,
                }
            }
            b'^' if self.cursor.bytes().starts_with(b"^^") => {
                self.cursor.at += 2;
                self.skip_blanks();
                let datatype = self.name(Construct::Datatype, false)?.ok_or_else(|| self.expected("a datatype"))?;
                let (text, literal_type) =
                    checks::without_plain_literal(&mut self.ontology.terms, &self.state.lexical, datatype);
                self.state.lexical.truncate(text.len());
                literal_type
            }
            _ if self.cursor.at_end() => return Err(self.expected("`)`")),
            _ => return Ok((Term::XSD_STRING, start.to(end))),
        };
        Ok((literal_type, start.to(self.cursor.place())))
    }

    pub(super) fn literal(&mut self, purpose: Use) -> Parsed<Term> {
        let (literal_type, span) = self.literal_parts()?;
        let lexical = &self.state.lexical;
        match purpose {
            Use::Logical => checks::logical_literal(self.ontology, lexical, literal_type, span),
            Use::Annotation => Ok(self.ontology.terms.literal(lexical, literal_type)),
            Use::Assertion => Ok(self.ontology.terms.annotation_literal(lexical, literal_type)),
        }
    }
}
