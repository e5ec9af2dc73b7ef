//! The documents that a Rust caller gives, and reading them into one ontology.

use super::Options;
use crate::diagnostic::{Diagnostic, Error, Position};
use crate::model::Ontology;
use crate::syntax::Loader;
use std::io::{ErrorKind, Read};

/// One document. Its syntax and encoding are detected, and outside WebAssembly so is gzip.
///
/// ```
/// use elver::{Reasoner, Source};
///
/// let anatomy = Source::new("Heart SubClassOf Organ".as_bytes()).name("anatomy.txt");
/// let broken = Source::new("SubClassOf(Organ".as_bytes()).name("upper.ofn");
/// let error = Reasoner::load([anatomy, broken], &Default::default()).unwrap_err();
/// assert_eq!(error.diagnostics()[0].position.source.as_deref(), Some("upper.ofn"));
/// ```
pub struct Source<'a> {
    name: Option<String>,
    syntax: Option<String>,
    data: Box<dyn Read + 'a>,
}

impl<'a> Source<'a> {
    /// A document that is read as a stream, such as a `File`. It needs no buffer.
    pub fn new(data: impl Read + 'a) -> Self {
        Self { name: None, syntax: None, data: Box::new(data) }
    }

    /// The name that diagnostics give it. A document named by an import's IRI meets that import.
    pub fn name(self, name: impl Into<String>) -> Self {
        Self { name: Some(name.into()), ..self }
    }

    /// Overrides detection.
    pub fn syntax(self, syntax: impl Into<String>) -> Self {
        Self { syntax: Some(syntax.into()), ..self }
    }
}

/// The documents that make one ontology. Text, bytes, a [`Source`], or several of those convert to it.
pub struct Input<'a>(Vec<Source<'a>>);

impl<'a, T: AsRef<[u8]> + ?Sized> From<&'a T> for Source<'a> {
    fn from(content: &'a T) -> Self {
        Self::new(content.as_ref())
    }
}

impl<'a, T: AsRef<[u8]> + ?Sized> From<&'a T> for Input<'a> {
    fn from(content: &'a T) -> Self {
        Self(vec![content.into()])
    }
}

impl<'a> From<Source<'a>> for Input<'a> {
    fn from(source: Source<'a>) -> Self {
        Self(vec![source])
    }
}

impl<'a, T: Into<Source<'a>>> From<Vec<T>> for Input<'a> {
    fn from(sources: Vec<T>) -> Self {
        Self(sources.into_iter().map(T::into).collect())
    }
}

impl<'a, T: Into<Source<'a>>, const N: usize> From<[T; N]> for Input<'a> {
    fn from(sources: [T; N]) -> Self {
        Vec::from(sources).into()
    }
}

pub(crate) fn read(input: Input, options: &Options) -> Result<Ontology, Error> {
    let (mut loader, mut chunk) = (Loader::new(options.read_options()), vec![0; 1 << 16]);
    for Source { name, syntax, mut data } in input.0 {
        loader.begin(name.clone(), syntax.as_deref())?;
        loop {
            match data.read(&mut chunk) {
                Ok(0) => break,
                Ok(length) => loader.feed(&chunk[..length])?,
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) => {
                    let error = Diagnostic::error("unreadable-input", format!("the input cannot be read: {error}"));
                    return Err(error.at(Position { source: name, ..Position::default() }).into());
                }
            }
        }
        loader.end()?;
    }
    loader.finish()
}
