//! RF2 releases: zips or loose files in, axioms and terms out.
//!
//! Files come in any order and any of them may revise another, so their rows are kept, compactly, until all are in.
//! Then each table is layered, turned into axioms and dropped.

mod axioms;
mod concepts;
mod descriptions;
mod fields;
mod files;
mod hierarchy;
mod layout;
mod metadata;
mod release;
mod rows;
mod stated;
mod table;
mod zip;

pub use release::name_concepts;

use crate::diagnostic::{Diagnostic, Error, Position};
use crate::model::Ontology;
use crate::syntax::ReadOptions;
use files::Files;
use zip::Zip;

/// Reads all the RF2 inputs of one load.
#[derive(Default)]
pub struct ReleaseReader {
    files: Files,
    zip: Option<Zip>,
    /// The current input's, where the caller can seek.
    size: Option<u64>,
    /// How many RF2 files had been met before the current input.
    files_before: usize,
    begun: bool,
}

impl ReleaseReader {
    /// Whether a file of this name belongs to a release, whatever it holds.
    pub fn claims(name: &str) -> bool {
        layout::Name::new(name).conventional
    }

    /// With a `size`, the caller promises to follow [`Self::take_seek`].
    pub fn begin(&mut self, name: Option<&str>, is_zip: bool, size: Option<u64>) {
        (self.size, self.files_before, self.begun) = (size, self.files.count(), true);
        if is_zip {
            self.files.begin_archive();
            self.zip = Some(Zip::new(name.map(str::to_owned), size));
        } else {
            self.files.open_loose(name);
        }
    }

    pub fn feed(&mut self, bytes: &[u8]) -> Result<(), Error> {
        match &mut self.zip {
            Some(zip) => zip.feed(bytes, &mut self.files),
            None if self.files.is_closed() => Ok(()),
            None => self.files.feed(bytes),
        }
    }

    /// The offset in the input from which the next bytes must come, where that is not simply onwards.
    pub fn take_seek(&mut self) -> Option<u64> {
        match &mut self.zip {
            Some(zip) => zip.take_seek(),
            None => self.size.filter(|_| self.files.is_closed()),
        }
    }

    pub fn end(&mut self) -> Result<(), Error> {
        let Some(zip) = self.zip.take() else {
            self.files.close();
            return Ok(());
        };
        let position: Position = zip.position();
        zip.end()?;
        if self.files.count() == self.files_before {
            let error = Diagnostic::error(
                "rf2-missing-file",
                "this zip archive holds no RF2 file, such as sct2_Concept_Snapshot",
            );
            return Err(error.help("if it holds another archive or an ontology, unpack it first").at(position).into());
        }
        Ok(())
    }

    pub fn finish(self, ontology: &mut Ontology, options: &ReadOptions) -> Result<(), Error> {
        if !self.begun {
            return Ok(());
        }
        let (files, tables) = self.files.finish()?;
        release::build(ontology, options, &files, tables)
    }
}
