//! Data restrictions, interned by meaning, and the look-up of ranges by value.

use super::Concept;
use super::compiler::Polarity;
use super::guards::Guards;
use elver_datatypes::data::{Condition, Restriction, Theory};
use elver_datatypes::values::{RangeIndex, ValueSet};
use elver_model::{AxiomId, Term, Terms};
use elver_support::hash::{Map, Set};
use hashbrown::HashTable;
use std::hash::BuildHasher;

/// A cover of more ranges than this is used as it is, though fewer might do.
const MOST_RANGES_MINIMISED: usize = 200;

/// Where a data restriction was first met; without an axiom, in the question.
#[derive(Clone, Copy, Debug)]
pub struct Origin {
    pub axiom: Option<AxiomId>,
    pub term: Term,
}

pub struct Atom {
    pub restriction: Restriction,
    pub concept: Concept,
    pub positive: Option<Origin>,
    pub negative: Option<Origin>,
    /// Whether it is derived only in the contexts that have one of its [guards](super::guards).
    pub is_guarded: bool,
}

impl Atom {
    /// The property and the values of an existential over one property.
    pub fn simple(&self) -> Option<(Term, &ValueSet)> {
        match &self.restriction {
            Restriction { universal: false, properties, condition: Condition::Set(set) } => Some((properties[0], set)),
            _ => None,
        }
    }
}

fn hash(restriction: &Restriction) -> u64 {
    rustc_hash::FxBuildHasher.hash_one(restriction)
}

pub struct DataIndex {
    pub theory: Theory,
    pub atoms: Vec<Atom>,
    by_meaning: HashTable<u32>,
    /// The simple negative atoms of each property that are not guarded.
    pub(super) negatives: Map<Term, RangeIndex<u32>>,
    /// The properties that a universal or a comparison can bear on. Only the solver knows what their values imply.
    tangled: Set<Term>,
    /// The negative atoms over those properties that are not guarded.
    pub(super) tangled_negatives: Vec<u32>,
    pub guards: Guards,
    /// The atoms that have gained a polarity since the last flush.
    pub(super) pending: Vec<(u32, Polarity)>,
}

impl DataIndex {
    pub(super) fn new(theory: Theory) -> Self {
        let (atoms, by_meaning, negatives, tangled, tangled_negatives, guards, pending) = Default::default();
        Self { theory, atoms, by_meaning, negatives, tangled, tangled_negatives, guards, pending }
    }

    /// `∃property.range`, where the range may be a literal.
    pub(super) fn existential(&self, terms: &Terms, property: Term, range: Term) -> Result<Restriction, Term> {
        let values = self.theory.values(terms, range)?;
        let is_top = property == Term::TOP_DATA_PROPERTY;
        Ok(Restriction {
            universal: is_top && !values.is_empty(),
            properties: vec![if is_top { Term::BOTTOM_DATA_PROPERTY } else { property }],
            condition: Condition::Set(values),
        })
    }

    pub(super) fn find(&self, restriction: &Restriction) -> Option<u32> {
        self.by_meaning.find(hash(restriction), |&atom| self.atoms[atom as usize].restriction == *restriction).copied()
    }

    /// Lets [`Self::find`] find an atom.
    pub(super) fn intern(&mut self, atom: u32) {
        let hash_of = |&atom: &u32| hash(&self.atoms[atom as usize].restriction);
        self.by_meaning.insert_unique(hash_of(&atom), atom, hash_of);
    }

    /// The concept of a restriction that every context derives where it should.
    pub(super) fn negative(&self, restriction: &Restriction) -> Option<Concept> {
        let atom = &self.atoms[self.find(restriction)? as usize];
        atom.negative.filter(|_| !atom.is_guarded).map(|_| atom.concept)
    }

    /// The property and those above it, without the top one.
    pub fn supers(&self, property: Term) -> Vec<Term> {
        let mut supers = self.theory.supers(property);
        supers.retain(|&other| other != Term::TOP_DATA_PROPERTY);
        supers
    }

    pub fn is_tangled(&self, property: Term) -> bool {
        self.tangled.contains(&property)
    }

    /// Whether the property is not known to be tangled, and yet lies under one that is.
    pub(super) fn would_tangle(&self, property: Term) -> bool {
        !self.tangled.is_empty()
            && !self.is_tangled(property)
            && self.supers(property).iter().any(|&other| self.is_tangled(other))
    }

