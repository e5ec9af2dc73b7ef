//! The procedure for all of OWL 2 DL: on its own, and as the second pass of a classification.

use super::goals::Goal;
use super::plain::plain_classes;
use super::procedure::{Budget, CounterModel, ModelKind, Problem, Procedure};
use super::verdict::{Obstacle, Verdict};
use elver_dl::{Answer, Model, Solver};
use elver_el::driver::{Classification, Dormant, Element, is_ignored, set_aside, woken};
use elver_el::index::{Concept, Flaw};
use elver_el::saturation::Segment;
use elver_model::{AxiomId, Construct, Ontology, Term, Terms};
use elver_support::hash::{Map, Set};

/// The work that goes with each case of the budget, and with each axiom.
const WORK_PER_CASE: u64 = 5000;
const WORK_PER_AXIOM: u64 = 500;
/// After this many classes have used up their budget, the others get a hundredth: many hard ones must not add up.
const PATIENCE: usize = 4;
/// Progress is reported after this much work.
const PROGRESS_STEP: u64 = 1_000_000;

/// A solver, with what keeps its models from being models of the axioms.
pub struct Complete {
    pub solver: Solver,
    allowance: u64,
    pub flaws: Vec<Flaw>,
    pub ignored: Vec<Flaw>,
    dormant: Vec<Dormant>,
    /// The rules that are left out, where there is no named individual for them to apply to.
    idle: Vec<Flaw>,
    /// The classes and individuals that have been placed, and for each whether it may lack subsumers.
    placed: Map<Concept, Option<Obstacle>>,
    /// What those have gained.
    gains: Map<Concept, Vec<Concept>>,
    /// Individuals that are all the same may share one large set of subsumers: the first that was placed with each.
    sharers: Map<Segment, Concept>,
    failures: usize,
}

/// Why a search that found no contradiction still refutes nothing.
fn doubt(answer: Answer, class: Option<Term>) -> Option<Obstacle> {
    match answer {
        Answer::Yes | Answer::No => None,
        Answer::Doubtful => Some(Obstacle::Values(class)),
        Answer::OutOfBudget => Some(Obstacle::Budget(class)),
    }
}

fn has_individual(terms: &Terms, roots: &[Term]) -> bool {
    let mut found = false;
    roots
        .iter()
        .for_each(|&root| terms.walk(root, &mut |term| found |= terms.construct(term) == Construct::NamedIndividual));
    found
}

/// The plain classes to which the core gives just themselves and the subsumers of their parents, with those parents.
fn plain_parents(ontology: &Ontology, axioms: &[AxiomId], el: &Classification) -> Map<Concept, Concept> {
    let (index, classified) = (&el.prover.saturation.index, el.classified());
    let concepts = |(class, parent)| index.concept_of(class).zip(index.concept_of(parent));
    let adds_only_itself = |&(class, parent): &(Concept, Concept)| {
        !classified.is_unsatisfiable(class) && classified.rank(class) == classified.rank(parent) + 1
    };
    plain_classes(ontology, axioms).into_iter().filter_map(concepts).filter(adds_only_itself).collect()
}

impl Complete {
    pub fn new(ontology: &Ontology, axioms: &[AxiomId], questions: &[Term], budget: Budget) -> Self {
        let allowance = u64::from(budget.cases) * WORK_PER_CASE + axioms.len() as u64 * WORK_PER_AXIOM;
        let solver = Solver::new(ontology, axioms, questions, allowance);
        let all = solver.flaws().iter().map(|&(axiom, term)| Flaw { axiom: Some(axiom), term });
        let (ignored, mut flaws): (Vec<Flaw>, Vec<Flaw>) = all.partition(|&flaw| is_ignored(ontology, flaw));
        let dormant = set_aside(ontology, &|| axioms.to_vec(), &mut flaws);
        let is_rule =
            |flaw: &mut Flaw| flaw.axiom.is_some_and(|id| ontology.axiom(id).construct == Construct::DLSafeRule);
        let idle = if solver.has_named_individuals() { Vec::new() } else { flaws.extract_if(.., is_rule).collect() };
        Self {
            solver,
            allowance,
            flaws,
            ignored,
            dormant,
            idle,
            placed: Map::default(),
            gains: Map::default(),
            sharers: Map::default(),
            failures: 0,
        }
    }

    /// The flaws that a question about these two must reckon with, if they are in its module.
    pub fn flaws_for(&self, terms: &Terms, specific: Term, general: Term) -> Vec<Flaw> {
        let idle = self.idle.iter().filter(|_| has_individual(terms, &[specific, general]));
        woken(terms, &self.dormant, &[specific], general)
            .into_iter()
            .chain(self.flaws.iter().chain(idle).copied())
            .collect()
    }

    /// The solver, with its whole allowance for each search.
    pub fn rested(&mut self) -> &mut Solver {
        self.solver.allow(self.allowance);
        &mut self.solver
    }

