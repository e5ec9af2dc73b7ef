//! Infers whether an undeclared property is an object, data or annotation property, from how all graphs use it.
//!
//! Properties that axioms relate share their evidence. One whose kind is found gets its entity. One that stays in
//! doubt gets none, so each triple that needs its kind becomes a gap.

use super::graph::{Graph, Node, Triple};
use super::vocabulary::{CHARACTERISTICS, Word, constructs, is_plain_property, is_reserved};
use crate::foreign::iri;
use elver_model::vocabulary::{OWL, RDFS};
use elver_model::{Construct, Ontology, Span, Term, Terms};
use elver_support::Groups;
use elver_support::diagnostic::{Diagnostic, Severity};
use elver_support::hash::{Map, Set};

/// A set of the flags below.
type Evidence = u16;

/// Uses that only one kind has.
const OBJECT: Evidence = 1;
const DATA: Evidence = 1 << 1;
const ANNOTATION: Evidence = 1 << 2;
/// A use that no annotation property has.
const LOGICAL: Evidence = 1 << 3;
const HAS_DOMAIN: Evidence = 1 << 4;
/// Uses as a predicate.
const TO_LITERAL: Evidence = 1 << 5;
const TO_RESOURCE: Evidence = 1 << 6;
const FROM_SCHEMA: Evidence = 1 << 7;
const FROM_INDIVIDUAL: Evidence = 1 << 8;
/// It is from a vocabulary that is made for metadata, or has a list or an expression for a value.
const METADATA: Evidence = 1 << 9;

const UNDER_ANNOTATION: Evidence = 1 << 10;

const KINDS: [(Evidence, Construct, &str); 3] = [
    (OBJECT, Construct::ObjectProperty, "an object"),
    (DATA, Construct::DataProperty, "a data"),
    (ANNOTATION, Construct::AnnotationProperty, "an annotation"),
];

const METADATA_NAMESPACES: [&str; 5] = [
    "http://purl.org/dc/",
    "http://www.w3.org/2004/02/skos/core#",
    "http://www.geneontology.org/formats/oboInOwl#",
    "http://purl.obolibrary.org/obo/IAO_",
    "http://purl.org/vocab/vann/",
];

const BUILT_IN_ANNOTATIONS: [(&str, &[&str]); 2] = [
    (RDFS, &["label", "comment", "seeAlso", "isDefinedBy"]),
    (OWL, &["deprecated", "versionInfo", "priorVersion", "backwardCompatibleWith", "incompatibleWith"]),
];

/// No well-formed expression has more triples, and looking no further keeps the work linear.
const EXPRESSION_SIZE: usize = 16;

/// How many inferred kinds are remarked on.
const MAX_REMARKS: usize = 20;

pub fn is_built_in_annotation(iri: &str) -> bool {
    BUILT_IN_ANNOTATIONS
        .iter()
        .any(|(namespace, names)| iri.strip_prefix(namespace).is_some_and(|name| names.contains(&name)))
}

/// Whether it is an annotation property, and no property of another kind.
pub fn is_only_annotation(terms: &Terms, node: Node) -> bool {
    let Node::Iri(iri) = node else { return node == Node::Word(Word::Value) };
    let (is, text) = (|kind| terms.find_entity(kind, iri).is_some(), terms.text(iri));
    (is(Construct::AnnotationProperty) || is_built_in_annotation(text) || is_plain_property(text))
        && !is(Construct::ObjectProperty)
        && !is(Construct::DataProperty)
}

/// Whether `sub rdfs:subPropertyOf sup` puts an object or data property under an annotation property.
pub fn is_under_annotation(terms: &Terms, sub: Node, sup: Node) -> bool {
    let is = |kind| sub.entity(terms, kind).is_some();
    is_only_annotation(terms, sup)
        && (is(Construct::ObjectProperty) || is(Construct::DataProperty))
        && !is(Construct::AnnotationProperty)
}

/// Whether it is the annotation that such a triple is read as, and so can be written as that triple.
pub fn states_under_annotation(terms: &Terms, operands: &[Term]) -> bool {
    matches!(*operands, [property, sub, sup] if terms.text(property).strip_prefix(RDFS) == Some("subPropertyOf")
        && terms.construct(sup) == Construct::Iri
        && is_under_annotation(terms, Node::Iri(sub), Node::Iri(sup)))
}

/// Whether the IRI is declared or built in as a datatype.
pub fn is_datatype(terms: &Terms, iri: Term) -> bool {
    terms.find_entity(Construct::Datatype, iri).is_some() || iri::is_datatype(terms.text(iri))
}

