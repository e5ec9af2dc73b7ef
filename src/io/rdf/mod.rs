//! OWL in RDF, by the W3C's mapping and with what it keeps of OWL 1.
//!
//! Reading goes from text to a [`Graph`], and from there to axioms once the kinds of all properties are known. Every
//! triple ends up in an axiom, in the header, in a gap or, where it can change no answer, in a remark.
//! Writing goes from axioms to nested descriptions, and from
//! there to text.

mod annotations;
mod axioms;
mod describe;
mod expressions;
mod graph;
mod json_tree;
mod jsonld_order;
mod jsonld_reader;
mod keys;
mod kinds;
mod ntriples_reader;
mod plain_xml;
mod rules;
mod triage;
mod turtle_pieces;
mod turtle_reader;
mod turtle_writer;
mod vocabulary;
mod xml_reader;
mod xml_writer;

pub use axioms::read_axioms;
pub use graph::Graph;
pub use keys::weakened_keys;
pub use kinds::{infer_kinds, is_built_in_annotation, states_under_annotation};
pub use turtle_writer::write as write_turtle;
pub use vocabulary::is_word;
pub use xml_writer::{split_predicate, write as write_xml};

use crate::foreign::sink::Sink;
use crate::foreign::source::Source;
use elver_model::vocabulary::OWL;
use elver_model::{Construct, Term, Terms};
use elver_support::diagnostic::Error;
use elver_support::hash::Set;
use graph::{Node, Triple};
use vocabulary::{DECLARATIONS, Word, constructs};

#[inline(never)]
pub fn read_turtle(source: &Source, sink: &mut Sink) -> Result<Graph, Error> {
    turtle_reader::parse(source, sink).inspect(|graph| survey(graph, sink))
}

#[inline(never)]
pub fn read_ntriples(source: &Source, sink: &mut Sink) -> Result<Graph, Error> {
    let before = sink.ontology.checkpoint();
    ntriples_reader::parse(source, sink).inspect(|graph| survey(graph, sink)).map(Ok).unwrap_or_else(|| {
        sink.ontology.roll_back(before);
        read_turtle(source, sink)
    })
}

#[inline(never)]
pub fn read_xml(source: &Source, sink: &mut Sink) -> Result<Graph, Error> {
    xml_reader::parse(source, sink).inspect(|graph| survey(graph, sink))
}

#[inline(never)]
pub fn read_json_ld(source: &Source, sink: &mut Sink) -> Result<Graph, Error> {
    jsonld_reader::parse(source, sink).inspect(|graph| survey(graph, sink))
}

/// The IRIs of the rules' variables, which one document may declare for another.
pub fn rule_variables(terms: &Terms) -> Set<Term> {
    let variables = terms.select(|construct| construct == Construct::RuleVariable);
    variables.into_iter().map(|variable| terms.operands(variable)[0]).collect()
}

/// The IRI that a triple shows to be a variable's. Those in the namespaces of Protégé and OWL API need no declaration.
fn variable_in(terms: &Terms, triple: &Triple) -> Option<Term> {
    match (triple.subject, triple.predicate, triple.object) {
        (Node::Iri(iri), Node::Word(Word::Type), Node::Word(Word::Variable)) => Some(iri),
        (_, Node::Word(Word::Argument1 | Word::Argument2 | Word::First), Node::Iri(iri)) => {
            ["urn:swrl#", "urn:swrl:var#"].iter().any(|start| terms.text(iri).starts_with(start)).then_some(iri)
        }
        _ => None,
    }
}

/// Takes from a graph what other documents need to know: its IRIs, its imports, and the entities and variables that it declares.
#[inline(never)]
fn survey(graph: &Graph, sink: &mut Sink) {
    let (mut ontologies, mut imported) = (Vec::new(), Set::default());
    for (_, triple) in graph.triples() {
        if let Some(iri) = variable_in(sink.terms(), triple) {
            sink.terms().expression(Construct::RuleVariable, &[iri]);
        } else if let Some(word) = triple.type_word() {
            ontologies.extend((word == Word::Ontology).then_some(triple.subject));
            if let Some(kind) = constructs(DECLARATIONS, word).next()
                && let Some(iri) = triple.subject.iri(sink.terms())
            {
                sink.terms().entity(kind, iri);
            }
        } else if let (Node::Word(Word::Imports), Node::Iri(import)) = (triple.predicate, triple.object) {
            imported.insert(triple.object);
            let import = sink.terms().text(import).to_owned();
            sink.document().imports.push((import, triple.span()));
        }
    }
    // Imports and other versions may be described too (Mapping to RDF, table 4). A weaker link, such as `rdfs:seeAlso`,
    // decides only between those that are left.
    let (mut superseded, mut mentioned) = (imported, Set::default());
    ontologies.retain(|&ontology| mentioned.insert(ontology));
    mentioned.clear();
    let links = ontologies.iter().flat_map(|&ontology| graph.about(ontology));
    for (_, link) in links.filter(|(_, link)| link.subject != link.object) {
        let terms = &sink.ontology.terms;
        let is_owls = link.predicate.iri(terms).is_some_and(|iri| terms.text(iri).starts_with(OWL));
        if is_owls { &mut superseded } else { &mut mentioned }.insert(link.object);
    }
    let rank = |&ontology: &&Node| (superseded.contains(ontology), mentioned.contains(ontology));
    let Some(&own) = ontologies.iter().min_by_key(rank) else {
        return;
    };
    let version = graph.about(own).find(|(_, triple)| triple.predicate == Node::Word(Word::VersionIri));
    let terms = &sink.ontology.terms;
    let text = |node: Node| Some(terms.text(node.iri(terms)?).to_owned()).filter(|iri| !iri.is_empty());
    let iris = (text(own), version.and_then(|(_, triple)| text(triple.object)));
    let document = sink.document();
    (document.iri, document.version_iri) = iris;
}
