//! Whether a subject is in a class in every model, in none, or in some only.

use super::conditions::Conditions;
use super::decider::Decider;
use super::goals::goal;
use super::missing::Finder;
use super::verdict::{Obstacle, Verdict};
use elver_model::{Ontology, Term};

/// What [`Reasoner::check`](crate::Reasoner::check) finds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Outcome {
    /// The subject is in the class, whatever else is true of it.
    Always,
    /// It cannot be in the class.
    Never,
    /// What is known leaves both open.
    Depends,
}

pub struct Finding {
    pub outcome: Result<Outcome, Vec<Obstacle>>,
    /// Where it depends: the data properties whose values would settle it. One may come twice.
    pub missing: Vec<Term>,
    /// The data properties that the class turns on, and that may have several values.
    pub not_functional: Vec<Term>,
}

impl Decider {
    pub fn is_functional_property(&self, property: Term) -> bool {
        !self.theory().functional_supers(property).is_empty()
    }

    /// A subject that can have no member is always in the class.
    pub fn check(&mut self, ontology: &mut Ontology, subject: Term, class: Term) -> Finding {
        let always = self.holds(ontology, goal(subject, class));
        let both = ontology.terms.both(subject, class);
        let never = if always.is_yes() { Verdict::No } else { self.holds(ontology, goal(both, Term::NOTHING)) };
        let outcome = match (always, never) {
            (Verdict::Yes, _) => Ok(Outcome::Always),
            (_, Verdict::Yes) => Ok(Outcome::Never),
            (Verdict::No, Verdict::No) => Ok(Outcome::Depends),
            (Verdict::Unknown(obstacles), _) | (_, Verdict::Unknown(obstacles)) => Err(obstacles),
        };
        let conditions = self.conditions.take().unwrap_or_else(|| Conditions::new(ontology, &self.axioms(ontology)));
        let missing = match outcome {
            Ok(Outcome::Depends) => Finder::new(self, ontology, &conditions, subject).missing(class),
            _ => Vec::new(),
        };
        let mut not_functional = conditions.properties_of(&ontology.terms, class);
        not_functional.retain(|&property| !self.is_functional_property(property));
        self.conditions = Some(conditions);
        Finding { outcome, missing, not_functional }
    }
}
