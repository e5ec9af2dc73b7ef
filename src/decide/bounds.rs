//! The numbers that a data property can have on a member of a class.
//!
//! One model shows a whole set of them: all to which its value can move while it stays a model. The next model is sought
//! outside the sets so far, until there is none.

use super::complete::Search;
use super::decider::Decider;
use super::goals::{Goal, goal};
use super::polynomial::Polynomial;
use super::procedure::{Problem, Procedure};
use super::verdict::{Obstacle, Verdict};
use elver_datatypes::data::{Condition, Observers, Theory, number_literal, number_range};
use elver_datatypes::values::{Budget, Density, Order, Rational, ValueSet};
use elver_model::{AxiomId, Construct, Ontology, Term, Terms, reachable};

/// How many models are sought for a `caseLimit` below this.
const FEWEST_MODELS: u32 = 100;
/// The operations of arithmetic that go with each of them.
const OPERATIONS_PER_MODEL: u64 = 500;
/// The search ends once this many models have each shown only a part of what they allow.
const MOST_STALLS: usize = 4;
/// So many single values, or stretches at each end of what is undecided, are asked about one by one.
const MOST_ASKED: usize = 16;

#[derive(Default)]
pub struct Possible {
    /// The rational numbers that are not proved impossible. `None` if no number is possible.
    pub values: Option<ValueSet>,
    /// Why some of those may be impossible all the same.
    pub obstacles: Vec<Obstacle>,
    /// The property, and those that comparisons tie it to.
    pub properties: Vec<Term>,
    /// Whether a datatype of whole numbers bears on the property.
    pub is_counted: bool,
}

/// That no member of the subject has one of these values.
fn has_none(terms: &mut Terms, [subject, property]: [Term; 2], values: &ValueSet) -> Goal {
    let range = match values.as_single().as_ref().and_then(|value| value.as_number()) {
        Some(number) => number_literal(terms, number),
        None => number_range(terms, values),
    };
    let some = terms.some(property, range);
    goal(terms.both(subject, some), Term::NOTHING)
}

impl Decider {
    pub(super) fn theory(&self) -> &Theory {
        &self.el.prover.saturation.index.data.theory
    }

