//! How two releases differ.

use super::Reasoner;
use crate::classified::{Entry, Outline};
use elver_support::diagnostic::Error;
use serde::Serialize;

/// How one release of an ontology differs from another. Each list is sorted by IRI.
///
/// It speaks of classes, and in SNOMED CT of all concepts.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Diff {
    /// Those that only the later has.
    pub added: Vec<String>,
    /// Those that only the earlier has.
    pub removed: Vec<String>,
    /// Those that both have, and that only the later marks as obsolete or inactive.
    pub deprecated: Vec<String>,
    /// Those that both have, and that only the earlier marks so.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub reactivated: Vec<String>,
    /// Those whose best label differs.
    pub relabelled: Vec<String>,
    /// Those whose inferred direct parents differ. An unsatisfiable class has the one parent owl:Nothing.
    pub parents: Vec<Shift>,
    /// Those whose equivalent classes differ.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub equivalents: Vec<Shift>,
    /// Whether both hierarchies are complete. Otherwise a difference may be missing, or only apparent.
    pub complete: bool,
}

/// How the parents or the equivalents of one class differ.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Shift {
    /// The class.
    pub iri: String,
    /// Those that it has only in the later release.
    pub gained: Vec<String>,
    /// Those that it has only in the earlier.
    pub lost: Vec<String>,
}

fn only_in(these: &[&str], others: &[&str]) -> Vec<String> {
    these.iter().filter(|iri| others.binary_search(iri).is_err()).map(|&iri| iri.to_owned()).collect()
}

impl Diff {
    pub(crate) fn new(before: &Outline, after: &Outline) -> Self {
        let mut diff = Self { complete: before.is_complete() && after.is_complete(), ..Self::default() };
        let (before, after) = (before.entries(), after.entries());
        let mut later = after.iter().peekable();
        for old in &before {
            while let Some(new) = later.next_if(|new| new.iri < old.iri) {
                diff.added.push(new.iri.to_owned());
            }
            match later.next_if(|new| new.iri == old.iri) {
                Some(new) => diff.compare([old, new], [&before, &after]),
                None => diff.removed.push(old.iri.to_owned()),
            }
        }
        diff.added.extend(later.map(|new| new.iri.to_owned()));
        diff
    }

    fn compare(&mut self, [old, new]: [&Entry; 2], [before, after]: [&[Entry]; 2]) {
        let iri = || old.iri.to_owned();
        if old.deprecated != new.deprecated {
            if new.deprecated { &mut self.deprecated } else { &mut self.reactivated }.push(iri());
        }
        self.relabelled.extend((old.label != new.label).then(iri));
        let Some((old, new)) = old.place.zip(new.place) else { return };
        for (at, shifts) in [&mut self.parents, &mut self.equivalents].into_iter().enumerate() {
            let [old, new] = [(old[at], before), (new[at], after)]
                .map(|(entries, all)| entries.iter().map(|&entry| all[entry as usize].iri).collect::<Vec<_>>());
            if old != new {
                shifts.push(Shift { iri: iri(), gained: only_in(&new, &old), lost: only_in(&old, &new) });
            }
        }
    }
}

impl Reasoner {
    /// How a later release differs from this one. It fails where either is inconsistent.
    ///
    /// ```
    /// let [before, after] = ["Eel SubClassOf Animal", "Eel SubClassOf Fish\nFish SubClassOf Animal"]
    ///     .map(|axioms| elver::Reasoner::load(axioms, &Default::default()));
    /// let diff = before?.diff(&after?)?;
    /// assert_eq!(diff.added, ["Fish"]);
    /// assert_eq!((diff.parents[0].iri.as_str(), diff.parents[0].lost[0].as_str()), ("Eel", "Animal"));
    /// # Ok::<(), elver::Error>(())
    /// ```
    pub fn diff(&self, after: &Reasoner) -> Result<Diff, Error> {
        Ok(Diff::new(&self.classified.outline()?, &after.classified.outline()?))
    }
}
