//! The subsumers of every named class and individual, kept up through edits.

use super::prover::{Doubt, Prover};
use crate::index::{Concept, Index, flag};
use crate::saturation::{Segment, summary};
use crate::taxonomy::{Classified, Reducer, Taxonomy};
use elver_model::{AxiomId, Construct, Ontology, Term};
use elver_support::hash::{Map, Set};
use elver_support::strides;

/// Progress is reported once for this many classes.
const PROGRESS_STEP: usize = 8192;

pub struct Classification {
    pub prover: Prover,
    /// The named classes and the named individuals of the live axioms.
    pub classes: Vec<Concept>,
    pub individuals: Vec<Concept>,
    /// The classes whose subsumers may be incomplete for a reason of their own, in order.
    pub undecided: Vec<(Concept, Doubt)>,
    refined: Map<Concept, Segment>,
    /// The saturation's weight when it was made. Edits abandon memory, which starting afresh gives back.
    fresh_weight: usize,
    reducer: Reducer,
    /// The classes and individuals that edits have left without a mention. They are not kept saturated.
    dropped: Set<Concept>,
}

impl Classification {
    /// Of these logical axioms and declarations.
    pub fn new(
        ontology: &Ontology,
        axioms: &[AxiomId],
        case_limit: u32,
        progress: &mut dyn FnMut(usize, usize),
    ) -> Self {
        let prover = Prover::new(Index::new(ontology, axioms).finish_in_order(), case_limit);
        let (classes, individuals, undecided, refined, fresh_weight, reducer, dropped) = Default::default();
        let mut new = Self { prover, classes, individuals, undecided, refined, fresh_weight, reducer, dropped };
        let is_logical = |&id: &AxiomId| ontology.axiom(id).construct.is_logical_axiom();
        new.classify(ontology, &|| axioms.iter().copied().filter(is_logical).collect(), progress);
        new.fresh_weight = new.prover.saturation.weight();
        new
    }

    /// Runs whatever contexts have not been run, and completes those that need it.
    fn classify(
        &mut self,
        ontology: &Ontology,
        axioms: &dyn Fn() -> Vec<AxiomId>,
        progress: &mut dyn FnMut(usize, usize),
    ) {
        let index = &self.prover.saturation.index;
        self.classes = strides::filter_map(&index.classes, |class| self.is_classified(class).then_some(class));
        let named = index.individuals.iter().copied().filter(|&individual| index.is_named_individual(individual));
        self.individuals = named.filter(|&individual| self.is_classified(individual)).collect();
        self.refined.clear();
        self.undecided.clear();

        let mut refinements = Vec::new();
        self.prover.populate(ontology, axioms, &mut |root, more| refinements.push((root, more.to_vec())));
        if self.prover.inconsistent {
            return;
        }
        let mut unsettled = Vec::new();
        for (done, classes) in self.classes.chunks(PROGRESS_STEP).enumerate() {
            progress(done * PROGRESS_STEP, self.classes.len());
            self.prover.saturation.saturate_each(classes, |saturation, class| {
                if saturation.members_matter() || saturation.has(class, summary::OPEN) {
                    unsettled.push(class);
                }
            });
        }
        self.prover.saturation.find_harmless();
        unsettled.retain(|&class| !self.prover.is_settled(class));
        unsettled.sort_unstable();
        for (&class, decision) in unsettled.iter().zip(self.prover.decide_all(&unsettled)) {
            self.undecided.extend(decision.doubt.map(|doubt| (class, doubt)));
            refinements.push((class, decision.more));
        }
        self.refine(refinements);
        progress(self.classes.len(), self.classes.len());
    }

