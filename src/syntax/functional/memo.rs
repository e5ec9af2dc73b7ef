//! Shortcuts from the bytes of a token to its meaning, since nearly every token of a large file is a repeat.

use crate::model::{Construct, Term, same_bytes};

/// The length of the token at the start of `bytes`, if it is a run of ASCII that a space or a bracket ends.
/// It may hold characters that no name does, so it serves only to look for a token that was read properly before.
#[inline]
pub fn quick_length(bytes: &[u8]) -> Option<usize> {
    const ONES: u64 = 0x0101_0101_0101_0101;
    let mut at = 0;
    loop {
        let word = u64::from_le_bytes(*bytes.get(at..)?.first_chunk()?);
        let stops = (word.wrapping_sub(ONES * b'*' as u64) | word) & (ONES * 0x80);
        if stops != 0 {
            let length = at + stops.trailing_zeros() as usize / 8;
            return matches!(bytes[length], b' ' | b'(' | b')' | b'\n').then_some(length);
        }
        at += 8;
    }
}

/// Remembers a keyword under its length and three of its letters.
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
        if !same_bytes(slot.keyword().as_bytes(), word) {
            *slot = *Construct::ALL.iter().find(|construct| construct.keyword().as_bytes() == word)?;
        }
        Some(*slot)
    }
}

/// A token of at most 23 bytes, padded with zeros.
#[derive(Clone, Copy)]
pub struct Key([u64; 3]);

const KIND_SHIFT: u32 = 56;

impl Key {
    /// For the first `length` bytes.
    #[inline]
    pub fn new(bytes: &[u8], length: usize) -> Option<Key> {
        let (words, _) = bytes.first_chunk::<24>().filter(|_| (1..24).contains(&length))?.as_chunks::<8>();
        let word = |index: usize| {
            let bits = 8 * length.saturating_sub(8 * index);
            u64::from_le_bytes(words[index]) & if bits < 64 { (1 << bits) - 1 } else { u64::MAX }
        };
        Some(Key([word(0), word(1), word(2)]))
    }

    #[inline]
    fn hash(self) -> u64 {
        const K: u64 = 0x9E37_79B9_7F4A_7C15;
        let mix = |hash: u64, word: u64| (hash ^ hash >> 32 ^ word).wrapping_mul(K);
        mix(mix(mix(0, self.0[0]), self.0[1]), self.0[2] << 8)
    }
}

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

/// A table of this size stays in the cache by itself.
const CACHED_ENTRIES: usize = 1 << 16;

impl NameMemo {
    #[inline]
    fn home(&self, key: Key) -> usize {
        (key.hash() >> 36) as usize & (self.entries.len() - 1)
    }

    /// The slot that has the key, or the vacant one where it belongs.
    #[inline]
    fn slot(&self, key: Key) -> usize {
        let mask = self.entries.len() - 1;
        let mut slot = self.home(key);
        loop {
            let other = self.entries[slot].key.0;
            if other[0] == 0 || (other[0] ^ key.0[0]) | (other[1] ^ key.0[1]) | (other[2] ^ key.0[2]) << 8 == 0 {
                return slot;
            }
            slot = (slot + 1) & mask;
        }
    }

    /// The entity of this kind, or the `Iri`.
    #[inline]
    pub fn get(&self, key: Key, kind: Construct) -> Option<Term> {
        if self.entries.is_empty() {
            return None;
        }
        let entry = &self.entries[self.slot(key)];
        if entry.key.0[0] == 0 {
            None
        } else if kind == Construct::Iri {
            Some(entry.iri)
        } else {
            (entry.key.0[2] >> KIND_SHIFT == kind as u64).then_some(entry.entity)
        }
    }

    /// Brings the entries of the names in a stretch of text into the processor's cache. Here the waits for memory
    /// overlap, where the parser would sit through one after another.
    pub fn warm(&self, text: &[u8], stretch: std::ops::Range<usize>) {
        let Some(colons) = text.get(stretch.clone()).filter(|_| self.entries.len() > CACHED_ENTRIES) else { return };
        let (mut slots, mut count) = ([0; 256], 0);
        for colon in memchr::memchr_iter(b':', colons).take(slots.len()) {
            let prefix = colons[..colon].iter().rev().take_while(|&&byte| byte > b')').count();
            let name = &text[stretch.start + colon - prefix..];
            if let Some(key) = quick_length(name).and_then(|length| Key::new(name, length)) {
                slots[count] = self.home(key);
                count += 1;
            }
        }
        std::hint::black_box(slots[..count].iter().fold(0, |sum, &slot| sum ^ self.entries[slot].key.0[0]));
    }

    pub fn insert(&mut self, mut key: Key, iri: Term, kind: Construct, entity: Term) {
        if 4 * self.used >= 3 * self.entries.len() {
            let size = (2 * self.entries.len()).max(16);
            for entry in std::mem::replace(&mut self.entries, vec![VACANT; size]) {
                if entry.key.0[0] != 0 {
                    let slot = self.slot(entry.key);
                    self.entries[slot] = entry;
                }
            }
        }
        let slot = self.slot(key);
        self.used += usize::from(self.entries[slot].key.0[0] == 0);
        key.0[2] |= (kind as u64) << KIND_SHIFT;
        self.entries[slot] = Entry { key, iri, entity };
    }
}
