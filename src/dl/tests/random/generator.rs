//! Small random ontologies, as text.

use elver_model::{Construct, Ontology, Term};
use fastrand::Rng;

pub const CLASSES: [&str; 3] = ["A", "B", "C"];
pub const INDIVIDUALS: [&str; 2] = ["a", "b"];
pub const ALLOWANCE: u64 = 2_000_000;

pub struct Generator {
    rng: Rng,
    /// Which of the class constructs, by their numbers below, this ontology has.
    kinds: Vec<u8>,
}

impl Generator {
    pub fn new(rng: &mut Rng) -> Self {
        let kinds = (0..13).filter(|&kind| kind < 3 || rng.u8(..if kind == 12 { 8 } else { 2 }) == 0).collect();
        Self { rng: rng.fork(), kinds }
    }

    pub fn pick(&mut self, names: &[&str]) -> String {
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

    pub fn class(&mut self, depth: u8) -> String {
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

pub fn load(text: &str) -> Ontology {
    let mut loader = elver_io::load::Loader::new(Default::default());
    loader.begin(None, None).and_then(|()| loader.feed(text.as_bytes())).and_then(|()| loader.end()).unwrap();
    loader.finish().unwrap()
}

pub fn nominal(ontology: &mut Ontology, individual: &str) -> Term {
    let individual = ontology.terms.named(Construct::NamedIndividual, individual);
    ontology.terms.just(individual)
}

pub fn seeds() -> u64 {
    std::env::var("SEEDS").map_or(400, |count| count.parse().unwrap())
}

pub fn random_axioms(rng: &mut Rng) -> String {
    let mut generator = Generator::new(rng);
    let axioms: Vec<String> = (0..rng.usize(3..9)).map(|_| generator.axiom()).collect();
    format!("ClassAssertion(owl:Thing a) ClassAssertion(owl:Thing b)\n{}", axioms.join("\n"))
}
