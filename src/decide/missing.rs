//! Which data properties' values would put a subject in a class, or keep it out.
//!
//! It goes down through the class's [conditions](super::conditions), and passes over each part that is already settled,
//! or that something other than a value would have to settle.

use super::conditions::{Claim, Condition, Conditions};
use super::decider::Decider;
use super::goals::goal;
use super::procedure::Problem;
use elver_datatypes::data::{self, Restriction, number_literal};
use elver_datatypes::values::Value;
use elver_el::driver::Facts;
use elver_model::ClassExpression::*;
use elver_model::{Construct, Ontology, RuleAtom, Term};
use elver_support::hash::{Map, Set};

/// How far down it goes, in expressions and definitions.
const MOST_DEPTH: usize = 600;
/// How many links it follows from the subject.
const MOST_LINKS: usize = 4;
/// How many values of a model are tried as the one that a property is known to have.
const MOST_TRIED: usize = 8;

/// The properties whose values can make a claim hold. `None` if no values can, or if it holds already.
type Need = Option<Vec<Term>>;

pub struct Finder<'a> {
    decider: &'a mut Decider,
    ontology: &'a mut Ontology,
    conditions: &'a Conditions,
    subject: Term,
    facts: Facts,
    types: Set<Term>,
    /// The object properties that lead from the subject to what is looked at.
    path: Vec<Term>,
    depth: usize,
    /// Each by a claim about the subject itself.
    possible: Map<Claim, bool>,
    needs: Map<(Claim, usize), Need>,
    known: Map<Term, bool>,
}

impl<'a> Finder<'a> {
    pub fn new(
        decider: &'a mut Decider,
        ontology: &'a mut Ontology,
        conditions: &'a Conditions,
        subject: Term,
    ) -> Self {
        let mut facts = decider.el.read_facts(&ontology.terms, subject);
        facts.is_all &= decider.dl.is_none();
        let types = facts.types.iter().copied().collect();
        let (path, depth, possible, needs, known) = Default::default();
        Self { decider, ontology, conditions, subject, facts, types, path, depth, possible, needs, known }
    }

    /// The subject must be in the class in some models only.
    pub fn missing(&mut self, class: Term) -> Vec<Term> {
        let claims = [(class, true), (class, false)];
        self.possible.extend(claims.map(|claim| (claim, true)));
        let all = claims.map(|claim| self.conditions.turned_on(&self.ontology.terms, claim)).concat();
        self.need_any(&all, claims, Self::need)
    }

    /// What any of some ways needs. It stops once it has each of `all` the properties that they turn on, which in a long
    /// list of rules is soon.
    fn need_any<T>(
        &mut self,
        all: &[Term],
        ways: impl IntoIterator<Item = T>,
        mut need: impl FnMut(&mut Self, T) -> Need,
    ) -> Vec<Term> {
        let (mut found, mut left) = (Vec::new(), all.to_vec());
        // Beyond a link, the subject's own values tell nothing.
        let is_data = |&it: &Term| self.ontology.terms.construct(it) == Construct::DataProperty;
        if self.path.is_empty() && all.iter().all(is_data) {
            left.retain(|&it| self.stated_value(it).is_none());
        }
        for way in ways {
            if left.iter().all(|&it| self.ontology.terms.construct(it) != Construct::DataProperty) {
                break;
            }
            let more = need(self, way).unwrap_or_default();
            left.retain(|it| !more.contains(it));
            found.extend(more);
        }
        found
    }

    /// The class of what leads along the path to a member of this one.
    fn seen_from_subject(&mut self, class: Term) -> Term {
        self.path.iter().rfold(class, |class, &property| self.ontology.terms.some(property, class))
    }

    /// Whether it is not proved that the claim fails.
    fn is_possible(&mut self, (class, truth): Claim) -> bool {
        let class = self.seen_from_subject(class);
        if let Some(known) = self.possible.get(&(class, truth)).copied().or_else(|| self.by_facts((class, truth))) {
            return known;
        }
        let failure = match truth {
            true => goal(self.ontology.terms.both(self.subject, class), Term::NOTHING),
            false => goal(self.subject, class),
        };
        let is_possible = !self.decider.holds(self.ontology, failure).is_yes();
        self.possible.insert((class, truth), is_possible);
        is_possible
    }

    /// [`Self::is_possible`], where that takes no reasoning.
    fn by_facts(&self, (class, truth): Claim) -> Option<bool> {
        let (terms, facts) = (&self.ontology.terms, &self.facts);
        match terms.class_expression(class)? {
            Class if self.types.contains(&class) => Some(truth),
            Class => (facts.is_all && !truth).then_some(true),
            DataSomeValuesFrom(properties, _) if !properties.iter().all(|it| facts.valued.contains(it)) => {
                (facts.is_all && !truth).then_some(true)
            }
            DataSomeValuesFrom(..) | DataHasValue(..) => {
                let Restriction { properties, condition, .. } = self.decider.theory().restriction(terms, class).ok()?;
                let values: Vec<Value> = properties.iter().map(|&it| self.stated_value(it)).collect::<Option<_>>()?;
                condition.contains(&values.iter().collect::<Vec<_>>()).then_some(truth)
            }
            _ => None,
        }
    }

