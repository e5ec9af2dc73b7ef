//! One file of a release.

use super::layout::{Kind, ReleaseType};
use elver_support::diagnostic::{Diagnostic, Position};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FileId(pub u32);

impl FileId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

pub struct File {
    pub name: String,
    /// None for a file that no axiom or label depends on.
    pub kind: Option<Kind>,
    pub has_members: bool,
    pub release_type: Option<ReleaseType>,
    pub lines: u32,
    /// False where its package has a release type that is fitter to be read.
    pub used: bool,
    /// The same for the files that were released together, as far as their names tell.
    pub package: String,
    /// The date in its name, or else 0.
    pub date: u32,
    /// Whether a fitter release type of its package takes its place.
    pub replaceable: bool,
    pub fault: Option<Diagnostic>,
}

impl File {
    pub fn position(&self, line: u32) -> Position {
        Position { source: Some(self.name.clone()), line: Some(line), column: Some(1), ..Position::default() }
    }
}
