//! Finding terms, making them where they are new, and taking the newest away again.

use super::keys::{Pair, leaf_hash, same_operands, structure_hash};
use super::{Expressions, Node, Term, Terms, TermsMark};
use crate::Construct;
use crate::vocabulary::{BARE, is_absolute};
use elver_support::strides;

/// The term right after the newest of these. An expression that lies there, as most nested ones do, is in no table.
#[inline]
fn after(operands: &[Term]) -> Term {
    Term(operands.iter().fold(0, |next, operand| next.max(operand.0 + 1)))
}

impl Expressions {
    #[inline]
    fn enter(&mut self, construct: Construct, operands: &[Term], term: Term) {
        match operands {
            &[a, b] => self.pairs.insert(Pair::new(construct, a, b), term),
            _ => self.others.insert(structure_hash(construct, operands), term),
        }
    }

    #[inline]
    fn find(&self, construct: Construct, operands: &[Term], same: impl Fn(Term) -> bool) -> Option<Term> {
        match operands {
            &[a, b] => self.pairs.find(Pair::new(construct, a, b), |_| true),
            _ => self.others.find(structure_hash(construct, operands), same),
        }
    }
}

impl Terms {
    /// Of this layer.
    #[inline]
    fn expressions(&self) -> &Expressions {
        self.expressions.get_or_init(|| {
            let mut expressions = Expressions::default();
            strides::for_each_index(self.constructs.len(), |at| {
                let (construct, term) = (self.constructs[at], self.at(self.first + at));
                if !construct.is_leaf() && after(self.operands(term)) != term {
                    expressions.enter(construct, self.operands(term), term);
                }
            });
            expressions
        })
    }

    /// Frees what only making expressions needs, and makes again.
    pub fn drop_tables(&mut self) {
        self.expressions.take();
    }

    /// False for the value of an annotation assertion.
    pub fn is_interned(&self, literal: Term) -> bool {
        let hash = leaf_hash(Construct::Literal, self.bytes(literal), self.literal_type(literal));
        self.find_hashed(hash, |term| term == literal).is_some()
    }

    pub fn find_iri(&self, text: &str) -> Option<Term> {
        let text = text.strip_prefix(BARE).unwrap_or(text);
        self.find_leaf(Self::iri_hash(text.as_bytes()), Construct::Iri, text.as_bytes(), Term::NONE)
    }

    pub fn find_anonymous(&self, id: &str) -> Option<Term> {
        let construct = Construct::AnonymousIndividual;
        self.find_leaf(leaf_hash(construct, id.as_bytes(), Term::NONE), construct, id.as_bytes(), Term::NONE)
    }

    #[inline]
    pub fn iri_hash(text: &[u8]) -> u32 {
        leaf_hash(Construct::Iri, text, Term::NONE)
    }

    /// For each hash, the one term that is likely to be that IRI, if any is; [`Self::recognise`] tells.
    #[inline]
    pub fn guess_iris(&self, hashes: &[u32], guesses: &mut Vec<Term>) {
        guesses.clear();
        hashes.iter().for_each(|&hash| guesses.push(self.leaves.find(hash, |_| true).unwrap_or(Term::THING)));
        // Their texts are brought into the processor's cache together.
        let first_byte = |guess: &Term| self.text.as_bytes().get(self.nodes.get(guess.index())?.start as usize);
        std::hint::black_box(guesses.iter().fold(0, |sum, guess| sum ^ first_byte(guess).unwrap_or(&0)));
    }

    /// Where the term is this layer's `Iri` with this text: its newest entity, or else itself, and what that is.
    #[inline(always)]
    pub fn recognise(&self, term: Term, text: &[u8]) -> Option<(Term, Construct)> {
        let at = term.index().wrapping_sub(self.first);
        let Node { start, len, link } = *self.nodes.get(at)?;
        let is_it =
            self.constructs[at] == Construct::Iri && self.text.as_bytes()[start as usize..][..len as usize] == *text;
        is_it.then(|| (link, self.constructs[link.index() - self.first]))
    }

