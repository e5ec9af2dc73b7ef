//! Parses comparisons: `(dose, weight) only [dose <= 2 * weight]`, or with its own variables `[x, y: x <= 2 * y]`.

use super::arithmetic::{Arithmetic, Comparison, Operation};
use super::literal::without_exponent;
use super::parser::Parser;
use super::token::Kind;
use super::tree::{NodeId, Shape};
use crate::common::cursor::located;
use crate::common::{Parsed, checks, nearest};
use elver_datatypes::units::Measure;
use elver_model::Construct::*;
use elver_model::{Span, Term, local_name};
use std::cell::Cell;

/// The variables of a comparison, and the properties that they stand for where it has no list of its own.
pub struct Scope {
    variables: Vec<Term>,
    properties: Vec<NodeId>,
    like_unit: Cell<Option<Span>>,
}

/// A name as functional syntax can write it for a variable.
pub fn variable_name(name: &str) -> String {
    let local = local_name(name.rsplit(':').next().unwrap_or(name));
    let name = local.replace(|c: char| !super::characters::is_name_char(c) && c != '-' && c != '.', "_");
    if name.starts_with(|c: char| !c.is_ascii_digit() && c != '-' && c != '.') { name } else { format!("_{name}") }
}

impl Parser<'_> {
    pub(super) fn arguments(&mut self) -> Parsed<Scope> {
        let is_name = |distance| matches!(self.ahead(distance).kind, Kind::Word | Kind::Label);
        let commas = (0..).take_while(|&n| is_name(2 * n) && self.ahead(2 * n + 1).kind == Kind::Mark(b',')).count();
        let mut scope = Scope { variables: Vec::new(), properties: Vec::new(), like_unit: Cell::new(None) };
        if is_name(2 * commas) && self.ahead(2 * commas + 1).kind == Kind::Mark(b':') {
            for _ in 0..=commas {
                let (token, _) = (self.take(), self.take());
                let variable =
                    checks::new_argument(self.ontology, &scope.variables, &variable_name(&token.text), token.span)?;
                scope.variables.push(variable);
            }
            return Ok(scope);
        }
        let Some(properties) = self.properties else {
            let help = "write a range as [< 6], and list a comparison's variables first: [x, y: x <= 2 * y]";
            return Err(self.expected("one of <, <=, >, >= and =").help(help).into());
        };
        let is_tuple = self.tree.node(properties).shape == Shape::Tuple;
        scope.properties = if is_tuple { self.tree.children(properties).to_vec() } else { vec![properties] };
        for (index, &property) in scope.properties.iter().enumerate() {
            let mut name = variable_name(self.tree.name(property).map_or("", |name| name.written().text()));
            if scope.variables.iter().any(|&other| self.ontology.terms.text(other) == name) {
                name = format!("{name}_{}", index + 1);
            }
            scope.variables.push(checks::new_argument(
                self.ontology,
                &scope.variables,
                &name,
                self.tree.node(property).span,
            )?);
        }
        Ok(scope)
    }

    /// Comparisons that must all hold; `a < b < c` is two.
    pub(super) fn comparisons(&mut self, scope: &Scope) -> Parsed<NodeId> {
        let (first, mut all) = (self.peek().span, Vec::new());
        let arguments = self.ontology.terms.expression(Arguments, &scope.variables);
        loop {
            let (start, mut left) = (self.peek().span, self.sum(scope, false)?);
            if !matches!(self.peek().kind, Kind::Comparison(_)) {
                let help = "a range is written [>= 1, < 6], and a comparison [dose <= 2 * weight]";
                return Err(self.expected("one of <, <=, >, >=, = and !=").help(help).into());
            }
            while let Kind::Comparison(relation) = self.peek().kind {
                self.at += 1;
                let right = self.sum(scope, false)?;
                let (sides, like_unit) = ([left, right.clone()], scope.like_unit.get());
                let shape = Shape::Comparison(self.tree.comparisons.len() as u32);
                self.tree.comparisons.push(Comparison { arguments, relation, sides, like_unit });
                all.push(self.tree.push(shape, &[], self.since(start)));
                left = right;
            }
            if !self.eat(b',') && !self.eat_operator(ObjectIntersectionOf) {
                return Ok(self.joined(ObjectIntersectionOf, &all, first));
            }
        }
    }

    fn since_as(&self, first: Span, operation: Operation) -> Arithmetic {
        Arithmetic { operation, span: self.since(first) }
    }

    fn negated_if(&self, negative: bool, first: Span, term: Arithmetic) -> Arithmetic {
        if negative { self.since_as(first, Operation::Negated(term.into())) } else { term }
    }

    fn sum(&mut self, scope: &Scope, bracketed: bool) -> Parsed<Arithmetic> {
        let (start, mut terms) = (self.peek().span, Vec::new());
        while terms.is_empty() || self.at_mark(b'+') || self.at_mark(b'-') {
            let (first, mut negative) = (self.peek().span, false);
            while self.at_mark(b'+') || self.at_mark(b'-') {
                negative ^= self.take().kind == Kind::Mark(b'-');
            }
            let term = self.term(scope)?;
            terms.push(self.negated_if(negative, first, term));
        }
        Ok(if terms.len() == 1 && !bracketed { terms.remove(0) } else { self.since_as(start, Operation::Sum(terms)) })
    }

    fn term(&mut self, scope: &Scope) -> Parsed<Arithmetic> {
        let (first, mut factors, mut divides) = (self.peek().span, Vec::new(), false);
        loop {
            let negative = self.eat(b'-');
            let factor = self.factor(scope, divides)?;
            let is_number = matches!(factor.operation, Operation::Number(..));
            factors.push((divides, self.negated_if(negative, first, factor)));
            divides = self.eat(b'/');
            // As in `2 weight`.
            let is_implied = is_number && self.peek().keyword.is_none() && self.starts_operand(0) && !self.at_number(0);
            if !(divides || self.eat(b'*') || is_implied) {
                break;
            }
        }
        Ok(if factors.len() == 1 { factors.remove(0).1 } else { self.since_as(first, Operation::Product(factors)) })
    }

    fn number_in_comparison(&mut self, scope: &Scope, divides: bool) -> Parsed<Operation> {
        let token = self.take();
        self.refuse_decimal_comma()?;
        let mut exact =
            without_exponent(token.raw).ok_or_else(|| located(self.ontology, token.span, checks::too_many_digits()))?;
        let names: Vec<String> = match self.ahead(usize::from(self.at_mark(b'/')) * 2).kind {
            Kind::Word | Kind::Label | Kind::Mark(b'[' | b'{') => {
                scope.variables.iter().map(|&it| self.ontology.terms.text(it).to_owned()).collect()
            }
            _ => Vec::new(),
        };
        let is_variable = |word: &str, is_quoted: bool| {
            let (name, is_unit) = (variable_name(word), Measure::read(word).is_ok());
            let is_named = names.iter().any(|other| other.eq_ignore_ascii_case(&name));
            let is_misspelt = || nearest(&name, &mut names.iter().map(String::as_str)).is_some();
            if is_unit { is_named && !is_quoted } else { is_named || is_misspelt() }
        };
        // The unit of `1/3 mg` is that of the whole fraction.
        let is_tight = !divides && self.at_mark(b'/') && !self.peek().spaced && !self.ahead(1).spaced;
        let is_whole = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
        if is_tight && is_whole(&exact) && is_whole(self.ahead(1).raw) && self.unit_length(2, &is_variable) > 0 {
            exact.extend([self.take().raw, self.take().raw]);
        }
        let number = checks::coefficient(&mut self.ontology.terms, &exact);
        let number = number.map_err(|error| located(self.ontology, self.since(token.span), *error))?;
        let unit = self.unit(&is_variable)?.map(|unit| self.tree.measure(unit).cloned().map(Box::new));
        if unit.is_none() && self.peek().kind == Kind::Word && Measure::read(self.peek().raw).is_ok() {
            scope.like_unit.set(Some(self.peek().span));
        }
        Ok(Operation::Number(self.ontology.terms.text(number).to_owned(), unit.flatten()))
    }

    fn factor(&mut self, scope: &Scope, divides: bool) -> Parsed<Arithmetic> {
        let token = self.peek();
        let operation = match token.kind {
            Kind::Number => self.number_in_comparison(scope, divides)?,
            Kind::Mark(b'(') => {
                self.at += 1;
                self.descend()?;
                let sum = self.sum(scope, true)?;
                self.depth -= 1;
                self.close(token, b')')?;
                sum.operation
            }
            Kind::Word | Kind::Label | Kind::Iri => Operation::Variable(self.variable_in(scope)?),
            _ => return Err(self.expected("a number or a variable")),
        };
        Ok(self.since_as(token.span, operation))
    }

    fn variable_in(&mut self, scope: &Scope) -> Parsed<Term> {
        let token = self.peek();
        if scope.properties.is_empty() {
            self.at += 1;
        } else {
            let name = self.name("a variable")?;
            let mut names = scope.properties.iter().map(|&property| self.tree.name_id(property));
            if let Some(index) = names.position(|other| other == self.tree.name_id(name)) {
                return Ok(scope.variables[index]);
            }
        }
        checks::bind_variable(self.ontology, &scope.variables, &variable_name(&token.text), token.span)
    }
}
