//! Model to rule tables.
//!
//! Each class expression that the axioms use becomes a [`Concept`], with the rules that its polarity calls for: a
//! *positive* one (on the right of an inclusion) is taken apart, a *negative* one is put together. A concept always
//! means exactly its expression. Where the rules capture only part of that meaning the axiom has a [`Flaw`], and all
//! that is derived still holds.

mod atoms;
mod axioms;
mod build;
mod commonness;
mod compiler;
mod concept;
mod conjunctions;
mod data;
mod expressions;
mod guarding;
mod guards;
mod numbering;
mod order;
mod questions;
mod roles;
mod rows;
mod tables;

pub use atoms::{Atom, DataIndex, Origin};
pub use concept::{Concept, Definition, Existential, Flaw, Key, LinkKind, Trigger, flag};
pub use conjunctions::Join;
pub use roles::{Chain, Role, Roles};
pub use rows::Rows;
pub use tables::{Index, IndexMark};
