//! Code in a shape that V8 optimises soon: long loops in strides, and seldom used work apart.
//!
//! V8 optimises a function for its next call, never during one, so a loop in a function that is entered once stays in
//! baseline code. The loops here run it as many calls instead, which saves 5% of the time at 370,000 concepts.

use std::ops::Range;

const STRIDE: usize = 1024;

trait Work {
    fn run(&mut self, stretch: Range<usize>);
}

impl<F: FnMut(usize)> Work for F {
    fn run(&mut self, stretch: Range<usize>) {
        for index in stretch {
            self(index);
        }
    }
}

#[inline(never)]
fn in_strides(len: usize, work: &mut dyn Work) {
    for start in (0..len).step_by(STRIDE) {
        std::hint::black_box(&mut *work).run(start..len.min(start + STRIDE));
    }
}

/// Calls `work` on each of `0..len`, in order.
#[inline]
pub fn for_each_index(len: usize, mut work: impl FnMut(usize)) {
    in_strides(len, &mut work);
}

#[inline]
pub fn for_each<T: Copy>(items: &[T], mut work: impl FnMut(T)) {
    for_each_index(items.len(), move |index| work(items[index]));
}

/// Keeps the order.
#[inline]
pub fn filter_map<T: Copy, U>(items: &[T], mut map: impl FnMut(T) -> Option<U>) -> Vec<U> {
    let mut mapped = Vec::with_capacity(items.len());
    for_each(items, |item| {
        if let Some(item) = map(item) {
            mapped.push(item);
        }
    });
    mapped
}

/// The same items, each by a call of its own, however much of the work the compiler would have put in the caller's loop.
#[inline]
pub fn one_by_one<T>(items: &mut dyn Iterator<Item = T>) -> &mut dyn Iterator<Item = T> {
    std::hint::black_box(items)
}

/// Keeps work that is seldom done out of a hot function. V8 takes a microsecond to optimise each byte of that, and
/// runs it at half speed meanwhile.
#[cold]
#[inline(never)]
pub fn cold<T>(work: impl FnOnce() -> T) -> T {
    work()
}
