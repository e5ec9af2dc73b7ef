//! Names, literals and expressions, interned in flat arenas.
//!
//! Two terms are structurally equal, operand order aside, exactly when their ids are equal; the one exception is
//! [`Terms::annotation_literal`]. A term's operands have smaller ids than the term, and keep the order in which they
//! were first written. Readers bound the nesting by [`MAX_NESTING`], so walking a term may recurse.

use super::Construct;
use super::local_names::LocalNames;
use super::table::{Key, Table};
use crate::{hash, sort};
use std::hint::black_box;
use std::sync::{Mutex, MutexGuard, PoisonError};

/// The deepest nesting of expressions that any reader accepts.
pub const MAX_NESTING: usize = 500;

/// An IRI, entity, literal or expression.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Term(pub(super) u32);

impl Term {
    pub(super) const NONE: Term = Term(u32::MAX);

    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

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
    nodes: usize,
    operands: usize,
    text: usize,
}

#[derive(Default)]
pub struct Terms {
    /// Apart from the nodes, so that asking what a term is seldom waits for memory.
    constructs: Vec<Construct>,
    nodes: Vec<Node>,
    operands: Vec<Term>,
    text: String,
    by_hash: Table<u32>,
    /// The expressions with two operands, which are most of them. Finding one here reads no arena.
    pairs: Table<Pair>,
    local_names: Mutex<LocalNames>,
}

/// A construct and two operands, which are sorted where their order does not matter.
#[derive(Clone, Copy, Default, PartialEq)]
struct Pair(u32, u32, u32);

impl Pair {
    #[inline]
    fn new(construct: Construct, Term(a): Term, Term(b): Term) -> Self {
        let (a, b) = if construct.ordered(2) == 0 && a > b { (b, a) } else { (a, b) };
        Self(construct as u32, a, b)
    }
}

impl Key for Pair {
    #[inline]
    fn hash(self) -> u32 {
        (mix(u64::from(self.1) << 32 | u64::from(self.2 ^ self.0 << 24)) >> 32) as u32
    }
}

#[inline]
fn mix(x: u64) -> u64 {
    let x = (x ^ x >> 32).wrapping_add(1).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    (x ^ x >> 29).wrapping_mul(0xBF58_476D_1CE4_E5B9)
}

/// As `==`, but a word at a time: in wasm that is a call to a `memcmp` which goes byte by byte.
#[inline]
pub fn same_bytes(a: &[u8], b: &[u8]) -> bool {
    let word = |bytes: &[u8; 8]| u64::from_le_bytes(*bytes);
    match (a.last_chunk(), b.last_chunk()) {
        _ if a.len() != b.len() => false,
        (Some(x), Some(y)) => {
            word(x) == word(y) && a.as_chunks().0.iter().zip(b.as_chunks().0).all(|(x, y)| word(x) == word(y))
        }
        _ => a.iter().zip(b).all(|(x, y)| x == y),
    }
}

#[inline]
fn leaf_hash(construct: Construct, text: &[u8], link: Term) -> u32 {
    (mix(hash::of_bytes(text) ^ u64::from(link.0 ^ construct as u32)) >> 32) as u32
}

/// A hash that ignores the order of operands wherever the construct does.
#[cfg_attr(tuned, optimize(speed))]
pub(super) fn structure_hash(construct: Construct, operands: &[Term]) -> u32 {
    let (ordered, unordered) = operands.split_at(construct.ordered(operands.len()));
    let hash = ordered.iter().fold(mix(construct as u64), |hash, term| mix(hash ^ u64::from(term.0)));
    (unordered.iter().fold(hash, |hash, term| hash.wrapping_add(mix(term.0.into()))) >> 32) as u32
}

#[cfg_attr(tuned, optimize(speed))]
pub(super) fn same_operands(construct: Construct, a: &[Term], b: &[Term]) -> bool {
    let ordered = construct.ordered(a.len());
    let sorted = |terms: &[Term]| {
        let mut terms = terms.to_vec();
        sort::ascending(&mut terms[ordered..]);
        terms
    };
    let sum = |terms: &[Term]| terms.iter().fold(0u32, |sum, term| sum.wrapping_add(term.0));
    a.len() == b.len() && (a.iter().eq(b) || ordered < a.len() && sum(a) == sum(b) && sorted(a) == sorted(b))
}

/// The term right after the newest of these. An expression that lies there, as most nested ones do, is in no table.
#[inline]
fn after(operands: &[Term]) -> Term {
    Term(operands.iter().fold(0, |next, operand| next.max(operand.0 + 1)))
}

impl Terms {
    /// One more than the greatest [`Term::index`].
    #[inline]
    pub fn count(&self) -> usize {
        self.nodes.len()
    }

    /// Every term, operands before what holds them.
    pub fn all(&self) -> impl DoubleEndedIterator<Item = Term> + use<> {
        (0..self.nodes.len() as u32).map(Term)
    }

