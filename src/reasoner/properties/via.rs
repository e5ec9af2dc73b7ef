//! The lists with `via`, against the closure of single questions.

use super::generator::{CLASSES, DECLARATIONS, Generator};
use super::{CASE_LIMIT, Tally, for_seeds};
use crate::{Options, Reasoner, RelatedOptions, Relation};

const THING: &str = "http://www.w3.org/2002/07/owl#Thing";

/// Beyond EL, so that the complete procedure has its turn.
const EXTRAS: [&str; 4] = [
    "InverseObjectProperties(r s)",
    "SubClassOf(A ObjectAllValuesFrom(r B))",
    "FunctionalObjectProperty(r)",
    "SubClassOf(C ObjectSomeValuesFrom(r ObjectUnionOf(D E)))",
];

type Table = Vec<Vec<bool>>;

/// Who is a subclass of whom, and who leads to whom. `None` where a question is not decided.
fn tables(reasoner: &Reasoner, classes: &[&str], via: &[&str]) -> Option<[Table; 2]> {
    let table = |general: &dyn Fn(&str) -> String| -> Option<Table> {
        let row = |c: &&str| classes.iter().map(|d| reasoner.subsumes(&general(d), c).unwrap()).collect();
        classes.iter().map(row).collect()
    };
    let is_a = table(&str::to_owned)?;
    let mut tables = vec![is_a.clone()];
    for property in via {
        tables.push(table(&|class| format!("ObjectSomeValuesFrom({property} {class})"))?);
    }
    let all = || 0..classes.len();
    let mut leads: Table = all().map(|c| all().map(|d| tables.iter().any(|table| table[c][d])).collect()).collect();
    for between in all() {
        for (c, d) in all().flat_map(|c| all().map(move |d| (c, d))) {
            leads[c][d] |= leads[c][between] && leads[between][d];
        }
    }
    Some([is_a, leads])
}

/// Compares the lists of the last of the `classes`, of which the others are named.
fn check(reasoner: &Reasoner, classes: &[&str], via: &[&str], tally: &mut Tally) {
    let Some([is_a, leads]) = tables(reasoner, classes, via) else { return };
    let (own, subject) = (classes.len() - 1, classes[classes.len() - 1]);
    use Relation::*;
    for (relation, upwards, nearest) in
        [(Ancestors, true, false), (Parents, true, true), (Descendants, false, false), (Children, false, true)]
    {
        let to = |c: usize, d: usize| if upwards { leads[c][d] } else { leads[d][c] };
        let strictly = |c, d| to(c, d) && !to(d, c);
        let is_listed = |&d: &usize| {
            let is_far = (0..own).any(|between| strictly(own, between) && strictly(between, d));
            to(own, d) && !(is_a[own][d] && is_a[d][own]) && !(nearest && is_far)
        };
        let mut expected: Vec<String> =
            (0..own).filter(is_listed).map(|d| classes[d].replace("owl:Thing", THING)).collect();
        expected.sort();
        let options = RelatedOptions::default();
        match reasoner.related_via(subject, relation, via, options) {
            Ok(found) => assert_eq!(found, expected, "{relation:?} of {subject} via {via:?}"),
            Err(error) => {
                assert_eq!(error.code(), "undecided");
                tally.count("undecided");
            }
        }
        tally.count(if reasoner.related(subject, relation, options).is_ok_and(|it| it != expected) {
            "more"
        } else {
            "same"
        });
    }
    if (0..own).any(|d| leads[own][d] && leads[d][own] && !is_a[own][d]) {
        tally.count("cycle");
    }
}

#[test]
fn lists_with_via_are_the_closure_of_single_questions() {
    let mut tally = Tally::default();
    for_seeds(60, |seed| {
        let mut generator = Generator::new(seed);
        let mut axioms = generator.axioms();
        let mut pick = |from: &[&'static str]| from[generator.rng.usize(..from.len())];
        let mut link = || format!("ObjectSomeValuesFrom({} {})", pick(&["r", "r", "s"]), pick(&CLASSES));
        let (links, expression) = ([link(), link()], format!("ObjectIntersectionOf({} {})", link(), link()));
        axioms.extend(links.map(|link| format!("SubClassOf({} {link})", pick(&CLASSES))));
        axioms.extend((seed % 3 == 0).then(|| pick(&EXTRAS).to_owned()));
        println!("{axioms:#?}");
        let options = Options { case_limit: if seed % 5 == 4 { 0 } else { CASE_LIMIT }, ..Options::default() };
        let reasoner = Reasoner::load((DECLARATIONS.to_owned() + &axioms.join("\n")).as_str(), &options).unwrap();
        let status = reasoner.status();
        if status.consistent != Some(true) || !status.complete {
            return;
        }
        let is_satisfiable = |class: &&str| reasoner.is_satisfiable(class).unwrap() == Some(true);
        let named: Vec<&str> = CLASSES.into_iter().chain(["owl:Thing"]).filter(is_satisfiable).collect();
        let via = &["r", "s"][..1 + seed as usize % 2];
        for subject in [named[seed as usize % named.len()], &expression] {
            if is_satisfiable(&subject) {
                check(&reasoner, &[&named[..], &[subject]].concat(), via, &mut tally);
            }
        }
    });
    assert!(tally.of("more") > 40 && tally.of("cycle") > 2, "{tally:?}");
    assert!(tally.of("undecided") * 20 < tally.of("more"), "{tally:?}");
}
