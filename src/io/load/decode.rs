//! Bytes to text, for every syntax: encodings, byte order marks, line ends and Markdown fences.
//!
//! Nothing here moves a character to another line or column.

use crate::common::cursor::{Place, excerpt, is_blank};
use crate::common::{Parsed, scan};
use elver_model::Span;
use elver_support::diagnostic::Diagnostic;
use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE};
use std::borrow::Cow;

/// The package's core build reads only UTF-8, so that it is spared the tables of `encoding_rs`.
const TRANSCODES: bool = cfg!(any(feature = "formats", not(all(target_arch = "wasm32", feature = "bindings"))));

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

/// UTF-8 is checked where it lies, and not copied.
enum Source {
    Utf8 {
        /// The length of the byte order mark, until it is skipped.
        mark: usize,
        /// The start of a character that the last piece cut.
        carry: Vec<u8>,
    },
    Other(encoding_rs::Decoder),
}

pub struct Decoder {
    source: Source,
    /// Whether the first line ended in CR or CRLF. Where it ended in LF, a later CR may be part of a literal.
    carriage_returns: Option<bool>,
    after_carriage_return: bool,
    /// A text that opens with a fence is a paste, and is held whole.
    fenced: Option<String>,
    place: Place,
}

fn refusal(message: String) -> Box<Diagnostic> {
    Diagnostic::error("encoding", message).help("save the file as UTF-8").into()
}

/// The encoding that a byte order mark gives, or the first characters of XML's declaration (XML 1.0, appendix F).
fn marked_encoding(head: &[u8]) -> Option<&'static Encoding> {
    match head {
        [b'<', 0, b'?', 0, ..] => Some(UTF_16LE),
        [0, b'<', 0, b'?', ..] => Some(UTF_16BE),
        _ => Encoding::for_bom(head).map(|(encoding, _)| encoding),
    }
}

pub fn is_utf16(head: &[u8]) -> bool {
    marked_encoding(head).is_some_and(|encoding| encoding != UTF_8)
}

fn declared_encoding(head: &[u8]) -> Parsed<&'static Encoding> {
    let start = String::from_utf8_lossy(&head[..head.len().min(200)]).to_ascii_lowercase();
    let declaration = start.trim_start().strip_prefix("<?xml").and_then(|rest| rest.split("?>").next());
    let name = declaration.and_then(|text| text.split_once("encoding")?.1.split(['"', '\'']).nth(1));
    // The library takes ASCII for Windows-1252, and it is as much a part of UTF-8.
    let Some(name) = name.filter(|name| TRANSCODES && !name.ends_with("ascii")) else { return Ok(UTF_8) };
    let spellings = [name, &name.replace(['-', '_'], "")];
    let encoding = spellings.iter().find_map(|label| Encoding::for_label_no_replacement(label.as_bytes()));
    // A declaration that can be read as ASCII is not in UTF-16, whatever it says.
    let encoding = encoding.map(Encoding::output_encoding);
    encoding.ok_or_else(|| refusal(format!("Elver does not read the encoding {}", excerpt(name))))
}

impl Source {
    fn new(head: &[u8]) -> Parsed<Source> {
        if let Some((_, what)) = BINARY.iter().find(|(magic, _)| head.starts_with(magic)) {
            let error = Diagnostic::error("encoding", format!("this is not text that Elver reads: it is {what}"));
            return Err(error.help("give the ontology as UTF-8 text").into());
        }
        let encoding = marked_encoding(head).map_or_else(|| declared_encoding(head), Ok)?;
        if TRANSCODES && encoding != UTF_8 {
            return Ok(Source::Other(encoding.new_decoder_with_bom_removal()));
        }
        if head.iter().take(8).any(|&byte| byte == 0) {
            return Err(refusal("this has zero bytes: it is not text, or is UTF-16 without a byte order mark".into()));
        }
        Ok(Source::Utf8 { mark: Encoding::for_bom(head).map_or(0, |(_, length)| length), carry: Vec::new() })
    }

    /// The text up to the first fault, and what that is.
    #[inline(never)]
    fn decode<'a>(&mut self, bytes: &'a [u8], last: bool) -> (Cow<'a, str>, Option<String>) {
        match self {
            Source::Other(decoder) if TRANSCODES => {
                let room = decoder.max_utf8_buffer_length_without_replacement(bytes.len());
                let mut text = String::with_capacity(room.unwrap_or(0));
                let (result, _) = decoder.decode_to_string_without_replacement(bytes, &mut text, last);
                let fault = || format!("the text is {}, but these bytes are no character", decoder.encoding().name());
                (text.into(), (result != DecoderResult::InputEmpty).then(fault))
            }
            Source::Other(_) => Default::default(),
            Source::Utf8 { mark, carry } => {
                let bytes = &bytes[std::mem::take(mark)..];
                let text = if carry.is_empty() {
                    let text = valid_start(bytes);
                    carry.extend_from_slice(&bytes[text.len()..]);
                    Cow::from(text)
                } else {
                    carry.extend_from_slice(bytes);
                    let text = valid_start(carry).to_owned();
                    carry.drain(..text.len());
                    text.into()
                };
                (text, (carry.len() > if last { 0 } else { 3 }).then(|| utf8_fault(carry)))
            }
        }
    }
}

fn valid_start(bytes: &[u8]) -> &str {
    std::str::from_utf8(bytes).or_else(|fault| std::str::from_utf8(&bytes[..fault.valid_up_to()])).unwrap_or_default()
}

#[cold]
fn utf8_fault(rest: &[u8]) -> String {
    if rest.len() > 1 && std::str::from_utf8(rest).is_err_and(|fault| fault.error_len().is_none()) {
        return "the text is cut short in the middle of a character".to_owned();
    }
    format!("the text is not UTF-8: the byte 0x{:02X} is of another encoding, such as Latin-1 or Windows-1252", rest[0])
}

/// As much of the start of a document as can be read.
fn readable_start(head: &[u8]) -> Cow<'_, str> {
    match Source::new(head) {
        Ok(mut source) if scan::is_ascii(head) || matches!(source, Source::Other(_)) => source.decode(head, false).0,
        _ => String::from_utf8_lossy(head.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(head)),
    }
}

/// The start of a document, for telling its syntax.
pub fn preview(head: &[u8]) -> String {
    let text = readable_start(head);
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
        let (source, fenced) = (Source::new(head)?, is_fence(&readable_start(head)).then(String::new));
        Ok(Decoder { source, carriage_returns: None, after_carriage_return: false, fenced, place: Place::START })
    }

    pub fn decode<'a>(&mut self, bytes: &'a [u8], last: bool) -> Result<Cow<'a, str>, Undecodable> {
        let (text, fault) = self.source.decode(bytes, last);
        let text = self.with_line_feeds(text);
        self.advance(&text);
        if let Some(message) = fault {
            let span = self.place.to(Place(self.place.0, self.place.1 + 1));
            return Err(Undecodable { diagnostic: refusal(message), span });
        }
        let Some(held) = &mut self.fenced else { return Ok(text) };
        held.push_str(&text);
        Ok(if last { without_fences(held).into_owned().into() } else { "".into() })
    }

    #[inline(never)]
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

    #[inline(never)]
    fn advance(&mut self, text: &str) {
        let last_line = text.rfind('\n').map_or(0, |end| end + 1);
        if last_line > 0 {
            self.place = Place(self.place.0 + scan::count_line_feeds(text.as_bytes()), 1);
        }
        self.place.1 += text[last_line..].encode_utf16().count() as u32;
    }
}
