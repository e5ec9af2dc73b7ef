//! From what a user gives to the model: decodes a text, tells its syntax, and hands it to that syntax's reader.
//!
//! A [`Loader`] turns documents into an ontology. [`read_class`] and [`read_axioms`] read questions and edits against one.

mod decode;
mod detect;
mod loader;
mod question;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;

#[cfg(all(target_arch = "wasm32", feature = "bindings"))]
pub use detect::detect;
pub use loader::{Loader, import_gaps};
pub use question::{read_axioms, read_class};
