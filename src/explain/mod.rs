//! Why an axiom follows, or why it does not. Nothing here decides an answer: it explains the decider's.
//!
//! All of it makes terms, so an [`Explainer`] works in a scratch layer; [`KeptTriggers`] alone outlive it.

mod arithmetic;
mod bridges;
mod by_term;
mod classes;
mod justification;
mod kept;
mod lemmas;
mod minimal;
mod model;
mod proof;
mod prover;
mod refutation;
mod statement;
mod supports;
mod triggers;

pub use arithmetic::describe;
pub use kept::KeptTriggers;
pub use proof::Step;

use crate::decide::{self, Decider, Goal};
use elver_model::{Axiom, AxiomId, Construct, Ontology, Term};
use statement::Statement;

pub struct Explainer<'a> {
    ontology: &'a mut Ontology,
    decider: &'a mut Decider,
    axiom: AxiomId,
    statement: Statement,
    /// Together they say what the axiom does. Some axioms about data properties have none such.
    goals: Option<Vec<Goal>>,
    /// The axiom has no goals, and the ontology's inconsistency stands in for them, which may ask for too much.
    by_inconsistency: bool,
}

impl<'a> Explainer<'a> {
    pub fn new(ontology: &'a mut Ontology, decider: &'a mut Decider, axiom: AxiomId) -> Self {
        let statement = Statement::from(ontology.axiom(axiom));
        let mut goals = decide::goals(ontology, axiom);
        // The decider's goal for reflexivity has a fresh name, which a proof cannot show.
        if let Axiom { construct: Construct::ReflexiveObjectProperty, operands: &[property], .. } =
            ontology.axiom(axiom)
        {
            let general = ontology.terms.expression(Construct::ObjectHasSelf, &[property]);
            let goal = Goal { specific: Term::THING, general };
            if decider.holds(ontology, goal).is_yes() {
                goals = Some(vec![goal]);
            }
        }
        let by_inconsistency = goals.is_none() && decider.consistent() == Some(false);
        if by_inconsistency {
            goals = Some(vec![Goal { specific: Term::THING, general: Term::NOTHING }]);
        }
        let simplify = |goal| decide::simplify(&mut ontology.terms, goal);
        let goals = goals.map(|goals| goals.into_iter().flat_map(simplify).collect());
        Self { ontology, decider, axiom, statement, goals, by_inconsistency }
    }

    /// The axioms that can bear on the question.
    fn module(&mut self) -> Vec<AxiomId> {
        let seeds = self.statement.axiom().operands;
        self.decider.module(self.ontology, seeds)
    }
}
