//! The lessons against the reasoner, on random input.

use super::{derivation, tableau};
use crate::reasoner::properties::for_seeds;
use crate::reasoner::{Options, Reasoner, read};
use elver_support::hash::Set;
use fastrand::Rng;

const NAMES: &str = "Class A, B, C, D\nObjectProperty r, s\nIndividual a, b";

struct Generator {
    random: Rng,
    /// How many of `and`, `some`, `or`, `only` and `not` it uses.
    operators: usize,
}

impl Generator {
    fn pick(&mut self, words: &'static str) -> &'static str {
        self.random.choice(words.split(' ').collect::<Vec<_>>()).unwrap()
    }

    fn class(&mut self, depth: usize) -> String {
        if depth == 0 || self.random.usize(..4) == 0 {
            return self.pick("A B C D A B C D A B C D Thing Nothing").to_owned();
        }
        let (c, d, r) = (self.class(depth - 1), self.class(depth - 1), self.pick("r r s"));
        match self.random.usize(..self.operators) {
            0 => format!("({c} and {d})"),
            1 => format!("({r} some {c})"),
            2 => format!("({c} or {d})"),
            3 => format!("({r} only {c})"),
            _ => format!("(not {c})"),
        }
    }

    fn inclusion(&mut self) -> String {
        format!("{} SubClassOf {}", self.class(2), self.class(2))
    }

    fn axiom(&mut self) -> String {
        let (name, c, d) = (self.pick("A B C D"), self.class(2), self.class(1));
        match self.random.usize(..12) {
            0..=2 => format!("{name} SubClassOf {c}"),
            3..=5 => format!("{name} EquivalentTo {c}"),
            6 => self.inclusion(),
            7 => format!("{name} DisjointWith {d}"),
            8 => format!("{} {} {d}", self.pick("r s"), self.pick("Domain Range")),
            9 => format!("{name} {} {c}, {d}", self.pick("DisjointUnionOf EquivalentTo")),
            _ => format!("{} Type {c}", self.pick("a b")),
        }
    }
}

#[test]
fn the_tableau_answers_as_the_reasoner_does() {
    let (options, mut rules, mut answers) = (Options::default(), Set::default(), Vec::new());
    for_seeds(400, |seed| {
        let mut generator = Generator { random: Rng::with_seed(seed), operators: 5 };
        let mut lines = vec![NAMES.to_owned()];
        lines.extend((0..1 + seed % 5).map(|_| generator.axiom()));
        lines.extend((0..seed % 3).map(|_| ["a b", "r s", "a b"].map(|words| generator.pick(words)).join(" ")));
        let text = lines.join("\n");
        let reasoner = Reasoner::load(text.as_str(), &options).unwrap();
        let consistent = reasoner.is_consistent().unwrap();
        let (class, axiom) = (generator.class(3), generator.axiom());
        let is_one = !axiom.contains(',') || axiom.contains("Union");
        let axiom = if is_one { axiom } else { generator.inclusion() };
        for (question, expected) in [
            ("", consistent),
            (&class, consistent && reasoner.is_satisfiable(&class).unwrap().unwrap()),
            (&axiom, !consistent || reasoner.entails(&axiom).unwrap().unwrap()),
        ] {
            let found = tableau(&mut read(text.as_str().into(), &options).unwrap(), question, &options).unwrap();
            assert_ne!(found.answer, Some(!expected), "{text}\n? {question}");
            rules.extend(found.steps.iter().map(|step| step.rule));
            answers.push(found.answer);
        }
    });
    let share = |answer| 100 * answers.iter().filter(|&&other| other == answer).count() / answers.len();
    assert!(share(None) < 1 && share(Some(true)) > 20 && share(Some(false)) > 20);
    assert_eq!(rules.len(), 11);
}

#[test]
fn the_el_rules_reach_a_question_just_where_it_follows() {
    let options = Options::default();
    for_seeds(300, |seed| {
        let mut generator = Generator { random: Rng::with_seed(seed), operators: 2 };
        let text = (0..4).fold(NAMES.to_owned(), |text, _| text + "\n" + &generator.inclusion());
        let (reasoner, question) = (Reasoner::load(text.as_str(), &options).unwrap(), generator.inclusion());
        let follows = reasoner.is_consistent() == Some(false) || reasoner.entails(&question).unwrap().unwrap();
        let lesson = derivation(&mut read(text.as_str().into(), &options).unwrap(), &question, &options).unwrap();
        assert_eq!(lesson.goal.unwrap().reached, follows, "{text}\n? {question}");
    });
}
