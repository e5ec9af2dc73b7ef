//! Snapshots, and parts of an ontology.

use super::Reasoner;
use crate::snapshot::{self, Settings};
use elver_support::diagnostic::Error;

impl Reasoner {
    /// The ontology with all that was worked out from it, as a snapshot that [`load`](Self::load) opens without
    /// classifying. The same input gives the same bytes.
    ///
    /// ```
    /// let snapshot = elver::Reasoner::load("Eel SubClassOf Fish", &Default::default())?.save()?;
    /// assert_eq!(elver::Reasoner::load(&snapshot, &Default::default())?.parents("Eel")?, ["Fish"]);
    /// # Ok::<(), elver::Error>(())
    /// ```
    pub fn save(&self) -> Result<Vec<u8>, Error> {
        let (ontology, options) = (&*self.classified.ontology, &self.options);
        if ontology.select(|_| true).len() < ontology.axiom_count() {
            return Self::new(snapshot::without_removed(ontology), options.clone(), &mut |_, _| {}).save();
        }
        let (languages, prefixes) = (options.languages.clone(), options.prefixes.clone());
        let settings = Settings { languages, prefixes, case_limit: options.case_limit };
        self.classified.asking(|question| snapshot::save(question, &self.index, &settings))
    }

    /// The part that the concepts of a constraint need, to [`save`](Self::save) or to [`write`](Self::write): their
    /// ⊥-locality module, with its terms and rows. It answers as the whole does about the names that it has.
    ///
    /// ```
    /// let axioms = "Eel SubClassOf Fish\nElver SubClassOf Eel\nHeron SubClassOf Bird";
    /// let part = elver::Reasoner::load(axioms, &Default::default())?.part("<< Eel")?;
    /// assert_eq!(part.entities(None), ["Eel", "Elver", "Fish"]);
    /// # Ok::<(), elver::Error>(())
    /// ```
    pub fn part(&self, keep: &str) -> Result<Reasoner, Error> {
        let part = self.classified.reasoning(|question| snapshot::cut(question, &self.index, keep))?;
        Ok(Self::new(part, self.options.clone(), &mut |_, _| {}))
    }
}
