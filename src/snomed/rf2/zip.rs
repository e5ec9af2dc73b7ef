//! A zip archive, read as its bytes arrive and never held whole.
//!
//! Where the caller can seek, the central directory is read first and only the wanted members after it. Where it
//! cannot, the members are taken as they pass. The zip crates pull their bytes, which a browser's streams cannot serve,
//! so the records are read here; inflating and checksums are flate2's.

use super::files::Files;
use crate::diagnostic::{Diagnostic, Error, Position};
use flate2::{Crc, Decompress, FlushDecompress, Status};
use memchr::memmem;

const MEMBER: &[u8] = b"PK\x03\x04";
const DIRECTORY_ENTRY: &[u8] = b"PK\x01\x02";
const DESCRIPTOR: &[u8] = b"PK\x07\x08";
const END: &[u8] = b"PK\x05\x06";
const END_64: &[u8] = b"PK\x06\x06";

/// The end records with the longest comment that may follow them.
const TAIL: usize = 56 + 20 + 22 + 0xFFFF;
/// The longest data descriptor, and the signature after it.
const LOOK_BEHIND: usize = 24 + 4;
/// How much input is buffered, and how much output is inflated, at a time.
const STEP: usize = 1 << 18;
/// Stands for a number that is in the zip64 extra field.
const WIDE: u64 = 0xFFFF_FFFF;

const CUT_SHORT: &str = "it is cut short";
const BAD_DIRECTORY: &str = "its directory is damaged";

struct Entry {
    path: String,
    encrypted: bool,
    method: u64,
    crc: u64,
    /// Of the compressed data. Unknown where a data descriptor follows it and there is no directory at hand.
    length: Option<u64>,
    size: u64,
    offset: u64,
}

struct Member {
    entry: Entry,
    /// Compressed bytes so far.
    taken: u64,
    /// None where the member is skipped.
    crc: Option<Crc>,
    inflater: Option<Decompress>,
}

enum State {
    Tail,
    Directory {
        left: u64,
    },
    Header {
        listed: Option<Entry>,
    },
    Data(Box<Member>),
    /// The directory of an archive that is not seekable: all that is left to learn is whether the end comes.
    Trailer,
    Done,
}

pub struct Zip {
    name: Option<String>,
    /// Known where the caller can seek.
    size: Option<u64>,
    state: State,
    /// Bytes that have arrived; those before `start` are used up.
    buffer: Vec<u8>,
    start: usize,
    /// The members still to visit, the next one last.
    plan: Vec<Entry>,
    seek: Option<u64>,
    inflated: Vec<u8>,
}

/// A little-endian number; zero past the end.
fn number(bytes: &[u8], at: usize, width: usize) -> u64 {
    bytes.get(at..at + width).map_or(0, |bytes| bytes.iter().rev().fold(0, |n, &byte| n << 8 | u64::from(byte)))
}

/// A member's header or a directory entry, with its length. None until all of it has arrived.
fn entry(bytes: &[u8]) -> Option<(Entry, usize)> {
    let listed = bytes.starts_with(DIRECTORY_ENTRY);
    let (fields, fixed) = if listed { (bytes.get(2..46)?, 46) } else { (bytes.get(..30)?, 30) };
    let (name_length, extra_length) = (number(fields, 26, 2) as usize, number(fields, 28, 2) as usize);
    let record = bytes.get(..fixed + name_length + extra_length + number(fields, 30, 2) as usize)?;
    let (name, rest) = record[fixed..].split_at(name_length);
    let mut extra = &rest[..extra_length];
    while !extra.is_empty() && number(extra, 0, 2) != 1 {
        extra = extra.get(4 + number(extra, 2, 2) as usize..).unwrap_or_default();
    }
    let mut wide = (0..3).map(|i| number(extra, 4 + 8 * i, 8));
    let [size, length, offset] = [22, 18, 40].map(|at| match number(fields, at, 4) {
        WIDE => wide.next().unwrap_or(0),
        narrow => narrow,
    });
    let flags = number(fields, 6, 2);
    let entry = Entry {
        path: String::from_utf8_lossy(name).replace('\\', "/"),
        encrypted: flags & 1 != 0,
        method: number(fields, 8, 2),
        crc: number(fields, 14, 4),
        length: (listed || flags & 8 == 0).then_some(length),
        size,
        offset,
    };
    Some((entry, record.len()))
}

