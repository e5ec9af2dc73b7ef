//! A model in which a goal fails: one element for each context that stated links lead to.

use super::key_values::KeyValues;
use super::prover::Prover;
use crate::index::{Concept, Definition};
use crate::saturation::{Alternative, Cases, Saturation, summary};
use elver_datatypes::values::Value;
use elver_model::Term;
use elver_support::hash::{Map, Set};

/// Links and values are given for their own property only: those that the property axioms imply are understood.
#[derive(Clone, Debug, Default)]
pub struct Element {
    pub classes: Vec<Term>,
    pub individuals: Vec<Term>,
    pub values: Vec<(Term, Value)>,
    pub links: Vec<(Term, usize)>,
    /// Where it is blocked: the element whose links away from the first it has too, to new elements, and so on for ever.
    pub repeats: Option<usize>,
}

struct Builder<'a> {
    saturation: &'a mut Saturation,
    cases: Cases,
    /// For each element: its context, whether it is that context's second element, and its choices.
    sources: Vec<(Concept, bool, Option<Alternative>)>,
    /// By context or individual, and whether it is the second element.
    places: Map<(Concept, bool), usize>,
}

impl Builder<'_> {
    /// The element for a context under these choices, made if it is new.
    fn element(&mut self, concept: Concept, mut alternative: Option<Alternative>, from: Option<usize>) -> usize {
        let saturation = &mut *self.saturation;
        let mut context = alternative.as_ref().map_or(concept, |alternative| alternative.context);
        let individual =
            saturation.nominals(saturation.subsumers(context)).next().map(|it| saturation.representative(it));
        if let Some(individual) = individual.filter(|&it| it != saturation.representative(concept)) {
            alternative = self.cases.element(saturation, individual, None).cloned();
            context = alternative.as_ref().map_or(individual, |alternative| alternative.context);
        }
        // A link from a context to itself must not pass for a self restriction.
        let is_loop = from.is_some_and(|from| self.sources[from].0 == context && !self.sources[from].1);
        let second = is_loop && individual.is_none() && !saturation.index.self_restrictions.is_empty();
        let (key, next) = ((individual.unwrap_or(context), second), self.sources.len());
        let place = *self.places.entry(key).or_insert(next);
        if place == next {
            self.sources.push((context, second, alternative));
        }
        place
    }

    fn describe(&mut self, at: usize, keys: &mut KeyValues) -> Option<Element> {
        let (context, _, alternative) = self.sources[at].clone();
        let set = self.saturation.subsumers(context);
        let mut element = Element::default();
        let index = &self.saturation.index;
        for concept in self.saturation.store.concepts(set) {
            match index.definition(concept) {
                Definition::Class(class) if class != Term::THING => element.classes.push(class),
                Definition::Individual(individual) => element.individuals.push(individual),
                Definition::HasSelf(role) => element.links.extend(index.roles.name(role).map(|name| (name, at))),
                _ => {}
            }
        }
        let mut linked: Set<(Term, usize)> = element.links.iter().copied().collect();
        for (link, role, target) in self.saturation.stated_links(set).collect::<Vec<_>>() {
            self.saturation.saturate(target);
            let from = alternative.as_ref().map(|alternative| (alternative, link));
            let end = self.cases.element(self.saturation, target, from).cloned();
            let end = self.element(target, end, Some(at));
            let link = self.saturation.index.roles.name(role).map(|name| (name, end));
            element.links.extend(link.filter(|&link| linked.insert(link)));
        }
        element.values = match element.individuals.is_empty() {
            true => self.saturation.witness_values(set, &[])?,
            false => keys.choose(self.saturation, set)?,
        };
        Some(element)
    }
}

/// A model whose first element is in `specific` and not in `general`, for which the prover was [posed](Prover::posing).
/// The classes and properties that it does not mention are empty.
pub fn counter_model(mut prover: Prover, specific: Concept, general: Concept) -> Option<Vec<Element>> {
    let mut cases = Cases::default();
    prover.refuting = Some(general);
    prover.saturation.assume_member(specific);
    let decision = prover.decide(specific, &mut cases);
    if prover.proves(specific, &decision, general) || decision.doubt.is_some() {
        return None;
    }
    let individuals = prover.saturation.index.individuals.clone();
    for &individual in &individuals {
        if prover.saturation.has(individual, summary::OPEN) {
            cases.budget = prover.case_limit;
            cases.decide(&mut prover.saturation, individual).1.is_none().then_some(())?;
        }
    }
    let root = cases.lacking(&prover.saturation, specific, general).cloned();
    let (sources, places) = Default::default();
    let mut builder = Builder { saturation: &mut prover.saturation, cases, sources, places };
    builder.element(specific, root, None);
    for individual in individuals {
        let alternative = builder.cases.element(builder.saturation, individual, None).cloned();
        builder.element(individual, alternative, None);
    }
    let sets = builder.sources.iter().map(|source| builder.saturation.subsumers(source.0));
    let (mut keys, mut elements) = (KeyValues::new(builder.saturation, sets), Vec::new());
    while elements.len() < builder.sources.len() {
        elements.push(builder.describe(elements.len(), &mut keys)?);
    }
    // The value that stands for one of an unknown datatype is not of that datatype.
    let is_dormant = |&(property, _): &(Term, Value)| prover.dormant.iter().any(|it| it.property == property);
    (!elements.iter().flat_map(|element: &Element| &element.values).any(is_dormant)).then_some(elements)
}
