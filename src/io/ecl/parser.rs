//! Constraints, by recursive descent.

use super::scanner::{Read, Scanner, undefined};
use super::tree::{At, Constraint, Filtered, History, MemberOf, Operator, Refinement};
use elver_support::diagnostic::Diagnostic;

const MAX_LENGTH: usize = 1 << 20;
const MAX_DEPTH: usize = 100;

const fn walk(upwards: bool, is_direct: bool, with_self: bool) -> Operator {
    Operator::Walk { upwards, is_direct, with_self }
}

/// No sign comes before one that it begins.
const OPERATORS: [(&str, &str, Operator); 10] = [
    ("<<!", "childOrSelfOf", walk(false, true, true)),
    ("<<", "descendantOrSelfOf", walk(false, false, true)),
    ("<!", "childOf", walk(false, true, false)),
    ("<", "descendantOf", walk(false, false, false)),
    (">>!", "parentOrSelfOf", walk(true, true, true)),
    (">>", "ancestorOrSelfOf", walk(true, false, true)),
    (">!", "parentOf", walk(true, true, false)),
    (">", "ancestorOf", walk(true, false, false)),
    ("!!>", "top", Operator::Top),
    ("!!<", "bottom", Operator::Bottom),
];

#[derive(Clone, Copy, PartialEq)]
pub enum Joint {
    And,
    Or,
    Minus,
}

pub struct Parser<'a> {
    pub scanner: Scanner<'a>,
    depth: usize,
}

/// `knows` says whether the ontology has a name that is written so.
pub fn parse(text: &str, knows: &dyn Fn(&str) -> bool) -> Read<Constraint> {
    if text.len() > MAX_LENGTH {
        return Err(Diagnostic::error("too-large", "the constraint is longer than the limit of 1 MiB").into());
    }
    let mut parser = Parser { scanner: Scanner::new(text, knows), depth: 0 };
    let constraint = parser.constraint()?;
    if parser.scanner.rest().is_empty() { Ok(constraint) } else { Err(parser.unfinished("the end of the constraint")) }
}

/// Whether the text is a constraint, with something in it that no class expression has.
pub fn is_constraint(text: &str) -> bool {
    fn is_telling(constraint: &Constraint) -> bool {
        match constraint {
            Constraint::Concept(..) => false,
            Constraint::And(parts) | Constraint::Or(parts) => parts.iter().any(is_telling),
            Constraint::Refined(focus, refinement) => is_telling(focus) || tells(refinement),
            _ => true,
        }
    }
    fn tells(refinement: &Refinement) -> bool {
        match refinement {
            Refinement::All(parts) => parts.iter().any(tells),
            Refinement::Any(_) => true,
            Refinement::Group(_, inner, _) => tells(inner),
            Refinement::Attribute(attribute) => {
                matches!(&attribute.value, super::tree::Operand::Concepts(value) if is_telling(value))
                    || is_telling(&attribute.name)
            }
        }
    }
    parse(text, &|name| name.contains('.')).is_ok_and(|constraint| is_telling(&constraint))
}

