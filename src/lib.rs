//! An OWL 2 EL reasoner that understands numbers.

mod data;
mod diagnostic;
mod model;
mod syntax;
mod values;

pub use diagnostic::{Diagnostic, Error, Position, Severity};
