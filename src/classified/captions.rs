//! What an entity's annotations say of it in words, beside its label.

use super::labels::Languages;
use elver_model::{Construct, LabelRole, Naming, Ontology, Place, Term};
use elver_support::hash::Set;

/// Each list is in the order of the languages, and then of the axioms, and has no text twice.
#[derive(Default)]
pub struct Captions {
    pub definitions: Vec<String>,
    pub synonyms: Vec<String>,
    pub xrefs: Vec<String>,
}

impl Captions {
    /// `label` is left out of the synonyms, and so is a SNOMED CT concept's fully specified name.
    pub fn of(ontology: &Ontology, languages: &Languages, iri: Term, label: Option<&str>) -> Self {
        let (terms, is_concept) = (&ontology.terms, ontology.terminology.concept(iri).is_some());
        let mut order: Vec<u64> = Vec::new();
        for id in ontology.mentions_at(Place::Caption, iri) {
            let value = ontology.axiom(id).operands[2];
            let distance =
                if terms.construct(value) == Construct::Literal { languages.distance(terms, value) } else { 0 };
            order.push(u64::from(distance) << 32 | id.index() as u64);
        }
        order.sort_unstable();
        let (mut lists, mut seen) = (<[Vec<String>; 3]>::default(), Set::default());
        seen.extend(label.map(|label| (1, label)));
        for axiom in order.into_iter().map(|key| ontology.axiom(ontology.axiom_at(key as u32 as usize))) {
            let list = match Naming::of(terms, axiom) {
                _ if Naming::is_definition(terms, axiom) => 0,
                Some(naming) if is_concept && naming.role == LabelRole::Label => continue,
                Some(_) if !terms.text(axiom.operands[0]).ends_with("#hasAlternativeId") => 1,
                _ if Naming::is_xref(terms, axiom) => 2,
                _ => continue,
            };
            let text = terms.text(axiom.operands[2]);
            lists[list].extend(seen.insert((list, text)).then(|| text.to_owned()));
        }
        let [definitions, synonyms, xrefs] = lists;
        Self { definitions, synonyms, xrefs }
    }
}