    /// The verdict but for the flaws of the axioms. The goal must fit the solver.
    pub fn decide(&mut self, terms: &Terms, Goal { specific, general }: Goal) -> Verdict {
        match self.rested().is_satisfiable(terms, &[specific], &[general]) {
            (Answer::No, _) => Verdict::Yes,
            (answer, flaw) => {
                let flaw = flaw.map(|term| Obstacle::Beyond(Flaw { axiom: None, term: Some(term) }));
                Verdict::no_unless(flaw.into_iter().chain(doubt(answer, Some(specific))).collect())
            }
        }
    }

    /// For those of `specifics` that are individuals: whether each is in `general`, where that is quickly seen for many.
    pub fn screen(&mut self, terms: &Terms, specifics: &[Term], general: Term) -> Vec<Option<bool>> {
        self.rested().screen_members(terms, specifics, general)
    }

    /// The named classes above an expression, given some of them. With owl:Nothing where it is unsatisfiable.
    pub fn subsumers(&mut self, terms: &Terms, class: Term, mut known: Vec<Term>) -> (Vec<Term>, Vec<Obstacle>) {
        let found = self.rested().subsumers(terms, class, &known);
        known.extend(found.more.into_iter().chain((found.answer == Answer::No).then_some(Term::NOTHING)));
        let flaw = found.flaw.map(|term| Obstacle::Beyond(Flaw { axiom: None, term: Some(term) }));
        (known, flaw.into_iter().chain(doubt(found.answer, Some(class))).collect())
    }

    /// Gives each class the subsumers that the core could not find. Each comes after those above it.
    pub fn classify(
        &mut self,
        ontology: &Ontology,
        axioms: &[AxiomId],
        el: &mut Classification,
        progress: &mut dyn FnMut(usize, usize),
    ) {
        if self.solver.consistency() != Answer::No {
            self.place(&ontology.terms, el, Concept::TOP);
        }
        if self.solver.consistency() == Answer::No {
            el.prover.inconsistent = true;
            return;
        }
        let mut classes: Vec<Concept> = el.classes.iter().copied().filter(|&class| class != Concept::TOP).collect();
        classes.sort_by_cached_key(|&class| el.classified().rank(class));
        let (parents, mut heads, mut reported) = (plain_parents(ontology, axioms, el), Map::default(), 0);
        for (done, class) in classes.iter().copied().enumerate() {
            if self.solver.spent() > reported + PROGRESS_STEP {
                reported = self.solver.spent();
                progress(done, classes.len());
            }
            if parents.get(&class).is_none_or(|&parent| !self.place_under(el, class, parent, &mut heads)) {
                self.place(&ontology.terms, el, class);
            }
        }
        // Where a search was cut short, a class may still lack what was proved later of a class above it.
        while self.failures > 0 && classes.iter().filter(|&&class| self.inherit(el, class, Vec::new())).count() > 0 {}
        progress(classes.len(), classes.len());
    }

    /// Gives a plain class the subsumers of its parent, without reading them, and tells whether it could. `heads` has, for
    /// each that was placed so, the nearest class above it that was not.
    fn place_under(
        &mut self,
        el: &mut Classification,
        class: Concept,
        parent: Concept,
        heads: &mut Map<Concept, Concept>,
    ) -> bool {
        let head = heads.get(&parent).copied().unwrap_or(parent);
        let gains = self.gains.get(&head).map_or(&[][..], Vec::as_slice);
        if !matches!(self.placed.get(&parent), Some(None)) || gains.contains(&class) {
            return false;
        }
        if !gains.is_empty() {
            el.put_under(class, parent);
        }
        heads.insert(class, head);
        self.placed.insert(class, None);
        true
    }

    /// Completes the subsumers of a class or an individual, once.
    pub fn place(&mut self, terms: &Terms, el: &mut Classification, concept: Concept) {
        if self.placed.contains_key(&concept) || self.place_as_same(el, concept) {
            return;
        }
        self.inherit(el, concept, Vec::new());
        let (name, mut open) = (el.prover.saturation.index.name(concept), None);
        if let Some(name) = name.filter(|_| !el.classified().is_unsatisfiable(concept)) {
            let known = el.names(el.classified().named_subsumers(concept));
            self.solver.allow(if self.failures < PATIENCE { self.allowance } else { self.allowance / 100 });
            let found = self.solver.subsumers(terms, name, &known);
            let more = if found.answer == Answer::No { vec![Concept::BOTTOM] } else { el.concepts(&found.more) };
            if !more.is_empty() {
                self.inherit(el, concept, more);
            }
            self.failures += usize::from(found.answer == Answer::OutOfBudget);
            open = doubt(found.answer, Some(name));
        }
        self.placed.insert(concept, open);
    }

    /// Gives an individual what one with the very same set has gained, without reading the set, and tells whether there is one.
    fn place_as_same(&mut self, el: &mut Classification, concept: Concept) -> bool {
        let (saturation, set) = (&el.prover.saturation, el.classified().subsumers(concept));
        if !saturation.index.is_individual(concept) || !saturation.store.is_large(set) {
            return false;
        }
        let first = *self.sharers.entry(saturation.store.trimmed(set)).or_insert(concept);
        let Some(open) = self.placed.get(&first).cloned() else { return false };
        el.extend(concept, self.gains.get(&first).map_or(&[], Vec::as_slice));
        self.placed.insert(concept, open);
        true
    }

