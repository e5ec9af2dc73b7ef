//! The order in which to saturate: a walk in which neighbours need much the same rules and subsumers, so that these
//! are still in the processor's cache. Any order gives the same result; this one saves a sixth of the time at
//! 370,000 concepts.
//!
//! Each concept hangs under one that it needs, and the walk is depth first through that forest. A large index also
//! numbers its concepts in this order, which makes neighbours in the walk neighbours in every table.

use super::numbering::Numbering;
use super::rows::Rows;
use super::{Concept, Definition, Index, flag};
use elver_support::strides;

/// A named parent with more children than this says little about them: they differ in their existentials.
const MOST_SIBLINGS: u32 = 32;
/// The tables of fewer concepts stay in the cache in any order. At 370,000, renumbering saves 9% of the time.
/// Tests renumber all but the smallest.
const FEWEST_RENUMBERED: usize = if cfg!(feature = "testing") { 8 } else { 150_000 };
const NONE: u32 = u32::MAX;

impl Index {
    /// Puts `classes` in the walk's order. The links must be defined, and no table flushed yet.
    /// Tells whether the concepts are now numbered in that order too.
    pub(super) fn arrange(&mut self) -> bool {
        let order = self.walk();
        let is_class = |concept: Concept| concept > Concept::OPEN && self.has(concept, flag::NAMED);
        self.classes = strides::filter_map(&order, |concept| is_class(concept).then_some(concept));
        let is_large = order.len() >= FEWEST_RENUMBERED;
        if is_large {
            self.renumber(&Numbering::new(order));
        }
        is_large
    }

    /// Calls `visit` with each concept and each that it needs.
    #[inline]
    fn each_need(&self, mut visit: impl FnMut(Concept, Concept)) {
        strides::for_each(self.told.pending(), |(sub, sup)| {
            if self.has(sub, flag::NAMED) {
                visit(sub, sup);
            }
        });
        strides::for_each_index(self.definitions.len(), |at| {
            let concept = Concept(at as u32);
            match self.definitions[at] {
                Definition::Link { target, .. } => visit(concept, target),
                _ => self.parts(concept).iter().for_each(|&part| visit(concept, part)),
            }
        });
    }

    /// Every concept once, the three with fixed ids first.
    fn walk(&self) -> Vec<Concept> {
        let count = self.flags.len();
        let mut users = vec![0u32; count];
        self.each_need(|_, needed| users[needed.index()] += 1);
        // The cost of each concept's best parent so far, and that parent.
        let mut parents = vec![(NONE, NONE); count];
        self.each_need(|concept, needed| {
            let cost = match users[needed.index()] {
                users if users <= MOST_SIBLINGS && self.has(needed, flag::NAMED) => 0,
                users => users,
            };
            if cost < parents[concept.index()].0 {
                parents[concept.index()] = (cost, needed.0);
            }
        });
        // First child and next sibling; once walked, `NONE` and itself.
        let (mut forest, mut todo) = (vec![(NONE, NONE); count], Vec::new());
        strides::for_each_index(count, |at| match parents[at].1 {
            NONE => todo.push(at as u32),
            parent => forest[at].1 = std::mem::replace(&mut forest[parent as usize].0, at as u32),
        });
        let mut order = Vec::with_capacity(count);
        order.extend([Concept::TOP, Concept::BOTTOM, Concept::OPEN]);
        strides::for_each_index(count, |_| {
            let Some(at) = todo.pop() else { return };
            let (child, sibling) = std::mem::replace(&mut forest[at as usize], (NONE, at));
            for next in [sibling, child] {
                if next != NONE {
                    todo.push(next);
                }
            }
            if at > Concept::OPEN.0 {
                order.push(Concept(at));
            }
        });
        // A cycle has no root.
        strides::for_each_index(count, |at| {
            if at > Concept::OPEN.index() && forest[at] != (NONE, at as u32) {
                order.push(Concept(at as u32));
            }
        });
        order
    }

    #[inline(never)]
    fn renumber(&mut self, numbering: &Numbering) {
        // No `..` here: a new field must say what becomes of its concepts.
        let Self {
            definitions,
            flags,
            told,
            conjunctions,
            existentials,
            data,
            keys,
            self_restrictions,
            has_loops: _,
            classes,
            individuals,
            anonymous,
            parts,
            by_term,
            compiler,
            derived_links,
            roles: _,
            uses_top_property: _,
            flaws: _,
            property_axioms: _,
        } = self;
        debug_assert!(derived_links.is_empty());
        (*definitions, *flags) = (numbering.arrange(definitions), numbering.arrange(flags));
        let old_parts = std::mem::replace(parts, Vec::with_capacity(parts.len()));
        strides::for_each_index(definitions.len(), |at| match &mut definitions[at] {
            Definition::Link { target, .. } => *target = numbering.of(*target),
            Definition::And { start, len } => {
                let old = &old_parts[std::mem::replace(start, parts.len() as u32) as usize..][..*len as usize];
                old.iter().for_each(|&part| parts.push(numbering.of(part)));
            }
            _ => {}
        });
        renumber_rows(told, numbering, |item| item);
        renumber_rows(existentials, numbering, |item| &mut item.whole);
        conjunctions.renumber(numbering);
        compiler.renumber(numbering);
        by_term.map(|old| numbering.of(Concept(old)).0);
        [classes, individuals, &mut *anonymous].into_iter().for_each(|concepts| numbering.apply(concepts));
        anonymous.sort_unstable();
        data.atoms.iter_mut().for_each(|atom| atom.concept = numbering.of(atom.concept));
        keys.iter_mut().for_each(|key| key.class = numbering.of(key.class));
        self_restrictions.iter_mut().for_each(|(_, restriction)| *restriction = numbering.of(*restriction));
    }
}

fn renumber_rows<T: Copy>(rows: &mut Rows<T>, numbering: &Numbering, concept_in: impl Fn(&mut T) -> &mut Concept) {
    let pending = rows.pending_mut();
    strides::for_each_index(pending.len(), |at| {
        let (row, item) = &mut pending[at];
        for concept in [row, concept_in(item)] {
            *concept = numbering.of(*concept);
        }
    });
}
