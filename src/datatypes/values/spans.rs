//! The rational numbers of a set, as intervals.

use super::set::bounds;
use super::value::Lane;
use super::{Bound, Order, Rational, ValueSet};

/// Which numbers between two ends are meant. Each takes in those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Density {
    Integers,
    Decimals,
    Rationals,
}

impl Density {
    pub const ALL: [Self; 3] = [Self::Integers, Self::Decimals, Self::Rationals];

    fn lane(self) -> Lane {
        [Lane::Integer, Lane::Decimal, Lane::Fraction][self as usize]
    }

    pub fn values(self) -> ValueSet {
        ValueSet::lanes(Lane::Integer, self.lane())
    }

    pub fn has(self, number: &Rational) -> bool {
        Lane::of(number) <= self.lane()
    }
}

/// An absent end is infinite.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Stretch {
    pub density: Density,
    pub ends: [Option<Bound>; 2],
}

impl Stretch {
    pub fn values(&self) -> ValueSet {
        let ends = [false, true].into_iter().zip(&self.ends).filter_map(|(upper, end)| Some((upper, end.as_ref()?)));
        ends.fold(self.density.values(), |set, (upper, end)| {
            set.intersection(&ValueSet::ray(Order::new(upper, end.open), &end.at))
        })
    }

    /// Its number, where it has just one.
    pub fn point(&self) -> Option<&Rational> {
        let [Some(low), Some(high)] = &self.ends else { return None };
        (low.at == high.at).then_some(&low.at)
    }
}

fn end(at: Option<Rational>, open: bool) -> Option<Bound> {
    at.map(|at| Bound { at, open })
}

/// Adds integers, or one number of any kind. Consecutive integers make one stretch.
fn push_closed(stretches: &mut Vec<Stretch>, low: Option<Rational>, high: Option<Rational>) {
    let density = if low.as_ref().is_none_or(Rational::is_integer) { Density::Integers } else { Density::Rationals };
    let follows = |last: &&mut Stretch| {
        [last.density, density] == [Density::Integers; 2]
            && last.ends[1].as_ref().map(|end| &end.at + &Rational::ONE) == low
    };
    match stretches.last_mut().filter(follows) {
        Some(last) => last.ends[1] = end(high, false),
        None => stretches.push(Stretch { density, ends: [end(low, false), end(high, false)] }),
    }
}

impl ValueSet {
    /// Its rational numbers, exactly: here a stretch has only those of its density that no lesser density has.
    pub fn strata(&self) -> Vec<Stretch> {
        let of = |density: Density| {
            self.stretches_in(density.lane()).map(move |(from, to)| Stretch { density, ends: bounds(&from, &to) })
        };
        Density::ALL.into_iter().flat_map(of).collect()
    }

    /// Ascending stretches that hold its rational numbers, and whether they hold no others. They do, unless the set has
    /// the likes of `decimal and not integer`.
    pub fn spans(&self) -> (Vec<Stretch>, bool) {
        let mut points = Vec::new();
        for Stretch { density, ends } in self.strata() {
            for (end, outwards) in ends.into_iter().zip([-1, 1]) {
                let Some(Bound { at, .. }) = end else { continue };
                // Where integers are missing from a denser stretch, it is cut there.
                points.extend((density == Density::Integers).then(|| &at + &outwards.into()));
                points.push(at);
            }
        }
        points.sort_unstable();
        points.dedup();
        let (mut spans, mut is_exact) = (Vec::<Stretch>::new(), true);
        for at in 0..=points.len() {
            let (low, high) = (at.checked_sub(1).map(|at| &points[at]), points.get(at));
            let gap = |density| Stretch { density, ends: [end(low.cloned(), true), end(high.cloned(), true)] };
            let mut density = Density::ALL.into_iter().rev().find(|&density| gap(density).values().is_subset(self));
            let whole = density.map_or_else(ValueSet::empty, Density::values);
            if gap(Density::Rationals).values().difference(&whole).overlaps(self) {
                (density, is_exact) = (Some(Density::Rationals), false);
            }
            // The point before the gap closes the stretch that ends there, begins the next, or stands alone.
            let (mut point, mut goes_on) = (low.filter(|&low| self.contains(&low.clone().into())), false);
            if let (Some(number), Some(Stretch { density: own, ends: [_, Some(end)] })) = (point, spans.last_mut())
                && end.at == *number
                && own.has(number)
            {
                (end.open, point, goes_on) = (false, None, Some(*own) == density);
            }
            let dense = density.filter(|&density| density != Density::Integers);
            if let Some(alone) = point.take_if(|point| !dense.is_some_and(|density| density.has(point))) {
                push_closed(&mut spans, Some(alone.clone()), Some(alone.clone()));
            }
            match (dense, spans.last_mut()) {
                (Some(_), Some(last)) if goes_on => last.ends[1] = end(high.cloned(), true),
                (Some(density), _) => spans
                    .push(Stretch { density, ends: [end(low.cloned(), point.is_none()), end(high.cloned(), true)] }),
                _ if density.is_none() || gap(Density::Integers).values().is_empty() => {}
                _ => {
                    let first = low.map(|low| &low.floor() + &Rational::ONE);
                    push_closed(&mut spans, first, high.map(|high| &high.ceiling() - &Rational::ONE));
                }
            }
        }
        (spans, is_exact)
    }
}