    fn refine(&mut self, mut refinements: Vec<(Concept, Vec<Concept>)>) {
        for (root, more) in &mut refinements {
            more.retain(|&concept| self.prover.saturation.index.has(concept, flag::NAMED));
            self.extend(*root, more);
        }
        if self.undecided.is_empty() && self.prover.doubt.is_none() {
            return;
        }
        // Where cases were cut short, a class may still lack what they proved of its superclasses.
        for (root, _) in refinements {
            let classified = self.classified();
            let mut todo: Vec<Concept> = classified.named_subsumers(root).collect();
            let (mut seen, mut more): (Set<Concept>, _) = (todo.iter().copied().collect(), Vec::new());
            while let Some(class) = todo.pop() {
                if self.refined.contains_key(&class) || more.contains(&class) {
                    let start = more.len();
                    more.extend(classified.named_subsumers(class).filter(|&above| seen.insert(above)));
                    todo.extend(&more[start..]);
                }
            }
            self.extend(root, &more);
        }
    }

    /// Gives a class or an individual named subsumers that it lacks. They hold until the next edit.
    pub fn extend(&mut self, root: Concept, more: &[Concept]) {
        if !more.is_empty() {
            let set = self.classified().subsumers(root);
            self.refined.insert(root, self.prover.saturation.extend(set, root, more));
        }
    }

    /// Makes the subsumers of a class itself and those of `parent`, which must lack it. They hold until the next edit.
    pub fn put_under(&mut self, class: Concept, parent: Concept) {
        let set = self.classified().subsumers(parent);
        self.refined.insert(class, self.prover.saturation.extend(set, class, &[class]));
    }

    #[inline]
    pub fn is_classified(&self, concept: Concept) -> bool {
        concept != Concept::BOTTOM && (self.dropped.is_empty() || !self.dropped.contains(&concept))
    }

    pub fn classified(&self) -> Classified<'_> {
        Classified { saturation: &self.prover.saturation, refined: &self.refined }
    }

    pub fn names(&self, concepts: impl IntoIterator<Item = Concept>) -> Vec<Term> {
        concepts.into_iter().filter_map(|concept| self.prover.saturation.index.name(concept)).collect()
    }

    pub fn concepts(&self, names: &[Term]) -> Vec<Concept> {
        names.iter().filter_map(|&name| self.prover.saturation.index.concept_of(name)).collect()
    }

    /// Without owl:Nothing. None of an inconsistent ontology.
    pub fn unsatisfiable(&self) -> Vec<Term> {
        let classified = self.classified();
        let possible = !self.prover.inconsistent && self.prover.saturation.store.has_had_bottom();
        let classes = if possible { &self.classes[..] } else { &[] };
        self.names(strides::filter_map(classes, |class| classified.is_unsatisfiable(class).then_some(class)))
    }

    /// Empty for an inconsistent ontology.
    pub fn taxonomy(&self) -> Taxonomy {
        if self.prover.inconsistent { Taxonomy::empty() } else { Taxonomy::new(self.classified(), &self.classes) }
    }

    /// With every class that is equivalent to one of them.
    pub fn most_specific(&mut self, classes: &[Term]) -> Vec<Term> {
        let classified = Classified { saturation: &self.prover.saturation, refined: &self.refined };
        for class in self.concepts(classes) {
            self.reducer.offer(class, classified.rank(class));
        }
        let mut found = Vec::new();
        self.reducer.reduce(classified, |class| found.extend(classified.equivalents(class)));
        self.names(found)
    }

    /// Follows an edit that the ontology already has. Where it says no, the classification must be made afresh.
    pub fn edit(&mut self, ontology: &Ontology, added: &[AxiomId], removed: &[AxiomId]) -> bool {
        let saturation = &mut self.prover.saturation;
        let is_lean = saturation.weight() < self.fresh_weight + self.fresh_weight / 2 + 4096;
        is_lean && saturation.edit(ontology, added, removed) && {
            if !removed.is_empty() || !self.dropped.is_empty() {
                let index = &saturation.index;
                let is_dropped =
                    |it| it != Concept::TOP && index.name(it).is_none_or(|name| ontology.mention_count(name) == 0);
                let dropped = [&index.classes, &index.individuals]
                    .map(|all| strides::filter_map(all, |it| is_dropped(it).then_some(it)));
                self.dropped = dropped.into_iter().flatten().collect();
            }
            self.classify(ontology, &|| ontology.select(Construct::is_logical_axiom), &mut |_, _| {});
            self.undecided.is_empty() && self.prover.doubt.is_none()
        }
    }
}
