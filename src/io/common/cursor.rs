//! A place in a text, with its line and column, and the tokens that Elver's syntaxes have in common.
//!
//! Columns cost nothing until one is asked for: they are counted from an anchor on the current line.

use super::{Parsed, scan};
use elver_model::{Ontology, Span};
use elver_support::diagnostic::Diagnostic;
use elver_support::strides::cold;

/// A line and a column.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Place(pub u32, pub u32);

impl Place {
    pub const START: Place = Place(1, 1);

    #[inline]
    pub fn to(self, end: Place) -> Span {
        Span { line: self.0, column: self.1, end_line: end.0, end_column: end.1 }
    }
}

#[derive(Clone, Copy)]
pub struct Cursor<'a> {
    pub text: &'a str,
    /// Always on a character boundary. Only the methods here may move it past the end of a line.
    pub at: usize,
    anchor: usize,
    anchor_place: Place,
    ascii: bool,
}

/// Spaces of any width, and the invisible marks that come along with copied text.
pub fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{200B}' | '\u{200E}' | '\u{200F}' | '\u{2060}' | '\u{FEFF}')
}

pub fn is_double_quote(c: char) -> bool {
    matches!(c, '"' | '“' | '”' | '„' | '«' | '»')
}

pub fn is_single_quote(c: char) -> bool {
    matches!(c, '\'' | '‘' | '’' | '‚')
}

/// What word processors and typesetters make of a minus sign.
pub fn is_minus(c: char) -> bool {
    matches!(c, '-' | '−' | '–' | '‐' | '‑' | '‒')
}

#[cold]
pub fn located(ontology: &Ontology, span: Span, diagnostic: Diagnostic) -> Box<Diagnostic> {
    Box::new(diagnostic.at(ontology.position_now(span)))
}

/// A piece of the input as a message quotes it.
pub fn excerpt(text: &str) -> String {
    match text.char_indices().nth(60) {
        Some((end, _)) => format!("`{}…`", &text[..end]),
        None if text.starts_with(char::is_control) => format!("the control character U+{:04X}", text.as_bytes()[0]),
        None => format!("`{text}`"),
    }
}

fn utf16_len(bytes: &[u8]) -> u32 {
    bytes.iter().map(|&byte| u32::from(byte & 0xC0 != 0x80) + u32::from(byte >= 0xF0)).sum()
}

impl<'a> Cursor<'a> {
    pub fn new(text: &'a str, start: Place) -> Self {
        Self { text, at: 0, anchor: 0, anchor_place: start, ascii: scan::is_ascii(text.as_bytes()) }
    }

    /// Catches up with a copy.
    pub fn move_to(&mut self, copy: &Cursor) {
        (self.at, self.anchor, self.anchor_place) = (copy.at, copy.anchor, copy.anchor_place);
    }

