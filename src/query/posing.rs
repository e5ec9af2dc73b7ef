//! Nodes for the class expressions that a question asks about.

use super::evaluator::Evaluator;
use super::rows::Row;
use crate::classified::Relation;
use crate::snomed::inferred_groups;
use elver_model::{Construct, Term};
use elver_support::hash::Map;

/// The expressions that have been given a node, in order, each with how many attributes deep it is to be described.
#[derive(Default)]
struct Posed {
    all: Vec<(Term, usize)>,
    nodes: Map<Term, Vec<u32>>,
    has_gaps: bool,
}

impl Evaluator<'_, '_> {
    fn neighbours(&mut self, class: Term, relation: Relation, posed: &mut Posed) -> Vec<u32> {
        let listed = self.question.related(class, relation);
        posed.has_gaps |= !listed.gaps.is_empty() || listed.names.contains(&Term::NOTHING);
        listed.names.into_iter().filter_map(|name| self.graph.node(self.question.ontology.terms.iri_of(name))).collect()
    }

    /// The concepts that a class is or amounts to, or else a node of its own.
    fn nodes_for(&mut self, class: Term, depth: usize, posed: &mut Posed) -> Vec<u32> {
        let named = self.graph.node(self.question.ontology.terms.iri_of(class));
        if let Some(nodes) = named.map(|node| vec![node]).or_else(|| posed.nodes.get(&class).cloned()) {
            return nodes;
        }
        let mut nodes = self.neighbours(class, Relation::Equivalents, posed);
        if nodes.is_empty() {
            nodes.push(self.size() as u32);
            let parents = self.neighbours(class, Relation::Parents, posed);
            self.posed.parents.push(self.graph.leaders(parents));
            posed.all.push((class, depth));
        }
        posed.nodes.insert(class, nodes.clone());
        nodes
    }

    /// For each class, the nodes of which one is in a set if it is. None where it is unsatisfiable or not decided.
    pub(super) fn pose(&mut self, classes: &[Term], depth: usize) -> Vec<Option<Vec<u32>>> {
        let (mut posed, mut nodes, mut is_open) = (Posed::default(), Vec::new(), Map::<Term, bool>::default());
        for &class in classes {
            let own = self.nodes_for(class, depth, &mut posed);
            let is_open = *is_open.entry(class).or_insert(std::mem::take(&mut posed.has_gaps));
            nodes.push((!is_open).then_some(own));
        }
        self.asked = posed.all.iter().map(|it| it.0).collect();
        // Values come after all that was asked about, so each expression is first met at its greatest depth.
        while let Some(&(class, depth)) = posed.all.get(self.posed.groups_of.count()) {
            let (groups, gaps) = if depth == 0 { Default::default() } else { inferred_groups(self.question, class) };
            posed.has_gaps |= !gaps.is_empty();
            for group in groups {
                for restriction in group.attributes {
                    let terms = &self.question.ontology.terms;
                    let (property, value) = (terms.operands(restriction)[0], terms.operands(restriction)[1]);
                    let Some(attribute) = self.graph.node(terms.iri_of(property)) else { continue };
                    let row = match terms.construct(restriction) {
                        Construct::ObjectSomeValuesFrom => {
                            Row { attribute, value: self.nodes_for(value, depth - 1, &mut posed)[0] }
                        }
                        _ => Row::concrete(attribute, value),
                    };
                    self.posed.groups.items.push(row);
                }
                self.posed.groups.end_list();
                self.posed.groups_of.items.push(self.posed.numbered.len() as u32);
                self.posed.numbered.push(group.numbered);
            }
            self.posed.groups_of.end_list();
        }
        if posed.has_gaps {
            nodes.iter_mut().for_each(|nodes| *nodes = nodes.take().filter(|it| it[0] < self.posed.first));
        }
        nodes
    }
}
