//! Which of the entities that a search finds are given, and in what order.

use super::fold::fold;
use super::labels::Languages;
use super::listing::{Listing, RelatedOptions};
use super::names::{Namer, with_lone_name};
use super::navigation::Relation;
use super::parts::{Classified, SPOILT};
use super::ranking::{Query, Rank};
use super::short::short_form;
use super::words::Words;
use elver_model::vocabulary::is_vocabulary;
use elver_model::{Construct, Term};
use elver_support::diagnostic::Error;
use elver_support::packing::Unpacker;
use elver_support::{Bits, strides};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// The entities that fit a text. They come best first, and are sorted only as far as they are taken.
pub struct Hits {
    pub query: Query,
    heap: BinaryHeap<Reverse<(Rank, Term)>>,
}

impl Hits {
    pub fn total(&self) -> usize {
        self.heap.len()
    }

    /// An `Iri`, and the literal in which the words were found unless that was its id.
    pub fn pop(&mut self, classified: &Classified) -> Option<(Term, Option<Term>)> {
        let (Reverse((rank, iri)), ontology) = (self.heap.pop()?, &classified.ontology);
        Some((iri, rank.axiom(ontology).and_then(|id| ontology.axiom(id).operands.get(2).copied())))
    }
}

impl Classified {
    /// A snapshot's, where that reads, or else made now.
    pub fn words(&self) -> &Words {
        self.words.get_or_init(|| {
            let section = self.packed_words.lock().expect(SPOILT).take();
            let saved = section.and_then(|section| Unpacker::whole(&section, |it| Words::unpack(it, &self.ontology)));
            saved.unwrap_or_default().caught_up(&self.ontology)
        })
    }

    /// The `Iri`s of the class, of those below it, and of its instances.
    pub fn under(&self, class: &str) -> Result<Bits, Error> {
        self.reasoning(|question| {
            let class = question.read_class(class)?;
            let mut within = Bits::new(question.ontology.terms.count());
            let below = RelatedOptions { with_self: true, deprecated: true };
            for listing in [Listing::Related(Relation::Descendants, below), Listing::Instances { direct: false }] {
                for name in question.decided(class, listing)? {
                    within.insert(question.ontology.terms.iri_of(name).index() as u32);
                }
            }
            Ok(within)
        })
    }

    pub fn is_wanted(&self, iri: Term, kind: Option<Construct>, deprecated: bool) -> bool {
        let (ontology, namer) = (&*self.ontology, Namer::new(&self.lookups));
        let entities = namer.entities(ontology, iri);
        let is_of_kind = |kind| entities.iter().any(|&entity| ontology.terms.construct(entity) == kind);
        // An inactive concept has terms, and is no entity. The release does not say what kind it was.
        let was_class = |kind| kind == Construct::Class && ontology.terminology.is_inactive(iri);
        kind.is_none_or(|kind| is_of_kind(kind) || was_class(kind))
            && !is_vocabulary(ontology.terms.text(iri))
            && if namer.is_deprecated(ontology, iri) { deprecated } else { !entities.is_empty() }
    }

    /// Among the `Iri`s that are `within`. None where the text has no word.
    pub fn search(
        &self,
        text: &str,
        fuzzy: bool,
        languages: &Languages,
        within: &dyn Fn(Term) -> bool,
    ) -> Option<Hits> {
        let (ontology, query) = (&*self.ontology, Query::new(text, fuzzy)?);
        let mut hits = query.hits(self.words(), ontology, languages, within);
        // A pasted IRI, prefixed name or `id |term|` is not in the table, which has only short forms.
        let find = || with_lone_name(text, |name| Namer::new(&self.lookups).find(ontology, name, Construct::Iri));
        if let Some(Ok(Some(pasted))) = text.contains([':', '<', '|']).then(find) {
            hits.retain(|&(_, iri)| iri != pasted);
            hits.extend(within(pasted).then_some((Rank::PASTED, pasted)));
        }
        Some(Hits { query, heap: hits.into_iter().map(Reverse).collect() })
    }

    /// By label as a search compares texts, and by id where there is none. Those with one label stay in their order.
    pub fn by_label(&self, iris: &[Term], languages: &Languages) -> Vec<Term> {
        let (terms, mut texts, mut ends) = (&self.ontology.terms, String::new(), vec![0]);
        strides::for_each(iris, |iri| {
            match languages.best_label(&self.ontology, iri) {
                Some(label) => fold(terms.text(label), &mut texts),
                None => fold(&short_form(terms.text(iri)), &mut texts),
            }
            ends.push(texts.len());
        });
        let mut order: Vec<(&str, usize)> = ends.windows(2).map(|it| &texts[it[0]..it[1]]).zip(0..).collect();
        order.sort_unstable();
        order.into_iter().map(|(_, at)| iris[at]).collect()
    }
}
