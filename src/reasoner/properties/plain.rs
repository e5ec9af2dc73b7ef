//! The places of plain classes, against those that a model of each gives.

use super::generator::{CLASSES, Generator};
use super::{for_seeds, load};

const PLAIN: [&str; 4] = ["P", "Q", "R", "S"];

#[test]
fn a_plain_class_is_placed_as_it_would_be_with_a_model_of_its_own() {
    let mut compared = 0;
    for_seeds(150, |seed| {
        let mut generator = Generator::new(seed);
        let (mut axioms, names) = (generator.axioms(), [&CLASSES[..], &PLAIN].concat());
        let mut name = |count: usize| names[generator.rng.usize(..count)];
        axioms.extend((CLASSES.len()..names.len()).map(|at| format!("SubClassOf({} {})", names[at], name(at))));
        for [one, other] in [["U", "V"], ["W", "X"]] {
            let (class, above) = (name(CLASSES.len()), name(names.len()));
            axioms.push(format!("SubClassOf({class} ObjectUnionOf({one} {other}))"));
            axioms.extend([one, other].map(|part| format!("SubClassOf({part} {above})")));
        }
        let plain = load(&axioms);
        // This says nothing, but is enough for none to count as plain.
        axioms.push(format!("SubClassOf(ObjectIntersectionOf({}) owl:Thing)", names.join(" ")));
        let examined = load(&axioms);
        if plain.status().complete && examined.status().complete {
            assert_eq!(plain.hierarchy().nodes, examined.hierarchy().nodes, "{axioms:#?}");
            compared += 1;
        }
    });
    assert!(compared > 100);
}
