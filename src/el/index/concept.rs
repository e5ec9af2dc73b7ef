//! Concepts, and what the tables say of them.

use super::roles::Role;
use elver_model::{AxiomId, Term};

/// A class expression, and the context that holds its subsumers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Concept(pub u32);

impl Concept {
    pub const TOP: Concept = Concept(0);
    pub const BOTTOM: Concept = Concept(1);
    /// Not a class but a marker that travels as ⊥ does: here or in a successor, a choice of values may matter.
    pub const OPEN: Concept = Concept(2);

    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// What follows from a concept by its structure.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Definition {
    Class(Term),
    Individual(Term),
    /// Nothing follows: it occurs only negatively, or the rules do not cover it.
    Opaque,
    /// Only ever the root of a context; elsewhere its parts stand in its place.
    And {
        start: u32,
        len: u32,
    },
    /// An existential. The target is its filler together with the role's ranges.
    Link {
        role: Role,
        target: Concept,
        kind: LinkKind,
    },
    HasSelf(Role),
    /// An index into [`DataIndex::atoms`].
    Data(u32),
}

impl Definition {
    /// Whether the concept itself stands among subsumers, and not only its consequences.
    #[inline]
    pub fn is_recorded(self) -> bool {
        !matches!(self, Self::And { .. } | Self::Link { kind: LinkKind::Silent, .. })
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum LinkKind {
    /// An axiom or a question says it.
    Stated,
    /// A chain, a case or the top property gave it.
    Derived,
    /// As `Derived`, but only its consequences are recorded among the subsumers, not the link.
    Silent,
    /// From a context with `ObjectHasSelf` to itself.
    Loop,
}

/// One byte for each concept tells the saturation which tables to look at.
pub mod flag {
    /// It is among the subsumers that the saturation has loaded.
    pub const MARKED: u8 = 1;
    pub const NAMED: u8 = 2;
    /// When a rule puts it together, what it tells may be new.
    pub const TOLD: u8 = 4;
    pub const WATCHED: u8 = 8;
    pub const PARTNER: u8 = 16;
    /// It is the filler of a negative existential.
    pub const FILLER: u8 = 32;
    /// It is a link that can be the right half of a chain. A stated one has a derived twin for that.
    pub const COMPOSABLE: u8 = 64;
    /// It has rules that look at the context as a whole: a nominal, a self restriction, a guard, some data restrictions.
    pub const LOCAL: u8 = 128;
}

/// `∃role.filler`, as listed under its filler.
#[derive(Clone, Copy)]
pub struct Existential {
    pub role: Role,
    pub whole: Concept,
}

/// Part of an axiom, or of the question, that the rules do not capture.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Flaw {
    pub axiom: Option<AxiomId>,
    /// The expression to blame, if it is not the axiom as a whole.
    pub term: Option<Term>,
}

/// A `HasKey` axiom.
pub struct Key {
    pub axiom: AxiomId,
    pub class: Concept,
    pub roles: Vec<Role>,
    pub data_properties: Vec<Term>,
}

/// Which contexts a change to the rules reaches.
pub enum Trigger {
    /// Those with all of these concepts; the first is the rarest.
    Has(Vec<Concept>),
    /// Links of the role whose target has the concept.
    LinksTo(Role, Concept),
}
