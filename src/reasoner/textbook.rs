//! The textbook calculus as text, for the package's `elver/textbook`.

use super::{Axiom, Step};
use crate::textbook::{self, Application, NormalAxiom, Normalization};
use elver_io::Writer;
use elver_model::{AxiomId, Ontology, Term};
use elver_support::diagnostic::{Diagnostic, Error, Position};
use serde::Serialize;

#[derive(Serialize)]
pub(crate) struct Lesson {
    axioms: Vec<Normal>,
    fresh: Vec<FreshName>,
    classes: Vec<ClassName>,
    diagnostics: Vec<Diagnostic>,
    #[serde(skip_serializing_if = "Option::is_none")]
    steps: Option<Vec<Step>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub goal: Option<Goal>,
}

#[derive(Serialize)]
pub(crate) struct Goal {
    readable: String,
    pub reached: bool,
}

#[derive(Serialize)]
struct ClassName {
    iri: String,
    name: String,
}

#[derive(Serialize)]
struct Normal {
    #[serde(flatten)]
    axiom: Axiom,
    form: &'static str,
}

#[derive(Serialize)]
struct FreshName {
    name: String,
    meaning: String,
}

/// The normal forms, and if `traced` each application of a rule, up to the one that answers the question.
pub(crate) fn lesson(ontology: &mut Ontology, traced: bool, question: Option<AxiomId>) -> Result<Lesson, Error> {
    let normalization = textbook::normalize(ontology, question)?;
    let mut applications = traced.then(|| textbook::saturate(&normalization)).transpose()?;
    let Normalization { axioms, fresh, mut classes, diagnostics, goal } = normalization;
    let goal = goal.zip(applications.as_mut()).map(|((a, b), applications)| {
        let answers = [b, Term::NOTHING].map(|b| NormalAxiom::Nf1 { a, b });
        let last = applications.iter().position(|application| answers.contains(&application.conclusion));
        applications.truncate(last.map_or(usize::MAX, |last| last + 1));
        Goal { readable: write(ontology, &answers[0], true), reached: last.is_some() }
    });
    let step = |Application { rule, conclusion, premises, axiom }| {
        let conclusion = write(ontology, &conclusion, true);
        Step { rule, conclusion, premises, axioms: Vec::from_iter(axiom), detail: None }
    };
    let steps = applications.map(|applications| applications.into_iter().map(step).collect());
    let normal = |(axiom, source): (NormalAxiom, _)| {
        let (functional, readable) = (write(ontology, &axiom, false), write(ontology, &axiom, true));
        let position = if question == Some(source) { Position::default() } else { ontology.position(source) };
        Normal { axiom: Axiom { functional, readable, position }, form: axiom.form() }
    };
    let axioms = axioms.into_iter().map(normal).collect();
    let writer = Writer::textbook(ontology);
    classes.retain(|&class| fresh.iter().all(|&(name, _)| name != class));
    let named = |class| ClassName { iri: ontology.terms.text(class).to_owned(), name: writer.term(class) };
    let classes = classes.into_iter().map(named).collect();
    let fresh =
        fresh.into_iter().map(|(name, meaning)| FreshName { name: writer.term(name), meaning: writer.term(meaning) });
    let diagnostics = [ontology.reports(), diagnostics].concat();
    Ok(Lesson { axioms, fresh: fresh.collect(), classes, diagnostics, steps, goal })
}

fn write(ontology: &mut Ontology, axiom: &NormalAxiom, readable: bool) -> String {
    let (construct, operands) = axiom.to_owl(&mut ontology.terms);
    let writer = if readable { Writer::textbook(ontology) } else { Writer::functional(ontology) };
    writer.axiom(elver_model::Axiom { construct, operands: &operands, annotations: &[] })
}
