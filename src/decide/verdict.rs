//! The three answers, and the reasons for the third.

use elver_el::driver::Doubt;
use elver_el::index::Flaw;
use elver_model::{Construct, Term};

/// What could make a goal hold although it is not proved.
#[derive(Clone, Debug)]
pub enum Obstacle {
    /// The core uses an axiom, or the question, only in part, and the budget allows no other procedure.
    Flaw(Flaw),
    /// No procedure uses the whole of it.
    Beyond(Flaw),
    /// The search ran out of budget: for this class, or for the individuals and so for every answer.
    Budget(Option<Term>),
    /// Likewise, it met data values or built-ins that it could not work out.
    Values(Option<Term>),
    /// Cases were left open: for this class, or for the individuals and so for every answer.
    Doubt(Doubt, Option<Term>),
    /// A key or a rule matches the values of this data property, and there are too many to try each.
    Matched(Term),
    /// The ontology has open gaps.
    Gaps,
    /// No procedure decides whether this axiom of such a kind follows.
    Question(Construct),
}

#[derive(Clone, Debug)]
pub enum Verdict {
    Yes,
    No,
    Unknown(Vec<Obstacle>),
}

impl Verdict {
    pub fn answer(&self) -> Option<bool> {
        match self {
            Verdict::Yes => Some(true),
            Verdict::No => Some(false),
            Verdict::Unknown(_) => None,
        }
    }

    pub fn is_yes(&self) -> bool {
        matches!(self, Verdict::Yes)
    }

    /// Where this is unknown, another procedure's verdict if that is known.
    pub fn or_else(self, other: impl FnOnce() -> Self) -> Self {
        self.answer().is_none().then(other).filter(|other| other.answer().is_some()).unwrap_or(self)
    }

    /// This verdict with more that is in the way of a `No`.
    pub fn despite(self, more: impl IntoIterator<Item = Obstacle>) -> Self {
        match self {
            Verdict::Yes => self,
            Verdict::No => Self::no_unless(more.into_iter().collect()),
            Verdict::Unknown(obstacles) => Verdict::Unknown(obstacles.into_iter().chain(more).collect()),
        }
    }

    /// `No`, unless something is in the way.
    pub fn no_unless(obstacles: Vec<Obstacle>) -> Self {
        if obstacles.is_empty() { Verdict::No } else { Verdict::Unknown(obstacles) }
    }

    /// Whether all the goals hold.
    pub fn all<G>(goals: Vec<G>, holds: &mut dyn FnMut(G) -> Verdict) -> Self {
        let mut verdict = Verdict::Yes;
        for goal in goals {
            match holds(goal) {
                Verdict::No => return Verdict::No,
                unknown @ Verdict::Unknown(_) if verdict.is_yes() => verdict = unknown,
                _ => {}
            }
        }
        verdict
    }
}
