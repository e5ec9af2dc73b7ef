//! Comparisons between variables, and their boolean combinations. They are linear, but for their products.

use super::value::Lane;
use super::{Order, Rational, Value, ValueSet};
use std::cmp::Ordering;

/// `Σ coefficient · variable + Σ coefficient · product + constant`, and the signs that this sum may have.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Comparison {
    /// By ascending variable, each once, and none with a zero coefficient.
    pub(super) terms: Vec<(usize, Rational)>,
    /// Likewise, each with two or more factors in ascending order.
    pub(super) products: Vec<(Vec<usize>, Rational)>,
    pub(super) constant: Rational,
    /// Whether the sum may be negative, zero and positive.
    pub(super) signs: [bool; 3],
}

/// Adds to the coefficient of a key in a sorted list, which has no zeros.
fn add_to<K: Ord>(terms: &mut Vec<(K, Rational)>, key: K, factor: &Rational) {
    let place = terms.partition_point(|term| term.0 < key);
    if terms.get(place).is_none_or(|term| term.0 != key) {
        terms.insert(place, (key, Rational::ZERO));
    }
    terms[place].1 = &terms[place].1 + factor;
    if terms[place].1.is_zero() {
        terms.remove(place);
    }
}

impl Comparison {
    /// `0 = 0`, `0 < 0` or the like, to which terms are then added on the left.
    pub fn new(admits: fn(Ordering) -> bool) -> Self {
        let signs = [Ordering::Less, Ordering::Equal, Ordering::Greater].map(admits);
        Self { terms: Vec::new(), products: Vec::new(), constant: Rational::ZERO, signs }
    }

    /// Adds a multiple of a variable, or without one a constant.
    pub fn add(&mut self, factor: &Rational, variable: Option<usize>) {
        match variable {
            Some(variable) => add_to(&mut self.terms, variable, factor),
            None => self.constant = &self.constant + factor,
        }
    }

    /// Adds a multiple of the product of any number of variables.
    pub fn add_product(&mut self, factor: &Rational, mut variables: Vec<usize>) {
        if variables.len() < 2 {
            return self.add(factor, variables.pop());
        }
        variables.sort_unstable();
        add_to(&mut self.products, variables, factor);
    }

    /// Whether it is no `≠`.
    pub(super) fn is_convex(&self) -> bool {
        !(self.signs[0] && self.signs[2])
    }

    pub(super) fn is_equation(&self) -> bool {
        self.signs == [false, true, false]
    }

    /// The `<` and the `>` of a `≠`.
    pub(super) fn sides(&self) -> [Self; 2] {
        [[true, false, false], [false, false, true]].map(|signs| Self { signs, ..self.clone() })
    }

    pub(super) fn substitute<'a>(&self, operand: &dyn Fn(usize) -> Operand<'a>) -> Self {
        let mut result = Self { constant: self.constant.clone(), signs: self.signs, ..Self::new(Ordering::is_eq) };
        for (variable, coefficient) in &self.terms {
            match operand(*variable) {
                Operand::Variable(variable) => result.add(coefficient, Some(variable)),
                Operand::Known(number) => result.add(&(coefficient * number), None),
            }
        }
        for (factors, coefficient) in &self.products {
            let (mut coefficient, mut unknown) = (coefficient.clone(), Vec::new());
            for &factor in factors {
                match operand(factor) {
                    Operand::Variable(variable) => unknown.push(variable),
                    Operand::Known(number) => coefficient = &coefficient * number,
                }
            }
            result.add_product(&coefficient, unknown);
        }
        result
    }

    fn admits(&self, sign: Ordering) -> bool {
        self.signs[(sign as isize + 1) as usize]
    }

    /// A product with an irrational factor cannot be worked out, and is never said to hold.
    pub(super) fn holds<'a>(&self, value: &dyn Fn(usize) -> &'a Value) -> bool {
        let (mut sum, mut vanishing) = (self.constant.clone(), Rational::ZERO);
        for (factors, coefficient) in &self.products {
            let times = |product: Rational, &factor: &usize| Some(&product * value(factor).as_number()?);
            let Some(product) = factors.iter().try_fold(coefficient.clone(), times) else { return false };
            sum = &sum + &product;
        }
        for (variable, coefficient) in &self.terms {
            let place = &value(*variable).0;
            sum = &sum + &(coefficient * place.number().unwrap_or(&Rational::ZERO));
            if place.lane == Lane::Irrational {
                vanishing = &vanishing + coefficient;
            }
        }
        self.admits(sum.sign().then(vanishing.sign()))
    }

    /// The numbers that satisfy it, where it has at most one variable.
    fn solutions(&self) -> ValueSet {
        let Some((_, coefficient)) = self.terms.first() else {
            return if self.admits(self.constant.sign()) { ValueSet::numbers() } else { ValueSet::empty() };
        };
        let root = -&(&self.constant / coefficient);
        match [self.admits(coefficient.sign().reverse()), self.signs[1], self.admits(coefficient.sign())] {
            [below, at, above] if below != above => ValueSet::ray(Order::new(below, !at), &root),
            [around, at, _] => {
                let base = if around { ValueSet::numbers() } else { ValueSet::empty() };
                let root = ValueSet::single(root.into());
                if at { base.union(&root) } else { base.difference(&root) }
            }
        }
    }
}

/// What stands for a variable in a substitution.
pub(super) enum Operand<'a> {
    Variable(usize),
    Known(&'a Rational),
}

