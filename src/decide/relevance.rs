//! The axioms that a model of one subject has to reckon with. Each of their models extends to one of the ontology.
//!
//! A module keeps every definition that the subject could fall under, and with a rule every assertion. Neither says
//! what values the subject can have, but each would cut them into more pieces, and make each model larger.

use super::decider::Decider;
use super::goals::Goal;
use super::vicinity::reaches_anywhere;
use elver_model::Construct::*;
use elver_model::{Axiom, AxiomId, Ontology, Term, Terms};
use elver_support::hash::Map;

/// The named class that an axiom only puts things in, and what it does so by.
fn conclusion(terms: &Terms, axiom: Axiom) -> Option<(Term, Term)> {
    let (premise, class) = match (axiom.construct, axiom.operands) {
        (SubClassOf, &[sub, sup]) => (sub, sup),
        (DLSafeRule, &[body, head]) => match *terms.operands(head) {
            [atom] if terms.construct(atom) == ClassAtom => (body, terms.operands(atom)[0]),
            _ => return None,
        },
        _ => return None,
    };
    (terms.construct(class) == Class).then_some((premise, class))
}

/// How the axioms that are left have one named class.
#[derive(Default)]
struct Occurrences {
    /// Places in the list, of dropped axioms too.
    axioms: Vec<usize>,
    conclusions: usize,
    others: usize,
}

/// Calls `visit` with each occurrence of a named class, and whether that is the axiom's conclusion.
fn each_class(terms: &Terms, axiom: Axiom, visit: &mut dyn FnMut(Term, bool)) {
    let concluded = conclusion(terms, axiom);
    concluded.iter().for_each(|&(_, class)| visit(class, true));
    for &operand in concluded.as_ref().map_or(axiom.operands, |it| std::slice::from_ref(&it.0)) {
        terms.walk(operand, &mut |term| {
            if terms.construct(term) == Class {
                visit(term, false);
            }
        });
    }
}

/// Drops, for as long as there is one, the definition of a class that nothing else mentions, which can be given that
/// meaning; and the axioms that conclude a class from which nothing follows, which can hold everything.
fn without_idle_classes(ontology: &Ontology, axioms: Vec<AxiomId>, question: &[Term]) -> Vec<AxiomId> {
    let (terms, mut classes) = (&ontology.terms, Map::<Term, Occurrences>::default());
    for (at, &id) in axioms.iter().enumerate() {
        each_class(terms, ontology.axiom(id), &mut |class, is_conclusion| {
            let own = classes.entry(class).or_default();
            own.axioms.push(at);
            *if is_conclusion { &mut own.conclusions } else { &mut own.others } += 1;
        });
    }
    // Two uses that are never dropped keep a class from being idle.
    for &root in question.iter().chain(&[Term::THING, Term::NOTHING]) {
        terms.walk(root, &mut |term| classes.get_mut(&term).into_iter().for_each(|own| own.others += 2));
    }
    let (mut todo, mut is_dropped) = (Vec::from_iter(classes.keys().copied()), vec![false; axioms.len()]);
    while let Some(class) = todo.pop() {
        let Some(own) = classes.get_mut(&class).filter(|it| it.others == 0 || (it.others, it.conclusions) == (1, 0))
        else {
            continue;
        };
        // What is not dropped now stays, unless another class is what it is about.
        for at in std::mem::take(&mut own.axioms) {
            let axiom = ontology.axiom(axioms[at]);
            let is_about_it = match (axiom.construct, axiom.operands) {
                (EquivalentClasses, &[a, b]) => a == class || b == class,
                _ => conclusion(terms, axiom).is_some_and(|it| it.1 == class),
            };
            if is_about_it && !reaches_anywhere(terms, axiom) && !std::mem::replace(&mut is_dropped[at], true) {
                each_class(terms, axiom, &mut |other, is_conclusion| {
                    let own = classes.entry(other).or_default();
                    *if is_conclusion { &mut own.conclusions } else { &mut own.others } -= 1;
                    todo.push(other);
                });
            }
        }
    }
    axioms.into_iter().zip(is_dropped).filter_map(|(id, is_dropped)| (!is_dropped).then_some(id)).collect()
}

impl Decider {
    /// For the goal that something has no member. In order.
    pub(super) fn constraining(&mut self, ontology: &Ontology, Goal { specific, general }: Goal) -> Vec<AxiomId> {
        let axioms = self.bearing_on(ontology, &[specific], general);
        without_idle_classes(ontology, axioms, &[specific, general])
    }
}
