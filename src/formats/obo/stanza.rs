//! The stanzas of an OBO file: terms, relations and instances.
//!
//! A clause becomes a logical axiom, an annotation where its tag is known to have no logical meaning, or a gap.

use super::clause::{Clause, Qualifiers};
use super::term::Definition;
use super::translator::Translator;
use crate::diagnostic::Error;
use crate::formats::source::{Source, excerpt};
use crate::hash::{Map, Set};
use crate::model::Construct::{self, *};
use crate::model::Term;
use crate::syntax::nearest;
use std::borrow::Cow;

/// By the kind of stanza, the tags whose value is the axiom's second operand.
const LINKS: &[(Construct, &str, Construct, Construct)] = &[
    (Class, "is_a", SubClassOf, Class),
    (Class, "equivalent_to", EquivalentClasses, Class),
    (Class, "disjoint_from", DisjointClasses, Class),
    (ObjectProperty, "is_a", SubObjectPropertyOf, ObjectProperty),
    (ObjectProperty, "equivalent_to", EquivalentObjectProperties, ObjectProperty),
    (ObjectProperty, "disjoint_from", DisjointObjectProperties, ObjectProperty),
    (ObjectProperty, "inverse_of", InverseObjectProperties, ObjectProperty),
    (ObjectProperty, "domain", ObjectPropertyDomain, Class),
    (ObjectProperty, "range", ObjectPropertyRange, Class),
    (AnnotationProperty, "is_a", SubAnnotationPropertyOf, AnnotationProperty),
    (AnnotationProperty, "domain", AnnotationPropertyDomain, Iri),
    (AnnotationProperty, "range", AnnotationPropertyRange, Iri),
];

/// The tags whose value is `true` or `false`, with the axiom that `true` makes of a relation.
const FLAGS: &[(&str, Option<Construct>)] = &[
    ("is_transitive", Some(TransitiveObjectProperty)),
    ("is_reflexive", Some(ReflexiveObjectProperty)),
    ("is_symmetric", Some(SymmetricObjectProperty)),
    ("is_asymmetric", Some(AsymmetricObjectProperty)),
    ("is_functional", Some(FunctionalObjectProperty)),
    ("is_inverse_functional", Some(InverseFunctionalObjectProperty)),
    ("is_obsolete", None),
    ("is_anonymous", None),
    ("is_anti_symmetric", None),
    ("is_cyclic", None),
    ("is_class_level", None),
    ("is_metadata_tag", None),
    ("builtin", None),
];

/// The other tags that have a logical meaning, for a hint at a misspelt one.
const LOGICAL_TAGS: [&str; 6] =
    ["relationship", "intersection_of", "union_of", "instance_of", "transitive_over", "holds_over_chain"];

/// The annotation property of a synonym's scope, or of one of the tags that OBO 1.0 had in its place.
pub fn synonym_tag(scope: &str) -> Option<&'static str> {
    match scope {
        "EXACT" | "exact_synonym" => Some("hasExactSynonym"),
        "BROAD" | "broad_synonym" => Some("hasBroadSynonym"),
        "NARROW" | "narrow_synonym" => Some("hasNarrowSynonym"),
        "RELATED" | "related_synonym" => Some("hasRelatedSynonym"),
        _ => None,
    }
}

pub struct Reader<'a, 's> {
    pub source: &'a Source<'a>,
    pub out: Translator<'a, 's>,
    pub default_namespace: Option<Term>,
    /// Definitions by intersection speak of what a term has this relation to.
    pub view_relation: Option<Cow<'a, str>>,
    /// The identifiers of the `[Typedef]` stanzas: those that are annotation properties, and the others.
    metadata_tags: Set<String>,
    relations: Set<String>,
    /// The relations that link a term to another as an individual.
    pub class_level: Set<String>,
    pub definitions: Vec<Definition>,
    pub definition_places: Map<(Term, Construct), usize>,
}

impl<'a, 's> Reader<'a, 's> {
    pub fn new(source: &'a Source<'a>, out: Translator<'a, 's>) -> Self {
        let (default_namespace, view_relation, definitions, definition_places) = Default::default();
        let [metadata_tags, relations, class_level] = Default::default();
        Self {
            source,
            out,
            default_namespace,
            view_relation,
            metadata_tags,
            relations,
            class_level,
            definitions,
            definition_places,
        }
    }

