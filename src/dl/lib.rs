//! The complete procedure: SROIQ with OWL 2's datatypes, keys and DL-safe rules.
//!
//! Axioms become concepts (`translate`, `compile`) and then rules (`absorb`, `paths`). The `tableau` searches for a model,
//! and is all that proves anything. The `sketch` builds, without search, the parts of models that need none.

mod absorb;
mod classify;
mod compile;
mod concepts;
mod data;
mod definitions;
mod ends;
mod interpretation;
mod islands;
mod model;
mod paths;
mod program;
mod property_values;
mod roles;
mod rules;
mod screen;
mod sketch;
mod solver;
mod tableau;
mod translate;

pub use classify::Subsumers;
pub use compile::Flaw;
pub use interpretation::{Interpretation, Semantics};
pub use model::Model;
pub use solver::{Answer, Solver};
