//! Names, literals, expressions and annotations in Manchester syntax.
//!
//! A restriction is on a data property if the property is declared as one, or failing a declaration if its filler is
//! a literal or a datatype.

use super::scanner::{Scanner, Token, unescape};
use super::{FACETS, RESTRICTIONS};
use crate::diagnostic::Error;
use crate::formats::sink::Sink;
use crate::formats::source::Source;
use crate::formats::typography::{MINUS_SIGNS, closing_quotes};
use crate::model::Construct::{self, *};
use crate::model::vocabulary::{OWL, XSD};
use crate::model::{MAX_NESTING, Sort, Term};
use crate::syntax::{coefficient, describe};

/// The words that are no names.
const RESERVED: [&str; 11] = ["and", "or", "not", "that", "some", "only", "value", "min", "max", "exactly", "inverse"];

/// The datatypes that need no prefix.
const BARE_DATATYPES: [&str; 4] = ["integer", "decimal", "float", "string"];

/// A level of an expression may take an operator and a bracket. The axiom is held to the exact limit later.
const MAX_DEPTH: usize = 2 * MAX_NESTING + 2;

pub struct Parser<'a, 's> {
    pub source: &'a Source<'a>,
    pub sink: &'a mut Sink<'s>,
    pub scanner: Scanner<'a>,
    depth: usize,
}

impl<'a, 's> Parser<'a, 's> {
    pub fn new(source: &'a Source<'a>, sink: &'a mut Sink<'s>) -> Self {
        Self { source, sink, scanner: Scanner { rest: source.text }, depth: 0 }
    }

    /// Of the next token.
    pub fn offset(&self) -> usize {
        self.source.offset_of(self.scanner.ahead())
    }

    pub fn expected(&self, what: &str) -> Error {
        match self.scanner.peek() {
            Token::Symbol(c) if closing_quotes(c).is_some() => {
                self.source.error(self.offset(), "this quote is never closed")
            }
            _ => self.source.expected(self.offset(), what),
        }
    }

    fn expect(&mut self, symbol: char) -> Result<(), Error> {
        if self.scanner.eat(Token::Symbol(symbol)) { Ok(()) } else { Err(self.expected(&format!("`{symbol}`"))) }
    }

    fn descend(&mut self, levels: usize) -> Result<(), Error> {
        self.depth += levels;
        if self.depth > MAX_DEPTH { Err(self.source.too_deep(self.offset())) } else { Ok(()) }
    }

    /// The IRI that is next, if one is.
    pub fn iri(&mut self) -> Result<Option<String>, Error> {
        let mut ahead = self.scanner;
        let iri = match ahead.next() {
            Token::Iri(iri) => iri.to_owned(),
            Token::Label(label) if label.contains([' ', ':']) => unescape(label),
            Token::Word(word) if RESERVED.contains(&word) || word.starts_with("_:") || word.ends_with(':') => {
                return Ok(None);
            }
            Token::Word(name) | Token::Label(name) => self.sink.expand(&unescape(name)).map_err(|error| {
                let help = format!("add `Prefix: {}: <…>`", name.split(':').next().unwrap_or_default());
                self.source.locate(self.offset(), error.help(help))
            })?,
            _ => return Ok(None),
        };
        self.scanner = ahead;
        Ok(Some(iri))
    }

    fn named(&mut self, kind: Construct, sort: Sort) -> Result<Term, Error> {
        let word = if let Token::Word(word) = self.scanner.peek() { word } else { "" };
        let mut iri = self.iri()?.ok_or_else(|| self.expected(describe(sort)))?;
        let is_built_in = match kind {
            Class => ["Thing", "Nothing"].contains(&word),
            _ => kind == Datatype && BARE_DATATYPES.contains(&word),
        };
        if is_built_in && !self.is_known(&iri, kind) {
            iri = [if kind == Class { OWL } else { XSD }, word].concat();
        }
        Ok(self.sink.named(kind, &iri))
    }

    fn is_known(&mut self, iri: &str, kind: Construct) -> bool {
        let iri = self.sink.iri(iri);
        self.sink.terms().find_entity(kind, iri).is_some()
    }

