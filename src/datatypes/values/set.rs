//! Sets of data values, closed under union, intersection and complement.
//!
//! A set is the ascending list of the cuts at which it begins and ends on the line of all values. Cuts are canonical,
//! so equal sets have equal lists and the empty set has none. A set that a length or a pattern cuts out has an
//! automaton besides, and holds the values that just one of the two has.

use super::text::Texts;
use super::value::{Cut, Key, Lane};
use super::{Rational, Value};
use std::cmp::Ordering;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

/// One of the four order facets.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Order {
    Less,
    AtMost,
    Greater,
    AtLeast,
}

impl Order {
    /// The facet with this local name in XML Schema.
    pub fn of_facet(name: &str) -> Option<Self> {
        match name {
            "maxExclusive" => Some(Self::Less),
            "maxInclusive" => Some(Self::AtMost),
            "minExclusive" => Some(Self::Greater),
            "minInclusive" => Some(Self::AtLeast),
            _ => None,
        }
    }

    pub fn new(upper: bool, open: bool) -> Self {
        [[Self::AtLeast, Self::Greater], [Self::AtMost, Self::Less]][usize::from(upper)][usize::from(open)]
    }

    /// Whether it bounds values from above.
    pub fn is_upper(self) -> bool {
        matches!(self, Self::Less | Self::AtMost)
    }

    /// Whether it leaves the bound itself out.
    pub fn is_open(self) -> bool {
        matches!(self, Self::Less | Self::Greater)
    }

    pub fn symbol(self) -> &'static str {
        ["<", "<=", ">", ">="][self as usize]
    }
}

/// One end of an interval of numbers.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Bound {
    pub at: Rational,
    pub open: bool,
}

/// Sets are equal, and hash alike, if they have the same members.
#[derive(Clone, Debug)]
pub struct ValueSet {
    pub(super) cuts: Vec<Cut>,
    pub(super) texts: Option<Arc<Texts>>,
}

impl PartialEq for ValueSet {
    fn eq(&self, other: &Self) -> bool {
        if !self.either_has_texts(other) {
            return self.cuts == other.cuts;
        }
        // One member tells most sets apart, which is cheaper than a product of automata.
        self.witness().is_some_and(|value| other.contains(&value)) && self.is_subset(other) && other.is_subset(self)
    }
}

impl Eq for ValueSet {}

impl Hash for ValueSet {
    fn hash<H: Hasher>(&self, state: &mut H) {
        match self.is_canonical() {
            true => self.cuts.hash(state),
            false => self.merge(&Self::words(), |a, b| a && !b).cuts.hash(state),
        }
    }
}

impl ValueSet {
    pub fn empty() -> Self {
        Self { cuts: Vec::new(), texts: None }
    }

    pub fn all() -> Self {
        Self::lanes(Lane::Integer, Lane::Other)
    }

    /// `owl:real`.
    pub fn numbers() -> Self {
        Self::lanes(Lane::Integer, Lane::Irrational)
    }

    pub fn single(value: Value) -> Self {
        Self { cuts: value.cuts().into(), texts: None }
    }

    pub(super) fn lanes(first: Lane, last: Lane) -> Self {
        Self::between(Cut::start(first), Cut::start(last.next()))
    }

    pub(super) fn between(from: Cut, to: Cut) -> Self {
        let mut set = Self::empty();
        set.append(from, to);
        set
    }

    /// Adds a stretch that does not begin before the set's end.
    pub(super) fn append(&mut self, from: Cut, to: Cut) {
        if from < to {
            if self.cuts.pop_if(|last| *last == from).is_none() {
                self.cuts.push(from);
            }
            self.cuts.push(to);
        }
    }

    pub(super) fn append_side(&mut self, lane: Lane, order: Order, at: &Rational) {
        let cut = Cut::at(lane, at, order.is_upper() != order.is_open());
        if order.is_upper() { self.append(Cut::start(lane), cut) } else { self.append(cut, Cut::start(lane.next())) }
    }

    /// The real numbers that stand in this order to `at`.
    pub fn ray(order: Order, at: &Rational) -> Self {
        let mut set = Self::empty();
        Lane::ALL[..=Lane::Irrational as usize].iter().for_each(|&lane| set.append_side(lane, order, at));
        set
    }

    fn combine(&self, other: &Self, keep: fn(bool, bool) -> bool) -> Self {
        if self.either_has_texts(other) { self.combine_texts(other, keep) } else { self.merge(other, keep) }
    }

    pub(super) fn either_has_texts(&self, other: &Self) -> bool {
        self.texts.is_some() || other.texts.is_some()
    }

