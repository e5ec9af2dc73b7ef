//! `HasKey`: named individuals of a class that share a named value for each of some properties are one.

use crate::index::{Concept, Definition, Role, flag};
use crate::saturation::Saturation;
use crate::saturation::context::Message;
use crate::saturation::values::Slot;
use elver_datatypes::values::Value;
use elver_model::Term;
use elver_support::hash::{Map, Set};

/// For one property of a key, the values that each candidate is known to have, as numbers.
type Column = Vec<Vec<u32>>;

impl Saturation {
    /// The key that may make individuals equal in ways that the rules do not find.
    pub fn doubtful_key(&self) -> Option<elver_model::AxiomId> {
        self.members.doubtful_key.map(|key| self.index.keys[key].axiom)
    }

    /// ```text
    /// {a} ⊑ K   {b} ⊑ K   a and b share a named value of each Pᵢ
    /// ──────────────────────────────────────────────────────────  where P₁ … Pₙ are a key of K
    ///                        {b} ⊑ {a}
    /// ```
    /// Tells whether it made any individuals equal. Under a hypothesis, `gains` are all that it has added to what had a
    /// member before, and the keys that none of those bears on are passed over.
    pub(crate) fn apply_keys(&mut self, gains: Option<&[Concept]>) -> bool {
        let mut news = false;
        for key in 0..self.index.keys.len() {
            if gains.is_some_and(|gains| !gains.iter().any(|&gain| self.bears_on_key(gain, key))) {
                continue;
            }
            let class = self.index.keys[key].class;
            // Individuals with one set are the same already, and the first stands for them all.
            let mut sets = Set::default();
            let mut is_first = |set| !self.store.is_large(set) || sets.insert(self.store.trimmed(set));
            let is_candidate = |&it: &Concept| {
                let set = self.subsumers(it);
                self.index.is_named_individual(it) && is_first(set) && self.store.contains(set, class)
            };
            let candidates: Vec<Concept> = self.index.individuals.iter().copied().filter(is_candidate).collect();
            if candidates.len() < 2 {
                continue;
            }
            let mut columns = Vec::new();
            for role in self.index.keys[key].roles.clone() {
                let numbers =
                    |&candidate: &Concept| self.named_successors(candidate, role).iter().map(|it| it.0).collect();
                columns.push(candidates.iter().map(numbers).collect());
            }
            for property in self.index.keys[key].data_properties.clone() {
                columns.push(self.value_column(key, &candidates, property));
            }
            let mut groups = vec![(0, (0..candidates.len() as u32).collect::<Vec<u32>>())];
            while let Some((depth, group)) = groups.pop() {
                let first = candidates[group[0] as usize];
                let others = group[1..].iter().map(|&row| candidates[row as usize]);
                if others.clone().all(|other| self.nominals(self.subsumers(other)).any(|same| same == first)) {
                    continue;
                }
                if let Some(column) = columns.get(depth) {
                    groups.extend(split(&group, column).map(|group| (depth + 1, group)));
                    continue;
                }
                for other in others {
                    self.members.merges.push((other, first));
                    self.send(other, Message::Derive(first));
                }
                self.settle();
                news = true;
            }
        }
        news
    }

    /// Whether a new subsumer can give a key a candidate, a value or a successor, or a name to a successor.
    fn bears_on_key(&self, concept: Concept, key: usize) -> bool {
        let (key, roles) = (&self.index.keys[key], &self.index.roles);
        let is_keyed = |role| key.roles.iter().any(|&it| roles.is_composite(it) || roles.is_sub(role, it));
        concept == key.class
            || self.index.has(concept, flag::LOCAL)
            || self.index.atom(concept).is_some()
            || matches!(self.index.definition(concept), Definition::Link { role, .. } if is_keyed(role))
    }

    /// Whether one of an individual's alternatives gives no key a new candidate or a new data value.
    pub(crate) fn has_same_key_values(&self, individual: Concept, alternative: Concept) -> bool {
        let (before, after) = (self.subsumers(individual), self.subsumers(alternative));
        self.index.keys.iter().filter(|key| self.store.contains(after, key.class)).all(|key| {
            let is_keyed = |slot: &Slot| key.data_properties.iter().any(|it| slot.properties.contains(it));
            let known = self.slots_of(before);
            let is_known = |slot: Slot| {
                let has_properties = |other: &Slot| slot.properties.iter().all(|it| other.properties.contains(it));
                known.iter().any(|other| other.values.is_subset(&slot.values) && has_properties(other))
            };
            self.store.contains(before, key.class) && self.slots_of(after).into_iter().filter(is_keyed).all(is_known)
        })
    }

    pub(crate) fn named_successors(&mut self, concept: Concept, role: Role) -> Vec<Concept> {
        let targets = self.successors(concept, role);
        let nominals = targets.iter().flat_map(|&target| self.nominals(self.subsumers(target)));
        nominals.filter(|&it| self.index.is_named_individual(it)).collect()
    }

    /// A value that is not known can be chosen unlike all others, so long as infinitely many are harmless.
    fn value_column(&mut self, key: usize, candidates: &[Concept], property: Term) -> Column {
        let mut numbers = Map::<Value, u32>::default();
        let mut doubtful = self.index.data.is_tangled(property);
        let mut column = Vec::new();
        for &candidate in candidates {
            let set = self.subsumers(candidate);
            self.load(set);
            let (mut known, mut vague) = (Vec::new(), Vec::new());
            for slot in self.slots_of(set).into_iter().filter(|slot| slot.properties.contains(&property)) {
                match slot.values.as_single() {
                    Some(value) => known.push(value),
                    None => vague.push(slot),
                }
            }
            for slot in vague
                .iter()
                .filter(|slot| !known.iter().any(|value| slot.values.contains(value) && slot.properties.len() == 1))
            {
                let mut harmful = self.overlapping(&slot.properties, &slot.values);
                harmful.retain(|&atom| !self.is_derived(atom));
                doubtful |= self.index.data.uncovered(&slot.values, &harmful).is_finite();
            }
            let mut number = |value| {
                let next = numbers.len() as u32;
                *numbers.entry(value).or_insert(next)
            };
            column.push(known.into_iter().map(&mut number).collect());
        }
        if doubtful {
            self.members.doubtful_key = Some(key);
        }
        column
    }
}

/// The rows that share each value, where there are two or more.
fn split(rows: &[u32], column: &Column) -> impl Iterator<Item = Vec<u32>> + use<> {
    let mut pairs: Vec<u64> = Vec::new();
    for &row in rows {
        pairs.extend(column[row as usize].iter().map(|&value| u64::from(value) << 32 | u64::from(row)));
    }
    pairs.sort_unstable();
    pairs.dedup();
    let groups = pairs.chunk_by(|a, b| a >> 32 == b >> 32).filter(|group| group.len() > 1);
    let mut groups: Vec<Vec<u32>> = groups.map(|group| group.iter().map(|&pair| pair as u32).collect()).collect();
    groups.dedup();
    groups.into_iter()
}
