//! Makes the nodes from the top down, so that each class's parents follow from those of its subsumers: a subsumer is
//! direct unless it is a parent of another.

use super::Classified;
use crate::index::{Concept, Definition, LinkKind, flag};
use crate::saturation::{Saturation, Segment};
use elver_model::Term;
use elver_support::{Lists, strides};

const NO_NODE: u32 = u32::MAX;

#[derive(Clone, Copy)]
struct Place {
    /// Zero for what is no satisfiable class.
    rank: u32,
    node: u32,
}

struct Builder<'a> {
    classified: Classified<'a>,
    /// By concept.
    places: Vec<Place>,
    /// Classes to place, each above those that wait for it.
    waiting: Vec<Concept>,
    /// The nodes that may be parents of the class at hand.
    candidates: Vec<u32>,
    /// By node, the last node that it was found to be above.
    stamps: Vec<u32>,
    /// By node.
    members: Lists<Concept>,
    parents: Lists<u32>,
}

/// Whether a set is sure to have the subsumers of each class in it. A finished one has, unless it is that of a link which
/// is not stated: that has no loops, and its target may lack the role's ranges.
fn is_closed(classified: Classified, set: Segment) -> bool {
    let (index, owner) = (&classified.saturation.index, classified.saturation.store.owner(set));
    let is_partial = || match index.definition(owner) {
        Definition::Link { role, kind, .. } if kind != LinkKind::Stated => {
            index.has_loops || !index.ranges(role).is_empty()
        }
        _ => false,
    };
    classified.refined.is_empty() && classified.subsumers(owner) == set && !is_partial()
}

impl Builder<'_> {
    /// Makes the node of a class, unless it has one, or some subsumer has none: then the class waits below those.
    #[inline(never)]
    fn place(&mut self, class: Concept) {
        let Place { rank, node } = self.places[class.index()];
        if node != NO_NODE || rank == 0 {
            return;
        }
        let (height, first_member) = (self.waiting.len(), self.members.items.len());
        self.waiting.push(class);
        self.members.items.push(class);
        self.sort_out(class, rank);
        if self.waiting.len() > height + 1 {
            return self.members.items.truncate(first_member);
        }
        self.waiting.pop();

        let Builder { places, candidates, stamps, members, parents, .. } = self;
        let node = parents.count() as u32;
        members.items[first_member..].iter().for_each(|member| places[member.index()].node = node);
        members.end_list();
        for &candidate in candidates.iter() {
            parents.get(candidate).iter().for_each(|&above| stamps[above as usize] = node);
        }
        for &candidate in candidates.iter() {
            if std::mem::replace(&mut stamps[candidate as usize], node) != node {
                parents.items.push(candidate);
            }
        }
        parents.end_list();
    }

    /// Puts the other named subsumers of a class in `members`, `candidates` or `waiting`. Where the rest of its chain is
    /// just the subsumers of one class, that *leader* stands for them all: none of them is below a class that is not.
    #[inline]
    fn sort_out(&mut self, class: Concept, rank: u32) {
        let Builder { classified, places, waiting, candidates, members, .. } = self;
        let Saturation { index, store, .. } = classified.saturation;
        candidates.clear();
        let mut segment = classified.subsumers(class);
        while store.named_count(segment) > 0 {
            let (owner, count, own) = (store.owner(segment), store.named_count(segment), store.own_named(segment));
            let leads = |other: &Concept| places[other.index()].rank == count;
            let leader = if count == rank {
                None
            } else if index.has(owner, flag::NAMED) && leads(&owner) {
                Some(owner)
            } else {
                own.iter().copied().find(leads).filter(|_| is_closed(*classified, segment))
            };
            for &other in if leader.is_some() { leader.as_slice() } else { own } {
                match places[other.index()] {
                    Place { rank: 0, .. } => {}
                    Place { node: NO_NODE, rank: above } if above < rank => waiting.push(other),
                    Place { node: NO_NODE, .. } if other == class => {}
                    Place { node: NO_NODE, .. } => members.items.push(other),
                    Place { node, .. } => candidates.push(node),
                }
            }
            if leader.is_some() {
                break;
            }
            segment = store.parent(segment);
        }
    }
}

/// The members and the parents of each node.
pub(super) fn build(classified: Classified, classes: &[Concept]) -> (Lists<Term>, Lists<u32>) {
    let classes = [&[Concept::TOP], classes].concat();
    let mut places = vec![Place { rank: 0, node: NO_NODE }; classified.saturation.index.flags.len()];
    strides::for_each(&classes, |class| {
        places[class.index()].rank = if classified.is_unsatisfiable(class) { 0 } else { classified.rank(class) };
    });
    let (stamps, (waiting, candidates, members, parents)) = (vec![0; classes.len()], Default::default());
    let mut builder = Builder { classified, places, waiting, candidates, stamps, members, parents };
    strides::for_each(&classes, |class| {
        builder.place(class);
        while let Some(class) = builder.waiting.pop() {
            builder.place(class);
        }
    });
    let Builder { members: Lists { ends, items }, parents, .. } = builder;
    (Lists { ends, items: strides::filter_map(&items, |member| classified.saturation.index.name(member)) }, parents)
}
