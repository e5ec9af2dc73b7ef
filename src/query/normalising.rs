//! The rows of all concepts in one pass, parents first. Each concept gets what `snomed::normal_form` gives it, which
//! gathers from all ancestors anew and is tested against this.
//!
//! Of groups that cover each other, the one that stays is a concept's own, or else that of the ancestor that was named
//! last. So a concept hands all of those down, and each child chooses for itself.

use super::covering::{Coverer, Steps};
use super::graph::Graph;
use super::rows::Rows;
use super::sifting::{FEW, MAX_COMPARISONS};
use crate::classified::Question;
use crate::snomed::{Expressions, Form};
use elver_model::{Construct, Term};
use elver_support::Lists;
use elver_support::diagnostic::{Diagnostic, Error};
use elver_support::hash::Map;

/// A hierarchy of depth n may have n² rows.
const MAX_GROUPS: usize = 30_000_000;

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
    expressions: Expressions,
    /// By group, and false between calls.
    is_unsettled: Vec<bool>,
}

fn keep<T>(items: &mut Vec<T>, stays: Vec<bool>) {
    let mut stays = stays.into_iter();
    items.retain(|_| stays.next() == Some(true));
}

/// By inclusion, or else by chains alone. Of attributes that cover each other, the first stays.
fn drop_covered_attributes(coverer: &mut Coverer, all: &mut Vec<u32>, steps: Option<Steps>) {
    if all.len() > 1 {
        let stays = coverer.sift(all.len(), &|at| &all[at..=at], steps, &mut |coverer, one, other| match steps {
            Some(steps) => coverer.covers_by_chain(all[one], all[other], steps),
            None => coverer.covers(all[one], all[other]),
        });
        keep(all, stays);
    }
}

impl Normalizer<'_, '_> {
    /// The groups that a class states, or that an expression is made of.
    fn own_groups(&mut self, class: Term) -> Vec<u32> {
        let ontology = &self.coverer.question.ontology;
        let mut form = Form::of(ontology, class);
        self.expressions.add_own(ontology, class, &mut form);
        let number = |group: crate::snomed::Group| {
            let mut key: Vec<u32> = group.attributes.iter().map(|&it| self.coverer.attribute(it)).collect();
            key.push(group.numbered.into());
            *self.numbers.entry(key).or_insert_with_key(|key| {
                let mut attributes = key[..key.len() - 1].to_vec();
                drop_covered_attributes(&mut self.coverer, &mut attributes, None);
                self.groups.push(attributes);
                self.numbered.push(group.numbered);
                self.is_unsettled.push(false);
                self.numbered.len() as u32 - 1
            })
        };
        form.groups.into_iter().map(number).collect()
    }

    /// Whether each candidate stays, as no other covers it strictly. `has_ties` is set where two cover each other.
    fn uncovered(&mut self, candidates: &[(Inherited, u64)], has_ties: &mut bool) -> Vec<bool> {
        let attributes = |at: usize| self.groups.get(candidates[at].0.group);
        let covers = |coverer: &mut Coverer, one, other| coverer.covers_all(attributes(one), attributes(other), None);
        let are_compared = |one: usize, other: usize| candidates[one].1 & candidates[other].1 != 0;
        // Of any two that are not compared yet, one at least is not the first parent's.
        let is_fresh = |at: usize| candidates[at].1 & 1 == 0;
        let (all, coverer) = (0..candidates.len(), &mut self.coverer);
        let fresh = all.clone().filter(|&at| is_fresh(at));
        if fresh.clone().count() > FEW {
            return coverer.sift(all.len(), &attributes, None, &mut |coverer, one, other| {
                !are_compared(one, other) && covers(coverer, one, other) && {
                    let is_tie = covers(coverer, other, one);
                    *has_ties |= is_tie;
                    !is_tie
                }
            });
        }
        let mut stays = vec![true; all.len()];
        for one in fresh {
            for other in all.clone() {
                if !are_compared(one, other) && (other > one || !is_fresh(other)) && stays[one] && stays[other] {
                    match (covers(coverer, one, other), covers(coverer, other, one)) {
                        (true, true) => *has_ties = true,
                        (covers, is_covered) => (stays[one], stays[other]) = (!is_covered, !covers),
                    }
                }
            }
        }
        stays
    }

    /// `classes` are the node's own class, and for a leader then those equivalent to it. The others inherit from that.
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
            let stays = self.uncovered(&candidates, &mut has_ties);
            keep(&mut candidates, stays);
        }
        self.inherited.push(candidates.iter().map(|it| it.0));
        let all = candidates.iter().map(|it| it.0.group);
        all.clone().for_each(|group| self.is_unsettled[group as usize] = true);
        let mut settled = own;
        settled.extend(all);
        settled.retain(|&group| std::mem::take(&mut self.is_unsettled[group as usize]));
        if has_ties {
            let attributes = |at: usize| self.groups.get(settled[at]);
            let stays = self.coverer.sift(settled.len(), &attributes, None, &mut |coverer, one, other| {
                coverer.covers_all(attributes(one), attributes(other), None)
            });
            keep(&mut settled, stays);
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
        let (mut rows, mut places, mut kept) = (Rows::default(), vec![None; groups.count()], Vec::<u32>::new());
        elver_support::strides::for_each_index(settled.count(), |node| {
            kept.clear();
            kept.extend(settled.get(node as u32));
            if kept.iter().any(|&group| has_chain[group as usize]) {
                let attributes = |at: usize| groups.get(kept[at]);
                let stays = coverer.sift(kept.len(), &attributes, Some(&steps), &mut |coverer, one, other| {
                    has_chain[kept[one] as usize]
                        && coverer.covers_all(attributes(one), attributes(other), Some(&steps))
                });
                keep(&mut kept, stays);
            }
            for &group in &kept {
                rows.groups_of.items.push(*places[group as usize].get_or_insert_with(|| {
                    let mut attributes = groups.get(group).to_vec();
                    if has_chain[group as usize] {
                        drop_covered_attributes(coverer, &mut attributes, Some(&steps));
                    }
                    rows.groups.push(attributes.iter().filter_map(|&it| coverer.attributes[it as usize].row));
                    rows.numbered.push(numbered[group as usize]);
                    rows.numbered.len() as u32 - 1
                }));
            }
            rows.groups_of.end_list();
        });
        (self.coverer.comparisons <= MAX_COMPARISONS).then_some(Rows {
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
    let (groups, numbered, numbers, inherited, has_ties, settled, expressions, is_unsettled) = Default::default();
    let coverer = Coverer::new(question, graph);
    let mut all =
        Normalizer { coverer, groups, numbered, numbers, inherited, has_ties, settled, expressions, is_unsettled };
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
            let leader = graph.leader(node as u32);
            if leader == node as u32 {
                classes.extend(members.iter().filter(|&&member| Some(member) != class));
                all.inherit(&classes, if members.is_empty() { &[] } else { graph.parents.get(leader) });
            } else {
                all.inherit(&classes, &[leader]);
            }
        } else if let Some(&expression) = all.coverer.expressions.get(node - graph.count()) {
            let parents = all.coverer.parents.get((node - graph.count()) as u32).to_vec();
            all.inherit(&[expression], &parents);
        } else {
            break;
        }
        if all.inherited.items.len() > MAX_GROUPS || all.coverer.comparisons > MAX_COMPARISONS {
            return Err(too_large());
        }
    }
    (all.inherited, all.numbers) = Default::default();
    all.finish().ok_or_else(too_large)
}
