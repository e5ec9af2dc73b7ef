//! Hands the whole text of a document in the syntax of another tool to its reader.

use crate::common::{DocumentReader, ReadOptions};
use crate::foreign::sink::Sink;
use crate::foreign::source::Source;
use crate::foreign::typography::{Markup, straighten};
use crate::{Syntax, manchester, obo, owlxml, rdf};
use elver_model::Ontology;
use elver_support::diagnostic::Error;

pub struct ForeignReader {
    syntax: Syntax,
    options: ReadOptions,
    text: String,
    /// What waits for the other documents, each with its place in `Ontology::documents`.
    graphs: Vec<(usize, rdf::Graph)>,
    frames: Vec<(usize, String)>,
}

impl ForeignReader {
    pub fn new(syntax: Syntax, options: &ReadOptions) -> Self {
        Self { syntax, options: options.clone(), text: String::new(), graphs: Vec::new(), frames: Vec::new() }
    }

    fn read(&mut self, ontology: &mut Ontology, text: &str) -> Result<(), Error> {
        let document = ontology.documents.len() - 1;
        let (source, sink) = (&Source::new(text, ontology), &mut Sink::new(ontology, document, &self.options));
        match self.syntax {
            Syntax::RdfXml => self.graphs.push((document, rdf::read_xml(source, sink)?)),
            Syntax::Turtle => self.graphs.push((document, rdf::read_turtle(source, sink)?)),
            Syntax::NTriples => self.graphs.push((document, rdf::read_ntriples(source, sink)?)),
            Syntax::JsonLd => self.graphs.push((document, rdf::read_json_ld(source, sink)?)),
            Syntax::OwlXml => owlxml::read(source, sink)?,
            Syntax::Manchester => manchester::survey(source, sink)?,
            Syntax::Obo => obo::read(source, sink)?,
            Syntax::OboGraphs => obo::read_graphs(source, sink)?,
            Syntax::Functional | Syntax::Readable | Syntax::Scg | Syntax::Rf2 | Syntax::Zip => {
                unreachable!("these have readers of their own")
            }
        }
        Ok(())
    }
}

impl DocumentReader for ForeignReader {
    fn expect(&mut self, ontology: &mut Ontology, bytes: usize) {
        self.text.reserve(bytes);
        ontology.expect(bytes);
    }

    fn feed(&mut self, _: &mut Ontology, text: &str) -> Result<(), Error> {
        self.text.push_str(text);
        Ok(())
    }

    fn end(&mut self, ontology: &mut Ontology) -> Result<(), Error> {
        let mut text = std::mem::take(&mut self.text);
        if memchr::memchr(b'\r', text.as_bytes()).is_some() {
            text = text.replace("\r\n", "\n").replace('\r', "\n");
        }
        let (document, before) = (ontology.documents.len() - 1, ontology.checkpoint());
        let header = ontology.documents[document].clone();
        let result = self.read(ontology, &text);
        let straightened = match self.syntax {
            _ if !result.as_ref().is_err_and(|error| error.code() == "syntax") => None,
            Syntax::RdfXml | Syntax::OwlXml => straighten(&text, Markup::Xml),
            Syntax::OboGraphs | Syntax::JsonLd => straighten(&text, Markup::Json),
            _ => None,
        };
        if let Some(text) = straightened {
            ontology.roll_back(before);
            ontology.documents[document] = header;
            return self.read(ontology, &text);
        }
        if matches!(self.syntax, Syntax::Manchester) {
            self.frames.push((document, text));
        }
        result
    }

    fn finish(&mut self, ontology: &mut Ontology) -> Result<(), Error> {
        rdf::infer_kinds(&self.graphs, ontology);
        let variables = if self.graphs.is_empty() { Default::default() } else { rdf::rule_variables(&ontology.terms) };
        for (document, graph) in self.graphs.drain(..) {
            rdf::read_axioms(&graph, &variables, &mut Sink::new(ontology, document, &self.options))?;
        }
        for (document, text) in self.frames.drain(..) {
            let sink = &mut Sink::new(ontology, document, &self.options);
            manchester::read(&Source::new(&text, sink.ontology), sink)?;
        }
        Ok(())
    }
}
