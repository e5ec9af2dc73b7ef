//! The loop of the search, and going back to a choice.

use super::graph::{Fate, NodeId};
use super::reasons::Reason;
use super::state::{Choice, Mark, NODE_COST, Outcome, Shared, Step, Stop, Tableau};
use crate::compile::Link;
use crate::concepts::Concept;

impl Tableau {
    pub fn fragment() -> Self {
        Self { is_fragment: true, ..Self::default() }
    }

    pub fn mark(&self) -> Mark {
        Mark {
            graph: self.graph.mark(),
            reasons: self.reasons.len(),
            wishes: self.wishes.mark(),
            unions: self.unions.mark(),
            crowded: self.crowded.mark(),
            levels: self.levels.len(),
            matched: self.matched,
            ends_marked: self.ends_marked,
            is_doubtful: self.is_doubtful,
        }
    }

    /// See [`Graph::grown_roots`](super::graph::Graph::grown_roots).
    pub fn grown_roots(&self, mark: Mark) -> Vec<(NodeId, NodeId)> {
        self.graph.grown_roots(mark.graph)
    }

    pub fn roll_back(&mut self, mark: Mark) {
        self.graph.roll_back(mark.graph);
        self.reasons.truncate(mark.reasons);
        self.wishes.roll_back(mark.wishes);
        self.unions.roll_back(mark.unions);
        self.crowded.roll_back(mark.crowded);
        self.levels.truncate(mark.levels);
        (self.matched, self.ends_marked) = (mark.matched, mark.ends_marked);
        self.news.clear();
        self.uncounted.clear();
        self.unvalued.clear();
        self.round.drain().for_each(|node| _ = self.graph.touch(node.0));
        self.is_doubtful = mark.is_doubtful;
    }

    pub fn add_node(
        &mut self,
        shared: &mut Shared,
        parent: Option<NodeId>,
        lineage: u64,
        reason: Reason,
    ) -> Step<NodeId> {
        shared.budget -= NODE_COST;
        let node = self.graph.add_node(parent, lineage);
        (0..shared.rules.global.len()).try_for_each(|at| self.add(shared, node, shared.rules.global[at], reason))?;
        Ok(node)
    }

    /// The node that another has become, and why.
    pub fn survivor(&mut self, mut node: NodeId) -> (NodeId, Reason) {
        let mut reason = Reason::NONE;
        while let Fate::Merged(into, why) = self.graph[node].fate {
            (node, reason) = (into, self.reasons.union(reason, why));
        }
        (node, reason)
    }

    /// The node that a nominal names, and why. It is made where there is none.
    pub fn node_of(&mut self, shared: &mut Shared, nominal: Concept) -> Step<(NodeId, Reason)> {
        if let Some(home) = self.graph.home(nominal) {
            return Ok(self.survivor(home));
        }
        let home = self.graph.add_node(None, nominal.fingerprint() as u64);
        self.graph.set_home(nominal, home);
        self.add(shared, home, nominal, Reason::NONE)?;
        (0..shared.rules.global.len())
            .try_for_each(|at| self.add(shared, home, shared.rules.global[at], Reason::NONE))?;
        Ok((home, Reason::NONE))
    }

    /// Makes the nodes of the individuals, with what is asserted of them, and draws what follows without a choice.
    pub fn populate(
        &mut self,
        shared: &mut Shared,
        individuals: &[Concept],
        different: &[Vec<Concept>],
        links: &[Link],
    ) -> Step {
        for &individual in individuals {
            self.node_of(shared, individual)?;
        }
        for members in different {
            self.distinctions += 1;
            for &member in members {
                let (node, _) = self.node_of(shared, member)?;
                if self.graph[node].distinctions.iter().any(|it| it.0 == self.distinctions) {
                    return Err(Stop::Clash(Reason::NONE));
                }
                self.graph.distinguish(node, self.distinctions, Reason::NONE);
            }
        }
        self.add_links(shared, links)?;
        // Sent before any choice, the markers are not taken back with one.
        while self.mark_ends(shared)? {
            self.propagate(shared)?;
        }
        Ok(())
    }

