//! What was written, before the kinds of its names are known: `p some X` may yet be about objects or about data.
//!
//! Nodes are in one arena, children before their parent. An operator is known by the first member of its family.

use super::arithmetic::Comparison;
use super::kinds::Kinds;
use super::words::{BuiltIn, Form};
use crate::common::WrittenName;
use elver_datatypes::units::Measure;
use elver_model::{Construct, Span, Term};
use elver_support::diagnostic::Diagnostic;
use elver_support::hash::Map;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct NodeId(u32);

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct NameId(pub u32);

/// A range of one of the tree's arenas.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Run(u32, u32);

impl Run {
    pub fn without_first(self) -> Run {
        Run(self.0 + 1, self.1)
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shape {
    /// As a rule's predicate it may have a child: the built-in that it is unless it is said of an individual.
    Name(NameId),
    /// Digits enough for an identifier of SNOMED CT, or any bare value in a frame: a name, unless a value is wanted.
    Digits(NameId, Run),
    /// Its first child is its datatype or its language. A second one is its unit.
    Literal(Run),
    /// An index into [`Tree::measures`].
    Unit(u32),
    /// An index into [`Tree::comparisons`].
    Comparison(u32),
    /// A term that needed no kinds: a cardinality, a language, a facet's IRI or a built-in datatype.
    Built(Term),
    Operator(Construct),
    /// `(p, q)`
    Tuple,
}

#[derive(Clone, Copy)]
pub struct Node {
    pub shape: Shape,
    pub span: Span,
    children: Run,
}

pub struct Name {
    /// A mark for the form of the name, then its text.
    key: String,
    /// What it means unless the ontology has such a name of its own.
    pub built_in: Option<BuiltIn>,
    /// What the ontology has under this name already.
    pub existing: Kinds,
    /// Those, and what declarations say.
    pub stated: Kinds,
    /// What its places in axioms say.
    pub used: Kinds,
    /// Whether it stands where a name is a class unless it is known as something else.
    pub is_presumed_class: bool,
    /// The line that shows it to be a data property, or zero.
    pub data_line: u32,
}

impl Name {
    pub fn written(&self) -> WrittenName<'_> {
        match self.key.split_at(1) {
            ("'", label) => WrittenName::Label(label),
            (" ", plain) => WrittenName::Plain(plain),
            (_, iri) => WrittenName::Iri(iri),
        }
    }

    /// Enough of it for a message.
    pub fn short(&self) -> &str {
        match self.written() {
            WrittenName::Iri(iri) => elver_model::local_name(iri),
            other => other.text(),
        }
    }
}

#[derive(Clone, Copy)]
pub struct Statement {
    pub form: Form,
    /// In the order of functional syntax.
    pub operands: Run,
    /// Properties and values in turn.
    pub annotations: Run,
    pub span: Span,
    pub doubt: Doubt,
}

/// What else a statement might have been meant as, which only the kinds of its names can tell.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Doubt {
    None,
    /// It is three bare terms, as a mistaken axiom about classes might be.
    Bare,
    /// It is an assertion such as `Ref(r)`, whose predicate is also short for this form.
    Call(Form),
}

#[derive(Default)]
pub struct Tree {
    pub nodes: Vec<Node>,
    pub names: Vec<Name>,
    pub statements: Vec<Statement>,
    /// Each quoted name of a document, and the name that it is where no entity has it for a label.
    pub quoted: Vec<(NameId, NameId)>,
    /// The errors and warnings about the statements with these indices, which have no position yet.
    pub remarks: Vec<(usize, Diagnostic)>,
    pub comparisons: Vec<Comparison>,
    /// Each unit once, and its index by its text.
    pub measures: Vec<Measure>,
    pub measure_ids: Map<String, u32>,
    /// The statements `x unit mg`, with the unit that each gives if its subject turns out to be a data property.
    pub unit_facts: Vec<(usize, NodeId)>,
    /// The built-in datatypes and facets that have been met, by their local names.
    pub built_ins: Vec<(&'static str, Term)>,
    lists: Vec<NodeId>,
    text: String,
    ids: Map<String, NameId>,
}

impl Tree {
    pub fn push(&mut self, shape: Shape, children: &[NodeId], span: Span) -> NodeId {
        let children = self.push_list(children);
        self.nodes.push(Node { shape, span, children });
        NodeId(self.nodes.len() as u32 - 1)
    }

