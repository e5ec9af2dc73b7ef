//! Checks a comparison's dimensions, and multiplies each term of a sum so that all are in one unit.
//!
//! That unit is the one that the properties give a term. A constant without a unit is in it already.

use super::arithmetic::{Arithmetic, Operation};
use crate::common::cursor::located;
use crate::common::{Parsed, checks};
use elver_datatypes::units::{Measure, spelt};
use elver_datatypes::values::Rational;
use elver_model::{Ontology, Term};
use elver_support::diagnostic::Diagnostic;
use elver_support::hash::Map;

#[derive(Default)]
struct Quantity {
    /// `None` for a constant in which no unit is written.
    unit: Option<Measure>,
    has_variable: bool,
    has_written_unit: bool,
    /// Whether it has a number other than zero that is written without a unit.
    has_bare_number: bool,
}

impl Quantity {
    fn take_in(&mut self, part: &Self) {
        self.has_variable |= part.has_variable;
        self.has_written_unit |= part.has_written_unit;
        self.has_bare_number |= part.has_bare_number;
    }
}

struct Checker<'a> {
    ontology: &'a Ontology,
    /// Of the variables that have one.
    units: &'a Map<Term, &'a Measure>,
}

pub fn align(ontology: &Ontology, units: &Map<Term, &Measure>, sides: &mut [Arithmetic; 2]) -> Parsed<()> {
    let mut terms = Vec::new();
    for side in sides {
        match side {
            Arithmetic { operation: Operation::Sum(parts), .. } => terms.extend(parts),
            _ => terms.push(side),
        }
    }
    Checker { ontology, units }.sum(terms).map(drop)
}

impl Checker<'_> {
    fn quantity(&self, term: &mut Arithmetic) -> Parsed<Quantity> {
        let mut quantity = Quantity::default();
        match &mut term.operation {
            Operation::Number(_, Some(unit)) => {
                (quantity.unit, quantity.has_written_unit) = (Some((**unit).clone()), true)
            }
            Operation::Number(text, None) => {
                quantity.has_bare_number = Rational::parse(text).is_ok_and(|it| !it.is_zero())
            }
            Operation::Variable(variable) => {
                quantity.unit = Some(self.units.get(variable).map_or_else(Measure::one, |&unit| unit.clone()));
                quantity.has_variable = true;
            }
            Operation::Negated(inner) => return self.quantity(inner),
            Operation::Sum(terms) => return self.sum(terms.iter_mut().collect()),
            Operation::Product(factors) => {
                for (divides, factor) in factors {
                    let factor = self.quantity(factor)?;
                    quantity.take_in(&factor);
                    if let Some(unit) = factor.unit {
                        let product = quantity.unit.unwrap_or_else(Measure::one).times(&unit, *divides);
                        quantity.unit =
                            Some(product.ok_or_else(|| located(self.ontology, term.span, checks::too_many_factors()))?);
                    }
                }
            }
        }
        Ok(quantity)
    }

    fn sum(&self, mut terms: Vec<&mut Arithmetic>) -> Parsed<Quantity> {
        let parts: Vec<Quantity> = terms.iter_mut().map(|term| self.quantity(term)).collect::<Parsed<_>>()?;
        let mut whole = Quantity::default();
        parts.iter().for_each(|part| whole.take_in(part));
        let with_units = parts.iter().filter(|part| part.unit.is_some());
        whole.unit =
            with_units.min_by_key(|part| (!part.has_variable, part.has_written_unit)).and_then(|it| it.unit.clone());
        let Some(wanted) = &whole.unit else { return Ok(whole) };
        let has_bare_number = parts.iter().any(|part| part.has_bare_number && !part.has_written_unit);
        for (term, part) in terms.into_iter().zip(&parts) {
            let Some(unit) = &part.unit else { continue };
            let ratio = || wanted.times(unit, true).map(|ratio| spelt(&ratio.code)).unwrap_or_default();
            let factor = unit.factor_to(wanted).map_err(|mut error| {
                error.help = Some(match part.has_variable {
                    _ if [unit, wanted].iter().any(|it| it.code == "1") => {
                        "a property without a `Unit` is a plain number".into()
                    }
                    true => format!("a factor between them needs its unit, as in: 2 {}", ratio()),
                    false => format!("this number needs a unit such as {}", spelt(&wanted.code)),
                });
                located(self.ontology, term.span, *error)
            })?;
            if factor == Rational::ONE {
                continue;
            }
            // In `dose <= 2 * weight` the 2 is likely in mg/kg, and in `dose <= 2 * limit` a plain number.
            if has_bare_number && !part.has_written_unit {
                let message = format!(
                    "this is in {} and another term in {}, so a number without a unit could mean two things",
                    unit.code, wanted.code
                );
                let help = format!("give each number its unit, as in 2 {}; a plain factor is written 2 '1'", ratio());
                return Err(located(self.ontology, term.span, Diagnostic::error("ambiguous-unit", message).help(help)));
            }
            let factor = Arithmetic { operation: Operation::Number(factor.to_string(), None), span: term.span };
            term.operation = Operation::Product(vec![(false, factor), (false, term.clone())]);
        }
        Ok(whole)
    }
}
