//! Finds the contexts that have a member, and applies to them the rules that depend on it.
//!
//! A context is *inhabited* if stated links lead to it from ⊤ or an individual. To learn a class's subsumers one may
//! assume that it has a member too; what follows is then undone with a roll-back, since it holds for no other class.

use super::context::{Message, State};
use super::{Alternative, Saturation, Segment, summary};
use crate::index::{Concept, Definition, LinkKind};
use elver_support::hash::Set;

/// How things stood when a hypothesis was made.
#[derive(Clone, Copy)]
struct Hypothesis {
    /// The number of contexts that were inhabited.
    inhabited: usize,
    /// The first segment that is due to it.
    segment: Segment,
}

impl Saturation {
    /// Whether it can matter at all that a class has a member.
    pub fn members_matter(&self) -> bool {
        self.index.uses_top_property || !self.index.individuals.is_empty()
    }

    /// Whether the ontology, with the hypothesis if there is one, has no model.
    pub fn has_clash(&self) -> bool {
        self.members.clash
    }

    /// Whether the hypothesis says something new of what exists in any case.
    pub fn has_changed_individuals(&self) -> bool {
        self.members.changes > 0
    }

    /// Draws what follows if an individual has an alternative's subsumers. A mark must be held. Tells whether that
    /// leaves alone all that is not `OPEN`, which is taken as settled without cases.
    ///
    /// The links that record its choices are left out: it stands for all other choices that lead to no less.
    pub fn assume_fact(&mut self, individual: Concept, alternative: &Alternative) -> bool {
        let closed = self.index.individuals.iter().filter(|&&it| !self.has(it, summary::OPEN));
        let closed: Vec<(Concept, Segment)> = closed.map(|&it| (it, self.subsumers(it))).collect();
        let (facts, hypothesis) = (self.members.facts.len(), self.hypothesis());
        for concept in alternative.subsumers() {
            if !matches!(self.index.definition(concept), Definition::Link { kind: LinkKind::Derived, .. }) {
                self.send(individual, Message::Derive(concept));
            }
        }
        self.settle();
        self.visit_members(Some(hypothesis));
        self.members.facts.len() == facts && closed.iter().all(|&(it, set)| self.subsumers(it) == set)
    }

    /// Saturates ⊤ and the individuals, before any other context is run.
    pub fn populate(&mut self) {
        for root in std::iter::once(Concept::TOP).chain(self.index.individuals.clone()) {
            self.saturate(root);
            self.inhabit(root);
        }
        if self.members_matter() {
            self.visit_members(None);
        } else {
            self.members.unvisited.clear();
            self.members.clash = self.has(Concept::TOP, summary::BOTTOM);
        }
        self.members.changes = 0;
    }

    /// Draws what follows if the context has a member. A mark must be held.
    pub fn assume_member(&mut self, concept: Concept) {
        self.saturate(concept);
        if self.members_matter() {
            self.inhabit(concept);
            self.visit_members(Some(self.hypothesis()));
        }
    }

    fn hypothesis(&self) -> Hypothesis {
        Hypothesis { inhabited: self.members.inhabited.len(), segment: self.store.end() }
    }

    /// What a hypothesis has added to those of the `visited` contexts that were inhabited when it was made.
    fn gains(&self, hypothesis: Hypothesis, visited: &Set<Concept>) -> Vec<Concept> {
        let later: Set<Concept> = self.members.inhabited[hypothesis.inhabited..].iter().copied().collect();
        let added = |&concept| self.store.chain(self.subsumers(concept)).take_while(|&it| it >= hypothesis.segment);
        visited.difference(&later).flat_map(added).flat_map(|segment| self.store.own(segment)).copied().collect()
    }

    /// Forgets which contexts are inhabited, so that [`Self::populate`] can start again.
    pub(super) fn depopulate(&mut self) {
        for concept in std::mem::take(&mut self.members).inhabited {
            self.touch(concept).inhabited = false;
        }
    }

    fn inhabit(&mut self, concept: Concept) {
        if !self.context(concept).inhabited {
            self.touch(concept).inhabited = true;
            self.members.inhabited.push(concept);
            self.members.unvisited.push(concept);
        }
    }

