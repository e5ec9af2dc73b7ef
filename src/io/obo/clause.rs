//! One line of an OBO file: `tag: value {qualifiers} ! comment`.

use crate::foreign::source::Source;
use crate::foreign::typography::closing_quotes;
use elver_support::diagnostic::Error;
use std::borrow::Cow;

/// The lines that say something, trimmed.
pub fn lines(text: &str) -> impl Iterator<Item = &str> {
    let ends = memchr::memchr_iter(b'\n', text.as_bytes())
        .filter(|&end| !goes_on(&text[..end], &text[end + 1..]))
        .chain([text.len()]);
    let lines = ends.scan(0, |start, end| Some(text[std::mem::replace(start, end + 1)..end].trim()));
    lines.filter(|line| !line.is_empty() && !line.starts_with(['!', '#']))
}

/// OBO 1.2 joins a line that ends in a backslash to the next, and OBO 1.4 does not. So they are joined unless the
/// backslash is in a comment, or the next line can stand alone.
fn goes_on(before: &str, after: &str) -> bool {
    if before.bytes().rev().take_while(|&byte| byte == b'\\').count() % 2 == 0 {
        return false;
    }
    let line = before.rsplit('\n').next().unwrap_or(before).trim_start();
    let after_texts = line.rsplit('"').next().filter(|_| line.matches('"').count().is_multiple_of(2)).unwrap_or("");
    let next = after.split('\n').next().unwrap_or(after).trim();
    let value = next.trim_start_matches(|c: char| c.is_ascii_lowercase() || c == '_' || c == '-');
    let is_clause = value.len() < next.len() && value.starts_with(':') && !value.starts_with("://");
    let is_title = next
        .strip_prefix('[')
        .and_then(|rest| rest.split_once(']'))
        .is_some_and(|(title, _)| title.starts_with(char::is_uppercase) && !title.contains(':'));
    !(line.starts_with(['!', '#']) || after_texts.contains(" !") || is_clause || is_title || next.is_empty())
}

pub type Qualifiers<'a> = Vec<(Cow<'a, str>, Cow<'a, str>)>;

/// An identifier, and perhaps a description.
pub type Xref<'a> = (Cow<'a, str>, Option<Cow<'a, str>>);

/// The methods take the value from its front, piece by piece.
#[derive(Clone, Copy)]
pub struct Clause<'a> {
    pub line: &'a str,
    pub tag: &'a str,
    pub rest: &'a str,
}

impl<'a> Clause<'a> {
    pub fn new(source: &Source, line: &'a str) -> Result<Self, Error> {
        let colon = line.bytes().position(|byte| byte == b':');
        let (tag, rest) = (colon.map(|at| (line[..at].trim_end(), &line[at + 1..])))
            .filter(|(tag, _)| !tag.is_empty() && !tag.contains(char::is_whitespace))
            .ok_or_else(|| source.expected(source.offset_of(line), "a tag and a colon, as in `is_a: GO:0008150`"))?;
        Ok(Self { line, tag, rest })
    }