    /// Gives it `more`, and all that lies above its subsumers. Tells whether it lacked any.
    fn inherit(&mut self, el: &mut Classification, concept: Concept, mut more: Vec<Concept>) -> bool {
        let classified = el.classified();
        if self.gains.is_empty() && more.is_empty() || classified.is_unsatisfiable(concept) {
            return false;
        }
        let above = more
            .iter()
            .filter(|&&it| it != Concept::BOTTOM)
            .flat_map(|&it| classified.named_subsumers(it))
            .collect::<Vec<_>>();
        more.extend(above);
        more.extend(classified.named_subsumers(concept).filter_map(|it| self.gains.get(&it)).flatten());
        if !more.is_empty() {
            let mut seen: Set<Concept> = classified.named_subsumers(concept).collect();
            more.retain(|&it| seen.insert(it));
            el.extend(concept, &more);
            self.gains.entry(concept).or_default().extend(&more);
        }
        !more.is_empty()
    }

    /// Of a class or an individual that has been placed.
    pub fn open(&self, concept: Concept) -> Option<&Obstacle> {
        self.placed.get(&concept)?.as_ref()
    }

    /// Why consistency, or the place of a class, is open, flaws aside.
    pub fn doubts(&mut self, el: &Classification) -> Vec<Obstacle> {
        match doubt(self.solver.consistency(), None) {
            Some(everything) => vec![everything],
            None => [Concept::TOP].iter().chain(&el.classes).filter_map(|&class| self.open(class)).cloned().collect(),
        }
    }
}

/// A solver of its own for each problem.
pub struct Search;

impl Procedure for Search {
    fn decide(&self, Problem { ontology, axioms, goal, budget }: Problem) -> Verdict {
        let mut complete = Complete::new(ontology, axioms, &[goal.specific, goal.general], budget);
        let flaws = complete.flaws_for(&ontology.terms, goal.specific, goal.general);
        complete.decide(&ontology.terms, goal).despite(flaws.into_iter().map(Obstacle::Beyond))
    }

    fn counter_model(&self, Problem { ontology, axioms, goal, budget }: Problem) -> Option<CounterModel> {
        let Complete { solver, dormant, .. } = Complete::new(ontology, axioms, &[goal.specific, goal.general], budget);
        let model = solver.model(ontology, axioms, goal.specific, goal.general).ok()?;
        let kind = match model {
            Model { is_checked: true, .. } => ModelKind::Checked,
            _ if model.blocked.is_empty() => ModelKind::Unchecked,
            _ => ModelKind::Blocked,
        };
        let elements = elements(&ontology.terms, model);
        // The value that stands for one of an unknown datatype is not of that datatype.
        let is_dormant = |property: Term| dormant.iter().any(|it| it.property == property);
        (!elements.iter().flat_map(|it| &it.values).any(|it| is_dormant(it.0)))
            .then_some(CounterModel { elements, kind })
    }
}

/// The first element, and those that links connect to it, nearest first.
fn elements(terms: &Terms, Model { interpretation, blocked, .. }: Model) -> Vec<Element> {
    let mut all = vec![Element::default(); interpretation.size];
    let mut neighbours = vec![Vec::new(); interpretation.size];
    for (&property, pairs) in interpretation.links.iter().filter(|it| !it.0.is_built_in()) {
        for &(from, to) in pairs {
            all[from].links.push((property, to));
            neighbours[from].push(to);
            neighbours[to].push(from);
        }
    }
    for (element, like) in blocked {
        all[element].repeats = Some(like);
        neighbours[element].push(like);
    }
    interpretation
        .classes
        .iter()
        .for_each(|(&class, members)| members.iter().for_each(|&it| all[it].classes.push(class)));
    interpretation
        .values
        .into_iter()
        .for_each(|(element, property, value)| all[element].values.push((property, value)));
    let named = interpretation.individuals.iter().filter(|it| terms.construct(*it.0) == Construct::NamedIndividual);
    named.for_each(|(&individual, &element)| all[element].individuals.push(individual));

    let (mut order, mut places) = (vec![0], Map::from_iter([(0, 0)]));
    let mut next = 0;
    while let Some(&element) = order.get(next) {
        neighbours[element].sort_unstable();
        for &neighbour in &neighbours[element] {
            if *places.entry(neighbour).or_insert(order.len()) == order.len() {
                order.push(neighbour);
            }
        }
        next += 1;
    }
    let renumbered = |at: usize| {
        let mut element = std::mem::take(&mut all[at]);
        element.links.iter_mut().map(|link| &mut link.1).chain(&mut element.repeats).for_each(|to| *to = places[to]);
        element.links.sort_unstable();
        element
    };
    order.into_iter().map(renumbered).collect()
}
