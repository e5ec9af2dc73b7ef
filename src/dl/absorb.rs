//! Turns inclusions into rules that fire only where their left sides hold, so that a Horn axiom causes no choice.
//!
//! A *trigger* of a concept is an atom that the rules derive wherever the concept holds. It is *exact* if they derive it
//! nowhere else. `C ⊑ D` becomes `trigger ⊑ D` where the trigger is exact, and `trigger ⊑ ¬C ⊔ D` where it is not.

use crate::concepts::{Concept, Expression};
use crate::roles::Role;
use crate::rules::{Demand, Rules};
use elver_support::hash::{Map, Set};

#[derive(Clone, Copy)]
pub struct Trigger {
    /// ⊤ where nothing tells.
    pub atom: Concept,
    pub is_exact: bool,
}

const NONE: Trigger = Trigger { atom: Concept::TOP, is_exact: false };

/// A label has a mark for each set of disjoint concepts that one of its own is in. Past so many, a pair is a rule instead.
const MOST_GROUPS: usize = if cfg!(feature = "testing") { 1 } else { 256 };

/// The roles must be closed, and no node may exist yet.
pub struct Absorber<'a> {
    pub rules: &'a mut Rules,
    triggers: Map<Concept, Trigger>,
    visited: Set<Concept>,
    /// What [`Self::lone`] has given.
    lones: Map<(Concept, Role), Concept>,
}

impl<'a> Absorber<'a> {
    pub fn new(rules: &'a mut Rules, definitions: &Map<Concept, Concept>) -> Self {
        rules.defined = definitions.keys().flat_map(|&name| [name, !name]).collect();
        let triggers = rules.defined.iter().map(|&name| (name, NONE)).collect();
        let mut absorber = Self { rules, triggers, visited: Set::default(), lones: Map::default() };
        for (name, meaning) in definitions.iter().flat_map(|(&name, &meaning)| [(name, meaning), (!name, !meaning)]) {
            absorber.visit(meaning);
            absorber.rules.edit(name).implies.push(meaning);
        }
        absorber
    }

    /// `sub ⊑ sup`
    pub fn include(&mut self, sub: Concept, sup: Concept) {
        for sub in self.rules.concepts.disjuncts(sub) {
            for sup in self.rules.concepts.conjuncts(sup) {
                let clause = self.rules.concepts.or([!sub, sup]);
                if clause != Concept::TOP {
                    self.clause(Concept::TOP, self.rules.concepts.disjuncts(clause));
                }
            }
        }
    }

    /// No two of them hold together.
    pub fn separate(&mut self, concepts: &[Concept]) {
        if let &[a, b] = concepts
            && [a, b].iter().any(|&it| self.rules.edit(it).groups.len() >= MOST_GROUPS)
        {
            return self.include(a, !b);
        }
        let group = self.rules.atom();
        self.rules.edit(group).demand = Demand::Membership;
        for &concept in concepts.iter().filter(|&&concept| concept != Concept::BOTTOM) {
            let is_atom = *self.rules.concepts.expression(concept) == Expression::Atom && !concept.is_negated();
            let member = if is_atom && !self.rules.defined.contains(&concept) { concept } else { self.rules.atom() };
            self.include(concept, member);
            self.rules.edit(member).groups.push(group);
        }
    }

    /// Where `guard` holds, one of the disjuncts does.
    fn clause(&mut self, guard: Concept, disjuncts: Vec<Concept>) {
        // `∀r.C` works as it stands, and its trigger would send facts the other way along every `r`.
        let is_ready = match disjuncts[..] {
            [only] => self.is_universal(only),
            [a, b] => {
                guard == Concept::TOP && self.is_premise(a) && self.is_stated_universal(b)
                    || guard == Concept::TOP && self.is_premise(b) && self.is_stated_universal(a)
            }
            _ => false,
        };
        let (mut premises, mut rest) = (Vec::new(), Vec::new());
        for disjunct in disjuncts {
            let is_premise = !(is_ready && self.is_universal(disjunct));
            premises.extend(is_premise.then_some(!disjunct));
            rest.extend((!is_premise || !self.rough_trigger(!disjunct).is_exact).then_some(disjunct));
        }
        let (guard, result) = (self.all_of(guard, &premises).atom, self.rules.concepts.or(rest.iter().copied()));
        if rest.len() > 1 {
            // It has had its triggers. If it is met elsewhere it stays a choice, which is right too.
            self.visited.insert(result);
        }
        rest.iter().for_each(|&disjunct| self.visit(disjunct));
        let narrowed = rest.iter().filter(|_| rest.len() > 1).find_map(|&option| self.narrow(guard, option, &rest));
        for guard in narrowed.unwrap_or_else(|| vec![guard]) {
            self.rules.concepts.conjuncts(result).into_iter().for_each(|part| self.imply(guard, part));
        }
    }

