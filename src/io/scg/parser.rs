//! Expressions and statements, by recursive descent.

use super::outline::{Refined, WrittenAttribute};
use crate::common::checks::{logical_literal, remark, too_deep};
use crate::common::cursor::{Cursor, Place, excerpt, is_blank, is_double_quote, is_minus, located};
use crate::common::{Parsed, Resolver, WrittenName};
use crate::snomed::grouping::{Grouping, all_of, refine};
use crate::snomed::identifier::{NAMESPACE, ROLE_GROUP, has_check_digit, is_identifier, unknown_concept};
use elver_model::vocabulary::XSD;
use elver_model::{Construct, MAX_NESTING, Ontology, Span, Term};
use elver_support::diagnostic::{Diagnostic, Severity};
use std::fmt::Write;

/// Where SNOMED CT's URI standard puts expressions.
const EXPRESSION_NAMESPACE: &str = "http://snomed.info/scg/";

/// How many levels of OWL a nested expression makes at most: an intersection, a group, its members and the attribute.
const LEVELS: usize = 4;

pub struct Parser<'a, 'r> {
    cursor: Cursor<'a>,
    ontology: &'a mut Ontology,
    resolver: Option<&'a mut (dyn Resolver + 'r)>,
    grouping: &'a Grouping,
    /// Terms from here on are this text's own.
    first_term: usize,
    /// The current expression without its terms and spaces.
    compact: String,
    /// Where the last token ended.
    end: Place,
    depth: usize,
    /// Of the current expression.
    outline: Vec<Refined>,
}

/// Reads an expression. `<<< E` is some unnamed kind of `E`, the same one wherever it is written.
pub fn read_class(ontology: &mut Ontology, text: &str, resolver: &mut dyn Resolver) -> Parsed<Term> {
    read_outline(ontology, text, resolver).map(|(class, _)| class)
}

/// As [`read_class`], with the refined expressions in it, innermost first.
pub fn read_outline(ontology: &mut Ontology, text: &str, resolver: &mut dyn Resolver) -> Parsed<(Term, Vec<Refined>)> {
    let grouping = resolver.grouping(ontology);
    let mut parser = Parser::new(ontology, text, &grouping, Some(resolver));
    let status = parser.status();
    let mut class = parser.bracketed_expression()?;
    if !parser.cursor.at_end() {
        return Err(parser.expected("the end of the expression"));
    }
    let outline = std::mem::take(&mut parser.outline);
    if status == Some(Construct::SubClassOf) {
        let iri = parser.own_iri();
        let own = ontology.terms.named(Construct::Class, &iri);
        class = all_of(&mut ontology.terms, &[class, own]);
    }
    Ok((class, outline))
}

/// Reads any number of expressions and statements, and pushes their axioms.
pub fn read_axioms(ontology: &mut Ontology, text: &str, resolver: &mut dyn Resolver) -> Parsed<()> {
    let grouping = resolver.grouping(ontology);
    Parser::new(ontology, text, &grouping, Some(resolver)).statements()
}

/// Whether this is the IRI of what `<<< E` stands for.
pub fn is_unnamed_subclass(iri: &str) -> bool {
    iri.strip_prefix(EXPRESSION_NAMESPACE).is_some_and(|expression| expression.starts_with("%3C"))
}

/// Reads the number of a concrete value, which comes after its `#`.
pub fn number(ontology: &mut Ontology, text: &str, span: Span) -> Parsed<Term> {
    let lexical = text.replace(is_minus, "-");
    let datatype = [XSD, if lexical.contains('.') { "decimal" } else { "integer" }].concat();
    let datatype = ontology.terms.named(Construct::Datatype, &datatype);
    logical_literal(ontology, &lexical, datatype, span)
}

