//! Modules that have only the assertions near a question, found without going over all the others.

use elver_el::driver::{Islands, drop_unconnected_assertions, individuals};
use elver_model::Construct::*;
use elver_model::{Axiom, AxiomId, Locality, Ontology, RuleAtom, Term, Terms, reachable};
use elver_support::hash::Map;

struct Assertions {
    islands: Islands,
    by_island: Map<u32, Vec<AxiomId>>,
}

/// Each part is made on first use.
#[derive(Default)]
pub struct Vicinity {
    /// Of all the axioms but the assertions.
    locality: Option<Locality>,
    /// The inner `None` where any individual may see any other.
    assertions: Option<Option<Assertions>>,
}

fn is_assertion(ontology: &Ontology, id: AxiomId) -> bool {
    ontology.axiom(id).construct.is_assertion()
}

pub fn reaches_anywhere(terms: &Terms, axiom: Axiom) -> bool {
    let mut found = false;
    let mut look = |term| {
        found |=
            term == Term::TOP_OBJECT_PROPERTY || matches!(terms.construct(term), NamedIndividual | AnonymousIndividual);
    };
    axiom.operands.iter().for_each(|&operand| terms.walk(operand, &mut look));
    found
}

/// Whether it is a rule whose body links all that it speaks of.
fn is_connected_rule(terms: &Terms, axiom: Axiom) -> bool {
    let (DLSafeRule, &[body, head]) = (axiom.construct, axiom.operands) else { return false };
    let (mut things, mut links) = (Vec::new(), Vec::new());
    for side in [body, head] {
        for atom in terms.operands(side).iter().filter_map(|&atom| terms.rule_atom(atom)) {
            match atom {
                RuleAtom::Class(_, thing) | RuleAtom::DataProperty(_, thing, _) => things.push(thing),
                RuleAtom::ObjectProperty(_, a, b) | RuleAtom::SameIndividual(a, b) => {
                    things.extend([a, b]);
                    links.extend([(a, b), (b, a)].into_iter().filter(|_| side == body));
                }
                RuleAtom::DifferentIndividuals(a, b) => things.extend([a, b]),
                RuleAtom::DataRange(..) | RuleAtom::BuiltIn(..) => {}
            }
        }
    }
    let next = |from: Term| links.iter().filter(move |link| link.0 == from).map(|link| link.1);
    let reached = Vec::from_iter(reachable(&things[..things.len().min(1)], next));
    things.iter().all(|thing| reached.contains(thing)) && !reaches_anywhere(terms, axiom)
}

/// A module without the assertions that nothing connects to the question, nor what only those bring in. Unlike
/// [`Vicinity::module`] it reads them all, but minds only the module's keys and nominals. The ontology must be consistent.
pub fn connected_part(ontology: &Ontology, mut axioms: Vec<AxiomId>, question: &[Term]) -> Vec<AxiomId> {
    let is_connected = |id: &mut AxiomId| is_connected_rule(&ontology.terms, ontology.axiom(*id));
    let (all, rules) = (axioms.len(), Vec::from_iter(axioms.extract_if(.., is_connected)));
    drop_unconnected_assertions(ontology, &mut axioms, question);
    axioms.extend(rules);
    axioms.sort_unstable();
    if axioms.len() < all { Locality::new(ontology, axioms).module(ontology, question) } else { axioms }
}

impl Assertions {
    fn new(ontology: &Ontology, mut axioms: Vec<AxiomId>) -> Option<Self> {
        axioms.retain(|&id| !is_connected_rule(&ontology.terms, ontology.axiom(id)));
        let (islands, mut by_island) = (Islands::new(ontology, &axioms)?, Map::<u32, Vec<AxiomId>>::default());
        for id in axioms.into_iter().filter(|&id| is_assertion(ontology, id)) {
            let subject = *individuals(&ontology.terms, ontology.axiom(id).operands)?.first()?;
            by_island.entry(islands.of_name(subject)?).or_default().push(id);
        }
        Some(Self { islands, by_island })
    }
}

impl Vicinity {
    /// The module of the `seeds`, without the assertions that nothing connects to an individual of the `question`. `None`
    /// where those may matter. `axioms` lists the logical axioms, which must be consistent.
    pub fn module(
        &mut self,
        ontology: &Ontology,
        axioms: &dyn Fn() -> Vec<AxiomId>,
        seeds: &[Term],
        question: &[Term],
    ) -> Option<Vec<AxiomId>> {
        let asked = individuals(&ontology.terms, question)?;
        let Assertions { islands, by_island } =
            self.assertions.get_or_insert_with(|| Assertions::new(ontology, axioms())).as_ref()?;
        let mut near: Vec<u32> = asked.into_iter().filter_map(|individual| islands.of_name(individual)).collect();
        near.sort_unstable();
        near.dedup();
        let assertions = near.iter().filter_map(|island| by_island.get(island)).flatten().copied().collect();
        let others = || axioms().into_iter().filter(|&id| !is_assertion(ontology, id)).collect();
        let locality = self.locality.get_or_insert_with(|| Locality::new(ontology, others()));
        Some(locality.module_with(ontology, seeds, assertions))
    }

    /// Follows an edit that the ontology already has.
    pub fn edit(&mut self, ontology: &Ontology, added: &[AxiomId], removed: &[AxiomId]) {
        let added: Vec<AxiomId> = added.iter().copied().filter(|&id| !is_assertion(ontology, id)).collect();
        self.locality = self.locality.take().and_then(|locality| locality.edited(ontology, &added, removed));
        self.assertions = None;
    }
}
