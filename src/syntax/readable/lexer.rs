//! Cuts the text into logical lines, and those into tokens.
//!
//! A line goes on where a bracket is open, or where the next is indented further than its first.

use super::words::{self, BuiltIn, COMPARISONS, CONSTANTS, Keyword};
use crate::diagnostic::Diagnostic;
use crate::model::{Construct, MAX_NESTING, Ontology, Span};
use crate::syntax::cursor::{Cursor, excerpt, is_blank, is_double_quote, is_minus, is_single_quote, located};
use crate::syntax::{Parsed, checks};
use std::borrow::Cow;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// A name or a keyword, as its place decides.
    Word,
    /// Without a sign.
    Number,
    Iri,
    Label,
    Text,
    Language,
    /// A keyword that is no word.
    Symbol,
    Comparison(Construct),
    /// One of `( ) [ ] { } , : . + - * / ^`.
    Mark(u8),
    End,
}

#[derive(Clone)]
pub struct Token<'a> {
    pub kind: Kind,
    pub keyword: Option<Keyword>,
    /// As it stands in the text.
    pub raw: &'a str,
    /// Without quotes, brackets or escapes.
    pub text: Cow<'a, str>,
    pub span: Span,
    /// Whether space comes before it.
    pub spaced: bool,
    pub starts_line: bool,
}

/// Whether the character can be part of a name. Of the symbols, only those with a meaning here are left out.
pub fn is_name_char(c: char) -> bool {
    match c {
        '_' | '%' | '$' | '?' | '~' => true,
        _ if c.is_ascii() => c.is_ascii_alphanumeric(),
        '∀'..='⋿' | '⩽' | '⩾' | '⟂' | '¬' | '⁻' | '◦' | '○' | '×' | '÷' | '←'..='⇿' => false,
        _ => !(c.is_control() || is_blank(c) || is_minus(c) || is_double_quote(c) || is_single_quote(c)),
    }
}

/// The length of the word at the start of the text. Hyphens, colons, dots and slashes may join its parts.
#[cfg_attr(tuned, optimize(speed))]
fn word_length(text: &str, dots: bool, arithmetic: bool) -> usize {
    let plain = text.bytes().take_while(|&byte| byte.is_ascii_alphanumeric() || byte == b'_').count();
    let mut chars = text[plain..].char_indices().peekable();
    while let Some((at, c)) = chars.next() {
        let at = plain + at;
        let joins = chars.peek().is_some_and(|&(_, next)| is_name_char(next) || c == '-' && next == '-');
        if c == ':' && at > 0 && text[at..].starts_with("://") {
            let end = text.find(|c| is_blank(c) || "()[]{},<>\"".contains(c) || ('∀'..='⋿').contains(&c));
            return text[..end.unwrap_or(text.len())].trim_end_matches('.').len();
        }
        let goes_on = match c {
            ':' => joins,
            '.' => at > 0 && joins && dots,
            '/' | '#' | '@' | '+' | '&' => at > 0 && joins && !arithmetic,
            '\'' | '’' => at > 0,
            _ => is_name_char(c) || at > 0 && joins && is_minus(c) && !(arithmetic && c == '−'),
        };
        if !goes_on {
            return at;
        }
    }
    text.len()
}

/// The length of the number at the start of the text: `5`, `2.5`, `.5`, `1e-3`, `2.5f`, or outside arithmetic `1/3`.
fn number_length(text: &str, arithmetic: bool) -> usize {
    let digits = |from: usize| text.as_bytes()[from..].iter().take_while(|byte| byte.is_ascii_digit()).count();
    let part = |at: usize, marks: &[&str]| {
        let mark = marks.iter().find(|mark| text[at..].starts_with(**mark) && digits(at + mark.len()) > 0);
        mark.map_or(at, |mark| at + mark.len() + digits(at + mark.len()))
    };
    let whole = digits(0);
    if !arithmetic && whole > 0 && part(whole, &["/"]) > whole {
        return part(whole, &["/"]);
    }
    let mantissa = part(whole, &["."]);
    if mantissa == 0 {
        return 0;
    }
    let end = part(mantissa, &["e", "E", "e-", "E-", "e+", "E+", "e−", "E−"]);
    end + usize::from(text[end..].starts_with(['f', 'F']) && !text[end + 1..].starts_with(is_name_char))
}

fn has_scheme(text: &str) -> bool {
    memchr::memchr_iter(b':', text.as_bytes()).any(|colon| text[colon..].starts_with("://"))
}

