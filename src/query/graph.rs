//! The concepts that a constraint ranges over, and their direct links.
//!
//! A concept is a *node*: a number that is greater than those of its parents, so that one sweep through a set closes it
//! upwards or downwards. Node 0 is owl:Thing, which is in no result. The numbers follow from the ontology's terms and its
//! hierarchy alone, so a snapshot can store rows by them.
//!
//! Of classes that are equivalent, only the first, their *leader*, is listed as a parent and has children.

use crate::classified::{Question, sorted};
use crate::snomed::{Expressions, parent_properties};
use elver_io::snomed::NAMESPACE;
use elver_model::terminology::{ConceptId, UNPUBLISHED};
use elver_model::vocabulary::is_vocabulary;
use elver_model::{Construct, Ontology, Term, TermMap};
use elver_support::hash::Map;
use elver_support::{Bits, Lists, strides};
use std::sync::OnceLock;

/// In place of a node, for what is no concept.
pub const NO_NODE: u32 = u32::MAX;

/// What the concept filters read.
#[derive(Clone, Copy)]
pub struct Facts {
    /// The module's `Iri`, where the concept has a row.
    pub module: Option<Term>,
    pub effective_time: u32,
    pub active: bool,
    pub defined: bool,
}

pub struct Graph {
    /// By node.
    pub iris: Vec<Term>,
    nodes: TermMap,
    pub parents: Lists<u32>,
    pub children: Lists<u32>,
    /// The sets of two or more equivalent classes, each with its leader first.
    pub equals: Vec<Vec<u32>>,
    /// For the nodes of those, the place of their set.
    sets: Map<u32, usize>,
    /// In a part of an ontology: the nodes that may have children outside it.
    pub pruned: Bits,
    facts: OnceLock<Vec<Facts>>,
    /// The nodes in the order of their IRIs, and each node's place in that.
    by_iri: OnceLock<(Vec<u32>, Vec<u32>)>,
    /// For each reference set: the nodes of its components, and then of each column.
    columns: Vec<Vec<OnceLock<Vec<u32>>>>,
}

/// The entity that gives an `Iri` its place: a class if it is one.
pub fn main_entity(ontology: &Ontology, iri: Term) -> Option<Term> {
    use Construct::*;
    let is_attribute = |kind| kind != AnnotationProperty || ontology.terminology.concept(iri).is_some();
    let kinds = [Class, ObjectProperty, DataProperty, AnnotationProperty].into_iter();
    let entities = kinds.filter_map(|kind| ontology.terms.find_entity(kind, iri).filter(|_| is_attribute(kind)));
    entities.into_iter().find(|&entity| ontology.has(entity))
}

/// Parents first, and otherwise depth first, which keeps most of a concept's descendants side by side.
fn in_order(parents: &Lists<u32>) -> Vec<u32> {
    let (count, children) = (parents.count(), parents.inverted(parents.count()));
    let mut waiting: Vec<u32> = parents.ends.windows(2).map(|ends| ends[1] - ends[0]).collect();
    let mut ready: Vec<u32> = (0..count as u32).rev().filter(|&node| waiting[node as usize] == 0).collect();
    let mut order = Vec::with_capacity(count);
    strides::for_each_index(count, |_| {
        let node = ready.pop().expect("no circle runs among direct parents");
        order.push(node);
        for &child in children.get(node).iter().rev() {
            waiting[child as usize] -= 1;
            ready.extend((waiting[child as usize] == 0).then_some(child));
        }
    });
    order
}

