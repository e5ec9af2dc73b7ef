//! The rules that leave no choice.

use super::graph::{Edge, Fact, Fate, NodeId};
use super::matching::claims;
use super::reasons::Reason;
use super::state::{Shared, Step, Stop, Tableau};
use crate::concepts::Concept;
use crate::data::Consistency;
use crate::roles::Role;
use crate::rules::Demand;

impl Tableau {
    #[inline]
    pub fn add(&mut self, shared: &mut Shared, node: NodeId, concept: Concept, reason: Reason) -> Step {
        if self.graph[node].has(concept).is_some() {
            Ok(())
        } else {
            self.add_new(shared, node, Fact { concept, reason })
        }
    }

    fn add_new(&mut self, shared: &mut Shared, node: NodeId, fact: Fact) -> Step {
        if let Some(opposite) = self.graph[node].has(!fact.concept) {
            return self.clash(fact.reason, opposite);
        }
        shared.budget -= 1;
        self.graph.add_fact(node, fact, shared.rules.prepare(fact.concept));
        self.news.push((node, fact));
        Ok(())
    }

    /// Adds a concept that follows from two things.
    #[inline]
    fn derive(&mut self, shared: &mut Shared, node: NodeId, concept: Concept, a: Reason, b: Reason) -> Step {
        if self.graph[node].has(concept).is_some() {
            return Ok(());
        }
        let reason = self.reasons.union(a, b);
        self.add_new(shared, node, Fact { concept, reason })
    }

    pub fn propagate(&mut self, shared: &mut Shared) -> Step {
        loop {
            // The oldest first, whose reasons tend to be the fewest.
            let mut next = 0;
            while let Some(&(node, fact)) = self.news.get(next) {
                next += 1;
                if self.graph[node].is_alive() {
                    self.take_effect(shared, node, fact)?;
                }
                if shared.budget < 0 {
                    return Err(Stop::OutOfBudget);
                }
            }
            self.news.clear();
            if let Some(node) = self.uncounted.pop() {
                self.count(shared, node)?;
            } else if let Some(node) = self.unvalued.pop() {
                self.check_values(shared, node)?;
            } else {
                return Ok(());
            }
        }
    }

    #[inline(never)]
    fn take_effect(&mut self, shared: &mut Shared, node: NodeId, fact @ Fact { concept, reason }: Fact) -> Step {
        for at in 0..shared.rules.of(concept).implies.len() {
            self.add(shared, node, shared.rules.of(concept).implies[at], reason)?;
        }
        for at in 0..shared.rules.of(concept).groups.len() {
            let group = shared.rules.of(concept).groups[at];
            match self.graph[node].has(group) {
                Some(other) => return self.clash(reason, other),
                None => self.add(shared, node, group, reason)?,
            }
        }
        self.join(shared, node, fact)?;
        if !shared.rules.of(concept).steps.is_empty() {
            shared.budget -= self.graph[node].edges.len() as i64 / 4;
            for at in 0..self.graph[node].edges.len() {
                let edge = self.graph[node].edges[at];
                self.send(shared, fact, edge)?;
            }
        }
        if shared.rules.of(concept).is_counted {
            let limited = self.graph.edges(node).map(|edge| edge.to).filter(|&to| !self.graph[to].maxima.is_empty());
            self.uncounted.extend(limited);
        }
        if shared.rules.of(concept).is_watcher {
            for at in 0..self.graph[node].values.len() {
                self.watch(shared, node, fact, self.graph[node].values[at].concept)?;
            }
        }
        match shared.rules.of(concept).demand {
            Demand::Choice => {
                let is_open = self.open_options(shared, node, fact)?.is_some();
                self.unions.items.extend(is_open.then_some((node, fact)));
            }
            Demand::AtLeast(1, role, filler) if shared.rules.is_nominal(filler) => {
                let (home, why) = self.node_of(shared, filler)?;
                let reason = self.reasons.union(reason, why);
                self.link(shared, node, role, home, reason)?;
            }
            Demand::AtMost(..) => self.recount(node),
            Demand::Values => {
                self.unvalued.extend((self.unvalued.last() != Some(&node)).then_some(node));
                for at in 0..if concept.is_negated() { 0 } else { self.graph[node].watchers.len() } {
                    self.watch(shared, node, self.graph[node].watchers[at], concept)?;
                }
            }
            Demand::Loop(role) => self.link(shared, node, role, node, reason)?,
            Demand::Identity => {
                let (home, why) = self.node_of(shared, concept)?;
                if home != node {
                    let reason = self.reasons.union(reason, why);
                    self.merge(shared, node, home, reason)?;
                }
            }
            _ => {}
        }
        Ok(())
    }

