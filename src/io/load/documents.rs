//! Documents in, one ontology out: decodes each, tells its syntax and hands the text to that syntax's reader.

use super::decode::{Decoder, Undecodable};
use super::detect::{HEAD, detect};
use super::gzip::fill;
#[cfg(feature = "rf2")]
use super::zip::{Member, Promise};
use crate::Syntax;
use crate::common::{DocumentReader, Parsed, ReadOptions};
use crate::functional::FunctionalReader;
use crate::readable::ReadableReader;
#[cfg(feature = "rf2")]
use crate::rf2::ReleaseReader;
use elver_model::{Checkpoint, Document, Ontology, Span};
use elver_support::diagnostic::{Diagnostic, Error, Position};
use elver_support::hash::Map;

/// The most bytes that one load takes, after decompression.
const MAX_INPUT: u64 = 1 << 30;

/// Small enough to stay in the processor's cache from decoding to parsing.
const PIECE: usize = 1 << 16;

pub enum Origin {
    Given,
    #[cfg(feature = "rf2")]
    Zip(Member),
}

enum Stage {
    /// Collecting enough to tell the encoding and the syntax.
    Head(Vec<u8>),
    Body(Decoder, usize),
    /// An RF2 file. Its reader takes bytes, so only UTF-16 is decoded, and it has limits of its own.
    #[cfg(feature = "rf2")]
    Table(Option<Decoder>),
    /// A zip's member that is neither an ontology nor a table.
    #[cfg(feature = "rf2")]
    Skipped,
}

/// Why an import is not met, where more is known than that it was not given.
pub struct Unmet {
    pub reason: String,
    pub help: String,
}

pub struct Documents {
    options: ReadOptions,
    pub ontology: Ontology,
    empty: Checkpoint,
    readers: Vec<(Syntax, Box<dyn DocumentReader>)>,
    #[cfg(feature = "rf2")]
    pub release: ReleaseReader,
    /// Bytes so far, in all documents.
    total: u64,
    /// By the import's IRI.
    pub unmet: Map<String, Unmet>,
    /// The names of the documents that gave nothing, and whether their reader may yet give something when it finishes.
    blank: Vec<(Option<String>, bool)>,
    /// Where the first input was a snapshot: how many documents it brought.
    restored: Option<usize>,
    /// The rest is about the current document.
    pub name: Option<String>,
    /// The size of the input that it is, or is in, where the caller can seek in that.
    pub size: Option<u64>,
    origin: Origin,
    /// Where the caller has named it.
    syntax: Option<Syntax>,
    stage: Stage,
    first_axiom: usize,
}

impl Documents {
    pub fn new(options: ReadOptions) -> Self {
        let mut ontology = Ontology::default();
        (ontology.numbers, ontology.ignored) = (options.numbers.unwrap_or_default(), options.ignored.clone());
        Self {
            #[cfg(feature = "rf2")]
            release: ReleaseReader::new(options.only_hierarchy),
            options,
            empty: ontology.checkpoint(),
            ontology,
            readers: Vec::new(),
            total: 0,
            unmet: Map::default(),
            blank: Vec::new(),
            restored: None,
            name: None,
            size: None,
            origin: Origin::Given,
            syntax: None,
            stage: Stage::Head(Vec::new()),
            first_axiom: 0,
        }
    }

    /// For the documents from here on.
    pub fn set_syntax(&mut self, syntax: Option<&str>) -> Result<(), Error> {
        self.syntax = syntax.or(self.options.syntax.as_deref()).map(Syntax::named).transpose()?;
        Ok(())
    }

    pub fn begin(&mut self, name: Option<String>, origin: Origin) {
        match &origin {
            Origin::Given => self.ontology.begin_document(name.clone()),
            #[cfg(feature = "rf2")]
            Origin::Zip(member) if member.promise == Promise::Table => {
                self.release.open_member(name.as_deref(), &member.path, member.size)
            }
            #[cfg(feature = "rf2")]
            Origin::Zip(_) => {}
        }
        (self.name, self.origin, self.stage) = (name, origin, Stage::Head(Vec::new()));
        self.first_axiom = self.ontology.axiom_count();
    }