    /// Guards that together serve in place of one, for a choice among some `options`, of which one is `∃r.¬C`.
    ///
    /// Each definition `Pizza ⊓ ∀r.C` is a choice for every pizza. But a node that has neighbours, none of them in `C`, has
    /// that option already. So one choice is left for all the definitions: to have some neighbour, or else to be *lone*.
    fn narrow(&mut self, guard: Concept, option: Concept, options: &[Concept]) -> Option<Vec<Concept>> {
        let (&Expression::All(role, filler), true) = (self.rules.concepts.expression(option), option.is_negated())
        else {
            return None;
        };
        (self.trigger(filler).atom != Concept::TOP).then_some(())?;
        let some = self.rules.concepts.some(role, filler);
        // Where an option is denied the choice is made at once, so that no proof has to try both cases.
        let causes = options.iter().map(|&option| !option).chain([self.trigger(some).atom]);
        let mut guards: Vec<Concept> = causes.map(|cause| self.conjoin(vec![guard, cause])).collect();
        let lone = self.lone(guard, role);
        self.rules.edit(lone).choices += 1;
        guards.push(lone);
        Some(guards)
    }

    /// An atom that each node with the guard has, unless it has a neighbour by the role.
    fn lone(&mut self, guard: Concept, role: Role) -> Concept {
        if let Some(&known) = self.lones.get(&(guard, role)) {
            return known;
        }
        let (lone, any) = (self.rules.atom(), self.rules.concepts.some(role, Concept::TOP));
        let either = self.rules.concepts.or([any, lone]);
        self.imply(guard, either);
        if self.rules.optional.insert(role, any).is_none() {
            self.rules.own_domains.entry(role).or_default().push(any);
        }
        *self.lones.entry((guard, role)).or_insert(lone)
    }

    fn is_universal(&self, concept: Concept) -> bool {
        matches!(self.rules.concepts.expression(concept), Expression::All(..)) && !concept.is_negated()
    }

    fn is_stated_universal(&self, concept: Concept) -> bool {
        self.is_universal(concept)
            && !matches!(self.rules.concepts.expression(concept), Expression::All(_, Concept::BOTTOM))
    }

    fn is_premise(&self, disjunct: Concept) -> bool {
        matches!(self.rules.concepts.expression(disjunct), Expression::Atom | Expression::Nominal)
            && disjunct.is_negated()
    }

    fn imply(&mut self, guard: Concept, result: Concept) {
        match *self.rules.concepts.expression(result) {
            _ if guard != Concept::TOP => self.rules.edit(guard).implies.push(result),
            Expression::All(role, filler) if !result.is_negated() && !self.rules.defined.contains(&result) => {
                self.spread(guard, role, filler)
            }
            _ => self.rules.global.push(result),
        }
    }

    /// `guard ⊑ ∀role.filler`, without that concept in any label.
    fn spread(&mut self, guard: Concept, role: Role, filler: Concept) {
        let steps = self.rules.along(&[role], filler);
        if guard != Concept::TOP {
            return self.rules.edit(guard).steps.extend(steps);
        }
        for (role, concept) in steps {
            self.rules.own_domains.entry(role.inverse()).or_default().push(concept);
        }
    }

    /// Absorbs what it can inside a concept that nodes may get.
    pub fn visit(&mut self, concept: Concept) {
        if !self.visited.insert(concept) {
            return;
        }
        match (self.rules.concepts.expression(concept).clone(), concept.is_negated()) {
            (Expression::And(parts), false) => parts.iter().for_each(|&part| self.visit(part)),
            (Expression::And(parts), true) => {
                if parts.iter().any(|&part| self.rough_trigger(part).is_exact) && !self.rules.edit(concept).is_prepared
                {
                    self.rules.edit(concept).is_prepared = true;
                    self.clause(concept, self.rules.concepts.disjuncts(concept));
                } else {
                    parts.iter().for_each(|&part| self.visit(!part));
                }
            }
            (Expression::All(_, filler), is_negated) => self.visit(if is_negated { !filler } else { filler }),
            (Expression::AtMost(_, _, filler), true) => self.visit(filler),
            (Expression::AtMost(count, role, filler), false) => {
                let counted = self.recognised(filler);
                if !std::mem::replace(&mut self.rules.edit(concept).is_prepared, true) {
                    self.rules.edit(concept).demand = self.rules.maximum(concept, count, role, counted);
                }
            }
            _ => {}
        }
    }

