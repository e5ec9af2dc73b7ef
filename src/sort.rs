//! Sorting in little code. The standard library's sort takes some kilobytes of WebAssembly for each type of item.

use crate::strides;

/// Up to here, insertion beats the other methods.
const FEW: usize = 24;

/// Not stable.
#[inline]
pub fn ascending<T: Ord>(items: &mut [T]) {
    if items.len() > 1 {
        by(items, |a, b| a < b);
    }
}

/// Sorts, and leaves one of each.
#[inline]
pub fn distinct<T: Ord>(items: &mut Vec<T>) {
    ascending(items);
    items.dedup();
}

/// Not stable.
#[inline]
pub fn by<T>(items: &mut [T], less: impl Fn(&T, &T) -> bool) {
    introsort(items, &less, 2 * usize::BITS);
}

/// Quicksort, with insertion for a few items, and heapsort once `splits` have not been enough.
#[cfg_attr(tuned, optimize(speed))]
fn introsort<T>(items: &mut [T], less: &impl Fn(&T, &T) -> bool, splits: u32) {
    let len = items.len();
    if len <= FEW {
        for end in 1..len {
            let mut at = end;
            while at > 0 && less(&items[at], &items[at - 1]) {
                items.swap(at, at - 1);
                at -= 1;
            }
        }
        return;
    }
    if splits > 0 {
        items.swap(0, len / 2);
        let (mut low, mut high) = (0, len);
        loop {
            (low, high) = (low + 1, high - 1);
            while low < high && less(&items[low], &items[0]) {
                low += 1;
            }
            while less(&items[0], &items[high]) {
                high -= 1;
            }
            if low >= high {
                break;
            }
            items.swap(low, high);
        }
        items.swap(0, high);
        introsort(&mut items[..high], less, splits - 1);
        return introsort(&mut items[high + 1..], less, splits - 1);
    }
    // The first steps build the heap, and each of the others takes its greatest item off.
    for step in (0..len + len / 2).rev() {
        let (mut node, end) = (step.saturating_sub(len), step.min(len));
        if step < len {
            items.swap(0, step);
        }
        while 2 * node + 1 < end {
            let left = 2 * node + 1;
            let child = if left + 1 < end && less(&items[left], &items[left + 1]) { left + 1 } else { left };
            if !less(&items[node], &items[child]) {
                break;
            }
            items.swap(node, child);
            node = child;
        }
    }
}

/// Not stable. For many items it takes linear time: one pass for each byte in which their keys differ.
pub fn by_key<T: Copy>(items: &mut [(u64, T)]) {
    if items.len() <= 8 * FEW {
        return by(items, |a, b| a.0 < b.0);
    }
    let (mut last, mut differing, mut is_sorted) = (items[0].0, 0, true);
    strides::for_each(items, |(key, _)| {
        differing |= key ^ last;
        is_sorted &= std::mem::replace(&mut last, key) <= key;
    });
    if is_sorted {
        return;
    }
    let mut spare = items.to_vec();
    let (mut from, mut to) = (&mut *items, &mut spare[..]);
    let mut is_in_place = true;
    for shift in (0..u64::BITS).step_by(8).filter(|shift| differing >> shift & 0xFF != 0) {
        let digit = move |(key, _): (u64, T)| usize::from((key >> shift) as u8);
        let (mut starts, mut next) = ([0; 256], 0);
        strides::for_each(from, |item| starts[digit(item)] += 1);
        for start in &mut starts {
            next += std::mem::replace(start, next);
        }
        strides::for_each(from, |item| {
            to[starts[digit(item)]] = item;
            starts[digit(item)] += 1;
        });
        (from, to, is_in_place) = (to, from, !is_in_place);
    }
    if !is_in_place {
        to.copy_from_slice(from);
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn agrees_with_the_standard_sort() {
        let mut random = fastrand::Rng::with_seed(1);
        for len in (0..60).chain([191, 192, 193, 500, 3000]) {
            for mask in [0, 0x7, 0xFF00_00FF, 0x00FF_FFFF, u64::MAX] {
                let items: Vec<u64> = (0..len).map(|_| random.u64(..) & mask).collect();
                let mut keyed: Vec<(u64, u64)> = items.iter().map(|&item| (item, !item)).collect();
                let (mut expected, mut compared) = (items.clone(), items);
                expected.sort_unstable();
                super::ascending(&mut compared);
                super::by_key(&mut keyed);
                let counted: Vec<u64> = keyed.iter().map(|(_, item)| !item).collect();
                assert_eq!((&compared, &counted), (&expected, &expected));
                for splits in 0..3 {
                    random.shuffle(&mut compared);
                    super::introsort(&mut compared, &|a, b| a < b, splits);
                    assert_eq!(compared, expected);
                }
            }
        }
    }
}
