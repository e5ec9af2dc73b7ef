//! Counting data values.
//!
//! The sets that the claims name cut the data domain into *regions*, within which values differ only in being different.
//! A *cell* is one value of a region, with the properties that have it. The search gives each minimum its cells.

use elver_datatypes::data::{Condition, Restriction, Solution, Theory};
use elver_datatypes::values::{Budget, Exhausted, Value, ValueSet};
use elver_model::Term;

/// At least `count` values, or tuples of values, meet an existential restriction. Of tuples, the count is one.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Minimum {
    pub count: u32,
    pub restriction: Restriction,
}

/// What the axioms say of data properties.
pub(super) struct Properties<'a> {
    pub theory: &'a Theory,
    pub disjoint: &'a [Vec<Term>],
}

/// So many values of a property in a set: as a minimum, or as a maximum.
struct Bound {
    count: usize,
    property: Term,
    set: ValueSet,
}

struct Region {
    /// The members that cells have taken or given back, and the rest.
    members: Vec<Value>,
    rest: ValueSet,
    taken: usize,
}

struct Cell {
    region: usize,
    value: Value,
    properties: Vec<Term>,
}

struct Search<'a> {
    data: &'a Properties<'a>,
    maxima: Vec<Bound>,
    regions: Vec<Region>,
    cells: Vec<Cell>,
    /// For each maximum, how many cells it counts.
    counts: Vec<usize>,
}

/// The minima and the maxima, functional properties among the latter. Comparisons are left out.
fn bounds(data: &Properties, claims: &[(&Minimum, bool)]) -> [Vec<Bound>; 2] {
    let (mut minima, mut maxima, mut functional) = (Vec::new(), Vec::new(), Vec::new());
    for (Minimum { count, restriction }, holds) in claims {
        let (count, property) = (*count as usize, restriction.properties[0]);
        functional.extend(restriction.properties.iter().flat_map(|&it| data.theory.functional_supers(it)));
        match &restriction.condition {
            Condition::Set(set) if *holds => {
                minima.push(Bound { count, property, set: set.intersection(data.theory.range(property)) });
            }
            Condition::Set(set) => maxima.push(Bound { count: count - 1, property, set: set.clone() }),
            Condition::Relation(_) => {}
        }
    }
    functional.sort_unstable();
    functional.dedup();
    maxima.extend(functional.into_iter().map(|property| Bound { count: 1, property, set: ValueSet::all() }));
    [minima, maxima]
}

fn is_shared(data: &Properties, properties: &[Term]) -> bool {
    let has = |general: &&Term| properties.iter().any(|&own| data.theory.is_under(own, **general));
    data.disjoint.iter().any(|set| set.iter().filter(has).nth(1).is_some())
}

/// Whether these values keep to all the claims but the comparisons.
pub(super) fn fit(data: &Properties, claims: &[(&Minimum, bool)], values: &[(Term, Value)]) -> bool {
    let count = |bound: &Bound| {
        let counted = values
            .iter()
            .filter(|(own, value)| data.theory.is_under(*own, bound.property) && bound.set.contains(value));
        counted.map(|it| &it.1).collect::<std::collections::BTreeSet<_>>().len()
    };
    let holders = |value: &Value| values.iter().filter(|it| it.1 == *value).map(|it| it.0).collect::<Vec<_>>();
    let [minima, maxima] = bounds(data, claims);
    minima.iter().all(|bound| count(bound) >= bound.count)
        && maxima.iter().all(|bound| count(bound) <= bound.count)
        && !values.iter().any(|(_, value)| is_shared(data, &holders(value)))
}

pub(super) fn solve(data: &Properties, claims: &[(&Minimum, bool)], budget: &mut u64) -> Solution {
    let ([minima, maxima], mut left) = (bounds(data, claims), Budget(*budget));
    let mut search = Search { data, counts: vec![0; maxima.len()], maxima, regions: Vec::new(), cells: Vec::new() };
    let found = search.cut(&minima, &mut left).and_then(|()| {
        // Each alone first, where failing takes no search.
        for minimum in &minima {
            let is_within =
                |it: &&Bound| data.theory.is_under(minimum.property, it.property) && minimum.set.is_subset(&it.set);
            if search.maxima.iter().filter(is_within).any(|maximum| maximum.count < minimum.count) {
                return Ok(false);
            }
        }
        search.fill(&minima, &mut left)
    });
    *budget = left.0;
    match found {
        Ok(true) => {
            let pairs = |cell: &Cell| cell.properties.iter().map(|&own| (own, cell.value.clone())).collect::<Vec<_>>();
            Solution::Found(search.cells.iter().flat_map(pairs).collect())
        }
        Ok(false) => Solution::Impossible,
        Err(Exhausted) => Solution::GaveUp,
    }
}

