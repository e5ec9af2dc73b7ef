//! Which annotations name an entity, and which of its names to show.

use super::lookups::Lookups;
use crate::model::{Axiom, Construct, Ontology, Term, TermMap, Terms};
use crate::strides;

const SKOS: &str = "http://www.w3.org/2004/02/skos/core#";

/// What follows the language in the tag of a SNOMED CT term, before its language refset in groups of eight digits.
const REFSET_MARK: &str = "-x-sctlang-";

/// The language refsets of the international edition, the usual one first, with the tags that mean the same.
const DIALECTS: [(&str, &str); 2] = [("900000000000509007", "en-us"), ("900000000000508004", "en-gb")];

/// What an annotation is to its subject, best first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Role {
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
    pub role: Role,
}

impl Naming {
    #[cfg_attr(tuned, optimize(speed))]
    pub fn of(terms: &Terms, axiom: Axiom) -> Option<Naming> {
        let (Construct::AnnotationAssertion, &[property, iri, literal]) = (axiom.construct, axiom.operands) else {
            return None;
        };
        if terms.construct(iri) != Construct::Iri || terms.construct(literal) != Construct::Literal {
            return None;
        }
        if property == Term::RDFS_LABEL {
            return Some(Naming { iri, literal, role: Role::Label });
        }
        let property = terms.text(property);
        let role = match property.strip_prefix(SKOS) {
            Some("prefLabel") if terms.language(literal).is_some_and(|tag| split_tag(tag).1.is_some()) => {
                Role::PreferredTerm
            }
            Some("prefLabel") => Role::PreferredLabel,
            Some("altLabel" | "hiddenLabel" | "notation") => Role::Synonym,
            // OBO's four kinds of synonym, its former ids, and its "alternative term".
            _ if ["Synonym", "synonym", "#hasAlternativeId", "/IAO_0000118"]
                .iter()
                .any(|end| property.ends_with(end)) =>
            {
                Role::Synonym
            }
            _ => return None,
        };
        Some(Naming { iri, literal, role })
    }

    #[inline]
    pub fn label(terms: &Terms, axiom: Axiom) -> Option<Naming> {
        Self::of(terms, axiom).filter(|naming| naming.role != Role::Synonym)
    }
}

/// A tag's language, and its language refset still in groups.
fn split_tag(tag: &str) -> (&str, Option<&str>) {
    let mark = (0..tag.len()).find(|&at| tag.as_bytes()[at..].starts_with(REFSET_MARK.as_bytes()));
    mark.map_or((tag, None), |at| (&tag[..at], Some(&tag[at + REFSET_MARK.len()..])))
}

/// A language tag or a language refset, with the other where it is known.
struct Dialect {
    language: String,
    refset: String,
    /// Whether the tag names no region. A SNOMED CT term's tag never does.
    is_plain: bool,
}

impl Dialect {
    fn new(tag: &str) -> Self {
        let tag = tag.trim().to_ascii_lowercase().replace('_', "-");
        let (language, refset) =
            if tag.bytes().all(|b| b.is_ascii_digit()) { ("", Some(&*tag)) } else { split_tag(&tag) };
        let refset: String = refset.unwrap_or("").chars().filter(|&c| c != '-').collect();
        let known = DIALECTS.into_iter().find(|&(id, same)| id == refset || refset.is_empty() && same == language);
        let is_plain = !language.contains('-');
        let (refset, language) = known.unwrap_or((&refset, language));
        Self { language: language.into(), refset: refset.into(), is_plain }
    }

    /// 0 for the dialect asked for or one within it, 1 for the plain language, 2 for a sister dialect.
    fn distance(&self, found: &Dialect) -> Option<u32> {
        let within = |wide: &str, narrow: &str| {
            !wide.is_empty() && narrow.strip_prefix(wide).is_some_and(|rest| rest.is_empty() || rest.starts_with('-'))
        };
        let primary = self.language.split('-').next().unwrap_or("");
        if !self.refset.is_empty() && self.refset == found.refset || within(&self.language, &found.language) {
            Some(0)
        } else {
            within(primary, &found.language).then_some(if found.is_plain { 1 } else { 2 })
        }
    }
}

