//! Makes a comparison's term. In a linear one, a sum keeps its shape as written and a factor is multiplied out.

use super::arithmetic::{Arithmetic, Comparison, Operation};
use super::polynomial;
use crate::common::cursor::located;
use crate::common::{Parsed, checks};
use elver_datatypes::values::Rational;
use elver_model::Construct::*;
use elver_model::{Ontology, Span, Term};

/// Of a `Number`'s text, which was checked when it was made.
fn value(number: &str) -> Rational {
    Rational::parse(number).unwrap_or_else(|_| 1.into())
}

fn product(a: &str, b: &str) -> String {
    match (a, b) {
        ("1", other) | (other, "1") => other.to_owned(),
        ("-1", other) => other.strip_prefix('-').map_or_else(|| format!("-{other}"), str::to_owned),
        _ => (&value(a) * &value(b)).to_string(),
    }
}

/// Its units must have been converted.
pub fn comparison(ontology: &mut Ontology, comparison: &Comparison) -> Parsed<Term> {
    let Comparison { arguments, relation, sides: [left, right], .. } = comparison;
    let mut lowering = Lowering { ontology };
    let (Some(left), Some(right)) = (lowering.linear(left)?, lowering.linear(right)?) else {
        return polynomial::comparison(ontology, comparison);
    };
    let relation = ontology.terms.expression(*relation, &[left, right]);
    Ok(ontology.terms.expression(DataComparison, &[*arguments, relation]))
}

struct Lowering<'a> {
    ontology: &'a mut Ontology,
}

impl Lowering<'_> {
    /// `None` where it multiplies or divides by a variable.
    fn linear(&mut self, Arithmetic { operation, span }: &Arithmetic) -> Parsed<Option<Term>> {
        match operation {
            Operation::Number(text, _) => self.coefficient(text, *span).map(Some),
            Operation::Variable(variable) => Ok(Some(*variable)),
            Operation::Negated(inner) => self.linear(inner)?.map(|term| self.scaled("-1", term, *span)).transpose(),
            Operation::Sum(parts) => {
                let parts: Option<Vec<Term>> = parts.iter().map(|part| self.linear(part)).collect::<Parsed<_>>()?;
                Ok(parts.map(|parts| self.ontology.terms.expression(Plus, &parts)))
            }
            Operation::Product(factors) => self.product(factors, *span),
        }
    }

    fn product(&mut self, factors: &[(bool, Arithmetic)], span: Span) -> Parsed<Option<Term>> {
        let (mut coefficient, mut variable_part): (Option<String>, _) = (None, None);
        for (divides, factor) in factors.iter().filter(|(_, factor)| !factor.is_only_a_unit()) {
            let Some(factor) = self.linear(factor)? else { return Ok(None) };
            if let Some(number) = self.constant(factor, span)? {
                let so_far = coefficient.as_deref().unwrap_or("1");
                let text = match divides {
                    false => product(so_far, &number),
                    true if value(&number).is_zero() => "1/0".to_owned(),
                    true if ![so_far, &number].concat().contains(['.', '/']) => format!("{so_far}/{number}"),
                    true => (&value(so_far) / &value(&number)).to_string(),
                };
                let number = self.coefficient(&text, span)?;
                coefficient = Some(self.ontology.terms.text(number).to_owned());
            } else if *divides || variable_part.replace(factor).is_some() {
                return Ok(None);
            }
        }
        Ok(Some(match (coefficient, variable_part) {
            (Some(coefficient), Some(term)) => self.scaled(&coefficient, term, span)?,
            (None, Some(term)) => term,
            (coefficient, None) => self.coefficient(coefficient.as_deref().unwrap_or("1"), span)?,
        }))
    }

    /// The value of a number, or of a sum of numbers.
    fn constant(&mut self, term: Term, span: Span) -> Parsed<Option<String>> {
        let terms = &self.ontology.terms;
        if terms.construct(term) != Plus {
            return Ok((terms.construct(term) == Number).then(|| terms.text(term).to_owned()));
        }
        let mut total = "0".to_owned();
        for operand in terms.operands(term).to_vec() {
            if self.ontology.terms.construct(operand) != Number {
                return Ok(None);
            }
            total = (&value(&total) + &value(self.ontology.terms.text(operand))).to_string();
            self.coefficient(&total, span)?;
        }
        Ok(Some(total))
    }

    fn coefficient(&mut self, text: &str, span: Span) -> Parsed<Term> {
        checks::coefficient(&mut self.ontology.terms, text).map_err(|error| located(self.ontology, span, *error))
    }

    fn scaled(&mut self, factor: &str, term: Term, span: Span) -> Parsed<Term> {
        let terms = &self.ontology.terms;
        let (construct, mut operands) = (terms.construct(term), terms.operands(term).to_vec());
        match construct {
            Number => return self.coefficient(&product(factor, terms.text(term)), span),
            Variable => operands = vec![self.coefficient(factor, span)?, term],
            Times => operands[0] = self.scaled(factor, operands[0], span)?,
            _ => {
                for operand in &mut operands {
                    *operand = self.scaled(factor, *operand, span)?;
                }
            }
        }
        Ok(self.ontology.terms.expression(if construct == Plus { Plus } else { Times }, &operands))
    }
}
