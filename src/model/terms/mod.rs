//! Names, literals and expressions, interned in flat arenas.
//!
//! Two terms are structurally equal, operand order aside, exactly when their ids are equal; the one exception is
//! [`Terms::annotation_literal`]. A term's operands have smaller ids than the term, and keep the order in which they
//! were first written. Readers bound the nesting by [`MAX_NESTING`], so walking a term may recurse.
//!
//! The terms may be a layer over a shared base, which they read and never change.

mod building;
mod interning;
mod keys;
mod layers;
mod restoring;
mod term;
#[cfg(test)]
mod tests;

pub(super) use keys::{same_operands, structure_hash};
pub use restoring::{Kinds, Restorer};
pub use term::Term;

use super::Construct;
use super::census::Census;
use super::local_names::LocalNames;
use super::table::Table;
use elver_support::hash::Map;
use elver_support::strides;
use keys::Pair;
use std::sync::{Arc, OnceLock};

/// The deepest nesting of expressions that any reader accepts.
pub const MAX_NESTING: usize = 500;

#[derive(Clone, Copy)]
struct Node {
    /// A range of `text` for a leaf, of `operands` otherwise. An entity repeats its IRI's.
    start: u32,
    len: u32,
    /// A literal's datatype or language. An IRI and its entities form a ring through this.
    link: Term,
}

/// The sizes of the arenas at some moment.
#[derive(Clone, Copy)]
pub(super) struct TermsMark {
    /// With those of the base.
    pub count: usize,
    nodes: usize,
    operands: usize,
    text: usize,
}

#[derive(Default)]
struct Expressions {
    /// Those with two operands, which are most of them. Finding one here reads no arena.
    pairs: Table<Pair>,
    others: Table<u32>,
}

#[derive(Default)]
pub struct Terms {
    /// Apart from the nodes, so that asking what a term is seldom waits for memory.
    constructs: Vec<Construct>,
    /// Of all the terms that this layer ever had.
    census: Census,
    nodes: Vec<Node>,
    operands: Vec<Term>,
    text: String,
    leaves: Table<u32>,
    /// Made on first use, which for restored terms may never come.
    expressions: OnceLock<Expressions>,
    local_names: OnceLock<LocalNames>,
    /// It has the terms below `first`, and no base of its own.
    base: Option<Arc<Terms>>,
    first: usize,
    /// The links of those IRIs of the base that have an entity in this layer.
    puns: Map<Term, Term>,
}

impl Terms {
    /// One more than the greatest [`Term::index`].
    #[inline]
    pub fn count(&self) -> usize {
        self.first + self.nodes.len()
    }

    /// Every term, operands before what holds them.
    pub fn all(&self) -> impl DoubleEndedIterator<Item = Term> + use<> {
        (0..self.count() as u32).map(Term)
    }

    /// Those whose construct is wanted, in order. It is much the quicker way through a large ontology.
    pub fn select(&self, wanted: impl Fn(Construct) -> bool) -> Vec<Term> {
        self.select_by(&wanted)
    }

    fn select_by(&self, wanted: &dyn Fn(Construct) -> bool) -> Vec<Term> {
        let mut selected = self.base.as_ref().map_or_else(Vec::new, |base| base.select_by(wanted));
        let Some(wanted) = self.census.part(wanted) else { return selected };
        strides::for_each_index(self.constructs.len(), |at| {
            if wanted.has(self.constructs[at]) {
                selected.push(Term((self.first + at) as u32));
            }
        });
        selected
    }

    pub(crate) fn reserve(&mut self, terms: usize, text: usize) {
        self.constructs.reserve(terms);
        self.nodes.reserve(terms);
        self.operands.reserve(terms);
        self.text.reserve(text);
    }

    /// The term with this index.
    #[inline]
    pub fn at(&self, index: usize) -> Term {
        debug_assert!(index < self.count());
        Term(index as u32)
    }

