//! OWL's expressions as concepts.

use crate::concepts::{Concept, Expression};
use crate::roles::Role;
use crate::rules::Rules;
use elver_datatypes::data::Restriction;
use elver_model::{Construct, Term, Terms};
use elver_support::hash::Map;

/// Where an expression stands: whether it may be said to hold, and whether to fail.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Side {
    Holds,
    Fails,
    Either,
}

impl Side {
    fn opposite(self) -> Self {
        match self {
            Self::Holds => Self::Fails,
            Self::Fails => Self::Holds,
            Self::Either => self,
        }
    }
}

/// The names that have been met, and what the last expressions needed.
#[derive(Default)]
pub struct Names {
    pub concepts: Map<Term, Concept>,
    pub roles: Map<Term, Role>,
    /// In the order in which they were met.
    classes: Vec<(Term, Concept)>,
    pub individuals: Vec<(Term, Concept)>,
    /// The first part that the concepts say less than.
    pub flaw: Option<Term>,
    /// Whether a node may be made to be an individual.
    pub has_nominals: bool,
    /// While a question is translated: its own names.
    passing: Option<Vec<Term>>,
    /// The atoms that stand for the new classes of one question after another, and how many this one has taken. What was
    /// built around them, such as the automata of chains, so serves again.
    spares: Vec<Concept>,
    spares_taken: usize,
}

/// The list is in the order of its concepts.
fn name_in(names: &[(Term, Concept)], concept: Concept) -> Option<Term> {
    names.binary_search_by_key(&concept, |it| it.1).ok().map(|at| names[at].0)
}

impl Names {
    pub fn begin_question(&mut self) -> (usize, usize) {
        (self.has_nominals, self.passing, self.spares_taken) = (false, Some(Vec::new()), 0);
        (self.classes.len(), self.individuals.len())
    }

    pub fn end_question(&mut self, (classes, individuals): (usize, usize)) {
        self.classes.truncate(classes);
        self.individuals.truncate(individuals);
        for term in self.passing.take().unwrap_or_default() {
            self.concepts.remove(&term);
            self.roles.remove(&term);
        }
    }

    pub fn class_named(&self, concept: Concept) -> Option<Term> {
        name_in(&self.classes, concept)
    }

    pub fn individual_named(&self, nominal: Concept) -> Option<Term> {
        name_in(&self.individuals, nominal)
    }

    pub fn role(&mut self, rules: &mut Rules, terms: &Terms, property: Term) -> Role {
        match terms.operands(property) {
            &[inner] => self.role(rules, terms, inner).inverse(),
            _ => *self.roles.entry(property).or_insert_with(|| {
                self.passing.iter_mut().for_each(|it| it.push(property));
                rules.roles.fresh()
            }),
        }
    }

    /// Of a named class or of an individual.
    pub fn name(&mut self, rules: &mut Rules, terms: &Terms, name: Term) -> Concept {
        match name {
            Term::THING => Concept::TOP,
            Term::NOTHING => Concept::BOTTOM,
            _ => *self.concepts.entry(name).or_insert_with(|| {
                self.passing.iter_mut().for_each(|it| it.push(name));
                let is_class = terms.construct(name) == Construct::Class;
                let concept = if is_class && self.passing.is_some() {
                    if self.spares_taken == self.spares.len() {
                        self.spares.push(rules.atom());
                    }
                    self.spares_taken += 1;
                    self.spares[self.spares_taken - 1]
                } else {
                    rules.concepts.fresh(if is_class { Expression::Atom } else { Expression::Nominal })
                };
                rules.edit(concept).is_class = is_class;
                if is_class { &mut self.classes } else { &mut self.individuals }.push((name, concept));
                concept
            }),
        }
    }

    pub fn blame(&mut self, term: Term) {
        self.flaw.get_or_insert(term);
    }

    /// OWL 2 DL forbids counting by, or denying, a property that chains imply. Its stated edges are then all that is seen.
    pub fn simple_role(&mut self, rules: &mut Rules, terms: &Terms, property: Term) -> Role {
        let role = self.role(rules, terms, property);
        if !rules.roles.is_simple(role) {
            self.blame(property);
        }
        role
    }

