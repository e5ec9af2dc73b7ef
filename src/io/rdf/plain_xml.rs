//! Hands oxrdfxml a document one tag at a time, so that each triple has a position, and in the plainest XML.
//!
//! Left to itself, that parser takes a document that is cut short for a whole one, expands entities without a limit,
//! keeps line breaks in attributes, refuses text that a comment or CDATA divides, and passes over a misplaced
//! `rdf:about` or `rdf:resource`. So the XML is read by [`xml::Reader`], and written again without any of that.
//! Each IRI is written as `t:` and the number of its term, which spares the parser most of its copying.

use super::graph::MAX_DEPTH;
use super::vocabulary::XML_LITERAL;
use crate::foreign::iri;
use crate::foreign::sink::Sink;
use crate::xml::{self, Element, Name, XML};
use elver_model::vocabulary::{RDF, XSD};
use elver_model::{Span, Term};
use elver_support::diagnostic::{Diagnostic, Error};
use elver_support::hash::Map;
use std::borrow::Cow;
use std::io;
use std::rc::Rc;

/// The parser compares each attribute of an element with every other.
const MAX_ATTRIBUTES: usize = 1000;

/// For each name and literal the parser looks outwards for its prefix, base and language, and editors write a long list
/// as elements within elements. Restating all three at every so many levels keeps that search short.
const RESTATED_EVERY: usize = 32;

const PREFIXES: &str = " xmlns:t='t:' xmlns:r='http://www.w3.org/1999/02/22-rdf-syntax-ns#'";

/// The names in RDF's namespace that stand for no IRI, or that the parser must see to refuse them.
const SYNTAX_NAMES: [&str; 12] = [
    "RDF",
    "Description",
    "li",
    "about",
    "ID",
    "nodeID",
    "resource",
    "datatype",
    "parseType",
    "bagID",
    "aboutEach",
    "aboutEachPrefix",
];

/// The attributes that are RDF/XML's own. Early documents give them no prefix.
const SYNTAX_ATTRIBUTES: [&str; 7] = ["about", "ID", "nodeID", "resource", "datatype", "parseType", "bagID"];

#[derive(Clone, Copy, PartialEq)]
enum Content {
    Nodes,
    Properties,
    /// A property that has its value.
    Nothing,
}

#[derive(Clone, Copy)]
enum Tag<'a> {
    Syntax(&'a str),
    Iri(Term),
}

#[derive(Clone)]
struct Opened<'a> {
    tag: Tag<'a>,
    span: Span,
    content: Content,
    base: Rc<str>,
    language: Rc<str>,
    /// As the limit on nesting counts it.
    depth: usize,
}

pub struct PlainXml<'a, 's> {
    pub sink: &'a mut Sink<'s>,
    /// Of the element that the last tag opens or closes.
    pub span: Span,
    /// Why `read` failed.
    pub error: Option<Error>,
    xml: xml::Reader<'a>,
    open: Vec<Opened<'a>>,
    /// By the namespace's address and the local name. The namespace is kept so that its address stays its own.
    tags: Map<(usize, &'a str), (Tag<'a>, Rc<str>)>,
    /// An element that has been read, and is written next.
    waiting: Option<Element<'a>>,
    /// The document is a run of nodes, without `rdf:RDF` around them.
    is_bare: bool,
    out: String,
    handed_over: usize,
}

impl<'a, 's> PlainXml<'a, 's> {
    pub fn new(xml: xml::Reader<'a>, root: Element<'a>, sink: &'a mut Sink<'s>) -> Result<Self, Error> {
        // There is no address to resolve `#name` against, and its author means the default namespace.
        let mut defaults = xml.root_prefixes.iter().filter(|(prefix, _)| prefix.is_empty());
        let default = defaults.find(|(_, namespace)| !namespace.starts_with("http://www.w3.org/"));
        let base = default.map_or("", |(_, namespace)| namespace.trim_end_matches('#')).into();
        let (span, is_bare) = (Span::default(), (&*root.name.namespace, root.name.local) != (RDF, "RDF"));
        let mut outermost =
            Opened { tag: Tag::Syntax("RDF"), span, content: Content::Nodes, base, language: "".into(), depth: 0 };
        let (out, (error, open, tags, waiting, handed_over)) = (format!("<r:RDF{PREFIXES}"), Default::default());
        let mut this = Self { sink, span, error, xml, open, tags, waiting, is_bare, out, handed_over };
        if is_bare {
            this.waiting = Some(root);
        } else {
            this.inherit(&mut outermost, &root)?;
        }
        this.attribute("xml", "lang", &outermost.language);
        this.out.push('>');
        this.open.push(outermost);
        Ok(this)
    }

