//! What the axioms about data properties and the definitions of datatypes and comparisons say.
//!
//! What follows for a property is worked out when it is first asked for, so a deep hierarchy costs only where it is used.

use super::condition::Meaning;
use super::definitions::{Definitions, is_definition};
use crate::values::{TextFacets, ValueSet};
use elver_model::{AxiomId, Construct, Ontology, PropertyHierarchy, Term};
use elver_support::hash::Map;
use std::sync::OnceLock;

#[derive(Default)]
struct Property {
    ranges: Vec<ValueSet>,
    functional: bool,
    inherited: OnceLock<Inherited>,
}

/// What a property has from itself and all its super-properties.
pub(super) struct Inherited {
    pub range: ValueSet,
    pub functional: Vec<Term>,
}

pub struct Theory {
    pub(super) definitions: Map<Term, Meaning>,
    hierarchy: PropertyHierarchy<Term>,
    /// Each that an axiom says something of.
    properties: Map<Term, Property>,
    unmentioned: Inherited,
    unused: Vec<(AxiomId, Term)>,
    pub(super) over_reals: bool,
    pub(super) text_facets: TextFacets,
}

impl Theory {
    /// Whether axioms of this kind go into a theory.
    pub fn covers(construct: Construct) -> bool {
        use Construct::*;
        is_definition(construct)
            || matches!(
                construct,
                SubDataPropertyOf | EquivalentDataProperties | DataPropertyRange | FunctionalDataProperty
            )
    }

    /// Takes the axioms that it [covers](Self::covers), and skips the others.
    pub fn new(ontology: &Ontology, axioms: &[AxiomId]) -> Self {
        Self::read(ontology, axioms, false)
    }

    /// Reads every datatype of numbers as `owl:real`, which leaves a range with just the bounds that are written.
    pub fn over_reals(ontology: &Ontology, axioms: &[AxiomId]) -> Self {
        Self::read(ontology, axioms, true)
    }

    fn read(ontology: &Ontology, axioms: &[AxiomId], over_reals: bool) -> Self {
        let unmentioned = Inherited { range: ValueSet::all(), functional: Vec::new() };
        let (definitions, hierarchy, properties, unused, text_facets) = Default::default();
        let mut theory = Self { definitions, hierarchy, properties, unmentioned, unused, over_reals, text_facets };
        theory.property(Term::BOTTOM_DATA_PROPERTY).ranges.push(ValueSet::empty());
        let covered = axioms.iter().filter(|&&id| Self::covers(ontology.axiom(id).construct));
        let (definitions, others): (Vec<_>, Vec<_>) =
            covered.partition(|&&id| is_definition(ontology.axiom(id).construct));
        theory.define(ontology, &definitions);
        for id in others {
            if let Err(term) = theory.add(ontology, id) {
                theory.unused.push((id, term));
            }
        }
        theory
    }

    fn define(&mut self, ontology: &Ontology, axioms: &[AxiomId]) {
        let Definitions { ordered, repeated, cyclic } = Definitions::new(ontology, axioms);
        for definition in ordered {
            match self.meaning(&ontology.terms, definition.body) {
                Ok(meaning) => drop(self.definitions.insert(definition.name, meaning)),
                Err(term) => self.unused.push((definition.axiom, term)),
            }
        }
        self.unused.extend(repeated.iter().map(|definition| (definition.axiom, definition.name)));
        self.unused.extend(cyclic.iter().map(|&(definition, used)| (definition.axiom, used)));
    }

    fn add(&mut self, ontology: &Ontology, id: AxiomId) -> Result<(), Term> {
        let axiom = ontology.axiom(id);
        match (axiom.construct, axiom.operands) {
            (Construct::SubDataPropertyOf, [_, Term::TOP_DATA_PROPERTY]) => {}
            (Construct::DataPropertyRange, [_, Term::RDFS_LITERAL]) => {}
            (_, operands) if operands.contains(&Term::TOP_DATA_PROPERTY) => return Err(Term::TOP_DATA_PROPERTY),
            (Construct::SubDataPropertyOf, &[sub, parent]) => {
                self.property(sub);
                self.hierarchy.include(sub, parent);
            }
            (Construct::FunctionalDataProperty, &[property]) => self.property(property).functional = true,
            (Construct::DataPropertyRange, &[property, range]) => {
                let range = self.values(&ontology.terms, range)?;
                self.property(property).ranges.push(range);
            }
            (_, ring) => {
                ring.iter().for_each(|&property| _ = self.property(property));
                self.hierarchy.equate(ring);
            }
        }
        Ok(())
    }

    fn property(&mut self, property: Term) -> &mut Property {
        self.properties.entry(property).or_default()
    }

    pub(super) fn inherited(&self, property: Term) -> &Inherited {
        self.properties
            .get(&property)
            .map_or(&self.unmentioned, |stated| stated.inherited.get_or_init(|| self.inherit(property)))
    }

    fn inherit(&self, property: Term) -> Inherited {
        let mut result = Inherited { range: ValueSet::all(), functional: Vec::new() };
        for above in self.hierarchy.supers(property) {
            if let Some(Property { ranges, functional, .. }) = self.properties.get(&above) {
                result.range = ranges.iter().fold(result.range, |range, other| range.intersection(other));
                result.functional.extend(functional.then_some(above));
            }
        }
        result
    }

    /// The covered axioms that it could not use, each with the term to blame.
    pub fn unused(&self) -> &[(AxiomId, Term)] {
        &self.unused
    }

    /// A property's super-properties, with itself and `owl:topDataProperty`.
    pub fn supers(&self, property: Term) -> Vec<Term> {
        let top = (property != Term::TOP_DATA_PROPERTY).then_some(Term::TOP_DATA_PROPERTY);
        self.hierarchy.supers(property).chain(top).collect()
    }

    /// Whether `general` is among the [supers](Self::supers) of `specific`.
    pub fn is_under(&self, specific: Term, general: Term) -> bool {
        general == Term::TOP_DATA_PROPERTY || self.hierarchy.is_under(specific, general)
    }

    /// The values that the ranges of a property and of its super-properties allow.
    pub fn range(&self, property: Term) -> &ValueSet {
        &self.inherited(property).range
    }

    /// Those of some values that lie in the property's [range](Self::range).
    pub fn allowed(&self, property: Term, values: &ValueSet) -> ValueSet {
        let range = &self.inherited(property).range;
        if values.is_subset(range) { values.clone() } else { values.intersection(range) }
    }

    /// The functional ones among a property and its super-properties.
    pub fn functional_supers(&self, property: Term) -> Vec<Term> {
        self.inherited(property).functional.clone()
    }
}
