//! Random small ontologies and questions, in functional syntax. Few names, so that axioms meet.

use fastrand::Rng;

/// Which parts of the language an ontology may use. One with a few of them has deeper consequences than one with all.
#[derive(Clone, Copy, Default)]
pub struct Features {
    pub chains: bool,
    pub ranges: bool,
    pub loops: bool,
    pub individuals: bool,
    pub keys: bool,
    pub built_in_properties: bool,
    /// Unions on the left and complements on the right.
    pub connectives: bool,
    /// Single values on the right and ranges on the left, for which the polynomial rules are complete.
    pub values: bool,
    /// Ranges anywhere, functional data properties and their ranges.
    pub numbers: bool,
    /// Unions, complements and universal restrictions of data ranges.
    pub data_connectives: bool,
    pub comparisons: bool,
}

pub struct Generator {
    pub rng: Rng,
    features: Features,
}

pub const CLASSES: [&str; 5] = ["A", "B", "C", "D", "E"];

/// Every name is declared, so that no question or edit meets an unknown one.
pub const DECLARATIONS: &str = "Declaration(Class(A)) Declaration(Class(B)) Declaration(Class(C)) \
    Declaration(Class(D)) Declaration(Class(E)) Declaration(ObjectProperty(r)) Declaration(ObjectProperty(s)) \
    Declaration(ObjectProperty(t)) Declaration(DataProperty(f)) Declaration(DataProperty(g)) \
    Declaration(NamedIndividual(a)) Declaration(NamedIndividual(b)) Declaration(NamedIndividual(c))\n";

/// Which side of an inclusion an expression is on.
#[derive(Clone, Copy, PartialEq)]
enum Side {
    Left,
    Right,
    Both,
}

impl Generator {
    pub fn new(seed: u64) -> Self {
        let mut rng = Rng::with_seed(seed);
        let mut one_in = |n: u8| rng.u8(..n) == 0;
        let (individuals, numbers) = (one_in(2), one_in(3));
        let features = Features {
            chains: one_in(2),
            ranges: one_in(2),
            loops: one_in(3),
            individuals,
            keys: individuals && one_in(2),
            built_in_properties: one_in(6),
            connectives: one_in(4),
            values: numbers || one_in(4),
            numbers,
            data_connectives: numbers && one_in(3),
            comparisons: numbers && one_in(4),
        };
        Self { rng, features }
    }

    /// What the textbook calculus decides.
    pub fn textbook(seed: u64) -> Self {
        Self { rng: Rng::with_seed(seed), features: Features { chains: true, values: true, ..Features::default() } }
    }

    pub fn axioms(&mut self) -> Vec<String> {
        let mut axioms: Vec<String> = (0..self.rng.usize(4..14)).map(|_| self.axiom()).collect();
        if self.features.numbers && self.rng.bool() {
            axioms.extend(self.cover());
        }
        axioms
    }

    /// Restrictions that cover a range only together, which chance alone seldom gives.
    fn cover(&mut self) -> Vec<String> {
        let (property, cut, specific, general) = (self.data_property(), self.rng.u8(1..4), self.name(), self.name());
        let path: Vec<&str> = (0..self.rng.u8(..3)).map(|_| self.plain_property()).collect();
        let restriction = |range: String| {
            let inner = format!("DataSomeValuesFrom({property} {range})");
            path.iter().fold(inner, |filler, link| format!("ObjectSomeValuesFrom({link} {filler})"))
        };
        let half = |facet| restriction(format!("DatatypeRestriction(xsd:integer xsd:{facet} \"{cut}\"^^xsd:integer)"));
        vec![
            format!("SubClassOf({specific} {})", restriction("xsd:nonNegativeInteger".into())),
            format!("SubClassOf({} {general})", half("maxExclusive")),
            format!("SubClassOf({} {})", half("minInclusive"), if self.rng.bool() { general } else { self.name() }),
        ]
    }

