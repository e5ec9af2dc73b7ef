//! A question that the model's choices are in the way of need not build all the individuals anew.
//!
//! An *island* is a part of the model that nothing ties to the rest. A model of some islands that names no individual of
//! another makes a model together with those others as they stand. Rules and keys would see across, so with them there are none.

use crate::compile::Link;
use crate::concepts::Concept;
use crate::tableau::graph::{Fate, Graph, NodeId, Status};
use crate::tableau::{Shared, Step, Tableau};
use elver_support::Groups;
use elver_support::hash::{Map, Set};

/// Islands are built alone while they have at most one in this many of the individuals.
const SHARE: usize = if cfg!(feature = "testing") { 1 } else { 8 };

/// What is asserted of some individuals, beyond what their nominals imply.
#[derive(Default)]
struct Assertions {
    individuals: Vec<Concept>,
    links: Vec<Link>,
    /// Each place in a set of different individuals: the set's number, and the nominal.
    different: Vec<(usize, Concept)>,
}

/// The islands that a search has come upon so far.
#[derive(Default)]
pub struct Reached {
    numbers: Set<usize>,
    assertions: Assertions,
}

impl Reached {
    /// Whether they are still few, among so many individuals in all.
    pub fn are_few(&self, individuals: usize) -> bool {
        self.assertions.individuals.len() * SHARE <= individuals
    }

    pub fn populate(&mut self, tableau: &mut Tableau, shared: &mut Shared) -> Step {
        let Assertions { individuals, links, different } = &mut self.assertions;
        different.sort_unstable();
        let sets = different.chunk_by(|a, b| a.0 == b.0).map(|set| set.iter().map(|it| it.1).collect());
        tableau.populate(shared, individuals, &Vec::from_iter(sets), links)
    }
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

    /// Sorts the assertions of the model by island, unless that has been done.
    pub fn list(&mut self, individuals: impl Iterator<Item = Concept>, links: &[Link], shared: &Shared) {
        let Self { numbers, assertions } = self;
        if !assertions.is_empty() {
            return;
        }
        individuals.for_each(|it| assertions.entry(numbers[&it]).or_default().individuals.push(it));
        links.iter().for_each(|&link| assertions.entry(numbers[&link.0]).or_default().links.push(link));
        for (set, members) in shared.program.different.iter().enumerate() {
            members.iter().for_each(|&it| assertions.entry(numbers[&it]).or_default().different.push((set, it)));
        }
    }

    /// Adds the islands of which the graph names an individual, and tells whether any was new.
    pub fn reach(&self, reached: &mut Reached, graph: &Graph, shared: &Shared) -> bool {
        let Reached { numbers, assertions: all } = reached;
        let before = all.individuals.len();
        let met = nominals(graph, shared).into_iter().filter_map(|it| self.numbers.get(&it.0));
        for island in met.filter(|&&it| numbers.insert(it)).filter_map(|it| self.assertions.get(it)) {
            all.individuals.extend(&island.individuals);
            all.links.extend(&island.links);
            all.different.extend(&island.different);
        }
        all.individuals.len() > before
    }
}
