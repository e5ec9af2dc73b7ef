//! The necessary normal form: direct parents, and the role groups that hold and are not redundant. Made on demand.

use super::attributes::NormalForm;
use super::redundancy::Normalizer;
use super::told::{self, Expressions, Form, as_set};
use crate::classified::{Question, Relation};
use crate::decide::Obstacle;
use elver_io::scg::is_unnamed_subclass;
use elver_io::snomed::{all_of, group};
use elver_model::{Construct, Term};
use elver_support::diagnostic::Error;

pub fn normal_form(question: &mut Question, concept: &str, stated: bool) -> Result<NormalForm, Error> {
    let subject = question.read_concept(concept)?;
    let mut normalizer = Normalizer::new(question);
    let form = normalizer.normal_form(subject, stated);
    normalizer.question.require_decided(normalizer.gaps).map(|()| form)
}

/// The groups of a satisfiable class's normal form, and why some may be missing.
pub fn inferred_groups(question: &mut Question, class: Term) -> (Vec<told::Group>, Vec<Obstacle>) {
    let mut normalizer = Normalizer::new(question);
    (normalizer.inferred_groups(class), normalizer.gaps)
}

impl Normalizer<'_, '_> {
    /// Of a class expression or a named property.
    fn normal_form(&mut self, subject: Term, stated: bool) -> NormalForm {
        let is_named = self.question.ontology.terms.construct(subject).is_entity();
        let mut form = Form::default();
        // The roots of the attributes are classes too, and show the parents that they have in either capacity.
        let terms = &self.question.ontology.terms;
        let capacities = if is_named { terms.entities_of(terms.iri_of(subject)).collect() } else { vec![subject] };
        for entity in capacities {
            let parents = match self.question.ontology.terms.construct(entity) {
                Construct::NamedIndividual | Construct::Datatype => continue,
                Construct::ObjectProperty | Construct::DataProperty | Construct::AnnotationProperty => match stated {
                    true => told::generals(&self.question.ontology, entity, false),
                    false => told::parent_properties(&self.question.ontology, entity),
                },
                _ => {
                    let class = if stated { self.stated(entity) } else { self.inferred(entity) };
                    form.groups = class.groups;
                    class.parents
                }
            };
            form.parents.extend(parents);
        }
        let terms = &self.question.ontology.terms;
        let is_placeholder = |&class: &Term| {
            is_unnamed_subclass(terms.text(class)) && told::generals(&self.question.ontology, class, true).is_empty()
        };
        let defined = match is_named {
            true => Expressions::default().is_defined(&self.question.ontology, subject),
            false => !terms.operands(subject).iter().any(is_placeholder),
        };
        form.parents.retain(|parent| terms.construct(*parent).is_entity() && !is_placeholder(parent));
        NormalForm { defined, ..self.write(&form, subject, stated).form }
    }

    fn stated(&self, class: Term) -> Form {
        let is_named = self.question.ontology.terms.construct(class).is_entity();
        let mut form = if is_named { Form::default() } else { Form::of(&self.question.ontology, class) };
        Expressions::default().add_own(&self.question.ontology, class, &mut form);
        form
    }

    fn inferred(&mut self, class: Term) -> Form {
        if self.is_below(class, Term::NOTHING) {
            return Form { parents: vec![Term::NOTHING], groups: Vec::new() };
        }
        let mut form = Form { parents: self.related(class, Relation::Parents), groups: self.inferred_groups(class) };
        form.parents.retain(|&parent| parent != Term::THING);
        if !self.question.ontology.terms.construct(class).is_entity() {
            form.parents.extend(self.unknown_parents(class));
            // An expression that amounts to a primitive concept says more than that concept's parents and groups do.
            let (equivalents, general) = (self.related(class, Relation::Equivalents), self.class_of(&form));
            if !equivalents.is_empty() && !self.is_below(general, class) {
                form.parents = equivalents;
            }
        }
        form
    }

    pub(super) fn nested(&mut self, class: Term, stated: bool) -> Form {
        let Form { parents, groups } = Form::of(&self.question.ontology, class);
        if stated {
            Form { parents, groups }
        } else {
            Form { parents: self.most_specific(parents), groups: self.without_redundancy(groups) }
        }
    }

    pub(super) fn class_of(&mut self, form: &Form) -> Term {
        let (terms, mut conjuncts) = (&mut self.question.ontology.terms, as_set(form.parents.clone()));
        for told::Group { role_group, attributes, .. } in &form.groups {
            conjuncts.push(role_group.map_or(attributes[0], |role_group| group(terms, role_group, attributes)));
        }
        all_of(terms, &conjuncts)
    }
}
