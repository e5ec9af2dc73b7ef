//! Reads Turtle, and so N-Triples, into a graph.
//!
//! Brackets are kept on a stack of its own, since editors write a long list as brackets within brackets.

use super::graph::{Graph, Node};
use super::vocabulary::Word;
use super::{MAX_DEPTH, nests};
use crate::diagnostic::Error;
use crate::formats::iri;
use crate::formats::sink::Sink;
use crate::formats::source::Source;
use crate::formats::typography::{MINUS_SIGNS, closing_quotes};
use crate::model::Span;
use crate::model::vocabulary::XSD;
use std::borrow::Cow;

pub fn parse(source: &Source, sink: &mut Sink) -> Result<Graph, Error> {
    let graph = Graph::new(sink.terms());
    let mut reader = Reader { source, sink, graph, base: String::new(), rest: source.text, stack: Vec::new() };
    while reader.peek().is_some() {
        if !reader.directive()? {
            reader.statement()?;
        }
    }
    Ok(reader.graph)
}

#[derive(Clone, Copy)]
enum State {
    /// A predicate comes next, or where `optional` the end.
    Predicate {
        optional: bool,
    },
    Object(Node),
    AfterObject(Node),
    /// In a collection; the subject is its last cell, which is empty before the first member.
    Member {
        first: bool,
    },
}

#[derive(Clone, Copy)]
struct Frame {
    subject: Node,
    state: State,
    end: char,
    depth: usize,
}

struct Reader<'a, 's> {
    source: &'a Source<'a>,
    sink: &'a mut Sink<'s>,
    graph: Graph,
    base: String,
    rest: &'a str,
    stack: Vec<Frame>,
}

