//! The rules, applied depth first until every branch has a clash or one is complete.
//!
//! The rules that leave no choice come first, then ⊔, then ∃. So an individual has all its classes before it gets a new
//! successor, and whether it is blocked never changes.

use super::problem::Problem;
use elver_model::{AxiomId, Construct, Term, Terms};
use elver_support::hash::{Map, Set};
use std::collections::BTreeSet;
use std::rc::Rc;

/// The most assertions that the rules add, over all the branches that are tried.
pub const ASSERTION_LIMIT: usize = 5_000;
/// The most forks on one branch, which bounds the recursion.
pub const FORK_LIMIT: usize = 200;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Individual {
    Named(Term),
    /// Its number is the count of the assertions that were made before it.
    Fresh(usize),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Assertion {
    /// `a : C`
    Type(Individual, Term),
    /// `r(a, b)`
    Link(Individual, Term, Individual),
}
use Assertion::{Link, Type};

#[derive(Clone, Copy)]
pub enum Rule {
    Given(AxiomId),
    Question,
    And,
    Or,
    Some,
    Only,
    /// This and the next hold the index of an inclusion.
    Unfold(usize),
    Include(usize),
    Clash,
    /// The individual of its premise is blocked by this one.
    Block(Individual),
    Complete,
}

/// Assertions that the ⊔-rule added.
type Choices = Rc<BTreeSet<usize>>;

/// Premises and additions are indexes of assertions.
pub struct Step {
    pub rule: Rule,
    pub premises: Vec<usize>,
    pub adds: Vec<usize>,
    rests_on: Choices,
}

pub struct Tree {
    pub steps: Vec<Step>,
    pub end: End,
    pub outcome: Outcome,
}

pub enum End {
    Leaf,
    /// The branches that were tried, and the alternatives that were not.
    Fork(Vec<Tree>, Vec<Assertion>),
}

#[derive(Clone, PartialEq)]
pub enum Outcome {
    /// With the choices that its clashes rest on.
    Closed(Choices),
    Open,
    Unfinished,
}

pub struct Tableau {
    /// Those of every branch that was tried, whether or not the tree keeps it.
    pub assertions: Vec<Assertion>,
    pub tree: Tree,
}

impl Tableau {
    pub fn new(terms: &Terms, problem: &Problem) -> Self {
        let mut search =
            Search { terms, problem, made: Vec::new(), branch: Vec::new(), held: Map::default(), forks: 0 };
        let mut steps = Vec::new();
        for &(a, class, source) in &problem.types {
            steps.extend(search.apply(Rule::Given(source), &[], &[Type(Individual::Named(a), class)]));
        }
        for &([a, r, b], source) in &problem.links {
            steps.extend(search.apply(
                Rule::Given(source),
                &[],
                &[Link(Individual::Named(a), r, Individual::Named(b))],
            ));
        }
        if let Some((member, class)) = problem.goal {
            let member = member.map_or(Individual::Fresh(search.made.len()), Individual::Named);
            steps.extend(search.apply(Rule::Question, &[], &[Type(member, class)]));
        }
        let tree = search.expand(steps, 0);
        Self { assertions: search.made.into_iter().map(|(assertion, _)| assertion).collect(), tree }
    }
}

struct Search<'a> {
    terms: &'a Terms,
    problem: &'a Problem,
    made: Vec<(Assertion, Choices)>,
    /// The indexes of the assertions on the branch in hand, in order.
    branch: Vec<usize>,
    /// The same, by content.
    held: Map<Assertion, usize>,
    /// How many lie above the branch in hand.
    forks: usize,
}

