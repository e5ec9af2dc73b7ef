//! Local names, and the IRIs that have each. A question may use one for its IRI, and a writer where that is enough.
//!
//! The table is built on first use, and afterwards takes in each IRI as it is made.

use super::Term;
use super::table::Table;
use elver_support::hash::{self, Map};

/// What follows the last `#` or `/`.
pub fn local_name(iri: &str) -> &str {
    &iri[iri.bytes().rposition(|byte| byte == b'#' || byte == b'/').map_or(0, |last| last + 1)..]
}

/// The local name, or in a URN what follows the last `:`. It is the whole IRI where that would be empty.
pub fn last_segment(iri: &str) -> &str {
    let local = match local_name(iri) {
        whole if whole.starts_with("urn:") => whole.rsplit(':').next().unwrap_or(whole),
        local => local,
    };
    if local.is_empty() { iri } else { local }
}

/// A list of `Iri`s for each hash of a last segment, newest first.
#[derive(Default)]
pub(super) struct LocalNames {
    heads: Table<u32>,
    older: Map<Term, Term>,
}

fn key(segment: &str) -> u32 {
    (hash::of_bytes(segment.as_bytes()) >> 32) as u32
}

impl LocalNames {
    #[inline(never)]
    pub fn enter(&mut self, iri: Term, text: &str) {
        let older = self.heads.replace(key(last_segment(text)), iri);
        self.older.extend((older != Term::NONE).then_some((iri, older)));
    }

    /// Takes out the newest.
    pub fn forget(&mut self, iri: Term, text: &str) {
        match self.older.remove(&iri) {
            Some(older) => _ = self.heads.replace(key(last_segment(text)), older),
            None => self.heads.remove(key(last_segment(text)), iri),
        }
    }

    /// Those that may have this last segment.
    pub fn candidates(&self, segment: &str) -> impl Iterator<Item = Term> + use<'_> {
        std::iter::successors(self.heads.find(key(segment), |_| true), |iri| self.older.get(iri).copied())
    }
}
