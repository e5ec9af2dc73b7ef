//! The completion graph, with a trail by which any change is taken back.

use super::reasons::Reason;
use crate::concepts::Concept;
use crate::data::WitnessId;
use crate::roles::Role;
use crate::rules::{Demand, Effects};
use elver_support::hash::{Map, Set};
use std::collections::BTreeSet;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct NodeId(pub u32);

#[derive(Clone, Copy)]
pub struct Fact {
    pub concept: Concept,
    pub reason: Reason,
}

/// Each edge is in both its nodes, with inverse roles.
#[derive(Clone, Copy)]
pub struct Edge {
    pub role: Role,
    pub to: NodeId,
    pub reason: Reason,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Fate {
    #[default]
    Alive,
    Merged(NodeId, Reason),
    /// An ancestor was merged into another node.
    Pruned,
}

/// Whether a node needs successors of its own. It holds as of the last time that the node was looked at.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Status {
    #[default]
    Open,
    /// That earlier node is just like it.
    Like(NodeId),
    /// Another model has a node just like it.
    Known,
    /// An ancestor needs none.
    Spare,
}

#[derive(Default)]
pub struct Node {
    pub label: Vec<Fact>,
    /// Open addressing, with one more than each place in `label`. Facts leave in the reverse of their order, so a slot
    /// can simply be cleared.
    slots: Vec<u32>,
    /// The sum for those of its concepts that are not structural.
    pub fingerprint: u128,
    /// The facts that have steps, and those that demand neighbours, limit them, speak of values, or watch those.
    pub universals: Vec<Fact>,
    pub minima: Vec<Fact>,
    pub maxima: Vec<Fact>,
    pub values: Vec<Fact>,
    pub watchers: Vec<Fact>,
    /// How many of `values` a witness is known to fit.
    pub witnessed: Option<(usize, WitnessId)>,
    /// How many of `minima` are met.
    pub met: usize,
    pub edges: Vec<Edge>,
    /// Nodes that share a number here are different things.
    pub distinctions: Vec<(u32, Reason)>,
    /// `None` for a root, which is never blocked.
    pub parent: Option<NodeId>,
    pub children: Vec<NodeId>,
    /// A hash of the nominal and the minima that led to it, by which a later search knows it again. Zero where none did.
    pub lineage: u64,
    pub fate: Fate,
    pub status: Status,
    /// Whether taking a sketch's word for it has led to a clash.
    pub shuns_sketch: bool,
    /// Whether it is in [`Graph::changed`].
    is_changed: bool,
}

impl Node {
    #[inline]
    fn slot(&self, concept: Concept) -> usize {
        let mask = self.slots.len() - 1;
        let mut at = (concept.0.wrapping_mul(0x9E37_79B1) >> 8) as usize & mask;
        while self.slots[at] != 0 && self.label[self.slots[at] as usize - 1].concept != concept {
            at = (at + 1) & mask;
        }
        at
    }

    /// Why it has the concept, if it does.
    #[inline]
    pub fn has(&self, concept: Concept) -> Option<Reason> {
        if concept == Concept::TOP {
            return Some(Reason::NONE);
        }
        self.label.get((self.slots[self.slot(concept)] as usize).wrapping_sub(1)).map(|fact| fact.reason)
    }

    #[inline]
    pub fn is_alive(&self) -> bool {
        self.fate == Fate::Alive
    }

    fn grow(&mut self) {
        self.slots = vec![0; 4 * self.slots.len()];
        for at in 0..self.label.len() {
            let slot = self.slot(self.label[at].concept);
            self.slots[slot] = at as u32 + 1;
        }
    }
}

enum Change {
    Node,
    Fact(NodeId, bool),
    Edge(NodeId, NodeId),
    Distinction(NodeId),
    Death(NodeId),
    Met(NodeId, usize),
    Home(Concept),
    Shunning(NodeId),
}

