//! Whether some concepts can have a member together.
//!
//! Without nominals, that does not depend on the individuals of a consistent ontology. With them, the search goes on from
//! a model of the individuals, and builds theirs anew, or [some](crate::islands), only where that model's choices are in the way.

use crate::compile::{Compiled, Flaw, Link, compile, mentions_top};
use crate::concepts::{Concept, Expression};
use crate::islands::{Islands, Reached};
use crate::tableau::graph::NodeId;
use crate::tableau::reasons::Reason;
use crate::tableau::{Outcome, Shared, Step, Stop, Tableau};
use crate::translate::{Names, Side};
use elver_model::{AxiomId, Construct, Ontology, Term, Terms};
use elver_support::hash::{Map, Set};

/// A way to compile is tried with the allowance divided by this.
const TRIAL: i64 = 100;
/// So many choices at every node are worth lazy unfolding, if that leaves none.
const MANY_UNIONS: usize = 4;
/// So many searches are made on islands, each with those that the searches before it have come upon.
const ISLAND_ROUNDS: usize = 4;

/// Whether there is a model.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Answer {
    Yes,
    No,
    /// Data values or built-ins that could not be worked out stand in the way.
    Doubtful,
    OutOfBudget,
}

/// The named classes of a member in one model, each with whether it is in them in every model.
pub type Label = Vec<(Concept, bool)>;

pub struct Solver {
    pub(crate) shared: Shared,
    pub(crate) names: Names,
    pub(crate) links: Vec<Link>,
    flaws: Vec<Flaw>,
    /// Whether the axioms, or the questions that it was made for, have the top property.
    has_top: bool,
    /// See [`Compiled`].
    pub(crate) unfolded: Vec<Concept>,
    flags: Set<Term>,
    pub(crate) consistency: Option<Answer>,
    /// With no individuals; with a model of them; and with only what is certain of them, made when it is first needed.
    bare: Tableau,
    pub(crate) model: Tableau,
    certain: Option<Tableau>,
    /// Of `model`.
    islands: Option<Islands>,
    /// The labels of those nodes of `model` that others are merged into. Each has a nominal for each of those.
    merged_labels: Map<NodeId, Label>,
    /// An atom of which no axiom speaks.
    pub(crate) marker: Option<Concept>,
    /// The work that `model` took.
    pub(crate) model_work: i64,
    /// How many individuals have had candidates to test, and what screening all of them has settled since.
    pub(crate) tested: usize,
    pub(crate) screened: Map<(Concept, Concept), bool>,
    /// The work that one search may take.
    pub(crate) allowance: i64,
    spent: u64,
}

impl Solver {
    /// It is fit for questions about the `questions`, and for many others: see [`Self::fits`].
    ///
    /// Where there are many choices at every node, or they make even one model hard to find, it tries lazy unfolding.
    pub fn new(ontology: &Ontology, axioms: &[AxiomId], questions: &[Term], allowance: u64) -> Self {
        let mut solver = Self::compiled(ontology, axioms, questions, allowance, false);
        let unions = solver.global_unions();
        let is_hard = unions > 1 && !solver.settles_quickly();
        if is_hard || unions >= MANY_UNIONS {
            let mut lazy = Self::compiled(ontology, axioms, questions, allowance, true);
            if !lazy.unfolded.is_empty() && (is_hard || lazy.global_unions() == 0) && lazy.settles_quickly() {
                return lazy;
            }
        }
        solver
    }

    fn global_unions(&self) -> usize {
        let rules = &self.shared.rules;
        let is_union = |&&it: &&Concept| it.is_negated() && matches!(rules.concepts.expression(it), Expression::And(_));
        rules.global.iter().filter(is_union).count()
    }

    /// [`Self::new`] with no choice: definitions are unfolded lazily, or they are not.
    pub fn compiled(
        ontology: &Ontology,
        axioms: &[AxiomId],
        questions: &[Term],
        allowance: u64,
        unfolds: bool,
    ) -> Self {
        let Compiled { rules, names, program, links, flaws, has_top, has_nominals, unfolded, flags } =
            compile(ontology, axioms, questions, unfolds);
        let (bare, model, certain) = Default::default();
        let (shared, allowance) =
            (Shared::new(rules, program, has_nominals), allowance.min(i64::MAX as u64 / 2) as i64);
        Self {
            shared,
            names,
            links,
            flaws,
            has_top,
            unfolded,
            flags,
            consistency: None,
            bare,
            model,
            certain,
            islands: None,
            merged_labels: Map::default(),
            marker: None,
            model_work: 0,
            tested: 0,
            screened: Map::default(),
            allowance,
            spent: 0,
        }
    }

