//! The tables of a release, and how a line becomes a row of one.

use super::fields::{Expected, Fields, uuid};
use super::file::FileId;
use super::layout::Kind;
use super::members::Pattern;
use super::metadata::*;
use super::table::{Block, Row, Table, Text};
use elver_model::refsets::NO_UUID;
use elver_model::terminology::ConceptId;
use elver_support::hash::Map;
use rustc_hash::FxBuildHasher;
use std::hash::BuildHasher;

#[derive(Clone, Copy)]
pub struct ConceptDetail {
    pub defined: bool,
    pub module: ConceptId,
}

pub struct Description {
    pub type_id: ConceptId,
    pub language: Text,
    pub term: Text,
    pub module: ConceptId,
    pub case_significance: ConceptId,
}

pub struct Acceptability {
    pub refset: ConceptId,
    pub preferred: bool,
}

pub struct OwlExpression {
    /// Otherwise it is a prefix or the ontology's header.
    pub is_axiom: bool,
    pub column: u32,
    pub module: ConceptId,
    pub text: Text,
}

pub enum Target {
    Concept(ConceptId),
    /// As RF2 writes it: `#5` or `"text"`.
    Value(Text),
}

/// A stated one: the others are not kept.
pub struct Relationship {
    pub attribute: ConceptId,
    pub target: Target,
    pub group: u32,
    pub module: ConceptId,
    pub is_universal: bool,
}

/// The row's subject is the module that is needed.
pub struct ModuleDependency {
    pub module: ConceptId,
    /// The version that is needed.
    pub target_time: u32,
}

/// The modules that each file has rows of, with the date of the newest.
#[derive(Default)]
pub struct Modules {
    pub newest: Map<(FileId, ConceptId), u32>,
    /// The entry that was looked at last, which spares most rows the table.
    last: Option<((FileId, ConceptId), u32)>,
}

impl Modules {
    fn note(&mut self, key: (FileId, ConceptId), time: u32) {
        if self.last.is_none_or(|(last, newest)| last != key || newest < time) {
            let newest = self.newest.entry(key).or_insert(time);
            *newest = time.max(*newest);
            self.last = Some((key, *newest));
        }
    }
}

pub struct AttributeDomain {
    pub grouped: bool,
    pub content_type: ConceptId,
}

#[derive(Default)]
pub struct Tables {
    pub concepts: Table<ConceptDetail>,
    pub descriptions: Table<Description>,
    pub languages: Table<Acceptability>,
    pub owl: Table<OwlExpression>,
    pub relationships: Table<Relationship>,
    pub attribute_domains: Table<AttributeDomain>,
    pub dependencies: Table<ModuleDependency>,
    pub modules: Modules,
    /// The relationships of a characteristic type that RF2 does not define, which is their detail.
    pub unknown_relationships: Table<ConceptId>,
    pub patterns: Vec<Pattern>,
    /// Numbers for member ids that are not UUIDs, as in a release that was written by hand.
    odd_ids: Map<Box<[u8]>, u64>,
}

impl Row<()> {
    fn store<T>(self, block: &mut Block<T>, subject: u64, detail: T) {
        let Row { key, time, line, digest, active, .. } = self;
        block.rows.push(Row { key, time, line, digest, active, subject, detail });
    }
}

impl Tables {
    pub fn push(&mut self, kind: Kind, fields: &mut Fields, file: FileId, line: u32) -> Result<(), Expected> {
        let key = match kind {
            Kind::Language | Kind::Owl | Kind::AttributeDomain | Kind::ModuleDependency => {
                self.member_id(fields.bytes()?, true)?
            }
            _ => [0, fields.id()?],
        };
        let (time, active, module) = (fields.time()?, fields.flag()?, fields.concept()?);
        self.modules.note((file, module), time);
        let digest = FxBuildHasher.hash_one(fields.rest()) as u32;
        let row = Row { key, time, line, digest, active, subject: 0, detail: () };
        match kind {
            Kind::Concept => {
                let status = fields.concept()?;
                if status != ConceptId::DEFINED && status != ConceptId::PRIMITIVE {
                    return Err("900000000000073002 (defined) or 900000000000074008 (primitive)");
                }
                row.store(
                    self.concepts.block(file),
                    key[1],
                    ConceptDetail { defined: status == ConceptId::DEFINED, module },
                );
            }
            Kind::Description => self.push_description(row, module, fields, file)?,
            Kind::Language => {
                let (refset, description, acceptability) = (fields.concept()?, fields.id()?, fields.concept()?);
                let preferred = acceptability == ConceptId::PREFERRED;
                row.store(self.languages.block(file), description, Acceptability { refset, preferred });
            }
            Kind::Owl => {
                let (is_axiom, concept) = (fields.concept()? != OWL_ONTOLOGY_REFSET, fields.id()?);
                let (column, text) = (fields.offset() as u32 + 1, fields.text()?);
                let block = self.owl.block(file);
                let text = block.keep(if active { text } else { "" });
                row.store(block, concept, OwlExpression { is_axiom, column, module, text });
            }
            Kind::Relationship | Kind::ConcreteValue => self.push_relationship(kind, row, module, fields, file)?,
            Kind::ModuleDependency => {
                let (_refset, needed, _source_time) = (fields.id()?, fields.id()?, fields.time()?);
                let target_time = fields.time()?;
                row.store(self.dependencies.block(file), needed, ModuleDependency { module, target_time });
            }
            Kind::AttributeDomain => {
                let (_refset, attribute, _domain, grouped) = (fields.id()?, fields.id()?, fields.id()?, fields.flag()?);
                let (_cardinalities, _strength) = ((fields.bytes()?, fields.bytes()?), fields.id()?);
                let content_type = fields.concept()?;
                row.store(self.attribute_domains.block(file), attribute, AttributeDomain { grouped, content_type });
            }
        }
        fields.end()
    }

