//! Giving nodes their successors, unless another node can stand for them.
//!
//! A node's *signature* is its label, with which of its minima and maxima count its parent. A tree under one node serves
//! any other with the same signature: anywhere in this graph, or in any later one if the tree leads to no nominal.

use super::graph::{Fact, NodeId, Status};
use super::state::{Choice, Shared, Step, Stop, Tableau};
use crate::concepts::Concept;
use crate::roles::Role;
use crate::rules::{Demand, Rules};
use std::cmp::Reverse;

/// The most signatures that are remembered, at 16 bytes each.
const MOST_KNOWN: usize = 1 << 21;
/// Of the successors that are made together, only so many are tried for the minima that follow.
const MOST_SIBLINGS_TRIED: usize = if cfg!(feature = "testing") { 1 } else { 64 };

fn restriction(rules: &Rules, fact: &Fact) -> (u32, Role, Concept) {
    match rules.of(fact.concept).demand {
        Demand::AtLeast(count, role, filler) | Demand::AtMost(count, role, filler) => (count, role, filler),
        demand => unreachable!("{demand:?} is no minimum or maximum"),
    }
}

impl Tableau {
    fn signature(&self, rules: &Rules, id: NodeId) -> u128 {
        let node = &self.graph[id];
        let up: Vec<Role> =
            node.edges.iter().filter(|edge| Some(edge.to) == node.parent).map(|edge| edge.role).collect();
        let counts_parent = |fact: &&Fact| {
            let (_, role, filler) = restriction(rules, fact);
            up.iter().any(|&edge| rules.roles.is_sub(edge, role))
                && node.parent.is_some_and(|parent| self.graph[parent].has(filler).is_some())
        };
        let counting = node.minima.iter().chain(&node.maxima).filter(counts_parent);
        counting.fold(node.fingerprint, |sum, fact| sum.wrapping_add(fact.concept.fingerprint().rotate_left(37)))
    }

    fn status(&mut self, shared: &Shared, node: NodeId) -> Status {
        let Some(parent) = self.graph[node].parent else { return Status::Open };
        if self.graph[parent].status != Status::Open {
            return Status::Spare;
        }
        if self.graph[node].minima.is_empty() {
            return Status::Open;
        }
        let signature = self.signature(&shared.rules, node);
        if shared.known.contains(&signature) {
            return Status::Known;
        }
        let is_valid = |other: &NodeId| {
            let it = &self.graph[*other];
            *other < node && it.is_alive() && it.parent.is_some() && it.status == Status::Open
        };
        match self.blockers.get(&signature).copied().filter(is_valid) {
            Some(other) if self.signature(&shared.rules, other) == signature => Status::Like(other),
            _ => {
                // A later node that stood for this signature may now be blocked.
                let displaced = self.blockers.insert(signature, node);
                self.round.extend(displaced.filter(|&other| node < other && other.0 < self.graph.len()).map(Reverse));
                Status::Open
            }
        }
    }

    /// The next node whose status may be out of date. Each round has those that changed before it, and what depends on
    /// them. That always comes later, so a status is exact once a whole round has changed nothing.
    fn next_in_round(&mut self, shared: &mut Shared) -> Option<NodeId> {
        if self.round.is_empty() {
            for node in self.graph.take_changed() {
                self.round.push(Reverse(node));
                self.graph[node].children.iter().for_each(|&child| self.round.push(Reverse(child)));
            }
        }
        let next = self.round.pop()?;
        while self.round.peek() == Some(&next) {
            self.round.pop();
        }
        self.graph.likes(next.0).for_each(|like| self.round.push(Reverse(like)));
        shared.budget -= 1;
        Some(next.0)
    }

    /// Gives one node its successors, and tells whether any needed them.
    #[inline(never)]
    pub(super) fn expand(&mut self, shared: &mut Shared) -> Step<bool> {
        while let Some(node) = self.next_in_round(shared) {
            if !self.graph[node].is_alive() {
                continue;
            }
            let status = self.status(shared, node);
            if self.graph.set_status(node, status) {
                self.graph[node].children.iter().for_each(|&child| self.round.push(Reverse(child)));
            }
            if status == Status::Open && self.graph[node].met < self.graph[node].minima.len() {
                match self.sketched(shared, node) {
                    Some(more) if more.is_empty() => _ = self.graph.set_status(node, Status::Known),
                    Some(more) => {
                        let reason = self.choose(shared, Choice::Sketch(node));
                        more.into_iter().try_for_each(|concept| self.add(shared, node, concept, reason))?;
                        return Ok(true);
                    }
                    None => {
                        self.generate(shared, node)?;
                        return Ok(true);
                    }
                }
            }
        }
        Ok(false)
    }

