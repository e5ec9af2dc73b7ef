//! The atoms that a node has because it has a data value. They are the triggers of data restrictions.
//!
//! A node has only the values that its minima ask for, so one more minimum can hold only where it overlaps one of those.
//! That is looked up only at nodes with a *watcher*: an atom for all else that the restriction's axiom needs.

use super::Data;
use crate::concepts::{Concept, Concepts, Expression};
use elver_datatypes::values::{RangeIndex, ValueSet};
use elver_model::Term;
use elver_support::hash::Map;

#[derive(Default)]
pub struct Presences {
    /// By data property, the atom of a node that has any value of it.
    pub any: Map<Term, Concept>,
    /// By watcher and minimum, the atom of a node that may meet that.
    atoms: Map<(Concept, u32), Concept>,
    /// The same atoms, by watcher and property.
    within: Map<Concept, Map<Term, RangeIndex<Concept>>>,
}

impl Presences {
    pub fn watch(&mut self, concepts: &mut Concepts, data: &Data, watcher: Concept, minimum: u32) -> Concept {
        let Some(values) = data.values(minimum) else { return watcher };
        *self.atoms.entry((watcher, minimum)).or_insert_with(|| {
            let (atom, (property, _)) = (concepts.fresh(Expression::Atom), data.subject(minimum));
            self.within.entry(watcher).or_default().entry(property).or_default().insert(values, atom);
            atom
        })
    }

    pub fn has_watchers(&self) -> bool {
        !self.within.is_empty()
    }

    /// The atoms of a node that has the watcher and meets the minimum.
    pub fn seen_by(&mut self, watcher: Concept, data: &Data, minimum: u32) -> Vec<Concept> {
        let mut found = Vec::new();
        for (&property, ranges) in self.within.get_mut(&watcher).into_iter().flatten() {
            match data.values(minimum) {
                _ if !data.gives_value(minimum, property) => {}
                Some(values) => ranges.overlapping(values, &mut found),
                None => ranges.overlapping(&ValueSet::all(), &mut found),
            }
        }
        found
    }
}
