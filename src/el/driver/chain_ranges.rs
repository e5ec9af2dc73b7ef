//! A link that a chain derives keeps the target of its last step. So the rules are complete only if that target has
//! the ranges of the chain's result, as OWL 2 EL demands.

use crate::index::{Flaw, Role};
use crate::saturation::{Evaluator, Saturation};
use elver_model::{Construct, Ontology, Term};

/// The chain axioms for which that is not proved.
#[inline(never)]
pub fn chain_range_flaws(ontology: &Ontology, saturation: &mut Saturation) -> Vec<Flaw> {
    let (terms, index) = (&ontology.terms, &saturation.index);
    let (mut ranges, mut chains): (Vec<(Role, Term)>, Vec<_>) = Default::default();
    for &id in &index.property_axioms {
        let axiom = ontology.axiom(id);
        let (first, role) = (axiom.operands[0], |property: Term| index.roles.find(property));
        match (axiom.construct, terms.construct(first), terms.operands(first)) {
            (Construct::ObjectPropertyRange, _, []) => ranges.extend(role(first).zip(Some(axiom.operands[1]))),
            (Construct::ObjectPropertyDomain, _, &[inverted]) => {
                ranges.extend(role(inverted).zip(Some(axiom.operands[1])))
            }
            (Construct::SubObjectPropertyOf, Construct::ObjectPropertyChain, &[.., last]) => {
                let flaw = Flaw { axiom: Some(id), term: Some(first) };
                chains.extend(role(last).zip(role(axiom.operands[1])).map(|(last, result)| (last, result, flaw)));
            }
            _ => {}
        }
    }
    if ranges.is_empty() {
        return Vec::new();
    }
    let mark = saturation.mark();
    chains.retain(|&(last, result, _)| {
        ranges.iter().any(|&(role, range)| {
            let index = &mut saturation.index;
            let is_repeated = |&(other, same): &(Role, Term)| same == range && index.roles.is_sub(last, other);
            index.roles.is_sub(result, role) && !ranges.iter().any(is_repeated) && {
                let end = index.intersection(&index.ranges(last));
                Evaluator::new(terms).holds(saturation, end, range) != Some(true)
            }
        })
    });
    saturation.roll_back(mark);
    chains.into_iter().map(|(.., flaw)| flaw).collect()
}
