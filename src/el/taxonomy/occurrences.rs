//! Whether a set has a named class, without reading the set.
//!
//! The segments form a tree. Numbered depth first, those whose chains pass through one segment are a range.

use crate::index::Concept;
use crate::saturation::{Segment, Store};
use elver_support::hash::Map;
use std::ops::Range;

pub struct Occurrences {
    numbers: Map<Segment, u32>,
    /// For each class, the ranges of the segments that hold it, in order. No chain has it twice, so they are disjoint.
    ranges: Map<Concept, Vec<Range<u32>>>,
}

impl Occurrences {
    #[inline(never)]
    pub fn new(store: &Store) -> Self {
        let segments: Vec<Segment> = store.segments().collect();
        let parent = |at: usize| segments.partition_point(|&other| other < store.parent(segments[at]));
        let mut sizes = vec![1; segments.len()];
        (1..segments.len()).rev().for_each(|at| sizes[parent(at)] += sizes[at]);
        // For each segment, the number that its next child gets.
        let mut next = vec![1; segments.len()];
        let (mut numbers, mut ranges) = (Map::default(), Map::<Concept, Vec<Range<u32>>>::default());
        for (at, &segment) in segments.iter().enumerate().skip(1) {
            let (parent, size) = (parent(at), sizes[at]);
            let number = next[parent];
            (next[parent], next[at]) = (number + size, number + 1);
            numbers.insert(segment, number);
            store.own_named(segment).iter().for_each(|&it| ranges.entry(it).or_default().push(number..number + size));
        }
        ranges.values_mut().for_each(|ranges| ranges.sort_unstable_by_key(|range| range.start));
        Self { numbers, ranges }
    }

    pub fn has(&self, set: Segment, class: Concept) -> bool {
        self.numbers.get(&set).zip(self.ranges.get(&class)).is_some_and(|(number, ranges)| {
            ranges.get(ranges.partition_point(|range| range.end <= *number)).is_some_and(|it| it.contains(number))
        })
    }
}
