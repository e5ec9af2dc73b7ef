//! Statements: axioms in either style, and what stands between them.

use super::parser::Parser;
use super::token::Kind;
use super::tree::{Doubt, NodeId, Shape, Statement};
use super::words::{self, ANNOTATION, DIFFERENT, EQUALS, FACT, Form, Keyword, NEGATIVE_FACT, TYPE};
use crate::common::Parsed;
use crate::common::cursor::excerpt;
use elver_model::Construct::*;
use elver_model::Span;
use elver_support::diagnostic::Diagnostic;

const RELATION: &str = "`SubClassOf`, `EquivalentTo`, ⊑, ≡ or another keyword";

impl Parser<'_> {
    pub(super) fn statements(&mut self) -> Parsed<()> {
        while self.peek().kind != Kind::End && !(self.depth > 0 && self.at_mark(b'}')) {
            let count = self.tree.statements.len();
            self.statement()?;
            if self.tree.statements.len() > count && self.peek().keyword == Some(Keyword::Annotations) {
                self.axiom_annotations(count)?;
            }
            // An indented line that cannot go on with this axiom is the next one.
            let next = self.peek();
            let is_over =
                next.starts_line && (self.starts_operand(0) || next.kind == Kind::Word && next.keyword.is_none());
            let is_stopped = match next.kind {
                Kind::Mark(b'.') => self.ahead(1).spaced || self.is_stop(1),
                Kind::Mark(b'}') => self.depth > 0,
                _ => self.is_stop(0),
            };
            if !(is_over || is_stopped) {
                return Err(self.expected_after_operand("`and`, `or` or the end of the line"));
            }
            let _ = self.eat(b'.') || self.eat(b';') || self.eat(b',');
        }
        Ok(())
    }

    pub(super) fn state(&mut self, form: Form, operands: &[NodeId], first: Span) {
        let (operands, span) = (self.tree.push_list(operands), self.since(first));
        self.tree.statements.push(Statement {
            form,
            operands,
            annotations: Default::default(),
            span,
            doubt: Doubt::None,
        });
    }

    fn statement(&mut self) -> Parsed<()> {
        let (token, next) = (self.peek(), self.ahead(1));
        let leads =
            next.kind == Kind::Mark(b':') && !next.spaced || self.starts_operand(1) && self.relation_at(1).is_none();
        if self.at_rule() {
            return self.rule().map(drop);
        }
        if self.set_of_axioms()? || self.shorthand()? {
            return Ok(());
        }
        match token.keyword {
            Some(Keyword::Prefix) if leads || next.kind == Kind::Mark(b':') && self.ahead(2).kind == Kind::Iri => {
                self.prefix()
            }
            Some(Keyword::Ontology | Keyword::Import) if leads || next.kind == Kind::End => self.header(),
            Some(Keyword::Declare(kind)) if leads && next.kind != Kind::Mark(b'(') => self.declarations(kind),
            Some(Keyword::List(form)) if leads => {
                let members = self.led_list()?;
                if members.len() < 2 {
                    return Err(self.expected("a comma and a second member"));
                }
                self.state(form, &members, token.span);
                Ok(())
            }
            Some(Keyword::Characteristic(form)) if leads => {
                self.led_list()?.into_iter().for_each(|property| self.state(form, &[property], token.span));
                Ok(())
            }
            Some(Keyword::Operator(ObjectComplementOf)) if self.at_bracketed_fact() => {
                let (_, open) = (self.take(), self.take());
                let (subject, property, value) = (self.name("an individual")?, self.primary()?, self.value()?);
                self.close(open, b')')?;
                self.state(NEGATIVE_FACT, &[property, subject, value], token.span);
                Ok(())
            }
            _ => self.axiom(),
        }
    }

    /// `not (a p b)`
    fn at_bracketed_fact(&self) -> bool {
        let is_name =
            |distance| matches!(self.ahead(distance).kind, Kind::Word | Kind::Iri | Kind::Label | Kind::Number);
        let is_plain = |distance| is_name(distance) && self.ahead(distance).keyword.is_none();
        self.ahead(1).kind == Kind::Mark(b'(') && is_plain(2) && is_plain(3)
    }

    /// The list after a leading keyword: `Keyword: a, b` or `Keyword(a, b)`.
    pub(super) fn led_list(&mut self) -> Parsed<Vec<NodeId>> {
        self.at += 1;
        let open = self.peek();
        let is_call = (!open.spaced || self.tokens[self.at - 1].keyword.is_none()) && self.eat(b'(');
        self.eat(b':');
        let members = self.list()?;
        if is_call {
            self.close(open, b')')?;
        }
        Ok(members)
    }

    fn list(&mut self) -> Parsed<Vec<NodeId>> {
        let mut members = vec![self.side()?];
        while self.eat_comma() {
            members.push(self.side()?);
        }
        Ok(members)
    }

    /// The relation that stands at a distance, and how many tokens it takes: `SubClassOf:` or `is a subclass of`.
    pub(super) fn relation_at(&self, distance: usize) -> Option<(Keyword, usize)> {
        let token = self.ahead(distance);
        let is_one_of =
            |at: usize, words: &[&str]| words.iter().any(|word| self.ahead(at).raw.eq_ignore_ascii_case(word));
        let mut start = distance;
        if is_one_of(start, &["is", "are"]) {
            start += 1 + usize::from(is_one_of(start + 1, &["a", "an", "the"]));
        }
        let phrase = |length: usize| {
            let words = (start..start + length).map(|at| self.ahead(at));
            let text: Option<String> = words.map(|word| (word.kind == Kind::Word).then_some(word.raw)).collect();
            Some((words::keyword(&text?)?, start + length))
        };
        let fits =
            |&(keyword, _): &(Keyword, usize)| keyword.is_relation() || matches!(keyword, Keyword::Characteristic(_));
        let (keyword, end) = match token.kind {
            Kind::Comparison(Eq) if !matches!(self.ahead(start + 1).kind, Kind::Comparison(Gt)) => {
                (Keyword::Infix(EQUALS), start + 1)
            }
            Kind::Comparison(Neq) => (Keyword::Infix(DIFFERENT), start + 1),
            Kind::Mark(b':') if self.ahead(start + 1).raw == "=" && !self.ahead(start + 1).spaced => {
                return Some((words::keyword("≡")?, 2));
            }
            Kind::Mark(b':') => return Some((Keyword::Infix(TYPE), 1)),
            _ => {
                let single = self.ahead(start).keyword.map(|keyword| (keyword, start + 1));
                single.filter(fits).or_else(|| phrase(2).filter(fits)).or_else(|| phrase(3).filter(fits))?
            }
        };
        Some((keyword, end + usize::from(self.ahead(end).kind == Kind::Mark(b':')) - distance))
    }

    fn axiom(&mut self) -> Parsed<()> {
        let first = self.peek().span;
        let subject = self.side()?;
        if self.unit_statement(subject, first)? {
            return Ok(());
        }
        if let Some((keyword, length)) = self.relation_at(0) {
            let symbol = self.peek().kind != Kind::Word;
            self.at += length;
            return match keyword {
                Keyword::Infix(form @ Form(SubClassOf | EquivalentClasses, _)) if symbol => {
                    self.run(subject, form, first)
                }
                _ => self.section(subject, keyword, first, false),
            };
        }
        let token = self.peek();
        if token.kind == Kind::Mark(b'(') && !token.spaced {
            let head = &self.tokens[self.at - 1];
            if head.keyword.is_some_and(Keyword::is_relation) {
                let message = format!("{} goes between the two sides, as in: r Domain C", excerpt(head.raw));
                return Err(self.error(head.span, &message, Some("a name that is spelt so goes in 'single quotes'")));
            }
            return self.application(subject, first);
        }
        let help = match words::misspelt_relation(token.raw).filter(|_| token.kind == Kind::Word) {
            _ if words::is_doubtful(token.raw) => {
                "write `Cat SubClassOf Animal` for a class, and `tom Type Cat` for an individual".into()
            }
            Some(keyword) => format!("did you mean `{keyword}`?"),
            None if token.kind == Kind::End => "an axiom relates two things, as in: Cat SubClassOf Animal".into(),
            None if token.kind == Kind::Mark(b'+') => "a name with such characters goes in 'single quotes'".into(),
            None if matches!(token.kind, Kind::Comparison(_) | Kind::Mark(b'-' | b'>'))
                || token.kind == Kind::Word && !token.raw.contains(char::is_alphanumeric) =>
            {
                "an inclusion is written `SubClassOf` or ⊑".into()
            }
            None => return self.bare_fact(subject, first),
        };
        Err(self.expected(RELATION).help(help).into())
    }

    /// `a p b`. Anything longer is more likely an axiom without its keyword.
    fn bare_fact(&mut self, subject: NodeId, first: Span) -> Parsed<()> {
        let (start, count) = (self.at, self.tree.statements.len());
        let result = match self.tree.name(subject) {
            Some(_) if self.starts_operand(0) => self.fact(subject, FACT, first),
            _ => return Err(self.expected_after_operand(RELATION)),
        };
        let next = self.peek();
        let is_over = self.is_stop(0) || next.starts_line || next.keyword == Some(Keyword::Annotations);
        let has_value = self.tokens[start..=self.at]
            .iter()
            .any(|token| token.raw.starts_with(|c: char| c.is_ascii_digit() || c == '"'));
        match result {
            Ok(()) if is_over || has_value => self.tree.statements[count].doubt = Doubt::Bare,
            Err(error) if has_value || error.code != "syntax" => return Err(error),
            _ => {
                self.at = start;
                return Err(self.expected_after_operand(RELATION));
            }
        }
        Ok(())
    }

    fn fact(&mut self, subject: NodeId, form: Form, first: Span) -> Parsed<()> {
        let negative = form == FACT && self.eat_operator(ObjectComplementOf);
        let operands = [self.primary()?, subject, self.value()?];
        self.state(if negative { NEGATIVE_FACT } else { form }, &operands, first);
        Ok(())
    }

    /// `C(a)`, `r(a, b)` or `¬r(a, b)`.
    fn application(&mut self, head: NodeId, first: Span) -> Parsed<()> {
        let open = self.take();
        let subject = self.name("an individual")?;
        let value = if self.eat(b',') { Some(self.value()?) } else { None };
        self.close(open, b')')?;
        match value {
            Some(value) => self.pair(head, subject, value, first),
            None => self.state(TYPE, &[head, subject], first),
        }
        Ok(())
    }

    fn pair(&mut self, property: NodeId, subject: NodeId, value: NodeId, first: Span) {
        if self.tree.node(property).shape == Shape::Operator(ObjectComplementOf) {
            self.state(NEGATIVE_FACT, &[self.tree.children(property)[0], subject, value], first);
        } else {
            self.state(FACT, &[property, subject, value], first);
        }
    }

    /// `A ⊑ B ⊑ C` is two axioms, and `A ≡ B ≡ C` is one.
    fn run(&mut self, subject: NodeId, form: Form, first: Span) -> Parsed<()> {
        let mut start = self.at;
        let mut sides = vec![subject, self.side()?];
        while self.peek().kind != Kind::Word && self.relation_at(0) == Some((Keyword::Infix(form), 1)) {
            self.refuse_two_axioms(start)?;
            self.at += 1;
            start = self.at;
            sides.push(self.side()?);
        }
        let size = if form.0 == SubClassOf { 2 } else { sides.len() };
        sides.windows(size).for_each(|operands| self.state(form, operands, first));
        Ok(())
    }

    /// What follows a subject and a relation. Each member of a list makes an axiom.
    pub(super) fn section(&mut self, subject: NodeId, keyword: Keyword, first: Span, in_frame: bool) -> Parsed<()> {
        match keyword {
            Keyword::Characteristic(form) => self.state(form, &[subject], first),
            Keyword::Infix(form @ Form(DisjointUnion | HasKey, _)) => {
                let mut operands = vec![subject];
                for member in self.list()? {
                    let is_tuple = self.tree.node(member).shape == Shape::Tuple;
                    operands.extend_from_slice(if is_tuple {
                        self.tree.children(member)
                    } else {
                        std::slice::from_ref(&member)
                    });
                }
                self.state(form, &operands, first);
            }
            _ => loop {
                self.entry(subject, keyword, first)?;
                let may_end = !in_frame && matches!(keyword, Keyword::Infix(_) | Keyword::Converse(_));
                if may_end && self.at_mark(b',') && self.starts_axiom(1) || !self.eat_comma() {
                    break;
                }
            },
        }
        Ok(())
    }

    fn entry(&mut self, subject: NodeId, keyword: Keyword, first: Span) -> Parsed<()> {
        match keyword {
            Keyword::Infix(form) | Keyword::Converse(form) => {
                let other = self.side()?;
                match *self.tree.children(subject) {
                    [a, b] if form == TYPE && self.tree.node(subject).shape == Shape::Tuple => {
                        self.pair(other, a, b, first)
                    }
                    _ if form == TYPE || keyword != Keyword::Infix(form) => self.state(form, &[other, subject], first),
                    _ => self.state(form, &[subject, other], first),
                }
                Ok(())
            }
            Keyword::Characteristics => {
                let Some(Keyword::Characteristic(form)) = self.peek().keyword else {
                    return Err(self.no_characteristic());
                };
                self.at += 1;
                self.state(form, &[subject], first);
                Ok(())
            }
            _ => self.fact(subject, if keyword == Keyword::Facts { FACT } else { ANNOTATION }, first),
        }
    }

    fn no_characteristic(&self) -> Box<Diagnostic> {
        let all: Vec<&str> = words::spellings(|keyword| matches!(keyword, Keyword::Characteristic(_))).collect();
        let help = match crate::common::nearest(self.peek().raw, &mut all.iter().copied()) {
            Some(word) => format!("did you mean {}?", excerpt(word)),
            None => format!("they are {}", all.join(", ")),
        };
        self.expected("a characteristic").help(help).into()
    }

    /// `Annotations: p "x", q "y"` after the statements from `count` on.
    fn axiom_annotations(&mut self, count: usize) -> Parsed<()> {
        self.at += 1;
        self.eat(b':');
        let mut pairs = Vec::new();
        while pairs.is_empty() || self.eat_comma() {
            pairs.extend([self.name("an annotation property")?, self.value()?]);
        }
        let annotations = self.tree.push_list(&pairs);
        self.tree.statements[count..].iter_mut().for_each(|statement| statement.annotations = annotations);
        Ok(())
    }
}
