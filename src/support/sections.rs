//! A file of named sections, each with a version, checksums and a compression of its own.
//!
//! A section's header is an 8-byte name and five little-endian `u32`s: its version, its size, its stored size, the XXH32
//! of what is stored, and the XXH32 of the header so far, seeded with that of the header before. What is stored is LZ4
//! blocks of [`BLOCK`] bytes, each after its stored size. A section with the name [`END`] closes the file.

use std::hash::Hasher;
use std::str::from_utf8;
use twox_hash::XxHash32;

const BLOCK: usize = 1 << 18;
const HEADER: usize = 28;
const END: &str = "end";
/// An LZ4 block stands for less than this many times its length.
const MAX_RATIO: usize = 255;
const MAX_SECTION: usize = 1 << 30;

#[derive(Clone)]
pub struct Section {
    pub name: String,
    pub version: u32,
    size: usize,
    stored: Vec<u8>,
}

/// Block by block, so that V8 optimises the hash while it runs.
fn checksum(seed: u32, bytes: &[u8]) -> u32 {
    let mut hasher = XxHash32::with_seed(seed);
    bytes.chunks(BLOCK).for_each(|block| std::hint::black_box(&mut hasher as &mut dyn Hasher).write(block));
    hasher.finish_32()
}

impl Section {
    /// `None` where it is too large for one.
    pub fn new(name: &str, version: u32, bytes: &[u8]) -> Option<Self> {
        let mut stored = Vec::new();
        for block in bytes.chunks(BLOCK).map(lz4_flex::block::compress) {
            stored.extend((block.len() as u32).to_le_bytes());
            stored.extend(block);
        }
        let fits = bytes.len().max(stored.len()) <= MAX_SECTION;
        fits.then(|| Self { name: name.to_owned(), version, size: bytes.len(), stored })
    }

    pub(crate) fn blocks(&self) -> Blocks<'_> {
        Blocks { stored: &self.stored, left: self.size }
    }

    pub fn unpacked(&self) -> Option<Vec<u8>> {
        let (mut bytes, mut blocks) = (Vec::with_capacity(self.size), self.blocks());
        while !blocks.have_ended() {
            blocks.append_next(&mut bytes)?;
        }
        Some(bytes)
    }

    /// Its content as UTF-8, which is checked block by block, while that is in the processor's cache.
    pub fn text(&self) -> Option<String> {
        let (mut text, mut bytes, mut blocks) = (String::with_capacity(self.size), Vec::new(), self.blocks());
        while !blocks.have_ended() {
            blocks.append_next(&mut bytes)?;
            // A block may end within a character.
            let whole = from_utf8(&bytes).or_else(|cut| from_utf8(&bytes[..cut.valid_up_to()])).ok()?;
            text.push_str(whole);
            bytes.drain(..whole.len());
            (bytes.len() < 4).then_some(())?;
        }
        bytes.is_empty().then_some(text)
    }
}

/// What is left of a section's content.
pub(crate) struct Blocks<'a> {
    stored: &'a [u8],
    /// How many bytes that stands for.
    pub left: usize,
}

impl Blocks<'_> {
    pub fn have_ended(&self) -> bool {
        self.left == 0 && self.stored.is_empty()
    }

    #[inline(never)]
    pub fn append_next(&mut self, bytes: &mut Vec<u8>) -> Option<()> {
        let (start, size) = (bytes.len(), self.left.min(BLOCK));
        let (length, rest) = self.stored.split_first_chunk().filter(|_| size > 0)?;
        let block;
        (block, self.stored) = rest.split_at_checked(u32::from_le_bytes(*length) as usize)?;
        self.left -= size;
        bytes.resize(start + size, 0);
        (lz4_flex::block::decompress_into(block, &mut bytes[start..]).ok()? == size).then_some(())
    }
}

