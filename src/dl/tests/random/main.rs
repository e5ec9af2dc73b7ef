//! On random ontologies, the search agrees with the semantics: where it finds no model, trying every small interpretation
//! finds none either; where it finds one, that is a model.

mod generator;
mod shortcuts;

use elver_datatypes::data::Theory;
use elver_datatypes::values::{Rational, Value};
use elver_dl::{Answer, Interpretation, Semantics, Solver};
use elver_model::{AxiomId, Construct, Ontology, Term};
use fastrand::Rng;
use generator::{ALLOWANCE, CLASSES, INDIVIDUALS, load, nominal, random_axioms, seeds};

/// Walks from one interpretation of a few elements to the next, towards fewer broken axioms.
fn find_small_model(ontology: &mut Ontology, axioms: &[AxiomId], class: Term, rng: &mut Rng) -> Option<Interpretation> {
    let mut named =
        |kind, names: &[&str]| names.iter().map(|name| ontology.terms.named(kind, name)).collect::<Vec<_>>();
    let (classes, individuals) = (named(Construct::Class, &CLASSES), named(Construct::NamedIndividual, &INDIVIDUALS));
    let (roles, data) = (named(Construct::ObjectProperty, &["r", "s"]), named(Construct::DataProperty, &["p", "q"]));
    let (terms, theory) = (&ontology.terms, &Theory::new(ontology, axioms));
    let broken = |of: &Interpretation| {
        let semantics = Semantics { terms, theory, of };
        let axioms = axioms.iter().filter(|&&id| !semantics.satisfies(ontology.axiom(id)).unwrap()).count();
        axioms + usize::from(!semantics.members(class).unwrap()[0])
    };
    fn flip<T: Ord>(set: &mut std::collections::BTreeSet<T>, item: T) {
        if !set.remove(&item) {
            set.insert(item);
        }
    }
    for size in [1, 2, 3] {
        let mut best = Interpretation {
            size,
            individuals: individuals.iter().map(|&it| (it, size - 1)).collect(),
            ..Default::default()
        };
        let mut least = broken(&best);
        for _ in 0..60 * size {
            let (mut next, x, y) = (best.clone(), rng.usize(..size), rng.usize(..size));
            match rng.u8(..8) {
                0..3 => flip(next.classes.entry(classes[rng.usize(..3)]).or_default(), x),
                3..6 => flip(next.links.entry(roles[rng.usize(..2)]).or_default(), (x, y)),
                6 => flip(&mut next.values, (x, data[rng.usize(..2)], Value::from(Rational::from(rng.i64(0..4))))),
                _ => _ = next.individuals.insert(individuals[rng.usize(..2)], x),
            }
            let count = broken(&next);
            if count <= least || rng.u8(..10) == 0 {
                (best, least) = (next, count);
            }
            if least == 0 {
                return Some(best);
            }
        }
    }
    None
}

#[test]
fn answers_agree_with_the_semantics() {
    let seeds = seeds();
    let (mut refuted, mut checked, mut blocked, mut open) = (0, 0, 0, 0);
    for seed in 0..seeds {
        let mut rng = Rng::with_seed(seed);
        let text = random_axioms(&mut rng);
        let mut ontology = load(&text);
        let axioms: Vec<AxiomId> = ontology.axioms().collect();
        let classes = CLASSES.map(|name| ontology.terms.named(Construct::Class, name));
        let mut solver = Solver::compiled(&ontology, &axioms, &classes, ALLOWANCE, seed % 3 == 0);
        let is_whole = solver.flaws().is_empty();
        let [a, b] = INDIVIDUALS.map(|name| nominal(&mut ontology, name));
        let subs = classes.into_iter().chain([a, b]).zip(CLASSES.into_iter().chain(INDIVIDUALS));
        for ((sub, name), &sup) in subs.zip(classes.iter().cycle().skip(1)) {
            let about = format!("seed {seed}, {name} under {}:\n{text}", ontology.terms.text(sup));
            let (answer, _) = solver.is_satisfiable(&ontology.terms, &[sub], &[sup]);
            let placed = solver.subsumers(&ontology.terms, sub, &[]);
            let model = Solver::new(&ontology, &axioms, &classes, ALLOWANCE).model(&ontology, &axioms, sub, sup);
            match answer {
                Answer::No => {
                    let outside = ontology.terms.expression(Construct::ObjectComplementOf, &[sup]);
                    let both = ontology.terms.both(sub, outside);
                    let small = find_small_model(&mut ontology, &axioms, both, &mut rng);
                    assert!(small.is_none() && model.is_err(), "{about}\n{small:?}");
                    assert!(!is_whole || placed.answer != Answer::Yes || placed.more.contains(&sup), "{about}");
                    refuted += 1;
                }
                Answer::Yes if is_whole => {
                    assert!(placed.answer != Answer::No && !placed.more.contains(&sup), "{about}");
                    assert!(!matches!(model, Err(Answer::No)), "no model without shortcuts, {about}");
                    let Ok(model) = model else { continue };
                    // The values of a key are each found alone, and may coincide.
                    assert!(
                        model.is_checked || !model.blocked.is_empty() || text.contains("(p))"),
                        "{about}\n{:?}",
                        model.interpretation
                    );
                    *if model.is_checked { &mut checked } else { &mut blocked } += 1;
                }
                Answer::Yes => {}
                Answer::Doubtful | Answer::OutOfBudget => {
                    println!("open: {about}");
                    open += 1;
                }
            }
        }
    }
    println!("{refuted} refuted, {checked} checked, {blocked} blocked, {open} open");
    assert!(refuted > seeds / 2 && checked > seeds && blocked < checked / 10 && open <= seeds / 100);
}

#[test]
fn a_maximum_counts_the_members_of_a_class_that_is_unfolded_lazily() {
    let mut ontology = load(
        "EquivalentClasses(B ObjectUnionOf(D E))
        SubClassOf(C ObjectMaxCardinality(1 r B)) SubClassOf(C ObjectMinCardinality(2 r D))",
    );
    let axioms: Vec<AxiomId> = ontology.axioms().collect();
    let class = ontology.terms.named(Construct::Class, "C");
    let mut solver = Solver::compiled(&ontology, &axioms, &[], ALLOWANCE, true);
    assert_eq!(solver.is_satisfiable(&ontology.terms, &[class], &[]).0, Answer::No);
}
