//! What a SNOMED CT release says beyond its axioms, as typed tables. They are empty without a release.

use super::Term;
use super::refsets::Refset;
use elver_support::Deferred;
use elver_support::diagnostic::Diagnostic;
use std::fmt::Display;
use std::iter::successors;

pub use super::concept_id::ConceptId;

/// The time of a row that has no date.
pub const UNPUBLISHED: u32 = u32::MAX;

/// As RF2 writes it.
pub fn date_text(time: u32) -> String {
    if time == UNPUBLISHED { String::new() } else { time.to_string() }
}

/// What a concept's latest row says.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Concept {
    pub id: ConceptId,
    pub iri: Term,
    /// The `Iri` of its module.
    pub module: Term,
    /// As YYYYMMDD, or [`UNPUBLISHED`].
    pub effective_time: u32,
    pub active: bool,
    /// Its definition status: sufficiently defined, or else primitive.
    pub defined: bool,
}

/// A description. An edition has over a million, so it is packed, and shares what is the same for many.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(Rust, packed(4))]
pub struct Description {
    pub id: u64,
    /// The concept's `Iri`.
    pub concept: Term,
    /// A literal.
    pub term: Term,
    /// In [`Terminology::usages`].
    pub usage: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Usage {
    /// Such as the concept for a synonym.
    pub type_id: ConceptId,
    /// A `Language`.
    pub language: Term,
    /// In [`Terminology::acceptabilities`].
    pub acceptability: Option<u32>,
    pub module: ConceptId,
    /// As a concept's.
    pub effective_time: u32,
    pub case_significance: ConceptId,
    pub active: bool,
}

/// What one language reference set says of a description, as the head of a list.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Acceptability {
    pub refset: ConceptId,
    /// Or else acceptable.
    pub preferred: bool,
    pub next: Option<u32>,
}

#[derive(Default)]
pub struct Terminology {
    /// Sorted by `Iri`.
    pub concepts: Vec<Concept>,
    pub descriptions: Deferred<Vec<Description>>,
    pub usages: Vec<Usage>,
    pub acceptabilities: Vec<Acceptability>,
    /// An axiom's index and the `Iri` of the concept whose row it came from, sorted.
    pub subjects: Vec<(u32, Term)>,
    /// The `Iri`s of the attributes that the release's concept model never groups, sorted, where it names any.
    pub never_grouped: Option<Vec<Term>>,
    /// A class with each role group that was made for one of its stated relationships in group 0, sorted.
    pub unnumbered: Vec<(Term, Term)>,
    /// All but the language and OWL reference sets, sorted by id.
    pub refsets: Deferred<Vec<Refset>>,
    /// Whether a file of members could not be read.
    pub lacks_members: bool,
    /// The module that names the edition, and the edition's date.
    pub edition: Option<(ConceptId, u32)>,
}

pub fn in_concept(diagnostic: Diagnostic, id: impl Display) -> Diagnostic {
    Diagnostic { message: format!("concept {id}: {}", diagnostic.message), ..diagnostic }
}

impl Terminology {
    pub fn concept(&self, iri: Term) -> Option<&Concept> {
        Some(&self.concepts[self.concepts.binary_search_by_key(&iri, |concept| concept.iri).ok()?])
    }

    pub fn is_release(&self) -> bool {
        self.edition.is_some()
    }

    /// The places in `refsets` of the tables of this reference set. It has several where its files differ in columns.
    pub fn tables_of(&self, id: ConceptId) -> std::ops::Range<usize> {
        self.refsets.partition_point(|it| it.id < id)..self.refsets.partition_point(|it| it.id <= id)
    }

    pub fn is_inactive(&self, iri: Term) -> bool {
        self.concept(iri).is_some_and(|concept| !concept.active)
    }

    /// The `Iri` of the concept whose row the axiom with this index came from.
    pub fn subject(&self, axiom: usize) -> Option<Term> {
        Some(self.subjects[self.subjects.binary_search_by_key(&axiom, |row| row.0 as usize).ok()?].1)
    }

    /// The list that starts there.
    pub fn acceptability(&self, first: Option<u32>) -> impl Iterator<Item = Acceptability> {
        let at = |index: u32| self.acceptabilities[index as usize];
        successors(first.map(at), move |last| last.next.map(at))
    }
}
