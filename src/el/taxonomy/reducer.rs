//! Picks the most specific among classes.

use super::Classified;
use crate::index::Concept;
use elver_support::strides::cold;

/// Up to this many picks, each is found by a pass over the candidates that are left.
const MOST_PICKS_UNSORTED: usize = 6;

#[derive(Default)]
pub struct Reducer {
    /// By concept, the last round in which it was found to subsume a pick.
    stamps: Vec<u32>,
    round: u32,
    /// Rank and concept.
    candidates: Vec<u64>,
}

impl Reducer {
    #[inline]
    pub fn offer(&mut self, class: Concept, rank: u32) {
        self.candidates.push(u64::from(rank) << 32 | u64::from(class.0));
    }

    /// Calls `pick` on one of each most specific set of equivalent classes among those offered.
    pub fn reduce(&mut self, classified: Classified, mut pick: impl FnMut(Concept)) {
        if self.round == u32::MAX || self.stamps.len() < classified.saturation.index.flags.len() {
            cold(|| (self.stamps, self.round) = (vec![0; classified.saturation.index.flags.len() + 1024], 0));
        }
        self.round += 1;
        let Self { stamps, round, candidates } = self;
        // Mostly a pick or two rule out all the rest, and finding those costs less than sorting.
        for picks in 0.. {
            if picks == MOST_PICKS_UNSORTED {
                cold(|| candidates.sort_unstable());
            }
            let is_sorted = picks >= MOST_PICKS_UNSORTED;
            let Some(best) = (if is_sorted { candidates.pop() } else { candidates.iter().copied().max() }) else {
                return;
            };
            let class = Concept(best as u32);
            if stamps[class.index()] == *round {
                continue;
            }
            pick(class);
            if candidates.len() <= usize::from(!is_sorted) {
                return candidates.clear();
            }
            stamps[class.index()] = *round;
            let (store, set) = (&classified.saturation.store, classified.subsumers(class));
            for segment in store.chain(set) {
                store.own_named(segment).iter().for_each(|above| stamps[above.index()] = *round);
            }
            if !is_sorted {
                let mut kept = 0;
                for at in 0..candidates.len() {
                    candidates[kept] = candidates[at];
                    kept += usize::from(stamps[candidates[at] as u32 as usize] != *round);
                }
                candidates.truncate(kept);
            }
        }
    }
}
