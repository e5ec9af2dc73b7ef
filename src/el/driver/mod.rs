//! Runs the rules: over a whole ontology, or over a few axioms for one question.

mod causes;
mod chain_ranges;
mod classification;
mod counter_model;
mod dormant;
mod flaws;
mod islands;
mod key_values;
mod property_values;
mod prover;
mod questions;

pub use causes::root_causes;
pub use classification::Classification;
pub use counter_model::{Element, counter_model};
pub use dormant::{Dormant, set_aside, woken};
pub use flaws::{gap_of, is_ignored};
pub use islands::{Islands, drop_unconnected_assertions, individuals, keeps_islands_apart};
pub use prover::{Doubt, Prover};
pub use questions::Facts;
