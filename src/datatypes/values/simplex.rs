//! The exact simplex method over bounded variables, after Dutertre and de Moura (2006), with Bland's rule.
//!
//! Each comparison's sum gets a variable of its own, so that all constraints are bounds. A strict bound is a weak one
//! moved by δ, a positive amount too small to matter. Variables outside the basis always lie within their bounds.

use super::{Bound, Budget, Comparison, Exhausted, Rational};

/// `self.0 + self.1 · δ`
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Amount(Rational, Rational);

impl Amount {
    const ZERO: Self = Self(Rational::ZERO, Rational::ZERO);

    fn plus(&self, factor: &Rational, other: &Self) -> Self {
        Self(&self.0 + &(factor * &other.0), &self.1 + &(factor * &other.1))
    }

    fn minus(&self, other: &Self) -> Self {
        Self(&self.0 - &other.0, &self.1 - &other.1)
    }

    fn over(&self, divisor: &Rational) -> Self {
        Self(&self.0 / divisor, &self.1 / divisor)
    }
}

#[derive(Clone)]
struct Variable {
    value: Amount,
    /// The lower and the upper.
    bounds: [Option<Amount>; 2],
}

impl Variable {
    fn new([low, high]: [Option<Bound>; 2]) -> Self {
        let moved =
            |bound: Option<Bound>, inwards: i64| bound.map(|b| Amount(b.at, (i64::from(b.open) * inwards).into()));
        let bounds = [moved(low, 1), moved(high, -1)];
        Self { value: bounds.iter().flatten().next().cloned().unwrap_or(Amount::ZERO), bounds }
    }

    fn bound(&self, up: bool) -> Option<&Amount> {
        self.bounds[usize::from(up)].as_ref()
    }

    fn can_move(&self, up: bool) -> bool {
        self.bound(up) != Some(&self.value)
    }

    /// The bound that it is beyond, and whether that lies above it.
    fn violation(&self) -> Option<(Amount, bool)> {
        let low = self.bound(false).filter(|&low| self.value < *low).map(|low| (low.clone(), true));
        low.or_else(|| self.bound(true).filter(|&high| self.value > *high).map(|high| (high.clone(), false)))
    }
}

pub(super) struct Simplex {
    variables: Vec<Variable>,
    /// `basis[r] = Σ rows[r][c] · columns[c]`
    rows: Vec<Vec<Rational>>,
    basis: Vec<usize>,
    columns: Vec<usize>,
}

impl Simplex {
    /// Each hull must be non-empty, and no comparison a `≠` or one with a product.
    pub fn new(hulls: Vec<[Option<Bound>; 2]>, comparisons: &[&Comparison]) -> Self {
        let count = hulls.len();
        let mut variables: Vec<Variable> = hulls.into_iter().map(Variable::new).collect();
        let mut rows = Vec::new();
        for Comparison { terms, constant, signs: [negative, zero, positive], .. } in comparisons {
            let (mut row, mut value) = (vec![Rational::ZERO; count], Amount::ZERO);
            for (variable, coefficient) in terms {
                row[*variable] = coefficient.clone();
                value = value.plus(coefficient, &variables[*variable].value);
            }
            let bounds = [negative, positive].map(|beyond| (!beyond).then(|| Bound { at: -constant, open: !zero }));
            variables.push(Variable { value, ..Variable::new(bounds) });
            rows.push(row);
        }
        Self { rows, basis: (count..variables.len()).collect(), columns: (0..count).collect(), variables }
    }

    fn shift(&mut self, column: usize, by: &Amount) {
        let moved = self.rows.iter().map(|row| &row[column]).zip(&self.basis);
        for (factor, &variable) in moved.chain([(&Rational::ONE, &self.columns[column])]) {
            if !factor.is_zero() {
                self.variables[variable].value = self.variables[variable].value.plus(factor, by);
            }
        }
    }

