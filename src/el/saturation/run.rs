//! The working state of the context that is being run.

use super::Segment;
use crate::index::{Chain, Concept, Join, Role};

/// The `MARKED` concepts are those of `path` and of `fresh`.
pub struct Run {
    pub root: Concept,
    /// The chain of the loaded set, from the bottom. It outlives a run, since the next one often shares most of it.
    pub path: Vec<Segment>,
    /// The concepts that this run has added, in order.
    pub fresh: Vec<Concept>,
    /// The large sets that this run has merged.
    pub merged: Vec<Segment>,
    /// Concepts that are derived and not yet added.
    pub todo: Vec<Concept>,
    /// What the root's definition asks for; where it is a link, its target stands first.
    pub wanted: Vec<Concept>,
    pub target: Option<Concept>,
    /// The part of the target's subsumers whose consequences come with a wanted context.
    pub covered: Segment,
    /// For each role, the last link role that was found to lie under it.
    pub role_stamps: Vec<Option<Role>>,
    pub stamped: Option<Role>,
    /// The total length of the `watched` rows of the subsumers that have been joined.
    pub watch_cost: usize,
    /// Conclusions that wait for their rule to finish reading the tables.
    pub found: Vec<Concept>,
    /// Likewise chains that apply, each with the far end of its link.
    pub composed: Vec<(Chain, Concept)>,
    /// Conjunctions of which two conjuncts are marked.
    pub joins: Vec<Join>,
    /// `None` while flags may change.
    pub spares: Option<Vec<SpareMarks>>,
}

impl Run {
    #[inline]
    pub fn is_stamped(&self, role: Role) -> bool {
        self.role_stamps.get(role.index()) == Some(&self.stamped)
    }
}

impl Default for Run {
    fn default() -> Self {
        let (path, fresh, todo, wanted, target, role_stamps, stamped, watch_cost, found, joins) = Default::default();
        let (root, covered, spares, merged) = (Concept::TOP, Segment::EMPTY, None, Vec::new());
        Self {
            root,
            path,
            fresh,
            merged,
            todo,
            wanted,
            target,
            covered,
            role_stamps,
            stamped,
            watch_cost,
            found,
            composed: Vec::new(),
            joins,
            spares,
        }
    }
}

/// A copy of the flags in which another set is marked, and that set's chain.
pub struct SpareMarks {
    pub flags: Vec<u8>,
    pub path: Vec<Segment>,
}
