//! What a [`Reasoner`](super::Reasoner) answers with. Each type serialises as the npm package returns it.

use elver_model::{Construct, Gap};
use elver_support::diagnostic::{Diagnostic, Position};
use serde::Serialize;

/// `Some(true)` is proved, `Some(false)` is refuted, and `None` is "not decided".
pub type Answer = Option<bool>;

/// What is known of an ontology as a whole.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Status {
    /// Whether it has a model.
    pub consistent: Answer,
    /// Where this is false, all that is listed holds but more may, and the diagnostics say why.
    pub complete: bool,
    /// The classes that can have no member, sorted, without owl:Nothing.
    pub unsatisfiable: Vec<String>,
    /// What the readers and the reasoner remarked on.
    pub diagnostics: Vec<Diagnostic>,
    /// What [`Options::ignore`](crate::Options::ignore) asked to do without. All answers are about the rest.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub ignored: Vec<Gap>,
}

/// The inferred class hierarchy.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Hierarchy {
    /// Whether the ontology is consistent and the hierarchy complete.
    #[serde(flatten)]
    pub status: Status,
    /// owl:Thing, then the others sorted by IRI. Empty where the ontology is inconsistent.
    pub nodes: Vec<Node>,
}

/// One set of equivalent satisfiable classes.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Node {
    /// The bytewise smallest of them, or owl:Thing.
    pub iri: String,
    /// That class's label.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub label: Option<String>,
    /// The others, sorted.
    pub equivalents: Vec<String>,
    /// The `iri` of each direct parent, sorted; owl:Thing for a root.
    pub parents: Vec<String>,
}

/// What the first document calls the ontology.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Header {
    /// The ontology's IRI.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub iri: Option<String>,
    /// The IRI of this version.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub version_iri: Option<String>,
}

/// How much an ontology holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Size {
    /// Its named classes, without owl:Thing and owl:Nothing.
    pub classes: usize,
    /// Its named individuals.
    pub individuals: usize,
    /// Its logical axioms: not declarations or annotations.
    pub axioms: usize,
}

/// How one class stands to another, in the words of FHIR's `$subsumes`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Comparison {
    /// Each subsumes the other.
    Equivalent,
    /// The first is strictly above the second.
    Subsumes,
    /// The first is strictly below the second.
    SubsumedBy,
    /// Neither subsumes the other.
    NotSubsumed,
}

/// An axiom in two syntaxes, each of which reads back.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Axiom {
    /// In functional syntax, with full IRIs.
    pub functional: String,
    /// In the readable syntax.
    pub readable: String,
    /// Where it was stated.
    #[serde(flatten)]
    pub position: Position,
}

/// What an edit did.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Change {
    /// The axioms that were added or removed.
    pub changed: Vec<Axiom>,
    /// The warnings that the edit brought.
    pub diagnostics: Vec<Diagnostic>,
}

/// A kind of named entity.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "camelCase")]
pub enum Kind {
    /// A class.
    Class,
    /// A property whose values are individuals.
    ObjectProperty,
    /// A property whose values are literals.
    DataProperty,
    /// A property with no logical meaning.
    AnnotationProperty,
    /// A named individual.
    Individual,
    /// A datatype.
    Datatype,
}

impl Kind {
    pub(crate) const ALL: [Kind; 6] = [
        Kind::Class,
        Kind::ObjectProperty,
        Kind::DataProperty,
        Kind::AnnotationProperty,
        Kind::Individual,
        Kind::Datatype,
    ];

    pub(crate) fn construct(self) -> Construct {
        use Construct::*;
        [Class, ObjectProperty, DataProperty, AnnotationProperty, NamedIndividual, Datatype][self as usize]
    }
}

/// All that a tree row or a concept page shows of one name.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Entity {
    /// The full IRI.
    pub iri: String,
    /// The shortest form that names nothing else, such as `GO:0008150` or `73211009`.
    pub id: String,
    /// Several where the name is punned; none where it is only annotated.
    pub kinds: Vec<Kind>,
    /// Its best label.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub label: Option<String>,
    /// Of a SNOMED CT concept: the words in brackets that end its fully specified name, such as `disorder`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub semantic_tag: Option<String>,
    /// Whether it is marked `owl:deprecated`.
    pub deprecated: bool,
    /// Of an obsolete term: what the ontology offers in its place.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub replacements: Vec<Replacement>,
    /// A class's direct parents, an individual's direct types, or a property's stated super-properties.
    pub parents: Vec<Parent>,
    /// The classes equivalent to a class, or the properties stated to be equivalent to a property.
    pub equivalents: Vec<String>,
    /// The number of a class's direct children, or of a property's stated sub-properties.
    pub child_count: usize,
    /// In the order in which they were stated.
    pub annotations: Vec<Annotation>,
}

/// What an ontology offers in place of an obsolete [`Entity`].
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Replacement {
    /// `replaced_by`, or `consider` where someone must judge whether it fits.
    pub association: &'static str,
    /// The full IRI.
    pub target: String,
}

/// One of an [`Entity`]'s parents.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Parent {
    /// The full IRI.
    pub iri: String,
    /// Whether an axiom names it as a parent, on its own or in an intersection.
    pub stated: bool,
}

/// One of an [`Entity`]'s annotations.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Annotation {
    /// The property's full IRI.
    pub property: String,
    /// A literal's text, or an IRI.
    pub value: String,
    /// The literal's language tag, in lower case.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub language: Option<String>,
}

/// An entity that a search found.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Match {
    /// The full IRI.
    pub iri: String,
    /// Its best label.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub label: Option<String>,
    /// The label, synonym or id in which the words were found.
    pub matched: String,
}
