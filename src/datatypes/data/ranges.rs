//! The meaning of literals, data ranges and data restrictions. What cannot be decided exactly is refused, with the
//! term to blame.

use super::Theory;
use super::condition::{Condition, Meaning, Restriction};
use crate::values::{Comparison, Datatype, Formula, LiteralError, Order, Rational, Relation, Value, ValueSet};
use elver_model::vocabulary::XSD;
use elver_model::{Construct, Term, Terms};
use std::cmp::Ordering;

/// Definitions that use one another can double a formula's size at each step. This bounds its size and depth.
const MAX_FORMULA: usize = 1000;

pub fn value_of(terms: &Terms, literal: Term) -> Result<Value, LiteralError> {
    Value::parse(terms.text(literal), terms.text(terms.literal_type(literal)), terms.language(literal))
}

impl Theory {
    /// Of a `DataSomeValuesFrom`, `DataAllValuesFrom` or `DataHasValue`. The error is the term that is not understood.
    pub fn restriction(&self, terms: &Terms, class: Term) -> Result<Restriction, Term> {
        let (&range, properties) = terms.operands(class).split_last().ok_or(class)?;
        let universal = match terms.construct(class) {
            Construct::DataSomeValuesFrom | Construct::DataHasValue => false,
            Construct::DataAllValuesFrom => true,
            _ => return Err(class),
        };
        match self.meaning(terms, range)? {
            (_, arity) if arity != properties.len() => Err(class),
            (condition, _) if !properties.contains(&Term::TOP_DATA_PROPERTY) => {
                Ok(Restriction { universal, properties: properties.to_vec(), condition })
            }
            // Everything has every value under the top property, so this is owl:Thing or owl:Nothing. So are the
            // universal and the existential over the bottom property.
            (Condition::Set(set), _) => Ok(Restriction {
                universal: if universal { set == ValueSet::all() } else { !set.is_empty() },
                properties: vec![Term::BOTTOM_DATA_PROPERTY],
                condition: Condition::Set(ValueSet::all()),
            }),
            _ => Err(Term::TOP_DATA_PROPERTY),
        }
    }

    /// The values of a literal, or of a data range that is about one value.
    pub fn values(&self, terms: &Terms, range: Term) -> Result<ValueSet, Term> {
        match self.meaning(terms, range)? {
            (Condition::Set(set), _) => Ok(set),
            _ => Err(range),
        }
    }

    /// Whether a data range is understood, and has these values.
    pub fn has_tuple(&self, terms: &Terms, range: Term, tuple: &[&Value]) -> bool {
        self.meaning(terms, range).is_ok_and(|(condition, arity)| arity == tuple.len() && condition.contains(tuple))
    }

    pub(super) fn meaning(&self, terms: &Terms, range: Term) -> Result<Meaning, Term> {
        let operands = terms.operands(range);
        let set = match terms.construct(range) {
            Construct::Literal if self.definitions.contains_key(&terms.literal_type(range)) => return Err(range),
            Construct::Literal => ValueSet::single(value_of(terms, range).map_err(|_| range)?),
            Construct::Datatype => match Datatype::find(terms.text(range)) {
                Some(datatype) if self.over_reals && datatype.is_numeric() => ValueSet::numbers(),
                Some(datatype) => datatype.values(),
                // An ontology may define a datatype that is outside the map, even one that Elver knows.
                None => match self.definitions.get(&range) {
                    Some(meaning) => return Ok(meaning.clone()),
                    None => Datatype::find_beyond_the_map(terms.text(range)).ok_or(range)?.values(),
                },
            },
            Construct::DatatypeRestriction => {
                let base = self.values(terms, operands[0])?;
                operands[1..].iter().try_fold(base, |set, &facet| self.restrict(terms, &set, facet).ok_or(facet))?
            }
            Construct::DataComplementOf => {
                return self.meaning(terms, operands[0]).map(|(condition, arity)| (condition.complement(), arity));
            }
            Construct::DataIntersectionOf => return self.combination(terms, range, true),
            Construct::DataUnionOf | Construct::DataOneOf => return self.combination(terms, range, false),
            Construct::DataComparison => return comparison(terms, operands[0], operands[1]),
            _ => return Err(range),
        };
        Ok((Condition::Set(set), 1))
    }

