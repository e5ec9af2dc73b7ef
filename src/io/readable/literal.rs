//! Values as they are written: `5`, `-2.5`, `1/3`, `1e3`, `5 mg`, `2.5f`, `true`, `"text"`, `"text"@en`, `"5"^^xsd:int`.

use super::kinds::Kinds;
use super::parser::Parser;
use super::token::Kind;
use super::tree::{NodeId, Shape};
use super::words::BuiltIn;
use crate::common::cursor::{excerpt, is_minus, located};
use crate::common::{Parsed, WrittenName, checks};
use elver_datatypes::units::Measure;
use elver_model::{Construct, Span, Term};

/// The local name of the datatype that a number has by its form.
pub fn datatype_of_number(number: &str) -> &'static str {
    match (number.bytes().any(|byte| byte == b'/'), number.bytes().any(|byte| byte == b'.')) {
        (true, _) => "rational",
        (_, true) => "decimal",
        _ => "integer",
    }
}

/// What Manchester syntax makes of a number or a boolean: its text, and the local name of its datatype.
pub fn bare_literal(word: &str) -> Option<(String, &'static str)> {
    let number = word.strip_suffix(['f', 'F']).unwrap_or(word);
    let is_sign = |c: char| c == '+' || c == '.' || is_minus(c);
    let is_number = number.trim_start_matches(is_sign).starts_with(|c: char| c.is_ascii_digit())
        && number.chars().all(|c| c.is_ascii_digit() || is_sign(c) || c == 'e' || c == 'E');
    let datatype = match word {
        "true" | "false" => "boolean",
        "INFf" | "-INFf" | "NaNf" => "float",
        _ if !is_number => return None,
        _ if number.len() < word.len() => "float",
        _ if number.contains(['e', 'E']) => "double",
        _ => datatype_of_number(number),
    };
    Some((number.replace(is_minus, "-"), datatype))
}

/// An unsigned number with its exponent worked in, so that `1e3` is exactly 1000; `None` where that is too long.
pub fn without_exponent(number: &str) -> Option<String> {
    let Some((mantissa, exponent)) = number.split_once(['e', 'E']) else { return Some(number.to_owned()) };
    let exponent: i16 = exponent.replace(is_minus, "-").parse().ok()?;
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let (digits, point) = ([whole, fraction].concat(), whole.len() as isize + isize::from(exponent));
    if digits.len() + usize::from(exponent.unsigned_abs()) > checks::MAX_DIGITS {
        return None;
    }
    Some(match usize::try_from(point) {
        Ok(point) if point >= digits.len() => [digits.as_str(), &"0".repeat(point - digits.len())].concat(),
        Ok(point) if point > 0 => [&digits[..point], ".", &digits[point..]].concat(),
        _ => ["0.", &"0".repeat(point.unsigned_abs()), &digits].concat(),
    })
}

/// The two parts of a word such as `5mg`, or of a likely slip such as `5mcg`.
fn quantity(word: &str) -> Option<(&str, &str)> {
    let (digits, unit) = word.split_at(word.find(|c: char| !c.is_ascii_digit() && c != '.').filter(|&at| at > 0)?);
    (unit.starts_with(|c: char| c.is_alphabetic() || c == '°') && Measure::meant(unit).is_some())
        .then_some((digits, unit))
}

