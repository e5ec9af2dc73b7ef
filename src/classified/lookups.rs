//! Tables that lead from a prefix, a label or a structure to what has it.
//!
//! Loading builds none of them, and an edit extends those that are built, in proportion to its size. They hold only what
//! is settled, and they keep removed axioms, which are left out on the way out.

use super::retired::Retired;
use elver_io::snomed::Grouping;
use elver_model::terminology::Description;
use elver_model::vocabulary::KNOWN_PREFIXES;
use elver_model::{Axiom, AxiomId, AxiomLists, Construct, Naming, Ontology, Term, Terms};
use elver_support::hash::{self, Map};
use elver_support::{Lists, strides};
use std::sync::Arc;
use std::sync::OnceLock;

type Key = fn(&Terms, Axiom) -> Option<u32>;

const STRUCTURE: Key = |terms, axiom| Some(hash_structure(terms, axiom));
const LABEL: Key = |terms, axiom| Naming::label(terms, axiom).map(|naming| hash_text(terms.text(naming.literal)));

/// Axioms by the hash of a key. Different keys may share a hash.
#[derive(Default)]
struct Hashed {
    /// By hash, the number of its list.
    numbers: Map<u32, u32>,
    lists: AxiomLists,
    /// How many axioms have been entered.
    seen: usize,
}

impl Hashed {
    fn caught_up(mut self, ontology: &Ontology, key: Key) -> Self {
        for id in ontology.axioms_in(std::mem::replace(&mut self.seen, ontology.settled().1)..self.seen) {
            if let Some(hash) = key(&ontology.terms, ontology.axiom(id)) {
                let next = self.numbers.len() as u32;
                self.lists.push(*self.numbers.entry(hash).or_insert(next) as usize, id);
            }
        }
        self
    }

    fn find(&self, hash: u32) -> impl Iterator<Item = AxiomId> {
        self.lists.get(self.numbers.get(&hash).map_or(usize::MAX, |&list| list as usize))
    }
}

/// Extends a part, if it has been built.
pub fn extend<T>(part: &mut OnceLock<T>, caught_up: impl FnOnce(T) -> T) {
    *part = part.take().map(caught_up).map_or_else(OnceLock::new, OnceLock::from);
}

fn hash_text(text: &str) -> u32 {
    (hash::of_bytes(text.as_bytes()) >> 32) as u32
}

/// An annotation's value takes part, so that a subject with very many of them does not make one long list.
pub fn hash_structure(terms: &Terms, axiom: Axiom) -> u32 {
    let value = if axiom.construct == Construct::AnnotationAssertion { terms.text(axiom.operands[2]) } else { "" };
    axiom.structure_hash() ^ hash_text(value)
}

#[derive(Default)]
pub struct Lookups {
    /// The user's prefixes, and their namespaces.
    pub own_prefixes: Vec<(String, String)>,
    /// Whether a question may use a name that the ontology lacks.
    pub allows_unknown: bool,
    documents: usize,
    /// Those of the first `documents`. Two documents may give one prefix different namespaces.
    prefixes: Vec<(String, String)>,
    structures: OnceLock<Hashed>,
    labels: OnceLock<Hashed>,
    retired: OnceLock<Retired>,
    grouping: OnceLock<Arc<Grouping>>,
    /// By the index of a concept's `Iri`.
    descriptions: OnceLock<Lists<u32>>,
}

impl Lookups {
    pub fn new(own_prefixes: Vec<(String, String)>, allows_unknown: bool) -> Self {
        Self { own_prefixes, allows_unknown, ..Self::default() }
    }

    /// Follows an ontology that has just been settled.
    pub fn catch_up(&mut self, ontology: &Ontology) {
        let new = &ontology.documents[std::mem::replace(&mut self.documents, ontology.documents.len())..];
        self.prefixes.extend(new.iter().flat_map(|document| &document.prefixes).cloned());
        extend(&mut self.structures, |table| table.caught_up(ontology, STRUCTURE));
        extend(&mut self.labels, |table| table.caught_up(ontology, LABEL));
        extend(&mut self.retired, |retired| retired.caught_up(ontology));
        extend(&mut self.grouping, |grouping| Arc::unwrap_or_clone(grouping).caught_up(ontology).into());
    }

