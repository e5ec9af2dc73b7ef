//! Documents in, one ontology out: inflates, decodes, detects the syntax and hands the text to its reader.
//!
//! Bytes may come in chunks of any size, and the result does not depend on where they are cut.

use super::decode::{Decoder, Undecodable};
use super::detect::{HEAD, detect};
use crate::diagnostic::{Diagnostic, Error};
use crate::model::{Checkpoint, Ontology, Span};
#[cfg(feature = "rf2")]
use crate::snomed::ReleaseReader;
use crate::syntax::functional::FunctionalReader;
use crate::syntax::readable::ReadableReader;
use crate::syntax::{DocumentReader, Parsed, ReadOptions, syntax_named};

/// The most bytes that one load takes, after decompression.
const MAX_INPUT: usize = 1 << 30;

/// Small enough to stay in the processor's cache from decoding to parsing.
const PIECE: usize = 1 << 16;

/// After an error, a loader is of no further use.
pub struct Loader {
    options: ReadOptions,
    ontology: Ontology,
    empty: Checkpoint,
    readers: Vec<(&'static str, Box<dyn DocumentReader>)>,
    /// Bytes so far, in all documents.
    total: usize,
    /// The current document's syntax, where the caller has named it.
    syntax: Option<&'static str>,
    /// The current document's size, where the caller can seek in it.
    size: Option<u64>,
    stage: Stage,
    #[cfg(feature = "rf2")]
    release: ReleaseReader,
}

enum Stage {
    /// Collecting enough to tell the encoding and the syntax.
    Head(Vec<u8>),
    Body(Decoder, usize),
    /// A zip or an RF2 file. Their reader takes bytes, so only UTF-16 is decoded, and it has limits of its own.
    #[cfg(feature = "rf2")]
    Release(Option<Decoder>),
    #[cfg(not(target_arch = "wasm32"))]
    Compressed(Vec<u8>),
}

impl Loader {
    pub fn new(options: ReadOptions) -> Loader {
        let mut ontology = Ontology::default();
        ontology.numbers = options.numbers;
        let empty = ontology.checkpoint();
        Loader {
            options,
            ontology,
            empty,
            readers: Vec::new(),
            total: 0,
            syntax: None,
            size: None,
            stage: Stage::Head(Vec::new()),
            #[cfg(feature = "rf2")]
            release: ReleaseReader::default(),
        }
    }

    /// Starts a document. One whose name is the IRI of an import meets that import.
    pub fn begin(&mut self, name: Option<String>, syntax: Option<&str>) -> Result<(), Error> {
        self.syntax = syntax.or(self.options.syntax.as_deref()).map(syntax_named).transpose()?;
        self.ontology.begin_document(name);
        self.size = None;
        Ok(())
    }

    /// Promises that the document has this many bytes, and that [`Self::take_seek`] is followed after each `feed`.
    pub fn allow_seeking(&mut self, size: u64) {
        self.size = Some(size);
    }

    /// The offset from which the next bytes must come, where that is not simply onwards. It may be the document's end.
    pub fn take_seek(&mut self) -> Option<u64> {
        match self.stage {
            #[cfg(feature = "rf2")]
            Stage::Release(_) => self.release.take_seek(),
            _ => None,
        }
    }

    pub fn feed(&mut self, bytes: &[u8]) -> Result<(), Error> {
        #[cfg(feature = "rf2")]
        if matches!(self.stage, Stage::Release(_)) {
            return self.take(bytes, false);
        }
        self.total = self.total.saturating_add(bytes.len());
        if self.total > MAX_INPUT {
            let error = Diagnostic::error("too-large", "the input is larger than the limit of 1 GiB");
            return Err(self.in_document(error.help("the limit counts all documents together, after decompression")));
        }
        bytes.chunks(PIECE).try_for_each(|piece| self.take(piece, false))
    }

    pub fn end(&mut self) -> Result<(), Error> {
        self.take(&[], true)?;
        match std::mem::replace(&mut self.stage, Stage::Head(Vec::new())) {
            Stage::Head(_) => Ok(()),
            Stage::Body(_, reader) => self.readers[reader].1.end(&mut self.ontology),
            #[cfg(feature = "rf2")]
            Stage::Release(_) => self.release.end(),
            #[cfg(not(target_arch = "wasm32"))]
            Stage::Compressed(bytes) => self.inflate(&bytes),
        }
    }

    fn take(&mut self, bytes: &[u8], last: bool) -> Result<(), Error> {
        match &mut self.stage {
            Stage::Head(head) => {
                head.extend_from_slice(bytes);
                if head.len() < HEAD && !last && self.size != Some(head.len() as u64) {
                    return Ok(());
                }
                let head = std::mem::take(head);
                self.stage = self.open(&head)?;
                self.take(&head, last)
            }
            Stage::Body(decoder, reader) => match decoder.decode(bytes, last) {
                Ok(text) => self.readers[*reader].1.feed(&mut self.ontology, &text),
                Err(Undecodable { diagnostic, span }) => Err(diagnostic.at(self.ontology.position_now(span)).into()),
            },
            #[cfg(feature = "rf2")]
            Stage::Release(None) => self.release.feed(bytes),
            #[cfg(feature = "rf2")]
            Stage::Release(Some(decoder)) => match decoder.decode(bytes, last) {
                Ok(text) => self.release.feed(text.as_bytes()),
                Err(Undecodable { diagnostic, span }) => Err(diagnostic.at(self.ontology.position_now(span)).into()),
            },
            #[cfg(not(target_arch = "wasm32"))]
            Stage::Compressed(compressed) => {
                compressed.extend_from_slice(bytes);
                Ok(())
            }
        }
    }

