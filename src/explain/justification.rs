//! Why an axiom follows: a minimal set of axioms, and a proof from just those.
//!
//! The prover proposes a few axioms, quickly. The decider alone says whether a set is enough, so a justification is
//! right even where the prover finds no proof; then the proof is one by lemmas.

use super::Explainer;
use super::bridges::bridges;
use super::by_term::ByTerm;
use super::minimal::minimal;
use super::proof::{Proof, Step, inferences};
use super::prover::Prover;
use super::statement::{Statement, widen};
use super::supports::supports;
use super::triggers::Triggers;
use crate::decide::{self, Decider, Goal};
use elver_model::{AxiomId, Construct, Ontology, Term, Terms};
use elver_support::hash::Set;
use std::collections::VecDeque;

/// How many sets of axioms are left out, one after another, in search of further justifications.
const MOST_TURNS: usize = 2000;
/// The most individuals and literals for which a proof looks at each as a key's value.
const KEY_VALUE_LIMIT: usize = 200;

impl Explainer<'_> {
    /// For a question whose answer is yes. The axioms are in the order of the ontology.
    pub fn justify(&mut self, triggers: &Triggers) -> (Vec<AxiomId>, Vec<Step>) {
        let proposed = self.propose(triggers).filter(|axioms| self.follows_from(axioms));
        let mut axioms = match proposed {
            Some(axioms) => self.trim(axioms),
            None => self.search(triggers),
        };
        if self.by_inconsistency {
            axioms = self.minimal_by_whole_deciders(&axioms).unwrap_or(axioms);
        }
        axioms.sort_unstable();
        axioms.dedup();
        let steps = self.prove(&axioms).unwrap_or_else(|| self.prove_by_lemmas(&axioms));
        (axioms, steps)
    }

    /// Up to `count` more justifications, by Reiter's hitting sets: each other one lacks an axiom of each known one.
    pub fn others(&mut self, triggers: &Triggers, first: &[AxiomId], count: usize) -> Vec<Vec<AxiomId>> {
        if count == 0 {
            return Vec::new();
        }
        let (module, mut found) = (self.wide_module(triggers), vec![first.to_vec()]);
        let (mut open, mut seen) = (VecDeque::from([Vec::new()]), Set::default());
        let (mut hopeless, mut turns) = (Vec::<Vec<AxiomId>>::new(), 0);
        while let Some(banned) = open.pop_front().filter(|_| found.len() <= count && turns < MOST_TURNS) {
            turns += 1;
            let is_allowed = |id: &AxiomId| banned.binary_search(id).is_err();
            if hopeless.iter().any(|set| !set.iter().any(is_allowed)) {
                continue;
            }
            if !found.iter().any(|known| known.iter().all(is_allowed)) {
                let allowed: Vec<AxiomId> = module.iter().copied().filter(is_allowed).collect();
                let next = match self.goals.is_some() && !self.by_inconsistency {
                    true => minimal_axioms(&allowed, &mut |axioms| self.follows_from(axioms)),
                    false => self.minimal_by_whole_deciders(&allowed),
                };
                hopeless.extend(next.is_none().then(|| banned.clone()));
                found.extend(next);
            }
            for &id in found.iter().find(|known| known.iter().all(is_allowed)).into_iter().flatten() {
                let mut more = banned.clone();
                more.insert(more.partition_point(|&it| it < id), id);
                open.extend(seen.insert(more.clone()).then_some(more));
            }
        }
        found.split_off(1)
    }

    /// With the axioms about data properties, which a question that has no goals may turn on.
    fn wide_module(&mut self, triggers: &Triggers) -> Vec<AxiomId> {
        let mut module = [self.module(), triggers.live_theory(self.ontology)].concat();
        module.sort_unstable();
        module.dedup();
        module
    }

    pub(super) fn follows_from(&mut self, axioms: &[AxiomId]) -> bool {
        let Self { ontology, goals, decider, .. } = self;
        let follows = |&goal: &Goal| decide::follows_from(ontology, axioms, goal, decider.budget).is_yes();
        goals.as_ref().is_some_and(|goals| goals.iter().all(follows))
    }

    /// The axioms of the first proof that turns up, those nearest the goal last.
    fn propose(&mut self, triggers: &Triggers) -> Option<Vec<AxiomId>> {
        let mut seen = vec![false; self.ontology.axiom_count()];
        let mut axioms = Vec::new();
        for &goal in self.goals.as_ref()? {
            let asked = triggers_for(&mut self.ontology.terms, goal);
            let mut prover = Prover::new(self.ontology, [triggers, &asked], goal);
            let last = prover.prove()?;
            let used = inferences(&prover, last).into_iter().flat_map(|inference| inference.axioms);
            axioms.extend(used.filter(|axiom| !std::mem::replace(&mut seen[axiom.index()], true)));
        }
        Some(axioms)
    }

    /// Drops each axiom that the others can do without. Nearly all are needed, so they are tried one by one.
    fn trim(&mut self, axioms: Vec<AxiomId>) -> Vec<AxiomId> {
        let goals = self.goals.as_deref().unwrap_or_default();
        let mut supports = supports(self.ontology, &axioms, goals);
        if self.decider.consistent() == Some(true) {
            for (assertion, link) in bridges(self.ontology, &axioms, goals).unwrap_or_default() {
                supports[assertion].push(link);
            }
        }
        let (mut kept, mut needed) = (vec![true; axioms.len()], vec![false; axioms.len()]);
        let chosen = |kept: &[bool]| axioms.iter().zip(kept).filter(|(_, kept)| **kept).map(|(&id, _)| id).collect();
        // A needed axiom vouches for its supports, so those at the ends of such lines are tried first, and not yet dropped.
        let mut is_end: Vec<bool> = supports.iter().map(|supports| !supports.is_empty()).collect();
        supports.iter().flatten().for_each(|&support| is_end[support] = false);
        for may_drop in [false, true] {
            for at in (0..axioms.len()).rev().filter(|&at| may_drop || is_end[at]) {
                if needed[at] {
                    continue;
                }
                kept[at] = false;
                let others: Vec<AxiomId> = chosen(&kept);
                let is_spare = self.follows_from(&others);
                kept[at] = !(is_spare && may_drop);
                let mut pending = if is_spare { Vec::new() } else { vec![at] };
                while let Some(at) = pending.pop() {
                    if !std::mem::replace(&mut needed[at], true) {
                        pending.extend(&supports[at]);
                    }
                }
            }
        }
        chosen(&kept)
    }

    /// Halves the question's module until nothing can go. A question that its goals do not settle takes whole deciders.
    fn search(&mut self, triggers: &Triggers) -> Vec<AxiomId> {
        let module = self.module();
        if let Some(axioms) = minimal_axioms(&module, &mut |axioms| self.follows_from(axioms)) {
            return axioms;
        }
        let module = self.wide_module(triggers);
        self.minimal_by_whole_deciders(&module).unwrap_or_else(|| {
            let stated = self.decider.axioms(self.ontology);
            self.minimal_by_whole_deciders(&stated).unwrap_or(stated)
        })
    }

    /// Asks the question itself, of a decider for each set of axioms.
    fn minimal_by_whole_deciders(&mut self, candidates: &[AxiomId]) -> Option<Vec<AxiomId>> {
        let Self { ontology, decider, axiom, .. } = self;
        minimal_axioms(candidates, &mut |axioms| {
            let mut axioms = axioms.to_vec();
            axioms.sort_unstable();
            Decider::new(ontology, Some(axioms), decider.budget, &mut |_, _| {}).entails(ontology, *axiom).is_yes()
        })
    }

    /// A proof that uses every one of these axioms.
    fn prove(&mut self, axioms: &[AxiomId]) -> Option<Vec<Step>> {
        if let &[only] = axioms
            && self.ontology.axiom(only).same_structure(&self.statement.axiom(), &self.ontology.terms)
        {
            return Some(vec![Step::new("stated", Statement::clone(&self.statement), Vec::new(), vec![only])]);
        }
        let mut triggers = Triggers::default();
        axioms.iter().for_each(|&id| triggers.add(self.ontology, id));
        want_key_values(self.ontology, &mut triggers, axioms);
        let mut proof = Proof::default();
        for &goal in self.goals.as_ref()? {
            // What holds of a property because it relates nothing is shown without a fresh name.
            let wider = widen(&mut self.ontology.terms, goal.specific);
            let empty = (wider != goal.specific).then_some(Goal { specific: wider, general: Term::NOTHING });
            empty.into_iter().chain([goal]).find_map(|goal| {
                let asked = triggers_for(&mut self.ontology.terms, goal);
                let mut prover = Prover::new(self.ontology, [&triggers, &asked], goal);
                let last = prover.prove()?;
                proof.add(&mut prover, goal, last)
            })?;
        }
        let steps = proof.finish(&self.ontology.terms, self.statement.clone());
        let mut used: Vec<AxiomId> = steps.iter().flat_map(|step| step.axioms.iter().copied()).collect();
        used.sort_unstable();
        used.dedup();
        (used == axioms).then_some(steps)
    }
}