/// The offset and length of the central directory, from the archive's last bytes.
fn directory(tail: &[u8]) -> Option<(u64, u64)> {
    let whole = |&at: &usize| at + 22 + number(tail, at + 20, 2) as usize <= tail.len();
    let end = memmem::rfind_iter(tail, END).find(whole)?;
    let (offset, length) = (number(tail, end + 16, 4), number(tail, end + 12, 4));
    if offset != WIDE && length != WIDE {
        return Some((offset, length));
    }
    let end = memmem::rfind(&tail[..end], END_64)?;
    Some((number(tail, end + 48, 8), number(tail, end + 40, 8)))
}

/// Where data of unknown length ends: at a descriptor that has the length right, and the next record after it.
/// This needs no inflating, so a member is skipped at the speed of a search. Gives the end, the next record and the CRC.
fn descriptor(bytes: &[u8], taken: u64) -> Option<(usize, usize, u64)> {
    let is_record = |&at: &usize| bytes[at..].starts_with(MEMBER) || bytes[at..].starts_with(DIRECTORY_ENTRY);
    memmem::find_iter(bytes, b"PK").filter(is_record).find_map(|next| {
        [(16, 4), (24, 4), (12, 0), (20, 0)].into_iter().find_map(|(length, signature)| {
            let end = next.checked_sub(length)?;
            let fits = bytes[end..].starts_with(&DESCRIPTOR[..signature])
                && number(bytes, end + signature + 4, 4) == (taken + end as u64) & WIDE;
            fits.then(|| (end, next, number(bytes, end + signature, 4)))
        })
    })
}

impl Zip {
    pub fn new(name: Option<String>, size: Option<u64>) -> Self {
        let (buffer, plan, inflated) = Default::default();
        let state = if size.is_some() { State::Tail } else { State::Header { listed: None } };
        let seek = size.map(|size| size.saturating_sub(TAIL as u64));
        Self { name, size, state, buffer, start: 0, plan, seek, inflated }
    }

    pub fn take_seek(&mut self) -> Option<u64> {
        self.seek.take()
    }

    pub fn feed(&mut self, bytes: &[u8], files: &mut Files) -> Result<(), Error> {
        for piece in bytes.chunks(STEP) {
            if self.seek.is_some() || matches!(self.state, State::Done) {
                break;
            }
            self.buffer.drain(..std::mem::take(&mut self.start));
            self.buffer.extend_from_slice(piece);
            while self.seek.is_none() && self.advance(files)? {}
        }
        Ok(())
    }

    pub fn end(self) -> Result<(), Error> {
        match &self.state {
            State::Done => Ok(()),
            State::Trailer if directory(&self.buffer).is_some() => Ok(()),
            State::Data(member) => Err(self.broken(&format!("{CUT_SHORT} in {}", member.entry.path))),
            _ => Err(self.broken(CUT_SHORT)),
        }
    }

    fn go_to(&mut self, offset: u64, state: State) {
        self.buffer.clear();
        (self.start, self.seek, self.state) = (0, Some(offset), state);
    }

