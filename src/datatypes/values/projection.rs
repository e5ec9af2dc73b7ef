//! The values that one variable takes among the solutions of a system.
//!
//! Each solution is widened to a convex set of them, whose shadow on the variable is an interval. The next solution is
//! sought outside the shadows so far.

use super::linear::Operand;
use super::simplex::Simplex;
use super::{
    Bound, Budget, Comparison, Constraint, Density, Exhausted, Formula, Rational, Stretch, Value, ValueSet, satisfy,
};

/// Integers and factors are held still while a solution is widened, so there may be no end of shadows.
const MOST_SHADOWS: usize = 250;
const MOST_SHADOWS_OF_PRODUCTS: usize = 25;

pub struct Projection {
    /// Some solution has each of them.
    pub values: ValueSet,
    /// Whether no solution has another.
    pub is_whole: bool,
}

/// Every domain must have only numbers, and the target's only rational ones.
pub fn project(
    mut domains: Vec<ValueSet>,
    constraints: &[Constraint],
    target: usize,
    budget: &mut Budget,
) -> Projection {
    let mut found = ValueSet::empty();
    let is_linear = constraints.iter().all(|constraint| constraint.relation.formula.is_linear());
    for _ in 0..if is_linear { MOST_SHADOWS } else { MOST_SHADOWS_OF_PRODUCTS } {
        let values = match satisfy(domains.clone(), constraints, budget) {
            Ok(Some(values)) => values,
            end => return Projection { values: found, is_whole: end.is_ok() },
        };
        let shadow = Region::around(&values, &domains, constraints, target).and_then(|it| it.shadow(budget));
        let point = ValueSet::single(values[target].clone());
        let new = shadow.map_or(point.clone(), |shadow| shadow.intersection(&domains[target]).union(&point));
        (found, domains[target]) = (found.union(&new), domains[target].difference(&new));
    }
    Projection { values: found, is_whole: false }
}

/// A convex set of solutions, but for the target's own domain.
struct Region<'a> {
    solution: Vec<&'a Rational>,
    /// Where each variable may lie.
    stretches: Vec<Stretch>,
    comparisons: Vec<Comparison>,
    target: usize,
}

/// Adds convex comparisons that hold of the values, and that imply the formula.
fn choose(formula: Formula, values: &[Value], chosen: &mut Vec<Comparison>) {
    let value = |variable: usize| &values[variable];
    match formula {
        Formula::Compare(comparison) if comparison.is_convex() => chosen.push(comparison),
        Formula::Compare(unequal) => chosen.extend(unequal.sides().into_iter().find(|side| side.holds(&value))),
        Formula::All(parts) => parts.into_iter().for_each(|part| choose(part, values, chosen)),
        Formula::Any(parts) => {
            parts.into_iter().find(|part| part.holds(&value)).into_iter().for_each(|part| choose(part, values, chosen))
        }
    }
}

fn coefficient(comparison: &Comparison, variable: usize) -> Option<&Rational> {
    comparison.terms.iter().find(|term| term.0 == variable).map(|term| &term.1)
}

impl<'a> Region<'a> {
    /// `None` where a value is irrational, or the target is multiplied by itself.
    fn around(values: &'a [Value], domains: &[ValueSet], constraints: &[Constraint], target: usize) -> Option<Self> {
        let solution: Vec<&Rational> = values.iter().map(Value::as_number).collect::<Option<_>>()?;
        let line = Stretch { density: Density::Rationals, ends: [None, None] };
        let mut region = Self { solution, stretches: vec![line; values.len()], comparisons: Vec::new(), target };
        for Constraint { relation, variables } in constraints {
            let formula = relation.formula.substitute(&|place| Operand::Variable(variables[place]));
            choose(formula, values, &mut region.comparisons);
        }
        let others = || (0..values.len()).filter(|&variable| variable != target);
        for variable in others() {
            let (spans, is_exact) = domains[variable].spans();
            let is_factor = region.comparisons.iter().flat_map(|it| &it.products).any(|it| it.0.contains(&variable));
            match spans.into_iter().find(|span| span.values().contains(&values[variable])) {
                Some(span) if is_exact && !is_factor && span.point().is_none() => region.stretches[variable] = span,
                _ => region.fix(variable, region.solution[variable]),
            }
        }
        region.comparisons.iter().all(|comparison| comparison.products.is_empty()).then_some(())?;
        for variable in others() {
            if region.stretches[variable].density == Density::Integers {
                region.fix_integer(variable);
            }
        }
        Some(region)
    }