    fn stated_value(&self, property: Term) -> Option<Value> {
        self.facts.values.iter().filter(|it| it.0.contains(&property)).find_map(|it| it.1.as_single())
    }

    /// Whether it is proved which value the property has at the end of the path.
    fn is_known(&mut self, property: Term) -> bool {
        if self.path.is_empty() && self.stated_value(property).is_some() {
            return true;
        }
        let any = self.ontology.terms.some(property, Term::RDFS_LITERAL);
        let key = self.seen_from_subject(any);
        if let Some(&is_known) = self.known.get(&key) {
            return is_known;
        }
        let is_known = !self.is_possible((any, false)) && self.has_forced_value(property);
        self.known.insert(key, is_known);
        is_known
    }

    /// A value that it must have is in every model, so one model has all the candidates.
    fn has_forced_value(&mut self, property: Term) -> bool {
        let (goal, budget) = (goal(self.subject, Term::NOTHING), self.decider.budget);
        let axioms = self.decider.constraining(self.ontology, goal);
        let model =
            self.decider.modeller().counter_model(Problem { ontology: self.ontology, axioms: &axioms, goal, budget });
        let values = model.into_iter().flat_map(|model| model.elements).flat_map(|element| element.values);
        let values = values.filter(|it| self.decider.theory().is_under(it.0, property)).take(MOST_TRIED);
        let mut candidates = Vec::new();
        for (_, value) in values.collect::<Vec<_>>() {
            let terms = &self.ontology.terms;
            let is_it = |&literal: &Term| data::value_of(terms, literal).is_ok_and(|other| other == value);
            candidates.extend(match value.as_number() {
                Some(number) => Some(number_literal(&mut self.ontology.terms, number)),
                None => terms.all().filter(|&term| terms.construct(term) == Construct::Literal).find(is_it),
            });
        }
        candidates.into_iter().any(|literal| {
            let has_it = self.ontology.terms.some(property, literal);
            !self.is_possible((has_it, false))
        })
    }

    /// Where one claim is known to be possible, so is one that it implies.
    fn pass_on(&mut self, from: Claim, to: Claim) {
        if self.path.is_empty() && self.possible.get(&from) == Some(&true) {
            self.possible.insert(to, true);
        }
    }

    /// Whether it takes a named class that the subject is not in, and that no value leads to. That spares a search through
    /// the rules for all the other drugs.
    fn is_out_of_reach(&self, claim @ (class, truth): Claim, unfolds: bool) -> bool {
        let terms = &self.ontology.terms;
        match terms.construct(class) {
            _ if !truth || !self.facts.is_all => false,
            Construct::ObjectIntersectionOf => terms.operands(class).iter().any(|&it| self.is_out_of_reach((it, true), false)),
            Construct::Class if !self.types.contains(&class) => self.conditions.of(claim).iter().all(|condition| {
                matches!(condition, &Condition::Claim(premise, _) if unfolds && self.is_out_of_reach(premise, false))
            }),
            _ => false,
        }
    }

    fn need(&mut self, claim @ (class, truth): Claim) -> Need {
        if self.path.is_empty() && self.is_out_of_reach(claim, true) {
            return None;
        }
        let key = ((self.seen_from_subject(class), truth), self.path.len());
        if let Some(need) = self.needs.get(&key) {
            return need.clone();
        }
        // A claim cannot rest on itself.
        self.needs.insert(key, None);
        let is_open = self.depth < MOST_DEPTH && self.conditions.is_open_to_values(&self.ontology.terms, claim);
        self.depth += 1;
        let lacking = if is_open { self.lacking(claim).filter(|properties| !properties.is_empty()) } else { None };
        self.depth -= 1;
        let need = lacking.filter(|_| self.is_possible(claim) && self.is_possible((class, !truth)));
        self.needs.insert(key, need.clone());
        need
    }

    /// All of these must hold. One that no values can bring about must hold already.
    fn need_all(&mut self, claims: &[Claim]) -> Need {
        let (open, closed): (Vec<Claim>, Vec<Claim>) =
            claims.iter().partition(|&&claim| self.conditions.is_open_to_values(&self.ontology.terms, claim));
        let mut all = Vec::new();
        closed.into_iter().all(|(class, truth)| !self.is_possible((class, !truth))).then_some(())?;
        let mut needless = Vec::new();
        for claim in open {
            match self.need(claim) {
                Some(properties) => all.extend(properties),
                None => needless.push(claim),
            }
        }
        (!all.is_empty() && needless.into_iter().all(|claim| self.holds_by_its_values(claim))).then_some(all)
    }