    /// The atoms only call up choices that hold wherever the watcher does, so they need no reason but its own.
    #[inline(never)]
    fn watch(&mut self, shared: &mut Shared, node: NodeId, watcher: Fact, concept: Concept) -> Step {
        let atoms = shared.rules.seen_by(watcher.concept, concept);
        atoms.into_iter().try_for_each(|atom| self.add(shared, node, atom, watcher.reason))
    }

    /// ```text
    /// A(x)   B(x)
    /// ───────────  where A ⊓ B ⊑ C
    ///    C(x)
    /// ```
    #[inline]
    fn join(&mut self, shared: &mut Shared, node: NodeId, Fact { concept, reason }: Fact) -> Step {
        let (partners, facts) = (shared.rules.of(concept).joins.len(), self.graph[node].label.len());
        for at in 0..partners.min(facts) {
            let found = if partners <= facts {
                let (partner, result) = shared.rules.of(concept).joins[at];
                self.graph[node].has(partner).map(|why| (result, why))
            } else {
                let other = self.graph[node].label[at];
                let result = shared.rules.joined.get(&(concept.min(other.concept), concept.max(other.concept)));
                result.map(|&result| (result, other.reason))
            };
            if let Some((result, why)) = found {
                self.derive(shared, node, result, reason, why)?;
            }
        }
        Ok(())
    }

    /// ```text
    /// ∀s.C(x)   r(x, y)
    /// ─────────────────  where r ⊑ s
    ///       C(y)
    /// ```
    #[inline]
    fn send(&mut self, shared: &mut Shared, fact: Fact, edge: Edge) -> Step {
        for at in 0..shared.rules.of(fact.concept).steps.len() {
            let (role, concept) = shared.rules.of(fact.concept).steps[at];
            if shared.rules.roles.is_sub(edge.role, role) && self.graph[edge.to].is_alive() {
                self.derive(shared, edge.to, concept, fact.reason, edge.reason)?;
            }
        }
        Ok(())
    }

    pub fn link(&mut self, shared: &mut Shared, from: NodeId, role: Role, to: NodeId, reason: Reason) -> Step {
        shared.rules.prepare_role(role);
        for (node, edge) in [(from, Edge { role, to, reason }), (to, Edge { role: role.inverse(), to: from, reason })] {
            if !self.graph.add_edge(node, edge) {
                return Ok(());
            }
            let roles = &shared.rules.roles;
            if roles.excludes_any(edge.role) {
                // Both ends have the edges between them, and one may have very many others.
                let ends = [(node, edge.role, edge.to), (edge.to, edge.role.inverse(), node)];
                let (near, role, far) =
                    ends[usize::from(self.graph[edge.to].edges.len() < self.graph[node].edges.len())];
                let is_rival = |other: &&Edge| other.to == far && roles.are_disjoint(role, other.role);
                if let Some(rival) = self.graph[near].edges.iter().find(is_rival) {
                    return self.clash(reason, rival.reason);
                }
            }
            let limits = |fact: &Fact| matches!(shared.rules.of(fact.concept).demand, Demand::AtMost(_, limited, _) if roles.is_sub(edge.role, limited));
            if self.graph[node].maxima.iter().any(limits) {
                self.recount(node);
            }
            for at in 0..shared.rules.domain(edge.role).len() {
                self.add(shared, node, shared.rules.domain(edge.role)[at], reason)?;
            }
            shared.budget -= 2 + self.graph[node].universals.len() as i64 / 8;
            for at in 0..self.graph[node].universals.len() {
                self.send(shared, self.graph[node].universals[at], edge)?;
            }
        }
        if from == to {
            shared.rules.loops(role).into_iter().try_for_each(|concept| self.add(shared, from, concept, reason))?;
        }
        Ok(())
    }

