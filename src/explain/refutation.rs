//! Why an axiom does not follow: what is lacking, and a model in which it fails.

use super::Question;
use super::by_term::ByTerm;
use super::classes::conjuncts;
use super::minimal::minimal;
use super::model::{add_implied_links, add_implied_values, shrink};
use super::statement::{Statement, is_fresh};
use super::triggers::{Triggers, Use};
use crate::engine::{self, Element, Goal, Verdict};
use crate::model::{AxiomId, Construct, Span, Term};

/// How many definitions deep the search for what is lacking goes.
const UNFOLDING_LIMIT: u32 = 4;
/// How many definitions of one class it weighs.
const DEFINITION_LIMIT: usize = 3;

pub struct Refutation {
    /// Axioms that do not follow, and with which the question would.
    pub missing: Vec<Statement>,
    /// Data properties whose being functional is all that is lacking.
    pub not_functional: Vec<Term>,
    /// Element 0 refutes the question.
    pub model: Vec<Element>,
    /// Whether the model lists the links that property axioms imply.
    pub has_implied_links: bool,
}

impl Question<'_> {
    /// For a question whose answer is no.
    pub fn refute(&mut self, triggers: &Triggers) -> Refutation {
        let mut failed = self.goals.clone().unwrap_or_default();
        failed.retain(|&goal| !self.holds(goal));
        let mut refuted = failed.clone();
        refuted.extend(self.engine.refuted_instance(self.ontology, self.axiom));
        let model = refuted.into_iter().find_map(|goal| self.engine.counter_model(self.ontology, goal));
        let mut model = shrink(model.unwrap_or_default());
        // Only now, since they mark the elements that refute a question about a property.
        for names in model.iter_mut().flat_map(|element| [&mut element.classes, &mut element.individuals]) {
            names.retain(|&name| !is_fresh(&self.ontology.terms, name));
        }
        add_implied_values(self.ontology, triggers, &mut model);
        let has_implied_links = add_implied_links(self.ontology, triggers, &mut model);
        let mut missing = if failed.is_empty() { vec![self.statement.clone()] } else { Vec::new() };
        for Goal { specific, general } in failed {
            for class in self.lacking(triggers, specific, general, 0).terms() {
                let statement = Statement::of(&mut self.ontology.terms, specific, class, false);
                missing.push(statement.unwrap_or_else(|| self.statement.clone()));
            }
        }
        missing.dedup();
        let not_functional = self.not_functional(&model).unwrap_or_default();
        missing.extend(not_functional.iter().map(|&f| Statement::new(Construct::FunctionalDataProperty, &[f])));
        Refutation { missing, not_functional, model, has_implied_links }
    }

    fn holds(&mut self, goal: Goal) -> bool {
        self.engine.holds(self.ontology, goal) == Verdict::Yes
    }

    /// The conjuncts of `general` that `specific` is not known to be in, with defined classes replaced by the lacking
    /// parts of their definitions.
    fn lacking(&mut self, triggers: &Triggers, specific: Term, general: Term, depth: u32) -> ByTerm<()> {
        let mut lacking = ByTerm::default();
        for class in conjuncts(&self.ontology.terms, &[general]) {
            if self.holds(Goal { specific, general: class }) {
                continue;
            }
            let mut nearest = vec![class];
            let mut unfolded = false;
            for definition in if depth < UNFOLDING_LIMIT { self.definitions(triggers, class) } else { Vec::new() } {
                // Beneath the class that was asked about, a name says more than a definition of which nothing holds.
                let parts = conjuncts(&self.ontology.terms, &[definition]);
                if depth == 0 || parts.into_iter().any(|general| self.holds(Goal { specific, general })) {
                    let parts = self.lacking(triggers, specific, definition, depth + 1).terms();
                    if !parts.is_empty() && (!unfolded || parts.len() < nearest.len()) {
                        (nearest, unfolded) = (parts, true);
                    }
                }
            }
            nearest.into_iter().for_each(|part| _ = lacking.insert(part));
        }
        lacking
    }

    fn definitions(&self, triggers: &Triggers, class: Term) -> Vec<Term> {
        let is_name = |class| self.ontology.terms.construct(class) == Construct::Class;
        let equivalents = triggers.uses(class).iter().flat_map(|what| match *what {
            Use::Equivalent(axiom) if is_name(class) && !self.ontology.is_removed(axiom) => {
                self.ontology.axiom(axiom).operands
            }
            _ => &[],
        });
        equivalents.copied().filter(|&other| !is_name(other)).take(DEFINITION_LIMIT).collect()
    }

    /// A least set of data properties with which, were they functional, the question would follow for a good reason.
    fn not_functional(&mut self, model: &[Element]) -> Option<Vec<Term>> {
        // Otherwise the model would still be one.
        let has_two = |element: &Element| {
            let mut properties = ByTerm::default();
            !element.values.iter().all(|&(property, _)| properties.insert(property))
        };
        let goals = self.goals.clone().filter(|_| model.iter().any(has_two))?;
        let mut properties = ByTerm::default();
        model.iter().flat_map(|element| &element.values).for_each(|&(property, _)| _ = properties.insert(property));
        let (properties, module) = (properties.terms(), self.module());
        let supposed: Vec<AxiomId> = (properties.iter())
            .map(|&f| self.ontology.push_axiom(Construct::FunctionalDataProperty, &[f], &[], Span::default()))
            .collect();
        let with =
            |chosen: &[usize]| module.iter().copied().chain(chosen.iter().map(|&at| supposed[at])).collect::<Vec<_>>();
        let needed = minimal(supposed.len(), &mut |chosen| self.follows_from(&with(chosen)))?;
        let (axioms, Self { ontology, settings, .. }) = (with(&needed), self);
        let emptied = goals.iter().filter(|goal| goal.general != Term::NOTHING).any(|&goal| {
            engine::follows_from(ontology, &axioms, Goal { general: Term::NOTHING, ..goal }, *settings) == Verdict::Yes
        });
        (!emptied).then(|| needed.into_iter().map(|at| properties[at]).collect())
    }
}
