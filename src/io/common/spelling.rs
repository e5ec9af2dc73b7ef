//! IRIs and quoted texts as Elver's own syntaxes write them.

use elver_model::Document;

/// Percent-encodes the characters that would end an IRI early.
pub fn write_iri(iri: &str, out: &mut String) {
    out.push('<');
    let mut start = 0;
    for at in (0..iri.len()).filter(|&at| matches!(iri.as_bytes()[at], b'<' | b'>' | b'\n' | b'\r')) {
        out.push_str(&iri[std::mem::replace(&mut start, at + 1)..at]);
        out.push_str(match iri.as_bytes()[at] {
            b'<' => "%3C",
            b'>' => "%3E",
            b'\n' => "%0A",
            _ => "%0D",
        });
    }
    out.push_str(&iri[start..]);
    out.push('>');
}

/// The inverse of [`Cursor::quoted`](super::cursor::Cursor::quoted).
pub fn write_quoted(text: &str, quote: char, one_line: bool, out: &mut String) {
    out.push(quote);
    for c in text.chars() {
        match c {
            '\n' if one_line => out.push_str("\\n"),
            '\r' if one_line => out.push_str("\\r"),
            _ if c == quote || c == '\\' => out.extend(['\\', c]),
            _ => out.push(c),
        }
    }
    out.push(quote);
}

/// An ontology's IRI and its version's, which cannot stand alone.
pub fn header_iris(header: &Document) -> impl Iterator<Item = &String> {
    header.iri.iter().flat_map(|iri| [iri].into_iter().chain(&header.version_iri))
}
