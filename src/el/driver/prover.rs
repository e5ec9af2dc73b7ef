//! A saturation, with the steps that complete it for one context at a time: the hypothesis that the context has a
//! member, and reasoning by cases.

use super::chain_ranges::chain_range_flaws;
use super::dormant::{Dormant, set_aside, woken};
use super::flaws::is_ignored;
use super::islands::Islands;
use crate::index::{Concept, Flaw, Index, flag};
use crate::saturation::{Cases, Obstacle, Saturation, summary};
use elver_model::{AxiomId, Ontology, Term};
use elver_support::hash::Set;

/// The alternatives of earlier contexts serve later ones until they have taken this many concepts.
const MOST_CASE_CONCEPTS: usize = 100_000;
/// After this many contexts have used up their budget, the others get a hundredth: many hard ones must not add up.
const PATIENCE: usize = 16;
/// How many individuals' choices are combined at most.
const MOST_CHOSEN: usize = 32;

/// Why subsumers may be missing although every axiom is used.
#[derive(Clone, Debug)]
pub enum Doubt {
    Cases(Obstacle),
    Key(AxiomId),
}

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
    /// How many cases may be tried for one class or question.
    pub case_limit: u32,
    pub inconsistent: bool,
    /// What may hide a fact about an individual, or an inconsistency, and so bears on every answer.
    pub doubt: Option<Doubt>,
    /// The axioms that the rules capture only in part.
    pub flaws: Vec<Flaw>,
    /// Those that would be among them, had the user not chosen to ignore them.
    pub ignored: Vec<Flaw>,
    pub dormant: Vec<Dormant>,
    /// Where set, a split stops in the first case that lacks this concept, and leaves its assumptions in force.
    pub refuting: Option<Concept>,
    /// Whether the choices of some individuals constrain those of others.
    is_entangled: bool,
    /// Where some are `OPEN`: which individuals can bear on each other, unless all can.
    islands: Option<Islands>,
    /// Whether ⊤ or some individual is `OPEN`.
    pub(super) has_open: bool,
    has_split: bool,
    failures: usize,
}

impl Prover {
    /// The index must be finished.
    pub fn new(index: Index, case_limit: u32) -> Self {
        let saturation = Saturation::new(index, case_limit);
        Self {
            saturation,
            case_limit,
            inconsistent: false,
            doubt: None,
            flaws: Vec::new(),
            ignored: Vec::new(),
            dormant: Vec::new(),
            refuting: None,
            islands: None,
            is_entangled: false,
            has_open: false,
            has_split: false,
            failures: 0,
        }
    }

    /// One that can tell whether each of `specifics` lies under `general`, whatever those are. Gives their concepts.
    pub fn posing(
        ontology: &Ontology,
        axioms: &[AxiomId],
        case_limit: u32,
        specifics: &[Term],
        general: Term,
    ) -> (Self, Vec<Concept>, Concept) {
        let mut index = Index::new(ontology, axioms);
        let concepts = specifics.iter().map(|&specific| index.pose(&ontology.terms, specific, true)).collect();
        let above = index.pose(&ontology.terms, general, false);
        let mut prover = Self::new(index.finish(), case_limit);
        prover.populate(ontology, &|| axioms.to_vec(), &mut |_, _| {});
        prover.flaws.extend(woken(&ontology.terms, &prover.dormant, specifics, general));
        (prover, concepts, above)
    }

    /// Settles ⊤ and the individuals, and with them consistency. `found` gets what cases add to them. `axioms` lists those
    /// of the index, and is seldom called.
    pub fn populate(
        &mut self,
        ontology: &Ontology,
        axioms: &dyn Fn() -> Vec<AxiomId>,
        found: &mut dyn FnMut(Concept, &[Concept]),
    ) {
        self.saturation.populate();
        self.inconsistent = self.saturation.has_clash();
        (self.doubt, self.failures) = (self.saturation.doubtful_key().map(Doubt::Key), 0);
        // With a budget, another procedure takes these axioms, and only what that one misses can be ignored.
        let is_ignored = |flaw: &&Flaw| self.case_limit == 0 && is_ignored(ontology, **flaw);
        (self.ignored, self.flaws) = self.saturation.index.flaws.iter().partition(is_ignored);
        self.dormant = set_aside(ontology, axioms, &mut self.flaws);
        if self.inconsistent {
            return;
        }
        self.flaws.extend(chain_range_flaws(ontology, &mut self.saturation));
        (self.is_entangled, self.has_split) = (false, false);
        let open = self.open_individuals();
        self.has_open = !open.is_empty();
        self.islands = self.has_open.then(|| Islands::new(ontology, &axioms())).flatten();
        let mut decisions = self.decide_all(&open);
        if self.has_split && decisions.iter().all(|decision| decision.doubt.is_none()) {
            self.is_entangled = true;
            decisions = self.decide_all(&open);
        }
        for (root, decision) in open.iter().zip(decisions) {
            self.inconsistent |= decision.more.contains(&Concept::BOTTOM);
            self.doubt = self.doubt.take().or(decision.doubt);
            found(*root, &decision.more);
        }
    }