    /// Other documents add to a snapshot, and it to none.
    pub fn require_first(&self) -> Result<(), Error> {
        if self.ontology.documents.len() <= 1 && self.restored.is_none() {
            return Ok(());
        }
        let error = Diagnostic::error("misplaced-snapshot", "a snapshot can only be the first input");
        Err(self.refusal(error.help("give one snapshot, and after it any documents that add to it")))
    }

    /// Goes on from a snapshot. What was worked out for it holds only while no more is ignored than was then.
    pub fn restore(&mut self, mut ontology: Ontology) {
        for gap in self.options.ignored.iter().copied() {
            if !ontology.ignored.contains(&gap) {
                ontology.ignored.push(gap);
                ontology.saved.clear();
            }
        }
        ontology.numbers = self.options.numbers.unwrap_or(ontology.numbers);
        self.restored = Some(ontology.documents.len());
        (self.empty, self.ontology) = (ontology.checkpoint(), ontology);
    }

    /// Meets an import with a document that has been read, whatever that calls itself.
    pub fn meet_import(&mut self, iri: String) {
        self.ontology.begin_document(Some(iri));
    }

    /// Whether the current document is, or may be, an RF2 file.
    fn is_table(&self) -> bool {
        match (&self.stage, &self.origin) {
            #[cfg(feature = "rf2")]
            (Stage::Table(_), _) | (_, Origin::Zip(Member { promise: Promise::Table, .. })) => true,
            _ => false,
        }
    }

    /// False once the rest of the current document is of no use.
    pub fn wants_more(&self) -> bool {
        match self.stage {
            #[cfg(feature = "rf2")]
            Stage::Skipped => false,
            #[cfg(feature = "rf2")]
            _ if self.is_table() => !self.release.is_closed(),
            _ => true,
        }
    }

    /// Whether the current document has a fault that is reported only when all are in.
    #[cfg(feature = "rf2")]
    pub fn has_kept_fault(&self) -> bool {
        self.is_table() && self.release.has_garbled_file()
    }

    /// Says whether it wants more.
    pub fn feed(&mut self, bytes: &[u8]) -> Result<bool, Error> {
        if !self.is_table() && self.wants_more() {
            self.count(bytes.len())?;
        }
        bytes.chunks(PIECE).try_for_each(|piece| self.take(piece, false))?;
        Ok(self.wants_more())
    }

    /// Counts bytes against the limit.
    pub fn count(&mut self, length: usize) -> Result<(), Error> {
        self.check_room(length as u64)?;
        self.total += length as u64;
        Ok(())
    }

    fn check_room(&self, size: u64) -> Result<(), Error> {
        if size <= MAX_INPUT - self.total {
            return Ok(());
        }
        let error = Diagnostic::error("too-large", "the input is larger than the limit of 1 GiB");
        Err(self.refusal(error.help("the limit counts all documents together, after decompression")))
    }

    pub fn end(&mut self) -> Result<(), Error> {
        self.take(&[], true)?;
        match self.stage {
            Stage::Body(_, reader) => {
                let (syntax, reader) = &mut self.readers[reader];
                reader.end(&mut self.ontology)?;
                let Document { iri, imports, .. } = self.ontology.current_document();
                if iri.is_none() && imports.is_empty() && self.ontology.axiom_count() == self.first_axiom {
                    self.blank.push((self.name.clone(), *syntax != Syntax::Functional));
                }
            }
            #[cfg(feature = "rf2")]
            Stage::Table(_) => self.release.close(),
            _ => {}
        }
        Ok(())
    }

    /// Whether the document that has just ended went to a reader.
    #[cfg(feature = "rf2")]
    pub fn was_read(&self) -> bool {
        !matches!(self.stage, Stage::Skipped)
    }

