//! Constraints and differences, against the lists and the normal forms of single classes.

use super::for_seeds;
use crate::{AttributeValue, Reasoner, Shift};
use fastrand::Rng;
use std::collections::BTreeSet;

const THING: &str = "http://www.w3.org/2002/07/owl#Thing";
const CLASSES: [&str; 8] = ["A", "B", "C", "D", "E", "F", "G", "H"];
const PROPERTIES: [&str; 3] = ["r", "s", "t"];
const IS_A: &str = "116680003";
const ROLE_GROUP: &str = "<http://snomed.info/id/609096000>";

fn class(rng: &mut Rng) -> &'static str {
    CLASSES[rng.usize(..CLASSES.len())]
}

fn attribute(rng: &mut Rng) -> String {
    let property = PROPERTIES[rng.usize(..PROPERTIES.len())];
    match rng.u8(..8) {
        0 => format!("ObjectHasValue({property} {})", ["a", "b"][rng.usize(..2)]),
        1 => format!("DataHasValue(p \"{}\"^^xsd:integer)", rng.u8(..3)),
        _ => format!("ObjectSomeValuesFrom({property} {})", class(rng)),
    }
}

fn axiom(rng: &mut Rng) -> String {
    let (one, other) = (class(rng), class(rng));
    match rng.u8(..24) {
        0..5 => format!("SubClassOf({one} {other})"),
        5 => format!("EquivalentClasses({one} {other})"),
        6 => {
            format!("EquivalentClasses({one} {other} {})", if rng.bool() { class(rng).into() } else { attribute(rng) })
        }
        7 => ["SubObjectPropertyOf(r s)", "TransitiveObjectProperty(s)", "ClassAssertion(A a)"][rng.usize(..3)].into(),
        8 if rng.u8(..4) == 0 => format!("SubClassOf(owl:Thing {one})"),
        8..13 => {
            let attributes: Vec<String> = (0..3).map(|_| attribute(rng)).collect();
            format!(
                "SubClassOf({one} ObjectSomeValuesFrom({ROLE_GROUP} ObjectIntersectionOf({})))",
                attributes.join(" ")
            )
        }
        _ => format!("SubClassOf({one} {})", attribute(rng)),
    }
}

fn load(axioms: &[String]) -> Reasoner {
    let classes = CLASSES.map(|name| format!("Declaration(Class({name}))")).join(" ");
    let properties = PROPERTIES.map(|name| format!("Declaration(ObjectProperty({name}))")).join(" ");
    let is_a = format!("Declaration(ObjectProperty(<http://snomed.info/id/{IS_A}>))");
    Reasoner::load(format!("{classes} {properties} {is_a} {}", axioms.join("\n")).as_str(), &Default::default())
        .unwrap()
}

fn set(names: Vec<String>) -> BTreeSet<String> {
    names.into_iter().filter(|name| name != THING).collect()
}

#[test]
fn constraints_agree_with_single_classes() {
    let mut rows = 0;
    for_seeds(150, |seed| {
        let mut rng = Rng::with_seed(seed);
        let axioms: Vec<String> = (0..rng.usize(8..30)).map(|_| axiom(&mut rng)).collect();
        let reasoner = load(&axioms);
        let select = |constraint: String| set(reasoner.select(&constraint, &Default::default()).unwrap().iris);
        let forms = CLASSES.map(|class| reasoner.normal_form(class, false).unwrap());
        for class in CLASSES {
            for (operator, expected) in [
                ("<!", reasoner.children(class).unwrap()),
                (">!", reasoner.parents(class).unwrap()),
                ("<", reasoner.descendants(class, false).unwrap()),
                (">", reasoner.ancestors(class, false).unwrap()),
                ("<<", reasoner.descendants(class, true).unwrap()),
            ] {
                assert_eq!(select(format!("{operator} {class}")), set(expected), "{operator} {class}: {axioms:#?}");
            }
            let parents = set(reasoner.parents(class).unwrap());
            assert_eq!(select(format!("{class} . {IS_A}")), parents, "{class}: {axioms:#?}");
            let counted = format!("{class} : [{0}..{0}] {IS_A} = *", parents.len());
            assert_eq!(select(counted), set(vec![class.into()]), "{class}: {axioms:#?}");
            for property in PROPERTIES {
                let count = |at: usize| {
                    let all = forms[at].ungrouped.iter().chain(forms[at].groups.iter().flatten());
                    all.filter(|it| it.property == property && it.value == AttributeValue::Name(class.into())).count()
                };
                for wanted in 1..3 {
                    let expected = (0..CLASSES.len()).filter(|&at| count(at) >= wanted).map(|at| CLASSES[at].into());
                    let constraint = format!("* : [{wanted}..*] {property} = {class}");
                    let found = select(constraint.clone());
                    assert_eq!(found, expected.collect(), "{constraint}: {axioms:#?}");
                    rows += found.len();
                }
            }
        }
    });
    assert!(rows > 1000);
}

#[test]
fn a_diff_has_what_the_lists_of_each_class_differ_by() {
    let mut found = 0;
    for_seeds(300, |seed| {
        let mut rng = Rng::with_seed(seed);
        let axioms: Vec<String> = (0..24).map(|_| axiom(&mut rng)).collect();
        let (before, after) = (load(&axioms[..20]), load(&axioms[4..]));
        let shifts = |list: &dyn Fn(&Reasoner, &str) -> Vec<String>| -> Vec<Shift> {
            let shift = |class: &str| {
                let (old, new) = (list(&before, class), list(&after, class));
                let only_in = |these: &[String], others: &[String]| {
                    these.iter().filter(|it| !others.contains(it)).cloned().collect()
                };
                (old != new).then(|| Shift {
                    iri: class.into(),
                    gained: only_in(&new, &old),
                    lost: only_in(&old, &new),
                })
            };
            CLASSES.into_iter().filter_map(shift).collect()
        };
        let diff = before.diff(&after).unwrap();
        assert_eq!(diff.parents, shifts(&|it, class| it.parents(class).unwrap()), "{axioms:#?}");
        assert_eq!(diff.equivalents, shifts(&|it, class| it.equivalents(class).unwrap()), "{axioms:#?}");
        found += diff.equivalents.len();
    });
    assert!(found > 100);
}
