//! Expressions and operands, read by the table of constructs.

use super::parser::Parser;
use super::token::Use;
use crate::common::cursor::{Place, is_minus, located};
use crate::common::sorts::{fits, kind_of_name};
use crate::common::{Parsed, checks};
use elver_model::{Construct, MAX_NESTING, Rest, Sort, Term};
use elver_support::diagnostic::Diagnostic;
use elver_support::strides::cold;

impl Parser<'_, '_> {
    #[inline(never)]
    pub(super) fn operand(&mut self, sort: Sort) -> Parsed<Term> {
        let next = self.skip_blanks();
        if next.is_ascii_alphabetic() {
            let (before, start) = (self.cursor, self.cursor.place());
            match self.keyword() {
                Some(construct) if fits(construct, sort) => return self.call(construct, start),
                Some(_) => self.cursor = before,
                None => {}
            }
        }
        if let Some(kind) = kind_of_name(sort).filter(|_| next != b'"') {
            let anonymous =
                kind == Construct::NamedIndividual || matches!(sort, Sort::AnnotationSubject | Sort::AnnotationValue);
            if let Some(term) = self.name(kind, anonymous)? {
                return Ok(term);
            }
        }
        self.unnamed(sort)
    }

    /// The operands that have neither a keyword nor a name.
    #[inline(never)]
    fn unnamed(&mut self, sort: Sort) -> Parsed<Term> {
        match sort {
            Sort::Literal | Sort::DataArgument if self.at_literal() => self.literal(Use::Logical),
            Sort::AnnotationValue if self.at_literal() => self
                .literal(if self.parent == Construct::AnnotationAssertion { Use::Assertion } else { Use::Annotation }),
            Sort::Facet => {
                let start = self.cursor.place();
                let facet = self.name(Construct::Iri, false)?.ok_or_else(|| self.expected_sort(sort))?;
                let operands = [facet, self.operand(Sort::Literal)?];
                Ok(checks::expression(self.ontology, Construct::Facet, &operands, start.to(self.cursor.place())))
            }
            Sort::ObjectKeys | Sort::DataKeys if self.cursor.byte() == b'(' => {
                let start = self.cursor.place();
                self.cursor.at += 1;
                self.call(if sort == Sort::ObjectKeys { Construct::ObjectKeys } else { Construct::DataKeys }, start)
            }
            Sort::Number => self.cardinality(),
            Sort::Linear if self.at_number() => self.coefficient(),
            Sort::Variable | Sort::Linear => self.variable(sort),
            _ => Err(self.expected_sort(sort)),
        }
    }

    /// Reads on from a construct's opening bracket to its closing one.
    fn call(&mut self, construct: Construct, start: Place) -> Parsed<Term> {
        if construct.is_entity() {
            self.skip_blanks();
            let entity = self.name(construct, false)?.ok_or_else(|| self.expected("a name"))?;
            return self.close(construct).map(|()| entity);
        }
        if self.depth == MAX_NESTING {
            return Err(cold(|| located(self.ontology, start.to(self.cursor.place()), checks::too_deep())));
        }
        let base = self.state.stack.len();
        self.depth += 1;
        let annotations = if construct == Construct::Annotation { self.annotations()? } else { 0 };
        self.operands(construct, start)?;
        self.depth -= 1;
        let operands = &mut self.state.stack[base..];
        if annotations > 0 {
            operands.rotate_left(annotations);
        }
        let term = checks::expression(self.ontology, construct, operands, start.to(self.cursor.place()));
        self.state.stack.truncate(base);
        if construct == Construct::Arguments {
            self.arguments = Some(term);
        }
        Ok(term)
    }

    /// Pushes the annotations that are next, and returns their number.
    #[inline]
    pub(super) fn annotations(&mut self) -> Parsed<usize> {
        let mut count = 0;
        while self.skip_blanks() == b'A' {
            let (before, start) = (self.cursor, self.cursor.place());
            if self.keyword() != Some(Construct::Annotation) {
                self.cursor = before;
                break;
            }
            let annotation = self.call(Construct::Annotation, start)?;
            self.state.stack.push(annotation);
            count += 1;
        }
        Ok(count)
    }

    /// Pushes a construct's operands, and takes its closing bracket.
    pub(super) fn operands(&mut self, construct: Construct, start: Place) -> Parsed<()> {
        let outer = std::mem::replace(&mut self.parent, construct);
        let shape = construct.shape();
        match construct {
            Construct::Times => self.product()?,
            Construct::DisjointUnion => self.class_name()?,
            _ => shape.fixed.iter().try_for_each(|&sort| self.push(sort))?,
        }
        match shape.rest {
            Rest::None | Rest::Leaf => {}
            _ if construct == Construct::Annotation => {}
            Rest::Set(sort, _) if construct == Construct::InverseObjectProperties => {
                self.push(sort)?;
                self.push(sort)?;
            }
            Rest::Optional(sort) if self.skip_blanks() != b')' => self.push(sort)?,
            Rest::Optional(_) => {}
            Rest::List(sort, least) | Rest::Set(sort, least) => self.several(sort, least, start)?,
            Rest::PropertiesThenRange => self.properties_then_range()?,
        }
        self.parent = outer;
        self.close(construct)
    }

    #[inline]
    fn push(&mut self, sort: Sort) -> Parsed<()> {
        let term = self.operand(sort)?;
        self.state.stack.push(term);
        // The draft on linear equations puts commas between operands now and then.
        if matches!(sort, Sort::Linear | Sort::Variable) {
            self.eat(b',');
        }
        Ok(())
    }