impl Parser<'_> {
    pub(super) fn at_number(&self, distance: usize) -> bool {
        let signed = matches!(self.ahead(distance).kind, Kind::Mark(b'-' | b'+'));
        self.ahead(distance + usize::from(signed)).kind == Kind::Number
    }

    pub fn at_literal(&self, distance: usize) -> bool {
        let token = self.ahead(distance);
        let is_boolean =
            token.kind == Kind::Word && ["true", "false"].iter().any(|b| token.raw.eq_ignore_ascii_case(b));
        self.at_number(distance) || token.kind == Kind::Text || is_boolean && !self.in_frames()
    }

    /// The node of a built-in datatype, or of a facet's IRI. Each number has some of these, so their terms are kept.
    pub(super) fn built_in(&mut self, local: &'static str, span: Span) -> NodeId {
        let known = self.tree.built_ins.iter().find(|known| known.0 == local).map(|known| known.1);
        let term = known.unwrap_or_else(|| {
            let term = BuiltIn::called(local).map_or(Term::RDFS_LITERAL, |built_in| match built_in.kind {
                Kinds::NONE => self.ontology.terms.iri(&built_in.iri()),
                _ => self.ontology.terms.named(Construct::Datatype, &built_in.iri()),
            });
            self.tree.built_ins.push((local, term));
            term
        });
        self.tree.push(Shape::Built(term), &[], span)
    }

    /// A name that can only be a datatype.
    pub(super) fn datatype(&mut self) -> Parsed<NodeId> {
        let token = self.peek();
        let is_own = self.in_frames() && self.kinds_at(0).has(Kinds::DATATYPE);
        let local = elver_model::local_name(token.text.rsplit(':').next().unwrap_or_default());
        let is_meant = |built_in: &BuiltIn| match token.kind {
            Kind::Iri => built_in.iri() == token.text,
            _ if local == token.raw => !is_own,
            _ => {
                token.raw.strip_prefix("xsd:") == Some(built_in.local) && built_in.iri().contains("XMLSchema")
                    || self.names.expand(WrittenName::Plain(token.raw)) == Some(&built_in.iri())
            }
        };
        match BuiltIn::in_any_case(local, Kinds::DATATYPE).filter(is_meant) {
            Some(built_in) => {
                self.at += 1;
                Ok(self.built_in(built_in.local, token.span))
            }
            None => self.name("a datatype"),
        }
    }

    /// An individual or a literal, which a list may follow.
    pub(super) fn value(&mut self) -> Parsed<NodeId> {
        let value = self.member()?;
        self.refuse_decimal_comma()?;
        Ok(value)
    }

    /// Whether the last number goes on after a comma, as in `2,5` and `1,000mg`.
    fn at_decimal_comma(&self) -> bool {
        let next = self.ahead(1);
        self.tokens[self.at - 1].kind == Kind::Number
            && self.at_mark(b',')
            && !next.spaced
            && (next.kind == Kind::Number || next.kind == Kind::Word && quantity(next.raw).is_some())
    }

    pub(super) fn refuse_decimal_comma(&self) -> Parsed<()> {
        let (last, next) = (&self.tokens[self.at - 1], self.peek());
        let is_group = || next.raw.bytes().take_while(u8::is_ascii_digit).count() == 3 && !next.starts_line;
        let (message, end) = match last.kind {
            Kind::Number if self.at_decimal_comma() => ("a number has no comma", self.ahead(1)),
            Kind::Number if is_group() && !self.in_frames() => ("a number has no space", next),
            _ => return Ok(()),
        };
        let span = Span { end_column: end.span.end_column, ..last.span };
        let mut error = self.error(span, message, Some("write 2.5 for two and a half, and 2500 without a separator"));
        error.code = "ill-formed-literal";
        Err(error)
    }

    /// A word that is a number and its unit, such as `5mg`.
    fn joined_quantity(&mut self, digits: &str, unit: &str) -> Parsed<NodeId> {
        let first = self.take().span;
        let shape = Shape::Literal(self.tree.push_text(digits));
        let children =
            [self.built_in(datatype_of_number(digits), first), self.unit_node(unit.to_owned(), false, first)?];
        Ok(self.tree.push(shape, &children, first))
    }

    /// An individual or a literal.
    pub fn member(&mut self) -> Parsed<NodeId> {
        let token = self.peek();
        let may_be_name =
            token.kind == Kind::Number && self.is_identifier(token) && self.unit_length(1, &|_, _| false) == 0;
        if self.at_literal(0) && !may_be_name {
            let literal = self.literal(None)?;
            // `{1,2}` is two numbers, but not `{1,000}` or `{1,500 mg}`.
            if self.at_decimal_comma() && !self.in_frames() {
                let is_padded = matches!(self.ahead(1).raw.as_bytes(), [b'0', b'0'..=b'9', ..]);
                if is_padded || self.ahead(1).kind == Kind::Word || self.unit_length(2, &|_, _| false) > 0 {
                    self.refuse_decimal_comma()?;
                }
            }
            return Ok(literal);
        }
        if token.kind == Kind::Word && token.raw.starts_with(|c: char| c.is_ascii_digit()) && !self.in_frames() {
            if let Some((digits, unit)) = quantity(token.raw) {
                return self.joined_quantity(digits, unit);
            }
            let help = "a unit follows its number after a space; a date is written \"2020-01-31T00:00:00Z\"^^dateTime; an individual's \
                        name that starts with a digit goes in 'single quotes'";
            return Err(self.error(token.span, &format!("{} is not a number", excerpt(token.raw)), Some(help)));
        }
        self.name("a value or an individual")
    }

    /// A value that is written without a datatype has `implied`, where that is given.
    pub(super) fn literal(&mut self, implied: Option<NodeId>) -> Parsed<NodeId> {
        if !self.at_literal(0) {
            return Err(self.expected("a number or a \"text\""));
        }
        let negative = self.at_mark(b'-');
        let first = self.peek().span;
        self.at += usize::from(negative || self.at_mark(b'+'));
        let token = self.take();
        let (text, literal_type) = match token.kind {
            Kind::Text if self.eat(b'^') => (token.text.to_string(), self.datatype()?),
            Kind::Text if self.peek().kind == Kind::Language => {
                let tag = self.take();
                let language = checks::language(&mut self.ontology.terms, &tag.text);
                (token.text.to_string(), self.tree.push(Shape::Built(language), &[], tag.span))
            }
            Kind::Text => (token.text.to_string(), implied.unwrap_or_else(|| self.built_in("string", first))),
            Kind::Word => (token.raw.to_ascii_lowercase(), self.built_in("boolean", first)),
            _ if self.in_frames() => match (bare_literal(token.raw), implied) {
                (Some((text, local @ "float")), _) | (Some((text, local)), None) => (text, self.built_in(local, first)),
                (_, Some(datatype)) => (token.raw.replace(is_minus, "-"), datatype),
                (None, None) => {
                    return Err(self.error(token.span, &format!("{} is not a number", excerpt(token.raw)), None));
                }
            },
            _ => {
                let (digits, literal_type) = self.number(&token.text, implied, first)?;
                (if negative { ["-", &digits].concat() } else { digits }, literal_type)
            }
        };
        let shape = Shape::Literal(self.tree.push_text(&text));
        Ok(match if token.kind == Kind::Number { self.unit(&|_, _| false)? } else { None } {
            Some(unit) => self.tree.push(shape, &[literal_type, unit], self.since(first)),
            None => self.tree.push(shape, &[literal_type], self.since(first)),
        })
    }

    fn number(&mut self, digits: &str, implied: Option<NodeId>, first: Span) -> Parsed<(String, NodeId)> {
        let mut digits = if digits.starts_with('.') { ["0", digits].concat() } else { digits.to_owned() };
        if self.at_mark(b'/') && self.ahead(1).kind == Kind::Number {
            digits.extend([self.take().raw, self.take().raw]);
        }
        if let Some(float) = digits.strip_suffix(['f', 'F']) {
            return Ok((float.to_owned(), self.built_in("float", first)));
        }
        if let Some(datatype) = implied {
            return Ok((digits, datatype));
        }
        let exact = without_exponent(&digits)
            .ok_or_else(|| located(self.ontology, self.since(first), checks::too_many_digits()))?;
        let datatype = self.built_in(datatype_of_number(&exact), first);
        Ok((exact, datatype))
    }
}
