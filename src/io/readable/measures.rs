//! Converts the numbers of a text to the units of their properties.

use super::arithmetic::Comparison;
use super::dimensions::align;
use super::literal::datatype_of_number;
use super::range::is_apart;
use super::tree::{NodeId, Shape, Statement, Tree};
use super::words::BuiltIn;
use crate::common::Parsed;
use crate::common::cursor::{excerpt, located};
use elver_datatypes::units::{Measure, keeps_unit};
use elver_datatypes::values::Rational;
use elver_model::Construct::*;
use elver_model::{Ontology, Term, Terms, local_name};
use elver_support::diagnostic::Diagnostic;
use elver_support::hash::Map;
use std::cell::OnceCell;

#[derive(Default)]
pub struct Measures {
    /// By the `Iri` of a property: the code of its unit, and what that means.
    units: Map<Term, (String, OnceCell<Option<Measure>>)>,
    /// The data properties whose values are being built.
    pub properties: Vec<Term>,
    /// The unit that each number of a rule's built-ins and ranges must be in.
    wanted: Map<NodeId, Measure>,
}

/// A built-in or a range of a rule, as far as units go.
struct Call<'t> {
    atom: NodeId,
    arguments: &'t [NodeId],
    /// With `None` all arguments are in one unit. Otherwise the first is the product of the rest, or with `true` their quotient.
    divides: Option<bool>,
}

impl Call<'_> {
    /// Of a product or a quotient: the unit of one argument, given those of all the others.
    fn solve(&self, unknown: usize, unit_of: &dyn Fn(NodeId) -> Option<Measure>) -> Option<Measure> {
        let is_above = |at: usize| at == 0 || at == 2 && self.divides == Some(true);
        let mut others: Vec<usize> = (0..self.arguments.len()).filter(|&at| at != unknown).collect();
        others.sort_by_key(|&at| is_above(at) == is_above(unknown));
        others.into_iter().try_fold(Measure::one(), |unit, at| {
            unit.times(&unit_of(self.arguments[at])?, is_above(at) == is_above(unknown))
        })
    }
}

/// The IRI of a built-in, by the node that stands for it.
fn built_in<'t>(terms: &'t Terms, tree: &Tree, node: NodeId) -> &'t str {
    tree.variable(tree.children(node).first().copied().unwrap_or(node)).map_or("", |iri| terms.text(iri))
}

fn each_literal(tree: &Tree, node: NodeId, visit: &mut dyn FnMut(NodeId)) {
    match tree.node(node).shape {
        Shape::Literal(_) => visit(node),
        _ => tree.children(node).iter().for_each(|&child| each_literal(tree, child, visit)),
    }
}

impl Measures {
    /// The first unit of a property counts. A second is refused once all axioms are read.
    pub fn learn(&mut self, iri: Term, code: &str) {
        self.units.entry(iri).or_insert_with(|| (code.to_owned(), OnceCell::new()));
    }

    pub fn is_needed(&self, tree: &Tree) -> bool {
        !self.units.is_empty() || !tree.measures.is_empty()
    }

    fn unit_of(&self, terms: &Terms, property: Term) -> Option<&Measure> {
        let (code, meaning) = self.units.get(&terms.iri_of(property))?;
        meaning.get_or_init(|| Measure::read(code).ok()).as_ref()
    }

    /// The text and the datatype of a number that was written with a unit. The error has no position yet.
    pub fn convert(
        &self,
        ontology: &mut Ontology,
        node: NodeId,
        (text, datatype): (String, Term),
        unit: &Measure,
    ) -> Parsed<(String, Term)> {
        let terms = &mut ontology.terms;
        let wanted = match (self.wanted.get(&node), &self.properties[..]) {
            (Some(wanted), _) => wanted,
            (_, &[property]) => self.unit_of(terms, property).ok_or_else(|| {
                let name = local_name(terms.text(property));
                let message = format!("{} has no unit, so its values cannot be in {}", excerpt(name), unit.code);
                let help = format!("give it one, as in `{name} Unit {}`, or leave the unit out", unit.code);
                Diagnostic::error("unit-mismatch", message).help(help)
            })?,
            _ => {
                let message = format!("no property says what this number in {} is to be converted to", unit.code);
                let help = "a unit belongs to a value of one data property, and not in a definition or an annotation";
                return Err(Diagnostic::error("unit-mismatch", message).help(help).into());
            }
        };
        let factor = unit.factor_to(wanted)?;
        // What is no number gets its error as a literal.
        let Some(number) = Rational::parse(&text).ok().filter(|_| factor != Rational::ONE) else {
            return Ok((text, datatype));
        };
        let text = (&number * &factor).to_string();
        let exact = BuiltIn::called(datatype_of_number(&text)).filter(|_| !is_apart(local_name(terms.text(datatype))));
        Ok((text, exact.map_or(datatype, |exact| terms.named(Datatype, &exact.iri()))))
    }