    pub fn iri(&mut self, text: &str) -> Term {
        self.leaf(Construct::Iri, text.strip_prefix(BARE).unwrap_or(text))
    }

    /// A copy of the term for writing, in which each bare name has the namespace [`BARE`].
    pub fn with_absolute_iris(&mut self, term: Term) -> Term {
        match self.construct(term) {
            Construct::Iri if !is_absolute(self.text(term)) => {
                self.leaf(Construct::Iri, &[BARE, self.text(term)].concat())
            }
            Construct::Literal => match self.with_absolute_iris(self.literal_type(term)) {
                same if same == self.literal_type(term) => term,
                datatype => self.literal(&String::from(self.text(term)), datatype),
            },
            kind if kind.is_entity() => {
                let iri = self.with_absolute_iris(self.iri_of(term));
                self.entity(kind, iri)
            }
            construct if construct.is_leaf() => term,
            construct => {
                let mut operands = self.operands(term).to_vec();
                operands.iter_mut().for_each(|operand| *operand = self.with_absolute_iris(*operand));
                self.expression(construct, &operands)
            }
        }
    }

    /// An `Iri`, `AnonymousIndividual`, `Language`, `Number` or `Variable`.
    pub fn leaf(&mut self, construct: Construct, text: &str) -> Term {
        self.intern_leaf(construct, text, Term::NONE)
    }

    /// The entity of this kind with this `Iri`.
    pub fn entity(&mut self, kind: Construct, iri: Term) -> Term {
        self.find_entity(kind, iri).unwrap_or_else(|| {
            let entity = match self.nodes.get(iri.index().wrapping_sub(self.first)) {
                Some(&node) => self.push(kind, node),
                None => strides::cold(|| self.push_leaf(kind, &String::from(self.text(iri)), self.newest_of(iri))),
            };
            self.set_newest(iri, entity);
            entity
        })
    }

    fn set_newest(&mut self, iri: Term, link: Term) {
        match self.nodes.get_mut(iri.index().wrapping_sub(self.first)) {
            Some(node) => node.link = link,
            None => _ = strides::cold(|| self.puns.insert(iri, link)),
        }
    }

    /// The entity of this kind with this full IRI.
    pub fn named(&mut self, kind: Construct, iri: &str) -> Term {
        let iri = self.iri(iri);
        self.entity(kind, iri)
    }

    /// `literal_type` is a `Datatype` (xsd:string for a plain string) or a `Language`.
    pub fn literal(&mut self, lexical: &str, literal_type: Term) -> Term {
        self.intern_leaf(Construct::Literal, lexical, literal_type)
    }

    /// The value of an `AnnotationAssertion`. Such values are many and rarely repeat, so it is not interned.
    pub fn annotation_literal(&mut self, lexical: &str, literal_type: Term) -> Term {
        self.push_leaf(Construct::Literal, lexical, literal_type)
    }

    /// Another such value, which shares the text of one in this layer.
    pub fn retagged(&mut self, literal: Term, literal_type: Term) -> Term {
        self.push(Construct::Literal, Node { link: literal_type, ..self.node(literal) })
    }

    /// An expression. The operands must fit the construct's [shape](Construct::shape), except that a set may be smaller
    /// than OWL demands, though never empty where OWL demands a member.
    pub fn expression(&mut self, construct: Construct, operands: &[Term]) -> Term {
        let same = |term| self.construct(term) == construct && same_operands(construct, self.operands(term), operands);
        let (next, new) = (after(operands), Term(self.count() as u32));
        let found = match operands {
            _ if next == new => None,
            _ if same(next) => Some(next),
            _ => (self.expressions().find(construct, operands, same))
                .or_else(|| self.base.as_ref()?.expressions().find(construct, operands, same)),
        };
        if let Some(term) = found {
            return term;
        }
        self.push(construct, Node { start: self.operands.len() as u32, len: operands.len() as u32, link: Term::NONE });
        operands.iter().for_each(|&operand| self.operands.push(operand));
        if let Some(expressions) = self.expressions.get_mut().filter(|_| next != new) {
            expressions.enter(construct, operands, new);
        }
        new
    }

