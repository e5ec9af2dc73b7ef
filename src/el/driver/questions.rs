//! What a classification can tell without rules of the question's own. Each answer leaves it as it was.
//!
//! Most questions add temporary contexts for the specific side, and read the general side off them.

use super::classification::Classification;
use super::dormant::woken;
use super::prover::Doubt;
use crate::index::{Concept, Flaw, flag};
use crate::saturation::{Cases, Evaluator, summary};
use elver_datatypes::values::ValueSet;
use elver_model::{Construct, Term, Terms};

/// Proved, or not, with what may be in the way. `None` where the question needs rules of its own.
type Reading = Option<Result<(), Option<Doubt>>>;

/// What the rules alone prove of all the members of a class.
#[derive(Default)]
pub struct Facts {
    pub types: Vec<Term>,
    /// Values that each has: all the properties of one, and where it lies.
    pub values: Vec<(Vec<Term>, ValueSet)>,
    /// The properties that each has some value for.
    pub valued: Vec<Term>,
    /// Whether cases can find no other types or valued properties.
    pub is_all: bool,
}

impl Classification {
    /// The context of a named class or an individual.
    pub fn known(&self, terms: &Terms, class: Term) -> Option<Concept> {
        let name = match (terms.construct(class), terms.operands(class)) {
            (Construct::Class, _) => class,
            (Construct::ObjectOneOf, &[individual]) => individual,
            _ => return None,
        };
        self.prover.saturation.index.concept_of(name).filter(|&concept| self.is_classified(concept))
    }

    /// The dormant flaws that a question about these two must reckon with.
    pub fn woken(&self, terms: &Terms, specific: Term, general: Term) -> Vec<Flaw> {
        woken(terms, &self.prover.dormant, &[specific], general)
    }

    pub fn read(&mut self, terms: &Terms, specific: Term, general: Term) -> Reading {
        self.look_up(terms, specific, general).or_else(|| {
            let mark = self.prover.saturation.mark();
            let reading = self.read_off(terms, specific, general);
            self.prover.saturation.roll_back(mark);
            reading
        })
    }

    /// Whether the classification has a class or an individual under a named class.
    pub fn is_under(&self, specific: Concept, general: Term) -> bool {
        let classified = self.classified();
        let is_listed = |general: Concept| {
            general != Concept::BOTTOM && classified.saturation.store.contains(classified.subsumers(specific), general)
        };
        classified.is_unsatisfiable(specific) || self.prover.saturation.index.concept_of(general).is_some_and(is_listed)
    }

    /// Between two names, the classification has the answer.
    fn look_up(&self, terms: &Terms, specific: Term, general: Term) -> Reading {
        let (index, specific) = (&self.prover.saturation.index, self.known(terms, specific)?);
        index.concept_of(general).filter(|&general| index.has(general, flag::NAMED))?;
        if self.is_under(specific, general) {
            return Some(Ok(()));
        }
        // A class that was left open may yet be decided with a budget of its own.
        let is_decided = self.undecided.binary_search_by_key(&specific, |&(class, _)| class).is_err();
        is_decided.then_some(Err(None))
    }

    fn read_off(&mut self, terms: &Terms, specific: Term, general: Term) -> Reading {
        let saturation = &mut self.prover.saturation;
        let specific = saturation.index.assume(terms, specific)?;
        saturation.saturate(specific);
        if !saturation.is_harmless(specific) {
            saturation.assume_member(specific);
        }
        if saturation.has_clash() || saturation.has(specific, summary::BOTTOM) {
            return Some(Ok(()));
        }
        let answer = Evaluator::new(terms).holds(saturation, specific, general);
        if answer == Some(true) {
            return Some(Ok(()));
        }
        let general = saturation.index.recognised(terms, general);
        // The alternatives tell apart only what the rules recognise.
        if general.is_none() && (answer.is_none() || saturation.has(specific, summary::OPEN)) {
            return None;
        }
        let decision = self.prover.decide(specific, &mut Cases::default());
        let proved = self.prover.proves(specific, &decision, general.unwrap_or(Concept::BOTTOM));
        Some(if proved { Ok(()) } else { Err(decision.doubt) })
    }

    /// The named classes above an expression. `None` where it needs rules of its own.
    pub fn read_subsumers(&mut self, terms: &Terms, class: Term) -> Option<(Vec<Term>, Option<Doubt>)> {
        let mark = self.prover.saturation.mark();
        let found = self.prover.saturation.index.assume(terms, class).map(|it| self.prover.subsumer_names(it));
        self.prover.saturation.roll_back(mark);
        found
    }

    /// None of an expression that needs rules of its own.
    pub fn read_facts(&mut self, terms: &Terms, class: Term) -> Facts {
        let mark = self.prover.saturation.mark();
        let facts = self.prover.saturation.index.assume(terms, class).map(|concept| {
            let saturation = &mut self.prover.saturation;
            saturation.saturate(concept);
            if !saturation.is_harmless(concept) {
                saturation.assume_member(concept);
            }
            let (saturation, set) = (&self.prover.saturation, self.prover.saturation.subsumers(concept));
            let atoms = saturation.positive_atoms(saturation.store.concepts(set));
            let existentials = atoms.iter().map(|&it| &saturation.atom(it).restriction).filter(|it| !it.universal);
            let valued = existentials.flat_map(|it| &it.properties).flat_map(|&it| saturation.index.data.supers(it));
            Facts {
                types: self.names(saturation.store.named(set)),
                values: saturation.slots(&atoms).into_iter().map(|slot| (slot.properties, slot.values)).collect(),
                valued: valued.collect(),
                is_all: !saturation.has(concept, summary::OPEN),
            }
        });
        self.prover.saturation.roll_back(mark);
        facts.unwrap_or_default()
    }

    /// Of some classes or individuals: those that are proved to lie under `general`, and those that yet may.
    pub fn sift(&mut self, terms: &Terms, mut candidates: Vec<Concept>, general: Term) -> (Vec<Term>, Vec<Term>) {
        if terms.construct(general) == Construct::Class {
            self.classified().retain_under(&mut candidates, &self.concepts(&[general]).into_iter().collect(), true);
            return (self.names(candidates), Vec::new());
        }
        let (mut selected, mut unsure) = (Vec::new(), Vec::new());
        let mark = self.prover.saturation.mark();
        let mut evaluator = Evaluator::new(terms);
        for candidate in candidates {
            match evaluator.holds(&mut self.prover.saturation, candidate, general) {
                Some(true) => selected.push(candidate),
                Some(false) if self.prover.is_settled(candidate) => {}
                _ => unsure.push(candidate),
            }
        }
        self.prover.saturation.roll_back(mark);
        (self.names(selected), self.names(unsure))
    }
}
