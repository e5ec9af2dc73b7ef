//! The parser's state, its steps over tokens, and its errors.

use super::kinds::Kinds;
use super::lookup::known_kinds;
use super::token::{Kind, Token};
use super::tree::{NodeId, Shape, Tree};
use super::words::{self, BuiltIn, Keyword};
use crate::common::cursor::{excerpt, located};
use crate::common::names::plain_label;
use crate::common::{Names, Parsed, WrittenName, checks, nearest};
use elver_model::{Construct, MAX_NESTING, Ontology, Span};
use elver_support::diagnostic::Diagnostic;

/// Fewer digits than this are a number, never a name.
pub const IDENTIFIER_DIGITS: usize = 6;

/// Where the tokens come from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Dialect {
    Document,
    /// A resolver will look the names up.
    Question,
    /// A document in Manchester syntax, which is read as OWL API reads it: any word may be a name, and a property's
    /// frame says what its filler is.
    Frames,
}

/// Parses one logical line, or a part of a frame.
pub struct Parser<'a> {
    /// The last is `End`.
    pub tokens: &'a [Token<'a>],
    pub at: usize,
    pub tree: &'a mut Tree,
    pub names: &'a mut Names,
    pub ontology: &'a mut Ontology,
    pub dialect: Dialect,
    pub depth: usize,
    /// What stands before the restriction that is open, whose names are a comparison's variables.
    pub properties: Option<NodeId>,
}

