//! The reader of snapshots against files whose checksums are right and whose content is not.

#![cfg(not(target_arch = "wasm32"))]

mod tampering;

#[test]
fn a_tampered_snapshot_is_refused_or_opens_and_nothing_panics() {
    let (mut random, mut opened) = (fastrand::Rng::with_seed(1), [0, 0]);
    for snapshot in tampering::snapshots() {
        assert_eq!(tampering::tampered(&snapshot, &[]), snapshot);
        for _ in 0..100 {
            let changes: Vec<u8> = (0..4 * random.usize(1..3)).map(|_| random.u8(..)).collect();
            opened[usize::from(tampering::exercise(&tampering::tampered(&snapshot, &changes)))] += 1;
        }
    }
    assert!(opened.iter().all(|&count| count > 20), "{opened:?}");
}
