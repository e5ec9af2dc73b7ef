//! Parses units: after a number, as in `5 mg` and `15 'mg/kg'`, and in the statement `dose Unit mg`.

use super::inference::Inference;
use super::kinds::Kinds;
use super::parser::Parser;
use super::token::Kind;
use super::tree::{Doubt, NodeId, Shape, Statement, Tree};
use super::words::UNIT;
use crate::common::Parsed;
use crate::common::cursor::located;
use elver_datatypes::units::Measure;
use elver_model::Span;

/// Whether a word, bare or in quotes, is meant for a variable.
pub type IsVariable<'a> = &'a dyn Fn(&str, bool) -> bool;

impl Parser<'_> {
    /// How many tokens the unit has that starts at this distance, after a number. Without quotes it is words, `/`,
    /// powers and words in brackets, with no space among them but that of `mg/5 mL`.
    pub(super) fn unit_length(&self, start: usize, is_variable: IsVariable) -> usize {
        let first = self.ahead(start);
        if first.starts_line || self.in_frames() {
            return 0;
        }
        if matches!(first.kind, Kind::Label | Kind::Text) {
            return usize::from(!is_variable(&first.text, true));
        }
        let is_word = |at: usize| {
            let token = self.ahead(at);
            token.kind == Kind::Word
                && (token.keyword.is_none() || token.raw == "min")
                && !token.starts_line
                && !is_variable(&token.text, false)
        };
        let is_whole = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
        let part = |at: usize| match (self.ahead(at), self.ahead(at + 1).kind, self.ahead(at + 2).kind) {
            (token, ..) if at > start && token.spaced => 0,
            (token, ..) if token.kind == Kind::Word && !is_word(at) => 0,
            (token, Kind::Mark(b'&'), Kind::Number)
                if is_word(at) && token.raw.ends_with('m') && !self.ahead(at + 1).spaced =>
            {
                3
            }
            (token, ..) if is_word(at) => {
                1 + usize::from(token.raw.rsplit_once('/').is_some_and(|it| is_whole(it.1)) && is_word(at + 1))
            }
            (token, ..) if is_whole(token.raw) && at > start && self.ahead(at - 1).kind == Kind::Mark(b'/') => {
                2 * usize::from(is_word(at + 1))
            }
            (token, Kind::Word, Kind::Mark(b']' | b'}')) if matches!(token.kind, Kind::Mark(b'[' | b'{')) => 3,
            _ => 0,
        };
        let mut end = start;
        loop {
            let next = self.ahead(end);
            let slash = usize::from(end > start && next.kind == Kind::Mark(b'/') && !next.spaced);
            match part(end + slash) {
                0 => return end - start,
                length => end += slash + length,
            }
        }
    }

    fn text_of(&self, start: usize, length: usize) -> String {
        (start..start + length).map(|distance| &*self.ahead(distance).text).collect()
    }

    pub(super) fn unit_node(&mut self, text: String, is_quoted: bool, span: Span) -> Parsed<NodeId> {
        // The same code is read once, but with and without quotes apart.
        let key = if is_quoted { ["'", &text].concat() } else { [" ", &text].concat() };
        let index = match self.tree.measure_ids.get(&key) {
            Some(&index) => index,
            None => {
                let measure = if is_quoted { Measure::read(&text) } else { Measure::read_bare(&text) };
                self.tree.measures.push(measure.map_err(|error| located(self.ontology, span, *error))?);
                *self.tree.measure_ids.entry(key).or_insert(self.tree.measures.len() as u32 - 1)
            }
        };
        Ok(self.tree.push(Shape::Unit(index), &[], span))
    }

    fn take_unit(&mut self, length: usize) -> Parsed<NodeId> {
        let (first, text) = (self.peek().span, self.text_of(0, length));
        let is_quoted = matches!(self.peek().kind, Kind::Label | Kind::Text);
        self.at += length;
        self.unit_node(text, is_quoted, self.since(first))
    }

    /// The unit after a number, if it has one.
    pub(super) fn unit(&mut self, is_variable: IsVariable) -> Parsed<Option<NodeId>> {
        Some(self.unit_length(0, is_variable)).filter(|&length| length > 0).map(|it| self.take_unit(it)).transpose()
    }

    /// Takes `Unit mg` after a subject, if that is next. In another letter case the word may also be a property.
    pub(super) fn unit_statement(&mut self, subject: NodeId, first: Span) -> Parsed<bool> {
        let word = self.peek();
        if word.kind != Kind::Word || !word.raw.eq_ignore_ascii_case("unit") || word.starts_line {
            return Ok(false);
        }
        let start = 1 + usize::from(self.ahead(1).kind == Kind::Mark(b':'));
        let is_end = |at: usize| {
            let (token, next) = (self.ahead(at), self.ahead(at + 1));
            let is_last = self.is_stop(at) && token.kind != Kind::Mark(b'}') && (next.spaced || next.kind == Kind::End);
            token.kind == Kind::End || at > start && (token.spaced || is_last)
        };
        let length = (start..).take_while(|&at| !is_end(at)).count();
        if word.raw != "Unit" {
            let unit = self.unit_node(self.text_of(start, length), true, self.ahead(start).span).ok();
            if unit.is_none() || start + length == 2 {
                self.tree.unit_facts.extend(unit.map(|unit| (self.tree.statements.len(), unit)));
                return Ok(false);
            }
        }
        self.at += start;
        if length == 0 {
            return Err(self.expected("a unit such as mg"));
        }
        let unit = self.take_unit(length)?;
        self.state(UNIT, &[subject, unit], first);
        Ok(true)
    }
}

/// Makes `dose unit mg` give a unit where the other lines show that `dose` is a data property.
pub fn settle_unit_facts(tree: &mut Tree) {
    let facts = std::mem::take(&mut tree.unit_facts);
    if facts.is_empty() {
        return;
    }
    let mut skipped = vec![false; tree.statements.len()];
    facts.iter().for_each(|&(index, _)| skipped[index] = true);
    let evidence = Inference::new(tree, &skipped);
    for (index, unit) in facts {
        let statement = tree.statements[index];
        let subject = tree.list(statement.operands)[1];
        if evidence.form(tree, subject) == Kinds::DATA {
            let operands = tree.push_list(&[subject, unit]);
            tree.statements[index] = Statement { form: UNIT, operands, doubt: Doubt::None, ..statement };
        }
    }
}