    /// Whether the saturation has all the context's subsumers as it stands.
    pub fn is_settled(&self, concept: Concept) -> bool {
        self.saturation.has(concept, summary::BOTTOM)
            || self.saturation.is_harmless(concept) && !self.saturation.has(concept, summary::OPEN)
    }

    /// Leaves the saturation as it was, but for saturating the contexts.
    pub fn decide_all(&mut self, concepts: &[Concept]) -> Vec<Decision> {
        if concepts.is_empty() { Vec::new() } else { self.decide_some(concepts) }
    }

    #[inline(never)]
    fn decide_some(&mut self, concepts: &[Concept]) -> Vec<Decision> {
        let sets: Vec<_> = concepts.iter().map(|&concept| self.saturation.saturate(concept)).collect();
        let known = self.saturation.index.flags.len();
        let (mut mark, mut shared) = (self.saturation.mark(), Cases::default());
        let is_certain = |concept| self.saturation.is_harmless(concept) || self.saturation.context(concept).inhabited;
        let (certain, others): (Vec<usize>, Vec<usize>) = (0..concepts.len()).partition(|&at| is_certain(concepts[at]));
        let mut decisions: Vec<Decision> = concepts.iter().map(|_| Decision::default()).collect();
        let mut note = |saturation: &mut Saturation, at: usize, mut decision: Decision| {
            decision.more.retain(|concept| concept.index() < known);
            saturation.keep_new(sets[at], &mut decision.more);
            decision.more.shrink_to_fit();
            decisions[at] = decision;
        };
        for at in certain {
            shared.brief = self.may_be_brief(concepts[at]).then_some(concepts[at]);
            let decision = self.decide(concepts[at], &mut shared);
            note(&mut self.saturation, at, decision);
            if self.saturation.index.flags.len() > known + MOST_CASE_CONCEPTS {
                self.saturation.roll_back(mark);
                (mark, shared) = (self.saturation.mark(), Cases::default());
            }
        }
        if others.len() > 1 {
            self.saturation.park_uninhabited();
        }
        for at in others {
            let hypothesis = self.saturation.mark();
            self.saturation.assume_member(concepts[at]);
            let decision = self.decide(concepts[at], &mut Cases::default());
            self.saturation.roll_back(hypothesis);
            note(&mut self.saturation, at, decision);
        }
        self.saturation.roll_back(mark);
        decisions
    }

    /// Whether some of the context's alternatives may go unseen. Seeing all of an individual's shows that its choices leave
    /// the others free. That is plain where only assertions name individuals, and it links to nothing open.
    fn may_be_brief(&mut self, concept: Concept) -> bool {
        let saturation = &mut self.saturation;
        let is_class = saturation.nominals(saturation.subsumers(concept)).next().is_none();
        match self.islands {
            _ if concept == Concept::TOP => false,
            Some(_) => is_class || saturation.open_links(concept).is_empty(),
            None => is_class && !self.has_open,
        }
    }

    /// All the subsumers of a context whose hypothesis, if it needs one, is made. A mark must be held.
    pub fn decide(&mut self, concept: Concept, cases: &mut Cases) -> Decision {
        let limit = self.case_limit;
        cases.budget = if self.failures < PATIENCE { limit } else { limit.min(64).max(limit / 100) };
        let decision = self.decide_jointly(concept, cases, &mut Vec::new());
        self.failures += usize::from(decision.doubt.is_some() && cases.budget == 0);
        decision
    }

    /// ⊤ and the individuals, as far as they are `OPEN`.
    fn open_individuals(&self) -> Vec<Concept> {
        if !self.saturation.store.has_had_open() {
            return Vec::new();
        }
        let all = [Concept::TOP].iter().chain(&self.saturation.index.individuals).copied();
        all.filter(|&root| self.saturation.has(root, summary::OPEN)).collect()
    }

