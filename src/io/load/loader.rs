//! Inputs in, one ontology out: takes each out of its gzip, zip or snapshot, and hands the documents on.
//!
//! Bytes may come in chunks of any size, and the result does not depend on where they are cut.

use super::documents::{Documents, Origin};
use super::gzip::{Gunzip, fill};
#[cfg(feature = "rf2")]
use super::zip::Zip;
use crate::Syntax;
use crate::common::ReadOptions;
use crate::snapshot::{SIGNATURE, SnapshotReader, is_snapshot};
use elver_model::Ontology;
use elver_support::diagnostic::Error;

/// A zip opens with a member or, if it is empty, its end. One that was written to be split, and then fitted in one
/// file, has a marker before that (APPNOTE 8.5.3 and 8.5.4).
fn is_zip(start: &[u8]) -> bool {
    matches!(start, [b'P', b'K', 3, 4, ..] | [b'P', b'K', 5, 6, ..])
        || [b"PK\x07\x08PK\x03\x04", b"PK00PK\x03\x04"].iter().any(|marked| start.starts_with(*marked))
}

/// Whether the input that starts with `head` is beyond the core build.
pub fn needs_full_build(head: &[u8], syntax: Option<Syntax>) -> bool {
    use super::detect::{HEAD, detect};
    let mut plain = Vec::new();
    // Damage is reported when the input is read.
    let _ = Gunzip::new(None).feed(head, &mut |mut bytes| Ok(!fill(&mut plain, HEAD, &mut bytes)));
    let is_in_core = || !super::decode::is_utf16(&plain) && syntax.unwrap_or_else(|| detect(&plain)).is_in_core();
    !is_snapshot(&plain) && (is_zip(&plain) || !is_in_core())
}

/// After an error, a loader is of no further use.
pub struct Loader {
    gunzip: Gunzip,
    content: Content,
}

/// Takes the current input once gzip is undone.
struct Content {
    documents: Documents,
    kind: Kind,
}

enum Kind {
    Unknown(Vec<u8>),
    Document,
    Snapshot(Box<SnapshotReader>),
    #[cfg(feature = "rf2")]
    Zip(Box<Zip>),
}

impl Content {
    fn feed(&mut self, mut bytes: &[u8]) -> Result<bool, Error> {
        if let Kind::Unknown(start) = &mut self.kind {
            if !fill(start, SIGNATURE, &mut bytes) {
                return Ok(true);
            }
            self.open()?;
        }
        match &mut self.kind {
            #[cfg(feature = "rf2")]
            Kind::Zip(zip) => zip.feed(bytes).map(|()| true),
            Kind::Snapshot(snapshot) => snapshot.feed(bytes).map(|()| true).map_err(|it| self.documents.refusal(it)),
            _ => self.documents.feed(bytes),
        }
    }

    #[inline(never)]
    fn open(&mut self) -> Result<(), Error> {
        let Kind::Unknown(start) = &mut self.kind else { return Ok(()) };
        let start = std::mem::take(start);
        if is_snapshot(&start) {
            self.documents.require_first()?;
            self.kind = Kind::Snapshot(SnapshotReader::new(&start).map_err(|it| self.documents.refusal(it))?.into());
            return Ok(());
        }
        self.kind = match is_zip(&start) {
            false => Kind::Document,
            #[cfg(feature = "rf2")]
            true => Kind::Zip(Box::new(Zip::new(self.documents.name.clone()))),
            #[cfg(not(feature = "rf2"))]
            true => return Err(self.documents.refusal(super::documents::not_in_build("zip archives"))),
        };
        self.feed(&start).map(drop)
    }
}

impl Loader {
    pub fn new(options: ReadOptions) -> Loader {
        let content = Content { documents: Documents::new(options), kind: Kind::Document };
        Loader { gunzip: Gunzip::new(None), content }
    }

    /// Starts an input. One whose name is the IRI of an import meets that import.
    pub fn begin(&mut self, name: Option<String>, syntax: Option<&str>) -> Result<(), Error> {
        self.gunzip = Gunzip::new(name.clone());
        (self.content.documents.size, self.content.kind) = (None, Kind::Unknown(Vec::new()));
        self.content.documents.set_syntax(syntax)?;
        self.content.documents.begin(name, Origin::Given);
        Ok(())
    }

    /// Promises that the input has this many bytes, and that [`Self::take_seek`] is followed after each `feed`.
    pub fn allow_seeking(&mut self, size: u64) {
        self.content.documents.size = Some(size);
    }

    /// The offset from which the next bytes must come, where that is not simply onwards. It may be the input's end.
    pub fn take_seek(&mut self) -> Option<u64> {
        match &mut self.content.kind {
            #[cfg(feature = "rf2")]
            Kind::Zip(zip) => zip.take_seek(),
            _ => self.content.documents.size.filter(|_| !self.content.documents.wants_more()),
        }
    }

    pub fn feed(&mut self, bytes: &[u8]) -> Result<(), Error> {
        self.gunzip.feed(bytes, &mut |bytes| self.content.feed(bytes))?;
        #[cfg(feature = "rf2")]
        if let Content { kind: Kind::Zip(zip), documents } = &mut self.content
            && let Some(size) = documents.size
            && self.gunzip.is_plain()
        {
            zip.read_by_seeking(size, documents)?;
        }
        Ok(())
    }

    /// Once the input has been fed: does a little of the work of [`Self::end`], and says whether more is left.
    pub fn drain(&mut self) -> Result<bool, Error> {
        self.gunzip.end(&mut |bytes| self.content.feed(bytes))?;
        self.content.open()?;
        match &mut self.content.kind {
            #[cfg(feature = "rf2")]
            Kind::Zip(zip) => zip.drain(&mut self.content.documents),
            _ => Ok(false),
        }
    }

    pub fn end(&mut self) -> Result<(), Error> {
        while self.drain()? {}
        match std::mem::replace(&mut self.content.kind, Kind::Document) {
            #[cfg(feature = "rf2")]
            Kind::Zip(_) => Ok(()),
            Kind::Snapshot(snapshot) => {
                let documents = &mut self.content.documents;
                snapshot.finish().map(|ontology| documents.restore(ontology)).map_err(|it| documents.refusal(it))
            }
            _ => self.content.documents.end(),
        }
    }

    /// The error for damage that a caller finds who inflates the input itself.
    pub fn damaged_gzip(&self) -> Error {
        self.gunzip.damaged()
    }

    pub fn documents(&mut self) -> &mut Documents {
        &mut self.content.documents
    }

    pub fn finish(self) -> Result<Ontology, Error> {
        self.content.documents.finish()
    }
}
