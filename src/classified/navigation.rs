//! The named classes and individuals around a class expression. A list holds what is proved.
//!
//! Each comes with what may be missing from it for a reason of the question's own. Where the hierarchy itself is
//! incomplete, [`Question::diagnostics`] says why. The ontology must not be inconsistent.

use super::parts::Question;
use crate::decide::{Goal, Obstacle, Place};
use elver_el::taxonomy::Taxonomy;
use elver_model::{Construct, Term};
use elver_support::hash::Set;

/// How the classes of a list stand to the class that was asked about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    /// The most specific of those strictly above it.
    Parents,
    /// The most general of those strictly below it.
    Children,
    /// All those strictly above it.
    Ancestors,
    /// All those strictly below it.
    Descendants,
    /// Those equivalent to it.
    Equivalents,
}

/// Unsorted names, perhaps with repeats, and why there may be others.
#[derive(Default)]
pub struct Listed {
    pub names: Vec<Term>,
    pub gaps: Gaps,
}

type Gaps = Vec<Obstacle>;

fn members(taxonomy: &Taxonomy, nodes: &[u32]) -> Vec<Term> {
    nodes.iter().flat_map(|&node| taxonomy.members(node)).copied().collect()
}

/// These nodes and all above them, each once.
fn upwards(taxonomy: &Taxonomy, nodes: &[u32]) -> Vec<u32> {
    let (mut seen, mut todo, mut found) = (Set::default(), nodes.to_vec(), Vec::new());
    while let Some(node) = todo.pop() {
        if seen.insert(node) {
            found.push(node);
            todo.extend(taxonomy.parents(node));
        }
    }
    found
}

