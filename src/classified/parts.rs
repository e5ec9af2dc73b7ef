//! The parts of the result, and a question's access to them.
//!
//! Each part is built on first use, and dropped or extended by an edit. Once built it is read without a lock. The one
//! lock is the decider's, for the saturation's working space: a question takes it when it first needs that, and keeps it.
//!
//! A snapshot brings the parts and no decider. A question about an expression then gets one for its module, and only a
//! question that needs the whole ontology's, or an edit, classifies it again.

use super::graph::Steps;
use super::labels::Languages;
use super::lookups::Lookups;
use super::wording::describe_classification;
use super::words::Words;
use crate::decide::{Budget, Decider};
use elver_el::taxonomy::Taxonomy;
use elver_model::{Construct, Locality, Ontology, Shared, Span, Term};
use elver_support::diagnostic::{Diagnostic, Error};
use elver_support::hash::Map;
use elver_support::sections::Section;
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
    pub has_all_types: bool,
    /// Of object properties, and of data properties.
    pub(super) properties: [OnceLock<Map<Term, Vec<Term>>>; 2],
    pub(super) diagnostics: OnceLock<Vec<Diagnostic>>,
    pub(super) taxonomy: OnceLock<Taxonomy>,
    types: OnceLock<Map<Term, Vec<u32>>>,
    /// For the sets of properties that `via` had last.
    pub(super) steps: Mutex<Vec<Arc<Steps>>>,
}

/// The findings that a snapshot holds.
pub struct Restored {
    pub consistent: Option<bool>,
    pub complete: bool,
    pub unsatisfiable: Vec<Term>,
    pub diagnostics: Vec<Diagnostic>,
    pub taxonomy: Taxonomy,
    pub types: Option<Map<Term, Vec<u32>>>,
}

impl From<Restored> for Findings {
    fn from(Restored { consistent, complete, unsatisfiable, diagnostics, taxonomy, types }: Restored) -> Self {
        let (has_all_types, types) = (types.is_some(), types.map_or_else(OnceLock::new, OnceLock::from));
        let (diagnostics, taxonomy) = (diagnostics.into(), taxonomy.into());
        Self { consistent, complete, unsatisfiable, has_all_types, diagnostics, taxonomy, types, ..Self::default() }
    }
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
    /// A snapshot's, until they are needed.
    pub packed_words: Mutex<Option<Section>>,
    pub budget: Budget,
    pub(super) decider: Mutex<Option<Decider>>,
    /// For the modules of questions, while there is no decider.
    pub(super) locality: OnceLock<Locality>,
}

impl Classified {
    pub fn new(
        mut ontology: Ontology,
        mut lookups: Lookups,
        languages: Languages,
        budget: Budget,
        restored: Option<Restored>,
        progress: &mut dyn FnMut(usize, usize),
    ) -> Self {
        ontology.settle();
        lookups.catch_up(&ontology);
        let decider = restored.is_none().then(|| Decider::new(&ontology, None, budget, progress));
        let findings = restored.map(Findings::from).or(decider.as_ref().map(Findings::new)).unwrap_or_default();
        let (ontology, decider, (words, packed_words, locality)) =
            (Shared::new(ontology), decider.into(), Default::default());
        Self { ontology, findings, lookups, languages, words, packed_words, budget, decider, locality }
    }

    pub fn question(&self) -> Question<'_> {
        Question { ontology: self.ontology.scratch(), classified: self, decider: None, local: None }
    }

    /// Keeps the taxonomy. A question that needs more classifies again, as it does after a snapshot.
    #[cfg(all(target_arch = "wasm32", feature = "bindings"))]
    pub fn drop_working_space(&mut self) {
        self.question().taxonomy();
        self.decider = Mutex::default();
    }

    /// Whether nothing can be missing from the hierarchy, not even the classes outside a part's scope.
    pub fn is_whole(&self) -> bool {
        self.findings.complete && self.ontology.scope.is_none()
    }

    /// Runs a question, and once more where the decider had to start afresh for it.
    pub fn asking<T>(&self, mut ask: impl FnMut(&mut Question) -> Result<T, Error>) -> Result<T, Error> {
        loop {
            let mut question = self.question();
            let answer = ask(&mut question);
            if !question
                .decider
                .is_some_and(|mut decider| decider.as_mut().is_some_and(|it| it.recover(&self.ontology)))
            {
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
    decider: Option<MutexGuard<'a, Option<Decider>>>,
    /// Of one module, during [`Self::about`].
    local: Option<Decider>,
}

impl<'a> Question<'a> {
    /// Waits for the working space, unless this question has it.
    pub fn decider(&mut self) -> (&mut Decider, &mut Ontology) {
        let Classified { ontology, budget, decider, .. } = self.classified;
        let decider = self.local.as_mut().unwrap_or_else(|| {
            let whole = self.decider.get_or_insert_with(|| decider.lock().expect(SPOILT));
            whole.get_or_insert_with(|| Decider::new(ontology, None, *budget, &mut |_, _| {}))
        });
        (decider, &mut self.ontology)
    }

    /// Takes the working space if it is there and free. What it answers at once is not worth a part that spans the whole
    /// ontology, but waiting for it is worse.
    pub(super) fn is_busy(&mut self) -> bool {
        self.decider = self.decider.take().or_else(|| self.classified.decider.try_lock().ok());
        self.decider.take_if(|decider| decider.is_none());
        self.decider.is_none()
    }

    /// Runs a job that asks only what lies above these terms, and what holds between them.
    pub fn about<T>(&mut self, seeds: &[Term], job: impl FnOnce(&mut Self) -> T) -> T {
        let Classified { ontology, findings, budget, decider, locality, .. } = self.classified;
        let has_decider = self.decider.get_or_insert_with(|| decider.lock().expect(SPOILT)).is_some();
        if has_decider || self.local.is_some() || !findings.complete {
            return job(self);
        }
        let locality = locality.get_or_init(|| Locality::new(ontology, ontology.select(Construct::is_logical_axiom)));
        let (mut module, mut names) = (locality.module(&self.ontology, seeds), Vec::new());
        seeds.iter().for_each(|&seed| self.ontology.terms.walk(seed, &mut |term| names.push(term)));
        // A name that no axiom of the module mentions is to be classified too.
        names.retain(|&name| {
            self.ontology.terms.construct(name).is_entity() && ontology.has(name) && !name.is_built_in()
        });
        module.extend(
            names.into_iter().map(|it| self.ontology.push_axiom(Construct::Declaration, &[it], &[], Span::default())),
        );
        self.local = Some(Decider::new(&self.ontology, Some(module), *budget, &mut |_, _| {}));
        let result = job(self);
        self.local = None;
        result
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
