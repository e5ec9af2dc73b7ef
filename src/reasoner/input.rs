//! The documents that a Rust caller gives, and reading them into one ontology.

use super::Options;
use elver_io::ReadOptions;
use elver_io::load::Loader;
use elver_model::Ontology;
use elver_support::diagnostic::{Diagnostic, Error, Position};
use std::io::{self, Cursor, ErrorKind, Read, Seek, SeekFrom};

/// One document. Its syntax is detected, and so are gzip and zip.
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
    data: Data<'a>,
}

trait Seekable: Read + Seek {}

impl<T: Read + Seek> Seekable for T {}

enum Data<'a> {
    Stream(Box<dyn Read + 'a>),
    Seekable(Box<dyn Seekable + 'a>),
}

impl<'a> Source<'a> {
    /// A document that is read as a stream, such as a `File`. It needs no buffer. A zip is held until its end.
    pub fn new(data: impl Read + 'a) -> Self {
        Self { name: None, syntax: None, data: Data::Stream(Box::new(data)) }
    }

    /// A document that is read from its start, and in which Elver may skip. Of a zipped RF2 release only the directory
    /// and the members that are needed are read.
    pub fn seekable(data: impl Read + Seek + 'a) -> Self {
        Self { name: None, syntax: None, data: Data::Seekable(Box::new(data)) }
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

/// Text or bytes in memory. `AsRef<[u8]>` would not tell the two apart, and a text would be garbled by an XML declaration
/// of the encoding that it once had. Other holders of bytes give their `.as_ref()`.
pub trait Content {
    fn source(&self) -> Source<'_>;
}

impl Content for [u8] {
    fn source(&self) -> Source<'_> {
        Source::seekable(Cursor::new(self))
    }
}

impl Content for str {
    /// The byte order mark overrules an XML declaration, which speaks of bytes that have been decoded already.
    fn source(&self) -> Source<'_> {
        Source::new("\u{FEFF}".as_bytes().chain(self.strip_prefix('\u{FEFF}').unwrap_or(self).as_bytes()))
    }
}

macro_rules! content_as {
    ($([$($parameters:tt)*] $holder:ty => $held:ty),*) => {$(
        impl<$($parameters)*> Content for $holder {
            fn source(&self) -> Source<'_> {
                <$held>::source(self)
            }
        }
    )*};
}

content_as! {
    [] String => str,
    [] Vec<u8> => [u8],
    [const N: usize] [u8; N] => [u8],
    [T: Content + ?Sized] &T => T,
    [T: Content + ?Sized] Box<T> => T,
    [T: Content + ?Sized] std::rc::Rc<T> => T,
    [T: Content + ?Sized] std::sync::Arc<T> => T,
    [T: Content + ToOwned + ?Sized] std::borrow::Cow<'_, T> => T
}

impl<'a, T: Content + ?Sized> From<&'a T> for Source<'a> {
    fn from(content: &'a T) -> Self {
        content.source()
    }
}

impl<'a, T: Content + ?Sized> From<&'a T> for Input<'a> {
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
    read_with(input, options.read_options(false))
}

pub(super) fn read_with(input: Input, options: ReadOptions) -> Result<Ontology, Error> {
    let (mut loader, mut chunk) = (Loader::new(options), vec![0; 1 << 16]);
    for Source { name, syntax, mut data } in input.0 {
        loader.begin(name.clone(), syntax.as_deref())?;
        let unreadable = |error: io::Error| {
            let error = Diagnostic::error("unreadable-input", format!("the input cannot be read: {error}"));
            error.at(Position { source: name.clone(), ..Position::default() })
        };
        if let Data::Seekable(data) = &mut data {
            loader.allow_seeking(data.seek(SeekFrom::End(0)).map_err(unreadable)?);
            data.rewind().map_err(unreadable)?;
        }
        loop {
            let length = match &mut data {
                Data::Stream(data) => data.read(&mut chunk),
                Data::Seekable(data) => data.read(&mut chunk),
            };
            match length {
                Ok(0) => break,
                Ok(length) => loader.feed(&chunk[..length])?,
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) => return Err(unreadable(error).into()),
            }
            if let (Some(offset), Data::Seekable(data)) = (loader.take_seek(), &mut data) {
                data.seek(SeekFrom::Start(offset)).map_err(unreadable)?;
            }
        }
        loader.end()?;
    }
    loader.finish()
}
