//! Class expressions to concepts, with the rules that their structure and polarity give. These rules are tautologies,
//! so they stay when the axiom that brought them goes.

use super::compiler::Polarity::{self, Negative, Positive};
use super::{Concept, Definition, Existential, Index, Role, Trigger, flag};
use elver_model::ClassExpression::*;
use elver_model::{Cardinality, Construct, Term, Terms};
use elver_support::strides::cold;

impl Index {
    /// The concept of a named class or an individual.
    pub(super) fn named(&mut self, terms: &Terms, term: Term) -> Concept {
        self.concept_of(term).unwrap_or_else(|| {
            let is_class = terms.construct(term) == Construct::Class;
            let concept = self.push(if is_class { Definition::Class(term) } else { Definition::Individual(term) });
            self.by_term.insert(term, concept.0);
            self.flags[concept.index()] = if is_class { flag::NAMED } else { flag::LOCAL };
            if is_class { &mut self.classes } else { &mut self.individuals }.push(concept);
            self.anonymous.extend((terms.construct(term) == Construct::AnonymousIndividual).then_some(concept));
            self.compiler.afresh |= !is_class && !self.self_restrictions.is_empty();
            concept
        })
    }

    /// Makes concepts of the classes and individuals in a term that is otherwise passed over.
    pub(super) fn mention(&mut self, terms: &Terms, term: Term) {
        terms.walk(term, &mut |term| {
            if matches!(terms.construct(term), Construct::Class | Construct::NamedIndividual) {
                self.named(terms, term);
            }
        });
    }

    #[inline]
    pub(super) fn concept(&mut self, terms: &Terms, term: Term, polarity: Polarity) -> Concept {
        if !self.compiler.shadows.is_empty()
            && let Some(&shadow) = cold(|| self.compiler.shadows.get(&term)).filter(|_| polarity == Positive)
        {
            return shadow;
        }
        let known = self.concept_of(term);
        let is_class = terms.construct(term) == Construct::Class;
        if let Some(concept) = known.filter(|&concept| is_class || self.compiler.is_exact(concept, polarity)) {
            return concept;
        }
        self.new_concept(terms, term, known, polarity)
    }

    /// Or one that is `known`, but not yet compiled exactly with this polarity.
    #[inline(never)]
    fn new_concept(&mut self, terms: &Terms, term: Term, known: Option<Concept>, polarity: Polarity) -> Concept {
        match terms.class_expression(term) {
            Some(Class) => return self.named(terms, term),
            Some(ObjectOneOf(&[individual])) => return self.named(terms, individual),
            Some(ObjectIntersectionOf(&[only]) | ObjectUnionOf(&[only])) => return self.concept(terms, only, polarity),
            Some(DataHasValue(..) | DataSomeValuesFrom(..) | DataAllValuesFrom(..)) => {
                match self.data.theory.restriction(terms, term) {
                    Ok(restriction) => return self.data_concept(restriction, term, polarity),
                    Err(part) => self.compiler.blame(part),
                }
            }
            _ => {}
        }
        let concept = known.unwrap_or_else(|| self.push(Definition::Opaque));
        let flawed = (concept, polarity);
        if self.compiler.set(concept, polarity as u8) {
            self.by_term.insert(term, concept.0);
            let outer = self.compiler.flaw.take();
            if self.compile(terms, term, concept, polarity).is_none() {
                self.compiler.flaw.get_or_insert(term);
                self.mention(terms, term);
            }
            if let Some(flaw) = self.compiler.flaw {
                self.compiler.set(concept, polarity.flawed());
                cold(|| self.compiler.flawed.insert(flawed, flaw));
            }
            self.compiler.flaw = outer.or(self.compiler.flaw);
        } else if self.compiler.state(concept) & polarity.flawed() != 0 {
            cold(|| self.compiler.blame(self.compiler.flawed[&flawed]));
        }
        concept
    }

