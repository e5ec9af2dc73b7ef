//! The section `remarks`: the documents' headers, what the readers reported, the options of reading, and the scope.

use super::places::{pack_span, unpack_span};
use elver_model::terminology::ConceptId;
use elver_model::{Document, Gap, Numbers, Ontology, Restorer, Scope, Term, Terms};
use elver_support::diagnostic::{Diagnostic, Position, Severity};
use elver_support::packing::{Packer, Unpacker};
use std::sync::Mutex;

const SEVERITIES: [Severity; 3] = [Severity::Error, Severity::Warning, Severity::Info];
const NUMBERS: [Numbers; 4] = [Numbers::Natural, Numbers::Integer, Numbers::Rational, Numbers::Real];

/// A diagnostic's code lives as long as the program. Each that a snapshot brings is kept once, and there are few.
fn code(text: &str) -> Option<&'static str> {
    static CODES: Mutex<Vec<&str>> = Mutex::new(Vec::new());
    let mut codes = CODES.lock().ok()?;
    if !codes.contains(&text) && codes.len() < 1024 && text.len() < 64 {
        codes.push(String::from(text).leak());
    }
    codes.iter().copied().find(|&code| code == text)
}

pub fn pack_terms(packer: &mut Packer, terms: &[Term]) {
    let mut last = 0;
    packer.list(terms, |packer, term| packer.step(&mut last, term.index() as u64));
}

pub fn unpack_terms(unpacker: &mut Unpacker, terms: &Terms) -> Option<Vec<Term>> {
    let mut last = 0;
    unpacker.list(|it| Some(terms.at(it.step_below(&mut last, terms.count())? as usize)))
}

pub fn pack_diagnostics(packer: &mut Packer, diagnostics: &[Diagnostic]) {
    packer.list(diagnostics, |packer, Diagnostic { severity, code, message, help, axiom, position }| {
        packer.size(SEVERITIES.iter().take_while(|&it| it != severity).count());
        packer.text(code);
        packer.text(message);
        packer.optional_text(help.as_deref());
        packer.optional_text(axiom.as_deref());
        let Position { source, line, column, end_line, end_column } = position;
        packer.optional_text(source.as_deref());
        [line, column, end_line, end_column].into_iter().for_each(|number| packer.number(number.unwrap_or(0)));
    });
}

pub fn unpack_diagnostics(unpacker: &mut Unpacker) -> Option<Vec<Diagnostic>> {
    unpacker.list(|it| {
        let (severity, code) = (SEVERITIES[it.below(3)? as usize], code(it.text()?)?);
        let (message, help) = (it.text()?.to_owned(), it.optional_text()?);
        let (axiom, source) = (it.optional_text()?.map(String::into_boxed_str), it.optional_text()?);
        let numbers = [it.number()?, it.number()?, it.number()?, it.number()?];
        let [line, column, end_line, end_column] = numbers.map(|number| (number > 0).then_some(number));
        let position = Position { source, line, column, end_line, end_column };
        Some(Diagnostic { severity, code, message, help, axiom, position })
    })
}

pub fn pack_remarks(ontology: &Ontology, packer: &mut Packer) {
    packer.list(&ontology.documents, |packer, document| {
        let Document { name, iri, version_iri, prefixes, imports, annotations, is_foreign, first_axiom } = document;
        [name, iri, version_iri].into_iter().for_each(|text| packer.optional_text(text.as_deref()));
        packer.list(prefixes, |packer, (prefix, namespace)| [prefix, namespace].iter().for_each(|it| packer.text(it)));
        packer.list(imports, |packer, (iri, span)| {
            packer.text(iri);
            pack_span(packer, &mut 0, *span);
        });
        packer.list(annotations, |packer, annotation| packer.size(annotation.index()));
        packer.flag(*is_foreign);
        packer.number(*first_axiom);
    });
    pack_diagnostics(packer, &ontology.diagnostics);
    pack_diagnostics(packer, &ontology.gaps);
    packer.list(&ontology.ignored, |packer, gap| packer.text(gap.code()));
    packer.size(NUMBERS.iter().take_while(|&&it| it != ontology.numbers).count());
    packer.list(ontology.scope.as_slice(), |packer, Scope { constraint, members, pruned, thinned, is_edited }| {
        packer.text(constraint);
        packer.list(members.as_slice(), |packer, members| pack_terms(packer, members));
        pack_terms(packer, pruned);
        packer.list(thinned, |packer, refset| packer.wide(refset.0));
        packer.flag(*is_edited);
    });
}

/// Also gives the ontology its terms, since the headers are the last thing that is checked against them.
pub fn unpack_remarks(unpacker: &mut Unpacker, mut restorer: Restorer, ontology: &mut Ontology) -> Option<()> {
    let axioms = ontology.axiom_count();
    ontology.documents = unpacker.list(|it| {
        let (name, iri, version_iri) = (it.optional_text()?, it.optional_text()?, it.optional_text()?);
        let prefixes = it.list(|it| Some((it.text()?.to_owned(), it.text()?.to_owned())))?;
        let imports = it.list(|it| Some((it.text()?.to_owned(), unpack_span(it, &mut 0)?)))?;
        let annotations = it.list(|it| restorer.term(it.number()?))?;
        restorer.annotations(&annotations)?;
        let (is_foreign, first_axiom) = (it.flag()?, it.below(axioms + 1)?);
        Some(Document { name, iri, version_iri, prefixes, imports, annotations, is_foreign, first_axiom })
    })?;
    ontology.terms = restorer.finish()?;
    (ontology.diagnostics, ontology.gaps) = (unpack_diagnostics(unpacker)?, unpack_diagnostics(unpacker)?);
    ontology.ignored = unpacker.list(|it| Gap::of(it.text()?))?;
    ontology.numbers = NUMBERS[unpacker.below(4)? as usize];
    let mut scopes = unpacker.list(|it| {
        let (constraint, members) = (it.text()?.to_owned(), it.list(|it| unpack_terms(it, &ontology.terms))?.pop());
        let (pruned, thinned) = (unpack_terms(it, &ontology.terms)?, it.list(|it| it.wide().map(ConceptId))?);
        Some(Scope { constraint, members, pruned, thinned, is_edited: it.flag()? })
    })?;
    ontology.scope = scopes.pop();
    Some(())
}
