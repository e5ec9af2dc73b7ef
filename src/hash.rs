//! Hash tables, and a hash for texts. One kind of table and one hasher keep the wasm small.

use rustc_hash::FxBuildHasher;

pub type Map<K, V> = hashbrown::HashMap<K, V, FxBuildHasher>;
pub type Set<T> = hashbrown::HashSet<T, FxBuildHasher>;

/// Eight bytes at a time, where the tables' hasher takes four in WebAssembly. The high bits are the best mixed.
#[inline]
pub fn of_bytes(bytes: &[u8]) -> u64 {
    let step = |hash: u64, word: u64| (hash ^ hash >> 32 ^ word).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    let last = match bytes.last_chunk() {
        Some(last) => u64::from_le_bytes(*last),
        None => bytes.iter().fold(0, |word, &byte| word << 8 | u64::from(byte)),
    };
    let words = bytes.as_chunks().0.iter().map(|word| u64::from_le_bytes(*word));
    step(words.fold(step(0, bytes.len() as u64), step), last)
}
