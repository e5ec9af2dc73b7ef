//! Data values, sets of them and the linear solver; and what data ranges mean in those terms.

pub mod data;
pub mod units;
pub mod values;
