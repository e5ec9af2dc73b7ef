//! The values that an individual has for a property, read off the model of all the individuals.
//!
//! What that model lacks does not follow, and what it has without a choice does. Each gives `None` where it has anything else.

use crate::solver::{Answer, Solver};
use crate::tableau::graph::NodeId;
use crate::tableau::reasons::Reason;
use elver_datatypes::values::Value;
use elver_model::{Construct, Term, Terms};

impl Solver {
    /// The node of an individual, where it is that without a choice, and its edges and values show the property.
    fn node_showing(&mut self, terms: &Terms, individual: Term, property: Term) -> Option<NodeId> {
        (self.consistency() == Answer::Yes && !property.is_built_in() && self.fits(terms, &[property])).then_some(())?;
        let home = self.model.graph.home(*self.names.concepts.get(&individual)?)?;
        let (node, why) = self.model.survivor(home);
        (why == Reason::NONE).then_some(node)
    }

    /// The named individuals that an object property leads to.
    pub fn linked_individuals(&mut self, terms: &Terms, individual: Term, property: Term) -> Option<Vec<Term>> {
        let node = self.node_showing(terms, individual, property)?;
        let (rules, graph, mut linked) = (&self.shared.rules, &self.model.graph, Vec::new());
        let role = *self.names.roles.get(&property).filter(|&&role| rules.roles.is_simple(role))?;
        for edge in graph.edges(node).filter(|edge| rules.roles.is_sub(edge.role, role)) {
            for fact in graph[edge.to].label.iter().filter(|fact| rules.is_nominal(fact.concept)) {
                (edge.reason == Reason::NONE && fact.reason == Reason::NONE).then_some(())?;
                linked.extend(self.names.individual_named(fact.concept));
            }
        }
        linked.retain(|&it| terms.construct(it) == Construct::NamedIndividual);
        Some(linked)
    }

    /// The values of a data property.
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
