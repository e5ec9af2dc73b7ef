//! Sets of concepts: the Expression Constraint Language over the classification, and the concept model on top of it.
//!
//! ECL is a closed-world query over the hierarchy, the rows of the normal forms, and a release's tables.

mod concept_model;
mod concepts;
mod covering;
mod descriptions;
mod evaluator;
mod filters;
mod found;
mod graph;
mod index;
mod members;
mod normalising;
mod patterns;
mod posing;
mod refinement;
mod rows;
mod selection;
mod sifting;
mod walks;

pub use concept_model::check_expression;
pub use graph::Graph;
pub use index::{Index, Selected};
pub use members::matching_members;
pub use rows::ROWS_VERSION;
pub use selection::{matches, named_in, parse, select};
