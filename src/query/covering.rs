//! Whether one attribute makes another redundant, by the rules in `snomed/redundancy.rs`, on nodes in place of terms.

use super::graph::Graph;
use super::rows::Row;
use crate::classified::{Question, Relation};
use crate::snomed::{Chain, chains, super_properties};
use elver_datatypes::data::value_of;
use elver_model::{Construct, Term};
use elver_support::hash::{Map, Set};
use elver_support::{Lists, strides};

/// A comparison that takes a question counts as this many, which bounds the memory of the answers too.
const QUESTION_COST: u64 = 20;

/// Tells quickly whether one node is below another.
struct Order {
    /// By node: the last of the nodes that follow it and are all below it, and the last of any that is below it.
    ends: Vec<[u32; 2]>,
    /// By node, the last search that has been there.
    seen: Vec<u32>,
    searches: u32,
    todo: Vec<u32>,
}

impl Order {
    fn new(graph: &Graph) -> Self {
        let mut ends: Vec<[u32; 2]> = (0..graph.count() as u32).map(|node| [node; 2]).collect();
        strides::for_each_index(graph.count(), |back| {
            let node = graph.count() - 1 - back;
            let ([run, reach], parents) = (ends[node], graph.parents.get(node as u32));
            // The graph numbers a node in the run of the last of its parents.
            parents.iter().max().into_iter().for_each(|&last| ends[last as usize][0] = ends[last as usize][0].max(run));
            parents.iter().for_each(|&parent| ends[parent as usize][1] = ends[parent as usize][1].max(reach));
        });
        Self { ends, seen: vec![0; graph.count()], searches: 0, todo: Vec::new() }
    }

    /// Or is the same.
    fn is_below(&mut self, graph: &Graph, specific: u32, general: u32) -> bool {
        let [run, reach] = self.ends[general as usize];
        if specific < general || specific > reach || specific <= run {
            return (general..=run).contains(&specific);
        }
        self.searches += 1;
        self.todo.clear();
        self.todo.push(specific);
        while let Some(node) = self.todo.pop() {
            for &parent in graph.parents.get(node).iter().filter(|&&parent| parent >= general) {
                if parent <= run {
                    return true;
                }
                if std::mem::replace(&mut self.seen[parent as usize], self.searches) != self.searches {
                    self.todo.push(parent);
                }
            }
        }
        false
    }
}

struct Property {
    term: Term,
    /// With itself, as a set.
    supers: Vec<Term>,
    chains: Vec<Chain>,
}

#[derive(Clone, Copy, PartialEq)]
enum Value {
    /// A concept's node or an expression's.
    Node(u32),
    /// The same for literals with one value, and for no others.
    Literal(Term),
    Individual(Term),
    Range,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Anchor {
    /// A leader.
    Node(u32),
    /// A literal or an individual.
    Term(Term),
}

/// A property, and something that its value is or lies below.
pub type Key = (Term, Anchor);

#[derive(Clone, Copy)]
pub struct Attribute {
    term: Term,
    /// In [`Coverer::properties`].
    property: u32,
    value: Value,
    /// None where the property is no concept, as owl:topObjectProperty is.
    pub row: Option<Row>,
}

/// Visits some attributes of a node.
pub type Steps<'a> = &'a dyn Fn(u32, &mut dyn FnMut(u32));

pub struct Coverer<'a, 'b> {
    pub question: &'a mut Question<'b>,
    pub graph: &'a Graph,
    order: Order,
    pub attributes: Vec<Attribute>,
    properties: Vec<Property>,
    /// The places of attributes and of properties, and the nodes of expressions.
    numbers: Map<Term, u32>,
    nodes: Map<Term, u32>,
    /// The expressions among the values, in the order of their nodes, and their parents.
    pub expressions: Vec<Term>,
    pub parents: Lists<u32>,
    /// By pair of attributes: whether the first is a subclass of the second, and whether a chain leads from it there.
    known: [Map<(u32, u32), bool>; 2],
    pub has_gaps: bool,
    pub comparisons: u64,
}

impl<'a, 'b> Coverer<'a, 'b> {
    pub fn new(question: &'a mut Question<'b>, graph: &'a Graph) -> Self {
        let (attributes, properties, numbers, nodes, expressions, parents, known, has_gaps) = Default::default();
        let (order, comparisons) = (Order::new(graph), 0);
        Self {
            question,
            graph,
            order,
            attributes,
            properties,
            numbers,
            nodes,
            expressions,
            parents,
            known,
            has_gaps,
            comparisons,
        }
    }

