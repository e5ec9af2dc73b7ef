//! The index itself: the concepts, and the tables of rules that the saturation reads.

use super::atoms::DataIndex;
use super::compiler::Compiler;
use super::conjunctions::Conjunctions;
use super::{Concept, Definition, Existential, Flaw, Key, LinkKind, Role, Roles, Rows, flag};
use elver_model::{AxiomId, Term, TermMap};
use elver_support::hash::Map;

pub struct Index {
    pub definitions: Vec<Definition>,
    pub flags: Vec<u8>,
    /// `concept ⊑ item`; never an `And`.
    pub told: Rows<Concept>,
    pub conjunctions: Conjunctions,
    pub existentials: Rows<Existential>,
    pub roles: Roles,
    pub data: DataIndex,
    pub keys: Vec<Key>,
    /// Each negative self restriction.
    pub self_restrictions: Vec<(Role, Concept)>,
    /// If not, no self restriction is `LOCAL`.
    pub has_loops: bool,
    /// All that were ever mentioned; so for `individuals`.
    pub classes: Vec<Concept>,
    pub individuals: Vec<Concept>,
    /// Whether it can matter anywhere that a class has a member, other than through nominals.
    pub uses_top_property: bool,
    pub flaws: Vec<Flaw>,
    /// The axioms that shape the roles, their ranges and the data theory.
    pub property_axioms: Vec<AxiomId>,
    /// Sorted.
    pub(super) anonymous: Vec<Concept>,
    pub(super) parts: Vec<Concept>,
    pub(super) derived_links: Map<(Role, Concept, LinkKind), Concept>,
    pub(super) by_term: TermMap,
    pub(super) compiler: Compiler,
}

/// The number of concepts at some moment. Those made later by the saturation or a question have no rules of their own.
#[derive(Clone, Copy)]
pub struct IndexMark {
    pub concepts: usize,
    parts: usize,
    atoms: usize,
}

impl Index {
    #[inline(always)]
    pub fn concept_of(&self, term: Term) -> Option<Concept> {
        self.by_term.get(term).map(Concept)
    }

    #[inline]
    pub fn definition(&self, concept: Concept) -> Definition {
        self.definitions[concept.index()]
    }

    #[inline]
    pub fn has(&self, concept: Concept, flag: u8) -> bool {
        self.flags[concept.index()] & flag != 0
    }

    /// The term of a named class or individual.
    #[inline]
    pub fn name(&self, concept: Concept) -> Option<Term> {
        match self.definition(concept) {
            Definition::Class(term) | Definition::Individual(term) => Some(term),
            _ => None,
        }
    }

    pub fn is_individual(&self, concept: Concept) -> bool {
        matches!(self.definition(concept), Definition::Individual(_))
    }

    pub fn is_named_individual(&self, concept: Concept) -> bool {
        self.is_individual(concept) && self.anonymous.binary_search(&concept).is_err()
    }

    /// The operands of an `And`; none for any other concept.
    #[inline]
    pub fn parts(&self, concept: Concept) -> &[Concept] {
        match self.definition(concept) {
            Definition::And { start, len } => &self.parts[start as usize..][..len as usize],
            _ => &[],
        }
    }

    /// A new intersection, to be the root of a context.
    pub fn intersection(&mut self, parts: &[Concept]) -> Concept {
        let definition = self.and(parts);
        self.push(definition)
    }

    /// The link that is not stated but derived.
    pub fn derived_link(&mut self, role: Role, target: Concept, kind: LinkKind) -> Concept {
        if let Some(&link) = self.derived_links.get(&(role, target, kind)) {
            return link;
        }
        let link = self.link(role, target, kind);
        self.derived_links.insert((role, target, kind), link);
        link
    }

    pub(super) fn link(&mut self, role: Role, target: Concept, kind: LinkKind) -> Concept {
        let link = self.push(Definition::Opaque);
        self.define_link(link, role, target, kind);
        link
    }

    #[inline]
    pub(super) fn define_link(&mut self, link: Concept, role: Role, target: Concept, kind: LinkKind) {
        self.definitions[link.index()] = Definition::Link { role, target, kind };
        if kind != LinkKind::Stated && self.roles.is_right_half(role) {
            self.flags[link.index()] |= flag::COMPOSABLE;
        }
    }

    pub(super) fn and(&mut self, parts: &[Concept]) -> Definition {
        let start = self.parts.len() as u32;
        parts.iter().for_each(|&part| self.parts.push(part));
        Definition::And { start, len: parts.len() as u32 }
    }

    #[inline]
    pub(super) fn push(&mut self, definition: Definition) -> Concept {
        self.definitions.push(definition);
        self.flags.push(0);
        Concept(self.flags.len() as u32 - 1)
    }

    pub fn mark(&self) -> IndexMark {
        IndexMark { concepts: self.flags.len(), parts: self.parts.len(), atoms: self.data.atoms.len() }
    }

    pub fn roll_back(&mut self, mark: IndexMark) {
        for definition in self.definitions.drain(mark.concepts..) {
            if let Definition::Link { role, target, kind } = definition {
                self.derived_links.remove(&(role, target, kind));
            }
        }
        self.flags.truncate(mark.concepts);
        self.parts.truncate(mark.parts);
        self.data.atoms.truncate(mark.atoms);
    }

    /// A measure of its memory, what edits have abandoned included.
    pub fn weight(&self) -> usize {
        8 * self.flags.len() + self.told.weight() + self.conjunctions.weight() + self.existentials.weight()
    }
}
