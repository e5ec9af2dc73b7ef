//! What a [`Reasoner`](super::Reasoner) answers with. Each type serialises as the npm package returns it.

use elver_model::Gap;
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
    /// Of a [part](crate::Reasoner::part) of an ontology: the constraint that it was cut out with.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub scope: Option<String>,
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

/// The concepts of a constraint, or a page of them.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Selected {
    /// How many there are on all pages.
    pub total: usize,
    /// Those on this page.
    pub iris: Vec<String>,
    /// Where this is false, all that are listed belong to the set, but more may.
    pub complete: bool,
}