    fn restrict(&self, terms: &Terms, set: &ValueSet, facet: Term) -> Option<ValueSet> {
        let &[name, argument] = terms.operands(facet) else { return None };
        let argument = value_of(terms, argument).ok()?;
        match order_facet(terms, facet) {
            Some((order, _)) => set.restrict(order, &argument),
            None => self.text_facets.restrict(set, terms.text(name), &argument),
        }
    }

    fn combination(&self, terms: &Terms, range: Term, all: bool) -> Result<Meaning, Term> {
        let (mut sets, mut formulas, mut others, mut common, mut size) = (Vec::new(), Vec::new(), all, None, 0);
        for &operand in terms.operands(range) {
            let (condition, arity) = self.meaning(terms, operand)?;
            match condition {
                Condition::Set(set) => sets.push(if all { set.complement() } else { set }),
                Condition::Relation(relation) => {
                    others = if all { others && relation.others } else { others || relation.others };
                    size += relation.formula.size();
                    formulas.push(relation.formula);
                }
            }
            if *common.get_or_insert(arity) != arity || size > MAX_FORMULA {
                return Err(range);
            }
        }
        if formulas.is_empty() {
            let union = ValueSet::union_of(&sets);
            return Ok((Condition::Set(if all { union.complement() } else { union }), 1));
        }
        let formula = if all { Formula::All(formulas) } else { Formula::Any(formulas) };
        Ok((Condition::Relation(Relation { formula, others }), common.unwrap_or(1)))
    }
}

/// The order and the literal of a `Facet` that is one of the four order facets.
pub fn order_facet(terms: &Terms, facet: Term) -> Option<(Order, Term)> {
    let &[name, bound] = terms.operands(facet) else { return None };
    Some((Order::of_facet(terms.text(name).strip_prefix(XSD)?)?, bound))
}

fn comparison(terms: &Terms, arguments: Term, relation: Term) -> Result<Meaning, Term> {
    let mut comparison = Comparison::new(match terms.construct(relation) {
        Construct::Gt => Ordering::is_gt,
        Construct::Lt => Ordering::is_lt,
        Construct::Geq => Ordering::is_ge,
        Construct::Leq => Ordering::is_le,
        Construct::Eq => Ordering::is_eq,
        _ => Ordering::is_ne,
    });
    let arguments = terms.operands(arguments);
    for (&side, sign) in terms.operands(relation).iter().zip([1, -1]) {
        add(terms, arguments, side, &sign.into(), &mut comparison)?;
    }
    let formula = Formula::Compare(comparison);
    Ok(match arguments.len() {
        1 if !formula.is_linear() => return Err(relation),
        1 => (Condition::Set(formula.solutions()), 1),
        arity => (Condition::Relation(Relation { formula, others: false }), arity),
    })
}

/// Adds a multiple of an expression.
fn add(terms: &Terms, arguments: &[Term], linear: Term, factor: &Rational, sum: &mut Comparison) -> Result<(), Term> {
    let times = |number: Term| Rational::parse(terms.text(number)).map(|value| factor * &value).map_err(|_| number);
    let place = |variable: &Term| arguments.iter().position(|argument| argument == variable).ok_or(*variable);
    match (terms.construct(linear), terms.operands(linear)) {
        (Construct::Number, _) => sum.add(&times(linear)?, None),
        (Construct::Variable, _) => sum.add(factor, Some(place(&linear)?)),
        (Construct::Times, [number, variables @ ..]) => {
            sum.add_product(&times(*number)?, variables.iter().map(place).collect::<Result<_, _>>()?);
        }
        (Construct::Plus, parts) => parts.iter().try_for_each(|&part| add(terms, arguments, part, factor, sum))?,
        _ => return Err(linear),
    }
    Ok(())
}
