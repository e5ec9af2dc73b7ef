//! XML as OWL/XML and RDF/XML need it, with the MathML of the linear equations.

mod entities;
pub mod mathml;
mod reader;
mod writer;

pub use reader::{Element, Event, Reader, XML};
pub use writer::{Writer, can_hold, escape};
