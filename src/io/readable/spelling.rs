//! The shortest way to write a name that reads back as the same entity.
//!
//! A question may use a local name that nothing else in the ontology has. A document has only its prefixes.

use super::characters::{is_plain_word, is_prefixed_word};
use super::lexer::opens_iri;
use super::parser::IDENTIFIER_DIGITS;
use super::words::{self, BuiltIn};
use super::{Printer, lookup};
use crate::common::{self, prefixes};
use elver_model::vocabulary::{BARE, KNOWN_PREFIXES, is_vocabulary};
use elver_model::{Construct, Term, local_name};

/// Whether a word, with no prefix, is taken for a name wherever it stands.
fn is_free(word: &str) -> bool {
    let is_special = ["true", "false", "is", "are"].iter().any(|other| word.eq_ignore_ascii_case(other));
    is_plain_word(word)
        && !word.contains(':')
        && !is_special
        && words::keyword(word).is_none()
        && BuiltIn::called(word).is_none()
}

impl Printer<'_> {
    pub(super) fn name(&mut self, term: Term) {
        if let Some(name) = self.names.and_then(|names| names(term)) {
            return self.out.push_str(&name);
        }
        let terms = &self.ontology.terms;
        let (iri, is_symbols) = (terms.text(term), self.is_symbols);
        match term {
            Term::THING if is_symbols => self.out.push('⊤'),
            Term::NOTHING if is_symbols => self.out.push('⊥'),
            _ => match self.bare(term) {
                Some(bare) => self.out.push_str(bare),
                None => self.prefixed(iri),
            },
        }
    }

    fn bare<'t>(&self, term: Term) -> Option<&'t str>
    where
        Self: 't,
    {
        let terms = &self.ontology.terms;
        let (iri, kind) = (terms.text(term), terms.construct(term));
        let local = local_name(iri);
        if is_vocabulary(iri) {
            let is_short = kind == Construct::Datatype && BuiltIn::called(local).is_some_and(|b| b.iri() == iri);
            let is_datatype = lookup::standard_kind(iri).entity() == kind;
            return (is_short && is_datatype && !terms.shares_local_name(iri)).then_some(local);
        }
        let Some(prefixes) = &self.prefixes else {
            let is_identifier = local.len() >= IDENTIFIER_DIGITS && local.bytes().all(|byte| byte.is_ascii_digit());
            let is_fit =
                is_free(local) || is_identifier && !matches!(kind, Construct::NamedIndividual | Construct::Iri);
            let is_known = kind != Construct::Iri && term.index() < self.ontology.stated().terms.count();
            return (is_fit && (iri == local || is_known && !terms.shares_local_name(iri))).then_some(local);
        };
        let default = prefixes.iter().find(|(prefix, _)| prefix.is_empty()).map_or("", |(_, namespace)| namespace);
        iri.strip_prefix(default).filter(|local| is_free(local))
    }

    fn prefixed(&mut self, iri: &str) {
        let own = match &self.prefixes {
            Some(declared) => declared,
            None => &prefixes::for_question(self.ontology, iri),
        };
        let known = KNOWN_PREFIXES.iter().filter(|known| !own.iter().any(|other| other.0 == known.0));
        let names = own
            .iter()
            .chain(known)
            .filter_map(|(prefix, namespace)| Some([prefix, ":", iri.strip_prefix(namespace)?].concat()));
        match names.filter(|name| is_prefixed_word(name) && words::keyword(name).is_none()).min_by_key(String::len) {
            Some(name) => self.out.push_str(&name),
            None => write_iri(iri, &mut self.out),
        }
    }
}

/// A bare name such as `1st toe` gets the namespace of bare names, since `<1st toe>` would read as a comparison.
pub(super) fn write_iri(iri: &str, out: &mut String) {
    let start = out.len();
    common::write_iri(iri, out);
    if !opens_iri(&out[start..], false) {
        out.insert_str(start + 1, BARE);
    }
}
