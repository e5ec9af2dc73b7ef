//! Values for the individuals of a counter-model, chosen so that no key makes two of them one.

use crate::saturation::{Saturation, Segment};
use elver_datatypes::data::{Condition, Restriction};
use elver_datatypes::values::{Value, ValueSet};
use elver_model::Term;
use elver_support::hash::Set;

/// A data property, and a value of it.
type Pair = (Term, Value);

pub struct KeyValues {
    /// The data properties of all keys.
    properties: Set<Term>,
    /// The values of those that some individual must have, or has been given.
    taken: Set<Pair>,
    /// How many variants of values have been made.
    variants: usize,
}

fn having(property: Term, values: ValueSet) -> Restriction {
    Restriction { universal: false, properties: vec![property], condition: Condition::Set(values) }
}

impl KeyValues {
    /// For individuals with these subsumers.
    pub fn new(saturation: &Saturation, individuals: impl Iterator<Item = Segment>) -> Self {
        let properties = saturation.index.keys.iter().flat_map(|key| &key.data_properties).copied().collect();
        let mut new = Self { properties, taken: Set::default(), variants: 0 };
        if !new.properties.is_empty() {
            new.taken = individuals.flat_map(|set| new.fixed(saturation, set)).collect();
        }
        new
    }

    /// What these values are for the properties of keys.
    fn keyed(&self, saturation: &Saturation, values: &[Pair]) -> Vec<Pair> {
        let above = |(property, value): &Pair| {
            let supers = saturation.index.data.supers(*property).into_iter();
            supers.filter(|it| self.properties.contains(it)).map(|it| (it, value.clone())).collect::<Vec<_>>()
        };
        values.iter().flat_map(above).collect()
    }

    /// The values of keys about which an individual has no choice.
    fn fixed(&self, saturation: &Saturation, set: Segment) -> Vec<Pair> {
        let mut fixed = Vec::new();
        for slot in saturation.slots_of(set) {
            let keyed = slot.properties.iter().filter(|it| self.properties.contains(*it));
            fixed.extend(keyed.filter_map(|&property| Some((property, slot.values.as_single()?))));
        }
        fixed
    }

    /// All the values of an individual: for the keys, unlike those of the others wherever it has the choice.
    pub fn choose(&mut self, saturation: &mut Saturation, set: Segment) -> Option<Vec<Pair>> {
        let plain = saturation.witness_values(set, &[])?;
        if self.properties.is_empty() {
            return Some(plain);
        }
        let fixed = self.fixed(saturation, set);
        let shared = self.shared(saturation, &plain, &fixed);
        let better = if shared.is_empty() { None } else { self.unlike_others(saturation, set, &shared, &fixed) };
        let values = better.unwrap_or(plain);
        self.taken.extend(self.keyed(saturation, &values));
        Some(values)
    }

    fn shared(&self, saturation: &Saturation, values: &[Pair], fixed: &[Pair]) -> Vec<Pair> {
        let mut keyed = self.keyed(saturation, values);
        keyed.retain(|pair| self.taken.contains(pair) && !fixed.contains(pair));
        keyed
    }

    /// To avoid all that is taken costs as much as there is of it, so a new variant of each shared value is tried first.
    fn unlike_others(
        &mut self,
        saturation: &mut Saturation,
        set: Segment,
        shared: &[Pair],
        fixed: &[Pair],
    ) -> Option<Vec<Pair>> {
        let all_but_a_variant = |pair: &Pair| {
            let own = fixed.iter().filter(|own| own.0 == pair.0).map(|own| own.1.clone());
            let allowed: Vec<ValueSet> = own.chain(self.new_variant(pair)).map(ValueSet::single).collect();
            having(pair.0, ValueSet::union_of(&allowed).complement())
        };
        let avoided: Vec<Restriction> = shared.iter().map(all_but_a_variant).collect();
        let varied = saturation.witness_values(set, &avoided);
        varied.filter(|values| self.shared(saturation, values, fixed).is_empty()).or_else(|| {
            let others = self.taken.iter().filter(|pair| !fixed.contains(pair));
            let avoided = others.map(|(property, value)| having(*property, ValueSet::single(value.clone())));
            saturation.witness_values(set, &avoided.collect::<Vec<_>>())
        })
    }

    fn new_variant(&mut self, (property, value): &Pair) -> Option<Value> {
        loop {
            self.variants += 1;
            let variant = (*property, value.variant(self.variants)?);
            if !self.taken.contains(&variant) {
                return Some(variant.1);
            }
        }
    }
}
