//! Decides whether one individual can have values that meet some data restrictions and break others.
//!
//! A broken restriction is a met one of the other quantifier. Extra values never help a universal, so it is enough to
//! give the individual one value for each argument of each existential, less those that functionality merges.

use super::{Condition, Restriction, Theory};
use crate::values::{Budget, Constraint, Exhausted, Value, ValueSet, satisfy};
use elver_model::Term;
use elver_support::Groups;
use elver_support::hash::Map;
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

/// Every way to take one item from each list.
pub(super) fn tuples(lists: Vec<Vec<usize>>) -> impl Iterator<Item = Vec<usize>> {
    let mut next = lists.iter().all(|list| !list.is_empty()).then(|| vec![0; lists.len()]);
    std::iter::from_fn(move || {
        let mut places = next.take()?;
        let tuple = lists.iter().zip(&places).map(|(list, &place)| list[place]).collect();
        if let Some(turning) = (0..lists.len()).find(|&i| places[i] + 1 < lists[i].len()) {
            places[..turning].fill(0);
            places[turning] += 1;
            next = Some(places);
        }
        Some(tuple)
    })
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

    /// Whether an individual with just these values meets the restriction.
    pub fn is_met(
        &self,
        Restriction { universal, properties, condition }: &Restriction,
        values: &[(Term, Value)],
    ) -> bool {
        let under = |&general: &Term| (0..values.len()).filter(|&at| self.is_under(values[at].0, general)).collect();
        let is_inside =
            |tuple: Vec<usize>| condition.contains(&tuple.iter().map(|&at| &values[at].1).collect::<Vec<_>>());
        let mut all = tuples(properties.iter().map(under).collect());
        if *universal { all.all(is_inside) } else { all.any(is_inside) }
    }

    /// For each of these values' properties, its variable. Values under one functional property share theirs.
    fn variables(&self, properties: &[Term]) -> (Vec<(Term, usize)>, Vec<Cow<'_, ValueSet>>) {
        let (mut groups, mut holders) = (Groups::new(properties.len()), Map::<Term, usize>::default());
        for (slot, &property) in properties.iter().enumerate() {
            for &functional in &self.inherited(property).functional {
                groups.join(*holders.entry(functional).or_insert(slot), slot);
            }
        }
        let (mut slots, mut domains) = (Vec::<(Term, usize)>::new(), Vec::<Cow<ValueSet>>::new());
        for (slot, &property) in properties.iter().enumerate() {
            let range = &self.inherited(property).range;
            let variable = slots.get(groups.find(slot)).map_or(domains.len(), |first| first.1);
            match domains.get_mut(variable) {
                Some(domain) => *domain = Cow::Owned(domain.intersection(range)),
                None => domains.push(Cow::Borrowed(range)),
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
                Condition::Set(set) => domains[variables[0]] = Cow::Owned(domains[variables[0]].intersection(set)),
                Condition::Relation(relation) => constraints.push(Constraint { relation, variables }),
            }
        }
        let mut domains: Vec<ValueSet> = domains.into_iter().map(Cow::into_owned).collect();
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
        let mut limits = vec![Vec::new(); domains.len()];
        for Demand { properties, condition } in universals {
            if let Condition::Set(set) = &**condition {
                under(&properties[0]).into_iter().for_each(|variable| limits[variable].push(set));
            }
        }
        for (domain, sets) in domains.iter_mut().zip(limits).filter(|it| !it.1.is_empty()) {
            // Many ranges cut a domain into as many pieces, unless it is one value.
            *domain = match domain.as_single() {
                Some(value) if sets.iter().all(|set| set.contains(&value)) => continue,
                Some(_) => ValueSet::empty(),
                None => domain.intersection(&ValueSet::intersection_of(&sets)),
            };
        }
        if domains.iter().any(ValueSet::is_empty) {
            return Ok(None);
        }
        for Demand { properties, condition } in universals {
            let Condition::Relation(relation) = &**condition else { continue };
            for variables in tuples(properties.iter().map(under).collect()) {
                budget.spend(variables.len())?;
                constraints.push(Constraint { relation, variables });
            }
        }
        Ok(satisfy(domains, &constraints, budget)?.map(|values| {
            let pairs = held.iter().zip(&values).flat_map(|(own, value)| own.iter().map(|&own| (own, value.clone())));
            pairs.collect()
        }))
    }
}
