//! The members of a release's reference sets, of any pattern.

use super::concept_id::ConceptId;

/// The first half of the id of a member whose id is no UUID. Its text then leads the member's cells.
pub const NO_UUID: u64 = u64::MAX;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(Rust, packed(4))]
pub struct Member {
    pub id: [u64; 2],
    /// The id of a concept, a description or a relationship.
    pub component: u64,
    pub module: ConceptId,
    /// As a concept's.
    pub effective_time: u32,
    /// Where its cells end in [`Refset::text`]. They begin where the last member's end.
    pub end: u32,
    pub active: bool,
}

/// The latest row of each member of one reference set that has these columns. An identifier scheme counts as one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Refset {
    pub id: ConceptId,
    /// Those after `referencedComponentId`.
    pub columns: Vec<String>,
    /// Sorted by component.
    pub members: Vec<Member>,
    /// For each member: its id where that is no UUID, and then a tab before each cell.
    pub text: String,
}

impl Refset {
    pub fn new(id: ConceptId, columns: Vec<String>) -> Self {
        Self { id, columns, members: Vec::new(), text: String::new() }
    }

    pub fn push(&mut self, member: Member, text: &str) {
        self.text.push_str(text);
        self.members.push(Member { end: self.text.len() as u32, ..member });
    }

    #[inline]
    pub fn text_of(&self, member: usize) -> &str {
        let start = member.checked_sub(1).map_or(0, |last| self.members[last].end);
        &self.text[start as usize..self.members[member].end as usize]
    }

    pub fn cell(&self, member: usize, column: usize) -> &str {
        let (text, mut tabs, mut start) = (self.text_of(member), 0, usize::MAX);
        for (at, &byte) in text.as_bytes().iter().enumerate() {
            if byte == b'\t' {
                if tabs > column {
                    return &text[start..at];
                }
                (tabs, start) = (tabs + 1, at + 1);
            }
        }
        if tabs > column { &text[start..] } else { "" }
    }

    /// Whatever its letter case.
    pub fn column(&self, name: &str) -> Option<usize> {
        self.columns.iter().position(|column| column.eq_ignore_ascii_case(name))
    }

    /// The members that refer to this component.
    pub fn about(&self, component: u64) -> std::ops::Range<usize> {
        self.members.partition_point(|it| it.component < component)
            ..self.members.partition_point(|it| it.component <= component)
    }

    pub fn member_id(&self, member: usize) -> String {
        match self.members[member].id {
            [NO_UUID, _] => self.text_of(member).split('\t').next().unwrap_or_default().to_owned(),
            [high, low] => {
                let hex = format!("{high:016x}{low:016x}");
                [&hex[..8], &hex[8..12], &hex[12..16], &hex[16..20], &hex[20..]].join("-")
            }
        }
    }
}
