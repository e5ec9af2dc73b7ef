//! Decides whether one individual can have values that meet some data restrictions and break others.
//!
//! A broken restriction is a met one of the other quantifier. Extra values never help a universal, so it is enough to
//! give the individual one value for each argument of each existential, less those that functionality merges.

use super::{Condition, Map, Restriction, Theory};
use crate::model::Term;
use crate::values::{Budget, Constraint, Exhausted, Groups, Value, ValueSet, satisfy};
use std::borrow::Cow;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Solution {
    /// All the individual's values, each with a property; those of super-properties are implied.
    Found(Vec<(Term, Value)>),
    Impossible,
    GaveUp,
}

/// A restriction that must be met.
struct Demand<'a> {
    properties: &'a [Term],
    condition: Cow<'a, Condition>,
}

/// Calls `visit` on each way to take one item from each list, until it says to stop by returning true.
fn any_tuple<T: Copy, E>(lists: &[Vec<T>], visit: &mut dyn FnMut(Vec<T>) -> Result<bool, E>) -> Result<bool, E> {
    if lists.iter().any(Vec::is_empty) {
        return Ok(false);
    }
    let mut places = vec![0; lists.len()];
    while !visit(lists.iter().zip(&places).map(|(list, &place)| list[place]).collect())? {
        let Some(next) = (0..lists.len()).find(|&i| places[i] + 1 < lists[i].len()) else { return Ok(false) };
        places[..next].fill(0);
        places[next] += 1;
    }
    Ok(true)
}

impl Theory {
    /// Can one individual meet all of `holds` and none of `fails`?
    ///
    /// Only comparisons between values cost any of the budget, whose unit is about one arithmetic operation.
    pub fn solve(&self, holds: &[&Restriction], fails: &[&Restriction], budget: &mut u64) -> Solution {
        let (mut existentials, mut universals) = (Vec::new(), Vec::new());
        for (restrictions, met) in [(holds, true), (fails, false)] {
            for Restriction { universal, properties, condition } in restrictions {
                let condition = if met { Cow::Borrowed(condition) } else { Cow::Owned(condition.complement()) };
                if *universal == met { &mut universals } else { &mut existentials }
                    .push(Demand { properties, condition });
            }
        }
        let mut left = Budget(*budget);
        let found = self.find_values(&existentials, &universals, &mut left);
        *budget = left.0;
        found.map_or(Solution::GaveUp, |found| found.map_or(Solution::Impossible, Solution::Found))
    }

    /// For each of these values' properties, its variable. Values under one functional property share theirs.
    fn variables(&self, properties: &[Term]) -> (Vec<(Term, usize)>, Vec<ValueSet>) {
        let (mut groups, mut holders) = (Groups::new(properties.len()), Map::<Term, usize>::default());
        for (slot, &property) in properties.iter().enumerate() {
            for &functional in &self.inherited(property).functional {
                groups.join(*holders.entry(functional).or_insert(slot), slot);
            }
        }
        let (mut slots, mut domains) = (Vec::<(Term, usize)>::new(), Vec::<ValueSet>::new());
        for (slot, &property) in properties.iter().enumerate() {
            let range = &self.inherited(property).range;
            let variable = slots.get(groups.find(slot)).map_or(domains.len(), |first| first.1);
            match domains.get_mut(variable) {
                Some(domain) => *domain = domain.intersection(range),
                None => domains.push(range.clone()),
            }
            slots.push((property, variable));
        }
        (slots, domains)
    }

    fn find_values(
        &self,
        existentials: &[Demand],
        universals: &[Demand],
        budget: &mut Budget,
    ) -> Result<Option<Vec<(Term, Value)>>, Exhausted> {
        let properties: Vec<Term> = existentials.iter().flat_map(|demand| demand.properties).copied().collect();
        let (slots, mut domains) = self.variables(&properties);
        let (mut constraints, mut next) = (Vec::new(), slots.iter().map(|slot| slot.1));
        for Demand { properties, condition } in existentials {
            let variables: Vec<usize> = next.by_ref().take(properties.len()).collect();
            match &**condition {
                Condition::Set(set) => domains[variables[0]] = domains[variables[0]].intersection(set),
                Condition::Relation(relation) => constraints.push(Constraint { relation, variables }),
            }
        }
        // Each variable with each of its properties, once.
        let mut held = vec![Vec::new(); domains.len()];
        for &(property, variable) in &slots {
            if !held[variable].contains(&property) {
                held[variable].push(property);
            }
        }
        let under = |general: &Term| -> Vec<usize> {
            (0..held.len()).filter(|&variable| held[variable].iter().any(|&own| self.is_under(own, *general))).collect()
        };
        for Demand { properties, condition } in universals {
            if let Condition::Set(set) = &**condition {
                under(&properties[0])
                    .into_iter()
                    .for_each(|variable| domains[variable] = domains[variable].intersection(set));
            }
        }
        if domains.iter().any(ValueSet::is_empty) {
            return Ok(None);
        }
        for Demand { properties, condition } in universals {
            let Condition::Relation(relation) = &**condition else { continue };
            any_tuple(&properties.iter().map(under).collect::<Vec<_>>(), &mut |variables| {
                budget.spend(variables.len())?;
                constraints.push(Constraint { relation, variables });
                Ok(false)
            })?;
        }
        Ok(satisfy(domains, &constraints, budget)?.map(|values| {
            let pairs = held.iter().zip(&values).flat_map(|(own, value)| own.iter().map(|&own| (own, value.clone())));
            pairs.collect()
        }))
    }

    /// Whether an individual with just these values meets a restriction. `None` where the budget runs out.
    pub fn meets(&self, values: &[(Term, Value)], restriction: &Restriction, budget: &mut u64) -> Option<bool> {
        let Restriction { universal, properties, condition } = restriction;
        let under = |&general: &Term| {
            values.iter().filter(|(own, _)| self.is_under(*own, general)).map(|pair| &pair.1).collect()
        };
        let mut left = Budget(*budget);
        let decisive = any_tuple(&properties.iter().map(under).collect::<Vec<Vec<&Value>>>(), &mut |tuple| {
            left.spend(tuple.len() - 1).map(|()| condition.contains(&tuple) != *universal)
        });
        *budget = left.0;
        decisive.ok().map(|decisive| decisive != *universal)
    }
}