/// A condition on numbers. Negation is always worked into the comparisons.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Formula {
    Compare(Comparison),
    All(Vec<Formula>),
    Any(Vec<Formula>),
}

impl Formula {
    fn map(&self, dual: bool, change: &dyn Fn(&Comparison) -> Comparison) -> Self {
        match self {
            Self::Compare(comparison) => Self::Compare(change(comparison)),
            Self::All(parts) | Self::Any(parts) => {
                let parts = parts.iter().map(|part| part.map(dual, change)).collect();
                if matches!(self, Self::All(_)) != dual { Self::All(parts) } else { Self::Any(parts) }
            }
        }
    }

    pub(super) fn negation(&self) -> Self {
        self.map(true, &|comparison| Comparison { signs: comparison.signs.map(|sign| !sign), ..comparison.clone() })
    }

    pub(super) fn substitute<'a>(&self, operand: &dyn Fn(usize) -> Operand<'a>) -> Self {
        self.map(false, &|comparison| comparison.substitute(operand))
    }

    pub(super) fn each_comparison(&self, visit: &mut dyn FnMut(&Comparison)) {
        match self {
            Self::Compare(comparison) => visit(comparison),
            Self::All(parts) | Self::Any(parts) => parts.iter().for_each(|part| part.each_comparison(visit)),
        }
    }

    pub(super) fn each_variable(&self, visit: &mut dyn FnMut(usize)) {
        self.each_comparison(&mut |Comparison { terms, products, .. }| {
            terms.iter().for_each(|term| visit(term.0));
            products.iter().flat_map(|product| &product.0).for_each(|&factor| visit(factor));
        });
    }

    pub fn is_linear(&self) -> bool {
        let mut is_linear = true;
        self.each_comparison(&mut |comparison| is_linear &= comparison.products.is_empty());
        is_linear
    }

    /// Without the comparisons of one variable that its domain settles. It may come down to `All([])`, which always holds, or
    /// to `Any([])`, which never does.
    pub(super) fn within(self, domains: &[ValueSet]) -> Self {
        let is_all = matches!(self, Self::All(_));
        let parts = match self {
            Self::Compare(comparison) if comparison.terms.len() == 1 && comparison.products.is_empty() => {
                let (domain, solutions) = (&domains[comparison.terms[0].0], comparison.solutions());
                return match domain.overlaps(&solutions) {
                    true if domain.is_subset(&solutions) => Self::All(Vec::new()),
                    true => Self::Compare(comparison),
                    false => Self::Any(Vec::new()),
                };
            }
            Self::Compare(_) => return self,
            Self::All(parts) | Self::Any(parts) => parts,
        };
        let mut kept = Vec::new();
        for part in parts {
            match (part.within(domains), is_all) {
                (Self::All(parts), true) | (Self::Any(parts), false) => kept.extend(parts),
                (Self::All(parts), false) if parts.is_empty() => return Self::All(parts),
                (Self::Any(parts), true) if parts.is_empty() => return Self::Any(parts),
                (part, _) => kept.push(part),
            }
        }
        if kept.len() == 1 {
            kept.remove(0)
        } else if is_all {
            Self::All(kept)
        } else {
            Self::Any(kept)
        }
    }

    /// How many comparisons and connectives it has.
    pub fn size(&self) -> usize {
        match self {
            Self::Compare(_) => 1,
            Self::All(parts) | Self::Any(parts) => 1 + parts.iter().map(Self::size).sum::<usize>(),
        }
    }

    /// What it costs to go through it once, in units of a [`Budget`](super::Budget).
    pub(super) fn cost(&self) -> usize {
        let mut cost = 0usize;
        self.each_comparison(&mut |Comparison { terms, products, constant, .. }| {
            let products = products.iter().map(|(factors, coefficient)| factors.len() + coefficient.cost());
            let costs = terms.iter().map(|term| term.1.cost()).chain(products).chain([constant.cost()]);
            cost = costs.fold(cost, usize::saturating_add);
        });
        cost
    }

    /// The variables must all be numbers.
    pub(super) fn holds<'a>(&self, value: &dyn Fn(usize) -> &'a Value) -> bool {
        match self {
            Self::Compare(comparison) => comparison.holds(value),
            Self::All(parts) => parts.iter().all(|part| part.holds(value)),
            Self::Any(parts) => parts.iter().any(|part| part.holds(value)),
        }
    }

    /// The numbers that satisfy it, where it is linear and has at most one variable.
    pub fn solutions(&self) -> ValueSet {
        match self {
            Self::Compare(comparison) => comparison.solutions(),
            Self::All(parts) => parts.iter().fold(ValueSet::numbers(), |set, part| set.intersection(&part.solutions())),
            Self::Any(parts) => parts.iter().fold(ValueSet::empty(), |set, part| set.union(&part.solutions())),
        }
    }
}

/// A set of tuples of values. Its formula's variables are places in the tuple.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Relation {
    /// Decides the tuples of numbers.
    pub formula: Formula,
    /// Whether it has all the other tuples, or none. No comparison has them, so a comparison's complement does.
    pub others: bool,
}

impl Relation {
    pub fn complement(&self) -> Self {
        Self { formula: self.formula.negation(), others: !self.others }
    }

    pub fn contains(&self, tuple: &[&Value]) -> bool {
        let numbers = tuple.iter().all(|value| value.0.lane.is_number());
        if numbers { self.formula.holds(&|place| tuple[place]) } else { self.others }
    }
}