    /// The one that gives models of the most problems within the budget.
    pub(super) fn modeller(&self) -> &'static dyn Procedure {
        if self.budget.cases == 0 { &Polynomial } else { &Search }
    }

    pub fn possible_values(&mut self, ontology: &mut Ontology, pair @ [subject, property]: [Term; 2]) -> Possible {
        let any = has_none(&mut ontology.terms, pair, &Density::Rationals.values());
        let mut obstacles = match self.holds(ontology, any) {
            Verdict::Yes => return Possible::default(),
            Verdict::No => Vec::new(),
            Verdict::Unknown(obstacles) => obstacles,
        };
        let (axioms, mut observers) = (self.constraining(ontology, any), Observers::default());
        observers.add_term(self.theory(), &ontology.terms, subject);
        axioms.iter().for_each(|&id| observers.add_axiom(self.theory(), &ontology.terms, ontology.axiom(id)));

        let (mut values, left, is_named) = self.explore(ontology, &axioms, pair, &observers);
        let theory = self.theory();
        let is_related = |&other: &Term| theory.is_under(property, other) || theory.is_under(other, property);
        let is_matched = is_named && observers.matched.iter().any(is_related);
        let comparisons = || observers.restrictions.iter().map(|it| &it.0.properties).filter(|it| it.len() > 1);
        let tied = |own: Term| {
            let has = move |all: &&Vec<Term>| all.iter().any(|&other| theory.is_under(own, other));
            comparisons().filter(has).flatten().copied().filter(move |&other| other == own || !is_related(&other))
        };
        let properties = Vec::from_iter(reachable(&[property], tied));
        let mut is_counted = false;
        for (_, range) in observers.restrictions.iter().filter(|it| it.0.properties.iter().any(is_related)) {
            ontology.terms.walk(*range, &mut |term| {
                let is_whole = |set: ValueSet| set.is_subset(&Density::Integers.values());
                is_counted |= ontology.terms.construct(term) == Construct::Datatype
                    && theory.values(&ontology.terms, term).is_ok_and(is_whole);
            });
        }

        let own = observers.restrictions.iter().filter(|it| it.0.properties.iter().any(is_related));
        let ranges = own.filter_map(|it| if let Condition::Set(set) = &it.0.condition { Some(set) } else { None });
        let ranges: Vec<&ValueSet> = ranges.take(MOST_ASKED).collect();

        let left = self.without_refuted(ontology, pair, left, &ranges);
        let mut is_exact = left.is_empty();
        values = values.union(&left);
        if is_matched {
            // A key or a rule sees a value only once it is given, so each must be given in turn.
            let mut unasked = values.clone();
            for _ in 0..MOST_ASKED {
                let Some(value) = unasked.witness().filter(|_| unasked.is_finite()).map(ValueSet::single) else {
                    break;
                };
                let goal = has_none(&mut ontology.terms, pair, &value);
                match self.holds(ontology, goal) {
                    Verdict::Yes => values = values.difference(&value),
                    verdict => is_exact &= verdict.answer().is_some(),
                }
                unasked = unasked.difference(&value);
            }
            obstacles.extend((!unasked.is_empty()).then_some(Obstacle::Matched(property)));
        }
        if !is_exact && obstacles.is_empty() {
            obstacles.push(Obstacle::Values(Some(subject)));
        }
        Possible { values: Some(values).filter(|values| !values.is_empty()), obstacles, properties, is_counted }
    }

    /// The values that models show, those that are still undecided, and whether a model had a named member.
    fn explore(
        &self,
        ontology: &mut Ontology,
        axioms: &[AxiomId],
        pair: [Term; 2],
        observers: &Observers,
    ) -> (ValueSet, ValueSet, bool) {
        let (mut found, mut left) = (ValueSet::empty(), Density::Rationals.values());
        let (most, mut stalls, mut is_any_named) = (self.budget.cases.max(FEWEST_MODELS), 0, false);
        let mut arithmetic = Budget(u64::from(most) * OPERATIONS_PER_MODEL);
        for _ in 0..most {
            let goal = has_none(&mut ontology.terms, pair, &left);
            let problem = Problem { ontology, axioms, goal, budget: self.budget };
            let Some(model) = self.modeller().counter_model(problem) else {
                if self.modeller().decide(problem).is_yes() {
                    left = ValueSet::empty();
                }
                break;
            };
            let (member, sought) = (&model.elements[0], (pair[1], &left));
            let is_named = !member.individuals.is_empty();
            is_any_named |= is_named;
            let Some(shown) = self.theory().vary(&member.values, is_named, observers, sought, &mut arithmetic) else {
                break;
            };
            (found, left) = (found.union(&shown.values), left.difference(&shown.values));
            stalls += usize::from(!shown.is_whole || shown.values.is_empty());
            if left.is_empty() || stalls == MOST_STALLS {
                break;
            }
        }
        (found, left, is_any_named)
    }

    /// What is undecided as a whole may be refuted in parts: stretch by stretch, or on one side of a range or of zero.
    fn without_refuted(
        &mut self,
        ontology: &mut Ontology,
        pair: [Term; 2],
        mut left: ValueSet,
        ranges: &[&ValueSet],
    ) -> ValueSet {
        let (spans, _) = left.spans();
        let outermost = spans.iter().enumerate().filter(|&(at, _)| at.min(spans.len() - 1 - at) < MOST_ASKED);
        let signs = [Order::AtMost, Order::AtLeast].map(|order| ValueSet::ray(order, &Rational::ZERO));
        let sides = ranges.iter().copied().chain(&signs).flat_map(|range| [range.complement(), range.clone()]);
        for part in sides.chain(outermost.map(|(_, span)| span.values())) {
            let part = part.intersection(&left);
            if !part.is_empty() {
                let goal = has_none(&mut ontology.terms, pair, &part);
                left = if self.holds(ontology, goal).is_yes() { left.difference(&part) } else { left };
            }
        }
        left
    }
}