impl Search<'_> {
    fn cut(&mut self, minima: &[Bound], budget: &mut Budget) -> Result<(), Exhausted> {
        let mut parts = vec![ValueSet::union_of(&minima.iter().map(|it| it.set.clone()).collect::<Vec<_>>())];
        for Bound { set, .. } in minima.iter().chain(&self.maxima) {
            budget.spend(parts.len())?;
            parts = parts.iter().flat_map(|part| [part.intersection(set), part.difference(set)]).collect();
            parts.retain(|part| !part.is_empty());
        }
        for rest in parts {
            let mut region = Region { members: Vec::new(), rest, taken: 0 };
            region.next_member();
            self.regions.push(region);
        }
        Ok(())
    }

    /// The maxima that would count a cell only because it gains this property.
    fn gains(&self, value: &Value, held: &[Term], property: Term) -> Vec<usize> {
        let is_under = |own: Term, at: usize| self.data.theory.is_under(own, self.maxima[at].property);
        let gains = |&at: &usize| is_under(property, at) && !held.iter().any(|&own| is_under(own, at));
        (0..self.maxima.len()).filter(gains).filter(|&at| self.maxima[at].set.contains(value)).collect()
    }

    /// Gives a minimum one more cell: for an option below the number of cells that one, else a new one of a region.
    fn take(&mut self, minimum: &Bound, option: usize, known: usize) -> Option<usize> {
        let (region, value, held) = match self.cells.get(option).filter(|_| option < known) {
            Some(cell) => (cell.region, cell.value.clone(), cell.properties.clone()),
            None => (option - known, self.regions[option - known].next_member()?, Vec::new()),
        };
        let gains = self.gains(&value, &held, minimum.property);
        let properties = [held, vec![minimum.property]].concat();
        let is_full = |&at: &usize| self.counts[at] == self.maxima[at].count;
        if !minimum.set.contains(&value) || gains.iter().any(is_full) || is_shared(self.data, &properties) {
            return None;
        }
        gains.into_iter().for_each(|at| self.counts[at] += 1);
        if option < known {
            self.cells[option].properties = properties;
            return Some(option);
        }
        self.regions[region].taken += 1;
        self.cells.push(Cell { region, value, properties });
        Some(self.cells.len() - 1)
    }

    fn give_back(&mut self, at: usize) {
        let property = self.cells[at].properties.pop();
        let cell = &self.cells[at];
        let gains = property.map(|property| self.gains(&cell.value, &cell.properties, property));
        gains.into_iter().flatten().for_each(|at| self.counts[at] -= 1);
        if let Some(cell) = self.cells.pop_if(|last| last.properties.is_empty()) {
            self.regions[cell.region].taken -= 1;
        }
    }

    /// A minimum takes its cells in the order of their options, so that no set of them is tried twice.
    fn fill(&mut self, minima: &[Bound], budget: &mut Budget) -> Result<bool, Exhausted> {
        /// One cell of one minimum. `known` cells existed when that minimum began.
        #[derive(Clone, Copy)]
        struct Slot {
            minimum: usize,
            nth: usize,
            known: usize,
            option: usize,
        }
        let (mut filled, mut slot) = (Vec::<(Slot, usize)>::new(), Slot { minimum: 0, nth: 0, known: 0, option: 0 });
        while let Some(minimum) = minima.get(slot.minimum) {
            budget.spend(1 + self.maxima.len())?;
            if slot.option == slot.known + self.regions.len() {
                let Some((last, cell)) = filled.pop() else { return Ok(false) };
                self.give_back(cell);
                slot = Slot { option: last.option + 1, ..last };
            } else if let Some(cell) = self.take(minimum, slot.option, slot.known) {
                filled.push((slot, cell));
                slot = match slot.nth + 1 == minimum.count {
                    true => Slot { minimum: slot.minimum + 1, nth: 0, known: self.cells.len(), option: 0 },
                    false if slot.option < slot.known => Slot { nth: slot.nth + 1, option: slot.option + 1, ..slot },
                    false => Slot { nth: slot.nth + 1, ..slot },
                };
            } else {
                slot.option += 1;
            }
        }
        Ok(true)
    }
}

impl Region {
    /// A member that no cell has.
    fn next_member(&mut self) -> Option<Value> {
        if self.taken == self.members.len() {
            let member = self.rest.witness()?;
            self.rest = self.rest.difference(&ValueSet::single(member.clone()));
            self.members.push(member);
        }
        Some(self.members[self.taken].clone())
    }
}
