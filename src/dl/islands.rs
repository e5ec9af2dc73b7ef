//! A question that the model's choices are in the way of need not build all the individuals anew.
//!
//! An *island* is a part of the model that nothing ties to the rest. A model of some islands that names no individual of
//! another makes a model together with those others as they stand. Rules and keys would see across, so with them there are none.

use crate::concepts::Concept;
use crate::solver::{Label, Link, Solver};
use crate::tableau::graph::{Fate, Graph, NodeId, Status};
use crate::tableau::{Outcome, Shared, Tableau};
use elver_support::Groups;
use elver_support::hash::{Map, Set};

/// Islands are built alone while they have at most one in this many of the individuals.
const SHARE: usize = if cfg!(feature = "testing") { 1 } else { 8 };
/// So many searches are made, each with the islands that those before it have come upon.
const MOST_ROUNDS: usize = 4;

/// What is asserted of some individuals, beyond what their nominals imply.
#[derive(Default)]
struct Assertions {
    individuals: Vec<Concept>,
    links: Vec<Link>,
    /// Each place in a set of different individuals: the set's number, and the nominal.
    different: Vec<(usize, Concept)>,
}

pub struct Islands {
    /// For each nominal of the model.
    numbers: Map<Concept, usize>,
    /// Made when they are first needed.
    assertions: Map<usize, Assertions>,
}

fn nominals(graph: &Graph, shared: &Shared) -> Vec<(Concept, NodeId)> {
    let roots = (0..graph.len()).map(NodeId).filter(|&node| graph[node].is_alive() && graph[node].parent.is_none());
    let facts = roots.flat_map(|node| graph[node].label.iter().map(move |fact| (fact.concept, node)));
    facts.filter(|&(concept, _)| shared.rules.is_nominal(concept)).collect()
}

impl Islands {
    /// The graph must just have been found to stand for a model, since a later search leaves its own statuses behind.
    pub fn new(graph: &Graph, shared: &Shared) -> Option<Self> {
        (shared.program.rules.is_empty() && shared.program.named.len() >= SHARE).then_some(())?;
        let mut groups = Groups::new(graph.len() as usize);
        for id in (0..graph.len()).map(NodeId) {
            let node = &graph[id];
            let survivor = if let Fate::Merged(into, _) = node.fate { Some(into) } else { None };
            let blocker = if let Status::Like(other) = node.status { Some(other) } else { None };
            for other in node.edges.iter().map(|edge| edge.to).chain(survivor).chain(blocker) {
                groups.join(id.0 as usize, other.0 as usize);
            }
        }
        let numbers = nominals(graph, shared).into_iter().map(|(it, node)| (it, groups.find(node.0 as usize)));
        Some(Self { numbers: numbers.collect(), assertions: Map::default() })
    }

    fn list_assertions(&mut self, solver: &Solver) {
        let Self { numbers, assertions } = self;
        for &(_, nominal) in &solver.names.individuals {
            assertions.entry(numbers[&nominal]).or_default().individuals.push(nominal);
        }
        for &link in &solver.links {
            assertions.entry(numbers[&link.0]).or_default().links.push(link);
        }
        for (set, members) in solver.shared.program.different.iter().enumerate() {
            members.iter().for_each(|&it| assertions.entry(numbers[&it]).or_default().different.push((set, it)));
        }
    }
}

impl Solver {
    /// A search beside just the islands that it comes upon. `None` where those are too many.
    pub(crate) fn attempt_on_islands(&mut self, concepts: &[Concept]) -> Option<(Outcome, Label)> {
        let mut islands = self.islands.take()?;
        if islands.assertions.is_empty() {
            islands.list_assertions(self);
        }
        let found = self.attempt_in_rounds(&islands, concepts);
        self.islands = Some(islands);
        found
    }

    fn attempt_in_rounds(&mut self, islands: &Islands, concepts: &[Concept]) -> Option<(Outcome, Label)> {
        let (mut taken, mut near) = (Set::default(), Assertions::default());
        for _ in 0..MOST_ROUNDS {
            near.different.sort_unstable();
            let sets = near.different.chunk_by(|a, b| a.0 == b.0);
            let different: Vec<Vec<Concept>> = sets.map(|set| set.iter().map(|it| it.1).collect()).collect();
            let mut tableau = Tableau::default();
            let start = tableau.populate(&mut self.shared, &near.individuals, &different, &near.links);
            let (outcome, label) = self.search_with_root(&mut tableau, start, concepts);
            if !matches!(outcome, Outcome::Model | Outcome::Doubtful) {
                return Some((outcome, label));
            }
            let met = nominals(&tableau.graph, &self.shared).into_iter().filter_map(|it| islands.numbers.get(&it.0));
            let new: Vec<&Assertions> =
                met.filter(|&&it| taken.insert(it)).filter_map(|it| islands.assertions.get(it)).collect();
            if new.is_empty() {
                return Some((outcome, label));
            }
            for Assertions { individuals, links, different } in new {
                ((near.individuals.len() + individuals.len()) * SHARE <= self.names.individuals.len()).then_some(())?;
                near.individuals.extend(individuals);
                near.links.extend(links);
                near.different.extend(different);
            }
        }
        None
    }
}
