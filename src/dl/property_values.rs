//! The values that an individual has for a property, read off the model of all the individuals.
//!
//! What that model lacks does not follow, and what it has without a choice does.

use crate::solver::{Answer, Solver};
use crate::tableau::Outcome;
use crate::tableau::graph::NodeId;
use crate::tableau::reasons::Reason;
use elver_datatypes::values::Value;
use elver_model::{Construct, Term, Terms};

impl Solver {
    /// The node of an individual, where it is that without a choice, and the model can show the property.
    fn node_showing(&mut self, terms: &Terms, individual: Term, property: Term) -> Option<NodeId> {
        (self.consistency() == Answer::Yes && !property.is_built_in() && self.fits(terms, &[property])).then_some(())?;
        let home = self.model.graph.home(*self.names.concepts.get(&individual)?)?;
        let (node, why) = self.model.survivor(home);
        (why == Reason::NONE).then_some(node)
    }

    /// The named individuals that an object property may lead to, each with whether it must. A marker is sent along the
    /// property, which so finds those at the end of a chain too.
    pub fn linked_individuals(&mut self, terms: &Terms, individual: Term, property: Term) -> Option<Vec<(Term, bool)>> {
        let (node, role) = (self.node_showing(terms, individual, property)?, *self.names.roles.get(&property)?);
        let (marker, mark) = (*self.marker.get_or_insert_with(|| self.shared.rules.atom()), self.model.mark());
        let outcome = self.metered(|Self { shared, model, .. }| {
            let sender = shared.rules.concepts.all(role, marker);
            let start = model.add(shared, node, sender, Reason::NONE);
            model.search(shared, start)
        });
        let mut linked = Vec::new();
        for (root, _) in self.model.grown_roots(mark).into_iter().filter(|(root, other)| root == other) {
            let Some(why) = self.model.graph[root].has(marker) else { continue };
            for fact in self.model.graph[root].label.iter().filter(|fact| self.shared.rules.is_nominal(fact.concept)) {
                let name = self.names.individual_named(fact.concept);
                linked.extend(name.map(|name| (name, why == Reason::NONE && fact.reason == Reason::NONE)));
            }
        }
        self.model.roll_back(mark);
        linked.retain(|&(name, _)| terms.construct(name) == Construct::NamedIndividual);
        (outcome == Outcome::Model).then_some(linked)
    }

    /// The values of a data property. `None` where the model has any that it need not have.
    pub fn given_values(&mut self, terms: &Terms, individual: Term, property: Term) -> Option<Vec<Value>> {
        let node = self.node_showing(terms, individual, property)?;
        let (data, mut given, mut vague) = (&self.shared.rules.data, Vec::new(), Vec::new());
        for ((minimum, holds), fact) in
            self.model.claims(&self.shared, node).into_iter().zip(&self.model.graph[node].values)
        {
            match data.value_of(minimum, property).filter(|_| holds) {
                Some(Some(value)) => (fact.reason == Reason::NONE).then(|| given.push((minimum, value)))?,
                Some(None) => vague.push(minimum),
                None => {}
            }
        }
        let are_met = vague.into_iter().all(|vague| given.iter().any(|&(given, _)| data.implies(given, vague)));
        are_met.then(|| given.into_iter().map(|(_, value)| value).collect())
    }
}
