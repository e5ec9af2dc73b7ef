//! Saturation to direct parents and equivalents.
//!
//! A class's *rank* is the number of its named subsumers. A strict superclass has a lower rank, so two classes are
//! equivalent exactly when one subsumes the other at the same rank.

mod builder;
mod classified;
mod reducer;

pub use classified::Classified;
pub use reducer::Reducer;

use crate::index::Concept;
use elver_model::{Term, TermMap};
use elver_support::{Lists, strides};

/// Sets of equivalent satisfiable classes, with their direct links. Node 0 is owl:Thing; the others have no order.
pub struct Taxonomy {
    members: Lists<Term>,
    parents: Lists<u32>,
    children: std::sync::OnceLock<Lists<u32>>,
    nodes: TermMap,
}

impl Taxonomy {
    /// The ontology must be consistent, as far as is known.
    pub fn new(classified: Classified, classes: &[Concept]) -> Self {
        let (members, parents) = builder::build(classified, classes);
        Self::of(members, parents)
    }

    /// Of an inconsistent ontology.
    pub fn empty() -> Self {
        Self::of(Lists::default(), Lists::default())
    }

    /// From each node's members and parents.
    pub fn of(members: Lists<Term>, parents: Lists<u32>) -> Self {
        let mut nodes = TermMap::default();
        strides::for_each_index(members.count(), |node| {
            members.get(node as u32).iter().for_each(|&member| nodes.insert(member, node as u32));
        });
        Self { members, parents, children: Default::default(), nodes }
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.members.count()
    }

    /// Only that of an inconsistent ontology is.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Those of node 0 begin with owl:Thing.
    #[inline]
    pub fn members(&self, node: u32) -> &[Term] {
        self.members.get(node)
    }

    #[inline]
    pub fn parents(&self, node: u32) -> &[u32] {
        self.parents.get(node)
    }

    pub fn children(&self, node: u32) -> &[u32] {
        self.children.get_or_init(|| self.parents.inverted(self.len())).get(node)
    }

    /// `None` for an unsatisfiable class.
    #[inline]
    pub fn node_of(&self, class: Term) -> Option<u32> {
        self.nodes.get(class)
    }

    /// A node and all below it.
    pub fn subtree(&self, top: u32) -> Vec<u32> {
        let mut seen = vec![false; self.len()];
        let (mut found, mut next) = (vec![top], 0);
        while let Some(&node) = found.get(next) {
            found.extend(
                self.children(node).iter().filter(|&&child| !std::mem::replace(&mut seen[child as usize], true)),
            );
            next += 1;
        }
        found
    }
}