impl Graph {
    pub fn new(question: &mut Question) -> Self {
        let (taxonomy, classified) = (question.taxonomy(), question.classified);
        let (ontology, terms) = (&*classified.ontology, &classified.ontology.terms);
        let mut rows = Bits::new(terms.count());
        ontology.terminology.concepts.iter().for_each(|concept| rows.insert(concept.iri.index() as u32));
        let (mut concepts, mut nodes) = (Vec::new(), TermMap::default());
        strides::for_each_index(ontology.settled().0, |index| {
            let iri = terms.at(index);
            if terms.construct(iri) == Construct::Iri {
                let entity = main_entity(ontology, iri);
                let is_own = |entity| entity == Term::THING || !is_vocabulary(terms.text(iri));
                if rows.contains(index as u32) || entity.is_some_and(is_own) {
                    nodes.insert(iri, concepts.len() as u32);
                    concepts.push((iri, entity));
                }
            }
        });

        let node_of = |entity: &Term| nodes.get(terms.iri_of(*entity));
        // An obsolete class with nothing above it stands outside the hierarchy, and so leads only where all do.
        let is_apart = |class: Term, node: u32| {
            taxonomy.parents(node) == [0]
                && taxonomy.members(0).len() == 1
                && classified.lookups.is_obsolete(ontology, class)
        };
        let (mut leaders, mut equals) = (Vec::with_capacity(taxonomy.len()), Vec::new());
        strides::for_each_index(taxonomy.len(), |node| match taxonomy.members(node as u32) {
            [only] => leaders.push(node_of(only)),
            members => {
                let ranked = members.iter().filter_map(|class| Some((is_apart(*class, node as u32), node_of(class)?)));
                let mut ranked: Vec<(bool, u32)> = ranked.collect();
                ranked.sort_unstable();
                leaders.push(ranked.first().map(|it| it.1));
                equals.extend((ranked.len() > 1).then(|| ranked.iter().map(|it| it.1).collect::<Vec<u32>>()));
            }
        });

        let (mut parents, mut above) = (Lists::default(), Vec::new());
        strides::for_each(&concepts, |(_, entity)| {
            above.clear();
            match entity.map(|entity| (entity, taxonomy.node_of(entity))) {
                Some((class, Some(node))) if !is_apart(class, node) => {
                    above.extend(taxonomy.parents(node).iter().filter_map(|&parent| leaders[parent as usize]));
                }
                Some((property, None)) if terms.construct(property) != Construct::Class => {
                    let is_alike = |parent: &&Term| terms.construct(**parent) == terms.construct(property);
                    above.extend(parent_properties(ontology, property).iter().filter(is_alike).filter_map(node_of));
                }
                _ => {}
            }
            above.sort_unstable();
            above.dedup();
            parents.push(above.iter().copied());
        });

        let (order, mut places) = (in_order(&parents), vec![0; concepts.len()]);
        strides::for_each_index(order.len(), |place| places[order[place] as usize] = place as u32);
        let mut renumbered = Lists::default();
        strides::for_each(&order, |old| renumbered.push(parents.get(old).iter().map(|&it| places[it as usize])));
        nodes.map(|old| places[old as usize]);
        equals.iter_mut().flatten().for_each(|node| *node = places[*node as usize]);
        let mut pruned = Bits::new(order.len());
        match &ontology.scope {
            Some(scope) if scope.is_edited => pruned = Bits::full(order.len()),
            Some(scope) => scope.pruned.iter().filter_map(|&iri| nodes.get(iri)).for_each(|node| pruned.insert(node)),
            None => {}
        }
        let cells = |count| (0..=count).map(|_| OnceLock::new()).collect();
        Self {
            iris: strides::filter_map(&order, |old| Some(concepts[old as usize].0)),
            children: renumbered.inverted(order.len()),
            parents: renumbered,
            nodes,
            sets: equals.iter().enumerate().flat_map(|(at, all)| all.iter().map(move |&node| (node, at))).collect(),
            equals,
            pruned,
            facts: OnceLock::new(),
            by_iri: OnceLock::new(),
            columns: ontology.terminology.refsets.iter().map(|refset| cells(refset.columns.len())).collect(),
        }
    }

    #[inline]
    pub fn count(&self) -> usize {
        self.iris.len()
    }

    #[inline]
    pub fn node(&self, iri: Term) -> Option<u32> {
        self.nodes.get(iri)
    }

    /// A node and those equivalent to it, with their leader first.
    pub fn equals_of<'a>(&'a self, node: &'a u32) -> &'a [u32] {
        self.sets.get(node).map_or(std::slice::from_ref(node), |&at| &self.equals[at])
    }

