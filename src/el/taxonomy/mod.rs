//! Saturation to direct parents and equivalents.
//!
//! A class's *rank* is the number of its named subsumers. A strict superclass has a lower rank, so two classes are
//! equivalent exactly when one subsumes the other at the same rank.

mod classified;
mod occurrences;
mod reducer;

pub use classified::Classified;
pub use reducer::Reducer;

use crate::index::{Concept, flag};
use crate::saturation::Saturation;
use elver_model::{Term, TermMap};
use elver_support::{Lists, strides};

/// Sets of equivalent satisfiable classes, with their direct links. Node 0 is owl:Thing; the others have no order.
pub struct Taxonomy {
    members: Lists<Term>,
    parents: Lists<u32>,
    children: std::sync::OnceLock<Lists<u32>>,
    nodes: TermMap,
}

const NO_NODE: u32 = u32::MAX;

struct Builder<'a> {
    classified: Classified<'a>,
    /// By concept: its rank, and its node.
    places: Vec<(u32, u32)>,
    reducer: Reducer,
    /// The items of the taxonomy's `members`, as concepts.
    members: Vec<Concept>,
    taxonomy: Taxonomy,
}

impl Builder<'_> {
    /// Makes the node of a class, unless it has one. Its parents are left as concepts.
    #[inline(never)]
    fn place(&mut self, class: Concept) {
        let (rank, node) = self.places[class.index()];
        if node != NO_NODE || rank == 0 {
            return;
        }
        let Builder { classified, places, reducer, members, taxonomy } = self;
        let Saturation { index, store, .. } = classified.saturation;
        let node = taxonomy.len() as u32;
        let mut join = |member: Concept, places: &mut [(u32, u32)]| {
            if places[member.index()].1 == NO_NODE {
                places[member.index()].1 = node;
                members.push(member);
            }
        };
        join(class, places);
        for segment in store.chain(classified.subsumers(class)) {
            // The rest of the chain may be just the subsumers of one class, which then stands for them all.
            let (owner, count) = (store.owner(segment), store.named_count(segment));
            if count < rank && index.has(owner, flag::NAMED) && places[owner.index()].0 == count {
                reducer.offer(owner, count);
                break;
            }
            let mut has_leader = false;
            for &other in store.own_named(segment) {
                let other_rank = places[other.index()].0;
                if other_rank < rank {
                    reducer.offer(other, other_rank)
                } else {
                    join(other, places)
                }
                has_leader |= other_rank == count && count < rank;
            }
            // So does a class of the segment, if the rest of the chain is a finished set and so has its subsumers.
            if has_leader && classified.refined.is_empty() && classified.subsumers(owner) == segment {
                break;
            }
        }
        reducer.reduce(*classified, |parent| taxonomy.parents.items.push(parent.0));
        taxonomy.members.ends.push(members.len() as u32);
        taxonomy.parents.end_list();
    }
}

impl Taxonomy {
    /// The ontology must be consistent, as far as is known.
    pub fn new(classified: Classified, classes: &[Concept]) -> Self {
        let classes = [&[Concept::TOP], classes].concat();
        let mut places = vec![(0, NO_NODE); classified.saturation.index.flags.len()];
        strides::for_each(&classes, |class| {
            places[class.index()].0 = if classified.is_unsatisfiable(class) { 0 } else { classified.rank(class) };
        });
        let (taxonomy, reducer) = (Self::empty(), Reducer::for_all(&classified.saturation.store));
        let mut builder = Builder { classified, places, reducer, members: Vec::new(), taxonomy };
        strides::for_each(&classes, |class| builder.place(class));
        let Builder { places, members, mut taxonomy, .. } = builder;
        taxonomy.members.items = strides::filter_map(&members, |member| classified.saturation.index.name(member));
        strides::for_each_index(members.len(), |at| {
            taxonomy.nodes.insert(taxonomy.members.items[at], places[members[at].index()].1);
        });
        taxonomy.parents.items = strides::filter_map(&taxonomy.parents.items, |parent| Some(places[parent as usize].1));
        taxonomy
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
