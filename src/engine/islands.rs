//! A question about some individuals need not look at those that no assertion connects to them.
//!
//! Two models side by side make a model, unless a nominal outside the assertions, a key or the top property lets one
//! see the other. So if the whole is consistent, the other individuals can keep a model of their own.

use crate::model::{AxiomId, Construct, Ontology, Term, TermMap};
use crate::values::Groups;

/// The ontology must be consistent.
pub fn drop_unconnected_assertions(ontology: &Ontology, axioms: &mut Vec<AxiomId>, question: &[Term]) {
    let terms = &ontology.terms;
    let (mut numbers, mut count) = (TermMap::default(), 0);
    // Pairs of individuals in one axiom; the question counts as individual 0.
    let mut pairs = Vec::new();
    let mut is_global = false;
    let mut first_individual = |operands: &[Term], mut first: Option<u32>| {
        for &operand in operands {
            terms.walk(operand, &mut |term| {
                is_global |= term == Term::TOP_OBJECT_PROPERTY;
                if matches!(terms.construct(term), Construct::NamedIndividual | Construct::AnonymousIndividual) {
                    let number = numbers.get(term).unwrap_or_else(|| {
                        count += 1;
                        numbers.insert(term, count);
                        count
                    });
                    pairs.push((*first.get_or_insert(number), number));
                }
            });
        }
        first
    };
    first_individual(question, Some(0));
    let mut subjects = Vec::new();
    for axiom in axioms.iter().map(|&id| ontology.axiom(id)) {
        let subject = first_individual(axiom.operands, None);
        if axiom.construct == Construct::HasKey || subject.is_some() && !axiom.construct.is_assertion() {
            return;
        }
        subjects.push(subject.unwrap_or(0));
    }
    if !is_global {
        let mut islands = Groups::new(count as usize + 1);
        pairs.into_iter().for_each(|(a, b)| islands.join(a as usize, b as usize));
        let mut subjects = subjects.into_iter();
        axioms.retain(|_| subjects.next().is_some_and(|subject| islands.find(subject as usize) == 0));
    }
}