    fn settles_quickly(&mut self) -> bool {
        let whole = self.allowance;
        self.allowance /= TRIAL;
        self.consistency = Some(self.consistency()).filter(|&answer| answer != Answer::OutOfBudget);
        self.allowance = whole;
        self.consistency.is_some()
    }

    /// A label, with the classes that its node may be in although it lacks them.
    fn label(&self, tableau: &mut Tableau, node: NodeId) -> Label {
        let (node, why) = tableau.survivor(node);
        let classes = tableau.graph[node].label.iter().filter(|fact| self.shared.rules.of(fact.concept).is_class);
        let classes = classes.map(|fact| (fact.concept, why == Reason::NONE && fact.reason == Reason::NONE));
        let is_open = |&&class: &&Concept| [class, !class].iter().all(|&it| tableau.graph[node].has(it).is_none());
        classes.chain(self.unfolded.iter().filter(is_open).map(|&class| (class, false))).collect()
    }

    /// Adds a root with these concepts to one of the tableaux, searches, and leaves that as it was.
    fn attempt(&mut self, which: fn(&mut Self) -> &mut Tableau, concepts: &[Concept]) -> (Outcome, Label) {
        let mut tableau = std::mem::take(which(self));
        let mark = tableau.mark();
        let found = self.search_with_root(&mut tableau, Ok(()), concepts);
        tableau.roll_back(mark);
        *which(self) = tableau;
        found
    }

    /// A search beside just the islands that it comes upon. `None` where those are too many.
    fn attempt_on_islands(&mut self, concepts: &[Concept]) -> Option<(Outcome, Label)> {
        self.islands.as_mut()?.list(self.names.individuals.iter().map(|it| it.1), &self.links, &self.shared);
        let mut reached = Reached::default();
        for _ in 0..ISLAND_ROUNDS {
            reached.are_few(self.names.individuals.len()).then_some(())?;
            let mut tableau = Tableau::default();
            let start = reached.populate(&mut tableau, &mut self.shared);
            let found = self.search_with_root(&mut tableau, start, concepts);
            let has_model = matches!(found.0, Outcome::Model | Outcome::Doubtful);
            if !has_model || !self.islands.as_ref()?.reach(&mut reached, &tableau.graph, &self.shared) {
                return Some(found);
            }
        }
        None
    }

    /// The label is that of a new root with these concepts. `start` is how what came before it went.
    fn search_with_root(&mut self, tableau: &mut Tableau, start: Step, concepts: &[Concept]) -> (Outcome, Label) {
        let (root, shared) = (NodeId(tableau.graph.len()), &mut self.shared);
        tableau.subject = Some(root);
        let start = start
            .and_then(|()| tableau.add_node(shared, None, 0, Reason::NONE))
            .and_then(|_| concepts.iter().try_for_each(|&concept| tableau.add(shared, root, concept, Reason::NONE)));
        let outcome = tableau.search(shared, start);
        if outcome == Outcome::Model {
            tableau.remember(shared, root.0);
        }
        let has_label = matches!(outcome, Outcome::Model | Outcome::Doubtful);
        (outcome, if has_label { self.label(tableau, root) } else { Label::new() })
    }

    /// The axioms that it uses only in part. What it refutes is refuted all the same.
    pub fn flaws(&self) -> &[Flaw] {
        &self.flaws
    }

    /// Sets the work that one search may take.
    pub fn allow(&mut self, allowance: u64) {
        self.allowance = allowance.min(i64::MAX as u64 / 2) as i64;
    }

    pub fn has_named_individuals(&self) -> bool {
        !self.shared.program.named.is_empty()
    }

    /// The work of all searches so far.
    pub fn spent(&self) -> u64 {
        self.spent
    }

    /// Whether it can be asked about these expressions: they bring neither the top property, nor that of a flag, nor an
    /// individual to which rules would apply.
    pub fn fits(&self, terms: &Terms, questions: &[Term]) -> bool {
        let (has_rules, mut is_new) = (!self.shared.program.rules.is_empty(), false);
        for &question in questions {
            terms.walk(question, &mut |term| {
                is_new |= has_rules
                    && terms.construct(term) == Construct::NamedIndividual
                    && !self.names.concepts.contains_key(&term);
                is_new |= self.flags.contains(&term);
            });
        }
        !is_new && (self.has_top || !mentions_top(terms, questions))
    }

