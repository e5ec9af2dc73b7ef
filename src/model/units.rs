//! The annotations that give data properties their units.

use super::vocabulary::UNIT;
use super::{Axiom, AxiomId, Construct, Ontology, Place, Term, Terms};

/// The `Iri` to which an axiom gives a unit, and that unit's code.
pub fn stated_unit<'a>(terms: &'a Terms, axiom: Axiom) -> Option<(Term, &'a str)> {
    let (Construct::AnnotationAssertion, &[property, iri, code]) = (axiom.construct, axiom.operands) else {
        return None;
    };
    (terms.text(property) == UNIT).then(|| (iri, terms.text(code)))
}

impl Ontology {
    fn unit_property(&self) -> Option<Term> {
        self.terms.find_entity(Construct::AnnotationProperty, self.terms.find_iri(UNIT)?)
    }

    /// The code of the unit that the settled ontology gives a data property.
    pub fn unit_of(&self, property: Term) -> Option<&str> {
        self.unit_property()?;
        let iri = self.terms.iri_of(property);
        let units = self.mentions_at(Place::Remark, iri).filter_map(|id| stated_unit(&self.terms, self.axiom(id)));
        units.filter(|unit| unit.0 == iri).last().map(|unit| unit.1)
    }

    /// Each live axiom that gives a unit, settled or not, in order and with what it says.
    pub fn units(&self) -> Vec<(AxiomId, Term, &str)> {
        let Some(property) = self.unit_property() else { return Vec::new() };
        let settled = self.settled().1;
        let mut axioms: Vec<AxiomId> =
            if settled > 0 { self.mentions_at(Place::Remark, property).collect() } else { Vec::new() };
        axioms.reverse();
        axioms.extend(self.axioms_in(settled..self.axiom_count()).filter(|&id| !self.is_removed(id)));
        let unit = |id| stated_unit(&self.terms, self.axiom(id)).map(|(iri, code)| (id, iri, code));
        axioms.into_iter().filter_map(unit).collect()
    }
}
