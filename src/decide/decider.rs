//! A classified set of axioms, and the working space of the questions about it.
//!
//! It holds no borrow of its ontology and keeps nothing of a question.

use super::complete::Complete;
use super::conditions::Conditions;
use super::goals::{Goal, goal};
use super::procedure::Budget;
use super::verdict::{Obstacle, Verdict};
use super::vicinity::Vicinity;
use elver_el::driver::{Classification, Doubt};
use elver_el::index::Flaw;
use elver_model::{AxiomId, Construct, Locality, Ontology, Term, Terms};

/// With fewer individuals, a question may as well go over all the assertions.
const MANY_INDIVIDUALS: usize = if cfg!(test) { 1 } else { 64 };

pub struct Decider {
    pub el: Classification,
    /// Where the core alone may have missed something, and the budget allows more.
    pub(super) dl: Option<Complete>,
    /// Why the hierarchy may be incomplete, where `dl` has had its turn.
    open: Vec<Obstacle>,
    pub budget: Budget,
    /// The logical axioms, where they are not all those that the ontology states.
    only: Option<Vec<AxiomId>>,
    /// The number of axioms that the ontology had at the last edit. Any after them are questions.
    loaded: usize,
    consistent: Option<bool>,
    complete: bool,
    /// Whether an axiom was removed since the saturation was made. Its data ranges linger, and can call for cases.
    is_thinned: bool,
    /// Whether cases have left a question open since that removal.
    is_misled: bool,
    /// Made on first use.
    locality: Option<Locality>,
    /// Likewise.
    pub(super) conditions: Option<Conditions>,
    vicinity: Vicinity,
}

/// What of the general side must seed a module. Emptying a name cannot make it true, unless it is under a negation.
fn general_seeds(terms: &Terms, general: Term) -> Vec<Term> {
    use Construct::*;
    let mut seeds = Vec::new();
    terms.walk(general, &mut |term| match terms.construct(term) {
        Datatype | ObjectComplementOf | ObjectAllValuesFrom | DataAllValuesFrom => seeds.push(term),
        ObjectMaxCardinality | ObjectExactCardinality | DataMaxCardinality | DataExactCardinality => seeds.push(term),
        _ => {}
    });
    seeds
}

fn is_logical_or_declaration(construct: Construct) -> bool {
    construct.is_logical_axiom() || construct == Construct::Declaration
}

impl Decider {
    /// Of `only` these logical axioms, or else of the whole ontology.
    pub fn new(
        ontology: &Ontology,
        only: Option<Vec<AxiomId>>,
        budget: Budget,
        progress: &mut dyn FnMut(usize, usize),
    ) -> Self {
        let all = || ontology.select(is_logical_or_declaration);
        let el = Classification::new(ontology, &only.clone().unwrap_or_else(all), budget.cases, progress);
        let (loaded, consistent, complete, is_thinned, is_misled, locality) = Default::default();
        let mut decider = Self {
            el,
            dl: None,
            open: Vec::new(),
            budget,
            only,
            loaded,
            consistent,
            complete,
            is_thinned,
            is_misled,
            locality,
            vicinity: Vicinity::default(),
            conditions: None,
        };
        decider.conclude(ontology, progress);
        decider
    }

    /// Follows each run of the core, before any taxonomy is built.
    fn conclude(&mut self, ontology: &Ontology, progress: &mut dyn FnMut(usize, usize)) {
        (self.loaded, self.dl, self.conditions) = (ontology.axiom_count(), None, None);
        let prover = &self.el.prover;
        let mut is_exact =
            prover.inconsistent || prover.flaws.is_empty() && prover.doubt.is_none() && self.el.undecided.is_empty();
        let everything = goal(Term::THING, Term::NOTHING);
        let mut may_clash = !is_exact && !self.obstacles(ontology, everything, None).is_empty();
        if !is_exact && self.budget.cases > 0 {
            let axioms = self.axioms_and_declarations(ontology);
            let mut dl = Complete::new(ontology, &axioms, &[], self.budget);
            dl.classify(ontology, &axioms, &mut self.el, progress);
            let doubts = dl.doubts(&self.el);
            self.open = dl.flaws.iter().copied().map(Obstacle::Beyond).chain(doubts).collect();
            (is_exact, self.dl) = (self.open.is_empty(), Some(dl));
            may_clash = may_clash && self.ask_complete(ontology, everything).answer().is_none();
        }
        let (is_whole, is_inconsistent) = (ontology.open_gaps().next().is_none(), self.el.prover.inconsistent);
        self.complete = is_inconsistent || is_whole && is_exact;
        self.consistent = if is_inconsistent { Some(false) } else { (is_whole && !may_clash).then_some(true) };
    }

