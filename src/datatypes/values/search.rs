//! Finds values for variables, each from its own set, that satisfy linear relations; or shows that there are none.
//!
//! Known values are substituted first, which settles most systems. What is left falls into independent parts. Each
//! part is relaxed to a linear program, and split into cases only where the program's solution breaks a disjunction
//! or misses a variable's set. A split never loses a solution, and a solution is checked before it is returned.
//!
//! A product that known values do not make linear is left to [`super::products`].

use super::linear::Operand;
use super::products::{has_few, linearised, trial_values};
use super::simplex::Simplex;
use super::value::Lane;
use super::{Bound, Budget, Comparison, Exhausted, Formula, Order, Rational, Relation, Value, ValueSet};
use std::collections::VecDeque;

/// Splitting an unbounded or dense set may go on for ever; this keeps one such system from using up a shared budget.
const MAX_SPLITS: usize = 1000;
/// How many values are tried for the factors of one system's products.
const MAX_TRIALS: usize = 400;
/// A program begins with at most this many comparisons. Of 200 nested rules, two or three decide.
const FEW_ROWS: usize = 12;
/// The most that is spent on finding numbers where other values already do.
const POLISH: u64 = 2000;

/// A tuple of variables must be in a relation.
pub struct Constraint<'a> {
    pub relation: &'a Relation,
    pub variables: Vec<usize>,
}

/// A value from each domain such that all constraints hold, or `None` if there is no such choice.
pub fn satisfy(
    mut domains: Vec<ValueSet>,
    constraints: &[Constraint],
    budget: &mut Budget,
) -> Result<Option<Vec<Value>>, Exhausted> {
    if constraints.is_empty() {
        return Ok(domains.iter().map(ValueSet::witness).collect());
    }
    let numbers = ValueSet::numbers();
    for constraint in constraints.iter().filter(|constraint| !constraint.relation.others) {
        constraint.variables.iter().for_each(|&variable| domains[variable] = domains[variable].intersection(&numbers));
    }
    // A variable that can still be something else than a number satisfies all its constraints that way.
    let (mut escaping, mut numeric) = (domains.clone(), domains);
    for &variable in constraints.iter().flat_map(|constraint| &constraint.variables) {
        if !escaping[variable].is_subset(&numbers) {
            escaping[variable] = escaping[variable].difference(&numbers);
            if numeric[variable].overlaps(&numbers) {
                numeric[variable] = numeric[variable].intersection(&numbers);
            }
        }
    }
    let has_choice = escaping != numeric;
    let found = solve(escaping, constraints, budget)?;
    // Numbers make the more telling example.
    let polished = (has_choice && found.is_some()).then(|| solve(numeric, constraints, &mut Budget(POLISH)));
    Ok(polished.and_then(Result::ok).flatten().or(found))
}

/// Each constrained variable's domain has only numbers, or none.
fn solve(
    domains: Vec<ValueSet>,
    constraints: &[Constraint],
    budget: &mut Budget,
) -> Result<Option<Vec<Value>>, Exhausted> {
    let (numbers, mut formulas) = (ValueSet::numbers(), Vec::new());
    let known: Vec<Option<Value>> = domains.iter().map(ValueSet::as_single).collect();
    for Constraint { relation, variables } in constraints {
        budget.spend(relation.formula.cost())?;
        if variables.iter().all(|&variable| domains[variable].is_subset(&numbers)) {
            formulas.push(relation.formula.substitute(&|place| operand(&known, variables[place])));
        }
    }
    let mut system = System { domains, formulas, first: 0 };
    if !system.propagate(budget)? {
        return Ok(None);
    }
    let Some(mut values) = system.domains.iter().map(ValueSet::witness).collect::<Option<Vec<_>>>() else {
        return Ok(None);
    };
    let mut outcome = Ok(());
    for (variables, part) in system.parts() {
        match part.search(budget) {
            Ok(Some(found)) => variables.into_iter().zip(found).for_each(|(variable, value)| values[variable] = value),
            Ok(None) => return Ok(None),
            Err(exhausted) => outcome = Err(exhausted),
        }
    }
    outcome.map(|()| Some(values))
}

