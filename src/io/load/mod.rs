//! From what a user gives to the model: unpacks and decodes a text, tells its syntax, and hands it to that syntax's reader.
//!
//! A [`Loader`] turns documents into an ontology. [`read_class`] and [`read_axioms`] read questions and edits against one.

#[cfg(feature = "formats")]
mod catalog;
mod decode;
mod detect;
mod documents;
#[cfg(feature = "formats")]
mod foreign;
mod gzip;
mod loader;
pub mod mismatches;
mod question;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;
#[cfg(feature = "rf2")]
mod zip;

#[cfg(feature = "formats")]
pub use catalog::Catalogs;
#[cfg(feature = "rf2")]
pub use detect::is_rf2_file;
#[cfg(feature = "horned-owl")]
pub use documents::Documents;
pub use documents::import_gaps;
pub use loader::Loader;
pub use question::{read_axioms, read_class};
pub use {documents::Unmet, loader::needs_full_build};
