//! Terms and axioms as text that reads back.

use crate::functional;
use crate::readable::{Printer, Renaming};
use elver_model::{Axiom, Ontology, Term};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Style {
    Functional,
    Keywords,
    Symbols,
}

/// Costs nothing to make.
#[derive(Clone, Copy)]
pub struct Writer<'a> {
    ontology: &'a Ontology,
    style: Style,
    names: Option<Renaming<'a>>,
}

impl<'a> Writer<'a> {
    /// Functional syntax, with full IRIs.
    pub fn functional(ontology: &'a Ontology) -> Self {
        Self { ontology, style: Style::Functional, names: None }
    }

    /// Readable syntax as Protégé shows it, with the shortest names that are not ambiguous.
    pub fn readable(ontology: &'a Ontology) -> Self {
        Self { ontology, style: Style::Keywords, names: None }
    }

    /// Readable syntax as a textbook shows it.
    pub fn textbook(ontology: &'a Ontology) -> Self {
        Self { ontology, style: Style::Symbols, names: None }
    }

    /// In the readable syntax, an entity for which this gives a text is written as that.
    pub fn naming(self, names: Renaming<'a>) -> Self {
        Self { names: Some(names), ..self }
    }

    fn printer(&self) -> Printer<'a> {
        let mut printer = Printer::new(self.ontology, self.style == Style::Symbols);
        printer.names = self.names;
        printer
    }

    pub fn term(&self, term: Term) -> String {
        let mut printer = self.printer();
        match self.style {
            Style::Functional => functional::write_term(&self.ontology.terms, term, &mut printer.out),
            _ => printer.term(term),
        }
        printer.out
    }

    /// In the readable syntax: a literal or a data range that is about these properties, with their units.
    pub fn range(&self, range: Term, properties: &[Term]) -> String {
        let mut printer = self.printer();
        printer.about(properties, |printer| printer.term(range));
        printer.out
    }

    /// In the readable syntax: a `DataComparison` of these properties, with a text in the place of each.
    pub fn filled_in(&self, comparison: Term, properties: &[Term], texts: &[String]) -> String {
        let mut printer = self.printer();
        printer.about(properties, |printer| printer.comparison(comparison, texts));
        printer.out
    }

    /// Without the axiom's annotations.
    pub fn axiom(&self, axiom: Axiom) -> String {
        let (mut printer, axiom) = (self.printer(), Axiom { annotations: &[], ..axiom });
        match self.style {
            Style::Functional => functional::write_axiom(&self.ontology.terms, axiom, &mut printer.out),
            _ => printer.axiom(axiom, &|_| true),
        }
        printer.out
    }
}
