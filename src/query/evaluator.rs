//! What one evaluation of a constraint works with, and the operators on sets.

use super::found::{Found, require_whole};
use super::graph::Graph;
use super::index::Index;
use super::rows::Rows;
use crate::classified::Question;
use elver_io::ecl::{Constraint, Operand, Refinement};
use elver_model::{Ontology, Term};
use elver_support::Bits;
use elver_support::diagnostic::{Diagnostic, Error};

/// One constraint may visit each concept this often, in an ontology of at least [`LEAST_SIZE`] concepts.
const MAX_VISITS: u64 = 200;
const LEAST_SIZE: u64 = 100_000;

static NO_ROWS: std::sync::LazyLock<Rows> = std::sync::LazyLock::new(Rows::default);

pub struct Evaluator<'a, 'b> {
    pub question: &'a mut Question<'b>,
    pub ontology: &'b Ontology,
    pub graph: &'a Graph,
    /// Empty where the constraint looks at no attribute.
    pub rows: &'a Rows,
    /// Of the expressions that the question asks about, and of those among their values.
    pub posed: Rows,
    /// The first of those, in the order of their nodes.
    pub asked: Vec<Term>,
    /// The constraint that a part of an ontology was cut out with, and its concepts.
    pub kept: Option<(Constraint, &'b [Term])>,
    /// The `Iri` of each name that the constraint has used so far.
    pub named: Vec<Term>,
    /// Whether it has taken children or parents from a hierarchy in which other classes may lie between.
    pub is_provisional: bool,
    work_left: u64,
}

/// How many attributes deep the constraint looks.
pub fn depth(constraint: &Constraint) -> usize {
    fn of_refinement(refinement: &Refinement) -> usize {
        match refinement {
            Refinement::All(parts) | Refinement::Any(parts) => parts.iter().map(of_refinement).max().unwrap_or(0),
            Refinement::Group(_, inner, _) => of_refinement(inner),
            Refinement::Attribute(attribute) => 1 + depth(&attribute.name).max(of_operand(&attribute.value)),
        }
    }
    fn of_operand(operand: &Operand) -> usize {
        match operand {
            Operand::Concepts(concepts) => depth(concepts),
            Operand::Dialects(dialects) => {
                let of = |dialect: &elver_io::ecl::Dialect| match &dialect.refsets {
                    elver_io::ecl::Refsets::Of(refsets) => depth(refsets),
                    elver_io::ecl::Refsets::Alias(..) => 0,
                };
                dialects.iter().map(of).max().unwrap_or(0)
            }
            _ => 0,
        }
    }
    let deepest = |parts: &[Constraint]| parts.iter().map(depth).max().unwrap_or(0);
    let of_filters =
        |filters: &[elver_io::ecl::Filter]| filters.iter().map(|it| of_operand(&it.operand)).max().unwrap_or(0);
    match constraint {
        Constraint::Concept(..) | Constraint::Any => 0,
        Constraint::Operator(_, inner, _) => depth(inner),
        Constraint::MemberOf(members) => depth(&members.refsets).max(of_filters(&members.filters)),
        Constraint::And(parts) | Constraint::Or(parts) => deepest(parts),
        Constraint::Minus(parts, _) => deepest(&parts[..]),
        Constraint::Refined(focus, refinement) => depth(focus).max(of_refinement(refinement)),
        Constraint::Dotted(focus, attributes) => depth(focus).max(deepest(attributes)).max(1),
        Constraint::Filtered(focus, blocks) => blocks.iter().map(|it| of_filters(&it.1)).fold(depth(focus), usize::max),
        Constraint::History(focus, elver_io::ecl::History::Of(refsets)) => depth(focus).max(depth(refsets)),
        Constraint::History(focus, _) => depth(focus),
    }
}

impl<'a, 'b> Evaluator<'a, 'b> {
    pub fn new(question: &'a mut Question<'b>, index: &'a Index, needs_rows: bool) -> Result<Self, Error> {
        let (ontology, graph) = (&*question.classified.ontology, index.graph(question));
        let rows = if needs_rows { index.rows(question)? } else { &NO_ROWS };
        let posed = Rows { first: (graph.count() + rows.parents.count()) as u32, ..Rows::default() };
        let work_left = MAX_VISITS * LEAST_SIZE.max(graph.count() as u64);
        let (asked, kept, named, is_provisional) = Default::default();
        Ok(Self { question, ontology, graph, rows, posed, asked, kept, named, is_provisional, work_left })
    }

    /// How many nodes there are, with those of expressions.
    pub fn size(&self) -> usize {
        self.posed.first as usize + self.posed.parents.count()
    }

    pub fn spend(&mut self, visits: usize) -> Result<(), Error> {
        self.work_left = self.work_left.checked_sub(visits as u64).ok_or_else(|| {
            let message = format!("this constraint is more work than visiting every concept {MAX_VISITS} times");
            Diagnostic::error("too-large", message).help("narrow what it starts from, or ask for its parts one by one")
        })?;
        Ok(())
    }