    /// Takes one step, and says whether another may follow without more input.
    fn advance(&mut self, files: &mut Files) -> Result<bool, Error> {
        let (bytes, size) = (&self.buffer[self.start..], self.size.unwrap_or(0));
        match &mut self.state {
            State::Tail if bytes.len() as u64 >= size.min(TAIL as u64) => {
                let (offset, left) = directory(bytes).ok_or_else(|| self.broken(CUT_SHORT))?;
                if offset.saturating_add(left) >= size {
                    return Err(self.broken(BAD_DIRECTORY));
                }
                self.go_to(offset, State::Directory { left });
            }
            State::Directory { left: 0 } => {
                self.plan.retain(|entry| files.wants_member(&entry.path));
                self.plan.sort_by_key(|entry| std::cmp::Reverse(entry.offset));
                // Members that overlap would let a small archive be read any number of times.
                let mut limit = size;
                for Entry { offset, length, .. } in &self.plan {
                    if offset.saturating_add(length.unwrap_or(0)) >= std::mem::replace(&mut limit, *offset) {
                        return Err(self.broken(BAD_DIRECTORY));
                    }
                }
                self.next_member();
            }
            State::Directory { left } if bytes.len() >= 4 => {
                if !bytes.starts_with(DIRECTORY_ENTRY) {
                    return Err(self.broken(BAD_DIRECTORY));
                }
                let Some((entry, length)) = entry(bytes) else { return Ok(false) };
                *left = left.saturating_sub(length as u64);
                self.start += length;
                files.notice_member(&entry.path);
                self.plan.push(entry);
            }
            State::Header { listed } if bytes.starts_with(MEMBER) => {
                let Some((entry, length)) = entry(bytes) else { return Ok(false) };
                self.start += length;
                let entry = listed.take().unwrap_or(entry);
                self.state = State::Data(Box::new(self.open(entry, files)?));
            }
            State::Header { listed: None } if bytes.starts_with(DIRECTORY_ENTRY) || bytes.starts_with(END) => {
                self.state = State::Trailer;
            }
            State::Header { .. } if bytes.len() >= 4 => return Err(self.broken("a member's header is damaged")),
            State::Data(_) => return self.read_data(files),
            State::Trailer => {
                self.start += bytes.len().saturating_sub(TAIL);
                return Ok(false);
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    fn next_member(&mut self) {
        match (self.size, self.plan.pop()) {
            (None, _) => self.state = State::Header { listed: None },
            (_, Some(entry)) => self.go_to(entry.offset, State::Header { listed: Some(entry) }),
            (Some(size), None) => self.go_to(size, State::Done),
        }
    }

    fn open(&self, entry: Entry, files: &mut Files) -> Result<Member, Error> {
        files.notice_member(&entry.path);
        let wanted = files.wants_member(&entry.path);
        if wanted && (entry.encrypted || !matches!(entry.method, 0 | 8)) {
            let how = if entry.encrypted { "encrypted" } else { "compressed by a method other than deflate" };
            let refusal = Diagnostic::error("broken-zip", format!("{} is {how}", entry.path));
            return Err(refusal.at(self.position()).help("unpack the archive and give its files").into());
        }
        if wanted {
            files.open_member(self.name.as_deref(), &entry.path, entry.size);
        }
        let inflater = (wanted && entry.method == 8).then(|| Decompress::new(false));
        Ok(Member { entry, taken: 0, crc: wanted.then(Crc::new), inflater })
    }

    fn read_data(&mut self, files: &mut Files) -> Result<bool, Error> {
        let State::Data(member) = &mut self.state else { return Ok(false) };
        let bytes = &self.buffer[self.start..];
        let (end, next, expected_crc) = match member.entry.length.map(|length| length - member.taken) {
            Some(left) if left <= bytes.len() as u64 => (left as usize, left as usize, Some(member.entry.crc)),
            Some(_) => (bytes.len(), bytes.len(), None),
            None => {
                let safe = bytes.len().saturating_sub(LOOK_BEHIND);
                descriptor(bytes, member.taken).map_or((safe, safe, None), |(end, next, crc)| (end, next, Some(crc)))
            }
        };
        member.taken += end as u64;
        self.start += next;
        let sound = member.unpack(&bytes[..end], &mut self.inflated, files)?;
        let sums = member.crc.as_ref().map(|crc| u64::from(crc.sum())).zip(expected_crc);
        if !sound || sums.is_some_and(|(found, expected)| found != expected) {
            let cause = format!("the data of {} is damaged", member.entry.path);
            return Err(self.broken(&cause));
        }
        if expected_crc.is_some() {
            files.close();
            self.next_member();
        }
        Ok(expected_crc.is_some())
    }

    pub fn position(&self) -> Position {
        Position { source: self.name.clone(), ..Position::default() }
    }

    fn broken(&self, cause: &str) -> Error {
        let message = format!(
            "the zip archive {}is broken: {cause}",
            self.name.as_ref().map_or(String::new(), |name| format!("{name} "))
        );
        Diagnostic::error("broken-zip", message).at(self.position()).help("download it again").into()
    }
}

impl Member {
    /// Hands the text on. False where the compressed data is not valid.
    fn unpack(&mut self, mut data: &[u8], inflated: &mut Vec<u8>, files: &mut Files) -> Result<bool, Error> {
        self.crc.take_if(|_| files.is_abandoned());
        let Some(crc) = &mut self.crc else { return Ok(true) };
        let Some(inflater) = &mut self.inflater else {
            crc.update(data);
            return files.feed(data).map(|()| true);
        };
        inflated.resize(STEP, 0);
        loop {
            let before = (inflater.total_in(), inflater.total_out());
            let Ok(status) = inflater.decompress(data, inflated, FlushDecompress::None) else { return Ok(false) };
            let (used, made) = ((inflater.total_in() - before.0) as usize, (inflater.total_out() - before.1) as usize);
            data = &data[used..];
            crc.update(&inflated[..made]);
            files.feed(&inflated[..made])?;
            if self.entry.length.is_some() && inflater.total_out() > self.entry.size {
                return Ok(false);
            }
            if files.is_abandoned() {
                self.crc = None;
                return Ok(true);
            }
            if status == Status::StreamEnd || used + made == 0 {
                return Ok(true);
            }
        }
    }
}