    /// Adds the rules of one expression. `None` where they do not capture all that it means.
    fn compile(&mut self, terms: &Terms, term: Term, concept: Concept, polarity: Polarity) -> Option<()> {
        let expression = terms.class_expression(term)?;
        match (expression, polarity) {
            (ObjectIntersectionOf(_), _) => {
                let start = self.conjuncts(terms, term, polarity);
                let stack = std::mem::take(&mut self.compiler.stack);
                match (&stack[start..], polarity) {
                    (parts, Positive) => self.definitions[concept.index()] = self.and(parts),
                    (parts, Negative) => self.add_rule(parts, concept),
                }
                self.compiler.stack = stack;
                self.compiler.stack.truncate(start);
            }
            (ObjectSomeValuesFrom(property, filler), _) => self.some(terms, concept, property, filler, polarity)?,
            (ObjectHasValue(property, individual), _) => {
                let (role, filler) = (self.role(terms, property)?, self.named(terms, individual));
                self.define_existential(concept, role, filler, polarity);
            }
            (ObjectHasSelf(property), _) => self.self_restriction(terms, property, concept, polarity)?,
            (ObjectUnionOf(parts), Negative) => {
                for &part in parts {
                    let part = self.concept(terms, part, Negative);
                    self.add_rule(&[part], concept);
                }
            }
            (ObjectOneOf(individuals), Negative) => {
                for &individual in individuals {
                    let part = self.named(terms, individual);
                    self.add_rule(&[part], concept);
                }
            }
            (ObjectComplementOf(class), Positive) => {
                let excluded = self.concept(terms, class, Negative);
                self.add_rule(&[concept, excluded], Concept::BOTTOM);
            }
            // Other ways to write owl:Thing.
            (
                ObjectAllValuesFrom(_, Term::THING)
                | ObjectCardinality(Cardinality { min: 0, max: None, .. })
                | DataCardinality(Cardinality { min: 0, max: None, .. }),
                _,
            ) => {
                self.mention(terms, term);
                if polarity == Negative {
                    self.compiler.afresh = true;
                    self.add_rule(&[Concept::TOP], concept);
                }
            }
            // The range is not understood, but there is a value.
            (DataSomeValuesFrom(&[property], _) | DataHasValue(property, _), Positive) => {
                let any = self.data.existential(terms, property, Term::RDFS_LITERAL).ok()?;
                let some = self.data_concept(any, term, Positive);
                self.add_rule(&[concept], some);
                return None;
            }
            // "At least one" is an existential, and any greater number implies one.
            (ObjectCardinality(cardinality) | DataCardinality(cardinality), _) => {
                let Cardinality { min, max, property, filler } = cardinality;
                let exact = (min, max) == (1, None);
                if min == 0 || polarity == Negative && !exact {
                    return None;
                } else if let ObjectCardinality(_) = expression {
                    self.some(terms, concept, property, filler, polarity)?;
                } else {
                    let some = self.data_concept(self.data.existential(terms, property, filler).ok()?, term, polarity);
                    let (sub, sup) = if polarity == Positive { (concept, some) } else { (some, concept) };
                    self.add_rule(&[sub], sup);
                }
                return exact.then_some(());
            }
            (ObjectUnionOf(_) | ObjectOneOf(_), Positive) | (ObjectComplementOf(_), Negative) => return None,
            (Class | ObjectAllValuesFrom(..), _) => return None,
            (DataSomeValuesFrom(..) | DataAllValuesFrom(..) | DataHasValue(..), _) => return None,
        }
        Some(())
    }

    fn some(&mut self, terms: &Terms, whole: Concept, property: Term, filler: Term, polarity: Polarity) -> Option<()> {
        let (role, filler) = (self.role(terms, property)?, self.concept(terms, filler, polarity));
        self.define_existential(whole, role, filler, polarity);
        Some(())
    }

    #[inline(never)]
    fn self_restriction(&mut self, terms: &Terms, property: Term, concept: Concept, polarity: Polarity) -> Option<()> {
        let role = self.role(terms, property)?;
        self.compiler.afresh = true;
        self.definitions[concept.index()] = Definition::HasSelf(role);
        if polarity == Positive {
            self.flags[concept.index()] |= flag::LOCAL;
            self.has_loops = true;
        } else if self.roles.is_reflexive(role) {
            self.add_rule(&[Concept::TOP], concept);
        } else {
            self.self_restrictions.push((role, concept));
            // A chain can close a loop through elements that no context tells apart.
            return (!self.roles.is_composite(role)).then_some(());
        }
        Some(())
    }

