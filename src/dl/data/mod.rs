//! The data restrictions that concepts stand for, and whether one thing can have values that fit some of them.

mod cells;
mod presences;
mod witnesses;

use cells::{Minimum, Properties};
use elver_datatypes::data::{Condition, Restriction, Solution, Theory};
use elver_datatypes::values::{Value, ValueSet};
use elver_model::Term;
use elver_support::hash::Map;
use witnesses::Witnesses;

pub use presences::Presences;
pub use witnesses::WitnessId;

/// The memo is emptied when it has this many entries.
const MOST_MEMOS: usize = 100_000;
/// The most arithmetic for one check.
const MOST_OPERATIONS: i64 = 5_000_000;
/// With more claims than this, a check tries shortcuts before it solves them all.
const FEW_CLAIMS: usize = if cfg!(feature = "testing") { 2 } else { 8 };
/// A conflict is narrowed until it is known to need this many claims.
const MOST_NEEDED: usize = 16;

/// A minimum's number, and whether it holds or fails.
pub type Claim = (u32, bool);

#[derive(Clone)]
pub enum Consistency {
    /// With values that show it, where those are kept.
    Consistent(Option<WitnessId>),
    /// The places of some claims that cannot hold together.
    Conflict(Vec<usize>),
    Unknown,
}

pub struct Data {
    pub theory: Theory,
    /// Sets of properties of which no two share a value.
    pub disjoint: Vec<Vec<Term>>,
    minima: Vec<Minimum>,
    numbers: Map<Minimum, u32>,
    memo: Map<Vec<Claim>, Consistency>,
    witnesses: Witnesses,
}

impl Data {
    pub fn new(theory: Theory) -> Self {
        let (disjoint, minima, numbers, memo, witnesses) = Default::default();
        Self { theory, disjoint, minima, numbers, memo, witnesses }
    }

    /// The restriction must be existential.
    pub fn minimum(&mut self, count: u32, restriction: Restriction) -> u32 {
        let minimum = Minimum { count, restriction };
        *self.numbers.entry(minimum.clone()).or_insert_with(|| {
            self.minima.push(minimum);
            self.minima.len() as u32 - 1
        })
    }

    pub fn at_least(&mut self, count: u32, property: Term, values: ValueSet) -> u32 {
        self.minimum(
            count,
            Restriction { universal: false, properties: vec![property], condition: Condition::Set(values) },
        )
    }

    /// A property that has a value wherever the minimum is met, and whether any value of it meets it.
    pub fn subject(&self, number: u32) -> (Term, bool) {
        let Minimum { count, restriction: Restriction { properties, condition, .. } } = &self.minima[number as usize];
        let is_any = matches!(condition, Condition::Set(set) if self.theory.range(properties[0]).is_subset(set));
        (properties[0], is_any && *count == 1)
    }

    pub fn properties_with_values(&self, number: u32) -> Vec<Term> {
        self.minima[number as usize].restriction.properties.iter().flat_map(|&it| self.theory.supers(it)).collect()
    }

    /// Those among which the minimum asks for some. `None` where it relates several.
    pub fn values(&self, number: u32) -> Option<&ValueSet> {
        if let Condition::Set(set) = &self.minima[number as usize].restriction.condition { Some(set) } else { None }
    }

    pub fn gives_value(&self, number: u32, property: Term) -> bool {
        self.minima[number as usize].restriction.properties.iter().any(|&own| self.theory.is_under(own, property))
    }

    /// `None` where the minimum gives the property no value; else that value, if it says which.
    pub fn value_of(&self, number: u32, property: Term) -> Option<Option<Value>> {
        self.gives_value(number, property).then(|| self.values(number)?.as_single())
    }

    /// Whether values that meet one minimum plainly meet another.
    pub fn implies(&self, one: u32, other: u32) -> bool {
        let is_within = self.values(one).zip(self.values(other)).is_some_and(|(own, wanted)| own.is_subset(wanted));
        let [one, other] = [one, other].map(|number| &self.minima[number as usize]);
        is_within
            && one.count >= other.count
            && self.theory.is_under(one.restriction.properties[0], other.restriction.properties[0])
    }

    /// Whether the values that have fitted some claims are still kept, and fit these too.
    pub fn fits_too(&mut self, witness: WitnessId, claims: &[Claim]) -> bool {
        self.witnesses.fitting(&self.theory, &self.minima, claims, Some(witness)).is_some()
    }

    pub fn check(&mut self, claims: &[Claim], budget: &mut i64) -> Consistency {
        if !claims.iter().any(|claim| claim.1) {
            return Consistency::Consistent(None);
        }
        *budget -= claims.len() as i64;
        let is_many = claims.len() > FEW_CLAIMS && self.disjoint.is_empty();
        if is_many && let Some(witness) = self.witnesses.fitting(&self.theory, &self.minima, claims, None) {
            return Consistency::Consistent(Some(witness));
        }
        if let Some(known) = self.memo.get(claims) {
            return known.clone();
        }
        // The latest claim mostly conflicts with the first few, which state the values, or else with none.
        let last = claims.len() - 1;
        let consistency = if is_many && self.is_impossible(claims, FEW_CLAIMS / 2, &[last], budget) {
            Consistency::Conflict(self.narrow(claims, FEW_CLAIMS / 2, vec![last], budget))
        } else {
            match self.solve(claims, budget) {
                Solution::Found(values) => {
                    if is_many {
                        self.witnesses.keep(values);
                    }
                    Consistency::Consistent(None)
                }
                Solution::GaveUp => return Consistency::Unknown,
                Solution::Impossible => Consistency::Conflict(self.narrow(claims, claims.len(), Vec::new(), budget)),
            }
        };
        if self.memo.len() == MOST_MEMOS {
            self.memo.clear();
        }
        self.memo.insert(claims.to_vec(), consistency.clone());
        consistency
    }

