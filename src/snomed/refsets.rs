//! Reference sets by the names of their columns, and the associations among them.

use elver_model::refsets::Refset;
use elver_model::terminology::{ConceptId, Terminology, date_text};
use elver_support::diagnostic::Diagnostic;
use std::borrow::Cow;

/// The column of an association that names what a component is associated with.
pub const TARGET: &str = "targetComponentId";

/// The concept above all historical associations.
pub const HISTORICAL: ConceptId = ConceptId(900000000000522004);

/// The associations of ECL's moderate history profile, sorted. The third, "same as", is the minimal profile.
pub const MODERATE_HISTORY: [u64; 4] = [1186924009, 900000000000526001, 900000000000527005, 900000000000528000];

const ASSOCIATIONS: [(u64, &str); 11] = [
    (1186921001, "possibly_replaced_by"),
    (1186924009, "partially_equivalent_to"),
    (900000000000523009, "possibly_equivalent_to"),
    (900000000000524003, "moved_to"),
    (900000000000525002, "moved_from"),
    (900000000000526001, "replaced_by"),
    (900000000000527005, "same_as"),
    (900000000000528000, "was_a"),
    (900000000000529008, "similar_to"),
    (900000000000530003, "alternative"),
    (900000000000531004, "refers_to"),
];

/// Of one of SNOMED International's historical associations.
pub fn association_name(ConceptId(id): ConceptId) -> Option<&'static str> {
    ASSOCIATIONS.iter().find(|it| it.0 == id).map(|it| it.1)
}

pub fn is_association(id: ConceptId) -> bool {
    association_name(id).is_some()
}

/// Each association of a component, with the code that it points at.
pub fn associations(tables: &Terminology, component: u64) -> impl Iterator<Item = (ConceptId, &str)> {
    let tables = tables.refsets.iter().filter_map(|refset| Some((refset, refset.column(TARGET)?)));
    tables.flat_map(move |(refset, column)| {
        refset
            .about(component)
            .filter(|&at| refset.members[at].active)
            .map(move |at| (refset.id, refset.cell(at, column)))
    })
}

#[derive(Clone, Copy, PartialEq)]
pub enum Column {
    Id,
    EffectiveTime,
    Active,
    Module,
    Refset,
    Component,
    /// One of the reference set's own.
    Further(usize),
}

const COMMON: [(&str, Column); 6] = [
    ("id", Column::Id),
    ("effectiveTime", Column::EffectiveTime),
    ("active", Column::Active),
    ("moduleId", Column::Module),
    ("refsetId", Column::Refset),
    ("referencedComponentId", Column::Component),
];

impl Column {
    /// With their names, in the order of the file.
    pub fn all(refset: &Refset) -> impl Iterator<Item = (&str, Column)> {
        COMMON.into_iter().chain(refset.columns.iter().enumerate().map(|(at, name)| (&**name, Column::Further(at))))
    }

    /// Whatever its letter case.
    pub fn named(refset: &Refset, name: &str) -> Option<Self> {
        Self::all(refset).find(|it| it.0.eq_ignore_ascii_case(name)).map(|it| it.1)
    }

    /// As the file has it.
    #[inline]
    pub fn cell(self, refset: &Refset, at: usize) -> Cow<'_, str> {
        let member = refset.members[at];
        match self {
            Column::Further(column) => refset.cell(at, column).into(),
            Column::Active => if member.active { "1" } else { "0" }.into(),
            Column::Id => refset.member_id(at).into(),
            Column::EffectiveTime => date_text(member.effective_time).into(),
            Column::Module => { member.module }.0.to_string().into(),
            Column::Refset => refset.id.0.to_string().into(),
            Column::Component => { member.component }.to_string().into(),
        }
    }
}

pub fn no_column(refset: &Refset, name: &str) -> Diagnostic {
    let all: Vec<&str> = Column::all(refset).map(|it| it.0).collect();
    Diagnostic::error("unknown-name", format!("the reference set {} has no field `{name}`", refset.id.0))
        .help(format!("its fields are {}", all.join(", ")))
}
