//! Why an axiom does not follow: what is lacking, and a model in which it fails.

use super::Explainer;
use super::by_term::ByTerm;
use super::classes::conjuncts;
use super::minimal::minimal;
use super::model::{add_implied_links, add_implied_values, drop_spare_values, shrink};
use super::statement::{Statement, is_fresh};
use super::triggers::{Triggers, Use};
use crate::decide::{self, CounterModel, Element, Goal, ModelKind};
use elver_datatypes::data::Theory;
use elver_model::{Axiom, AxiomId, Construct, Span, Term};

/// How many conditions for a class are weighed, at each depth of the search for what is lacking.
const BRANCHING: [usize; 4] = [20, 3, 2, 1];

pub struct Refutation {
    /// Axioms that do not follow, and with which the question would.
    pub missing: Vec<Statement>,
    /// Data properties whose being functional is all that is lacking.
    pub not_functional: Vec<Term>,
    /// Sentences on mixed kinds of value and on letter case, where those touch what is lacking.
    pub mismatches: Vec<String>,
    /// Element 0 refutes the question.
    pub model: Vec<Element>,
    pub kind: ModelKind,
    /// Whether the model lists the links that property axioms imply.
    pub has_implied_links: bool,
}

impl Explainer<'_> {
    /// For a question whose answer is no.
    pub fn refute(&mut self, triggers: &Triggers) -> Refutation {
        let mut failed = self.goals.clone().unwrap_or_default();
        failed.retain(|&goal| !self.holds(goal));
        let mut refuted = failed.clone();
        refuted.extend(self.decider.refuted_instance(self.ontology, self.axiom));
        let model = refuted.iter().find_map(|&goal| self.decider.counter_model(self.ontology, goal));
        let CounterModel { elements: mut model, kind } =
            model.unwrap_or(CounterModel { elements: Vec::new(), kind: ModelKind::Polynomial });
        let module = self.module();
        let mut classes: Vec<Term> = refuted.iter().flat_map(|goal| [goal.specific, goal.general]).collect();
        for &id in &module {
            match self.ontology.axiom(id) {
                Axiom { construct: Construct::DataPropertyAssertion, operands: &[property, _, value], .. } => {
                    classes.push(self.ontology.terms.expression(Construct::DataHasValue, &[property, value]));
                }
                axiom => classes.extend(axiom.operands),
            }
        }
        let theory = Theory::new(self.ontology, &triggers.live_theory(self.ontology));
        if kind == ModelKind::Polynomial {
            drop_spare_values(&self.ontology.terms, &theory, &classes, &mut model);
            model = shrink(&self.ontology.terms, &classes, model);
        }
        // Only now, since they mark the elements that refute a question about a property.
        for names in model.iter_mut().flat_map(|element| [&mut element.classes, &mut element.individuals]) {
            names.retain(|&name| !is_fresh(&self.ontology.terms, name));
        }
        add_implied_values(&theory, &mut model);
        let has_implied_links = kind == ModelKind::Checked
            || kind == ModelKind::Polynomial && add_implied_links(self.ontology, triggers, &mut model);
        let mut missing = if failed.is_empty() { vec![self.statement.clone()] } else { Vec::new() };
        for Goal { specific, general } in failed {
            for class in self.lacking(triggers, specific, general, 0).terms() {
                let statement = Statement::of(&mut self.ontology.terms, specific, class, false);
                missing.push(statement.unwrap_or_else(|| self.statement.clone()));
            }
        }
        missing.dedup();
        let not_functional = self.not_functional(&module, &model).unwrap_or_default();
        missing.extend(not_functional.iter().map(|&f| Statement::new(Construct::FunctionalDataProperty, &[f])));
        let mismatches = self.mismatches(module, &missing);
        Refutation { missing, not_functional, mismatches, model, kind, has_implied_links }
    }

    fn mismatches(&self, mut module: Vec<AxiomId>, missing: &[Statement]) -> Vec<String> {
        let mut names = ByTerm::default();
        for &operand in missing.iter().chain([&self.statement]).flat_map(|statement| statement.axiom().operands) {
            self.ontology.terms.walk(operand, &mut |term| _ = names.insert(term));
        }
        module.push(self.axiom);
        let (names, all) = (names.terms(), elver_io::load::mismatches::among(self.ontology, &module));
        all.into_iter()
            .filter(|it| it.names.iter().any(|name| names.contains(name)))
            .map(|it| it.warning.message)
            .collect()
    }

    fn holds(&mut self, goal: Goal) -> bool {
        self.decider.holds(self.ontology, goal).is_yes()
    }

    /// The conjuncts of `general` that `specific` is not known to be in, with named classes replaced by the lacking
    /// parts of the nearest condition that would do.
    fn lacking(&mut self, triggers: &Triggers, specific: Term, general: Term, depth: usize) -> ByTerm<()> {
        let mut lacking = ByTerm::default();
        for class in conjuncts(&self.ontology.terms, &[general]) {
            if self.holds(Goal { specific, general: class }) {
                continue;
            }
            let mut nearest = vec![class];
            let mut unfolded = false;
            let candidates = self.sufficient(triggers, class).take(BRANCHING.get(depth).copied().unwrap_or(0));
            for (definition, is_equivalent) in candidates.collect::<Vec<_>>() {
                // A name says more than a condition of which nothing holds, unless that defines the class in question.
                let parts = conjuncts(&self.ontology.terms, &[definition]);
                if depth == 0 && is_equivalent
                    || parts.into_iter().any(|general| self.holds(Goal { specific, general }))
                {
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

    /// The expressions that are stated to lie beneath a named class, and whether each is equivalent to it.
    fn sufficient<'t>(&'t self, triggers: &'t Triggers, class: Term) -> impl Iterator<Item = (Term, bool)> {
        let is_name = |class| self.ontology.terms.construct(class) == Construct::Class;
        let uses = if is_name(class) { triggers.uses(class) } else { &[] };
        let live = uses.iter().filter(|what| what.axiom().is_some_and(|id| !self.ontology.is_removed(id)));
        let conditions = live.flat_map(|what| {
            let (classes, is_equivalent) = match what {
                Use::Equivalent(id) => (self.ontology.axiom(*id).operands, true),
                Use::Above(_, specific) => (std::slice::from_ref(specific), false),
                _ => (&[][..], false),
            };
            classes.iter().map(move |&other| (other, is_equivalent))
        });
        conditions.filter(move |&(other, _)| !is_name(other))
    }

    /// A least set of data properties with which, were they functional, the question would follow for a good reason.
    fn not_functional(&mut self, module: &[AxiomId], model: &[Element]) -> Option<Vec<Term>> {
        // Otherwise the model would still be one.
        let has_two = |element: &Element| {
            let mut properties = ByTerm::default();
            !element.values.iter().all(|&(property, _)| properties.insert(property))
        };
        let goals = self.goals.clone().filter(|_| model.iter().any(has_two))?;
        let mut properties = ByTerm::default();
        model.iter().flat_map(|element| &element.values).for_each(|&(property, _)| _ = properties.insert(property));
        let properties = properties.terms();
        let supposed: Vec<AxiomId> = (properties.iter())
            .map(|&f| self.ontology.push_axiom(Construct::FunctionalDataProperty, &[f], &[], Span::default()))
            .collect();
        let with =
            |chosen: &[usize]| module.iter().copied().chain(chosen.iter().map(|&at| supposed[at])).collect::<Vec<_>>();
        let needed = minimal(supposed.len(), &mut |chosen| self.follows_from(&with(chosen)))?;
        let (axioms, Self { ontology, decider, .. }) = (with(&needed), self);
        let emptied = goals.iter().filter(|goal| goal.general != Term::NOTHING).any(|&goal| {
            decide::follows_from(ontology, &axioms, Goal { general: Term::NOTHING, ..goal }, decider.budget).is_yes()
        });
        (!emptied).then(|| needed.into_iter().map(|at| properties[at]).collect())
    }
}
