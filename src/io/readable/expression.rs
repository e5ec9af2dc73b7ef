//! Expressions, in both styles. From loosest to tightest: `o`, `or`, `and`, then `not` and the restrictions.

use super::kinds::Kinds;
use super::lookup::known_kinds;
use super::parser::Parser;
use super::token::Kind;
use super::tree::{Name, NodeId, Shape};
use super::words::{BuiltIn, Keyword, PROPERTY};
use crate::common::cursor::located;
use crate::common::{Parsed, checks};
use elver_model::Construct::{self, *};
use elver_model::{Span, Term};

const OPERAND: &str = "a name or an expression";

impl Parser<'_> {
    /// One side of an axiom, which may be a chain of properties.
    pub(super) fn side(&mut self) -> Parsed<NodeId> {
        let first = self.peek().span;
        let mut links = vec![self.expression()?];
        while self.eat_operator(ObjectPropertyChain) {
            links.push(self.primary()?);
        }
        Ok(self.joined(ObjectPropertyChain, &links, first))
    }

    pub fn expression(&mut self) -> Parsed<NodeId> {
        self.disjunction(false)
    }

    /// With `is_range`, it goes on only for as long as data ranges follow.
    fn disjunction(&mut self, is_range: bool) -> Parsed<NodeId> {
        let goes_on = |this: &mut Self, operator| (!is_range || this.at_data_range(1)) && this.eat_operator(operator);
        let (first, mut disjuncts) = (self.peek().span, Vec::new());
        loop {
            let (start, mut conjuncts) = (self.peek().span, vec![self.unary()?]);
            while goes_on(self, ObjectIntersectionOf) {
                conjuncts.push(self.unary()?);
            }
            disjuncts.push(self.joined(ObjectIntersectionOf, &conjuncts, start));
            if !goes_on(self, ObjectUnionOf) {
                return Ok(self.joined(ObjectUnionOf, &disjuncts, first));
            }
        }
    }

    /// Whether what starts at this distance of a frame is a data range, by its first name or member.
    fn at_data_range(&mut self, mut distance: usize) -> bool {
        while self.ahead(distance).kind == Kind::Mark(b'(')
            || self.ahead(distance).keyword == Some(Keyword::Operator(ObjectComplementOf))
        {
            distance += 1;
        }
        let (token, next, kinds) = (self.ahead(distance), self.ahead(distance + 1), self.kinds_at(distance));
        let is_bare = BuiltIn::called(token.raw).is_some_and(|built_in| built_in.kind == Kinds::DATATYPE);
        match next.keyword {
            _ if token.kind == Kind::Mark(b'{') => self.at_literal(distance + 1),
            None | Some(Keyword::Operator(ObjectIntersectionOf | ObjectUnionOf)) => {
                kinds.has(Kinds::DATATYPE) || is_bare && !kinds.has(Kinds::CLASS)
            }
            _ => false,
        }
    }

    fn unary(&mut self) -> Parsed<NodeId> {
        let token = self.peek();
        match (token.keyword, token.kind) {
            (Some(Keyword::Operator(ObjectComplementOf)), _) => {
                self.at += 1;
                let operand = self.filler(None)?;
                Ok(self.operator(ObjectComplementOf, &[operand], token.span))
            }
            (Some(Keyword::Quantifier(family)), kind) if kind == Kind::Symbol || self.starts_operand(1) => {
                self.quantified(family)
            }
            (_, Kind::Comparison(relation)) if self.ahead(1).kind == Kind::Number && self.starts_operand(2) => {
                match relation {
                    Geq => self.quantified(ObjectMinCardinality),
                    Leq => self.quantified(ObjectMaxCardinality),
                    Eq => self.quantified(ObjectExactCardinality),
                    _ => Err(self.expected(OPERAND)),
                }
            }
            _ => {
                let primary = self.primary()?;
                self.restriction(primary, token.span)
            }
        }
    }

    fn filler(&mut self, properties: Option<NodeId>) -> Parsed<NodeId> {
        self.descend()?;
        let outer = self.properties;
        self.properties = properties.or(outer);
        // In a frame, as in OWL API, the filler of `p some int or string` is the union.
        let is_range = self.in_frames() && properties.is_some_and(|property| self.leads_to_data(property));
        let filler = if is_range { self.disjunction(true)? } else { self.unary()? };
        self.properties = outer;
        self.depth -= 1;
        Ok(filler)
    }

    fn leads_to_data(&mut self, property: NodeId) -> bool {
        let known = |name: &Name| known_kinds(&self.ontology.terms, name.written().text());
        match self.tree.name(property).map_or(Kinds::OBJECT, known).and(PROPERTY) {
            Kinds::OBJECT => false,
            kinds => kinds == Kinds::DATA || self.at_data_range(0),
        }
    }

    /// `r onlysome [A, B]` is `r some A and r some B and r only (A or B)`.
    fn only_some(&mut self, property: NodeId, first: Span) -> Parsed<NodeId> {
        self.descend()?;
        let (start, _, open) = (self.at, self.take(), self.peek());
        let is_list = self.eat(b'[');
        let mut fillers = vec![self.expression()?];
        while is_list && self.eat(b',') {
            fillers.push(self.expression()?);
        }
        if is_list {
            self.close(open, b']')?;
        }
        self.depth -= 1;
        // Each filler stands twice, so these may not nest: the expression would double at each level.
        if let Some(inner) = self.tokens[start + 1..self.at].iter().find(|it| it.keyword == Some(Keyword::OnlySome)) {
            let message = "one `onlysome` cannot stand inside another; give the inner one a name";
            return Err(self.error(inner.span, message, None));
        }
        let any = self.joined(ObjectUnionOf, &fillers, first);
        let parts = fillers.iter().map(|&filler| (ObjectSomeValuesFrom, filler)).chain([(ObjectAllValuesFrom, any)]);
        let parts: Vec<_> = parts.map(|(family, filler)| self.operator(family, &[property, filler], first)).collect();
        Ok(self.operator(ObjectIntersectionOf, &parts, first))
    }

    /// `∃r.C`, `∀r.C` or `≥ 2 r.C`. Without its dot and what follows, any filler will do.
    fn quantified(&mut self, family: Construct) -> Parsed<NodeId> {
        let first = self.take().span;
        let is_counted = !matches!(family, ObjectSomeValuesFrom | ObjectAllValuesFrom);
        let mut operands = if is_counted { vec![self.cardinality()?] } else { Vec::new() };
        if !self.starts_operand(0) && self.peek().kind != Kind::Word {
            return Err(self.expected("a property"));
        }
        let property = self.property()?;
        operands.push(property);
        if self.eat(b'.') || self.eat(b'*') || family == ObjectAllValuesFrom {
            if family == ObjectSomeValuesFrom && self.eat_operator(ObjectHasSelf) {
                return Ok(self.operator(ObjectHasSelf, &operands, first));
            }
            operands.push(self.filler(Some(property))?);
        } else if self.starts_operand(0) && !self.peek().starts_line {
            return Err(self.expected("a dot, as in ∃r.C,"));
        } else if !is_counted {
            operands.push(self.tree.push(Shape::Built(Term::THING), &[], first));
        }
        Ok(self.operator(family, &operands, first))
    }

    fn property(&mut self) -> Parsed<NodeId> {
        self.descend()?;
        let property = self.primary()?;
        self.depth -= 1;
        Ok(property)
    }

    /// What follows a property in Protégé's style, if anything does.
    fn restriction(&mut self, property: NodeId, first: Span) -> Parsed<NodeId> {
        let family = match (self.peek().keyword, self.peek().kind) {
            (Some(Keyword::Operator(family)), _)
                if (ObjectSomeValuesFrom..=ObjectExactCardinality).contains(&family) =>
            {
                family
            }
            (Some(Keyword::OnlySome), _) => return self.only_some(property, first),
            (_, Kind::Comparison(_)) if self.at_short_range() => {
                let range = self.facets(None, true)?;
                return Ok(self.operator(ObjectSomeValuesFrom, &[property, range], first));
            }
            _ => return Ok(property),
        };
        self.at += 1;
        let operands = match family {
            ObjectHasSelf => vec![property],
            ObjectSomeValuesFrom if self.eat_operator(ObjectHasSelf) => {
                return Ok(self.operator(ObjectHasSelf, &[property], first));
            }
            ObjectSomeValuesFrom | ObjectAllValuesFrom => vec![property, self.filler(Some(property))?],
            ObjectHasValue => vec![property, self.value()?],
            _ => {
                let mut operands = vec![self.cardinality()?, property];
                if self.starts_operand(0) {
                    operands.push(self.filler(Some(property))?);
                }
                operands
            }
        };
        Ok(self.operator(family, &operands, first))
    }

    /// The `< 6` of `age < 6`, and not the `≥ 2` of `≥ 2 r.C`.
    fn at_short_range(&self) -> bool {
        let is_signed = self.ahead(1).kind != Kind::Number;
        let has_unit = || {
            let end = 2 + self.unit_length(2, &|_, _| false);
            let has_filler =
                self.ahead(end).kind == Kind::Mark(b'.') && !self.ahead(end + 1).spaced && self.starts_operand(end + 1);
            end > 2 && !has_filler && !self.peek().starts_line
        };
        self.at_number(1) && (is_signed || !self.starts_operand(2) || has_unit())
    }

    fn cardinality(&mut self) -> Parsed<NodeId> {
        let token = self.peek();
        if token.kind != Kind::Number || !token.raw.bytes().all(|byte| byte.is_ascii_digit()) {
            return Err(self.expected("a whole number"));
        }
        self.at += 1;
        let number = checks::coefficient(&mut self.ontology.terms, token.raw);
        let number = number.map_err(|error| located(self.ontology, token.span, *error))?;
        Ok(self.tree.push(Shape::Built(number), &[], token.span))
    }

    pub fn primary(&mut self) -> Parsed<NodeId> {
        let token = self.peek();
        let mut node = match token.kind {
            Kind::Mark(b'(') => {
                self.at += 1;
                let mut members = vec![self.expression()?];
                while self.eat(b',') {
                    members.push(self.name("a property")?);
                }
                self.close(token, b')')?;
                if let [only] = members[..] {
                    only
                } else {
                    self.tree.push(Shape::Tuple, &members, self.since(token.span))
                }
            }
            _ => self.atom()?,
        };
        if self.peek().kind == Kind::Symbol && self.eat_operator(ObjectInverseOf) {
            node = self.operator(ObjectInverseOf, &[node], token.span);
        }
        Ok(node)
    }

    /// `Inv(r)`, unless that is the whole axiom.
    fn at_inv(&self) -> bool {
        self.peek().raw.eq_ignore_ascii_case("inv")
            && (self.ahead(1).kind, self.ahead(3).kind) == (Kind::Mark(b'('), Kind::Mark(b')'))
            && !self.ahead(2).is_variable()
            && (!self.is_stop(4) || self.at > 0 && self.tokens[self.at - 1].keyword.is_some())
    }

    /// A primary without brackets around it.
    fn atom(&mut self) -> Parsed<NodeId> {
        let (token, next) = (self.peek(), self.ahead(1));
        match token.kind {
            Kind::Mark(b'{') => {
                self.at += 1;
                let mut members = vec![self.member()?];
                while self.eat(b',') {
                    members.push(self.member()?);
                }
                self.close(token, b'}')?;
                Ok(self.operator(ObjectOneOf, &members, token.span))
            }
            Kind::Mark(b'[') => self.bracket(None),
            Kind::Word
                if token.keyword == Some(Keyword::Operator(ObjectInverseOf)) && self.starts_operand(1)
                    || self.at_inv() =>
            {
                self.at += 1;
                let property = self.property()?;
                Ok(self.operator(ObjectInverseOf, &[property], token.span))
            }
            Kind::Word | Kind::Iri | Kind::Label if next.kind == Kind::Mark(b'[') && !next.starts_line => {
                let base = self.datatype()?;
                self.bracket(Some(base))
            }
            _ => self.name(OPERAND).map_err(|mut error| {
                if self.at > 0 && (self.at_number(0) || token.kind == Kind::Text) {
                    error.help = Some("a single value follows `value`, as in: age value 3".to_owned());
                }
                error
            }),
        }
    }
}