    /// A leaf's text.
    #[inline]
    fn bytes(&self, leaf: Term) -> &[u8] {
        let (layer, at) = self.layer(leaf);
        let Node { start, len, .. } = layer.nodes[at];
        &layer.text.as_bytes()[start as usize..][..len as usize]
    }

    /// What tells a leaf from another with the same text.
    #[inline]
    fn qualifier(&self, term: Term) -> Term {
        if self.construct(term) == Construct::Literal { self.literal_type(term) } else { Term::NONE }
    }

    #[inline]
    fn find_hashed(&self, hash: u32, accept: impl Fn(Term) -> bool + Copy) -> Option<Term> {
        self.leaves.find(hash, accept).or_else(|| self.base.as_ref()?.leaves.find(hash, accept))
    }

    #[inline]
    fn find_leaf(&self, hash: u32, construct: Construct, text: &[u8], link: Term) -> Option<Term> {
        self.find_hashed(hash, |term| {
            self.construct(term) == construct && self.qualifier(term) == link && self.bytes(term) == text
        })
    }

    fn intern_leaf(&mut self, construct: Construct, text: &str, link: Term) -> Term {
        let hash = leaf_hash(construct, text.as_bytes(), link);
        self.find_leaf(hash, construct, text.as_bytes(), link).unwrap_or_else(|| {
            let link = if construct == Construct::Iri { Term(self.count() as u32) } else { link };
            let term = self.push_leaf(construct, text, link);
            self.leaves.insert(hash, term);
            if let (Construct::Iri, Some(names)) = (construct, self.local_names.get_mut()) {
                names.enter(term, text);
            }
            term
        })
    }

    fn push_leaf(&mut self, construct: Construct, text: &str, link: Term) -> Term {
        let start = self.text.len() as u32;
        self.text.push_str(text);
        self.push(construct, Node { start, len: text.len() as u32, link })
    }

    #[inline(always)]
    pub(super) fn push(&mut self, construct: Construct, node: Node) -> Term {
        self.census.note(construct);
        self.constructs.push(construct);
        self.nodes.push(node);
        Term(self.count() as u32 - 1)
    }

    pub(crate) fn mark(&self) -> TermsMark {
        TermsMark { count: self.count(), nodes: self.nodes.len(), operands: self.operands.len(), text: self.text.len() }
    }

    pub(crate) fn roll_back(&mut self, mark: TermsMark) {
        while self.nodes.len() > mark.nodes {
            let term = Term(self.count() as u32 - 1);
            let (construct, Node { start, len, link }) = (self.construct(term), self.node(term));
            if let (Construct::Iri, Some(names)) = (construct, self.local_names.get_mut()) {
                names.forget(term, &self.text[start as usize..][..len as usize]);
            }
            let operands = self.operands(term);
            if construct.is_entity() {
                self.set_newest(self.iri_of(term), link);
            } else if construct.is_leaf() {
                self.leaves.remove(leaf_hash(construct, self.bytes(term), self.qualifier(term)), term);
            } else if let &[a, b] = operands {
                self.expressions.get_mut().into_iter().for_each(|it| it.pairs.remove(Pair::new(construct, a, b), term));
            } else {
                let hash = structure_hash(construct, operands);
                self.expressions.get_mut().into_iter().for_each(|it| it.others.remove(hash, term));
            }
            self.constructs.pop();
            self.nodes.pop();
        }
        self.operands.truncate(mark.operands);
        self.text.truncate(mark.text);
    }
}
