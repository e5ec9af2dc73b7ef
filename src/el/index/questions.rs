//! Concepts for the two sides of a question.

use super::compiler::Polarity::{Negative, Positive};
use super::{Concept, Flaw, Index, LinkKind};
use elver_model::ClassExpression::*;
use elver_model::{Term, Terms};

impl Index {
    /// The concept of an expression, if a context has it among its subsumers whenever it should.
    pub fn recognised(&self, terms: &Terms, term: Term) -> Option<Concept> {
        match self.concept_of(term) {
            Some(concept) => {
                (self.name(concept).is_some() || self.compiler.is_exact(concept, Negative)).then_some(concept)
            }
            None => self.data.negative(&self.data.theory.restriction(terms, term).ok()?),
        }
    }

    /// A concept for the specific side of a question. It adds no rule, so that a roll-back removes all trace of it;
    /// `None` where that is not enough.
    pub fn assume(&mut self, terms: &Terms, term: Term) -> Option<Concept> {
        let link = |index: &mut Self, property, filler| {
            let role = index.roles.find(property)?;
            let target = index.target(role, filler);
            Some(index.link(role, target, LinkKind::Stated))
        };
        if let Some(concept) = self.concept_of(term).filter(|&concept| self.compiler.is_exact(concept, Positive)) {
            return Some(concept);
        }
        match terms.class_expression(term)? {
            Class => self.concept_of(term),
            ObjectOneOf(&[individual]) => self.concept_of(individual),
            ObjectIntersectionOf(parts) => {
                let parts: Option<Vec<Concept>> = parts.iter().map(|&part| self.assume(terms, part)).collect();
                Some(self.intersection(&parts?))
            }
            ObjectSomeValuesFrom(property, filler) => {
                self.assume(terms, filler).and_then(|it| link(self, property, it))
            }
            ObjectHasValue(property, individual) => self.concept_of(individual).and_then(|it| link(self, property, it)),
            DataHasValue(..) | DataSomeValuesFrom(..) => {
                self.assume_atom(self.data.theory.restriction(terms, term).ok()?, term)
            }
            _ => None,
        }
    }

    /// Compiles one side of the question that a fresh index is made for, before [`Index::finish`].
    pub fn pose(&mut self, terms: &Terms, term: Term, specific: bool) -> Concept {
        self.compiler.axiom = None;
        let concept = self.concept(terms, term, if specific { Positive } else { Negative });
        self.compiler.posed.extend((!specific).then_some(concept));
        if let Some(term) = self.compiler.flaw.take() {
            self.flaws.push(Flaw { axiom: None, term: Some(term) });
        }
        concept
    }
}
