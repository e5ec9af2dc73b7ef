//! The hash table that interns terms.
//!
//! A large ontology's table is far larger than the processor's cache, so what counts is how often a look-up waits for
//! memory. Here a key lies beside its term and its neighbours in the probe, which makes that once; a table with separate
//! control bytes waits twice. With hashbrown's, 370,000 concepts take about 6% longer; with no table of pairs, and every
//! expression in the table, 7%. Several terms may have one key.

use super::Term;
use elver_support::strides;

pub trait Key: Copy + Default + PartialEq {
    /// The high bits pick the slot.
    fn hash(self) -> u32;
}

/// A hash that stands for the real key.
impl Key for u32 {
    #[inline]
    fn hash(self) -> u32 {
        self
    }
}

/// Open addressing with linear probing. At least a quarter of the slots are vacant.
pub struct Table<K> {
    slots: Vec<(K, Term)>,
    used: usize,
}

impl<K: Key> Default for Table<K> {
    fn default() -> Self {
        Self { slots: vec![(K::default(), Term::NONE); 8], used: 0 }
    }
}

impl<K: Key> Table<K> {
    /// One that takes this many terms without growing.
    pub fn with_room(count: usize) -> Self {
        Self { slots: vec![(K::default(), Term::NONE); (count + count / 3 + 8).next_power_of_two()], used: 0 }
    }

    #[inline]
    fn home(&self, key: K) -> usize {
        ((u64::from(key.hash()) * self.slots.len() as u64) >> 32) as usize
    }

    #[inline]
    fn next(&self, slot: usize) -> usize {
        (slot + 1) & (self.slots.len() - 1)
    }

    /// The slot of the first accepted term with this key, or else the vacant one that ends the probe.
    #[inline]
    fn probe(&self, key: K, mut accept: impl FnMut(Term) -> bool) -> usize {
        let mut slot = self.home(key);
        loop {
            let (other, term) = self.slots[slot];
            if term == Term::NONE || other == key && accept(term) {
                return slot;
            }
            slot = self.next(slot);
        }
    }

    #[inline]
    pub fn find(&self, key: K, accept: impl FnMut(Term) -> bool) -> Option<Term> {
        Some(self.slots[self.probe(key, accept)].1).filter(|&term| term != Term::NONE)
    }

    #[inline]
    pub fn insert(&mut self, key: K, term: Term) {
        self.used += 1;
        if 4 * self.used > 3 * self.slots.len() {
            self.grow();
        }
        self.place(key, term);
    }

    /// For a table with one term for each key. Gives the term that was there, or `Term::NONE`.
    pub fn replace(&mut self, key: K, term: Term) -> Term {
        let slot = self.probe(key, |_| true);
        if self.slots[slot].1 == Term::NONE {
            self.insert(key, term);
            return Term::NONE;
        }
        std::mem::replace(&mut self.slots[slot].1, term)
    }

    #[inline]
    fn place(&mut self, key: K, term: Term) {
        let slot = self.probe(key, |_| false);
        self.slots[slot] = (key, term);
    }

    /// Slots are in the order of their hashes, so this reads and writes memory from one end to the other.
    #[cold]
    fn grow(&mut self) {
        let size = 2 * self.slots.len();
        let old = std::mem::replace(&mut self.slots, vec![(K::default(), Term::NONE); size]);
        strides::for_each(&old, |(key, term)| {
            if term != Term::NONE {
                self.place(key, term);
            }
        });
    }

    /// Does nothing where the term is not there.
    pub fn remove(&mut self, key: K, term: Term) {
        let mut slot = self.probe(key, |other| other == term);
        if std::mem::replace(&mut self.slots[slot].1, Term::NONE) == Term::NONE {
            return;
        }
        self.used -= 1;
        // The rest of the run may have been put beyond this slot because it was taken.
        loop {
            slot = self.next(slot);
            match std::mem::replace(&mut self.slots[slot].1, Term::NONE) {
                Term::NONE => return,
                later => self.place(self.slots[slot].0, later),
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_a_list_through_insertions_and_removals() {
        let mut random = fastrand::Rng::with_seed(1);
        // Few keys make long runs, and the highest make them wrap around.
        let keys: Vec<u32> = (0..40).map(|_| random.u32(..)).chain([0, u32::MAX - 1, u32::MAX]).collect();
        let (mut table, mut list) = (Table::default(), Vec::new());
        for id in 0..1500 {
            if list.is_empty() || random.u8(..5) < 3 {
                let key = keys[random.usize(..keys.len())];
                table.insert(key, Term(id));
                list.push((key, Term(id)));
            } else {
                let (key, term) = list.swap_remove(random.usize(..list.len()));
                table.remove(key, term);
                assert_eq!(table.find(key, |other| other == term), None);
            }
            assert!(list.iter().all(|&(key, term)| table.find(key, |other| other == term) == Some(term)));
            assert_eq!(table.used, list.len());
        }
    }
}
