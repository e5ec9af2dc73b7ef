//! A saturation, with the steps that complete it for one context at a time: the hypothesis that the context has a
//! member, and reasoning by cases.

use super::Settings;
use super::doubt::Doubt;
use crate::index::{Concept, Flaw, Index};
use crate::model::{AxiomId, Construct, Ontology, Term};
use crate::saturation::{Cases, Evaluator, Saturation, summary};

/// The alternatives of earlier contexts serve later ones until they have taken this many concepts.
const MOST_CASE_CONCEPTS: usize = 100_000;
/// After this many contexts have used up their budget, the others get a hundredth: many hard ones must not add up.
const PATIENCE: usize = 16;

/// What holds of a context beyond its saturation.
#[derive(Default)]
pub struct Decision {
    /// With ⊥ where it is unsatisfiable.
    pub more: Vec<Concept>,
    pub doubt: Option<Doubt>,
}

impl Decision {
    fn unsatisfiable() -> Self {
        Self { more: vec![Concept::BOTTOM], doubt: None }
    }
}

pub struct Prover {
    pub saturation: Saturation,
    pub settings: Settings,
    pub inconsistent: bool,
    /// What may hide a fact about an individual, or an inconsistency, and so bears on every answer.
    pub doubt: Option<Doubt>,
    /// The axioms that the rules capture only in part.
    pub flaws: Vec<Flaw>,
    failures: usize,
}

impl Prover {
    pub fn new(mut index: Index, settings: Settings) -> Self {
        index.finish();
        let saturation = Saturation::new(index, settings.case_limit);
        Self { saturation, settings, inconsistent: false, doubt: None, flaws: Vec::new(), failures: 0 }
    }

    /// One that can tell whether each of `specifics` lies under `general`, whatever those are. Gives their concepts.
    pub fn posing(
        ontology: &Ontology,
        axioms: &[AxiomId],
        settings: Settings,
        specifics: &[Term],
        general: Term,
    ) -> (Self, Vec<Concept>, Concept) {
        let mut index = Index::new(ontology, axioms);
        let specifics = specifics.iter().map(|&specific| index.pose(&ontology.terms, specific, true)).collect();
        let general = index.pose(&ontology.terms, general, false);
        let mut prover = Self::new(index, settings);
        prover.populate(ontology, &mut |_, _| {});
        (prover, specifics, general)
    }

    /// Settles ⊤ and the individuals, and with them consistency. `found` gets what cases add to them.
    pub fn populate(&mut self, ontology: &Ontology, found: &mut dyn FnMut(Concept, &[Concept])) {
        self.saturation.populate();
        self.inconsistent = self.saturation.has_clash();
        (self.doubt, self.failures) = (self.saturation.doubtful_key().map(Doubt::Key), 0);
        self.flaws = self.saturation.index.flaws.clone();
        if self.inconsistent {
            return;
        }
        self.check_chain_ranges(ontology);
        let mut open = [&[Concept::TOP], &self.saturation.index.individuals[..]].concat();
        open.retain(|&root| self.saturation.has(root, summary::OPEN));
        for (root, decision) in open.iter().zip(self.decide_all(&open)) {
            self.inconsistent |= decision.more.contains(&Concept::BOTTOM);
            self.doubt = self.doubt.take().or(decision.doubt);
            found(*root, &decision.more);
        }
    }

    /// A link that a chain derives keeps the target of its last step, so that must have the ranges of the result.
    fn check_chain_ranges(&mut self, ontology: &Ontology) {
        let terms = &ontology.terms;
        let of_kind = |kind: fn(Construct) -> bool| {
            let axioms = self.saturation.index.property_axioms.iter().map(|&id| (id, ontology.axiom(id)));
            axioms
                .filter(|(_, axiom)| kind(axiom.construct))
                .map(|(id, axiom)| (id, axiom.operands))
                .collect::<Vec<_>>()
        };
        let is_range: fn(Construct) -> bool =
            |it| matches!(it, Construct::ObjectPropertyRange | Construct::ObjectPropertyDomain);
        let (ranges, inclusions) = (of_kind(is_range), of_kind(|it| it == Construct::SubObjectPropertyOf));
        let mark = self.saturation.mark();
        for (id, operands) in inclusions.into_iter().filter(|_| !ranges.is_empty()) {
            let roles = &self.saturation.index.roles;
            let last = terms.operands(operands[0]).last().and_then(|&last| roles.find(last));
            let is_chain = terms.construct(operands[0]) == Construct::ObjectPropertyChain;
            let (Some(last), Some(result), true) = (last, roles.find(operands[1]), is_chain) else { continue };
            let lacking = ranges.iter().filter_map(|&(range, operands)| {
                let is_domain = ontology.axiom(range).construct == Construct::ObjectPropertyDomain;
                let property = if is_domain { *terms.operands(operands[0]).first()? } else { operands[0] };
                let role = roles.find(property)?;
                (roles.is_sub(result, role) && !roles.is_sub(last, role)).then_some(operands[1])
            });
            for range in lacking.collect::<Vec<Term>>() {
                let parts = self.saturation.index.ranges(last);
                let end = self.saturation.index.intersection(&parts);
                if Evaluator::new(terms).holds(&mut self.saturation, end, range) != Some(true) {
                    self.flaws.push(Flaw { axiom: Some(id), term: Some(operands[0]) });
                    break;
                }
            }
        }
        self.saturation.roll_back(mark);
    }

