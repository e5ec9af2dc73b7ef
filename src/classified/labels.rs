//! Which of an entity's names to show.

use super::dialects::{Dialect, US_ENGLISH};
use elver_model::{Construct, Naming, Ontology, Place, Term, TermMap, Terms};
use elver_support::strides;
use std::sync::OnceLock;

/// Ranks names by the user's languages; after those come names without a tag, English, and then any.
pub struct Languages {
    wanted: Vec<Dialect>,
    /// The ranks of the tags met so far, of which an ontology has few.
    ranks: [OnceLock<(Term, Rank)>; 32],
}

/// Lower is better.
#[derive(Clone, Copy)]
struct Rank {
    language: u32,
    /// Breaks a tie in favour of the plain language or the very dialect, then US English, then a country's usual terms.
    dialect: u32,
}

impl Languages {
    pub fn new(wanted: &[String]) -> Self {
        Self { wanted: wanted.iter().map(|tag| Dialect::new(tag)).collect(), ranks: Default::default() }
    }

    fn rank_tag(&self, tag: Option<&str>) -> Rank {
        let unwanted = 3 * self.wanted.len() as u32;
        let Some(found) = tag.map(Dialect::new) else { return Rank { language: unwanted, dialect: 0 } };
        let asked =
            self.wanted.iter().zip(0..).find_map(|(wanted, at)| Some((3 * at + wanted.distance(&found)?, wanted)));
        let dialect = if found.is_bare() || asked.is_some_and(|(_, wanted)| wanted.is_same(&found)) {
            0
        } else if found.refset == US_ENGLISH {
            1
        } else {
            3 - u32::from(found.is_general())
        };
        Rank { language: asked.map_or(unwanted + 2 - u32::from(found.code == "en"), |(rank, _)| rank), dialect }
    }

    fn rank(&self, terms: &Terms, literal: Term) -> Rank {
        let tag = terms.literal_type(literal);
        let compute = || self.rank_tag(terms.language(literal));
        let known = self.ranks.iter().map(|slot| slot.get_or_init(|| (tag, compute()))).find(|known| known.0 == tag);
        known.map_or_else(compute, |known| known.1)
    }

    /// How far a name's language is from those wanted.
    pub fn distance(&self, terms: &Terms, literal: Term) -> u32 {
        self.rank(terms, literal).language
    }

    /// Lower is better. Of equals, the one that is stated first is shown.
    #[inline]
    fn score(&self, terms: &Terms, naming: &Naming) -> u32 {
        let Rank { language, dialect } = self.rank(terms, naming.literal);
        language << 4 | (naming.role as u32) << 2 | dialect
    }

    /// The literal of the best label of one entity or `Iri`.
    pub fn best_label(&self, ontology: &Ontology, name: Term) -> Option<Term> {
        let (terms, captions) = (&ontology.terms, ontology.mentions_at(Place::Caption, ontology.terms.iri_of(name)));
        let labels = captions.filter_map(|id| Naming::label(terms, ontology.axiom(id)));
        labels.min_by_key(|naming| (self.score(terms, naming), naming.literal)).map(|naming| naming.literal)
    }

    pub fn label(&self, ontology: &Ontology, name: Term) -> Option<String> {
        self.best_label(ontology, name).map(|literal| ontology.terms.text(literal).to_owned())
    }

    /// The best label of `count` names at once, with no table. `slots` says which of them an `Iri` is.
    pub fn labels(&self, ontology: &Ontology, count: usize, slots: &TermMap) -> Vec<Option<Term>> {
        let assertions = ontology.select(|construct| construct == Construct::AnnotationAssertion);
        let scored = strides::filter_map(&assertions, |id| {
            let naming = Naming::label(&ontology.terms, ontology.axiom(id))?;
            Some((naming.iri, self.score(&ontology.terms, &naming), naming.literal))
        });
        let scored =
            strides::filter_map(&scored, |(iri, score, literal)| Some((slots.get(iri)? as usize, score, literal)));
        let mut best = vec![(u32::MAX, None); count];
        strides::for_each(&scored, |(slot, score, literal)| {
            if score < best[slot].0 {
                best[slot] = (score, Some(literal));
            }
        });
        strides::filter_map(&best, |(_, label)| Some(label))
    }
}