    /// Whether the name that is next is known as an entity of this kind.
    pub fn next_is(&mut self, kind: Construct) -> bool {
        let before = self.scanner;
        let iri = self.iri();
        self.scanner = before;
        iri.is_ok_and(|iri| {
            iri.is_some_and(|iri| {
                self.is_known(&iri, kind) || kind == Datatype && crate::formats::iri::is_datatype(&iri)
            })
        })
    }

    /// Items with commas between them.
    pub fn list(&mut self, item: &mut dyn FnMut(&mut Self) -> Result<Term, Error>) -> Result<Vec<Term>, Error> {
        let mut items = vec![item(self)?];
        while self.scanner.eat(Token::Symbol(',')) {
            items.push(item(self)?);
        }
        Ok(items)
    }

    pub fn term(&mut self, sort: Sort) -> Result<Term, Error> {
        match (sort, self.scanner.peek()) {
            (Sort::Class | Sort::DataRange, _) => self.union(sort),
            (Sort::ObjectProperty | Sort::SubObjectProperty, _) => self.object_property(),
            (Sort::Individual | Sort::AnnotationValue, Token::Word(label)) if label.starts_with("_:") => {
                self.scanner.next();
                Ok(self.sink.anonymous(label))
            }
            (Sort::Literal | Sort::AnnotationValue, _) if at_literal(self.scanner) => self.literal(),
            (Sort::Literal, _) => Err(self.expected("a literal")),
            (Sort::Individual, _) => self.named(NamedIndividual, sort),
            (Sort::DataProperty, _) => self.named(DataProperty, sort),
            (Sort::AnnotationProperty, _) => self.named(AnnotationProperty, sort),
            (Sort::Datatype, _) => self.named(Datatype, sort),
            _ => self.named(Iri, sort),
        }
    }

    fn object_property(&mut self) -> Result<Term, Error> {
        let (mut brackets, mut is_inverse) = (0, false);
        while self.scanner.eat(Token::Word("inverse")) {
            is_inverse = !is_inverse;
            if self.scanner.eat(Token::Symbol('(')) {
                brackets += 1;
            }
        }
        let property = self.named(ObjectProperty, Sort::ObjectProperty)?;
        (0..brackets).try_for_each(|_| self.expect(')'))?;
        Ok(if is_inverse { self.sink.terms().expression(ObjectInverseOf, &[property]) } else { property })
    }

    fn literal(&mut self) -> Result<Term, Error> {
        match self.scanner.next() {
            Token::Text(text) if self.scanner.eat_text("^^") => {
                let datatype = self.term(Sort::Datatype)?;
                let datatype = self.sink.terms().text(datatype).to_owned();
                Ok(self.sink.literal(&unescape(text), Some(&datatype), None))
            }
            Token::Text(text) if self.scanner.eat_text("@") => {
                let Token::Word(tag) = self.scanner.peek() else { return Err(self.expected("a language tag")) };
                self.scanner.next();
                Ok(self.sink.literal(&unescape(text), None, Some(tag)))
            }
            Token::Text(text) => Ok(self.sink.literal(&unescape(text), None, None)),
            token => {
                let (lexical, datatype) = bare_literal(token).ok_or_else(|| self.expected("a literal"))?;
                Ok(self.sink.literal(&lexical, Some(&[XSD, datatype].concat()), None))
            }
        }
    }

    pub fn combine(&mut self, construct: Construct, operands: &[Term]) -> Term {
        if let &[only] = operands { only } else { self.sink.terms().expression(construct, operands) }
    }

    fn union(&mut self, sort: Sort) -> Result<Term, Error> {
        let (and, or) =
            if sort == Sort::Class { (ObjectIntersectionOf, ObjectUnionOf) } else { (DataIntersectionOf, DataUnionOf) };
        let (mut conjuncts, mut disjuncts) = (Vec::new(), Vec::new());
        loop {
            conjuncts.push(self.primary(sort)?);
            if !self.scanner.eat(Token::Word("and")) && !self.scanner.eat(Token::Word("that")) {
                disjuncts.push(self.combine(and, &std::mem::take(&mut conjuncts)));
                if !self.scanner.eat(Token::Word("or")) {
                    return Ok(self.combine(or, &disjuncts));
                }
            }
        }
    }

