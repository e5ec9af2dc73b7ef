//! The tables that constraints are evaluated over. Each is built on first use, and an edit drops them all.

use super::found::Found;
use super::graph::Graph;
use super::normalising::normalise;
use super::rows::Rows;
use crate::classified::Question;
use elver_model::Term;
use elver_support::diagnostic::Error;
use elver_support::packing::Unpacker;
use elver_support::sections::Section;
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

/// A form has a few lists, and asks for one of them again at each keystroke and page.
const RECENT: usize = 8;

/// Those of one call, or none for the reasoner's.
type Languages = Option<Vec<String>>;

/// The concepts of a constraint.
pub struct Selected {
    pub(super) text: String,
    pub found: Found,
    /// Whether a missing subsumption could take members away.
    pub(super) is_provisional: bool,
    /// Their `Iri`s by label, for the languages that were last asked for.
    by_label: Mutex<Option<(Languages, Arc<Vec<Term>>)>>,
}

/// What these hold is whole at every moment, so a panic elsewhere does not spoil it.
fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Selected {
    pub fn by_label(&self, languages: &Languages, sort: impl FnOnce() -> Vec<Term>) -> Arc<Vec<Term>> {
        let mut kept = locked(&self.by_label);
        kept.take_if(|kept| kept.0 != *languages);
        kept.get_or_insert_with(|| (languages.clone(), sort().into())).1.clone()
    }
}

#[derive(Default)]
pub struct Index {
    graph: OnceLock<Graph>,
    rows: OnceLock<Rows>,
    /// A snapshot's rows, until they are needed.
    packed_rows: Mutex<Option<Section>>,
    /// The latest last.
    recent: Mutex<Vec<Arc<Selected>>>,
}

impl Index {
    pub fn with_rows(packed_rows: Option<Section>) -> Self {
        Self { packed_rows: packed_rows.into(), ..Self::default() }
    }

    /// It is made outside its cell, so that no question waits for the cell while it has the working space.
    pub fn graph(&self, question: &mut Question) -> &Graph {
        self.graph.get().unwrap_or_else(|| {
            let graph = Graph::new(question);
            self.graph.get_or_init(|| graph)
        })
    }

    pub fn rows(&self, question: &mut Question) -> Result<&Rows, Error> {
        if let Some(rows) = self.rows.get() {
            return Ok(rows);
        }
        let (graph, section) = (self.graph(question), locked(&self.packed_rows).take());
        let saved =
            section.and_then(|section| Unpacker::whole(&section, |it| Rows::unpack(it, graph, &question.ontology)));
        let rows = saved.map_or_else(|| normalise(question, graph), Ok)?;
        Ok(self.rows.get_or_init(|| rows))
    }

    pub(super) fn recall(&self, text: &str) -> Option<Arc<Selected>> {
        let mut recent = locked(&self.recent);
        let at = recent.iter().position(|it| it.text == text)?;
        let selected = recent.remove(at);
        recent.push(selected.clone());
        Some(selected)
    }

    pub(super) fn remember(&self, text: &str, found: Found, is_provisional: bool) -> Arc<Selected> {
        let selected = Arc::new(Selected { text: text.to_owned(), found, is_provisional, by_label: Mutex::default() });
        let mut recent = locked(&self.recent);
        if recent.len() == RECENT {
            recent.remove(0);
        }
        recent.push(selected.clone());
        selected
    }
}
