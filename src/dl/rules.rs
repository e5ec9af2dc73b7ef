//! What each concept makes a node do. [`crate::absorb`] turns axioms into these rules, and a concept gets those of its
//! own structure when it is first used.

use crate::concepts::{Concept, Concepts, Expression};
use crate::data::{Claim, Data, Presences};
use crate::roles::{Role, Roles};
use elver_support::hash::{Map, Set};

/// A union with more options than this is read whole only where that is needed.
pub const MOST_OPTIONS_WEIGHED: usize = if cfg!(feature = "testing") { 2 } else { 64 };

/// A node would rather get a neighbour that no axiom asks for than make more choices than this.
const MOST_CHOICES_ALONE: u32 = if cfg!(feature = "testing") { 1 } else { 8 };

/// What a concept demands beyond its [`Effects`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Demand {
    #[default]
    Nothing,
    /// An intersection: it says nothing that its parts do not.
    Parts,
    /// One of the `options`.
    Choice,
    /// So many neighbours.
    AtLeast(u32, Role, Concept),
    /// No more neighbours than this may have the concept in their labels.
    AtMost(u32, Role, Concept),
    Loop(Role),
    /// The node is the one that this nominal names.
    Identity,
    Values,
    /// It stands for a set of disjoint concepts, of which the node has one.
    Membership,
}

#[derive(Clone, Default)]
pub struct Effects {
    pub demand: Demand,
    pub implies: Vec<Concept>,
    /// A partner, and what the two imply together.
    pub joins: Vec<(Concept, Concept)>,
    /// The sets of disjoint concepts that it is in.
    pub groups: Vec<Concept>,
    /// Each neighbour by such a role has that concept.
    pub steps: Vec<(Role, Concept)>,
    /// In order, where they are more than two.
    pub options: Vec<Concept>,
    /// The place of the option that was last found best, and its `failures` then.
    favourite: (u32, u32),
    /// Whether some maximum counts the neighbours that have it.
    pub is_counted: bool,
    /// See [`Presences`].
    pub is_watcher: bool,
    /// Of the atom of a lone node: how many choices it calls up. They hold wherever it is an option, so it is never wrong.
    pub choices: u32,
    pub is_class: bool,
    /// How often choosing it has led to a clash.
    pub failures: u32,
    pub is_prepared: bool,
}

impl Effects {
    #[inline]
    pub fn is_costly(&self) -> bool {
        self.choices > MOST_CHOICES_ALONE
    }

    /// Whether a label, of which `has` tells too, has one of the options. It reads the shorter of the two.
    #[inline]
    pub fn has_option(&self, mut label: impl ExactSizeIterator<Item = Concept>, has: impl Fn(Concept) -> bool) -> bool {
        match self.options.len() > MOST_OPTIONS_WEIGHED.max(label.len()) {
            true => label.any(|concept| self.options.binary_search(&concept).is_ok()),
            false => self.options.iter().any(|&option| has(option)),
        }
    }

    /// Whether two labels that differ only in such concepts describe the same thing.
    #[inline]
    pub fn is_structural(&self) -> bool {
        matches!(self.demand, Demand::Parts | Demand::Choice)
    }
}

pub struct Rules {
    pub concepts: Concepts,
    pub roles: Roles,
    pub data: Data,
    effects: Vec<Effects>,
    /// The `joins`, by the lesser partner and the greater.
    pub joined: Map<(Concept, Concept), Concept>,
    /// What every node has.
    pub global: Vec<Concept>,
    /// What a node has because it has a neighbour by a role, as axioms say it, and with what the role inherits.
    pub own_domains: Map<Role, Vec<Concept>>,
    domains: Vec<Option<Vec<Concept>>>,
    pub presences: Presences,
    /// What is [unfolded lazily](crate::definitions), and so may hold of a node whose label lacks it.
    pub defined: Set<Concept>,
    /// By role, each `∃r.⊤` that is the option of a choice. A minimum or a link implies it, and so spares that choice.
    pub optional: Map<Role, Concept>,
    /// See [`Self::stand_ins`].
    stand_ins: Map<(Concept, Concept), Concept>,
}

