//! Looks for a positive range that negative ranges cover only together, on the ontology's actual values.
//!
//! It does not know which classes meet, so it assumes that any values under one functional property may be one value.

use super::Polarity;
use super::safety::{Restricted, Use};
use crate::data::Theory;
use crate::model::Term;
use crate::values::{Budget, Exhausted, RangeIndex, ValueSet};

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
        Self { theory, restricted, negatives: restricted.uses.iter().map(index).collect(), budget: Budget(2_000_000) }
    }

    /// A cover of one of the positive ranges of the property in this place.
    pub fn find(&mut self, place: usize) -> Result<Option<Cover<'a>>, Exhausted> {
        let partners = self.partners(self.restricted.properties[place])?;
        let own = self.open(place).map(|(positive, values)| (vec![positive], values));
        let (mut candidates, mut next): (Vec<_>, _) = (own.collect(), 0);
        while let Some((positives, values)) = candidates.get(next).cloned() {
            next += 1;
            if let Some(negatives) = self.covering(&positives, &values)? {
                return Ok(Some(Cover { positives, values, negatives }));
            }
            self.budget.spend(partners.len())?;
            for (partner, allowed) in partners.iter().filter(|(_, allowed)| values.overlaps(allowed)) {
                // A partner that narrows nothing may still bring the negative ranges of its own property.
                let is_new = positives.iter().all(|positive| positive.at.property != partner.at.property);
                let merged = values.intersection(allowed);
                self.budget.spend(candidates.len() / 8)?;
                let known = || {
                    candidates.iter().any(|(others, set)| {
                        *set == merged && others.last().is_some_and(|last| last.at.property == partner.at.property)
                    })
                };
                if merged.as_single().is_none() && (is_new || merged != values) && !known() {
                    candidates.push(([&positives[..], &[*partner]].concat(), merged));
                }
            }
        }
        Ok(None)
    }

    /// The positive ranges of a property that leave a choice, narrowed by its range.
    fn open(&self, place: usize) -> impl Iterator<Item = (&'a Use, ValueSet)> + use<'a> {
        let range = self.theory.range(self.restricted.properties[place]);
        let narrowed = distinct(&self.restricted.uses[place], Polarity::Positive)
            .map(move |positive| (positive, positive.values.intersection(&range)));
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

    /// Negative ranges that cover the values together while none does alone, with none to spare at the end.
    fn covering(&mut self, positives: &[&Use], values: &ValueSet) -> Result<Option<Vec<&'a Use>>, Exhausted> {
        let mut near = Vec::new();
        for general in positives.iter().flat_map(|positive| self.theory.supers(positive.at.property)) {
            if let Some(&place) = self.restricted.places.get(&general) {
                self.negatives[place].overlapping(values, &mut near);
            }
        }
        self.budget.spend(near.len())?;
        near.retain(|negative| !values.is_subset(&negative.values));
        let sets: Vec<ValueSet> = near.iter().map(|negative| negative.values.clone()).collect();
        if !values.is_subset(&ValueSet::union_of(&sets)) {
            return Ok(None);
        }
        // A short witness is the easier to read; a long one is cut short in the message anyway.
        let mut left = values.clone();
        near.retain(|negative| {
            let needed = sets.len() > 1000 || negative.values.overlaps(&left);
            if sets.len() <= 1000 {
                left = left.difference(&negative.values);
            }
            needed
        });
        Ok(Some(near))
    }
}

fn distinct(uses: &[Use], polarity: Polarity) -> impl Iterator<Item = &Use> {
    uses.iter().filter(move |one| one.at.polarity == polarity && !one.repeats)
}
