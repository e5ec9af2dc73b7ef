//! The two questions about a constraint: which concepts it has, and whether it has these.

use super::concepts::find_iri;
use super::evaluator::{Evaluator, depth};
use super::found::Found;
use super::index::{Index, Selected};
use crate::classified::{Namer, Question, with_lone_name};
use elver_io::WrittenName;
use elver_io::ecl::{self, Constraint};
use elver_io::load::read_class;
use elver_model::{Construct, Term};
use elver_support::diagnostic::Error;
use std::sync::Arc;

/// What a text of `matches` stands for.
pub enum Subject {
    Concept(u32),
    Expression(Term),
    Unknown,
}

pub fn parse(question: &Question, text: &str) -> Result<Constraint, Error> {
    ecl::parse(text, &|name| {
        question.namer().find(&question.ontology, WrittenName::Plain(name), Construct::Iri) != Ok(None)
    })
}

fn evaluator<'a, 'b>(
    question: &'a mut Question<'b>,
    index: &'a Index,
    of: &Constraint,
) -> Result<Evaluator<'a, 'b>, Error> {
    let scope = question.classified.ontology.scope.as_ref().filter(|scope| !scope.is_edited);
    let kept = scope.and_then(|scope| parse(question, &scope.constraint).ok().zip(scope.members.as_deref()));
    let mut evaluator = Evaluator::new(question, index, depth(of) > 0)?;
    evaluator.kept = kept;
    Ok(evaluator)
}

pub fn select(question: &mut Question, index: &Index, text: &str) -> Result<Arc<Selected>, Error> {
    if let Some(selected) = index.recall(text) {
        return Ok(selected);
    }
    let constraint = parse(question, text)?;
    let mut evaluator = evaluator(question, index, &constraint)?;
    Ok(index.remember(text, evaluator.concepts(&constraint)?, evaluator.is_provisional))
}

/// The concepts of a constraint, and the `Iri`s that it names.
pub fn named_in(question: &mut Question, index: &Index, text: &str) -> Result<(Found, Vec<Term>), Error> {
    let constraint = parse(question, text)?;
    let mut evaluator = evaluator(question, index, &constraint)?;
    Ok((evaluator.concepts(&constraint)?, evaluator.named))
}

fn subject(question: &mut Question, index: &Index, text: &str) -> Subject {
    let graph = index.graph(question);
    if let Ok(Some(iri)) = with_lone_name(text, |name| find_iri(question, graph, name)) {
        return graph.node(iri).map_or(Subject::Unknown, Subject::Concept);
    }
    // A suggestion takes a pass over all names, and nobody would read it.
    let read = question.strictly(|ontology, namer| {
        read_class(ontology, text, &mut Namer { lenient: false, suggests: false, ..*namer })
    });
    read.map_or(Subject::Unknown, Subject::Expression)
}

/// A constraint that is not decided gives `None` for each.
pub fn matches(question: &mut Question, index: &Index, text: &str, names: &[&str]) -> Result<Vec<Option<bool>>, Error> {
    let subjects: Vec<Subject> = names.iter().map(|name| subject(question, index, name)).collect();
    match are_in(question, index, text, &subjects) {
        Err(error) if error.code() == "undecided" => Ok(vec![None; names.len()]),
        answers => answers,
    }
}

pub fn are_in(
    question: &mut Question,
    index: &Index,
    text: &str,
    subjects: &[Subject],
) -> Result<Vec<Option<bool>>, Error> {
    let classes: Vec<Term> = subjects
        .iter()
        .filter_map(|it| if let Subject::Expression(class) = it { Some(*class) } else { None })
        .collect();
    let (selected, evaluated);
    let (found, is_provisional, mut posed) = if classes.is_empty() {
        selected = select(question, index, text)?;
        (&selected.found, selected.is_provisional, Vec::new().into_iter())
    } else {
        let constraint = parse(question, text)?;
        let mut evaluator = evaluator(question, index, &constraint)?;
        let posed = evaluator.pose(&classes, depth(&constraint));
        evaluated = evaluator.evaluate(&constraint)?;
        (&evaluated, evaluator.is_provisional, posed.into_iter())
    };
    let answer = |nodes: &[u32]| match nodes.iter().any(|&node| node != 0 && found.members.contains(node)) {
        false if found.lacking => None,
        true if is_provisional => None,
        is_in => Some(is_in),
    };
    let answers = subjects.iter().map(|subject| match subject {
        Subject::Concept(node) => answer(&[*node]),
        Subject::Expression(_) => answer(&posed.next()??),
        Subject::Unknown => None,
    });
    Ok(answers.collect())
}
