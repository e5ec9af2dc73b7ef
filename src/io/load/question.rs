//! Questions and edits: short texts, in any of Elver's own syntaxes, whose names an ontology already gives a meaning.
//!
//! On success the text is the last of the ontology's documents. On failure the ontology is as it was.

use super::decode::without_fences;
use super::detect::{is_compositional, is_functional};
use crate::common::cursor::is_blank;
use crate::common::{Resolver, WrittenName};
use crate::{functional, readable};
use elver_model::{AxiomId, Construct, Ontology, Term};
use elver_support::diagnostic::Error;

/// Reads a class expression, or the name of a class.
pub fn read_class(ontology: &mut Ontology, text: &str, resolver: &mut dyn Resolver) -> Result<Term, Error> {
    attempt(ontology, text, |ontology, text| {
        let name = text.trim_matches(is_blank);
        let is_iri = ontology.terms.find_iri(name).is_some_and(|iri| ontology.terms.entities_of(iri).next().is_some());
        let class = if is_iri && name.contains(':') {
            resolver.resolve(ontology, WrittenName::Iri(name), Construct::Class)?
        } else if is_compositional(text) {
            crate::scg::read_class(ontology, text, resolver)?
        } else if is_functional(text) {
            functional::read_class(ontology, text, resolver)?
        } else {
            match readable::read_class(ontology, text, resolver) {
                // A name may be spelt like a keyword, like a number, or like several words.
                Err(_) if !resolver.candidates(ontology, WrittenName::Plain(name)).is_empty() => {
                    resolver.resolve(ontology, WrittenName::Plain(name), Construct::Class)?
                }
                class => class?,
            }
        };
        elver_datatypes::data::check_class(ontology, class)?;
        Ok(class)
    })
    .map_err(|error| if crate::ecl::is_constraint(text) { meant_for_select(&error) } else { error })
}

fn meant_for_select(error: &Error) -> Error {
    let help = "this is an ECL constraint, and no class: give it to `select` or `matches`, or to `search` as `within`";
    error.diagnostics()[0].clone().help(help).into()
}

/// Reads any number of axioms, and pushes them. Unless they are `stated`, they are only asked about, so a definition
/// among them is no rival to the ontology's.
pub fn read_axioms(
    ontology: &mut Ontology,
    text: &str,
    resolver: &mut dyn Resolver,
    stated: bool,
) -> Result<Vec<AxiomId>, Error> {
    let before = ontology.checkpoint();
    attempt(ontology, text, |ontology, text| {
        match is_compositional(text) {
            true => crate::scg::read_axioms(ontology, text, resolver)?,
            false if is_functional(text) => functional::read_axioms(ontology, text, resolver)?,
            false => readable::read_axioms(ontology, text, resolver)?,
        }
        let read: Vec<AxiomId> = ontology.axioms_since(before).collect();
        let is_definition = |id: &AxiomId| {
            matches!(ontology.axiom(*id).construct, Construct::DatatypeDefinition | Construct::DataComparisonDefinition)
        };
        let asked: Vec<AxiomId> = read.iter().copied().filter(|id| !stated && is_definition(id)).collect();
        asked.iter().for_each(|&id| ontology.set_removed(id, true));
        elver_datatypes::data::check_axioms(ontology, before)?;
        asked.iter().for_each(|&id| ontology.set_removed(id, false));
        if stated {
            elver_datatypes::units::check_units(ontology, before)?;
            let warnings = super::mismatches::in_edit(ontology, &read);
            ontology.diagnostics.extend(warnings);
        }
        Ok(read)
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