impl Rules {
    pub fn new(data: Data) -> Self {
        let (concepts, roles, effects, joined, global, own_domains, domains, presences, stand_ins) = Default::default();
        let (defined, optional) = Default::default();
        Self {
            concepts,
            roles,
            data,
            effects,
            joined,
            global,
            own_domains,
            domains,
            presences,
            defined,
            optional,
            stand_ins,
        }
    }

    /// The concept must be prepared.
    #[inline]
    pub fn of(&self, concept: Concept) -> &Effects {
        &self.effects[concept.index()]
    }

    #[inline]
    pub fn edit(&mut self, concept: Concept) -> &mut Effects {
        if self.effects.len() <= concept.index() {
            self.effects.resize(self.concepts.count(), Effects::default());
        }
        &mut self.effects[concept.index()]
    }

    /// What a concept says of a node's data values, if anything.
    pub fn claim(&self, concept: Concept) -> Option<Claim> {
        let &Expression::Data(minimum) = self.concepts.expression(concept) else { return None };
        Some((minimum, !concept.is_negated()))
    }

    /// An atom that a node with the watcher gets where it may meet the minimum.
    pub fn watch(&mut self, watcher: Concept, minimum: u32) -> Concept {
        self.edit(watcher).is_watcher = true;
        self.presences.watch(&mut self.concepts, &self.data, watcher, minimum)
    }

    /// What a watcher makes of another concept of its node.
    pub fn seen_by(&mut self, watcher: Concept, concept: Concept) -> Vec<Concept> {
        match self.claim(concept) {
            Some((minimum, true)) => self.presences.seen_by(watcher, &self.data, minimum),
            _ => Vec::new(),
        }
    }

    pub fn is_nominal(&self, concept: Concept) -> bool {
        *self.concepts.expression(concept) == Expression::Nominal && !concept.is_negated()
    }

    pub fn atom(&mut self) -> Concept {
        self.concepts.fresh(Expression::Atom)
    }

    #[inline]
    pub fn prepare(&mut self, concept: Concept) -> &Effects {
        if !self.edit(concept).is_prepared {
            self.unfold(concept);
        }
        self.of(concept)
    }

    #[cold]
    fn unfold(&mut self, concept: Concept) {
        self.edit(concept).is_prepared = true;
        let demand = match (self.concepts.expression(concept).clone(), concept.is_negated()) {
            (Expression::And(parts), false) => {
                self.edit(concept).implies.extend(parts);
                Demand::Parts
            }
            (Expression::And(_), true) => self.choice(concept, self.concepts.disjuncts(concept)),
            (Expression::Either(side), false) => self.choice(concept, vec![!side, side]),
            (Expression::All(role, filler), false) => {
                let steps = self.steps(role, filler);
                self.edit(concept).steps.extend(steps);
                Demand::Nothing
            }
            (Expression::All(role, filler), true) => Demand::AtLeast(1, role, !filler),
            (Expression::AtMost(count, role, filler), false) => self.maximum(concept, count, role, filler),
            (Expression::AtMost(count, role, filler), true) => Demand::AtLeast(count.saturating_add(1), role, filler),
            (Expression::HasSelf(role), false) => Demand::Loop(role),
            (Expression::Nominal, false) => Demand::Identity,
            (Expression::Data(restriction), is_negated) => {
                let properties = if is_negated { Vec::new() } else { self.data.properties_with_values(restriction) };
                let present = properties.iter().filter_map(|property| self.presences.any.get(property));
                self.effects[concept.index()].implies.extend(present);
                Demand::Values
            }
            _ => return,
        };
        self.edit(concept).demand = demand;
        if let Demand::AtLeast(_, role, _) = demand {
            let implied = self.roles.supers(role).iter().filter_map(|above| self.optional.get(above));
            self.effects[concept.index()].implies.extend(implied);
        }
    }

    fn choice(&mut self, concept: Concept, options: Vec<Concept>) -> Demand {
        options.iter().for_each(|&option| _ = self.edit(option));
        self.edit(concept).options = options;
        Demand::Choice
    }

