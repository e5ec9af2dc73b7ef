//! Comparisons as they were written. They become terms only once their properties' units are known.

use elver_datatypes::units::Measure;
use elver_model::{Construct, Span, Term};

#[derive(Clone)]
pub struct Arithmetic {
    pub operation: Operation,
    pub span: Span,
}

#[derive(Clone)]
pub enum Operation {
    /// The text of a `Number`, and its unit.
    Number(String, Option<Box<Measure>>),
    Variable(Term),
    Negated(Box<Arithmetic>),
    /// In brackets, even one term makes a sum.
    Sum(Vec<Arithmetic>),
    /// Each factor with whether it divides.
    Product(Vec<(bool, Arithmetic)>),
}

#[derive(Clone)]
pub struct Comparison {
    pub arguments: Term,
    pub relation: Construct,
    pub sides: [Arithmetic; 2],
    /// Where a variable follows a number, and is spelt like a unit.
    pub like_unit: Option<Span>,
}

impl Arithmetic {
    /// Whether it is a plain 1 but for its unit.
    pub fn is_only_a_unit(&self) -> bool {
        matches!(&self.operation, Operation::Number(text, Some(_)) if text == "1")
    }
}
