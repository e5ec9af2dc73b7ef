//! One axiom to its rules.

use super::compiler::Polarity::{Negative, Positive};
use super::{Concept, Flaw, Index, Key, Role, Trigger};
use elver_datatypes::data::Theory;
use elver_model::LogicalAxiom::*;
use elver_model::PropertyExpression::{Inverse, Named};
use elver_model::{Axiom, AxiomId, Construct, Ontology, Term, Terms};

/// With shadows, an equivalence of up to this many classes is compiled pair by pair.
const MOST_HUBS: usize = 32;

/// Whether an axiom shapes the roles or the data theory, on which the compilation of all others depends.
#[inline]
pub(super) fn is_property_axiom(terms: &Terms, axiom: Axiom) -> bool {
    use Construct::*;
    match axiom.construct {
        SubObjectPropertyOf | EquivalentObjectProperties | TransitiveObjectProperty | ReflexiveObjectProperty => true,
        ObjectPropertyRange => true,
        ObjectPropertyDomain => terms.construct(axiom.operands[0]) == ObjectInverseOf,
        construct => Theory::covers(construct),
    }
}

impl Index {
    /// Runs `compile`, which gives `None` where it does not capture the axiom as a whole.
    #[inline]
    pub(super) fn noting_flaws(&mut self, id: AxiomId, compile: impl FnOnce(&mut Self) -> Option<()>) {
        self.compiler.axiom = Some(id);
        let whole = compile(self);
        let term = self.compiler.flaw.take();
        if whole.is_none() || term.is_some() {
            self.flaws.push(Flaw { axiom: Some(id), term });
        }
    }

    /// What an axiom says of the hierarchy of roles. Each role is reflexive or transitive exactly when its inverse is.
    #[inline(never)]
    pub(super) fn role_axiom(&mut self, terms: &Terms, axiom: Axiom, reflexive: &mut Vec<Role>) -> Option<()> {
        match axiom.logical(terms)? {
            ReflexiveObjectProperty(r) => reflexive.push(self.roles.named(terms.property_expression(r).name())),
            TransitiveObjectProperty(r) => {
                let role = self.roles.named(terms.property_expression(r).name());
                self.roles.include_chain(&[role, role], role);
            }
            SubObjectPropertyOf(chain, sup) => {
                let chain: Option<Vec<Role>> = chain.iter().map(|&property| self.role(terms, property)).collect();
                let sup = self.role(terms, sup);
                self.roles.include_chain(&chain?, sup?);
            }
            EquivalentObjectProperties(all) => {
                let roles: Vec<Role> = all.iter().filter_map(|&property| self.role(terms, property)).collect();
                self.roles.hierarchy.equate(&roles);
            }
            _ => {}
        }
        Some(())
    }

    pub(super) fn add(&mut self, ontology: &Ontology, id: AxiomId) {
        let (terms, axiom) = (&ontology.terms, ontology.axiom(id));
        let mention = |index: &mut Self| axiom.operands.iter().for_each(|&operand| index.mention(terms, operand));
        if axiom.construct == Construct::Declaration || axiom.is_query(terms) {
            mention(self);
        } else if axiom.construct.is_logical_axiom() {
            self.noting_flaws(id, |index| {
                // Nearly all of a large ontology is these two, and V8 is spared optimising the rest.
                match (axiom.construct, axiom.operands) {
                    (Construct::SubClassOf, &[sub, sup]) => index.inclusion(terms, sub, sup),
                    (Construct::EquivalentClasses, classes) => index.equivalence(terms, classes),
                    _ if index.axiom(terms, id, axiom).is_some() => {}
                    _ => {
                        mention(index);
                        return None;
                    }
                }
                Some(())
            });
        }
    }

