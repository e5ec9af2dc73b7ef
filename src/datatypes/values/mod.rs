//! Data values and sets of them, exactly: OWL 2's datatype map, and linear constraints. Knows nothing of classes.

mod budget;
mod calendar;
mod datatype;
mod datetime;
mod describe;
mod display;
mod duration;
mod error;
mod float;
mod linear;
mod literal;
mod markup;
mod order;
mod products;
mod projection;
mod range_index;
mod rational;
mod sample;
mod search;
mod set;
mod simplex;
mod spans;
mod strings;
mod text;
mod value;

pub use budget::{Budget, Exhausted};
pub use datatype::Datatype;
pub use error::LiteralError;
pub use linear::{Comparison, Formula, Relation};
pub use projection::{Projection, project};
pub use range_index::RangeIndex;
pub use rational::Rational;
pub use search::{Constraint, satisfy};
pub use set::{Bound, Order, ValueSet};
pub use spans::{Density, Stretch};
pub use text::TextFacets;
pub use value::Value;

#[cfg(test)]
mod tests;