    fn visit_members(&mut self, hypothesis: Option<Hypothesis>) {
        let (mut seen, mut sets, mut visited) = (Set::default(), Set::default(), Set::default());
        let keyed = hypothesis.filter(|_| !self.index.keys.is_empty());
        let (certain_facts, mut keys_due) = (self.members.facts.len(), hypothesis.is_none());
        let (mut facts_sent, mut contexts_told) = (certain_facts, hypothesis.map_or(0, |it| it.inhabited));
        loop {
            let changes = self.members.changes;
            while let Some(concept) = self.members.unvisited.pop() {
                self.visit_member(concept, &mut seen, &mut sets);
                visited.extend(keyed.map(|_| concept));
            }
            if self.members.clash {
                return self.settle();
            }
            // All contexts include ⊤. A hypothesis spares the uninhabited ones, which it has no bearing on.
            let (facts, inhabited) = (self.members.facts.len(), self.members.inhabited.len());
            let first = if facts > facts_sent { 0 } else { contexts_told };
            for at in if hypothesis.is_some() { first.max(1)..inhabited } else { 0..1 } {
                for fact in if at < contexts_told { facts_sent } else { certain_facts }..facts {
                    self.send(self.members.inhabited[at], Message::Derive(self.members.facts[fact]));
                }
            }
            (facts_sent, contexts_told) = (facts, inhabited);
            self.settle();
            keys_due |= self.members.changes > changes;
            if self.members.unvisited.is_empty() {
                let gains = keyed.map(|hypothesis| self.gains(hypothesis, &visited));
                if !(std::mem::take(&mut keys_due) && self.apply_keys(gains.as_deref())) {
                    return;
                }
            }
        }
    }

    /// Applies the rules for members to what an inhabited context has gained, and goes on along its links. `seen` are
    /// the segments that have been read, and `sets` the whole sets whose individuals have been looked at.
    #[inline(never)]
    fn visit_member(&mut self, concept: Concept, seen: &mut Set<Segment>, sets: &mut Set<Segment>) {
        let set = self.subsumers(concept);
        self.members.clash |= self.store.has(set, summary::BOTTOM);
        self.members.changes += usize::from(self.index.is_individual(concept));
        let unseen = self.store.chain(set).take_while(|&segment| seen.insert(segment));
        let gained: Vec<Concept> = unseen.flat_map(|segment| self.store.own(segment)).copied().collect();
        self.link_everything(concept, &gained);
        if !self.store.is_large(set) || sets.insert(self.store.trimmed(set)) {
            self.merge_into_individuals(concept);
        }
        for subsumer in gained {
            if let Definition::Link { target, kind: LinkKind::Stated, .. } = self.index.definition(subsumer) {
                self.saturate(target);
                self.inhabit(target);
            }
        }
    }

    /// Whether a member of this very context would teach anything about other things.
    fn is_informative(&self, concept: Concept) -> bool {
        let set = self.subsumers(concept);
        self.lesser_nominals(set).next().is_some()
            || self.index.uses_top_property
                && (self.index.roles.chains_use_universal()
                    || self
                        .store
                        .concepts(set)
                        .flat_map(|it| self.facts_from(it))
                        .any(|it| !self.members.facts.contains(&it)))
    }

    /// Finds the contexts that a hypothesis cannot change, among those that have been run.
    pub fn find_harmless(&mut self) {
        if !self.members_matter() {
            return;
        }
        let mut todo = Vec::new();
        for at in 0..self.contexts.len() {
            let (concept, context) = (Concept(at as u32), self.contexts[at]);
            let informative = context.state == State::Run && !context.inhabited && self.is_informative(concept);
            self.contexts[at].harmless = context.state == State::Run && !informative;
            todo.extend(informative.then_some(concept));
        }
        while let Some(concept) = todo.pop() {
            for dependent in self.dependents(concept).collect::<Vec<_>>() {
                let context = &mut self.contexts[dependent.index()];
                if !context.inhabited && std::mem::take(&mut context.harmless) {
                    todo.push(dependent);
                }
            }
        }
    }

    /// Whether its subsumers are complete without [`Self::assume_member`].
    pub fn is_harmless(&self, concept: Concept) -> bool {
        !self.members_matter() || self.context(concept).harmless
    }
}
