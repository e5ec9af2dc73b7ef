//! The is-a links as a release states them, for the few things that reading needs to know before any reasoning.

use super::rows::{Relationship, Target};
use super::table::Table;
use elver_model::terminology::ConceptId;
use elver_model::{Construct, Ontology};
use elver_support::hash::Set;

pub type ConceptSet = Set<ConceptId>;

/// Each parent with a child, sorted.
#[derive(Default)]
pub struct Hierarchy(Vec<(ConceptId, ConceptId)>);

impl Hierarchy {
    pub fn new(ontology: &Ontology, relationships: &Table<Relationship>) -> Self {
        use Construct::*;
        let (terms, mut links) = (&ontology.terms, Vec::new());
        for row in relationships.active_rows().filter(|row| row.detail.attribute == ConceptId::IS_A) {
            if let Target::Concept(parent) = row.detail.target {
                links.push((parent, row.concept()));
            }
        }
        for axiom in ontology.axioms().map(|id| ontology.axiom(id)) {
            if let (
                SubClassOf | EquivalentClasses | SubObjectPropertyOf | SubDataPropertyOf | SubAnnotationPropertyOf,
                [child, general],
            ) = (axiom.construct, axiom.operands)
            {
                let is_intersection = terms.construct(*general) == ObjectIntersectionOf;
                let parents = if is_intersection { terms.operands(*general) } else { std::slice::from_ref(general) };
                let id = |term| super::concepts::id_of(terms.text(term));
                links.extend(parents.iter().filter_map(|&parent| id(parent).zip(id(*child))));
            }
        }
        links.sort_unstable();
        Self(links)
    }

    /// The root and its descendants.
    pub fn below(&self, root: ConceptId) -> ConceptSet {
        let (mut found, mut open) = (ConceptSet::default(), vec![root]);
        while let Some(concept) = open.pop() {
            if found.insert(concept) {
                let links = &self.0[self.0.partition_point(|&(parent, _)| parent < concept)..];
                open.extend(links.iter().take_while(|&&(parent, _)| parent == concept).map(|&(_, child)| child));
            }
        }
        found
    }
}
