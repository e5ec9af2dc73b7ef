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

struct Witness {
    values: Vec<(Term, Value)>,
    /// By minimum, once tested: whether they meet it. `None` where a test cannot tell.
    meets: Map<u32, Option<bool>>,
}

/// The most recently useful first.
#[derive(Default)]
pub struct Witnesses(Vec<Witness>);

impl Witnesses {
    pub fn keep(&mut self, values: Vec<(Term, Value)>) {
        // A product with an irrational factor cannot be tested.
        let is_testable = |value: &Value| value.as_number().is_some() || !ValueSet::numbers().contains(value);
        if values.len() <= MOST_VALUES && values.iter().all(|it| is_testable(&it.1)) {
            self.0.truncate(MOST_KEPT - 1);
            self.0.insert(0, Witness { values, meets: Map::default() });
        }
    }

    /// Whether one of them fits all the claims: each a minimum's number, and whether it holds.
    pub fn show(&mut self, theory: &Theory, minima: &[Minimum], claims: &[(u32, bool)]) -> bool {
        let fits = |Witness { values, meets }: &mut Witness| {
            claims.iter().rev().all(|&(number, holds)| {
                let test = || {
                    let Minimum { count, restriction } = &minima[number as usize];
                    let is_testable = *count == 1 && restriction.properties.len() <= MOST_ARGUMENTS;
                    is_testable.then(|| theory.is_met(restriction, values))
                };
                *meets.entry(number).or_insert_with(test) == Some(holds)
            })
        };
        self.0.iter_mut().position(fits).map(|at| self.0[..=at].rotate_right(1)).is_some()
    }
}
