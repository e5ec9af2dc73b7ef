//! What stands between double braces, and the values that attributes and fields are compared with.

use super::parser::Parser;
use super::scanner::{Read, Scanner, unescaped};
use super::tree::{Comparison, Constraint, Dialect, Field, Filter, Filtered, Operand, Pattern, Refsets};
use crate::common::cursor::{is_blank, is_double_quote, is_minus};
use elver_datatypes::values::Rational;
use elver_model::terminology::{ConceptId, UNPUBLISHED};
use elver_support::diagnostic::Diagnostic;

const COMMON: &str = "moduleId effectiveTime active";
const OF_DESCRIPTIONS: &str = "term language type typeId dialect dialectId id";
const OF_CONCEPTS: &str = "definitionStatus definitionStatusId";

/// Each token's spellings, and the concept that it stands for.
type Tokens = &'static [(&'static str, ConceptId)];

const TYPES: Tokens = &[
    ("syn synonym", ConceptId::SYNONYM),
    ("fsn fullySpecifiedName", ConceptId::FULLY_SPECIFIED_NAME),
    ("def definition", ConceptId::DEFINITION),
];
const STATUSES: Tokens = &[("primitive", ConceptId::PRIMITIVE), ("defined", ConceptId::DEFINED)];
const ACCEPTABILITIES: Tokens = &[
    ("prefer preferred 900000000000548007", ConceptId::PREFERRED),
    ("accept acceptable 900000000000549004", ConceptId::ACCEPTABLE),
];

fn is_among(words: &str, word: &str) -> bool {
    words.split(' ').any(|known| known.eq_ignore_ascii_case(word))
}

fn token(scanner: &mut Scanner, tokens: Tokens) -> Read<u64> {
    let Some((_, ConceptId(id))) = tokens.iter().find(|(spellings, _)| is_among(spellings, scanner.word())) else {
        let usual: Vec<&str> = tokens.iter().filter_map(|(spellings, _)| spellings.split(' ').next()).collect();
        return Err(scanner.expected(&usual.join(" or "), Some("several go in brackets, with spaces between them")));
    };
    scanner.name().map(|_| *id)
}

fn time(scanner: &mut Scanner) -> Read<u32> {
    let (before, is_quoted) = (*scanner, scanner.rest().starts_with(is_double_quote));
    let text = if is_quoted { scanner.quoted()? } else { "?" };
    let is_date =
        |date: &u32| text.len() == 8 && (1..=12).contains(&(date / 100 % 100)) && (1..=31).contains(&(date % 100));
    let date = if text.is_empty() { Some(UNPUBLISHED) } else { text.parse().ok().filter(is_date) };
    date.ok_or_else(|| {
        before.expected("a date", Some("write it as \"20250131\", or as \"\" for what is not published"))
    })
}

/// Takes `match:` or `wild:` where a quote follows, and says whether it is the second.
fn search_type(scanner: &mut Scanner) -> Option<bool> {
    let mut after = *scanner;
    let is_wild = after.keyword("wild");
    let is_typed = (is_wild || after.keyword("match")) && after.eat(":") && after.rest().starts_with(is_double_quote);
    is_typed.then(|| *scanner = after).map(|()| is_wild)
}

/// `filtered` is none for the value of an attribute.
fn pattern(scanner: &mut Scanner, filtered: Option<Filtered>) -> Read<Pattern> {
    let (is_wild, before) = (search_type(scanner), *scanner);
    let may_be_empty = filtered != Some(Filtered::Description);
    let text = scanner.rest().starts_with(is_double_quote).then(|| scanner.quoted()).transpose()?;
    let Some(text) = text.filter(|text| may_be_empty || text.contains(|c| !is_blank(c))) else {
        return Err(before.expected("a search term", Some("write it as \"heart att\", or as wild:\"*itis\"")));
    };
    let mut is_escaped = false;
    let mut is_star = |c: char| {
        c == '*' && !std::mem::replace(&mut is_escaped, false) || {
            is_escaped = c == '\\' && !is_escaped;
            false
        }
    };
    Ok(match is_wild {
        Some(true) => Pattern::Wild(text.split(&mut is_star).map(unescaped).collect()),
        _ if is_wild.is_none() && filtered.is_none() || text.trim().is_empty() => Pattern::Exact(unescaped(text)),
        _ => Pattern::Match(text.split(is_blank).filter(|word| !word.is_empty()).map(unescaped).collect()),
    })
}

