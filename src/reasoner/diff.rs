//! How two releases differ.

use super::Reasoner;
use crate::classified::{Entry, Outline};
use elver_support::Lists;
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

/// In place of a set, for a class that a release lacks.
const ABSENT: u32 = u32::MAX;

/// One of the two releases.
struct Side<'a> {
    entries: &'a [Entry<'a>],
    /// For each entry, its set in the other release.
    other_sets: Vec<u32>,
    /// The entries of each set, in the order of their `other_sets`.
    members: Lists<u32>,
}

impl<'a> Side<'a> {
    fn new(entries: &'a [Entry<'a>], other_sets: Vec<u32>) -> Self {
        let mut members = Lists::places_by_key(entries.len(), &Vec::from_iter(entries.iter().map(|it| it.set)));
        for ends in members.ends.windows(2) {
            members.items[ends[0] as usize..ends[1] as usize].sort_unstable_by_key(|&it| other_sets[it as usize]);
        }
        Self { entries, other_sets, members }
    }

    /// The IRIs but `own` that are in these sets, and in the other release in none of `others`. Those that stay together
    /// are passed over together.
    fn only_in(&self, sets: &[u32], others: &[u32], own: &str) -> Vec<String> {
        let mut found: Vec<u32> = Vec::new();
        for &set in sets {
            let mut rest = self.members.get(set);
            while let Some(&first) = rest.first() {
                let (other, alike) = (self.other_sets[first as usize], rest);
                rest = &rest[rest.partition_point(|&it| self.other_sets[it as usize] == other)..];
                if others.binary_search(&other).is_err() {
                    found.extend(&alike[..alike.len() - rest.len()]);
                }
            }
        }
        found.sort_unstable();
        found.into_iter().map(|it| self.entries[it as usize].iri).filter(|&iri| iri != own).map(Into::into).collect()
    }
}

impl Diff {
    pub(crate) fn new(before: &Outline, after: &Outline) -> Self {
        let mut diff = Self { complete: before.is_complete() && after.is_complete(), ..Self::default() };
        let (before, after) = (before.entries(), after.entries());
        let (mut later_sets, mut earlier_sets) = (vec![ABSENT; before.len()], vec![ABSENT; after.len()]);
        let (mut later, mut pairs) = (after.iter().enumerate().peekable(), Vec::new());
        for (at, old) in before.iter().enumerate() {
            while let Some((_, new)) = later.next_if(|(_, new)| new.iri < old.iri) {
                diff.added.push(new.iri.to_owned());
            }
            match later.next_if(|(_, new)| new.iri == old.iri) {
                Some((new_at, new)) => {
                    (later_sets[at], earlier_sets[new_at]) = (new.set, old.set);
                    pairs.push([old, new]);
                }
                None => diff.removed.push(old.iri.to_owned()),
            }
        }
        diff.added.extend(later.map(|(_, new)| new.iri.to_owned()));
        let sides = [Side::new(&before, later_sets), Side::new(&after, earlier_sets)];
        pairs.into_iter().for_each(|pair| diff.compare(pair, &sides));
        diff
    }

    fn compare(&mut self, [old, new]: [&Entry; 2], [before, after]: &[Side; 2]) {
        let own = old.iri;
        if old.deprecated != new.deprecated {
            if new.deprecated { &mut self.deprecated } else { &mut self.reactivated }.push(own.to_owned());
        }
        self.relabelled.extend((old.label != new.label).then(|| own.to_owned()));
        let Some((old, new)) = old.place.zip(new.place) else { return };
        for (at, shifts) in [&mut self.parents, &mut self.equivalents].into_iter().enumerate() {
            let (gained, lost) = (after.only_in(new[at], old[at], own), before.only_in(old[at], new[at], own));
            if !gained.is_empty() || !lost.is_empty() {
                shifts.push(Shift { iri: own.to_owned(), gained, lost });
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