    pub fn nothing(&mut self) -> Result<Bits, Error> {
        self.spend(self.size() / 256).map(|()| Bits::new(self.size()))
    }

    /// Whether subsumptions may be missing.
    pub fn is_incomplete(&self) -> bool {
        !self.question.classified.findings.complete
    }

    /// Whether concepts, terms or members may be missing.
    pub fn lacks_input(&self) -> bool {
        self.ontology.open_gaps().next().is_some()
    }

    #[inline]
    pub fn parents(&self, node: u32) -> &[u32] {
        match (node.checked_sub(self.graph.count() as u32), node.checked_sub(self.posed.first)) {
            (_, Some(posed)) => self.posed.parents.get(posed),
            (Some(nested), _) => self.rows.parents.get(nested),
            _ => self.graph.parents.get(node),
        }
    }

    /// The layer with a node's rows, and its groups there.
    #[inline]
    pub fn groups(&self, node: u32) -> (&Rows, &[u32]) {
        let layer = if node < self.posed.first { self.rows } else { &self.posed };
        (layer, layer.groups_of.get(node - layer.first))
    }

    /// Its concepts, without owl:Thing and the expressions.
    pub fn concepts(&mut self, constraint: &Constraint) -> Result<Found, Error> {
        let mut found = self.evaluate(constraint)?;
        found.members.keep_below(self.graph.count());
        found.members.remove(0);
        Ok(found)
    }

    pub fn evaluate(&mut self, constraint: &Constraint) -> Result<Found, Error> {
        match self.kept.as_ref().filter(|kept| kept.0 == *constraint).map(|kept| kept.1) {
            None => self.evaluate_parts(constraint),
            // The expressions still need the constraint, and for those it must be whole.
            Some(iris) => {
                let mut members = self.nothing()?;
                if self.size() > self.graph.count() {
                    let found = self.evaluate_parts(constraint).ok().filter(|found| !found.lacking);
                    let has_answer = found.is_some() || self.asked.is_empty();
                    require_whole(has_answer, Default::default(), "an expression in a part of an ontology")?;
                    found.iter().for_each(|found| members.unite(&found.members));
                }
                iris.iter().filter_map(|&iri| self.graph.node(iri)).for_each(|node| members.insert(node));
                Ok(Found::exactly(members))
            }
        }
    }

    fn evaluate_parts(&mut self, constraint: &Constraint) -> Result<Found, Error> {
        match constraint {
            Constraint::Concept(..) => self.any_of(std::slice::from_ref(constraint)),
            Constraint::Any => {
                let mut members = Bits::full(self.size());
                members.remove(0);
                self.nothing()?;
                Ok(Found { members, lacking: self.lacks_input(), beyond: self.ontology.scope.is_some() })
            }
            Constraint::Operator(operator, inner, at) => {
                let inner = self.evaluate(inner)?;
                self.apply(*operator, inner, *at)
            }
            Constraint::MemberOf(members) => self.members_of(members),
            Constraint::And(parts) => {
                let mut found = self.evaluate(&parts[0])?;
                parts[1..].iter().try_for_each(|part| self.evaluate(part).map(|part| found.intersect(&part)))?;
                Ok(found)
            }
            Constraint::Or(parts) => self.any_of(parts),
            Constraint::Minus(parts, at) => {
                let (mut found, excluded) = (self.evaluate(&parts[0])?, self.evaluate(&parts[1])?);
                require_whole(!excluded.lacking, *at, "MINUS")?;
                found.members.subtract(&excluded.members);
                Ok(found)
            }
            Constraint::Refined(focus, refinement) => {
                let focus = self.evaluate(focus)?;
                self.refine(focus, refinement)
            }
            Constraint::Dotted(focus, attributes) => {
                let focus = self.evaluate(focus)?;
                attributes.iter().try_fold(focus, |sources, attribute| self.follow(sources, attribute))
            }
            Constraint::Filtered(focus, blocks) => {
                let focus = self.evaluate(focus)?;
                blocks.iter().try_fold(focus, |found, (filtered, filters)| self.filter(found, *filtered, filters))
            }
            Constraint::History(focus, history) => {
                let focus = self.evaluate(focus)?;
                self.with_history(focus, history)
            }
        }
    }

    /// A list of codes makes no set for each.
    fn any_of(&mut self, parts: &[Constraint]) -> Result<Found, Error> {
        let mut found = Found::exactly(self.nothing()?);
        for part in parts {
            match part {
                Constraint::Concept(name, at) => {
                    self.resolve(name, *at)?.into_iter().for_each(|it| found.members.insert(it))
                }
                _ => found.unite(&self.evaluate(part)?),
            }
        }
        Ok(found)
    }
}