    #[inline(never)]
    fn take(&mut self, mut bytes: &[u8], last: bool) -> Result<(), Error> {
        if let Stage::Head(head) = &mut self.stage {
            if !fill(head, HEAD, &mut bytes) && !last {
                return Ok(());
            }
            let head = std::mem::take(head);
            self.stage = self.open(&head)?;
            self.take(&head, false)?;
        }
        let located = |Undecodable { diagnostic, span }| {
            let position = Position { source: self.name.clone(), ..self.ontology.position_in(None, span) };
            Error::from(diagnostic.at(position))
        };
        match &mut self.stage {
            Stage::Body(decoder, reader) => {
                let text = decoder.decode(bytes, last).map_err(located)?;
                self.readers[*reader].1.feed(&mut self.ontology, &text)
            }
            #[cfg(feature = "rf2")]
            Stage::Table(_) if self.release.is_closed() => Ok(()),
            #[cfg(feature = "rf2")]
            Stage::Table(None) => self.release.feed(bytes),
            #[cfg(feature = "rf2")]
            Stage::Table(Some(decoder)) => self.release.feed(decoder.decode(bytes, last).map_err(located)?.as_bytes()),
            _ => Ok(()),
        }
    }

    #[inline(never)]
    fn open(&mut self, head: &[u8]) -> Result<Stage, Error> {
        let syntax = if self.is_table() { Syntax::Rf2 } else { self.syntax.unwrap_or_else(|| detect(head)) };
        #[cfg(feature = "rf2")]
        if let Some(stage) = self.divert(head, syntax)? {
            return Ok(stage);
        }
        let decoder = Decoder::new(head).map_err(|error| self.refusal(*error))?;
        let reader = match self.readers.iter().position(|&(name, _)| name == syntax) {
            Some(reader) => reader,
            None => {
                self.readers.push((syntax, reader_for(syntax, &self.options).map_err(|e| self.refusal(*e))?));
                self.readers.len() - 1
            }
        };
        self.readers[reader].1.begin(&mut self.ontology)?;
        if let (Origin::Given, Some(size)) = (&self.origin, self.size) {
            self.readers[reader].1.expect(&mut self.ontology, size.min(MAX_INPUT) as usize);
        }
        Ok(Stage::Body(decoder, reader))
    }

    /// The stage for what is not an ontology document.
    #[cfg(feature = "rf2")]
    fn divert(&mut self, head: &[u8], syntax: Syntax) -> Result<Option<Stage>, Error> {
        let name = self.name.as_deref();
        match &self.origin {
            Origin::Given
                if syntax == Syntax::Rf2 || self.syntax.is_none() && name.is_some_and(ReleaseReader::claims) =>
            {
                self.release.open_loose(name)
            }
            Origin::Given => return Ok(None),
            Origin::Zip(member) if member.promise == Promise::Table => {}
            Origin::Zip(member) if syntax == Syntax::Rf2 => self.release.open_member(name, &member.path, member.size),
            Origin::Zip(member) if member.is_ontology(head) => {
                self.check_room(member.size.saturating_sub(2 * HEAD as u64))?;
                self.ontology.begin_document(self.name.clone());
                return Ok(None);
            }
            Origin::Zip(_) => return Ok(Some(Stage::Skipped)),
        }
        let decoder = super::decode::is_utf16(head).then(|| Decoder::new(head)).transpose();
        Ok(Some(Stage::Table(decoder.map_err(|error| self.refusal(*error))?)))
    }

    /// An error in the current document as a whole.
    pub fn refusal(&self, error: Diagnostic) -> Error {
        error.at(Position { source: self.name.clone(), ..Position::default() }).into()
    }

