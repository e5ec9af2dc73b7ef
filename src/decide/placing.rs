//! Where a class expression sits among the named classes and individuals. A list holds what is proved.
//!
//! Each step adds to `gaps` what may be missing from its list for a reason of the question's own.

use super::complete::Complete;
use super::decider::Decider;
use super::goals::{goal, simplify};
use super::polynomial::obstacles;
use super::verdict::{Obstacle, Verdict};
use elver_el::driver::Prover;
use elver_el::index::Concept;
use elver_model::{Construct, Ontology, Term};
use elver_support::hash::Set;

type Gaps = Vec<Obstacle>;

/// Where a satisfiable expression sits among the named classes.
pub struct Place {
    pub equivalents: Vec<Term>,
    /// The strict ones.
    pub ancestors: Vec<Term>,
    /// One of either kind that has no other below it.
    pub lowest: Term,
}

impl Decider {
    /// Whether the goal is proved. Only the first reasons why one is left open are kept.
    fn is_proved(&mut self, ontology: &mut Ontology, specific: Term, general: Term, gaps: &mut Gaps) -> bool {
        match self.holds(ontology, goal(specific, general)) {
            Verdict::Unknown(obstacles) if gaps.is_empty() => *gaps = obstacles,
            verdict => return verdict.is_yes(),
        }
        false
    }

    /// `None` where it is unsatisfiable.
    pub fn place(&mut self, ontology: &mut Ontology, class: Term, gaps: &mut Gaps) -> Option<Place> {
        let mut ancestors = self.named_subsumers(ontology, class, gaps)?;
        let classified = self.el.classified();
        // An equivalent class has all the others above it, and so the greatest rank.
        let lowest = *ancestors.iter().max_by_key(|&&ancestor| classified.rank(ancestor))?;
        let (rank, mut equivalents) = (classified.rank(lowest), self.el.names(classified.equivalents(lowest)));
        let lowest = equivalents[0];
        if equivalents.contains(&class) || self.is_proved(ontology, lowest, class, gaps) {
            ancestors.retain(|&ancestor| self.el.classified().rank(ancestor) < rank);
        } else {
            equivalents.clear();
        }
        Some(Place { equivalents, ancestors: self.el.names(ancestors), lowest })
    }

    pub fn types(&mut self, ontology: &mut Ontology, individual: Term, gaps: &mut Gaps) -> Vec<Term> {
        let class = ontology.terms.just(individual);
        let types = self.named_subsumers(ontology, class, gaps);
        self.el.names(types.unwrap_or_default())
    }

    /// Among the live classes, and with owl:Thing. `None` where the expression is unsatisfiable.
    fn named_subsumers(&mut self, ontology: &mut Ontology, class: Term, gaps: &mut Gaps) -> Option<Vec<Concept>> {
        if let Some(concept) = self.el.known(&ontology.terms, class) {
            self.realise(ontology, &[concept], gaps);
            let classified = self.el.classified();
            return (!classified.is_unsatisfiable(concept)).then(|| classified.named_subsumers(concept).collect());
        }
        self.el.prover.rest();
        let mut common: Option<Vec<Concept>> = None;
        for alternative in simplify(&mut ontology.terms, goal(class, Term::THING)) {
            let (names, own) = self.subsumer_names(ontology, alternative.specific);
            if !names.contains(&Term::NOTHING) {
                gaps.extend(own);
                let found: Set<Concept> =
                    self.el.concepts(&names).into_iter().filter(|&it| self.el.is_classified(it)).collect();
                common.get_or_insert_with(|| found.iter().copied().collect()).retain(|it| found.contains(it));
            }
        }
        common
    }

    /// Completes the types of individuals, which loading leaves to the core.
    fn realise(&mut self, ontology: &Ontology, concepts: &[Concept], gaps: &mut Gaps) {
        let Some(dl) = &mut self.dl else { return };
        concepts.iter().for_each(|&concept| dl.place(&ontology.terms, &mut self.el, concept));
        gaps.extend(concepts.iter().find_map(|&concept| dl.open(concept)).cloned());
    }

    fn with_solver<T>(
        &mut self,
        ontology: &Ontology,
        specifics: &[Term],
        general: Term,
        job: impl FnOnce(&mut Complete) -> T,
    ) -> T {
        let mut own = self.own_solver(ontology, specifics, general);
        job(own.as_mut().or(self.dl.as_mut()).expect("one of the two solvers is fit"))
    }

    fn subsumer_names(&mut self, ontology: &Ontology, class: Term) -> (Vec<Term>, Gaps) {
        let (known, gaps) = match self.dl {
            Some(_) => (vec![Term::THING], Vec::new()),
            None => self.core_subsumers(ontology, class),
        };
        if self.budget.cases == 0 || self.dl.is_none() && gaps.is_empty() {
            return (known, gaps);
        }
        self.with_solver(ontology, &[class], Term::THING, |dl| {
            let (names, mut gaps) = dl.subsumers(&ontology.terms, class, known);
            gaps.extend(dl.flaws_for(&ontology.terms, class, Term::THING).into_iter().map(Obstacle::Beyond));
            (names, gaps)
        })
    }

