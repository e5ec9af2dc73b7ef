//! The triples of one document, in the order of reading and chained by subject.

use super::vocabulary::{WORDS, Word};
use crate::foreign::sink::Sink;
use crate::foreign::source::excerpt;
use elver_model::vocabulary::KNOWN_PREFIXES;
use elver_model::{Construct, MAX_NESTING, Span, Term, Terms};
use elver_support::hash::Map;
use oxrdf::vocab::xsd;
use oxrdf::{TermRef, TripleRef};

/// How deep nodes may nest in the text: a few more than expressions, for the axiom around them and the facets within.
pub const MAX_DEPTH: usize = MAX_NESTING + 4;

/// Whether a node under a predicate with this local name is a level deeper. The cells of a list are not. Where that lets a
/// text through, its expressions are refused when they are read.
pub fn nests(predicate: &str) -> bool {
    !matches!(predicate, "rest" | "intersectionOf" | "unionOf" | "oneOf")
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Blank(u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Node {
    Word(Word),
    /// Any IRI but a word.
    Iri(Term),
    Blank(Blank),
    /// Interned, so equal literals are equal nodes.
    Literal(Term),
}

/// A triple's place in its graph.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TripleId(u32);

impl TripleId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl Node {
    /// Its `Iri`, if it is one.
    pub fn iri(self, terms: &Terms) -> Option<Term> {
        match self {
            Node::Iri(iri) => Some(iri),
            Node::Word(word) => terms.find_iri(&word.iri()),
            Node::Blank(_) | Node::Literal(_) => None,
        }
    }

    /// The entity of this kind that it names, if the ontology has it.
    pub fn entity(self, terms: &Terms, kind: Construct) -> Option<Term> {
        terms.find_entity(kind, self.iri(terms)?)
    }
}

#[derive(Clone, Copy)]
pub struct Triple {
    pub subject: Node,
    pub predicate: Node,
    pub object: Node,
    line: u32,
    column: u32,
    /// The subject's next triple.
    next: Option<TripleId>,
}

impl Triple {
    pub fn span(&self) -> Span {
        Span { line: self.line, column: self.column, ..Span::default() }
    }

    /// The word that it gives its subject as a type.
    pub fn type_word(&self) -> Option<Word> {
        match (self.predicate, self.object) {
            (Node::Word(Word::Type), Node::Word(word)) => Some(word),
            _ => None,
        }
    }
}

/// A subject's first and last triple.
type Chain = Option<(TripleId, TripleId)>;

#[derive(Default)]
struct BlankRecord {
    chain: Chain,
    label: Option<Term>,
    /// It is an expression or a list, and so no individual.
    has_parts: bool,
    inverse: Option<TripleId>,
}

type Intern = fn(&mut Sink, &str) -> Term;

pub struct Graph {
    triples: Vec<Triple>,
    /// The triples about each IRI, by its term.
    subjects: Map<Term, Chain>,
    about_words: Vec<Chain>,
    blanks: Vec<BlankRecord>,
    /// The labels of blank nodes, as terms of their own, and the node of each of those.
    labels: Terms,
    labelled: Vec<Blank>,
    unlabelled: Map<u128, Blank>,
    /// By the index of its term.
    words: Vec<Option<Word>>,
}

impl Graph {
    pub fn new(terms: &mut Terms) -> Self {
        let mut words = Vec::new();
        for &(word, ..) in WORDS {
            let index = terms.iri(&word.iri()).index();
            words.resize(words.len().max(index + 1), None);
            words[index] = Some(word);
        }
        let (triples, subjects, blanks, labels, labelled, unlabelled) = Default::default();
        Self { triples, subjects, about_words: vec![None; WORDS.len()], blanks, labels, labelled, unlabelled, words }
    }

    /// Adds a triple as one of the parsers gives it. `intern` makes a term of what that has for an IRI.
    pub fn insert(&mut self, sink: &mut Sink, triple: TripleRef, span: Span, intern: Intern) {
        let subject = self.node(sink, triple.subject.into(), intern);
        let predicate = self.iri(intern(sink, triple.predicate.as_str()));
        let object = self.node(sink, triple.object, intern);
        self.add(subject, predicate, object, span);
    }

    fn node(&mut self, sink: &mut Sink, node: TermRef, intern: Intern) -> Node {
        match node {
            TermRef::NamedNode(iri) => self.iri(intern(sink, iri.as_str())),
            // The parsers give a node without a label 128 random bits, which must not show in any output.
            TermRef::BlankNode(blank) => Node::Blank(match blank.unique_id().filter(|id| id >> 64 != 0) {
                Some(id) => *self.unlabelled.entry(id).or_insert_with(|| {
                    self.blanks.push(BlankRecord::default());
                    Blank(self.blanks.len() as u32 - 1)
                }),
                None => self.labelled(blank.as_str()),
            }),
            TermRef::Literal(literal) => {
                let is_typed = literal.language().is_none() && literal.datatype() != xsd::STRING;
                let datatype = is_typed.then(|| literal.datatype().as_str());
                Node::Literal(sink.literal(literal.value(), datatype, literal.language()))
            }
        }
    }

    fn iri(&self, iri: Term) -> Node {
        self.words.get(iri.index()).copied().flatten().map_or(Node::Iri(iri), Node::Word)
    }

    fn labelled(&mut self, label: &str) -> Blank {
        let label = self.labels.leaf(Construct::AnonymousIndividual, label);
        if label.index() == self.labelled.len() {
            self.labelled.push(Blank(self.blanks.len() as u32));
            self.blanks.push(BlankRecord { label: Some(label), ..BlankRecord::default() });
        }
        self.labelled[label.index()]
    }

    fn add(&mut self, subject: Node, predicate: Node, object: Node, span: Span) {
        let id = TripleId(self.triples.len() as u32);
        self.triples.push(Triple { subject, predicate, object, line: span.line, column: span.column, next: None });
        let chain = match subject {
            Node::Blank(blank) => &mut self.blanks[blank.0 as usize].chain,
            Node::Word(word) => &mut self.about_words[word as usize],
            Node::Iri(term) | Node::Literal(term) => self.subjects.entry(term).or_default(),
        };
        let (_, last) = chain.get_or_insert((id, id));
        if *last != id {
            self.triples[std::mem::replace(last, id).index()].next = Some(id);
        }
        if let (Node::Blank(blank), Node::Word(word)) = (subject, predicate) {
            let record = &mut self.blanks[blank.0 as usize];
            record.has_parts |= word.is_part() || word == Word::InverseOf;
            record.inverse = record.inverse.or((word == Word::InverseOf).then_some(id));
        }
    }

    pub fn triple_count(&self) -> usize {
        self.triples.len()
    }

    pub fn triples(&self) -> impl Iterator<Item = (TripleId, &Triple)> {
        (0..).map(TripleId).zip(&self.triples)
    }

    pub fn about(&self, subject: Node) -> impl Iterator<Item = (TripleId, &Triple)> {
        let chain = match subject {
            Node::Blank(blank) => self.blanks[blank.0 as usize].chain,
            Node::Word(word) => self.about_words[word as usize],
            Node::Iri(term) | Node::Literal(term) => self.subjects.get(&term).copied().flatten(),
        };
        let first = chain.map(|(first, _)| first);
        std::iter::successors(first, |id| self.triples[id.index()].next).map(|id| (id, &self.triples[id.index()]))
    }

    /// The triple that makes a blank node an inverse property.
    pub fn first_inverse(&self, node: Node) -> Option<(TripleId, &Triple)> {
        let Node::Blank(blank) = node else { return None };
        self.blanks[blank.0 as usize].inverse.map(|id| (id, &self.triples[id.index()]))
    }

    pub fn has_parts(&self, blank: Blank) -> bool {
        self.blanks[blank.0 as usize].has_parts
    }

    /// The label that the document gave it, or else one that the document does not use.
    pub fn label(&self, blank: Blank) -> String {
        self.blanks[blank.0 as usize].label.map(|label| self.labels.text(label).to_owned()).unwrap_or_else(|| {
            let mut label = format!("genid{}", blank.0);
            while self.labels.find_anonymous(&label).is_some() {
                label.push('_');
            }
            label
        })
    }

    /// A node much as Turtle writes it, for a message.
    pub fn show(&self, terms: &Terms, node: Node) -> String {
        let name = |iri: &str| {
            let short =
                KNOWN_PREFIXES.iter().find_map(|(prefix, namespace)| Some((prefix, iri.strip_prefix(namespace)?)));
            short.map_or_else(|| format!("<{iri}>"), |(prefix, local)| format!("{prefix}:{local}"))
        };
        match node {
            Node::Word(word) => name(&word.iri()),
            Node::Iri(iri) => name(&excerpt(terms.text(iri), 200)),
            Node::Blank(_) => "[…]".to_owned(),
            Node::Literal(literal) => {
                let datatype = terms.literal_type(literal);
                let is_plain = datatype == Term::XSD_STRING || terms.construct(datatype) == Construct::Language;
                let suffix = if is_plain { String::new() } else { format!("^^{}", name(terms.text(datatype))) };
                format!("\"{}\"{suffix}", excerpt(terms.text(literal), 60))
            }
        }
    }
}
