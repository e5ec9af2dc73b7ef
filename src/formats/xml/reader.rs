//! Turns xmlparser's tokens into well-formed elements, with namespaces resolved and entities expanded.
//!
//! It does not recurse, and sets no limit on nesting: each syntax knows what counts as a level.

use super::entities::Entities;
use crate::diagnostic::Error;
use crate::formats::source::Source;
use crate::hash::Map;
use std::borrow::Cow;
use std::rc::Rc;
use xmlparser::{ElementEnd, EntityDefinition, StrSpan, Token, Tokenizer};

pub const XML: &str = "http://www.w3.org/XML/1998/namespace";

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
    prefix: &'a str,
    local: &'a str,
    offset: usize,
    declared: Vec<&'a str>,
}

pub struct Reader<'a> {
    pub source: &'a Source<'a>,
    /// The namespaces that the root element declares, by prefix.
    pub root_prefixes: Vec<(String, String)>,
    tokens: Tokenizer<'a>,
    /// Where the tokenizer starts: a paste may have white space before its XML declaration.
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

impl<'a> Reader<'a> {
    pub fn new(source: &'a Source<'a>) -> Self {
        let text = source.text.trim();
        Self {
            source,
            root_prefixes: Vec::new(),
            tokens: Tokenizer::from(text),
            start: source.offset_of(text),
            offset: 0,
            entities: Entities::new(text.len()),
            namespaces: [("xml", vec![XML.into()])].into_iter().collect(),
            no_namespace: "".into(),
            open: Vec::new(),
            closes_itself: false,
        }
    }

    /// The offset after the last event.
    pub fn end(&self) -> usize {
        self.start + self.tokens.stream().pos()
    }

    /// An error at the last event.
    pub fn error(&self, message: impl Into<String>) -> Error {
        self.source.error(self.offset, message)
    }

    pub fn root(&mut self) -> Result<Element<'a>, Error> {
        self.child()?.ok_or_else(|| self.error("expected an XML element"))
    }

    /// The next element in the open one, or `None` where that closes. Only white space may come between.
    pub fn child(&mut self) -> Result<Option<Element<'a>>, Error> {
        loop {
            match self.next()? {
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

    /// Passes over the rest of the open element, in which others may nest this deep.
    pub fn skip(&mut self, nesting: usize) -> Result<(), Error> {
        let depth = self.open.len();
        while self.open.len() >= depth {
            self.next()?;
            if self.open.len() > depth + nesting {
                return Err(self.source.too_deep(self.offset));
            }
        }
        Ok(())
    }

    /// Checks that only comments follow the root element.
    pub fn finish(&mut self) -> Result<(), Error> {
        while self.token()?.is_some() {}
        Ok(())
    }

    pub fn next(&mut self) -> Result<Event<'a>, Error> {
        if std::mem::take(&mut self.closes_itself) {
            return Ok(self.pop());
        }
        loop {
            match self.token()?.ok_or_else(|| self.cut_short())? {
                Token::ElementStart { prefix, local, .. } => return self.element(prefix.as_str(), local.as_str()),
                Token::ElementEnd { end: ElementEnd::Close(prefix, local), .. } => {
                    return match self.open.last() {
                        Some(open) if (open.prefix, open.local) != (prefix.as_str(), local.as_str()) => {
                            Err(self.source.expected(self.offset, &self.closing_tag(open)))
                        }
                        _ => Ok(self.pop()),
                    };
                }
                Token::Text { text } => return Ok(Event::Text(self.expand(text)?)),
                Token::Cdata { text, .. } => return Ok(Event::Text(text.as_str().into())),
                Token::EntityDeclaration { name, definition, .. } => match definition {
                    EntityDefinition::EntityValue(value) => self.entities.declare(name.as_str(), Some(value.as_str())),
                    EntityDefinition::ExternalId(_) => self.entities.declare(name.as_str(), None),
                },
                _ => {}
            }
        }
    }

    fn token(&mut self) -> Result<Option<Token<'a>>, Error> {
        self.offset = self.end();
        let token = self.tokens.next().transpose().map_err(|error| self.malformed(error))?;
        self.offset = token.map_or(self.offset, |token| self.start + token.span().start());
        Ok(token)
    }

    fn malformed(&self, error: xmlparser::Error) -> Error {
        use xmlparser::Error::*;
        let (what, cause) = match error {
            InvalidDeclaration(cause, _) => ("the XML declaration", Some(cause)),
            InvalidComment(cause, _) => ("this comment", Some(cause)),
            InvalidDoctype(cause, _) | InvalidEntity(cause, _) => ("the document type", Some(cause)),
            InvalidElement(cause, _) | InvalidPI(cause, _) => ("this tag", Some(cause)),
            InvalidAttribute(cause, _) => ("this attribute", Some(cause)),
            InvalidCdata(cause, _) | InvalidCharData(cause, _) => ("this text", Some(cause)),
            UnknownToken(_) => ("what stands here", None),
        };
        if cause == Some(xmlparser::StreamError::UnexpectedEndOfStream) {
            return self.cut_short();
        }
        // The library's causes end in a position that is counted differently from ours.
        let cause = cause.map(|cause| format!(": {}", cause.to_string().split(" at ").next().unwrap_or_default()));
        let offset = self.source.offset_of(self.source.text[self.offset..].trim_start());
        self.source.error(offset, format!("{what} is not well-formed XML{}", cause.unwrap_or_default()))
    }

    fn cut_short(&self) -> Error {
        let wanted = self.open.last().map_or_else(|| "an XML element".to_owned(), |open| self.closing_tag(open));
        self.source.expected(self.source.text.trim_end().len(), &wanted)
    }

    fn closing_tag(&self, open: &Opened) -> String {
        let colon = if open.prefix.is_empty() { "" } else { ":" };
        let line = self.source.point(open.offset).line;
        format!("`</{}{colon}{}>` to close the element of line {line}", open.prefix, open.local)
    }

    fn expand(&mut self, text: StrSpan<'a>) -> Result<Cow<'a, str>, Error> {
        self.entities.expand(text.as_str()).map_err(|error| self.source.locate(self.start + text.start(), *error))
    }

    fn element(&mut self, prefix: &'a str, local: &'a str) -> Result<Event<'a>, Error> {
        let offset = self.offset;
        let (mut written, mut declared) = (Vec::new(), Vec::new());
        self.closes_itself = loop {
            match self.token()?.ok_or_else(|| self.cut_short())? {
                Token::Attribute { prefix, local, value, .. } => {
                    written.push((prefix.as_str(), local.as_str(), self.expand(value)?));
                }
                last => break matches!(last, Token::ElementEnd { end: ElementEnd::Empty, .. }),
            }
        };
        self.offset = offset;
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
        self.open.push(Opened { prefix, local, offset, declared });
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