    fn recount(&mut self, node: NodeId) {
        if self.uncounted.last() != Some(&node) {
            self.uncounted.push(node);
        }
    }

    /// Makes one node of two. A root outlives a node of a tree, and an earlier node a later one.
    pub(super) fn merge(&mut self, shared: &mut Shared, a: NodeId, b: NodeId, reason: Reason) -> Step {
        if let Some(why) = self.are_apart(a, b) {
            return self.clash(reason, why);
        }
        let rank = |node: NodeId| (self.graph[node].parent.is_some(), node);
        let (into, from) = if rank(a) < rank(b) { (a, b) } else { (b, a) };
        self.graph.kill(from, Fate::Merged(into, reason));
        // Its successors go, or merging could bring back for ever the need for them.
        let mut doomed = vec![from];
        while let Some(node) = doomed.pop() {
            let children = self.graph.edges(node).map(|edge| edge.to).filter(|&to| self.graph[to].parent == Some(node));
            for child in children.collect::<Vec<_>>() {
                if self.graph[child].is_alive() {
                    self.graph.kill(child, Fate::Pruned);
                    doomed.push(child);
                }
            }
        }
        for at in 0..self.graph[from].label.len() {
            let fact = self.graph[from].label[at];
            if shared.rules.of(fact.concept).demand != Demand::Membership {
                self.derive(shared, into, fact.concept, fact.reason, reason)?;
            }
        }
        for (number, why) in self.graph[from].distinctions.clone() {
            let why = self.reasons.union(why, reason);
            self.graph.distinguish(into, number, why);
        }
        for edge in self.graph[from].edges.clone() {
            let to = if edge.to == from { into } else { edge.to };
            if self.graph[to].is_alive() {
                let why = self.reasons.union(edge.reason, reason);
                self.link(shared, into, edge.role, to, why)?;
            }
        }
        Ok(())
    }

    /// Why two nodes are known to be different things, if they are.
    pub(super) fn are_apart(&mut self, a: NodeId, b: NodeId) -> Option<Reason> {
        let others = &self.graph[b].distinctions;
        let shared = |&(number, why): &(u32, Reason)| others.iter().find(|it| it.0 == number).map(|it| (why, it.1));
        let (first, second) = self.graph[a].distinctions.iter().find_map(shared)?;
        Some(self.reasons.union(first, second))
    }

    #[inline(never)]
    fn check_values(&mut self, shared: &mut Shared, node: NodeId) -> Step {
        if !self.graph[node].is_alive() {
            return Ok(());
        }
        if let Some((count, witness)) = self.graph[node].witnessed {
            let new = claims(shared, &self.graph[node].values[count..]);
            if shared.rules.data.fits_too(witness, &new) {
                self.graph.set_witness(node, Some(witness));
                return Ok(());
            }
        }
        let (claims, facts) = (self.claims(shared, node), &self.graph[node].values);
        match shared.rules.data.check(&claims, &mut shared.budget) {
            Consistency::Consistent(witness) => {
                self.graph.set_witness(node, witness);
                Ok(())
            }
            Consistency::Unknown => {
                self.is_doubtful = true;
                Ok(())
            }
            Consistency::Conflict(places) => {
                let reason = places.iter().fold(Reason::NONE, |all, &at| self.reasons.union(all, facts[at].reason));
                Err(Stop::Clash(reason))
            }
        }
    }
}
