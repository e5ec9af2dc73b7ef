//! Finds the groups that others cover, without comparing each with each where there are many.
//!
//! Each group is filed under one of its keys, and is compared only with the groups that reach that key.

use super::covering::{Anchor, Coverer, Key, Steps};
use elver_model::Term;
use elver_support::hash::{Map, Set};

/// Up to this many groups, comparing them all costs less than filing them.
pub const FEW: usize = if cfg!(test) { 1 } else { 32 };
/// Groups that share all their keys still need a comparison for each pair.
pub const MAX_COMPARISONS: u64 = 1_000_000_000;

/// The attributes of each group, by its place.
type Attributes<'a> = &'a dyn Fn(usize) -> &'a [u32];

#[derive(Default)]
struct Filing {
    places: Map<Key, Vec<usize>>,
    properties: Set<Term>,
    /// No group that stays is filed under these keys, or under any above them.
    barren: Set<Key>,
}

impl Filing {
    /// Each group goes under the rarest of its keys.
    fn new(coverer: &Coverer, count: usize, attributes: Attributes) -> Self {
        let keys = |at| attributes(at).iter().flat_map(|&attribute| coverer.keys(attribute));
        let (mut filing, mut counts) = (Self::default(), Map::<Key, u32>::default());
        (0..count).flat_map(keys).for_each(|key| *counts.entry(key).or_default() += 1);
        for at in 0..count {
            let key = keys(at).min_by_key(|key| counts[key]).expect("a group has an attribute");
            filing.places.entry(key).or_default().push(at);
            filing.properties.insert(key.0);
        }
        filing
    }

    /// The places of the groups that stay, and that these attributes may cover.
    fn suspects(&mut self, coverer: &mut Coverer, own: &[u32], steps: Option<Steps>, stays: &[bool]) -> Vec<usize> {
        let mut todo = Vec::new();
        own.iter().for_each(|&attribute| coverer.reach(attribute, steps, &self.properties, &mut todo));
        let graph = coverer.graph;
        let above = |(property, anchor): Key| {
            let parents = if let Anchor::Node(node) = anchor { graph.parents.get(node) } else { &[] };
            parents.iter().map(move |&parent| (property, Anchor::Node(parent)))
        };
        let (mut seen, mut reached, mut suspects) = (Set::default(), Vec::new(), Vec::new());
        while let Some(key) = todo.pop() {
            if !self.barren.contains(&key) && seen.insert(key) {
                reached.push(key);
                todo.extend(above(key));
            }
        }
        coverer.comparisons += reached.len() as u64;
        // Parents first.
        reached.sort_unstable();
        for key in reached {
            let before = suspects.len();
            if let Some(places) = self.places.get_mut(&key) {
                places.retain(|&at| stays[at]);
                suspects.extend(&*places);
            }
            if suspects.len() == before && above(key).all(|it| self.barren.contains(&it)) {
                self.barren.insert(key);
            }
        }
        suspects
    }
}

impl Coverer<'_, '_> {
    /// Whether each group stays, once each that is left has in turn dropped those that it `covers`. With `steps`, that
    /// may be by a chain. The result counts for nothing past [`MAX_COMPARISONS`].
    pub fn sift(
        &mut self,
        count: usize,
        attributes: Attributes,
        steps: Option<Steps>,
        covers: &mut dyn FnMut(&mut Self, usize, usize) -> bool,
    ) -> Vec<bool> {
        let (mut stays, mut filing) = (vec![true; count], (count > FEW).then(|| Filing::new(self, count, attributes)));
        for one in 0..count {
            if !stays[one] || self.comparisons > MAX_COMPARISONS {
                continue;
            }
            let suspects = filing.as_mut().map(|filing| filing.suspects(self, attributes(one), steps, &stays));
            let many = suspects.as_ref().map_or(count, Vec::len);
            self.comparisons += many as u64;
            for other in (0..many).map(|at| suspects.as_ref().map_or(at, |suspects| suspects[at])) {
                stays[other] = stays[other] && (other == one || !covers(self, one, other));
            }
        }
        stays
    }

    /// Whether each of the `wanted` attributes is covered by one of `own`: by inclusion, or with `steps` by a chain too.
    #[inline]
    pub fn covers_all(&mut self, own: &[u32], wanted: &[u32], steps: Option<Steps>) -> bool {
        let covers =
            |it: &mut Self, a, b| it.covers(a, b) || steps.is_some_and(|steps| it.covers_by_chain(a, b, steps));
        if own.len().min(wanted.len()) <= FEW {
            return wanted.iter().all(|&b| own.iter().any(|&a| covers(self, a, b)));
        }
        let mut filing = Filing::new(self, wanted.len(), &|at| &wanted[at..=at]);
        let mut is_open = vec![true; wanted.len()];
        for &a in own {
            for at in filing.suspects(self, &[a], steps, &is_open) {
                is_open[at] = !covers(self, a, wanted[at]);
            }
        }
        !is_open.contains(&true)
    }
}