    /// The negative atoms that a value of all these properties meets wherever in `values` it lies, in a context with these
    /// guards. Without `is_whole`, those that it meets somewhere there.
    pub fn met(&mut self, guards: &[Concept], properties: &[Term], values: &ValueSet, is_whole: bool) -> Vec<u32> {
        let mut found = Vec::new();
        let look_up = |index: Option<&mut RangeIndex<u32>>, found: &mut Vec<u32>| match index {
            Some(index) if is_whole => index.containing(values, found),
            Some(index) => index.overlapping(values, found),
            None => {}
        };
        let meets = |(property, range): (Term, &ValueSet)| {
            properties.contains(&property) && if is_whole { values.is_subset(range) } else { values.overlaps(range) }
        };
        for &guard in guards {
            if self.guards.is_indexed(guard) {
                properties.iter().for_each(|&it| look_up(self.guards.ranges.get_mut(&(guard, it)), &mut found));
            } else {
                found
                    .extend(self.guards.atoms(guard).filter(|&it| self.atoms[it as usize].simple().is_some_and(meets)));
            }
        }
        self.keep_guarded(&mut found);
        properties.iter().for_each(|property| look_up(self.negatives.get_mut(property), &mut found));
        found
    }

    /// Each once, and without those that an edit has made count everywhere.
    fn keep_guarded(&self, atoms: &mut Vec<u32>) {
        atoms.retain(|&atom| self.atoms[atom as usize].is_guarded);
        atoms.sort_unstable();
        atoms.dedup();
    }

    /// The negative atoms over tangled properties, in a context with these guards.
    pub fn tangled_negatives(&self, guards: &[Concept]) -> Vec<u32> {
        let guarded = guards.iter().filter(|_| !self.tangled.is_empty()).flat_map(|&guard| self.guards.atoms(guard));
        let mut found =
            guarded.filter(|&it| self.is_tangled(self.atoms[it as usize].restriction.properties[0])).collect();
        self.keep_guarded(&mut found);
        found.extend(&self.tangled_negatives);
        found
    }

    /// What is left of `values` outside the ranges of these simple atoms.
    pub fn uncovered(&self, values: &ValueSet, atoms: &[u32]) -> ValueSet {
        let ranges = atoms.iter().filter_map(|&atom| Some(self.atoms[atom as usize].simple()?.1.clone()));
        values.difference(&ValueSet::union_of(&ranges.collect::<Vec<_>>()))
    }

    /// Some of the candidates that cover `values` together, if they all do.
    pub fn cover(&self, values: &ValueSet, mut candidates: Vec<u32>) -> Option<Vec<u32>> {
        if candidates.is_empty() && !values.is_empty() || !self.uncovered(values, &candidates).is_empty() {
            return None;
        }
        if candidates.len() <= MOST_RANGES_MINIMISED {
            // From the last, each goes unless it has a value that neither those before it nor those that stay have.
            let mut rests = vec![values.clone()];
            for at in 0..candidates.len() {
                rests.push(self.uncovered(&rests[at], &candidates[at..=at]));
            }
            let mut needy = values.clone();
            for at in (0..candidates.len()).rev() {
                if needy.overlaps(&rests[at]) {
                    needy = self.uncovered(&needy, &candidates[at..=at]);
                } else {
                    candidates.remove(at);
                }
            }
        }
        Some(candidates)
    }

    /// Whether what a positive atom implies can depend on the rest of its context.
    pub(super) fn is_local(&mut self, atom: u32) -> bool {
        let Some((property, values)) = self.atoms[atom as usize].simple() else { return true };
        if self.is_tangled(property) || !self.theory.functional_supers(property).is_empty() {
            return true;
        }
        let is_guarded = |property: &Term| self.guards.properties.contains(property);
        if is_guarded(&property) || !self.guards.is_empty() && self.supers(property).iter().any(is_guarded) {
            return true;
        }
        if values.as_single().is_some() {
            return false;
        }
        let (values, supers) = (self.theory.allowed(property, values), self.supers(property));
        let mut partial = self.met(&[], &supers, &values, false);
        partial.retain(|&other| self.atoms[other as usize].simple().is_some_and(|(_, set)| !values.is_subset(set)));
        !partial.is_empty() && self.uncovered(&values, &partial).is_empty()
    }

    pub(super) fn tangle(&mut self) {
        let complex = self.atoms.iter().filter(|atom| atom.simple().is_none());
        self.tangled = complex.flat_map(|atom| atom.restriction.properties.iter().copied()).collect();
        if self.tangled.is_empty() {
            return;
        }
        let used: Set<Term> = self.atoms.iter().flat_map(|atom| atom.restriction.properties.iter().copied()).collect();
        let mut loose: Vec<Vec<Term>> = used.iter().map(|&property| self.supers(property)).collect();
        loop {
            let before = loose.len();
            loose.retain(|supers| {
                let touches = supers.iter().any(|property| self.tangled.contains(property));
                self.tangled.extend(supers.iter().filter(|_| touches));
                !touches
            });
            if loose.len() == before {
                return;
            }
        }
    }
}
