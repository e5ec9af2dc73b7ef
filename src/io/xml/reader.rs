//! Turns quick-xml's events into well-formed elements, with namespaces resolved and entities expanded.
//!
//! It does not recurse, and sets no limit on nesting: each syntax knows what counts as a level.

use super::entities::Entities;
use super::names::is_name;
use crate::foreign::source::{Source, excerpt};
use elver_model::vocabulary::KNOWN_PREFIXES;
use elver_support::diagnostic::{Diagnostic, Error};
use elver_support::hash::Map;
use quick_xml::errors::{Error as XmlError, SyntaxError};
use quick_xml::events::Event as Token;
use quick_xml::events::attributes::Attributes;
use std::borrow::Cow;
use std::rc::Rc;

pub const XML: &str = "http://www.w3.org/XML/1998/namespace";

const WEB_PAGE: &str = "this is a web page in HTML, not an ontology";

pub struct Name<'a> {
    /// Empty where it has none.
    pub namespace: Rc<str>,
    pub local: &'a str,
}

pub struct Element<'a> {
    pub name: Name<'a>,
    /// Without the declarations of namespaces.
    pub attributes: Vec<(Name<'a>, Cow<'a, str>)>,
    pub offset: usize,
}

impl Element<'_> {
    /// The attribute with this local name, in this namespace or in none.
    pub fn attribute(&self, namespace: &str, local: &str) -> Option<&str> {
        let matches = |name: &Name| name.local == local && (name.namespace.is_empty() || *name.namespace == *namespace);
        self.attributes.iter().find(|(name, _)| matches(name)).map(|(_, value)| &**value)
    }
}

pub enum Event<'a> {
    Open(Element<'a>),
    Text(Cow<'a, str>),
    Close,
}

struct Opened<'a> {
    name: &'a str,
    offset: usize,
    declared: Vec<&'a str>,
}

pub struct Reader<'a> {
    pub source: &'a Source<'a>,
    /// The namespaces that the root element declares, by prefix.
    pub root_prefixes: Vec<(String, String)>,
    /// An error was in the XML itself, so nothing further can be read.
    pub is_broken: bool,
    tokens: quick_xml::Reader<&'a [u8]>,
    /// Where `tokens` starts.
    start: usize,
    /// Where the last token starts.
    offset: usize,
    entities: Entities<'a>,
    /// For each prefix its declarations in scope, the innermost last.
    namespaces: Map<&'a str, Vec<Rc<str>>>,
    no_namespace: Rc<str>,
    open: Vec<Opened<'a>>,
    /// The last tag was of the form `<a/>`.
    closes_itself: bool,
}

/// The tokens of a part of the source, and the offset that their positions count from.
fn tokens<'a>(source: &Source, text: &'a str) -> (quick_xml::Reader<&'a [u8]>, usize) {
    // The library would pass over a byte order mark without counting it.
    let text = text.trim_start_matches('\u{FEFF}');
    let mut tokens = quick_xml::Reader::from_str(text);
    // `Reader::open` does this, and knows where each element started.
    (tokens.config_mut().check_end_names, tokens.config_mut().allow_unmatched_ends) = (false, true);
    (tokens, source.offset_of(text))
}

impl<'a> Reader<'a> {
    /// The prefixes that Elver knows need no declaration, since a piece that is printed in a book has none.
    pub fn new(source: &'a Source<'a>) -> Self {
        let known = KNOWN_PREFIXES.into_iter().chain([("xml", XML)]);
        let (tokens, start) = tokens(source, source.text);
        Self {
            source,
            root_prefixes: Vec::new(),
            is_broken: false,
            tokens,
            start,
            offset: 0,
            entities: Entities::new(source.text.len()),
            namespaces: known.map(|(prefix, namespace)| (prefix, vec![namespace.into()])).collect(),
            no_namespace: "".into(),
            open: Vec::new(),
            closes_itself: false,
        }
    }

