//! Names, literals and expressions, interned in flat arenas.
//!
//! Two terms are structurally equal, operand order aside, exactly when their ids are equal; the one exception is
//! [`Terms::annotation_literal`]. A term's operands have smaller ids than the term, and keep the order in which they
//! were first written. Readers bound the nesting by [`MAX_NESTING`], so walking a term may recurse.

use super::Construct;
use super::local_names::LocalNames;
use hashbrown::HashTable;
use rustc_hash::FxHasher;
use std::hash::Hasher;
use std::sync::{Mutex, PoisonError};

/// The deepest nesting of expressions that any reader accepts.
pub const MAX_NESTING: usize = 500;

/// An IRI, entity, literal or expression.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Term(pub(super) u32);

impl Term {
    const NONE: Term = Term(u32::MAX);

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Copy)]
struct Node {
    construct: Construct,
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
    nodes: Vec<Node>,
    operands: Vec<Term>,
    text: String,
    /// Each entry keeps its hash, so that growing the table reads no arena.
    table: HashTable<(u32, Term)>,
    /// The expressions with two operands, which are most of them. Finding one here reads no arena.
    pairs: HashTable<Pair>,
    local_names: Mutex<LocalNames>,
}

/// Its operands are sorted where their order does not matter.
#[derive(Clone, Copy)]
struct Pair {
    key: (Term, Term, Construct),
    term: Term,
}

fn pair_key(construct: Construct, a: Term, b: Term) -> (Term, Term, Construct) {
    if construct.ordered(2) == 0 { (a.min(b), a.max(b), construct) } else { (a, b, construct) }
}

fn pair_hash((a, b, construct): (Term, Term, Construct)) -> u64 {
    let hash = (u64::from(a.0) << 32 | u64::from(b.0 ^ construct as u32)).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    spread(((hash ^ hash >> 32).wrapping_mul(0xBF58_476D_1CE4_E5B9) >> 32) as u32)
}

