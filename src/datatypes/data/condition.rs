//! Data ranges and restrictions, in terms of values.

use crate::values::{Relation, Value, ValueSet};
use elver_model::Term;

/// What a data range asks of one value, or of a tuple of several.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Condition {
    Set(ValueSet),
    Relation(Relation),
}

impl Condition {
    pub fn contains(&self, tuple: &[&Value]) -> bool {
        match self {
            Self::Set(set) => set.contains(tuple[0]),
            Self::Relation(relation) => relation.contains(tuple),
        }
    }

    pub fn complement(&self) -> Self {
        match self {
            Self::Set(set) => Self::Set(set.complement()),
            Self::Relation(relation) => Self::Relation(relation.complement()),
        }
    }
}

/// Some tuple of the properties' values meets the condition, or every one does. The condition is a set exactly when
/// there is one property, which is never `owl:topDataProperty`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Restriction {
    pub universal: bool,
    pub properties: Vec<Term>,
    pub condition: Condition,
}

/// A data range's condition, and the length of its tuples.
pub(super) type Meaning = (Condition, usize);
