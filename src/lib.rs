//! An OWL 2 EL reasoner that understands numbers.

mod diagnostic;
mod model;

pub use diagnostic::{Diagnostic, Error, Position, Severity};
