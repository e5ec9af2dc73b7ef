//! Which procedure gets a goal: the polynomial one, and the complete one where that leaves it unknown.
//!
//! Where the classification needed the complete one, its solver is at hand, and is asked first.

use super::complete::Search;
use super::decider::Decider;
use super::goals::{Goal, simplify};
use super::polynomial::Polynomial;
use super::procedure::{Budget, CounterModel, Problem, Procedure};
use super::verdict::{Obstacle, Verdict};
use super::vicinity::connected_part;
use elver_model::{AxiomId, Ontology, Term};

/// Whether just these axioms entail a goal. It ignores the ontology's gaps.
pub fn follows_from(ontology: &mut Ontology, axioms: &[AxiomId], goal: Goal, budget: Budget) -> Verdict {
    let verdict =
        in_parts(ontology, goal, &mut |ontology, goal| Polynomial.decide(Problem { ontology, axioms, goal, budget }));
    if verdict.answer().is_some() || budget.cases == 0 {
        verdict
    } else {
        Search.decide(Problem { ontology, axioms, goal, budget })
    }
}

/// Simplifying a goal can hide that an axiom has the very expression, so what stays open is tried whole as well.
fn in_parts(ontology: &mut Ontology, goal: Goal, decide: &mut dyn FnMut(&Ontology, Goal) -> Verdict) -> Verdict {
    let parts = simplify(&mut ontology.terms, goal);
    let is_split = parts != [goal];
    match Verdict::all(parts, &mut |part| decide(ontology, part)) {
        Verdict::Unknown(_) if is_split && decide(ontology, goal).is_yes() => Verdict::Yes,
        verdict => verdict,
    }
}

impl Decider {
    /// An inconsistent ontology entails everything.
    pub fn holds(&mut self, ontology: &mut Ontology, goal: Goal) -> Verdict {
        if self.consistent() == Some(false) {
            return Verdict::Yes;
        }
        self.el.prover.rest();
        let by_core = |decider: &mut Self, ontology: &mut Ontology| {
            in_parts(ontology, goal, &mut |ontology, goal| decider.ask_core(ontology, goal))
        };
        let verdict = match self.dl.is_some() {
            true => self.ask_complete(ontology, goal).or_else(|| by_core(self, ontology)),
            false => match by_core(self, ontology) {
                Verdict::Unknown(_) if self.budget.cases > 0 => self.ask(&Search, ontology, goal),
                verdict => verdict,
            },
        };
        if let Verdict::Unknown(obstacles) = &verdict {
            self.note_doubts(obstacles);
        }
        verdict.despite(ontology.open_gaps().next().map(|_| Obstacle::Gaps))
    }

    /// The classification answers, unless the goal needs rules of its own.
    fn ask_core(&mut self, ontology: &Ontology, goal: Goal) -> Verdict {
        match self.el.read(&ontology.terms, goal.specific, goal.general) {
            Some(Ok(())) => Verdict::Yes,
            Some(Err(doubt)) => Verdict::no_unless(self.obstacles(ontology, goal, doubt)),
            None => self.ask(&Polynomial, ontology, goal),
        }
    }

    /// Gives a procedure just the axioms that can bear on the goal.
    fn ask(&mut self, procedure: &dyn Procedure, ontology: &Ontology, goal: Goal) -> Verdict {
        let axioms = self.bearing_on(ontology, &[goal.specific], goal.general);
        procedure.decide(Problem { ontology, axioms: &axioms, goal, budget: self.budget })
    }

    /// The axioms that can put any of `specifics` under `general`, with only the assertions that are connected to them.
    pub(super) fn bearing_on(&mut self, ontology: &Ontology, specifics: &[Term], general: Term) -> Vec<AxiomId> {
        if let Some(axioms) = self.near_module(ontology, specifics, general) {
            return axioms;
        }
        let axioms = self.goal_module(ontology, specifics, general);
        match self.consistent() {
            Some(true) => connected_part(ontology, axioms, &[specifics, &[general]].concat()),
            _ => axioms,
        }
    }

    /// Where [`Self::holds`] says no: the model of the procedure that refutes the goal.
    pub fn counter_model(&mut self, ontology: &mut Ontology, goal: Goal) -> Option<CounterModel> {
        simplify(&mut ontology.terms, goal).into_iter().find_map(|goal| {
            (self.holds(ontology, goal).answer() == Some(false)).then_some(())?;
            let budget = self.budget;
            let by_core = matches!(self.ask_core(ontology, goal), Verdict::No).then(|| {
                let axioms = self.goal_module(ontology, &[goal.specific], goal.general);
                Polynomial.counter_model(Problem { ontology, axioms: &axioms, goal, budget })
            });
            by_core.flatten().or_else(|| {
                let axioms = (budget.cases > 0).then(|| self.bearing_on(ontology, &[goal.specific], goal.general))?;
                Search.counter_model(Problem { ontology, axioms: &axioms, goal, budget })
            })
        })
    }
}
