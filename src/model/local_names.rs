//! Which entities share a local name, so that a writer knows when the local name is enough.
//!
//! The index is built on first use, and afterwards takes in only the terms that are new.

use super::{Term, Terms};
use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;
use std::hash::BuildHasher;

/// What follows the last `#` or `/`.
pub fn local_name(iri: &str) -> &str {
    &iri[iri.bytes().rposition(|byte| byte == b'#' || byte == b'/').map_or(0, |last| last + 1)..]
}

#[derive(Default)]
pub(super) struct LocalNames {
    /// How many terms have been taken in.
    seen: usize,
    /// The first two entities with each local name and different IRIs.
    table: HashTable<(u32, Term)>,
}

fn hash(local: &str) -> (u32, u64) {
    let hash = FxBuildHasher.hash_one(local) as u32;
    (hash, super::terms::spread(hash))
}

impl LocalNames {
    fn namesakes<'a>(&'a self, terms: &'a Terms, local: &'a str) -> impl Iterator<Item = &'a str> {
        let entities = self.table.iter_hash(hash(local).1).map(|&(_, entity)| terms.text(entity));
        entities.filter(move |iri| local_name(iri) == local)
    }

    pub fn is_shared(&mut self, terms: &Terms, iri: &str) -> bool {
        for entity in terms.range(self.seen..terms.count()).filter(|&term| terms.construct(term).is_entity()) {
            let (iri, local) = (terms.text(entity), local_name(terms.text(entity)));
            if self.namesakes(terms, local).enumerate().all(|(index, other)| index == 0 && other != iri) {
                let (short, long) = hash(local);
                self.table.insert_unique(long, (short, entity), |&(hash, _)| super::terms::spread(hash));
            }
        }
        self.seen = terms.count();
        self.namesakes(terms, local_name(iri)).any(|other| other != iri)
    }

    /// The last term is about to be rolled back.
    pub fn forget(&mut self, term: Term, iri: &str) {
        if term.index() < self.seen
            && let Ok(entry) = self.table.find_entry(hash(local_name(iri)).1, |&(_, other)| other == term)
        {
            entry.remove();
        }
        self.seen = self.seen.min(term.index());
    }
}