    pub fn class(&mut self, rules: &mut Rules, terms: &Terms, class: Term, side: Side) -> Concept {
        use Construct::*;
        let (construct, operands) = (terms.construct(class), terms.operands(class));
        let mut each =
            |rules: &mut Rules| operands.iter().map(|&it| self.class(rules, terms, it, side)).collect::<Vec<_>>();
        match construct {
            Class => self.name(rules, terms, class),
            NamedIndividual | AnonymousIndividual => {
                self.has_nominals |= side != Side::Fails;
                self.name(rules, terms, class)
            }
            ObjectIntersectionOf => {
                let parts = each(rules);
                rules.concepts.and(parts)
            }
            ObjectUnionOf | ObjectOneOf => {
                let parts = each(rules);
                rules.concepts.or(parts)
            }
            ObjectComplementOf => !self.class(rules, terms, operands[0], side.opposite()),
            ObjectSomeValuesFrom | ObjectHasValue | ObjectAllValuesFrom => {
                let (role, filler) =
                    (self.role(rules, terms, operands[0]), self.class(rules, terms, operands[1], side));
                if construct == ObjectAllValuesFrom {
                    rules.concepts.all(role, filler)
                } else {
                    rules.concepts.some(role, filler)
                }
            }
            ObjectHasSelf => {
                let role =
                    if side == Side::Holds { Self::role } else { Self::simple_role }(self, rules, terms, operands[0]);
                rules.concepts.has_self(role)
            }
            DataSomeValuesFrom | DataAllValuesFrom | DataHasValue => {
                match rules.data.theory.restriction(terms, class) {
                    Ok(restriction) => Self::restriction(rules, restriction),
                    Err(part) => self.opaque(rules, terms, class, part),
                }
            }
            _ => self
                .cardinality(rules, terms, class, side)
                .unwrap_or_else(|part| self.opaque(rules, terms, class, part)),
        }
    }

    fn restriction(rules: &mut Rules, Restriction { universal, properties, condition }: Restriction) -> Concept {
        let condition = if universal { condition.complement() } else { condition };
        let minimum = rules.data.minimum(1, Restriction { universal: false, properties, condition });
        let concept = rules.concepts.intern(Expression::Data(minimum));
        if universal { !concept } else { concept }
    }

    /// So many values of a data property in a range, which may be a literal. The error is the part that is not understood.
    pub fn values(rules: &mut Rules, terms: &Terms, count: u32, property: Term, range: Term) -> Result<Concept, Term> {
        let set = rules.data.theory.values(terms, range)?;
        Ok(match property {
            _ if count == 0 => Concept::TOP,
            Term::TOP_DATA_PROPERTY if count > 1 => return Err(property),
            Term::TOP_DATA_PROPERTY if set.is_empty() => Concept::BOTTOM,
            Term::TOP_DATA_PROPERTY => Concept::TOP,
            _ => {
                let minimum = rules.data.at_least(count, property, set);
                rules.concepts.intern(Expression::Data(minimum))
            }
        })
    }

    /// An expression that is not understood is a class of which nothing is known, except that an existential has a value.
    fn opaque(&mut self, rules: &mut Rules, terms: &Terms, class: Term, part: Term) -> Concept {
        self.blame(part);
        let atom = *self.concepts.entry(class).or_insert_with(|| {
            self.passing.iter_mut().for_each(|it| it.push(class));
            rules.atom()
        });
        match (terms.construct(class), terms.operands(class)) {
            (Construct::DataSomeValuesFrom | Construct::DataHasValue, &[property, _]) => {
                let any = Self::values(rules, terms, 1, property, Term::RDFS_LITERAL).unwrap_or(Concept::TOP);
                rules.concepts.and([atom, any])
            }
            _ => atom,
        }
    }

    fn cardinality(&mut self, rules: &mut Rules, terms: &Terms, class: Term, side: Side) -> Result<Concept, Term> {
        use Construct::*;
        let (construct, operands) = (terms.construct(class), terms.operands(class));
        let count = terms.text(operands[0]).parse::<u32>().ok().filter(|&count| count < u32::MAX - 1).ok_or(class)?;
        let mut at_least = |count: u32, side: Side| {
            if terms.construct(operands[1]) == DataProperty {
                return Self::values(
                    rules,
                    terms,
                    count,
                    operands[1],
                    operands.get(2).copied().unwrap_or(Term::RDFS_LITERAL),
                );
            }
            let limits = count > 1 && side != Side::Holds;
            let role = if limits { Self::simple_role } else { Self::role }(self, rules, terms, operands[1]);
            let filler = operands.get(2).copied().unwrap_or(Term::THING);
            let filler = self.class(rules, terms, filler, if limits { Side::Either } else { side });
            Ok(rules.concepts.at_least(count, role, filler))
        };
        let has_minimum = !matches!(construct, ObjectMaxCardinality | DataMaxCardinality);
        let has_maximum = !matches!(construct, ObjectMinCardinality | DataMinCardinality);
        let minimum = if has_minimum { at_least(count, side)? } else { Concept::TOP };
        let too_many = if has_maximum { at_least(count + 1, side.opposite())? } else { Concept::BOTTOM };
        Ok(rules.concepts.and([minimum, !too_many]))
    }
}