fn operand(known: &[Option<Value>], variable: usize) -> Operand<'_> {
    known[variable].as_ref().and_then(Value::as_number).map_or(Operand::Variable(variable), Operand::Known)
}

#[derive(Clone, Default)]
struct System {
    domains: Vec<ValueSet>,
    formulas: Vec<Formula>,
    /// The variable that is given a value first: the last one for which none was left.
    first: usize,
}

enum Relaxed {
    Infeasible,
    /// Satisfies the domains and all that is not a disjunction.
    Point(Vec<Value>),
    /// The variable had to lie in an interval where its domain has nothing.
    Gap(usize, [Option<Bound>; 2]),
}

impl System {
    /// Substitutes known values and narrows domains until each linear formula has two variables or more. False if unsolvable.
    fn propagate(&mut self, budget: &mut Budget) -> Result<bool, Exhausted> {
        let mut known: Vec<Option<Value>> = self.domains.iter().map(ValueSet::as_single).collect();
        let mut again = true;
        while std::mem::take(&mut again) {
            let mut pending = std::mem::take(&mut self.formulas);
            while let Some(formula) = pending.pop() {
                budget.spend(formula.cost())?;
                // Each quotient has cases for the signs of its divisor, which are mostly settled once for all of them.
                let formula = if matches!(formula, Formula::Any(_)) { formula.within(&self.domains) } else { formula };
                let (mut some, mut several, mut stale) = (None, false, false);
                formula.each_variable(&mut |variable| {
                    several |= *some.get_or_insert(variable) != variable;
                    stale |= known[variable].is_some();
                });
                match (formula, some) {
                    (formula, _) if stale => pending.push(formula.substitute(&|variable| operand(&known, variable))),
                    (formula, None) if formula.solutions().is_empty() => return Ok(false),
                    (_, None) => {}
                    (formula, Some(variable)) if !several && formula.is_linear() => {
                        budget.spend(self.domains[variable].stretches().len())?;
                        self.domains[variable] = self.domains[variable].intersection(&formula.solutions());
                        known[variable] = self.domains[variable].as_single();
                        again |=
                            known[variable].is_some() || self.formulas.iter().any(|it| matches!(it, Formula::Any(_)));
                    }
                    (Formula::All(parts), _) => pending.extend(parts),
                    (Formula::Compare(comparison), _) if comparison.products.is_empty() => {
                        budget.spend(comparison.terms.len().saturating_pow(2))?;
                        let Some(comparison) = self.tighten(comparison) else { return Ok(false) };
                        self.formulas.push(Formula::Compare(comparison));
                    }
                    (formula, _) => self.formulas.push(formula),
                }
            }
        }
        Ok(!self.domains.iter().any(ValueSet::is_empty))
    }

    /// The widest kind of number that a variable can be.
    fn kind(&self, variable: usize) -> Lane {
        let has = |&lane: &Lane| self.domains[variable].stretches_in(lane).next().is_some();
        [Lane::Irrational, Lane::Fraction, Lane::Decimal].into_iter().find(has).unwrap_or(Lane::Integer)
    }

    /// Uses that integers, decimals and rationals are each closed under sums and products, which no amount of
    /// splitting would find. `None` if the comparison cannot hold.
    fn tighten(&mut self, mut comparison: Comparison) -> Option<Comparison> {
        let is_equation = comparison.is_equation();
        if is_equation {
            for (variable, divisor) in &comparison.terms {
                let others = comparison.terms.iter().filter(|term| term.0 != *variable);
                let kinds =
                    others.map(|(other, coefficient)| self.kind(*other).max(Lane::of(&(coefficient / divisor))));
                let kind = kinds.fold(Lane::of(&(&comparison.constant / divisor)), Lane::max);
                self.domains[*variable] = self.domains[*variable].intersection(&ValueSet::lanes(Lane::Integer, kind));
            }
        }
        let kind = comparison.terms.iter().fold(Lane::Integer, |kind, term| kind.max(self.kind(term.0)));
        if !comparison.is_convex() || kind > Lane::Decimal {
            return Some(comparison);
        }
        // Scaled so that the coefficients are coprime integers, the terms add up to a number of the variables' kind.
        let mut scale = (&Rational::ONE / &comparison.terms[0].1).abs();
        comparison.terms.iter().for_each(|term| scale = &scale * &(&term.1 * &scale).denominator());
        comparison.terms.iter_mut().for_each(|term| term.1 = &term.1 * &scale);
        let constant = &comparison.constant * &scale;
        if is_equation && Lane::of(&constant) > kind {
            return None;
        }
        comparison.constant = match comparison.signs {
            _ if kind != Lane::Integer => constant,
            [true, false, _] => &constant.floor() + &Rational::ONE,
            [true, true, _] => constant.ceiling(),
            [_, false, _] => &constant.ceiling() - &Rational::ONE,
            _ => constant.floor(),
        };
        comparison.signs[1] |= kind == Lane::Integer;
        Some(comparison)
    }

