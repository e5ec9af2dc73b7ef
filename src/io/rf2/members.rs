//! The reference sets that no axiom or label depends on: their rows as they are read, and as the model's tables.

use super::fields::{Expected, Fields};
use super::file::{File, FileId};
use super::table::{Row, Table, Text};
use elver_model::refsets::{Member, NO_UUID, Refset};
use elver_model::terminology::ConceptId;
use elver_support::diagnostic::Diagnostic;
use elver_support::hash::Map;

pub struct Cells {
    refset: ConceptId,
    module: ConceptId,
    /// As [`Refset::text`] has it.
    text: Text,
}

/// The rows of all files that have the same columns.
pub struct Pattern {
    /// Those after `referencedComponentId`.
    pub columns: Vec<String>,
    /// Whether its rows are alternate identifiers. They have a reference set's first six columns in all but name.
    pub is_identifiers: bool,
    rows: Table<Cells>,
}

impl Pattern {
    pub fn new(columns: Vec<String>, is_identifiers: bool) -> Self {
        Self { columns, is_identifiers, rows: Table::default() }
    }

    /// `fields` stands after the module.
    pub fn push(&mut self, row: Row<ConceptId>, id: &[u8], fields: &mut Fields, file: FileId) -> Result<(), Expected> {
        let (refset, component) = (fields.concept()?, fields.id()?);
        let block = self.rows.block(file);
        let mut text = block.keep(&String::from_utf8_lossy(if row.key[0] == NO_UUID { id } else { b"" }));
        for _ in &self.columns {
            block.keep("\t");
            text = text.through(block.keep(fields.text()?));
        }
        let Row { mut key, time, line, digest, active, detail: module, .. } = row;
        if self.is_identifiers {
            // Two schemes may have the same code.
            key[0] = refset.0;
        }
        block.rows.push(Row {
            key,
            time,
            line,
            digest,
            active,
            subject: component,
            detail: Cells { refset, module, text },
        });
        fields.end()
    }

    /// Adds a table for each reference set that has rows here, and reports the first two rows that disagree.
    pub fn finish(mut self, files: &[File], refsets: &mut Vec<Refset>) -> Option<Diagnostic> {
        let conflict = self.rows.layer(files);
        let rows = self.rows.blocks.iter().flat_map(|block| block.rows.iter().map(move |row| (block, row)));
        let rows: Vec<_> = rows.collect();
        let mut order: Vec<(u64, u32)> = (0..).zip(&rows).map(|(at, (_, row))| (row.subject, at)).collect();
        order.sort_unstable();
        let columns = if self.is_identifiers { vec![ALTERNATE_IDENTIFIER.to_owned()] } else { self.columns };
        let mut places = Map::<ConceptId, u32>::default();
        for (component, at) in order {
            let (block, Row { key, time, active, detail, .. }) = rows[at as usize];
            let place = *places.entry(detail.refset).or_insert_with(|| {
                refsets.push(Refset::new(detail.refset, columns.clone()));
                refsets.len() as u32 - 1
            });
            let (refset, text) = (&mut refsets[place as usize], block.text(detail.text));
            let member =
                Member { id: *key, component, module: detail.module, effective_time: *time, end: 0, active: *active };
            match self.is_identifiers {
                true => refset.push(Member { id: [NO_UUID, 0], ..member }, &[text, "\t", text].concat()),
                false if key[0] == NO_UUID => refset.push(Member { id: [NO_UUID, 0], ..member }, text),
                false => refset.push(member, text),
            }
        }
        conflict
    }
}

const ALTERNATE_IDENTIFIER: &str = "alternateIdentifier";
