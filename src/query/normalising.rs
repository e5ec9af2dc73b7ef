//! The rows of all concepts in one pass, parents first. Each concept gets what `snomed::normal_form` gives it, which
//! gathers from all ancestors anew and is tested against this.
//!
//! Of groups that cover each other, the one that stays is a concept's own, or else that of the ancestor that was named
//! last. So a concept hands all of those down, and each child chooses for itself.

use super::covering::Coverer;
use super::graph::Graph;
use super::rows::Rows;
use crate::classified::Question;
use crate::snomed::{Form, add_own};
use elver_model::{Construct, Term};
use elver_support::Lists;
use elver_support::diagnostic::{Diagnostic, Error};
use elver_support::hash::Map;

/// A hierarchy of depth n may have n² rows, and a concept with n attributes needs n² comparisons.
const MAX_GROUPS: usize = 30_000_000;
const MAX_COMPARISONS: u64 = 1_000_000_000;

#[derive(Clone, Copy)]
struct Inherited {
    group: u32,
    /// The class that states it.
    source: Term,
}

struct Normalizer<'a, 'b> {
    coverer: Coverer<'a, 'b>,
    /// Of attributes, none of which covers another by inclusion.
    groups: Lists<u32>,
    numbered: Vec<bool>,
    /// By the attributes as they were stated, and then whether the group is numbered.
    numbers: Map<Vec<u32>, u32>,
    /// By node: the groups that no other covers strictly, by their sources from the last.
    inherited: Lists<Inherited>,
    /// By node: whether some of those may cover each other.
    has_ties: Vec<bool>,
    /// By node: its groups, reduced by inclusion alone.
    settled: Lists<u32>,
    comparisons: u64,
}

/// Of items that cover each other, the first stays.
fn drop_covered(items: &mut Vec<u32>, covers: &mut dyn FnMut(u32, u32) -> bool) {
    const GONE: u32 = u32::MAX;
    for coverer in 0..items.len() {
        for other in 0..items.len() {
            if other != coverer
                && items[coverer] != GONE
                && items[other] != GONE
                && covers(items[coverer], items[other])
            {
                items[other] = GONE;
            }
        }
    }
    items.retain(|&item| item != GONE);
}

impl Normalizer<'_, '_> {
    /// The groups that a class states, or that an expression is made of.
    fn own_groups(&mut self, class: Term) -> Vec<u32> {
        let ontology = &self.coverer.question.ontology;
        let mut form = Form::of(ontology, class);
        add_own(ontology, class, &mut form);
        let number = |group: crate::snomed::Group| {
            let mut key: Vec<u32> = group.attributes.iter().map(|&it| self.coverer.attribute(it)).collect();
            key.push(group.numbered.into());
            *self.numbers.entry(key).or_insert_with_key(|key| {
                let mut attributes = key[..key.len() - 1].to_vec();
                drop_covered(&mut attributes, &mut |a, b| self.coverer.covers(a, b));
                self.groups.push(attributes);
                self.numbered.push(group.numbered);
                self.numbered.len() as u32 - 1
            })
        };
        form.groups.into_iter().map(number).collect()
    }

    fn covers(&mut self, coverer: u32, covered: u32) -> bool {
        let (own, wanted) = (self.groups.get(coverer), self.groups.get(covered));
        wanted.iter().all(|&b| own.iter().any(|&a| self.coverer.covers(a, b)))
    }

    /// `classes` are the node's own class, and then those equivalent to it.
    #[inline(never)]
    fn inherit(&mut self, classes: &[Term], parents: &[u32]) {
        // Each with a bit for each parent that has it. Two that one parent has have been compared already.
        let (mut candidates, mut own, mut has_ties) = (Vec::<(Inherited, u64)>::new(), Vec::new(), false);
        for (at, &source) in classes.iter().enumerate() {
            let groups = self.own_groups(source);
            candidates.extend(groups.iter().map(|&group| (Inherited { group, source }, 0)));
            own.extend(groups.into_iter().filter(|_| at == 0));
        }
        let is_plain = candidates.is_empty() && parents.len() < 2;
        for (at, &parent) in (0..).zip(parents) {
            candidates.extend(self.inherited.get(parent).iter().map(|&it| (it, 1u64.checked_shl(at).unwrap_or(0))));
            has_ties |= self.has_ties[parent as usize];
        }
        if !is_plain {
            candidates = merged(&candidates);
            self.comparisons += (candidates.len() * candidates.iter().filter(|it| it.1 & 1 == 0).count()) as u64;
            let mut stays = vec![self.comparisons <= MAX_COMPARISONS; candidates.len()];
            // Of any two that are not compared yet, one at least is not the first parent's.
            for (at, &(one, owners)) in candidates.iter().enumerate().filter(|(_, it)| it.1 & 1 == 0) {
                for (other_at, &(other, other_owners)) in candidates.iter().enumerate() {
                    let is_due = owners & other_owners == 0 && (other_at > at || other_owners & 1 == 1);
                    if is_due && stays[at] && stays[other_at] {
                        match (self.covers(one.group, other.group), self.covers(other.group, one.group)) {
                            (true, true) => has_ties = true,
                            (covers, is_covered) => (stays[at], stays[other_at]) = (!is_covered, !covers),
                        }
                    }
                }
            }
            let mut stays = stays.into_iter();
            candidates.retain(|_| stays.next() == Some(true));
        }
        self.inherited.push(candidates.iter().map(|it| it.0));
        let all = candidates.iter().map(|it| it.0.group);
        own.retain(|&group| self.comparisons <= MAX_COMPARISONS && all.clone().any(|it| it == group));
        let mut settled = Vec::with_capacity(candidates.len());
        own.iter().for_each(|group| settled.extend((!settled.contains(group)).then_some(*group)));
        settled.extend(all.filter(|group| !own.contains(group)));
        if has_ties {
            self.comparisons += (settled.len() as u64).pow(2);
            drop_covered(&mut settled, &mut |a, b| self.covers(a, b));
        }
        self.has_ties.push(has_ties && settled.len() < candidates.len());
        self.settled.push(settled);
    }

