//! The order in which to saturate: a walk in which neighbours need much the same rules and subsumers, so that these
//! are still in the processor's cache. Any order gives the same result.
//!
//! Each concept hangs under one that it needs, and the walk is depth first through that forest.

use super::{Concept, Definition, Index, flag};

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
        let concepts = || (0..self.flags.len() as u32).map(Concept);
        let mut users = vec![0u32; self.flags.len()];
        concepts().flat_map(|concept| self.needs(concept)).for_each(|needed| users[needed.index()] += 1);
        // First child and next sibling.
        let mut forest = vec![(NONE, NONE); self.flags.len()];
        let mut todo = Vec::new();
        for concept in concepts() {
            let cost = |needed: &&Concept| match users[needed.index()] {
                users if users <= MOST_SIBLINGS && self.has(**needed, flag::NAMED) => 0,
                users => users,
            };
            match self.needs(concept).iter().min_by_key(cost) {
                Some(parent) => forest[concept.index()].1 = std::mem::replace(&mut forest[parent.index()].0, concept.0),
                None => todo.push(concept.0),
            }
        }
        let mut order = Vec::with_capacity(self.classes.len());
        while let Some(at) = todo.pop() {
            let (child, sibling) = std::mem::replace(&mut forest[at as usize], (NONE, at));
            todo.extend([sibling, child].into_iter().filter(|&next| next != NONE));
            if at > Concept::OPEN.0 && self.has(Concept(at), flag::NAMED) {
                order.push(Concept(at));
            }
        }
        // A cycle has no root.
        order.extend(self.classes.iter().filter(|class| forest[class.index()] != (NONE, class.0)));
        self.classes = order;
    }
}
