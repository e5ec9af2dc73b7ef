//! The axioms that mention each name.

use super::{Axiom, AxiomId, Construct, Term, Terms};

/// Many lists of axioms in one arena, each newest first.
#[derive(Default)]
pub struct AxiomLists {
    /// One more than the index in `links` of each list's first item; 0 for an empty list.
    heads: Vec<u32>,
    links: Vec<(AxiomId, u32)>,
}

impl AxiomLists {
    pub fn reserve(&mut self, lists: usize, items: usize) {
        self.heads.resize(lists.max(self.heads.len()), 0);
        self.links.reserve(items);
    }

    /// Does nothing where the item is already at the front.
    #[inline]
    pub fn push(&mut self, list: usize, item: AxiomId) {
        if list >= self.heads.len() {
            self.heads.resize(list + 1, 0);
        }
        let head = &mut self.heads[list];
        if self.links.get((*head as usize).wrapping_sub(1)).is_none_or(|front| front.0 != item) {
            self.links.push((item, *head));
            *head = self.links.len() as u32;
        }
    }

    pub fn get(&self, list: usize) -> impl Iterator<Item = AxiomId> {
        let link = |at: u32| self.links.get((at as usize).wrapping_sub(1));
        std::iter::successors(self.heads.get(list).and_then(|&head| link(head)), move |&&(_, next)| link(next))
            .map(|&(item, _)| item)
    }
}

/// Where in an axiom a name stands. Each has an index of its own, so that a question pays only for the one that it needs.
#[derive(Clone, Copy, PartialEq)]
pub enum Place {
    /// Anywhere among the operands of a logical axiom or a declaration.
    Logic,
    /// Anywhere else: in an annotation, or an axiom about annotations.
    Remark,
    /// As what the axiom defines: on the left of an inclusion, in an equivalence, or as the first link of a chain.
    Subject,
    /// As what an annotation assertion is about.
    Caption,
}

impl Place {
    /// Visits the entities and bare `Iri`s that stand here. A literal mentions its datatype.
    #[inline(always)]
    pub(crate) fn each_name(self, terms: &Terms, axiom: Axiom, visit: &mut impl FnMut(Term)) {
        match (self, axiom.construct) {
            (Place::Caption, Construct::AnnotationAssertion) => visit(axiom.operands[1]),
            (Place::Caption, _) => {}
            _ => self.each_name_within(terms, axiom, visit),
        }
    }

    #[inline(never)]
    fn each_name_within(self, terms: &Terms, axiom: Axiom, visit: &mut dyn FnMut(Term)) {
        use Construct::*;
        let Axiom { construct, operands, annotations } = axiom;
        let is_logic = construct.is_logical_axiom() || construct == Declaration;
        let parts = match (self, construct) {
            (Place::Logic, _) if is_logic => [operands, &[]],
            (Place::Remark, _) => [if is_logic { &[] } else { operands }, annotations],
            (Place::Subject, EquivalentClasses | EquivalentObjectProperties | EquivalentDataProperties) => {
                [operands, &[]]
            }
            (Place::Subject, SubObjectPropertyOf) if terms.construct(operands[0]) == ObjectPropertyChain => {
                [&terms.operands(operands[0])[..1], &[]]
            }
            (
                Place::Subject,
                SubClassOf
                | SubObjectPropertyOf
                | SubDataPropertyOf
                | SubAnnotationPropertyOf
                | TransitiveObjectProperty,
            ) => [&operands[..1], &[]],
            _ => return,
        };
        let mut visit_name = |term| {
            let term = if terms.construct(term) == Literal { terms.literal_type(term) } else { term };
            if terms.construct(term).is_entity() || terms.construct(term) == Iri {
                visit(term);
            }
        };
        for &part in parts.into_iter().flatten() {
            if self == Place::Subject { visit_name(part) } else { terms.walk(part, &mut visit_name) }
        }
    }
}
