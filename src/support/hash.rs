//! Hash tables, and the hashing of texts. One kind of table and one hasher keep the wasm small.

use rustc_hash::{FxBuildHasher, FxHasher};
use std::hash::Hasher;

pub type Map<K, V> = hashbrown::HashMap<K, V, FxBuildHasher>;
pub type Set<T> = hashbrown::HashSet<T, FxBuildHasher>;

/// The high bits are well mixed, also where the hasher gives only 32.
#[inline]
pub fn of_bytes(bytes: &[u8]) -> u64 {
    let mut hasher = FxHasher::default();
    hasher.write(bytes);
    hasher.finish().wrapping_mul(0x9E37_79B9_7F4A_7C15)
}
