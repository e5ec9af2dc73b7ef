//! Finding a minimal subset that still passes a monotone test, by halving (Junker's QuickXplain).

type Test<'a> = &'a mut dyn FnMut(&[usize]) -> bool;

/// A subset of `0..count`, in order, that passes the test and has no member to spare. None where the whole fails it.
pub fn minimal(count: usize, passes: Test) -> Option<Vec<usize>> {
    let all: Vec<usize> = (0..count).collect();
    passes(&all).then(|| needed(&mut Vec::new(), true, &all, passes))
}

/// Which `candidates` are needed beside `kept`, given that all of them together pass.
fn needed(kept: &mut Vec<usize>, grown: bool, candidates: &[usize], passes: Test) -> Vec<usize> {
    if grown && passes(kept) {
        return Vec::new();
    }
    if candidates.len() <= 1 {
        return candidates.to_vec();
    }
    let (first, second) = candidates.split_at(candidates.len() / 2);
    let before = kept.len();
    kept.extend(first);
    let of_second = needed(kept, true, second, passes);
    kept.truncate(before);
    kept.extend(&of_second);
    let of_first = needed(kept, !of_second.is_empty(), first, passes);
    kept.truncate(before);
    [of_first, of_second].concat()
}
