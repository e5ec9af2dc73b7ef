//! Terms and axioms as text that reads back.

use super::functional;
use super::readable::{self, Printer};
use crate::hash::Set;
use crate::model::{Axiom, Ontology, Term};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Style {
    Functional,
    Keywords,
    Symbols,
}

/// Costs nothing to make.
#[derive(Clone, Copy)]
pub struct Writer<'a> {
    pub(super) ontology: &'a Ontology,
    pub(super) style: Style,
}

impl<'a> Writer<'a> {
    /// Functional syntax, with full IRIs.
    pub fn functional(ontology: &'a Ontology) -> Self {
        Self { ontology, style: Style::Functional }
    }

    /// Readable syntax as Protégé shows it, with the shortest names that are not ambiguous.
    pub fn readable(ontology: &'a Ontology) -> Self {
        Self { ontology, style: Style::Keywords }
    }

    /// Readable syntax as a textbook shows it.
    #[cfg(any(test, all(target_arch = "wasm32", feature = "bindings")))]
    pub fn textbook(ontology: &'a Ontology) -> Self {
        Self { ontology, style: Style::Symbols }
    }

    pub fn term(&self, term: Term) -> String {
        let mut printer = Printer::new(*self);
        match self.style {
            Style::Functional => functional::write_term(&self.ontology.terms, term, &mut printer.out),
            _ => printer.term(term),
        }
        printer.out
    }

    /// Without the axiom's annotations.
    pub fn axiom(&self, axiom: Axiom) -> String {
        let (mut printer, axiom) = (Printer::new(*self), Axiom { annotations: &[], ..axiom });
        match self.style {
            Style::Functional => functional::write_axiom(&self.ontology.terms, axiom, &mut printer.out),
            _ => printer.axiom(axiom, &|_| true),
        }
        printer.out
    }

    /// A whole document, with the header and the prefixes of the ontology's documents, and the axioms' annotations.
    pub fn document<'b>(&self, axioms: impl IntoIterator<Item = Axiom<'b>>) -> String {
        match self.style {
            Style::Functional => functional::write_document(self.ontology, &mut axioms.into_iter()),
            _ => readable::write_document(*self, &axioms.into_iter().collect::<Vec<_>>()),
        }
    }
}

/// The prefixes of all documents; the first to declare one has it. Other syntaxes allow some that Elver's own do not.
pub(super) fn prefixes(ontology: &Ontology) -> Vec<(&str, &str)> {
    let mut seen: Set<&str> = Default::default();
    let all = ontology.documents.iter().flat_map(|document| &document.prefixes);
    let is_plain = |prefix: &str| prefix.chars().all(|c| c.is_alphanumeric() || "_-.".contains(c));
    all.filter(|(prefix, namespace)| {
        is_plain(prefix) && !namespace.contains(|c: char| c == '<' || c == '>' || c.is_control()) && seen.insert(prefix)
    })
    .map(|(prefix, namespace)| (&**prefix, &**namespace))
    .collect()
}

/// Every document's imports, except those that another document meets.
pub fn unmet_imports(ontology: &Ontology) -> Vec<(&crate::model::Document, &str, crate::model::Span)> {
    let documents = &ontology.documents;
    let mut seen: Set<&str> = Default::default();
    seen.extend(documents.iter().flat_map(|d| [&d.iri, &d.version_iri, &d.name]).filter_map(Option::as_deref));
    let imports = documents.iter().flat_map(|d| d.imports.iter().map(move |(iri, span)| (d, iri.as_str(), *span)));
    imports.filter(|&(_, iri, _)| seen.insert(iri)).collect()
}

/// Percent-encodes the characters that would end an IRI early.
pub(super) fn write_iri(iri: &str, out: &mut String) {
    out.push('<');
    for part in iri.split_inclusive(['<', '>', '\n']) {
        let (text, code) = match part.as_bytes()[part.len() - 1] {
            b'<' => (&part[..part.len() - 1], "%3C"),
            b'>' => (&part[..part.len() - 1], "%3E"),
            b'\n' => (&part[..part.len() - 1], "%0A"),
            _ => (part, ""),
        };
        out.push_str(text);
        out.push_str(code);
    }
    out.push('>');
}

/// The inverse of [`Cursor::quoted`](super::cursor::Cursor::quoted).
pub(super) fn write_quoted(text: &str, quote: char, one_line: bool, out: &mut String) {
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
