//! A constraint as it was written. Two are equal where they differ only in spelling, terms and comments.

use elver_datatypes::values::Rational;
use elver_model::Span;
use elver_support::diagnostic::{Diagnostic, Error, Position};
use std::cmp::Ordering;

/// Where a part stands in the text.
#[derive(Clone, Copy, Debug, Default)]
pub struct At(pub Span);

impl PartialEq for At {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl At {
    pub fn locate(self, diagnostic: Diagnostic) -> Error {
        let Span { line, column, end_line, end_column } = self.0;
        let [line, column, end_line, end_column] = [line, column, end_line, end_column].map(|n| (n > 0).then_some(n));
        diagnostic.at(Position { source: None, line, column, end_line, end_column }).into()
    }
}

#[derive(Debug, PartialEq)]
pub enum Name {
    Plain(String),
    Iri(String),
    Label(String),
    /// `scheme#code`.
    Alternate(String, String),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Operator {
    /// `<`, `<<`, `<!` and `<<!`, or their mirror images where it is `upwards`.
    Walk {
        upwards: bool,
        is_direct: bool,
        with_self: bool,
    },
    Top,
    Bottom,
}

#[derive(Debug, PartialEq)]
pub enum Constraint {
    Concept(Name, At),
    Any,
    Operator(Operator, Box<Constraint>, At),
    MemberOf(Box<MemberOf>),
    And(Vec<Constraint>),
    Or(Vec<Constraint>),
    Minus(Box<[Constraint; 2]>, At),
    Refined(Box<Constraint>, Refinement),
    /// With the attributes to follow, in turn.
    Dotted(Box<Constraint>, Vec<Constraint>),
    /// Each list is one pair of double braces.
    Filtered(Box<Constraint>, Vec<(Filtered, Vec<Filter>)>),
    History(Box<Constraint>, History),
}

#[derive(Debug, PartialEq)]
pub struct MemberOf {
    pub refsets: Constraint,
    /// Those in square brackets. `*` is none.
    pub fields: Option<Vec<String>>,
    pub filters: Vec<Filter>,
    pub at: At,
}

#[derive(Debug, PartialEq)]
pub enum History {
    Minimum,
    Moderate,
    Maximum,
    Of(Box<Constraint>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Cardinality {
    pub min: u32,
    /// `u32::MAX` for `*`.
    pub max: u32,
}

impl Cardinality {
    pub const SOME: Self = Self { min: 1, max: u32::MAX };

    #[inline]
    pub fn allows(self, count: u32) -> bool {
        self.min <= count && count <= self.max
    }
}

#[derive(Debug, PartialEq)]
pub enum Refinement {
    All(Vec<Refinement>),
    Any(Vec<Refinement>),
    Group(Cardinality, Box<Refinement>, At),
    Attribute(Box<Attribute>),
}

#[derive(Debug, PartialEq)]
pub struct Attribute {
    pub cardinality: Cardinality,
    pub is_reversed: bool,
    pub name: Constraint,
    pub comparison: Comparison,
    pub value: Operand,
    pub at: At,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Comparison {
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
}

impl Comparison {
    pub fn is_order(self) -> bool {
        !matches!(self, Self::Equal | Self::Unequal)
    }

    #[inline]
    pub fn holds(self, order: Ordering) -> bool {
        match self {
            Self::Equal => order.is_eq(),
            Self::Unequal => order.is_ne(),
            Self::Less => order.is_lt(),
            Self::AtMost => order.is_le(),
            Self::Greater => order.is_gt(),
            Self::AtLeast => order.is_ge(),
        }
    }
}

/// A search term.
#[derive(Debug, PartialEq)]
pub enum Pattern {
    /// Beginnings of words.
    Match(Vec<String>),
    /// What stands between the stars.
    Wild(Vec<String>),
    /// A concrete value in quotes alone, which is that very text.
    Exact(String),
}

/// What an attribute or a field is compared with. A list is a choice.
#[derive(Debug, PartialEq)]
pub enum Operand {
    Concepts(Constraint),
    Number(Rational),
    Patterns(Vec<Pattern>),
    Flag(bool),
    Times(Vec<u32>),
    Languages(Vec<String>),
    Ids(Vec<u64>),
    Dialects(Vec<Dialect>),
}

#[derive(Debug, PartialEq)]
pub struct Dialect {
    pub refsets: Refsets,
    /// None for any.
    pub acceptabilities: Vec<u64>,
}

#[derive(Debug, PartialEq)]
pub enum Refsets {
    Alias(String, At),
    Of(Constraint),
}

/// What a filter looks at.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Filtered {
    Description,
    Concept,
    Member,
}

#[derive(Debug, PartialEq)]
pub enum Field {
    Term,
    Language,
    Type,
    Dialect,
    Id,
    DefinitionStatus,
    Module,
    EffectiveTime,
    Active,
    /// Of a reference set.
    Column(String),
}

#[derive(Debug, PartialEq)]
pub struct Filter {
    pub field: Field,
    pub comparison: Comparison,
    pub operand: Operand,
    pub at: At,
}