    fn expected(&self, clause: &Clause, what: &str) -> Error {
        match clause.rest.trim_start() {
            rest if rest.is_empty() => {
                self.source.error(self.source.offset_of(rest), format!("`{}` lacks {what}", clause.tag))
            }
            rest => self.source.expected(self.source.offset_of(rest), what),
        }
    }

    pub fn word(&self, clause: &mut Clause<'a>) -> Result<Cow<'a, str>, Error> {
        clause.word().ok_or_else(|| self.expected(clause, "an identifier"))
    }

    pub fn qualifiers(&self, clause: &mut Clause<'a>) -> Result<Qualifiers<'a>, Error> {
        { *clause }
            .end()
            .ok_or_else(|| self.expected(clause, "the end of the line, `{name=\"value\"}` or `! a comment`"))
    }

    /// Ends a clause whose qualifiers are all annotations.
    pub fn annotations(&mut self, clause: &mut Clause<'a>) -> Result<Vec<Term>, Error> {
        self.qualifiers(clause).map(|qualifiers| self.annotations_from(qualifiers))
    }

    pub fn annotations_from(&mut self, qualifiers: Qualifiers) -> Vec<Term> {
        qualifiers.iter().map(|(name, value)| self.out.text_annotation(name, value)).collect()
    }

    pub fn gap(&mut self, clause: &Clause, help: &str) {
        self.out.sink.gap(self.out.span, &format!("the logical meaning of `{}`", excerpt(clause.line, 120)), help);
    }

    fn id(&self, title: &str, clauses: &[Clause<'a>]) -> Result<Cow<'a, str>, Error> {
        let mut ids = clauses.iter().copied().filter(|clause| clause.tag == "id");
        let mut clause =
            ids.next().ok_or_else(|| self.source.error(self.source.offset_of(title), "this stanza has no `id`"))?;
        if let Some(second) = ids.next() {
            return Err(self
                .source
                .error(self.source.offset_of(second.line), format!("a second `id`: is `{title}` missing before it?")));
        }
        let id = self.word(&mut clause)?;
        self.qualifiers(&mut clause).map(|_| id)
    }

    /// Notes what a relation's identifier stands for, and what kind of property it is.
    pub fn survey_relation(&mut self, title: &str, clauses: &[Clause<'a>]) -> Result<(), Error> {
        let id = self.id(title, clauses)?;
        let values = |tag| {
            clauses.iter().copied().filter(move |clause| clause.tag == tag).filter_map(|mut clause| clause.word())
        };
        let preferred = values("xref").find(|xref| xref.starts_with("RO:") || xref.starts_with("BFO:"));
        if let Some(xref) =
            preferred.or_else(|| values("xref").find(|xref| xref.contains(':'))).filter(|_| !id.contains(':'))
        {
            self.source.check_namespace(self.source.offset_of(title), &xref)?;
            self.out.shorthands.insert(id.to_string(), xref.into_owned());
        }
        let is_set = |tag| values(tag).any(|value| value.eq_ignore_ascii_case("true"));
        self.class_level.extend(is_set("is_class_level").then(|| id.to_string()));
        let ids = if is_set("is_metadata_tag") { &mut self.metadata_tags } else { &mut self.relations };
        ids.insert(id.into_owned());
        Ok(())
    }

    pub fn stanza(&mut self, kind: Construct, title: &str, clauses: &[Clause<'a>]) -> Result<(), Error> {
        let id = self.id(title, clauses)?;
        let kind = if kind == ObjectProperty && self.metadata_tags.contains(&*id) { AnnotationProperty } else { kind };
        let entity = self.out.named(kind, &id);
        self.out.span = self.source.span_of(title);
        self.out.declare(entity)?;
        if let Some(namespace) =
            self.default_namespace.filter(|_| clauses.iter().all(|clause| clause.tag != "namespace"))
        {
            self.out.assert("namespace", entity, namespace, &[])?;
        }
        if self.out.shorthands.contains_key(&*id) {
            self.out.assert_text("shorthand", entity, &id, &[])?;
        }
        for &clause in clauses {
            self.out.span = self.source.span_of(clause.line);
            if !self.metadata(entity, clause)? {
                self.logical(entity, kind, clause)?;
            }
        }
        Ok(())
    }

    /// Reads the clause if it is only an annotation.
    fn metadata(&mut self, entity: Term, mut clause: Clause<'a>) -> Result<bool, Error> {
        let (mut tag, mut annotations) = (clause.tag, Vec::new());
        let value = match tag {
            "id" | "name" | "namespace" | "comment" | "created_by" | "creation_date" | "consider" | "replaced_by"
            | "use_term" => self.out.text(&clause.text()),
            "alt_id" => self.alternative_id(entity, &clause.text())?,
            "subset" => self.word(&mut clause).map(|id| self.out.named(Iri, &id))?,
            "xref" | "xref_analog" | "xref_unknown" | "xref_unk" => {
                let (id, description) = clause.xref(&[]);
                annotations.extend(description.map(|description| self.out.text_annotation("name", &description)));
                tag = "xref";
                self.out.text(&id)
            }
            _ if matches!(tag, "def" | "synonym" | "expand_expression_to" | "expand_assertion_to")
                || synonym_tag(tag).is_some() =>
            {
                let text = clause.quoted().ok_or_else(|| self.expected(&clause, "a text in double quotes"))?;
                tag = synonym_tag(tag).unwrap_or(if tag == "synonym" { "hasRelatedSynonym" } else { tag });
                while let Some(word) = tag.ends_with("Synonym").then(|| clause.word()).flatten() {
                    match synonym_tag(&word) {
                        Some(scope) => tag = scope,
                        None => {
                            let synonym_type = self.out.named(Iri, &word);
                            annotations.push(self.out.annotation("hasSynonymType", synonym_type));
                        }
                    }
                }
                let xrefs = clause.xrefs().ok_or_else(|| self.expected(&clause, "`,` or `]`"))?;
                annotations.extend(xrefs.iter().map(|(id, _)| self.out.text_annotation("xref", id)));
                self.out.text(&text)
            }
            _ => return Ok(false),
        };
        annotations.extend(self.annotations(&mut clause)?);
        self.out.assert(tag, entity, value, &annotations).map(|()| true)
    }

    /// An identifier that was merged into this entity names an obsolete one.
    fn alternative_id(&mut self, entity: Term, id: &str) -> Result<Term, Error> {
        let kind = self.out.sink.terms().construct(entity);
        let merged = self.out.named(kind, id);
        if merged != entity {
            let (obsolete, successor) = (self.out.boolean(true), self.out.sink.terms().iri_of(entity));
            let reason = self.out.named(Iri, "IAO:0000227");
            self.out.declare(merged)?;
            for (tag, value) in [("is_obsolete", obsolete), ("replaced_by", successor), ("IAO:0000231", reason)] {
                self.out.assert(tag, merged, value, &[])?;
            }
        }
        Ok(self.out.text(id))
    }

    /// The property and the value of a `property_value`.
    pub fn property_value(&mut self, clause: &mut Clause<'a>) -> Result<[Term; 2], Error> {
        let property = self.word(clause)?;
        Ok([self.out.named(AnnotationProperty, &property), self.value(clause, Iri)?])
    }

    /// A literal, or else the entity of this kind.
    fn value(&mut self, clause: &mut Clause<'a>, kind: Construct) -> Result<Term, Error> {
        let quoted = clause.quoted();
        let is_quoted = quoted.is_some();
        let value = quoted.map_or_else(|| self.word(clause), Ok)?;
        Ok(match clause.word() {
            Some(datatype) => {
                let datatype = self.out.named(Datatype, &datatype);
                self.out.sink.terms().literal(&value, datatype)
            }
            None if is_quoted => self.out.sink.literal(&value, None, None),
            None => self.out.named(kind, &value),
        })
    }

    fn logical(&mut self, entity: Term, kind: Construct, mut clause: Clause<'a>) -> Result<(), Error> {
        let link = LINKS.iter().find(|row| (row.0, row.1) == (kind, clause.tag));
        let is_metadata_link =
            clause.tag == "relationship" && { clause }.word().is_some_and(|id| self.metadata_tags.contains(&*id));
        let (construct, operands) = match (kind, clause.tag, link) {
            (Class, "relationship" | "intersection_of" | "union_of", _) | (Class, _, Some(_)) if !is_metadata_link => {
                return self.class_axiom(entity, link.map(|row| row.2), clause);
            }
            (_, _, Some(&(_, _, construct, value))) => {
                (construct, vec![entity, self.word(&mut clause).map(|id| self.out.named(value, &id))?])
            }
            (NamedIndividual, "instance_of", _) => {
                (ClassAssertion, vec![self.word(&mut clause).map(|id| self.out.named(Class, &id))?, entity])
            }
            (NamedIndividual, "relationship", _) if !is_metadata_link => {
                let (relation, other) = (self.word(&mut clause)?, self.word(&mut clause)?);
                (
                    ObjectPropertyAssertion,
                    vec![self.out.named(ObjectProperty, &relation), entity, self.out.named(kind, &other)],
                )
            }
            (NamedIndividual, "property_value", _)
                if { clause }.word().is_some_and(|id| self.relations.contains(&*id)) =>
            {
                let relation = self.word(&mut clause)?;
                let value = self.value(&mut clause, kind)?;
                let is_data = self.out.sink.terms().construct(value) == Literal;
                let (construct, property) = if is_data {
                    (DataPropertyAssertion, DataProperty)
                } else {
                    (ObjectPropertyAssertion, ObjectProperty)
                };
                (construct, vec![self.out.named(property, &relation), entity, value])
            }
            (_, tag, _) if tag == "property_value" || is_metadata_link => {
                let [property, value] = self.property_value(&mut clause)?;
                (AnnotationAssertion, vec![property, self.out.sink.terms().iri_of(entity), value])
            }
            (ObjectProperty, "transitive_over" | "holds_over_chain" | "equivalent_to_chain", _) => {
                (SubObjectPropertyOf, vec![self.chain(entity, &mut clause)?, entity])
            }
            _ => return self.flag(entity, kind, clause),
        };
        let annotations = self.annotations(&mut clause)?;
        self.out.axiom(construct, &operands, &annotations)
    }

    fn chain(&mut self, relation: Term, clause: &mut Clause<'a>) -> Result<Term, Error> {
        let mut links = if clause.tag == "transitive_over" { vec![relation] } else { Vec::new() };
        while let Some(id) = clause.word() {
            links.push(self.out.named(ObjectProperty, &id));
        }
        if links.len() < 2 {
            return Err(self.expected(clause, "a relation"));
        }
        if clause.tag == "equivalent_to_chain" {
            self.gap(clause, "OWL can say that the chain implies the relation, which is kept, but not the converse");
        }
        Ok(self.out.sink.terms().expression(ObjectPropertyChain, &links))
    }

    /// A clause with a truth value, or else one that cannot be translated.
    fn flag(&mut self, entity: Term, kind: Construct, mut clause: Clause<'a>) -> Result<(), Error> {
        let Some(&(tag, axiom)) = FLAGS.iter().find(|row| row.0 == clause.tag) else {
            let mut known = LINKS.iter().map(|row| row.1).chain(FLAGS.iter().map(|row| row.0)).chain(LOGICAL_TAGS);
            // Nothing follows from what is said of an annotation property.
            match nearest(clause.tag, &mut known).filter(|&tag| tag != clause.tag) {
                _ if kind == AnnotationProperty => {}
                Some(tag) => self.gap(&clause, &format!("did you mean `{tag}`?")),
                None => self.gap(&clause, "this tag has no translation to OWL here, and is kept as an annotation"),
            }
            return self.out.assert_text(clause.tag, entity, &clause.text(), &[]);
        };
        let before = clause;
        let value = clause.word().and_then(|word| word.to_ascii_lowercase().parse().ok());
        let value = value.ok_or_else(|| self.expected(&before, "`true` or `false`"))?;
        let annotations = self.annotations(&mut clause)?;
        match axiom {
            Some(construct) if value && kind == ObjectProperty => self.out.axiom(construct, &[entity], &annotations),
            _ => {
                let value = self.out.boolean(value);
                self.out.assert(tag, entity, value, &annotations)
            }
        }
    }
}