    pub fn question(&mut self) -> String {
        match self.rng.u8(..4) {
            0 | 1 => format!("SubClassOf({} {})", self.name(), self.name()),
            _ => self.axiom(),
        }
    }

    pub fn axiom(&mut self) -> String {
        let Features { chains, ranges, loops, individuals, keys, values, numbers, .. } = self.features;
        let (r, s, t) = (self.property(), self.property(), self.plain_property());
        let (f, g, a, b) = (self.data_property(), self.data_property(), self.individual(), self.individual());
        match self.rng.u8(..44) {
            0..4 => format!("EquivalentClasses({} {})", self.name(), self.class(2, Side::Both)),
            4 => format!("EquivalentClasses({} {} {})", self.name(), self.name(), self.class(1, Side::Both)),
            5 if self.rng.bool() => {
                let (first, second) = (self.class(1, Side::Left), self.class(1, Side::Left));
                if first == second { self.axiom() } else { format!("DisjointClasses({first} {second})") }
            }
            6 | 7 => format!("SubObjectPropertyOf({r} {s})"),
            8 if r != s => format!("EquivalentObjectProperties({t} {})", self.plain_property()),
            9 => format!("ObjectPropertyDomain({r} {})", self.class(1, Side::Right)),
            10 if chains => format!("TransitiveObjectProperty({t})"),
            11 if chains => format!("SubObjectPropertyOf(ObjectPropertyChain({r} {s}) {t})"),
            12 if chains => format!("SubObjectPropertyOf(ObjectPropertyChain({r} {s} {}) {t})", self.property()),
            13 | 14 if ranges => format!("ObjectPropertyRange({r} {})", self.class(1, Side::Right)),
            15 if loops => format!("ReflexiveObjectProperty({r})"),
            16..19 if individuals => format!("ClassAssertion({} {a})", self.class(1, Side::Right)),
            19 | 20 if individuals => format!("ObjectPropertyAssertion({r} {a} {b})"),
            21 if individuals && a != b => {
                format!("{}({a} {b})", self.pick(&["SameIndividual", "DifferentIndividuals"]))
            }
            22 if individuals => match self.rng.bool() && values {
                true => format!("NegativeDataPropertyAssertion({f} {a} {})", self.literal()),
                false => format!("NegativeObjectPropertyAssertion({r} {a} {b})"),
            },
            23 | 24 if individuals && values => format!("DataPropertyAssertion({f} {a} {})", self.literal()),
            25 | 26 if keys => {
                let class = if self.rng.bool() { "owl:Thing" } else { self.name() };
                if values && self.rng.bool() {
                    format!("HasKey({class} () ({f}))")
                } else {
                    format!("HasKey({class} ({t}) ())")
                }
            }
            27 if values => format!("SubDataPropertyOf({f} {g})"),
            28 if values => format!("DataPropertyDomain({f} {})", self.class(1, Side::Right)),
            29 | 30 if numbers => format!("FunctionalDataProperty({f})"),
            31 if numbers => format!("DataPropertyRange({f} {})", self.range(1)),
            32..38 => format!("SubClassOf({} {})", self.name(), self.class(2, Side::Right)),
            38..42 => format!("SubClassOf({} {})", self.class(2, Side::Left), self.name()),
            42 | 43 => format!("SubClassOf({} {})", self.class(2, Side::Left), self.class(2, Side::Right)),
            _ => self.axiom(),
        }
    }

