//! Negative data restrictions that are looked at only where they can matter.
//!
//! A formulary has a threshold for each drug: `Drug7 ⊓ ∃mg.[≥ 7] ⊑ High7`. Each value lies in thousands of those ranges, and
//! deriving them all takes quadratic time. But a restriction that stands only in conjunctions matters only to a context
//! with one of the other conjuncts, its *guard*. It is filed under that, and other contexts neither derive it nor avoid it.

use super::Concept;
use elver_datatypes::values::RangeIndex;
use elver_model::Term;
use elver_support::hash::{Map, Set};

/// The ranges of a property with fewer are all derived, once for each value, and the contexts share that work.
pub(super) const FEWEST_GUARDED: usize = 32;
/// A guard with more simple atoms than this has an index of their ranges.
const MOST_SCANNED: usize = 8;

#[derive(Default)]
pub struct Guards {
    /// The atoms of each guard in turn.
    pub(super) atoms: Vec<u32>,
    /// By concept: where its atoms start. It ends after the last guard.
    pub(super) starts: Vec<u32>,
    pub(super) ranges: Map<(Concept, Term), RangeIndex<u32>>,
    /// The properties of the guarded atoms.
    pub(super) properties: Set<Term>,
}

impl Guards {
    pub fn is_empty(&self) -> bool {
        self.atoms.is_empty()
    }

    pub fn is_guard(&self, concept: Concept) -> bool {
        self.atoms(concept).len() > 0
    }

    pub(super) fn atoms(&self, guard: Concept) -> impl ExactSizeIterator<Item = u32> {
        let row = self.starts.get(guard.index()..guard.index() + 2).map_or(0..0, |it| it[0] as usize..it[1] as usize);
        self.atoms[row].iter().copied()
    }

    pub(super) fn is_indexed(&self, guard: Concept) -> bool {
        self.atoms(guard).len() > MOST_SCANNED
    }
}