/// Whether the text, standing alone, is one word in any context.
pub fn is_plain_word(text: &str) -> bool {
    !text.is_empty()
        && !text.starts_with(|c: char| c.is_ascii_digit())
        && !has_scheme(text)
        && word_length(text, false, true) == text.len()
        && !CONSTANTS.iter().any(|(symbol, _)| *symbol == text)
}

/// Whether a prefixed name is one word in any context but arithmetic.
pub fn is_prefixed_word(text: &str) -> bool {
    !text.starts_with(|c: char| c.is_ascii_digit() || c == '_')
        && !has_scheme(text)
        && !text.split(':').next().is_some_and(super::is_relation)
        && word_length(text, false, false) == text.len()
}

/// Skips blanks and comments, and returns whether a line ended among them.
#[cfg_attr(tuned, optimize(speed))]
pub fn skip_blanks(cursor: &mut Cursor) -> bool {
    let (start, mut line_ended) = (cursor.at, false);
    loop {
        match cursor.char() {
            Some('\n' | '\r') => {
                cursor.line_break();
                line_ended = true;
            }
            Some(c) if is_blank(c) => cursor.at += c.len_utf8(),
            Some('#') if (cursor.at > start || start == 0) && !number_follows(&cursor.rest()[1..]) => {
                cursor.skip_to_line_end();
            }
            _ => return line_ended,
        }
    }
}

fn number_follows(text: &str) -> bool {
    text.strip_prefix(|c| is_minus(c) || c == '+').unwrap_or(text).starts_with(|c: char| c.is_ascii_digit())
}

/// Whether the `<` at the start of the text opens an IRI, and is no comparison.
fn opens_iri(text: &str, arithmetic: bool) -> bool {
    let inside = &text[1..];
    let end = memchr::memchr3(b'<', b'>', b'\n', inside.as_bytes()).unwrap_or(inside.len());
    let is_tight = || inside[end..].starts_with('>') && !inside[..end].contains(|c| is_blank(c) || c == ']');
    match inside.chars().next() {
        _ if arithmetic => is_tight() && inside[..end].contains(':'),
        Some(c) if is_blank(c) || is_minus(c) || c.is_ascii_digit() || "=.+#".contains(c) => is_tight(),
        next => next.is_some(),
    }
}

/// Reads the logical line that starts at the cursor, and goes on in lines that start beyond the column `indent`.
/// The last token is `End`.
pub fn logical_line<'a>(
    cursor: &mut Cursor<'a>,
    ontology: &Ontology,
    indent: u32,
    tokens: &mut Vec<Token<'a>>,
) -> Parsed<()> {
    let (mut open, mut square) = (0usize, 0usize);
    let (mut spaced, mut starts_line) = (true, true);
    tokens.clear();
    loop {
        let token = Token { spaced, starts_line, ..token(cursor, ontology, tokens, spaced, square > 0)? };
        match token.kind {
            Kind::Mark(b'(' | b'[' | b'{') if open == MAX_NESTING => {
                return Err(located(ontology, token.span, checks::too_deep()));
            }
            Kind::Mark(mark @ (b'(' | b'[' | b'{')) => (open, square) = (open + 1, square + usize::from(mark == b'[')),
            Kind::Mark(mark @ (b')' | b']' | b'}')) => {
                (open, square) = (open.saturating_sub(1), square.saturating_sub(usize::from(mark == b']')));
            }
            _ => {}
        }
        tokens.push(token);
        let (end, place) = (cursor.at, cursor.place());
        starts_line = skip_blanks(cursor);
        spaced = cursor.at > end;
        if cursor.at_end() || starts_line && open == 0 && cursor.place().1 <= indent {
            let span = place.to(place);
            tokens.push(Token { kind: Kind::End, keyword: None, raw: "", text: "".into(), span, spaced, starts_line });
            return Ok(());
        }
    }
}

