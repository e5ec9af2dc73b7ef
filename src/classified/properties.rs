//! The hierarchies of properties, the values of one on an individual, and equal individuals.

use super::listing::RelatedOptions;
use super::names::with_lone_name;
use super::navigation::{Listed, Relation};
use super::order::iris;
use super::parts::Question;
use crate::decide::Obstacle;
use elver_datatypes::data::value_of;
use elver_datatypes::units::show_value;
use elver_io::Writer;
use elver_model::{Construct, Term};
use elver_support::diagnostic::Error;
use elver_support::hash::{Map, Set};

/// For each property that can relate something, a set of those at or above it.
pub type PropertyOrder = Map<Term, Vec<Term>>;

fn relatives(order: &PropertyOrder, property: Term, relation: Relation, with_self: bool) -> Vec<Term> {
    // One that relates nothing is below all the others.
    let is_under = |sub: Term, sup: Term| order.get(&sub).is_none_or(|supers| supers.binary_search(&sup).is_ok());
    let is_upwards = matches!(relation, Relation::Parents | Relation::Ancestors);
    let leads = |from: Term, to: Term| if is_upwards { is_under(from, to) } else { is_under(to, from) };
    let (equals, others): (Vec<Term>, Vec<Term>) =
        order.keys().filter(|&&other| leads(property, other)).partition(|&&other| leads(other, property));
    let (among, mut far): (Set<Term>, _) = (others.iter().copied().collect(), Set::default());
    for &sub in &others {
        let above = order[&sub].iter().filter(|&&sup| among.contains(&sup) && !is_under(sup, sub));
        far.extend(above.map(|&sup| if is_upwards { sup } else { sub }));
    }
    match relation {
        Relation::Equivalents => equals.into_iter().filter(|&other| other != property).collect(),
        Relation::Parents | Relation::Children => others.into_iter().filter(|other| !far.contains(other)).collect(),
        _ => others.into_iter().chain(equals.into_iter().filter(|_| with_self)).collect(),
    }
}

impl Question<'_> {
    /// The entity of the ontology that the text names, as the first of these kinds that it has.
    pub fn find(&self, text: &str, kinds: &[Construct]) -> Option<Term> {
        let find = |&kind| with_lone_name(text, |name| self.namer().find(&self.ontology, name, kind)).ok().flatten();
        kinds.iter().filter_map(find).find(|&entity| self.ontology.has(entity))
    }

    pub(super) fn related_properties(&mut self, property: Term, relation: Relation, options: RelatedOptions) -> Listed {
        let (classified, kind, mut gaps) = (self.classified, self.ontology.terms.construct(property), Vec::new());
        let is_data = kind == Construct::DataProperty;
        let (top, cell) = (
            if is_data { Term::TOP_DATA_PROPERTY } else { Term::TOP_OBJECT_PROPERTY },
            &classified.findings.properties[usize::from(is_data)],
        );
        let mut order = PropertyOrder::default();
        if cell.get().is_none() {
            let (decider, ontology) = self.decider();
            for property in classified.entities(Some(kind)).into_iter().chain([top]) {
                let supers = if property == Term::TOP_DATA_PROPERTY {
                    Some(Vec::new())
                } else {
                    decider.super_properties(ontology, property, &mut gaps)
                };
                let Some(mut supers) = supers else { continue };
                supers.push(top);
                supers.sort_unstable();
                order.insert(property, supers);
            }
        }
        // Gaps speak of this question's terms, so an order whose gaps count is not kept.
        let order = if gaps.is_empty() || !classified.findings.complete { cell.get_or_init(|| order) } else { &order };
        let mut names = relatives(order, property, relation, options.with_self);
        names.retain(|&other| {
            other == property || options.deprecated || !classified.lookups.is_obsolete(&self.ontology, other)
        });
        Listed { names, gaps }
    }

    /// The other named individuals that are the same as this one.
    pub(super) fn equal_individuals(&mut self, individual: Term) -> Listed {
        let class = self.ontology.terms.just(individual);
        let mut equal = self.instances(class, false);
        equal.names.retain(|&other| other != individual);
        equal
    }

    /// IRIs, or literals in the readable syntax. Sorted, and each value once.
    pub fn values(&mut self, individual: Term, property: Term) -> Result<Vec<String>, Error> {
        let pair = [individual, property];
        if self.ontology.terms.construct(property) != Construct::DataProperty {
            let (decider, ontology) = self.decider();
            let candidates = decider.linked_individuals(ontology, pair).unwrap_or_else(|| {
                self.classified.entities(Some(Construct::NamedIndividual)).into_iter().map(|it| (it, false)).collect()
            });
            let those = |wanted: bool| candidates.iter().filter(move |it| it.1 == wanted).map(|it| it.0);
            let mut linked = self.proved(pair, &those(false).collect::<Vec<_>>(), Vec::new())?;
            linked.extend(those(true));
            return Ok(iris(&self.ontology.terms, linked));
        }
        let (decider, ontology) = self.decider();
        let mut texts = match decider.given_values(ontology, pair) {
            Some(values) => values.iter().map(|value| show_value(value, self.ontology.unit_of(property))).collect(),
            None => self.proved_literals(pair)?,
        };
        texts.sort_unstable();
        texts.dedup();
        Ok(texts)
    }

    fn proved(&mut self, pair: [Term; 2], candidates: &[Term], mut gaps: Vec<Obstacle>) -> Result<Vec<Term>, Error> {
        let (decider, ontology) = self.decider();
        let found = decider.values(ontology, pair, candidates, &mut gaps);
        self.require_decided(gaps).map(|()| found)
    }

    fn proved_literals(&mut self, pair @ [_, property]: [Term; 2]) -> Result<Vec<String>, Error> {
        let (mut candidates, mut gaps) = (Vec::new(), Vec::new());
        let (decider, ontology) = self.decider();
        for value in decider.sample_values(ontology, pair, &mut gaps) {
            let class = self.read_class(&format!("<{}> value {value}", self.ontology.terms.text(property)));
            candidates.extend(class.ok().map(|class| self.ontology.terms.operands(class)[1]));
        }
        if !gaps.is_empty() {
            let (decider, ontology) = self.decider();
            candidates = decider.nearby(ontology, &pair, Construct::Literal);
        }
        let found = self.proved(pair, &candidates, gaps)?;
        let text = |literal| {
            value_of(&self.ontology.terms, literal).map_or_else(
                |_| Writer::readable(&self.ontology).term(literal),
                |value| show_value(&value, self.ontology.unit_of(property)),
            )
        };
        Ok(found.into_iter().map(text).collect())
    }
}
