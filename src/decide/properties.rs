//! What lies above a property, and which values it has on an individual.
//!
//! Both ask which of many candidates something is proved to have. Few are, so candidates are refuted in groups: what need
//! not have any of a group need not have each.

use super::complete::{Complete, Search};
use super::decider::Decider;
use super::goals::goal;
use super::procedure::{Problem, Procedure};
use super::verdict::{Obstacle, Verdict};
use elver_datatypes::values::Value;
use elver_model::{Construct, Ontology, Span, Term, Terms};

/// The class of what has at least one of these candidates.
type AnyOf<'a> = &'a dyn Fn(&mut Terms, &[Term]) -> Term;

/// Once this many individuals are proved to be values, the rest are screened together.
const MOST_SIEVED: usize = 8;

impl Decider {
    /// The terms of one kind in the axioms that can bear on the `seeds`.
    pub fn nearby(&mut self, ontology: &Ontology, seeds: &[Term], kind: Construct) -> Vec<Term> {
        let mut found = Vec::new();
        for &operand in self.module(ontology, seeds).into_iter().flat_map(|id| ontology.axiom(id).operands) {
            ontology
                .terms
                .walk(operand, &mut |term| found.extend((ontology.terms.construct(term) == kind).then_some(term)));
        }
        found.sort_unstable();
        found.dedup();
        found
    }

    /// `all_of` is, for individuals, the class of those that `specific` has.
    fn sieve(
        &mut self,
        ontology: &mut Ontology,
        specific: Term,
        candidates: &[Term],
        any_of: AnyOf,
        mut all_of: Option<Term>,
        gaps: &mut Vec<Obstacle>,
    ) -> Vec<Term> {
        if candidates.is_empty() {
            return Vec::new();
        }
        // A group costs as much as its size times the links that it is sent along.
        let is_hub = |&individual: &Term| ontology.mention_count(individual) as usize > 4 * MOST_SIEVED;
        let most = if ontology.terms.operands(specific).iter().any(is_hub) { 0 } else { MOST_SIEVED };
        let all = any_of(&mut ontology.terms, candidates);
        let (mut groups, mut own, mut proved) = (vec![candidates.to_vec()], None, Vec::new());
        match self.budget.cases {
            0 => groups = candidates.chunks(1).map(Vec::from).collect(),
            _ => own = self.own_solver(ontology, &[specific], all),
        }
        loop {
            if let Some(dl) = own.as_mut().or(self.dl.as_mut())
                && let Some(general) = all_of.take_if(|_| proved.len() >= most)
            {
                let (rest, mut open) = (groups.concat(), Vec::new());
                let specifics: Vec<Term> = rest.iter().map(|&individual| ontology.terms.just(individual)).collect();
                for (individual, is_in) in rest.into_iter().zip(dl.screen(&ontology.terms, &specifics, general)) {
                    proved.extend((is_in == Some(true)).then_some(individual));
                    open.extend(is_in.is_none().then_some(individual));
                }
                groups = Vec::from_iter((!open.is_empty()).then_some(open));
            }
            let Some(group) = groups.pop() else { break };
            let goal = goal(specific, any_of(&mut ontology.terms, &group));
            let verdict = match own.as_mut().or(self.dl.as_mut()) {
                Some(dl) => dl.decide(&ontology.terms, goal),
                None => self.holds(ontology, goal),
            };
            match (verdict, &group[..]) {
                (Verdict::Yes, &[one]) => proved.push(one),
                (Verdict::Yes, _) => groups.extend(group.chunks(group.len().div_ceil(2)).map(Vec::from)),
                (Verdict::Unknown(obstacles), _) => *gaps = obstacles,
                (Verdict::No, _) => {}
            }
        }
        let flaws = own.as_ref().or(self.dl.as_ref()).map(|dl: &Complete| dl.flaws_for(&ontology.terms, specific, all));
        gaps.extend(flaws.into_iter().flatten().map(Obstacle::Beyond));
        proved
    }

