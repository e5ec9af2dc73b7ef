//! The neighbours of one entity, stated and inferred.

use super::listing::Listing;
use super::navigation::Relation;
use super::parts::Classified;
use elver_model::{Axiom, Construct, Term, reachable};
use elver_support::hash::Set;

/// An entity's neighbours, unsorted.
#[derive(Default)]
pub struct Family {
    pub parents: Vec<Term>,
    pub equivalents: Vec<Term>,
    pub children: Vec<Term>,
}

impl Classified {
    /// `None` in an inconsistent ontology, and for a property other than the two at the top, which no axiom need name.
    pub fn inferred_family(&self, entity: Term) -> Option<Family> {
        let family = self.reasoning(|question| {
            let mut listed = |listing| question.listed(entity, listing).names;
            let mut related = |relation| listed(Listing::Related(relation, Default::default()));
            Ok(match self.ontology.terms.construct(entity) {
                // Every class is above one that is unsatisfiable, so its stated parents say more.
                Construct::Class if self.findings.is_empty(entity) => {
                    Some(Family { parents: self.stated_family(entity).parents, ..Family::default() })
                }
                Construct::Class => Some(Family {
                    // This one makes the taxonomy, which then has the other two at hand.
                    children: related(Relation::Children),
                    parents: related(Relation::Parents),
                    equivalents: related(Relation::Equivalents),
                }),
                Construct::NamedIndividual => {
                    Some(Family { parents: listed(Listing::Types { direct: true }), ..Family::default() })
                }
                _ if [Term::TOP_OBJECT_PROPERTY, Term::TOP_DATA_PROPERTY].contains(&entity) => {
                    Some(Family { children: related(Relation::Children), ..Family::default() })
                }
                _ => None,
            })
        });
        family.ok().flatten()
    }

    /// The sets of equivalent satisfiable classes that axioms of equivalence between names do not join up. Unsorted.
    pub fn unstated_equivalences(&self) -> Vec<&[Term]> {
        let taxonomy = self.question().taxonomy();
        let sets = (0..taxonomy.len() as u32).map(|node| taxonomy.members(node)).filter(|set| set.len() > 1);
        let (ontology, mut followed) = (&self.ontology, Set::default());
        let mut stated = |class: Term| {
            let mut equals = Vec::new();
            for id in ontology.mentions(class) {
                let Axiom { construct, operands, .. } = ontology.axiom(id);
                if construct == Construct::EquivalentClasses && !followed.contains(&id) && operands.contains(&class) {
                    followed.insert(id);
                    equals.extend(operands.iter().filter(|&&other| ontology.terms.construct(other).is_entity()));
                }
            }
            equals
        };
        sets.filter(|set| reachable(&set[..1], &mut stated).len() < set.len()).collect()
    }

    pub fn stated_family(&self, entity: Term) -> Family {
        use Construct::*;
        let (terms, mut family) = (&self.ontology.terms, Family::default());
        for axiom in self.ontology.mentions(entity).map(|id| self.ontology.axiom(id)) {
            match (axiom.construct, axiom.operands) {
                (SubClassOf | SubObjectPropertyOf | SubDataPropertyOf | SubAnnotationPropertyOf, &[sub, sup])
                | (ClassAssertion, &[sup, sub]) => {
                    if sub == entity {
                        terms.conjuncts(sup, &mut family.parents);
                    } else if sup == entity && terms.construct(sub) == terms.construct(entity) {
                        family.children.push(sub);
                    }
                }
                (EquivalentClasses | EquivalentObjectProperties | EquivalentDataProperties, all)
                    if all.contains(&entity) =>
                {
                    for &other in all.iter().filter(|&&other| other != entity) {
                        let named = terms.construct(other).is_entity();
                        terms.conjuncts(other, if named { &mut family.equivalents } else { &mut family.parents });
                    }
                }
                _ => {}
            }
        }
        family.parents.retain(|&parent| terms.construct(parent).is_entity());
        family
    }
}
