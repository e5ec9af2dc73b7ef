//! Documents of expressions and statements.

use super::parser::Parser;
use crate::common::DocumentReader;
use crate::snomed::Grouping;
use elver_model::Ontology;
use elver_support::diagnostic::Error;

/// Keeps its documents until the others are read, because those say which attributes are never grouped.
#[derive(Default)]
pub struct ExpressionReader {
    documents: Vec<(Option<String>, String)>,
}

impl DocumentReader for ExpressionReader {
    fn begin(&mut self, ontology: &mut Ontology) -> Result<(), Error> {
        self.documents.push((ontology.documents.last().and_then(|document| document.name.clone()), String::new()));
        Ok(())
    }

    fn feed(&mut self, _: &mut Ontology, text: &str) -> Result<(), Error> {
        self.documents.last_mut().into_iter().for_each(|(_, held)| held.push_str(text));
        Ok(())
    }

    fn end(&mut self, _: &mut Ontology) -> Result<(), Error> {
        Ok(())
    }

    fn finish(&mut self, ontology: &mut Ontology) -> Result<(), Error> {
        let mut grouping = Grouping::default();
        for (name, text) in self.documents.drain(..) {
            crate::snomed::begin_document(ontology, name);
            grouping = grouping.caught_up(ontology);
            Parser::new(ontology, &text, &grouping, None).statements()?;
        }
        Ok(())
    }
}
