//! Which entities share a local name, so that a writer knows when the local name is enough.
//!
//! The index is built on first use, and afterwards takes in only the terms that are new.

use super::table::Table;
use super::{Term, Terms};
use crate::hash;

/// What follows the last `#` or `/`.
pub fn local_name(iri: &str) -> &str {
    &iri[iri.bytes().rposition(|byte| byte == b'#' || byte == b'/').map_or(0, |last| last + 1)..]
}

#[derive(Default)]
pub(super) struct LocalNames {
    /// How many terms have been taken in.
    seen: usize,
    /// The first two entities with each local name and different IRIs.
    table: Table<u32>,
}

fn key(iri: &str) -> u32 {
    (hash::of_bytes(local_name(iri).as_bytes()) >> 32) as u32
}

impl LocalNames {
    /// How many other IRIs with the same local name the table has, and whether it has this one.
    fn namesakes(&self, terms: &Terms, iri: &str) -> (usize, bool) {
        let (mut others, mut is_there) = (0, false);
        self.table.find(key(iri), |entity| {
            match terms.text(entity) {
                other if other == iri => is_there = true,
                other if local_name(other) == local_name(iri) => others += 1,
                _ => {}
            }
            false
        });
        (others, is_there)
    }

    pub fn is_shared(&mut self, terms: &Terms, iri: &str) -> bool {
        for entity in terms.range(self.seen..terms.count()).filter(|&term| terms.construct(term).is_entity()) {
            if let (0 | 1, false) = self.namesakes(terms, terms.text(entity)) {
                self.table.insert(key(terms.text(entity)), entity);
            }
        }
        self.seen = terms.count();
        self.namesakes(terms, iri).0 > 0
    }

    /// The last term is about to be rolled back.
    pub fn forget(&mut self, term: Term, iri: &str) {
        if term.index() < self.seen {
            self.table.remove(key(iri), term);
        }
        self.seen = self.seen.min(term.index());
    }
}
