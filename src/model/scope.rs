//! What a part of an ontology knows of the whole that it was cut from.

use super::Term;
use super::terminology::ConceptId;

/// The part is a ⊥-locality module: it has all that the whole says of the names in it, and lacks other names.
#[derive(Clone, Debug, Default)]
pub struct Scope {
    /// The constraint whose concepts were kept.
    pub constraint: String,
    /// The `Iri`s of those concepts, where that list was complete.
    pub members: Option<Vec<Term>>,
    /// The `Iri`s that have a child in the whole which the part lacks.
    pub pruned: Vec<Term>,
    /// The reference sets that have members which the part lacks.
    pub thinned: Vec<ConceptId>,
    /// Whether the axioms are no longer those that were cut out, so that `members` and `pruned` may be out of date.
    pub is_edited: bool,
}
