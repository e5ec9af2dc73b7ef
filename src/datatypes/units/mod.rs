//! Units of measure. A stored number is always in its property's unit, so no procedure knows of them.

mod check;
mod measure;
mod ucum;

pub use check::{check_removal, check_units, keeps_unit};
pub use measure::{Measure, joined, quoted, show_value, spelt, with_unit};
pub use ucum::Unit;
