//! The short forms of an IRI.

use crate::model::local_name;
use crate::model::vocabulary::KNOWN_PREFIXES;
use std::borrow::Cow;

const OBO: &str = "http://purl.obolibrary.org/obo/";

/// The local name, or in a URN what follows the last `:`. It is the whole IRI where that would be empty.
pub fn last_segment(iri: &str) -> &str {
    let local = match local_name(iri) {
        whole if whole.starts_with("urn:") => whole.rsplit(':').next().unwrap_or(whole),
        local => local,
    };
    if local.is_empty() { iri } else { local }
}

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

/// Whether an IRI is OWL's, RDF's or XML Schema's, and so not an ontology's own.
pub fn is_vocabulary(iri: &str) -> bool {
    KNOWN_PREFIXES.iter().any(|(_, namespace)| iri.starts_with(namespace))
}

pub fn is_number(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}
