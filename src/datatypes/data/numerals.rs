//! Terms for numbers that were worked out, and for sets of them.

use crate::values::{Density, Rational, Stretch, ValueSet};
use elver_model::Construct::*;
use elver_model::vocabulary::{OWL, XSD};
use elver_model::{Term, Terms};

fn datatype(terms: &mut Terms, density: Density) -> Term {
    let name = [[XSD, "integer"], [XSD, "decimal"], [OWL, "rational"]][density as usize];
    terms.named(Datatype, &name.concat())
}

/// Of the narrowest datatype that has it.
pub fn number_literal(terms: &mut Terms, number: &Rational) -> Term {
    let density = Density::ALL.into_iter().find(|density| density.has(number)).unwrap_or(Density::Rationals);
    let datatype = datatype(terms, density);
    terms.literal(&number.to_string(), datatype)
}

/// The data range of a set's rational numbers, of which it must have some.
pub fn number_range(terms: &mut Terms, set: &ValueSet) -> Term {
    let mut parts = Vec::new();
    for Stretch { density, ends } in set.strata() {
        let mut operands = vec![datatype(terms, density)];
        for (end, side) in ends.into_iter().zip(["min", "max"]) {
            let Some(end) = end else { continue };
            let facet = terms.iri(&[XSD, side, if end.open { "Exclusive" } else { "Inclusive" }].concat());
            let bound = number_literal(terms, &end.at);
            operands.push(terms.expression(Facet, &[facet, bound]));
        }
        let mut part =
            if let [whole] = operands[..] { whole } else { terms.expression(DatatypeRestriction, &operands) };
        if let Some(lesser) = (density as usize).checked_sub(1) {
            let lesser = datatype(terms, Density::ALL[lesser]);
            let others = terms.expression(DataComplementOf, &[lesser]);
            part = terms.expression(DataIntersectionOf, &[part, others]);
        }
        parts.push(part);
    }
    terms.expression(DataUnionOf, &parts)
}