    pub fn finish(mut self) -> Result<Ontology, Error> {
        if self.restored == Some(self.ontology.documents.len()) {
            return Ok(self.ontology);
        }
        let ontology = &mut self.ontology;
        if self.restored.is_some() {
            #[cfg(feature = "rf2")]
            if !self.release.is_empty() {
                let error = Diagnostic::error("misplaced-snapshot", "RF2 files cannot be layered on a snapshot");
                return Err(error.help("give them with the release that the snapshot was saved from").into());
            }
            ontology.saved.clear();
            ontology.gaps.retain(|gap| !gap.message.starts_with("the import <"));
        }
        #[cfg(feature = "rf2")]
        self.release.finish(ontology, &self.options)?;
        // A readable text needs the others' labels, and expressions need to know how all the rest groups its attributes.
        self.readers.sort_by_key(|&(name, _)| [Syntax::Readable, Syntax::Scg].iter().position(|&late| late == name));
        for (_, reader) in &mut self.readers {
            reader.finish(ontology)?;
        }
        #[cfg(feature = "formats")]
        ontology.gaps.extend(crate::rdf::weakened_keys(ontology));
        let checked = elver_datatypes::data::check_axioms(ontology, self.empty)
            .and_then(|()| elver_datatypes::units::check_units(ontology, self.empty));
        #[cfg(feature = "formats")]
        let checked = checked.map_err(|error| crate::foreign::quote::with_axiom(ontology, &error));
        checked?;
        let warnings = super::mismatches::in_ontology(ontology);
        ontology.diagnostics.extend(warnings);
        let has_content = ontology.axiom_count() > 0 || !ontology.gaps.is_empty();
        for (source, _) in self.blank.into_iter().filter(|&(_, is_late)| !(is_late && has_content)) {
            let warning = Diagnostic::warning("empty-input", "this input holds no axioms");
            ontology.diagnostics.push(warning.at(Position { source, ..Position::default() }));
        }
        let gaps = explained_import_gaps(ontology, &self.unmet);
        ontology.gaps.extend(gaps);
        ontology.note_new_names(self.empty);
        if self.options.only_hierarchy {
            ontology.terms.drop_tables();
        }
        ontology.scope.iter_mut().for_each(|scope| scope.is_edited = true);
        Ok(self.ontology)
    }
}

pub fn not_in_build(what: &str) -> Diagnostic {
    Diagnostic::error("needs-full-build", format!("this build does not read {what}"))
        .help("it needs the cargo feature `formats`")
}

fn reader_for(syntax: Syntax, options: &ReadOptions) -> Parsed<Box<dyn DocumentReader>> {
    match syntax {
        Syntax::Functional => Ok(Box::new(FunctionalReader::new(options))),
        Syntax::Readable => Ok(Box::new(ReadableReader::new(options))),
        Syntax::Scg => Ok(Box::new(crate::scg::ExpressionReader::default())),
        #[cfg(feature = "formats")]
        _ if syntax != Syntax::Zip => Ok(Box::new(super::foreign::ForeignReader::new(syntax, options))),
        _ => Err(not_in_build(&format!("the syntax `{}`", syntax.name())).into()),
    }
}

/// A warning for each import that no document meets.
pub fn import_gaps(ontology: &Ontology) -> Vec<Diagnostic> {
    explained_import_gaps(ontology, &Map::default())
}

fn explained_import_gaps(ontology: &Ontology, unmet: &Map<String, Unmet>) -> Vec<Diagnostic> {
    let gap = |(document, iri, span): (&Document, &str, Span)| {
        let (what, help) = match unmet.get(iri) {
            Some(Unmet { reason, help }) => (format!("is not met, so answers may be missing: {reason}"), &**help),
            None => (
                "was not given, so answers may be missing".to_owned(),
                "give that document too, or supply it through `resolveImport` or a catalog",
            ),
        };
        Diagnostic::warning("unmet-import", format!("the import <{iri}> {what}"))
            .help(help)
            .at(ontology.position_in(Some(document), span))
    };
    ontology.unmet_imports().into_iter().map(gap).collect()
}