    fn node_of(&self, entity: Term) -> Option<u32> {
        self.graph.node(self.question.ontology.terms.iri_of(entity))
    }

    fn related(&mut self, class: Term, relation: Relation) -> Vec<u32> {
        let listed = self.question.related(class, relation);
        self.has_gaps |= !listed.gaps.is_empty();
        let mut nodes: Vec<u32> = listed.names.into_iter().filter_map(|name| self.node_of(name)).collect();
        nodes.sort_unstable();
        nodes
    }

    /// An expression that amounts to a concept is that concept.
    fn value_node(&mut self, class: Term) -> u32 {
        if let Some(node) = self.node_of(class).or_else(|| self.nodes.get(&class).copied()) {
            return node;
        }
        let node = self.related(class, Relation::Equivalents).first().copied().unwrap_or_else(|| {
            let parents = self.related(class, Relation::Parents);
            self.parents.push(self.graph.leaders(parents));
            self.expressions.push(class);
            (self.graph.count() + self.expressions.len() - 1) as u32
        });
        *self.nodes.entry(class).or_insert(node)
    }

    /// The number of a restriction on a named property.
    pub fn attribute(&mut self, term: Term) -> u32 {
        if let Some(&number) = self.numbers.get(&term) {
            return number;
        }
        let ontology = &mut self.question.ontology;
        let (construct, [name, filler]) =
            (ontology.terms.construct(term), [0, 1].map(|at| ontology.terms.operands(term)[at]));
        let property = *self.numbers.entry(name).or_insert_with(|| {
            let supers = super_properties(ontology, name);
            self.properties.push(Property { term: name, chains: chains(ontology, &supers), supers });
            self.properties.len() as u32 - 1
        });
        let value = match construct {
            Construct::ObjectSomeValuesFrom => Value::Node(self.value_node(filler)),
            Construct::DataHasValue => {
                let same = value_of(&ontology.terms, filler).map(|value| value.to_string());
                Value::Literal(same.map_or(filler, |text| ontology.terms.leaf(Construct::Number, &text)))
            }
            Construct::ObjectHasValue => Value::Individual(filler),
            _ => Value::Range,
        };
        let row = self.node_of(name).map(|attribute| match value {
            Value::Node(value) => Row { attribute, value },
            _ => Row::concrete(attribute, filler),
        });
        self.attributes.push(Attribute { term, property, value, row });
        *self.numbers.entry(term).or_insert(self.attributes.len() as u32 - 1)
    }

    pub fn starts_chain(&self, attribute: u32) -> bool {
        !self.properties[self.attributes[attribute as usize].property as usize].chains.is_empty()
    }

    /// An expression's parents, or else the node's leader.
    fn named(&self, node: u32, at: usize) -> Option<u32> {
        match node.checked_sub(self.graph.count() as u32) {
            Some(expression) => self.parents.get(expression).get(at).copied(),
            None => (at == 0).then(|| self.graph.leader(node)),
        }
    }

    /// Whether a value lies below each concept that another is or lies below.
    fn is_below_names(&mut self, specific: u32, general: u32) -> bool {
        (0..)
            .map_while(|at| {
                let above = self.named(general, at)?;
                let mut each = (0..).map_while(|at| {
                    let below = self.named(specific, at)?;
                    Some(self.order.is_below(self.graph, below, above))
                });
                Some(above == 0 || each.any(|holds| holds))
            })
            .all(|holds| holds)
    }

    fn anchors(&self, value: Value) -> impl Iterator<Item = Anchor> {
        let (node, term) = match value {
            Value::Node(node) => (node, None),
            Value::Literal(term) | Value::Individual(term) => (0, Some(Anchor::Term(term))),
            Value::Range => (0, None),
        };
        let named = (0..).map_while(move |at| self.named(node, at)).filter(|&node| node != 0);
        term.into_iter().chain(named.chain([0]).map(Anchor::Node))
    }

    /// Whatever covers the attribute has a [reach](Self::reach) at or below each of these.
    pub fn keys(&self, attribute: u32) -> impl Iterator<Item = Key> {
        let Attribute { property, value, .. } = self.attributes[attribute as usize];
        self.anchors(value).map(move |anchor| (self.properties[property as usize].term, anchor))
    }

