//! A classified ontology as bytes and back, whole or in part. docs/snapshots.md has the format.
//!
//! `io` stores the model. The sections here hold only what can be worked out from that, so a reader that finds one
//! missing, or of another version, works it out again.

mod findings;
mod part;
mod sections;

pub use part::{cut, without_removed};
pub use sections::{Saved, Settings, save};
