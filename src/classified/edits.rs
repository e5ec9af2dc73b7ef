//! Adding and removing axioms.
//!
//! All that can fail comes before the first change. An axiom that is added again takes back its old record, so that
//! going back and forth between two states takes no more memory.

use super::lookups::{Lookups, extend, hash_structure};
use super::names::Namer;
use super::parts::{Classified, Findings, SPOILT};
use super::wording::describe_classification;
use crate::decide::Decider;
use elver_io::Writer;
use elver_io::load::{import_gaps, read_axioms};
use elver_model::{AxiomId, Ontology};
use elver_support::diagnostic::{Diagnostic, Error};
use hashbrown::HashTable;

/// The `source` of an added axiom's position, whose lines are those of the text that was added.
const ADDED: &str = "(added)";

/// The axioms that changed, and the diagnostics that are new.
type Edit = (Vec<AxiomId>, Vec<Diagnostic>);

impl Classified {
    pub fn add(&mut self, text: &str) -> Result<Edit, Error> {
        let gaps = self.ontology.gaps.len();
        let (added, mut diagnostics) = self.ontology.edit(|ontology| take_in(ontology, &self.lookups, text))?;
        if self.ontology.gaps.len() > gaps || !added.is_empty() {
            diagnostics.extend(self.apply(&added, false));
        }
        Ok((added, diagnostics))
    }

    pub fn remove(&mut self, axioms: &str) -> Result<Edit, Error> {
        // An axiom about a merged id, as `axioms` gives it, comes before one about its term.
        let mut removed = self.find_stated(axioms, false).or_else(|_| self.find_stated(axioms, true))?;
        removed.sort_unstable();
        removed.dedup();
        elver_datatypes::units::check_removal(&self.ontology, &removed)?;
        let diagnostics = if removed.is_empty() { Vec::new() } else { self.apply(&removed, true) };
        Ok((removed, diagnostics))
    }

    /// Every live copy of each axiom in the text.
    fn find_stated(&self, axioms: &str, follows_merges: bool) -> Result<Vec<AxiomId>, Error> {
        self.asking(|question| {
            let (mut namer, ontology) = (Namer { follows_merges, ..question.namer() }, &mut question.ontology);
            let read = read_axioms(ontology, axioms, &mut namer, false)?;
            let mut found = Vec::new();
            for id in read {
                let (count, copies) = (found.len(), self.lookups.alike(ontology, ontology.axiom(id)));
                found.extend(copies.into_iter().filter(|&copy| !ontology.is_removed(copy)));
                if found.len() == count {
                    let message =
                        format!("the ontology does not state {}", Writer::readable(ontology).axiom(ontology.axiom(id)));
                    let help = "only a stated axiom can be removed, and only whole";
                    return Err(Diagnostic::error("absent-axiom", message).help(help).at(ontology.position(id)).into());
                }
            }
            Ok(found)
        })
    }

    /// Makes the change, and gives the warnings that are new.
    fn apply(&mut self, axioms: &[AxiomId], removed: bool) -> Vec<Diagnostic> {
        let known = self.question().diagnostics().to_vec();
        let decider = self.decider.get_mut().expect(SPOILT);
        (self.findings, self.locality) = Default::default();
        self.ontology.edit(|ontology| {
            axioms.iter().for_each(|&id| ontology.set_removed(id, removed));
            let (added, removed) = if removed { (&[][..], axioms) } else { (axioms, &[][..]) };
            decider.iter_mut().for_each(|decider| decider.update(ontology, added, removed));
            ontology.scope.iter_mut().for_each(|scope| scope.is_edited = true);
        });
        let decider = decider.get_or_insert_with(|| Decider::new(&self.ontology, None, self.budget, &mut |_, _| {}));
        self.lookups.note_edit(axioms);
        self.lookups.catch_up(&self.ontology);
        extend(&mut self.words, |words| words.caught_up(&self.ontology));
        self.findings = Findings::new(decider);
        let warnings = self.findings.diagnostics.get_or_init(|| describe_classification(&self.ontology, decider));
        warnings.iter().filter(|warning| !known.contains(warning)).cloned().collect()
    }
}

/// Reads axioms, which may bring new names, and keeps their records if any is new. They count as removed until they are applied.
fn take_in(ontology: &mut Ontology, lookups: &Lookups, text: &str) -> Result<Edit, Error> {
    let (before, remarks, gaps) = (ontology.checkpoint(), ontology.diagnostics.len(), ontology.gaps.len());
    let read = read_axioms(ontology, text, &mut Namer { lenient: true, ..Namer::new(lookups) }, true)?;
    note_imports(ontology);
    ontology.note_new_names(before);
    let mut diagnostics = ontology.diagnostics.split_off(remarks);
    diagnostics.extend(ontology.gaps[gaps..].iter().map(|gap| ontology.as_reported(gap.clone())));

    let added = records_for(ontology, lookups, &read);
    let has_gaps = ontology.gaps.len() > gaps;
    if has_gaps || added.iter().any(|id| read.first().is_some_and(|first| id >= first)) {
        read.iter().for_each(|&id| ontology.set_removed(id, true));
        ontology.gaps[gaps..].iter_mut().for_each(|gap| gap.position.source = Some(ADDED.into()));
        ontology.documents.last_mut().into_iter().for_each(|document| document.name = Some(ADDED.into()));
        ontology.settle();
    } else {
        ontology.roll_back(before);
    }
    Ok((added, diagnostics))
}

/// An edit fetches nothing, so an import in one leaves a gap unless a loaded document meets it.
fn note_imports(ontology: &mut Ontology) {
    if ontology.documents.last().is_some_and(|edit| !edit.imports.is_empty()) {
        let mut gaps = import_gaps(ontology);
        gaps.retain(|gap| !ontology.gaps.contains(gap));
        ontology.gaps.append(&mut gaps);
    }
}

/// For each axiom just read that the ontology lacks: its old record where there is one, or else the new one.
fn records_for(ontology: &Ontology, lookups: &Lookups, read: &[AxiomId]) -> Vec<AxiomId> {
    let (mut seen, mut records) = (HashTable::new(), Vec::new());
    for &id in read {
        let axiom = ontology.axiom(id);
        let hash = |&id: &AxiomId| u64::from(hash_structure(&ontology.terms, ontology.axiom(id))) * 0x1_0000_0001;
        if seen.find(hash(&id), |&other| ontology.axiom(other).same_structure(&axiom, &ontology.terms)).is_some() {
            continue;
        }
        seen.insert_unique(hash(&id), id, hash);
        let alike = lookups.alike(ontology, axiom);
        if alike.iter().all(|&old| ontology.is_removed(old)) {
            records.push(
                alike.into_iter().find(|&old| ontology.axiom(old).annotations == axiom.annotations).unwrap_or(id),
            );
        }
    }
    records
}
