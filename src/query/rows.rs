//! The attributes of concepts in their necessary normal forms, as a release's inferred relationships would have them.
//!
//! A value that is an expression gets a node too, after those of the graph. It is a leaf below its parents, and has rows
//! as a concept does. So does an expression that a question asks about, in a second layer.

use super::graph::Graph;
use elver_model::{Ontology, Term};
use elver_support::packing::{Packer, Unpacker};
use elver_support::{Lists, strides};

/// Of what [`Rows::pack`] writes. It goes up with any change to that, to the graph's numbers, or to normal forms.
pub const ROWS_VERSION: u32 = 2;

/// Marks a value that is no node but the index of a term: a literal, a data range or an individual.
const CONCRETE: u32 = 1 << 31;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Row {
    pub attribute: u32,
    pub value: u32,
}

impl Row {
    pub fn concrete(attribute: u32, value: Term) -> Self {
        Self { attribute, value: value.index() as u32 | CONCRETE }
    }

    /// The index of its value's term, where that is no node.
    #[inline]
    pub fn term(self) -> Option<usize> {
        (self.value & CONCRETE != 0).then_some((self.value ^ CONCRETE) as usize)
    }
}

#[derive(Default)]
pub struct Rows {
    /// The node of the first list in `groups_of`.
    pub first: u32,
    pub groups_of: Lists<u32>,
    /// An attribute outside any role group is a group by itself.
    pub groups: Lists<Row>,
    /// By group: false for what RF2 puts in group 0.
    pub numbered: Vec<bool>,
    /// Of each expression that has a node here. As in the graph, they are leaders.
    pub parents: Lists<u32>,
    /// Whether a question about an expression among the values was left open.
    pub has_gaps: bool,
}

impl Rows {
    pub fn pack(&self, packer: &mut Packer) {
        let pack_lists = |packer: &mut Packer, lists: &Lists<u32>| {
            let mut last = 0;
            packer.size(lists.count());
            strides::for_each_index(lists.count(), |at| {
                packer.list(lists.get(at as u32), |packer, &item| packer.step(&mut last, item.into()));
            });
        };
        packer.flag(self.has_gaps);
        pack_lists(packer, &self.parents);
        packer.size(self.groups.count());
        strides::for_each_index(self.groups.count(), |group| {
            packer.flag(self.numbered[group]);
            packer.list(self.groups.get(group as u32), |packer, row| {
                packer.number(row.attribute);
                packer.number(row.value.rotate_left(1));
            });
        });
        pack_lists(packer, &self.groups_of);
    }

    pub fn unpack(unpacker: &mut Unpacker, graph: &Graph, ontology: &Ontology) -> Option<Self> {
        let unpack_lists = |unpacker: &mut Unpacker, end: usize| {
            let (mut lists, mut last) = (Lists::default(), 0);
            unpacker.list(|it| {
                for _ in 0..it.size()? {
                    lists.items.push(it.step_below(&mut last, end)?);
                }
                lists.end_list();
                Some(())
            })?;
            Some(lists)
        };
        let (has_gaps, parents) = (unpacker.flag()?, unpack_lists(unpacker, graph.count())?);
        let (nodes, mut groups) = (graph.count() + parents.count(), Lists::default());
        let numbered = unpacker.list(|it| {
            let is_numbered = it.flag()?;
            for _ in 0..it.size()? {
                let row = Row { attribute: it.below(graph.count())?, value: it.number()?.rotate_right(1) };
                let is_sound = row.term().map_or((row.value as usize) < nodes, |term| term < ontology.settled().0);
                groups.items.push(is_sound.then_some(row)?);
            }
            groups.end_list();
            Some(is_numbered)
        })?;
        let groups_of = unpack_lists(unpacker, numbered.len()).filter(|lists| lists.count() == nodes)?;
        Some(Self { first: 0, groups_of, groups, numbered, parents, has_gaps })
    }
}
