//! Unions and wishes.

use super::graph::{Fact, NodeId};
use super::reasons::Reason;
use super::state::{Choice, Shared, Step, Stop, Tableau};
use crate::concepts::Concept;
use crate::rules::{Demand, MOST_OPTIONS_WEIGHED};
use std::cell::Cell;

const HUB_EDGES: usize = 64;

impl Tableau {
    /// Why the node cannot have a concept that it lacks, where its label shows that at a glance.
    fn refutation(&self, shared: &Shared, node: NodeId, concept: Concept) -> Option<Reason> {
        let node = &self.graph[node];
        node.has(!concept).or_else(|| shared.rules.of(concept).groups.iter().find_map(|&group| node.has(group)))
    }

    /// How unwelcome an option is at a node.
    #[inline]
    fn rank(&self, shared: &Shared, node: NodeId, option: Concept) -> (bool, (u32, u8)) {
        let (effects, is_asked_about) = (shared.rules.of(option), self.subject == Some(node));
        // A maximum might merge all the neighbours of a hub, and then nothing would be certain of any of them.
        let merges = self.graph[node].edges.len() >= HUB_EDGES && matches!(effects.demand, Demand::AtMost(..));
        // Where neighbours may have to be individuals, many nodes that each take one could be too many for those.
        let is_costly = effects.is_costly() && (is_asked_about || !shared.has_nominals);
        (merges || is_costly, shared.rules.reluctance(option, is_asked_about))
    }

    /// The best of a union's options, where several are open and none holds. A last one that is open is added.
    pub(super) fn open_options(&mut self, shared: &mut Shared, node: NodeId, union: Fact) -> Step<Option<Concept>> {
        let (effects, own) = (shared.rules.of(union.concept), &self.graph[node]);
        let options = &effects.options;
        shared.budget -= options.len().min(MOST_OPTIONS_WEIGHED.max(own.label.len())) as i64 / 2;
        if effects.has_option(own.label.iter().map(|fact| fact.concept), |option| own.has(option).is_some()) {
            return Ok(None);
        }
        let read = Cell::new(0);
        let is_open = |&option: &Concept| {
            read.update(|count| count + 1);
            self.refutation(shared, node, option).is_none()
        };
        let open = || options.iter().copied().filter(is_open);
        if open().nth(1).is_some() {
            let preferred = shared.preferences.get(&(own.lineage, union.concept)).copied().filter(is_open);
            let best = preferred
                .or_else(|| shared.rules.best_option(union.concept, is_open, |&it| self.rank(shared, node, it)));
            shared.budget -= read.get() / 4;
            best.into_iter().filter(|_| preferred.is_none()).for_each(|best| shared.rules.favour(union.concept, best));
            return Ok(best);
        }
        let (last, mut reason) = (open().next(), union.reason);
        for &option in options {
            reason = self.reasons.union(reason, self.refutation(shared, node, option).unwrap_or_default());
        }
        shared.budget -= read.get() / 4;
        let last = last.ok_or(Stop::Clash(reason))?;
        self.prefer(shared, node, union, last);
        self.add(shared, node, last, reason).map(|()| None)
    }

    /// As [`Self::open_options`], but where the last choice was among these very options, and they are many, it goes on from there.
    fn next_option(&mut self, shared: &mut Shared, node: NodeId, union: Fact) -> Step<Option<Concept>> {
        let options = &shared.rules.of(union.concept).options;
        if options.len() <= MOST_OPTIONS_WEIGHED {
            return self.open_options(shared, node, union);
        }
        if let Some((_, last)) = self.last_option.filter(|&(of, _)| of == (node, union.concept)) {
            if self.graph[node].has(options[last]).is_some() {
                return Ok(None);
            }
            let is_open = |&at: &usize| self.refutation(shared, node, options[at]).is_none();
            let mut open = (last + 1..options.len()).chain(0..last).filter(is_open);
            if let (false, Some(next), Some(_)) = (is_open(&last), open.next(), open.next()) {
                shared.budget -= ((next + options.len() - last) % options.len()) as i64 / 2;
                self.last_option = Some(((node, union.concept), next));
                return Ok(self.graph[node].has(options[next]).is_none().then_some(options[next]));
            }
        }
        let best = self.open_options(shared, node, union)?;
        if let Some(at) = best.and_then(|best| shared.rules.of(union.concept).options.binary_search(&best).ok()) {
            self.last_option = Some(((node, union.concept), at));
        }
        Ok(best)
    }

    fn prefer(&self, shared: &mut Shared, node: NodeId, union: Fact, option: Concept) {
        if self.graph[node].lineage != 0 {
            shared.preferences.insert((self.graph[node].lineage, union.concept), option);
        }
    }

    /// Has the search begin by choosing, for each of these nominals in turn, that its node has the concept.
    pub fn wish(&mut self, wishes: &[(Concept, Concept)]) {
        self.wishes.items.extend(wishes);
    }

    /// Chooses the next wish that is open, and tells whether there was one.
    #[inline(never)]
    pub(super) fn choose_wish(&mut self, shared: &mut Shared) -> Step<bool> {
        let Some((nominal, concept)) = self.wishes.first() else { return Ok(false) };
        let (node, _) = self.node_of(shared, nominal)?;
        if [concept, !concept].iter().all(|&it| self.graph[node].has(it).is_none()) {
            let reason = self.choose(shared, Choice::Concept(node, concept));
            return self.add(shared, node, concept, reason).map(|()| true);
        }
        // What the wish leaves of the node's unions bears on the next one. Found later, it would undo all in between.
        let is_union = |fact: &&Fact| shared.rules.of(fact.concept).demand == Demand::Choice;
        for union in self.graph[node].label.iter().filter(is_union).copied().collect::<Vec<_>>() {
            self.open_options(shared, node, union)?;
        }
        self.wishes.done += 1;
        Ok(true)
    }

    /// Settles the oldest union that is open, and tells whether there was one.
    #[inline(never)]
    pub(super) fn choose_option(&mut self, shared: &mut Shared) -> Step<bool> {
        while let Some((node, union)) = self.unions.first() {
            if self.graph[node].is_alive()
                && let Some(option) = self.next_option(shared, node, union)?
            {
                self.prefer(shared, node, union, option);
                let is_sure = shared.rules.of(option).choices > 0;
                let reason = if is_sure { union.reason } else { self.choose(shared, Choice::Concept(node, option)) };
                return self.add(shared, node, option, reason).map(|()| true);
            }
            self.unions.done += 1;
            if !self.news.is_empty() {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
