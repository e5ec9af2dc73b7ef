//! The values that the last few checks found. A node takes a side on each threshold in turn, and the values that fitted it
//! so far mostly fit the next too, which is much cheaper to test than to solve.

use super::cells::Minimum;
use elver_datatypes::data::Theory;
use elver_datatypes::values::{Value, ValueSet};
use elver_model::Term;
use elver_support::hash::Map;

const MOST_KEPT: usize = 4;
/// These bound the tuples of a test.
const MOST_VALUES: usize = 16;
const MOST_ARGUMENTS: usize = 4;

/// Tells a witness from all others that there ever were.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct WitnessId(u64);

struct Witness {
    id: WitnessId,
    values: Vec<(Term, Value)>,
    /// By minimum, once tested: whether they meet it. `None` where a test cannot tell.
    meets: Map<u32, Option<bool>>,
}

#[derive(Default)]
pub struct Witnesses {
    /// The most recently useful first.
    kept: Vec<Witness>,
    last: WitnessId,
}

impl Witnesses {
    pub fn keep(&mut self, values: Vec<(Term, Value)>) {
        // A product with an irrational factor cannot be tested.
        let is_testable = |value: &Value| value.as_number().is_some() || !ValueSet::numbers().contains(value);
        if values.len() <= MOST_VALUES && values.iter().all(|it| is_testable(&it.1)) {
            self.last.0 += 1;
            self.kept.truncate(MOST_KEPT - 1);
            self.kept.insert(0, Witness { id: self.last, values, meets: Map::default() });
        }
    }

    /// One that fits all the claims, each a minimum's number and whether it holds. Where `only` is given, no other is tried.
    pub fn fitting(
        &mut self,
        theory: &Theory,
        minima: &[Minimum],
        claims: &[(u32, bool)],
        only: Option<WitnessId>,
    ) -> Option<WitnessId> {
        let fits = |Witness { id, values, meets }: &mut Witness| {
            only.is_none_or(|only| only == *id)
                && claims.iter().rev().all(|&(number, holds)| {
                    let test = || {
                        let Minimum { count, restriction } = &minima[number as usize];
                        let is_testable = *count == 1 && restriction.properties.len() <= MOST_ARGUMENTS;
                        is_testable.then(|| theory.is_met(restriction, values))
                    };
                    *meets.entry(number).or_insert_with(test) == Some(holds)
                })
        };
        let at = self.kept.iter_mut().position(fits)?;
        self.kept[..=at].rotate_right(1);
        Some(self.kept[0].id)
    }
}
