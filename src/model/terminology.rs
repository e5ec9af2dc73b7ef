//! What a SNOMED CT release says beyond its axioms.

use super::{AxiomId, Term};

#[derive(Default)]
pub struct Terminology {
    /// The `Iri`s of the inactive concepts, sorted.
    pub inactive: Vec<Term>,
    /// The `Iri`s of the attributes that the release's concept model never groups, sorted, where it names any.
    pub never_grouped: Option<Vec<Term>>,
    /// A class with each role group that was made for one of its stated relationships in group 0, sorted.
    pub unnumbered: Vec<(Term, Term)>,
    /// The `Iri` of the concept whose row each axiom came from, in the order of the axioms.
    pub subjects: Vec<(AxiomId, Term)>,
    /// By property: where the first `axioms_seen` axioms use it. It is filled on demand.
    pub uses: Vec<u8>,
    pub axioms_seen: usize,
}

impl Terminology {
    /// The axiom with this index has changed, so what was learnt from it may no longer hold.
    pub(super) fn forget(&mut self, axiom: usize) {
        if axiom < self.axioms_seen {
            (self.uses, self.axioms_seen) = (Vec::new(), 0);
        }
    }
}
