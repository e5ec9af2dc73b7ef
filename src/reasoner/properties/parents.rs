//! The parents in the hierarchy, against those that the subsumptions give, where many classes are defined by a link.

use super::generator::{CLASSES, Generator};
use super::{for_seeds, load};

#[test]
fn the_parents_are_the_nearest_of_the_subsumers() {
    let mut compared = 0;
    for_seeds(300, |seed| {
        let mut generator = Generator::new(seed);
        let (mut axioms, mut names) = (generator.axioms(), Vec::from(CLASSES.map(String::from)));
        let mut class = || CLASSES[generator.rng.usize(..CLASSES.len())];
        axioms.extend((seed % 3 > 0).then(|| format!("ObjectPropertyRange(r {})", class())));
        axioms.extend((0..2).map(|_| format!("SubClassOf({} ObjectSomeValuesFrom(r {}))", class(), class())));
        for (property, class) in CLASSES.into_iter().flat_map(|class| [("r", class), ("s", class)]) {
            axioms.push(format!("EquivalentClasses({property}{class} ObjectSomeValuesFrom({property} {class}))"));
            names.push(format!("{property}{class}"));
        }
        let reasoner = load(&axioms);
        let hierarchy = reasoner.hierarchy();
        if reasoner.is_consistent() != Some(true) || !reasoner.status().complete {
            return;
        }
        names.retain(|name| hierarchy.nodes.iter().any(|node| node.iri == *name));
        let row = |sub: &String| {
            names.iter().map(|sup| sub != sup && reasoner.subsumes(sup, sub).unwrap() == Some(true)).collect()
        };
        let is_under: Vec<Vec<bool>> = names.iter().map(row).collect();
        for (name, above) in names.iter().zip(&is_under) {
            let is_direct = |&sup: &usize| above[sup] && !(0..names.len()).any(|it| above[it] && is_under[it][sup]);
            let mut expected: Vec<&String> = (0..names.len()).filter(is_direct).map(|at| &names[at]).collect();
            expected.sort();
            let node = hierarchy.nodes.iter().find(|node| node.iri == *name).unwrap();
            let found: Vec<&String> = node.parents.iter().filter(|parent| names.contains(parent)).collect();
            assert_eq!(found, expected, "{name} in {axioms:#?}");
            compared += 1;
        }
    });
    assert!(compared > 1000);
}