fn minimal_axioms(axioms: &[AxiomId], suffice: &mut dyn FnMut(&[AxiomId]) -> bool) -> Option<Vec<AxiomId>> {
    let pick = |chosen: &[usize]| chosen.iter().map(|&at| axioms[at]).collect::<Vec<_>>();
    minimal(axioms.len(), &mut |chosen| suffice(&pick(chosen))).map(|needed| pick(&needed))
}

fn triggers_for(terms: &mut Terms, goal: Goal) -> Triggers {
    let mut triggers = Triggers::default();
    triggers.expect(terms, goal.specific);
    triggers.want(terms, goal.general);
    triggers
}

/// Has the prover derive `p value v` for each property of a key and each individual or literal in these axioms.
fn want_key_values(ontology: &mut Ontology, triggers: &mut Triggers, axioms: &[AxiomId]) {
    let (mut properties, mut values) = (Vec::new(), ByTerm::default());
    for &key in &triggers.keys {
        properties.extend(ontology.axiom(key).operands[1..].iter().flat_map(|&keys| ontology.terms.operands(keys)));
    }
    for &operand in axioms.iter().flat_map(|&id| ontology.axiom(id).operands) {
        ontology.terms.walk(operand, &mut |term| {
            if matches!(ontology.terms.construct(term), Construct::NamedIndividual | Construct::Literal) {
                values.insert(term);
            }
        });
    }
    let terms = &mut ontology.terms;
    for &property in &properties {
        for &(value, ()) in values.entries().iter().take(KEY_VALUE_LIMIT) {
            let construct = match (terms.construct(property), terms.construct(value)) {
                (Construct::ObjectProperty, Construct::NamedIndividual) => Construct::ObjectHasValue,
                (Construct::DataProperty, Construct::Literal) => Construct::DataHasValue,
                _ => continue,
            };
            let class = terms.expression(construct, &[property, value]);
            triggers.want(terms, class);
        }
    }
}
