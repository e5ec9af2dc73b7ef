//! The public API: methods that take text and give IRIs.

#[cfg(feature = "formats")]
mod convert;
mod describe;
mod diff;
mod edits;
mod entity;
mod explain;
#[cfg(feature = "horned-owl")]
mod horned;
mod input;
#[cfg(all(feature = "formats", any(test, all(target_arch = "wasm32", feature = "bindings"))))]
pub(crate) mod lessons;
mod listing;
mod numbers;
mod options;
#[cfg(test)]
mod properties;
mod questions;
mod release;
mod results;
mod save;
mod select;
#[cfg(any(test, all(target_arch = "wasm32", feature = "bindings")))]
mod textbook;
mod validate;
mod write;

#[cfg(feature = "formats")]
pub use convert::{Conversion, convert, convert_with_report};
pub use diff::{Diff, Shift};
pub use entity::*;
pub use explain::{Element, ElementLink, ElementValue, ExplainOptions, Explanation, RootCause, Step};
pub(crate) use input::read;
pub use input::{Input, Source};
pub use numbers::{Bounds, Check, Interval};
pub use options::{Options, Order, SearchOptions, SelectOptions};
pub use release::{Member, Release};
pub use results::*;
#[cfg(any(test, all(target_arch = "wasm32", feature = "bindings")))]
pub(crate) use textbook::lesson;
pub(crate) use validate::report;
pub use validate::{ByProfile, Report};
pub use write::{Selection, WriteOptions};

use crate::classified::{Classified, Languages, Lookups};
use crate::explain::KeptTriggers;
use crate::query::Index;
use crate::snapshot::Saved;
use elver_model::Ontology;
use elver_support::diagnostic::Error;
use std::fmt;
use std::sync::Mutex;

/// A classified ontology, which answers questions and takes edits.
///
/// A class or an axiom is written in any of Elver's own syntaxes. A name is a full IRI, a prefixed name, a local name, an
/// OBO id or a `'label'`. Lists of names are sorted full IRIs, and hold what is proved. Where
/// [`status`](Self::status) says complete they lack nothing, and a call that cannot ensure that fails with `undecided`.
///
/// Threads may ask questions at once. Those about expressions take turns at the reasoner's working space. Navigating by
/// names, labels, describing and searching need none, once the first such call has built their tables.
///
/// An inconsistent ontology entails everything, so logical questions about one fail with the code `inconsistent`.
///
/// ```
/// let axioms = "
/// Child EquivalentTo Patient and hasAge some integer[< 6]
/// Toddler SubClassOf Patient and hasAge value 2
/// ";
/// let reasoner = elver::Reasoner::load(axioms, &Default::default())?;
/// assert_eq!(reasoner.parents("Toddler")?, ["Child"]);
/// assert_eq!(reasoner.subsumes("Child", "Patient and hasAge value 7")?, Some(false));
/// assert_eq!(reasoner.parents("Todler").unwrap_err().code(), "unknown-name");
/// # Ok::<(), elver::Error>(())
/// ```
pub struct Reasoner {
    pub(crate) classified: Classified,
    options: Options,
    index: Index,
    /// Filled by the first explanation. It is locked before the working space.
    triggers: Mutex<KeptTriggers>,
}

/// Promised in the manual.
const _: fn(Reasoner) -> Box<dyn Send + Sync> = |reasoner| Box::new(reasoner);

impl fmt::Debug for Reasoner {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Reasoner").field("options", &self.options).finish_non_exhaustive()
    }
}

impl Reasoner {
    /// Reads and classifies the input, or opens a [snapshot](Self::save).
    pub fn load<'a>(input: impl Into<Input<'a>>, options: &Options) -> Result<Self, Error> {
        Ok(Self::new(read(input.into(), options)?, options.clone(), &mut |_, _| {}))
    }

    /// As [`Self::load`], for a caller that will ask about nothing but the hierarchy.
    pub(crate) fn for_hierarchy(input: Input, options: &Options) -> Result<Self, Error> {
        Ok(Self::new(input::read_with(input, options.read_options(true))?, options.clone(), &mut |_, _| {}))
    }

    pub(crate) fn new(mut ontology: Ontology, mut options: Options, progress: &mut dyn FnMut(usize, usize)) -> Self {
        let Saved { settings, findings, words, rows } = Saved::take_from(&mut ontology);
        // What a smaller budget left open is worth another try. What a larger one found needs as much again after an edit.
        let findings = findings.filter(|it| it.complete || options.case_limit <= settings.case_limit);
        options.case_limit = options.case_limit.max(settings.case_limit);
        options
            .prefixes
            .splice(..0, settings.prefixes.into_iter().filter(|it| !options.prefixes.contains(it)).collect::<Vec<_>>());
        if options.languages.is_empty() {
            options.languages = settings.languages;
        }
        // A name that a part lacks may be one that the whole has axioms about.
        let lookups = Lookups::new(options.prefixes.clone(), options.allow_unknown_names && ontology.scope.is_none());
        let (index, languages) =
            (Index::with_rows(rows.filter(|_| findings.is_some())), Languages::new(&options.languages));
        let mut classified = Classified::new(ontology, lookups, languages, options.budget(), findings, progress);
        classified.packed_words = words.into();
        Self { classified, options, index, triggers: Mutex::default() }
    }
}
