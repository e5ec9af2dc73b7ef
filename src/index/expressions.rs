//! Class expressions to concepts, with the rules that their structure and polarity give. These rules are tautologies,
//! so they stay when the axiom that brought them goes.

use super::order::Numbering;
use super::{Concept, Definition, Existential, Flaw, Index, LinkKind, Role, Trigger, flag};
use crate::hash::Map;
use crate::model::{AxiomId, Construct, Term, Terms};
use crate::sort;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Polarity {
    Positive = 1,
    Negative = 2,
}
use Polarity::{Negative, Positive};

impl Polarity {
    /// The bit that says that compiling with this polarity met a flaw.
    #[inline]
    fn flawed(self) -> u8 {
        (self as u8) << 2
    }
}

/// What only compiling needs.
#[derive(Default)]
pub struct Compiler {
    /// For each concept, the polarities that have been compiled, and those that met a flaw.
    polarities: Vec<u8>,
    flawed: Map<(Concept, Polarity), Term>,
    /// The first flaw in what is being compiled.
    pub flaw: Option<Term>,
    pub axiom: Option<AxiomId>,
    /// Existentials and unions that no term stands for, by their two operands.
    existentials: Map<(Role, Concept), Concept>,
    unions: Map<(Concept, Concept), Concept>,
    /// Stated links, with role and filler, to be defined once all ranges and chains are known.
    pub untargeted: Vec<(Concept, Role, Concept)>,
    /// The same for links between individuals, whose assertion gives the far end its ranges.
    pub asserted: Vec<(Concept, Role, Concept)>,
    /// By role, as the range axioms give them.
    pub ranges: Vec<Vec<Concept>>,
    /// Operands of the expressions that are being compiled, innermost last.
    pub stack: Vec<Concept>,
    /// During an edit: what it has reached so far.
    pub triggers: Option<Vec<Trigger>>,
    /// Whether the edit changes something that triggers cannot follow.
    pub afresh: bool,
    /// Whether axioms' rules are being withdrawn.
    pub removing: bool,
}

impl Compiler {
    #[inline]
    pub fn note(&mut self, trigger: impl FnOnce() -> Trigger) {
        if let Some(triggers) = &mut self.triggers {
            triggers.push(trigger());
        }
    }

    pub fn blame(&mut self, term: Term) {
        self.flaw.get_or_insert(term);
    }

    #[inline]
    fn state(&self, concept: Concept) -> u8 {
        self.polarities.get(concept.index()).copied().unwrap_or(0)
    }

    #[inline]
    fn is_exact(&self, concept: Concept, polarity: Polarity) -> bool {
        self.state(concept) & (polarity as u8 | polarity.flawed()) == polarity as u8
    }

    /// Nothing may be on the stack or in `untargeted` and `asserted`.
    pub fn renumber(&mut self, numbering: &Numbering) {
        let new = |old| numbering.of(old);
        self.polarities.resize(numbering.order.len(), 0);
        self.polarities = numbering.arrange(&self.polarities);
        self.flawed = self.flawed.iter().map(|(&(concept, side), &term)| ((new(concept), side), term)).collect();
        self.existentials = self.existentials.iter().map(|(&(role, to), &some)| ((role, new(to)), new(some))).collect();
        self.unions = self.unions.iter().map(|(&(a, b), &union)| ((new(a), new(b)), new(union))).collect();
        self.ranges.iter_mut().for_each(|ranges| numbering.apply(ranges));
    }

    /// Tells whether the bits were not all set before.
    #[inline]
    pub fn set(&mut self, concept: Concept, bits: u8) -> bool {
        if self.polarities.len() <= concept.index() {
            self.polarities.resize(concept.index() + 256, 0);
        }
        let state = &mut self.polarities[concept.index()];
        std::mem::replace(state, *state | bits) & bits != bits
    }
}

impl Index {
    /// The concept of an expression, if a context has it among its subsumers whenever it should.
    pub fn recognised(&self, terms: &Terms, term: Term) -> Option<Concept> {
        match self.concept_of(term) {
            Some(concept) => {
                (self.name(concept).is_some() || self.compiler.is_exact(concept, Negative)).then_some(concept)
            }
            None => self.data.negative(&self.data.theory.restriction(terms, term).ok()?),
        }
    }