    /// The systems that share no variable, each with the variables that its own stand for.
    fn parts(self) -> Vec<(Vec<usize>, System)> {
        let mut groups = elver_support::Groups::new(self.domains.len());
        for formula in &self.formulas {
            let mut first = None;
            formula.each_variable(&mut |variable| groups.join(*first.get_or_insert(variable), variable));
        }
        let mut parts: Vec<(Vec<usize>, System)> = vec![Default::default(); self.domains.len()];
        let mut places = Vec::new();
        for (variable, domain) in self.domains.into_iter().enumerate() {
            let (variables, part) = &mut parts[groups.find(variable)];
            places.push(variables.len());
            variables.push(variable);
            part.domains.push(domain);
        }
        for formula in self.formulas {
            let mut some = 0;
            formula.each_variable(&mut |variable| some = variable);
            parts[groups.find(some)]
                .1
                .formulas
                .push(formula.substitute(&|variable| Operand::Variable(places[variable])));
        }
        parts.retain(|(_, part)| !part.formulas.is_empty());
        parts
    }

    /// Disjunctions are finite, and are searched depth first. Splits may be endless, so they wait their turn.
    fn search(self, budget: &mut Budget) -> Result<Option<Vec<Value>>, Exhausted> {
        let (mut cases, mut splits, mut trials, mut outcome) = (VecDeque::from([self]), 0, 0, Ok(None));
        while let Some(mut case) = cases.pop_front() {
            if !case.propagate(budget)? {
                continue;
            }
            match case.relax(budget)? {
                Relaxed::Infeasible => {}
                Relaxed::Gap(..) if splits == MAX_SPLITS => outcome = Err(Exhausted),
                Relaxed::Gap(first, gap) => {
                    splits += 1;
                    for (upper, Bound { at, open }) in
                        [true, false].into_iter().zip(gap).filter_map(|(u, b)| Some((u, b?)))
                    {
                        let mut side = System { first, ..case.clone() };
                        side.domains[first] =
                            side.domains[first].intersection(&ValueSet::ray(Order::new(upper, !open), &at));
                        cases.push_back(side);
                    }
                }
                Relaxed::Point(values) => {
                    let broken = (0..case.formulas.len()).filter(|&at| !case.formulas[at].holds(&|it| &values[it]));
                    let is_product =
                        |formula: &Formula| matches!(formula, Formula::Compare(it) if !it.products.is_empty());
                    let Some(broken) = broken.min_by_key(|&at| is_product(&case.formulas[at])) else {
                        return Ok(Some(values));
                    };
                    let choices = match case.formulas.swap_remove(broken) {
                        Formula::Any(choices) => choices,
                        Formula::Compare(unequal) if !unequal.is_convex() => {
                            unequal.sides().map(Formula::Compare).into()
                        }
                        Formula::Compare(comparison) if !comparison.products.is_empty() => {
                            let (fixed, is_exhaustive) = case.fix_a_factor(comparison, &values);
                            trials += fixed.len();
                            budget.spend(fixed.len() * (case.formulas.len() + case.domains.len()))?;
                            if !is_exhaustive || trials > MAX_TRIALS {
                                outcome = Err(Exhausted);
                            }
                            cases.extend(fixed.into_iter().filter(|_| trials <= MAX_TRIALS));
                            Vec::new()
                        }
                        // An irrational witness lies just beside the point that the program chose.
                        _ => {
                            outcome = Err(Exhausted);
                            Vec::new()
                        }
                    };
                    for choice in choices {
                        budget.spend(case.formulas.len() + case.domains.len())?;
                        cases.push_front(case.clone());
                        cases[0].formulas.push(choice);
                    }
                }
            }
        }
        outcome
    }

