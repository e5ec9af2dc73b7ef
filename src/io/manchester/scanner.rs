//! Cuts a document into frames, and those into tokens.

use super::sections::{is_keyword, top_keywords};
use crate::common::names::node_id;
use crate::foreign::source::Source;
use crate::foreign::typography::closing_quotes;
use crate::readable::literal::bare_literal;
use crate::readable::token::{Kind, Token};
use crate::readable::words::{self, COMPARISONS, Keyword};
use elver_model::Construct::*;
use elver_model::vocabulary::{BARE, is_absolute};
use std::borrow::Cow;

/// The signs that the parser knows by another.
const MARKS: [(&str, u8); 5] = [("^^", b'^'), ("^", b'&'), ("∧", b'&'), ("->", b'>'), ("→", b'>')];

pub struct Scanner<'a> {
    source: &'a Source<'a>,
    rest: &'a str,
    /// The keyword that ended the last frame.
    first: Option<Token<'a>>,
}

impl<'a> Scanner<'a> {
    pub fn new(source: &'a Source<'a>) -> Self {
        Self { source, rest: source.text, first: None }
    }

    /// The tokens up to the next keyword that may stand outside a frame, which the closing `End` shows.
    pub fn frame(&mut self) -> Option<Vec<Token<'a>>> {
        let (mut tokens, mut in_brackets) = (Vec::from_iter(self.first.take()), false);
        loop {
            let token = self.token(tokens.last().map(|last| last.kind), in_brackets);
            in_brackets = token.kind == Kind::Mark(b'[') || in_brackets && token.kind != Kind::Mark(b']');
            if token.kind == Kind::Section && !tokens.is_empty() && top_keywords().any(|top| top == token.text) {
                self.first = Some(token.clone());
            }
            if token.kind == Kind::End || self.first.is_some() {
                tokens.push(Token { kind: Kind::End, ..token });
                return (tokens.len() > 1).then_some(tokens);
            }
            tokens.push(token);
        }
    }

    fn token(&mut self, last: Option<Kind>, in_brackets: bool) -> Token<'a> {
        let start = skip_blanks(self.rest);
        let (spaced, (kind, text, rest)) = (start.len() < self.rest.len(), cut(start, last, in_brackets));
        let raw = &start[..start.len() - rest.len()];
        // Nothing can be read after a quote that is never closed.
        self.rest = if is_open_quote(raw) { &rest[rest.len()..] } else { rest };
        Token { kind, keyword: None, raw, text, span: self.source.span_of(raw), spaced, starts_line: false }
    }
}

pub fn is_open_quote(token: &str) -> bool {
    token.parse().ok().and_then(closing_quotes).is_some()
}

fn skip_blanks(mut text: &str) -> &str {
    while let Some(comment) = text.trim_start().strip_prefix(['#', '*']) {
        text = comment.trim_start_matches(|c| c != '\n');
    }
    text.trim_start()
}

/// The kind and the text of the token at the start, and what follows it.
fn cut(text: &str, last: Option<Kind>, in_brackets: bool) -> (Kind, Cow<'_, str>, &str) {
    let Some(first) = text.chars().next() else { return (Kind::End, text.into(), text) };
    let (after, word) = (&text[first.len_utf8()..], |text: &str| text.find(ends_word).unwrap_or(text.len()));
    if let Some(closing) = closing_quotes(first) {
        let kind = if closing.contains(&'"') { Kind::Text } else { Kind::Label };
        return quoted(after, closing)
            .map_or((Kind::Symbol, "".into(), after), |(inside, rest)| (kind, unescape(inside), rest));
    }
    if first == '<'
        && let Some((iri, rest)) = after.find(['>', '<', '\n', '"']).map(|end| after.split_at(end))
        && rest.starts_with('>')
        && !iri.starts_with(['=', ' '])
        && (!in_brackets || is_absolute(iri) || !iri.contains([',', ']']))
    {
        return (Kind::Iri, iri.strip_prefix(BARE).unwrap_or(iri).into(), &rest[1..]);
    }
    if first == '@' && last == Some(Kind::Text) && word(skip_blanks(after)) > 0 {
        let (tag, rest) = skip_blanks(after).split_at(word(skip_blanks(after)));
        return (Kind::Language, tag.into(), rest);
    }
    if let (']', Some(rest)) = (first, after.trim_start().strip_prefix('[')) {
        // One list of facets that follows another goes on with it.
        return (Kind::Mark(b','), ",".into(), rest);
    } else if "()[]{},".contains(first) {
        return (Kind::Mark(first as u8), "".into(), after);
    } else if !first.is_ascii_alphanumeric() {
        let orders = COMPARISONS.iter().filter(|row| !row.1.is_empty());
        let orders = orders.flat_map(|row| row.2[..2].iter().map(|&sign| (sign, Kind::Comparison(row.0))));
        let mut signs = MARKS.into_iter().map(|(sign, mark)| (sign, Kind::Mark(mark))).chain(orders);
        if let Some((sign, kind)) = signs.find(|(sign, _)| text.starts_with(sign)) {
            return (kind, sign.into(), &text[sign.len()..]);
        }
    }
    let (word, rest) = text.split_at(word(text));
    match word.split_once(':') {
        _ if word.is_empty() => (Kind::Symbol, word.into(), after),
        Some((keyword, _)) if is_keyword(keyword) => (Kind::Section, keyword.into(), &text[keyword.len() + 1..]),
        Some(("_", label)) => (Kind::Word, node_id(label).into(), rest),
        // A bound may be a date, which has no form of its own.
        _ if matches!(last, Some(Kind::Comparison(_))) || bare_literal(word).is_some() => {
            (Kind::Number, word.into(), rest)
        }
        _ => (Kind::Word, unescape(word), rest),
    }
}

