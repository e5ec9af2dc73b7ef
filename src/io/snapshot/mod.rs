//! The model's part of a snapshot: bytes to an ontology and back. docs/snapshots.md has the format.
//!
//! It stores nothing that depends on a hash function or on how constructs are numbered. The sections that it does not
//! know are what a reasoner worked out, and pass through still packed.

mod axioms;
mod file;
mod places;
mod release;
mod remarks;
mod terms;

pub use file::{SIGNATURE, SnapshotReader, is_snapshot, section, write};
pub use remarks::{pack_diagnostics, pack_terms, unpack_diagnostics, unpack_terms};