    /// The offset after the last event.
    pub fn end(&self) -> usize {
        self.start + self.tokens.buffer_position() as usize
    }

    /// An error at the last event.
    pub fn error(&self, message: impl Into<String>) -> Error {
        self.source.error(self.offset, message)
    }

    pub fn root(&mut self) -> Result<Element<'a>, Error> {
        self.child()?.ok_or_else(|| self.cut_short())
    }

    /// The next element in the open one, or `None` where that closes or the document ends. Only white space may come between.
    pub fn child(&mut self) -> Result<Option<Element<'a>>, Error> {
        loop {
            self.tokens.config_mut().trim_text_start = true;
            let event = self.next();
            self.tokens.config_mut().trim_text_start = false;
            match event? {
                Event::Open(element) => return Ok(Some(element)),
                Event::Close => return Ok(None),
                Event::Text(text) if text.trim().is_empty() => {}
                Event::Text(_) => {
                    let text = self.source.text[self.offset..].trim_start();
                    return Err(self.source.expected(self.source.offset_of(text), "an element"));
                }
            }
        }
    }

    /// The text up to the next tag, and the element that this tag opens, unless it closes the open one.
    pub fn text_and_child(&mut self) -> Result<(Cow<'a, str>, Option<Element<'a>>), Error> {
        let mut all = Cow::Borrowed("");
        loop {
            match self.next()? {
                Event::Open(element) => return Ok((all, Some(element))),
                Event::Close => return Ok((all, None)),
                Event::Text(text) if all.is_empty() => all = text,
                Event::Text(text) => all.to_mut().push_str(&text),
            }
        }
    }

    /// The content of the open element, which must be only text.
    pub fn text(&mut self) -> Result<Cow<'a, str>, Error> {
        match self.text_and_child()? {
            (text, None) => Ok(text),
            (_, Some(child)) => Err(self.source.expected(child.offset, "text")),
        }
    }

    /// Closes the open element, which must have nothing more in it.
    pub fn close(&mut self) -> Result<(), Error> {
        self.child()?.map_or(Ok(()), |child| Err(self.source.expected(child.offset, "a closing tag")))
    }

    /// Checks that only comments follow the root element.
    pub fn finish(&mut self) -> Result<(), Error> {
        let second = self.child()?;
        second
            .map_or(Ok(()), |_| Err(self.error("this is not well-formed XML: it follows the end of the root element")))
    }

    /// The cause of an error in what the elements say. A tag that is never closed makes the next ones look misplaced.
    pub fn cause_of(&mut self, error: Error) -> Error {
        let depth = self.open.len();
        while error.code() == "syntax" && !self.is_broken && !self.open.is_empty() {
            let within = self.open.len();
            match self.next() {
                Ok(_) => {}
                Err(cause) if within <= depth && self.source.text[self.offset..].starts_with("</") => return cause,
                Err(_) => break,
            }
        }
        error
    }

    /// How many elements are open.
    pub fn depth(&self) -> usize {
        self.open.len()
    }

    /// Passes over the rest of the open element at this depth, in which others may nest so much deeper.
    pub fn leave(&mut self, depth: usize, nesting: usize) -> Result<(), Error> {
        while self.open.len() >= depth {
            self.next()?;
            if self.open.len() > depth + nesting {
                return Err(self.source.too_deep(self.offset));
            }
        }
        Ok(())
    }

    pub fn next(&mut self) -> Result<Event<'a>, Error> {
        self.event().inspect_err(|_| self.is_broken = true)
    }

    fn event(&mut self) -> Result<Event<'a>, Error> {
        if std::mem::take(&mut self.closes_itself) {
            return Ok(self.pop());
        }
        loop {
            if self.open.is_empty() {
                self.prolog()?;
            }
            self.offset = self.end();
            if self.tokens.config().trim_text_start {
                let rest = &self.source.text.as_bytes()[self.offset..];
                self.offset += rest.len() - rest.trim_ascii_start().len();
            }
            match self.tokens.read_event().map_err(|error| self.malformed(error))? {
                Token::Start(tag) => return self.element(self.slice(&tag), tag.name().0.len()),
                Token::Empty(tag) => {
                    self.closes_itself = true;
                    return self.element(self.slice(&tag), tag.name().0.len());
                }
                Token::End(tag) => return self.end_tag(self.slice(&tag)),
                Token::Text(text) => return Ok(Event::Text(self.expand(self.slice(&text), false)?)),
                Token::CData(text) => return Ok(Event::Text(self.slice(&text).into())),
                Token::Eof if self.open.is_empty() => return Ok(Event::Close),
                Token::Eof => return Err(self.cut_short()),
                Token::Comment(_) | Token::Decl(_) | Token::PI(_) | Token::DocType(_) => {}
            }
        }
    }

    /// The text that quick-xml's bytes are borrowed from.
    fn slice(&self, bytes: &[u8]) -> &'a str {
        let text = self.source.text;
        if bytes.is_empty() { "" } else { &text[bytes.as_ptr().addr() - text.as_ptr().addr()..][..bytes.len()] }
    }

    /// Outside the root element: reads a document type, and refuses a web page before its HTML is taken for bad XML.
    #[inline(never)]
    fn prolog(&mut self) -> Result<(), Error> {
        let rest = self.source.text[self.end()..].trim_start();
        let offset = self.source.offset_of(rest);
        let mut words = rest.split(|c: char| c.is_whitespace() || c == '>').filter(|word| !word.is_empty());
        let mut next_is = |options: &[&str]| {
            words.next().is_some_and(|word| options.iter().any(|option| option.eq_ignore_ascii_case(word)))
        };
        let is_type = rest.get(..9).is_some_and(|start| start.eq_ignore_ascii_case("<!DOCTYPE"));
        if is_type && next_is(&["<!DOCTYPE"]) && next_is(&["html"]) || !is_type && next_is(&["<html", "<head"]) {
            let help = "a download may have saved a redirect, an error or a page about the file; fetch the raw file";
            return Err(self.source.locate(offset, Diagnostic::error("syntax", WEB_PAGE).help(help)));
        } else if is_type {
            let malformed = || self.source.error(offset, "the document type is not well-formed XML");
            let after = self.entities.read_document_type(rest).ok_or_else(malformed)?;
            (self.tokens, self.start) = tokens(self.source, after);
        }
        Ok(())
    }

    fn malformed(&self, error: XmlError) -> Error {
        match error {
            XmlError::Syntax(SyntaxError::UnclosedTag) => {
                self.error("this tag is not well-formed XML: it lacks its `>`, or an attribute lacks its closing quote")
            }
            error => self.error(format!("this is not well-formed XML: {error}")),
        }
    }

    fn cut_short(&self) -> Error {
        let wanted = self.open.last().map_or("an XML element".to_owned(), |open| {
            format!("`</{}>` to close the element of line {}", open.name, self.source.point(open.offset).line)
        });
        self.source.expected(self.source.text.trim_end().len(), &wanted)
    }

    fn end_tag(&mut self, name: &str) -> Result<Event<'a>, Error> {
        let found = || excerpt(name, 60);
        match self.open.last() {
            Some(open) if open.name == name => Ok(self.pop()),
            Some(open) => {
                let (start, end) = (self.source.point(open.offset).line, self.source.point(self.offset).line);
                let message = format!(
                    "`</{}>` is missing: the element of line {start} is still open at `</{}>` on line {end}",
                    open.name,
                    found()
                );
                Err(self.source.error(open.offset, message))
            }
            None => Err(self.error(format!("this is not well-formed XML: `</{}>` closes no element", found()))),
        }
    }

    fn expand(&mut self, text: &'a str, in_attribute: bool) -> Result<Cow<'a, str>, Error> {
        let expanded = self.entities.expand(text, in_attribute);
        expanded.map_err(|error| self.source.locate(self.source.offset_of(text), *error))
    }

    /// The prefix and the local name.
    fn split(&self, name: &'a str) -> Result<(&'a str, &'a str), Error> {
        let colon = name.bytes().position(|byte| byte == b':');
        let (prefix, local) = colon.map_or(("", name), |colon| (&name[..colon], &name[colon + 1..]));
        if is_name(local) && (colon.is_none() || is_name(prefix)) {
            return Ok((prefix, local));
        }
        let message = format!("this tag is not well-formed XML: `{}` is not a name", excerpt(name, 40));
        Err(self.source.locate(self.offset, Diagnostic::error("syntax", message).help("in text, write `<` as `&lt;`")))
    }

    /// `tag` is what stands between the angle brackets.
    fn element(&mut self, tag: &'a str, name_length: usize) -> Result<Event<'a>, Error> {
        let (offset, name) = (self.offset, &tag[..name_length]);
        let (prefix, local) = self.split(name)?;
        if memchr::memchr(b'<', tag.as_bytes()).is_some() {
            return Err(self.malformed(XmlError::Syntax(SyntaxError::UnclosedTag)));
        }
        let (mut written, mut declared) = (Vec::new(), Vec::new());
        // The library's check for repeats takes quadratic time.
        for attribute in Attributes::new(tag, name_length).with_checks(false) {
            let malformed = |_| self.error("this tag is not well-formed XML: an attribute is written `name=\"value\"`");
            let attribute = attribute.map_err(malformed)?;
            let (prefix, local) = self.split(self.slice(attribute.key.0))?;
            written.push((prefix, local, self.expand(self.slice(&attribute.value), true)?));
        }
        if written.len() > 1 {
            let mut names: Vec<_> = written.iter().map(|&(prefix, local, _)| (prefix, local)).collect();
            names.sort_unstable();
            if let Some(pair) = names.windows(2).find(|pair| pair[0] == pair[1]) {
                return Err(self.error(format!("this element has the attribute `{}` twice", pair[0].1)));
            }
        }
        let declares = |&mut (prefix, local, _): &mut _| prefix == "xmlns" || (prefix, local) == ("", "xmlns");
        for (prefix, local, namespace) in written.extract_if(.., declares) {
            let prefix = if prefix.is_empty() { "" } else { local };
            self.source.check_namespace(offset, &namespace)?;
            if self.open.is_empty() {
                self.root_prefixes.push((prefix.to_owned(), namespace.to_string()));
            }
            self.namespaces.entry(prefix).or_default().push(namespace.into());
            declared.push(prefix);
        }
        self.open.push(Opened { name, offset, declared });
        let attributes = written.into_iter().map(|(prefix, local, value)| {
            let namespace = if prefix.is_empty() { self.no_namespace.clone() } else { self.namespace(prefix)? };
            Ok((Name { namespace, local }, value))
        });
        let attributes = attributes.collect::<Result<_, Error>>()?;
        Ok(Event::Open(Element { name: Name { namespace: self.namespace(prefix)?, local }, attributes, offset }))
    }

    fn namespace(&self, prefix: &str) -> Result<Rc<str>, Error> {
        let declared = self.namespaces.get(prefix).and_then(|namespaces| namespaces.last());
        let namespace = declared.or(prefix.is_empty().then_some(&self.no_namespace)).cloned();
        namespace.ok_or_else(|| self.error(format!("the prefix `{prefix}` has no `xmlns:{prefix}` declaration")))
    }

    fn pop(&mut self) -> Event<'a> {
        for prefix in self.open.pop().into_iter().flat_map(|open| open.declared) {
            self.namespaces.entry(prefix).or_default().pop();
        }
        Event::Close
    }
}