/// Appends the sections, and the one that closes them.
pub fn write(sections: Vec<Section>, mut seed: u32, file: &mut Vec<u8>) {
    file.reserve_exact(sections.iter().map(|section| HEADER + section.stored.len()).sum::<usize>() + HEADER);
    for Section { name, version, size, stored } in sections.into_iter().chain(Section::new(END, 1, &[])) {
        let start = file.len();
        file.extend(name.bytes().chain([0; 8]).take(8));
        file.extend([version, size as u32, stored.len() as u32, checksum(0, &stored)].map(u32::to_le_bytes).concat());
        seed = checksum(seed, &file[start..]);
        file.extend(seed.to_le_bytes());
        file.extend(stored);
    }
}

/// What is wrong with a file.
pub struct Damage(pub String);

enum Stage {
    Header(Vec<u8>),
    /// With the stored size and its checksum.
    Body(Section, usize, u32),
    Ended,
}

/// Takes a file in pieces of any size, and holds one section at a time.
pub struct SectionReader {
    seed: u32,
    stage: Stage,
}

fn fill(target: &mut Vec<u8>, length: usize, bytes: &mut &[u8]) -> bool {
    target.extend_from_slice(bytes.split_off(..bytes.len().min(length - target.len())).unwrap_or_default());
    target.len() == length
}

impl SectionReader {
    pub fn new(seed: u32) -> Self {
        Self { seed, stage: Stage::Header(Vec::new()) }
    }

    pub fn has_ended(&self) -> bool {
        matches!(self.stage, Stage::Ended)
    }

    /// Uses up `bytes` until a section is whole.
    pub fn next(&mut self, bytes: &mut &[u8]) -> Result<Option<Section>, Damage> {
        if let Stage::Header(header) = &mut self.stage
            && fill(header, HEADER, bytes)
        {
            let field = |at: usize| u32::from_le_bytes(header[8..].as_chunks().0[at]);
            let (size, stored) = (field(1) as usize, field(2) as usize);
            self.seed = checksum(self.seed, &header[..HEADER - 4]);
            if self.seed != field(4) || size.max(stored) > MAX_SECTION || size / MAX_RATIO > stored {
                return Err(Damage("the header of a section is wrong".into()));
            }
            let name = String::from_utf8_lossy(&header[..8]).trim_end_matches('\0').to_owned();
            let section = Section { name, version: field(0), size, stored: Vec::with_capacity(stored.min(1 << 26)) };
            self.stage = Stage::Body(section, stored, field(3));
        }
        let is_whole = match &mut self.stage {
            Stage::Body(section, length, _) => fill(&mut section.stored, *length, bytes),
            Stage::Ended if !bytes.is_empty() => return Err(Damage("more bytes follow its end".into())),
            _ => false,
        };
        match is_whole.then(|| std::mem::replace(&mut self.stage, Stage::Header(Vec::new()))) {
            Some(Stage::Body(section, _, sum)) if checksum(0, &section.stored) != sum => {
                Err(Damage(format!("the checksum of its section \"{}\" is wrong", section.name)))
            }
            Some(Stage::Body(section, ..)) if section.name == END => {
                self.stage = Stage::Ended;
                self.next(bytes)
            }
            Some(Stage::Body(section, ..)) => Ok(Some(section)),
            _ => Ok(None),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_text_reads_back_wherever_blocks_cut_it_and_other_bytes_do_not() {
        let read = |bytes: &[u8]| Section::new("test", 1, bytes).unwrap().text();
        for shift in 0..4 {
            let text = "a".repeat(shift) + &"🐟".repeat(BLOCK / 2);
            assert_eq!(read(text.as_bytes()).as_ref(), Some(&text));
            assert_eq!(read(&text.as_bytes()[..text.len() - 1]), None);
            let mut spoilt = text.into_bytes();
            spoilt[BLOCK - 1] = 0xFF;
            assert_eq!(read(&spoilt), None);
        }
    }
}