    fn primary(&mut self, sort: Sort) -> Result<Term, Error> {
        self.descend(1)?;
        let term = if self.scanner.eat(Token::Word("not")) {
            let operand = self.primary(sort)?;
            self.sink
                .terms()
                .expression(if sort == Sort::Class { ObjectComplementOf } else { DataComplementOf }, &[operand])
        } else if self.scanner.eat(Token::Symbol('(')) {
            let inner = self.union(sort)?;
            self.expect(')')?;
            inner
        } else if sort == Sort::Class && at_restriction(self.scanner) {
            self.restriction()?
        } else {
            self.atom(sort)?
        };
        self.depth -= 1;
        Ok(term)
    }

    fn atom(&mut self, sort: Sort) -> Result<Term, Error> {
        if self.scanner.eat(Token::Symbol('{')) {
            let (construct, member) =
                if sort == Sort::Class { (ObjectOneOf, Sort::Individual) } else { (DataOneOf, Sort::Literal) };
            let members = self.list(&mut |this| this.term(member))?;
            self.expect('}')?;
            return Ok(self.sink.terms().expression(construct, &members));
        }
        let name = self.named(if sort == Sort::Class { Class } else { Datatype }, sort)?;
        if sort == Sort::Class || !self.scanner.eat(Token::Symbol('[')) {
            return Ok(name);
        }
        let facets = self.list(&mut Self::facet)?;
        self.expect(']')?;
        Ok(self.sink.terms().expression(DatatypeRestriction, &[&[name][..], &facets].concat()))
    }

    fn facet(&mut self) -> Result<Term, Error> {
        let is_iri = matches!(self.scanner.peek(), Token::Iri(iri) if crate::formats::iri::is_absolute(iri));
        let facet = match FACETS.iter().find(|(symbol, _)| !is_iri && self.scanner.eat_text(symbol)) {
            Some((_, name)) => self.sink.expand(name).ok(),
            None => self.iri()?,
        };
        let facet = facet.ok_or_else(|| self.expected("a facet, such as `>=`"))?;
        let operands = [self.sink.iri(&facet), self.term(Sort::Literal)?];
        Ok(self.sink.terms().expression(Facet, &operands))
    }

    fn restriction(&mut self) -> Result<Term, Error> {
        let (construct, mut operands) = self.restriction_head()?;
        let count = operands.len() + 1;
        match construct.sort_at(count - 1, count) {
            Some(sort @ (Sort::Individual | Sort::Literal)) => operands.push(self.term(sort)?),
            Some(sort) if count == 2 => operands.push(self.primary(sort)?),
            Some(sort) if at_primary(self.scanner) => {
                // OWL API writes a filler for every cardinality.
                operands.extend(
                    Some(self.primary(sort)?).filter(|&filler| filler != Term::THING && filler != Term::RDFS_LITERAL),
                );
            }
            _ => {}
        }
        Ok(self.sink.terms().expression(construct, &operands))
    }

    /// The construct and its operands up to the filler.
    fn restriction_head(&mut self) -> Result<(Construct, Vec<Term>), Error> {
        let is_data = match (self.next_is(ObjectProperty), self.next_is(DataProperty)) {
            _ if { self.scanner }.eat(Token::Word("inverse")) => false,
            (is_object, is_data) if is_object != is_data => is_data,
            _ => self.filler_is_data(),
        };
        let property = self.term(if is_data { Sort::DataProperty } else { Sort::ObjectProperty })?;
        let row = RESTRICTIONS.iter().find(|row| self.scanner.eat(Token::Word(row.0)));
        let construct = row.map(|row| if is_data { row.2 } else { row.1 });
        if !is_data && matches!(construct, None | Some(ObjectSomeValuesFrom)) && self.scanner.eat(Token::Word("Self")) {
            return Ok((ObjectHasSelf, vec![property]));
        }
        let construct = construct.ok_or_else(|| self.expected("`some`, `only`, `value`, `min`, `max` or `exactly`"))?;
        if construct.shape().fixed.first() != Some(&Sort::Number) {
            return Ok((construct, vec![property]));
        }
        let number = match self.scanner.peek() {
            Token::Word(digits) if digits.bytes().all(|byte| byte.is_ascii_digit()) => {
                coefficient(self.sink.terms(), digits)
            }
            _ => return Err(self.expected("a whole number")),
        };
        let number = number.map_err(|error| self.source.locate(self.offset(), *error))?;
        self.scanner.next();
        Ok((construct, vec![number, property]))
    }

