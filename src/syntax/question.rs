//! Questions and edits: short texts, in any of Elver's own syntaxes, whose names an ontology already gives a meaning.
//!
//! On success the text is the last of the ontology's documents. On failure the ontology is as it was.

use super::cursor::is_blank;
use super::decode::without_fences;
use super::detect::is_compositional;
use super::{ReadOptions, Resolver, functional};
use crate::diagnostic::Error;
use crate::model::{AxiomId, Ontology, Term};

/// Reads a class expression, or the name of a class.
pub fn read_class(
    ontology: &mut Ontology,
    text: &str,
    options: &ReadOptions,
    resolver: &mut dyn Resolver,
) -> Result<Term, Error> {
    let _ = (options, is_blank(' '));
    attempt(ontology, text, |ontology, text| {
        let class = match is_compositional(text) {
            true => crate::snomed::read_class(ontology, text, resolver)?,
            false => functional::read_class(ontology, text, resolver)?,
        };
        crate::data::check_class(ontology, class)?;
        Ok(class)
    })
}

/// Reads any number of axioms, and pushes them.
pub fn read_axioms(
    ontology: &mut Ontology,
    text: &str,
    options: &ReadOptions,
    resolver: &mut dyn Resolver,
) -> Result<Vec<AxiomId>, Error> {
    let _ = options;
    let before = ontology.checkpoint();
    attempt(ontology, text, |ontology, text| {
        match is_compositional(text) {
            true => crate::snomed::read_axioms(ontology, text, Some(resolver))?,
            false => functional::read_axioms(ontology, text, resolver)?,
        }
        crate::data::check_axioms(ontology, before)?;
        Ok(ontology.axioms_since(before).collect())
    })
}

fn attempt<T>(
    ontology: &mut Ontology,
    text: &str,
    read: impl FnOnce(&mut Ontology, &str) -> Result<T, Error>,
) -> Result<T, Error> {
    let before = ontology.checkpoint();
    ontology.begin_document(None);
    read(ontology, &without_fences(text.trim_start_matches('\u{FEFF}'))).inspect_err(|_| ontology.roll_back(before))
}
