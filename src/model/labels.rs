//! Which annotations give an entity a name in words.

use super::{Axiom, Construct, Term, Terms};

const SKOS: &str = "http://www.w3.org/2004/02/skos/core#";

/// What an annotation is to its subject, best first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum LabelRole {
    /// The term that a SNOMED CT language refset prefers.
    PreferredTerm,
    Label,
    PreferredLabel,
    Synonym,
}

/// An annotation assertion that gives an IRI a name in words.
#[derive(Clone, Copy)]
pub struct Naming {
    pub iri: Term,
    pub literal: Term,
    pub role: LabelRole,
}

impl Naming {
    pub fn of(terms: &Terms, axiom: Axiom) -> Option<Naming> {
        let (Construct::AnnotationAssertion, &[property, iri, literal]) = (axiom.construct, axiom.operands) else {
            return None;
        };
        if terms.construct(iri) != Construct::Iri || terms.construct(literal) != Construct::Literal {
            return None;
        }
        if property == Term::RDFS_LABEL {
            return Some(Naming { iri, literal, role: LabelRole::Label });
        }
        let property = terms.text(property);
        let role = match property.strip_prefix(SKOS) {
            Some("prefLabel") if terms.language(literal).is_some_and(|tag| split_tag(tag).1.is_some()) => {
                LabelRole::PreferredTerm
            }
            Some("prefLabel") => LabelRole::PreferredLabel,
            Some("altLabel" | "hiddenLabel" | "notation") => LabelRole::Synonym,
            // OBO's four kinds of synonym, its former ids, and its "alternative term".
            _ if ["Synonym", "synonym", "#hasAlternativeId", "/IAO_0000118"]
                .iter()
                .any(|end| property.ends_with(end)) =>
            {
                LabelRole::Synonym
            }
            _ => return None,
        };
        Some(Naming { iri, literal, role })
    }

    /// Whether it is an annotation assertion whose property ends in one of these ways.
    fn has_property(terms: &Terms, axiom: Axiom, ends: &[&str]) -> bool {
        axiom.construct == Construct::AnnotationAssertion
            && ends.iter().any(|end| terms.text(axiom.operands[0]).ends_with(end))
    }

    /// Whether it gives its subject's id in another database.
    pub fn is_xref(terms: &Terms, axiom: Axiom) -> bool {
        Self::has_property(terms, axiom, &["#hasDbXref"]) && terms.construct(axiom.operands[2]) == Construct::Literal
    }

    /// Whether it defines its subject in words, as OBO or SKOS does.
    pub fn is_definition(terms: &Terms, axiom: Axiom) -> bool {
        Self::has_property(terms, axiom, &["/IAO_0000115", "/skos/core#definition"])
    }

    #[inline]
    pub fn label(terms: &Terms, axiom: Axiom) -> Option<Naming> {
        Self::of(terms, axiom).filter(|naming| naming.role != LabelRole::Synonym)
    }
}

/// What follows the language in the tag of a SNOMED CT term, before its language refset in groups of eight digits.
const REFSET_MARK: &str = "-x-sctlang-";

/// A tag's language, and its language refset still in groups.
pub fn split_tag(tag: &str) -> (&str, Option<&str>) {
    let mark = (0..tag.len()).find(|&at| tag.as_bytes()[at..].starts_with(REFSET_MARK.as_bytes()));
    mark.map_or((tag, None), |at| (&tag[..at], Some(&tag[at + REFSET_MARK.len()..])))
}
