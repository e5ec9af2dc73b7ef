//! The conjunctions of which two conjuncts are marked. Finding them is the saturation's largest cost.

use crate::index::{Concept, Join, Rows, flag};
use std::hint::black_box;

/// The rows of this many concepts are looked up together, so that their waits for memory overlap.
const BATCH: usize = 64;

pub struct Joins {
    /// They are the first `len`; the rest is room.
    found: Vec<Join>,
    len: usize,
    batch: [Concept; BATCH],
}

impl Default for Joins {
    fn default() -> Self {
        Self { found: Vec::new(), len: 0, batch: [Concept::TOP; BATCH] }
    }
}

impl Joins {
    #[inline]
    pub fn pop(&mut self) -> Option<Join> {
        self.len = self.len.checked_sub(1)?;
        Some(self.found[self.len])
    }

    /// From the rows of those concepts that have the flag, takes each join whose other conjunct is marked. Gives the
    /// rows' total length. What stays is too hard to predict for a branch, so all is written, and only that is counted.
    #[inline(never)]
    pub fn sift(&mut self, mut concepts: &[Concept], has_row: u8, rows: &Rows<Join>, flags: &[u8]) -> usize {
        let mut total = 0;
        while !concepts.is_empty() {
            let (some, mut count, mut more, mut touched);
            (some, concepts) = concepts.split_at(concepts.len().min(BATCH));
            (count, more, touched) = (0, 0, 0);
            for &concept in some {
                self.batch[count % BATCH] = concept;
                count += usize::from(flags[concept.index()] & has_row != 0);
            }
            for &concept in &self.batch[..count] {
                let row = rows.row(concept);
                more += row.len();
                touched ^= row.first().map_or(0, |join| join.other.index());
            }
            black_box(touched);
            if self.found.len() < self.len + more {
                self.found.resize(self.len + more, Join::default());
            }
            let (found, mut len) = (&mut self.found[..], self.len);
            for &concept in &self.batch[..count] {
                for &join in rows.row(concept) {
                    found[len] = join;
                    len += usize::from(flags[join.other.index()] & flag::MARKED);
                }
            }
            self.len = len;
            total += more;
        }
        total
    }
}

const _: () = assert!(flag::MARKED == 1, "`sift` counts by it");