    /// The exact trigger of a concept, or else the concept itself, of which a node then has to take a side.
    pub fn recognised(&mut self, concept: Concept) -> Concept {
        let trigger = self.trigger(concept);
        if !trigger.is_exact {
            self.visit(concept);
            self.visit(!concept);
        }
        if trigger.is_exact { trigger.atom } else { concept }
    }

    /// An atom that is derived where all of these are.
    fn conjoin(&mut self, mut atoms: Vec<Concept>) -> Concept {
        atoms.retain(|&atom| atom != Concept::TOP);
        atoms.sort_unstable();
        atoms.dedup();
        let join = |a: Concept, b: Concept| {
            let key = (a.min(b), a.max(b));
            self.rules.joined.get(&key).copied().unwrap_or_else(|| {
                let both = self.rules.atom();
                self.rules.joined.insert(key, both);
                self.rules.edit(a).joins.push((b, both));
                self.rules.edit(b).joins.push((a, both));
                both
            })
        };
        atoms.into_iter().reduce(join).unwrap_or(Concept::TOP)
    }

    pub fn trigger(&mut self, concept: Concept) -> Trigger {
        if let Some(&known) = self.triggers.get(&concept) {
            return known;
        }
        let trigger = match (self.rules.concepts.expression(concept).clone(), concept.is_negated()) {
            (Expression::Top | Expression::Atom | Expression::Nominal | Expression::HasSelf(_), false) => {
                Trigger { atom: concept, is_exact: true }
            }
            (Expression::And(parts), false) => self.all_of(Concept::TOP, &parts),
            (Expression::And(parts), true) => self.any_of(&parts),
            (Expression::All(role, filler), true) => self.neighbour(role, !filler),
            (Expression::AtMost(_, role, filler), true) => {
                let some = self.rules.concepts.some(role, filler);
                Trigger { is_exact: false, ..self.trigger(some) }
            }
            (Expression::Data(_), false) => self.all_of(Concept::TOP, &[concept]),
            _ => NONE,
        };
        self.triggers.insert(concept, trigger);
        trigger
    }

    /// As [`Self::trigger`], but of a data restriction it asks only for some value of the property.
    fn rough_trigger(&mut self, concept: Concept) -> Trigger {
        let Some((minimum, true)) = self.rules.claim(concept) else { return self.trigger(concept) };
        let Rules { concepts, data, presences, .. } = &mut *self.rules;
        let (property, is_exact) = data.subject(minimum);
        Trigger { atom: *presences.any.entry(property).or_insert_with(|| concepts.fresh(Expression::Atom)), is_exact }
    }

    /// Of the intersection of an atom with these. The ranges among them are looked at last.
    fn all_of(&mut self, guard: Concept, parts: &[Concept]) -> Trigger {
        let triggers: Vec<Trigger> = parts.iter().map(|&part| self.rough_trigger(part)).collect();
        let mut atom = self.conjoin(triggers.iter().map(|it| it.atom).chain([guard]).collect());
        for (&part, _) in parts.iter().zip(&triggers).filter(|(_, trigger)| !trigger.is_exact) {
            if let Some((minimum, true)) = self.rules.claim(part) {
                atom = self.rules.watch(atom, minimum);
            }
        }
        Trigger { atom, is_exact: triggers.iter().all(|it| it.is_exact) }
    }

    /// Of the union of the complements of these.
    fn any_of(&mut self, complements: &[Concept]) -> Trigger {
        let parts: Vec<Trigger> = complements.iter().map(|&part| self.trigger(!part)).collect();
        if parts.iter().any(|part| part.atom == Concept::TOP) {
            return NONE;
        }
        let atom = self.rules.atom();
        parts.iter().for_each(|part| self.imply(part.atom, atom));
        Trigger { atom, is_exact: parts.iter().all(|part| part.is_exact) }
    }

    /// `∃r.C ⊑ T` is `C ⊑ ∀r⁻.T`.
    fn neighbour(&mut self, role: Role, filler: Concept) -> Trigger {
        let (inner, atom) = (self.trigger(filler), self.rules.atom());
        self.spread(inner.atom, role.inverse(), atom);
        Trigger { atom, is_exact: inner.is_exact }
    }
}