    /// Those of the open individuals whose choices can bear on a context: all, or those on the islands that it reaches.
    fn open_individuals_near(&mut self, concept: Concept) -> Vec<Concept> {
        let mut open = self.open_individuals();
        // A counter-model needs a choice for every individual, and a question may bring the top property.
        let is_global = self.refuting.is_some() || self.saturation.index.uses_top_property;
        let Some(islands) = self.islands.as_ref().filter(|_| !is_global) else { return open };
        let (saturation, mut near) = (&mut self.saturation, Set::default());
        let (mut todo, mut seen) = (vec![concept], Set::from_iter([concept]));
        while let Some(context) = todo.pop() {
            let set = saturation.saturate(context);
            near.extend(saturation.nominals(set).map(|it| islands.of(&saturation.index, it)));
            if !saturation.index.is_individual(context) {
                todo.extend(saturation.stated_links(set).map(|(.., target)| target).filter(|&it| seen.insert(it)));
            }
        }
        open.retain(|&it| it == Concept::TOP || near.contains(&islands.of(&saturation.index, it)));
        open
    }

    /// With the individuals too, wherever their own choices may have become narrower. `chosen` have made theirs.
    fn decide_jointly(&mut self, concept: Concept, cases: &mut Cases, chosen: &mut Vec<Concept>) -> Decision {
        if self.saturation.has_clash() || self.saturation.has(concept, summary::BOTTOM) {
            return Decision::unsatisfiable();
        }
        let mut decision = Decision { more: Vec::new(), doubt: self.saturation.doubtful_key().map(Doubt::Key) };
        let is_joint = self.is_entangled && self.doubt.is_none() || self.saturation.has_changed_individuals();
        let others = if is_joint { self.open_individuals_near(concept) } else { Vec::new() };
        for root in [concept].into_iter().chain(others.into_iter().filter(|&other| other != concept)) {
            let is_open = self.saturation.has(root, summary::OPEN);
            let (common, obstacle) = match is_open {
                true => cases.decide(&mut self.saturation, root),
                false => (Some(self.saturation.store.concepts(self.saturation.subsumers(root)).collect()), None),
            };
            let Some(common) = common else { return Decision::unsatisfiable() };
            if root == concept {
                decision.more = common;
            }
            let Some(obstacle) = obstacle else { continue };
            let individual = obstacle.individual.filter(|it| chosen.len() < MOST_CHOSEN && !chosen.contains(it));
            if let Some(better) = individual.and_then(|individual| self.split(individual, concept, cases, chosen)) {
                return better;
            }
            decision.doubt = decision.doubt.or(Some(Doubt::Cases(obstacle)));
            break;
        }
        decision
    }

    /// Makes an individual's choice for all links to it at once, each way in turn. `None` if any way stays in doubt.
    fn split(
        &mut self,
        individual: Concept,
        concept: Concept,
        cases: &mut Cases,
        chosen: &mut Vec<Concept>,
    ) -> Option<Decision> {
        self.has_split = true;
        let mut common: Option<Vec<Concept>> = None;
        for alternative in cases.alternatives(individual).to_vec() {
            cases.spend()?;
            let (mark, mut within) = (self.saturation.mark(), Cases::with_budget(cases.budget));
            let is_contained = self.saturation.assume_fact(individual, &alternative);
            chosen.push(individual);
            let Decision { more, doubt } = self.decide_jointly(concept, &mut within, chosen);
            chosen.pop();
            let is_possible = !more.contains(&Concept::BOTTOM);
            let is_exact = doubt.is_none() && (is_contained || !is_possible);
            if is_possible && is_exact && self.refuting.is_some_and(|general| !more.contains(&general)) {
                *cases = within;
                return Some(Decision { more, doubt });
            }
            cases.budget = within.budget;
            self.saturation.roll_back(mark);
            is_exact.then_some(())?;
            if is_possible {
                let (known, has): (_, Set<Concept>) =
                    (self.saturation.index.flags.len(), more.iter().copied().collect());
                common.get_or_insert(more).retain(|it| it.index() < known && has.contains(it));
            }
        }
        Some(common.map_or_else(Decision::unsatisfiable, |more| Decision { more, doubt: None }))
    }

    /// The named classes above a context, with owl:Nothing where it is unsatisfiable.
    pub fn subsumer_names(&mut self, concept: Concept) -> (Vec<Term>, Option<Doubt>) {
        let Decision { more, doubt } = self.decide_all(&[concept]).swap_remove(0);
        let Saturation { index, store, .. } = &self.saturation;
        let all = store.named(self.saturation.subsumers(concept)).chain(more);
        (all.filter(|&it| index.has(it, flag::NAMED)).filter_map(|it| index.name(it)).collect(), doubt)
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