    /// The named properties at or above this one, without the top property. `None` where it relates nothing.
    pub fn super_properties(
        &mut self,
        ontology: &mut Ontology,
        property: Term,
        gaps: &mut Vec<Obstacle>,
    ) -> Option<Vec<Term>> {
        let (kind, terms) = (ontology.terms.construct(property), &mut ontology.terms);
        let filler =
            if kind == Construct::DataProperty { Term::RDFS_LITERAL } else { terms.fresh(Construct::Class, "A") };
        let specific = terms.some(property, filler);
        match self.holds(ontology, goal(specific, Term::NOTHING)) {
            Verdict::Yes => return None,
            Verdict::Unknown(obstacles) => *gaps = obstacles,
            Verdict::No => {}
        }
        let mut candidates = self.nearby(ontology, &[property], kind);
        candidates.retain(|&other| other != property && !other.is_built_in());
        let any_of = |terms: &mut Terms, group: &[Term]| {
            let each: Vec<Term> = group.iter().map(|&other| terms.some(other, filler)).collect();
            if let &[one] = &each[..] { one } else { terms.expression(Construct::ObjectUnionOf, &each) }
        };
        let mut supers = self.sieve(ontology, specific, &candidates, &any_of, None, gaps);
        // That a data property has a value wherever this one has does not make it the same value.
        supers.retain(|&other| {
            let pair = (kind == Construct::DataProperty).then_some([property, other]);
            let axiom = pair.map(|pair| ontology.push_axiom(Construct::SubDataPropertyOf, &pair, &[], Span::default()));
            match axiom.map_or(Verdict::Yes, |axiom| self.entails(ontology, axiom)) {
                Verdict::Unknown(obstacles) => *gaps = obstacles,
                verdict => return verdict.is_yes(),
            }
            false
        });
        supers.push(property);
        Some(supers)
    }

    /// The individuals that an object property may be proved to lead to, each with whether it is. `None` where the
    /// classification's own model does not show them.
    pub fn linked_individuals(
        &mut self,
        ontology: &Ontology,
        [individual, property]: [Term; 2],
    ) -> Option<Vec<(Term, bool)>> {
        match &mut self.dl {
            Some(dl) => dl.rested().linked_individuals(&ontology.terms, individual, property),
            None => Some(self.el.linked_individuals(individual, property)?.into_iter().map(|it| (it, true)).collect()),
        }
    }

    /// All the values of a data property, where that model shows them. It has no literal that is not understood.
    pub fn given_values(&mut self, ontology: &Ontology, [individual, property]: [Term; 2]) -> Option<Vec<Value>> {
        let prover = &self.el.prover;
        match &mut self.dl {
            Some(dl) if dl.solver.flaws().is_empty() => dl.rested().given_values(&ontology.terms, individual, property),
            None if prover.saturation.index.flaws.is_empty() => self.el.given_values(individual, property),
            _ => None,
        }
    }

    /// Those of some individuals or literals that are proved to be values of the property for the individual.
    pub fn values(
        &mut self,
        ontology: &mut Ontology,
        [individual, property]: [Term; 2],
        candidates: &[Term],
        gaps: &mut Vec<Obstacle>,
    ) -> Vec<Term> {
        let is_data = ontology.terms.construct(property) == Construct::DataProperty;
        let any_of = |terms: &mut Terms, group: &[Term]| {
            let any = terms.expression(if is_data { Construct::DataOneOf } else { Construct::ObjectOneOf }, group);
            terms.some(property, any)
        };
        let specific = ontology.terms.just(individual);
        let all_of = (!is_data).then(|| {
            let inverse = ontology.terms.expression(Construct::ObjectInverseOf, &[property]);
            ontology.terms.some(inverse, specific)
        });
        self.sieve(ontology, specific, candidates, &any_of, all_of, gaps)
    }

    /// The data values that the property has for the individual in one model, and so all that it must have. They may be
    /// values that no axiom spells out.
    pub fn sample_values(
        &mut self,
        ontology: &mut Ontology,
        [individual, property]: [Term; 2],
        gaps: &mut Vec<Obstacle>,
    ) -> Vec<Value> {
        let (specific, budget) = (ontology.terms.just(individual), self.budget);
        let any = ontology.terms.some(property, Term::RDFS_LITERAL);
        if self.holds(ontology, goal(specific, any)).answer() == Some(false) {
            return Vec::new();
        }
        let goal = goal(specific, Term::NOTHING);
        let axioms = self.bearing_on(ontology, &[goal.specific], goal.general);
        let model = match budget.cases {
            0 => self.counter_model(ontology, goal),
            _ => Search.counter_model(Problem { ontology, axioms: &axioms, goal, budget }),
        };
        let Some(mut model) = model else {
            gaps.push(Obstacle::Values(Some(specific)));
            return Vec::new();
        };
        let theory = &self.el.prover.saturation.index.data.theory;
        model
            .elements
            .swap_remove(0)
            .values
            .into_iter()
            .filter(|it| theory.is_under(it.0, property))
            .map(|it| it.1)
            .collect()
    }
}