#[derive(Default)]
pub struct Graph {
    /// Those from `len` on are empty, and kept for their memory.
    nodes: Vec<Node>,
    len: usize,
    edges: Set<(NodeId, Role, NodeId)>,
    /// The node that was made for each nominal.
    homes: Map<Concept, NodeId>,
    trail: Vec<Change>,
    /// The nodes that have changed since this was last taken. Some may be gone.
    changed: Vec<NodeId>,
    /// Each node that is `Like` another, after that other.
    likenesses: BTreeSet<(NodeId, NodeId)>,
}

impl std::ops::Index<NodeId> for Graph {
    type Output = Node;

    #[inline]
    fn index(&self, node: NodeId) -> &Node {
        &self.nodes[node.0 as usize]
    }
}

impl Graph {
    pub fn len(&self) -> u32 {
        self.len as u32
    }

    #[inline]
    pub fn touch(&mut self, id: NodeId) -> &mut Node {
        let node = &mut self.nodes[id.0 as usize];
        if !std::mem::replace(&mut node.is_changed, true) {
            self.changed.push(id);
        }
        node
    }

    pub fn take_changed(&mut self) -> Vec<NodeId> {
        self.changed.iter().for_each(|id| self.nodes[id.0 as usize].is_changed = false);
        self.changed.drain(..).filter(|id| (id.0 as usize) < self.len).collect()
    }

    pub fn add_node(&mut self, parent: Option<NodeId>, lineage: u64) -> NodeId {
        if self.len == self.nodes.len() {
            self.nodes.push(Node { slots: vec![0; 32], ..Node::default() });
        }
        self.len += 1;
        self.trail.push(Change::Node);
        let id = NodeId(self.len() - 1);
        let node = self.touch(id);
        (node.parent, node.lineage) = (parent, lineage);
        parent.into_iter().for_each(|parent| self.nodes[parent.0 as usize].children.push(id));
        id
    }

    fn take_node(&mut self) {
        self.len -= 1;
        let id = NodeId(self.len());
        self.set_status(id, Status::Open);
        self[id].parent.into_iter().for_each(|parent| _ = self.nodes[parent.0 as usize].children.pop());
    }

    /// The node must lack it.
    #[inline]
    pub fn add_fact(&mut self, id: NodeId, fact: Fact, effects: &Effects) {
        self.trail.push(Change::Fact(id, !effects.is_structural()));
        let node = self.touch(id);
        if 2 * node.label.len() >= node.slots.len() {
            node.grow();
        }
        let slot = node.slot(fact.concept);
        node.label.push(fact);
        node.slots[slot] = node.label.len() as u32;
        if !effects.is_structural() {
            node.fingerprint = node.fingerprint.wrapping_add(fact.concept.fingerprint());
        }
        if !effects.steps.is_empty() {
            node.universals.push(fact);
        }
        if effects.is_watcher {
            node.watchers.push(fact);
        }
        match effects.demand {
            Demand::AtLeast(..) => node.minima.push(fact),
            Demand::AtMost(..) => node.maxima.push(fact),
            Demand::Values => node.values.push(fact),
            _ => {}
        }
    }

    /// One direction of an edge. Tells whether it is new.
    pub fn add_edge(&mut self, from: NodeId, edge: Edge) -> bool {
        let is_new = self.edges.insert((from, edge.role, edge.to));
        if is_new {
            self.trail.push(Change::Edge(from, edge.to));
            self.touch(from).edges.push(edge);
        }
        is_new
    }

    pub fn distinguish(&mut self, node: NodeId, number: u32, reason: Reason) {
        self.trail.push(Change::Distinction(node));
        self.nodes[node.0 as usize].distinctions.push((number, reason));
    }

    pub fn kill(&mut self, node: NodeId, fate: Fate) {
        self.trail.push(Change::Death(node));
        self.touch(node).fate = fate;
    }

    pub fn set_met(&mut self, node: NodeId, met: usize) {
        let old = std::mem::replace(&mut self.nodes[node.0 as usize].met, met);
        self.trail.push(Change::Met(node, old));
    }

