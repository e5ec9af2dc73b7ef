//! Terms that threads share, with a layer over them for what one question makes.

use super::{Term, Terms};
use crate::Construct;
use crate::local_names::{LocalNames, last_segment, local_name};
use elver_support::strides;
use std::sync::Arc;

impl Terms {
    /// Makes all the terms the base of an empty layer.
    pub(crate) fn share(&mut self) {
        *self = Self { first: self.count(), base: Some(Arc::new(std::mem::take(self))), ..Self::default() };
    }

    /// The inverse of [`Self::share`], once no other layer is left.
    pub(crate) fn unshare(&mut self) {
        *self = self.base.take().and_then(Arc::into_inner).expect("no layer outlasts an edit");
    }

    /// Another empty layer over the same base.
    pub(crate) fn scratch(&self) -> Self {
        Self { first: self.first, base: self.base.clone(), ..Self::default() }
    }

    /// Those that the base lacks.
    pub fn own(&self) -> impl Iterator<Item = Term> + use<> {
        self.range(self.first..self.count())
    }

    /// Of this layer.
    fn local_names(&self) -> &LocalNames {
        self.local_names.get_or_init(|| {
            let mut names = LocalNames::default();
            strides::for_each_index(self.constructs.len(), |at| {
                if self.constructs[at] == Construct::Iri {
                    names.enter(self.at(self.first + at), self.text(self.at(self.first + at)));
                }
            });
            names
        })
    }

    /// As [`Self::locally_named`], one at a time.
    pub fn with_segment(&self, segment: &str) -> impl Iterator<Item = Term> {
        let layers = [Some(self), self.base.as_deref()].into_iter().flatten();
        let candidates = layers.flat_map(|layer| layer.local_names().candidates(segment));
        candidates.filter(move |&iri| last_segment(self.text(iri)) == segment)
    }

    /// The `Iri`s with this [`last_segment`], newest first.
    pub fn locally_named(&self, segment: &str) -> Vec<Term> {
        self.with_segment(segment).collect()
    }

    /// Whether an entity with another IRI has the same [`local_name`].
    pub fn shares_local_name(&self, iri: &str) -> bool {
        self.with_segment(last_segment(iri)).any(|other| {
            let text = self.text(other);
            text != iri && local_name(text) == local_name(iri) && self.entities_of(other).next().is_some()
        })
    }
}
