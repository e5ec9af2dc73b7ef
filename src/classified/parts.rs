//! The parts of the result, and a question's access to them.
//!
//! Each part is built on first use, and dropped or extended by an edit. Once built it is read without a lock. The one
//! lock is the decider's, for the saturation's working space: a question takes it when it first needs that, and keeps it.

use super::graph::Steps;
use super::labels::Languages;
use super::lookups::Lookups;
use super::wording::describe_classification;
use super::words::Words;
use crate::decide::{Budget, Decider};
use elver_el::taxonomy::Taxonomy;
use elver_model::{Ontology, Shared, Term};
use elver_support::diagnostic::{Diagnostic, Error};
use elver_support::hash::Map;
use std::sync::{Arc, Mutex, MutexGuard, OnceLock};

pub(super) const SPOILT: &str = "an earlier question panicked halfway through the working space";

/// What the classification found. An edit drops it all.
#[derive(Default)]
pub struct Findings {
    pub consistent: Option<bool>,
    /// Whether nothing can be missing from the hierarchy.
    pub complete: bool,
    /// A set, without owl:Nothing. None of an inconsistent ontology.
    pub unsatisfiable: Vec<Term>,
    /// Whether the types of individuals are known without a search, which takes the working space.
    pub(super) has_all_types: bool,
    /// Of object properties, and of data properties.
    pub(super) properties: [OnceLock<Map<Term, Vec<Term>>>; 2],
    pub(super) diagnostics: OnceLock<Vec<Diagnostic>>,
    pub(super) taxonomy: OnceLock<Taxonomy>,
    types: OnceLock<Map<Term, Vec<u32>>>,
    /// For the sets of properties that `via` had last.
    pub(super) steps: Mutex<Vec<Arc<Steps>>>,
}

impl Findings {
    pub(super) fn new(decider: &Decider) -> Self {
        let mut unsatisfiable = decider.el.unsatisfiable();
        unsatisfiable.sort_unstable();
        Self {
            consistent: decider.consistent(),
            complete: decider.complete(),
            unsatisfiable,
            has_all_types: decider.left_open().is_none(),
            ..Self::default()
        }
    }

    /// Whether it is owl:Nothing, or a named class that is known to be unsatisfiable.
    pub fn is_empty(&self, class: Term) -> bool {
        class == Term::NOTHING || self.unsatisfiable.binary_search(&class).is_ok()
    }
}

pub struct Classified {
    pub ontology: Shared,
    pub findings: Findings,
    pub lookups: Lookups,
    pub languages: Languages,
    pub(super) words: OnceLock<Words>,
    pub(super) decider: Mutex<Decider>,
}

impl Classified {
    pub fn new(
        mut ontology: Ontology,
        mut lookups: Lookups,
        languages: Languages,
        budget: Budget,
        progress: &mut dyn FnMut(usize, usize),
    ) -> Self {
        ontology.settle();
        lookups.catch_up(&ontology);
        let decider = Decider::new(&ontology, None, budget, progress);
        let (ontology, findings) = (Shared::new(ontology), Findings::new(&decider));
        Self { ontology, findings, lookups, languages, words: OnceLock::new(), decider: decider.into() }
    }

    pub fn question(&self) -> Question<'_> {
        Question { ontology: self.ontology.scratch(), classified: self, decider: None }
    }

    /// Runs a question, and once more where the decider had to start afresh for it.
    pub fn asking<T>(&self, mut ask: impl FnMut(&mut Question) -> Result<T, Error>) -> Result<T, Error> {
        loop {
            let mut question = self.question();
            let answer = ask(&mut question);
            if !question.decider.is_some_and(|mut decider| decider.recover(&self.ontology)) {
                return answer;
            }
        }
    }

    /// [`Self::asking`], for a question that only a consistent ontology can answer usefully.
    pub fn reasoning<T>(&self, question: impl FnMut(&mut Question) -> Result<T, Error>) -> Result<T, Error> {
        self.require_consistent()?;
        self.asking(question)
    }

    pub fn require_consistent(&self) -> Result<(), Error> {
        if self.findings.consistent != Some(false) {
            return Ok(());
        }
        let error = Diagnostic::error("inconsistent", "the ontology is inconsistent, so it entails everything");
        Err(error.help("to see why, explain `owl:Thing SubClassOf owl:Nothing`").into())
    }
}

pub struct Question<'a> {
    /// A scratch layer, for the terms and axioms that the question makes.
    pub ontology: Ontology,
    pub classified: &'a Classified,
    decider: Option<MutexGuard<'a, Decider>>,
}

impl<'a> Question<'a> {
    /// Waits for the working space, unless this question has it.
    pub fn decider(&mut self) -> (&mut Decider, &mut Ontology) {
        (self.decider.get_or_insert_with(|| self.classified.decider.lock().expect(SPOILT)), &mut self.ontology)
    }

    /// Takes the working space if it is free. What it answers at once is not worth a part that spans the whole ontology,
    /// but waiting for it is worse.
    pub(super) fn is_busy(&mut self) -> bool {
        self.decider = self.decider.take().or_else(|| self.classified.decider.try_lock().ok());
        self.decider.is_none()
    }

    /// The lock is always taken before the cell, so that no two questions wait for each other.
    fn part<T>(&mut self, cell: &'a OnceLock<T>, build: impl FnOnce(&mut Decider) -> T) -> &'a T {
        cell.get().unwrap_or_else(|| {
            let decider = self.decider().0;
            cell.get_or_init(|| build(decider))
        })
    }

    /// Empty for an inconsistent ontology.
    pub fn taxonomy(&mut self) -> &'a Taxonomy {
        self.part(&self.classified.findings.taxonomy, |decider| decider.el.taxonomy())
    }

    /// For each individual, the nodes of its direct types.
    pub fn direct_types(&mut self) -> &'a Map<Term, Vec<u32>> {
        let (taxonomy, classified) = (self.taxonomy(), self.classified);
        self.part(&classified.findings.types, |Decider { el, .. }| {
            let individuals = el.individuals.clone();
            let types = el.names(individuals.clone()).into_iter().zip(individuals).map(|(name, individual)| {
                let types = el.most_specific(&el.names(el.classified().named_subsumers(individual)));
                (name, types.into_iter().filter_map(|class| taxonomy.node_of(class)).collect())
            });
            types.collect()
        })
    }

    /// Why the hierarchy may be incomplete, the ontology's gaps aside.
    pub fn diagnostics(&mut self) -> &'a [Diagnostic] {
        let Classified { ontology, findings, .. } = self.classified;
        self.part(&findings.diagnostics, |decider| describe_classification(ontology, decider)).as_slice()
    }
}
