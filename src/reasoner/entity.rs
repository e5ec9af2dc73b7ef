//! What there is to show of a name. Each type serialises as the npm package returns it.

use elver_model::Construct;
use serde::{Serialize, Serializer};

/// A kind of named entity.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "camelCase")]
pub enum Kind {
    /// A class.
    Class,
    /// A property whose values are individuals.
    ObjectProperty,
    /// A property whose values are literals.
    DataProperty,
    /// A property with no logical meaning.
    AnnotationProperty,
    /// A named individual.
    Individual,
    /// A datatype.
    Datatype,
}

impl Kind {
    pub(crate) const ALL: [Kind; 6] = [
        Kind::Class,
        Kind::ObjectProperty,
        Kind::DataProperty,
        Kind::AnnotationProperty,
        Kind::Individual,
        Kind::Datatype,
    ];

    pub(crate) fn construct(self) -> Construct {
        use Construct::*;
        [Class, ObjectProperty, DataProperty, AnnotationProperty, NamedIndividual, Datatype][self as usize]
    }
}

/// All that a tree row or a concept page shows of one name.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Entity {
    /// The full IRI.
    pub iri: String,
    /// The shortest form that names nothing else, such as `GO:0008150` or `73211009`.
    pub id: String,
    /// Several where the name is punned; none where it is only annotated.
    pub kinds: Vec<Kind>,
    /// Its best label.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub label: Option<String>,
    /// Of a SNOMED CT concept: the words in brackets that end its fully specified name, such as `disorder`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub semantic_tag: Option<String>,
    /// Its definition in words.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub definition: Option<String>,
    /// Its other names, in the order of the languages.
    pub synonyms: Vec<String>,
    /// Its ids in other databases.
    pub xrefs: Vec<String>,
    /// Of a concept of a release, inactive ones included.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub descriptions: Option<Vec<Description>>,
    /// Of a concept of a release: its module's identifier.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub module: Option<String>,
    /// Of a concept of a release: the date of its latest row as YYYYMMDD, or empty where that is not published.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub effective_time: Option<String>,
    /// Whether it is marked `owl:deprecated`.
    pub deprecated: bool,
    /// Of an obsolete term or an inactive concept: what the ontology offers in its place.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub replacements: Vec<Replacement>,
    /// A class's direct parents, an individual's direct types, or a property's stated super-properties.
    pub parents: Vec<Parent>,
    /// The classes equivalent to a class, or the properties stated to be equivalent to a property.
    pub equivalents: Vec<String>,
    /// The number of a class's direct children, or of a property's stated sub-properties.
    pub child_count: usize,
    /// In the order in which they were stated.
    pub annotations: Vec<Annotation>,
}

/// What an ontology offers in place of an obsolete [`Entity`].
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Replacement {
    /// In OBO `replaced_by`, or `consider` where someone must judge whether it fits. In SNOMED CT the association, such as
    /// `same_as`; one of an extension's own is `associated_with`.
    pub association: &'static str,
    /// The full IRI.
    pub target: String,
    /// In SNOMED CT: the identifier of the association's reference set.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub refset: Option<String>,
}

/// One of the terms of a SNOMED CT concept.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Description {
    /// Its own identifier.
    pub id: String,
    /// The text.
    pub term: String,
    /// `fsn`, `synonym` or `definition`; of any other type, its identifier.
    #[serde(rename = "type")]
    pub kind: String,
    /// The identifier of its type.
    pub type_id: String,
    /// Its language code.
    pub language: String,
    /// Whether it is in use.
    pub active: bool,
    /// For each language reference set that has it: `preferred` or `acceptable`.
    #[serde(serialize_with = "as_map")]
    pub acceptability: Vec<(String, &'static str)>,
    /// The identifier of how much its letter case matters.
    pub case_significance_id: String,
    /// Its module's identifier.
    pub module: String,
    /// As an [`Entity`]'s.
    pub effective_time: String,
}

fn as_map<S: Serializer>(pairs: &[(String, &'static str)], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_map(pairs.iter().map(|(key, value)| (key, value)))
}

/// One of an [`Entity`]'s parents.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Parent {
    /// The full IRI.
    pub iri: String,
    /// Whether an axiom names it as a parent, on its own or in an intersection.
    pub stated: bool,
}

/// One of an [`Entity`]'s annotations.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Annotation {
    /// The property's full IRI.
    pub property: String,
    /// A literal's text, or an IRI.
    pub value: String,
    /// The literal's language tag, in lower case.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub language: Option<String>,
}

/// An entity that a search found.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Match {
    /// The full IRI.
    pub iri: String,
    /// Its best label.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub label: Option<String>,
    /// As an [`Entity`]'s.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub semantic_tag: Option<String>,
    /// Whether it is obsolete or inactive.
    pub deprecated: bool,
    /// The label, synonym, cross-reference or id in which the words were found.
    pub matched: String,
    /// The start and the end of each stretch of `matched` that a word was found in, counted in UTF-16.
    pub places: Vec<[u32; 2]>,
}
