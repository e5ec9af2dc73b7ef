//! The values of keys that are not stated. A key is a rule, and rules see only those that are.

use super::graph::NodeId;
use super::reasons::Reason;
use super::state::{Shared, Step, Tableau};
use crate::concepts::{Concept, Expression};
use crate::data::Claim;
use elver_datatypes::data::Solution;
use elver_datatypes::values::{Value, ValueSet};
use elver_model::Term;
use elver_support::hash::{Map, Set};

pub(super) fn has_value(shared: &mut Shared, property: Term, value: Value) -> Concept {
    let minimum = shared.rules.data.at_least(1, property, ValueSet::single(value));
    shared.rules.concepts.intern(Expression::Data(minimum))
}

fn set_of<'a>(values: impl IntoIterator<Item = &'a Value>) -> ValueSet {
    ValueSet::union_of(&values.into_iter().cloned().map(ValueSet::single).collect::<Vec<_>>())
}

/// Values for the claims, with none of `avoided` for the property. Only those of the property are given.
fn solve(shared: &mut Shared, claims: &[Claim], property: Term, avoided: ValueSet) -> Solution {
    let data = &mut shared.rules.data;
    let claims = [claims, &[(data.at_least(1, property, avoided), false)]].concat();
    let mut solution = data.solve(&claims, &mut shared.budget);
    if let Solution::Found(found) = &mut solution {
        found.retain(|it| data.theory.is_under(it.0, property));
    }
    solution
}

impl Tableau {
    /// Claims that keep a node to the values of keys that were found to be its own.
    #[inline(never)]
    pub fn key_claims(&self, shared: &mut Shared, node: NodeId) -> Vec<Claim> {
        let own = self.key_values.iter().filter_map(|(&property, nodes)| Some((property, nodes.get(&node)?)));
        own.map(|(property, values)| (shared.rules.data.at_least(1, property, set_of(values).complement()), false))
            .collect()
    }

    /// The values that a node is said to have for a property, with `None` for one that is left open.
    #[inline(never)]
    fn said_values(&self, shared: &Shared, node: NodeId, property: Term) -> Vec<Option<Value>> {
        let claims = self.claims(shared, node).into_iter();
        claims.filter(|it| it.1).filter_map(|it| shared.rules.data.value_of(it.0, property)).collect()
    }

    /// Where an individual cannot help having a value of a key that another has, has it say which.
    pub(super) fn reveal(&mut self, shared: &mut Shared, property: Term) -> Step {
        let named = self.named_nodes(shared)?;
        self.key_values.insert(property, Map::default());
        let mut taken: Set<Value> =
            named.iter().flat_map(|it| self.said_values(shared, it.0, property)).flatten().collect();
        // The value that was chosen first, and how many variants of it have been tried.
        let (mut first, mut variants) = (None::<Value>, 0);
        for (node, _) in named {
            let (claims, own) = (self.claims(shared, node), self.said_values(shared, node, property));
            if !own.contains(&None) {
                continue;
            }
            let own: Vec<Value> = own.into_iter().flatten().collect();
            // To avoid all that is taken costs as much as there is of it, so its own and one that is free come first.
            let next_variant = || {
                variants += 1;
                first.as_ref()?.variant(variants)
            };
            let free = std::iter::from_fn(next_variant).find(|it| !taken.contains(it));
            let quick = solve(shared, &claims, property, set_of(own.iter().chain(&free)).complement());
            let others = || taken.iter().filter(|it| !own.contains(it));
            let solution = Some(quick).filter(|it| matches!(it, Solution::Found(_))).unwrap_or_else(|| {
                shared.budget -= 10 * taken.len() as i64;
                solve(shared, &claims, property, set_of(others()))
            });
            match solution {
                Solution::Found(found) => {
                    first = first.or_else(|| found.iter().map(|it| &it.1).find(|it| !own.contains(it)).cloned());
                    let values: Vec<Value> = found.into_iter().map(|it| it.1).collect();
                    taken.extend(values.iter().cloned());
                    self.key_values.entry(property).or_default().insert(node, values);
                }
                Solution::GaveUp => self.is_doubtful = true,
                Solution::Impossible => {
                    let options: Vec<Concept> =
                        others().map(|value| has_value(shared, property, value.clone())).collect();
                    let reason =
                        self.graph[node].values.iter().fold(Reason::NONE, |all, it| self.reasons.union(all, it.reason));
                    let union = shared.rules.concepts.or(options);
                    return self.add(shared, node, union, reason);
                }
            }
        }
        Ok(())
    }
}
