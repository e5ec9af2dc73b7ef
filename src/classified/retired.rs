//! Names that an ontology has retired: obsolete terms, and ids that were merged into another term.
//!
//! OBO says both in annotations. A merged id is the `hasAlternativeId` of its term, and most files also keep an obsolete
//! stub for it, whose reason is "terms merged" and which is "replaced by" that term.

use super::short::{OBO, is_number, obo_iri};
use elver_model::vocabulary::OWL;
use elver_model::{AxiomId, Construct, Ontology, Term, Terms};
use elver_support::hash::Map;
use elver_support::strides;

const OBO_IN_OWL: &str = "http://www.geneontology.org/formats/oboInOwl#";

/// What an annotation says of its subject.
#[derive(Clone, Copy, PartialEq)]
pub enum Mark {
    Deprecated,
    Merged,
    ReplacedBy,
    Consider,
    AlternativeId,
}

const PROPERTIES: [(&str, &str, Mark); 5] = [
    (OWL, "deprecated", Mark::Deprecated),
    (OBO, "IAO_0000231", Mark::Merged),
    (OBO, "IAO_0100001", Mark::ReplacedBy),
    (OBO_IN_OWL, "consider", Mark::Consider),
    (OBO_IN_OWL, "hasAlternativeId", Mark::AlternativeId),
];

/// Holds the settled axioms, and keeps removed ones, as the other look-ups do.
#[derive(Default)]
pub struct Retired {
    seen: usize,
    /// By `Iri`.
    marks: Map<Term, Vec<(Mark, AxiomId)>>,
    /// By the IRI that an alternative id stands for, which the ontology need not have.
    alternatives: Map<String, Vec<AxiomId>>,
}

/// The IRI that an annotation's value means, be it an IRI or the text of an OBO id.
fn iri_in(terms: &Terms, value: Term) -> String {
    let text = terms.text(value).trim();
    match text.split_once(':') {
        Some((space, id)) if terms.construct(value) == Construct::Literal && !id.contains(['/', ':']) => {
            // EFO and others mint such ids in a namespace of their own.
            let elsewhere = || match terms.locally_named(&[space, "_", id].concat())[..] {
                [only] if is_number(id) => Some(terms.text(only).to_owned()),
                _ => None,
            };
            let usual = obo_iri(space, id);
            terms.find_iri(&usual).is_none().then(elsewhere).flatten().unwrap_or(usual)
        }
        _ => text.to_owned(),
    }
}

impl Retired {
    /// Takes in the axioms that were settled since.
    pub fn caught_up(mut self, ontology: &Ontology) -> Self {
        let (terms, new) = (&ontology.terms, std::mem::replace(&mut self.seen, ontology.settled().1)..self.seen);
        if new.is_empty() {
            return self;
        }
        let property = |&(namespace, local, mark): &(&str, &str, Mark)| {
            let iri = terms.find_iri(&[namespace, local].concat())?;
            Some((terms.find_entity(Construct::AnnotationProperty, iri)?, mark))
        };
        let properties: Vec<(Term, Mark)> = PROPERTIES.iter().filter_map(property).collect();
        strides::for_each_index(if properties.is_empty() { 0 } else { new.len() }, |at| {
            let id = ontology.axiom_at(new.start + at);
            let axiom = ontology.axiom(id);
            let (Construct::AnnotationAssertion, &[property, subject, value]) = (axiom.construct, axiom.operands)
            else {
                return;
            };
            match properties.iter().find(|known| known.0 == property).map(|known| known.1) {
                Some(Mark::AlternativeId) => self.alternatives.entry(iri_in(terms, value)).or_default().push(id),
                Some(Mark::Deprecated) if !matches!(terms.text(value).trim(), "true" | "1") => {}
                Some(Mark::Merged) if iri_in(terms, value).strip_prefix(OBO) != Some("IAO_0000227") => {}
                Some(mark) => self.marks.entry(subject).or_default().push((mark, id)),
                None => {}
            }
        });
        self
    }

    /// The live annotations that retire this `Iri` or name its successors.
    pub fn marks<'a>(&'a self, ontology: &'a Ontology, iri: Term) -> impl Iterator<Item = (Mark, AxiomId)> + 'a {
        self.marks.get(&iri).into_iter().flatten().copied().filter(|&(_, id)| !ontology.is_removed(id))
    }

    pub fn is_deprecated(&self, ontology: &Ontology, iri: Term) -> bool {
        self.marks(ontology, iri).any(|(mark, _)| mark == Mark::Deprecated)
    }

    /// The IRIs that are given as its replacements, or to be considered in its place.
    pub fn successors(&self, ontology: &Ontology, iri: Term) -> Vec<(Mark, String)> {
        let marks = self.marks(ontology, iri).filter(|(mark, _)| matches!(mark, Mark::ReplacedBy | Mark::Consider));
        marks.map(|(mark, id)| (mark, iri_in(&ontology.terms, ontology.axiom(id).operands[2]))).collect()
    }

    /// The `Iri`s of the terms that this IRI was merged into, each once.
    pub fn merged_into(&self, ontology: &Ontology, iri: &str) -> Vec<Term> {
        let (terms, own) = (&ontology.terms, ontology.terms.find_iri(iri));
        let claims = self.alternatives.get(iri).into_iter().flatten().filter(|&&id| !ontology.is_removed(id));
        let mut found: Vec<Term> = claims.map(|&id| ontology.axiom(id).operands[1]).collect();
        if let Some(stub) = own.filter(|&own| self.marks(ontology, own).any(|(mark, _)| mark == Mark::Merged)) {
            let replacements = self.successors(ontology, stub).into_iter().filter(|it| it.0 == Mark::ReplacedBy);
            found.extend(replacements.filter_map(|(_, replacement)| terms.find_iri(&replacement)));
        }
        found.retain(|&term| Some(term) != own);
        found.sort_unstable();
        found.dedup();
        found
    }
}