pub(super) fn spread(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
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

fn leaf_hash(construct: Construct, text: &str, link: Term) -> u32 {
    let mut hasher = FxHasher::default();
    hasher.write(text.as_bytes());
    hasher.write_u32(link.0 ^ construct as u32);
    hasher.finish() as u32
}

/// A hash that ignores the order of operands wherever the construct does.
pub(super) fn structure_hash(construct: Construct, operands: &[Term]) -> u32 {
    let mix = |x: u64| {
        let x = (x ^ x >> 32).wrapping_add(1).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        (x ^ x >> 29).wrapping_mul(0xBF58_476D_1CE4_E5B9)
    };
    let (ordered, unordered) = operands.split_at(construct.ordered(operands.len()));
    let hash = ordered.iter().fold(mix(construct as u64), |hash, term| mix(hash ^ u64::from(term.0)));
    (unordered.iter().fold(hash, |hash, term| hash.wrapping_add(mix(term.0.into()))) >> 32) as u32
}

pub(super) fn same_operands(construct: Construct, a: &[Term], b: &[Term]) -> bool {
    let ordered = construct.ordered(a.len());
    let sorted = |terms: &[Term]| {
        let mut terms = terms.to_vec();
        terms[ordered..].sort_unstable();
        terms
    };
    a == b || (a.len() == b.len() && ordered < a.len() && sorted(a) == sorted(b))
}

impl Terms {
    /// One more than the greatest [`Term::index`].
    pub fn count(&self) -> usize {
        self.nodes.len()
    }

    /// Every term, operands before what holds them.
    pub fn all(&self) -> impl DoubleEndedIterator<Item = Term> + use<> {
        (0..self.nodes.len() as u32).map(Term)
    }

    /// The terms with these indexes.
    pub fn range(&self, indexes: std::ops::Range<usize>) -> impl Iterator<Item = Term> + use<> {
        (indexes.start as u32..indexes.end.min(self.nodes.len()) as u32).map(Term)
    }

    #[inline]
    pub fn construct(&self, term: Term) -> Construct {
        self.nodes[term.index()].construct
    }

    /// Empty for a leaf.
    #[inline]
    pub fn operands(&self, term: Term) -> &[Term] {
        let Node { construct, start, len, .. } = self.nodes[term.index()];
        if construct.is_leaf() { &[] } else { &self.operands[start as usize..][..len as usize] }
    }

    /// An IRI's or entity's full IRI, a literal's lexical form, or another leaf's text. Empty for an expression.
    #[inline]
    pub fn text(&self, term: Term) -> &str {
        let Node { construct, start, len, .. } = self.nodes[term.index()];
        if construct.is_leaf() { &self.text[start as usize..(start + len) as usize] } else { "" }
    }

    /// A literal's `Datatype`, or its `Language` where it has a tag.
    pub fn literal_type(&self, literal: Term) -> Term {
        self.nodes[literal.index()].link
    }

    /// A literal's language tag.
    pub fn language(&self, literal: Term) -> Option<&str> {
        let tag = self.literal_type(literal);
        (self.construct(tag) == Construct::Language).then(|| self.text(tag))
    }

    /// The `Iri` of an entity. Any other term is returned as it is.
    pub fn iri_of(&self, mut term: Term) -> Term {
        while self.construct(term).is_entity() {
            term = self.nodes[term.index()].link;
        }
        term
    }

    /// The entities that an `Iri` names: several where it is punned.
    pub fn entities_of(&self, iri: Term) -> impl Iterator<Item = Term> {
        let next = move |term: &Term| Some(self.nodes[term.index()].link).filter(|&next| next != iri);
        std::iter::successors(next(&iri), next)
    }

    pub fn find_iri(&self, text: &str) -> Option<Term> {
        self.find_leaf(leaf_hash(Construct::Iri, text, Term::NONE), Construct::Iri, text, Term::NONE)
    }

    pub fn find_entity(&self, kind: Construct, iri: Term) -> Option<Term> {
        self.entities_of(iri).find(|&entity| self.construct(entity) == kind)
    }

    /// Whether an entity with another IRI has the same local name.
    pub fn shares_local_name(&self, iri: &str) -> bool {
        self.local_names.lock().unwrap_or_else(PoisonError::into_inner).is_shared(self, iri)
    }

    /// Calls `visit` on `term` and everything inside it, outermost first.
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
    pub fn entity(&mut self, kind: Construct, iri: Term) -> Term {
        self.find_entity(kind, iri).unwrap_or_else(|| {
            let entity = self.push(Node { construct: kind, ..self.nodes[iri.index()] });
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
    pub fn expression(&mut self, construct: Construct, operands: &[Term]) -> Term {
        if let &[a, b] = operands {
            let key = pair_key(construct, a, b);
            let hash = pair_hash(key);
            if let Some(pair) = self.pairs.find(hash, |pair| pair.key == key) {
                return pair.term;
            }
            let term = self.push_expression(construct, operands);
            self.pairs.insert_unique(hash, Pair { key, term }, |pair| pair_hash(pair.key));
            return term;
        }
        let hash = structure_hash(construct, operands);
        let same = |&(h, term): &(u32, Term)| {
            h == hash && self.construct(term) == construct && same_operands(construct, self.operands(term), operands)
        };
        if let Some(&(_, term)) = self.table.find(spread(hash), same) {
            return term;
        }
        let term = self.push_expression(construct, operands);
        self.remember(hash, term)
    }

    fn push_expression(&mut self, construct: Construct, operands: &[Term]) -> Term {
        let start = self.operands.len() as u32;
        self.operands.extend(operands.iter().copied());
        self.push(Node { construct, start, len: operands.len() as u32, link: Term::NONE })
    }

    /// What tells a leaf from another with the same text.
    fn qualifier(&self, term: Term) -> Term {
        if self.construct(term) == Construct::Literal { self.literal_type(term) } else { Term::NONE }
    }

    fn find_leaf(&self, hash: u32, construct: Construct, text: &str, link: Term) -> Option<Term> {
        let same = |&(h, term): &(u32, Term)| {
            h == hash
                && self.construct(term) == construct
                && self.qualifier(term) == link
                && same_bytes(self.text(term).as_bytes(), text.as_bytes())
        };
        self.table.find(spread(hash), same).map(|&(_, term)| term)
    }

    fn intern_leaf(&mut self, construct: Construct, text: &str, link: Term) -> Term {
        let hash = leaf_hash(construct, text, link);
        self.find_leaf(hash, construct, text, link).unwrap_or_else(|| {
            let link = if construct == Construct::Iri { Term(self.nodes.len() as u32) } else { link };
            let term = self.push_leaf(construct, text, link);
            self.remember(hash, term)
        })
    }

    fn push_leaf(&mut self, construct: Construct, text: &str, link: Term) -> Term {
        let start = self.text.len() as u32;
        self.text.push_str(text);
        self.push(Node { construct, start, len: text.len() as u32, link })
    }

    fn push(&mut self, node: Node) -> Term {
        self.nodes.push(node);
        Term(self.nodes.len() as u32 - 1)
    }

    fn remember(&mut self, hash: u32, term: Term) -> Term {
        self.table.insert_unique(spread(hash), (hash, term), |&(hash, _)| spread(hash));
        term
    }

    pub(super) fn mark(&self) -> TermsMark {
        TermsMark { nodes: self.nodes.len(), operands: self.operands.len(), text: self.text.len() }
    }

    pub(super) fn roll_back(&mut self, mark: TermsMark) {
        while self.nodes.len() > mark.nodes {
            let term = Term(self.nodes.len() as u32 - 1);
            let Node { construct, link, .. } = self.nodes[term.index()];
            self.local_names.lock().unwrap_or_else(PoisonError::into_inner).forget(term, self.text(term));
            if construct.is_entity() {
                let iri = self.iri_of(term);
                self.nodes[iri.index()].link = link;
            } else if let &[a, b] = self.operands(term) {
                if let Ok(entry) = self.pairs.find_entry(pair_hash(pair_key(construct, a, b)), |pair| pair.term == term)
                {
                    entry.remove();
                }
            } else {
                let hash = match construct.is_leaf() {
                    true => leaf_hash(construct, self.text(term), self.qualifier(term)),
                    false => structure_hash(construct, self.operands(term)),
                };
                if let Ok(entry) = self.table.find_entry(spread(hash), |&(_, other)| other == term) {
                    entry.remove();
                }
            }
            self.nodes.pop();
        }
        self.operands.truncate(mark.operands);
        self.text.truncate(mark.text);
    }
}