impl Question<'_> {
    pub(super) fn is_class(&self, class: Term) -> bool {
        self.ontology.terms.construct(class) == Construct::Class
    }

    /// Whether every `specific` is a `general`.
    pub fn holds(&mut self, specific: Term, general: Term) -> Option<bool> {
        if self.classified.findings.complete && self.is_class(specific) && self.is_class(general) && self.is_busy() {
            let (taxonomy, findings) = (self.taxonomy(), &self.classified.findings);
            if findings.is_empty(specific) || findings.is_empty(general) && taxonomy.node_of(specific).is_some() {
                return Some(findings.is_empty(specific));
            }
            if let Some((below, above)) = taxonomy.node_of(specific).zip(taxonomy.node_of(general)) {
                return Some(upwards(taxonomy, &[below]).contains(&above));
            }
        }
        self.about(&[specific, general], |question| {
            let (decider, ontology) = question.decider();
            decider.holds(ontology, Goal { specific, general }).answer()
        })
    }

    /// Unsorted, and without `class` itself. owl:Nothing and the unsatisfiable classes appear only as the equivalents of
    /// an unsatisfiable `class`.
    pub fn related(&mut self, class: Term, relation: Relation) -> Listed {
        let mut related = match self.look_up(class, relation) {
            Some(names) => Listed { names, gaps: Vec::new() },
            None => {
                let search = |it: &mut Self| it.listing(class, &mut |it, gaps| it.search_around(class, relation, gaps));
                let is_downwards = matches!(relation, Relation::Children | Relation::Descendants);
                if is_downwards { search(self) } else { self.about(&[class], search) }
            }
        };
        related.names.retain(|&other| other != class);
        related
    }

    /// A list that needs the working space.
    fn listing(&mut self, class: Term, list: &mut dyn FnMut(&mut Self, &mut Gaps) -> Vec<Term>) -> Listed {
        let (decider, ontology) = self.decider();
        let mut gaps = decider.woken(ontology, class);
        let names = list(self, &mut gaps);
        self.decider().0.note_doubts(&gaps);
        Listed { names, gaps }
    }

    /// Of a named class, from the taxonomy. What lies above a class is not worth making that for.
    fn look_up(&mut self, class: Term, relation: Relation) -> Option<Vec<Term>> {
        let findings = &self.classified.findings;
        if findings.is_empty(class) {
            return Some(self.around_nothing(relation));
        }
        let is_quicker = match relation {
            Relation::Children | Relation::Descendants => true,
            Relation::Parents | Relation::Equivalents => findings.taxonomy.get().is_some(),
            Relation::Ancestors => false,
        };
        let taxonomy = (self.is_class(class) && (is_quicker || self.is_busy())).then(|| self.taxonomy())?;
        let node = taxonomy.node_of(class)?;
        let nodes = match relation {
            Relation::Parents => taxonomy.parents(node),
            Relation::Children => taxonomy.children(node),
            Relation::Equivalents => &[node],
            Relation::Ancestors => &upwards(taxonomy, taxonomy.parents(node)),
            Relation::Descendants => &taxonomy.subtree(node)[1..],
        };
        Some(members(taxonomy, nodes))
    }

    fn around_nothing(&mut self, relation: Relation) -> Vec<Term> {
        match relation {
            Relation::Equivalents => [&self.classified.findings.unsatisfiable[..], &[Term::NOTHING]].concat(),
            Relation::Children | Relation::Descendants => Vec::new(),
            Relation::Parents | Relation::Ancestors => {
                let taxonomy = self.taxonomy();
                let nodes = (0..taxonomy.len() as u32)
                    .filter(|&node| relation == Relation::Ancestors || taxonomy.children(node).is_empty());
                members(taxonomy, &nodes.collect::<Vec<_>>())
            }
        }
    }

    fn search_around(&mut self, class: Term, relation: Relation, gaps: &mut Gaps) -> Vec<Term> {
        let (decider, ontology) = self.decider();
        let Some(place) = decider.place(ontology, class, gaps) else { return self.around_nothing(relation) };
        match relation {
            Relation::Equivalents => place.equivalents,
            Relation::Ancestors => place.ancestors,
            Relation::Parents => decider.el.most_specific(&place.ancestors),
            _ => self.below(class, &place, relation == Relation::Children, gaps),
        }
    }

    fn below(&mut self, class: Term, place: &Place, direct: bool, gaps: &mut Gaps) -> Vec<Term> {
        let (taxonomy, (decider, ontology)) = (self.taxonomy(), self.decider());
        let Some(top) = taxonomy.node_of(place.lowest) else { return Vec::new() };
        let is_named = !place.equivalents.is_empty();
        let mut nodes =
            if is_named && direct { taxonomy.children(top).to_vec() } else { taxonomy.subtree(top).split_off(1) };
        if !is_named {
            let leaders: Vec<Term> = nodes.iter().map(|&node| taxonomy.members(node)[0]).collect();
            let selected = decider.select(ontology, decider.el.concepts(&leaders), class, gaps);
            nodes = selected.iter().filter_map(|&leader| taxonomy.node_of(leader)).collect();
            let inside: Set<u32> = nodes.iter().copied().collect();
            nodes.retain(|&node| !direct || !taxonomy.parents(node).iter().any(|parent| inside.contains(parent)));
        }
        members(taxonomy, &nodes)
    }

    /// The named individuals of a class; the direct ones are in no named class below it.
    pub fn instances(&mut self, class: Term, direct: bool) -> Listed {
        if self.is_class(class) && self.classified.findings.has_all_types && self.is_busy() {
            let taxonomy = self.taxonomy();
            let nodes = taxonomy.node_of(class).map(|node| if direct { vec![node] } else { taxonomy.subtree(node) });
            let nodes: Set<u32> = nodes.into_iter().flatten().collect();
            let inside = self.direct_types().iter().filter(|(_, types)| types.iter().any(|node| nodes.contains(node)));
            return Listed { names: inside.map(|(&individual, _)| individual).collect(), gaps: Vec::new() };
        }
        self.listing(class, &mut |question, gaps| {
            let (decider, ontology) = question.decider();
            let found = decider.select(ontology, decider.el.individuals.clone(), class, gaps);
            if !direct || found.is_empty() {
                return found;
            }
            let (below, el) = (question.related(class, Relation::Children), &question.decider().0.el);
            gaps.extend(below.gaps);
            let mut found = el.concepts(&found);
            el.classified().retain_under(&mut found, &el.concepts(&below.names).into_iter().collect(), false);
            el.names(found)
        })
    }

    pub fn types(&mut self, individual: Term, direct: bool) -> Listed {
        if self.classified.findings.has_all_types
            && self.is_busy()
            && let Some(nodes) = self.direct_types().get(&individual)
        {
            let taxonomy = self.taxonomy();
            let nodes = if direct { nodes } else { &upwards(taxonomy, nodes) };
            return Listed { names: members(taxonomy, nodes), gaps: Vec::new() };
        }
        let class = self.ontology.terms.just(individual);
        self.listing(class, &mut |question, gaps| {
            let (decider, ontology) = question.decider();
            let types = decider.types(ontology, individual, gaps);
            if direct { decider.el.most_specific(&types) } else { types }
        })
    }
}
