//! What stands in square brackets: facets, as in `integer[>= 1, < 6]`, or comparisons between values.

use super::kinds::Kinds;
use super::parser::Parser;
use super::token::Kind;
use super::tree::{NodeId, Shape};
use super::words::{BuiltIn, COMPARISONS};
use crate::common::Parsed;
use elver_model::Construct::*;
use elver_model::{Numbers, Span, local_name};

/// The local name of the datatype that a bare range is over.
pub fn datatype_of(numbers: Numbers) -> &'static str {
    match numbers {
        Numbers::Natural => "nonNegativeInteger",
        Numbers::Integer => "integer",
        Numbers::Rational => "rational",
        Numbers::Real => "real",
    }
}

/// Whether values of this datatype cannot be compared with exact numbers, so that a range over it has bounds of its own.
pub fn is_apart(local: &str) -> bool {
    matches!(local, "float" | "double" | "dateTime" | "dateTimeStamp" | "date")
}

impl Parser<'_> {
    pub(super) fn bracket(&mut self, base: Option<NodeId>) -> Parsed<NodeId> {
        let open = self.take();
        let first = base.map_or(open.span, |base| self.tree.node(base).span);
        let arguments = if base.is_some() || self.at_facet() { None } else { Some(self.arguments()?) };
        let mut alternatives = Vec::new();
        loop {
            alternatives.push(match &arguments {
                Some(arguments) => self.comparisons(arguments)?,
                None => self.facets(base, false)?,
            });
            if !self.eat_operator(ObjectUnionOf) {
                break;
            }
        }
        self.close(open, b']')?;
        let range = self.joined(ObjectUnionOf, &alternatives, first);
        self.tree.set_span(range, self.since(first));
        Ok(range)
    }

    fn at_facet(&self) -> bool {
        matches!(self.peek().kind, Kind::Comparison(_))
            || self.peek().kind == Kind::Word
                && BuiltIn::in_any_case(self.peek().raw, Kinds::NONE).is_some()
                && self.at_literal(1)
    }

    /// The local name of a built-in datatype; empty for any other node.
    fn built_in_local(&self, node: NodeId) -> &str {
        match self.tree.node(node).shape {
            Shape::Built(term) if self.ontology.terms.construct(term) == Datatype => {
                local_name(self.ontology.terms.text(term))
            }
            _ => "",
        }
    }

    /// Facets that must all hold, or with `single` just one.
    pub(super) fn facets(&mut self, base: Option<NodeId>, single: bool) -> Parsed<NodeId> {
        let first = self.peek().span;
        let implied = base.filter(|&base| is_apart(self.built_in_local(base)));
        let (mut facets, mut values) = (Vec::new(), Vec::new());
        let literal = loop {
            let token = self.peek();
            let facet = self.facet()?;
            let is_bound =
                matches!(token.kind, Kind::Comparison(_)) || self.in_frames() && token.text.ends_with("clusive");
            let literal = self.literal(implied.filter(|_| is_bound))?;
            self.refuse_decimal_comma()?;
            if let Some(facet) = facet {
                facets.push(self.operator(Facet, &[facet, literal], token.span));
            } else {
                let value = self.operator(ObjectOneOf, &[literal], token.span);
                let excluded = token.kind == Kind::Comparison(Neq);
                values.push(if excluded { self.operator(ObjectComplementOf, &[value], token.span) } else { value });
            }
            if single || !self.eat(b',') && !self.eat_operator(ObjectIntersectionOf) {
                break literal;
            }
        };
        let base = base.unwrap_or_else(|| self.base_for(literal, first));
        if facets.is_empty() {
            let is_point = matches!(values[..], [value] if self.tree.node(value).shape == Shape::Operator(ObjectOneOf));
            if !(is_point && self.surely_has(base, literal)) {
                values.insert(0, base);
            }
        } else {
            facets.insert(0, base);
            values.insert(0, self.operator(DatatypeRestriction, &facets, first));
        }
        Ok(self.joined(ObjectIntersectionOf, &values, first))
    }

    /// The IRI of the facet that is next; `=` and `!=` have none.
    fn facet(&mut self) -> Parsed<Option<NodeId>> {
        let token = self.peek();
        let built_in = (token.kind == Kind::Word).then(|| BuiltIn::in_any_case(token.raw, Kinds::NONE)).flatten();
        let local = match (token.kind, built_in) {
            (Kind::Comparison(relation), _) => {
                COMPARISONS.iter().find(|row| row.0 == relation && !row.1.is_empty()).map(|row| row.1)
            }
            (_, Some(built_in)) => Some(built_in.local),
            (kind, _) if kind == Kind::Iri || kind == Kind::Word && token.raw.contains(':') => {
                return self.name("a facet").map(Some);
            }
            _ => return Err(self.expected("one of <, <=, >, >= and =, or a facet such as `length`,")),
        };
        self.at += 1;
        Ok(local.map(|local| self.built_in(local, token.span)))
    }

    /// The datatype of a range that names none: that of the option `numbers`, unless its bound is no exact number.
    fn base_for(&mut self, literal: NodeId, span: Span) -> NodeId {
        let literal_type = self.tree.children(literal)[0];
        let is_on_text = self.tokens[..self.at].iter().rev().nth(1).is_some_and(|token| {
            ["length", "pattern"].iter().any(|facet| token.raw.to_ascii_lowercase().ends_with(facet))
        });
        match self.built_in_local(literal_type) {
            _ if is_on_text => self.built_in("string", span),
            local if is_apart(local) || matches!(local, "string" | "boolean") => literal_type,
            _ => self.built_in(datatype_of(self.ontology.numbers), span),
        }
    }

    /// Whether the literal's form alone puts it in the datatype.
    fn surely_has(&self, datatype: NodeId, literal: NodeId) -> bool {
        let Shape::Literal(text) = self.tree.node(literal).shape else { return false };
        match (self.built_in_local(datatype), self.built_in_local(self.tree.children(literal)[0])) {
            // It is yet to be converted.
            ("nonNegativeInteger" | "integer" | "decimal", _) if self.tree.unit_of(literal).is_some() => false,
            ("nonNegativeInteger", "integer") => !self.tree.text(text).starts_with('-'),
            ("real" | "rational", "integer" | "decimal" | "rational") | ("decimal", "integer") => true,
            (datatype, own) => datatype == own && !own.is_empty(),
        }
    }
}
