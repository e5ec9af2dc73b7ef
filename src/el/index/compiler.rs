//! The state that only compiling axioms into rules needs.

use super::numbering::Numbering;
use super::{Concept, Role, Trigger};
use elver_model::{AxiomId, Term};
use elver_support::hash::Map;
use elver_support::strides::cold;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Polarity {
    Positive = 1,
    Negative = 2,
}

impl Polarity {
    /// The bit that says that compiling with this polarity met a flaw.
    #[inline]
    pub fn flawed(self) -> u8 {
        (self as u8) << 2
    }
}

#[derive(Default)]
pub struct Compiler {
    /// For each concept, the polarities that have been compiled, and those that met a flaw.
    polarities: Vec<u8>,
    pub flawed: Map<(Concept, Polarity), Term>,
    /// The first flaw in what is being compiled.
    pub flaw: Option<Term>,
    pub axiom: Option<AxiomId>,
    /// Existentials and unions that no term stands for, by their two operands.
    pub existentials: Map<(Role, Concept), Concept>,
    pub unions: Map<(Concept, Concept), Concept>,
    /// Stated links, with role and filler, to be defined once all ranges and chains are known.
    pub untargeted: Vec<(Concept, Role, Concept)>,
    /// The same for links between individuals, whose assertion gives the far end its ranges.
    pub asserted: Vec<(Concept, Role, Concept)>,
    /// As the range axioms give them.
    pub ranges: Map<Role, Vec<Concept>>,
    /// See [`Index::apart`](super::Index::apart).
    pub shadows: Map<Term, Concept>,
    /// The general sides of questions.
    pub posed: Vec<Concept>,
    /// Operands of the expressions that are being compiled, innermost last.
    pub stack: Vec<Concept>,
    /// During an edit: what it has reached so far.
    pub triggers: Option<Vec<Trigger>>,
    /// Whether the edit changes something that triggers cannot follow.
    pub afresh: bool,
    /// Whether axioms' rules are being withdrawn.
    pub removing: bool,
}

impl Compiler {
    #[inline]
    pub fn note(&mut self, trigger: impl FnOnce() -> Trigger) {
        if let Some(triggers) = &mut self.triggers {
            cold(|| triggers.push(trigger()));
        }
    }

    pub fn blame(&mut self, term: Term) {
        self.flaw.get_or_insert(term);
    }

    #[inline]
    pub fn state(&self, concept: Concept) -> u8 {
        self.polarities.get(concept.index()).copied().unwrap_or(0)
    }

    #[inline]
    pub fn is_exact(&self, concept: Concept, polarity: Polarity) -> bool {
        self.state(concept) & (polarity as u8 | polarity.flawed()) == polarity as u8
    }

    /// Nothing may be on the stack or in `untargeted` and `asserted`.
    pub fn renumber(&mut self, numbering: &Numbering) {
        let new = |old| numbering.of(old);
        self.polarities.resize(numbering.order.len(), 0);
        self.polarities = numbering.arrange(&self.polarities);
        self.flawed = self.flawed.iter().map(|(&(concept, side), &term)| ((new(concept), side), term)).collect();
        self.existentials = self.existentials.iter().map(|(&(role, to), &some)| ((role, new(to)), new(some))).collect();
        self.unions = self.unions.iter().map(|(&(a, b), &union)| ((new(a), new(b)), new(union))).collect();
        self.ranges.values_mut().for_each(|ranges| numbering.apply(ranges));
    }

    /// Tells whether the bits were not all set before.
    #[inline]
    pub fn set(&mut self, concept: Concept, bits: u8) -> bool {
        if self.polarities.len() <= concept.index() {
            self.polarities.resize(concept.index() + 256, 0);
        }
        let state = &mut self.polarities[concept.index()];
        std::mem::replace(state, *state | bits) & bits != bits
    }
}
