//! The operators that follow the hierarchy.

use super::evaluator::Evaluator;
use super::found::{Found, require_whole};
use super::graph::Graph;
use crate::classified::Relation;
use elver_io::ecl::{At, Operator};
use elver_support::Bits;
use elver_support::diagnostic::Error;

/// Adds the children of each node of `open` to `reached`, and unless `is_direct` to `open` too. Gives the number of steps.
fn descend(graph: &Graph, mut open: Bits, is_direct: bool, reached: &mut Bits) -> usize {
    let (mut next, mut steps) = (0, 0);
    while let Some(node) = open.next(next) {
        for &child in graph.children.get(node) {
            reached.insert(child);
            if !is_direct {
                open.insert(child);
            }
        }
        (next, steps) = (node + 1, steps + 1);
    }
    steps
}

fn ascend(graph: &Graph, mut open: Bits, is_direct: bool, reached: &mut Bits) -> usize {
    let (mut end, mut steps) = (graph.count() as u32, 0);
    while let Some(node) = open.previous(end) {
        for &parent in graph.parents.get(node) {
            reached.insert(parent);
            if !is_direct {
                open.insert(parent);
            }
        }
        (end, steps) = (node, steps + 1);
    }
    steps
}

impl Evaluator<'_, '_> {
    /// What lies strictly below or above the concepts of a set. An expression is reached, and never starts a walk.
    pub(super) fn walk(&mut self, from: &Found, upwards: bool, is_direct: bool) -> Result<Found, Error> {
        let (graph, mut members, mut open) = (self.graph, self.nothing()?, from.members.clone());
        open.keep_below(graph.count());
        graph.add_equals(&from.members, &mut open);
        let steps = if upwards { ascend } else { descend }(graph, open.clone(), is_direct, &mut members);
        if upwards && !graph.equals.is_empty() {
            graph.add_equals(&members.clone(), &mut members);
        }
        // A step along the hierarchy is far less work than a look at a concept's rows or terms.
        self.spend((steps + self.size() - graph.count()) / 4)?;
        members.remove(0);
        if !is_direct {
            open.unite(&members);
        }
        self.is_provisional |= is_direct && self.is_incomplete();
        let mut lacking = from.lacking || self.is_incomplete();
        if upwards {
            for (node, class) in (self.posed.first..).zip(self.asked.clone()) {
                let children = self.question.related(class, Relation::Children);
                let terms = &self.question.ontology.terms;
                let mut nodes = children.names.iter().filter_map(|&child| graph.node(terms.iri_of(child)));
                if nodes.any(|child| open.contains(child)) {
                    members.insert(node);
                }
                lacking |= !children.gaps.is_empty();
            }
            return Ok(Found { members, lacking: lacking || from.beyond, beyond: from.beyond });
        }
        for node in graph.count() as u32..self.size() as u32 {
            if self.parents(node).iter().any(|&parent| open.contains(parent)) {
                members.insert(node);
            }
        }
        Ok(Found { members, lacking, beyond: from.beyond || open.meets(&graph.pruned) })
    }

    pub(super) fn apply(&mut self, operator: Operator, mut set: Found, at: At) -> Result<Found, Error> {
        let Operator::Walk { upwards, is_direct, with_self } = operator else {
            let is_bottom = operator == Operator::Bottom;
            let passed = self.walk(&set, is_bottom, false)?;
            require_whole(!passed.lacking, at, if is_bottom { "`!!<`" } else { "`!!>`" })?;
            set.members.subtract(&passed.members);
            return Ok(set);
        };
        let mut found = self.walk(&set, upwards, is_direct)?;
        if with_self {
            found.unite(&set);
            // The rows of a release have no link between equivalent concepts.
            if !self.ontology.terminology.is_release() {
                self.graph.add_equals(&set.members, &mut found.members);
            }
        }
        Ok(found)
    }
}
