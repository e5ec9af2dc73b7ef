//! Reading subsumers off a finished saturation.

use crate::index::Concept;
use crate::saturation::{Saturation, Segment, summary};
use elver_support::hash::{Map, Set};

/// The final subsumers of the classes and individuals.
#[derive(Clone, Copy)]
pub struct Classified<'a> {
    pub saturation: &'a Saturation,
    /// Those that a hypothesis or cases have given more than the saturation has.
    pub refined: &'a Map<Concept, Segment>,
}

impl Classified<'_> {
    #[inline]
    pub fn subsumers(&self, concept: Concept) -> Segment {
        let refined = if self.refined.is_empty() { None } else { self.refined_subsumers(concept) };
        refined.unwrap_or_else(|| self.saturation.subsumers(concept))
    }

    #[inline(never)]
    fn refined_subsumers(&self, concept: Concept) -> Option<Segment> {
        self.refined.get(&concept).copied()
    }

    #[inline]
    pub fn is_unsatisfiable(&self, concept: Concept) -> bool {
        self.saturation.store.has(self.subsumers(concept), summary::BOTTOM)
    }

    #[inline]
    pub fn rank(&self, concept: Concept) -> u32 {
        self.saturation.store.named_count(self.subsumers(concept))
    }

    #[inline]
    pub fn named_subsumers(&self, concept: Concept) -> impl Iterator<Item = Concept> {
        self.saturation.store.named(self.subsumers(concept))
    }

    /// Keeps the concepts that have a named subsumer among `classes`, or else those that have none.
    pub fn retain_under(&self, concepts: &mut Vec<Concept>, classes: &Set<Concept>, under: bool) {
        let store = &self.saturation.store;
        // Chains share their lower parts, so no segment is read twice.
        let (mut known, mut read) = (Map::<Segment, bool>::default(), Vec::new());
        concepts.retain(|&concept| {
            let found = store.chain(self.subsumers(concept)).find_map(|segment| {
                known.get(&segment).copied().or_else(|| {
                    read.push(segment);
                    store.own_named(segment).iter().any(|class| classes.contains(class)).then_some(true)
                })
            });
            let found = found == Some(true);
            // The top segment is seldom shared.
            known.extend(read.drain(..).skip(1).map(|segment| (segment, found)));
            found == under
        });
    }

    /// Of a satisfiable class, with itself.
    pub fn equivalents(&self, class: Concept) -> impl Iterator<Item = Concept> {
        let rank = self.rank(class);
        self.named_subsumers(class).filter(move |&other| self.rank(other) == rank)
    }
}
