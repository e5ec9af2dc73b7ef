//! Seeded property tests, which hold the engine against things that share no reasoning with it: the semantics on finite
//! models, a checker of proofs, and the textbook calculus. `ELVER_SEEDS=1000..50000` runs other seeds.

mod checker;
mod generator;
mod members;
mod parents;
mod plain;
mod semantics;
mod terminology;
#[cfg(not(target_arch = "wasm32"))]
mod threads;
mod values;
mod via;

use super::{Element, Explanation, Options, Reasoner, Step};
use crate::classified::Question;
use crate::decide::{self, Budget, Complete};
use crate::textbook::{self, NormalAxiom};
use checker::Outcome;
use elver_model::{Construct, Term};
use generator::{CLASSES, DECLARATIONS, Generator};
use semantics::{Datum, Interpretation, Law};
use std::collections::BTreeMap;

/// Enough for nearly all that is generated; the few that cycle through their cases would take most of the time.
const CASE_LIMIT: u32 = 300;

fn load(axioms: &[String]) -> Reasoner {
    let options = Options { case_limit: CASE_LIMIT, ..Options::default() };
    Reasoner::load((DECLARATIONS.to_owned() + &axioms.join("\n")).as_str(), &options).unwrap()
}

/// Runs a property on each seed, and names the seeds on which it fails.
pub(super) fn for_seeds(count: u64, mut property: impl FnMut(u64)) {
    let chosen = std::env::var("ELVER_SEEDS").ok().map(|range| {
        let (from, to) = range.split_once("..").expect("ELVER_SEEDS is FROM..TO");
        from.parse().unwrap()..to.parse().unwrap()
    });
    let fails = |&seed: &u64| {
        println!("seed {seed}");
        std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| property(seed))).is_err()
    };
    let failed: Vec<u64> = chosen.unwrap_or(0..count).filter(fails).take(5).collect();
    assert!(failed.is_empty(), "it fails for the seeds {failed:?}");
}

/// Reads axioms as laws. Their terms stay, in a question to a reasoner that has nothing but the names.
fn laws(names: &mut Question, axioms: &str) -> Vec<Law> {
    let ids = names.read_question(axioms).unwrap_or_else(|error| panic!("{axioms} does not read back: {error}"));
    let law = |id| {
        let axiom = names.ontology.axiom(id);
        let (construct, operands) = (axiom.construct, axiom.operands.to_vec());
        semantics::laws(&mut names.ontology.terms, construct, &operands)
    };
    ids.into_iter().flat_map(law).collect()
}

fn entails(axioms: &[String], question: &str) -> Option<bool> {
    let reasoner = load(axioms);
    if reasoner.is_consistent() == Some(false) { Some(true) } else { reasoner.entails(question).unwrap() }
}