    /// What the documents mean by a prefix, the first one's meaning first.
    pub fn namespaces<'a>(&'a self, prefix: &'a str) -> impl Iterator<Item = &'a str> {
        let declared = self.prefixes.iter().map(|(prefix, namespace)| (&**prefix, &**namespace));
        declared.chain(KNOWN_PREFIXES).filter(move |&(other, _)| other == prefix).map(|(_, namespace)| namespace)
    }

    /// Each way to write an IRI with a declared prefix.
    pub fn prefixed(&self, iri: &str) -> Vec<String> {
        let shorten =
            |(prefix, namespace): &(String, String)| Some([prefix, ":", iri.strip_prefix(namespace)?].concat());
        self.prefixes.iter().filter_map(shorten).collect()
    }

    /// These axioms have been added, removed or put back.
    pub fn note_edit(&mut self, axioms: &[AxiomId]) {
        if self.grouping.get().is_some_and(|grouping| axioms.iter().any(|&id| grouping.has_seen(id))) {
            self.grouping.take();
        }
    }

    pub fn grouping(&self, ontology: &Ontology) -> Arc<Grouping> {
        self.grouping.get_or_init(|| Grouping::default().caught_up(ontology.stated()).into()).clone()
    }

    pub fn retired(&self, ontology: &Ontology) -> &Retired {
        self.retired.get_or_init(|| Retired::default().caught_up(ontology.stated()))
    }

    /// The places of a concept's descriptions in the release's table.
    #[inline]
    pub fn description_rows(&self, ontology: &Ontology, iri: Term) -> &[u32] {
        let lists = self.descriptions.get_or_init(|| {
            let iris = strides::filter_map(&ontology.terminology.descriptions, |it| Some(it.concept.index() as u32));
            Lists::places_by_key(iris.iter().max().map_or(0, |&last| last as usize + 1), &iris)
        });
        if iri.index() < lists.count() { lists.get(iri.index() as u32) } else { &[] }
    }

    pub fn descriptions<'a>(&'a self, ontology: &'a Ontology, iri: Term) -> impl Iterator<Item = Description> {
        self.description_rows(ontology, iri).iter().map(|&row| ontology.terminology.descriptions[row as usize])
    }

    /// Whether the entity is deprecated and no logical axiom mentions it, so that it has no place in the hierarchy.
    pub fn is_obsolete(&self, ontology: &Ontology, entity: Term) -> bool {
        self.retired(ontology).is_deprecated(ontology, ontology.terms.iri_of(entity))
            && !is_in_logical_axiom(ontology, entity)
    }

    /// The settled axioms with this one's structure, removed ones included. Newest first.
    pub fn alike(&self, ontology: &Ontology, axiom: Axiom) -> Vec<AxiomId> {
        let table = self.structures.get_or_init(|| Hashed::default().caught_up(ontology, STRUCTURE));
        let candidates = table.find(hash_structure(&ontology.terms, axiom));
        candidates.filter(|&id| ontology.axiom(id).same_structure(&axiom, &ontology.terms)).collect()
    }

    /// The `Iri`s with this label, in any language.
    pub fn labelled(&self, ontology: &Ontology, text: &str) -> Vec<Term> {
        let (terms, table) =
            (&ontology.terms, self.labels.get_or_init(|| Hashed::default().caught_up(ontology, LABEL)));
        let candidates = table.find(hash_text(text)).filter(|&id| !ontology.is_removed(id));
        let labels = candidates.filter_map(|id| Naming::label(terms, ontology.axiom(id)));
        labels.filter(|naming| terms.text(naming.literal) == text).map(|naming| naming.iri).collect()
    }
}

pub fn is_in_logical_axiom(ontology: &Ontology, entity: Term) -> bool {
    ontology.mentions(entity).any(|id| ontology.axiom(id).construct.is_logical_axiom())
}

/// The settled `Iri`s with this local name.
pub fn locally_named(ontology: &Ontology, name: &str) -> Vec<Term> {
    let mut iris = ontology.stated().terms.locally_named(name);
    iris.retain(|iri| iri.index() < ontology.settled().0);
    iris
}
