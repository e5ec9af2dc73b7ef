//! Descriptions become rows of the model's table, and annotations named as in SNOMED International's own OWL files.
//!
//! A fully specified name is an `rdfs:label`. A synonym is a `skos:prefLabel` for each language reference set that
//! prefers it, which its language tag names as FHIR does, and otherwise a `skos:altLabel`.

use super::release::{Release, row_span};
use super::rows::{Acceptability, Description};
use super::table::Table;
use crate::common::checks::language;
use elver_model::terminology::{self, ConceptId, Terminology, Usage};
use elver_model::{Construct, Ontology, Term, Terms};
use elver_support::hash::Map;
use elver_support::strides;
use std::hash::Hash;

const SKOS: &str = "http://www.w3.org/2004/02/skos/core#";

/// The place of a row in a table that holds each once.
fn shared<T: Copy + Eq + Hash>(places: &mut Map<T, u32>, table: &mut Vec<T>, row: T) -> u32 {
    *places.entry(row).or_insert_with(|| {
        table.push(row);
        table.len() as u32 - 1
    })
}

/// The start of each description's list of acceptabilities. There are about `count` descriptions.
fn acceptabilities(table: Table<Acceptability>, count: usize, terminology: &mut Terminology) -> Map<u64, u32> {
    let (mut first, mut places) = (Map::<u64, u32>::default(), Map::default());
    first.reserve(count);
    for block in table.blocks {
        strides::for_each(&block.active_rows().collect::<Vec<_>>(), |row| {
            let (Acceptability { refset, preferred }, next) = (&row.detail, first.get(&row.subject).copied());
            let head = terminology::Acceptability { refset: *refset, preferred: *preferred, next };
            first.insert(row.subject, shared(&mut places, &mut terminology.acceptabilities, head));
        });
    }
    first
}

/// The language tags made so far, by plain language and reference set.
#[derive(Default)]
struct Tags(Map<(Term, ConceptId), Term>);

impl Tags {
    fn dialect(&mut self, terms: &mut Terms, plain: Term, refset: ConceptId) -> Term {
        *self.0.entry((plain, refset)).or_insert_with(|| {
            let (mut tag, digits) = (format!("{}-x-sctlang", terms.text(plain)), refset.0.to_string());
            for start in (0..digits.len()).step_by(8) {
                tag.extend(["-", &digits[start..digits.len().min(start + 8)]]);
            }
            language(terms, &tag)
        })
    }
}

impl Release<'_> {
    pub fn add_descriptions(&mut self, table: Table<Description>, languages: Table<Acceptability>) {
        let count = table.blocks.iter().map(|block| block.rows.len()).sum();
        let (first, mut tags) = (acceptabilities(languages, count, &mut self.ontology.terminology), Tags::default());
        self.ontology.terminology.descriptions.reserve_exact(count);
        // Each is made on first use, so that the ontology has no name that it does not use.
        let mut properties = [None; 3];
        let mut skos = |terms: &mut Terms, which: usize| {
            let iri = || [SKOS, ["prefLabel", "altLabel", "definition"][which]].concat();
            *properties[which].get_or_insert_with(|| terms.named(Construct::AnnotationProperty, &iri()))
        };
        let (mut last_language, mut annotations, mut usages) = (None::<Term>, Vec::new(), Map::default());
        for block in table.blocks {
            self.enter(block.file);
            // Each look-up waits for memory. In short loops of their own, the waits overlap.
            let rows: Vec<_> = block.rows.iter().collect();
            let concepts = strides::filter_map(&rows, |row| Some(self.concepts.status(row.concept())));
            let lists = strides::filter_map(&rows, |row| Some(first.get(&row.key[1]).copied()));
            strides::for_each_index(rows.len(), |index| {
                let (row, Some(concept)) = (rows[index], concepts[index]) else { return };
                let Ontology { terms, terminology, .. } = &mut *self.ontology;
                let (id, code, text) = (row.key[1], block.text(row.detail.language), block.text(row.detail.term));
                let plain =
                    last_language.filter(|&tag| terms.text(tag) == code).unwrap_or_else(|| language(terms, code));
                last_language = Some(plain);
                let Description { type_id, module, case_significance, .. } = row.detail;
                let (acceptability, effective_time, active) = (lists[index], row.time, row.active);
                let usage = Usage {
                    type_id,
                    language: plain,
                    acceptability,
                    module,
                    effective_time,
                    case_significance,
                    active,
                };
                let mut literal = None;
                match type_id {
                    _ if !active => {}
                    ConceptId::FULLY_SPECIFIED_NAME => annotations.push((Term::RDFS_LABEL, plain)),
                    ConceptId::DEFINITION => annotations.push((skos(terms, 2), plain)),
                    ConceptId::SYNONYM => {
                        let refsets = terminology
                            .acceptability(usage.acceptability)
                            .filter(|it| it.preferred)
                            .map(|it| it.refset);
                        annotations.extend(refsets.map(|refset| (skos(terms, 0), tags.dialect(terms, plain, refset))));
                        if annotations.is_empty() {
                            annotations.push((skos(terms, 1), plain));
                        }
                    }
                    // A type that an extension has added is no annotation.
                    _ => {}
                }
                for (property, tag) in annotations.drain(..) {
                    let terms = &mut self.ontology.terms;
                    let value = match literal {
                        Some(first) => terms.retagged(first, tag),
                        None => terms.annotation_literal(text, tag),
                    };
                    let operands = [property, concept.iri, *literal.insert(value)];
                    self.ontology.push_axiom(Construct::AnnotationAssertion, &operands, &[], row_span(row.line));
                }
                let Ontology { terms, terminology, .. } = &mut *self.ontology;
                let term = literal.unwrap_or_else(|| terms.annotation_literal(text, plain));
                let usage = shared(&mut usages, &mut terminology.usages, usage);
                terminology.descriptions.push(terminology::Description { id, concept: concept.iri, term, usage });
            });
        }
        for property in properties.into_iter().flatten() {
            self.ontology.push_axiom(Construct::Declaration, &[property], &[], row_span(1));
        }
    }
}
