//! Looks for a positive range that negative ranges cover only together, on the ontology's actual values.
//!
//! It does not know which classes meet, so it assumes that any values under one functional property may be one value.

use super::occurrences::{Occurrence, Polarity};
use super::table::{Kind, Relations};
use elver_datatypes::data::Theory;
use elver_datatypes::values::{Bound, Budget, Exhausted, RangeIndex, ValueSet};
use elver_model::Term;
use elver_support::hash::{Map, Set};
use std::collections::VecDeque;

/// For all properties together. A unit is about one comparison of two ranges.
const BUDGET: u64 = 2_000_000;
/// Dropping the ranges that a witness does not need takes quadratic time, so it is done only up to this many.
const MAX_TRIMMED: usize = 1000;

/// An occurrence, with what it means.
pub(super) struct Use {
    pub at: Occurrence,
    pub values: ValueSet,
    /// Whether an earlier use of the property has the same range and polarity.
    pub repeats: bool,
    /// As written: those of `integer[< 6]` end at 6, not at 5.
    pub intervals: Vec<[Option<Bound>; 2]>,
    pub relations: Relations,
    pub kind: Option<Kind>,
}

/// The properties that are restricted and those above them, with the uses of each.
#[derive(Default)]
pub(super) struct Restricted {
    pub places: Map<Term, usize>,
    pub properties: Vec<Term>,
    pub uses: Vec<Vec<Use>>,
}

impl Restricted {
    pub fn place(&mut self, property: Term) -> usize {
        let place = *self.places.entry(property).or_insert(self.properties.len());
        if place == self.properties.len() {
            self.properties.push(property);
            self.uses.push(Vec::new());
        }
        place
    }
}

/// A value that must lie in one of several negative ranges, though in none of them for certain.
pub(super) struct Cover<'a> {
    /// The positive range, and any others that functionality merges with it.
    pub positives: Vec<&'a Use>,
    pub values: ValueSet,
    pub negatives: Vec<&'a Use>,
}

pub(super) struct Covers<'a> {
    theory: &'a Theory,
    restricted: &'a Restricted,
    /// The negative ranges of each of the restricted properties.
    negatives: Vec<RangeIndex<&'a Use>>,
    budget: Budget,
}

impl<'a> Covers<'a> {
    pub fn new(theory: &'a Theory, restricted: &'a Restricted) -> Self {
        let index = |uses: &'a Vec<Use>| {
            let mut index = RangeIndex::default();
            distinct(uses, Polarity::Negative).for_each(|negative| index.insert(&negative.values, negative));
            index
        };
        Self { theory, restricted, negatives: restricted.uses.iter().map(index).collect(), budget: Budget(BUDGET) }
    }

    /// A cover of one of the positive ranges of the property in this place.
    pub fn find(&mut self, place: usize) -> Result<Option<Cover<'a>>, Exhausted> {
        let mut candidates: VecDeque<_> = self.open(place).map(|(positive, values)| (vec![positive], values)).collect();
        if candidates.is_empty() {
            return Ok(None);
        }
        let property = self.restricted.properties[place];
        let partners = self.partners(property)?;
        if self.are_nested(&properties(partners.iter().map(|partner| partner.0), property))? {
            return Ok(None);
        }
        let mut seen = Set::default();
        while let Some((positives, values)) = candidates.pop_front() {
            let held = properties(positives.iter().copied(), property);
            if let Some(negatives) = self.covering(&held, &values)? {
                return Ok(Some(Cover { positives, values, negatives }));
            }
            self.budget.spend(partners.len())?;
            for (partner, allowed) in partners.iter().filter(|(_, allowed)| values.overlaps(allowed)) {
                // A partner that narrows nothing may still bring the negative ranges of its own property.
                if values.is_subset(allowed) && held.contains(&partner.at.property) {
                    continue;
                }
                let (merged, values) = ([&positives[..], &[*partner]].concat(), values.intersection(allowed));
                if values.as_single().is_none()
                    && seen.insert((properties(merged.iter().copied(), property), values.clone()))
                {
                    self.budget.spend(20)?;
                    candidates.push_back((merged, values));
                }
            }
        }
        Ok(None)
    }

    /// The places of those that these properties' values belong to.
    fn supers(&self, properties: &[Term]) -> Vec<usize> {
        let supers = properties.iter().flat_map(|&property| self.theory.supers(property));
        supers.filter_map(|general| self.restricted.places.get(&general).copied()).collect()
    }

    /// Whether of any two negative ranges one lies inside the other, so that together they cover no more than one does.
    fn are_nested(&mut self, properties: &[Term]) -> Result<bool, Exhausted> {
        let mut chain: Vec<&ValueSet> = Vec::new();
        for place in self.supers(properties) {
            for Use { values, .. } in distinct(&self.restricted.uses[place], Polarity::Negative) {
                self.budget.spend(1 + chain.len() / 1000)?;
                let above = chain.partition_point(|other| other.is_subset(values));
                if chain.get(above).is_some_and(|other| !values.is_subset(other)) {
                    return Ok(false);
                }
                chain.insert(above, values);
            }
        }
        Ok(true)
    }

    /// The positive ranges of a property that leave a choice, narrowed by its range.
    fn open(&self, place: usize) -> impl Iterator<Item = (&'a Use, ValueSet)> + use<'a> {
        let range = self.theory.range(self.restricted.properties[place]);
        let narrowed = distinct(&self.restricted.uses[place], Polarity::Positive)
            .map(move |positive| (positive, positive.values.intersection(range)));
        narrowed.filter(|(_, values)| !values.is_empty() && values.as_single().is_none())
    }

    /// The open ranges that functionality can merge with those of a property.
    fn partners(&mut self, property: Term) -> Result<Vec<(&'a Use, ValueSet)>, Exhausted> {
        let (functional, mut partners) = (self.theory.functional_supers(property), Vec::new());
        if !functional.is_empty() {
            self.budget.spend(self.restricted.properties.len() / 8)?;
            for (place, &other) in self.restricted.properties.iter().enumerate() {
                if functional.iter().any(|&general| self.theory.is_under(other, general)) {
                    partners.extend(self.open(place));
                }
            }
        }
        Ok(partners)
    }

    /// Negative ranges that together cover these properties' possible values, while none does alone.
    fn covering(&mut self, properties: &[Term], values: &ValueSet) -> Result<Option<Vec<&'a Use>>, Exhausted> {
        let mut near = Vec::new();
        for place in self.supers(properties) {
            self.negatives[place].overlapping(values, &mut near);
        }
        self.budget.spend(2 * near.len())?;
        near.retain(|negative| !values.is_subset(&negative.values));
        let sets: Vec<ValueSet> = near.iter().map(|negative| negative.values.clone()).collect();
        if !values.is_subset(&ValueSet::union_of(&sets)) {
            return Ok(None);
        }
        if near.len() <= MAX_TRIMMED {
            let mut left = values.clone();
            near.retain(|negative| {
                let needed = negative.values.overlaps(&left);
                left = left.difference(&negative.values);
                needed
            });
        }
        Ok(Some(near))
    }
}

/// A property and those of some uses, sorted and each once.
fn properties<'a>(uses: impl Iterator<Item = &'a Use>, first: Term) -> Vec<Term> {
    let mut properties: Vec<Term> = uses.map(|one| one.at.property).chain([first]).collect();
    properties.sort_unstable();
    properties.dedup();
    properties
}

fn distinct(uses: &[Use], polarity: Polarity) -> impl Iterator<Item = &Use> {
    uses.iter().filter(move |one| one.at.polarity == polarity && !one.repeats)
}
