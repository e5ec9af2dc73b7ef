//! Data restrictions.

use crate::index::Concept;
use crate::saturation::Saturation;
use crate::saturation::values::Slot;

impl Saturation {
    /// ```text
    /// C ⊑ ∃F.r                                                       C ⊑ ∃F.r
    /// ────────  where F ⊑ G, r ⊆ s and ∃G.s occurs negatively        ────────  where r is empty
    /// C ⊑ ∃G.s                                                        C ⊑ ⊥
    /// ```
    fn match_slot(&mut self, slot: &Slot, guards: &[Concept]) {
        if slot.values.is_empty() {
            return self.derive_composed(Concept::BOTTOM);
        }
        for atom in self.index.data.met(guards, &slot.properties, &slot.values, true) {
            self.derive_composed(self.atom(atom).concept);
        }
    }

    /// In the context of the atom itself.
    #[inline(never)]
    pub(crate) fn match_ranges(&mut self, atom: u32) {
        self.slots(&[atom]).iter().for_each(|slot| self.match_slot(slot, &[]));
    }

    /// ```text
    /// C ⊑ ∃F₁.r₁   C ⊑ ∃F₂.r₂
    /// ───────────────────────  where F₁ ⊑ G, F₂ ⊑ G and G is functional
    ///  C ⊑ ∃(F₁ ⊓ F₂).r₁ ∩ r₂
    /// ```
    /// Then the first rule again for the ranges that the context's guards ask for, and whatever else the solver finds
    /// that the restrictions imply together. Tells whether it must be asked again.
    #[inline(never)]
    pub(crate) fn apply_values(&mut self) -> bool {
        let mut guards = self.marked_locals();
        let atoms = self.positive_atoms(guards.iter().copied());
        if atoms.is_empty() && self.index.data.tangled_negatives(&guards).is_empty() {
            return false;
        }
        guards.retain(|&concept| self.index.data.guards.is_guard(concept));
        let slots = self.slots(&atoms);
        slots.iter().filter(|slot| slot.shared || !guards.is_empty()).for_each(|slot| self.match_slot(slot, &guards));
        if self.is_subsumer(Concept::BOTTOM) {
            return false;
        }
        let mut forced = Vec::new();
        if self
            .find_split(&atoms, &slots, &guards, self.run.root == Concept::TOP || !guards.is_empty(), &mut forced)
            .is_some()
        {
            self.derive_composed(Concept::OPEN);
        }
        forced.iter().for_each(|&concept| self.derive(concept));
        !forced.is_empty()
    }
}