impl<'a> Reader<'a, '_> {
    fn offset(&self) -> usize {
        self.source.offset_of(self.rest)
    }

    fn expected(&self, what: &str) -> Error {
        self.source.expected(self.offset(), what)
    }

    fn take(&mut self, length: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(length);
        self.rest = rest;
        taken
    }

    fn take_while(&mut self, accept: impl Fn(char) -> bool) -> &'a str {
        self.take(self.rest.find(|c| !accept(c)).unwrap_or(self.rest.len()))
    }

    /// The next character after white space and comments.
    fn peek(&mut self) -> Option<char> {
        loop {
            self.rest = self.rest.trim_start();
            match self.rest.chars().next() {
                Some('#') => self.take_while(|c| c != '\n'),
                next => return next,
            };
        }
    }

    fn eat(&mut self, c: char) -> bool {
        let found = self.peek() == Some(c);
        self.take(if found { c.len_utf8() } else { 0 });
        found
    }

    fn keyword(&mut self, keyword: &str) -> bool {
        let Some((word, after)) = self.rest.split_at_checked(keyword.len()) else { return false };
        let goes_on = after.trim_start_matches('.').starts_with(|c| is_name_char(c) || c == ':');
        let found = word.eq_ignore_ascii_case(keyword) && (!goes_on || keyword.starts_with('@'));
        self.rest = if found { after } else { self.rest };
        found
    }

    fn directive(&mut self) -> Result<bool, Error> {
        let (start, needs_stop) = (self.offset(), self.rest.starts_with('@'));
        if self.rest.starts_with(['<', '_']) {
            return Ok(false);
        } else if self.keyword("@prefix") || self.keyword("prefix") {
            self.peek();
            let prefix = self.take_while(|c| is_name_char(c) || c == '.');
            if !self.eat(':') {
                return Err(self.expected("a prefix that ends in `:`"));
            }
            let namespace = self.full_iri()?;
            self.source.check_namespace(start, &namespace)?;
            self.sink.declare_prefix(prefix, &namespace);
        } else if self.keyword("@base") || self.keyword("base") {
            self.base = self.full_iri()?.into_owned();
            self.source.check_namespace(start, &self.base)?;
        } else {
            return Ok(false);
        }
        if !self.eat('.') && needs_stop {
            return Err(self.expected("`.`"));
        }
        Ok(true)
    }

    fn statement(&mut self) -> Result<(), Error> {
        let optional = self.rest.starts_with('[');
        let subject = self.resource(0, "a subject")?;
        self.stack.insert(0, Frame { subject, state: State::Predicate { optional }, end: '.', depth: 0 });
        while let Some(frame) = self.stack.pop() {
            self.step(frame)?;
        }
        Ok(())
    }

    /// Reads one item of the frame, and puts the frame back unless that ends it.
    fn step(&mut self, frame: Frame) -> Result<(), Error> {
        let next = |state| Frame { state, ..frame };
        match frame.state {
            State::Predicate { optional: true } if self.eat(frame.end) => {}
            State::Predicate { .. } => {
                let is_type = self.peek() == Some('a') && self.keyword("a");
                let predicate = if is_type { Node::Word(Word::Type) } else { self.named("a predicate")? };
                self.stack.push(next(State::Object(predicate)));
            }
            State::Object(predicate) => {
                self.stack.push(next(State::AfterObject(predicate)));
                self.object(frame.subject, predicate, frame.depth)?;
            }
            State::AfterObject(_) if self.eat(frame.end) => {}
            State::AfterObject(predicate) if self.eat(',') => self.stack.push(next(State::Object(predicate))),
            State::AfterObject(_) if self.eat(';') => {
                while self.eat(';') {}
                self.stack.push(next(State::Predicate { optional: true }));
            }
            State::AfterObject(_) => return Err(self.expected(&format!("`,`, `;` or `{}`", frame.end))),
            State::Member { first } => {
                let is_over = self.eat(')');
                let mut cell = frame.subject;
                if !first {
                    cell = if is_over { Node::Word(Word::Nil) } else { self.graph.blank() };
                    let span = self.here();
                    self.graph.add(frame.subject, Node::Word(Word::Rest), cell, span);
                }
                if !is_over {
                    self.stack.push(Frame { subject: cell, ..next(State::Member { first: false }) });
                    self.object(cell, Node::Word(Word::First), frame.depth)?;
                }
            }
        }
        Ok(())
    }

    fn here(&mut self) -> Span {
        self.peek();
        self.source.point(self.offset())
    }

    fn object(&mut self, subject: Node, predicate: Node, depth: usize) -> Result<(), Error> {
        let span = self.here();
        let object = match self.literal()? {
            Some(literal) => literal,
            None => self.resource(depth + usize::from(nests(predicate)), "an object")?,
        };
        self.graph.add(subject, predicate, object, span);
        Ok(())
    }

    /// An IRI or a blank node. An opening bracket leaves a frame for what it holds.
    fn resource(&mut self, depth: usize, what: &str) -> Result<Node, Error> {
        let start = self.offset();
        let (state, end) = if self.eat('[') {
            (State::Predicate { optional: true }, ']')
        } else if self.eat('(') {
            (State::Member { first: true }, ')')
        } else if self.rest.starts_with("_:") {
            self.take(2);
            let label = self.local_name()?;
            return if label.is_empty() { Err(self.expected("a label")) } else { Ok(self.graph.labelled(&label)) };
        } else {
            return self.named(what);
        };
        if end == ')' && self.eat(')') {
            return Ok(Node::Word(Word::Nil));
        }
        if depth > MAX_DEPTH {
            return Err(self.source.too_deep(start));
        }
        let subject = self.graph.blank();
        self.stack.push(Frame { subject, state, end, depth });
        Ok(subject)
    }

    fn named(&mut self, what: &str) -> Result<Node, Error> {
        let iri = self.iri(what)?;
        Ok(self.graph.iri(self.sink, &iri))
    }

    fn iri(&mut self, what: &str) -> Result<Cow<'a, str>, Error> {
        if self.peek() == Some('<') {
            return self.full_iri();
        }
        let start = self.offset();
        let prefix = self.take_while(|c| is_name_char(c) || c == '.');
        if !self.rest.starts_with(':') {
            return Err(self.source.expected(start, what));
        }
        self.take(1);
        let local = self.local_name()?;
        let iri = self.sink.expand(&[prefix, ":", &local].concat());
        iri.map(Cow::from)
            .map_err(|error| self.source.locate(start, error.help(format!("add `@prefix {prefix}: <…> .`"))))
    }

    fn full_iri(&mut self) -> Result<Cow<'a, str>, Error> {
        if !self.eat('<') {
            return Err(self.expected("an IRI in angle brackets"));
        }
        let (start, bytes) = (self.offset(), self.rest.as_bytes());
        let Some(end) = memchr::memchr3(b'>', b'<', b'\n', bytes).filter(|&end| bytes[end] == b'>') else {
            return Err(self.source.error(start - 1, "this IRI has no closing `>`"));
        };
        let written = &self.take(end + 1)[..end];
        Ok(match self.unescape(written)? {
            Cow::Borrowed(reference) => iri::resolve(&self.base, reference),
            Cow::Owned(reference) => iri::resolve(&self.base, &reference).into_owned().into(),
        })
    }

    fn local_name(&mut self) -> Result<Cow<'a, str>, Error> {
        let (mut chars, mut end) = (self.rest.char_indices(), 0);
        while let Some((index, c)) = chars.next() {
            match c {
                // A full stop at the end of a name ends the statement.
                '.' => {}
                '\\' => end = chars.next().map_or(end, |(index, c)| index + c.len_utf8()),
                _ if is_name_char(c) || c == ':' || c == '%' => end = index + c.len_utf8(),
                _ => break,
            }
        }
        let written = self.take(end);
        self.unescape(written)
    }

    fn unescape(&self, written: &'a str) -> Result<Cow<'a, str>, Error> {
        if !written.contains('\\') {
            return Ok(written.into());
        }
        let (mut text, mut rest) = (String::new(), written);
        while let Some((before, after)) = rest.split_once('\\') {
            let invalid =
                || self.source.error(self.source.offset_of(after) - 1, "this is not an escape that Turtle has");
            let (c, length) = escaped(after).ok_or_else(invalid)?;
            text.push_str(before);
            text.push(c);
            rest = &after[length..];
        }
        Ok((text + rest).into())
    }

    fn literal(&mut self) -> Result<Option<Node>, Error> {
        let Some(first) = self.peek().filter(|c| !matches!(c, '<' | '_')) else { return Ok(None) };
        let (mut datatype, mut language) = (None, None);
        let lexical = if let Some(closing) = closing_quotes(first) {
            let lexical = self.string(closing)?;
            if self.eat('@') {
                let tag = self.take_while(|c| c.is_ascii_alphanumeric() || c == '-');
                language = Some(if tag.is_empty() { Err(self.expected("a language tag")) } else { Ok(tag) }?);
            } else if self.rest.starts_with("^^") {
                self.take(2);
                datatype = Some(self.iri("a datatype")?);
            }
            lexical
        } else if let Some((lexical, local)) = self.bare_literal() {
            datatype = Some([XSD, local].concat().into());
            lexical.into()
        } else {
            return Ok(None);
        };
        Ok(Some(Node::Literal(self.sink.literal(&lexical, datatype.as_deref(), language))))
    }

    /// A number or a boolean, with the local name of its datatype.
    fn bare_literal(&mut self) -> Option<(String, &'static str)> {
        if let Some(value) = ["true", "false"].into_iter().find(|value| self.keyword(value)) {
            return Some((value.to_owned(), "boolean"));
        }
        let after_digits = |text: &'a str| {
            Some(text.trim_start_matches(|c: char| c.is_ascii_digit())).filter(|rest| rest.len() < text.len())
        };
        let unsigned = |text: &'a str| text.strip_prefix(MINUS_SIGNS).or(text.strip_prefix('+')).unwrap_or(text);
        let after_whole = after_digits(unsigned(self.rest));
        let after_point = after_whole.unwrap_or(unsigned(self.rest)).strip_prefix('.');
        let after_fraction = after_point.and_then(after_digits);
        let mantissa_end = after_fraction.or(after_whole)?;
        let exponent = after_fraction.or(after_point).unwrap_or(mantissa_end).strip_prefix(['e', 'E']);
        let (rest, datatype) = match exponent.map(unsigned).and_then(after_digits) {
            Some(rest) => (rest, "double"),
            None => (mantissa_end, if after_fraction.is_some() { "decimal" } else { "integer" }),
        };
        Some((self.take(self.rest.len() - rest.len()).replace(MINUS_SIGNS, "-"), datatype))
    }

    fn string(&mut self, closing: &[char]) -> Result<Cow<'a, str>, Error> {
        let start = self.offset();
        let quotes = |text: &'a str, count| (0..count).try_fold(text, |text, _| text.strip_prefix(closing));
        let mut chars = self.rest.chars();
        chars.next();
        let (body, count) = quotes(chars.as_str(), 2).map_or((chars.as_str(), 1), |body| (body, 3));
        chars = body.chars();
        loop {
            if let Some(rest) = quotes(chars.as_str(), count) {
                self.rest = rest;
                return self.unescape(&body[..body.len() - chars.as_str().len()]);
            }
            match chars.next() {
                Some('\\') => drop(chars.next()),
                Some(c) if c != '\n' || count == 3 => {}
                _ => return Err(self.source.error(start, "this string has no closing quote")),
            }
        }
    }
}

fn is_name_char(c: char) -> bool {
    c.is_ascii_alphanumeric()
        || c == '_'
        || c == '-'
        || !c.is_ascii() && !c.is_whitespace() && closing_quotes(c).is_none()
}

/// The character that follows a backslash stands for, and how many bytes spell it.
fn escaped(text: &str) -> Option<(char, usize)> {
    let code = |digits: usize| {
        let hex = text.get(1..=digits).filter(|hex| hex.bytes().all(|byte| byte.is_ascii_hexdigit()))?;
        Some((char::from_u32(u32::from_str_radix(hex, 16).ok()?)?, digits + 1))
    };
    match text.chars().next()? {
        'u' => code(4),
        'U' => code(8),
        't' => Some(('\t', 1)),
        'b' => Some(('\u{8}', 1)),
        'n' => Some(('\n', 1)),
        'r' => Some(('\r', 1)),
        'f' => Some(('\u{c}', 1)),
        c => (c.is_ascii_punctuation() || closing_quotes(c).is_some()).then_some((c, c.len_utf8())),
    }
}
