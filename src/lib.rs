//! An OWL 2 EL reasoner that understands numbers.

mod data;
mod diagnostic;
mod model;
mod snomed;
mod syntax;
mod values;

pub use diagnostic::{Diagnostic, Error, Position, Severity};
