//! A directed graph of classes with its cycles folded, and who is near whom in it.
//!
//! Classes that lead to each other share a *component*. A component may also be a mere junction, with no class.

use elver_model::{Term, TermMap};
use elver_support::hash::Set;

type Links = Vec<Vec<u32>>;

pub struct Graph {
    component_of: TermMap,
    members: Vec<Vec<Term>>,
    /// Downwards, then upwards.
    links: [Links; 2],
}

/// The graph in which some properties lead upwards.
pub struct Steps {
    pub via: Vec<Term>,
    pub graph: Graph,
    /// Whether no link can be missing.
    pub complete: bool,
}

fn reversed(links: &Links) -> Links {
    let mut reversed = vec![Vec::new(); links.len()];
    for (from, targets) in (0..).zip(links) {
        targets.iter().for_each(|&to| reversed[to as usize].push(from));
    }
    reversed
}

/// For each node, the one that leads its strongly connected component, by Kosaraju's two searches.
fn leaders(links: &Links) -> Vec<u32> {
    let (mut seen, mut finished) = (vec![false; links.len()], Vec::new());
    let mut todo: Vec<(u32, bool)> = (0..links.len() as u32).map(|node| (node, false)).collect();
    while let Some((node, is_done)) = todo.pop() {
        if is_done {
            finished.push(node);
        } else if !std::mem::replace(&mut seen[node as usize], true) {
            todo.push((node, true));
            todo.extend(links[node as usize].iter().map(|&next| (next, false)));
        }
    }
    let (back, mut leaders, mut todo) = (reversed(links), vec![u32::MAX; links.len()], Vec::new());
    for &leader in finished.iter().rev() {
        todo.push(leader);
        while let Some(node) = todo.pop() {
            if leaders[node as usize] == u32::MAX {
                leaders[node as usize] = leader;
                todo.extend(&back[node as usize]);
            }
        }
    }
    leaders
}

impl Graph {
    /// `above` has each node's upward links, and `classes` each class with its node.
    pub fn new(above: &Links, classes: &[(Term, u32)]) -> Self {
        let (leaders, mut up) = (leaders(above), vec![Vec::new(); above.len()]);
        for (targets, &from) in above.iter().zip(&leaders) {
            up[from as usize].extend(targets.iter().map(|&to| leaders[to as usize]).filter(|&to| to != from));
        }
        let (mut component_of, mut members) = (TermMap::default(), vec![Vec::new(); above.len()]);
        for &(class, node) in classes {
            component_of.insert(class, leaders[node as usize]);
            members[leaders[node as usize] as usize].push(class);
        }
        Self { component_of, members, links: [reversed(&up), up] }
    }

    /// The components one or more links away from these. The search goes on from those that `passes` allows.
    fn beyond(&self, from: &[u32], upwards: bool, passes: &dyn Fn(u32) -> bool) -> Set<u32> {
        let links = &self.links[usize::from(upwards)];
        let (mut found, mut todo) = (Set::default(), from.to_vec());
        while let Some(component) = todo.pop() {
            todo.extend(links[component as usize].iter().filter(|&&next| found.insert(next) && passes(next)));
        }
        found
    }

    /// The classes that `class` leads to, or only the nearest. Either list has all of its own component.
    /// A class that the graph lacks lies below all others.
    pub fn around(&self, class: Term, upwards: bool, nearest: bool) -> Vec<Term> {
        let is_junction = |component: u32| self.members[component as usize].is_empty();
        let own = self.component_of.get(class);
        let mut found: Vec<u32> = match own {
            Some(own) => self.beyond(&[own], upwards, &|next| !nearest || is_junction(next)).into_iter().collect(),
            None => (0..self.members.len() as u32).filter(|_| upwards).collect(),
        };
        found.retain(|&component| !is_junction(component));
        if nearest && found.len() > 1 {
            let further = self.beyond(&found, upwards, &|_| true);
            found.retain(|component| !further.contains(component));
        }
        found.into_iter().chain(own).flat_map(|component| &self.members[component as usize]).copied().collect()
    }
}