    #[inline]
    pub fn leader(&self, node: u32) -> u32 {
        if self.equals.is_empty() { node } else { self.equals_of(&node)[0] }
    }

    /// The leaders of these nodes, in order and each once.
    pub fn leaders(&self, mut nodes: Vec<u32>) -> Vec<u32> {
        nodes.iter_mut().for_each(|node| *node = self.leader(*node));
        nodes.sort_unstable();
        nodes.dedup();
        nodes
    }

    /// Adds to a set the nodes that are equivalent to one of `among`.
    pub fn add_equals(&self, among: &Bits, set: &mut Bits) {
        for equals in self.equals.iter().filter(|all| all.iter().any(|&node| among.contains(node))) {
            equals.iter().for_each(|&node| set.insert(node));
        }
    }

    /// Of a SNOMED CT identifier.
    pub fn node_of_code(&self, ontology: &Ontology, code: &str) -> Option<u32> {
        self.node(ontology.terms.find_iri(&[NAMESPACE, code].concat())?)
    }

    pub fn node_of_id(&self, ontology: &Ontology, ConceptId(id): ConceptId) -> Option<u32> {
        self.node_of_code(ontology, &id.to_string())
    }

    /// By node.
    pub fn facts(&self, question: &Question) -> &[Facts] {
        let (ontology, lookups) = (&*question.classified.ontology, &question.classified.lookups);
        self.facts.get_or_init(|| {
            let unknown = Facts { module: None, effective_time: UNPUBLISHED, active: true, defined: false };
            let mut facts = vec![unknown; self.count()];
            strides::for_each(&ontology.terminology.concepts, |row| {
                let (module, effective_time) = (Some(row.module), row.effective_time);
                if let Some(node) = self.node(row.iri) {
                    facts[node as usize] = Facts { module, effective_time, active: row.active, defined: row.defined };
                }
            });
            let mut expressions = Expressions::default();
            for (facts, &iri) in facts.iter_mut().zip(&self.iris).filter(|(facts, _)| facts.module.is_none()) {
                facts.active = !lookups.retired(ontology).is_deprecated(ontology, iri);
                facts.defined =
                    main_entity(ontology, iri).is_some_and(|entity| expressions.is_defined(ontology, entity));
            }
            facts
        })
    }

    /// For each member of a reference set, the node that it has in this column, or as its component.
    pub fn column(&self, ontology: &Ontology, table: usize, column: Option<usize>) -> &[u32] {
        self.columns[table][column.map_or(0, |column| column + 1)].get_or_init(|| {
            let (refset, mut nodes) = (&ontology.terminology.refsets[table], Vec::new());
            strides::for_each_index(refset.members.len(), |at| {
                let node = match column {
                    Some(column) => self.node_of_code(ontology, refset.cell(at, column)),
                    None => self.node_of_id(ontology, ConceptId(refset.members[at].component)),
                };
                nodes.push(node.unwrap_or(NO_NODE));
            });
            nodes
        })
    }

    /// A stretch of a set's `Iri`s, in their order.
    pub fn page(&self, ontology: &Ontology, members: &Bits, offset: usize, limit: usize) -> Vec<Term> {
        // A few are sorted sooner than all are.
        if self.by_iri.get().is_none() && members.count() < self.count() / 32 {
            let iris = sorted(&ontology.terms, members.iter().map(|node| self.iris[node as usize]).collect());
            return iris.into_iter().skip(offset).take(limit).collect();
        }
        let (order, places) = self.by_iri.get_or_init(|| {
            let order = strides::filter_map(&sorted(&ontology.terms, self.iris.clone()), |iri| self.node(iri));
            let mut places = vec![0; self.count()];
            strides::for_each_index(order.len(), |place| places[order[place] as usize] = place as u32);
            (order, places)
        });
        let mut placed = Bits::new(self.count());
        members.iter().for_each(|node| placed.insert(places[node as usize]));
        placed.iter().skip(offset).take(limit).map(|place| self.iris[order[place as usize] as usize]).collect()
    }
}