    fn open(&mut self, head: &[u8]) -> Result<Stage, Error> {
        #[cfg(not(target_arch = "wasm32"))]
        if head.starts_with(b"\x1F\x8B") {
            self.size = None;
            return Ok(Stage::Compressed(Vec::new()));
        }
        let detected = detect(head);
        let syntax = self.syntax.filter(|_| detected != "zip").unwrap_or(detected);
        #[cfg(feature = "rf2")]
        if let Some(stage) = self.open_release(head, syntax)? {
            return Ok(stage);
        }
        let reader = match self.readers.iter().position(|&(name, _)| name == syntax) {
            Some(reader) => reader,
            None => {
                self.readers.push((syntax, reader_for(syntax, &self.options).map_err(|e| self.in_document(*e))?));
                self.readers.len() - 1
            }
        };
        let decoder = Decoder::new(head).map_err(|error| self.in_document(*error))?;
        self.readers[reader].1.begin(&mut self.ontology)?;
        Ok(Stage::Body(decoder, reader))
    }

    #[cfg(feature = "rf2")]
    fn open_release(&mut self, head: &[u8], syntax: &str) -> Result<Option<Stage>, Error> {
        let name = self.ontology.documents.last().and_then(|document| document.name.as_deref());
        let is_zip = syntax == "zip";
        if !(is_zip || syntax == "rf2" || self.syntax.is_none() && name.is_some_and(ReleaseReader::claims)) {
            return Ok(None);
        }
        let is_wide = !is_zip && head.iter().take(4).any(|&byte| byte == 0);
        let decoder = is_wide.then(|| Decoder::new(head)).transpose().map_err(|error| self.in_document(*error))?;
        self.release.begin(name, is_zip, self.size.filter(|_| !is_wide));
        Ok(Some(Stage::Release(decoder)))
    }

    #[cfg(not(target_arch = "wasm32"))]
    fn inflate(&mut self, compressed: &[u8]) -> Result<(), Error> {
        use std::io::Read;
        self.total -= compressed.len();
        let (mut stream, mut piece) = (flate2::bufread::MultiGzDecoder::new(compressed), vec![0; PIECE]);
        loop {
            let damage = match stream.read(&mut piece) {
                Ok(0) if matches!(&self.stage, Stage::Head(head) if head.starts_with(b"\x1F\x8B")) => "it holds gzip",
                Ok(_) if matches!(self.stage, Stage::Compressed(_)) => "it holds gzip",
                Ok(0) => return self.end(),
                Ok(length) => {
                    self.feed(&piece[..length])?;
                    continue;
                }
                Err(_) => "it is damaged or cut short",
            };
            return Err(self
                .in_document(Diagnostic::error("unreadable-input", format!("cannot read this gzip file: {damage}"))));
        }
    }

    fn in_document(&self, diagnostic: Diagnostic) -> Error {
        diagnostic.at(self.ontology.position_now(Span::default())).into()
    }

    /// The imports that no document so far meets, each once.
    #[cfg(all(target_arch = "wasm32", feature = "bindings"))]
    pub fn unmet_imports(&self) -> Vec<String> {
        self.ontology.unmet_imports().into_iter().map(|(_, iri, _)| iri.to_owned()).collect()
    }

    pub fn finish(mut self) -> Result<Ontology, Error> {
        #[cfg(feature = "rf2")]
        std::mem::take(&mut self.release).finish(&mut self.ontology, &self.options)?;
        // Expressions are read last, as they need to know how the rest groups its attributes.
        let expressions = self.readers.iter().position(|&(name, _)| name == "scg").unwrap_or(self.readers.len());
        let (before, after) = self.readers.split_at_mut(expressions);
        for (_, reader) in before.iter_mut().chain(after.iter_mut().rev()) {
            reader.finish(&mut self.ontology)?;
        }
        let checked = crate::data::check_axioms(&self.ontology, self.empty);
        #[cfg(feature = "formats")]
        let checked = checked.map_err(|error| crate::formats::with_axiom(&self.ontology, &error));
        checked?;
        let gaps = import_gaps(&self.ontology);
        self.ontology.gaps.extend(gaps);
        Ok(self.ontology)
    }
}

fn reader_for(syntax: &'static str, options: &ReadOptions) -> Parsed<Box<dyn DocumentReader>> {
    #[cfg(feature = "formats")]
    if let Some(reader) = crate::formats::reader_for(syntax, options) {
        return Ok(reader);
    }
    match syntax {
        "functional" => Ok(Box::new(FunctionalReader::new(options))),
        "readable" => Ok(Box::new(ReadableReader::new(options))),
        "scg" => Ok(Box::new(crate::snomed::ExpressionReader::default())),
        _ => Err(Diagnostic::error("needs-full-build", format!("this build does not read the syntax `{syntax}`"))
            .help("it needs the cargo feature `formats`")
            .into()),
    }
}

/// A warning for each import that no document meets.
pub fn import_gaps(ontology: &Ontology) -> Vec<Diagnostic> {
    let gap = |(document, iri, span)| {
        Diagnostic::warning("unmet-import", format!("the import <{iri}> was not given, so answers may be missing"))
            .help("give that document too, or supply it through `resolveImport` or a catalog")
            .at(ontology.position_in(Some(document), span))
    };
    ontology.unmet_imports().into_iter().map(gap).collect()
}