    pub fn push_list(&mut self, nodes: &[NodeId]) -> Run {
        self.lists.extend_from_slice(nodes);
        Run((self.lists.len() - nodes.len()) as u32, self.lists.len() as u32)
    }

    pub fn push_text(&mut self, text: &str) -> Run {
        self.text.push_str(text);
        Run((self.text.len() - text.len()) as u32, self.text.len() as u32)
    }

    pub fn intern(&mut self, name: WrittenName, built_in: Option<BuiltIn>) -> NameId {
        let mut key = match name {
            WrittenName::Label(label) => ["'", label].concat(),
            WrittenName::Plain(plain) => [" ", plain].concat(),
            WrittenName::Iri(iri) => ["<", iri].concat(),
        };
        // `Thing` and `:Thing` may expand alike, and yet differ.
        if built_in.is_some() && key.starts_with('<') {
            key.replace_range(..1, "*");
        }
        if let Some(&id) = self.ids.get(&key) {
            return id;
        }
        let (id, none) = (NameId(self.names.len() as u32), Kinds::NONE);
        self.ids.insert(key.clone(), id);
        self.names.push(Name {
            key,
            built_in,
            existing: none,
            stated: none,
            used: none,
            is_presumed_class: false,
            data_line: 0,
        });
        id
    }

    pub fn node(&self, id: NodeId) -> Node {
        self.nodes[id.0 as usize]
    }

    pub fn set_span(&mut self, id: NodeId, span: Span) {
        self.nodes[id.0 as usize].span = span;
    }

    pub fn set_shape(&mut self, id: NodeId, shape: Shape) {
        self.nodes[id.0 as usize].shape = shape;
    }

    pub fn children(&self, id: NodeId) -> &[NodeId] {
        self.list(self.node(id).children)
    }

    pub fn list(&self, run: Run) -> &[NodeId] {
        &self.lists[run.0 as usize..run.1 as usize]
    }

    pub fn text(&self, run: Run) -> &str {
        &self.text[run.0 as usize..run.1 as usize]
    }

    pub fn name_id(&self, node: NodeId) -> Option<NameId> {
        match self.node(node).shape {
            Shape::Name(id) | Shape::Digits(id, _) => Some(id),
            _ => None,
        }
    }

    pub fn name(&self, node: NodeId) -> Option<&Name> {
        self.name_id(node).map(|id| &self.names[id.0 as usize])
    }

    pub fn measure(&self, unit: NodeId) -> Option<&Measure> {
        if let Shape::Unit(index) = self.node(unit).shape { Some(&self.measures[index as usize]) } else { None }
    }

    /// The unit that a number is written with.
    pub fn unit_of(&self, literal: NodeId) -> Option<&Measure> {
        self.measure(*self.children(literal).get(1)?)
    }

    /// Each atom of a rule, with its family and its operands.
    pub fn atoms(&self, rule: Statement) -> impl Iterator<Item = (NodeId, Construct, &[NodeId])> {
        let all = self.list(rule.operands).iter().flat_map(|&side| self.children(side));
        all.filter_map(|&atom| match self.node(atom).shape {
            Shape::Operator(family) => Some((atom, family, self.children(atom))),
            _ => None,
        })
    }

    /// The variable that an argument is.
    pub fn variable(&self, argument: NodeId) -> Option<Term> {
        if let Shape::Built(term) = self.node(argument).shape { Some(term) } else { None }
    }
}