    /// Takes up to the first character that `stops` and no backslash escapes.
    fn until(&mut self, mut stops: impl FnMut(char) -> bool) -> &'a str {
        let mut is_escaped = false;
        let end = self.rest.find(|c| {
            let is_plain = !is_escaped;
            is_escaped = is_plain && c == '\\';
            is_plain && stops(c)
        });
        let (taken, rest) = self.rest.split_at(end.unwrap_or(self.rest.len()));
        self.rest = rest;
        taken
    }

    /// As [`Self::until`], for long texts. Each character that `stops` begins with one of these bytes.
    fn until_led_by(&mut self, [one, other]: [u8; 2], stops: impl Fn(char) -> bool) -> &'a str {
        let (whole, mut after_escape) = (self.rest, 0);
        let end = memchr::memchr3_iter(one, other, b'\\', whole.as_bytes()).find(|&at| {
            let is_plain = at >= after_escape;
            if is_plain && whole.as_bytes()[at] == b'\\' {
                after_escape = at + 2;
            }
            is_plain && whole[at..].starts_with(&stops)
        });
        let taken;
        (taken, self.rest) = whole.split_at(end.unwrap_or(whole.len()));
        taken
    }

    fn skip_blanks(&mut self) {
        self.rest = self.rest.trim_start();
        while let Some(next_line) = self.rest.strip_prefix("\\\n") {
            self.rest = next_line.trim_start();
        }
    }

    fn eat(&mut self, c: char) -> bool {
        self.skip_blanks();
        self.rest.strip_prefix(c).map(|rest| self.rest = rest).is_some()
    }

    pub fn word(&mut self) -> Option<Cow<'a, str>> {
        self.skip_blanks();
        if self.rest.starts_with(|c| c == '[' || closing_quotes(c).is_some()) {
            return None;
        }
        Some(self.until(|c| c.is_whitespace() || c == '{' || c == '!')).filter(|word| !word.is_empty()).map(unescape)
    }

    pub fn quoted(&mut self) -> Option<Cow<'a, str>> {
        self.skip_blanks();
        let mut chars = self.rest.chars();
        let closing = chars.next().and_then(closing_quotes).filter(|closing| closing.contains(&'"'))?;
        let mut inside = Self { rest: chars.as_str(), ..*self };
        let text = inside.until_led_by([b'"', "”".as_bytes()[0]], |c| closing.contains(&c));
        self.rest = inside.rest.strip_prefix(closing)?;
        Some(unescape(text))
    }

    /// Unquoted text, up to the qualifiers or the comment. Authors forget to escape `{` and `!`, so those end it only
    /// where they can mean nothing else.
    pub fn text(&mut self) -> Cow<'a, str> {
        let whole = self.rest;
        let mut may_qualify = true;
        loop {
            self.until_led_by(*b"{!", |c| c == '{' || c == '!');
            let taken = &whole[..whole.len() - self.rest.len()];
            let is_over = match self.rest.strip_prefix('{') {
                // Trying each of many braces would take quadratic time.
                Some(inside)
                    if may_qualify && inside.split(['{', '}']).next().is_some_and(|part| part.contains('=')) =>
                {
                    may_qualify = false;
                    { *self }.end().is_some()
                }
                Some(_) => false,
                None => self.rest.is_empty() || taken.is_empty() || taken.ends_with(char::is_whitespace),
            };
            if is_over {
                return unescape(taken.trim());
            }
            self.rest = &self.rest[1..];
        }
    }

    /// An identifier that may have spaces in it, and its description, up to one of `ends`.
    pub fn xref(&mut self, ends: &[char]) -> Xref<'a> {
        let mut previous = ' ';
        let id = self.until(|c| {
            let starts_word = std::mem::replace(&mut previous, c).is_whitespace();
            ends.contains(&c) || starts_word && matches!(c, '"' | '“' | '{' | '!')
        });
        (unescape(id.trim()), self.quoted())
    }

    /// A list in square brackets, which may be absent. `None` where it is not closed.
    pub fn xrefs(&mut self) -> Option<Vec<Xref<'a>>> {
        let mut xrefs = Vec::new();
        let mut goes_on = self.eat('[');
        while goes_on {
            xrefs.extend(Some(self.xref(&[',', ']'])).filter(|(id, _)| !id.is_empty()));
            self.qualifiers()?;
            goes_on = self.eat(',');
            if !goes_on && !self.eat(']') {
                return None;
            }
        }
        Some(xrefs)
    }

    fn qualifiers(&mut self) -> Option<Qualifiers<'a>> {
        let mut qualifiers = Vec::new();
        if self.eat('{') {
            while !self.eat('}') {
                let name = unescape(self.until(|c| c == '=' || c == '}').trim());
                self.eat('=').then_some(())?;
                let value = self.quoted().unwrap_or_else(|| unescape(self.until(|c| c == ',' || c == '}').trim()));
                qualifiers.push((name, value));
                self.eat(',');
            }
        }
        Some(qualifiers)
    }

    /// The qualifiers, if only they and a comment are left.
    pub fn end(&mut self) -> Option<Qualifiers<'a>> {
        let qualifiers = self.qualifiers()?;
        (self.eat('!') || self.rest.is_empty()).then_some(qualifiers)
    }
}

pub fn unescape(text: &str) -> Cow<'_, str> {
    if memchr::memchr(b'\\', text.as_bytes()).is_none() {
        return text.into();
    }
    let (mut plain, mut chars) = (String::new(), text.chars());
    while let Some(c) = chars.next() {
        plain.extend(match if c == '\\' { (true, chars.next()) } else { (false, Some(c)) } {
            (true, Some('n')) => Some('\n'),
            (true, Some('t')) => Some('\t'),
            (true, Some('W')) => Some(' '),
            (true, Some('\n')) => None,
            (_, other) => other,
        });
    }
    plain.into()
}
