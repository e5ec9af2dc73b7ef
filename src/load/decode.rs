//! Bytes to text, for every syntax: encodings, byte order marks, line ends and Markdown fences.
//!
//! Nothing here moves a character to another line or column.

use crate::diagnostic::Diagnostic;
use crate::model::Span;
use crate::syntax::cursor::{Place, excerpt, is_blank};
use crate::syntax::{Parsed, scan};
use std::borrow::Cow;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Encoding {
    Utf8,
    Utf16 {
        big_endian: bool,
    },
    /// Also ISO 8859-1, which has only control characters where this has more.
    Windows1252,
    Latin9,
}

const WINDOWS_1252_FROM_128: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8D}Ž\u{8F}\u{90}‘’“”•–—˜™š›œ\u{9D}žŸ";
const LATIN_9_FROM_164: &str = "€¥Š§š©ª«¬\u{AD}®¯°±²³Žµ¶·ž¹º»ŒœŸ";

/// The first bytes of files that are not text.
const BINARY: &[(&[u8], &str)] = &[
    (b"\x1F\x8B", "compressed with gzip"),
    (b"BZh91AY", "compressed with bzip2"),
    (b"\xFD7zXZ", "compressed with xz"),
    (b"\x28\xB5\x2F\xFD", "compressed with zstd"),
    (b"7z\xBC\xAF", "a 7z archive"),
    (b"%PDF-", "a PDF document"),
    (b"{\\rtf", "an RTF document"),
    (b"\x89PNG", "an image"),
    (b"\xFF\xD8\xFF", "an image"),
    (b"\xD0\xCF\x11\xE0", "an Office document"),
    (b"SQLite format", "a database"),
    (b"\xFF\xFE\0\0", "UTF-32"),
    (b"\0\0\xFE\xFF", "UTF-32"),
];

pub struct Undecodable {
    pub diagnostic: Box<Diagnostic>,
    pub span: Span,
}

pub struct Decoder {
    encoding: Encoding,
    /// The length of the byte order mark, until it is skipped.
    mark: usize,
    /// The start of a character that the last piece cut.
    carry: Vec<u8>,
    /// Whether the first line ended in CR or CRLF. Where it ended in LF, a later CR may be part of a literal.
    carriage_returns: Option<bool>,
    after_carriage_return: bool,
    /// A text that opens with a fence is a paste, and is held whole.
    fenced: Option<String>,
    place: Place,
}

fn sniff(head: &[u8]) -> Parsed<(Encoding, usize)> {
    if let Some((_, what)) = BINARY.iter().find(|(magic, _)| head.starts_with(magic)) {
        let error = Diagnostic::error("encoding", format!("this is not text that Elver reads: it is {what}"));
        return Err(error.help("give the ontology as UTF-8 text").into());
    }
    let zeros = |parity: usize| head.iter().take(256).skip(parity).step_by(2).filter(|&&byte| byte == 0).count();
    let many = head.len().min(256) / 16;
    Ok(match head {
        [0xEF, 0xBB, 0xBF, ..] => (Encoding::Utf8, 3),
        [0xFF, 0xFE, ..] => (Encoding::Utf16 { big_endian: false }, 2),
        [0xFE, 0xFF, ..] => (Encoding::Utf16 { big_endian: true }, 2),
        _ if zeros(0).abs_diff(zeros(1)) > many => (Encoding::Utf16 { big_endian: zeros(0) > zeros(1) }, 0),
        _ => (declared_encoding(head)?, 0),
    })
}

fn declared_encoding(head: &[u8]) -> Parsed<Encoding> {
    let start = String::from_utf8_lossy(&head[..head.len().min(200)]).to_ascii_lowercase();
    let declaration = start.trim_start().strip_prefix("<?xml").and_then(|rest| rest.split("?>").next());
    let name = declaration.and_then(|text| text.split_once("encoding")?.1.split(['"', '\'']).nth(1));
    // Text that was pasted or saved again is UTF-8 whatever it declares, and other bytes seldom pass for that.
    let is_utf8 = !scan::is_ascii(head) && std::str::from_utf8(head).map_or_else(|e| e.error_len().is_none(), |_| true);
    Ok(match name.filter(|_| !is_utf8).unwrap_or("utf8").replace(['-', '_'], "").as_str() {
        "utf8" | "utf16" | "utf16le" | "utf16be" | "usascii" | "ascii" => Encoding::Utf8,
        "iso88591" | "latin1" | "windows1252" | "cp1252" => Encoding::Windows1252,
        "iso885915" | "latin9" => Encoding::Latin9,
        _ if scan::is_ascii(head) => Encoding::Utf8,
        _ => {
            let message = format!("Elver does not read the encoding {}", excerpt(name.unwrap_or_default()));
            return Err(Diagnostic::error("encoding", message).help("save the file as UTF-8").into());
        }
    })
}

fn single_byte(encoding: Encoding, byte: u8) -> char {
    let (first, table) =
        if encoding == Encoding::Latin9 { (164, LATIN_9_FROM_164) } else { (128, WINDOWS_1252_FROM_128) };
    byte.checked_sub(first).and_then(|index| table.chars().nth(index.into())).unwrap_or(byte.into())
}