impl<'a> Parser<'a> {
    pub fn new(
        tokens: &'a [Token<'a>],
        tree: &'a mut Tree,
        names: &'a mut Names,
        ontology: &'a mut Ontology,
        dialect: Dialect,
    ) -> Self {
        Self { tokens, at: 0, tree, names, ontology, dialect, depth: 0, properties: None }
    }

    pub fn in_frames(&self) -> bool {
        self.dialect == Dialect::Frames
    }

    /// What a document's name at this distance is already known as.
    pub fn kinds_at(&mut self, distance: usize) -> Kinds {
        let iri = self.ahead(distance).written().and_then(|name| self.names.expand(name));
        iri.map_or(Kinds::NONE, |iri| known_kinds(&self.ontology.terms, iri))
    }

    pub fn ahead(&self, distance: usize) -> &'a Token<'a> {
        &self.tokens[(self.at + distance).min(self.tokens.len() - 1)]
    }

    pub fn peek(&self) -> &'a Token<'a> {
        self.ahead(0)
    }

    pub fn take(&mut self) -> &'a Token<'a> {
        let token = self.peek();
        self.at += usize::from(token.kind != Kind::End);
        token
    }

    pub fn at_mark(&self, mark: u8) -> bool {
        self.peek().kind == Kind::Mark(mark)
    }

    pub fn eat(&mut self, mark: u8) -> bool {
        let found = self.at_mark(mark);
        if found {
            self.at += 1;
        }
        found
    }

    /// Whether an axiom ends before the token at this distance.
    pub fn is_stop(&self, distance: usize) -> bool {
        matches!(self.ahead(distance).kind, Kind::End | Kind::Mark(b'.' | b';' | b',' | b'}'))
    }

    /// Takes a comma, unless it is the last thing on its line.
    pub fn eat_comma(&mut self) -> bool {
        !matches!(self.ahead(1).kind, Kind::End | Kind::Mark(b'}')) && self.eat(b',')
    }

    pub fn eat_operator(&mut self, operator: Construct) -> bool {
        let found = self.peek().keyword == Some(Keyword::Operator(operator));
        if found {
            self.at += 1;
        }
        found
    }

    /// Whether a token can begin an expression, and cannot go on with one.
    pub fn starts_operand(&self, distance: usize) -> bool {
        self.ahead(distance).starts_operand()
    }

    /// From the start of `first` to the end of the last token taken.
    pub fn since(&self, first: Span) -> Span {
        let last = self.tokens[self.at.saturating_sub(1)].span;
        Span { end_line: last.end_line, end_column: last.end_column, ..first }
    }

    pub fn operator(&mut self, family: Construct, children: &[NodeId], first: Span) -> NodeId {
        self.tree.push(Shape::Operator(family), children, self.since(first))
    }

    /// The operands joined, or the only one.
    pub fn joined(&mut self, family: Construct, operands: &[NodeId], first: Span) -> NodeId {
        if let [only] = operands { *only } else { self.operator(family, operands, first) }
    }

    /// Goes one level deeper; the caller comes back up.
    pub fn descend(&mut self) -> Parsed<()> {
        self.depth += 1;
        if self.depth > MAX_NESTING {
            Err(located(self.ontology, self.peek().span, checks::too_deep()))
        } else {
            Ok(())
        }
    }

    /// Whether a number may also be a name.
    pub fn is_identifier(&self, number: &Token) -> bool {
        self.in_frames()
            || number.raw.len() >= IDENTIFIER_DIGITS && number.raw.bytes().all(|byte| byte.is_ascii_digit())
    }

    /// Takes a name, whatever keyword it looks like.
    pub fn name(&mut self, what: &str) -> Parsed<NodeId> {
        let token = self.peek();
        let is_number = token.kind == Kind::Number;
        let is_quoted = token.kind == Kind::Label && self.dialect == Dialect::Document;
        let plain = is_quoted.then(|| plain_label(&token.text));
        let is_name = match token.kind {
            Kind::Number => self.is_identifier(token),
            Kind::Label => !token.text.is_empty(),
            // A prefix alone is a name, and any other word that ends in a colon is a misspelt keyword.
            Kind::Word if token.raw.ends_with(':') => self.names.expand(WrittenName::Plain(token.raw)).is_some(),
            _ => !token.keyword.is_some_and(Keyword::is_reserved),
        };
        let written = token.written().filter(|_| is_name).ok_or_else(|| self.expected(what))?;
        let written = plain.as_deref().map_or(written, WrittenName::Label);
        let name = match written {
            WrittenName::Plain(text) if text.starts_with("_:") => written,
            WrittenName::Plain(_) if self.dialect == Dialect::Question => self.names.for_resolver(written),
            WrittenName::Label(_) if !self.in_frames() => written,
            _ => match self.names.expand(written) {
                Some(iri) => WrittenName::Iri(iri),
                None => {
                    let mut error = self.names.unknown_prefix(&token.text);
                    if self.in_frames() {
                        error.help = token.text.split(':').next().map(|prefix| format!("add `Prefix: {prefix}: <…>`"));
                    } else if self.at == 0 && self.ahead(1).kind == Kind::End {
                        error.help = Some("to put an individual in a class, write spaces: a : C".to_owned());
                    }
                    return Err(located(self.ontology, token.span, *error));
                }
            },
        };
        if token.kind == Kind::Word
            && matches!(token.raw.as_bytes(), [b'$', ..] | [.., b'$'])
            && self.dialect == Dialect::Document
        {
            let message = format!("the `$` of {} has no partner, so it is part of the name", excerpt(token.raw));
            let help = "put a `$` at each end of a formula, or the name in 'single quotes'";
            self.tree
                .remarks
                .push((self.tree.statements.len(), Diagnostic::warning("ambiguous-notation", message).help(help)));
        }
        let count = self.tree.names.len();
        let bare = if self.dialect == Dialect::Frames { Kinds::CLASS.or(Kinds::DATATYPE) } else { Kinds::ANY };
        let built_in =
            BuiltIn::called(token.raw).filter(|built_in| token.kind == Kind::Word && built_in.kind.has(bare));
        let id = self.tree.intern(name, built_in);
        if is_quoted && id.0 as usize == count {
            let own = self.tree.intern(WrittenName::Iri(self.names.expand(written).unwrap_or_default()), None);
            self.tree.quoted.push((id, own));
        }
        let shape = if is_number { Shape::Digits(id, self.tree.push_text(token.raw)) } else { Shape::Name(id) };
        self.at += 1;
        Ok(self.tree.push(shape, &[], token.span))
    }

    /// Takes the bracket that closes `open`.
    pub fn close(&mut self, open: &Token, mark: u8) -> Parsed<()> {
        if self.eat(mark) {
            return Ok(());
        }
        let next = self.peek();
        if next.kind == Kind::End || next.starts_line || next.keyword.is_some_and(Keyword::is_relation) {
            let message = format!("this `{}` is never closed: expected `{}`", open.raw, char::from(mark));
            return Err(self.error(open.span, &message, None));
        }
        Err(self.expected_after_operand(&format!("`{}`", char::from(mark))))
    }

    #[cold]
    pub fn error(&self, span: Span, message: &str, help: Option<&str>) -> Box<Diagnostic> {
        located(
            self.ontology,
            span,
            Diagnostic { help: help.map(str::to_owned), ..Diagnostic::error("syntax", message) },
        )
    }

    #[cold]
    pub fn expected(&self, what: &str) -> Box<Diagnostic> {
        let (token, last) = (self.peek(), self.at.checked_sub(1).map(|last| &self.tokens[last]));
        let after = last.filter(|_| !token.starts_line || token.kind == Kind::End);
        let after = after.map_or(String::new(), |last| format!(" after {}", excerpt(last.raw)));
        let (found, span) = match token.kind {
            Kind::End if !self.in_frames() => ("the line ends".to_owned(), last.map_or(token.span, |last| last.span)),
            Kind::End if token.raw.is_empty() => ("found the end of the text".to_owned(), token.span),
            _ => (format!("found {}", excerpt(token.raw)), token.span),
        };
        let help = match (token.kind, token.keyword) {
            (Kind::End, _) if token.starts_line => Some("to go on with an axiom on the next line, indent that line"),
            (_, Some(Keyword::Operator(_))) if token.starts_line => {
                Some("to go on with the line before, indent this one")
            }
            (Kind::Mark(b'/' | b'-'), _) if self.ahead(1).kind == token.kind => Some("a comment starts with `#`"),
            (Kind::Number, _) if self.at == 0 => {
                Some("lines are not numbered, and a comment needs a space after its `#`")
            }
            (Kind::Comparison(_), _) => Some("a range goes in square brackets: age some [< 6]"),
            _ => None,
        };
        self.error(span, &format!("expected {what}{after}, but {found}"), help)
    }

    /// For a token that follows a whole operand and does not belong there.
    #[cold]
    pub fn expected_after_operand(&self, what: &str) -> Box<Diagnostic> {
        let (token, mut error) = (self.peek(), self.expected(what));
        let mut keywords = words::spellings(|keyword| keyword.is_relation() || matches!(keyword, Keyword::Operator(_)));
        let help = match (token.kind, token.keyword) {
            (Kind::Mark(b')' | b']' | b'}'), _) => format!("this `{}` has no partner", token.raw),
            (Kind::Mark(b'>'), _) => {
                "a rule has variables, as in: Cat(?x) -> Animal(?x); an inclusion is written ⊑".to_owned()
            }
            (Kind::Mark(b'&'), _) => "an inverse is written r⁻ or r^-, and a conjunction `and` or ⊓".to_owned(),
            (Kind::Mark(b'.'), _) => "write ∃r.C, or r some C".to_owned(),
            (_, Some(keyword)) if keyword.is_relation() => "each axiom takes a line of its own".to_owned(),
            (Kind::Word, None) if token.raw.len() > 2 => match nearest(token.raw, &mut keywords) {
                Some(keyword) => format!("did you mean `{keyword}`?"),
                None => TWO_NAMES.to_owned(),
            },
            _ if self.starts_operand(0) => TWO_NAMES.to_owned(),
            _ => return error,
        };
        error.help = Some(help);
        error
    }
}

const TWO_NAMES: &str =
    "join classes with `and`, a property and a class with `some`; a name with spaces goes in 'single quotes'";
