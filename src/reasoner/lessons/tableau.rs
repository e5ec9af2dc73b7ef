//! The ALC tableau as text. The package's type `Tableau` describes each field.

use super::read_question;
use crate::reasoner::{Answer, Axiom, Options};
use crate::textbook::tableau::{
    self, ASSERTION_LIMIT, Asked, End, FORK_LIMIT, Individual, Outcome, Problem, Rule, Tree,
};
use elver_io::Writer;
use elver_model::{AxiomId, Construct, Ontology, Term};
use elver_support::diagnostic::{Diagnostic, Error};
use elver_support::hash::{Map, Set};
use serde::Serialize;

#[derive(Default, Serialize)]
pub(crate) struct Tableau {
    kind: &'static str,
    pub answer: Answer,
    axioms: Vec<Axiom>,
    inclusions: Vec<Inclusion>,
    assertions: Vec<Assertion>,
    pub steps: Vec<Step>,
    branches: Vec<Branch>,
    diagnostics: Vec<Diagnostic>,
}

#[derive(Serialize)]
struct Inclusion {
    readable: String,
    axiom: usize,
}

#[derive(Serialize)]
struct Assertion {
    readable: String,
    individual: String,
    #[serde(flatten)]
    content: Content,
}

#[derive(Serialize)]
#[serde(untagged)]
enum Content {
    Type { class: String },
    Link { property: String, to: String },
}

#[derive(Serialize)]
pub(crate) struct Step {
    pub rule: &'static str,
    branch: usize,
    premises: Vec<usize>,
    adds: Vec<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    axiom: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    inclusion: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    blocker: Option<String>,
}

#[derive(Serialize)]
struct Branch {
    #[serde(skip_serializing_if = "Option::is_none")]
    parent: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    choice: Option<String>,
    outcome: &'static str,
}

pub(crate) fn tableau(ontology: &mut Ontology, question: &str, options: &Options) -> Result<Tableau, Error> {
    let sources = ontology.select(Construct::is_logical_axiom);
    let asked = read_question(ontology, question, options)?;
    let problem = Problem::new(ontology, &sources, asked)?;
    let ontology = &*ontology;
    let tableau::Tableau { assertions, tree } = tableau::Tableau::new(&ontology.terms, &problem);

    // An open branch is a model of what was read, which is not enough where something was not.
    let has_model = match tree.outcome {
        Outcome::Closed(_) => Some(false),
        Outcome::Open if ontology.open_gaps().next().is_none() => Some(true),
        Outcome::Open | Outcome::Unfinished => None,
    };
    let (kind, answer) = match asked {
        Asked::Consistency => ("consistency", has_model),
        Asked::Satisfiability(_) => ("satisfiability", has_model),
        Asked::Entailment(_) => ("entailment", has_model.map(|found| !found)),
    };
    let mut diagnostics = ontology.reports();
    if tree.outcome == Outcome::Unfinished {
        let message =
            format!("the tableau needs more than {ASSERTION_LIMIT} assertions, or {FORK_LIMIT} forks on one branch");
        diagnostics.push(Diagnostic::warning("step-limit", message).help("take fewer axioms, or ask the reasoner"));
    }

    let writer = Writer::textbook(ontology);
    let axiom = |&id: &AxiomId| {
        let [functional, readable] = [Writer::functional(ontology), writer].map(|it| it.axiom(ontology.axiom(id)));
        Axiom { functional, readable, position: ontology.position(id) }
    };
    let places: Map<AxiomId, usize> = sources.iter().copied().zip(0..).collect();
    let inclusions = problem.inclusions.iter().map(|it| Inclusion {
        readable: format!("{} ⊑ {}", writer.term(it.left), writer.term(it.right)),
        axiom: places[&it.source],
    });
    let (axioms, inclusions) = (sources.iter().map(axiom).collect(), inclusions.collect());
    let is_individual = |&term: &Term| ontology.terms.construct(term) == Construct::NamedIndividual;
    let mut listing = Listing {
        writer,
        made: &assertions,
        places,
        taken: ontology.terms.all().filter(is_individual).map(|term| writer.term(term)).collect(),
        names: Map::default(),
        numbers: Map::default(),
        out: Tableau { kind, answer, axioms, inclusions, diagnostics, ..Tableau::default() },
    };
    listing.branch(&tree, None, 0);
    Ok(listing.out)
}