    #[inline]
    pub fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    #[inline]
    pub fn bytes(&self) -> &'a [u8] {
        &self.text.as_bytes()[self.at..]
    }

    /// The next byte, or zero at the end.
    #[inline]
    pub fn byte(&self) -> u8 {
        self.text.as_bytes().get(self.at).copied().unwrap_or(0)
    }

    #[inline]
    pub fn char(&self) -> Option<char> {
        match self.text.as_bytes().get(self.at) {
            Some(&byte) if byte.is_ascii() => Some(byte.into()),
            _ => self.rest().chars().next(),
        }
    }

    #[inline]
    pub fn at_end(&self) -> bool {
        self.at == self.text.len()
    }

    #[inline]
    pub fn place(&mut self) -> Place {
        self.place_of(self.at)
    }

    /// The place of an offset on the current line.
    #[inline]
    pub fn place_of(&mut self, offset: usize) -> Place {
        if !self.ascii {
            self.move_anchor(offset);
        }
        Place(self.anchor_place.0, self.anchor_place.1.wrapping_add(offset.wrapping_sub(self.anchor) as u32))
    }

    #[inline(never)]
    fn move_anchor(&mut self, offset: usize) {
        let distance = utf16_len(&self.text.as_bytes()[offset.min(self.anchor)..offset.max(self.anchor)]);
        let column = self.anchor_place.1;
        self.anchor_place.1 = if offset < self.anchor { column - distance } else { column + distance };
        self.anchor = offset;
    }

    /// From an offset on the current line up to here.
    pub fn span_from(&mut self, offset: usize) -> Span {
        self.place_of(offset).to(self.place())
    }

    /// Steps over the LF, CR or CRLF that is next.
    #[inline]
    pub fn line_break(&mut self) {
        self.at += if self.byte() == b'\r' && self.bytes().get(1) == Some(&b'\n') { 2 } else { 1 };
        self.anchor = self.at;
        self.anchor_place = Place(self.anchor_place.0 + 1, 1);
    }

    pub fn skip_to_line_end(&mut self) {
        self.at += memchr::memchr2(b'\n', b'\r', self.bytes()).unwrap_or(self.bytes().len());
    }

    #[inline]
    pub fn take_while(&mut self, accept: impl Fn(char) -> bool) -> &'a str {
        let start = self.at;
        // ASCII needs no decoding.
        while self.text.as_bytes().get(self.at).is_some_and(|&byte| byte.is_ascii() && accept(byte.into())) {
            self.at += 1;
        }
        while let Some(next) = self.char().filter(|&next| accept(next)) {
            self.at += next.len_utf8();
        }
        &self.text[start..self.at]
    }

    /// The text between the `<` that is next and its `>`.
    pub fn bracketed_iri(&mut self, ontology: &Ontology) -> Parsed<&'a str> {
        let start = self.at;
        self.at += 1;
        let bytes = self.bytes();
        let length = memchr::memchr3(b'>', b'<', b'\n', bytes).unwrap_or(bytes.len());
        if bytes.get(length) == Some(&b'>') {
            self.at += length + 1;
            return Ok(&self.text[start + 1..self.at - 1]);
        }
        self.at += length;
        Err(cold(|| {
            located(ontology, self.span_from(start), Diagnostic::error("syntax", "expected `>` to close this IRI"))
        }))
    }

    /// The text between the straight double quotes that are next, if it is on one line and has no escape.
    #[inline]
    pub fn plain_string(&mut self) -> Option<&'a str> {
        let rest = self.rest().strip_prefix('"')?;
        let length =
            memchr::memchr3(b'"', b'\\', b'\n', rest.as_bytes()).filter(|&end| rest.as_bytes()[end] == b'"')?;
        self.at += length + 2;
        Some(&rest[..length])
    }

    /// Reads the quoted text that is next into `out`. With `one_line`, it must end on its line, and `\n`, `\r` and
    /// `\t` are escapes.
    ///
    /// A straight quote is closed only by its like. Between single quotes, one that a letter follows is an apostrophe.
    pub fn quoted(&mut self, ontology: &Ontology, one_line: bool, out: &mut String) -> Parsed<()> {
        let start = self.place();
        let open = self.char().unwrap_or('"');
        let is_quote = if is_double_quote(open) { is_double_quote } else { is_single_quote };
        let closes = |c: char| c == open || !open.is_ascii() && is_quote(c);
        self.at += open.len_utf8();
        out.clear();
        loop {
            if open == '"' {
                let length = memchr::memchr3(b'"', b'\\', b'\n', self.bytes()).unwrap_or(self.bytes().len());
                out.push_str(&self.rest()[..length]);
                self.at += length;
            }
            let Some(c) = self.char().filter(|&c| !(one_line && c == '\n')) else { break };
            if c == '\n' {
                self.line_break();
            } else {
                self.at += c.len_utf8();
            }
            if closes(c) && (is_double_quote(c) || !self.byte().is_ascii_alphanumeric()) {
                return Ok(());
            }
            let escaped = self.char().filter(|_| c == '\\').and_then(|next| match next {
                '\\' => Some(next),
                'n' if one_line => Some('\n'),
                'r' if one_line => Some('\r'),
                't' if one_line => Some('\t'),
                _ if closes(next) => Some(if is_double_quote(next) { '"' } else { '\'' }),
                _ => None,
            });
            self.at += escaped.and(self.char()).map_or(0, char::len_utf8);
            out.push(escaped.unwrap_or(c));
        }
        let error = Diagnostic::error("syntax", format!("this `{open}` is never closed: expected a closing quote"));
        Err(located(ontology, start.to(Place(start.0, start.1 + 1)), error))
    }

    /// The tag after the `@` that is next.
    pub fn language_tag(&mut self, ontology: &Ontology) -> Parsed<&'a str> {
        let start = self.at;
        self.at += 1;
        let tag = self.take_while(|c| c.is_ascii_alphanumeric() || c == '-' || c == '_');
        if tag.is_empty() {
            let error = Diagnostic::error("syntax", "expected a language tag, such as `en`, after `@`");
            return Err(located(ontology, self.span_from(start), error));
        }
        Ok(tag)
    }
}
