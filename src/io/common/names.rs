//! How a name, as someone wrote it, becomes a term.
//!
//! In a document a name is what its prefixes make of it. In a question or an edit a [`Resolver`] looks it up.

use super::cursor::{excerpt, is_minus, is_single_quote};
use super::{Parsed, ReadOptions};
use crate::snomed::Grouping;
use elver_model::vocabulary::{KNOWN_PREFIXES, is_vocabulary};
use elver_model::{Construct, Ontology, Term, Terms};
use elver_support::diagnostic::Diagnostic;
use elver_support::hash::Map;
use std::sync::Arc;

/// For the help of a message, which people copy.
const USUAL_PREFIXES: [(&str, &str); 6] = [
    ("skos", "http://www.w3.org/2004/02/skos/core#"),
    ("dc", "http://purl.org/dc/elements/1.1/"),
    ("dcterms", "http://purl.org/dc/terms/"),
    ("foaf", "http://xmlns.com/foaf/0.1/"),
    ("obo", "http://purl.obolibrary.org/obo/"),
    ("oboInOwl", "http://www.geneontology.org/formats/oboInOwl#"),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WrittenName<'a> {
    /// A full IRI: written in angle brackets, or with a prefix that the text declares or that is always known.
    Iri(&'a str),
    /// Anything else without quotes, as typed: `Heart`, `:Heart`, `obo:GO_1`, `GO:1`, `73211009`, `http://…`.
    Plain(&'a str),
    /// What stands between single quotes.
    Label(&'a str),
}

impl<'a> WrittenName<'a> {
    pub fn text(self) -> &'a str {
        let (Self::Iri(text) | Self::Plain(text) | Self::Label(text)) = self;
        text
    }
}

/// Looks up the names of a question or an edit. The vocabulary of OWL, RDF and XSD does not reach it.
pub trait Resolver {
    /// The entity of this kind, or for `Construct::Iri` the IRI of one of any kind. The reader locates the error.
    fn resolve(&mut self, ontology: &mut Ontology, name: WrittenName, kind: Construct) -> Result<Term, Diagnostic>;

    /// As [`Self::resolve`], for a concept that a SNOMED CT expression refers to, which even an edit does not create.
    fn resolve_concept(
        &mut self,
        ontology: &mut Ontology,
        name: WrittenName,
        kind: Construct,
    ) -> Result<Term, Diagnostic> {
        self.resolve(ontology, name, kind)
    }

    /// The entities, of every kind, that the name could mean. It makes no terms; an unknown name has none.
    fn candidates(&mut self, ontology: &Ontology, name: WrittenName) -> Vec<Term>;

    /// How the ontology groups SNOMED CT's attributes.
    fn grouping(&mut self, ontology: &Ontology) -> Arc<Grouping>;
}

/// What one text's prefixes and node ids stand for.
pub struct Names {
    prefixes: Map<String, String>,
    /// From the ids that the text uses to those that are unique in the ontology.
    node_ids: Map<String, String>,
    scratch: String,
}

impl Names {
    /// With the prefixes of the options and those that are always known.
    pub fn new(options: &ReadOptions) -> Self {
        let mut names = Self { prefixes: Map::default(), node_ids: Map::default(), scratch: String::new() };
        KNOWN_PREFIXES.iter().for_each(|(prefix, namespace)| names.declare(prefix, namespace));
        options.prefixes.iter().for_each(|(prefix, namespace)| names.declare(prefix, namespace));
        names
    }

    pub fn declare(&mut self, prefix: &str, namespace: &str) {
        self.prefixes.insert(prefix.trim_end_matches(':').to_owned(), namespace.to_owned());
    }

    /// The anonymous individual with this id (`_:x`), which no other document shares.
    pub fn anonymous(&mut self, terms: &mut Terms, id: &str) -> Term {
        if let Some(unique) = self.node_ids.get(id) {
            return terms.leaf(Construct::AnonymousIndividual, unique);
        }
        let (known, mut unique) = (terms.count(), id.to_owned());
        loop {
            let term = terms.leaf(Construct::AnonymousIndividual, &unique);
            if term.index() >= known {
                self.node_ids.insert(id.to_owned(), unique);
                return term;
            }
            unique = format!("{unique}_{known}");
        }
    }

    /// The IRI that a document means by a name, unless its prefix is unknown.
    pub fn expand<'a>(&'a mut self, name: WrittenName<'a>) -> Option<&'a str> {
        let (prefix, local) = match name {
            WrittenName::Iri(iri) => return Some(iri),
            WrittenName::Label(label) if label.contains([' ', ':']) => return Some(label),
            _ => name.text().split_once(':').unwrap_or(("", name.text())),
        };
        let Some(namespace) = self.prefixes.get(prefix) else {
            let is_iri = local.starts_with("//") || prefix == "urn";
            return if prefix.is_empty() { Some(local) } else { is_iri.then(|| name.text()) };
        };
        self.scratch.clear();
        self.scratch.push_str(namespace);
        self.scratch.push_str(local);
        Some(&self.scratch)
    }

    /// A question's name as its resolver is to see it.
    pub fn for_resolver<'a>(&'a mut self, name: WrittenName<'a>) -> WrittenName<'a> {
        match name {
            WrittenName::Plain(text) if text.split_once(':').is_some_and(|(p, _)| self.prefixes.contains_key(p)) => {
                self.expand(name).map_or(name, WrittenName::Iri)
            }
            _ => name,
        }
    }

    /// The entity of this kind, or the `Iri`. The error has no position yet.
    pub fn term(
        &mut self,
        ontology: &mut Ontology,
        mut resolver: Option<&mut (dyn Resolver + '_)>,
        name: WrittenName,
        kind: Construct,
    ) -> Parsed<Term> {
        let plain = match name {
            WrittenName::Label(_) => respelt(ontology, resolver.as_deref_mut(), name),
            _ => None,
        };
        let name = plain.as_deref().map_or(name, WrittenName::Label);
        let iri = match resolver {
            Some(resolver) => match self.for_resolver(name) {
                WrittenName::Iri(iri) if is_standard(&ontology.terms, iri, kind) => iri,
                name => return Ok(resolver.resolve(ontology, name, kind)?),
            },
            None => match self.expand(name) {
                Some(iri) => iri,
                None => return Err(self.unknown_prefix(name.text())),
            },
        };
        let iri = ontology.terms.iri(iri);
        Ok(if kind == Construct::Iri { iri } else { ontology.terms.entity(kind, iri) })
    }

    #[cold]
    pub fn unknown_prefix(&self, name: &str) -> Box<Diagnostic> {
        let prefix = name.split(':').next().unwrap_or(name);
        let usual = USUAL_PREFIXES.iter().find(|usual| usual.0 == prefix).map(|usual| usual.1);
        let help = match nearest(prefix, &mut self.prefixes.keys().map(String::as_str)).filter(|_| usual.is_none()) {
            Some(other) => format!("did you mean `{other}:`?"),
            None => format!("declare it first: Prefix({prefix}:=<{}>)", usual.unwrap_or("http://example.org/")),
        };
        let message = format!("the prefix {} is not declared", excerpt(&name[..=prefix.len()]));
        Box::new(Diagnostic::error("unknown-prefix", message).help(help))
    }
}

/// The id for a blank node's label. Elver's own syntaxes must be able to spell it, and labels that differ must stay apart.
#[cfg(feature = "formats")]
pub fn node_id(label: &str) -> String {
    let spelt =
        |c: char| if c.is_alphanumeric() || "_-".contains(c) { c.into() } else { format!("·{}·", u32::from(c)) };
    label.chars().map(spelt).fold("_:".to_owned(), |id, part| id + &part)
}

/// A label without what a word processor does to its spaces, apostrophes and hyphens.
pub fn plain_label(label: &str) -> String {
    let plain = |c: char| match c {
        _ if c.is_ascii() => c,
        _ if c.is_whitespace() => ' ',
        _ if is_single_quote(c) => '\'',
        _ if is_minus(c) => '-',
        _ => c,
    };
    label.chars().map(plain).collect()
}

/// The plain form of a quoted name, unless the resolver knows it as it is.
pub fn respelt(ontology: &Ontology, resolver: Option<&mut (dyn Resolver + '_)>, name: WrittenName) -> Option<String> {
    let WrittenName::Label(label) = name else { return None };
    let is_kept = label.is_ascii() || resolver.is_some_and(|resolver| !resolver.candidates(ontology, name).is_empty());
    (!is_kept).then(|| plain_label(label))
}

/// Whether any text may use this IRI in this way, whatever the ontology mentions.
fn is_standard(terms: &Terms, iri: &str, kind: Construct) -> bool {
    is_vocabulary(iri)
        && (matches!(kind, Construct::Iri | Construct::Datatype | Construct::AnnotationProperty)
            || terms.find_iri(iri).and_then(|iri| terms.find_entity(kind, iri)).is_some())
}

/// Whether so many slips of the keyboard, letter case aside, make one word of the other.
pub fn is_within(word: &str, other: &str, slips: usize) -> bool {
    // A slip loses at most one letter, which rules out nearly all pairs cheaply.
    let letters = |text: &str| text.bytes().filter(u8::is_ascii).fold(0u32, |set, byte| set | 1 << (byte % 32));
    word.len().abs_diff(other.len()) <= slips
        && (letters(other) & !letters(word)).count_ones() as usize <= slips
        && strsim::osa_distance(&word.to_ascii_lowercase(), &other.to_ascii_lowercase()) <= slips
}

/// The candidate that `word` is most likely a misspelling of, if any is close.
pub fn nearest<'a>(word: &str, candidates: &mut dyn Iterator<Item = &'a str>) -> Option<&'a str> {
    if word.len() > 200 {
        return None;
    }
    let allowed = (word.len() / 3).clamp(1, 4);
    let lower = word.to_ascii_lowercase();
    // An edit changes the tally of letters by at most two, which rules out nearly all of a large ontology's names.
    let tally = |text: &str, step: i16, mut counts: [i16; 32]| {
        text.bytes().filter(u8::is_ascii).for_each(|byte| counts[usize::from(byte % 32)] += step);
        counts
    };
    let letters = tally(word, 1, [0; 32]);
    candidates
        .filter(|candidate| candidate.len().abs_diff(word.len()) <= allowed)
        .filter(|candidate| {
            tally(candidate, -1, letters).iter().map(|count| count.abs()).sum::<i16>() <= 2 * allowed as i16
        })
        .map(|candidate| (strsim::osa_distance(&lower, &candidate.to_ascii_lowercase()), candidate))
        .filter(|&(distance, candidate)| distance <= allowed && distance < word.len().max(candidate.len()))
        .min()
        .map(|(_, candidate)| candidate)
}