    /// Cases with this comparison in which one of its factors is nearer to being known, and whether they are all there are.
    fn fix_a_factor(&mut self, comparison: Comparison, values: &[Value]) -> (Vec<System>, bool) {
        let mut factors: Vec<usize> = comparison.products.iter().flat_map(|product| product.0.clone()).collect();
        factors.sort_unstable();
        factors.dedup();
        self.formulas.push(Formula::Compare(comparison));
        let with = |variable: usize, domain: ValueSet| {
            let mut case = self.clone();
            case.domains[variable] = domain;
            case
        };
        if let Some(&factor) = factors.iter().find(|&&factor| has_few(&self.domains[factor])) {
            let value = ValueSet::single(values[factor].clone());
            return ([value.clone(), self.domains[factor].difference(&value)].map(|it| with(factor, it)).into(), true);
        }
        let trials = factors.into_iter().flat_map(|factor| {
            trial_values(&self.domains[factor], &values[factor]).into_iter().map(move |value| (factor, value))
        });
        (trials.take(MAX_TRIALS / 4).map(|(factor, value)| with(factor, ValueSet::single(value))).collect(), false)
    }

    /// Solves the linear program, and takes its many comparisons in only as a solution breaks them.
    fn relax(&self, budget: &mut Budget) -> Result<Relaxed, Exhausted> {
        let convex = self.formulas.iter().filter_map(|formula| match formula {
            Formula::Compare(comparison) => Some(comparison).filter(|comparison| comparison.is_convex()),
            _ => None,
        });
        let (mut rows, mut waiting): (Vec<&Comparison>, _) = (convex.collect(), Vec::new());
        if rows.len() > FEW_ROWS.max(2 * self.domains.len()) {
            waiting = rows.extract_if(.., |row| row.products.is_empty()).collect();
        }
        loop {
            let relaxed = self.point(&rows, budget)?;
            let Relaxed::Point(values) = &relaxed else { return Ok(relaxed) };
            budget.spend(waiting.len())?;
            let broken: Vec<usize> = (0..waiting.len()).filter(|&at| !waiting[at].holds(&|it| &values[it])).collect();
            let Some((&last, earlier)) = broken.split_last() else { return Ok(relaxed) };
            rows.extend([last].iter().chain(earlier.first()).map(|&at| waiting.remove(at)));
        }
    }

    /// Gives each variable in turn the simplest value of its domain that leaves a linear program solvable.
    fn point(&self, rows: &[&Comparison], budget: &mut Budget) -> Result<Relaxed, Exhausted> {
        let count = self.domains.len();
        let (convex, products) = linearised(rows, count);
        budget.spend((count + products).saturating_mul(convex.len()))?;
        let hulls = self.domains.iter().map(ValueSet::hull).chain(vec![[None, None]; products]);
        let mut program = Simplex::new(hulls.collect(), &convex.iter().map(|it| &**it).collect::<Vec<_>>());
        if !program.is_feasible(budget)? {
            return Ok(Relaxed::Infeasible);
        }
        let mut values = Vec::new();
        for variable in (self.first..count).chain(0..self.first) {
            let interval = [program.extreme(variable, false, budget)?, program.extreme(variable, true, budget)?];
            let mut left = self.domains[variable].clone();
            for (upper, bound) in [false, true].into_iter().zip(&interval) {
                let Some(Bound { at, open }) = bound else { continue };
                budget.spend(left.stretches().len() + 16 * at.cost())?;
                left = left.intersection(&ValueSet::ray(Order::new(upper, *open), at));
            }
            let Some(value) = left.witness() else { return Ok(Relaxed::Gap(variable, interval)) };
            program.fix(variable, value.0.number().unwrap_or(&Rational::ZERO), budget)?;
            values.push(value);
        }
        values.rotate_right(self.first);
        Ok(Relaxed::Point(values))
    }
}