    /// Whether the `first` so many claims conflict with those at the `others` places.
    fn is_impossible(&self, claims: &[Claim], first: usize, others: &[usize], budget: &mut i64) -> bool {
        let some: Vec<Claim> = (0..first).chain(others.iter().rev().copied()).map(|at| claims[at]).collect();
        self.solve(&some, budget) == Solution::Impossible
    }

    /// Of such a conflict, the places of a few claims that it needs, as early as can be. Each is found by halving.
    fn narrow(&self, claims: &[Claim], mut first: usize, mut needed: Vec<usize>, budget: &mut i64) -> Vec<usize> {
        while first > 0 && needed.len() < MOST_NEEDED {
            // Probes start at the end for the latest claim, and at the beginning for those that it conflicts with.
            let mut low = 0;
            while low < first {
                let probe = match low {
                    0 if needed.is_empty() && first == claims.len() => first - 1,
                    _ => (2 * low).min((low + first) / 2),
                };
                if self.is_impossible(claims, probe, &needed, budget) { first = probe } else { low = probe + 1 }
            }
            needed.extend(first.checked_sub(1));
            first = first.saturating_sub(1);
        }
        (0..first).chain(needed.into_iter().rev()).collect()
    }

    pub fn solve(&self, claims: &[Claim], budget: &mut i64) -> Solution {
        let claims: Vec<(&Minimum, bool)> =
            claims.iter().map(|&(at, holds)| (&self.minima[at as usize], holds)).collect();
        let allowed = (*budget).clamp(0, MOST_OPERATIONS) as u64;
        let mut left = allowed;
        let mut found = Solution::Found(Vec::new());
        for part in self.independent(claims) {
            found = match (found, self.solve_part(&part, &mut left)) {
                (Solution::Impossible, _) | (_, Solution::Impossible) => Solution::Impossible,
                (Solution::Found(some), Solution::Found(more)) => Solution::Found([some, more].concat()),
                _ => Solution::GaveUp,
            };
            *budget -= 4 * part.len() as i64;
        }
        *budget -= (allowed - left) as i64;
        found
    }

    /// The claims in parts that share no property, nor one above or disjoint.
    fn independent<'a>(&self, claims: Vec<(&'a Minimum, bool)>) -> Vec<Vec<(&'a Minimum, bool)>> {
        let mut groups = elver_support::Groups::new(claims.len());
        let (mut users, mut rivals) = (Map::<Term, usize>::default(), Map::<usize, usize>::default());
        for (at, (minimum, _)) in claims.iter().enumerate() {
            let above = minimum.restriction.properties.iter().flat_map(|&it| self.theory.supers(it));
            for property in above.filter(|&it| it != Term::TOP_DATA_PROPERTY) {
                groups.join(*users.entry(property).or_insert(at), at);
                for set in (0..self.disjoint.len()).filter(|&set| self.disjoint[set].contains(&property)) {
                    groups.join(*rivals.entry(set).or_insert(at), at);
                }
            }
        }
        let mut parts = vec![Vec::new(); claims.len()];
        claims.into_iter().enumerate().for_each(|(at, claim)| parts[groups.find(at)].push(claim));
        parts.retain(|part| part.iter().any(|claim| claim.1));
        parts
    }

    fn solve_part(&self, claims: &[(&Minimum, bool)], budget: &mut u64) -> Solution {
        let is_separated =
            |property: Term| self.disjoint.iter().flatten().any(|&it| self.theory.is_under(property, it));
        let counts = |(minimum, _): &(&Minimum, bool)| {
            minimum.count > 1 || minimum.restriction.properties.iter().any(|&it| is_separated(it))
        };
        let compares =
            |(minimum, _): &(&Minimum, bool)| matches!(minimum.restriction.condition, Condition::Relation(_));
        // A minimum implies its existential, and a maximum is left out.
        let uncounted = |budget: &mut u64| {
            let side = |wanted: bool| {
                let kept = claims.iter().filter(|(minimum, holds)| *holds == wanted && (wanted || minimum.count == 1));
                kept.map(|claim| &claim.0.restriction).collect::<Vec<_>>()
            };
            self.theory.solve(&side(true), &side(false), budget)
        };
        match (claims.iter().any(counts), claims.iter().any(compares)) {
            (false, _) => uncounted(budget),
            (true, false) => {
                cells::solve(&Properties { theory: &self.theory, disjoint: &self.disjoint }, claims, budget)
            }
            // Each kind has a solver of its own, which can tell only that its share is impossible.
            (true, true) => match (
                uncounted(budget),
                cells::solve(&Properties { theory: &self.theory, disjoint: &self.disjoint }, claims, budget),
            ) {
                (Solution::Impossible, _) | (_, Solution::Impossible) => Solution::Impossible,
                (Solution::Found(values), _)
                    if cells::fit(&Properties { theory: &self.theory, disjoint: &self.disjoint }, claims, &values) =>
                {
                    Solution::Found(values)
                }
                _ => Solution::GaveUp,
            },
        }
    }
}
