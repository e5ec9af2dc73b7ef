//! The conditions through which data values can put something in a named class, or keep it out. It is syntax alone.

use elver_model::LogicalAxiom::*;
use elver_model::{AxiomId, Construct, Ontology, RuleAtom, Term, Terms};
use elver_support::hash::{Map, Set};
use std::cell::RefCell;

/// That something is in a class, or with `false` that it is not.
pub type Claim = (Term, bool);

#[derive(Clone, Copy)]
pub enum Condition {
    /// It follows from this claim. With `true`, it also implies it.
    Claim(Claim, bool),
    /// It follows from the body of a rule, for this variable.
    Rule(Term, Term),
}

#[derive(Default)]
pub struct Conditions {
    /// Only the conditions that lead to a data property.
    by_claim: Map<Claim, Vec<Condition>>,
    /// For those of the claims that have been asked about: the properties below them.
    turned_on: RefCell<Map<Claim, Vec<Term>>>,
}

/// Calls `visit` with each property in an expression or a body, and each class that a claim about it turns on.
fn each_part(terms: &Terms, (term, truth): Claim, visit: &mut dyn FnMut(Claim)) {
    match terms.construct(term) {
        Construct::Class | Construct::DataProperty | Construct::ObjectProperty => visit((term, truth)),
        construct => {
            let is_opposite = matches!(construct, Construct::ObjectComplementOf | Construct::ObjectMaxCardinality);
            terms.operands(term).iter().for_each(|&operand| each_part(terms, (operand, truth != is_opposite), visit));
        }
    }
}

impl Condition {
    fn claim(self) -> Claim {
        match self {
            Self::Claim(claim, _) => claim,
            Self::Rule(body, _) => (body, true),
        }
    }
}

/// Each claim about a named class that an axiom gives a condition for, with that condition.
fn stated(ontology: &Ontology, id: AxiomId, found: &mut Vec<(Claim, Condition)>) {
    let (terms, axiom) = (&ontology.terms, ontology.axiom(id));
    let mut implies = |premise: Claim, (class, truth): Claim, is_equivalent: bool| {
        let mut parts = vec![class];
        if truth && !is_equivalent {
            terms.conjuncts(parts.remove(0), &mut parts);
        }
        for part in parts {
            let (class, truth) = match terms.construct(part) {
                Construct::ObjectComplementOf => (terms.operands(part)[0], !truth),
                _ => (part, truth),
            };
            if terms.construct(class) == Construct::Class {
                found.push(((class, truth), Condition::Claim(premise, is_equivalent)));
            }
        }
    };
    match axiom.logical(terms) {
        Some(SubClassOf(sub, sup)) => {
            implies((sub, true), (sup, true), false);
            implies((sup, false), (sub, false), false);
        }
        Some(EquivalentClasses(all)) => {
            for (a, b) in all[1..].iter().flat_map(|&other| [(all[0], other), (other, all[0])]) {
                [true, false].into_iter().for_each(|truth| implies((a, truth), (b, truth), true));
            }
        }
        Some(DisjointClasses(all)) if all.len() <= MOST_PAIRED => {
            for (&a, &b) in all.iter().flat_map(|a| all.iter().map(move |b| (a, b))).filter(|(a, b)| a != b) {
                implies((a, true), (b, false), false);
            }
        }
        Some(DisjointUnion(whole, parts)) => parts.iter().for_each(|&part| implies((part, true), (whole, true), false)),
        Some(Rule(_, head)) => found.extend(head.iter().filter_map(|&atom| match terms.rule_atom(atom)? {
            RuleAtom::Class(class, variable) => Some(((class, true), Condition::Rule(axiom.operands[0], variable))),
            _ => None,
        })),
        _ => {}
    }
}

/// A disjointness of more classes has too many pairs to list.
const MOST_PAIRED: usize = 32;

impl Conditions {
    pub fn new(ontology: &Ontology, axioms: &[AxiomId]) -> Self {
        let (terms, mut all, mut result) = (&ontology.terms, Vec::new(), Self::default());
        axioms.iter().for_each(|&id| stated(ontology, id, &mut all));
        // From the conditions with a data property, upwards.
        let (mut users, mut todo) = (Map::<Claim, Vec<usize>>::default(), Vec::new());
        for (at, (_, condition)) in all.iter().enumerate() {
            each_part(terms, condition.claim(), &mut |part| match terms.construct(part.0) {
                Construct::Class => users.entry(part).or_default().push(at),
                Construct::ObjectProperty => {}
                _ => todo.push(at),
            });
        }
        let mut is_kept = vec![false; all.len()];
        while let Some(at) = todo.pop() {
            if !std::mem::replace(&mut is_kept[at], true) {
                todo.extend(users.remove(&all[at].0).unwrap_or_default());
            }
        }
        for ((claim, condition), _) in all.into_iter().zip(is_kept).filter(|&(_, is_kept)| is_kept) {
            result.by_claim.entry(claim).or_default().push(condition);
        }
        result
    }

    /// Of a claim about a named class.
    pub fn of(&self, claim: Claim) -> &[Condition] {
        self.by_claim.get(&claim).map_or(&[], Vec::as_slice)
    }

    /// Whether data values can bear on a claim about any expression.
    pub fn is_open_to_values(&self, terms: &Terms, claim: Claim) -> bool {
        let mut is_open = false;
        each_part(terms, claim, &mut |part| {
            is_open |= terms.construct(part.0) == Construct::DataProperty || self.by_claim.contains_key(&part);
        });
        is_open
    }

    /// The properties, of either kind, that a claim turns on.
    pub fn turned_on(&self, terms: &Terms, claim: Claim) -> Vec<Term> {
        let mut found = Vec::new();
        each_part(terms, claim, &mut |part| match terms.construct(part.0) {
            Construct::Class if self.of(part).is_empty() => {}
            Construct::Class => {
                found.extend(self.turned_on.borrow_mut().entry(part).or_insert_with(|| self.below(terms, part)).iter());
            }
            _ => found.push(part.0),
        });
        found
    }

    /// Those of the conditions for a claim about a named class, at any depth.
    fn below(&self, terms: &Terms, claim: Claim) -> Vec<Term> {
        let (mut todo, mut seen, mut found) = (vec![claim], Set::from_iter([claim]), Vec::new());
        while let Some(claim) = todo.pop() {
            for condition in self.of(claim) {
                each_part(terms, condition.claim(), &mut |part| match terms.construct(part.0) {
                    Construct::Class => todo.extend(seen.insert(part).then_some(part)),
                    _ => found.extend(seen.insert((part.0, true)).then_some(part.0)),
                });
            }
        }
        found
    }

    /// The data properties that being in a class, or not, turns on.
    pub fn properties_of(&self, terms: &Terms, class: Term) -> Vec<Term> {
        let mut found = [true, false].map(|truth| self.turned_on(terms, (class, truth))).concat();
        found.retain(|&property| terms.construct(property) == Construct::DataProperty);
        found.sort_unstable();
        found.dedup();
        found
    }
}