    /// The term with this index.
    #[inline]
    pub fn at(&self, index: usize) -> Term {
        debug_assert!(index < self.count());
        Term(index as u32)
    }

    /// The terms with these indexes.
    pub fn range(&self, indexes: std::ops::Range<usize>) -> impl Iterator<Item = Term> + use<> {
        (indexes.start as u32..indexes.end.min(self.nodes.len()) as u32).map(Term)
    }

    #[inline]
    pub fn construct(&self, term: Term) -> Construct {
        self.constructs[term.index()]
    }

    /// Empty for a leaf.
    #[inline]
    pub fn operands(&self, term: Term) -> &[Term] {
        if self.construct(term).is_leaf() {
            return &[];
        }
        let Node { start, len, .. } = self.nodes[term.index()];
        &self.operands[start as usize..][..len as usize]
    }

    /// An IRI's or entity's full IRI, a literal's lexical form, or another leaf's text. Empty for an expression.
    #[inline]
    #[cfg_attr(tuned, optimize(speed))]
    pub fn text(&self, term: Term) -> &str {
        let Node { start, len, .. } = self.nodes[term.index()];
        if self.construct(term).is_leaf() { &self.text[start as usize..(start + len) as usize] } else { "" }
    }

    /// A leaf's text.
    #[inline]
    fn bytes(&self, leaf: Term) -> &[u8] {
        let Node { start, len, .. } = self.nodes[leaf.index()];
        &self.text.as_bytes()[start as usize..][..len as usize]
    }

