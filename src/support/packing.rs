//! Numbers and texts as bytes, for stored forms.
//!
//! A number is unsigned LEB128. A text is its length and its UTF-8. A list is its length and its items.
//! Reading trusts nothing: whatever does not fit gives `None`.

#[derive(Default)]
pub struct Packer {
    pub bytes: Vec<u8>,
}

impl Packer {
    pub fn wide(&mut self, mut number: u64) {
        while number >= 0x80 {
            self.bytes.push(number as u8 | 0x80);
            number >>= 7;
        }
        self.bytes.push(number as u8);
    }

    pub fn number(&mut self, number: u32) {
        self.wide(number.into());
    }

    pub fn size(&mut self, size: usize) {
        self.wide(size as u64);
    }

    pub fn flag(&mut self, flag: bool) {
        self.wide(flag.into());
    }

    /// The difference from `last`, which it replaces: doubled, and inverted where it is negative.
    pub fn step(&mut self, last: &mut u64, number: u64) {
        let difference = number.wrapping_sub(std::mem::replace(last, number)) as i64;
        self.wide((difference << 1 ^ difference >> 63) as u64);
    }

    pub fn text(&mut self, text: &str) {
        self.size(text.len());
        self.bytes.extend(text.as_bytes());
    }

    pub fn optional_text(&mut self, text: Option<&str>) {
        self.list(text.as_slice(), |packer, text| packer.text(text));
    }

    pub fn list<T>(&mut self, items: &[T], mut pack: impl FnMut(&mut Self, &T)) {
        self.size(items.len());
        items.iter().for_each(|item| pack(self, item));
    }
}

pub struct Unpacker<'a> {
    rest: &'a [u8],
}

impl<'a> Unpacker<'a> {
    /// Reads all of the bytes.
    pub fn whole<T>(bytes: &'a [u8], read: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let mut unpacker = Self { rest: bytes };
        read(&mut unpacker).filter(|_| unpacker.rest.is_empty())
    }

    #[inline(always)]
    pub fn wide(&mut self) -> Option<u64> {
        let (mut number, mut shift) = (0, 0);
        loop {
            let (&byte, rest) = self.rest.split_first()?;
            self.rest = rest;
            number |= u64::from(byte & 0x7F).checked_shl(shift)?;
            if byte < 0x80 {
                return Some(number);
            }
            shift += 7;
        }
    }

    #[inline]
    pub fn number(&mut self) -> Option<u32> {
        self.wide()?.try_into().ok()
    }

    #[inline]
    pub fn below(&mut self, end: usize) -> Option<u32> {
        self.number().filter(|&number| (number as usize) < end)
    }

    pub fn flag(&mut self) -> Option<bool> {
        self.below(2).map(|number| number == 1)
    }

    #[inline]
    pub fn step(&mut self, last: &mut u64) -> Option<u64> {
        let coded = self.wide()?;
        *last = last.wrapping_add(coded >> 1 ^ (coded & 1).wrapping_neg());
        Some(*last)
    }

    #[inline]
    pub fn step_below(&mut self, last: &mut u64, end: usize) -> Option<u32> {
        self.step(last).filter(|&number| number < end as u64).map(|number| number as u32)
    }

    /// The length of something whose items take a byte or more each, which is therefore safe to make room for.
    #[inline]
    pub fn size(&mut self) -> Option<usize> {
        self.number().map(|size| size as usize).filter(|&size| size <= self.rest.len())
    }

    pub fn text(&mut self) -> Option<&'a str> {
        let length = self.size()?;
        std::str::from_utf8(self.rest.split_off(..length)?).ok()
    }

    pub fn optional_text(&mut self) -> Option<Option<String>> {
        Some(if self.flag()? { Some(self.text()?.to_owned()) } else { None })
    }

    /// Each item is read by a call of its own, which V8 can optimise while the list is still being read.
    #[inline(never)]
    pub fn repeat(&mut self, count: usize, read: &mut dyn FnMut(&mut Self) -> Option<()>) -> Option<()> {
        (0..count).try_for_each(|_| read(self))
    }

    pub fn list<T>(&mut self, mut read: impl FnMut(&mut Self) -> Option<T>) -> Option<Vec<T>> {
        let count = self.size()?;
        let mut items = Vec::with_capacity(count);
        self.repeat(count, &mut |unpacker| read(unpacker).map(|item| items.push(item)))?;
        Some(items)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_is_packed_reads_back_and_no_part_of_it_does() {
        let numbers = [0, 127, 128, u64::MAX, 1 << 63, 5, u32::MAX.into()];
        let (mut packer, mut last) = (Packer::default(), 0);
        packer.list(&numbers, |packer, &number| packer.step(&mut last, number));
        packer.optional_text(Some("ål"));
        let read = |bytes| {
            let mut last = 0;
            Unpacker::whole(bytes, |it| Some((it.list(|it| it.step(&mut last))?, it.optional_text()?)))
        };
        assert_eq!(read(&packer.bytes), Some((numbers.to_vec(), Some("ål".to_owned()))));
        assert!((0..packer.bytes.len()).all(|end| read(&packer.bytes[..end]).is_none()));
    }
}