    /// Pushes the distinct conjuncts of an expression on the stack, and tells where they start.
    pub(super) fn conjuncts(&mut self, terms: &Terms, term: Term, polarity: Polarity) -> usize {
        let start = self.compiler.stack.len();
        self.push_conjuncts(terms, term, polarity);
        let stack = &mut self.compiler.stack;
        if stack.len() - start > 1 {
            stack[start..].sort_unstable();
            let mut kept = start + 1;
            for at in start + 1..stack.len() {
                if stack[at] != stack[kept - 1] {
                    stack[kept] = stack[at];
                    kept += 1;
                }
            }
            stack.truncate(kept);
        }
        start
    }

    fn push_conjuncts(&mut self, terms: &Terms, term: Term, polarity: Polarity) {
        let construct = terms.construct(term);
        if construct == Construct::ObjectIntersectionOf
            || construct == Construct::ObjectUnionOf && terms.operands(term).len() == 1
        {
            terms.operands(term).iter().for_each(|&operand| self.push_conjuncts(terms, operand, polarity));
        } else {
            let concept = self.concept(terms, term, polarity);
            self.compiler.stack.push(concept);
        }
    }

    /// `None` for an inverse.
    #[inline]
    pub(super) fn role(&mut self, terms: &Terms, property: Term) -> Option<Role> {
        if terms.construct(property) != Construct::ObjectProperty {
            self.compiler.blame(property);
            return None;
        }
        Some(self.roles.named(property))
    }

    /// `∃role.filler`, where the axiom has no term for it. Only a property assertion has a positive one.
    pub(super) fn existential(&mut self, role: Role, filler: Concept, polarity: Polarity) -> Concept {
        let key = (role, filler);
        let known = self.compiler.existentials.get(&key).copied();
        let concept = known.unwrap_or_else(|| self.push(Definition::Opaque));
        if self.compiler.set(concept, polarity as u8) {
            self.compiler.existentials.insert(key, concept);
            match polarity {
                Positive => self.compiler.asserted.push((concept, role, filler)),
                Negative => self.define_existential(concept, role, filler, polarity),
            }
        }
        concept
    }

    fn define_existential(&mut self, whole: Concept, role: Role, filler: Concept, polarity: Polarity) {
        if polarity == Positive {
            self.compiler.untargeted.push((whole, role, filler));
            return;
        }
        self.roles.make_negative(role, filler != Concept::TOP);
        self.existentials.add(filler, Existential { role, whole });
        self.flags[filler.index()] |= flag::FILLER;
        self.compiler.note(|| Trigger::LinksTo(role, filler));
        if self.roles.is_universal(role) {
            self.uses_top_property = true;
            self.compiler.afresh = true;
        }
        if self.roles.is_reflexive(role) {
            self.add_rule(&[filler], whole);
        }
    }

    /// `a ⊔ b`, negative.
    pub(super) fn union(&mut self, a: Concept, b: Concept) -> Concept {
        self.compiler.unions.get(&(a, b)).copied().unwrap_or_else(|| {
            let union = self.push(Definition::Opaque);
            self.compiler.unions.insert((a, b), union);
            self.add_rule(&[a], union);
            self.add_rule(&[b], union);
            union
        })
    }

    /// `conjuncts ⊑ result`. Of several conjuncts, the result must be one that needs no taking apart.
    pub(super) fn add_rule(&mut self, conjuncts: &[Concept], result: Concept) {
        if let &[only] = conjuncts {
            self.told.add(only, result);
            self.flags[only.index()] |= flag::TOLD;
            self.compiler.note(|| Trigger::Has(vec![only]));
        } else {
            self.conjunctions.add(conjuncts, result);
        }
    }

    /// The ranges of a role and of those above it.
    pub fn ranges(&self, role: Role) -> Vec<Concept> {
        if self.compiler.ranges.is_empty() {
            return Vec::new();
        }
        self.roles
            .hierarchy
            .supers(role)
            .filter_map(|role| self.compiler.ranges.get(&role))
            .flatten()
            .copied()
            .collect()
    }

    /// What the far end of a stated link belongs to.
    pub(super) fn target(&mut self, role: Role, filler: Concept) -> Concept {
        let mut parts = self.ranges(role);
        // What a hypothesis makes true of everything must reach the link's end, and need not reach all that includes ⊤.
        let stands_in = filler == Concept::TOP && self.uses_top_property;
        if parts.iter().all(|&range| range == filler) && !stands_in {
            return filler;
        }
        parts.push(filler);
        self.intersection(&parts)
    }
}