impl Search<'_> {
    /// Goes on from these steps to the end of the branch. The assertions before `next` have had their turn.
    fn expand(&mut self, mut steps: Vec<Step>, mut next: usize) -> Tree {
        let leaf = |steps, outcome| Tree { steps, end: End::Leaf, outcome };
        let mut checked = next;
        loop {
            if let Some(premises) = self.branch[checked..].iter().find_map(|&new| self.clash(new)) {
                let clash = self.step(Rule::Clash, &premises);
                let outcome = Outcome::Closed(clash.rests_on.clone());
                steps.push(clash);
                return leaf(steps, outcome);
            }
            checked = self.branch.len();
            if self.made.len() > ASSERTION_LIMIT || self.forks > FORK_LIMIT {
                return leaf(steps, Outcome::Unfinished);
            }
            if next < self.branch.len() {
                match self.forced(next) {
                    Some(step) => steps.push(step),
                    None => next += 1,
                }
            } else if let Some(union) = self.union() {
                return self.fork(steps, union);
            } else {
                match self.successor() {
                    Ok(step) => steps.push(step),
                    Err(blocks) => {
                        steps.extend(blocks.into_iter().chain([self.step(Rule::Complete, &[])]));
                        return leaf(steps, Outcome::Open);
                    }
                }
            }
        }
    }

    fn step(&self, rule: Rule, premises: &[usize]) -> Step {
        let rests_on = match premises {
            &[only] => self.made[only].1.clone(),
            _ => Rc::new(premises.iter().flat_map(|&premise| self.made[premise].1.iter().copied()).collect()),
        };
        Step { rule, premises: premises.to_vec(), adds: Vec::new(), rests_on }
    }

    /// Adds those of the conclusions that the branch lacks. With none, the rule does not apply.
    fn apply(&mut self, rule: Rule, premises: &[usize], conclusions: &[Assertion]) -> Option<Step> {
        if conclusions.iter().all(|conclusion| self.held.contains_key(conclusion)) {
            return None;
        }
        let mut step = self.step(rule, premises);
        if matches!(rule, Rule::Or) {
            Rc::make_mut(&mut step.rests_on).insert(self.made.len());
        }
        for &conclusion in conclusions {
            if self.held.try_insert(conclusion, self.made.len()).is_ok() {
                step.adds.push(self.made.len());
                self.branch.push(self.made.len());
                self.made.push((conclusion, step.rests_on.clone()));
            }
        }
        Some(step)
    }

    fn assertions(&self) -> impl Iterator<Item = (usize, Assertion)> {
        self.branch.iter().map(|&index| (index, self.made[index].0))
    }

    /// The assertions `a : C` whose `C` has this construct, each with the operands of its `C`.
    fn of_form(&self, construct: Construct) -> impl Iterator<Item = (usize, Individual, &[Term])> {
        self.assertions().filter_map(move |(index, assertion)| match assertion {
            Type(a, class) if self.terms.construct(class) == construct => Some((index, a, self.terms.operands(class))),
            _ => None,
        })
    }

    fn opposite(&self, a: Individual, class: Term) -> Option<usize> {
        self.held.get(&Type(a, *self.problem.opposites.get(&class)?)).copied()
    }

    /// `a : ⊥`, or `a : A` with `a : ¬A`.
    fn clash(&self, index: usize) -> Option<Vec<usize>> {
        match self.made[index].0 {
            Type(_, Term::NOTHING) => Some(vec![index]),
            Type(a, class) => self.opposite(a, class).map(|other| vec![other.min(index), other.max(index)]),
            Link(..) => None,
        }
    }

    /// One rule that leaves no choice, for the assertion at this place in the branch.
    ///
    /// ```text
    /// a : C ⊓ D        a : A                    a : ∀r.C   r(a, b)         a occurs
    /// ─────────────    ─────  where A ⊑ C       ──────────────────         ────────  where ⊤ ⊑ C
    /// a : C   a : D    a : C                          b : C                 a : C
    /// ```
    fn forced(&mut self, place: usize) -> Option<Step> {
        let (terms, index) = (self.terms, self.branch[place]);
        match self.made[index].0 {
            Type(a, class) => match (terms.construct(class), terms.operands(class)) {
                (Construct::ObjectIntersectionOf, parts) => {
                    self.apply(Rule::And, &[index], &parts.iter().map(|&part| Type(a, part)).collect::<Vec<_>>())
                }
                (Construct::ObjectAllValuesFrom, &[r, _]) => self.universal(a, r),
                _ if class == Term::THING => None,
                _ => self.inclusion(Rule::Unfold, index, a, class),
            }
            .or_else(|| self.general(place, a)),
            Link(a, r, b) => self.universal(a, r).or_else(|| self.general(place, a)).or_else(|| self.general(place, b)),
        }
    }

    fn universal(&mut self, a: Individual, r: Term) -> Option<Step> {
        let successor = |(link, assertion)| match assertion {
            Link(from, s, b) if (from, s) == (a, r) => Some((link, b)),
            _ => None,
        };
        let successors: Vec<(usize, Individual)> = self.assertions().filter_map(successor).collect();
        let (premises, conclusion) = (self.of_form(Construct::ObjectAllValuesFrom))
            .filter(|&(_, of, operands)| (of, operands[0]) == (a, r))
            .flat_map(|(only, _, operands)| {
                successors.iter().map(move |&(link, b)| ([only, link], Type(b, operands[1])))
            })
            .find(|(_, conclusion)| !self.held.contains_key(conclusion))?;
        self.apply(Rule::Only, &premises, &[conclusion])
    }

    fn inclusion(&mut self, rule: fn(usize) -> Rule, premise: usize, a: Individual, left: Term) -> Option<Step> {
        let mut fitting = self.problem.inclusions.iter().enumerate().filter(|(_, inclusion)| inclusion.left == left);
        fitting.find_map(|(at, inclusion)| self.apply(rule(at), &[premise], &[Type(a, inclusion.right)]))
    }

    /// Its premise is the assertion that brought the individual in.
    fn general(&mut self, place: usize, a: Individual) -> Option<Step> {
        self.inclusion(Rule::Include, self.branch[place], a, Term::THING)
    }

    /// Of the unions that no part meets yet, the first with the fewest parts that would not clash at once.
    fn union(&self) -> Option<(usize, Vec<Assertion>)> {
        let (index, a, parts) = (self.of_form(Construct::ObjectUnionOf))
            .filter(|&(_, a, parts)| !parts.iter().any(|&part| self.held.contains_key(&Type(a, part))))
            .min_by_key(|&(_, a, parts)| parts.iter().filter(|&&part| self.opposite(a, part).is_none()).count())?;
        Some((index, parts.iter().map(|&part| Type(a, part)).collect()))
    }

    /// ```text
    ///   a : C ⊔ D
    /// ─────────────
    /// a : C │ a : D
    /// ```
    /// Where a branch closes without using its choice, the same steps close the tableau with no fork at all. The fork is
    /// then left out, which is what keeps the tree small enough to read.
    fn fork(&mut self, mut steps: Vec<Step>, (union, alternatives): (usize, Vec<Assertion>)) -> Tree {
        let (length, mut tried, mut all_rest_on) = (self.branch.len(), Vec::new(), BTreeSet::new());
        for (at, &alternative) in alternatives.iter().enumerate() {
            let choice = self.made.len();
            let first = self.apply(Rule::Or, &[union], &[alternative]);
            self.forks += 1;
            let mut tree = self.expand(Vec::from_iter(first), length);
            self.forks -= 1;
            for index in self.branch.drain(length..) {
                self.held.remove(&self.made[index].0);
            }
            match tree.outcome.clone() {
                Outcome::Closed(rests_on) if !rests_on.contains(&choice) => {
                    tree.forget(choice);
                    steps.append(&mut tree.steps);
                    return Tree { steps, ..tree };
                }
                Outcome::Closed(rests_on) => {
                    all_rest_on.extend(rests_on.iter().filter(|&&other| other != choice));
                    tried.push(tree);
                }
                outcome => {
                    tried.push(tree);
                    return Tree { steps, end: End::Fork(tried, alternatives[at + 1..].to_vec()), outcome };
                }
            }
        }
        Tree { steps, end: End::Fork(tried, Vec::new()), outcome: Outcome::Closed(Rc::new(all_rest_on)) }
    }

    /// ```text
    ///    a : ∃r.C
    /// ───────────────  where a has no such successor and is not blocked, and b is new
    /// r(a, b)   b : C
    /// ```
    /// Where it applies nowhere, this gives a step for each individual at which only blocking stops it.
    fn successor(&mut self) -> Result<Step, Vec<Step>> {
        let mut classes: Map<Individual, Vec<Term>> = Map::default();
        let mut successors: Map<(Individual, Term), Vec<Individual>> = Map::default();
        let mut parents = Map::default();
        for (_, assertion) in self.assertions() {
            match assertion {
                Type(a, class) => classes.entry(a).or_default().push(class),
                Link(a, r, b) => {
                    successors.entry((a, r)).or_default().push(b);
                    parents.extend(matches!(b, Individual::Fresh(_)).then_some((b, a)));
                }
            }
        }
        let has = |a: Individual, class: Term| self.held.contains_key(&Type(a, class));
        let (mut blocks, mut blocked, mut unmet) = (Vec::new(), Set::default(), None);
        for (index, a, operands) in self.of_form(Construct::ObjectSomeValuesFrom) {
            let (r, filler) = (operands[0], operands[1]);
            let is_met = |&b: &Individual| filler == Term::THING || has(b, filler);
            if blocked.contains(&a) || successors.get(&(a, r)).is_some_and(|all| all.iter().any(is_met)) {
                continue;
            }
            // An individual is blocked by an ancestor that has all its classes.
            let mut ancestors = std::iter::successors(parents.get(&a), |&b| parents.get(b));
            let Some(&blocker) = ancestors.find(|&&b| classes[&a].iter().all(|&class| has(b, class))) else {
                unmet = Some((index, a, r, filler));
                break;
            };
            blocked.insert(a);
            blocks.push(self.step(Rule::Block(blocker), &[index]));
        }
        let b = Individual::Fresh(self.made.len());
        unmet.and_then(|(index, a, r, c)| self.apply(Rule::Some, &[index], &[Link(a, r, b), Type(b, c)])).ok_or(blocks)
    }
}

impl Tree {
    /// Drops the steps that rest on a choice on which no clash does.
    fn forget(&mut self, choice: usize) {
        self.steps.retain(|step| !step.rests_on.contains(&choice));
        if let End::Fork(branches, _) = &mut self.end {
            branches.iter_mut().for_each(|branch| branch.forget(choice));
        }
    }
}
