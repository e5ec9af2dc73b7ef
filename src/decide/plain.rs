//! The classes of which nothing is said but their one parent.
//!
//! Such a class is *plain*. Any member of its parent can be put into it without breaking an axiom, so it lies under just
//! what the parent lies under, and needs no model of its own.

use elver_model::{AxiomId, Construct, Ontology, Term, Terms};
use elver_support::hash::{Map, Set};

/// The classes from whose members something may follow, other than a named parent.
#[derive(Default)]
struct Examined(Set<Term>);

impl Examined {
    fn add_all(&mut self, terms: &Terms, term: Term) {
        terms.walk(term, &mut |term| self.0.extend((terms.construct(term) == Construct::Class).then_some(term)));
    }

    /// More members of a name keep an intersection or an existential true.
    fn add_superclass(&mut self, terms: &Terms, class: Term) {
        match (terms.construct(class), terms.operands(class)) {
            (Construct::Class, _) => {}
            (Construct::ObjectIntersectionOf, parts) => parts.iter().for_each(|&part| self.add_superclass(terms, part)),
            (Construct::ObjectSomeValuesFrom, &[_, filler]) => self.add_superclass(terms, filler),
            _ => self.add_all(terms, class),
        }
    }
}

/// Each plain class, with its parent.
pub fn plain_classes(ontology: &Ontology, axioms: &[AxiomId]) -> Map<Term, Term> {
    let (terms, mut parents, mut examined) = (&ontology.terms, Map::default(), Examined::default());
    examined.0.extend([Term::THING, Term::NOTHING]);
    for axiom in axioms.iter().map(|&id| ontology.axiom(id)).filter(|axiom| axiom.construct.is_logical_axiom()) {
        match (axiom.construct, axiom.operands) {
            (Construct::SubClassOf, &[class, parent]) => {
                let are_named = [class, parent].iter().all(|&it| terms.construct(it) == Construct::Class);
                if !are_named || *parents.entry(class).or_insert(parent) != parent {
                    examined.add_all(terms, class);
                    examined.add_superclass(terms, parent);
                }
            }
            (Construct::ClassAssertion, &[class, _]) => examined.add_superclass(terms, class),
            (_, operands) => operands.iter().for_each(|&operand| examined.add_all(terms, operand)),
        }
    }
    parents.retain(|class, _| !examined.0.contains(class));
    parents
}
