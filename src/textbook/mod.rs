//! Reasoning as it is taught. For EL: axioms in normal form, and a few rules applied until nothing is new. For ALC: `tableau`.
//!
//! It is written to be read, not to be fast, and shares no reasoning with the engine, which the tests hold against it.
//! The same ontology always gives the same output.

mod normal_form;
mod rules;
#[cfg(feature = "formats")]
pub mod tableau;

pub use normal_form::{NormalAxiom, Normalization, normalize};
pub use rules::{Application, saturate};

use elver_support::diagnostic::{Diagnostic, Error};

/// The most axioms in normal form.
const AXIOM_LIMIT: usize = 2_000;
/// The most rule applications.
const STEP_LIMIT: usize = 100_000;

fn too_large(limit: usize, what: &str) -> Error {
    let message = format!("the textbook calculus is for small examples, and this one needs more than {limit} {what}");
    Diagnostic::error("too-large", message).help("take a part of the ontology, or classify it instead").into()
}
