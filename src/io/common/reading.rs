//! What a reader of any syntax does, and what it is given.

use elver_model::{Gap, Numbers, Ontology};
use elver_support::diagnostic::{Diagnostic, Error};

/// The error is boxed so that a reader's results fit in registers and its frames stay small.
pub type Parsed<T> = Result<T, Box<Diagnostic>>;

#[derive(Clone, Debug, Default)]
pub struct ReadOptions {
    /// Overrides detection for documents.
    pub syntax: Option<String>,
    /// For texts that do not declare them. A prefix may end in its colon.
    pub prefixes: Vec<(String, String)>,
    /// Where it is not given, a snapshot keeps its own.
    pub numbers: Option<Numbers>,
    pub ignored: Vec<Gap>,
    /// Nothing will be asked of a release but its hierarchy, so its reference sets need not be read.
    pub only_hierarchy: bool,
}

/// Reads the documents of one syntax. One reader serves a whole load, so it can keep things for [`Self::finish`].
pub trait DocumentReader {
    /// A document starts. It is already the last of `ontology.documents`, with its name.
    fn begin(&mut self, _ontology: &mut Ontology) -> Result<(), Error> {
        Ok(())
    }

    /// The document that has begun has about this many bytes, or more.
    fn expect(&mut self, ontology: &mut Ontology, bytes: usize) {
        ontology.expect(bytes);
    }

    /// The next piece of the decoded text, cut at any character.
    fn feed(&mut self, ontology: &mut Ontology, text: &str) -> Result<(), Error>;

    /// The document is over. Its IRI and its imports must be in its `Document` on return.
    fn end(&mut self, ontology: &mut Ontology) -> Result<(), Error>;

    /// All documents are over. To push axioms now, call `Ontology::begin_document` first.
    fn finish(&mut self, _ontology: &mut Ontology) -> Result<(), Error> {
        Ok(())
    }
}