    /// Takes out what chains cover, and makes the rows.
    fn finish(mut self) -> Option<Rows> {
        let Self { coverer, groups, settled, numbered, .. } = &mut self;
        let steps = |node: u32, visit: &mut dyn FnMut(u32)| {
            settled.get(node).iter().flat_map(|&group| groups.get(group)).for_each(|&attribute| visit(attribute));
        };
        let has_chain: Vec<bool> =
            (0..groups.count() as u32).map(|it| groups.get(it).iter().any(|&a| coverer.starts_chain(a))).collect();
        // By group: its number among the rows, once a node has it.
        let (mut rows, mut places, mut kept, mut comparisons) =
            (Rows::default(), vec![None; groups.count()], Vec::new(), 0);
        elver_support::strides::for_each_index(settled.count(), |node| {
            kept.clear();
            kept.extend(settled.get(node as u32));
            if kept.iter().any(|&group| has_chain[group as usize]) {
                comparisons += (kept.len() as u64).pow(2);
                kept.truncate(if comparisons > MAX_COMPARISONS { 0 } else { kept.len() });
                drop_covered(&mut kept, &mut |one, other| {
                    let mut covers = |a, b| coverer.covers(a, b) || coverer.covers_by_chain(a, b, &steps);
                    has_chain[one as usize]
                        && groups.get(other).iter().all(|&b| groups.get(one).iter().any(|&a| covers(a, b)))
                });
            }
            for &group in &kept {
                rows.groups_of.items.push(*places[group as usize].get_or_insert_with(|| {
                    let mut attributes = groups.get(group).to_vec();
                    drop_covered(&mut attributes, &mut |a, b| coverer.covers_by_chain(a, b, &steps));
                    rows.groups.push(attributes.iter().filter_map(|&it| coverer.attributes[it as usize].row));
                    rows.numbered.push(numbered[group as usize]);
                    rows.numbered.len() as u32 - 1
                }));
            }
            rows.groups_of.end_list();
        });
        (comparisons <= MAX_COMPARISONS).then_some(Rows {
            parents: self.coverer.parents,
            has_gaps: self.coverer.has_gaps,
            ..rows
        })
    }
}

/// Each group once, under the last of its sources and with all its owners; and sorted by source, from the last.
fn merged(candidates: &[(Inherited, u64)]) -> Vec<(Inherited, u64)> {
    let mut order: Vec<u64> = (0..).zip(candidates).map(|(at, it)| u64::from(it.0.group) << 32 | at).collect();
    order.sort_unstable();
    let (mut owners, candidate) = (vec![0; candidates.len()], |key: u64| candidates[key as u32 as usize]);
    let by_source = |&key: &u64| u64::from(!(candidate(key).0.source.index() as u32)) << 32 | key & 0xFFFF_FFFF;
    let best = order.chunk_by(|a, b| a >> 32 == b >> 32).map(|same| {
        let best = same.iter().map(by_source).min().unwrap_or_default();
        owners[best as u32 as usize] = same.iter().fold(0, |all, &key| all | candidate(key).1);
        best
    });
    let mut best: Vec<u64> = best.collect();
    best.sort_unstable();
    best.into_iter().map(|key| (candidate(key).0, owners[key as u32 as usize])).collect()
}

pub fn normalise(question: &mut Question, graph: &Graph) -> Result<Rows, Error> {
    let (taxonomy, terms) = (question.taxonomy(), &question.classified.ontology.terms);
    let (groups, numbered, numbers, inherited, has_ties, settled, comparisons) = Default::default();
    let coverer = Coverer::new(question, graph);
    let mut all = Normalizer { coverer, groups, numbered, numbers, inherited, has_ties, settled, comparisons };
    let too_large = || {
        let error = Diagnostic::error("too-large", "the normal forms of all concepts are too many to search");
        error.help("ask for `descendants` of a class expression, such as `A and r some B`").into()
    };
    let mut classes = Vec::new();
    for node in 0.. {
        classes.clear();
        if let Some(&iri) = graph.iris.get(node) {
            let class = terms.find_entity(Construct::Class, iri);
            let members = class.and_then(|class| taxonomy.node_of(class)).map_or(&[][..], |it| taxonomy.members(it));
            classes.extend(class.filter(|_| !members.is_empty()));
            classes.extend(members.iter().filter(|&&member| Some(member) != class));
            all.inherit(&classes, if members.is_empty() { &[] } else { graph.parents.get(node as u32) });
        } else if let Some(&expression) = all.coverer.expressions.get(node - graph.count()) {
            let parents = all.coverer.parents.get((node - graph.count()) as u32).to_vec();
            all.inherit(&[expression], &parents);
        } else {
            break;
        }
        if all.inherited.items.len() > MAX_GROUPS || all.comparisons > MAX_COMPARISONS {
            return Err(too_large());
        }
    }
    (all.inherited, all.numbers) = Default::default();
    all.finish().ok_or_else(too_large)
}