    /// Multiplies its terms so that it can be read without its units.
    pub fn convert_comparison(&self, ontology: &Ontology, comparison: &mut Comparison) -> Parsed<()> {
        let terms = &ontology.terms;
        let pairs = terms.operands(comparison.arguments).iter().zip(&self.properties);
        let units: Map<Term, &Measure> =
            pairs.filter_map(|(&variable, &property)| Some((variable, self.unit_of(terms, property)?))).collect();
        if let Some(span) = comparison.like_unit.filter(|_| !units.is_empty()) {
            let error = Diagnostic::error("ambiguous-unit", "after a number, this could be a unit or a variable");
            return Err(located(ontology, span, error.help("put a unit in 'single quotes', or `*` before a variable")));
        }
        align(ontology, &units, &mut comparison.sides)
    }

    /// Works out the units of a rule's variables from the properties whose `values` they are, and so those of its numbers.
    pub fn follow_rule(
        &mut self,
        ontology: &Ontology,
        tree: &Tree,
        rule: Statement,
        values: &[(Term, Term)],
    ) -> Parsed<()> {
        let (terms, mut units) = (&ontology.terms, Map::<Term, Measure>::default());
        units.extend(values.iter().map(|&(variable, _)| (variable, Measure::one())));
        units.extend(values.iter().filter_map(|&(variable, it)| Some((variable, self.unit_of(terms, it)?.clone()))));
        let calls = tree.atoms(rule).filter_map(|(atom, family, operands)| {
            let iri = if family == BuiltInAtom { built_in(terms, tree, operands[0]) } else { "" };
            let divides = match iri.strip_prefix("http://www.w3.org/2003/11/swrlb#") {
                _ if family == ClassAtom || keeps_unit(iri) => None,
                Some(name @ ("multiply" | "divide")) => Some(name == "divide"),
                _ => return None,
            };
            Some(Call { atom, arguments: &operands[1..], divides })
        });
        let mut calls: Vec<Call> = calls.collect();
        calls.sort_by_key(|call| call.divides.is_some());
        let of_variable = |units: &Map<Term, Measure>, node| units.get(&tree.variable(node)?).cloned();
        let written =
            |units: &Map<Term, Measure>, node| of_variable(units, node).or_else(|| tree.unit_of(node).cloned());
        let needed = |units: &Map<Term, Measure>, call: &Call, at: usize| match call.divides {
            None => call.arguments.iter().find_map(|&other| of_variable(units, other)),
            Some(_) => call.solve(at, &|node| written(units, node)),
        };
        let next = |units: &Map<Term, Measure>| {
            let places = calls.iter().flat_map(|call| (0..call.arguments.len()).map(move |at| (call, at)));
            let mut open = places.filter_map(|(call, at)| Some((tree.variable(call.arguments[at])?, call, at)));
            open.find_map(|(it, call, at)| Some((it, (!units.contains_key(&it)).then(|| needed(units, call, at))??)))
        };
        for _ in 0..MOST_DERIVED {
            let Some((variable, unit)) = next(&units) else { break };
            units.insert(variable, unit);
        }
        for call in &calls {
            if call.divides.is_some() {
                // One number takes up the whole conversion.
                let numbers = (0..call.arguments.len()).filter(|&at| tree.unit_of(call.arguments[at]).is_some());
                for (index, at) in numbers.enumerate() {
                    let unit = if index == 0 { needed(&units, call, at) } else { written(&units, call.arguments[at]) };
                    self.wanted.extend(unit.map(|unit| (call.arguments[at], unit)));
                }
            } else if let Some(unit) = needed(&units, call, 0) {
                each_literal(tree, call.atom, &mut |literal| _ = self.wanted.insert(literal, unit.clone()));
                let mut others = call.arguments.iter().filter_map(|&node| of_variable(&units, node));
                if let Some(other) =
                    others.find(|other| other.unit != unit.unit && other.code != "1" && unit.code != "1")
                {
                    let message =
                        format!("this takes a value in {} and one in {} as they stand", unit.code, other.code);
                    let error = Diagnostic::error("unit-conflict", message).help("convert one with `multiply`");
                    return Err(located(ontology, tree.node(call.atom).span, error));
                }
            }
        }
        Ok(())
    }
}

/// How many of a rule's variables get their units from others.
const MOST_DERIVED: usize = 64;