    /// The place in `patterns` of the one with these columns.
    pub fn pattern(&mut self, columns: Vec<String>, is_identifiers: bool) -> usize {
        let is_same = |it: &Pattern| {
            it.is_identifiers == is_identifiers && it.columns.join("\t").eq_ignore_ascii_case(&columns.join("\t"))
        };
        self.patterns.iter().position(is_same).unwrap_or_else(|| {
            self.patterns.push(Pattern::new(columns, is_identifiers));
            self.patterns.len() - 1
        })
    }

    pub fn push_member(
        &mut self,
        pattern: usize,
        fields: &mut Fields,
        file: FileId,
        line: u32,
    ) -> Result<(), Expected> {
        let id = fields.bytes()?;
        let key = self.member_id(id, !self.patterns[pattern].is_identifiers)?;
        let (time, active, module) = (fields.time()?, fields.flag()?, fields.concept()?);
        let digest = FxBuildHasher.hash_one(fields.rest()) as u32;
        self.patterns[pattern].push(
            Row { key, time, line, digest, active, subject: 0, detail: module },
            id,
            fields,
            file,
        )
    }

    fn member_id(&mut self, id: &[u8], may_be_uuid: bool) -> Result<[u64; 2], Expected> {
        let next = Some(self.odd_ids.len() as u64).filter(|_| !id.is_empty()).ok_or("a UUID")?;
        let key = uuid(id).filter(|key| may_be_uuid && key[0] != NO_UUID);
        Ok(key.unwrap_or_else(|| [NO_UUID, *self.odd_ids.entry_ref(id).or_insert(next)]))
    }

    fn push_description(
        &mut self,
        row: Row<()>,
        module: ConceptId,
        fields: &mut Fields,
        file: FileId,
    ) -> Result<(), Expected> {
        let (concept, language) = (fields.id()?, fields.text()?);
        if !language.split('-').all(|part| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_alphabetic())) {
            return Err("a language code such as en");
        }
        let type_id = fields.concept()?;
        let term = Some(fields.text()?).filter(|term| !term.is_empty() || !row.active).ok_or("a text")?;
        let case_significance = fields.concept()?;
        let block = self.descriptions.block(file);
        let (language, term) = (block.keep(language), block.keep(term));
        row.store(block, concept, Description { type_id, language, term, module, case_significance });
        Ok(())
    }

    fn push_relationship(
        &mut self,
        kind: Kind,
        row: Row<()>,
        module: ConceptId,
        fields: &mut Fields,
        file: FileId,
    ) -> Result<(), Expected> {
        let source = fields.id()?;
        let target = if kind == Kind::Relationship { Ok(fields.concept()?) } else { Err(fields.text()?) };
        let (group, attribute, characteristic, modifier) =
            (fields.group()?, fields.concept()?, fields.concept()?, fields.concept()?);
        if characteristic == STATED {
            if modifier != SOME && modifier != ALL {
                return Err("900000000000451002 (some) or 900000000000452009 (all)");
            }
            let block = self.relationships.block(file);
            let target = target.map_or_else(|value| Target::Value(block.keep(value)), Target::Concept);
            row.store(block, source, Relationship { attribute, target, group, module, is_universal: modifier == ALL });
        } else if !UNSTATED.contains(&characteristic) {
            row.store(self.unknown_relationships.block(file), source, characteristic);
        }
        Ok(())
    }
}
