//! Codes, which may be attributes as well as classes, and their semantic tags.

use super::told::super_properties;
use crate::classified::{Languages, Namer, Question, with_lone_name};
use elver_io::load::read_class;
use elver_io::snomed::Grouping;
use elver_io::snomed::{self, all_of, identifier_of};
use elver_io::{Resolver, WrittenName};
use elver_model::{Construct, LabelRole, Naming, Ontology, Place, Term};
use elver_support::diagnostic::{Diagnostic, Error};
use std::sync::Arc;

fn is_property(ontology: &Ontology, entity: Term) -> bool {
    use Construct::*;
    matches!(ontology.terms.construct(entity), ObjectProperty | DataProperty | AnnotationProperty)
}

/// Lets an attribute stand where a class belongs, since to SNOMED CT it is a concept like any other.
///
/// It stands for the intersection of classes named as it and its super-properties are. That keeps the order among
/// attributes, and meets the class hierarchy at their roots, which are classes too.
struct Codes<'a> {
    namer: Namer<'a>,
}

impl Resolver for Codes<'_> {
    fn grouping(&mut self, ontology: &Ontology) -> Arc<Grouping> {
        self.namer.grouping(ontology)
    }

    fn resolve(&mut self, ontology: &mut Ontology, name: WrittenName, kind: Construct) -> Result<Term, Diagnostic> {
        if kind == Construct::Class {
            if let Some(class) = self.namer.find(ontology, name, kind)? {
                return Ok(class);
            }
            if let [attribute] = self.namer.candidates(ontology, name)[..]
                && is_property(ontology, attribute)
                && identifier_of(ontology.terms.text(attribute)).is_some()
            {
                let supers = super_properties(ontology, attribute);
                let terms = &mut ontology.terms;
                let classes: Vec<Term> =
                    supers.into_iter().map(|above| terms.entity(kind, terms.iri_of(above))).collect();
                return Ok(all_of(terms, &classes));
            }
        }
        self.namer.resolve(ontology, name, kind)
    }

    fn candidates(&mut self, ontology: &Ontology, name: WrittenName) -> Vec<Term> {
        self.namer.candidates(ontology, name)
    }
}

impl Question<'_> {
    /// A class expression, or a property.
    pub(super) fn read_concept(&mut self, text: &str) -> Result<Term, Error> {
        let entities = with_lone_name(text, |name| self.namer().candidates(&self.ontology, name));
        match entities.first() {
            Some(&first) if entities.iter().all(|&entity| is_property(&self.ontology, entity)) => {
                self.read_name(text, self.ontology.terms.construct(first))
            }
            _ => self.read_class(text),
        }
    }

    /// A class expression in which an attribute may stand for a class.
    fn read_code(&mut self, text: &str) -> Result<Term, Error> {
        // With unknown names allowed, reading an attribute as a class would not fail: it would make a new class.
        let plain = (!self.namer().lenient).then(|| self.read_class(text));
        if let Some(plain) = plain.filter(|plain| !matches!(plain, Err(error) if error.code() == "wrong-kind")) {
            return plain;
        }
        let class = self.strictly(|ontology, namer| read_class(ontology, text, &mut Codes { namer: *namer }));
        class.or_else(|_| self.read_class(text))
    }

    /// One side of a comparison. An obsolete term would be unrelated to everything, which says nothing of what it meant.
    pub fn read_current(&mut self, text: &str) -> Result<Term, Error> {
        let class = self.read_code(text)?;
        let (ontology, namer, mut obsolete) = (&self.ontology, self.namer(), None);
        ontology.terms.walk(class, &mut |term| {
            if obsolete.is_none()
                && ontology.terms.construct(term).is_entity()
                && namer.lookups.is_obsolete(ontology, term)
            {
                obsolete = Some(term);
            }
        });
        obsolete.map_or(Ok(class), |entity| Err(namer.obsolete(ontology, entity).into()))
    }
}

pub fn semantic_tag(ontology: &Ontology, languages: &Languages, iri: Term) -> Option<String> {
    let terms = &ontology.terms;
    identifier_of(terms.text(iri))?;
    let names = ontology.mentions_at(Place::Caption, iri).filter_map(|id| Naming::of(terms, ontology.axiom(id)));
    let tag =
        |name: Naming| Some((languages.distance(terms, name.literal), snomed::semantic_tag(terms.text(name.literal))?));
    names.filter(|name| name.role == LabelRole::Label).filter_map(tag).min().map(|(_, tag)| tag.to_owned())
}
