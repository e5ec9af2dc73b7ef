//! All that a saturation holds, reading it, and undoing changes to it.

use super::context::{Context, Edge, Message, NONE, UNSEEN};
use super::inhabitants::{Members, MembersMark};
use super::run::Run;
use super::{Segment, Store};
use crate::index::{Concept, Definition, Index, IndexMark, LinkKind, Role, flag};
use elver_datatypes::values::ValueSet;
use elver_support::hash::Map;
use std::collections::VecDeque;

/// A state to which [`Saturation::roll_back`] returns.
pub struct Mark {
    index: IndexMark,
    store: Segment,
    edges: usize,
    trail: usize,
    members: MembersMark,
}

/// Ranges that cover some values together. One class after another inherits the same.
pub(crate) struct Cover {
    pub values: ValueSet,
    /// The atoms that it was chosen from, and those that it has.
    pub candidates: Vec<u32>,
    pub ranges: Vec<u32>,
    /// What each of its cases assumes, once that is worked out.
    pub cases: Option<Vec<Vec<Concept>>>,
}

pub struct Saturation {
    pub index: Index,
    pub store: Store,
    /// By concept; shorter than the index where the last concepts are unseen.
    pub(crate) contexts: Vec<Context>,
    pub(crate) edges: Vec<Edge>,
    /// For each context that an edit has reset: the edges to it that come before this one no longer count.
    pub(crate) first_edges: Map<Concept, u32>,
    /// For a large set that was merged into another: the latest such other.
    pub(crate) hosts: Map<Segment, Segment>,
    pub(crate) messages: Vec<(Message, u32)>,
    pub(crate) free_message: u32,
    /// Contexts to run, each above those that wait for it.
    pub(crate) stack: Vec<Concept>,
    /// Contexts that have been run and have messages.
    pub(crate) woken: VecDeque<Concept>,
    /// Contexts as they were before they changed, kept while a mark is held.
    pub(crate) trail: Vec<(Concept, Context)>,
    pub(crate) marks_held: usize,
    pub(crate) run: Run,
    pub(crate) members: Members,
    pub(crate) last_cover: Option<Cover>,
    pub(crate) case_limit: u32,
    /// How often the solver has run out of budget.
    pub(crate) solver_failures: u32,
}

impl Saturation {
    pub fn new(index: Index, case_limit: u32) -> Self {
        let mut contexts = Vec::with_capacity(index.definitions.capacity());
        contexts.resize(index.flags.len(), UNSEEN);
        Self {
            contexts,
            store: Store::for_contexts(index.flags.len()),
            edges: Vec::with_capacity(3 * index.flags.len()),
            index,
            first_edges: Map::default(),
            hosts: Map::default(),
            messages: Vec::new(),
            free_message: NONE,
            stack: Vec::new(),
            woken: VecDeque::new(),
            trail: Vec::new(),
            marks_held: 0,
            run: Default::default(),
            members: Default::default(),
            last_cover: None,
            case_limit,
            solver_failures: 0,
        }
    }

    /// The subsumers of a context that has been saturated.
    #[inline]
    pub fn subsumers(&self, concept: Concept) -> Segment {
        self.context(concept).subsumers
    }

    /// Whether the context's subsumers have one of these [`summary`] bits.
    #[inline]
    pub fn has(&self, concept: Concept, summary: u32) -> bool {
        self.store.has(self.subsumers(concept), summary)
    }

    #[inline]
    pub(crate) fn context(&self, concept: Concept) -> Context {
        self.contexts.get(concept.index()).copied().unwrap_or(UNSEEN)
    }

    /// The only way to change a context.
    #[inline]
    pub(crate) fn touch(&mut self, concept: Concept) -> &mut Context {
        if self.contexts.len() <= concept.index() {
            self.add_contexts();
        }
        let context = &mut self.contexts[concept.index()];
        if self.marks_held > 0 {
            self.trail.push((concept, *context));
        }
        context
    }

    #[inline(never)]
    fn add_contexts(&mut self) {
        self.contexts.resize(self.index.flags.len(), UNSEEN);
    }

    /// The stated links among a set's concepts, each with its target.
    pub fn stated_links(&self, set: Segment) -> impl Iterator<Item = (Concept, Role, Concept)> {
        self.store.concepts(set).filter_map(|concept| match self.index.definition(concept) {
            Definition::Link { role, target, kind: LinkKind::Stated } => Some((concept, role, target)),
            _ => None,
        })
    }

    /// The individuals among a set's concepts.
    pub fn nominals(&self, set: Segment) -> impl Iterator<Item = Concept> {
        self.local_concepts(set).filter(|&concept| self.index.is_individual(concept))
    }

    pub(crate) fn local_concepts(&self, set: Segment) -> impl Iterator<Item = Concept> {
        self.store.locals(set, &self.index.flags).into_iter()
    }

    /// A set with more concepts, which belongs to no context and on which no rule is run.
    pub fn extend(&mut self, set: Segment, owner: Concept, concepts: &[Concept]) -> Segment {
        self.store.push(set, owner, concepts, &self.index.flags, 0)
    }

    /// Drops the concepts that a set has.
    pub fn keep_new(&mut self, set: Segment, concepts: &mut Vec<Concept>) {
        self.load(set);
        concepts.retain(|&concept| !self.index.has(concept, flag::MARKED));
    }

    /// Gives the solver its whole budget again.
    pub fn rest(&mut self) {
        self.solver_failures = 0;
    }

    /// Each mark must be rolled back, the latest first.
    pub fn mark(&mut self) -> Mark {
        self.marks_held += 1;
        let (index, store, members) = (self.index.mark(), self.store.end(), self.members.mark());
        Mark { index, store, edges: self.edges.len(), trail: self.trail.len(), members }
    }

    pub fn roll_back(&mut self, mark: Mark) {
        self.marks_held -= 1;
        let kept = self.run.path.partition_point(|&segment| segment < mark.store);
        self.unload(kept);
        for (concept, context) in self.trail.drain(mark.trail..).rev() {
            self.contexts[concept.index()] = context;
        }
        self.contexts.truncate(mark.index.concepts);
        self.index.roll_back(mark.index);
        self.store.truncate(mark.store);
        self.edges.truncate(mark.edges);
        self.members.roll_back(mark.members);
    }

    /// A measure of its memory, what edits have abandoned included.
    pub fn weight(&self) -> usize {
        self.index.weight() + self.store.weight() + 2 * self.edges.len()
    }
}
