//! A set of small numbers, a bit each.

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Bits {
    words: Vec<u64>,
}

impl Bits {
    /// An empty set with room for the numbers below `room`.
    pub fn new(room: usize) -> Self {
        Self { words: vec![0; room.div_ceil(64)] }
    }

    /// All the numbers below `room`.
    pub fn full(room: usize) -> Self {
        let mut all = Self { words: vec![u64::MAX; room.div_ceil(64)] };
        all.keep_below(room);
        all
    }

    #[inline(always)]
    pub fn insert(&mut self, number: u32) {
        self.words[number as usize / 64] |= 1 << (number % 64);
    }

    #[inline(always)]
    pub fn remove(&mut self, number: u32) {
        self.words[number as usize / 64] &= !(1 << (number % 64));
    }

    /// False for a number that it has no room for.
    #[inline(always)]
    pub fn contains(&self, number: u32) -> bool {
        self.words.get(number as usize / 64).is_some_and(|word| word >> (number % 64) & 1 == 1)
    }

    pub fn count(&self) -> usize {
        self.words.iter().map(|word| word.count_ones() as usize).sum()
    }

    pub fn is_empty(&self) -> bool {
        self.words.iter().all(|&word| word == 0)
    }

    /// The other must have no member that this has no room for.
    pub fn unite(&mut self, other: &Self) {
        self.words.iter_mut().zip(&other.words).for_each(|(own, other)| *own |= other);
    }

    pub fn intersect(&mut self, other: &Self) {
        self.words.iter_mut().zip(&other.words).for_each(|(own, other)| *own &= other);
        self.keep_below(64 * other.words.len());
    }

    pub fn subtract(&mut self, other: &Self) {
        self.words.iter_mut().zip(&other.words).for_each(|(own, other)| *own &= !other);
    }

    pub fn meets(&self, other: &Self) -> bool {
        self.words.iter().zip(&other.words).any(|(own, other)| own & other != 0)
    }

    pub fn keep_below(&mut self, end: usize) {
        if let Some((first, rest)) = self.words.get_mut(end / 64..).and_then(<[u64]>::split_first_mut) {
            *first &= (1 << (end % 64)) - 1;
            rest.fill(0);
        }
    }

    /// The least member that is `from` or greater.
    #[inline]
    pub fn next(&self, from: u32) -> Option<u32> {
        let mut at = from as usize / 64;
        let mut word = self.words.get(at)? & u64::MAX << (from % 64);
        while word == 0 {
            at += 1;
            word = *self.words.get(at)?;
        }
        Some(64 * at as u32 + word.trailing_zeros())
    }

    /// The greatest member below `end`, which it must have room for.
    #[inline]
    pub fn previous(&self, end: u32) -> Option<u32> {
        let last = end.checked_sub(1)?;
        let mut at = last as usize / 64;
        let mut word = self.words[at] & u64::MAX >> (63 - last % 64);
        while word == 0 {
            at = at.checked_sub(1)?;
            word = self.words[at];
        }
        Some(64 * at as u32 + 63 - word.leading_zeros())
    }

    /// In ascending order.
    pub fn iter(&self) -> impl Iterator<Item = u32> {
        std::iter::successors(self.next(0), |&last| self.next(last + 1))
    }

    /// Visits the members in ascending order, and keeps those that pass.
    pub fn retain(&mut self, passes: &mut dyn FnMut(u32) -> bool) {
        for (at, word) in (0..).zip(&mut self.words) {
            let mut rest = *word;
            while rest != 0 {
                let bit = rest.trailing_zeros();
                rest &= rest - 1;
                *word ^= u64::from(!passes(64 * at + bit)) << bit;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Bits;

    #[test]
    fn neighbours_are_found_across_the_ends_of_words() {
        for room in [1, 63, 64, 65, 200] {
            let mut bits = Bits::full(room);
            bits.retain(&mut |number| number % 64 == 0 || number % 63 == 0);
            let all: Vec<u32> = (0..room as u32).filter(|number| number % 64 == 0 || number % 63 == 0).collect();
            assert_eq!((bits.iter().collect::<Vec<_>>(), bits.count()), (all.clone(), all.len()));
            for at in 0..=room as u32 {
                assert_eq!(bits.next(at), all.iter().copied().find(|&number| number >= at));
                assert_eq!(bits.previous(at), all.iter().copied().rfind(|&number| number < at));
            }
        }
    }
}
