//! Reads the header and the frames of a Manchester document.

use super::scanner::{Scanner, is_open_quote, operator};
use super::sections::{CHARACTERISTICS, FRAMES, Form, SECTIONS, SETS, keywords};
use crate::common::{Parsed, checks, nearest};
use crate::foreign::sink::Sink;
use crate::foreign::source::Source;
use crate::readable::kinds::Kinds;
use crate::readable::parser::{Dialect, Parser};
use crate::readable::token::{Kind, Token};
use crate::readable::tree::{NodeId, Tree};
use crate::readable::words::PROPERTY;
use elver_model::Construct::{self, *};
use elver_model::vocabulary::BARE;
use elver_model::{MAX_NESTING, Sort, Span, Term};
use elver_support::diagnostic::{Diagnostic, Error};

/// Takes from a document what others need to know: its header, and the entities that have frames.
#[inline(never)]
pub fn survey(source: &Source, sink: &mut Sink) -> Result<(), Error> {
    let mut scanner = Scanner::new(source);
    while let Some(tokens) = scanner.frame() {
        let mut frame = Frame { source, sink, tokens: &tokens, at: 0, tree: Tree::default() };
        // A name that more than a section follows is the start of an expression.
        let keyword = frame.section();
        if !frame.directive(keyword)?
            && let Some(&(_, kind)) = FRAMES.iter().find(|row| row.0 == keyword)
            && let Some(iri) = frame.iri()
            && matches!(frame.peek().kind, Kind::Section | Kind::End)
        {
            sink.named(kind, &iri);
        }
    }
    Ok(())
}

#[inline(never)]
pub fn read(source: &Source, sink: &mut Sink) -> Result<(), Error> {
    let document = sink.document();
    document.prefixes.clear();
    document.imports.clear();
    let mut scanner = Scanner::new(source);
    while let Some(mut tokens) = scanner.frame() {
        let mut open = 0usize;
        for at in 0..tokens.len() {
            let Token { kind, span, ref text, .. } = tokens[at];
            open += usize::from(matches!(kind, Kind::Mark(b'(' | b'[' | b'{')));
            open = open.saturating_sub(usize::from(matches!(kind, Kind::Mark(b')' | b']' | b'}'))));
            if open > MAX_NESTING {
                return Err(sink.error(span, checks::too_deep()));
            }
            let has_frame = || {
                let (iri, terms) = (sink.expand(text).unwrap_or_default(), &sink.ontology.terms);
                terms.find_iri(&iri).is_some_and(|iri| terms.entities_of(iri).next().is_some())
            };
            tokens[at].keyword = operator(&tokens, at, has_frame);
        }
        let mut frame = Frame { source, sink, tokens: &tokens, at: 0, tree: Tree::default() };
        while frame.peek().kind != Kind::End {
            frame.item().map_err(|error| match frame.peek() {
                token if is_open_quote(token.raw) => {
                    source.error(source.offset_of(token.raw), "this quote is never closed")
                }
                _ => error,
            })?;
        }
    }
    sink.remove_repeats();
    Ok(())
}

struct Frame<'a, 's> {
    source: &'a Source<'a>,
    sink: &'a mut Sink<'s>,
    tokens: &'a [Token<'a>],
    at: usize,
    tree: Tree,
}