    #[inline(never)]
    fn axiom(&mut self, terms: &Terms, id: AxiomId, axiom: Axiom) -> Option<()> {
        match axiom.logical(terms).filter(|_| !axiom.is_lone_disjointness())? {
            SubClassOf(sub, sup) => self.inclusion(terms, sub, sup),
            EquivalentClasses(classes) => self.equivalence(terms, classes),
            DisjointClasses(classes) => self.disjoint_classes(terms, classes),
            DisjointUnion(whole, parts) => {
                parts.iter().for_each(|&part| self.inclusion(terms, part, whole));
                self.disjoint_classes(terms, parts);
                return None;
            }
            ObjectPropertyDomain(property, class) => match terms.property_expression(property) {
                Named(name) => self.domain(terms, name, class),
                Inverse(name) => self.range(terms, name, class),
            },
            ObjectPropertyRange(property, class) => match terms.property_expression(property) {
                Named(name) => self.range(terms, name, class),
                Inverse(name) => self.domain(terms, name, class),
            },
            DataPropertyDomain(property, class) => {
                let restriction = self.data.existential(terms, property, Term::RDFS_LITERAL).ok()?;
                let some = self.data_concept(restriction, property, Negative);
                self.implies(terms, some, class);
            }
            HasKey(class, objects, data) => {
                let class = self.concept(terms, class, Negative);
                let mut roles: Vec<Role> = objects.iter().map(|&it| self.role(terms, it)).collect::<Option<_>>()?;
                // Any two individuals share a value of a top property.
                roles.retain(|&role| !self.roles.is_universal(role));
                let data_properties = data.iter().copied().filter(|&it| it != Term::TOP_DATA_PROPERTY).collect();
                self.keys.push(Key { axiom: id, class, roles, data_properties });
            }
            ClassAssertion(class, individual) => {
                let individual = self.named(terms, individual);
                self.implies(terms, individual, class);
            }
            SameIndividual(all) => {
                let first = self.named(terms, all[0]);
                for &other in &all[1..] {
                    let other = self.named(terms, other);
                    self.state(&[first], other);
                    self.state(&[other], first);
                }
            }
            DifferentIndividuals(all) => {
                let individuals = all.iter().map(|&individual| self.named(terms, individual)).collect();
                self.disjoint(individuals);
            }
            ObjectPropertyAssertion(property, from, to) => {
                let (role, subject, object) = self.triple(terms, property, from, to);
                let link = self.existential(role, object, Positive);
                self.state(&[subject], link);
                self.ranges(role).into_iter().for_each(|range| self.state(&[object], range));
            }
            NegativeObjectPropertyAssertion(property, from, to) => {
                let (role, subject, object) = self.triple(terms, property, from, to);
                let link = self.existential(role, object, Negative);
                self.state(&[subject, link], Concept::BOTTOM);
            }
            DataPropertyAssertion(property, individual, value) => {
                let subject = self.named(terms, individual);
                // Where the value is not understood, there still is one.
                let restriction = self.data.existential(terms, property, value).or_else(|part| {
                    self.compiler.blame(part);
                    self.data.existential(terms, property, Term::RDFS_LITERAL)
                });
                let value = self.data_concept(restriction.ok()?, value, Positive);
                self.state(&[subject], value);
            }
            NegativeDataPropertyAssertion(property, individual, value) => {
                let subject = self.named(terms, individual);
                let restriction = self.data.existential(terms, property, value);
                let restriction = restriction.map_err(|part| self.compiler.blame(part)).ok()?;
                let value = self.data_concept(restriction, value, Negative);
                self.state(&[subject, value], Concept::BOTTOM);
            }
            // The roles and the data theory have taken these in.
            SubObjectPropertyOf(..) | EquivalentObjectProperties(_) => {}
            ReflexiveObjectProperty(_) | TransitiveObjectProperty(_) => {}
            SubDataPropertyOf(..) | EquivalentDataProperties(_) | FunctionalDataProperty(_) => {}
            DataPropertyRange(..) | DatatypeDefinition(..) => {}
            // These are beyond EL.
            DisjointObjectProperties(_) | DisjointDataProperties(_) | InverseObjectProperties(..) => return None,
            FunctionalObjectProperty(_) | InverseFunctionalObjectProperty(_) | Rule(..) => return None,
            IrreflexiveObjectProperty(_) | SymmetricObjectProperty(_) | AsymmetricObjectProperty(_) => return None,
        }
        Some(())
    }