/// The text up to the first fault, and the number of bytes that it took.
fn decode_prefix(encoding: Encoding, bytes: &[u8]) -> (Cow<'_, str>, usize) {
    match encoding {
        Encoding::Utf8 => {
            let text = std::str::from_utf8(bytes).or_else(|fault| std::str::from_utf8(&bytes[..fault.valid_up_to()]));
            let text = text.unwrap_or_default();
            (text.into(), text.len())
        }
        Encoding::Utf16 { big_endian } => {
            let unit = if big_endian { u16::from_be_bytes } else { u16::from_le_bytes };
            let units = bytes.chunks_exact(2).map(|pair| unit([pair[0], pair[1]]));
            let text: String = char::decode_utf16(units).map_while(Result::ok).collect();
            let length = 2 * text.encode_utf16().count();
            (text.into(), length)
        }
        _ => (bytes.iter().map(|&byte| single_byte(encoding, byte)).collect(), bytes.len()),
    }
}

/// As much of the start of a document as can be read, for telling its syntax.
pub fn preview(head: &[u8]) -> String {
    let (encoding, mark) = sniff(head).unwrap_or((Encoding::Utf8, 0));
    let text = match encoding {
        Encoding::Utf8 if !scan::is_ascii(head) => String::from_utf8_lossy(&head[mark..]),
        _ => decode_prefix(encoding, &head[mark..]).0,
    };
    let text = if memchr::memchr(b'\r', text.as_bytes()).is_some() { text.replace('\r', "\n").into() } else { text };
    without_fences(&text).into_owned()
}

fn is_fence(line: &str) -> bool {
    let line = line.trim_start_matches(is_blank);
    line.starts_with("```") || line.starts_with("~~~")
}

/// Empties the lines that are Markdown fences, if the text opens with one.
pub fn without_fences(text: &str) -> Cow<'_, str> {
    if !is_fence(text) {
        return text.into();
    }
    let is_end = |c| c == '\n' || c == '\r';
    let mut out = String::new();
    for line in text.split_inclusive(is_end) {
        let content = line.trim_end_matches(is_end);
        // More than a language's name after a fence is content, which must not be dropped in silence.
        let bare = is_fence(content) && !content.trim_matches(['`', '~', ' ', '\t']).contains([' ', '(']);
        out.push_str(if bare { &line[content.len()..] } else { line });
    }
    out.into()
}

impl Decoder {
    /// For a document that starts with `head`, which is then to be decoded like the rest.
    pub fn new(head: &[u8]) -> Parsed<Decoder> {
        let (encoding, mark) = sniff(head)?;
        let fenced = is_fence(&decode_prefix(encoding, &head[mark..]).0).then(String::new);
        let (carry, place) = (Vec::new(), Place::START);
        Ok(Decoder { encoding, mark, carry, carriage_returns: None, after_carriage_return: false, fenced, place })
    }

    pub fn decode<'a>(&mut self, bytes: &'a [u8], last: bool) -> Result<Cow<'a, str>, Undecodable> {
        let bytes = &bytes[std::mem::take(&mut self.mark)..];
        let text = if self.carry.is_empty() {
            let (text, length) = decode_prefix(self.encoding, bytes);
            self.carry.extend_from_slice(&bytes[length..]);
            text
        } else {
            self.carry.extend_from_slice(bytes);
            let (text, length) = decode_prefix(self.encoding, &self.carry);
            let text = text.into_owned();
            self.carry.drain(..length);
            text.into()
        };
        let text = self.with_line_feeds(text);
        self.advance(&text);
        if self.carry.len() > if last { 0 } else { 3 } {
            return Err(self.fault());
        }
        let Some(held) = &mut self.fenced else { return Ok(text) };
        held.push_str(&text);
        Ok(if last { without_fences(held).into_owned().into() } else { "".into() })
    }

    fn with_line_feeds<'a>(&mut self, text: Cow<'a, str>) -> Cow<'a, str> {
        if self.carriage_returns.is_none() {
            let bytes = text.as_bytes();
            self.carriage_returns = memchr::memchr2(b'\n', b'\r', bytes).map(|end| bytes[end] == b'\r');
        }
        if self.carriage_returns != Some(true) || text.is_empty() {
            return text;
        }
        let mut out = String::with_capacity(text.len());
        for (index, part) in text.split('\r').enumerate() {
            if index > 0 {
                out.push('\n');
            }
            out.push_str(part.strip_prefix('\n').filter(|_| index > 0 || self.after_carriage_return).unwrap_or(part));
        }
        self.after_carriage_return = text.ends_with('\r');
        out.into()
    }

    fn advance(&mut self, text: &str) {
        let last_line = text.rfind('\n').map_or(0, |end| end + 1);
        if last_line > 0 {
            self.place = Place(self.place.0 + scan::count_line_feeds(text.as_bytes()), 1);
        }
        self.place.1 += text[last_line..].encode_utf16().count() as u32;
    }

    #[cold]
    fn fault(&self) -> Undecodable {
        let byte = self.carry[0];
        let cut_short = std::str::from_utf8(&self.carry).is_err_and(|fault| fault.error_len().is_none());
        let message = match self.encoding {
            Encoding::Utf16 { .. } => "the text is UTF-16, but has half a character here".to_owned(),
            _ if cut_short && self.carry.len() > 1 => "the text is cut short in the middle of a character".to_owned(),
            _ => format!(
                "the text is not UTF-8: the byte 0x{byte:02X} would be `{}` in Latin-1 or Windows-1252",
                single_byte(Encoding::Windows1252, byte)
            ),
        };
        let diagnostic = Diagnostic::error("encoding", message).help("save the file as UTF-8").into();
        Undecodable { diagnostic, span: self.place.to(Place(self.place.0, self.place.1 + 1)) }
    }
}