    pub fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.handed_over == self.out.len() {
            self.out.clear();
            self.handed_over = 0;
            if let Err(error) = self.step() {
                self.error = Some(self.xml.cause_of(error));
                return Err(io::ErrorKind::InvalidData.into());
            }
        }
        let length = io::Read::read(&mut &self.out.as_bytes()[self.handed_over..], buffer)?;
        self.handed_over += length;
        Ok(length)
    }

    /// Writes the next tag, or a whole element that holds no other. At the end it writes nothing.
    #[inline(never)]
    fn step(&mut self) -> Result<(), Error> {
        let Some(outer) = self.open.last() else { return if self.is_bare { Ok(()) } else { self.xml.finish() } };
        let (content, mut opened) = (outer.content, outer.clone());
        let (is_value, element) = match self.waiting.take() {
            Some(element) => (true, element),
            None => match self.xml.child()? {
                Some(element) => (false, element),
                None => {
                    self.open.pop();
                    self.end_tag(&opened);
                    return Ok(());
                }
            },
        };
        if content == Content::Nothing && !is_value {
            return Err(self.xml.error("a property element holds only one node"));
        }
        self.inherit(&mut opened, &element)?;
        self.start_tag(&mut opened, &element, content == Content::Properties)?;
        if content == Content::Properties {
            return self.property(opened, &element);
        }
        self.out.push('>');
        self.open.push(Opened { content: Content::Properties, ..opened });
        Ok(())
    }

    fn inherit(&mut self, opened: &mut Opened, element: &Element) -> Result<(), Error> {
        let source = self.xml.source;
        self.span = source.point(element.offset);
        opened.span = self.span;
        for (name, value) in element.attributes.iter().filter(|(name, _)| *name.namespace == *XML) {
            match name.local {
                "base" => opened.base = iri::resolve(&opened.base, value).into(),
                "lang" => opened.language = value.as_ref().into(),
                _ => {}
            }
        }
        if element.attributes.len() > MAX_ATTRIBUTES {
            let message = format!("this element has more than the limit of {MAX_ATTRIBUTES} attributes");
            return Err(source.locate(element.offset, Diagnostic::error("too-large", message)));
        } else if opened.depth > MAX_DEPTH {
            return Err(source.too_deep(element.offset));
        }
        source.check_namespace(element.offset, &opened.base)
    }

    /// Without its `>`.
    #[inline(never)]
    fn start_tag(&mut self, opened: &mut Opened<'a>, element: &Element<'a>, is_property: bool) -> Result<(), Error> {
        opened.tag = self.tag_of(&element.name);
        self.out.push('<');
        self.write(opened.tag);
        let restates = self.open.len().is_multiple_of(RESTATED_EVERY);
        if restates {
            self.out.extend([PREFIXES, " xml:base='t:'"]);
        }
        if restates || self.open.last().is_some_and(|outer| !Rc::ptr_eq(&outer.language, &opened.language)) {
            self.attribute("xml", "lang", &opened.language);
        }
        for (name, value) in &element.attributes {
            let is_own =
                *name.namespace == *RDF || name.namespace.is_empty() && SYNTAX_ATTRIBUTES.contains(&name.local);
            let misplaced = |message| Err(self.xml.source.error(element.offset, message));
            match (name.local, is_own) {
                ("about", true) if is_property => {
                    return misplaced("a property's value is named by `rdf:resource`, not by `rdf:about`");
                }
                ("resource", true) if !is_property => {
                    return misplaced("a node is named by `rdf:about`, not by `rdf:resource`");
                }
                ("datatype", true) if value.strip_prefix(XSD) == Some("string") && opened.language.is_empty() => {}
                ("datatype", true) => self.attribute("r", "datatype", &iri::absolute(&resolve(&opened.base, value))),
                ("about" | "resource" | "type", true) => self.reference(name.local, &opened.base, value),
                ("ID", true) if !is_property => self.reference("about", &opened.base, &format!("#{value}")),
                ("nodeID", true) if xml::is_name(value) => self.attribute("r", "nodeID", value),
                ("nodeID", true) => {
                    let codes: String = value.bytes().map(|byte| format!("·{byte}")).collect();
                    self.attribute("r", "nodeID", &format!("_{codes}"));
                }
                // The first two name the statement, which OWL has no use for. `property` writes the third.
                ("ID" | "bagID" | "parseType", true) => {}
                _ if *name.namespace == *XML => {}
                _ => {
                    let tag = self.tag_of(name);
                    self.out.push(' ');
                    self.write(tag);
                    self.value(value);
                }
            }
        }
        Ok(())
    }

    /// Ends a property's start tag, and writes its value unless that is a node.
    #[inline(never)]
    fn property(&mut self, mut opened: Opened<'a>, element: &Element) -> Result<(), Error> {
        opened.depth += usize::from(super::graph::nests(element.name.local));
        let has = |name| element.attribute(RDF, name).is_some();
        let text = match element.attribute(RDF, "parseType") {
            Some(kind @ ("Collection" | "Resource")) => {
                self.attribute("r", "parseType", kind);
                self.out.push('>');
                let content = if kind == "Collection" { Content::Nodes } else { Content::Properties };
                self.open.push(Opened { content, ..opened });
                return Ok(());
            }
            Some(kind) if ["collection", "resource", "daml:collection"].contains(&&*kind.to_ascii_lowercase()) => {
                let wanted = "`Collection`, `Resource` or `Literal` as the `rdf:parseType`";
                return Err(self.xml.error(format!("expected {wanted}, but found `{kind}`")));
            }
            Some(_) => {
                if !has("datatype") {
                    self.attribute("r", "datatype", XML_LITERAL);
                }
                xml::markup(&mut self.xml, MAX_DEPTH)?.into()
            }
            None if has("resource") || has("nodeID") => self.xml.close().map(|()| "".into())?,
            None if element.attributes.iter().any(|(name, _)| name.local == "type" && *name.namespace == *RDF) => {
                // The parser drops a lone `rdf:type` unless its node has a label.
                self.attribute("r", "nodeID", &format!("_at·{}", element.offset));
                self.xml.close().map(|()| "".into())?
            }
            None => match self.xml.text_and_child()? {
                (text, None) => text,
                (text, Some(child)) if text.trim().is_empty() => {
                    self.out.push('>');
                    self.open.push(Opened { content: Content::Nothing, ..opened });
                    self.waiting = Some(child);
                    return Ok(());
                }
                _ => {
                    let message = "text mixed with elements needs `rdf:parseType=\"Literal\"`";
                    return Err(self.xml.source.error(element.offset, message));
                }
            },
        };
        self.out.push('>');
        xml::escape(&text, false, &mut self.out);
        self.end_tag(&opened);
        Ok(())
    }

    fn end_tag(&mut self, opened: &Opened) {
        self.span = opened.span;
        self.out.push_str("</");
        self.write(opened.tag);
        self.out.push('>');
    }

    fn tag_of(&mut self, Name { namespace, local }: &Name<'a>) -> Tag<'a> {
        let entry = self.tags.entry((namespace.as_ptr().addr(), local)).or_insert_with(|| {
            let is_syntax = **namespace == *RDF && SYNTAX_NAMES.contains(local);
            let tag =
                if is_syntax { Tag::Syntax(local) } else { Tag::Iri(self.sink.iri(&[&**namespace, local].concat())) };
            (tag, namespace.clone())
        });
        entry.0
    }

    /// Character by character, since in WebAssembly a copy of unknown length is a call to the host.
    fn write(&mut self, tag: Tag) {
        match tag {
            Tag::Syntax(local) => "r:".chars().chain(local.chars()).for_each(|c| self.out.push(c)),
            Tag::Iri(term) => {
                self.out.push_str("t:");
                let digits =
                    (0..=term.index().max(1).ilog2() / 4).rev().map(|place| (term.index() >> (4 * place)) & 15);
                digits.for_each(|digit| self.out.push(char::from(b"0123456789abcdef"[digit])));
            }
        }
    }

    fn attribute(&mut self, prefix: &str, local: &str, value: &str) {
        self.out.extend([" ", prefix, ":", local]);
        self.value(value);
    }

    fn value(&mut self, value: &str) {
        self.out.push_str("=\"");
        xml::escape(value, true, &mut self.out);
        self.out.push('"');
    }

    fn reference(&mut self, attribute: &str, base: &str, reference: &str) {
        let term = self.sink.iri(&resolve(base, reference));
        self.out.push(' ');
        self.write(Tag::Syntax(attribute));
        self.out.push_str("='");
        self.write(Tag::Iri(term));
        self.out.push('\'');
    }
}

fn resolve<'r>(base: &str, reference: &'r str) -> Cow<'r, str> {
    iri::expand_known(reference).map_or_else(|| iri::resolve(base, reference.trim()), Into::into)
}

/// Of an IRI that the parser gives: one that was written for it, or one of RDF's that it adds.
pub fn term_of(sink: &mut Sink, iri: &str) -> Term {
    match iri.strip_prefix("t:").and_then(|number| usize::from_str_radix(number, 16).ok()) {
        Some(index) => sink.terms().at(index),
        None => sink.iri(iri),
    }
}
