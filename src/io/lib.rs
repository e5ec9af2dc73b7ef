//! Bytes to the model and back.
//!
//! Each syntax has a folder, and a row in [`Syntax`]. `common` is what all of them share, and `foreign` what those of
//! other tools do. [`load`] is the one way in, and [`write()`] the one way out.

mod common;
pub mod ecl;
mod functional;
pub mod load;
mod readable;
pub mod scg;
pub mod snapshot;
pub mod snomed;
mod syntax;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;
mod write;
mod writer;

#[cfg(feature = "formats")]
mod foreign;
#[cfg(feature = "horned-owl")]
pub mod horned;
#[cfg(feature = "formats")]
mod manchester;
#[cfg(feature = "formats")]
mod obo;
#[cfg(feature = "formats")]
mod owlxml;
#[cfg(feature = "formats")]
mod rdf;
#[cfg(feature = "rf2")]
mod rf2;
#[cfg(feature = "formats")]
mod xml;

pub use common::{ReadOptions, Resolver, WrittenName, nearest};
pub use syntax::Syntax;
pub use write::write;
pub use writer::Writer;
#[cfg(feature = "formats")]
pub use {foreign::quote::quote_axioms, write::convert};
