//! Takes the bytes as changes to a sound snapshot, whose checksums are then made right again. Nothing may panic or hang.

#![no_main]

#[path = "../tests/tampering/mod.rs"]
mod tampering;

use std::sync::LazyLock;

static SNAPSHOTS: LazyLock<Vec<Vec<u8>>> = LazyLock::new(tampering::snapshots);

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some((&which, changes)) = bytes.split_first() else { return };
    let _ = elver::Reasoner::load(bytes, &Default::default());
    tampering::exercise(&tampering::tampered(&SNAPSHOTS[usize::from(which) % SNAPSHOTS.len()], changes));
});
