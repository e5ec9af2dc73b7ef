//! How an expression was written, which its class no longer shows.

use elver_model::{Span, Term};

/// An expression with a refinement: the whole one, or one inside it.
pub struct Refined {
    pub class: Term,
    pub focus: Vec<Term>,
    pub attributes: Vec<WrittenAttribute>,
    pub span: Span,
}

pub struct WrittenAttribute {
    /// An existential restriction, or one to a concrete value.
    pub restriction: Term,
    /// The same for those in one pair of braces, and for no other.
    pub group: usize,
    pub is_braced: bool,
    pub span: Span,
}