fn number(scanner: &mut Scanner) -> Read<Rational> {
    let (start, text) = (scanner.place(), &scanner.rest()[1..]);
    let unsigned = text.strip_prefix(|c| c == '+' || is_minus(c)).unwrap_or(text);
    let after_digits = |text| str::trim_start_matches(text, |c: char| c.is_ascii_digit());
    let rest = after_digits(unsigned);
    let rest = rest.strip_prefix('.').map(after_digits).filter(|after| after.len() + 1 < rest.len()).unwrap_or(rest);
    if rest.len() == unsigned.len() {
        return Err(scanner.expected("a number", Some("write it as #5 or #-0.25")));
    }
    let number = Rational::parse(&scanner.take(1 + text.len() - rest.len())[1..].replace(is_minus, "-"));
    number.map_err(|_| {
        scanner.since(start).locate(Diagnostic::error("number-too-large", "this number has too many digits"))
    })
}

impl Parser<'_> {
    /// Takes `{{` and the letter after it, unless they open a history supplement.
    pub(super) fn open_filters(&mut self) -> Read<Option<Filtered>> {
        let mut after = self.scanner;
        if !after.eat("{{") || after.rest().starts_with('+') {
            return Ok(None);
        }
        // No space need follow the letter.
        let word = after.letters();
        let (letter, field) = word.split_at(word.len().min(1));
        let opens = |own| field.is_empty() || is_among(COMMON, field) || is_among(own, field);
        let filtered = match letter {
            _ if is_among(COMMON, word) || is_among(OF_DESCRIPTIONS, word) => None,
            "d" | "D" if opens(OF_DESCRIPTIONS) => Some(Filtered::Description),
            "c" | "C" if opens(OF_CONCEPTS) => Some(Filtered::Concept),
            "m" | "M" if opens("") || letter == "M" || field.starts_with('m') => Some(Filtered::Member),
            _ => {
                let help =
                    "a filter on concepts opens with `{{ C`, one on members with `{{ M`, and history with `{{ +`";
                return Err(after.expected("a filter", Some(help)));
            }
        };
        after.take(filtered.map_or(0, |_| 1));
        self.scanner = after;
        Ok(filtered.or(Some(Filtered::Description)))
    }

    /// Up to and with the closing braces.
    pub(super) fn filters(&mut self, filtered: Filtered) -> Read<Vec<Filter>> {
        let mut filters = vec![self.filter(filtered)?];
        while self.scanner.eat(",") {
            filters.push(self.filter(filtered)?);
        }
        self.scanner.expect("}}", "`,` or `}}`").map(|()| filters)
    }

    fn filter(&mut self, filtered: Filtered) -> Read<Filter> {
        let (start, word) = (self.scanner.place(), self.scanner.letters());
        let own = [OF_DESCRIPTIONS, OF_CONCEPTS, word][filtered as usize];
        if word.is_empty() || !is_among(own, word) && !is_among(COMMON, word) {
            let help = format!("the fields here are {}", [own, COMMON].join(" ").trim().replace(' ', ", "));
            return Err(self.scanner.expected("a field's name", Some(&help)));
        }
        self.scanner.take(word.len());
        if filtered == Filtered::Member && !is_among(COMMON, word) {
            let (comparison, operand) = self.compared(true)?;
            let (field, at) = (Field::Column(word.to_owned()), self.scanner.since(start));
            return Ok(Filter { field, comparison, operand, at });
        }
        let (word, before) = (word.to_ascii_lowercase(), self.scanner);
        let comparison = self.scanner.comparison().filter(|it| !it.is_order() || word == "effectivetime");
        let comparison =
            comparison.ok_or_else(|| before.expected("`=` or `!=`", Some("write `{{ term = \"heart\" }}`")))?;
        let (field, operand) = match &*word {
            "term" => (Field::Term, Operand::Patterns(self.choice(|it| pattern(&mut it.scanner, Some(filtered)))?)),
            "language" => (Field::Language, Operand::Languages(self.choice(Self::language)?)),
            "type" => (Field::Type, Operand::Ids(self.choice(|it| token(&mut it.scanner, TYPES))?)),
            "typeid" => (Field::Type, Operand::Concepts(self.concepts()?)),
            "dialect" | "dialectid" => (Field::Dialect, Operand::Dialects(self.dialects(word == "dialect")?)),
            "id" => (Field::Id, Operand::Ids(self.choice(Self::description_id)?)),
            "definitionstatus" => {
                (Field::DefinitionStatus, Operand::Ids(self.choice(|it| token(&mut it.scanner, STATUSES))?))
            }
            "definitionstatusid" => (Field::DefinitionStatus, Operand::Concepts(self.concepts()?)),
            "moduleid" => (Field::Module, Operand::Concepts(self.concepts()?)),
            "effectivetime" => (Field::EffectiveTime, Operand::Times(self.choice(|it| time(&mut it.scanner))?)),
            _ => {
                let flag = ["0", "1", "false", "true"].iter().position(|word| self.scanner.keyword(word));
                let flag =
                    flag.ok_or_else(|| self.scanner.expected("1 or 0", Some("`true` and `false` do as well")))?;
                (Field::Active, Operand::Flag(flag % 2 == 1))
            }
        };
        Ok(Filter { field, comparison, operand, at: self.scanner.since(start) })
    }

    /// One item, or some in brackets.
    fn choice<T>(&mut self, item: impl Fn(&mut Self) -> Read<T>) -> Read<Vec<T>> {
        let (is_set, mut items) = (self.scanner.eat("("), Vec::new());
        while items.is_empty() || is_set && !self.scanner.eat(")") {
            items.push(item(self)?);
        }
        Ok(items)
    }

    fn language(&mut self) -> Read<String> {
        match self.scanner.word().len() {
            2 => Ok(self.scanner.take(2).to_ascii_lowercase()),
            _ => {
                Err(self.scanner.expected("a language code of two letters", Some("for en-GB, write `dialect = en-gb`")))
            }
        }
    }

    fn description_id(&mut self) -> Read<u64> {
        let digits = self.scanner.digits();
        let id = digits.parse().map_err(|_| self.scanner.expected("a description's identifier", None))?;
        self.scanner.take(digits.len());
        Ok(id)
    }

    /// Whether concepts in brackets are next, with no operator between them.
    fn is_at_concept_set(&self) -> bool {
        let mut probe = self.scanner;
        let is_operator = |word: &str| word.to_ascii_lowercase().ends_with("of") || is_among("top bottom", word);
        probe.eat("(") && !is_operator(probe.word()) && probe.name().is_ok() && probe.starts_constraint()
    }

    fn concept(&mut self) -> Read<Constraint> {
        self.scanner.name().map(|(name, at)| Constraint::Concept(name, at))
    }

    fn concepts(&mut self) -> Read<Constraint> {
        if self.is_at_concept_set() { self.choice(Self::concept).map(Constraint::Or) } else { self.sub_constraint() }
    }

    fn acceptabilities(&mut self) -> Read<Vec<u64>> {
        let are_given = self.scanner.rest().starts_with('(');
        if are_given { self.choice(|it| token(&mut it.scanner, ACCEPTABILITIES)) } else { Ok(Vec::new()) }
    }

    fn dialects(&mut self, by_alias: bool) -> Read<Vec<Dialect>> {
        let one = |parser: &mut Self| {
            let (start, alias) = (parser.scanner.place(), parser.scanner.word());
            let refsets = match by_alias {
                false => Refsets::Of(parser.concept()?),
                true if alias.is_empty() => return Err(parser.scanner.expected("a dialect, such as en-gb", None)),
                true => Refsets::Alias(parser.scanner.take(alias.len()).to_owned(), parser.scanner.since(start)),
            };
            Ok(Dialect { refsets, acceptabilities: parser.acceptabilities()? })
        };
        let mut dialects = match by_alias || self.is_at_concept_set() {
            true => self.choice(one)?,
            false => vec![Dialect { refsets: Refsets::Of(self.sub_constraint()?), acceptabilities: Vec::new() }],
        };
        let common = self.acceptabilities()?;
        dialects
            .iter_mut()
            .filter(|it| it.acceptabilities.is_empty())
            .for_each(|it| it.acceptabilities.clone_from(&common));
        Ok(dialects)
    }

    /// A comparison, and what an attribute or a reference set's column is compared with.
    pub(super) fn compared(&mut self, is_column: bool) -> Read<(Comparison, Operand)> {
        let Some(comparison) = self.scanner.comparison() else {
            return Err(self.scanner.expected("`=`, `!=` or another comparison", self.scanner.way_out()));
        };
        let mut probe = self.scanner;
        let is_set = probe.eat("(");
        // A quoted code may be an alternate identifier or a search term. Only the first can have a term after it.
        let is_identifier = probe.is_at_quoted_identifier() && {
            let mut after = probe;
            !is_column || after.quoted().is_ok() && after.rest().starts_with('|')
        };
        let is_text = search_type(&mut probe).is_some() || probe.rest().starts_with(is_double_quote) && !is_identifier;
        let is_flag = !is_set && is_among("true false", probe.word()) && !(probe.knows)(probe.word());
        let operand = if self.scanner.rest().starts_with('#') {
            Operand::Number(number(&mut self.scanner)?)
        } else if comparison.is_order() && is_column && is_text {
            Operand::Times(self.choice(|it| time(&mut it.scanner))?)
        } else if comparison.is_order() {
            let help = "write a number as #5, and a hierarchy after `=`, as in `r = << A`";
            return Err(self.scanner.expected("a number after `#`", Some(help)));
        } else if is_text {
            Operand::Patterns(self.choice(|it| pattern(&mut it.scanner, is_column.then_some(Filtered::Member)))?)
        } else if is_flag {
            Operand::Flag(self.scanner.take(probe.word().len()).eq_ignore_ascii_case("true"))
        } else {
            Operand::Concepts(self.sub_constraint()?)
        };
        Ok((comparison, operand))
    }
}
