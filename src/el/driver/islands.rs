//! A question about some individuals need not look at those that no assertion connects to them.
//!
//! Two models side by side make a model, unless a nominal outside the assertions, a key or the top property lets one
//! see the other. So if the whole is consistent, the other individuals can keep a model of their own.

use crate::index::{Concept, Definition, Index};
use elver_model::{Axiom, AxiomId, Construct, Ontology, Term, TermMap, Terms};
use elver_support::Groups;
use elver_support::hash::Set;

/// For each individual of some axioms, the number of its island.
pub struct Islands(TermMap);

/// `None` where the terms have the top property.
pub fn individuals(terms: &Terms, operands: &[Term]) -> Option<Vec<Term>> {
    let (mut found, mut is_global) = (Vec::new(), false);
    for &operand in operands {
        terms.walk(operand, &mut |term| {
            is_global |= term == Term::TOP_OBJECT_PROPERTY;
            if matches!(terms.construct(term), Construct::NamedIndividual | Construct::AnonymousIndividual) {
                found.push(term);
            }
        });
    }
    (!is_global).then_some(found)
}

/// Whether an axiom, which names these individuals, lets none see another that no assertion connects it to.
pub fn keeps_islands_apart(Axiom { construct, .. }: Axiom, individuals: &[Term]) -> bool {
    !matches!(construct, Construct::HasKey | Construct::DLSafeRule)
        && (individuals.is_empty() || construct.is_assertion())
}

impl Islands {
    /// `None` where any individual may see any other.
    #[inline(never)]
    pub fn new(ontology: &Ontology, axioms: &[AxiomId]) -> Option<Self> {
        let (mut numbers, mut members, mut pairs) = (TermMap::default(), Vec::new(), Vec::new());
        for axiom in axioms.iter().map(|&id| ontology.axiom(id)) {
            let found =
                individuals(&ontology.terms, axiom.operands).filter(|found| keeps_islands_apart(axiom, found))?;
            let mut first = None;
            for individual in found {
                let number = numbers.get(individual).unwrap_or_else(|| {
                    numbers.insert(individual, members.len() as u32);
                    members.push(individual);
                    members.len() as u32 - 1
                });
                pairs.push((*first.get_or_insert(number), number));
            }
        }
        let mut groups = Groups::new(members.len());
        pairs.into_iter().for_each(|(a, b)| groups.join(a as usize, b as usize));
        members.into_iter().enumerate().for_each(|(at, member)| numbers.insert(member, groups.find(at) as u32));
        Some(Self(numbers))
    }

    /// `None` for an individual that no axiom mentions.
    pub fn of_name(&self, individual: Term) -> Option<u32> {
        self.0.get(individual)
    }

    /// The individuals that no axiom mentions share `None`.
    pub fn of(&self, index: &Index, individual: Concept) -> Option<u32> {
        let Definition::Individual(name) = index.definition(individual) else { return None };
        self.of_name(name)
    }
}

/// The ontology must be consistent.
pub fn drop_unconnected_assertions(ontology: &Ontology, axioms: &mut Vec<AxiomId>, question: &[Term]) {
    let terms = &ontology.terms;
    let Some((asked, Islands(islands))) = individuals(terms, question).zip(Islands::new(ontology, axioms)) else {
        return;
    };
    let near: Set<Option<u32>> = asked.into_iter().map(|individual| islands.get(individual)).collect();
    axioms.retain(|&id| {
        let subject = individuals(terms, ontology.axiom(id).operands).and_then(|found| found.first().copied());
        subject.is_none_or(|subject| near.contains(&islands.get(subject)))
    });
}
