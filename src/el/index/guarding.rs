//! Finds the [guards](super::guards) of the negative data restrictions.

use super::guards::FEWEST_GUARDED;
use super::{Concept, Definition, Index, flag};
use elver_datatypes::values::ValueSet;
use elver_model::Term;
use elver_support::hash::Map;
use elver_support::strides;

impl Index {
    /// Once, after the other tables have their rules and before those of conjunctions are filed.
    #[inline(never)]
    pub(super) fn find_guards(&mut self) {
        let mut counts = Map::<Term, usize>::default();
        let negatives = || self.data.atoms.iter().filter(|atom| atom.negative.is_some());
        negatives().flat_map(|atom| &atom.restriction.properties).for_each(|&it| *counts.entry(it).or_default() += 1);
        if counts.values().all(|&count| count < FEWEST_GUARDED) {
            return;
        }
        let mut is_guarded = vec![false; self.data.atoms.len()];
        strides::for_each_index(is_guarded.len(), |id| {
            let atom = &self.data.atoms[id];
            is_guarded[id] = atom.negative.is_some()
                && atom.restriction.properties.iter().any(|property| counts[property] >= FEWEST_GUARDED)
                && self.told.row(atom.concept).is_empty()
                && !self.has(atom.concept, flag::FILLER);
        });
        let atom_of = |concept| if let Definition::Data(atom) = self.definition(concept) { Some(atom) } else { None };
        let posed = self.compiler.posed.iter().copied().chain(self.keys.iter().map(|key| key.class));
        posed.filter_map(atom_of).for_each(|atom| is_guarded[atom as usize] = false);

        let (mut uses, mut pairs) = (vec![0u32; self.flags.len()], Vec::new());
        self.conjunctions
            .each_pending(|_, conjuncts| conjuncts.iter().for_each(|conjunct| uses[conjunct.index()] += 1));
        self.conjunctions.each_pending(|_, conjuncts| {
            let others = conjuncts.iter().copied().filter(|&it| it != Concept::TOP && atom_of(it).is_none());
            let guard = others.min_by_key(|conjunct| uses[conjunct.index()]);
            for atom in conjuncts.iter().copied().filter_map(atom_of) {
                is_guarded[atom as usize] &= guard.is_some();
                pairs.extend(guard.map(|guard| (guard, atom)));
            }
        });
        pairs.retain(|&(_, atom)| is_guarded[atom as usize]);
        pairs.sort_unstable();
        pairs.dedup();
        // One guard for all, as in age bands of patients, tells no contexts apart.
        if pairs.first().zip(pairs.last()).is_none_or(|(first, last)| first.0 == last.0) {
            return;
        }
        let guards = &mut self.data.guards;
        strides::for_each_index(pairs.len(), |at| {
            let (guard, atom) = (pairs[at].0, &mut self.data.atoms[pairs[at].1 as usize]);
            atom.is_guarded = true;
            guards.properties.extend(&atom.restriction.properties);
            guards.starts.resize(guard.index() + 1, at as u32);
            guards.atoms.push(pairs[at].1);
            self.flags[guard.index()] |= flag::LOCAL;
        });
        guards.starts.push(pairs.len() as u32);
        for (guard, id) in pairs {
            let simple: Option<(Term, &ValueSet)> = self.data.atoms[id as usize].simple();
            if let Some((property, values)) = simple.filter(|_| guards.is_indexed(guard)) {
                guards.ranges.entry((guard, property)).or_default().insert(values, id);
            }
        }
    }
}