/// Numbers the assertions and names the new individuals in the order in which the tree shows them.
struct Listing<'a> {
    writer: Writer<'a>,
    made: &'a [tableau::Assertion],
    places: Map<AxiomId, usize>,
    /// The names of the input's own individuals.
    taken: Set<String>,
    names: Map<Individual, String>,
    numbers: Map<usize, usize>,
    out: Tableau,
}

impl Listing<'_> {
    /// `next` is the number of the next new individual, which each branch counts for itself.
    fn branch(&mut self, tree: &Tree, parent: Option<usize>, mut next: usize) {
        let (branch, first) = (self.out.branches.len(), self.out.assertions.len());
        for step in &tree.steps {
            let mut adds = Vec::new();
            for &index in &step.adds {
                let assertion = self.assertion(self.made[index], &mut next);
                self.numbers.insert(index, self.out.assertions.len());
                adds.push(self.out.assertions.len());
                self.out.assertions.push(assertion);
            }
            let (mut axiom, mut inclusion, mut blocker) = (None, None, None);
            match step.rule {
                Rule::Given(source) => axiom = Some(self.places[&source]),
                Rule::Unfold(at) | Rule::Include(at) => {
                    (axiom, inclusion) = (Some(self.out.inclusions[at].axiom), Some(at))
                }
                Rule::Block(by) => blocker = Some(self.name(by, &mut next)),
                _ => {}
            }
            let premises = step.premises.iter().map(|premise| self.numbers[premise]).collect();
            self.out.steps.push(Step { rule: name_of(step.rule), branch, premises, adds, axiom, inclusion, blocker });
        }
        let outcome = match tree.outcome {
            Outcome::Closed(_) => "closed",
            Outcome::Open => "open",
            Outcome::Unfinished => "unfinished",
        };
        let choice = parent.map(|_| self.out.assertions[first].readable.clone());
        self.out.branches.push(Branch { parent, choice, outcome });
        if let End::Fork(tried, untried) = &tree.end {
            tried.iter().for_each(|tree| self.branch(tree, Some(branch), next));
            for &alternative in untried {
                let choice = Some(self.assertion(alternative, &mut next).readable);
                self.out.branches.push(Branch { parent: Some(branch), choice, outcome: "untried" });
            }
        }
    }

    fn assertion(&mut self, assertion: tableau::Assertion, next: &mut usize) -> Assertion {
        match assertion {
            tableau::Assertion::Type(a, class) => {
                let (individual, class) = (self.name(a, next), self.writer.term(class));
                Assertion { readable: format!("{individual} : {class}"), individual, content: Content::Type { class } }
            }
            tableau::Assertion::Link(a, r, b) => {
                let (individual, property, to) = (self.name(a, next), self.writer.term(r), self.name(b, next));
                let readable = format!("({individual}, {to}) : {property}");
                Assertion { readable, individual, content: Content::Link { property, to } }
            }
        }
    }

    fn name(&mut self, individual: Individual, next: &mut usize) -> String {
        let name = self.names.entry(individual).or_insert_with(|| match individual {
            Individual::Named(term) => self.writer.term(term),
            Individual::Fresh(_) => loop {
                let name = format!("x{next}");
                *next += 1;
                if !self.taken.contains(&name) {
                    break name;
                }
            },
        });
        name.clone()
    }
}

fn name_of(rule: Rule) -> &'static str {
    match rule {
        Rule::Given(_) => "given",
        Rule::Question => "question",
        Rule::And => "and",
        Rule::Or => "or",
        Rule::Some => "some",
        Rule::Only => "only",
        Rule::Unfold(_) => "unfold",
        Rule::Include(_) => "include",
        Rule::Clash => "clash",
        Rule::Block(_) => "block",
        Rule::Complete => "complete",
    }
}
