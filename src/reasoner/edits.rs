//! Adding and removing axioms.

use super::{Change, Reasoner};
use crate::classified::Classified;
use elver_model::AxiomId;
use elver_support::diagnostic::{Diagnostic, Error};

impl Reasoner {
    /// Adds axioms, and redoes only the reasoning that they reach. An unknown name is a new one; a duplicate is ignored.
    ///
    /// ```
    /// let mut reasoner = elver::Reasoner::load("Eel SubClassOf Fish", &Default::default())?;
    /// reasoner.add("Elver SubClassOf Eel")?;
    /// assert_eq!(reasoner.subsumes("Fish", "Elver")?, Some(true));
    /// reasoner.remove("SubClassOf(Elver Eel)")?;
    /// assert_eq!(reasoner.children("Eel")?, [""; 0]);
    /// # Ok::<(), elver::Error>(())
    /// ```
    pub fn add(&mut self, axioms: &str) -> Result<Change, Error> {
        let (added, diagnostics) = self.for_edit().add(axioms)?;
        Ok(self.changed(&added, diagnostics))
    }

    /// Removes axioms, matching their structure whatever the order of their operands and their annotations. Where one is
    /// absent, none is removed.
    pub fn remove(&mut self, axioms: &str) -> Result<Change, Error> {
        let (removed, diagnostics) = self.for_edit().remove(axioms)?;
        Ok(self.changed(&removed, diagnostics))
    }

    fn changed(&mut self, axioms: &[AxiomId], diagnostics: Vec<Diagnostic>) -> Change {
        if !axioms.is_empty() || !diagnostics.is_empty() {
            self.index = Default::default();
        }
        Change { changed: self.stated(axioms), diagnostics }
    }

    fn for_edit(&mut self) -> &mut Classified {
        self.triggers.get_mut().expect("an explanation panicked").hand_over(&mut self.classified.ontology);
        &mut self.classified
    }
}