#[inline(never)]
pub fn infer_kinds(graphs: &[(usize, Graph)], ontology: &mut Ontology) {
    let triples = || {
        graphs.iter().flat_map(|(document, graph)| graph.triples().map(move |(_, triple)| (*document, graph, triple)))
    };
    let (properties, groups, places, predicates, seen_cells) = Default::default();
    let mut survey =
        Survey { terms: &ontology.terms, properties, groups, places, predicates, seen_cells, at: Default::default() };
    for (document, graph, triple) in triples() {
        survey.at = (document, triple.span());
        survey.triple(graph, triple);
    }
    if !survey.predicates.is_empty() {
        // A blank node belongs to its document.
        let key = |document, node| (matches!(node, Node::Blank(_)).then_some(document), node);
        let schema: Set<_> = triples()
            .flat_map(|(document, _, triple)| schema_nodes(triple).map(move |node| key(document, node)))
            .collect();
        for (document, subject, predicate) in std::mem::take(&mut survey.predicates) {
            let is_entity = |iri| {
                survey.terms.entities_of(iri).any(|entity| survey.terms.construct(entity) != Construct::NamedIndividual)
            };
            let is_schema =
                schema.contains(&key(document, subject)) || subject.iri(survey.terms).is_some_and(is_entity);
            survey.note(predicate, if is_schema { FROM_SCHEMA } else { FROM_INDIVIDUAL });
        }
    }
    for (number, (iri, (document, span), (_, kind, name))) in survey.conclude().into_iter().enumerate() {
        ontology.terms.entity(kind, iri);
        if number < MAX_REMARKS {
            let message = format!("<{}> is not declared, and is taken to be {name} property", ontology.terms.text(iri));
            let position = ontology.position_in(ontology.documents.get(document), span);
            ontology.diagnostics.push(Diagnostic::new(Severity::Info, "inferred-kind", message).at(position));
        }
    }
}

/// The nodes that a triple shows to be classes, properties, axioms or ontologies.
fn schema_nodes(triple: &Triple) -> impl Iterator<Item = Node> + use<> {
    let (subject, object) = match triple.predicate {
        Node::Word(Word::Type) => (triple.type_word().is_some_and(|word| word != Word::NamedIndividual), true),
        Node::Word(Word::SameAs | Word::DifferentFrom | Word::Value) | Node::Iri(_) => (false, false),
        Node::Word(Word::Argument1 | Word::Argument2) => (true, false),
        Node::Word(word) => (true, !matches!(word, Word::First | Word::HasValue) && !word.names_axiom_part()),
        _ => (false, false),
    };
    [subject.then_some(triple.subject), object.then_some(triple.object)].into_iter().flatten()
}

/// A document, and a span in it.
type Place = (usize, Span);

struct Undeclared {
    iri: Term,
    first_seen: Place,
    evidence: Evidence,
}

struct Survey<'a> {
    terms: &'a Terms,
    properties: Vec<Undeclared>,
    /// Of related properties. The leader holds the evidence of all.
    groups: Groups,
    places: Map<Term, usize>,
    /// The uses of undeclared predicates, each with its document and subject.
    predicates: Vec<(usize, Node, Node)>,
    seen_cells: Set<(usize, Node, Evidence)>,
    at: Place,
}

