//! What the readers reported, in the light of what the user ignores.

use super::vocabulary::is_vocabulary;
use super::{Checkpoint, Gap, Ontology};
use elver_support::diagnostic::{Diagnostic, Severity};

impl Ontology {
    /// Whether reasoning goes on as if what this code reports were absent.
    pub fn ignores(&self, code: &str) -> bool {
        Gap::of(code).is_some_and(|gap| self.ignored.contains(&gap))
    }

    /// The gaps that count. With any, no answer is `false`, no list is complete and no profile is certain.
    pub fn open_gaps(&self) -> impl Iterator<Item = &Diagnostic> {
        self.stated().gaps.iter().filter(|gap| !self.ignores(gap.code))
    }

    /// In a part of an ontology, a name that is new since the checkpoint may be one that the whole has axioms about.
    pub fn note_new_names(&mut self, since: Checkpoint) {
        let terms = &self.terms;
        let is_own = |&term: &_| terms.construct(term).is_entity() && !is_vocabulary(terms.text(term));
        if let Some(name) =
            self.scope.as_ref().and_then(|_| terms.range(since.term_count()..terms.count()).find(is_own))
        {
            let message =
                format!("<{}> is new here, and may be among the names that this part lacks", terms.text(name));
            let help = "add to the whole ontology, or ignore `unmet-import` if that lacks the name too";
            self.gaps.push(Diagnostic::warning("unmet-import", message).help(help));
        }
    }

    /// A warning about something that is ignored is only a remark.
    pub fn as_reported(&self, diagnostic: Diagnostic) -> Diagnostic {
        match diagnostic.severity {
            Severity::Warning if self.ignores(diagnostic.code) => Diagnostic { severity: Severity::Info, ..diagnostic },
            _ => diagnostic,
        }
    }

    /// All that the readers had to say: their remarks, then the gaps.
    pub fn reports(&self) -> Vec<Diagnostic> {
        self.diagnostics.iter().chain(&self.gaps).map(|it| self.as_reported(it.clone())).collect()
    }

    /// What the documents held and the model does not, so that no document written from it can. An import that was not
    /// met stays an import, and is no loss.
    pub fn losses(&self) -> impl Iterator<Item = &Diagnostic> {
        self.diagnostics.iter().chain(&self.gaps).filter(|it| it.is_loss())
    }
}
