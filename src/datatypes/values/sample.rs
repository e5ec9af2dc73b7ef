//! Picks a member of a set, as plain a one as a person would: a round number, a short string.

use super::datetime::UTC;
use super::duration::Duration;
use super::set::{bounds, first_value};
use super::value::{Cut, Lane};
use super::{Bound, Rational, Value, ValueSet};

/// In a set with more cuts, a witness comes from the widest stretch of a dense lane, not from the one nearest to zero.
const FEW_CUTS: usize = 24;

impl ValueSet {
    /// A simple member, which a literal can write if any can. `None` only if the set is empty.
    pub fn witness(&self) -> Option<Value> {
        if let Some(texts) = &self.texts {
            return texts.find(|value| self.contains(value));
        }
        // A date or a time reads best without a zone.
        let is_late = |lane: &Lane| *lane > Lane::Xml && lane.is_zoned();
        let writable =
            || Lane::ALL.into_iter().filter(|lane| !matches!(lane, Lane::Irrational | Lane::Other | Lane::End));
        let lanes = writable().filter(|lane| !is_late(lane)).chain(writable().filter(is_late));
        lanes.chain([Lane::Irrational, Lane::Other]).find_map(|lane| self.member_in(lane))
    }

    fn member_in(&self, lane: Lane) -> Option<Value> {
        let mut stretches = self.stretches_in(lane);
        let (from, to) = stretches.next()?;
        if !lane.is_ordered() {
            // Unless the set lists values of this lane, it lacks only finitely many.
            return first_value(&from).or_else(|| (0..).map(|n| text(lane, n)).find(|value| self.contains(value)));
        }
        // The stretch that begins at zero or just after it, or failing that the last one.
        let zero = Cut::at(lane, &Rational::ZERO, false);
        let (from, to) = if to > zero {
            (from, to)
        } else {
            stretches.fold((from, to), |best, next| if best.1 > zero { best } else { next })
        };
        if from.lane == to.lane && from.key == to.key {
            return first_value(&from);
        }
        // Taking one witness after another from the same stretch would add digits each time.
        let (from, to) = match !lane.is_discrete() && self.cuts.len() > FEW_CUTS {
            true => self.stretches_in(lane).max_by_key(|(from, to)| width(from, to))?,
            false => (from, to),
        };
        let key = simplest(lane, &bounds(&from, &to));
        let value = Value::near(lane, key.clone(), UTC);
        if self.contains(&value) { Some(value) } else { first_value(&from).or(Some(Value::near(lane, key, 0))) }
    }
}

impl Value {
    /// Another number or text of its kind, which differs for each `n`.
    pub fn variant(&self, n: usize) -> Option<Value> {
        match self.as_number() {
            Some(number) => Some((number + &Rational::from(n as i64)).into()),
            None => (!self.0.lane.is_ordered() && self.0.lane != Lane::Other).then(|| text(self.0.lane, n)),
        }
    }
}

/// Whether a stretch is endless, and if not, how far apart its ends are.
fn width(from: &Cut, to: &Cut) -> (bool, Rational) {
    match bounds(from, to) {
        [Some(low), Some(high)] => (false, &high.at - &low.at),
        _ => (true, Rational::ZERO),
    }
}

/// A key of the lane within bounds, with as few digits as may be, and near to zero.
fn simplest(lane: Lane, [low, high]: &[Option<Bound>; 2]) -> Rational {
    let inside = |key: &Rational| {
        let above = low.as_ref().is_none_or(|low| low.at < *key || low.at == *key && !low.open);
        let below = high.as_ref().is_none_or(|high| *key < high.at || high.at == *key && !high.open);
        above && below && (lane == Lane::Irrational || lane.has(key))
    };
    let mut nearest = Rational::ZERO;
    if let Some(low) = low {
        nearest = nearest.max(low.at.clone());
    }
    if let Some(high) = high {
        nearest = nearest.min(high.at.clone());
    }
    let mut places = 0;
    loop {
        let unit = &Rational::power(10, -places) / &Rational::from(if lane == Lane::Fraction { 3 } else { 1 });
        let base = (&nearest / &unit).floor();
        if let Some(key) = [0, 1, 2, -1].into_iter().map(|step| &(&base + &step.into()) * &unit).find(inside) {
            return key;
        }
        // Bounds of a thousand digits should not take a thousand rounds.
        places += 1 + places / 8;
    }
}

/// The `n`th of endlessly many values of a lane that has no order.
fn text(lane: Lane, n: usize) -> Value {
    let letters: String = n.to_string().bytes().map(|digit| char::from(digit - b'0' + b'a')).collect();
    let (before, after) = match lane {
        Lane::Hex => return Value::text(lane, &format!("{n}{n}")),
        Lane::Base64 => return Value::text(lane, &letters.repeat(4)),
        Lane::Backward => return Duration::new(-1, (-1 - n as i64).into()).value(),
        Lane::Forward => return Duration::new(1, (1 + n as i64).into()).value(),
        Lane::NcName => ("_", ""),
        Lane::Name | Lane::Uri => ("x:", ""),
        Lane::NmToken => ("1", ""),
        Lane::Token => ("x ", ""),
        Lane::Normalized => (" ", ""),
        Lane::String => ("\t", ""),
        Lane::Tagged => ("", "@en"),
        _ => ("", ""),
    };
    Value::text(lane, &[before, &letters, after].concat())
}
