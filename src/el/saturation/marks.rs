//! The subsumers of the running context, as a mark on each concept. Moving the marks from one set to another costs only
//! their difference.

use super::run::SpareMarks;
use super::{Saturation, Segment};
use crate::index::{Concept, flag};
use std::mem::swap;

/// To or from a large set, spare marks may be a shorter way. A chain of 20,000 with a link to each takes over 25 times as
/// long without them.
const MOST_SPARES: usize = 3;

impl Saturation {
    #[inline]
    pub(crate) fn is_subsumer(&self, concept: Concept) -> bool {
        self.index.has(concept, flag::MARKED)
    }

    /// Adds a concept that a rule has put together. Taking it apart again would give nothing new.
    #[inline]
    pub(crate) fn derive_composed(&mut self, concept: Concept) {
        if self.mark_new(concept) && self.index.has(concept, flag::TOLD) {
            self.derive_told(concept);
        }
    }

    /// Adds a concept with all that its definition implies.
    #[inline]
    pub(crate) fn derive(&mut self, concept: Concept) {
        if !self.index.has(concept, flag::MARKED) {
            self.run.todo.push(concept);
        }
    }

    pub(crate) fn derive_found(&mut self) {
        while let Some(concept) = self.run.found.pop() {
            self.derive_composed(concept);
        }
    }

    #[inline]
    pub(super) fn is_loaded(&self, segment: Segment) -> bool {
        segment == Segment::EMPTY || self.run.path.get(self.store.depth(segment) - 1) == Some(&segment)
    }

    /// Makes the marked concepts exactly those of a set.
    pub(crate) fn load(&mut self, set: Segment) {
        if self.store.is_large(set) || self.run.path.last().is_some_and(|&top| self.store.is_large(top)) {
            self.choose_marks(set);
        }
        let mut shared = set;
        while !self.is_loaded(shared) {
            shared = self.store.parent(shared);
        }
        self.unload(self.store.depth(shared));
        self.run.path.resize(self.store.depth(set), Segment::EMPTY);
        for segment in self.store.chain(set).take_while(|&segment| segment != shared) {
            self.run.path[self.store.depth(segment) - 1] = segment;
            for concept in self.store.own(segment) {
                self.index.flags[concept.index()] |= flag::MARKED;
            }
        }
    }

    pub(crate) fn unload(&mut self, depth: usize) {
        for segment in self.run.path.drain(depth..) {
            for concept in self.store.own(segment) {
                self.index.flags[concept.index()] &= !flag::MARKED;
            }
        }
    }

    /// The `LOCAL` concepts of the running, or loaded, context.
    pub(crate) fn marked_locals(&self) -> Vec<Concept> {
        let loaded = self.local_concepts(self.run.path.last().copied().unwrap_or_default());
        loaded.chain(self.run.fresh.iter().copied().filter(|&concept| self.index.has(concept, flag::LOCAL))).collect()
    }

    #[inline]
    pub(crate) fn mark_new(&mut self, concept: Concept) -> bool {
        let flags = &mut self.index.flags[concept.index()];
        let is_new = *flags & flag::MARKED == 0;
        if is_new {
            *flags |= flag::MARKED;
            self.run.fresh.push(concept);
        }
        is_new
    }

    pub(crate) fn merge(&mut self, mut segment: Segment, old: Segment) {
        let old = if self.store.is_large(segment) { self.merged_part(segment, old) } else { old };
        while segment != old && !self.is_loaded(segment) {
            for &concept in self.store.own(segment) {
                let flags = &mut self.index.flags[concept.index()];
                if *flags & flag::MARKED == 0 {
                    *flags |= flag::MARKED;
                    self.run.fresh.push(concept);
                }
            }
            segment = self.store.parent(segment);
        }
    }

    /// Takes up the marks from which it is the least work to get to `set`.
    #[inline(never)]
    fn choose_marks(&mut self, set: Segment) {
        let Saturation { index, store, run, .. } = self;
        let Some(spares) = &mut run.spares else { return };
        // The spares are numbered from 1; the one after the last is blank.
        let mut paths = [&run.path[..]; MOST_SPARES + 1];
        for at in 0..MOST_SPARES {
            paths[at + 1] = spares.get(at).map_or(&[], |spare| &spare.path);
        }
        let (mut least, mut best, mut shared) = (u32::MAX, 0, set);
        while store.size(set) - store.size(shared) < least {
            let top = store.depth(shared).checked_sub(1);
            for (at, path) in paths.iter().enumerate() {
                if top.is_none_or(|top| path.get(top) == Some(&shared)) {
                    let marked = store.size(path.last().copied().unwrap_or_default());
                    let work = store.size(set) + marked - 2 * store.size(shared);
                    if work < least {
                        (least, best) = (work, at);
                    }
                }
            }
            if top.is_none() {
                break;
            }
            shared = store.parent(shared);
        }
        if best > spares.len() {
            spares.push(SpareMarks { flags: Vec::new(), path: Vec::new() });
        }
        if let Some(SpareMarks { flags, path }) = best.checked_sub(1).map(|at| &mut spares[at]) {
            flags.extend(index.flags[flags.len()..].iter().map(|flags| flags & !flag::MARKED));
            swap(flags, &mut index.flags);
            swap(path, &mut run.path);
        }
    }
}