fn token<'a>(
    cursor: &mut Cursor<'a>,
    ontology: &Ontology,
    before: &[Token],
    spaced: bool,
    arithmetic: bool,
) -> Parsed<Token<'a>> {
    // SNOMED CT writes a number as `#500`.
    cursor.at += usize::from(cursor.byte() == b'#' && number_follows(&cursor.rest()[1..]));
    let (start, place, rest) = (cursor.at, cursor.place(), cursor.rest());
    let first = rest.chars().next().unwrap_or(' ');
    let (mut kind, mut text): (Kind, Cow<str>) = if is_double_quote(first) || is_single_quote(first) {
        let mut text = String::new();
        cursor.quoted(ontology, true, &mut text)?;
        (if is_double_quote(first) { Kind::Text } else { Kind::Label }, text.into())
    } else if first == '<' && opens_iri(rest, arithmetic) {
        (Kind::Iri, cursor.bracketed_iri(ontology)?.into())
    } else if first == '@' && before.last().is_some_and(|token| token.kind == Kind::Text) {
        (Kind::Language, cursor.language_tag(ontology)?.into())
    } else {
        let (kind, length) = unquoted(rest, first, before, spaced, arithmetic);
        cursor.at += length;
        (kind, rest[..length].into())
    };
    let (raw, span) = (&cursor.text[start..cursor.at], place.to(cursor.place()));
    let is_word = matches!(kind, Kind::Word | Kind::Symbol);
    let keyword = is_word.then(|| words::keyword(raw)).flatten();
    let constant = CONSTANTS.iter().find(|(symbol, _)| is_word && *symbol == raw);
    if let Some(built_in) = constant.and_then(|(_, local)| BuiltIn::called(local)) {
        (kind, text) = (Kind::Iri, built_in.iri().into());
    } else if kind == Kind::Symbol && keyword.is_none() {
        let error = Diagnostic::error("syntax", format!("{} has no meaning here", excerpt(raw)));
        return Err(located(ontology, span, error.help("a name with such characters goes in 'single quotes'")));
    } else if kind == Kind::Number {
        skip_term(cursor);
    }
    Ok(Token { kind, keyword, raw, text, span, spaced, starts_line: false })
}

/// Steps over the `|term|` that may follow an identifier of SNOMED CT.
fn skip_term(cursor: &mut Cursor) {
    let Some(term) = cursor.rest().trim_start_matches(' ').strip_prefix('|') else { return };
    if let Some(end) = term.find(['|', '\n']).filter(|&end| term[end..].starts_with('|')) {
        cursor.at = cursor.text.len() - term.len() + end + 1;
    }
}

fn unquoted(rest: &str, first: char, before: &[Token], spaced: bool, arithmetic: bool) -> (Kind, usize) {
    // In `∃r.C` and `≥ 2 r.C` the dot ends the property's name.
    let after_quantifier = match before {
        [.., Token { keyword: Some(Keyword::Quantifier(_)), .. }] => true,
        [.., Token { kind: Kind::Comparison(_), .. }, Token { kind: Kind::Number, .. }] => !arithmetic,
        _ => false,
    };
    let after_property = !spaced
        && !before.last().is_some_and(|last| match last.kind {
            Kind::Mark(mark) => mark != b')',
            kind => matches!(kind, Kind::Comparison(_)),
        });
    let number = if first == '.' && after_property { 0 } else { number_length(rest, arithmetic) };
    let word = if number > 0 && arithmetic { 0 } else { word_length(rest, !after_quantifier, arithmetic) };
    if number > 0 && number >= word && !(after_quantifier && word > 0 && word < number) {
        return (Kind::Number, number);
    }
    if word > 0 {
        // `SubClassOf:B` has no prefix.
        let keyword = rest[..word].split_once(':').filter(|(keyword, _)| super::is_relation(keyword));
        return (Kind::Word, keyword.map_or(word, |(keyword, _)| keyword.len()));
    }
    let comparisons = COMPARISONS.iter().flat_map(|(relation, _, all)| all.iter().map(move |text| (*text, *relation)));
    if let Some((text, relation)) =
        comparisons.filter(|(text, _)| rest.starts_with(text)).max_by_key(|(text, _)| text.len())
    {
        return (Kind::Comparison(relation), text.len());
    }
    match first {
        '(' | ')' | '[' | ']' | '{' | '}' | ',' | ':' | '.' | '+' | '*' | '/' => (Kind::Mark(first as u8), 1),
        ';' => (Kind::Mark(b'.'), 1),
        '^' if rest.starts_with("^^") => (Kind::Mark(b'^'), 2),
        '×' | '⋅' | '∗' => (Kind::Mark(b'*'), first.len_utf8()),
        '÷' => (Kind::Mark(b'/'), first.len_utf8()),
        '\\' | '@' => (Kind::Symbol, 1 + rest[1..].bytes().take_while(u8::is_ascii_alphabetic).count()),
        _ if is_minus(first) => (Kind::Mark(b'-'), first.len_utf8()),
        _ => (Kind::Symbol, first.len_utf8()),
    }
}