    /// A restriction whose values are all known is as settled as values can make it, even if a property may have others.
    fn holds_by_its_values(&mut self, claim @ (class, truth): Claim) -> bool {
        let is_restriction = self.ontology.terms.construct(class) == Construct::DataAllValuesFrom;
        if is_restriction && truth { self.is_possible(claim) } else { !self.is_possible((class, !truth)) }
    }

    /// The properties without a known value that the claim turns on, whether or not it is settled itself.
    fn lacking(&mut self, claim @ (class, truth): Claim) -> Need {
        let mut found;
        let operands = self.ontology.terms.operands(class).to_vec();
        let parts: Vec<Claim> = operands.iter().map(|&part| (part, truth)).collect();
        match (self.ontology.terms.class_expression(class)?, truth) {
            (ObjectIntersectionOf(_), true) | (ObjectUnionOf(_), false) => {
                parts.iter().for_each(|&part| self.pass_on(claim, part));
                return self.need_all(&parts);
            }
            (ObjectIntersectionOf(_) | ObjectUnionOf(_), _) => {
                found = self.need_any(&self.conditions.turned_on(&self.ontology.terms, claim), parts, Self::need);
            }
            (ObjectComplementOf(inner), _) => {
                [true, false].into_iter().for_each(|truth| self.pass_on((class, truth), (inner, !truth)));
                return self.need((inner, !truth));
            }
            (ObjectSomeValuesFrom(property, filler) | ObjectAllValuesFrom(property, filler), _) => {
                return self.along(&[property], |this| this.need((filler, truth)));
            }
            (ObjectCardinality(it), _) => return self.along(&[it.property], |this| this.need((it.filler, true))),
            (Class, _) => {
                // What is found possible here is passed on to the conditions, which are dearer to ask about.
                let (all, ways) = (self.conditions.turned_on(&self.ontology.terms, claim), self.conditions.of(claim));
                found = self.need_any(&all, ways, |this, &condition| {
                    this.is_possible(claim).then(|| this.need_for(claim, condition))?
                });
            }
            _ => {
                found = operands;
                found.retain(|&it| self.ontology.terms.construct(it) == Construct::DataProperty && !self.is_known(it));
            }
        }
        found.sort_unstable();
        found.dedup();
        Some(found)
    }

    fn along(&mut self, path: &[Term], look: impl FnOnce(&mut Self) -> Need) -> Need {
        self.path.extend(path);
        // Definitions may lead round and round.
        let need = (self.path.len() <= MOST_LINKS).then(|| look(self)).flatten();
        self.path.truncate(self.path.len() - path.len());
        need
    }

    fn need_for(&mut self, claim: Claim, condition: Condition) -> Need {
        match condition {
            Condition::Claim(premise @ (class, truth), is_equivalent) => {
                self.pass_on((claim.0, !claim.1), (class, !truth));
                if is_equivalent {
                    self.pass_on(claim, premise);
                }
                self.need(premise)
            }
            Condition::Rule(body, variable) => self.need_for_rule(body, variable),
        }
    }

    /// Of the atoms about the variable, and about those that the body links to it.
    fn need_for_rule(&mut self, body: Term, variable: Term) -> Need {
        let (atoms, mut found) = (self.ontology.terms.operands(body).to_vec(), Vec::new());
        let (mut todo, mut seen) = (vec![(variable, Vec::new())], vec![variable]);
        while let Some((variable, path)) = todo.pop() {
            for &atom in &atoms {
                let (property, next) = match self.ontology.terms.rule_atom(atom)? {
                    RuleAtom::Class(class, about) if about == variable => {
                        let holds = |this: &mut Self| (!this.is_possible((class, false))).then(Vec::new);
                        found.extend(self.along(&path, |this| this.need((class, true)).or_else(|| holds(this)))?);
                        continue;
                    }
                    RuleAtom::DataProperty(property, about, _) if about == variable => {
                        found.extend(self.along(&path, |this| {
                            Some(Vec::from_iter((!this.is_known(property)).then_some(property)))
                        })?);
                        continue;
                    }
                    RuleAtom::ObjectProperty(property, from, to) if from == variable => (property, to),
                    RuleAtom::ObjectProperty(property, from, to) if to == variable => {
                        (super::goals::inverse(&mut self.ontology.terms, property), from)
                    }
                    _ => continue,
                };
                if !seen.contains(&next) {
                    seen.push(next);
                    todo.push((next, [&path[..], &[property]].concat()));
                }
            }
        }
        Some(found)
    }
}
