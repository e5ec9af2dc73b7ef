//! Maxima: merging the neighbours that are too many.

use super::graph::{Fact, NodeId};
use super::reasons::Reason;
use super::state::{Choice, Shared, Step, Stop, Tableau};
use crate::concepts::Concept;
use crate::rules::Demand;

/// A maximum on a nominal that reaches into a tree gets a name for each thing that it allows, up to this many.
const MOST_STAND_INS: u32 = 10_000;

impl Tableau {
    /// What a maximum allows, and each neighbour that it counts, once, with the reason why it does.
    fn counted(&mut self, shared: &mut Shared, node: NodeId, maximum: Fact) -> (usize, Vec<(NodeId, Reason)>) {
        let Demand::AtMost(most, role, filler) = shared.rules.of(maximum.concept).demand else {
            return (0, Vec::new());
        };
        let mut found = Vec::new();
        shared.budget -= 1 + self.graph[node].edges.len() as i64 / 4;
        for edge in self.graph.edges(node).filter(|edge| shared.rules.roles.is_sub(edge.role, role)) {
            if let Some(why) = self.graph[edge.to].has(filler) {
                found.push((edge.to, self.reasons.union(edge.reason, why)));
            }
        }
        found.sort_by_key(|it| it.0);
        found.dedup_by_key(|it| it.0);
        (most as usize, found)
    }

    /// Whether a neighbour of a root lies in another tree, where blocking would stand for any number of its like.
    fn is_stranger(&self, root: NodeId, neighbour: NodeId) -> bool {
        self.graph[root].parent.is_none() && self.graph[neighbour].parent.is_some_and(|parent| parent != root)
    }

    /// Makes the merges that leave no choice, and notes where others are needed.
    pub(super) fn count(&mut self, shared: &mut Shared, node: NodeId) -> Step {
        for at in 0..if self.graph[node].is_alive() { self.graph[node].maxima.len() } else { 0 } {
            let maximum = self.graph[node].maxima[at];
            let (most, found) = self.counted(shared, node, maximum);
            let (strangers, own): (Vec<_>, Vec<_>) = found.iter().partition(|it| self.is_stranger(node, it.0));
            for (stranger, why) in strangers {
                let reason = self.reasons.union(maximum.reason, why);
                self.name(shared, node, maximum.concept, most as u32, (stranger, reason))?;
            }
            if most == 1 && own.len() > 1 {
                self.uncounted.push(node);
                return self.merge_all(shared, node, maximum.reason, &own);
            }
            if own.len() > most && self.crowded.items[self.crowded.done..].last() != Some(&node) {
                self.crowded.items.push(node);
            }
        }
        Ok(())
    }

    /// Makes these neighbours of a node one, as far as they and the node outlive the merges.
    #[inline(never)]
    fn merge_all(&mut self, shared: &mut Shared, node: NodeId, reason: Reason, found: &[(NodeId, Reason)]) -> Step {
        let (first, reason) = (found[0].0, self.reasons.union(reason, found[0].1));
        for &(other, why) in &found[1..] {
            let (one, merged) = self.survivor(first);
            if [node, one, other].iter().all(|&it| self.graph[it].is_alive()) {
                let reason = [merged, why].into_iter().fold(reason, |all, it| self.reasons.union(all, it));
                self.merge(shared, one, other, reason)?;
            }
        }
        Ok(())
    }

    /// ```text
    /// {o}(x)   ≤n r.C(x)   r(x, y)   C(y)
    /// ───────────────────────────────────  where y lies in a tree, and not under x
    ///        ({o₁} ⊔ … ⊔ {oₙ})(y)
    /// ```
    /// This is the rule NI of "Hypertableau Reasoning for Description Logics" (Motik, Shearer and Horrocks, 2009).
    #[inline(never)]
    fn name(
        &mut self,
        shared: &mut Shared,
        root: NodeId,
        maximum: Concept,
        most: u32,
        (node, why): (NodeId, Reason),
    ) -> Step {
        let is_nominal = |fact: &&Fact| shared.rules.of(fact.concept).demand == Demand::Identity;
        let nominal = self.graph[root].label.iter().find(is_nominal).copied();
        let nominal = nominal.filter(|_| most <= MOST_STAND_INS).ok_or(Stop::OutOfBudget)?;
        let (names, reason) =
            (shared.rules.stand_ins(nominal.concept, maximum, most), self.reasons.union(why, nominal.reason));
        self.add(shared, node, names, reason)
    }

    /// Tries pairs of neighbours as one node, where there are too many. Tells whether there were.
    #[inline(never)]
    pub(super) fn choose_merge(&mut self, shared: &mut Shared) -> Step<bool> {
        while let Some(node) = self.crowded.first() {
            for at in 0..if self.graph[node].is_alive() { self.graph[node].maxima.len() } else { 0 } {
                let maximum = self.graph[node].maxima[at];
                let (most, found) = self.counted(shared, node, maximum);
                if found.len() > most {
                    return self.thin(shared, maximum.reason, most, &found).map(|()| true);
                }
            }
            self.crowded.done += 1;
        }
        Ok(false)
    }

    /// Gathers neighbours that are all apart. One more than `most` of those is a clash; else those that are too
    /// many are merged into them, each by a choice of its own.
    fn thin(&mut self, shared: &mut Shared, mut reason: Reason, most: usize, found: &[(NodeId, Reason)]) -> Step {
        let (mut apart, mut pairs): (Vec<NodeId>, _) = (Vec::new(), Vec::new());
        for &(node, why) in found {
            if apart.len() > most {
                break;
            }
            let mut because = why;
            shared.budget -= apart.len() as i64;
            let like = apart.iter().copied().find(|&other| match self.are_apart(node, other) {
                Some(why) => {
                    because = self.reasons.union(because, why);
                    false
                }
                None => true,
            });
            match like {
                Some(other) => pairs.push((other, node)),
                None => {
                    apart.push(node);
                    reason = self.reasons.union(reason, because);
                }
            }
        }
        if apart.len() > most {
            return Err(Stop::Clash(reason));
        }
        for (a, b) in pairs.into_iter().take(found.len() - most) {
            if !self.graph[a].is_alive() || !self.graph[b].is_alive() || self.are_apart(a, b).is_some() {
                break;
            }
            let reason = self.choose(shared, Choice::Merge(a, b));
            self.merge(shared, a, b, reason)?;
            self.propagate(shared)?;
        }
        Ok(())
    }
}
