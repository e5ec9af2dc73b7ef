//! An OWL 2 EL reasoner that understands numbers.

mod diagnostic;
mod model;
mod syntax;

pub use diagnostic::{Diagnostic, Error, Position, Severity};