/// Ranks names by the user's languages; after those come names without a tag, English, and then any.
pub struct Languages {
    wanted: Vec<Dialect>,
    /// The ranks of the tags met so far, of which an ontology has few.
    ranks: Vec<(Term, Rank)>,
}

/// Lower is better.
#[derive(Clone, Copy)]
struct Rank {
    language: u32,
    /// Breaks a tie in favour of the plain language, and then of its usual dialect.
    dialect: u32,
}

impl Languages {
    const REMEMBERED: usize = 32;

    pub fn new(wanted: &[String]) -> Self {
        Self { wanted: wanted.iter().map(|tag| Dialect::new(tag)).collect(), ranks: Vec::new() }
    }

    fn rank_tag(&self, tag: Option<&str>) -> Rank {
        let unwanted = 3 * self.wanted.len() as u32;
        let Some(found) = tag.map(Dialect::new) else { return Rank { language: unwanted, dialect: 0 } };
        let asked = self.wanted.iter().zip(0..).find_map(|(wanted, at)| Some(3 * at + wanted.distance(&found)?));
        let english = found.language.split('-').next() == Some("en");
        let dialect =
            if found.is_plain && found.refset.is_empty() { 0 } else { 1 + u32::from(found.refset != DIALECTS[0].0) };
        Rank { language: asked.unwrap_or(unwanted + 2 - u32::from(english)), dialect }
    }

    #[cfg_attr(tuned, optimize(speed))]
    fn rank(&mut self, terms: &Terms, literal: Term) -> Rank {
        let tag = terms.literal_type(literal);
        if let Some(&(_, rank)) = self.ranks.iter().find(|&&(known, _)| known == tag) {
            return rank;
        }
        let rank = self.rank_tag(terms.language(literal));
        if self.ranks.len() < Self::REMEMBERED {
            self.ranks.push((tag, rank));
        }
        rank
    }

    /// How far a name's language is from those wanted.
    pub fn distance(&mut self, terms: &Terms, literal: Term) -> u32 {
        self.rank(terms, literal).language
    }

    /// Lower is better. Of equals, the one that is stated first is shown.
    #[inline]
    fn score(&mut self, terms: &Terms, naming: &Naming) -> u32 {
        let Rank { language, dialect } = self.rank(terms, naming.literal);
        language << 4 | (naming.role as u32) << 2 | dialect
    }

    /// The best label of one `Iri`.
    pub fn label(&mut self, ontology: &Ontology, lookups: &mut Lookups, iri: Term) -> Option<Term> {
        let terms = &ontology.terms;
        let labels = lookups.mentions(ontology, iri).filter_map(|id| Naming::label(terms, ontology.axiom(id)));
        let best = labels.min_by_key(|naming| (self.score(terms, naming), naming.literal));
        best.map(|naming| naming.literal)
    }

    /// The best label of `count` names at once, with no table. `slots` says which of them an `Iri` is.
    pub fn labels(&mut self, ontology: &Ontology, count: usize, slots: &TermMap) -> Vec<Option<Term>> {
        let assertions = ontology.select(|construct| construct == Construct::AnnotationAssertion);
        let scored = strides::filter_map(&assertions, |id| {
            let naming = Naming::label(&ontology.terms, ontology.axiom(id))?;
            Some((naming.iri, self.score(&ontology.terms, &naming), naming.literal))
        });
        let scored =
            strides::filter_map(&scored, |(iri, score, literal)| Some((slots.get(iri)? as usize, score, literal)));
        let mut best = strides::filled((u32::MAX, None), count);
        strides::for_each(&scored, |(slot, score, literal)| {
            if score < best[slot].0 {
                best[slot] = (score, Some(literal));
            }
        });
        strides::filter_map(&best, |(_, label)| Some(label))
    }
}