    fn class(&mut self, depth: u8, side: Side) -> String {
        let Features { loops, individuals, connectives, values, numbers, comparisons, .. } = self.features;
        match self.rng.u8(..24) {
            0..4 if depth > 0 => {
                format!("ObjectIntersectionOf({} {})", self.class(depth - 1, side), self.class(depth - 1, side))
            }
            4..10 if depth > 0 => format!("ObjectSomeValuesFrom({} {})", self.property(), self.class(depth - 1, side)),
            10 if individuals => format!("ObjectOneOf({})", self.individual()),
            11 if individuals => format!("ObjectHasValue({} {})", self.property(), self.individual()),
            12 if loops => format!("ObjectHasSelf({})", self.property()),
            13 | 14 if connectives && depth > 0 && side == Side::Left => match individuals && self.rng.bool() {
                true => "ObjectOneOf(a b)".into(),
                false => format!("ObjectUnionOf({} {})", self.class(depth - 1, side), self.class(depth - 1, side)),
            },
            13 if connectives && depth > 0 && side == Side::Right => {
                format!("ObjectComplementOf({})", self.class(depth - 1, Side::Left))
            }
            15 if values => format!("DataHasValue({} {})", self.data_property(), self.literal()),
            16..19 if numbers || values && side == Side::Left => {
                format!(
                    "{}({} {})",
                    self.quantifier(self.features.data_connectives),
                    self.data_property(),
                    self.range(1)
                )
            }
            19 | 20 if comparisons => {
                let relation = self.pick(&["lt", "leq", "eq", "neq", "geq", "gt"]);
                let right = self.pick(&["y", "times(2 y)", "plus(y 1)"]);
                format!("{}(f g DataComparison(Arguments(x y) {relation}(x {right})))", self.quantifier(true))
            }
            21 if self.rng.u8(..3) == 0 => self.pick(&["owl:Thing", "owl:Thing", "owl:Thing", "owl:Nothing"]).into(),
            _ => self.name().into(),
        }
    }

    fn quantifier(&mut self, either: bool) -> &'static str {
        if either && self.rng.u8(..3) == 0 { "DataAllValuesFrom" } else { "DataSomeValuesFrom" }
    }

    fn range(&mut self, depth: u8) -> String {
        let connectives = self.features.data_connectives && depth > 0;
        let datatype = self.pick(&["xsd:integer", "xsd:integer", "xsd:nonNegativeInteger", "xsd:decimal", "owl:real"]);
        let low = format!("xsd:min{} \"{}\"^^xsd:integer", self.pick(&["Inclusive", "Exclusive"]), self.rng.u8(..3));
        let high = format!("xsd:max{} \"{}\"^^xsd:integer", self.pick(&["Inclusive", "Exclusive"]), self.rng.u8(1..4));
        match self.rng.u8(..12) {
            0 => self.pick(&[datatype, datatype, "rdfs:Literal", "xsd:string"]).into(),
            1 if depth > 0 => format!("DataIntersectionOf({} {})", self.range(0), self.range(0)),
            2 if connectives => format!("DataUnionOf({} {})", self.range(0), self.range(0)),
            3 if connectives => format!("DataComplementOf({})", self.range(0)),
            4 if connectives => format!("DataOneOf({} {})", self.literal(), self.literal()),
            5 | 6 => format!("DatatypeRestriction({datatype} {low} {high})"),
            _ => format!("DatatypeRestriction({datatype} {})", if self.rng.bool() { low } else { high }),
        }
    }

    fn literal(&mut self) -> String {
        match self.rng.u8(..10) {
            0 => "\"0.5\"^^xsd:decimal".into(),
            1 => "\"1.0\"^^xsd:decimal".into(),
            2 => "\"x\"".into(),
            _ => format!("\"{}\"^^xsd:integer", self.rng.u8(..3)),
        }
    }

    fn property(&mut self) -> &'static str {
        match self.features.built_in_properties && self.rng.u8(..6) == 0 {
            true => self.pick(&["owl:topObjectProperty", "owl:topObjectProperty", "owl:bottomObjectProperty"]),
            false => self.plain_property(),
        }
    }

    fn plain_property(&mut self) -> &'static str {
        self.pick(&["r", "r", "s", "s", "t"])
    }

    fn data_property(&mut self) -> &'static str {
        self.pick(&["f", "f", "g"])
    }

    fn individual(&mut self) -> &'static str {
        self.pick(&["a", "a", "b", "b", "c"])
    }

    fn name(&mut self) -> &'static str {
        self.pick(&CLASSES)
    }

    fn pick(&mut self, options: &[&'static str]) -> &'static str {
        options[self.rng.usize(..options.len())]
    }
}