/// The operator that the word at this place is. In any letter case it is one where no name could stand; elsewhere it is a
/// name, unless it is in lower case and has no frame.
pub fn operator(tokens: &[Token], at: usize, has_frame: impl FnOnce() -> bool) -> Option<Keyword> {
    let word = Some(tokens[at].raw)
        .filter(|word| tokens[at].kind == Kind::Word && word.bytes().all(|byte| byte.is_ascii_alphabetic()))?;
    let keyword = if word.eq_ignore_ascii_case("onlysome") { Keyword::OnlySome } else { words::keyword(word)? };
    let before = |distance| at.checked_sub(distance).map(|at| &tokens[at]);
    let is_after =
        |distance, operator| before(distance).is_some_and(|it| it.keyword == Some(Keyword::Operator(operator)));
    let follows_operand = is_after(1, ObjectHasSelf)
        || before(1).is_some_and(|last| last.keyword.is_none() && last.kind != Kind::Section && last.ends_operand());
    let follows_count =
        [ObjectMinCardinality, ObjectMaxCardinality, ObjectExactCardinality].iter().any(|&it| is_after(2, it));
    let (is_lower, has_operand) = (word.bytes().all(|byte| byte.is_ascii_lowercase()), tokens[at + 1].starts_operand());
    let is_operator = match keyword {
        Keyword::Operator(ObjectPropertyChain) => false,
        Keyword::Operator(ObjectComplementOf | ObjectInverseOf) => is_lower || !has_frame(),
        Keyword::Operator(ObjectHasSelf) => follows_operand && !follows_count || is_after(1, ObjectSomeValuesFrom),
        Keyword::Operator(ObjectIntersectionOf | ObjectUnionOf) if follows_operand && has_operand => true,
        Keyword::Operator(_) => follows_operand && has_operand && !follows_count || is_lower && !has_frame(),
        _ => keyword == Keyword::OnlySome && follows_operand && has_operand,
    };
    is_operator.then_some(keyword)
}

fn ends_word(c: char) -> bool {
    c.is_whitespace()
        || matches!(c, ',' | '(' | ')' | '[' | ']' | '{' | '}' | '<' | '>' | '"' | '“' | '^' | '@' | '≤' | '≥')
}

/// What stands before the closing quote, and what follows it.
fn quoted<'a>(text: &'a str, closing: &[char]) -> Option<(&'a str, &'a str)> {
    let mut chars = text.char_indices();
    loop {
        match chars.next()? {
            (_, '\\') => drop(chars.next()),
            (end, c) if closing.contains(&c) => return Some((&text[..end], chars.as_str())),
            _ => {}
        }
    }
}

/// Only a quote or a backslash is escaped; any other backslash stands for itself.
fn unescape(text: &str) -> Cow<'_, str> {
    if !text.contains('\\') {
        return text.into();
    }
    let (mut plain, mut chars) = (String::new(), text.chars().peekable());
    while let Some(c) = chars.next() {
        plain.push(chars.next_if(|&next| c == '\\' && (next == '\\' || closing_quotes(next).is_some())).unwrap_or(c));
    }
    plain.into()
}
