//! How far one value of an element can move before any axiom notices.
//!
//! The element keeps its number of values and their properties, and each tuple of them stays inside or outside each
//! range that it is tested against. A model with the new values is then still a model.

use super::solve::tuples;
use super::{Condition, Restriction, Theory};
use crate::values::{Budget, Comparison, Constraint, Formula, Projection, Relation, Value, ValueSet, project};
use elver_model::{Axiom, ClassExpression, Construct, Term, Terms};
use elver_support::hash::Set;
use std::cmp::Ordering;

/// All that some axioms and expressions ask about values.
#[derive(Default)]
pub struct Observers {
    /// Each restriction once, with a data range that spells it.
    pub restrictions: Vec<(Restriction, Term)>,
    seen: Set<Restriction>,
    /// The properties whose values are counted, or must differ from those of another.
    distinguished: Vec<Term>,
    /// Those whose values a key or a rule takes from a named individual.
    pub matched: Vec<Term>,
}

impl Observers {
    fn push(&mut self, restriction: Result<Restriction, Term>, range: Term) {
        self.restrictions.extend(restriction.ok().filter(|it| self.seen.insert(it.clone())).map(|it| (it, range)));
    }

    fn push_range(&mut self, theory: &Theory, terms: &Terms, property: Term, range: Term) {
        let some = |set| Restriction { universal: false, properties: vec![property], condition: Condition::Set(set) };
        self.push(theory.values(terms, range).map(some), range);
    }

    pub fn add_term(&mut self, theory: &Theory, terms: &Terms, root: Term) {
        use ClassExpression::*;
        terms.walk(root, &mut |term| match (terms.class_expression(term), terms.construct(term)) {
            (Some(DataSomeValuesFrom(_, range) | DataAllValuesFrom(_, range) | DataHasValue(_, range)), _) => {
                self.push(theory.restriction(terms, term), range);
            }
            (Some(DataCardinality(cardinality)), _) => {
                self.distinguished.push(cardinality.property);
                self.push_range(theory, terms, cardinality.property, cardinality.filler);
            }
            (_, Construct::DataKeys) => self.matched.extend(terms.operands(term)),
            (_, Construct::DataPropertyAtom) => self.matched.push(terms.operands(term)[0]),
            _ => {}
        });
    }

    pub fn add_axiom(&mut self, theory: &Theory, terms: &Terms, Axiom { construct, operands, .. }: Axiom) {
        use Construct::*;
        match (construct, operands) {
            (DataPropertyAssertion | NegativeDataPropertyAssertion | DataPropertyRange, &[property, .., range]) => {
                self.push_range(theory, terms, property, range);
            }
            (DisjointDataProperties, _) => self.distinguished.extend(operands),
            _ => operands.iter().for_each(|&operand| self.add_term(theory, terms, operand)),
        }
    }
}

/// One number of an element, with all the properties that it is a value of.
struct Held<'a> {
    properties: Vec<Term>,
    value: &'a Value,
}

impl Held<'_> {
    fn has_any(&self, properties: &[Term]) -> bool {
        self.properties.iter().any(|property| properties.contains(property))
    }
}

impl Theory {
    /// Equal values of related properties are one.
    fn numbers_held<'a>(&self, values: &'a [(Term, Value)]) -> Vec<Held<'a>> {
        let (mut all, numbers) = (Vec::<Held>::new(), ValueSet::numbers());
        for (property, value) in values.iter().filter(|(_, value)| numbers.contains(value)) {
            let mut held = Held { properties: self.supers(*property), value };
            held.properties.retain(|&property| property != Term::TOP_DATA_PROPERTY);
            while let Some(at) = all.iter().position(|other| other.value == value && other.has_any(&held.properties)) {
                held.properties.extend(all.swap_remove(at).properties);
            }
            all.push(held);
        }
        all
    }

    /// The numbers `within` which the property's value there can lie, where an element of a model has these `values`.
    /// With `is_named`, its other values that keys or rules can see stay as they are. `None` if it has no value there.
    pub fn vary(
        &self,
        values: &[(Term, Value)],
        is_named: bool,
        observers: &Observers,
        (property, within): (Term, &ValueSet),
        budget: &mut Budget,
    ) -> Option<Projection> {
        let held = self.numbers_held(values);
        let target = held.iter().position(|it| it.properties.contains(&property) && within.contains(it.value))?;
        let domain = |(at, held): (usize, &Held)| match at == target {
            true => within.clone(),
            false if is_named && held.has_any(&observers.matched) => ValueSet::single(held.value.clone()),
            false => ValueSet::numbers(),
        };
        let mut domains: Vec<ValueSet> = held.iter().enumerate().map(domain).collect();
        let mut relations: Vec<(Relation, Vec<usize>)> = Vec::new();
        let under = |property: &Term| (0..held.len()).filter(|&at| held[at].properties.contains(property)).collect();
        for (Restriction { properties, condition, .. }, _) in &observers.restrictions {
            for tuple in tuples(properties.iter().map(under).collect()) {
                let (values, domain): (Vec<&Value>, _) =
                    (tuple.iter().map(|&at| held[at].value).collect(), &mut domains[tuple[0]]);
                match condition {
                    Condition::Set(set) if set.contains(values[0]) => *domain = domain.intersection(set),
                    Condition::Set(set) => *domain = domain.difference(set),
                    Condition::Relation(relation) => {
                        budget.spend(tuple.len()).ok()?;
                        let kept = if relation.contains(&values) { relation.clone() } else { relation.complement() };
                        relations.push((kept, tuple));
                    }
                }
            }
        }
        let mut unequal = Comparison::new(Ordering::is_ne);
        [1, -1].into_iter().enumerate().for_each(|(variable, factor)| unequal.add(&factor.into(), Some(variable)));
        let unequal = Relation { formula: Formula::Compare(unequal), others: true };
        let told_apart: Vec<usize> = (0..held.len()).filter(|&at| held[at].has_any(&observers.distinguished)).collect();
        for pair in tuples(vec![told_apart; 2]).filter(|pair| pair[0] < pair[1]) {
            budget.spend(2).ok()?;
            relations.extend((held[pair[0]].value != held[pair[1]].value).then(|| (unequal.clone(), pair)));
        }
        let constraints = relations.iter().map(|(relation, tuple)| Constraint { relation, variables: tuple.clone() });
        Some(project(domains, &constraints.collect::<Vec<_>>(), target, budget))
    }
}
