//! Text to model and back: decoding, detection, and the readers and writers of Elver's own syntaxes.
//!
//! A [`Loader`] turns documents into an ontology. [`read_class`] and [`read_axioms`] read questions and edits against
//! one. A [`Writer`] turns terms and axioms into text that these read back.

mod checks;
pub(crate) mod cursor;
mod decode;
mod detect;
mod functional;
mod loader;
mod names;
mod prefixes;
mod question;
mod readable;
mod readers;
mod scan;
mod sorts;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;
mod writer;

pub use crate::model::Numbers;
pub use checks::{logical_literal, remark, too_deep};
pub use loader::{Loader, import_gaps};
pub use names::{Names, Resolver, WrittenName, nearest};
pub use question::{read_axioms, read_class};
pub use readers::DocumentReader;
pub use writer::Writer;

#[cfg(all(target_arch = "wasm32", feature = "bindings"))]
pub use detect::detect;
#[cfg(any(feature = "formats", all(target_arch = "wasm32", feature = "bindings")))]
pub use readers::syntax_named;
#[cfg(feature = "rf2")]
pub use {checks::language, functional::FunctionalReader};
#[cfg(feature = "formats")]
pub use {
    checks::{bind_variable, coefficient, non_linear, without_plain_literal},
    prefixes::spellable as spellable_prefixes,
    sorts::describe,
};

use crate::diagnostic::Diagnostic;

/// The error is boxed so that a reader's results fit in registers and its frames stay small.
pub type Parsed<T> = Result<T, Box<Diagnostic>>;

#[derive(Clone, Debug, Default)]
pub struct ReadOptions {
    /// Overrides detection for documents.
    pub syntax: Option<String>,
    /// For texts that do not declare them. A prefix may end in its colon.
    pub prefixes: Vec<(String, String)>,
    pub numbers: Numbers,
}

impl From<Box<Diagnostic>> for crate::diagnostic::Error {
    fn from(cause: Box<Diagnostic>) -> Self {
        (*cause).into()
    }
}
