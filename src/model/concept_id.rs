//! The identifier of a SNOMED CT concept.

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ConceptId(pub u64);

/// The concepts that have a meaning outside the reader of RF2 too.
impl ConceptId {
    pub const IS_A: Self = Self(116680003);
    pub const DEFINED: Self = Self(900000000000073002);
    pub const PRIMITIVE: Self = Self(900000000000074008);
    pub const FULLY_SPECIFIED_NAME: Self = Self(900000000000003001);
    pub const SYNONYM: Self = Self(900000000000013009);
    pub const DEFINITION: Self = Self(900000000000550004);
    pub const PREFERRED: Self = Self(900000000000548007);
    pub const ACCEPTABLE: Self = Self(900000000000549004);
    pub const OWL_AXIOMS: Self = Self(733073007);
    pub const ALL_CONTENT: Self = Self(723596005);
}