impl Survey<'_> {
    fn declared(&self, property: Node) -> Evidence {
        match property {
            Node::Iri(iri) if is_built_in_annotation(self.terms.text(iri)) => ANNOTATION,
            Node::Iri(iri) => {
                KINDS.iter().filter(|kind| self.terms.find_entity(kind.1, iri).is_some()).map(|kind| kind.0).sum()
            }
            Node::Blank(_) => OBJECT,
            _ => 0,
        }
    }

    /// Adds to the evidence on a property if it is undeclared, and then returns its leader.
    fn note(&mut self, property: Node, evidence: Evidence) -> Option<usize> {
        let Node::Iri(iri) = property else { return None };
        let text = self.terms.text(iri);
        if self.declared(property) != 0 || is_reserved(text) {
            return None;
        }
        let place = *self.places.entry(iri).or_insert_with(|| {
            let is_metadata = METADATA_NAMESPACES.iter().any(|namespace| text.starts_with(namespace));
            let evidence = if is_metadata { METADATA } else { 0 };
            self.properties.push(Undeclared { iri, first_seen: self.at, evidence });
            self.groups.push()
        });
        let leader = self.groups.find(place);
        self.properties[leader].evidence |= evidence;
        Some(leader)
    }

    fn relate(&mut self, a: Node, b: Node, evidence: Evidence) {
        let leaders = (self.note(a, evidence | self.declared(b)), self.note(b, evidence | self.declared(a)));
        if let (Some(a), Some(b)) = leaders {
            self.properties[a.min(b)].evidence |= self.properties[a.max(b)].evidence;
            self.groups.join(a, b);
        }
    }

    #[inline(never)]
    fn triple(&mut self, graph: &Graph, triple: &Triple) {
        let &Triple { subject, predicate, object, .. } = triple;
        let Node::Word(word) = predicate else {
            let evidence = match object {
                Node::Literal(_) => TO_LITERAL,
                Node::Blank(blank) if graph.has_parts(blank) => TO_RESOURCE | METADATA,
                Node::Word(Word::Nil) => METADATA,
                _ => TO_RESOURCE,
            };
            if self.note(predicate, evidence).is_some() {
                self.predicates.push((self.at.0, subject, predicate));
            }
            return;
        };
        let (property, evidence) = match word {
            // A label is often said to be a data property's superproperty, which does not make that an annotation.
            Word::SubPropertyOf if self.declared(object) == ANNOTATION => (subject, UNDER_ANNOTATION),
            Word::SubPropertyOf => return self.relate(subject, object, 0),
            Word::EquivalentProperty | Word::PropertyDisjointWith => return self.relate(subject, object, LOGICAL),
            Word::InverseOf => return self.relate(subject, object, OBJECT),
            Word::Type => match triple.type_word().map_or(0, |word| constructs(CHARACTERISTICS, word).count()) {
                0 => return,
                1 => (subject, OBJECT),
                _ => (subject, LOGICAL),
            },
            Word::Domain => (subject, HAS_DOMAIN),
            Word::Range if object == Node::Word(Word::Resource) => (subject, 0),
            Word::Range => (subject, self.kind_by_filler(graph, object)),
            Word::OnProperty | Word::AssertionProperty | Word::PropertyPredicate if self.declared(object) == 0 => {
                (object, self.kind_by_parts(graph, subject))
            }
            Word::PropertyChainAxiom => {
                self.note_members(graph, object, OBJECT);
                (subject, OBJECT)
            }
            Word::OnProperties => return self.note_members(graph, object, DATA),
            Word::HasKey => return self.note_members(graph, object, LOGICAL),
            _ => return,
        };
        self.note(property, evidence);
    }

    #[inline(never)]
    fn note_members(&mut self, graph: &Graph, list: Node, evidence: Evidence) {
        let mut cells = vec![list];
        // Lists may share their tails, or never end.
        while let Some(cell) = cells.pop().filter(|&cell| self.seen_cells.insert((self.at.0, cell, evidence))) {
            for (_, triple) in graph.about(cell) {
                match triple.predicate {
                    Node::Word(Word::First) => drop(self.note(triple.object, evidence)),
                    Node::Word(Word::Rest) => cells.push(triple.object),
                    _ => {}
                }
            }
        }
    }

    /// From the other triples of a restriction, an atom or a negative assertion.
    fn kind_by_parts(&self, graph: &Graph, node: Node) -> Evidence {
        let evidence =
            graph.about(node).take(EXPRESSION_SIZE).map(|(_, triple)| match (triple.predicate, triple.object) {
                (Node::Word(Word::SomeValuesFrom | Word::AllValuesFrom), filler) => self.kind_by_filler(graph, filler),
                (Node::Word(Word::HasValue), Node::Literal(_))
                | (Node::Word(Word::OnDataRange | Word::TargetValue), _) => DATA,
                (Node::Word(Word::HasValue | Word::HasSelf | Word::OnClass | Word::TargetIndividual), _) => OBJECT,
                (_, Node::Word(Word::IndividualPropertyAtom)) => OBJECT,
                (_, Node::Word(Word::DatavaluedPropertyAtom)) => DATA,
                _ => 0,
            });
        evidence.fold(LOGICAL, |all, one| all | one)
    }

    fn kind_by_filler(&self, graph: &Graph, filler: Node) -> Evidence {
        if let Node::Iri(iri) = filler {
            return if is_datatype(self.terms, iri) { DATA } else { OBJECT };
        }
        if matches!(filler, Node::Word(word) if word != Word::Resource) {
            return OBJECT;
        }
        let has = |words: &[Word]| {
            let mut triples = graph.about(filler).take(EXPRESSION_SIZE);
            triples.any(|(_, triple)| matches!(triple.type_word().map_or(triple.predicate, Node::Word), Node::Word(word) if words.contains(&word)))
        };
        if has(&[Word::Datatype, Word::OwlDatatype, Word::DataRange, Word::DataComparison, Word::OnDatatype]) {
            DATA
        } else if has(&[Word::Class, Word::OnProperty, Word::ComplementOf, Word::IntersectionOf, Word::UnionOf]) {
            OBJECT
        } else {
            LOGICAL
        }
    }

    #[inline(never)]
    fn conclude(mut self) -> Vec<(Term, Place, (Evidence, Construct, &'static str))> {
        let found = (0..self.properties.len()).filter_map(|place| {
            let leader = self.groups.find(place);
            let kind = kind_from(self.properties[leader].evidence);
            let Undeclared { iri, first_seen, .. } = self.properties[place];
            Some((iri, first_seen, *KINDS.iter().find(|row| row.0 == kind)?))
        });
        found.collect()
    }
}

/// One of the three kinds, or else none or several.
fn kind_from(evidence: Evidence) -> Evidence {
    let has = |flags: Evidence| evidence & flags == flags;
    let by_values = if has(TO_LITERAL) { DATA } else { 0 } | if has(TO_RESOURCE) { OBJECT } else { 0 };
    match evidence & (OBJECT | DATA | ANNOTATION) {
        0 if has(UNDER_ANNOTATION) && !has(LOGICAL) => ANNOTATION,
        0 if has(LOGICAL) || has(HAS_DOMAIN | FROM_INDIVIDUAL) => by_values,
        0 if has(METADATA) || has(FROM_SCHEMA) || has(TO_LITERAL | TO_RESOURCE) => ANNOTATION,
        0 => by_values,
        certain => certain,
    }
}