    /// The terms with these indexes.
    pub fn range(&self, indexes: std::ops::Range<usize>) -> impl Iterator<Item = Term> + use<> {
        (indexes.start as u32..indexes.end.min(self.count()) as u32).map(Term)
    }

    #[inline]
    pub fn construct(&self, term: Term) -> Construct {
        let (layer, at) = self.layer(term);
        layer.constructs[at]
    }

    /// Empty for a leaf.
    #[inline]
    pub fn operands(&self, term: Term) -> &[Term] {
        let (layer, at) = self.layer(term);
        if layer.constructs[at].is_leaf() {
            return &[];
        }
        let Node { start, len, .. } = layer.nodes[at];
        &layer.operands[start as usize..][..len as usize]
    }

    /// An IRI's or entity's full IRI, a literal's lexical form, or another leaf's text. Empty for an expression.
    #[inline]
    pub fn text(&self, term: Term) -> &str {
        let (layer, at) = self.layer(term);
        let Node { start, len, .. } = layer.nodes[at];
        if layer.constructs[at].is_leaf() { &layer.text[start as usize..(start + len) as usize] } else { "" }
    }

    /// A literal's `Datatype`, or its `Language` where it has a tag.
    #[inline]
    pub fn literal_type(&self, literal: Term) -> Term {
        self.node(literal).link
    }

    /// Of a cardinality.
    pub fn is_zero(&self, number: Term) -> bool {
        self.text(number).bytes().all(|digit| digit == b'0')
    }

    /// A literal's language tag.
    pub fn language(&self, literal: Term) -> Option<&str> {
        let tag = self.literal_type(literal);
        (self.construct(tag) == Construct::Language).then(|| self.text(tag))
    }

    /// The `Iri` of an entity. Any other term is returned as it is.
    #[inline]
    pub fn iri_of(&self, mut term: Term) -> Term {
        while self.construct(term).is_entity() {
            term = self.node(term).link;
        }
        term
    }

    /// The entities that an `Iri` names: several where it is punned.
    #[inline]
    pub fn entities_of(&self, iri: Term) -> impl Iterator<Item = Term> {
        let entity = move |next: Term| (next != iri).then_some(next);
        std::iter::successors(entity(self.newest_of(iri)), move |&term| entity(self.node(term).link))
    }

    #[inline]
    pub fn find_entity(&self, kind: Construct, iri: Term) -> Option<Term> {
        self.entities_of(iri).find(|&entity| self.construct(entity) == kind)
    }

    /// The layer that has the term, and its place there.
    #[inline(always)]
    fn layer(&self, term: Term) -> (&Terms, usize) {
        let at = term.index().wrapping_sub(self.first);
        if at < self.constructs.len() {
            (self, at)
        } else {
            (self.base.as_deref().expect("no such term"), term.index())
        }
    }

    #[inline]
    fn node(&self, term: Term) -> Node {
        let (layer, at) = self.layer(term);
        layer.nodes[at]
    }

    /// The link of an `Iri`: its newest entity, or itself.
    #[inline]
    fn newest_of(&self, iri: Term) -> Term {
        let pun = if iri.index() < self.first { strides::cold(|| self.puns.get(&iri)) } else { None };
        pun.copied().unwrap_or_else(|| self.node(iri).link)
    }

    /// Adds the parts of a class that are no intersections themselves, in order.
    pub fn conjuncts(&self, class: Term, found: &mut Vec<Term>) {
        match self.construct(class) {
            Construct::ObjectIntersectionOf => {
                self.operands(class).iter().for_each(|&part| self.conjuncts(part, found))
            }
            _ => found.push(class),
        }
    }

    /// Calls `visit` on `term` and everything inside it, outermost first.
    pub fn walk(&self, term: Term, visit: &mut dyn FnMut(Term)) {
        visit(term);
        for &operand in self.operands(term) {
            self.walk(operand, visit);
        }
    }
}
