//! The short forms of an IRI.

use elver_model::{Construct, Ontology, Place, Term, last_segment};
use std::borrow::Cow;

pub const OBO: &str = "http://purl.obolibrary.org/obo/";

/// `GO:0008150` for an OBO term, and otherwise the local name.
pub fn short_form(iri: &str) -> Cow<'_, str> {
    let local = last_segment(iri);
    match local.split_once('_') {
        Some((space, id)) if iri.strip_prefix(OBO) == Some(local) => [space, ":", id].concat().into(),
        _ => local.into(),
    }
}

/// The IRI that an OBO id stands for.
pub fn obo_iri(space: &str, id: &str) -> String {
    [OBO, space, "_", id].concat()
}

pub fn is_number(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// The `Iri`s of the relations that OBO knows by this word.
pub fn with_shorthand(ontology: &Ontology, word: &str) -> Vec<Term> {
    let terms = &ontology.terms;
    let iri = terms.find_iri("http://www.geneontology.org/formats/oboInOwl#shorthand");
    let Some(shorthand) = iri.and_then(|iri| terms.find_entity(Construct::AnnotationProperty, iri)) else {
        return Vec::new();
    };
    let subject = |id| match ontology.axiom(id).operands {
        &[property, subject, value] if property == shorthand && terms.text(value) == word => Some(subject),
        _ => None,
    };
    ontology.mentions_at(Place::Remark, shorthand).filter_map(subject).collect()
}
