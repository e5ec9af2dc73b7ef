//! Keeps a hypothesis from running through the classes that it has no bearing on.
//!
//! What it adds to an individual reaches every context that depends on that individual, although only the inhabited
//! ones matter. So before many hypotheses the others are *parked*: made unseen, and run again only where one needs them.

use super::Saturation;
use super::context::{Context, Edge, FOLLOWS, NONE, UNSEEN};
use crate::index::Concept;
use elver_model::reachable;
use elver_support::hash::Map;

impl Saturation {
    /// A mark must be held, whose roll-back brings them back.
    pub fn park_uninhabited(&mut self) {
        let mut sources = Map::<Concept, Vec<Concept>>::default();
        let affected = reachable(&self.index.individuals, |source| {
            let dependents: Vec<Concept> = self.dependents(source).collect();
            dependents.iter().for_each(|&dependent| sources.entry(dependent).or_default().push(source));
            dependents
        });
        let needed = reachable(&self.members.inhabited, |it| sources.get(&it).into_iter().flatten().copied());
        let is_parked = |concept: Concept| affected.contains(&concept) && !needed.contains(&concept);
        // With the top property any context may grow, and so none may keep an edge to one that is parked.
        let growing: Vec<Concept> = match self.index.uses_top_property {
            true => (0..self.contexts.len() as u32).map(Concept).collect(),
            false => affected.iter().copied().collect(),
        };
        for concept in growing {
            if is_parked(concept) {
                let context = self.touch(concept);
                *context = Context { harmless: context.harmless, ..UNSEEN };
                continue;
            }
            let is_kept = |&dependent: &u32| !is_parked(Concept(dependent & !FOLLOWS));
            if self.edges_from(concept).all(|dependent| is_kept(&dependent)) {
                continue;
            }
            let kept: Vec<u32> = self.edges_from(concept).filter(is_kept).collect();
            let mut next = NONE;
            for dependent in kept {
                self.edges.push(Edge { dependent, next });
                next = self.edges.len() as u32 - 1;
            }
            self.touch(concept).dependents = next;
        }
    }
}
