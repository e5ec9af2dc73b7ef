//! Cuts the text into logical lines, and those into tokens.
//!
//! A line goes on where a bracket is open, or where the next is indented further than its first.

use super::characters::{number_length, word_length};
use super::tex::{self, Tex};
use super::tex_commands;
use super::token::{Kind, Token};
use super::words::{self, BuiltIn, COMPARISONS, CONSTANTS, Keyword};
use crate::common::cursor::{Cursor, excerpt, is_blank, is_double_quote, is_minus, is_single_quote, located};
use crate::common::{Parsed, checks};
use elver_datatypes::units::Measure;
use elver_model::{Construct, MAX_NESTING, Ontology};
use elver_support::diagnostic::Diagnostic;
use std::borrow::Cow;

/// Skips blanks and comments, and returns whether a line ended among them.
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
pub(super) fn opens_iri(text: &str, arithmetic: bool) -> bool {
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
    let mut tex = Tex::default();
    tokens.clear();
    loop {
        let (place, mut spaced, mut starts_line) = (cursor.place(), tokens.is_empty(), tokens.is_empty());
        let empty = |kind, spaced, starts_line| Token {
            kind,
            keyword: None,
            raw: "",
            text: "".into(),
            span: place.to(place),
            spaced,
            starts_line,
        };
        loop {
            let before = cursor.at;
            let line_ended = skip_blanks(cursor);
            (spaced, starts_line) = (spaced || cursor.at > before, starts_line || line_ended);
            if cursor.at_end() || line_ended && open == 0 && !tex.goes_on() && cursor.place().1 <= indent {
                tokens.push(empty(Kind::End, spaced, starts_line));
                return if tex.is_on { tex.finish(tokens, ontology) } else { Ok(()) };
            }
            if line_ended {
                tex.note_line_break();
            }
            if cursor.byte().is_ascii_alphanumeric() || !tex.skip(cursor, ontology, starts_line)? {
                break;
            }
        }
        if tex.has_break {
            tokens.push(Token { raw: "\\\\", ..empty(tex::BREAK, true, false) });
        }
        spaced |= tex.has_space;
        let token = Token { spaced, starts_line, ..token(cursor, ontology, &mut tex, tokens, spaced, square > 0)? };
        tex.note(&token);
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
    }
}

fn token<'a>(
    cursor: &mut Cursor<'a>,
    ontology: &Ontology,
    tex: &mut Tex,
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
    } else if !first.is_ascii_alphanumeric()
        && let Some((kind, text, length)) = typeset(rest, before, spaced)
    {
        cursor.at += length;
        (kind, text)
    } else {
        let (mut kind, mut length) = unquoted(rest, before, spaced, arithmetic);
        if kind == Kind::Word && tex.word_end(rest, length) < length {
            (kind, length) = unquoted(&rest[..tex.word_end(rest, length)], before, spaced, arithmetic);
        }
        cursor.at += length;
        (kind, rest[..length].into())
    };
    while kind == Kind::Word
        && matches!(cursor.byte(), b'\\' | b'{' | b'}')
        && let Some((part, length)) = tex.name_part(cursor.rest(), &text)
    {
        cursor.at += length;
        let rest = cursor.rest();
        let length = tex.word_end(rest, word_length(rest, !is_after_quantifier(before, arithmetic), arithmetic));
        text.to_mut().extend([part, &rest[..length]]);
        cursor.at += length;
    }
    let (raw, span) = (&cursor.text[start..cursor.at], place.to(cursor.place()));
    let is_word = matches!(kind, Kind::Word | Kind::Symbol);
    let keyword = is_word.then(|| words::keyword(&text)).flatten();
    let constant = CONSTANTS.iter().find(|(symbol, _)| is_word && *symbol == text);
    if let Some(built_in) = constant.and_then(|(_, local)| BuiltIn::called(local)) {
        (kind, text) = (Kind::Iri, built_in.iri().into());
    } else if kind == Kind::Symbol && keyword.is_none() {
        let error = Diagnostic::error("syntax", format!("{} has no meaning here", excerpt(raw)));
        let help = match text.chars().next() {
            Some('⊂' | '⊏') => "an inclusion is written `SubClassOf` or ⊑",
            Some('~' | '!') => {
                "a complement is written `not` or ¬; a name with such characters goes in 'single quotes'"
            }
            Some('\\') => "only LaTeX's own commands for symbols, fonts and layout are read, and no macros",
            _ => "a name with such characters goes in 'single quotes'",
        };
        return Err(located(ontology, span, error.help(help)));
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

/// In `∃r.C` and `≥ 2 r.C` the dot ends the property's name.
fn is_after_quantifier(before: &[Token], arithmetic: bool) -> bool {
    match before {
        [.., Token { keyword: Some(Keyword::Quantifier(_)), .. }] => true,
        [.., Token { kind: Kind::Comparison(_), .. }, Token { kind: Kind::Number, .. }] => !arithmetic,
        _ => false,
    }
}

/// The token that a command or a raised sign prints, and the length of that.
fn typeset<'a>(rest: &'a str, before: &[Token], spaced: bool) -> Option<(Kind, Cow<'a, str>, usize)> {
    if let Some((symbol, length)) = tex_commands::symbol(rest).or_else(|| raised_minus(rest, before, spaced)) {
        return Some((unquoted(symbol, &[], true, false).0, symbol.into(), length));
    }
    let phrase = tex_commands::phrase(rest).map(|(phrase, length)| (Kind::Label, phrase.into(), length));
    phrase.or_else(|| tex_commands::fraction(rest).map(|(fraction, length)| (Kind::Number, fraction.into(), length)))
}

