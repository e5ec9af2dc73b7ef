//! A set of concepts, with what it may lack.

use elver_io::ecl::At;
use elver_support::Bits;
use elver_support::diagnostic::{Diagnostic, Error};

#[derive(Clone)]
pub struct Found {
    /// The nodes that are certain to be in it.
    pub members: Bits,
    /// Whether other nodes may be in it too.
    pub lacking: bool,
    /// In a part of an ontology: whether concepts outside that part may be in it.
    pub beyond: bool,
}

impl Found {
    pub fn exactly(members: Bits) -> Self {
        Self { members, lacking: false, beyond: false }
    }

    pub fn is_complete(&self) -> bool {
        !self.lacking && !self.beyond
    }

    pub fn unite(&mut self, other: &Self) {
        self.members.unite(&other.members);
        (self.lacking, self.beyond) = (self.lacking || other.lacking, self.beyond || other.beyond);
    }

    pub fn intersect(&mut self, other: &Self) {
        self.members.intersect(&other.members);
        (self.lacking, self.beyond) = (self.lacking || other.lacking, self.beyond && other.beyond);
    }
}

/// Fails where a set that may be incomplete is subtracted or counted, since then no member of the result is certain.
pub fn require_whole(is_whole: bool, at: At, what: &str) -> Result<(), Error> {
    let error =
        || Diagnostic::error("undecided", format!("{what} needs a complete set, and this one may be incomplete"));
    if is_whole { Ok(()) } else { Err(at.locate(error().help("the ontology's status says what is missing"))) }
}
