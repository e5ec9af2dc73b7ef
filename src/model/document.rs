//! The documents that an ontology was read from, and what their headers say.

use super::{Span, Term};

/// One input, with what its header says.
#[derive(Clone, Debug, Default)]
pub struct Document {
    pub name: Option<String>,
    pub iri: Option<String>,
    pub version_iri: Option<String>,
    /// Without the colon, and with the namespace that it stands for.
    pub prefixes: Vec<(String, String)>,
    pub imports: Vec<(String, Span)>,
    pub annotations: Vec<Term>,
    /// It is in the syntax of another tool.
    pub is_foreign: bool,
    /// The index of its first axiom, or of the next where it has none.
    pub first_axiom: u32,
}

impl Document {
    /// The header of a new ontology that uses the same names.
    pub fn with_prefixes_only(self) -> Self {
        Self { prefixes: self.prefixes, ..Self::default() }
    }
}