    /// Tells whether that is news.
    pub fn set_status(&mut self, node: NodeId, status: Status) -> bool {
        let old = std::mem::replace(&mut self.nodes[node.0 as usize].status, status);
        if old == status {
            return false;
        }
        if let Status::Like(other) = old {
            self.likenesses.remove(&(other, node));
        }
        if let Status::Like(other) = status {
            self.likenesses.insert((other, node));
        }
        true
    }

    /// The nodes that are `Like` this one.
    pub fn likes(&self, node: NodeId) -> impl Iterator<Item = NodeId> {
        self.likenesses.range((node, NodeId(0))..=(node, NodeId(u32::MAX))).map(|&(_, like)| like)
    }

    /// The witness fits all the node's `values`.
    pub fn set_witness(&mut self, node: NodeId, witness: Option<WitnessId>) {
        let node = &mut self.nodes[node.0 as usize];
        node.witnessed = witness.map(|witness| (node.values.len(), witness));
    }

    pub fn shun_sketch(&mut self, node: NodeId) {
        self.trail.push(Change::Shunning(node));
        self.touch(node).shuns_sketch = true;
    }

    pub fn home(&self, nominal: Concept) -> Option<NodeId> {
        self.homes.get(&nominal).copied()
    }

    pub fn set_home(&mut self, nominal: Concept, node: NodeId) {
        self.trail.push(Change::Home(nominal));
        self.homes.insert(nominal, node);
    }

    /// The edges to nodes that are alive.
    #[inline]
    pub fn edges(&self, node: NodeId) -> impl Iterator<Item = Edge> {
        self[node].edges.iter().copied().filter(|edge| self[edge.to].is_alive())
    }

    pub fn mark(&self) -> usize {
        self.trail.len()
    }

    /// The roots that have gained a fact, a distinction or an edge since a mark, each with the edge's other end or itself.
    pub fn grown_roots(&self, mark: usize) -> Vec<(NodeId, NodeId)> {
        let grown = self.trail[mark..].iter().filter_map(|change| match *change {
            Change::Fact(node, _) | Change::Distinction(node) => Some((node, node)),
            Change::Edge(node, other) => Some((node, other)),
            _ => None,
        });
        let is_root = |node: NodeId| self[node].parent.is_none() && self[node].is_alive();
        let mut grown: Vec<_> = grown.filter(|&(node, _)| is_root(node)).collect();
        grown.sort_unstable();
        grown.dedup();
        grown
    }

    pub fn roll_back(&mut self, mark: usize) {
        while self.trail.len() > mark {
            match self.trail.pop() {
                Some(Change::Fact(node, is_summed)) => self.take_fact(node, is_summed),
                Some(Change::Edge(node, _)) => {
                    let edge = self.touch(node).edges.pop();
                    edge.iter().for_each(|edge| _ = self.edges.remove(&(node, edge.role, edge.to)));
                }
                Some(Change::Node) => self.take_node(),
                Some(Change::Distinction(node)) => _ = self.touch(node).distinctions.pop(),
                Some(Change::Death(node)) => self.touch(node).fate = Fate::Alive,
                Some(Change::Met(node, old)) => self.touch(node).met = old,
                Some(Change::Home(nominal)) => _ = self.homes.remove(&nominal),
                Some(Change::Shunning(node)) => self.touch(node).shuns_sketch = false,
                None => {}
            }
        }
    }

    #[inline]
    fn take_fact(&mut self, node: NodeId, is_summed: bool) {
        let node = self.touch(node);
        let concept = node.label[node.label.len() - 1].concept;
        let slot = node.slot(concept);
        node.slots[slot] = 0;
        node.label.pop();
        if is_summed {
            node.fingerprint = node.fingerprint.wrapping_sub(concept.fingerprint());
        }
        for list in [&mut node.universals, &mut node.minima, &mut node.maxima, &mut node.values, &mut node.watchers] {
            list.pop_if(|last| last.concept == concept);
        }
        if let Some((count, _)) = &mut node.witnessed {
            *count = node.values.len().min(*count);
        }
    }
}
