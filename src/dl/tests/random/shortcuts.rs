//! Each way to spare the search some work, against a way to put the same question that cannot take it.

use crate::generator::{ALLOWANCE, Generator, load, nominal, random_axioms, seeds};
use elver_dl::{Answer, Solver};
use elver_model::{Construct, Ontology};
use fastrand::Rng;

fn solver(ontology: &Ontology) -> Solver {
    Solver::new(ontology, &Vec::from_iter(ontology.axioms()), &[], ALLOWANCE)
}

#[test]
fn a_rule_follows_a_chain_where_a_class_expression_does() {
    const RULE: &str = "ClassAssertion(End b) DLSafeRule(
        Body(ObjectPropertyAtom(t Variable(x) Variable(y)) ClassAtom(End Variable(y))) Head(ClassAtom(Start Variable(x))))";
    const CHAINS: [&str; 3] = ["r s", "t ObjectInverseOf(s)", "r t"];
    // The last is drawn only after a first pass over the rules, and passes through what has no name.
    const WAYS: [&str; 3] = [
        "ObjectPropertyAssertion(r a b)",
        "SubClassOf(A ObjectSomeValuesFrom(r ObjectHasValue(s b))) ClassAssertion(ObjectUnionOf(A B) a)",
        "ClassAssertion(Late a) DLSafeRule(Body(ClassAtom(Late Variable(x)))
            Head(ClassAtom(ObjectSomeValuesFrom(r ObjectHasValue(s b)) Variable(x))))",
    ];
    let (mut linked, mut unlinked) = (0, 0);
    for seed in 0..seeds() {
        let mut rng = Rng::with_seed(seed);
        let (chain, way) = (CHAINS[rng.usize(..3)], WAYS[rng.usize(..3)]);
        let above = if rng.bool() { "SubObjectPropertyOf(s t)" } else { "" };
        let text =
            format!("{} SubObjectPropertyOf(ObjectPropertyChain({chain}) t) {above} {way}", random_axioms(&mut rng));
        let [by_rule, by_class] = [RULE, "SubClassOf(ObjectHasValue(t b) Start)"].map(|more| {
            let mut ontology = load(&format!("{text}\n{more}"));
            let (a, start) = (nominal(&mut ontology, "a"), ontology.terms.named(Construct::Class, "Start"));
            let mut solver = solver(&ontology);
            let answer = solver.is_satisfiable(&ontology.terms, &[a], &[start]).0;
            (solver.flaws().is_empty() && solver.consistency() == Answer::Yes).then_some(answer)
        });
        if [by_rule, by_class].iter().all(|it| matches!(it, Some(Answer::Yes | Answer::No))) {
            assert_eq!(by_rule, by_class, "seed {seed}:\n{text}");
            *if by_rule == Some(Answer::No) { &mut linked } else { &mut unlinked } += 1;
        }
    }
    assert!(linked > seeds() / 10 && unlinked > seeds() / 10, "{linked} linked, {unlinked} not");
}

#[test]
fn an_individual_can_be_in_a_class_where_asserting_that_is_consistent() {
    const PEOPLE: [&str; 5] = ["a", "b", "c", "d", "e"];
    const CASES: &str = "SubClassOf(Open ObjectUnionOf(Plain Odd)) SubClassOf(Asked ObjectComplementOf(Plain))";
    const ODD: [&str; 6] = [
        "ObjectAllValuesFrom(ObjectInverseOf(r) ObjectComplementOf(Open))",
        "ObjectAllValuesFrom(r A)",
        "ObjectAllValuesFrom(r ObjectAllValuesFrom(r ObjectComplementOf(A)))",
        "ObjectOneOf(c d)",
        "ObjectHasValue(r e)",
        "ObjectMaxCardinality(1 r)",
    ];
    let (mut possible, mut impossible) = (0, 0);
    for seed in 0..seeds() {
        let mut generator = Generator::new(&mut Rng::with_seed(seed));
        let mut text =
            format!("{CASES} SubClassOf(Odd {}) SubClassOf(Odd {})", generator.pick(&ODD), generator.pick(&ODD));
        for person in PEOPLE {
            let (other, class) = (generator.pick(&PEOPLE), generator.class(1));
            let link = format!("ObjectPropertyAssertion(r {person} {other})");
            let more =
                [&link, &format!("DifferentIndividuals({person} c d)"), &format!("ClassAssertion({class} {person})")];
            text += &format!("\nClassAssertion(Open {person}) {}", generator.pick(&more.map(String::as_str)));
        }
        let mut ontology = load(&text);
        let (mut kept, asked) = (solver(&ontology), ontology.terms.named(Construct::Class, "Asked"));
        for person in if kept.consistency() == Answer::Yes { &PEOPLE[..] } else { &[] } {
            let expected = solver(&load(&format!("{text} ClassAssertion(Asked {person})"))).consistency();
            let individual = nominal(&mut ontology, person);
            let answer = kept.is_satisfiable(&ontology.terms, &[individual, asked], &[]).0;
            assert_eq!(answer, expected, "seed {seed}, {person}:\n{text}");
            *if answer == Answer::Yes { &mut possible } else { &mut impossible } += 1;
        }
    }
    assert!(possible > seeds() && impossible > seeds() / 10, "{possible} possible, {impossible} not");
}

#[test]
fn a_definition_by_a_range_holds_where_no_value_that_is_left_lies_outside() {
    let range = |set: u8| {
        let members = (0..3).filter(|bit| set >> bit & 1 == 1).map(|bit| format!("\"{bit}\"^^xsd:integer"));
        format!("DataOneOf({})", Vec::from_iter(members).join(" "))
    };
    for [defining, some, only] in (0..7u16.pow(3)).map(|n| [n % 7, n / 7 % 7, n / 49].map(|it| it as u8 + 1)) {
        let mut ontology = load(&format!(
            "EquivalentClasses(D DataSomeValuesFrom(p {})) SubDataPropertyOf(q p)
            SubClassOf(C DataSomeValuesFrom(q {})) SubClassOf(C DataAllValuesFrom(p {}))",
            range(defining),
            range(some),
            range(only),
        ));
        let [sub, sup] = ["C", "D"].map(|name| ontology.terms.named(Construct::Class, name));
        let placed = solver(&ontology).subsumers(&ontology.terms, sub, &[]);
        let is_under = placed.answer == Answer::No || placed.more.contains(&sup);
        assert_eq!(is_under, some & only & !defining == 0, "{defining:03b} {some:03b} {only:03b}");
    }
}
