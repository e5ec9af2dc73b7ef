//! RF2 releases: files in, axioms and terms out.
//!
//! Files come in any order and any of them may revise another, so their rows are kept, compactly, until all are in.
//! Then each table is layered, turned into axioms and dropped.

mod axioms;
mod build;
mod completeness;
mod concepts;
mod descriptions;
mod edition;
mod fields;
mod file;
mod files;
mod hierarchy;
mod layout;
mod members;
mod metadata;
mod release;
mod rows;
mod stated;
mod table;

pub use files::Files as ReleaseReader;
pub use layout::Name;