    /// Where the complete procedure has had its turn: why the hierarchy may still be incomplete, and what is ignored.
    pub fn left_open(&self) -> Option<(&[Obstacle], &[Flaw])> {
        self.dl.as_ref().map(|dl| (&self.open[..], &dl.ignored[..]))
    }

    /// Rules apply to an individual that is only declared, too.
    pub(super) fn axioms_and_declarations(&self, ontology: &Ontology) -> Vec<AxiomId> {
        self.stated(ontology, is_logical_or_declaration)
    }

    /// A solver for questions about the `specifics` and `general`, unless that of the whole ontology is fit for them.
    pub(super) fn own_solver(&mut self, ontology: &Ontology, specifics: &[Term], general: Term) -> Option<Complete> {
        let questions = [specifics, &[general]].concat();
        let axioms = match &self.dl {
            Some(dl) if dl.solver.fits(&ontology.terms, &questions) => return None,
            Some(_) => self.axioms_and_declarations(ontology),
            None => self.bearing_on(ontology, specifics, general),
        };
        Some(Complete::new(ontology, &axioms, &questions, self.budget))
    }

    /// Asks the solver of the whole ontology, or one that is made for the goal where that does not fit it.
    pub(super) fn ask_complete(&mut self, ontology: &Ontology, goal @ Goal { specific, general }: Goal) -> Verdict {
        let terms = &ontology.terms;
        let mut own = self.own_solver(ontology, &[specific], general);
        let placed =
            self.el.known(terms, specific).filter(|_| own.is_none() && self.el.known(terms, general).is_some());
        let Some(dl) = own.as_mut().or(self.dl.as_mut()) else { return Verdict::Unknown(Vec::new()) };
        placed.iter().for_each(|&concept| dl.place(terms, &mut self.el, concept));
        let verdict = match placed.filter(|&it| dl.open(it).is_none() && terms.construct(general) == Construct::Class) {
            Some(concept) if self.el.is_under(concept, general) => Verdict::Yes,
            Some(_) => Verdict::No,
            None => dl.decide(terms, goal),
        };
        let flaws = if verdict.is_yes() { Vec::new() } else { dl.flaws_for(terms, specific, general) };
        verdict.despite(self.within_module(ontology, goal, flaws).into_iter().map(Obstacle::Beyond))
    }

    fn within_module(&mut self, ontology: &Ontology, goal: Goal, mut flaws: Vec<Flaw>) -> Vec<Flaw> {
        if !flaws.is_empty() {
            let module = self.goal_module(ontology, &[goal.specific], goal.general);
            flaws.retain(|flaw| flaw.axiom.is_some_and(|axiom| module.binary_search(&axiom).is_ok()));
        }
        flaws
    }

    pub fn consistent(&self) -> Option<bool> {
        self.consistent
    }

    /// Whether nothing can be missing from the hierarchy.
    pub fn complete(&self) -> bool {
        self.complete
    }

    /// The logical axioms that it reasons with.
    pub fn axioms(&self, ontology: &Ontology) -> Vec<AxiomId> {
        self.stated(ontology, Construct::is_logical_axiom)
    }

    fn stated(&self, ontology: &Ontology, is_wanted: fn(Construct) -> bool) -> Vec<AxiomId> {
        self.only.clone().unwrap_or_else(|| {
            let mut axioms = ontology.select(is_wanted);
            axioms.truncate(axioms.partition_point(|id| id.index() < self.loaded));
            axioms
        })
    }

