//! The class hierarchy in its published order, which depends on nothing but the classes' IRIs.

use super::order::sort_by_iri;
use super::parts::Question;
use elver_model::{Construct, Term, TermMap, Terms};
use elver_support::strides;

/// The nodes in flat columns, from which either language builds its own objects. Empty where there is no hierarchy.
#[derive(Default)]
pub struct Layout {
    /// The class that stands for each node: owl:Thing, then the others by IRI.
    pub classes: Vec<Term>,
    pub labels: Vec<Option<Term>>,
    /// For each node: how many other classes it has, how many parents, and then those parents' places.
    pub shape: Vec<u32>,
    /// The other classes of each node in turn.
    pub equivalents: Vec<Term>,
}

impl Layout {
    /// Each node's class, label, other classes, and parents' places.
    pub fn nodes(&self) -> impl Iterator<Item = (Term, Option<Term>, &[Term], &[u32])> {
        let (mut shape, mut equivalents) = (&self.shape[..], &self.equivalents[..]);
        self.classes.iter().zip(&self.labels).map(move |(&class, &label)| {
            let (others, parents);
            (others, equivalents) = equivalents.split_at(shape[0] as usize);
            (parents, shape) = shape[2..].split_at(shape[1] as usize);
            (class, label, others, parents)
        })
    }
}

#[inline(never)]
fn least_by_iri(terms: &Terms, names: &[Term]) -> Term {
    names.iter().fold(names[0], |least, &name| if terms.text(name) < terms.text(least) { name } else { least })
}

impl Question<'_> {
    pub fn layout(&mut self) -> Layout {
        if self.classified.findings.consistent == Some(false) {
            return Layout::default();
        }
        let (taxonomy, ontology) = (self.taxonomy(), &self.classified.ontology);
        let terms = &ontology.terms;
        // Nodes lie in memory in no relation to their IRIs. So all that can be done is done
        // in the nodes' own order, and the rest in short loops whose cache misses overlap.
        let mut firsts = Vec::with_capacity(taxonomy.len());
        strides::for_each_index(taxonomy.len(), |node| {
            firsts.push(match taxonomy.members(node as u32) {
                [first, others @ ..] if others.is_empty() || node == 0 => *first,
                members => least_by_iri(terms, members),
            });
        });
        let (mut classes, mut node_of_iri) = (Vec::with_capacity(firsts.len()), TermMap::default());
        strides::for_each(&terms.select(|construct| construct == Construct::Class), |class| {
            if let Some(node) = taxonomy.node_of(class).filter(|&node| firsts[node as usize] == class) {
                classes.push(class);
                node_of_iri.insert(terms.iri_of(class), node);
            }
        });
        let labels = self.classified.languages.labels(ontology, firsts.len(), &node_of_iri);

        // owl:Thing is the first class of every ontology.
        sort_by_iri(terms, &mut classes[1..]);
        let nodes = strides::filter_map(&classes, |class| taxonomy.node_of(class));
        let labels = strides::filter_map(&nodes, |node| Some(labels[node as usize]));
        let mut places = vec![0; nodes.len()];
        strides::for_each_index(nodes.len(), |place| places[nodes[place] as usize] = place as u32);

        let rows = strides::filter_map(&nodes, |node| Some((taxonomy.members(node), taxonomy.parents(node))));
        let (mut shape, mut equivalents) = (Vec::with_capacity(4 * nodes.len()), Vec::new());
        strides::for_each_index(rows.len(), |at| {
            let ((members, parents), class) = (rows[at], classes[at]);
            shape.extend([members.len() as u32 - 1, parents.len() as u32]);
            let (first_parent, first_member) = (shape.len(), equivalents.len());
            shape.extend(parents.iter().map(|&parent| places[parent as usize]));
            shape[first_parent..].sort_unstable();
            if members.len() > 1 {
                equivalents.extend(members.iter().filter(|&&member| member != class));
                sort_by_iri(terms, &mut equivalents[first_member..]);
            }
        });
        Layout { classes, labels, shape, equivalents }
    }
}