    #[inline]
    fn close(&mut self, construct: Construct) -> Parsed<()> {
        if self.eat(b')') { Ok(()) } else { Err(self.unclosed(construct)) }
    }

    fn several(&mut self, sort: Sort, least: u8, start: Place) -> Parsed<()> {
        let base = self.state.stack.len();
        while self.skip_blanks() != b')' || least > 0 && self.state.stack.len() == base {
            self.push(sort)?;
        }
        if self.state.stack.len() - base < least.into() {
            cold(|| {
                checks::remark(self.ontology, start.to(self.cursor.place()), checks::too_few_operands(self.parent))
            });
        }
        Ok(())
    }

    #[inline(never)]
    fn class_name(&mut self) -> Parsed<()> {
        self.skip_blanks();
        let class = self.name(Construct::Class, false)?.ok_or_else(|| self.expected("the name of a class"))?;
        self.state.stack.push(class);
        Ok(())
    }

    #[inline(never)]
    fn properties_then_range(&mut self) -> Parsed<()> {
        loop {
            self.push(Sort::DataProperty)?;
            // A name is a property unless it comes last.
            self.skip_blanks();
            let before = self.cursor;
            let is_name = match before.byte() {
                b'<' => self.cursor.bracketed_iri(self.ontology).map(|_| true)?,
                b'\'' => self.cursor.quoted(self.ontology, true, &mut self.state.lexical).map(|()| true)?,
                _ => !self.word().is_empty(),
            };
            let is_property = is_name && !matches!(self.skip_blanks(), b'(' | b')');
            if self.cursor.at_end() {
                return Err(self.unclosed(self.parent));
            }
            self.cursor = before;
            if !is_property {
                return self.push(Sort::DataRange);
            }
        }
    }

    #[inline(never)]
    fn cardinality(&mut self) -> Parsed<Term> {
        let start = self.cursor.at;
        let word = self.word();
        if word.is_empty() || !word.bytes().all(|byte| byte.is_ascii_digit()) {
            self.cursor.at = start;
            return Err(self.expected_sort(Sort::Number));
        }
        let number = checks::coefficient(&mut self.ontology.terms, word);
        number.map_err(|error| located(self.ontology, self.cursor.span_from(start), *error))
    }

    fn at_number(&self) -> bool {
        self.at_literal() || self.cursor.char().is_some_and(|c| c.is_ascii_digit() || is_minus(c) || "+.".contains(c))
    }

    /// `2`, `-0.5`, `1/3`, `1 / 3` or `"4"^^owl:real`.
    #[inline(never)]
    fn coefficient(&mut self) -> Parsed<Term> {
        let start = self.cursor.place();
        let span = if self.at_literal() {
            self.literal_parts()?.1
        } else {
            self.state.lexical = self.word().to_owned();
            let mut end = self.cursor.place();
            while self.skip_blanks() == b'/' || self.state.lexical.ends_with('/') && self.at_number() {
                let word = self.word();
                if word.is_empty() {
                    break;
                }
                self.state.lexical.push_str(word);
                end = self.cursor.place();
            }
            start.to(end)
        };
        checks::coefficient(&mut self.ontology.terms, &self.state.lexical).map_err(|e| located(self.ontology, span, *e))
    }

    #[inline(never)]
    fn variable(&mut self, sort: Sort) -> Parsed<Term> {
        let before = self.cursor;
        let name = self.word();
        let span = self.cursor.span_from(before.at);
        if name.is_empty() || name.starts_with(|c: char| c.is_ascii_digit() || "+-./".contains(c)) || self.eat(b'(') {
            self.cursor = before;
            return Err(self.expected_sort(sort));
        }
        if let Some(arguments) = self.arguments.filter(|_| self.parent != Construct::Arguments) {
            let arguments = self.ontology.terms.operands(arguments).to_vec();
            return checks::bind_variable(self.ontology, &arguments, name, span);
        }
        let (stack, terms) = (&self.state.stack, &self.ontology.terms);
        let first =
            stack.iter().rposition(|&term| terms.construct(term) != Construct::Variable).map_or(0, |last| last + 1);
        checks::new_argument(self.ontology, &stack[first..], name, span)
    }

    /// The operands of `times`: variables, and before or after them a number that may be left out.
    #[inline(never)]
    fn product(&mut self) -> Parsed<()> {
        let (mut number, mut variables) = (None, Vec::new());
        while self.skip_blanks() != b')' || variables.is_empty() {
            let start = self.cursor.place();
            let factor =
                if self.cursor.byte() == b')' { self.variable(Sort::Variable)? } else { self.operand(Sort::Linear)? };
            let error = match self.ontology.terms.construct(factor) {
                Construct::Number if number.is_none() => {
                    number = Some(factor);
                    None
                }
                Construct::Variable if variables.len() == checks::MAX_FACTORS => Some(checks::too_many_factors()),
                Construct::Variable => {
                    variables.push(factor);
                    None
                }
                _ => Some(Diagnostic::error("syntax", "expected one number and some variables in `times`")),
            };
            if let Some(error) = error {
                return Err(located(self.ontology, start.to(self.cursor.place()), error));
            }
            self.eat(b',');
        }
        let number = number.unwrap_or_else(|| self.ontology.terms.leaf(Construct::Number, "1"));
        self.state.stack.extend([number].into_iter().chain(variables));
        Ok(())
    }
}
