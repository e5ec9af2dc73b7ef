//! Reads RDF/XML into a graph.
//!
//! Open elements are kept on a stack of its own, since editors write a long list as elements within elements.

use super::graph::{Graph, Node};
use super::vocabulary::{Word, XML_LITERAL};
use super::{MAX_DEPTH, nests};
use crate::diagnostic::Error;
use crate::formats::iri;
use crate::formats::sink::Sink;
use crate::formats::source::Source;
use crate::formats::xml::{self, Element, Event, XML};
use crate::model::Span;
use crate::model::vocabulary::RDF;
use std::rc::Rc;

/// The attributes that are RDF/XML's own, and state nothing.
const SYNTAX_ATTRIBUTES: [&str; 6] = ["about", "ID", "nodeID", "resource", "datatype", "parseType"];

pub fn parse(source: &Source, sink: &mut Sink) -> Result<Graph, Error> {
    let mut xml = xml::Reader::new(source);
    let root = xml.root()?;
    // There is no address to resolve `#name` against, and its author means the default namespace.
    let default = xml
        .root_prefixes
        .iter()
        .find(|(prefix, namespace)| prefix.is_empty() && !namespace.starts_with("http://www.w3.org/"));
    let base = default.map_or("", |(_, namespace)| namespace.trim_end_matches('#'));
    let scope = Scope { base: base.into(), language: "".into(), depth: 0 };
    xml.root_prefixes.iter().for_each(|(prefix, namespace)| sink.declare_prefix(prefix, namespace));
    let mut reader = Reader { graph: Graph::new(sink.terms()), xml, sink, stack: Vec::new() };
    if (&*root.name.namespace, root.name.local) == (RDF, "RDF") {
        let scope = reader.scope(&scope, &root)?;
        reader.stack.push((Content::Nodes, scope));
    } else if reader.xml.root_prefixes.iter().all(|(_, namespace)| namespace != RDF) {
        let message =
            format!("this XML is no ontology: its root is `{}`, not `rdf:RDF` or `Ontology`", root.name.local);
        return Err(source.error(root.offset, message));
    } else {
        reader.node(&root, &scope)?;
    }
    while let Some((content, scope)) = reader.stack.pop() {
        reader.step(content, scope)?;
    }
    reader.xml.finish()?;
    Ok(reader.graph)
}

/// What an element inherits.
#[derive(Clone)]
struct Scope {
    base: Rc<str>,
    language: Rc<str>,
    depth: usize,
}

/// What is left to read in an open element.
#[derive(Clone, Copy)]
enum Content {
    Nodes,
    /// With the number of `rdf:li` so far.
    Properties(Node, u32),
    /// The subject and predicate that lead to the next cell.
    Members(Node, Node),
    Nothing,
}

struct Reader<'a, 's> {
    xml: xml::Reader<'a>,
    sink: &'a mut Sink<'s>,
    graph: Graph,
    stack: Vec<(Content, Scope)>,
}

impl Reader<'_, '_> {
    /// Reads the start of one child, and puts the parent back unless it has ended.
    fn step(&mut self, content: Content, scope: Scope) -> Result<(), Error> {
        match (content, self.xml.child()?) {
            (Content::Members(subject, predicate), None) => {
                let span = self.xml.source.point(self.xml.end());
                self.graph.add(subject, predicate, Node::Word(Word::Nil), span);
            }
            (_, None) => {}
            (Content::Nodes, Some(child)) => {
                self.stack.push((content, scope.clone()));
                self.node(&child, &scope)?;
            }
            (Content::Properties(subject, mut items), Some(child)) => {
                let predicate = if (&*child.name.namespace, child.name.local) == (RDF, "li") {
                    items += 1;
                    self.name(RDF, &format!("_{items}"))
                } else {
                    self.name(&child.name.namespace, child.name.local)
                };
                self.stack.push((Content::Properties(subject, items), scope.clone()));
                self.property(subject, predicate, &child, &scope)?;
            }
            (Content::Members(subject, predicate), Some(child)) => {
                let (cell, span) = (self.graph.blank(), self.xml.source.point(child.offset));
                self.stack.push((Content::Members(cell, Node::Word(Word::Rest)), scope.clone()));
                self.graph.add(subject, predicate, cell, span);
                let member = self.node(&child, &scope)?;
                self.graph.add(cell, Node::Word(Word::First), member, span);
            }
            (Content::Nothing, Some(child)) => {
                return Err(self.xml.source.error(child.offset, "a property element holds only one node"));
            }
        }
        Ok(())
    }

    fn scope(&self, outer: &Scope, element: &Element) -> Result<Scope, Error> {
        let mut scope = outer.clone();
        for (name, value) in element.attributes.iter().filter(|(name, _)| *name.namespace == *XML) {
            match name.local {
                "base" => scope.base = iri::resolve(&outer.base, value).into(),
                "lang" => scope.language = value.as_ref().into(),
                _ => {}
            }
        }
        self.xml.source.check_namespace(element.offset, &scope.base)?;
        if scope.depth > MAX_DEPTH {
            return Err(self.xml.source.too_deep(element.offset));
        }
        Ok(scope)
    }

    fn name(&mut self, namespace: &str, local: &str) -> Node {
        self.graph.iri(self.sink, &[namespace, local].concat())
    }

    fn reference(&mut self, scope: &Scope, reference: &str) -> Node {
        self.graph.iri(self.sink, &iri::resolve(&scope.base, reference.trim()))
    }

    /// The node that an element names by the given attribute or by `rdf:nodeID`.
    fn identified(&mut self, element: &Element, attribute: &str, scope: &Scope) -> Option<Node> {
        let named = element.attribute(RDF, attribute).map(|reference| self.reference(scope, reference));
        named.or_else(|| element.attribute(RDF, "nodeID").map(|label| self.graph.labelled(label)))
    }