    /// Combines the cuts alone.
    pub(super) fn merge(&self, other: &Self, keep: fn(bool, bool) -> bool) -> Self {
        let (mut i, mut j, mut cuts) = (0, 0, Vec::new());
        loop {
            let (cut, order) = match (self.cuts.get(i), other.cuts.get(j)) {
                (Some(a), Some(b)) => match a.cmp(b) {
                    Ordering::Greater => (b, Ordering::Greater),
                    order => (a, order),
                },
                (Some(a), None) => (a, Ordering::Less),
                (None, Some(b)) => (b, Ordering::Greater),
                (None, None) => return Self { cuts, texts: None },
            };
            i += usize::from(order.is_le());
            j += usize::from(order.is_ge());
            if keep(i % 2 == 1, j % 2 == 1) != (cuts.len() % 2 == 1) {
                cuts.push(cut.clone());
            }
        }
    }

    pub fn intersection(&self, other: &Self) -> Self {
        if self.either_has_texts(other) {
            return self.combine_texts(other, |a, b| a && b);
        }
        // A value against a long enumeration should not cost the enumeration's length.
        let (short, long) = if self.cuts.len() <= other.cuts.len() { (self, other) } else { (other, self) };
        if short.is_subset(long) { short.clone() } else { self.combine(other, |a, b| a && b) }
    }

    pub fn union(&self, other: &Self) -> Self {
        self.combine(other, |a, b| a || b)
    }

    /// Halves the list, so that a long enumeration takes no quadratic time.
    pub fn union_of(sets: &[Self]) -> Self {
        match sets {
            [] => Self::empty(),
            [only] => only.clone(),
            _ => Self::union_of(&sets[..sets.len() / 2]).union(&Self::union_of(&sets[sets.len() / 2..])),
        }
    }

    /// Likewise.
    pub fn intersection_of(sets: &[&Self]) -> Self {
        match sets {
            [] => Self::all(),
            [only] => (*only).clone(),
            [first, second] => first.intersection(second),
            _ => {
                let (some, others) = sets.split_at(sets.len() / 2);
                Self::intersection_of(some).intersection(&Self::intersection_of(others))
            }
        }
    }

    pub fn difference(&self, other: &Self) -> Self {
        self.combine(other, |a, b| a && !b)
    }

    /// Within the whole data domain.
    pub fn complement(&self) -> Self {
        Self::all().difference(self)
    }

    pub fn is_empty(&self) -> bool {
        self.cuts.is_empty() && self.texts.is_none()
    }

    /// How many cuts lie at or before one: an odd number exactly where the set goes on from there.
    fn rank(&self, cut: &Cut) -> usize {
        self.cuts.partition_point(|other| other <= cut)
    }

    /// Of a lane without an order, this means that its cuts take in all but finitely many of the lane's values.
    pub(super) fn has_start_of(&self, lane: Lane) -> bool {
        self.rank(&Cut::start(lane)) % 2 == 1
    }

    pub fn is_subset(&self, other: &Self) -> bool {
        if self.either_has_texts(other) {
            return self.as_single().map_or_else(|| self.difference(other).is_empty(), |value| other.contains(&value));
        }
        self.stretches().all(|(from, to)| {
            let rank = other.rank(from);
            rank % 2 == 1 && *to <= other.cuts[rank]
        })
    }

    pub fn overlaps(&self, other: &Self) -> bool {
        if self.either_has_texts(other) {
            return !self.intersection(other).is_empty();
        }
        self.stretches().any(|(from, to)| {
            let rank = other.rank(from);
            rank % 2 == 1 || other.cuts.get(rank).is_some_and(|next| next < to)
        })
    }

    pub fn contains(&self, value: &Value) -> bool {
        (self.rank(&value.0) % 2 == 1) != self.texts.as_ref().is_some_and(|texts| texts.contains(value))
    }

    pub(super) fn stretches(&self) -> impl ExactSizeIterator<Item = (&Cut, &Cut)> {
        self.cuts.chunks_exact(2).map(|pair| (&pair[0], &pair[1]))
    }

    /// Its stretches in one lane, each cut off at the lane's ends.
    pub(super) fn stretches_in(&self, lane: Lane) -> impl Iterator<Item = (Cut, Cut)> {
        let (start, end) = (Cut::start(lane), Cut::start(lane.next()));
        let pairs = self.cuts[self.rank(&start) & !1..].chunks_exact(2).take_while(move |pair| pair[0].lane <= lane);
        pairs.map(move |pair| ((&pair[0]).max(&start).clone(), (&pair[1]).min(&end).clone()))
    }

    /// Its member, where it has exactly one.
    pub fn as_single(&self) -> Option<Value> {
        let ([from, to], None) = (&self.cuts[..], &self.texts) else { return None };
        only_value(from, to)
    }

