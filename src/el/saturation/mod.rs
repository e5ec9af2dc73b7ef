//! Applies the rules on one thread: `schedule` says when, `partners` finds their premises, `marks` holds the subsumers
//! of the running context and `store` those of all others.
//!
//! Each concept can be the root of a *context*, which holds its subsumers. A context *includes* the contexts of its
//! told superclasses and of its existentials: it takes over their subsumers and does not fire those concepts' rules
//! again. The context of an existential *follows* its target, and holds what that link implies. Contexts are run one
//! at a time, what they need first; where a cycle prevents that, growth reaches the dependents as messages.
//!
//! Between public calls every context that has been run is closed under the rules, and no message is waiting.

mod cases;
mod coherence;
pub(crate) mod context;
mod depth;
mod edit;
mod evaluate;
mod inhabitants;
mod marks;
mod members;
mod messages;
mod parking;
mod partners;
mod run;
mod schedule;
mod state;
mod store;
pub(crate) mod values;

pub use cases::{Alternative, Cases, Obstacle};
pub use evaluate::Evaluator;
pub use state::{Mark, Saturation};
pub use store::{Segment, Store, summary};