    /// Adds the lowest keys that an attribute reaches, for the `wanted` properties.
    pub fn reach(&self, attribute: u32, steps: Option<Steps>, wanted: &Set<Term>, keys: &mut Vec<Key>) {
        let Attribute { property, value, .. } = self.attributes[attribute as usize];
        let Property { supers, chains, .. } = &self.properties[property as usize];
        let mut add = |property, value| keys.extend(self.anchors(value).map(|anchor| (property, anchor)));
        supers.iter().filter(|&it| wanted.contains(it)).for_each(|&property| add(property, value));
        let (Value::Node(start), Some(steps)) = (value, steps) else { return };
        for chain in chains.iter().filter(|chain| wanted.contains(&chain.result)) {
            let (mut seen, mut todo) = (Set::default(), vec![start]);
            while let Some(node) = todo.pop() {
                add(chain.result, Value::Node(node));
                self.step(node, chain.next, steps, &mut seen, &mut todo);
            }
        }
    }

    /// Adds to `todo` the unseen values that a node has for the property `link`.
    fn step(&self, node: u32, link: Term, steps: Steps, seen: &mut Set<u32>, todo: &mut Vec<u32>) {
        steps(node, &mut |step| {
            if let Attribute { property, value: Value::Node(next), .. } = self.attributes[step as usize]
                && self.properties[property as usize].term == link
                && seen.insert(next)
            {
                todo.push(next);
            }
        });
    }

    fn is_subclass(&mut self, coverer: u32, covered: u32) -> bool {
        self.known[0].get(&(coverer, covered)).copied().unwrap_or_else(|| {
            let [specific, general] = [coverer, covered].map(|it| self.attributes[it as usize].term);
            let holds = self.question.holds(specific, general) == Some(true);
            self.comparisons += QUESTION_COST;
            *self.known[0].entry((coverer, covered)).or_insert(holds)
        })
    }

    /// Whether a value that `coverer` leads to is as specific as that of `covered`.
    fn suffices(&mut self, value: u32, coverer: u32, covered: u32) -> bool {
        let Value::Node(wanted) = self.attributes[covered as usize].value else { return false };
        self.is_below_names(value, wanted)
            && ((wanted as usize) < self.graph.count() || self.is_subclass(coverer, covered))
    }

    #[inline]
    pub fn covers(&mut self, coverer: u32, covered: u32) -> bool {
        let (one, other) = (self.attributes[coverer as usize], self.attributes[covered as usize]);
        let wanted = self.properties[other.property as usize].term;
        let is_under =
            one.property == other.property || self.properties[one.property as usize].supers.contains(&wanted);
        is_under
            && match (one.value, other.value) {
                _ if coverer == covered => true,
                (Value::Node(value), Value::Node(_)) => self.suffices(value, coverer, covered),
                (_, Value::Literal(_) | Value::Individual(_)) => one.value == other.value,
                // An individual's types are not looked at, so it covers no concept but owl:Thing.
                (_, Value::Node(general)) => {
                    !(1..self.graph.count() as u32).contains(&general)
                        && self.is_below_names(0, general)
                        && self.is_subclass(coverer, covered)
                }
                _ => self.is_subclass(coverer, covered),
            }
    }

    /// `steps` gives the attributes of a node that no other of its own covers by inclusion.
    pub fn covers_by_chain(&mut self, coverer: u32, covered: u32, steps: Steps) -> bool {
        let (one, other) = (self.attributes[coverer as usize], self.attributes[covered as usize]);
        let (Value::Node(start), result) = (one.value, self.properties[other.property as usize].term) else {
            return false;
        };
        let mut links =
            self.properties[one.property as usize].chains.iter().filter(|it| it.result == result).peekable();
        if links.peek().is_none() {
            return false;
        }
        if let Some(&known) = self.known[1].get(&(coverer, covered)) {
            return known;
        }
        let found = links.map(|chain| chain.next).collect::<Vec<_>>().into_iter().any(|link| {
            let (mut seen, mut todo) = (Set::default(), vec![start]);
            while let Some(node) = todo.pop() {
                if self.suffices(node, coverer, covered) {
                    return true;
                }
                self.step(node, link, steps, &mut seen, &mut todo);
            }
            false
        });
        *self.known[1].entry((coverer, covered)).or_insert(found)
    }
}