impl<'a, 'r> Parser<'a, 'r> {
    pub fn new(
        ontology: &'a mut Ontology,
        text: &'a str,
        grouping: &'a Grouping,
        resolver: Option<&'a mut (dyn Resolver + 'r)>,
    ) -> Self {
        let (cursor, first_term) = (Cursor::new(text, Place::START), ontology.terms.count());
        let mut parser = Self {
            cursor,
            ontology,
            resolver,
            grouping,
            first_term,
            compact: String::new(),
            end: Place::START,
            depth: 0,
            outline: Vec::new(),
        };
        parser.after_token();
        parser
    }

    /// Moves to the next token. A `#` starts a comment unless a number follows.
    fn after_token(&mut self) {
        self.end = self.cursor.place();
        while let Some(c) = self.cursor.char() {
            let starts_number = |c: char| c.is_ascii_digit() || is_minus(c) || c == '+' || c == '.';
            match c {
                '\n' | '\r' => self.cursor.line_break(),
                '#' if !self.compact.ends_with('=') && !self.cursor.rest()[1..].starts_with(starts_number) => {
                    self.cursor.skip_to_line_end();
                }
                _ if is_blank(c) => self.cursor.at += c.len_utf8(),
                _ => break,
            }
        }
    }

    fn eat(&mut self, token: &str) -> bool {
        let found = self.cursor.rest().starts_with(token);
        if found {
            self.cursor.at += token.len();
            self.compact.push_str(token);
            self.after_token();
        }
        found
    }

    fn expect(&mut self, token: &str, what: &str) -> Parsed<()> {
        if self.eat(token) { Ok(()) } else { Err(self.expected(what)) }
    }

    #[cold]
    fn expected(&mut self, what: &str) -> Box<Diagnostic> {
        let start = self.cursor.at;
        let found = self.cursor.take_while(|c| !is_blank(c));
        let (found, span) = match found {
            "" => ("the end".to_owned(), self.end.to(self.end)),
            _ => (excerpt(found), self.cursor.span_from(start)),
        };
        located(self.ontology, span, Diagnostic::error("syntax", format!("expected {what}, but found {found}")))
    }

    fn status(&mut self) -> Option<Construct> {
        if self.eat("<<<") {
            Some(Construct::SubClassOf)
        } else {
            self.eat("===").then_some(Construct::EquivalentClasses)
        }
    }

    /// The IRI that is named after the expression just read.
    fn own_iri(&self) -> String {
        let mut iri = EXPRESSION_NAMESPACE.to_owned();
        for byte in self.compact.trim_start_matches('=').bytes() {
            if byte.is_ascii_alphanumeric() || b":=+.-".contains(&byte) {
                iri.push(char::from(byte));
            } else {
                let _ = write!(iri, "%{byte:02X}");
            }
        }
        iri
    }

    /// The class that an expression defines when it stands as an axiom. A question may not make one.
    fn defined_class(&mut self, start: Place) -> Parsed<Term> {
        let iri = self.own_iri();
        let Some(resolver) = &mut self.resolver else { return Ok(self.ontology.terms.named(Construct::Class, &iri)) };
        resolver.resolve(self.ontology, WrittenName::Iri(&iri), Construct::Class).map_err(|_| {
            let error = Diagnostic::error("no-axiom", "this is an expression, and it has not been added as a class");
            located(
                self.ontology,
                start.to(self.end),
                error.help("a statement has two sides, with `<<<` or `===` between them"),
            )
        })
    }

    pub fn statements(mut self) -> Parsed<()> {
        while !self.cursor.at_end() {
            self.statement()?;
        }
        Ok(())
    }

    fn statement(&mut self) -> Parsed<()> {
        self.compact.clear();
        self.outline.clear();
        let start = self.cursor.place();
        let leading = self.status();
        let subject = if leading.is_none() { self.subject()? } else { None };
        let bracketed = self.cursor.byte() == b'(';
        let first = subject.map_or_else(|| self.bracketed_expression(), Ok)?;
        // A status that starts a line belongs to the next expression.
        let continues = leading.is_none() && (bracketed || subject.is_some() || self.cursor.place().0 == self.end.0);
        let (construct, operands) = match if continues { self.status() } else { None } {
            Some(construct) => (construct, vec![first, self.bracketed_expression()?]),
            None if leading.is_none() && is_identifier(&self.compact) => (Construct::Declaration, vec![first]),
            None => (leading.unwrap_or(Construct::EquivalentClasses), vec![self.defined_class(start)?, first]),
        };
        if !self.cursor.at_end() && self.cursor.place().0 == self.end.0 {
            return Err(self.expected("the end of the expression"));
        }
        self.ontology.push_axiom(construct, &operands, &[], start.to(self.end));
        Ok(())
    }

    /// The one concept that a statement is about, where it has one. That may be a new one.
    fn subject(&mut self) -> Parsed<Option<Term>> {
        let (cursor, end) = (self.cursor, self.end);
        let bracketed = self.eat("(");
        if let Ok((id, span)) = self.reference()
            && (if bracketed { self.eat(")") } else { self.cursor.place().0 == self.end.0 })
            && ["===", "<<<"].iter().any(|status| self.cursor.rest().starts_with(status))
        {
            let concept = self.concept(id, span, Construct::Class, true)?;
            if self.resolver.is_some() && concept.index() >= self.first_term && !has_check_digit(id) {
                remark(self.ontology, span, Diagnostic { severity: Severity::Warning, ..unknown_concept(id) });
            }
            return Ok(Some(concept));
        }
        (self.cursor, self.end) = (cursor, end);
        self.compact.clear();
        Ok(None)
    }

    fn bracketed_expression(&mut self) -> Parsed<Term> {
        if !self.eat("(") {
            return self.expression();
        }
        let class = self.expression()?;
        self.expect(")", "`)`")?;
        Ok(class)
    }

    fn expression(&mut self) -> Parsed<Term> {
        self.depth += LEVELS;
        if self.depth > MAX_NESTING {
            let error = too_deep().help("each nested expression counts as four levels");
            return Err(located(self.ontology, self.end.to(self.end), error));
        }
        let (start, mut conjuncts, mut attributes) = (self.cursor.place(), Vec::new(), Vec::new());
        loop {
            let (id, span) = self.reference()?;
            conjuncts.push(self.concept(id, span, Construct::Class, false)?);
            if !self.eat("+") {
                break;
            }
        }
        let (focus, mut more) = (conjuncts.len(), self.eat(":"));
        while more {
            self.refinement(&mut conjuncts, &mut attributes)?;
            more = self.eat(",") || self.cursor.byte() == b'{';
        }
        self.depth -= LEVELS;
        let class = all_of(&mut self.ontology.terms, &conjuncts);
        if !attributes.is_empty() {
            self.outline.push(Refined {
                class,
                focus: conjuncts[..focus].to_vec(),
                attributes,
                span: start.to(self.end),
            });
        }
        Ok(class)
    }

    /// One attribute, or one group of them.
    fn refinement(&mut self, conjuncts: &mut Vec<Term>, written: &mut Vec<WrittenAttribute>) -> Parsed<()> {
        let (is_braced, group) = (self.eat("{"), written.len());
        loop {
            let (start, restriction) = (self.cursor.place(), self.attribute()?);
            written.push(WrittenAttribute { restriction, group, is_braced, span: start.to(self.end) });
            if !is_braced || self.eat("}") {
                break;
            }
            self.expect(",", "`,` or `}`")?;
        }
        let restrictions: Vec<Term> = written[group..].iter().map(|it| it.restriction).collect();
        let resolver = &mut self.resolver;
        refine(self.ontology, self.grouping, conjuncts, &mut |ontology| role_group(ontology, resolver), &restrictions);
        Ok(())
    }

    fn attribute(&mut self) -> Parsed<Term> {
        let (id, span) = self.reference()?;
        self.expect("=", "`=` and the attribute's value")?;
        let (construct, kind) = match self.cursor.char() {
            Some(c) if c == '#' || is_double_quote(c) => (Construct::DataHasValue, Construct::DataProperty),
            _ => (Construct::ObjectSomeValuesFrom, Construct::ObjectProperty),
        };
        let attribute = self.concept(id, span, kind, false)?;
        let value = match self.cursor.byte() {
            _ if kind == Construct::DataProperty => self.concrete_value()?,
            b'(' => self.bracketed_expression()?,
            _ => self.reference().and_then(|(id, span)| self.concept(id, span, Construct::Class, false))?,
        };
        Ok(self.ontology.terms.expression(construct, &[attribute, value]))
    }

    fn concrete_value(&mut self) -> Parsed<Term> {
        let (start, place) = (self.cursor.at, self.cursor.place());
        let literal = if self.cursor.byte() == b'#' {
            self.cursor.at += 1;
            let text = self.cursor.take_while(|c| c.is_ascii_alphanumeric() || is_minus(c) || c == '+' || c == '.');
            number(self.ontology, text, place.to(self.cursor.place()))?
        } else {
            let mut text = String::new();
            self.cursor.quoted(self.ontology, false, &mut text)?;
            logical_literal(self.ontology, &text, Term::XSD_STRING, place.to(self.cursor.place()))?
        };
        self.compact.push_str(&self.cursor.text[start..self.cursor.at]);
        self.after_token();
        Ok(literal)
    }

    /// An identifier, and past its term if it has one.
    fn reference(&mut self) -> Parsed<(&'a str, Span)> {
        let start = self.cursor.at;
        let id = self.cursor.take_while(|c| c.is_ascii_digit());
        if !is_identifier(id) {
            self.cursor.at = start;
            return Err(self.expected("a concept's identifier, of 6 to 18 digits"));
        }
        let span = self.cursor.span_from(start);
        self.compact.push_str(id);
        self.after_token();
        if self.cursor.byte() == b'|' {
            let open = self.cursor.place();
            self.cursor.at += 1;
            loop {
                self.cursor.take_while(|c| !matches!(c, '|' | '\n' | '\r'));
                match self.cursor.char() {
                    Some('|') => break,
                    Some(_) => self.cursor.line_break(),
                    None => {
                        let error = Diagnostic::error("syntax", "this term is never closed: expected `|`");
                        return Err(located(self.ontology, open.to(Place(open.0, open.1 + 1)), error));
                    }
                }
            }
            self.cursor.at += 1;
            self.after_token();
        }
        Ok((id, span))
    }

    fn concept(&mut self, id: &str, span: Span, kind: Construct, may_be_new: bool) -> Parsed<Term> {
        let (iri, before) = ([NAMESPACE, id].concat(), self.ontology.terms.count());
        let entity = match &mut self.resolver {
            Some(resolver) => {
                let name = if self.ontology.terms.find_iri(&iri).is_some() {
                    WrittenName::Iri(&iri)
                } else {
                    WrittenName::Plain(id)
                };
                let resolved = resolver.resolve(self.ontology, name, kind).and_then(|entity| {
                    let is_own = may_be_new || (self.first_term..before).contains(&entity.index());
                    if is_own { Ok(entity) } else { resolver.resolve_concept(self.ontology, name, kind) }
                });
                resolved.map_err(|error| located(self.ontology, span, error))?
            }
            None => self.ontology.terms.named(kind, &iri),
        };
        if entity.index() >= before {
            self.ontology.note_span(entity, span);
        }
        Ok(entity)
    }
}

/// SNOMED CT's own, unless the ontology has its identifier in another namespace only.
fn role_group(ontology: &mut Ontology, resolver: &mut Option<&mut (dyn Resolver + '_)>) -> Term {
    let usual = [NAMESPACE, ROLE_GROUP].concat();
    let other = resolver.as_mut().filter(|_| ontology.terms.find_iri(&usual).is_none());
    let iri = match other.map(|resolver| resolver.candidates(ontology, WrittenName::Plain(ROLE_GROUP))).as_deref() {
        Some(&[entity, ..]) => ontology.terms.iri_of(entity),
        _ => ontology.terms.iri(&usual),
    };
    ontology.terms.entity(Construct::ObjectProperty, iri)
}