impl Parser<'_> {
    /// Runs a step one level further in.
    pub fn nested<T>(&mut self, step: impl FnOnce(&mut Self) -> Read<T>) -> Read<T> {
        self.depth += 1;
        if self.depth > MAX_DEPTH {
            let (place, message) = (self.scanner.place(), format!("this is nested more than {MAX_DEPTH} deep"));
            return Err(At(place.to(place)).locate(Diagnostic::error("too-deep", message).help("use fewer brackets")));
        }
        let result = step(self);
        self.depth -= 1;
        result
    }

    pub fn joint(&mut self) -> Option<(Joint, At)> {
        let (scanner, words) = (&mut self.scanner, [("and", Joint::And), ("or", Joint::Or), ("minus", Joint::Minus)]);
        let start = scanner.place();
        let joint = if scanner.eat(",") { Joint::And } else { words.iter().find(|it| scanner.keyword(it.0))?.1 };
        Some((joint, scanner.since(start)))
    }

    /// The error for what follows a whole constraint.
    #[cold]
    pub fn unfinished(&self, what: &str) -> elver_support::diagnostic::Error {
        let scanner = &self.scanner;
        let is_joint = (Parser { scanner: *scanner, depth: 0 }).joint().is_some();
        let help = scanner.way_out().or(if is_joint || scanner.rest().starts_with([':', '.']) {
            Some("put what comes before it in brackets: only a run of AND, or a run of OR, needs none")
        } else {
            scanner.rest().starts_with(char::is_alphabetic).then_some("a label of several words goes in single quotes")
        });
        scanner.expected(what, help)
    }

    pub fn constraint(&mut self) -> Read<Constraint> {
        let first = self.sub_constraint()?;
        if self.scanner.eat(":") {
            return Ok(Constraint::Refined(first.into(), self.refinement(false)?));
        }
        let mut parts = Vec::new();
        while self.scanner.eat(".") {
            parts.push(self.sub_constraint()?);
        }
        if !parts.is_empty() {
            return Ok(Constraint::Dotted(first.into(), parts));
        }
        let Some((joint, at)) = self.joint() else { return Ok(first) };
        if joint == Joint::Minus {
            return Ok(Constraint::Minus([first, self.sub_constraint()?].into(), at));
        }
        parts.push(first);
        loop {
            parts.push(self.sub_constraint()?);
            let before = self.scanner;
            if self.joint().is_none_or(|next| next.0 != joint) {
                self.scanner = before;
                return Ok(if joint == Joint::And { Constraint::And(parts) } else { Constraint::Or(parts) });
            }
        }
    }

    pub fn sub_constraint(&mut self) -> Read<Constraint> {
        self.nested(|parser| {
            let (start, scanner) = (parser.scanner.place(), &mut parser.scanner);
            let operator = OPERATORS.iter().find(|(sign, word, _)| scanner.eat(sign) || scanner.prefix(word));
            let at = scanner.since(start);
            let mut constraint = parser.members_or_focus()?;
            if let Some(&(.., operator)) = operator {
                constraint = Constraint::Operator(operator, constraint.into(), at);
            }
            parser.supplemented(constraint)
        })
    }

    fn members_or_focus(&mut self) -> Read<Constraint> {
        let start = self.scanner.place();
        if !self.scanner.eat("^") && !self.scanner.prefix("memberOf") {
            return self.focus();
        }
        let fields = self.scanner.eat("[").then(|| self.fields()).transpose()?;
        let at = self.scanner.since(start);
        let (refsets, mut filters) = (self.focus()?, Vec::new());
        loop {
            let before = self.scanner;
            if self.open_filters()? != Some(Filtered::Member) {
                self.scanner = before;
                return Ok(Constraint::MemberOf(MemberOf { refsets, fields, filters, at }.into()));
            }
            filters.extend(self.filters(Filtered::Member)?);
        }
    }

    fn fields(&mut self) -> Read<Vec<String>> {
        let (scanner, mut fields) = (&mut self.scanner, Vec::new());
        let mut more = !scanner.eat("*") && !scanner.keyword("any");
        while more {
            match scanner.letters().len() {
                0 => return Err(scanner.expected("a field's name", Some("write `^ [targetComponentId] SET`"))),
                length => fields.push(scanner.take(length).to_owned()),
            }
            more = scanner.eat(",");
        }
        scanner.expect("]", "`,` or `]`").map(|()| fields)
    }

    fn focus(&mut self) -> Read<Constraint> {
        let (mut probe, scanner) = (self.scanner, &mut self.scanner);
        if scanner.eat("(") {
            return self.bracketed();
        }
        if scanner.eat("*")
            || !(probe.word().eq_ignore_ascii_case("any") && (probe.knows)(probe.word())) && scanner.keyword("any")
        {
            return Ok(Constraint::Any);
        }
        if probe.keyword("not") && probe.starts_constraint() {
            return Err(scanner.expected("a concept", scanner.way_out()));
        }
        scanner.name().map(|(name, at)| Constraint::Concept(name, at))
    }

    /// After the opening bracket.
    fn bracketed(&mut self) -> Read<Constraint> {
        let inner = self.constraint()?;
        if self.scanner.eat(")") { Ok(inner) } else { Err(self.unfinished("`)`")) }
    }

    /// With the filters and the history supplement that follow.
    fn supplemented(&mut self, mut constraint: Constraint) -> Read<Constraint> {
        let mut blocks = Vec::new();
        loop {
            let start = self.scanner.place();
            match self.open_filters()? {
                None => break,
                Some(Filtered::Member) => {
                    let help = "put it right after `^` and its reference set, before any other filter";
                    return Err(undefined(self.scanner.since(start), "a member filter without `^`", help));
                }
                Some(filtered) => blocks.push((filtered, self.filters(filtered)?)),
            }
        }
        if !blocks.is_empty() {
            constraint = Constraint::Filtered(constraint.into(), blocks);
        }
        if !(self.scanner.eat("{{") && self.scanner.eat("+")) {
            return Ok(constraint);
        }
        let scanner = &mut self.scanner;
        let word = scanner.word();
        let mut history = match &*word.to_ascii_lowercase().replace('_', "-").replace('-', " ") {
            "history min" => History::Minimum,
            "history mod" => History::Moderate,
            "history max" | "history" => History::Maximum,
            _ => return Err(scanner.expected("`HISTORY`", Some("write HISTORY-MIN, HISTORY-MOD or HISTORY-MAX"))),
        };
        if !scanner.take(word.len()).contains(['-', '_']) && scanner.eat("(") {
            history = History::Of(self.bracketed()?.into());
        }
        self.scanner.expect("}}", "`}}`")?;
        Ok(Constraint::History(constraint.into(), history))
    }
}