    /// Follows an edit that the ontology already has.
    pub fn update(&mut self, ontology: &Ontology, added: &[AxiomId], removed: &[AxiomId]) {
        self.locality = self.locality.take().and_then(|locality| locality.edited(ontology, added, removed));
        self.vicinity.edit(ontology, added, removed);
        if self.el.edit(ontology, added, removed) {
            self.is_thinned |= !removed.is_empty();
            self.conclude(ontology, &mut |_, _| {});
        } else {
            self.start_afresh(ontology);
        }
    }

    pub fn note_doubts(&mut self, obstacles: &[Obstacle]) {
        let may_linger = |obstacle: &Obstacle| matches!(obstacle, Obstacle::Doubt(..));
        self.is_misled |= self.is_thinned && obstacles.iter().any(may_linger);
    }

    /// Starts afresh where what lingers of removed axioms may have left the last question open, and tells whether it
    /// did. No question's terms or axioms may be pending.
    pub fn recover(&mut self, ontology: &Ontology) -> bool {
        let is_misled = self.is_misled;
        if is_misled {
            self.start_afresh(ontology);
        }
        is_misled
    }

    fn start_afresh(&mut self, ontology: &Ontology) {
        // The old tables go first, so that both never take memory at once.
        (self.el, self.locality) = (Classification::new(ontology, &[], 0, &mut |_, _| {}), None);
        *self = Self::new(ontology, self.only.take(), self.budget, &mut |_, _| {});
    }

    /// The ⊥-locality module of the names in `seeds`, in order.
    pub fn module(&mut self, ontology: &Ontology, seeds: &[Term]) -> Vec<AxiomId> {
        let locality = self.locality.take().unwrap_or_else(|| Locality::new(ontology, self.axioms(ontology)));
        self.locality.insert(locality).module(ontology, seeds)
    }

    /// The axioms that can put any of `specifics` under `general`.
    pub(super) fn goal_module(&mut self, ontology: &Ontology, specifics: &[Term], general: Term) -> Vec<AxiomId> {
        self.module(ontology, &[&general_seeds(&ontology.terms, general), specifics].concat())
    }

    /// Those without the assertions that are not connected to the question, where the ontology as a whole allows that.
    pub(super) fn near_module(
        &mut self,
        ontology: &Ontology,
        specifics: &[Term],
        general: Term,
    ) -> Option<Vec<AxiomId>> {
        (self.consistent == Some(true) && self.el.individuals.len() >= MANY_INDIVIDUALS).then_some(())?;
        let seeds = [&general_seeds(&ontology.terms, general), specifics].concat();
        let mut vicinity = std::mem::take(&mut self.vicinity);
        let module = vicinity.module(ontology, &|| self.axioms(ontology), &seeds, &[specifics, &[general]].concat());
        self.vicinity = vicinity;
        module
    }

    /// What could make a goal follow from the axioms although the classification does not prove it.
    pub(super) fn obstacles(&mut self, ontology: &Ontology, goal: Goal, own: Option<Doubt>) -> Vec<Obstacle> {
        let mut flaws = self.el.woken(&ontology.terms, goal.specific, goal.general);
        flaws.extend(&self.el.prover.flaws);
        let flaws = self.within_module(ontology, goal, flaws);
        let own = own.map(|doubt| Obstacle::Doubt(doubt, Some(goal.specific)));
        let common = self.el.prover.doubt.clone().map(|doubt| Obstacle::Doubt(doubt, None));
        flaws.into_iter().map(Obstacle::Flaw).chain(own).chain(common).collect()
    }

    /// The axioms that only record values which no procedure knows, and that an expression makes matter.
    pub fn woken(&self, ontology: &Ontology, class: Term) -> Vec<Obstacle> {
        match &self.dl {
            Some(dl) => dl.flaws_for(&ontology.terms, class, Term::THING).into_iter().map(Obstacle::Beyond).collect(),
            None => self.el.woken(&ontology.terms, class, Term::THING).into_iter().map(Obstacle::Beyond).collect(),
        }
    }
}
