//! The core against the complete procedure, where much hangs on a class having a member or on individuals being the same.

use super::{CASE_LIMIT, Tally, for_seeds};
use crate::decide::{Budget, Complete, Goal};
use crate::{Options, Reasoner};
use elver_model::{Construct, Term};
use fastrand::Rng;

const CLASSES: [&str; 6] = ["A", "B", "C", "D", "E", "F"];
const INDIVIDUALS: [&str; 6] = ["a", "b", "c", "d", "e", "f"];

fn pick(rng: &mut Rng, names: &[&'static str]) -> &'static str {
    names[rng.usize(..names.len())]
}

fn axiom(rng: &mut Rng) -> String {
    let ([c, d, e], [a, b]) = ([(); 3].map(|()| pick(rng, &CLASSES)), [(); 2].map(|()| pick(rng, &INDIVIDUALS)));
    let (r, value) = (pick(rng, &["r", "s"]), format!("DataHasValue(p \"{}\"^^xsd:integer)", rng.u8(..2)));
    match rng.u8(..26) {
        0..4 => format!("SubClassOf({c} ObjectSomeValuesFrom({r} ObjectIntersectionOf({d} ObjectOneOf({a}))))"),
        4..7 => format!("SubClassOf(ObjectSomeValuesFrom({r} {c}) {d})"),
        7 => format!("SubClassOf(ObjectIntersectionOf({c} {d}) {e})"),
        8 => format!("SubClassOf({c} {value})"),
        9 => format!("SubClassOf({c} ObjectHasValue({r} {a}))"),
        10..13 => format!("ClassAssertion({c} {a})"),
        13..16 => format!("ClassAssertion({value} {a})"),
        16..18 => format!("ObjectPropertyAssertion({r} {a} {b})"),
        18 => format!("HasKey({c} () (p))"),
        19 => format!("HasKey({c} ({r}) ())"),
        20 => format!("SubClassOf(ObjectSomeValuesFrom(owl:topObjectProperty {c}) {d})"),
        21 | 22 if a != b => format!("SameIndividual({a} {b})"),
        23 => format!("SubClassOf({c} ObjectHasSelf({r}))"),
        24 => format!("SubClassOf({c} ObjectOneOf({a}))"),
        _ => format!("SubClassOf({c} ObjectSomeValuesFrom({r} {d}))"),
    }
}

#[test]
fn the_core_finds_all_that_follows_from_having_a_member() {
    let mut tally = Tally::default();
    for_seeds(200, |seed| {
        let mut rng = Rng::with_seed(seed);
        let mut axioms: Vec<String> = (0..rng.usize(8..24)).map(|_| axiom(&mut rng)).collect();
        let last = axioms.pop().unwrap();
        axioms.extend(CLASSES.map(|name| format!("Declaration(Class({name}))")));
        axioms.extend(INDIVIDUALS.map(|name| format!("ClassAssertion(owl:Thing {name})")));
        let text = axioms.join("\n");
        let mut core = Reasoner::load(text.as_str(), &Options { case_limit: 0, ..Options::default() }).unwrap();
        core.add(&last).unwrap();
        let mut question = core.classified.question();
        let (decider, ontology) = question.decider();
        let mut all: Vec<Term> = CLASSES.map(|name| ontology.terms.named(Construct::Class, name)).into();
        for name in INDIVIDUALS {
            let individual = ontology.terms.named(Construct::NamedIndividual, name);
            all.push(ontology.terms.just(individual));
        }
        let mut complete = Complete::new(ontology, &decider.axioms(ontology), &all, Budget { cases: CASE_LIMIT });
        for (at, other) in (0..all.len()).flat_map(|at| (0..all.len()).map(move |other| (at, other))) {
            let goal = Goal { specific: all[at], general: all[other] };
            let answers = complete.decide(&ontology.terms, goal).answer().zip(decider.holds(ontology, goal).answer());
            if let Some((expected, answer)) = answers.filter(|_| at != other) {
                assert_eq!(answer, expected, "{at} under {other} in {text}\n{last}");
                tally.count(if answer { "yes" } else { "no" });
            }
        }
    });
    assert!(tally.of("yes") > 2000 && tally.of("no") > 2000, "{tally:?}");
}
