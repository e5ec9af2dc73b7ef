//! The order in which to saturate: a walk in which neighbours need much the same rules and subsumers, so that these
//! are still in the processor's cache. Any order gives the same result.
//!
//! Each concept hangs under one that it needs, and the walk is depth first through that forest.

use super::{Concept, Definition, Index, flag};
use crate::strides;

/// A named parent with more children than this says little about them: they differ in their existentials.
const MOST_SIBLINGS: u32 = 32;
const NONE: u32 = u32::MAX;

impl Index {
    fn needs(&self, concept: Concept) -> &[Concept] {
        match &self.definitions[concept.index()] {
            Definition::Link { target, .. } => std::slice::from_ref(target),
            Definition::And { .. } => self.parts(concept),
            Definition::Class(_) => self.told.row(concept),
            _ => &[],
        }
    }

    /// Puts `classes` in that order.
    pub fn order_classes(&mut self) {
        let count = self.flags.len();
        let mut users = vec![0u32; count];
        strides::for_each_index(count, |at| {
            self.needs(Concept(at as u32)).iter().for_each(|it| users[it.index()] += 1)
        });
        // First child and next sibling; once walked, `NONE` and itself.
        let (mut forest, mut todo) = (vec![(NONE, NONE); count], Vec::new());
        strides::for_each_index(count, |at| {
            let cost = |needed: &&Concept| match users[needed.index()] {
                users if users <= MOST_SIBLINGS && self.has(**needed, flag::NAMED) => 0,
                users => users,
            };
            match self.needs(Concept(at as u32)).iter().min_by_key(cost) {
                Some(parent) => forest[at].1 = std::mem::replace(&mut forest[parent.index()].0, at as u32),
                None => todo.push(at as u32),
            }
        });
        let mut order = Vec::with_capacity(self.classes.len());
        strides::for_each_index(count, |_| {
            let Some(at) = todo.pop() else { return };
            let (child, sibling) = std::mem::replace(&mut forest[at as usize], (NONE, at));
            for next in [sibling, child] {
                if next != NONE {
                    todo.push(next);
                }
            }
            if at > Concept::OPEN.0 && self.has(Concept(at), flag::NAMED) {
                order.push(Concept(at));
            }
        });
        // A cycle has no root.
        order.extend(self.classes.iter().filter(|class| forest[class.index()] != (NONE, class.0)));
        self.classes = order;
    }
}
