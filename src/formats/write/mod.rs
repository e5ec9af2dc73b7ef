//! Writes an ontology in a syntax of the caller's choice, and reports all that the text does not hold as it was.

mod adapt;

use super::source::excerpt;
use super::{manchester, owlxml, rdf};
use crate::diagnostic::{Diagnostic, Error};
use crate::hash::Set;
use crate::model::{Document, Ontology};
use crate::syntax::{Writer, syntax_named};

#[derive(Clone, Copy, PartialEq)]
enum Target {
    Functional,
    Readable,
    OwlXml,
    RdfXml,
    Turtle,
    Manchester,
}

const TARGETS: [(&str, Target); 6] = [
    ("functional", Target::Functional),
    ("readable", Target::Readable),
    ("owlxml", Target::OwlXml),
    ("rdfxml", Target::RdfXml),
    ("turtle", Target::Turtle),
    ("manchester", Target::Manchester),
];

impl Target {
    fn named(syntax: &str) -> Result<Self, Error> {
        let name = syntax_named(syntax)?;
        TARGETS.iter().find(|row| row.0 == name).map(|row| row.1).ok_or_else(|| {
            let error = Diagnostic::error("unknown-syntax", format!("Elver reads `{name}`, but does not write it"));
            error.help(format!("it writes {}", TARGETS.map(|row| row.0).join(", "))).into()
        })
    }

    fn is_xml(self) -> bool {
        matches!(self, Target::OwlXml | Target::RdfXml)
    }
}

/// The text, and what the readers and the writer have to say. The text ends in a comment on each thing that it lacks.
pub fn write(mut ontology: Ontology, syntax: &str) -> Result<(String, Vec<Diagnostic>), Error> {
    let target = Target::named(syntax)?;
    // An import that was not met stays an import, so the text loses nothing by it.
    let mut losses: Vec<Diagnostic> = ontology.gaps.drain(..).filter(|gap| gap.code != "unmet-import").collect();
    let mut header = merged_header(&ontology);
    losses.extend(adapt::adapt(&mut ontology, &mut header, target));
    if let Some(first) = ontology.documents.first_mut() {
        first.annotations.clone_from(&header.annotations);
    }
    let axioms = || ontology.axioms().map(|id| ontology.axiom(id));
    let mut text = match target {
        Target::Functional => Writer::functional(&ontology).document(axioms()),
        Target::Readable => Writer::readable(&ontology).document(axioms()),
        Target::OwlXml => owlxml::write(&ontology, &header),
        Target::RdfXml => rdf::write_xml(&ontology, &header),
        Target::Turtle => rdf::write_turtle(&ontology, &header),
        Target::Manchester => manchester::write(&ontology, &header),
    };
    text.extend(losses.iter().map(|loss| comment(loss, target)));
    ontology.diagnostics.extend(losses);
    Ok((text, ontology.diagnostics))
}

/// The documents make one ontology, under the name of the first.
fn merged_header(ontology: &Ontology) -> Document {
    let mut header = ontology.documents.first().cloned().unwrap_or_default();
    header.imports = ontology.unmet_imports().into_iter().map(|(_, iri, span)| (iri.to_owned(), span)).collect();
    let mut seen = Set::default();
    let annotations = ontology.documents.iter().flat_map(|document| &document.annotations).copied();
    header.annotations = annotations.filter(|&annotation| seen.insert(annotation)).collect();
    header
}

fn comment(loss: &Diagnostic, target: Target) -> String {
    let note = excerpt(&format!("{}: {loss}", loss.code), 600);
    let note = note.replace(|c: char| c.is_control() || matches!(c, '\u{FFFE}' | '\u{FFFF}'), " ");
    // An XML comment cannot hold two hyphens in a row, and one replacement leaves a pair of every three.
    if target.is_xml() {
        format!("<!-- {} -->\n", note.replace("--", "- -").replace("--", "- -"))
    } else {
        format!("# {note}\n")
    }
}
