//! The readable syntax: one axiom a line, as Protégé shows it or as a textbook does.
//!
//! It needs no declarations, so it is read in three steps: parse to a [`tree::Tree`], infer the kinds of the names, build
//! the axioms. Documents wait with the last two until all of a load are in, since one may declare what another uses.
//! A line of functional syntax is handed to that syntax's parser, and takes effect at once.
//!
//! Its expressions are those of Manchester syntax, whose documents of frames are read and written with this grammar.

mod arithmetic;
mod build;
mod characters;
mod dimensions;
mod doubts;
mod expression;
mod header;
mod inference;
pub mod kinds;
mod lexer;
mod linear;
pub mod literal;
mod lookup;
mod lowering;
mod measures;
pub mod parser;
mod polynomial;
mod range;
pub mod reader;
mod rule;
mod shorthand;
mod slips;
mod spelling;
mod statement;
mod tex;
mod tex_commands;
pub mod token;
pub mod tree;
mod unit;
pub mod words;
mod write;
mod write_axiom;
mod write_linear;
mod write_rule;

pub use reader::{ReadableReader, read_axioms, read_class};
pub use shorthand::is_keyword;
pub use words::{is_leading, is_relation};
#[cfg(feature = "formats")]
pub use write::Level;
pub use write::{Printer, Renaming};