    fn pivot(&mut self, row: usize, column: usize, budget: &mut Budget) -> Result<(), Exhausted> {
        let mut solved = std::mem::take(&mut self.rows[row]);
        let divisor = -&std::mem::replace(&mut solved[column], (-1).into());
        solved.iter_mut().for_each(|entry| *entry = &*entry / &divisor);
        for other in self.rows.iter_mut().filter(|other| other.get(column).is_some_and(|entry| !entry.is_zero())) {
            let factor = std::mem::replace(&mut other[column], Rational::ZERO);
            for (entry, addend) in other.iter_mut().zip(&solved).filter(|(_, addend)| !addend.is_zero()) {
                *entry = &*entry + &(&factor * addend);
                budget.spend(entry.cost())?;
            }
        }
        self.rows[row] = solved;
        std::mem::swap(&mut self.basis[row], &mut self.columns[column]);
        budget.spend(self.variables.len())
    }

    /// The column of the first variable that can move a row's variable this way, and whether it must go up for that.
    fn entering(&self, row: usize, up: bool) -> Option<(usize, bool)> {
        let entries = self.rows[row].iter().enumerate().filter(|(_, entry)| !entry.is_zero());
        let moves = entries.map(|(column, entry)| (column, entry.sign().is_gt() == up));
        moves
            .filter(|&(column, up)| self.variables[self.columns[column]].can_move(up))
            .min_by_key(|&(column, _)| self.columns[column])
    }

    /// Brings every variable within its bounds, if that can be done.
    pub fn is_feasible(&mut self, budget: &mut Budget) -> Result<bool, Exhausted> {
        loop {
            let violated =
                (0..self.rows.len()).filter_map(|row| Some((row, self.variables[self.basis[row]].violation()?)));
            let Some((row, (bound, up))) = violated.min_by_key(|&(row, _)| self.basis[row]) else { return Ok(true) };
            let Some((column, _)) = self.entering(row, up) else { return Ok(false) };
            self.shift(column, &bound.minus(&self.variables[self.basis[row]].value).over(&self.rows[row][column]));
            self.pivot(row, column, budget)?;
        }
    }

    /// How far a variable can go one way among the solutions, of which the present values must be one.
    pub fn extreme(&mut self, variable: usize, up: bool, budget: &mut Budget) -> Result<Option<Bound>, Exhausted> {
        loop {
            budget.spend(self.variables.len())?;
            let next = match self.basis.iter().position(|&basic| basic == variable) {
                _ if !self.variables[variable].can_move(up) => None,
                Some(row) => self.entering(row, up),
                None => self.columns.iter().position(|&other| other == variable).map(|column| (column, up)),
            };
            let Some((column, rising)) = next else {
                let Amount(at, deltas) = &self.variables[variable].value;
                return Ok(Some(Bound { at: at.clone(), open: !deltas.is_zero() }));
            };
            let Some((distance, row)) = self.room(column, rising) else { return Ok(None) };
            self.shift(column, &if rising { distance } else { Amount::ZERO.minus(&distance) });
            if let Some(row) = row {
                self.pivot(row, column, budget)?;
            }
        }
    }

    /// How far a column's variable can move until some variable meets a bound, and that one's row if it has one.
    fn room(&self, column: usize, rising: bool) -> Option<(Amount, Option<usize>)> {
        let basic = self.rows.iter().enumerate().map(|(row, entries)| (self.basis[row], &entries[column], Some(row)));
        let moved = basic.chain([(self.columns[column], &Rational::ONE, None)]).filter(|(_, rate, _)| !rate.is_zero());
        let stops = moved.filter_map(|(index, rate, row)| {
            let (variable, rate) = (&self.variables[index], if rising { rate.clone() } else { -rate });
            Some((variable.bound(rate.sign().is_gt())?.minus(&variable.value).over(&rate), index, row))
        });
        stops.min().map(|(distance, _, row)| (distance, row))
    }

    /// Holds a variable to a value that some solution gives it.
    pub fn fix(&mut self, variable: usize, at: &Rational, budget: &mut Budget) -> Result<(), Exhausted> {
        let at = Amount(at.clone(), Rational::ZERO);
        if let Some(column) = self.columns.iter().position(|&other| other == variable) {
            self.shift(column, &at.minus(&self.variables[variable].value));
        }
        self.variables[variable].bounds = [Some(at.clone()), Some(at)];
        self.is_feasible(budget).map(drop)
    }
}