    fn domain(&mut self, terms: &Terms, property: Term, class: Term) {
        let role = self.roles.named(property);
        let some = self.existential(role, Concept::TOP, Negative);
        self.implies(terms, some, class);
    }

    fn range(&mut self, terms: &Terms, property: Term, class: Term) {
        let role = self.roles.named(property);
        let start = self.conjuncts(terms, class, Positive);
        self.compiler.ranges.entry(role).or_default().extend(self.compiler.stack.drain(start..));
    }

    /// The role, subject and object of an assertion, with an inverse turned round.
    fn triple(&mut self, terms: &Terms, property: Term, from: Term, to: Term) -> (Role, Concept, Concept) {
        let (from, to) = (self.named(terms, from), self.named(terms, to));
        match terms.property_expression(property) {
            Named(name) => (self.roles.named(name), from, to),
            Inverse(name) => (self.roles.named(name), to, from),
        }
    }

    fn equivalence(&mut self, terms: &Terms, classes: &[Term]) {
        // Nothing passes through a shadow, so each of a few classes is a hub.
        if !self.compiler.shadows.is_empty() && classes.len() <= MOST_HUBS {
            for &sub in classes {
                classes.iter().filter(|&&sup| sup != sub).for_each(|&sup| self.inclusion(terms, sub, sup));
            }
            return;
        }
        let hub = *classes.iter().find(|&&class| terms.construct(class) == Construct::Class).unwrap_or(&classes[0]);
        self.mention(terms, hub);
        for &other in classes.iter().filter(|&&other| other != hub) {
            self.inclusion(terms, hub, other);
            self.inclusion(terms, other, hub);
        }
    }

    fn inclusion(&mut self, terms: &Terms, sub: Term, sup: Term) {
        if terms.construct(sub) == Construct::ObjectIntersectionOf && terms.construct(sup) == Construct::Class {
            // The usual definition: the intersection needs no concept of its own.
            let result = self.concept(terms, sup, Positive);
            let start = self.conjuncts(terms, sub, Negative);
            let stack = std::mem::take(&mut self.compiler.stack);
            self.state(&stack[start..], result);
            self.compiler.stack = stack;
            self.compiler.stack.truncate(start);
        } else {
            let sub = self.concept(terms, sub, Negative);
            self.implies(terms, sub, sup);
        }
    }

    fn implies(&mut self, terms: &Terms, sub: Concept, sup: Term) {
        let start = self.conjuncts(terms, sup, Positive);
        for at in start..self.compiler.stack.len() {
            self.state(&[sub], self.compiler.stack[at]);
        }
        self.compiler.stack.truncate(start);
    }

    fn disjoint_classes(&mut self, terms: &Terms, classes: &[Term]) {
        let classes = classes.iter().map(|&class| self.concept(terms, class, Negative)).collect();
        self.disjoint(classes);
    }

    /// Pairs the members off, then the pairs' unions, and so on: `n` members take fewer than `3n` rules.
    fn disjoint(&mut self, mut members: Vec<Concept>) {
        while members.len() > 1 {
            let mut unions = Vec::new();
            for pair in members.chunks(2) {
                if let &[a, b] = pair {
                    self.state(if a == b { &pair[..1] } else { pair }, Concept::BOTTOM);
                    if members.len() > 2 {
                        unions.push(self.union(a, b));
                    }
                } else {
                    unions.push(pair[0]);
                }
            }
            members = unions;
        }
    }

    /// Adds, or withdraws, a rule that holds because of the axiom at hand.
    #[inline]
    fn state(&mut self, conjuncts: &[Concept], result: Concept) {
        if self.compiler.removing { self.withdraw(conjuncts, result) } else { self.add_rule(conjuncts, result) }
    }

    #[inline(never)]
    fn withdraw(&mut self, conjuncts: &[Concept], result: Concept) {
        if let &[only] = conjuncts {
            self.told.remove(only, &|told| told == result);
            self.compiler.note(|| Trigger::Has(vec![only]));
        } else {
            self.conjunctions.remove(conjuncts, result);
            self.compiler.note(|| Trigger::Has([&[result], conjuncts].concat()));
        }
    }
}