    /// Whether the saturation has all the context's subsumers as it stands.
    pub fn is_settled(&self, concept: Concept) -> bool {
        self.saturation.has(concept, summary::BOTTOM)
            || self.saturation.is_harmless(concept) && !self.saturation.has(concept, summary::OPEN)
    }

    /// Leaves the saturation as it was, but for saturating the contexts.
    pub fn decide_all(&mut self, concepts: &[Concept]) -> Vec<Decision> {
        let sets: Vec<_> = concepts.iter().map(|&concept| self.saturation.saturate(concept)).collect();
        let known = self.saturation.index.flags.len();
        let (mut mark, mut shared) = (self.saturation.mark(), Cases::default());
        let mut decisions = Vec::new();
        for (&concept, set) in concepts.iter().zip(sets) {
            let mut decision = if self.saturation.is_harmless(concept) {
                self.decide(concept, &mut shared)
            } else {
                let hypothesis = self.saturation.mark();
                self.saturation.assume_member(concept);
                let decision = self.decide(concept, &mut Cases::default());
                self.saturation.roll_back(hypothesis);
                decision
            };
            decision.more.retain(|concept| concept.index() < known);
            self.saturation.keep_new(set, &mut decision.more);
            decisions.push(decision);
            if self.saturation.index.flags.len() > known + MOST_CASE_CONCEPTS {
                self.saturation.roll_back(mark);
                (mark, shared) = (self.saturation.mark(), Cases::default());
            }
        }
        self.saturation.roll_back(mark);
        decisions
    }

    /// All the subsumers of a context whose hypothesis, if it needs one, is made. A mark must be held.
    pub fn decide(&mut self, concept: Concept, cases: &mut Cases) -> Decision {
        if self.saturation.has_clash() || self.saturation.has(concept, summary::BOTTOM) {
            return Decision::unsatisfiable();
        }
        let mut decision = Decision { more: Vec::new(), doubt: self.saturation.doubtful_key().map(Doubt::Key) };
        let mut roots = self.saturation.grown_individuals().to_vec();
        roots.push(concept);
        for root in roots {
            if !self.saturation.has(root, summary::OPEN) {
                decision.more = self.saturation.store.concepts(self.saturation.subsumers(root)).collect();
                continue;
            }
            let limit = self.settings.case_limit;
            let budget = if self.failures < PATIENCE { limit } else { limit.min(64).max(limit / 100) };
            let (Some(common), obstacle) = cases.decide(&mut self.saturation, root, budget) else {
                return Decision::unsatisfiable();
            };
            self.failures += usize::from(obstacle.as_ref().is_some_and(|obstacle| !obstacle.shared));
            decision.more = common.into_iter().map(Concept).collect();
            decision.doubt = decision.doubt.or(obstacle.map(Doubt::Cases));
        }
        decision
    }

    /// Gives the next contexts the whole budget again.
    pub fn rest(&mut self) {
        self.failures = 0;
        self.saturation.rest();
    }

    /// Whether a saturated context is under `general`, given its decision.
    pub fn proves(&self, specific: Concept, decision: &Decision, general: Concept) -> bool {
        let saturation = &self.saturation;
        let has = |it| decision.more.contains(&it) || saturation.store.contains(saturation.subsumers(specific), it);
        self.inconsistent || has(general) || has(Concept::BOTTOM)
    }
}