/// How often each thing happened, so that a property cannot pass for want of examples.
#[derive(Debug, Default)]
struct Tally(BTreeMap<&'static str, usize>);

impl Tally {
    fn count(&mut self, what: &'static str) {
        *self.0.entry(what).or_default() += 1;
    }

    fn of(&self, what: &str) -> usize {
        self.0.get(what).copied().unwrap_or(0)
    }
}

fn check_justification(axioms: &[String], question: &str) {
    assert_eq!(entails(axioms, question), Some(true), "{question} does not follow from {axioms:#?}");
    for spare in 0..axioms.len() {
        let others = [&axioms[..spare], &axioms[spare + 1..]].concat();
        assert_ne!(entails(&others, question), Some(true), "{question} does not need {spare} of {axioms:#?}");
    }
}

fn check_proof(names: &mut Question, axioms: &[String], steps: &[Step], question: &str, tally: &mut Tally) {
    let [asked, last] =
        [question, &steps[steps.len() - 1].conclusion].map(|text| names.read_question(text).unwrap()[0]);
    assert!(
        names.ontology.axiom(asked).same_structure(&names.ontology.axiom(last), &names.ontology.terms),
        "{steps:#?}"
    );
    assert!((0..axioms.len()).all(|axiom| steps.iter().any(|step| step.axioms.contains(&axiom))), "{steps:#?}");
    let individuals = ["a", "b", "c"].map(|name| names.ontology.terms.named(Construct::NamedIndividual, name));
    for (at, step) in steps.iter().enumerate() {
        assert!(step.premises.iter().all(|&premise| premise < at), "{steps:#?}");
        assert!(at + 1 == steps.len() || steps.iter().any(|later| later.premises.contains(&at)), "{steps:#?}");
        let premises = step.premises.iter().map(|&premise| &steps[premise].conclusion);
        let given = premises.chain(step.axioms.iter().map(|&axiom| &axioms[axiom]));
        let given: Vec<Law> = given.flat_map(|text| laws(names, text)).collect();
        tally.count(step.rule);
        for law in laws(names, &step.conclusion) {
            match checker::check(&mut names.ontology.terms, &individuals, &given, &law) {
                Outcome::Follows => tally.count("checked"),
                Outcome::GaveUp => tally.count("unchecked"),
                Outcome::Refuted(world) => panic!("step {at} fails in {world:?}: {steps:#?} from {axioms:#?}"),
            }
        }
    }
}

fn interpretation(names: &mut Question, model: &[Element]) -> Interpretation {
    let mut name = |kind, iri: &str| names.ontology.terms.named(kind, iri);
    let mut world = Interpretation { domain: (0..model.len()).collect(), ..Default::default() };
    for (x, element) in model.iter().enumerate() {
        world.classes.extend(element.classes.iter().map(|class| (x, name(Construct::Class, class))));
        world.individuals.extend(element.individuals.iter().map(|a| (name(Construct::NamedIndividual, a), x)));
        world
            .links
            .extend(element.links.iter().map(|link| (x, name(Construct::ObjectProperty, &link.property), link.to)));
        let values = element.values.iter();
        world.values.extend(values.map(|v| (x, name(Construct::DataProperty, &v.property), Datum::parse(&v.value))));
    }
    // An individual that plays no part may name anything that has a name already.
    let any = world.individuals.first().map_or(0, |named| named.1);
    world.individuals.extend(["a", "b", "c"].map(|individual| (name(Construct::NamedIndividual, individual), any)));
    world
}

fn check_counter_model(names: &mut Question, axioms: &[String], model: &[Element], question: &str) {
    let world = interpretation(names, model);
    let context = || format!("for {question}, from {axioms:#?}: {model:?}");
    assert!(world.links.iter().all(|link| link.1 != Term::BOTTOM_OBJECT_PROPERTY), "{}", context());
    assert!(world.classes.iter().all(|member| member.1 != Term::NOTHING), "{}", context());
    for axiom in axioms {
        for law in laws(names, axiom) {
            assert_eq!(world.violations(&names.ontology.terms, &law), [], "{axiom} fails {}", context());
        }
    }
    let at_first =
        |law: &Law, names: &Question| world.violations(&names.ontology.terms, law).iter().any(|at| at.0 == 0);
    // What refutes a key is two individuals that the ontology need not have.
    assert!(
        question.starts_with("HasKey") || laws(names, question).iter().any(|law| at_first(law, names)),
        "nothing is refuted {}",
        context()
    );
}

#[test]
fn each_answer_comes_with_a_valid_proof_or_a_true_counter_model() {
    let mut tally = Tally::default();
    for_seeds(400, |seed| {
        let mut generator = Generator::new(seed);
        let axioms = generator.axioms();
        let (reasoner, names) = (load(&axioms), load(&[]));
        let mut names = names.classified.question();
        for _ in 0..if reasoner.is_consistent() == Some(false) { 1 } else { 8 } {
            let question = generator.question();
            match reasoner.explain(&question).unwrap() {
                Explanation::Proved { justification, steps, .. } => {
                    let used: Vec<String> = justification.iter().map(|axiom| axiom.functional.clone()).collect();
                    assert!(justification.iter().all(|axiom| axiom.position.line.is_some_and(|line| line > 1)));
                    check_justification(&used, &question);
                    check_proof(&mut names, &used, &steps, &question, &mut tally);
                    tally.count("proved");
                }
                Explanation::Refuted { model, notes, .. } if model.is_empty() => {
                    assert!(!notes.is_empty(), "no model and no word of it for {question} in {axioms:#?}");
                    tally.count("no model");
                }
                Explanation::Refuted { missing, model, .. } => {
                    // Beyond the core, a model leaves out the elements that no link connects to its first element.
                    let is_local = reasoner.classified.question().decider().0.left_open().is_some()
                        || question.contains("ObjectComplementOf");
                    let is_shown = |name: &str| model.iter().any(|it| it.individuals.iter().any(|own| own == name));
                    let is_hidden = |word: &str| {
                        is_local && ["a", "b", "c", "owl:topObjectProperty"].contains(&word) && !is_shown(word)
                    };
                    let mut shown = axioms.clone();
                    shown.retain(|axiom| !axiom.split([' ', '(', ')']).any(is_hidden));
                    check_counter_model(&mut names, &shown, &model, &question);
                    let mut mended = load(&axioms);
                    missing.iter().for_each(|axiom| _ = mended.add(axiom).unwrap());
                    assert_ne!(mended.entails(&question), Ok(Some(false)), "{missing:?} for {question} in {axioms:#?}");
                    tally.count("refuted");
                }
                Explanation::Undecided { diagnostics } => {
                    assert!(!diagnostics.is_empty(), "no reason for {question} in {axioms:#?}");
                    tally.count("undecided");
                }
            }
        }
    });
    println!("{tally:?}");
    for rule in ["subclass", "intersection", "existential", "chain", "range", "self", "member", "values", "cases"] {
        assert!(tally.of(rule) > 0, "no proof has used {rule}: {tally:?}");
    }
    assert!(tally.of("no model") * 1000 < tally.of("refuted"), "{tally:?}");
    assert!(tally.of("unchecked") * 20 < tally.of("checked"), "{tally:?}");
    assert!(tally.of("entailment") * 20 < tally.of("proved"), "{tally:?}");
    assert!(tally.of("undecided") * 10 < tally.of("proved").min(tally.of("refuted")), "{tally:?}");
}

#[test]
fn the_checker_rejects_steps_that_do_not_follow() {
    let names = load(&[]);
    let mut names = names.classified.question();
    let individuals = ["a", "b"].map(|name| names.ontology.terms.named(Construct::NamedIndividual, name));
    for (premises, right, wrong) in [
        ("A ⊑ ∃r.B\nB ⊑ C", "A ⊑ ∃r.C", "A ⊑ ∃s.C"),
        ("A ⊑ ∃f.integer[< 2]\n∃f.[<= 1] ⊑ B", "A ⊑ B", "∃f.[< 2] ⊑ B"),
        ("A ⊑ {a}\nA ⊑ B", "{a} ⊓ ∃owl:topObjectProperty.A ⊑ B", "{a} ⊑ B"),
        ("r o s SubPropertyOf t\nt SubPropertyOf r", "r o s SubPropertyOf r", "s o r SubPropertyOf r"),
    ] {
        let [premises, right, wrong] = [premises, right, wrong].map(|text| laws(&mut names, text));
        let mut check = |law| checker::check(&mut names.ontology.terms, &individuals, &premises, law);
        assert!(matches!(check(&right[0]), Outcome::Follows));
        assert!(matches!(check(&wrong[0]), Outcome::Refuted(_)));
    }
}

#[test]
fn any_run_of_edits_agrees_with_a_fresh_load() {
    for_seeds(150, |seed| {
        let mut generator = Generator::new(seed);
        let mut axioms = generator.axioms();
        let (mut edited, mut gone, mut log) = (load(&axioms), Vec::new(), format!("{axioms:#?}"));
        for _ in 0..10 {
            if generator.rng.u8(..5) < 2 && !axioms.is_empty() {
                let axiom = axioms.swap_remove(generator.rng.usize(..axioms.len()));
                log += &format!("\nremove {axiom}");
                let removed = edited.remove(&axiom).unwrap().changed[0].functional.clone();
                // A copy, perhaps with its operands in another order, goes with it.
                axioms.retain(|other| load(std::slice::from_ref(other)).remove(&removed).is_err());
                gone.push(axiom);
            } else {
                let axiom = gone.pop_if(|_| generator.rng.bool()).unwrap_or_else(|| generator.axiom());
                log += &format!("\nadd {axiom}");
                edited.add(&axiom).unwrap();
                axioms.push(axiom);
            }
            let question = generator.question();
            let observe = |reasoner: &Reasoner| {
                let super::Hierarchy { status, nodes } = reasoner.hierarchy();
                let types = ["a", "b", "c"].map(|individual| reasoner.types(individual, false).ok());
                // Where cases run out, the order of the axioms may settle whether one more answer is reached.
                let answer = reasoner.explain(&question).unwrap().answer().filter(|_| status.complete);
                (status.consistent, status.complete, status.unsatisfiable, nodes, types, answer)
            };
            assert_eq!(observe(&edited), observe(&load(&axioms)), "{question} after {log}");
        }
    });
}

#[test]
fn the_hierarchy_agrees_with_single_questions() {
    for_seeds(200, |seed| {
        let axioms = Generator::new(seed).axioms();
        let reasoner = load(&axioms);
        let status = reasoner.status();
        if status.consistent != Some(true) || !status.complete {
            return;
        }
        for specific in CLASSES.into_iter().filter(|class| !status.unsatisfiable.iter().any(|other| other == class)) {
            let ancestors = reasoner.ancestors(specific, true).unwrap();
            let instances = reasoner.instances(specific, false).unwrap();
            for general in CLASSES {
                // The conjunct makes it a question of its own, which is not looked up in the hierarchy.
                let answer =
                    reasoner.subsumes(general, &format!("ObjectIntersectionOf({specific} owl:Thing)")).unwrap();
                assert_eq!(
                    answer,
                    Some(ancestors.iter().any(|c| c == general)),
                    "{specific} ⊑ {general} in {axioms:#?}"
                );
            }
            for individual in ["a", "b", "c"] {
                let answer = reasoner.entails(&format!("ClassAssertion({specific} {individual})")).unwrap();
                assert_eq!(
                    answer,
                    Some(instances.iter().any(|a| a == individual)),
                    "{specific}({individual}) in {axioms:#?}"
                );
            }
        }
    });
}

#[test]
fn neighbours_are_the_same_before_and_after_the_hierarchy_is_made() {
    for_seeds(200, |seed| {
        let axioms = Generator::new(seed).axioms();
        let reasoner = load(&axioms);
        let neighbours = |reasoner: &Reasoner| {
            let classes = CLASSES.into_iter().chain(["owl:Thing", "owl:Nothing"]);
            classes.map(|class| (reasoner.parents(class).ok(), reasoner.equivalents(class).ok())).collect::<Vec<_>>()
        };
        let before = neighbours(&reasoner);
        reasoner.hierarchy();
        assert_eq!(neighbours(&reasoner), before, "{axioms:#?}");
        for class in CLASSES {
            let expression = format!("ObjectIntersectionOf({class} owl:Thing)");
            assert_eq!(reasoner.children(class).ok(), reasoner.children(&expression).ok(), "{class} in {axioms:#?}");
        }
    });
}

#[test]
fn a_new_subclass_of_an_unsatisfiable_class_has_its_roots() {
    let mut found = 0;
    for_seeds(200, |seed| {
        let axioms = Generator::new(seed).axioms();
        let mut reasoner = load(&axioms);
        for class in reasoner.root_causes().unwrap_or_default() {
            let axiom = format!("SubClassOf(Heir {})", class.iri);
            reasoner.add(&axiom).unwrap();
            let heir = reasoner.root_causes().unwrap().into_iter().find(|it| it.iri == "Heir");
            let roots = if class.root { vec![class.iri] } else { class.causes };
            // Where cases were cut short, the heir may not be known to be unsatisfiable.
            if reasoner.status().complete {
                assert_eq!(heir.map(|heir| heir.causes), Some(roots), "{axiom} after {axioms:#?}");
            }
            reasoner.remove(&axiom).unwrap();
            found += 1;
        }
    });
    assert!(found > 20);
}

#[test]
fn the_complete_procedure_agrees_with_the_core() {
    let mut tally = Tally::default();
    for_seeds(300, |seed| {
        let mut generator = Generator::new(seed);
        let text = DECLARATIONS.to_owned() + &generator.axioms().join("\n");
        let core = Reasoner::load(text.as_str(), &Options { case_limit: 0, ..Options::default() }).unwrap();
        let (mut question, asked) = (core.classified.question(), generator.question());
        let id = question.read_question(&asked).unwrap()[0];
        let (decider, ontology) = question.decider();
        let axioms = decider.axioms(ontology);
        for goal in decide::goals(ontology, id).unwrap_or_default() {
            let budget = Budget { cases: CASE_LIMIT };
            let mut complete = Complete::new(ontology, &axioms, &[goal.specific, goal.general], budget);
            let is_whole = complete.flaws_for(&ontology.terms, goal.specific, goal.general).is_empty();
            let answer = complete.decide(&ontology.terms, goal).answer().filter(|&holds| holds || is_whole);
            if let Some((answer, expected)) = answer.zip(decider.holds(ontology, goal).answer()) {
                assert_eq!(answer, expected, "{asked} in {text}");
                tally.count(if answer { "yes" } else { "no" });
            }
        }
    });
    assert!(tally.of("yes") > 30 && tally.of("no") > 30, "{tally:?}");
}

#[test]
fn the_engine_agrees_with_the_textbook() {
    let mut entailed = 0;
    for_seeds(400, |seed| {
        let mut axioms = Generator::textbook(seed).axioms();
        axioms.extend(Generator::textbook(!seed).axioms());
        let (reasoner, mut ontology) = (load(&axioms), load(&axioms).classified.ontology.scratch());
        let normalization = textbook::normalize(&mut ontology, None).unwrap();
        assert_eq!(normalization.diagnostics, []);
        let steps = textbook::saturate(&normalization).unwrap();
        let traced = |a, b| steps.iter().any(|step| step.conclusion == NormalAxiom::Nf1 { a, b });
        assert_eq!(reasoner.is_consistent(), Some(!traced(Term::THING, Term::NOTHING)), "{axioms:#?}");
        let classes = CLASSES.map(|name| (name, ontology.terms.named(Construct::Class, name)));
        for ((specific, a), (general, b)) in classes.into_iter().flat_map(|one| classes.map(|other| (one, other))) {
            if let Ok(answer) = reasoner.subsumes(general, specific) {
                assert_eq!(
                    answer,
                    Some(traced(a, b) || traced(a, Term::NOTHING)),
                    "{specific} ⊑ {general} in {axioms:#?}"
                );
                entailed += usize::from(a != b && traced(a, b));
            }
        }
    });
    assert!(entailed > 400);
}

#[test]
fn the_normal_forms_say_the_same_of_the_original_names() {
    for_seeds(100, |seed| {
        let axioms = Generator::textbook(seed).axioms();
        let lesson =
            serde_json::to_value(super::lesson(&mut load(&axioms).classified.ontology.scratch(), false, None).unwrap())
                .unwrap();
        let normal =
            lesson["axioms"].as_array().unwrap().iter().map(|axiom| axiom["functional"].as_str().unwrap().into());
        let normal: Vec<String> = normal.collect();
        let mut questions = Generator::textbook(!seed);
        for question in axioms.iter().cloned().chain((0..5).map(|_| questions.question())) {
            assert_eq!(
                entails(&normal, &question),
                entails(&axioms, &question),
                "{question}: {axioms:#?} gave {normal:#?}"
            );
        }
    });
}
