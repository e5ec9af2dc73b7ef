//! Data restrictions to concepts.

use super::compiler::Polarity::{self, Positive};
use super::guards::FEWEST_GUARDED;
use super::{Atom, Concept, DataIndex, Definition, Index, Origin, Trigger, flag};
use elver_datatypes::data::Restriction;
use elver_datatypes::values::ValueSet;
use elver_model::Term;

impl Index {
    pub fn atom(&self, concept: Concept) -> Option<&Atom> {
        match self.definition(concept) {
            Definition::Data(atom) => Some(&self.data.atoms[atom as usize]),
            _ => None,
        }
    }

    fn push_atom(&mut self, restriction: Restriction) -> u32 {
        let atom = self.data.atoms.len() as u32;
        let concept = self.push(Definition::Data(atom));
        self.data.atoms.push(Atom { restriction, concept, positive: None, negative: None, is_guarded: false });
        atom
    }

    pub(super) fn data_concept(&mut self, restriction: Restriction, term: Term, polarity: Polarity) -> Concept {
        if restriction.universal && restriction.properties.contains(&Term::BOTTOM_DATA_PROPERTY) {
            return Concept::TOP;
        }
        let id = self.data.find(&restriction).unwrap_or_else(|| {
            let id = self.push_atom(restriction);
            self.data.intern(id);
            id
        });
        let atom = &mut self.data.atoms[id as usize];
        let origin = if polarity == Positive { &mut atom.positive } else { &mut atom.negative };
        if origin.is_none() {
            *origin = Some(Origin { axiom: self.compiler.axiom, term });
            self.data.pending.push((id, polarity));
        } else if polarity != Positive && !self.compiler.removing && std::mem::take(&mut atom.is_guarded) {
            // An edit may use it where none of its guards is.
            self.data.pending.push((id, polarity));
        }
        atom.concept
    }

    /// A positive atom that a roll-back removes.
    pub(super) fn assume_atom(&mut self, restriction: Restriction, term: Term) -> Option<Concept> {
        if restriction.universal
            || restriction.properties.len() > 1
            || self.data.would_tangle(restriction.properties[0])
        {
            return None;
        }
        let id = self.push_atom(restriction);
        let atom = &mut self.data.atoms[id as usize];
        atom.positive = Some(Origin { axiom: None, term });
        self.flags[atom.concept.index()] |= flag::LOCAL;
        Some(atom.concept)
    }

    #[inline(never)]
    pub(super) fn flush_atoms(&mut self) {
        let pending = std::mem::take(&mut self.data.pending);
        let editing = self.compiler.triggers.is_some();
        if !editing {
            self.data.tangle();
            self.find_guards();
        } else if pending.iter().filter(|it| it.1 != Positive).count() >= FEWEST_GUARDED {
            // Only a new index finds their guards.
            self.compiler.afresh = true;
            return;
        }
        let (mut positives, mut widened) = (Vec::new(), Vec::new());
        for (id, polarity) in pending {
            let atom = &self.data.atoms[id as usize];
            let property = atom.restriction.properties[0];
            let tangled = self.data.is_tangled(property);
            self.compiler.afresh |= atom.simple().is_none() || self.data.would_tangle(property);
            if polarity == Positive {
                positives.push(id);
                continue;
            }
            if atom.is_guarded {
                continue;
            }
            if let Some((_, values)) = atom.simple() {
                self.data.negatives.entry(property).or_default().insert(values, id);
                widened.extend(editing.then_some(id));
            }
            if tangled {
                self.compiler.afresh = true;
                self.data.tangled_negatives.push(id);
            }
        }
        if !widened.is_empty() {
            let DataIndex { atoms, theory, .. } = &self.data;
            let meets = |(property, values): (Term, &ValueSet)| {
                let mut new = widened.iter().filter_map(|&id| atoms[id as usize].simple());
                new.any(|(general, range)| theory.is_under(property, general) && range.overlaps(values))
            };
            let reached = |atom: &Atom| atom.positive.is_some() && atom.simple().is_some_and(meets);
            positives.extend((0..).zip(atoms).filter(|(_, atom)| reached(atom)).map(|(id, _)| id));
        }
        for id in positives {
            let concept = self.data.atoms[id as usize].concept;
            if self.data.is_local(id) {
                self.flags[concept.index()] |= flag::LOCAL;
            }
            self.compiler.note(|| Trigger::Has(vec![concept]));
        }
    }
}