impl<'a> Frame<'a, '_> {
    fn peek(&self) -> &'a Token<'a> {
        &self.tokens[self.at]
    }

    /// Takes a word or a sign, in any letter case.
    fn eat(&mut self, text: &str) -> bool {
        let found = self.peek().kind != Kind::End && self.peek().raw.eq_ignore_ascii_case(text);
        if found {
            self.at += 1;
        }
        found
    }

    /// Takes the keyword that is next, without its colon. It is empty where none is.
    fn section(&mut self) -> &'a str {
        let token = self.peek();
        if token.kind == Kind::Section && self.eat(token.raw) { &token.text } else { "" }
    }

    /// A parser at the next token.
    fn parser(&mut self) -> Parser<'_> {
        self.tree = Tree::default();
        let Sink { names, ontology, .. } = self.sink;
        Parser { at: self.at, ..Parser::new(self.tokens, &mut self.tree, names, ontology, Dialect::Frames) }
    }

    fn terms(&mut self, parse: impl FnOnce(&mut Parser) -> Parsed<Vec<(NodeId, Sort)>>) -> Result<Vec<Term>, Error> {
        let mut parser = self.parser();
        let (nodes, at) = (parse(&mut parser), parser.at);
        let terms = nodes.and_then(|nodes| parser.build(&nodes, None));
        self.at = at;
        // A section says what its items are, so one of another kind is out of place.
        terms.map_err(|error| {
            if error.code == "wrong-kind" { Diagnostic { code: "syntax", ..*error } } else { *error }.into()
        })
    }

    fn term(&mut self, sort: Sort) -> Result<Term, Error> {
        let node = |parser: &mut Parser| match sort {
            Sort::Class | Sort::DataRange => parser.expression(),
            Sort::ObjectProperty | Sort::SubObjectProperty => parser.primary(),
            Sort::Literal | Sort::AnnotationValue => parser.member(),
            _ => parser.name(crate::common::sorts::describe(sort)),
        };
        Ok(self.terms(|parser| Ok(vec![(node(parser)?, sort)]))?[0])
    }

    /// Items with commas between them.
    fn list(&mut self, item: &mut dyn FnMut(&mut Self) -> Result<Term, Error>) -> Result<Vec<Term>, Error> {
        let mut items = vec![item(self)?];
        while self.eat(",") {
            items.push(item(self)?);
        }
        Ok(items)
    }

    /// The annotations that may stand before an item, at this depth among others.
    fn annotations(&mut self, depth: usize) -> Result<Vec<Term>, Error> {
        let is_next = self.peek().kind == Kind::Section && self.eat("Annotations:");
        if is_next { self.list(&mut |this| this.annotation(depth)) } else { Ok(Vec::new()) }
    }

    fn annotation(&mut self, depth: usize) -> Result<Term, Error> {
        if depth > MAX_NESTING {
            return Err(self.sink.error(self.peek().span, checks::too_deep()));
        }
        let inner = self.annotations(depth + 1)?;
        let head = [self.term(Sort::AnnotationProperty)?, self.term(Sort::AnnotationValue)?];
        Ok(self.sink.terms().expression(Annotation, &[&head[..], &inner].concat()))
    }

    fn axiom(&mut self, construct: Construct, operands: &[Term], annotations: &[Term], start: Span) {
        let span = self.parser().since(start);
        if let Some(construct) = self.sink.kept_as(construct, operands, span) {
            self.sink.ontology.push_axiom(construct, operands, annotations, span);
        }
    }

    /// The IRI that is next, if one is.
    fn iri(&mut self) -> Option<String> {
        let name =
            self.peek().written().filter(|name| self.peek().kind == Kind::Iri || !name.text().starts_with("_:"))?;
        let iri = self.sink.names.expand(name)?.to_owned();
        self.at += 1;
        Some(iri)
    }

    /// Reads what follows the keyword, if that is one of the header's.
    fn directive(&mut self, keyword: &str) -> Result<bool, Error> {
        match (keyword, &self.tokens[self.at..]) {
            ("Prefix", [prefix @ Token { kind: Kind::Word, .. }, iri @ Token { kind: Kind::Iri, .. }, ..]) => {
                let (prefix, namespace) = (prefix.raw.trim_end_matches(':'), &iri.raw[1..iri.raw.len() - 1]);
                self.source.check_namespace(self.source.offset_of(self.tokens[0].raw), namespace)?;
                self.sink.declare_prefix(prefix, namespace);
                self.sink.names.declare(prefix, namespace.strip_prefix(BARE).unwrap_or(namespace));
                self.at += 2;
            }
            ("Prefix", _) => return Err(self.misplaced("a prefix and its IRI, such as `ex: <http://example.org/>`")),
            ("Ontology", _) => {
                let iris = (self.iri(), self.iri());
                let document = self.sink.document();
                (document.iri, document.version_iri) = iris;
            }
            ("Import", _) => {
                let (import, start) =
                    (self.iri().ok_or_else(|| self.misplaced("the IRI of an ontology"))?, self.tokens[0].span);
                let span = self.parser().since(start);
                self.sink.document().imports.push((import, span));
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    #[inline(never)]
    fn item(&mut self) -> Result<(), Error> {
        let (before, start, keyword) = (self.at, self.peek().span, self.section());
        if let Some(&(_, kind)) = FRAMES.iter().find(|row| row.0 == keyword) {
            self.frame(kind, start)?;
        } else if SETS.iter().any(|row| row.0 == keyword) {
            self.set(keyword, start)?;
        } else if keyword == "Annotations" {
            let annotations = self.list(&mut |this| this.annotation(0))?;
            self.sink.document().annotations.extend(annotations);
        } else if keyword == "Rule" {
            let annotations = self.annotations(0)?;
            let sides = self.terms(|parser| Ok(parser.rule()?.into_iter().zip([Sort::Body, Sort::Head]).collect()))?;
            self.axiom(DLSafeRule, &sides, &annotations, start);
        } else if !self.directive(keyword)? {
            self.at = before;
            return Err(self.misplaced("a frame, such as `Class:`"));
        }
        Ok(())
    }

    /// An error at the next token, which may be a misspelt keyword.
    fn misplaced(&self, what: &str) -> Error {
        let (token, error) = (self.peek(), self.source.expected(self.source.offset_of(self.peek().raw), what));
        match nearest(token.raw.trim_end_matches(':'), &mut keywords()).filter(|_| token.kind == Kind::Word) {
            Some(keyword) => error.diagnostics()[0].clone().help(format!("did you mean `{keyword}:`?")).into(),
            None => error,
        }
    }

    fn frame(&mut self, kind: Construct, start: Span) -> Result<(), Error> {
        let annotations = self.annotations(0)?;
        let subject = self.term(kind.shape().sort)?;
        if self.sink.terms().construct(subject).is_entity() {
            self.axiom(Declaration, &[subject], &annotations, start);
        }
        while self.peek().kind != Kind::End {
            let (before, keyword) = (self.at, self.section());
            let row = SECTIONS.iter().find(|row| (row.0, row.1) == (kind, keyword));
            let is_leaf = self.sink.terms().construct(subject).is_leaf();
            let fits = match keyword {
                "Annotations" | "DisjointUnionOf" if !is_leaf => false,
                "Annotations" => true,
                "Facts" => kind == NamedIndividual,
                "Characteristics" => matches!(kind, ObjectProperty | DataProperty),
                _ => row.is_some(),
            };
            if !fits {
                self.at = before;
                return Err(self.misplaced("`,`, another section of this frame, or a new frame"));
            }
            // A template leaves the sections that it does not need empty.
            if matches!(self.peek().kind, Kind::Section | Kind::End)
                && !matches!(&*self.peek().text, "" | "Annotations")
            {
                continue;
            }
            loop {
                let start = self.peek().span;
                let annotations = self.annotations(0)?;
                let (construct, operands) = match row {
                    Some(&(_, _, construct, form)) => (construct, self.operands(subject, construct, form)?),
                    None => self.special(subject, kind, keyword)?,
                };
                self.axiom(construct, &operands, &annotations, start);
                if !self.eat(",") {
                    break;
                }
            }
        }
        Ok(())
    }

    fn operands(&mut self, subject: Term, construct: Construct, form: Form) -> Result<Vec<Term>, Error> {
        let sort = construct.sort_at(usize::from(form != Form::Before), 2).unwrap_or(Sort::Class);
        Ok(match form {
            Form::After => vec![subject, self.term(sort)?],
            Form::Before => vec![self.term(sort)?, subject],
            Form::Together if construct == HasKey => {
                // The specification has no commas between them, and OWL API has.
                let mut keys = Vec::new();
                while keys.is_empty() || !matches!(self.peek().kind, Kind::Section | Kind::End) {
                    keys.extend(self.list(&mut Self::declared_property)?);
                }
                let terms = self.sink.terms();
                let (data, object): (Vec<Term>, Vec<Term>) =
                    keys.iter().partition(|&&key| terms.construct(key) == DataProperty);
                vec![subject, terms.expression(ObjectKeys, &object), terms.expression(DataKeys, &data)]
            }
            Form::Together => [vec![subject], self.list(&mut |this| this.term(sort))?].concat(),
            Form::Chain => {
                let (span, mut links) = (self.peek().span, vec![self.term(sort)?]);
                while self.eat("o") {
                    links.push(self.term(sort)?);
                }
                vec![checks::expression(self.sink.ontology, ObjectPropertyChain, &links, span), subject]
            }
        })
    }

    /// A property in a place that does not tell its kind.
    fn declared_property(&mut self) -> Result<Term, Error> {
        let (span, kinds) = (self.peek().span, self.parser().kinds_at(0));
        if kinds.has(Kinds::DATA) {
            return self.term(Sort::DataProperty);
        }
        let property = self.term(Sort::ObjectProperty)?;
        if kinds.has(Kinds::OBJECT) || self.sink.terms().construct(property) == ObjectInverseOf {
            return Ok(property);
        }
        let error = Diagnostic::error("syntax", "nothing says whether this is an object property or a data property");
        Err(self.sink.error(span, error.help("give it an `ObjectProperty:` or a `DataProperty:` frame")))
    }

    /// An item of `Annotations:`, `Characteristics:` or `Facts:`.
    fn special(&mut self, subject: Term, kind: Construct, keyword: &str) -> Result<(Construct, Vec<Term>), Error> {
        if keyword == "Annotations" {
            let subject = self.sink.terms().iri_of(subject);
            return Ok((
                AnnotationAssertion,
                vec![self.term(Sort::AnnotationProperty)?, subject, self.term(Sort::AnnotationValue)?],
            ));
        }
        if keyword == "Characteristics" {
            let row = CHARACTERISTICS.iter().find(|row| row.0 == kind && self.eat(row.1));
            return Ok((row.ok_or_else(|| self.misplaced("a characteristic, such as `Functional`"))?.2, vec![subject]));
        }
        let is_negative = self.eat("not");
        let is_data = match self.parser().kinds_at(0).and(PROPERTY) {
            Kinds::OBJECT => false,
            kinds => kinds == Kinds::DATA || self.parser().at_literal(1),
        };
        let (constructs, property, value) = match is_data {
            true => ([DataPropertyAssertion, NegativeDataPropertyAssertion], Sort::DataProperty, Sort::Literal),
            false => {
                ([ObjectPropertyAssertion, NegativeObjectPropertyAssertion], Sort::ObjectProperty, Sort::Individual)
            }
        };
        Ok((constructs[usize::from(is_negative)], vec![self.term(property)?, subject, self.term(value)?]))
    }

    /// An axiom on a set of classes, properties or individuals.
    fn set(&mut self, keyword: &str, start: Span) -> Result<(), Error> {
        let annotations = self.annotations(0)?;
        let mut constructs = SETS.iter().filter(|row| row.0 == keyword).map(|row| row.1);
        let mut construct = constructs.next().unwrap_or(EquivalentClasses);
        if let Some(on_data) = constructs.next() {
            let before = self.at;
            let first = self.declared_property()?;
            self.at = before;
            construct = if self.sink.terms().construct(first) == DataProperty { on_data } else { construct };
        }
        let operands = self.list(&mut |this| this.term(construct.sort_at(0, 1).unwrap_or(Sort::Class)))?;
        self.axiom(construct, &operands, &annotations, start);
        Ok(())
    }
}
