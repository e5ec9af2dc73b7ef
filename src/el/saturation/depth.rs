//! Shortcuts that keep time and memory linear where sets have thousands of subsumers. None changes what follows.

use super::context::{Message, State};
use super::{Saturation, Segment, summary};
use crate::index::{Concept, flag};
use elver_support::hash::Set;

/// How many of a set's most specific concepts are searched for the conjuncts of a definition.
const NEAREST: usize = 160;

impl Saturation {
    /// Adds to `wanted` the named classes whose conjuncts all stand near the top of the wanted sets. The root would
    /// derive each of them anyway, with a copy of all above it; this way it builds on the set of the most specific.
    #[inline(never)]
    pub(super) fn want_defined_parents(&mut self, root: Concept) {
        let sets = || self.run.wanted.iter().map(|&wanted| self.subsumers(wanted));
        if self.index.name(root).is_none() || !sets().any(|set| self.store.is_large(set)) {
            return;
        }
        let near = || sets().flat_map(|set| self.store.concepts(set).take(NEAREST));
        let watched: Vec<Concept> = near().filter(|&concept| self.index.has(concept, flag::WATCHED)).collect();
        if watched.is_empty() {
            return;
        }
        let near: Set<Concept> = near().collect();
        let (tables, mut parents) = (&self.index.conjunctions, Vec::new());
        for concept in watched {
            for &join in tables.watched.row(concept).iter().filter(|join| near.contains(&join.other)) {
                let (parent, conjuncts) = tables.rule(join);
                let is_new = parent > Concept::OPEN
                    && parent != root
                    && self.index.has(parent, flag::NAMED)
                    && !near.contains(&parent);
                if is_new
                    && self.context(parent).state != State::Waiting
                    && conjuncts.iter().all(|it| near.contains(it))
                {
                    parents.push(parent);
                }
            }
        }
        self.run.wanted.append(&mut parents);
    }

    /// Where a merge of a large set may stop: at `old`, or at a part that was merged into the loaded set before.
    #[inline(never)]
    pub(super) fn merged_part(&mut self, set: Segment, old: Segment) -> Segment {
        for segment in self.store.chain(set) {
            let is_merged = self.hosts.get(&segment).is_some_and(|&host| self.is_loaded(host));
            if segment == old || is_merged || self.is_loaded(segment) {
                return segment;
            }
            self.run.merged.extend(self.store.is_large(segment).then_some(segment));
        }
        Segment::EMPTY
    }

    /// A waiting set that a context had better build on than copy, since it is larger than the context's own. Thousands
    /// of individuals that are all the same so share one set. Under a mark, sets only ever grow at their top.
    #[inline(never)]
    pub(super) fn larger_base(&self, root: Concept) -> Option<Segment> {
        let first = self.messages.get(self.context(root).inbox as usize).filter(|_| self.marks_held == 0);
        let inbox = std::iter::successors(first, |(_, next)| self.messages.get(*next as usize));
        let sets =
            inbox.filter_map(|(message, _)| if let Message::Merge(new, _) = *message { Some(new) } else { None });
        let set = sets.max_by_key(|&set| self.store.size(set))?;
        let is_larger = self.store.is_large(set) && self.store.size(set) > self.store.size(self.subsumers(root));
        (is_larger && self.store.has(set, summary::LOCAL)).then(|| self.store.trimmed(set))
    }

    /// Notes that the set which a run ends with has all that it merged, unless a roll-back may take that set away.
    #[inline(never)]
    pub(super) fn note_host(&mut self, host: Segment) {
        let merged = self.run.merged.drain(..).filter(|_| self.marks_held == 0);
        self.hosts.extend(merged.map(|segment| (segment, host)));
    }
}
