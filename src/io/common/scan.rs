//! Looking at sixteen bytes at once, with SIMD where the target has it.

/// Each test gives a bit for each byte, the first byte's lowest.
#[derive(Clone, Copy)]
pub struct Block(#[cfg(target_feature = "simd128")] simd::v128, #[cfg(not(target_feature = "simd128"))] [u8; 16]);

#[cfg(target_feature = "simd128")]
use core::arch::wasm32 as simd;

#[cfg(target_feature = "simd128")]
impl Block {
    #[inline(always)]
    fn new(bytes: &[u8; 16]) -> Self {
        // SAFETY: it reads the sixteen bytes of the array, and needs no alignment.
        Self(unsafe { simd::v128_load(bytes.as_ptr().cast()) })
    }

    #[inline(always)]
    pub fn equal(self, byte: u8) -> u32 {
        simd::u8x16_bitmask(simd::u8x16_eq(self.0, simd::u8x16_splat(byte))).into()
    }

    /// The bytes below this ASCII one, and those outside ASCII.
    #[inline(always)]
    pub fn below(self, byte: u8) -> u32 {
        simd::u8x16_bitmask(simd::i8x16_lt(self.0, simd::u8x16_splat(byte))).into()
    }
}

#[cfg(not(target_feature = "simd128"))]
impl Block {
    #[inline(always)]
    fn new(bytes: &[u8; 16]) -> Self {
        Self(*bytes)
    }

    #[inline(always)]
    fn test(self, holds: impl Fn(u8) -> bool) -> u32 {
        (0..16).fold(0, |bits, at| bits | u32::from(holds(self.0[at])) << at)
    }

    #[inline(always)]
    pub fn equal(self, byte: u8) -> u32 {
        self.test(|other| other == byte)
    }

    /// The bytes below this ASCII one, and those outside ASCII.
    #[inline(always)]
    pub fn below(self, byte: u8) -> u32 {
        self.test(|other| (other as i8) < byte as i8)
    }
}

impl Block {
    /// `None` where fewer than sixteen bytes are left.
    #[inline(always)]
    pub fn at(bytes: &[u8], offset: usize) -> Option<Self> {
        bytes.get(offset..)?.first_chunk().map(Self::new)
    }
}

/// The offset of the first byte that passes the test, from `offset` on. It may miss one among the last fifteen.
#[inline(always)]
pub fn find(bytes: &[u8], mut offset: usize, test: impl Fn(Block) -> u32) -> Option<usize> {
    loop {
        match test(Block::at(bytes, offset)?) {
            0 => offset += 16,
            bits => return Some(offset + bits.trailing_zeros() as usize),
        }
    }
}

#[inline(never)]
pub fn count_line_feeds(bytes: &[u8]) -> u32 {
    memchr::memchr_iter(b'\n', bytes).count() as u32
}

/// As `str::is_ascii`, which in WebAssembly takes four bytes at a time.
#[inline(never)]
pub fn is_ascii(bytes: &[u8]) -> bool {
    let (blocks, rest) = bytes.as_chunks::<64>();
    let high_bits = |block: &[u8; 64], at: usize| Block::new(&block.as_chunks().0[at]).below(0);
    blocks.iter().all(|it| high_bits(it, 0) | high_bits(it, 1) | high_bits(it, 2) | high_bits(it, 3) == 0)
        && rest.is_ascii()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[cfg_attr(target_arch = "wasm32", wasm_bindgen_test::wasm_bindgen_test)]
    #[cfg_attr(not(target_arch = "wasm32"), test)]
    fn agrees_with_a_byte_at_a_time() {
        let mut random = fastrand::Rng::with_seed(1);
        for len in (0..140).cycle().take(700) {
            let mut byte =
                || if random.usize(..len.max(12)) > 0 { b'a' } else { b"\0\n )*\x7F\x80\xFF"[random.usize(..8)] };
            let bytes: Vec<u8> = (0..len).map(|_| byte()).collect();
            assert_eq!(is_ascii(&bytes), bytes.is_ascii());
            assert_eq!(count_line_feeds(&bytes) as usize, bytes.iter().filter(|&&byte| byte == b'\n').count());
            let first = bytes[..len / 16 * 16].iter().position(|&byte| byte < b'*' || !byte.is_ascii());
            assert_eq!(find(&bytes, 0, |block| block.below(b'*')), first);
        }
    }
}
