//! Reads RDF/XML into a graph, with oxrdfxml.

use super::graph::Graph;
use super::plain_xml::{PlainXml, term_of};
use crate::foreign::sink::Sink;
use crate::foreign::source::{Source, excerpt};
use crate::xml;
use elver_model::vocabulary::{RDF, is_vocabulary};
use elver_support::diagnostic::{Diagnostic, Error};
use elver_support::strides;
use oxrdfxml::RdfXmlParser;
use std::cell::RefCell;
use std::io;

pub fn parse<'a>(source: &'a Source<'a>, sink: &'a mut Sink) -> Result<Graph, Error> {
    let mut xml = xml::Reader::new(source);
    let root = xml.root()?;
    let is_rdf = is_vocabulary(&root.name.namespace)
        || root.attributes.iter().any(|(name, _)| *name.namespace == *RDF)
        || xml.root_prefixes.iter().any(|(_, namespace)| namespace == RDF);
    if !is_rdf {
        let message =
            format!("this XML is no ontology: its root is `{}`, not `rdf:RDF` or `Ontology`", root.name.local);
        return Err(source.error(root.offset, message));
    }
    xml.root_prefixes.iter().for_each(|(prefix, namespace)| sink.declare_prefix(prefix, namespace));
    let mut graph = Graph::new(sink.terms());
    let plain = RefCell::new(PlainXml::new(xml, root, sink)?);
    let mut triples = RdfXmlParser::new().lenient().for_reader(Shared(&plain));
    for triple in strides::one_by_one(&mut triples) {
        let plain = &mut *plain.borrow_mut();
        let triple = triple.map_err(|error| {
            plain.error.take().unwrap_or_else(|| {
                let message = format!("this is not RDF/XML: {}", excerpt(&error.to_string(), 200));
                plain.sink.error(plain.span, Diagnostic::error("syntax", message))
            })
        })?;
        graph.insert(plain.sink, triple.as_ref(), plain.span, term_of);
    }
    Ok(graph)
}

/// The parser owns its input, and yet each triple needs the input's position.
struct Shared<'r, 'a, 's>(&'r RefCell<PlainXml<'a, 's>>);

impl io::Read for Shared<'_, '_, '_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.borrow_mut().read(buffer)
    }
}
