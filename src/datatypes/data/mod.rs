//! What data ranges, data restrictions and the axioms about data properties mean, in terms of [`crate::values`].

mod check;
mod condition;
mod definitions;
mod numerals;
mod ranges;
mod solve;
mod theory;
mod variation;

pub use check::{check_axioms, check_class};
pub use condition::{Condition, Restriction};
pub use numerals::{number_literal, number_range};
pub use ranges::{order_facet, value_of};
pub use solve::Solution;
pub use theory::Theory;
pub use variation::Observers;
