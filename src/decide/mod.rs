//! Every logical question, and which procedure gets it.
//!
//! `Yes` is always proved. `No` is given only where nothing is in the way: no gap in the input, no flawed axiom in the
//! question's module, no case left open.

mod anonymous;
mod bounds;
mod check;
mod complete;
mod conditions;
mod decider;
mod entailment;
mod goals;
mod missing;
mod placing;
mod plain;
mod polynomial;
mod procedure;
mod properties;
mod relevance;
mod roots;
mod routing;
mod verdict;
mod vicinity;

pub use anonymous::roll_up;
pub use bounds::Possible;
pub use check::Outcome;
pub use complete::Complete;
pub use decider::Decider;
pub use elver_el::driver::Element;
pub use goals::{Goal, goals, simplify};
pub use placing::Place;
pub use procedure::{Budget, CounterModel, ModelKind};
pub use routing::follows_from;
pub use verdict::{Obstacle, Verdict};
