//! The lists of `values`, against a question about each candidate.

use super::generator::Generator;
use super::{Tally, for_seeds, load};

const INDIVIDUALS: [&str; 3] = ["a", "b", "c"];
const NUMBERS: [&str; 5] = ["0", "1", "2", "3", "4"];

/// The first six are within EL.
fn more(generator: &mut Generator, count: usize) -> String {
    let mut pick = |names: &[&'static str]| names[generator.rng.usize(..names.len())];
    let ([a, b], [r, s]) = ([(); 2].map(|()| pick(&INDIVIDUALS)), [(); 2].map(|()| pick(&["r", "s", "t"])));
    let (f, class, number) = (pick(&["f", "g"]), pick(&["A", "B", "C"]), pick(&NUMBERS));
    let value = format!("DataHasValue({f} \"{number}\"^^xsd:integer)");
    match generator.rng.usize(..count) {
        0 | 1 => format!("ObjectPropertyAssertion({r} {a} {b})"),
        2 | 3 => format!("ClassAssertion({value} {a})"),
        4 => format!("ClassAssertion({class} {a})"),
        5 => format!("SubClassOf({class} ObjectIntersectionOf({value} ObjectHasValue({r} {b})))"),
        6 => format!("ClassAssertion(ObjectUnionOf({class} {value}) {a})"),
        7 => format!("ClassAssertion(ObjectSomeValuesFrom({r} ObjectOneOf(a b c)) {a})"),
        8 => format!("InverseObjectProperties({r} {s})"),
        9 => format!("FunctionalObjectProperty({r})"),
        10 => format!("EquivalentClasses({class} {value})"),
        11 => format!("TransitiveObjectProperty({r})"),
        _ => format!("SubClassOf({class} ObjectUnionOf(D ObjectHasValue({r} {b})))"),
    }
}

#[test]
fn an_individual_has_just_the_values_that_are_entailed() {
    let mut tally = Tally::default();
    for_seeds(200, |seed| {
        let mut generator = Generator::new(seed);
        let mut axioms = generator.axioms();
        axioms.extend((0..5).map(|_| more(&mut generator, if seed % 2 == 0 { 6 } else { 13 })));
        let reasoner = load(&axioms);
        if !reasoner.status().complete || reasoner.is_consistent() != Some(true) {
            return;
        }
        for (subject, property) in INDIVIDUALS.into_iter().flat_map(|it| ["r", "s", "t", "f", "g"].map(|p| (it, p))) {
            let Ok(listed) = reasoner.values(subject, property) else { continue };
            let is_data = matches!(property, "f" | "g");
            for value in if is_data { &NUMBERS[..] } else { &INDIVIDUALS } {
                let question = match is_data {
                    true => format!("DataPropertyAssertion({property} {subject} \"{value}\"^^xsd:integer)"),
                    false => format!("ObjectPropertyAssertion({property} {subject} {value})"),
                };
                if let Some(holds) = reasoner.entails(&question).unwrap() {
                    assert_eq!(listed.iter().any(|it| it == value), holds, "{question}: {listed:?} from {axioms:#?}");
                    tally.count(if holds { "yes" } else { "no" });
                }
            }
        }
    });
    assert!(tally.of("yes") > 300 && tally.of("no") > 3000, "{tally:?}");
}
