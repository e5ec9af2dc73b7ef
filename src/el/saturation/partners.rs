//! Finding a rule's other premises quickly. Nothing here decides what follows.

use super::{Saturation, Segment};
use crate::index::{Concept, Join, Role, Rows, flag};

/// Links to a long chain of segments share what follows from it, at about every so many segments. That keeps time and
/// memory linear in a hierarchy thousands of classes deep; a chain of 20,000 with a link to each takes over 30 times as
/// long without it. Real ontologies are not so deep.
const STAGE: usize = if cfg!(feature = "testing") { 2 } else { 64 };

/// From the rows of those concepts that have the flag, takes each join whose other conjunct is marked. Gives the rows'
/// total length.
#[inline(never)]
fn sift(joins: &mut Vec<Join>, concepts: &[Concept], has_row: u8, rows: &Rows<Join>, flags: &[u8]) -> usize {
    let mut total = 0;
    for &concept in concepts {
        if flags[concept.index()] & has_row != 0 {
            let row = rows.row(concept);
            total += row.len();
            for &join in row {
                // Whether it stays is too hard to predict for a branch.
                let kept = joins.len() + usize::from(flags[join.other.index()] & flag::MARKED);
                joins.push(join);
                joins.truncate(kept);
            }
        }
    }
    total
}

const _: () = assert!(flag::MARKED == 1, "`sift` counts by it");

impl Saturation {
    /// Puts in `joins` each conjunction that the concepts of `fresh` from `first` on may complete. One whose watched
    /// conjunct came earlier is found from the new conjunct or by reading the earlier rows again, whichever is cheaper.
    /// Without that choice, 370,000 concepts take three times as long.
    pub(crate) fn find_joins(&mut self, first: usize) {
        let Saturation { index, store, run, .. } = self;
        let (tables, flags, joins) = (&index.conjunctions, &index.flags[..], &mut run.joins);
        let (earlier, new) = run.fresh.split_at(first);
        let earlier_cost = run.watch_cost + store.size(run.path.last().copied().unwrap_or_default()) as usize + first;
        run.watch_cost += sift(joins, new, flag::WATCHED, &tables.watched, flags);
        let mut partners = new.iter().filter(|concept| flags[concept.index()] & flag::PARTNER != 0);
        let mut partner_cost = 0;
        let is_cheaper = partners.all(|&concept| {
            partner_cost += tables.partnered.row(concept).len();
            partner_cost <= earlier_cost
        });
        if !is_cheaper {
            for concepts in run.path.iter().map(|&segment| store.own(segment)).chain([earlier]) {
                sift(joins, concepts, flag::WATCHED, &tables.watched, flags);
            }
        } else if partner_cost > 0 {
            sift(joins, new, flag::PARTNER, &tables.partnered, flags);
        }
    }

    /// Makes [`Run::is_stamped`](super::run::Run::is_stamped) tell the roles at or above this one.
    pub(crate) fn stamp_supers(&mut self, role: Role) {
        let Saturation { index, run, .. } = self;
        if run.stamped.replace(role) != Some(role) {
            run.role_stamps.resize(index.roles.all().count(), None);
            index.roles.hierarchy.supers(role).for_each(|above| run.role_stamps[above.index()] = Some(role));
        }
    }

    /// A lower part of a deep set that is just the subsumers of one class, and has something that links pass on.
    pub(super) fn stage(&self, set: Segment) -> Option<Segment> {
        let (store, depth) = (&self.store, self.store.depth(set));
        if depth <= STAGE {
            return None;
        }
        let is_whole = |&part: &Segment| {
            self.index.has(store.owner(part), flag::NAMED) && self.subsumers(store.owner(part)) == part
        };
        let part = store.chain(set).skip((depth - 1) % STAGE + 1).take(STAGE).find(is_whole);
        part.filter(|&part| store.exporting(part) != Segment::EMPTY)
    }
}