    fn core_subsumers(&mut self, ontology: &Ontology, class: Term) -> (Vec<Term>, Gaps) {
        if let Some((names, doubt)) = self.el.read_subsumers(&ontology.terms, class) {
            return (names, doubt.into_iter().map(|doubt| Obstacle::Doubt(doubt, Some(class))).collect());
        }
        let axioms = self.bearing_on(ontology, &[class], Term::THING);
        let (mut prover, specifics, _) = Prover::posing(ontology, &axioms, self.budget.cases, &[class], Term::THING);
        let (names, doubt) = prover.subsumer_names(specifics[0]);
        (names, obstacles(&prover, doubt, class))
    }

    /// Those of some classes or individuals that are proved to lie under `general`.
    pub fn select(
        &mut self,
        ontology: &mut Ontology,
        candidates: Vec<Concept>,
        general: Term,
        gaps: &mut Gaps,
    ) -> Vec<Term> {
        let is_named = ontology.terms.construct(general) == Construct::Class;
        if is_named {
            self.realise(ontology, &candidates, gaps);
        }
        let all = self.el.names(candidates.iter().copied().filter(|_| self.dl.is_some() && !is_named));
        let (mut selected, mut unsure) = self.el.sift(&ontology.terms, candidates, general);
        if !all.is_empty() {
            // The core's "no" does not count.
            let is_selected: Set<Term> = selected.iter().copied().collect();
            unsure = all.into_iter().filter(|it| !is_selected.contains(it)).collect();
        }
        let terms = &mut ontology.terms;
        let as_class = |name| if terms.construct(name) == Construct::Class { name } else { terms.just(name) };
        let specifics: Vec<Term> = unsure.iter().copied().map(as_class).collect();
        let (mut proved, mut own) = (vec![false; unsure.len()], Vec::new());
        if self.dl.is_none() && !unsure.is_empty() {
            (proved, own) = self.select_by_core(ontology, &specifics, general);
        }
        if self.budget.cases > 0 && !unsure.is_empty() && (self.dl.is_some() || !own.is_empty()) {
            own = self.with_solver(ontology, &specifics, general, |dl| {
                let (terms, mut open) = (&ontology.terms, Vec::new());
                let screened = dl.screen(terms, &specifics, general);
                proved.iter_mut().zip(&screened).for_each(|(proved, &screened)| *proved |= screened == Some(true));
                let all = specifics.iter().zip(&mut proved).zip(screened);
                for ((&specific, proved), _) in all.filter(|((_, proved), screened)| !**proved && screened.is_none()) {
                    match dl.decide(terms, goal(specific, general)) {
                        // One is enough to make the list incomplete, and each may take the whole budget.
                        Verdict::Unknown(obstacles) if obstacles.iter().any(|it| matches!(it, Obstacle::Budget(_))) => {
                            return obstacles;
                        }
                        Verdict::Unknown(obstacles) => open = obstacles,
                        verdict => *proved = verdict.is_yes(),
                    }
                }
                open.extend(dl.flaws_for(terms, Term::THING, general).into_iter().map(Obstacle::Beyond));
                open
            });
        }
        gaps.extend(own);
        selected.extend(unsure.into_iter().zip(proved).filter(|&(_, proved)| proved).map(|(candidate, _)| candidate));
        selected
    }

    fn select_by_core(&mut self, ontology: &mut Ontology, specifics: &[Term], general: Term) -> (Vec<bool>, Gaps) {
        let (whole, mut gaps) = (goal(Term::THING, general), Vec::new());
        if self.budget.cases == 0 && simplify(&mut ontology.terms, whole) != [whole] {
            return (
                specifics.iter().map(|&specific| self.is_proved(ontology, specific, general, &mut gaps)).collect(),
                gaps,
            );
        }
        let axioms = self.goal_module(ontology, specifics, general);
        let (mut prover, concepts, above) = Prover::posing(ontology, &axioms, self.budget.cases, specifics, general);
        concepts.iter().for_each(|&concept| _ = prover.saturation.saturate(concept));
        prover.saturation.find_harmless();
        let (decisions, mut proved) = (prover.decide_all(&concepts), Vec::new());
        for ((concept, &specific), decision) in concepts.into_iter().zip(specifics).zip(decisions) {
            let is_proved = prover.proves(concept, &decision, above);
            if !is_proved && gaps.is_empty() {
                gaps = obstacles(&prover, decision.doubt, specific);
            }
            proved.push(is_proved);
        }
        (proved, gaps)
    }
}
