//! IRIs as the foreign syntaxes spell them: relative, abbreviated, or standing for a bare name.

use elver_model::vocabulary::{BARE, KNOWN_PREFIXES, OWL, RDF, XSD, is_absolute};
use elver_model::{Construct, Ontology, Term, Terms};
use elver_support::hash::{Map, Set};
use std::borrow::Cow;

/// With no base, a relative reference stays as typed, like a bare name.
pub fn resolve<'a>(base: &str, reference: &'a str) -> Cow<'a, str> {
    if is_absolute(reference) || !is_absolute(base) {
        return reference.into();
    }
    if reference.starts_with('#') {
        return [base.split('#').next().unwrap_or(base), reference].concat().into();
    }
    let resolved = oxiri::Iri::parse(base).and_then(|base| base.resolve(reference)).map(oxiri::Iri::into_inner);
    // Editors let spaces and the like into names, and such a name still belongs to its base.
    resolved.unwrap_or_else(|_| join(base, reference)).into()
}

/// Appends, which is how OWL API abbreviates.
pub fn join(base: &str, reference: &str) -> String {
    [if reference.starts_with('#') { base.trim_end_matches('#') } else { base }, reference].concat()
}

/// Whether OWL, RDF or XSD has it as a datatype.
pub fn is_datatype(iri: &str) -> bool {
    iri.starts_with(XSD)
        || matches!(iri.strip_prefix(OWL), Some("real" | "rational"))
        || matches!(iri.strip_prefix(RDF), Some("PlainLiteral" | "XMLLiteral" | "langString" | "HTML" | "JSON"))
}

/// The IRI that `xsd:decimal` and the like stand for, where a document has written one in place of a full IRI.
pub fn expand_known(name: &str) -> Option<String> {
    KNOWN_PREFIXES
        .iter()
        .find_map(|(prefix, namespace)| Some([namespace, name.strip_prefix(prefix)?.strip_prefix(':')?].concat()))
}

pub fn absolute(name: &str) -> Cow<'_, str> {
    if is_absolute(name) { name.into() } else { [BARE, name].concat().into() }
}

/// The prefixes that a writer declares. No two share a name or a namespace.
pub struct Abbreviations {
    /// Each prefix with its namespace.
    pub declared: Vec<(String, String)>,
    by_namespace: Map<String, usize>,
    by_prefix: Map<String, usize>,
}

impl Abbreviations {
    /// The standard prefixes, and those of the documents that every syntax can spell.
    pub fn new(ontology: &Ontology) -> Self {
        let mut this = Self { declared: Vec::new(), by_namespace: Map::default(), by_prefix: Map::default() };
        for (prefix, namespace) in KNOWN_PREFIXES {
            this.offer(prefix, namespace);
        }
        for (prefix, namespace) in crate::common::prefixes::spellable(ontology) {
            // A prefixed name must make a well-formed IRI, where one in brackets may be any text.
            let is_sound = namespace.is_ascii() && oxiri::Iri::parse([namespace, "x"].concat()).is_ok();
            let is_xmls = prefix.to_ascii_lowercase().starts_with("xml") || namespace.contains("w3.org/XML/1998");
            let is_name = prefix.is_empty()
                || is_plain_name(prefix)
                    && prefix.as_bytes()[0].is_ascii_alphabetic()
                    && !crate::manchester::is_keyword(prefix);
            if is_name && !is_xmls && is_absolute(namespace) && is_sound {
                this.offer(prefix, namespace);
            }
        }
        if ontology
            .terms
            .all()
            .any(|term| ontology.terms.construct(term).is_entity() && !is_absolute(ontology.terms.text(term)))
        {
            this.offer("", BARE);
        }
        this
    }

    fn offer(&mut self, prefix: &str, namespace: &str) {
        if !self.by_namespace.contains_key(namespace) && !self.by_prefix.contains_key(prefix) {
            self.by_namespace.insert(namespace.to_owned(), self.declared.len());
            self.by_prefix.insert(prefix.to_owned(), self.declared.len());
            self.declared.push((prefix.to_owned(), namespace.to_owned()));
        }
    }

    /// The prefix of a namespace, which is made up where it has none.
    pub fn prefix_for(&mut self, namespace: &str) -> &str {
        let mut number = self.declared.len();
        while !self.by_namespace.contains_key(namespace) {
            self.offer(&format!("ns{number}"), namespace);
            number += 1;
        }
        &self.declared[self.by_namespace[namespace]].0
    }

    /// `prefix:local`, where a declared prefix leaves a local name that needs no escapes.
    pub fn shorten(&self, iri: &str) -> Option<String> {
        let (namespace, local) = iri.split_at(iri.rfind(['#', '/'])? + 1);
        let (prefix, _) = &self.declared[*self.by_namespace.get(namespace)?];
        is_plain_name(local).then(|| format!("{prefix}:{local}"))
    }
}

/// Whether every syntax can spell it as a local name.
pub fn is_plain_name(name: &str) -> bool {
    !name.is_empty() && !name.starts_with('-') && name.bytes().all(|b| b.is_ascii_alphanumeric() || b"_-".contains(&b))
}

/// Labels for blank nodes, which every syntax can spell.
pub struct Labels {
    /// No anonymous individual's own label starts with it.
    stem: String,
}

impl Labels {
    pub fn new(terms: &Terms) -> Self {
        let anonymous = terms.all().filter(|&term| terms.construct(term) == Construct::AnonymousIndividual);
        let taken: Set<&str> =
            anonymous.filter_map(|term| Some(terms.text(term).get(2..)?.split_once('_')?.0)).collect();
        let stem = (0..).map(|n| format!("node{n}")).find(|stem| !taken.contains(stem.as_str()));
        Self { stem: stem.unwrap_or_default() + "_" }
    }

    /// Without the `_:`. An individual keeps its own where it can.
    pub fn of(&self, terms: &Terms, individual: Term) -> String {
        let own = terms.text(individual).trim_start_matches("_:");
        if is_plain_name(own) && crate::xml::is_name(own) {
            own.to_owned()
        } else {
            format!("{}i{}", self.stem, individual.index())
        }
    }

    pub fn numbered(&self, number: usize) -> String {
        format!("{}{number}", self.stem)
    }
}
