//! What every comparison of texts compiles to. The one that Rust links in for this target goes byte by byte, and IRIs share
//! long beginnings.

use core::arch::wasm32::{u8x16_bitmask, u8x16_ne, v128_load};

/// # Safety
///
/// Both must point at `length` bytes.
#[unsafe(no_mangle)]
unsafe extern "C" fn memcmp(a: *const u8, b: *const u8, length: usize) -> i32 {
    // SAFETY: each offset is below `length`, and a block or a word is read only where all of it is.
    let difference = |at: usize| unsafe { i32::from(*a.add(at)) - i32::from(*b.add(at)) };
    let unequal =
        |at: usize| unsafe { u8x16_bitmask(u8x16_ne(v128_load(a.add(at).cast()), v128_load(b.add(at).cast()))) };
    let is_same_word =
        |at: usize| unsafe { a.add(at).cast::<u64>().read_unaligned() == b.add(at).cast::<u64>().read_unaligned() };
    let Some(last) = length.checked_sub(16) else {
        let is_same = length >= 8 && is_same_word(0) && is_same_word(length - 8);
        return if is_same { 0 } else { (0..length).map(difference).find(|&it| it != 0).unwrap_or(0) };
    };
    let mut at = 0;
    loop {
        match unequal(at) {
            0 if at == last => return 0,
            0 => at = last.min(at + 16),
            bits => return difference(at + bits.trailing_zeros() as usize),
        }
    }
}

#[cfg(test)]
mod tests {
    #[wasm_bindgen_test::wasm_bindgen_test]
    fn agrees_with_a_byte_at_a_time() {
        let mut random = fastrand::Rng::with_seed(1);
        for length in (0..70).cycle().take(2000) {
            let a: Vec<u8> = (0..length).map(|_| random.u8(..)).collect();
            let b: Vec<u8> = a.iter().map(|&byte| if random.u8(..40) == 0 { random.u8(..) } else { byte }).collect();
            // SAFETY: both have this length.
            let order = unsafe { super::memcmp(a.as_ptr(), b.as_ptr(), length) };
            assert_eq!(order.cmp(&0), a.iter().cmp(&b));
        }
    }
}