    /// A node is in an atom exactly when its label says so, unless that is `defined`. Of any other filler, each neighbour
    /// must take a side.
    pub fn maximum(&mut self, concept: Concept, count: u32, role: Role, filler: Concept) -> Demand {
        let is_atom =
            matches!(self.concepts.expression(filler), Expression::Top | Expression::Atom | Expression::Nominal);
        if !is_atom || filler.is_negated() || self.defined.contains(&filler) {
            let either = self.concepts.intern(Expression::Either(filler));
            self.edit(concept).steps.push((role, either));
        }
        self.edit(filler).is_counted = true;
        Demand::AtMost(count, role, filler)
    }

    /// Works out what [`Self::domain`] gives for a role and for its inverse.
    #[inline]
    pub fn prepare_role(&mut self, role: Role) {
        if self.domains.get(role.index()).is_none_or(Option::is_none) {
            self.domains.resize(self.roles.count(), None);
            for role in [role, role.inverse()] {
                let own = self.roles.supers(role).iter().filter_map(|above| self.own_domains.get(above));
                self.domains[role.index()] = Some(own.flatten().copied().collect());
            }
        }
    }

    /// What a node has because it has a neighbour by this role.
    #[inline]
    pub fn domain(&self, role: Role) -> &[Concept] {
        self.domains[role.index()].as_deref().unwrap_or_default()
    }

    /// The concepts that a loop by this role gives its node.
    pub fn loops(&mut self, role: Role) -> Vec<Concept> {
        self.roles.supers(role).to_vec().into_iter().map(|above| self.concepts.has_self(above)).collect()
    }

    /// `{o₁} ⊔ … ⊔ {oₙ}`: new names for the at most `count` things that a maximum on a nominal allows.
    pub fn stand_ins(&mut self, nominal: Concept, maximum: Concept, count: u32) -> Concept {
        self.stand_ins.get(&(nominal, maximum)).copied().unwrap_or_else(|| {
            let names: Vec<Concept> = (0..count).map(|_| self.concepts.fresh(Expression::Nominal)).collect();
            let union = self.concepts.or(names);
            self.stand_ins.insert((nominal, maximum), union);
            union
        })
    }

    /// A union's open option of the least rank. Of many, it weighs just a few from its favourite on, unless the best of
    /// those has failed more often than that had.
    #[inline]
    pub fn best_option<Rank: Ord>(
        &self,
        union: Concept,
        is_open: impl Fn(&Concept) -> bool + Copy,
        rank: impl Fn(&Concept) -> Rank,
    ) -> Option<Concept> {
        let Effects { options, favourite: (start, failures), .. } = self.of(union);
        let (before, after) = options.split_at(*start as usize);
        let open = after.iter().chain(before).copied().filter(is_open);
        let near = open.clone().take(MOST_OPTIONS_WEIGHED).min_by_key(&rank)?;
        let is_good = options.len() <= MOST_OPTIONS_WEIGHED || self.of(near).failures <= *failures;
        if is_good { Some(near) } else { open.min_by_key(rank) }
    }

    /// Notes the option that a search has found best, where there are many.
    pub fn favour(&mut self, union: Concept, option: Concept) {
        let (failures, effects) = (self.of(option).failures, self.edit(union));
        if effects.options.len() > MOST_OPTIONS_WEIGHED {
            effects.favourite = (effects.options.partition_point(|&it| it < option) as u32, failures);
        }
    }

    /// How unwelcome an option is. `is_asked_about` says that the node's classes are to be as few as they can.
    pub fn reluctance(&self, option: Concept, is_asked_about: bool) -> (u32, u8) {
        let effects = self.of(option);
        let kind = match (self.concepts.expression(option), option.is_negated()) {
            (Expression::Atom | Expression::Nominal | Expression::HasSelf(_) | Expression::Data(_), true) => 0,
            (Expression::All(..), false) => 1,
            (Expression::AtMost(..), false) | (Expression::Data(_), false) => 2,
            (Expression::Atom, false) if effects.is_class && is_asked_about => return (u32::MAX, 0),
            (Expression::Atom, false) => 3,
            (Expression::All(..) | Expression::AtMost(..), true) => 5,
            (Expression::Nominal, false) => 6,
            _ => 4,
        };
        (effects.failures, kind)
    }
}