    fn node(&mut self, element: &Element, outer: &Scope) -> Result<Node, Error> {
        let (scope, span) = (self.scope(outer, element)?, self.xml.source.point(element.offset));
        if element.attribute(RDF, "resource").is_some() {
            return Err(self.xml.source.error(element.offset, "a node is named by `rdf:about`, not by `rdf:resource`"));
        }
        let subject = match element.attribute(RDF, "ID") {
            Some(id) => self.reference(&scope, &format!("#{id}")),
            None => self.identified(element, "about", &scope).unwrap_or_else(|| self.graph.blank()),
        };
        if (&*element.name.namespace, element.name.local) != (RDF, "Description") {
            let class = self.name(&element.name.namespace, element.name.local);
            self.graph.add(subject, Node::Word(Word::Type), class, span);
        }
        self.property_attributes(subject, element, &scope, span);
        self.stack.push((Content::Properties(subject, 0), scope));
        Ok(subject)
    }

    fn property_attributes(&mut self, subject: Node, element: &Element, scope: &Scope, span: Span) {
        for (namespace, local, value) in stated_attributes(element) {
            let predicate = self.name(namespace, local);
            let object = match predicate {
                Node::Word(Word::Type) => self.reference(scope, value),
                _ => Node::Literal(self.sink.literal(value, None, Some(&scope.language))),
            };
            self.graph.add(subject, predicate, object, span);
        }
    }

    fn property(&mut self, subject: Node, predicate: Node, element: &Element, outer: &Scope) -> Result<(), Error> {
        let (mut scope, span) = (self.scope(outer, element)?, self.xml.source.point(element.offset));
        scope.depth += usize::from(nests(predicate));
        let object = match element.attribute(RDF, "parseType") {
            Some("Collection") => {
                self.stack.push((Content::Members(subject, predicate), scope));
                return Ok(());
            }
            Some("Resource") => {
                let object = self.graph.blank();
                self.stack.push((Content::Properties(object, 0), scope));
                object
            }
            Some(_) => {
                let markup = self.markup()?;
                Node::Literal(self.sink.literal(&markup, Some(XML_LITERAL), None))
            }
            None => self.object(element, scope, span)?,
        };
        self.graph.add(subject, predicate, object, span);
        Ok(())
    }

    fn object(&mut self, element: &Element, scope: Scope, span: Span) -> Result<Node, Error> {
        if element.attribute(RDF, "about").is_some() {
            let message = "a property's value is named by `rdf:resource`, not by `rdf:about`";
            return Err(self.xml.source.error(element.offset, message));
        }
        let named = self.identified(element, "resource", &scope);
        if named.is_some() || stated_attributes(element).next().is_some() {
            let object = named.unwrap_or_else(|| self.graph.blank());
            self.property_attributes(object, element, &scope, span);
            self.xml.close()?;
            return Ok(object);
        }
        match self.xml.text_and_child()? {
            (text, None) => {
                let datatype = element.attribute(RDF, "datatype").map(|datatype| iri::resolve(&scope.base, datatype));
                let language = datatype.is_none().then_some(&*scope.language);
                Ok(Node::Literal(self.sink.literal(&text, datatype.as_deref(), language)))
            }
            (text, Some(child)) if text.trim().is_empty() => {
                self.stack.push((Content::Nothing, scope.clone()));
                self.node(&child, &scope)
            }
            _ => {
                Err(self.xml.source.error(element.offset, "text mixed with elements needs `rdf:parseType=\"Literal\"`"))
            }
        }
    }

    /// The content of the open element, as XML that stands on its own.
    fn markup(&mut self) -> Result<String, Error> {
        let (mut markup, mut open) = (String::new(), Vec::<Element>::new());
        loop {
            match self.xml.next()? {
                Event::Text(text) => xml::escape(&text, false, &mut markup),
                Event::Open(element) if open.len() > MAX_DEPTH => return Err(self.xml.source.too_deep(element.offset)),
                Event::Open(element) => {
                    start_tag(&element, open.last().map_or("", |outer| &outer.name.namespace), &mut markup);
                    open.push(element);
                }
                Event::Close => match open.pop() {
                    Some(element) => markup.extend(["</", element.name.local, ">"]),
                    None => return Ok(markup),
                },
            }
        }
    }
}

/// The namespace, local name and value of each attribute that stands for a triple.
fn stated_attributes<'e>(element: &'e Element) -> impl Iterator<Item = (&'e str, &'e str, &'e str)> {
    let attributes = element.attributes.iter().map(|(name, value)| (&*name.namespace, name.local, &**value));
    attributes.filter(|&(namespace, local, _)| {
        namespace != XML && !(matches!(namespace, RDF | "") && SYNTAX_ATTRIBUTES.contains(&local))
    })
}

fn start_tag(element: &Element, outer_namespace: &str, out: &mut String) {
    out.extend(["<", element.name.local]);
    let mut attribute = |name: &str, value: &str| {
        out.extend([" ", name, "=\""]);
        xml::escape(value, true, out);
        out.push('"');
    };
    if *element.name.namespace != *outer_namespace {
        attribute("xmlns", &element.name.namespace);
    }
    for (index, (name, value)) in element.attributes.iter().enumerate() {
        match &*name.namespace {
            "" => attribute(name.local, value),
            XML => attribute(&format!("xml:{}", name.local), value),
            namespace => {
                attribute(&format!("xmlns:a{index}"), namespace);
                attribute(&format!("a{index}:{}", name.local), value);
            }
        }
    }
    out.push('>');
}