    /// The concept of a named class or an individual.
    #[cfg_attr(tuned, optimize(speed))]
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
        let known = self.concept_of(term);
        let is_class = terms.construct(term) == Construct::Class;
        if let Some(concept) = known.filter(|&concept| is_class || self.compiler.is_exact(concept, polarity)) {
            return concept;
        }
        self.new_concept(terms, term, known, polarity)
    }

    /// Or one that is `known`, but not yet compiled exactly with this polarity.
    #[inline(never)]
    #[cfg_attr(tuned, optimize(speed))]
    fn new_concept(&mut self, terms: &Terms, term: Term, known: Option<Concept>, polarity: Polarity) -> Concept {
        match (terms.construct(term), terms.operands(term)) {
            (Construct::Class, _) => return self.named(terms, term),
            (Construct::ObjectOneOf, &[individual]) => return self.named(terms, individual),
            (Construct::ObjectIntersectionOf | Construct::ObjectUnionOf, &[only]) => {
                return self.concept(terms, only, polarity);
            }
            (Construct::DataHasValue | Construct::DataSomeValuesFrom | Construct::DataAllValuesFrom, _) => {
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
                self.compiler.flawed.insert(flawed, flaw);
            }
            self.compiler.flaw = outer.or(self.compiler.flaw);
        } else if self.compiler.state(concept) & polarity.flawed() != 0 {
            self.compiler.blame(self.compiler.flawed[&flawed]);
        }
        concept
    }

    /// Adds the rules of one expression. `None` where they do not capture all that it means.
    #[cfg_attr(tuned, optimize(speed))]
    fn compile(&mut self, terms: &Terms, term: Term, concept: Concept, polarity: Polarity) -> Option<()> {
        use Construct::*;
        let (construct, operands) = (terms.construct(term), terms.operands(term));
        match (construct, polarity) {
            (ObjectIntersectionOf, _) => {
                let start = self.conjuncts(terms, term, polarity);
                let stack = std::mem::take(&mut self.compiler.stack);
                match (&stack[start..], polarity) {
                    (parts, Positive) => self.definitions[concept.index()] = self.and(parts),
                    (parts, Negative) => self.add_rule(parts, concept),
                }
                self.compiler.stack = stack;
                self.compiler.stack.truncate(start);
            }
            (ObjectSomeValuesFrom, _) => {
                let role = self.role(terms, operands[0])?;
                let filler = self.concept(terms, operands[1], polarity);
                self.define_existential(concept, role, filler, polarity);
            }
            (ObjectHasValue, _) => {
                let role = self.role(terms, operands[0])?;
                let filler = self.named(terms, operands[1]);
                self.define_existential(concept, role, filler, polarity);
            }
            (ObjectHasSelf, _) => return self.self_restriction(terms, operands[0], concept, polarity),
            (ObjectUnionOf, Negative) => {
                for &operand in operands {
                    let part = self.concept(terms, operand, Negative);
                    self.add_rule(&[part], concept);
                }
            }
            (ObjectOneOf, Negative) => {
                for &operand in operands {
                    let part = self.named(terms, operand);
                    self.add_rule(&[part], concept);
                }
            }
            (ObjectComplementOf, Positive) => {
                let excluded = self.concept(terms, operands[0], Negative);
                self.add_rule(&[concept, excluded], Concept::BOTTOM);
            }
            (ObjectMinCardinality | ObjectExactCardinality | DataMinCardinality | DataExactCardinality, _) => {
                return self.at_least(terms, term, concept, polarity);
            }
            _ => return None,
        }
        Some(())
    }

    /// "At least one" is an existential, and any greater number implies one.
    fn at_least(&mut self, terms: &Terms, term: Term, concept: Concept, polarity: Polarity) -> Option<()> {
        let (construct, operands) = (terms.construct(term), terms.operands(term));
        let count = terms.text(operands[0]).trim_start_matches('0');
        let minimum = matches!(construct, Construct::ObjectMinCardinality | Construct::DataMinCardinality);
        let exact = minimum && count == "1";
        if count.is_empty() || (polarity == Negative && !exact) {
            return None;
        }
        if matches!(construct, Construct::ObjectMinCardinality | Construct::ObjectExactCardinality) {
            let role = self.role(terms, operands[1])?;
            let filler = self.concept(terms, operands.get(2).copied().unwrap_or(Term::THING), polarity);
            self.define_existential(concept, role, filler, polarity);
        } else {
            let range = operands.get(2).copied().unwrap_or(Term::RDFS_LITERAL);
            let restriction = self.data.existential(terms, operands[1], range).ok()?;
            let some = self.data_concept(restriction, term, polarity);
            let (sub, sup) = if polarity == Positive { (concept, some) } else { (some, concept) };
            self.add_rule(&[sub], sup);
        }
        exact.then_some(())
    }

    fn self_restriction(&mut self, terms: &Terms, property: Term, concept: Concept, polarity: Polarity) -> Option<()> {
        let role = self.role(terms, property)?;
        self.compiler.afresh = true;
        self.definitions[concept.index()] = Definition::HasSelf(role);
        if polarity == Positive {
            self.flags[concept.index()] |= flag::LOCAL;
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
    #[cfg_attr(tuned, optimize(speed))]
    pub(super) fn conjuncts(&mut self, terms: &Terms, term: Term, polarity: Polarity) -> usize {
        let start = self.compiler.stack.len();
        self.push_conjuncts(terms, term, polarity);
        let stack = &mut self.compiler.stack;
        if stack.len() - start > 1 {
            sort::ascending(&mut stack[start..]);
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

    #[cfg_attr(tuned, optimize(speed))]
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

    #[cfg_attr(tuned, optimize(speed))]
    fn define_existential(&mut self, whole: Concept, role: Role, filler: Concept, polarity: Polarity) {
        if polarity == Positive {
            self.compiler.untargeted.push((whole, role, filler));
            return;
        }
        self.roles.make_negative(role);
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
    #[cfg_attr(tuned, optimize(speed))]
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
        self.roles.supers(role).filter_map(|role| self.compiler.ranges.get(role.index())).flatten().copied().collect()
    }

    /// What the far end of a stated link belongs to.
    #[cfg_attr(tuned, optimize(speed))]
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

    /// A concept for the specific side of a question. It adds no rule, so that a roll-back removes all trace of it;
    /// `None` where that is not enough.
    pub fn assume(&mut self, terms: &Terms, term: Term) -> Option<Concept> {
        let operands = terms.operands(term);
        let link = |index: &mut Self, filler| {
            let role = index.roles.find(operands[0])?;
            let target = index.target(role, filler);
            Some(index.link(role, target, LinkKind::Stated))
        };
        if let Some(concept) = self.concept_of(term).filter(|&concept| self.compiler.is_exact(concept, Positive)) {
            return Some(concept);
        }
        match terms.construct(term) {
            Construct::Class => self.concept_of(term),
            Construct::ObjectOneOf if operands.len() == 1 => self.concept_of(operands[0]),
            Construct::ObjectIntersectionOf => {
                let parts: Option<Vec<Concept>> = operands.iter().map(|&part| self.assume(terms, part)).collect();
                Some(self.intersection(&parts?))
            }
            Construct::ObjectSomeValuesFrom => self.assume(terms, operands[1]).and_then(|filler| link(self, filler)),
            Construct::ObjectHasValue => self.concept_of(operands[1]).and_then(|filler| link(self, filler)),
            Construct::DataHasValue | Construct::DataSomeValuesFrom => {
                self.assume_atom(self.data.theory.restriction(terms, term).ok()?, term)
            }
            _ => None,
        }
    }

    /// Compiles one side of the question that a fresh index is made for, before [`Index::finish`].
    pub fn pose(&mut self, terms: &Terms, term: Term, specific: bool) -> Concept {
        self.compiler.axiom = None;
        let concept = self.concept(terms, term, if specific { Positive } else { Negative });
        if let Some(term) = self.compiler.flaw.take() {
            self.flaws.push(Flaw { axiom: None, term: Some(term) });
        }
        concept
    }
}