    /// A literal's `Datatype`, or its `Language` where it has a tag.
    #[inline]
    pub fn literal_type(&self, literal: Term) -> Term {
        self.nodes[literal.index()].link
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
            term = self.nodes[term.index()].link;
        }
        term
    }

    /// The entities that an `Iri` names: several where it is punned.
    #[inline]
    pub fn entities_of(&self, iri: Term) -> impl Iterator<Item = Term> {
        let next = move |term: &Term| Some(self.nodes[term.index()].link).filter(|&next| next != iri);
        std::iter::successors(next(&iri), next)
    }

    pub fn find_iri(&self, text: &str) -> Option<Term> {
        self.find_leaf(Self::iri_hash(text.as_bytes()), Construct::Iri, text.as_bytes(), Term::NONE)
    }

    #[inline]
    pub fn iri_hash(text: &[u8]) -> u32 {
        leaf_hash(Construct::Iri, text, Term::NONE)
    }

    /// For each hash, the one term that is likely to be that IRI, if any is; [`Self::is_iri`] tells. All are
    /// fetched into the processor's cache together, so that the waits for memory overlap.
    #[inline]
    pub fn guess_iris(&self, hashes: &[u32], guesses: &mut Vec<Term>) {
        black_box(hashes.iter().fold(0, |sum, &hash| sum ^ self.by_hash.touch(hash)));
        guesses.clear();
        hashes.iter().for_each(|&hash| guesses.push(self.by_hash.find(hash, |_| true).unwrap_or(Term::THING)));
        let byte = |at: u32| self.text.as_bytes().get(at as usize).copied().unwrap_or(0);
        let ends = |Node { start, len, .. }| byte(start) ^ byte(start + len);
        black_box(guesses.iter().fold(0, |sum, term| sum ^ ends(self.nodes[term.index()])));
    }

    #[inline]
    pub fn is_iri(&self, term: Term, text: &[u8]) -> bool {
        self.construct(term) == Construct::Iri && same_bytes(self.bytes(term), text)
    }

    #[inline]
    pub fn find_entity(&self, kind: Construct, iri: Term) -> Option<Term> {
        self.entities_of(iri).find(|&entity| self.construct(entity) == kind)
    }

    pub(super) fn local_names(&self) -> MutexGuard<'_, LocalNames> {
        self.local_names.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Calls `visit` on `term` and everything inside it, outermost first.
    #[cfg_attr(tuned, optimize(speed))]
    pub fn walk(&self, term: Term, visit: &mut dyn FnMut(Term)) {
        visit(term);
        for &operand in self.operands(term) {
            self.walk(operand, visit);
        }
    }

    pub fn iri(&mut self, text: &str) -> Term {
        self.leaf(Construct::Iri, text)
    }

    /// An `Iri`, `AnonymousIndividual`, `Language`, `Number` or `Variable`.
    pub fn leaf(&mut self, construct: Construct, text: &str) -> Term {
        self.intern_leaf(construct, text, Term::NONE)
    }

    /// The entity of this kind with this `Iri`.
    #[cfg_attr(tuned, optimize(speed))]
    pub fn entity(&mut self, kind: Construct, iri: Term) -> Term {
        self.find_entity(kind, iri).unwrap_or_else(|| {
            let entity = self.push(kind, self.nodes[iri.index()]);
            self.nodes[iri.index()].link = entity;
            entity
        })
    }

    /// The entity of this kind with this full IRI.
    pub fn named(&mut self, kind: Construct, iri: &str) -> Term {
        let iri = self.iri(iri);
        self.entity(kind, iri)
    }

    /// `literal_type` is a `Datatype` (xsd:string for a plain string) or a `Language`.
    pub fn literal(&mut self, lexical: &str, literal_type: Term) -> Term {
        self.intern_leaf(Construct::Literal, lexical, literal_type)
    }

    /// The value of an `AnnotationAssertion`. Such values are many and rarely repeat, so it is not interned.
    pub fn annotation_literal(&mut self, lexical: &str, literal_type: Term) -> Term {
        self.push_leaf(Construct::Literal, lexical, literal_type)
    }

    /// An expression. The operands must fit the construct's [shape](Construct::shape), except that a set may be smaller
    /// than OWL demands, though never empty where OWL demands a member.
    #[cfg_attr(tuned, optimize(speed))]
    pub fn expression(&mut self, construct: Construct, operands: &[Term]) -> Term {
        let same = |term| self.construct(term) == construct && same_operands(construct, self.operands(term), operands);
        let (next, new) = (after(operands), Term(self.count() as u32));
        let found = match operands {
            _ if next == new => None,
            _ if same(next) => Some(next),
            &[a, b] => self.pairs.find(Pair::new(construct, a, b), |_| true),
            _ => self.by_hash.find(structure_hash(construct, operands), same),
        };
        if let Some(term) = found {
            return term;
        }
        self.push(construct, Node { start: self.operands.len() as u32, len: operands.len() as u32, link: Term::NONE });
        operands.iter().for_each(|&operand| self.operands.push(operand));
        match operands {
            _ if next == new => {}
            &[a, b] => self.pairs.insert(Pair::new(construct, a, b), new),
            _ => self.by_hash.insert(structure_hash(construct, operands), new),
        }
        new
    }

    /// Brings the place where such an expression would be found into the processor's cache.
    #[inline]
    pub fn warm_pair(&self, construct: Construct, a: Term, b: Term) -> u32 {
        self.pairs.touch(Pair::new(construct, a, b)) ^ self.construct(a.max(b)) as u32
    }

    /// What tells a leaf from another with the same text.
    #[inline]
    fn qualifier(&self, term: Term) -> Term {
        if self.construct(term) == Construct::Literal { self.literal_type(term) } else { Term::NONE }
    }

    #[inline]
    fn find_leaf(&self, hash: u32, construct: Construct, text: &[u8], link: Term) -> Option<Term> {
        self.by_hash.find(hash, |term| {
            self.construct(term) == construct && self.qualifier(term) == link && same_bytes(self.bytes(term), text)
        })
    }

    #[cfg_attr(tuned, optimize(speed))]
    fn intern_leaf(&mut self, construct: Construct, text: &str, link: Term) -> Term {
        let hash = leaf_hash(construct, text.as_bytes(), link);
        self.find_leaf(hash, construct, text.as_bytes(), link).unwrap_or_else(|| {
            let link = if construct == Construct::Iri { Term(self.nodes.len() as u32) } else { link };
            let term = self.push_leaf(construct, text, link);
            self.by_hash.insert(hash, term);
            term
        })
    }

    #[cfg_attr(tuned, optimize(speed))]
    fn push_leaf(&mut self, construct: Construct, text: &str, link: Term) -> Term {
        let start = self.text.len() as u32;
        self.text.push_str(text);
        self.push(construct, Node { start, len: text.len() as u32, link })
    }

    #[inline]
    fn push(&mut self, construct: Construct, node: Node) -> Term {
        self.constructs.push(construct);
        self.nodes.push(node);
        Term(self.nodes.len() as u32 - 1)
    }

    pub(super) fn mark(&self) -> TermsMark {
        TermsMark { nodes: self.nodes.len(), operands: self.operands.len(), text: self.text.len() }
    }

    pub(super) fn roll_back(&mut self, mark: TermsMark) {
        while self.nodes.len() > mark.nodes {
            let term = Term(self.nodes.len() as u32 - 1);
            let (construct, operands) = (self.construct(term), self.operands(term));
            self.local_names().forget(self, term);
            if construct.is_entity() {
                let iri = self.iri_of(term);
                self.nodes[iri.index()].link = self.nodes[term.index()].link;
            } else if construct.is_leaf() {
                self.by_hash.remove(leaf_hash(construct, self.bytes(term), self.qualifier(term)), term);
            } else if let &[a, b] = operands {
                self.pairs.remove(Pair::new(construct, a, b), term);
            } else {
                self.by_hash.remove(structure_hash(construct, operands), term);
            }
            self.constructs.pop();
            self.nodes.pop();
        }
        self.operands.truncate(mark.operands);
        self.text.truncate(mark.text);
    }
}
