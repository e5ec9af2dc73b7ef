//! Makes the term of a comparison that multiplies or divides by a variable.
//!
//! Products are multiplied out. A divisor is multiplied away, which gives one case for each of its signs and none for zero:
//! `x / y <= 15` is `y > 0 and x <= 15 * y or y < 0 and x >= 15 * y`.

use super::arithmetic::{Arithmetic, Comparison, Operation};
use crate::common::cursor::located;
use crate::common::{Parsed, checks};
use elver_datatypes::values::Rational;
use elver_model::Construct::{self, *};
use elver_model::{Ontology, Span, Term, Terms};
use elver_support::diagnostic::Diagnostic;

const MAX_TERMS: usize = 1000;

/// Products of variables, each once and in the order of writing, with coefficients that are not zero.
#[derive(Clone, Default, PartialEq)]
struct Polynomial(Vec<(Vec<Term>, Rational)>);

/// The errors have no position yet.
impl Polynomial {
    fn single(variables: &[Term], coefficient: Rational) -> Self {
        Self(Vec::from_iter((!coefficient.is_zero()).then(|| (variables.to_vec(), coefficient))))
    }

    fn one() -> Self {
        Self::single(&[], Rational::ONE)
    }

    fn plus(mut self, other: Self) -> Parsed<Self> {
        for (variables, coefficient) in other.0 {
            let count = |all: &[Term], variable: &Term| all.iter().filter(|&other| other == variable).count();
            let is_alike = |own: &[Term]| {
                own.len() == variables.len() && own.iter().all(|it| count(own, it) == count(&variables, it))
            };
            let at = self.0.iter().position(|own| is_alike(&own.0)).unwrap_or_else(|| {
                self.0.push((variables.clone(), Rational::ZERO));
                self.0.len() - 1
            });
            self.0[at].1 = &self.0[at].1 + &coefficient;
            if self.0.len() > MAX_TERMS || variables.len() > checks::MAX_FACTORS {
                return Err(checks::too_many_factors().into());
            } else if self.0[at].1.to_string().len() > checks::MAX_DIGITS {
                return Err(checks::too_many_digits().into());
            } else if self.0[at].1.is_zero() {
                self.0.remove(at);
            }
        }
        Ok(self)
    }

    fn times(&self, other: &Self) -> Parsed<Self> {
        if self.0.len() * other.0.len() > MAX_TERMS {
            return Err(checks::too_many_factors().into());
        }
        let pairs = self.0.iter().flat_map(|a| other.0.iter().map(move |b| ([&a.0[..], &b.0].concat(), &a.1 * &b.1)));
        Self::default().plus(Self(pairs.collect()))
    }

    fn term(&self, terms: &mut Terms) -> Term {
        let term = |(variables, coefficient): &(Vec<Term>, Rational)| match variables[..] {
            [variable] if *coefficient == Rational::ONE => variable,
            [] => terms.leaf(Number, &coefficient.to_string()),
            _ => {
                let number = terms.leaf(Number, &coefficient.to_string());
                terms.expression(Times, &[&[number], &variables[..]].concat())
            }
        };
        match self.0.iter().map(term).collect::<Vec<_>>()[..] {
            [] => terms.leaf(Number, "0"),
            [only] => only,
            ref parts => terms.expression(Plus, parts),
        }
    }
}

/// A numerator, and a denominator that is one or has a variable.
struct Fraction(Polynomial, Polynomial);

impl Fraction {
    fn whole(polynomial: Polynomial) -> Self {
        Self(polynomial, Polynomial::one())
    }

    /// Both numerators, and the denominator that they share.
    fn beside(self, other: Self) -> Parsed<[Polynomial; 3]> {
        if self.1 == other.1 {
            return Ok([self.0, other.0, self.1]);
        }
        Ok([self.0.times(&other.1)?, other.0.times(&self.1)?, self.1.times(&other.1)?])
    }

    fn times(&self, other: &Self) -> Parsed<Self> {
        Ok(Self(self.0.times(&other.0)?, self.1.times(&other.1)?))
    }

    /// `divisors` gets those that do not end up in the denominator, and yet may not be zero.
    fn of(term: &Arithmetic, divisors: &mut Vec<Polynomial>) -> Parsed<Self> {
        let constant = |number: Rational| Self::whole(Polynomial::single(&[], number));
        match &term.operation {
            Operation::Number(text, _) => Ok(constant(Rational::parse(text).map_err(|_| checks::too_many_digits())?)),
            Operation::Variable(variable) => Ok(Self::whole(Polynomial::single(&[*variable], Rational::ONE))),
            Operation::Negated(inner) => Self::of(inner, divisors)?.times(&constant((-1).into())),
            Operation::Sum(parts) => parts.iter().try_fold(constant(Rational::ZERO), |sum, part| {
                let [a, b, below] = sum.beside(Self::of(part, divisors)?)?;
                Ok(Self(a.plus(b)?, below))
            }),
            Operation::Product(factors) => {
                factors.iter().try_fold(constant(Rational::ONE), |product, (divides, factor)| {
                    let factor = Self::of(factor, divisors)?;
                    if !divides {
                        return product.times(&factor);
                    }
                    let Self(above, below) = factor;
                    divisors.extend((below != Polynomial::one()).then(|| below.clone()));
                    match &above.0[..] {
                        [] => Err(Diagnostic::error("ill-formed-literal", "this divides by zero").into()),
                        [(variables, number)] if variables.is_empty() => {
                            product.times(&Self::whole(below))?.times(&constant(&Rational::ONE / number))
                        }
                        _ => product.times(&Self(below, above)),
                    }
                })
            }
        }
    }
}

pub fn comparison(ontology: &mut Ontology, Comparison { arguments, relation, sides, .. }: &Comparison) -> Parsed<Term> {
    let (mut divisors, end) = (Vec::new(), sides[1].span);
    let parts =
        Fraction::of(&sides[0], &mut divisors).and_then(|left| left.beside(Fraction::of(&sides[1], &mut divisors)?));
    let span = Span { end_line: end.end_line, end_column: end.end_column, ..sides[0].span };
    let [left, right, below] = parts.map_err(|error| located(ontology, span, *error))?;
    let (terms, zero) = (&mut ontology.terms, Polynomial::default());
    let mut case = |sign: Option<Construct>, relation: Construct| {
        let signs =
            sign.map(|sign| (sign, &below, &zero)).into_iter().chain(divisors.iter().map(|it| (Neq, it, &zero)));
        let mut all = Vec::new();
        for (relation, left, right) in signs.chain([(relation, &left, &right)]) {
            let sides = [left.term(terms), right.term(terms)];
            let relation = terms.expression(relation, &sides);
            all.push(terms.expression(DataComparison, &[*arguments, relation]));
        }
        if let [only] = all[..] { only } else { terms.expression(DataIntersectionOf, &all) }
    };
    let mirrored = match relation {
        _ if below == Polynomial::one() => return Ok(case(None, *relation)),
        Lt => Gt,
        Gt => Lt,
        Leq => Geq,
        Geq => Leq,
        _ => return Ok(case(Some(Neq), *relation)),
    };
    let cases = [case(Some(Gt), *relation), case(Some(Lt), mirrored)];
    Ok(terms.expression(DataUnionOf, &cases))
}
