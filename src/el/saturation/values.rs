//! The values that a context's members have, and the check that the rules for them have missed nothing.
//!
//! A context is *closed* when its positive data restrictions have a solution that makes no negative one true beyond
//! those already derived. Otherwise it has a [`Split`], and is marked `OPEN`.

use super::state::Cover;
use super::{Saturation, Segment};
use crate::index::{Atom, Concept, Definition, flag};
use elver_datatypes::data::{Restriction, Solution};
use elver_datatypes::values::{Value, ValueSet};
use elver_model::Term;

/// The solver's arithmetic operations in one context, for each unit of the case limit.
const OPERATIONS_PER_CASE: u64 = 500;
/// After this many contexts have used up their budget, the others get a hundredth: many hard ones must not add up.
const PATIENCE: u32 = 8;

/// A solution with more values is not tested against the negative restrictions, whose tuples it would multiply.
const MOST_TESTED: usize = 8;

/// One value that a context's members have.
pub struct Slot {
    /// All the properties that it is a value of.
    pub properties: Vec<Term>,
    functional: Vec<Term>,
    pub values: ValueSet,
    /// The last of the atoms that ask for it.
    atom: u32,
    /// Whether several atoms ask for it.
    pub shared: bool,
}

/// Negative restrictions, one of which each member meets; none where that could not be decided.
#[derive(Clone, Debug)]
pub struct Split {
    /// The positive restriction that they cover, where one is to blame.
    pub cause: Option<u32>,
    pub cases: Vec<u32>,
}

/// Takes one from the number of cases that may still be tried.
pub(super) fn spend(budget: &mut u32) -> Option<()> {
    *budget = budget.checked_sub(1)?;
    Some(())
}

impl Saturation {
    pub(crate) fn atom(&self, atom: u32) -> &Atom {
        &self.index.data.atoms[atom as usize]
    }

    pub(crate) fn positive_atoms(&self, concepts: impl Iterator<Item = Concept>) -> Vec<u32> {
        let atom =
            |concept| if let Definition::Data(atom) = self.index.definition(concept) { Some(atom) } else { None };
        concepts.filter_map(atom).filter(|&atom| self.atom(atom).positive.is_some()).collect()
    }

    pub(crate) fn is_derived(&self, atom: u32) -> bool {
        self.index.has(self.atom(atom).concept, flag::MARKED)
    }

    /// Those among the marked concepts.
    pub(crate) fn guards(&self) -> Vec<Concept> {
        let guards = &self.index.data.guards;
        let mut found = if guards.is_empty() { Vec::new() } else { self.marked_locals() };
        found.retain(|&concept| guards.is_guard(concept));
        found
    }

    /// For the marked concepts: the negative atoms that a value of all these properties meets somewhere in `values`.
    pub(crate) fn overlapping(&mut self, properties: &[Term], values: &ValueSet) -> Vec<u32> {
        self.index.data.met(&self.guards(), properties, values, false)
    }

    /// The values that the simple ones of these atoms ask for. Those under one functional property are one.
    pub(crate) fn slots(&self, atoms: &[u32]) -> Vec<Slot> {
        let data = &self.index.data;
        let (mut slots, mut functional_slots) = (Vec::new(), Vec::<Slot>::new());
        for &atom in atoms {
            let Some((property, values)) = self.atom(atom).simple() else { continue };
            let (properties, functional) = (data.supers(property), data.theory.functional_supers(property));
            let values = data.theory.allowed(property, values);
            let mut slot = Slot { properties, functional, values, atom, shared: false };
            if slot.functional.is_empty() {
                slots.push(slot);
                continue;
            }
            let shares = |slot: &Slot, other: &Slot| other.functional.iter().any(|it| slot.functional.contains(it));
            while let Some(at) = functional_slots.iter().position(|other| shares(&slot, other)) {
                let other = functional_slots.swap_remove(at);
                for (mine, theirs) in
                    [(&mut slot.properties, other.properties), (&mut slot.functional, other.functional)]
                {
                    mine.retain(|property| !theirs.contains(property));
                    mine.extend(theirs);
                }
                (slot.values, slot.shared) = (slot.values.intersection(&other.values), true);
            }
            functional_slots.push(slot);
        }
        if slots.is_empty() {
            return functional_slots;
        }
        slots.append(&mut functional_slots);
        slots
    }

