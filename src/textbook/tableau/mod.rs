//! The tableau for ALC as it is taught: a TBox and an ABox, lazy unfolding, and subset blocking.
//!
//! `problem` puts the axioms and the question into negation normal form, and `search` applies the rules.

mod problem;
mod search;

pub use problem::{Asked, Problem};
pub use search::{ASSERTION_LIMIT, Assertion, End, FORK_LIMIT, Individual, Outcome, Rule, Tableau, Tree};
