//! Counts the violations of each profile, and words those that are shown.

use super::profiles::{Profile, Profiles};
use super::reasons::Reason;
use elver_io::Writer;
use elver_model::{AxiomId, Ontology, Term};
use elver_support::diagnostic::{Diagnostic, Severity};
use serde::Serialize;
use std::cell::OnceCell;

/// How many violations of each profile are listed, beyond those of the one that was asked for.
const LISTED: usize = 100;
/// How many characters of its axiom a violation quotes.
const QUOTED: usize = 1000;

/// What keeps an ontology out of one profile.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Violations {
    /// How many there are. With none, the ontology is in the profile.
    pub count: usize,
    /// The first hundred.
    pub first: Vec<Diagnostic>,
}

/// Where the checks report to.
pub struct Log<'a> {
    pub ontology: &'a Ontology,
    pub writer: Writer<'a>,
    pub asked: Option<Profile>,
    pub violations: [Violations; Profile::ALL.len()],
    pub diagnostics: Vec<Diagnostic>,
    /// The axiom of the latest fault, and how many faults in a row it has had.
    pub last: Option<(AxiomId, usize)>,
}

impl Log<'_> {
    /// Reports a fault of a term in an axiom, or without a term of the axiom itself.
    pub fn fault(&mut self, broken: Profiles, axiom: AxiomId, term: Option<Term>, reason: Reason) {
        if broken == 0 {
            return;
        }
        let earlier = self.last.filter(|last| last.0 == axiom).map_or(0, |last| last.1);
        self.last = Some((axiom, earlier + 1));
        let quoted = OnceCell::new();
        self.add(broken, &|log, profile| {
            // Finding a term takes a pass over its axiom, which must not be repeated for each of a vast number.
            let position = match term.filter(|_| earlier < 10 * LISTED) {
                Some(term) => log.ontology.position_of(axiom, term),
                None => log.ontology.position(axiom),
            };
            let diagnostic = reason.word(log.ontology, &log.writer, profile, axiom, term).at(position);
            // So does writing the axiom.
            let quoted = (earlier < LISTED).then(|| quoted.get_or_init(|| log.quote(axiom)).clone());
            Diagnostic { axiom: quoted, ..log.ontology.about(Some(axiom), diagnostic) }
        });
    }

    fn quote(&self, axiom: AxiomId) -> Box<str> {
        let text = self.writer.axiom(self.ontology.axiom(axiom));
        match text.char_indices().nth(QUOTED) {
            Some((end, _)) => format!("{} …", &text[..end]).into(),
            None => text.into(),
        }
    }

    pub fn add(&mut self, broken: Profiles, word: &dyn Fn(&Self, Profile) -> Diagnostic) {
        for profile in Profile::ALL.into_iter().filter(|&profile| broken & 1 << profile as u8 != 0) {
            let (asked, listed) = (self.asked == Some(profile), self.violations[profile as usize].count < LISTED);
            self.violations[profile as usize].count += 1;
            if asked || listed {
                let severity = if asked { Severity::Error } else { Severity::Info };
                let diagnostic = Diagnostic { severity, ..word(self, profile) };
                self.diagnostics.extend(asked.then(|| diagnostic.clone()));
                self.violations[profile as usize].first.extend(listed.then_some(diagnostic));
            }
        }
    }
}
