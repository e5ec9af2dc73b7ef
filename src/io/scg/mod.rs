//! SNOMED CT's compositional grammar, as questions, edits and documents.
//!
//! An expression is a class. As an axiom it defines a new class, which is named after it; `A === B` and `A <<< B`
//! say what they show. Terms between pipes are ignored.

mod documents;
mod outline;
mod parser;

pub use documents::ExpressionReader;
pub use outline::{Refined, WrittenAttribute};
pub use parser::{is_unnamed_subclass, number, read_axioms, read_class, read_outline};
