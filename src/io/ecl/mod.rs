//! The Expression Constraint Language 2.2, brief and long: text in, a tree out. What the tree means is `query`'s.
//!
//! Where the grammar has a concept's identifier, any name may stand that a question takes.

mod filters;
mod parser;
mod refinement;
mod scanner;
mod tree;

pub use parser::{is_constraint, parse};
pub use tree::*;
