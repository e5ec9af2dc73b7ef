//! The namespaces that Elver knows, and the entities that every ontology has.

use super::{Construct, Term};

pub const OWL: &str = "http://www.w3.org/2002/07/owl#";
pub const RDF: &str = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
pub const RDFS: &str = "http://www.w3.org/2000/01/rdf-schema#";
pub const XSD: &str = "http://www.w3.org/2001/XMLSchema#";
pub const SQWRL: &str = "http://sqwrl.stanford.edu/ontologies/built-ins/";

/// Other tools need absolute IRIs, so a bare name is written for them in this namespace, and read without it.
pub const BARE: &str = "urn:elver:name#";

/// The annotation property that gives a data property its unit, as a UCUM code.
pub const UNIT: &str = "urn:elver:vocabulary#unit";

/// How the names that a question makes up begin.
pub const FRESH: &str = "urn:elver:fresh:";

/// The prefixes that need no declaration.
pub const KNOWN_PREFIXES: [(&str, &str); 4] = [("owl", OWL), ("rdf", RDF), ("rdfs", RDFS), ("xsd", XSD)];

/// Interned first and in this order, each as an IRI and then an entity, which gives the ids below.
pub(super) const BUILT_IN: [(Construct, &str, &str); 9] = [
    (Construct::Class, OWL, "Thing"),
    (Construct::Class, OWL, "Nothing"),
    (Construct::ObjectProperty, OWL, "topObjectProperty"),
    (Construct::ObjectProperty, OWL, "bottomObjectProperty"),
    (Construct::DataProperty, OWL, "topDataProperty"),
    (Construct::DataProperty, OWL, "bottomDataProperty"),
    (Construct::Datatype, RDFS, "Literal"),
    (Construct::Datatype, XSD, "string"),
    (Construct::AnnotationProperty, RDFS, "label"),
];

impl Term {
    pub const THING: Term = Term(1);
    pub const NOTHING: Term = Term(3);
    pub const TOP_OBJECT_PROPERTY: Term = Term(5);
    pub const BOTTOM_OBJECT_PROPERTY: Term = Term(7);
    pub const TOP_DATA_PROPERTY: Term = Term(9);
    pub const BOTTOM_DATA_PROPERTY: Term = Term(11);
    pub const RDFS_LITERAL: Term = Term(13);
    pub const XSD_STRING: Term = Term(15);
    pub const RDFS_LABEL: Term = Term(17);

    /// Whether it is one of the above, or the IRI of one.
    pub fn is_built_in(self) -> bool {
        self.index() < 2 * BUILT_IN.len()
    }
}

/// Whether an IRI is OWL's, RDF's or XML Schema's, and so not an ontology's own.
pub fn is_vocabulary(iri: &str) -> bool {
    KNOWN_PREFIXES.iter().any(|(_, namespace)| iri.starts_with(namespace))
}

/// Whether an IRI begins with a scheme.
pub fn is_absolute(iri: &str) -> bool {
    let scheme = iri.bytes().take_while(|byte| byte.is_ascii_alphanumeric() || b"+-.".contains(byte)).count();
    iri.as_bytes().get(scheme) == Some(&b':') && iri.as_bytes()[0].is_ascii_alphabetic()
}
