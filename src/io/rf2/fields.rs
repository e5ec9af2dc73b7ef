//! One row's fields, read left to right without copying, and the message for a row that is not sound.

use crate::snomed::identifier::has_check_digit;
use elver_model::terminology::{ConceptId, UNPUBLISHED};
use elver_support::diagnostic::{Diagnostic, Position};
use memchr::memchr;

/// What the field at which reading stopped should have been.
pub type Expected = &'static str;

const IDENTIFIER: Expected = "an identifier of up to 18 digits";
/// The identifiers of RF2's own metadata. They are all longer than the 15 digits that a spreadsheet keeps.
const METADATA: std::ops::Range<u64> = 900_000_000_000_000_000..900_000_000_001_000_000;

pub struct Fields<'a> {
    line: &'a [u8],
    /// Where the next field starts: past the end once the last one is read.
    next: usize,
    /// Where the field that was read last starts.
    last: usize,
}

/// The value of eight ASCII digits, by three multiplications.
fn eight_digits(bytes: [u8; 8]) -> Option<u64> {
    let word = u64::from_le_bytes(bytes);
    let digits = word.wrapping_sub(0x3030_3030_3030_3030);
    if (word.wrapping_add(0x4646_4646_4646_4646) | digits) & 0x8080_8080_8080_8080 != 0 {
        return None;
    }
    let pairs = (digits * 10 + (digits >> 8)) & 0x00FF_00FF_00FF_00FF;
    let fours = (pairs * 100 + (pairs >> 16)) & 0x0000_FFFF_0000_FFFF;
    Some((fours * 10_000 + (fours >> 32)) & 0xFFFF_FFFF)
}

/// Dates are only compared, so any month may have 31 days. SNOMED International's own test releases have 20180231.
fn is_date(date: u32) -> bool {
    let (year, month, day) = (date / 10_000, date / 100 % 100, date % 100);
    year >= 1900 && (1..=12).contains(&month) && (1..=31).contains(&day)
}

fn is_rounded(id: u64) -> bool {
    METADATA.contains(&id) && id.is_multiple_of(1000) && !has_check_digit(&id.to_string())
}

/// Whether a spreadsheet has taken this identifier for a number: `9.00E+17`, `9E+17`, or its last digits lost.
fn is_mangled(field: &str) -> bool {
    let digits = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
    let scientific = field.split_once(['E', 'e']).is_some_and(|(mantissa, exponent)| {
        digits(&mantissa.replacen(['.', ','], "", 1)) && digits(exponent.trim_start_matches('+'))
    });
    scientific || field.parse().is_ok_and(is_rounded)
}

pub fn spreadsheet(evidence: &str) -> Diagnostic {
    Diagnostic::error("rf2-spreadsheet", format!("this file was saved again through a spreadsheet: {evidence}"))
        .help("use the file as it was released; a spreadsheet keeps only 15 digits of an identifier")
}

/// The start of a text, for a message.
pub fn excerpt(text: &str) -> String {
    let end = text.char_indices().nth(120).map_or(text.len(), |(at, _)| at);
    text[..end].replace(char::is_control, " ") + if end < text.len() { "…" } else { "" }
}

impl<'a> Fields<'a> {
    pub fn new(line: &'a [u8]) -> Self {
        Self { line, next: 0, last: 0 }
    }