    pub(crate) fn slots_of(&self, set: Segment) -> Vec<Slot> {
        self.slots(&self.positive_atoms(self.store.concepts(set)))
    }

    /// Why a saturated set is not closed. The error has concepts that hold without a split.
    pub(super) fn examine(&mut self, set: Segment) -> Result<Option<Split>, Vec<Concept>> {
        self.load(set);
        let atoms = self.positive_atoms(self.local_concepts(set));
        let mut forced = Vec::new();
        let split = self.find_split(&atoms, &self.slots(&atoms), &self.guards(), true, &mut forced);
        if forced.is_empty() { Ok(split) } else { Err(forced) }
    }

    /// What each case of the split that [`Self::examine`] has just found assumes. `None` where the budget runs out.
    ///
    /// A case of a cover has all the ranges that some one value lies in. Ranges that overlap would otherwise each ask
    /// for a value of their own, to be split in turn.
    pub(super) fn cases_of(&mut self, set: Segment, split: &Split, budget: &mut u32) -> Option<Vec<Vec<Concept>>> {
        let slots = self.slots(&self.positive_atoms(self.local_concepts(set)));
        let is_covered = |slot: &Slot| {
            Some(slot.atom) == split.cause && !slot.properties.iter().any(|&it| self.index.data.is_tangled(it))
        };
        let Some(Slot { properties, mut values, .. }) = slots.into_iter().find(is_covered) else {
            return split.cases.iter().map(|&atom| spend(budget).map(|()| vec![self.atom(atom).concept])).collect();
        };
        let is_last = self.last_cover.as_ref().is_some_and(|last| last.values == values && last.ranges == split.cases);
        if let Some(cases) = self.last_cover.as_ref().filter(|_| is_last).and_then(|last| last.cases.as_ref()) {
            return cases.iter().map(|case| spend(budget).map(|()| case.clone())).collect();
        }
        let mut cases = Vec::new();
        for &band in &split.cases {
            loop {
                let mut narrowed = values.intersection(self.atom(band).simple()?.1);
                if narrowed.is_empty() {
                    break;
                }
                spend(budget)?;
                let (mut case, mut alike) = (Vec::new(), ValueSet::all());
                for atom in self.overlapping(&properties, &narrowed) {
                    let range = self.atom(atom).simple()?.1;
                    if self.is_derived(atom) {
                    } else if narrowed.is_subset(range) {
                        case.push(self.atom(atom).concept);
                        alike = alike.intersection(range);
                    } else {
                        narrowed = narrowed.difference(range);
                    }
                }
                values = values.difference(&alike);
                cases.push(case);
            }
        }
        if let Some(last) = self.last_cover.as_mut().filter(|_| is_last) {
            last.cases = Some(cases.clone());
        }
        Some(cases)
    }

    /// For the marked concepts. Without values, only a negative universal can call for a split, which ⊤ and guards look into.
    pub(crate) fn find_split(
        &mut self,
        atoms: &[u32],
        slots: &[Slot],
        guards: &[Concept],
        even_idle: bool,
        forced: &mut Vec<Concept>,
    ) -> Option<Split> {
        let is_tangled = |atom: &u32| self.index.data.is_tangled(self.atom(*atom).restriction.properties[0]);
        let tangled: Vec<u32> = atoms.iter().copied().filter(is_tangled).collect();
        let mut hard = None;
        if even_idle || !tangled.is_empty() {
            hard = self.solve(&tangled, guards, forced);
        }
        for slot in slots.iter().filter(|slot| slot.values.as_single().is_none()) {
            if hard.is_some() && self.case_limit > 0 || !forced.is_empty() {
                break;
            }
            let mut candidates = self.index.data.met(guards, &slot.properties, &slot.values, false);
            candidates.retain(|&atom| !self.is_derived(atom));
            if let Some(cases) = self.cover(&slot.values, candidates) {
                return Some(Split { cause: Some(slot.atom), cases });
            }
        }
        hard
    }

