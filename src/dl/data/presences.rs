//! The atoms that a node has because it has a data value. They are the triggers of data restrictions.

use super::Data;
use crate::concepts::{Concept, Concepts, Expression};
use elver_datatypes::values::{RangeIndex, ValueSet};
use elver_model::Term;
use elver_support::hash::Map;

#[derive(Default)]
struct Atoms {
    any: Option<Concept>,
    /// Each says that the node may have a value in its set.
    within: RangeIndex<Concept>,
}

/// By data property.
#[derive(Default)]
pub struct Presences(Map<Term, Atoms>);

impl Presences {
    /// An atom that each node gets that may have one of these values, or that has any value at all.
    pub fn atom(&mut self, concepts: &mut Concepts, property: Term, values: Option<&ValueSet>) -> Concept {
        let (atoms, mut fresh) = (self.0.entry(property).or_default(), || concepts.fresh(Expression::Atom));
        let Some(values) = values else { return *atoms.any.get_or_insert_with(fresh) };
        let atom = fresh();
        atoms.within.insert(values, atom);
        atom
    }

    /// The atoms of a node that meets a minimum.
    pub fn of(&mut self, data: &Data, minimum: u32) -> Vec<Concept> {
        let mut found = Vec::new();
        for property in data.properties_with_values(minimum) {
            let Some(atoms) = self.0.get_mut(&property) else { continue };
            found.extend(atoms.any);
            atoms.within.overlapping(data.values(minimum).unwrap_or(&ValueSet::all()), &mut found);
        }
        found
    }
}
