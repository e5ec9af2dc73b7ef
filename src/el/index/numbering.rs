//! New ids for all concepts.

use super::Concept;
use elver_support::strides;

pub struct Numbering {
    /// The old ids, in the new order.
    pub order: Vec<Concept>,
    /// The new ids, in the old order.
    ids: Vec<Concept>,
}

impl Numbering {
    pub fn new(order: Vec<Concept>) -> Self {
        let mut ids = vec![Concept::TOP; order.len()];
        strides::for_each_index(order.len(), |new| ids[order[new].index()] = Concept(new as u32));
        Self { order, ids }
    }

    #[inline]
    pub fn of(&self, old: Concept) -> Concept {
        self.ids[old.index()]
    }

    pub fn apply(&self, concepts: &mut [Concept]) {
        strides::for_each_index(concepts.len(), |at| concepts[at] = self.of(concepts[at]));
    }

    /// A table with an entry for each concept, in the new order, and with room for those that the saturation will add.
    pub fn arrange<T: Copy>(&self, table: &[T]) -> Vec<T> {
        let mut arranged = Vec::with_capacity(table.len() + table.len() / 2);
        strides::for_each(&self.order, |old| arranged.push(table[old.index()]));
        arranged
    }
}