    /// Links individuals, and draws what follows without a choice.
    pub fn add_links(&mut self, shared: &mut Shared, links: &[Link]) -> Step {
        for &(from, role, to) in links {
            let ((from, _), (to, _)) = (self.node_of(shared, from)?, self.node_of(shared, to)?);
            self.link(shared, from, role, to, Reason::NONE)?;
        }
        self.propagate(shared)
    }

    /// Goes on until the graph stands for a model, or it is plain that none does. `start` is how what came before it went.
    /// It takes back no choice from before the call.
    pub fn search(&mut self, shared: &mut Shared, start: Step) -> Outcome {
        let (floor, mut step) = (self.levels.len(), start.map(|()| true));
        loop {
            step = match step {
                Ok(true) if shared.budget < 0 => return Outcome::OutOfBudget,
                Ok(true) => self.advance(shared),
                Ok(false) if self.is_doubtful => return Outcome::Doubtful,
                Ok(false) => return Outcome::Model,
                Err(Stop::OutOfBudget) => return Outcome::OutOfBudget,
                Err(Stop::Clash(reason)) => {
                    let levels: Vec<u32> = self.reasons.levels(reason).collect();
                    match levels.split_first() {
                        None => return Outcome::NoModel,
                        Some((&level, _)) if level as usize <= floor => return Outcome::NotFromHere,
                        Some((&level, rest)) => self.reverse(shared, level, rest).map(|()| true),
                    }
                }
            };
        }
    }

    /// Does the most urgent thing, and tells whether there was any. It stays apart from the loop around it, since V8
    /// optimises a function only for its next call.
    #[inline(never)]
    fn advance(&mut self, shared: &mut Shared) -> Step<bool> {
        self.propagate(shared)?;
        Ok(self.choose_wish(shared)?
            || self.choose_option(shared)?
            || self.choose_merge(shared)?
            || self.expand(shared)?
            || !self.is_fragment && self.apply_program(shared)?)
    }

    /// Opens a level, and gives the reason of what is chosen there.
    pub(super) fn choose(&mut self, shared: &mut Shared, choice: Choice) -> Reason {
        shared.budget -= 10;
        self.levels.push((choice, self.mark()));
        self.reasons.with(self.levels.len() as u32, Reason::NONE)
    }

    /// Takes back a choice, and adds its opposite, which depends on the levels `rest`.
    fn reverse(&mut self, shared: &mut Shared, level: u32, rest: &[u32]) -> Step {
        let (choice, mark) = self.levels[level as usize - 1];
        shared.budget -= 20 + rest.len() as i64;
        self.roll_back(mark);
        let reason = rest.iter().rfold(Reason::NONE, |rest, &level| self.reasons.with(level, rest));
        match choice {
            Choice::Concept(node, concept) => {
                shared.rules.edit(concept).failures += 1;
                self.add(shared, node, !concept, reason)
            }
            Choice::Merge(a, b) => self.set_apart(a, b, reason),
            Choice::Apart(a, b) => self.merge(shared, a, b, reason),
            Choice::Sketch(node) => {
                self.graph.shun_sketch(node);
                Ok(())
            }
        }
    }

    pub(super) fn set_apart(&mut self, a: NodeId, b: NodeId, reason: Reason) -> Step {
        if a == b {
            return Err(Stop::Clash(reason));
        }
        self.distinctions += 1;
        [a, b].into_iter().for_each(|node| self.graph.distinguish(node, self.distinctions, reason));
        Ok(())
    }

    pub(super) fn clash<T>(&mut self, a: Reason, b: Reason) -> Step<T> {
        Err(Stop::Clash(self.reasons.union(a, b)))
    }
}