    /// Runs some work within the allowance.
    pub(crate) fn metered<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        self.shared.budget = self.allowance;
        let result = work(self);
        self.spent += (self.allowance - self.shared.budget) as u64;
        result
    }

    /// Its first node is nothing in particular.
    pub(crate) fn populate(&mut self) -> (Tableau, Step) {
        let (mut tableau, individuals) =
            (Tableau::default(), self.names.individuals.iter().map(|it| it.1).collect::<Vec<_>>());
        // The domain is not empty.
        let start = tableau.add_node(&mut self.shared, None, 0, Reason::NONE);
        let different = self.shared.program.different.clone();
        let start = start.and_then(|_| tableau.populate(&mut self.shared, &individuals, &different, &self.links));
        (tableau, start)
    }

    /// Whether the axioms have a model.
    pub fn consistency(&mut self) -> Answer {
        if let Some(known) = self.consistency {
            return known;
        }
        let answer = self.metered(|solver| {
            let (mut model, start) = solver.populate();
            let outcome = model.search(&mut solver.shared, start);
            if outcome == Outcome::Model {
                model.remember(&mut solver.shared, 0);
                solver.islands = Islands::new(&model.graph, &solver.shared);
            }
            (solver.model, solver.model_work) = (model, solver.allowance - solver.shared.budget);
            answer(outcome)
        });
        *self.consistency.insert(answer)
    }

    /// Whether one thing can be in all of `inside` and in none of `outside`, which must [fit](Self::fits). The term is the
    /// part of them, if any, that is not understood.
    pub fn is_satisfiable(&mut self, terms: &Terms, inside: &[Term], outside: &[Term]) -> (Answer, Option<Term>) {
        let (concepts, has_nominals, flaw) = self.pose(terms, inside, outside);
        (self.test(&concepts, has_nominals).0, flaw)
    }

    /// The concepts of a question, whether it has nominals, and its flaw. Its own names are forgotten, since its terms may be.
    pub(crate) fn pose(
        &mut self,
        terms: &Terms,
        inside: &[Term],
        outside: &[Term],
    ) -> (Vec<Concept>, bool, Option<Term>) {
        let (names, rules) = (&mut self.names, &mut self.shared.rules);
        let mark = names.begin_question();
        let mut concepts: Vec<Concept> = inside.iter().map(|&it| names.class(rules, terms, it, Side::Holds)).collect();
        concepts.extend(outside.iter().map(|&it| !names.class(rules, terms, it, Side::Fails)));
        names.end_question(mark);
        (concepts, names.has_nominals, names.flaw.take())
    }

    pub(crate) fn test(&mut self, concepts: &[Concept], has_nominals: bool) -> (Answer, Label) {
        let consistency = self.consistency();
        if consistency == Answer::No {
            return (Answer::No, Label::new());
        }
        let (outcome, label) = self.metered(|solver| {
            if !has_nominals && !solver.shared.has_nominals {
                return solver.attempt(|it| &mut it.bare, concepts);
            }
            let first = (consistency != Answer::OutOfBudget).then(|| solver.attempt(|it| &mut it.model, concepts));
            let first = first.filter(|it| it.0 != Outcome::NotFromHere);
            first.or_else(|| solver.attempt_on_islands(concepts)).unwrap_or_else(|| {
                let (certain, start) = solver.certain.take().map_or_else(|| solver.populate(), |it| (it, Ok(())));
                match start {
                    Ok(()) => {
                        solver.certain = Some(certain);
                        solver.attempt(|it| it.certain.get_or_insert_default(), concepts)
                    }
                    Err(Stop::Clash(_)) => (Outcome::NoModel, Label::new()),
                    Err(Stop::OutOfBudget) => (Outcome::OutOfBudget, Label::new()),
                }
            })
        });
        (if outcome == Outcome::Model { consistency } else { answer(outcome) }, label)
    }

    /// The classes of an individual in the model of them all.
    pub(crate) fn label_in_model(&mut self, nominal: Concept) -> Option<Label> {
        let home = (self.consistency() == Answer::Yes).then(|| self.model.graph.home(nominal))??;
        let mut model = std::mem::take(&mut self.model);
        let (node, why) = model.survivor(home);
        let mut label = self.merged_labels.get(&node).cloned().unwrap_or_else(|| self.label(&mut model, node));
        if node != home {
            self.merged_labels.entry(node).or_insert_with(|| label.clone());
        }
        label.iter_mut().for_each(|(_, is_certain)| *is_certain &= why == Reason::NONE);
        self.model = model;
        Some(label)
    }
}

pub(crate) fn answer(outcome: Outcome) -> Answer {
    match outcome {
        Outcome::Model => Answer::Yes,
        Outcome::NoModel => Answer::No,
        Outcome::Doubtful => Answer::Doubtful,
        Outcome::OutOfBudget | Outcome::NotFromHere => Answer::OutOfBudget,
    }
}
