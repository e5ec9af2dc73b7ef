//! What a search holds: its graph, its agendas and its choices, and what it shares with other searches.

use super::graph::{Fact, Graph, NodeId};
use super::reasons::{Reason, Reasons};
use crate::concepts::Concept;
use crate::program::Program;
use crate::rules::Rules;
use crate::sketch::Sketch;
use elver_datatypes::values::Value;
use elver_model::Term;
use elver_support::hash::{Map, Set};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// A node is dear in memory more than in time, and the budget bounds both.
pub(super) const NODE_COST: i64 = 100;

/// What all searches over one set of axioms share.
pub struct Shared {
    pub rules: Rules,
    pub program: Program,
    /// Whether the axioms can make a node be an individual.
    pub has_nominals: bool,
    /// `None` where every node of a model is to be built.
    pub sketch: Option<Sketch>,
    /// The signatures of nodes of earlier models that lead to no nominal.
    pub(super) known: Set<u128>,
    /// By lineage and union: the option that was last taken.
    pub(super) preferences: Map<(u64, Concept), Concept>,
    /// The work that is left. A unit is about one fact.
    pub budget: i64,
}

impl Shared {
    pub fn new(rules: Rules, program: Program, has_nominals: bool) -> Self {
        let (known, preferences) = Default::default();
        Self { rules, program, has_nominals, sketch: Some(Sketch::default()), known, preferences, budget: 0 }
    }

    /// From now on, a node is blocked only by another of its own graph.
    pub fn take_no_shortcuts(&mut self) {
        (self.sketch, self.known) = Default::default();
    }
}

/// Why the rules cannot go on.
#[derive(Clone, Copy)]
pub enum Stop {
    Clash(Reason),
    OutOfBudget,
}

pub type Step<T = ()> = Result<T, Stop>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    Model,
    /// There is a model, unless data values that could not be worked out forbid it.
    Doubtful,
    NoModel,
    /// There is none that keeps the choices from before the search began.
    NotFromHere,
    OutOfBudget,
}

#[derive(Clone, Copy)]
pub(super) enum Choice {
    Concept(NodeId, Concept),
    Merge(NodeId, NodeId),
    Apart(NodeId, NodeId),
    Sketch(NodeId),
}

/// A list that is worked through from the front, and can go back to an earlier state.
pub(super) struct Agenda<T> {
    pub(super) items: Vec<T>,
    pub(super) done: usize,
}

impl<T> Default for Agenda<T> {
    fn default() -> Self {
        Self { items: Vec::new(), done: 0 }
    }
}

impl<T: Copy> Agenda<T> {
    pub(super) fn first(&self) -> Option<T> {
        self.items.get(self.done).copied()
    }

    pub(super) fn mark(&self) -> (usize, usize) {
        (self.items.len(), self.done)
    }

    pub(super) fn roll_back(&mut self, (len, done): (usize, usize)) {
        self.items.truncate(len);
        self.done = done;
    }
}

/// A state in which nothing was waiting to be propagated.
#[derive(Clone, Copy)]
pub struct Mark {
    pub(super) graph: usize,
    pub(super) reasons: usize,
    pub(super) wishes: (usize, usize),
    pub(super) unions: (usize, usize),
    pub(super) crowded: (usize, usize),
    pub(super) levels: usize,
    pub(super) matched: Option<usize>,
    pub(super) ends_marked: usize,
    pub(super) is_doubtful: bool,
}

#[derive(Default)]
pub struct Tableau {
    pub graph: Graph,
    pub(super) reasons: Reasons,
    /// The facts whose effects are still to come.
    pub(super) news: Vec<(NodeId, Fact)>,
    /// The nodes whose maxima, or whose data values, are to be checked.
    pub(super) uncounted: Vec<NodeId>,
    pub(super) unvalued: Vec<NodeId>,
    /// Nominals, each with a concept that its node is to have if it can.
    pub(super) wishes: Agenda<(Concept, Concept)>,
    pub(super) unions: Agenda<(NodeId, Fact)>,
    /// The node and the union of the last choice among many options, and that option's place. It is only a hint.
    pub(super) last_option: Option<((NodeId, Concept), usize)>,
    /// The nodes that may have more neighbours than a maximum above one allows.
    pub(super) crowded: Agenda<NodeId>,
    /// Level `n` is at `n - 1`.
    pub(super) levels: Vec<(Choice, Mark)>,
    pub(super) distinctions: u32,
    /// The nodes that are still to be looked at in this round of expansion.
    pub(super) round: BinaryHeap<Reverse<NodeId>>,
    /// By signature, a node that was open when it had it.
    pub(super) blockers: Map<u128, NodeId>,
    /// The graph's mark when all matches of the rules were last drawn on. A new match has a node that has grown since.
    pub(super) matched: Option<usize>,
    /// The graph's mark when the named nodes last sent their [markers](crate::ends).
    pub(super) ends_marked: usize,
    /// By property of a key, the values with which the last pass kept named nodes apart, where those had a choice.
    pub(super) key_values: Map<Term, Map<NodeId, Vec<Value>>>,
    /// The root whose classes are to be as few as they can.
    pub subject: Option<NodeId>,
    /// It has only some of the individuals, and applies no rules or keys. It may refute, but stands for no model.
    pub(super) is_fragment: bool,
    pub(super) is_doubtful: bool,
}
