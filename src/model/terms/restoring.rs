//! Terms put back in the order in which they were once made, from a source that is not trusted.

use super::keys::leaf_hash;
use super::{MAX_NESTING, Node, Term, Terms};
use crate::table::Table;
use crate::vocabulary::BUILT_IN;
use crate::{Construct, Sort};
use elver_support::strides;

/// Readers add a few levels to what is written, as when they wrap a nested expression in a role group.
const MAX_DEPTH: u32 = 2 * MAX_NESTING as u32;
/// How many terms a walk through all axioms may visit. Terms that share parts could stand for astronomically many.
const MAX_WEIGHT: u64 = 1 << 28;

/// What each term is, to check references to terms where those are out of reach.
pub struct Kinds(Vec<Construct>);

impl Kinds {
    /// The terms must be no layer.
    pub fn of(terms: &Terms) -> Self {
        Self(terms.constructs.clone())
    }

    #[inline]
    pub fn term(&self, index: u64, construct: Construct) -> Option<Term> {
        (*self.0.get(usize::try_from(index).ok()?)? == construct).then_some(Term(index as u32))
    }
}

/// Each step gives `None` for what would break an invariant that other code relies on.
pub struct Restorer {
    terms: Terms,
    /// How much of the text the leaves so far have taken.
    used: usize,
    /// By term, up to the last expression: how deep it is, and how many terms a walk through it visits. A leaf's are not read.
    depths: Vec<u16>,
    weights: Vec<u32>,
    weight: u64,
    /// Leaves with their hashes. They enter the table in one short loop, so that the waits for memory overlap.
    unlisted: Vec<(u32, Term)>,
}

impl Restorer {
    /// `text` is that of the leaves, in order. The numbers say what to make room for.
    pub fn new(text: String, count: usize, operands: usize, interned: usize) -> Self {
        let terms = Terms {
            constructs: Vec::with_capacity(count),
            nodes: Vec::with_capacity(count),
            operands: Vec::with_capacity(operands),
            leaves: Table::with_room(interned),
            text,
            ..Terms::default()
        };
        Self {
            terms,
            used: 0,
            depths: Vec::with_capacity(count),
            weights: Vec::with_capacity(count),
            weight: 0,
            unlisted: Vec::with_capacity(interned),
        }
    }

    #[inline]
    pub fn count(&self) -> usize {
        self.terms.nodes.len()
    }

    #[inline]
    pub fn term(&self, index: u32) -> Option<Term> {
        ((index as usize) < self.count()).then_some(Term(index))
    }

    /// Its text is the next `length` bytes, or else that of the leaf just before it. Only a literal has a `literal_type`.
    #[inline(always)]
    pub fn leaf(
        &mut self,
        kind: Construct,
        length: Option<u32>,
        literal_type: Option<Term>,
        intern: bool,
    ) -> Option<()> {
        let Terms { constructs, nodes, text, .. } = &self.terms;
        let is_type = |term: Term| matches!(constructs[term.index()], Construct::Datatype | Construct::Language);
        (literal_type.is_some_and(is_type) == (kind == Construct::Literal)).then_some(())?;
        let (start, len) = match length {
            Some(length) => (self.used as u32, length),
            None => nodes.last().filter(|_| constructs[nodes.len() - 1].is_leaf()).map(|it| (it.start, it.len))?,
        };
        let end = start.checked_add(len)? as usize;
        let (text, link) = (text.get(start as usize..end)?, literal_type.unwrap_or(Term::NONE));
        let hash = intern.then(|| leaf_hash(kind, text.as_bytes(), link));
        let link = if kind == Construct::Iri { Term(self.count() as u32) } else { link };
        self.used = self.used.max(end);
        let term = self.terms.push(kind, Node { start, len, link });
        if let Some(hash) = hash {
            self.unlisted.push((hash, term));
        }
        Some(())
    }

    #[inline]
    pub fn entity(&mut self, kind: Construct, iri: Term) -> Option<()> {
        let (node, is_iri) = (self.terms.nodes[iri.index()], self.terms.constructs[iri.index()] == Construct::Iri);
        (is_iri && (node.link == iri || self.terms.find_entity(kind, iri).is_none())).then_some(())?;
        let entity = self.terms.push(kind, node);
        self.terms.nodes[iri.index()].link = entity;
        Some(())
    }

    /// The depth and the weight of these together, if they are what the construct takes.
    #[inline(always)]
    fn measure(&self, construct: Construct, operands: &[Term]) -> Option<(u32, u64)> {
        construct.takes_as_many_as(operands.len()).then_some(())?;
        let (mut depth, mut weight) = (0, 1);
        for (at, operand) in operands.iter().map(|operand| operand.index()).enumerate() {
            let kind = self.terms.constructs[operand];
            construct.sort_at(at, operands.len())?.admits(kind).then_some(())?;
            // Most operands are leaves, and looking one up would wait for memory.
            let (below, within) = if kind.is_leaf() { (0, 1) } else { (self.depths[operand], self.weights[operand]) };
            (depth, weight) = (depth.max(u32::from(below) + 1), weight + u64::from(within));
        }
        (depth <= MAX_DEPTH && weight <= MAX_WEIGHT).then_some((depth, weight))
    }

    #[inline]
    pub fn expression(&mut self, construct: Construct, operands: &[Term]) -> Option<()> {
        let (depth, weight) = self.measure(construct, operands).filter(|_| !construct.is_axiom())?;
        let node = Node { start: self.terms.operands.len() as u32, len: operands.len() as u32, link: Term::NONE };
        operands.iter().for_each(|&operand| self.terms.operands.push(operand));
        while self.depths.len() <= self.count() {
            self.depths.push(depth as u16);
            self.weights.push(weight as u32);
        }
        self.terms.push(construct, node);
        Some(())
    }

    /// Checks that these terms make an axiom.
    #[inline(always)]
    pub fn axiom(&mut self, construct: Construct, operands: &[Term], annotations: &[Term]) -> Option<()> {
        let kind = |term: Term| self.terms.constructs[term.index()];
        self.weight += match (construct, operands) {
            // Most of a terminology's axioms are these.
            (Construct::AnnotationAssertion, &[property, subject, value])
                if [kind(property), kind(subject), kind(value)]
                    == [Construct::AnnotationProperty, Construct::Iri, Construct::Literal] =>
            {
                4
            }
            _ => self.measure(construct, operands).filter(|_| construct.is_axiom())?.1,
        };
        self.annotations(annotations)
    }

    #[inline]
    pub fn annotations(&mut self, annotations: &[Term]) -> Option<()> {
        for &annotation in annotations {
            Sort::Annotation.admits(self.terms.construct(annotation)).then_some(())?;
            self.weight += u64::from(self.weights[annotation.index()]);
        }
        (self.weight <= MAX_WEIGHT).then_some(())
    }

    /// The terms must begin with those that every ontology has.
    pub fn finish(self) -> Option<Terms> {
        let mut terms = self.terms;
        strides::for_each(&self.unlisted, |(hash, leaf)| terms.leaves.insert(hash, leaf));
        let is_in_place = |(at, &(kind, namespace, local)): (usize, &(Construct, &str, &str))| {
            let iri = terms.find_iri(&[namespace, local].concat()).filter(|iri| iri.index() == 2 * at);
            iri.and_then(|iri| terms.find_entity(kind, iri)) == Some(Term(2 * at as u32 + 1))
        };
        BUILT_IN.iter().enumerate().all(is_in_place).then_some(terms)
    }
}
