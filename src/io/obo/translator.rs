//! What both OBO syntaxes share: identifiers as IRIs, tags as annotation properties, and the usual axioms.

use crate::foreign::sink::Sink;
use elver_model::vocabulary::is_vocabulary;
use elver_model::vocabulary::{KNOWN_PREFIXES, OWL, RDFS, XSD};
use elver_model::{Construct, Span, Term};
use elver_support::diagnostic::Error;
use elver_support::hash::{Map, Set};

pub const OBO: &str = "http://purl.obolibrary.org/obo/";
pub const OBO_IN_OWL: &str = "http://www.geneontology.org/formats/oboInOwl#";

/// The tags whose annotation property is not the tag itself in `OBO_IN_OWL`.
const TAG_PROPERTIES: &[(&str, &str, &str)] = &[
    ("name", RDFS, "label"),
    ("comment", RDFS, "comment"),
    ("remark", RDFS, "comment"),
    ("is_obsolete", OWL, "deprecated"),
    ("def", OBO, "IAO_0000115"),
    ("replaced_by", OBO, "IAO_0100001"),
    ("expand_expression_to", OBO, "IAO_0000424"),
    ("expand_assertion_to", OBO, "IAO_0000425"),
    ("is_anti_symmetric", OBO, "IAO_0000427"),
    ("format-version", OBO_IN_OWL, "hasOBOFormatVersion"),
    ("namespace", OBO_IN_OWL, "hasOBONamespace"),
    ("alt_id", OBO_IN_OWL, "hasAlternativeId"),
    ("xref", OBO_IN_OWL, "hasDbXref"),
    ("subset", OBO_IN_OWL, "inSubset"),
];

pub struct Translator<'a, 's> {
    pub sink: &'a mut Sink<'s>,
    /// What goes before an identifier without a prefix.
    pub local_namespace: String,
    pub id_spaces: Map<String, String>,
    /// The identifiers that stand for others, as `part_of` does for `BFO:0000050`.
    pub shorthands: Map<String, String>,
    /// Of the clause that is being read.
    pub span: Span,
    tag_properties: Map<String, Term>,
    declared: Set<Term>,
    earlier_terms: usize,
    scratch: String,
}

impl<'a, 's> Translator<'a, 's> {
    pub fn new(sink: &'a mut Sink<'s>) -> Self {
        let id_spaces = KNOWN_PREFIXES.iter().chain(&[("oboInOwl", OBO_IN_OWL)]);
        let id_spaces = id_spaces.map(|&(prefix, namespace)| (prefix.to_owned(), namespace.to_owned())).collect();
        let (local_namespace, shorthands, span, tag_properties, declared, scratch) = Default::default();
        let earlier_terms = sink.terms().count();
        Self { sink, local_namespace, id_spaces, shorthands, span, tag_properties, declared, earlier_terms, scratch }
    }

    /// The entity of this kind with this identifier, or for `Construct::Iri` its IRI.
    pub fn named(&mut self, kind: Construct, id: &str) -> Term {
        // The searches of `str` are slow to start, and an identifier is short.
        let find = |text: &str, wanted: u8| text.bytes().position(|byte| byte == wanted);
        let id = if find(id, b':').is_some() { id } else { self.shorthands.get(id).map_or(id, String::as_str) };
        let iri = &mut self.scratch;
        iri.clear();
        match find(id, b':').map(|at| (&id[..at], &id[at + 1..])) {
            None => iri.extend([&self.local_namespace, id]),
            Some((scheme, rest)) if rest.starts_with("//") || scheme == "urn" || scheme == "mailto" => iri.push_str(id),
            Some((prefix, local)) => match self.id_spaces.get(prefix) {
                Some(namespace) => iri.extend([namespace, local]),
                None if find(local, b':').is_some() => {
                    iri.extend([OBO, prefix, separator(local), &local.replace(':', "%3A")])
                }
                None => iri.extend([OBO, prefix, separator(local), local]),
            },
        }
        if memchr::memchr(b' ', iri.as_bytes()).is_some() {
            *iri = iri.replace(' ', "%20");
        }
        self.sink.named(kind, iri)
    }

    /// The annotation property of a tag, or of a qualifier, which may be an identifier instead.
    pub fn property(&mut self, tag: &str) -> Term {
        if let Some(&property) = self.tag_properties.get(tag) {
            return property;
        }
        let property = match TAG_PROPERTIES.iter().find(|row| row.0 == tag) {
            Some(&(_, namespace, local)) => {
                self.sink.named(Construct::AnnotationProperty, &[namespace, local].concat())
            }
            None if tag.contains(':') => self.named(Construct::AnnotationProperty, tag),
            None => self.sink.named(Construct::AnnotationProperty, &[OBO_IN_OWL, &tag.replace(' ', "%20")].concat()),
        };
        self.tag_properties.insert(tag.to_owned(), property);
        property
    }

    /// The value of an annotation assertion.
    pub fn text(&mut self, text: &str) -> Term {
        self.sink.terms().annotation_literal(text, Term::XSD_STRING)
    }

    pub fn boolean(&mut self, value: bool) -> Term {
        self.sink.literal(if value { "true" } else { "false" }, Some(&[XSD, "boolean"].concat()), None)
    }

    pub fn annotation(&mut self, tag: &str, value: Term) -> Term {
        let property = self.property(tag);
        self.sink.terms().expression(Construct::Annotation, &[property, value])
    }

    pub fn text_annotation(&mut self, tag: &str, text: &str) -> Term {
        let value = self.sink.literal(text, None, None);
        self.annotation(tag, value)
    }

    pub fn axiom(&mut self, construct: Construct, operands: &[Term], annotations: &[Term]) -> Result<(), Error> {
        self.sink.axiom(construct, operands, annotations, self.span)
    }

    /// Says of an entity what a tag says.
    pub fn assert(&mut self, tag: &str, entity: Term, value: Term, annotations: &[Term]) -> Result<(), Error> {
        let operands = [self.property(tag), self.sink.terms().iri_of(entity), value];
        self.axiom(Construct::AnnotationAssertion, &operands, annotations)
    }

    pub fn assert_text(&mut self, tag: &str, entity: Term, text: &str, annotations: &[Term]) -> Result<(), Error> {
        let value = self.text(text);
        self.assert(tag, entity, value, annotations)
    }

    /// An intersection or a union, or its only operand.
    pub fn combine(&mut self, construct: Construct, operands: &[Term]) -> Term {
        if let &[only] = operands { only } else { self.sink.terms().expression(construct, operands) }
    }

    pub fn some(&mut self, relation: &str, filler: &str) -> Term {
        let operands = [self.named(Construct::ObjectProperty, relation), self.named(Construct::Class, filler)];
        self.sink.terms().expression(Construct::ObjectSomeValuesFrom, &operands)
    }

    /// Declares an entity, once.
    pub fn declare(&mut self, entity: Term) -> Result<(), Error> {
        if self.declared.insert(entity) { self.axiom(Construct::Declaration, &[entity], &[]) } else { Ok(()) }
    }

    /// OBO declares by use, so each entity that the document brought in counts as declared.
    pub fn finish(mut self) -> Result<(), Error> {
        self.span = Span::default();
        for term in self.sink.terms().all().skip(self.earlier_terms) {
            let terms = self.sink.terms();
            if terms.construct(term).is_entity() && !is_vocabulary(terms.text(term)) {
                self.declare(term)?;
            }
        }
        Ok(())
    }
}

/// An underscore in the local part would make the usual form ambiguous.
fn separator(local: &str) -> &'static str {
    if local.contains('_') { "#_" } else { "_" }
}