    /// The fields that have not been read.
    pub fn rest(&self) -> &'a [u8] {
        self.line.get(self.next..).unwrap_or_default()
    }

    /// How many bytes of the line come before the next field.
    pub fn offset(&self) -> usize {
        self.next
    }

    pub fn bytes(&mut self) -> Result<&'a [u8], Expected> {
        let rest = self.line.get(self.next..).ok_or("present")?;
        let field = &rest[..memchr(b'\t', rest).unwrap_or(rest.len())];
        (self.last, self.next) = (self.next, self.next + field.len() + 1);
        Ok(field)
    }

    pub fn text(&mut self) -> Result<&'a str, Expected> {
        std::str::from_utf8(self.bytes()?).map_err(|_| "text in UTF-8")
    }

    /// A field of at most `longest` digits, which may be none.
    fn digits(&mut self, longest: usize) -> Option<u64> {
        self.last = self.next;
        let rest = self.line.get(self.next..)?;
        let (mut value, mut length) = (0, 0);
        while let Some(eight) =
            rest[length..].first_chunk().filter(|_| length < 16).and_then(|&bytes| eight_digits(bytes))
        {
            (value, length) = (value * 100_000_000 + eight, length + 8);
        }
        while let Some(digit) = rest.get(length).filter(|byte| length < longest && byte.is_ascii_digit()) {
            (value, length) = (value * 10 + u64::from(digit - b'0'), length + 1);
        }
        self.next += length + 1;
        (length <= longest && matches!(rest.get(length), None | Some(b'\t'))).then_some(value)
    }

    pub fn id(&mut self) -> Result<u64, Expected> {
        let starts_well = matches!(self.line.get(self.next), Some(b'1'..=b'9'));
        self.digits(18).filter(|&id| starts_well && !is_rounded(id)).ok_or(IDENTIFIER)
    }

    pub fn concept(&mut self) -> Result<ConceptId, Expected> {
        self.id().map(ConceptId)
    }

    /// A row that has no date is not published yet, so it is the newest.
    pub fn time(&mut self) -> Result<u32, Expected> {
        let date = self.digits(8).map(|date| (date as u32, self.next - self.last - 1));
        match date {
            Some((_, 0)) => Ok(UNPUBLISHED),
            Some((date, 8)) if is_date(date) => Ok(date),
            _ => Err("a date written as YYYYMMDD, or empty"),
        }
    }

    pub fn group(&mut self) -> Result<u32, Expected> {
        self.digits(9).filter(|_| self.next > self.last + 1).map(|n| n as u32).ok_or("a group's number")
    }

    pub fn flag(&mut self) -> Result<bool, Expected> {
        self.digits(1).filter(|&n| n <= 1 && self.next > self.last + 1).map(|n| n == 1).ok_or("0 or 1")
    }

    /// Empty columns past the last one are harmless.
    pub fn end(&mut self) -> Result<(), Expected> {
        if self.rest().iter().all(|&byte| byte == b'\t') { Ok(()) } else { Err("absent") }
    }

    /// Says why reading stopped. The position has columns, and no line yet.
    pub fn fault(&self, expected: Expected, header: &str) -> Diagnostic {
        let line = String::from_utf8_lossy(self.line);
        let (columns, found) = (header.split(' ').count(), line.split('\t').count());
        let before = String::from_utf8_lossy(&self.line[..self.last.min(self.line.len())]);
        let index = before.matches('\t').count();
        let name = header.split(' ').nth(index).unwrap_or_default();
        let field = line.split('\t').nth(index).unwrap_or_default();
        let column = before.encode_utf16().count() as u32 + 1;
        let end_column = Some(column + field.encode_utf16().count() as u32);
        let position = Position { column: Some(column), end_column, ..Position::default() };
        let mut identifiers =
            header.split(' ').zip(line.split('\t')).filter(|(name, _)| name.ends_with("Id") || *name == "id");
        if let Some((name, field)) = identifiers.find(|(_, field)| is_mangled(field)) {
            return spreadsheet(&format!("{name} has been turned into the number {}", excerpt(field))).at(position);
        }
        if found < columns || line.trim_end_matches('\t').split('\t').count() > columns {
            let length = if found < columns { "short" } else { "long" };
            let message = format!("this row is too {length}: it has {found} of the header's {columns} columns");
            return Diagnostic::error("rf2-row", message)
                .help(format!("the columns are {header}, with a tab between them"))
                .at(Position { column: Some(1), ..Position::default() });
        }
        Diagnostic::error("rf2-row", format!("{name} should be {expected}, and is \"{}\"", excerpt(field))).at(position)
    }
}

/// The 128 bits of a UUID in either letter case.
pub fn uuid(text: &[u8]) -> Option<[u64; 2]> {
    const VALUES: [u8; 256] = {
        let (mut values, mut digit) = ([0xFF; 256], 0);
        while digit < 16 {
            values[b"0123456789abcdef"[digit] as usize] = digit as u8;
            values[b"0123456789ABCDEF"[digit] as usize] = digit as u8;
            digit += 1;
        }
        values
    };
    let text: &[u8; 36] = text.try_into().ok()?;
    let mut seen = 0;
    let mut hex = |start: u64, digits: &[u8]| {
        digits.iter().fold(start, |bits, &digit| {
            seen |= VALUES[digit as usize];
            bits << 4 | u64::from(VALUES[digit as usize])
        })
    };
    let high = [&text[..8], &text[9..13], &text[14..18]].into_iter().fold(0, &mut hex);
    let low = [&text[19..23], &text[24..]].into_iter().fold(0, &mut hex);
    (seen < 16 && [8, 13, 18, 23].iter().all(|&at| text[at] == b'-')).then_some([high, low])
}
