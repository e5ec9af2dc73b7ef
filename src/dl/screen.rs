//! Settles at once, for many individuals, whether each can stay out of a class.
//!
//! A search for one individual may go over all the others, so that asking about each takes quadratic time. But one model
//! in which as many as possible stay out answers for all of those, and that one cannot is mostly plain from its neighbours.

use crate::compile::Link;
use crate::concepts::Concept;
use crate::solver::{Answer, Solver};
use crate::tableau::reasons::Reason;
use crate::tableau::{Outcome, Tableau};
use elver_model::{Construct, Term, Terms};
use elver_support::hash::{Map, Set};

/// An individual's nominal, and a concept that it may be able to have.
pub type Wish = (Concept, Concept);

/// The most links around an individual that are looked at, and the work that may go into those.
const NEAR_LINKS: usize = 12;
const NEAR_WORK: i64 = 20_000;
/// A model for all wishes may take this many times the work of the first model, and this much for each wish.
const MODEL_FACTOR: i64 = 8;
const WORK_PER_WISH: i64 = 200;
/// Another model is built while the last one settled one in this many of the open wishes.
const WORTHWHILE: usize = 8;

impl Solver {
    /// For each of some classes of the form `{a}`: whether that individual is in `general`, where that is quickly seen.
    /// All must [fit](Self::fits).
    pub fn screen_members(&mut self, terms: &Terms, specifics: &[Term], general: Term) -> Vec<Option<bool>> {
        let (denied, _, flaw) = self.pose(terms, &[], &[general]);
        let nominal = |&specific: &Term| match (terms.construct(specific), terms.operands(specific)) {
            (Construct::ObjectOneOf, [individual]) if flaw.is_none() => self.names.concepts.get(individual).copied(),
            _ => None,
        };
        let nominals: Vec<Option<Concept>> = specifics.iter().map(nominal).collect();
        let wishes: Vec<Wish> = nominals.iter().flatten().map(|&nominal| (nominal, denied[0])).collect();
        let granted = self.screen(wishes);
        nominals.into_iter().map(|nominal| granted.get(&(nominal?, denied[0])).map(|can| !can)).collect()
    }

    /// For the wishes that it settles: whether some model grants it.
    pub(crate) fn screen(&mut self, mut open: Vec<Wish>) -> Map<Wish, bool> {
        let (mut settled, whole) = (Map::default(), self.allowance);
        if open.len() < 2 || self.consistency() != Answer::Yes {
            return settled;
        }
        for round in 0.. {
            let before = open.len();
            self.allowance = whole.min(MODEL_FACTOR * self.model_work + WORK_PER_WISH * before as i64);
            self.metered(|solver| solver.grant(&open, &mut settled));
            open.retain(|wish| !settled.contains_key(wish));
            if round == 0 && !open.is_empty() {
                self.allowance = whole.min(NEAR_WORK);
                self.refuse_nearby(&open, &mut settled);
                open.retain(|wish| !settled.contains_key(wish));
            }
            if open.len() < 2 || (before - open.len()) * WORTHWHILE < before {
                break;
            }
        }
        self.allowance = whole;
        settled
    }

    /// Builds a model that grants each wish, unless the axioms or the wishes before it are in the way. It starts from the
    /// opposite of those that no model grants, or the search would find that out again, late and one by one.
    fn grant(&mut self, wishes: &[Wish], settled: &mut Map<Wish, bool>) {
        let (mut model, start) = self.populate();
        let refused = settled.iter().filter(|(_, can)| !**can);
        model.wish(&refused.map(|(&(nominal, concept), _)| (nominal, !concept)).collect::<Vec<_>>());
        model.wish(wishes);
        let is_model = model.search(&mut self.shared, start) == Outcome::Model;
        // What depends on no choice is proved even by a search that was cut short.
        for &wish @ (nominal, concept) in wishes {
            let Some(home) = model.graph.home(nominal) else { continue };
            let (node, why) = model.survivor(home);
            if is_model && model.graph[node].has(concept).is_some() {
                settled.insert(wish, true);
            } else if why == Reason::NONE && model.graph[node].has(!concept) == Some(Reason::NONE) {
                settled.insert(wish, false);
            }
        }
    }

    /// Refuses the wishes that clash with what is asserted of the individual and of a few around it.
    fn refuse_nearby(&mut self, wishes: &[Wish], settled: &mut Map<Wish, bool>) {
        let mut links = Map::<Concept, Vec<Link>>::default();
        for &link @ (from, _, to) in &self.links {
            [from, to].into_iter().for_each(|end| links.entry(end).or_default().push(link));
        }
        let mut fragment = Tableau::fragment();
        for &wish @ (nominal, concept) in wishes {
            let mark = fragment.mark();
            let outcome = self.metered(|Self { shared, .. }| {
                let start = fragment.node_of(shared, nominal).and_then(|(node, _)| {
                    fragment.add(shared, node, concept, Reason::NONE)?;
                    fragment.add_links(shared, &nearest_links(&links, nominal))
                });
                fragment.search(shared, start)
            });
            fragment.roll_back(mark);
            settled.extend((outcome == Outcome::NoModel).then_some((wish, false)));
        }
    }
}

fn nearest_links(links: &Map<Concept, Vec<Link>>, individual: Concept) -> Vec<Link> {
    let (mut near, mut seen, mut ends, mut next) = (Vec::new(), Set::default(), vec![individual], 0);
    while let Some(end) = ends.get(next).filter(|_| near.len() < NEAR_LINKS) {
        let new = links.get(end).into_iter().flatten().filter(|&&link| seen.insert(link));
        for &link @ (from, _, to) in new.take(NEAR_LINKS - near.len()) {
            near.push(link);
            ends.extend([from, to]);
        }
        next += 1;
    }
    near
}