    /// What a node lacks of a label that the sketch has a model of.
    #[inline(never)]
    fn sketched(&mut self, shared: &mut Shared, id: NodeId) -> Option<Vec<Concept>> {
        let (node, Shared { rules, sketch, budget, .. }) = (&self.graph[id], shared);
        node.parent.filter(|_| !node.shuns_sketch && node.met == 0)?;
        // The sketch knows nothing of the neighbours that the node has, so no maximum may count both those and its own.
        let is_contested = |fact: &Fact| {
            let (_, limited, _) = restriction(rules, fact);
            node.edges.iter().any(|edge| rules.roles.is_sub(edge.role, limited))
                && node.minima.iter().any(|minimum| rules.roles.is_sub(restriction(rules, minimum).1, limited))
        };
        if node.maxima.iter().any(is_contested) {
            return None;
        }
        let label =
            sketch.as_mut()?.complete(rules, node.fingerprint, node.label.iter().map(|it| it.concept), budget)?;
        let is_new =
            |concept: &Concept| node.has(*concept).is_none() && rules.of(*concept).demand != Demand::Membership;
        let more: Vec<Concept> = label.iter().copied().filter(is_new).collect();
        Some(if more.iter().all(|&concept| rules.of(concept).is_structural()) { Vec::new() } else { more })
    }

    /// ```text
    ///            ≥n r.C(x)
    /// ───────────────────────────────  with new y₁ … yₙ, all apart
    /// r(x, y₁)  C(y₁) … r(x, yₙ)  C(yₙ)
    /// ```
    #[inline(never)]
    fn generate(&mut self, shared: &mut Shared, node: NodeId) -> Step {
        let (met, all) = (self.graph[node].met, self.graph[node].minima.len());
        let tried = self.graph[node].edges.len() + MOST_SIBLINGS_TRIED;
        self.graph.set_met(node, all);
        for at in met..all {
            let fact = self.graph[node].minima[at];
            let (count, role, filler) = restriction(&shared.rules, &fact);
            // A root cannot count on a node of another tree, which may come to be blocked.
            let is_safe =
                |to: NodeId| self.graph[to].parent.is_none_or(|it| it == node || self.graph[node].parent == Some(to));
            let mut fitting =
                self.graph.edges(node).take(tried).filter(|edge| shared.rules.roles.is_sub(edge.role, role));
            if count == 1 && fitting.any(|edge| is_safe(edge.to) && self.graph[edge.to].has(filler).is_some()) {
                continue;
            }
            drop(fitting);
            self.distinctions += 1;
            for nth in 0..u64::from(count) {
                let above = self.graph[node].lineage;
                let lineage = if above == 0 {
                    0
                } else {
                    above.rotate_left(7) ^ (fact.concept.fingerprint() as u64).wrapping_add(nth)
                };
                let successor = self.add_node(shared, Some(node), lineage, fact.reason)?;
                if count > 1 {
                    self.graph.distinguish(successor, self.distinctions, fact.reason);
                }
                self.add(shared, successor, filler, fact.reason)?;
                self.link(shared, node, role, successor, fact.reason)?;
                if shared.budget < 0 {
                    return Err(Stop::OutOfBudget);
                }
            }
        }
        Ok(())
    }

    /// Once the graph stands for a model: remembers the signatures of those nodes from `first` on that lead to no root.
    pub fn remember(&mut self, shared: &mut Shared, first: u32) {
        let nodes = || (first..self.graph.len()).map(NodeId).filter(|&node| self.graph[node].is_alive());
        let (mut users, mut tied) = (vec![Vec::new(); (self.graph.len() - first) as usize], Vec::new());
        for id in nodes() {
            let node = &self.graph[id];
            match node.status {
                Status::Like(other) if other.0 >= first => users[(other.0 - first) as usize].push(id),
                Status::Like(_) => tied.push(id),
                Status::Open
                    if self
                        .graph
                        .edges(id)
                        .any(|it| Some(it.to) != node.parent && self.graph[it.to].parent.is_none()) =>
                {
                    tied.push(id);
                }
                Status::Open | Status::Known => {}
                Status::Spare => continue,
            }
            users[(id.0 - first) as usize].extend(node.parent.filter(|parent| parent.0 >= first));
        }
        let mut is_tied = vec![false; users.len()];
        while let Some(node) = tied.pop() {
            let at = (node.0 - first) as usize;
            if !std::mem::replace(&mut is_tied[at], true) {
                tied.extend(&users[at]);
            }
        }
        for id in nodes().filter(|id| !is_tied[(id.0 - first) as usize]) {
            let node = &self.graph[id];
            if node.status == Status::Open
                && node.parent.is_some()
                && !node.minima.is_empty()
                && shared.known.len() < MOST_KNOWN
            {
                shared.known.insert(self.signature(&shared.rules, id));
            }
        }
    }
}
