//! Numbers and texts as bytes, for stored forms.
//!
//! A number is unsigned LEB128. A text is its length and its UTF-8. A list is its length and its items.
//! Reading trusts nothing: whatever does not fit gives `None`.

use crate::sections::{Blocks, Section};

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

/// The most bytes that a number takes.
const WIDEST: usize = 10;

/// Reads a section block by block, so that its content is never in memory whole.
pub struct Unpacker<'a> {
    buffer: Vec<u8>,
    at: usize,
    blocks: Blocks<'a>,
}

impl<'a> Unpacker<'a> {
    /// Reads all of the section.
    pub fn whole<T>(section: &'a Section, read: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let mut unpacker = Self { buffer: Vec::new(), at: 0, blocks: section.blocks() };
        read(&mut unpacker).filter(|_| unpacker.at == unpacker.buffer.len() && unpacker.blocks.have_ended())
    }

    #[inline(always)]
    fn left(&self) -> usize {
        self.buffer.len() - self.at + self.blocks.left
    }

    /// Brings the next `length` bytes into the buffer, or all that are left.
    #[cold]
    fn gather(&mut self, length: usize) -> Option<()> {
        self.buffer.drain(..std::mem::take(&mut self.at));
        while self.buffer.len() < length && self.blocks.left > 0 {
            self.blocks.append_next(&mut self.buffer)?;
        }
        Some(())
    }

    #[inline(always)]
    pub fn wide(&mut self) -> Option<u64> {
        match self.buffer.get(self.at) {
            Some(&byte) if byte < 0x80 => {
                self.at += 1;
                Some(byte.into())
            }
            _ => self.short().or_else(|| Some(self.longer()).filter(|_| self.at <= self.buffer.len())),
        }
    }

    /// A number of up to four bytes, read without a branch on its length, which is hard to predict.
    #[inline(always)]
    fn short(&mut self) -> Option<u64> {
        let word = u32::from_le_bytes(*self.buffer.get(self.at..)?.first_chunk()?);
        let ends = Some(!word & 0x8080_8080).filter(|&ends| ends != 0)?;
        let own = word & (ends ^ (ends - 1));
        self.at += ends.trailing_zeros() as usize / 8 + 1;
        Some((own & 0x7F | own >> 1 & 0x7F << 7 | own >> 2 & 0x7F << 14 | own >> 3 & 0x7F << 21).into())
    }

    /// Where no number is next, it leaves `at` past the end. An `Option` would be returned through memory.
    #[inline(never)]
    fn longer(&mut self) -> u64 {
        let length = self.buffer.len();
        if self.at + WIDEST <= length || self.at <= length && self.gather(WIDEST).is_some() {
            let mut number = 0;
            for (place, &byte) in self.buffer[self.at..].iter().take(WIDEST).enumerate() {
                number |= u64::from(byte & 0x7F) << (7 * place);
                if byte < 0x80 {
                    self.at += place + 1;
                    return number;
                }
            }
        }
        self.at = self.buffer.len() + 1;
        0
    }

    #[inline(always)]
    pub fn number(&mut self) -> Option<u32> {
        self.wide()?.try_into().ok()
    }

    #[inline(always)]
    pub fn below(&mut self, end: usize) -> Option<u32> {
        self.number().filter(|&number| (number as usize) < end)
    }

    #[inline(always)]
    pub fn flag(&mut self) -> Option<bool> {
        self.below(2).map(|number| number == 1)
    }

    #[inline(always)]
    pub fn step(&mut self, last: &mut u64) -> Option<u64> {
        let coded = self.wide()?;
        *last = last.wrapping_add(coded >> 1 ^ (coded & 1).wrapping_neg());
        Some(*last)
    }

    #[inline(always)]
    pub fn step_below(&mut self, last: &mut u64, end: usize) -> Option<u32> {
        self.step(last).filter(|&number| number < end as u64).map(|number| number as u32)
    }

    /// The length of something whose items take a byte or more each, which is therefore safe to make room for.
    #[inline(always)]
    pub fn size(&mut self) -> Option<usize> {
        self.number().map(|size| size as usize).filter(|&size| size <= self.left())
    }

    pub fn text(&mut self) -> Option<&str> {
        let length = self.size()?;
        if self.buffer.len() - self.at < length {
            self.gather(length)?;
        }
        self.at += length;
        std::str::from_utf8(&self.buffer[self.at - length..self.at]).ok()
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
            Unpacker::whole(&Section::new("test", 1, bytes)?, |it| {
                Some((it.list(|it| it.step(&mut last))?, it.optional_text()?))
            })
        };
        assert_eq!(read(&packer.bytes), Some((numbers.to_vec(), Some("ål".to_owned()))));
        assert!((0..packer.bytes.len()).all(|end| read(&packer.bytes[..end]).is_none()));
    }

    #[test]
    fn numbers_and_texts_read_back_across_blocks() {
        let mut random = fastrand::Rng::with_seed(1);
        let length = |at: usize| if at == 70_000 { 600_000 } else { at % 5 };
        let items: Vec<_> = (0..200_000).map(|at| (random.u64(..) >> (at % 64), "å".repeat(length(at)))).collect();
        let mut packer = Packer::default();
        packer.list(&items, |packer, (number, text)| {
            packer.wide(*number);
            packer.text(text);
        });
        let section = Section::new("test", 1, &packer.bytes).unwrap();
        assert_eq!(section.unpacked(), Some(packer.bytes));
        assert_eq!(
            Unpacker::whole(&section, |it| it.list(|it| Some((it.wide()?, it.text()?.to_owned())))),
            Some(items)
        );
    }
}
