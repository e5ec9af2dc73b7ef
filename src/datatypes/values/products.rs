//! What the search does about a product of unknown values.
//!
//! In the linear program each product is a variable of its own, which loses no solution. Where the program's solution
//! then breaks a comparison, a factor is given a value: each in turn if it has few, and otherwise some that are likely to
//! do. Those can find a solution, and never show that there is none.

use super::set::bounds;
use super::value::Lane;
use super::{Comparison, Order, Rational, Value, ValueSet};
use std::borrow::Cow;

/// A factor with at most this many values has them all tried.
const FEW: i64 = 100;

/// The comparisons with a new variable, from `first` on, for each product; and how many of those there are.
pub(super) fn linearised<'a>(comparisons: &[&'a Comparison], first: usize) -> (Vec<Cow<'a, Comparison>>, usize) {
    let mut known: Vec<&[usize]> = Vec::new();
    let mut linear = |comparison: &'a Comparison| {
        let mut result = Cow::Borrowed(comparison);
        for (factors, coefficient) in &comparison.products {
            let place = known.iter().position(|other| other == factors).unwrap_or_else(|| {
                known.push(factors);
                known.len() - 1
            });
            result.to_mut().products.clear();
            result.to_mut().add(coefficient, Some(first + place));
        }
        result
    };
    (comparisons.iter().map(|&comparison| linear(comparison)).collect(), known.len())
}

/// Of a set of numbers.
pub(super) fn has_few(domain: &ValueSet) -> bool {
    let size = |(from, to)| match bounds(from, to) {
        [Some(low), Some(high)] => (&high.at - &low.at).to_i64().filter(|&width| width < FEW).map(|width| width + 1),
        _ => None,
    };
    domain.is_finite()
        && domain.stretches_in(Lane::Irrational).next().is_none()
        && domain.stretches().map(size).sum::<Option<i64>>().is_some_and(|count| count <= FEW)
}

/// Rational members of a set of numbers that make a product large, small or moderate: the one given, and those at and
/// near its ends, its middle and zero.
pub(super) fn trial_values(domain: &ValueSet, given: &Value) -> Vec<Value> {
    let hull = domain.hull();
    let beyond = |upper: bool, at: &Rational| domain.intersection(&ValueSet::ray(Order::new(!upper, false), at));
    let (mut sets, scales) = (Vec::new(), [0, 1, 3, 9].map(|digits| Rational::power(10, digits)));
    let width = if let [Some(low), Some(high)] = &hull { Some(&high.at - &low.at) } else { None };
    for (upper, outwards) in [(true, Rational::ONE), (false, -&Rational::ONE)] {
        match &hull[usize::from(upper)] {
            Some(end) => {
                let inwards = -&(&outwards * &(width.as_ref().unwrap_or(&Rational::ONE) / &2.into()));
                sets.push(beyond(upper, &end.at));
                sets.extend(scales.iter().map(|scale| beyond(upper, &(&end.at + &(&inwards / scale)))));
            }
            None => {
                let size = hull.iter().flatten().fold(Rational::ONE, |size, end| size.max(end.at.abs()));
                sets.extend(scales.iter().map(|scale| beyond(upper, &(&(&outwards * &size) * scale))));
            }
        }
        let side = domain.intersection(&ValueSet::ray(Order::new(!upper, true), &Rational::ZERO));
        let within = |scale| side.intersection(&ValueSet::ray(Order::new(upper, false), &(&outwards / scale)));
        sets.extend([&scales[0], &scales[2], &scales[3]].map(within));
    }
    let mut values = Vec::new();
    for value in [given.clone()].into_iter().chain(sets.iter().filter_map(ValueSet::witness)) {
        if value.as_number().is_some() && !values.contains(&value) {
            values.push(value);
        }
    }
    values
}