    /// Some of the candidates that cover `values` together, if they all do.
    fn cover(&mut self, values: &ValueSet, candidates: Vec<u32>) -> Option<Vec<u32>> {
        let is_same = |last: &&Cover| last.candidates == candidates && last.values == *values;
        if let Some(last) = self.last_cover.as_ref().filter(is_same) {
            return Some(last.ranges.clone());
        }
        let ranges = self.index.data.cover(values, candidates.clone())?;
        self.last_cover = Some(Cover { values: values.clone(), candidates, ranges: ranges.clone(), cases: None });
        Some(ranges)
    }

    fn restrictions(&self, atoms: &[u32]) -> Vec<&Restriction> {
        atoms.iter().map(|&atom| &self.atom(atom).restriction).collect()
    }

    fn solver_budget(&self) -> u64 {
        u64::from(self.case_limit) * OPERATIONS_PER_CASE / if self.solver_failures < PATIENCE { 1 } else { 100 }
    }

    /// Asks the solver about the tangled properties.
    fn solve(&mut self, positives: &[u32], guards: &[Concept], forced: &mut Vec<Concept>) -> Option<Split> {
        let mut cases = self.index.data.tangled_negatives(guards);
        cases.retain(|&atom| !self.is_derived(atom));
        let universal = cases.iter().copied().find(|&atom| self.atom(atom).restriction.universal);
        let cause = positives.first().copied().or(universal);
        cause?;
        let too_hard = Some(Split { cause, cases: Vec::new() });
        if self.case_limit == 0 {
            return too_hard;
        }
        let (holds, mut budget) = (self.restrictions(positives), self.solver_budget());
        let theory = &self.index.data.theory;
        let mut avoiding = |atoms: &[u32]| theory.solve(&holds, &self.restrictions(atoms), &mut budget);
        let verdict = avoiding(&cases);
        if matches!(verdict, Solution::Found(_)) {
            return None;
        }
        // Known values make comparisons true one by one. The index has done the same for simple ranges.
        let mut complex: Vec<u32> = cases.iter().copied().filter(|&atom| self.atom(atom).simple().is_none()).collect();
        let mut tried = None;
        loop {
            match (avoiding(tried.as_slice()), tried) {
                (Solution::Impossible, None) => {
                    forced.push(Concept::BOTTOM);
                    return None;
                }
                (Solution::Impossible, Some(atom)) => forced.push(self.atom(atom).concept),
                // With few values, to test them is much cheaper than to solve.
                (Solution::Found(values), _) if values.len() <= MOST_TESTED => {
                    complex.retain(|&atom| theory.is_met(&self.atom(atom).restriction, &values));
                }
                _ => {}
            }
            tried = complex.pop();
            if tried.is_none() {
                break;
            }
        }
        forced.reverse();
        if !forced.is_empty() {
            return None;
        }
        if verdict == Solution::GaveUp {
            self.solver_failures += 1;
            return too_hard;
        }
        // Drops ever smaller runs of cases that the others do without.
        let mut step = cases.len();
        while step > 1 {
            step = step.div_ceil(2);
            let mut at = 0;
            while at < cases.len() {
                let rest = [&cases[..at], &cases[(at + step).min(cases.len())..]].concat();
                if avoiding(&rest) == Solution::Impossible { cases = rest } else { at += step }
            }
        }
        if let &[only] = &cases[..] {
            forced.push(self.atom(only).concept);
            return None;
        }
        Some(Split { cause, cases })
    }

    /// Values for a member of a closed set, which make no negative restriction true that the set lacks.
    pub fn witness_values(&mut self, set: Segment, avoid: &[Restriction]) -> Option<Vec<(Term, Value)>> {
        self.load(set);
        let positives = self.positive_atoms(self.store.concepts(set));
        let mut negatives = self.index.data.tangled_negatives(&self.guards());
        for slot in self.slots(&positives) {
            negatives.extend(self.overlapping(&slot.properties, &slot.values));
        }
        negatives.retain(|&atom| !self.is_derived(atom));
        let (holds, mut fails) = (self.restrictions(&positives), self.restrictions(&negatives));
        fails.extend(avoid);
        match self.index.data.theory.solve(&holds, &fails, &mut self.solver_budget()) {
            Solution::Found(values) => Some(values),
            _ => None,
        }
    }
}