/// `⁻¹`, and the minus sign of `∃r−.C`, which text that is copied from a PDF no longer raises.
fn raised_minus(rest: &str, before: &[Token], spaced: bool) -> Option<(&'static str, usize)> {
    let after = rest.strip_prefix("⁻¹").or_else(|| {
        let after = rest.strip_prefix(is_minus).filter(|after| !spaced && after.starts_with('.'))?;
        is_after_quantifier(before.split_last()?.1, false).then_some(after)
    })?;
    Some(("⁻", rest.len() - after.len()))
}

/// Where `5mg` is a number and its unit, since no name that starts with a digit can stand there.
fn takes_quantity(before: &[Token]) -> bool {
    let before = if let [rest @ .., Token { kind: Kind::Mark(b'-'), .. }] = before { rest } else { before };
    match before {
        [.., Token { kind: Kind::Comparison(relation), .. }] => !matches!(relation, Construct::Eq | Construct::Neq),
        [.., _, Token { kind: Kind::Word | Kind::Label | Kind::Iri, keyword, .. }] => {
            keyword.is_none_or(|keyword| keyword == Keyword::Operator(Construct::ObjectHasValue))
        }
        _ => false,
    }
}

fn unquoted(rest: &str, before: &[Token], spaced: bool, arithmetic: bool) -> (Kind, usize) {
    let (first, after_quantifier) = (rest.chars().next().unwrap_or(' '), is_after_quantifier(before, arithmetic));
    let is_joined = !spaced && before.last().is_some_and(|last| last.ends_operand() && last.keyword.is_none());
    let is_after_role = before.split_last().is_some_and(|(_, earlier)| is_after_quantifier(earlier, arithmetic));
    match first {
        // `(a, b):r`
        ':' if is_joined => return (Kind::Mark(b':'), 1),
        '·' | '•' | '⋅' | '∙' if is_after_role => return (Kind::Mark(b'.'), first.len_utf8()),
        '~' => return (Kind::Symbol, 1),
        _ => {}
    }
    let after_property = !spaced
        && !before.last().is_some_and(|last| match last.kind {
            Kind::Mark(mark) => mark != b')',
            kind => matches!(kind, Kind::Comparison(_)),
        });
    let number = if first == '.' && after_property { 0 } else { number_length(rest, arithmetic) };
    // `≥2r.C`
    let is_count = match before {
        [.., Token { kind: Kind::Comparison(_), .. }] => {
            !before[..before.len() - 1].last().is_some_and(Token::ends_operand)
        }
        _ => false,
    };
    let mut word =
        if number > 0 && (arithmetic || is_count) { 0 } else { word_length(rest, !after_quantifier, arithmetic) };
    if after_quantifier && !rest[word..].starts_with('.') {
        word = rest[..word].find(['·', '•']).filter(|&dot| dot > 0).unwrap_or(word);
    }
    if number > 0 && number < word && takes_quantity(before) && Measure::read(&rest[number..word]).is_ok() {
        word = 0;
    }
    if number > 0 && number >= word && !(after_quantifier && word > 0 && word < number) {
        return (Kind::Number, number);
    }
    if word > 0 {
        // `SubClassOf:B` has no prefix.
        let keyword = rest[..word].split_once(':').filter(|(keyword, _)| super::words::is_relation(keyword));
        return (Kind::Word, keyword.map_or(word, |(keyword, _)| keyword.len()));
    }
    let comparisons = COMPARISONS.iter().flat_map(|(relation, _, all)| all.iter().map(move |text| (*text, *relation)));
    if let Some((text, relation)) =
        comparisons.filter(|(text, _)| rest.starts_with(text)).max_by_key(|(text, _)| text.len())
    {
        return (Kind::Comparison(relation), text.len());
    }
    match first {
        '(' | ')' | '[' | ']' | '{' | '}' | ',' | ':' | ';' | '.' | '+' | '*' | '/' => (Kind::Mark(first as u8), 1),
        '，' => (Kind::Mark(b','), first.len_utf8()),
        '；' | '。' => (Kind::Mark(b';'), first.len_utf8()),
        '⟨' => (Kind::Mark(b'('), first.len_utf8()),
        '⟩' => (Kind::Mark(b')'), first.len_utf8()),
        '→' | '⇒' | '⟶' | '⟹' => (Kind::Mark(b'>'), first.len_utf8()),
        _ if is_minus(first) && rest[first.len_utf8()..].starts_with('>') => (Kind::Mark(b'>'), first.len_utf8() + 1),
        '^' if rest.starts_with("^^") => (Kind::Mark(b'^'), 2),
        '^' => (Kind::Mark(b'&'), 1),
        '×' | '⋅' | '∗' => (Kind::Mark(b'*'), first.len_utf8()),
        '÷' => (Kind::Mark(b'/'), first.len_utf8()),
        '\\' | '@' => (Kind::Symbol, 1 + rest[1..].bytes().take_while(u8::is_ascii_alphabetic).count()),
        _ if is_minus(first) => (Kind::Mark(b'-'), first.len_utf8()),
        _ => (Kind::Symbol, first.len_utf8()),
    }
}