    pub fn is_finite(&self) -> bool {
        let is_finite = |(from, to): (&Cut, &Cut)| match (from.lane == to.lane, from.lane.is_discrete()) {
            (true, true) => from.key != Key::Start || from.lane.ordinals().is_some(),
            (true, false) => from.key == to.key || first_value(from).is_some_and(|first| first.0.key == to.key),
            (false, _) => {
                let mut lanes = Lane::ALL[from.lane as usize..].iter().take_while(|&&lane| Cut::start(lane) < *to);
                lanes.all(|lane| lane.ordinals().is_some())
            }
        };
        self.stretches().all(is_finite) && self.texts.as_ref().is_none_or(|texts| texts.is_finite())
    }

    /// Its numbers as intervals of reals and single points. The set must be a union of those.
    pub fn intervals(&self) -> Vec<[Option<Bound>; 2]> {
        let (mut intervals, mut isolated) = (Vec::new(), self.intersection(&Self::numbers()));
        let mut spans = Vec::new();
        for (from, to) in self.stretches_in(Lane::Irrational) {
            let mut span = Self::numbers();
            let mut interval = bounds(&from, &to);
            for (upper, end) in [false, true].into_iter().zip(&mut interval) {
                let Some(end) = end else { continue };
                end.open = !self.contains(&end.at.clone().into());
                span = span.intersection(&Self::ray(Order::new(upper, end.open), &end.at));
            }
            spans.push(span);
            intervals.push(interval);
        }
        isolated = isolated.difference(&Self::union_of(&spans));
        for (from, to) in isolated.stretches() {
            // Consecutive integers make one stretch.
            let mut next = first_value(from);
            while let Some(value) = next {
                let point = value.as_number().map(|at| Bound { at: at.clone(), open: false });
                intervals.push([point.clone(), point]);
                let [_, after] = value.cuts();
                next = (after < *to).then(|| first_value(&after)).flatten();
            }
        }
        intervals
    }

    /// The narrowest interval that holds its numbers, of which it must have some. An absent bound is infinite.
    pub fn hull(&self) -> [Option<Bound>; 2] {
        let mut hull: Option<[Option<Bound>; 2]> = None;
        for &lane in &Lane::ALL[..=Lane::Irrational as usize] {
            for (from, to) in self.stretches_in(lane) {
                let [low, high] = bounds(&from, &to);
                hull = Some(match hull {
                    None => [low, high],
                    Some([lowest, highest]) => {
                        [wider(lowest, low, Ordering::Less), wider(highest, high, Ordering::Greater)]
                    }
                });
            }
        }
        hull.unwrap_or_default()
    }
}

fn wider(a: Option<Bound>, b: Option<Bound>, outwards: Ordering) -> Option<Bound> {
    let (a, b) = (a?, b?);
    Some(if a.at.cmp(&b.at) == outwards || a.at == b.at && b.open { a } else { b })
}

/// The keys between which a stretch of one ordered lane lies.
pub(super) fn bounds(from: &Cut, to: &Cut) -> [Option<Bound>; 2] {
    let lane = from.lane;
    if lane.is_discrete() {
        let (first, last) = lane.ordinals().unzip();
        let low = from.number().cloned().or(first.map(Rational::from));
        let high = to.number().map(|next| next - &Rational::ONE).or(last.map(Rational::from));
        return [low, high].map(|at| at.map(|at| Bound { at, open: false }));
    }
    let low = from.number().map(|at| Bound { at: at.clone(), open: *from >= Cut::at(lane, at, true) });
    let high = to.number().map(|at| Bound { at: at.clone(), open: to.step == 0 });
    let (first, end) = lane.span().unzip();
    [low.or(first.map(|at| Bound { at, open: false })), high.or(end.map(|at| Bound { at, open: true }))]
}

/// The value that begins a stretch, unless its values have no first.
pub(super) fn first_value(from: &Cut) -> Option<Value> {
    match (&from.key, from.lane.ordinals()) {
        (Key::Start, Some((first, _))) => Some(Value::keyed(from.lane, first.into())),
        (Key::Start, None) => from.lane.span().map(|(first, _)| Value::near(from.lane, first, 0)),
        (Key::Number(at), _) => {
            (*from < Cut::at(from.lane, at, true)).then(|| Value::near(from.lane, at.clone(), from.step))
        }
        (Key::Text(_), _) => (from.step == 0).then(|| Value(from.clone())),
    }
}

pub(super) fn only_value(from: &Cut, to: &Cut) -> Option<Value> {
    first_value(from).filter(|value| value.cuts()[1] == *to)
}
