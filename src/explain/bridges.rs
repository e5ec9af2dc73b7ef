//! Which assertions of a proof do nothing without which others, going by their individuals alone.
//!
//! Where the axioms are consistent and individuals see each other only through assertions, those that are cut off from
//! the question's own cannot bear on it. So if an assertion is needed, the one link that leads to it is needed too.

use super::by_term::ByTerm;
use crate::decide::Goal;
use elver_el::driver::{individuals, keeps_islands_apart};
use elver_model::{AxiomId, Construct, Ontology, Term, Terms};

/// Whether a class can only lose members where an individual that it names turns out to be elsewhere.
fn is_positive(terms: &Terms, class: Term) -> bool {
    use Construct::*;
    let mut is_positive = true;
    terms.walk(class, &mut |term| {
        let construct = terms.construct(term);
        is_positive &= construct.is_entity()
            || matches!(construct, ObjectIntersectionOf | ObjectSomeValuesFrom | ObjectHasValue | ObjectOneOf);
    });
    is_positive
}

/// Pairs of an assertion and a link without which it adds nothing towards the goals, by their places in `axioms`.
/// The axioms must be consistent.
pub fn bridges(ontology: &Ontology, axioms: &[AxiomId], goals: &[Goal]) -> Option<Vec<(usize, usize)>> {
    let (terms, mut roots) = (&ontology.terms, ByTerm::default());
    for &Goal { specific, general } in goals {
        let (inside, outside) = (individuals(terms, &[specific])?, individuals(terms, &[general])?);
        let outside = outside.into_iter().filter(|_| !is_positive(terms, general));
        inside.into_iter().chain(outside).for_each(|root| _ = roots.insert(root));
    }
    // For each individual: the assertions about it, and how many of those still link it to another.
    let (mut named, mut about) = (Vec::new(), ByTerm::<(Vec<usize>, usize)>::default());
    for (at, axiom) in axioms.iter().map(|&id| ontology.axiom(id)).enumerate() {
        let mut found = individuals(terms, axiom.operands).filter(|found| keeps_islands_apart(axiom, found))?;
        found.sort_unstable();
        found.dedup();
        for &individual in &found {
            let (assertions, links) = about.entry(individual);
            assertions.push(at);
            *links += usize::from(found.len() > 1);
        }
        named.push(found);
    }
    // An individual with one link left is a leaf. Cutting that link may make a leaf of the other end.
    let (mut pairs, mut is_cut, mut pending) = (Vec::new(), vec![false; axioms.len()], about.terms());
    while let Some(leaf) = pending.pop() {
        let Some((assertions, 1)) = about.get(leaf).filter(|_| !roots.contains(leaf)) else { continue };
        let Some(&link) = assertions.iter().find(|&&at| !is_cut[at] && named[at].len() == 2) else { continue };
        pairs.extend(assertions.iter().filter(|&&at| at != link).map(|&at| (at, link)));
        is_cut[link] = true;
        named[link].iter().for_each(|&end| about.entry(end).1 -= 1);
        pending.extend(&named[link]);
    }
    Some(pairs)
}
