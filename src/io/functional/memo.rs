//! Shortcuts from the bytes of a name to its meaning, since nearly every token of a large file is a repeat.
//!
//! Without them, 370,000 concepts with prefixed names take 1.9 times as long to read, and GO a tenth longer.

use crate::common::scan;
use elver_model::{Construct, Term};
use elver_support::strides;
use std::hint::black_box;

/// The length of the token at the start of `bytes`, if it is a run of ASCII that a space or a bracket ends.
/// It may hold characters that no name does, so it serves only to look for a token that was read properly before.
#[inline]
pub fn quick_length(bytes: &[u8]) -> Option<usize> {
    scan::find(bytes, 0, |block| block.below(b'*')).filter(|&end| matches!(bytes[end], b' ' | b'(' | b')' | b'\n'))
}

/// The construct with this keyword.
#[inline(never)]
pub fn construct_named(word: &[u8]) -> Option<Construct> {
    Construct::ALL.iter().copied().find(|construct| !word.is_empty() && construct.keyword().as_bytes() == word)
}

/// Remembers a keyword under its length and three of its letters. With a map, reading takes 3 to 6% longer.
pub struct Keywords([Construct; 256]);

impl Default for Keywords {
    fn default() -> Self {
        Self([Construct::Class; 256])
    }
}

impl Keywords {
    #[inline]
    pub fn find(&mut self, word: &[u8]) -> Option<Construct> {
        let (first, last) = (*word.first()?, *word.last()?);
        let slot =
            word.len() * 37 + usize::from(first) + usize::from(word[word.len() / 2]) * 11 + usize::from(last) * 3;
        let slot = &mut self.0[slot % 256];
        if slot.keyword().as_bytes() != word {
            *slot = construct_named(word)?;
        }
        Some(*slot)
    }
}

/// A token of at most 23 bytes, padded with zeros.
#[derive(Clone, Copy)]
pub struct Key([u64; 3]);

/// From `24 - n` on, the first `n` bytes are set.
const MASKS: [[u8; 24]; 2] = [[0xFF; 24], [0; 24]];

impl Key {
    /// For the first `length` bytes.
    #[inline]
    pub fn new(bytes: &[u8], length: usize) -> Option<Key> {
        let (words, _) = bytes.first_chunk::<24>().filter(|_| (1..24).contains(&length))?.as_chunks();
        let (masks, _) = MASKS.as_flattened()[24 - length..].first_chunk::<24>()?.as_chunks();
        let word = |index: usize| u64::from_le_bytes(words[index]) & u64::from_le_bytes(masks[index]);
        Some(Key([word(0), word(1), word(2)]))
    }

    #[inline]
    fn hash(self) -> u32 {
        const K: u64 = 0x9E37_79B9_7F4A_7C15;
        let mix = |hash: u64, word: u64| (hash ^ hash >> 32 ^ word).wrapping_mul(K);
        (mix(mix(mix(0, self.0[0]), self.0[1]), self.0[2] << 8) >> 32) as u32
    }
}

/// What a name stands for.
#[derive(Clone, Copy)]
pub struct Meaning {
    pub iri: Term,
    /// One of its entities, or the `Iri` again.
    pub entity: Term,
    pub kind: Construct,
}

impl Meaning {
    /// The entity of this kind or the `Iri`, unless it takes a search to tell.
    #[inline]
    pub fn of_kind(self, kind: Construct) -> Option<Term> {
        if kind == Construct::Iri { Some(self.iri) } else { (kind == self.kind).then_some(self.entity) }
    }
}

const KIND_SHIFT: u32 = 56;

/// Half a cache line. The key's last byte holds the kind of `entity`, which is the one that was last asked for.
#[derive(Clone, Copy)]
#[repr(align(32))]
struct Entry {
    key: Key,
    iri: Term,
    entity: Term,
}

const VACANT: Entry = Entry { key: Key([0; 3]), iri: Term::THING, entity: Term::THING };

/// From short names, as written, straight to their terms: a repeated name costs one cache miss, where expanding
/// and interning it would cost four. Open addressing; the size is zero or a power of two.
#[derive(Default)]
pub struct NameMemo {
    entries: Vec<Entry>,
    used: usize,
}

impl NameMemo {
    #[inline]
    fn home(&self, key: Key) -> usize {
        ((u64::from(key.hash()) * self.entries.len() as u64) >> 32) as usize
    }

    /// The slot that has the key, or the vacant one where it belongs.
    #[inline]
    fn slot(&self, key: Key) -> usize {
        let mut slot = self.home(key);
        loop {
            let other = self.entries[slot].key.0;
            if other[0] == 0 || (other[0] ^ key.0[0]) | (other[1] ^ key.0[1]) | (other[2] ^ key.0[2]) << 8 == 0 {
                return slot;
            }
            slot = (slot + 1) & (self.entries.len() - 1);
        }
    }

    #[inline]
    pub fn meaning(&self, key: Key) -> Option<Meaning> {
        if self.entries.is_empty() {
            return None;
        }
        let Entry { key, iri, entity } = self.entries[self.slot(key)];
        (key.0[0] != 0).then(|| Meaning { iri, entity, kind: Construct::ALL[(key.0[2] >> KIND_SHIFT) as usize] })
    }

    /// Brings the entries of these names, and those that a probe would try next, into the processor's cache.
    #[inline]
    pub fn warm(&self, keys: &[Key]) {
        let word = |slot: usize| self.entries.get(slot).map_or(0, |entry| entry.key.0[0]);
        black_box(keys.iter().map(|&key| self.home(key)).fold(0, |sum, slot| sum ^ word(slot) ^ word(slot + 2)));
    }

    pub fn insert(&mut self, mut key: Key, Meaning { iri, entity, kind }: Meaning) {
        if 4 * self.used >= 3 * self.entries.len() {
            let grown = vec![VACANT; (2 * self.entries.len()).max(16)];
            strides::for_each(&std::mem::replace(&mut self.entries, grown), |entry| {
                if entry.key.0[0] != 0 {
                    let slot = self.slot(entry.key);
                    self.entries[slot] = entry;
                }
            });
        }
        let slot = self.slot(key);
        self.used += usize::from(self.entries[slot].key.0[0] == 0);
        key.0[2] |= (kind as u64) << KIND_SHIFT;
        self.entries[slot] = Entry { key, iri, entity };
    }
}