    fn fix(&mut self, variable: usize, at: &Rational) {
        let operand = |other| if other == variable { Operand::Known(at) } else { Operand::Variable(other) };
        self.comparisons.iter_mut().for_each(|comparison| *comparison = comparison.substitute(&operand));
        self.stretches[variable] = Stretch { density: Density::Rationals, ends: [None, None] };
    }

    /// One that helps every comparison by going one way goes there as far as it can.
    fn fix_integer(&mut self, variable: usize) {
        let helps = |up: bool| {
            let is_helped = |it: &Comparison| {
                coefficient(it, variable).is_none_or(|factor| it.signs[if factor.sign().is_gt() == up { 2 } else { 0 }])
            };
            self.comparisons.iter().all(is_helped)
        };
        let way = [true, false].into_iter().find(|&up| helps(up));
        match way.map(|up| self.stretches[variable].ends[usize::from(up)].clone()) {
            Some(Some(end)) => self.fix(variable, &end.at),
            Some(None) => self.comparisons.retain(|comparison| coefficient(comparison, variable).is_none()),
            None => self.fix(variable, self.solution[variable]),
        }
    }

    fn shadow(mut self, budget: &mut Budget) -> Option<ValueSet> {
        let is_decimal = |&variable: &usize| self.stretches[variable].density == Density::Decimals;
        let decimals: Vec<usize> = (0..self.stretches.len()).filter(is_decimal).collect();
        let mut inner = None;
        if let Some(density) = self.density_inside().filter(|_| !decimals.is_empty()) {
            inner = self.ends(true, budget).ok()?.map(|ends| Stretch { density, ends }.values());
        }
        decimals.into_iter().for_each(|variable| self.fix(variable, self.solution[variable]));
        let held = Stretch { density: Density::Rationals, ends: self.ends(false, budget).ok()?? }.values();
        Some(inner.map_or(held.clone(), |inner| inner.union(&held)))
    }

    /// Decimals are dense, so strict inequalities that rationals satisfy have solutions in decimals too. That carries
    /// over to equations if each can be solved for a variable that is in no other. Gives the targets for which they can.
    fn density_inside(&self) -> Option<Density> {
        let binds_others = |it: &&Comparison| it.is_equation() && it.terms.iter().any(|term| term.0 != self.target);
        let equations: Vec<&Comparison> = self.comparisons.iter().filter(binds_others).collect();
        let solved = |equation: &&Comparison| {
            let solved_for = |(variable, divisor): &(usize, Rational)| {
                let uses = equations.iter().filter(|other| coefficient(other, *variable).is_some()).count();
                let mut numbers = equation.terms.iter().map(|term| &term.1).chain([&equation.constant]);
                match self.stretches[*variable].density {
                    _ if *variable == self.target || uses > 1 => None,
                    Density::Rationals => Some(Density::Rationals),
                    _ if !numbers.all(|number| Density::Decimals.has(&(number / divisor))) => None,
                    _ if coefficient(equation, self.target).is_some() => Some(Density::Decimals),
                    _ => Some(Density::Rationals),
                }
            };
            equation.terms.iter().filter_map(solved_for).max()
        };
        equations.iter().map(solved).try_fold(Density::Rationals, |least, density| Some(least.min(density?)))
    }

    /// How far the target goes each way, unless there is no solution. `is_strict` leaves out the region's edges.
    fn ends(&self, is_strict: bool, budget: &mut Budget) -> Result<Option<[Option<Bound>; 2]>, Exhausted> {
        let opened = |end: Option<Bound>| end.map(|end| Bound { open: end.open || is_strict, ..end });
        let hulls = self.stretches.iter().map(|stretch| stretch.ends.clone().map(opened)).collect();
        let mut comparisons = self.comparisons.clone();
        comparisons.retain(|comparison| !comparison.terms.is_empty());
        comparisons.iter_mut().filter(|it| is_strict && !it.is_equation()).for_each(|it| it.signs[1] = false);
        budget.spend(self.stretches.len().saturating_mul(comparisons.len()))?;
        let mut program = Simplex::new(hulls, &comparisons.iter().collect::<Vec<_>>());
        if !program.is_feasible(budget)? {
            return Ok(None);
        }
        Ok(Some([program.extreme(self.target, false, budget)?, program.extreme(self.target, true, budget)?]))
    }
}
