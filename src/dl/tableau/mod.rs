//! The search for a model: a completion graph that grows by the rules, with a choice wherever they leave one.
//!
//! Every choice is between a thing and its opposite. A clash names the choices on which it depends; the search goes back
//! to the latest of those, and takes the opposite as a fact that depends on the rest.

mod blocking;
mod choices;
mod counting;
mod firing;
pub mod graph;
mod keys;
mod matching;
mod propagation;
pub mod reasons;
mod search;
mod state;

pub use state::{Outcome, Shared, Step, Stop, Tableau};
