//! On random ontologies, the search agrees with the semantics: where it finds no model, trying every small interpretation
//! finds none either; where it finds one, that is a model.

use elver_datatypes::data::Theory;
use elver_datatypes::values::{Rational, Value};
use elver_dl::{Answer, Interpretation, Semantics, Solver};
use elver_model::{AxiomId, Construct, Ontology, Term};
use fastrand::Rng;

const CLASSES: [&str; 3] = ["A", "B", "C"];
const INDIVIDUALS: [&str; 2] = ["a", "b"];
const ALLOWANCE: u64 = 2_000_000;

struct Generator {
    rng: Rng,
    /// Which of the class constructs, by their numbers below, this ontology has.
    kinds: Vec<u8>,
}

impl Generator {
    fn pick(&mut self, names: &[&str]) -> String {
        names[self.rng.usize(..names.len())].to_owned()
    }

    fn role(&mut self) -> String {
        self.pick(&["r", "r", "s", "ObjectInverseOf(r)", "ObjectInverseOf(s)"])
    }

    fn range(&mut self) -> String {
        let members: Vec<String> =
            (0..3).filter(|_| self.rng.bool()).map(|n| format!("\"{n}\"^^xsd:integer")).collect();
        if members.is_empty() { "rdfs:Literal".into() } else { format!("DataOneOf({})", members.join(" ")) }
    }

    fn class(&mut self, depth: u8) -> String {
        if depth == 0 || self.rng.u8(..4) == 0 {
            return self.pick(&["A", "B", "C", "A", "B", "C", "owl:Thing"]);
        }
        let (a, b, role, count) = (self.class(depth - 1), self.class(depth - 1), self.role(), self.rng.u8(1..3));
        let (data, range) = (self.pick(&["p", "p", "q"]), self.range());
        match self.kinds[self.rng.usize(..self.kinds.len())] {
            0 => format!("ObjectIntersectionOf({a} {b})"),
            1 => format!("ObjectSomeValuesFrom({role} {a})"),
            2 => format!("ObjectComplementOf({a})"),
            3 => format!("ObjectUnionOf({a} {b})"),
            4 => format!("ObjectAllValuesFrom({role} {a})"),
            5 => format!("ObjectMaxCardinality({count} {role} {a})"),
            6 => format!("ObjectMinCardinality({} {role} {a})", count + 1),
            7 => format!("ObjectOneOf({})", self.pick(&["a", "b", "a b"])),
            8 => format!("ObjectHasValue({role} {})", self.pick(&INDIVIDUALS)),
            9 => format!("ObjectHasSelf({role})"),
            10 => format!("Data{}ValuesFrom({data} {range})", self.pick(&["Some", "All"])),
            11 => format!("Data{}Cardinality({count} {data} {range})", self.pick(&["Min", "Max", "Exact"])),
            _ => format!("Object{}ValuesFrom(owl:topObjectProperty {a})", self.pick(&["Some", "All"])),
        }
    }

    fn axiom(&mut self) -> String {
        let (c, d, name, role, other) = (self.class(2), self.class(2), self.pick(&CLASSES), self.role(), self.role());
        let (a, b) = (self.pick(&INDIVIDUALS), self.pick(&INDIVIDUALS));
        match self.rng.u8(..24) {
            0..6 => format!("SubClassOf({name} {c})"),
            6..10 => format!("SubClassOf({c} {d})"),
            10..12 => format!("EquivalentClasses({name} {c})"),
            12 => format!("DisjointClasses({name} {c} {d})"),
            13..15 => format!("ClassAssertion({c} {a})"),
            15 => format!("{}ObjectPropertyAssertion({role} {a} {b})", self.pick(&["", "", "Negative"])),
            16 => format!("{}ObjectProperty({role})", self.pick(&["Functional", "Functional", "Transitive"])),
            17 => {
                format!("{}ObjectProperty({role})", self.pick(&["Symmetric", "Asymmetric", "Reflexive", "Irreflexive"]))
            }
            18 => format!(
                "{}({role} {other})",
                self.pick(&["SubObjectPropertyOf", "SubObjectPropertyOf", "DisjointObjectProperties"])
            ),
            19 => format!("SubObjectPropertyOf(ObjectPropertyChain({role} {other}) {})", self.role()),
            20 => format!("ObjectProperty{}({role} {c})", self.pick(&["Domain", "Range"])),
            21 => self.pick(&["DifferentIndividuals(a b)", "DifferentIndividuals(a b)", "SameIndividual(a b)"]),
            22 => self.pick(&["FunctionalDataProperty(p)", "SubDataPropertyOf(q p)", "DisjointDataProperties(p q)"]),
            _ => format!("HasKey({name} {})", self.pick(&["(r) ()", "() (p)", "(s) (p)"])),
        }
    }
}

fn load(text: &str) -> Ontology {
    let mut loader = elver_io::load::Loader::new(Default::default());
    loader.begin(None, None).and_then(|()| loader.feed(text.as_bytes())).and_then(|()| loader.end()).unwrap();
    loader.finish().unwrap()
}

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
    let seeds = std::env::var("SEEDS").map_or(400, |count| count.parse().unwrap());
    let (mut refuted, mut checked, mut blocked, mut open) = (0, 0, 0, 0);
    for seed in 0..seeds {
        let mut rng = Rng::with_seed(seed);
        let kinds = (0..13).filter(|&kind| kind < 3 || rng.u8(..if kind == 12 { 8 } else { 2 }) == 0).collect();
        let mut generator = Generator { rng: rng.fork(), kinds };
        let axioms: Vec<String> = (0..rng.usize(3..9)).map(|_| generator.axiom()).collect();
        let text = format!("ClassAssertion(owl:Thing a) ClassAssertion(owl:Thing b)\n{}", axioms.join("\n"));
        let mut ontology = load(&text);
        let axioms: Vec<AxiomId> = ontology.axioms().collect();
        let classes = CLASSES.map(|name| ontology.terms.named(Construct::Class, name));
        let mut solver = Solver::compiled(&ontology, &axioms, &classes, ALLOWANCE, seed % 3 == 0);
        let is_whole = solver.flaws().is_empty();
        for (sub, sup) in [(0, 1), (1, 2), (2, 0)].map(|(a, b)| (classes[a], classes[b])) {
            let about =
                format!("seed {seed}, {} under {}:\n{text}", ontology.terms.text(sub), ontology.terms.text(sup));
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