    /// Looks past the property and the keyword that are next.
    fn filler_is_data(&mut self) -> bool {
        let before = self.scanner;
        self.scanner.next();
        let mut holds_values = self.scanner.eat(Token::Word("value"));
        if !holds_values && matches!(self.scanner.next(), Token::Word("min" | "max" | "exactly")) {
            self.scanner.next();
        }
        for _ in 0..MAX_DEPTH {
            if !self.scanner.eat(Token::Symbol('(')) && !self.scanner.eat(Token::Word("not")) {
                break;
            }
        }
        holds_values |= self.scanner.eat(Token::Symbol('{'));
        let is_bare = matches!(self.scanner.peek(), Token::Word(word) if BARE_DATATYPES.contains(&word));
        let is_data = if holds_values {
            at_literal(self.scanner)
        } else {
            self.next_is(Datatype) || is_bare && !self.next_is(Class)
        };
        self.scanner = before;
        is_data
    }

    /// The annotations that may stand before an item.
    pub fn annotations(&mut self) -> Result<Vec<Term>, Error> {
        if self.scanner.eat(Token::Keyword("Annotations")) { self.list(&mut Self::annotation) } else { Ok(Vec::new()) }
    }

    pub fn annotation(&mut self) -> Result<Term, Error> {
        self.descend(2)?;
        let inner = self.annotations()?;
        self.depth -= 2;
        let head = [self.term(Sort::AnnotationProperty)?, self.term(Sort::AnnotationValue)?];
        Ok(self.sink.terms().expression(Annotation, &[&head[..], &inner].concat()))
    }
}

fn at_restriction(mut scanner: Scanner) -> bool {
    let is_keyword = |word: &str| {
        word.eq_ignore_ascii_case("Self") || RESTRICTIONS.iter().any(|row| word.eq_ignore_ascii_case(row.0))
    };
    scanner.eat(Token::Word("inverse"))
        || scanner.next() != Token::End && matches!(scanner.next(), Token::Word(word) if is_keyword(word))
}

fn at_primary(scanner: Scanner) -> bool {
    match scanner.peek() {
        Token::Word(word) => !["and", "or", "that"].iter().any(|other| word.eq_ignore_ascii_case(other)),
        token => matches!(token, Token::Iri(_) | Token::Label(_) | Token::Symbol('(' | '{')),
    }
}

pub fn at_literal(scanner: Scanner) -> bool {
    matches!(scanner.peek(), Token::Text(_)) || bare_literal(scanner.peek()).is_some()
}

/// A number or a boolean, with the local name of its datatype.
fn bare_literal(token: Token) -> Option<(String, &'static str)> {
    let Token::Word(word) = token else { return None };
    if word == "true" || word == "false" {
        return Some((word.to_owned(), "boolean"));
    }
    let number = word.strip_suffix(['f', 'F']).unwrap_or(word);
    let is_number = |c: char| c.is_ascii_digit() || "+.eE".contains(c) || MINUS_SIGNS.contains(&c);
    let starts_well = number
        .trim_start_matches(|c| c == '+' || c == '.' || MINUS_SIGNS.contains(&c))
        .starts_with(|c: char| c.is_ascii_digit());
    let datatype = match () {
        () if !starts_well || !number.chars().all(is_number) => return None,
        () if number.len() < word.len() => "float",
        () if number.contains(['e', 'E']) => "double",
        () if number.contains('.') => "decimal",
        () => "integer",
    };
    Some((number.replace(MINUS_SIGNS, "-"), datatype))
}
