//! The values that an individual has for a property, read off the model that the contexts form.

use super::classification::Classification;
use crate::index::Concept;
use crate::saturation::values::Slot;
use elver_datatypes::values::Value;
use elver_model::Term;

impl Classification {
    /// The context of an individual, where no individual has a choice left.
    fn without_cases(&self, individual: Term) -> Option<Concept> {
        let concept = self.prover.saturation.index.concept_of(individual)?;
        (self.is_classified(concept) && !self.prover.has_open).then_some(concept)
    }

    /// The named individuals that an object property leads to. `None` where the model cannot tell. They are all, if the
    /// classification is complete.
    pub fn linked_individuals(&mut self, individual: Term, property: Term) -> Option<Vec<Term>> {
        let concept = self.without_cases(individual)?;
        let saturation = &mut self.prover.saturation;
        let role = saturation.index.roles.find(property).filter(|&role| !saturation.index.roles.is_universal(role))?;
        let mark = saturation.mark();
        let linked = saturation.named_successors(concept, role);
        saturation.roll_back(mark);
        Some(self.names(linked.into_iter().filter(|&it| self.is_classified(it))))
    }

    /// Likewise the values of a data property.
    pub fn given_values(&self, individual: Term, property: Term) -> Option<Vec<Value>> {
        let (concept, saturation) = (self.without_cases(individual)?, &self.prover.saturation);
        if property == Term::TOP_DATA_PROPERTY || saturation.index.data.is_tangled(property) {
            return None;
        }
        let mut slots = saturation.slots_of(saturation.subsumers(concept));
        slots.retain(|slot| slot.properties.contains(&property));
        let (given, vague): (Vec<&Slot>, Vec<&Slot>) = slots.iter().partition(|slot| slot.values.as_single().is_some());
        let meets = |given: &Slot, vague: &Slot| {
            given.values.is_subset(&vague.values) && vague.properties.iter().all(|it| given.properties.contains(it))
        };
        let are_met = vague.iter().all(|vague| given.iter().any(|given| meets(given, vague)));
        are_met.then(|| given.iter().filter_map(|slot| slot.values.as_single()).collect())
    }
}
