//! An ontology that has been read: which names it has and where, and how threads share it.

use super::mentions::{AxiomLists, Place};
use super::{AxiomId, Ontology, Term};
use elver_support::strides;
use std::ops::{Deref, Range};
use std::sync::Arc;

impl Ontology {
    /// Takes all that it now holds as its own. None of that may be rolled back afterwards.
    pub fn settle(&mut self) {
        let new = self.settled.1..self.axiom_count();
        self.settled = (self.terms.count(), self.axiom_count());
        for place in [Place::Logic, Place::Remark, Place::Subject, Place::Caption] {
            if let Some(lists) = self.mentions[place as usize].take() {
                self.mentions[place as usize] = self.listed(lists, place, new.clone()).into();
            }
        }
        if let Some(counts) = self.counts.take() {
            self.counts = self.counted(counts, self.axioms_in(new).filter(|&id| !self.is_removed(id)), 1).into();
        }
    }

    /// The numbers of settled terms and axioms.
    pub fn settled(&self) -> (usize, usize) {
        self.stated().settled
    }

    /// Whether a settled axiom was ever removed.
    pub fn is_thinned(&self) -> bool {
        self.stated().is_thinned
    }

    /// A removed axiom stays in the lists, and is left out on the way out.
    fn listed(&self, mut lists: AxiomLists, place: Place, axioms: Range<usize>) -> AxiomLists {
        lists.reserve(self.terms.count(), axioms.len());
        strides::for_each_index(axioms.len(), |at| {
            let id = self.axiom_at(axioms.start + at);
            place.each_name(&self.terms, self.axiom(id), &mut |name| lists.push(name.index(), id));
        });
        lists
    }

    fn counted(&self, mut counts: Vec<u32>, axioms: impl Iterator<Item = AxiomId>, step: i32) -> Vec<u32> {
        counts.resize(self.terms.count(), 0);
        let mut count = |name: Term| counts[name.index()] = counts[name.index()].wrapping_add_signed(step);
        axioms.for_each(|id| Place::Logic.each_name(&self.terms, self.axiom(id), &mut count));
        counts
    }

    /// The axiom has just been removed, or brought back.
    pub(crate) fn recount(&mut self, id: AxiomId, removed: bool) {
        if id.index() < self.settled.1 {
            self.is_thinned |= removed;
            if let Some(counts) = self.counts.take() {
                self.counts = self.counted(counts, [id].into_iter(), if removed { -1 } else { 1 }).into();
            }
        }
    }

    /// The live settled axioms in which this entity, or this `Iri` as such, has this place. Newest first.
    pub fn mentions_at(&self, place: Place, name: Term) -> impl Iterator<Item = AxiomId> {
        let stated = self.stated();
        let build = || stated.listed(AxiomLists::default(), place, 0..stated.settled.1);
        stated.mentions[place as usize].get_or_init(build).get(name.index()).filter(|&id| !self.is_removed(id))
    }

    /// Those in which it has any place. One may come twice.
    pub fn mentions(&self, name: Term) -> impl Iterator<Item = AxiomId> {
        self.mentions_at(Place::Logic, name).chain(self.mentions_at(Place::Remark, name))
    }

    /// How often the live logical axioms and declarations mention it.
    #[inline]
    pub fn mention_count(&self, name: Term) -> u32 {
        let stated = self.stated();
        let build = || stated.counted(Vec::new(), stated.axioms().take_while(|id| id.index() < stated.settled.1), 1);
        stated.counts.get_or_init(build).get(name.index()).copied().unwrap_or(0)
    }

    /// Whether the settled ontology has this entity, or uses this bare `Iri`.
    pub fn has(&self, name: Term) -> bool {
        let is_mentioned = || self.mention_count(name) > 0 || self.mentions_at(Place::Remark, name).next().is_some();
        name.index() < self.settled().0 && (!self.stated().is_thinned || name.is_built_in() || is_mentioned())
    }
}

/// A settled ontology that any number of questions read at once.
pub struct Shared(Arc<Ontology>);

impl Shared {
    pub fn new(mut ontology: Ontology) -> Self {
        ontology.terms.share();
        Self(Arc::new(ontology))
    }

    /// A layer for one question's terms and axioms. It costs the same however large the ontology is.
    pub fn scratch(&self) -> Ontology {
        Ontology::scratch(&self.0)
    }

    /// No scratch layer, and none of its terms, may be left.
    pub fn edit<T>(&mut self, edit: impl FnOnce(&mut Ontology) -> T) -> T {
        let ontology = Arc::get_mut(&mut self.0).expect("no layer outlasts an edit");
        ontology.terms.unshare();
        let result = edit(ontology);
        ontology.terms.share();
        result
    }
}

impl Deref for Shared {
    type Target = Ontology;

    fn deref(&self) -> &Ontology {
        &self.0
    }
}
