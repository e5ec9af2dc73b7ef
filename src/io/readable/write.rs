//! Writes expressions in either style, with no more brackets than Protégé or a textbook would have.

use super::kinds::Kinds;
use super::literal::datatype_of_number;
use super::range::datatype_of;
use super::words::{self, BuiltIn, COMPARISONS, KEYWORDS, Keyword};
use crate::common::write_quoted;
use crate::functional;
use elver_datatypes::units::with_unit;
use elver_model::Construct::{self, *};
use elver_model::vocabulary::XSD;
use elver_model::{Ontology, Term, Terms};
use elver_support::hash::Map;

/// Gives some entities a text other than their own name.
pub type Renaming<'a> = &'a dyn Fn(Term) -> Option<String>;

/// How tightly an expression binds, loosest first.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Level {
    Union,
    Intersection,
    Restriction,
    Primary,
}

type WriteLeaf<'a> = &'a dyn Fn(Term, &mut String);

pub struct Printer<'a> {
    pub(super) ontology: &'a Ontology,
    /// The style of a textbook, in place of Protégé's keywords.
    pub(super) is_symbols: bool,
    pub(super) terms: &'a Terms,
    /// Those of the document, where one is being written.
    pub(super) prefixes: Option<Vec<(&'a str, &'a str)>>,
    /// In a document of frames, what writes names and literals. Other tools read that, so it leaves nothing implied.
    pub(super) leaves: Option<WriteLeaf<'a>>,
    /// Where a document is being written: the units that it gives, by `Iri`.
    pub(super) units: Option<Map<Term, &'a str>>,
    /// The data properties whose values are being written.
    pub(super) properties: Vec<Term>,
    pub names: Option<Renaming<'a>>,
    pub out: String,
}

/// Whether a number, written bare, has this text and this datatype.
fn is_bare_number(text: &str, datatype: &str) -> bool {
    let unsigned = text.strip_prefix('-').unwrap_or(text);
    let (whole, part) = unsigned.split_once(['.', '/']).unwrap_or((unsigned, "0"));
    [whole, part].iter().all(|digits| !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit()))
        && is_built_in(datatype, datatype_of_number(text))
}

fn is_built_in(iri: &str, local: &str) -> bool {
    BuiltIn::called(local).is_some_and(|built_in| iri.strip_prefix(built_in.namespace) == Some(local))
}

impl<'a> Printer<'a> {
    pub fn new(ontology: &'a Ontology, is_symbols: bool) -> Self {
        Self {
            ontology,
            is_symbols,
            terms: &ontology.terms,
            prefixes: None,
            leaves: None,
            units: None,
            properties: Vec::new(),
            names: None,
            out: String::new(),
        }
    }

    #[cfg(feature = "formats")]
    pub fn for_frames(ontology: &'a Ontology, leaves: WriteLeaf<'a>) -> Self {
        Self { leaves: Some(leaves), ..Self::new(ontology, false) }
    }

    pub(super) fn unit_of(&self, property: Term) -> Option<&'a str> {
        match &self.units {
            Some(units) => units.get(&self.terms.iri_of(property)).copied(),
            None => self.leaves.is_none().then(|| self.ontology.unit_of(property))?,
        }
    }

    /// Writes something about the values of these properties, of which only data properties count.
    pub fn about(&mut self, properties: &[Term], write: impl FnOnce(&mut Self)) {
        let data = properties.iter().copied().filter(|&property| self.terms.construct(property) == DataProperty);
        let data = data.collect();
        let outer = std::mem::replace(&mut self.properties, data);
        write(self);
        self.properties = outer;
    }

    /// The keyword's word, or in the textbook's style its symbol if it has one.
    pub(super) fn spell(&self, keyword: Keyword) -> &'static str {
        let (word, others) = words::first_word(KEYWORDS.iter().find(|row| row.1 == keyword).map_or("", |row| row.0));
        Some(words::first_word(others).0).filter(|symbol| self.is_symbols && !symbol.is_ascii()).unwrap_or(word)
    }

    pub(super) fn separated(&mut self, terms: &[Term], separator: &str, level: Level) {
        for (index, &term) in terms.iter().enumerate() {
            self.out.push_str(if index > 0 { separator } else { "" });
            self.at_level(term, level);
        }
    }

    fn level(&self, term: Term) -> Level {
        match words::family(self.terms.construct(term)).0 {
            _ if self.cases(term).is_some() => Level::Primary,
            ObjectUnionOf => Level::Union,
            ObjectIntersectionOf => Level::Intersection,
            _ if self.is_symbols => Level::Primary,
            family
                if family == ObjectComplementOf
                    || (ObjectSomeValuesFrom..=ObjectExactCardinality).contains(&family) =>
            {
                Level::Restriction
            }
            _ => Level::Primary,
        }
    }

    /// In brackets, if it binds more loosely than its place demands.
    pub fn at_level(&mut self, term: Term, least: Level) {
        let is_loose = self.level(term) < least;
        self.out.push_str(if is_loose { "(" } else { "" });
        self.term(term);
        self.out.push_str(if is_loose { ")" } else { "" });
    }

    pub fn term(&mut self, term: Term) {
        let (construct, operands) = (self.terms.construct(term), self.terms.operands(term));
        let (family, _) = words::family(construct);
        let word = if family.is_leaf() { "" } else { self.spell(Keyword::Operator(family)) };
        if let Some(write) = self.leaves.filter(|_| family.is_leaf()) {
            return write(term, &mut self.out);
        }
        if let Some(cases) = self.cases(term) {
            return self.comparisons(&cases);
        }
        match family {
            Literal => self.literal(term),
            _ if family == Iri || family.is_entity() => self.name(term),
            ObjectIntersectionOf | ObjectUnionOf | ObjectPropertyChain => {
                let level = if self.leaves.is_some() { Level::Primary } else { Level::Restriction };
                self.separated(operands, &[" ", word, " "].concat(), level);
            }
            ObjectComplementOf => {
                self.out.extend([word, if self.is_symbols { "" } else { " " }]);
                self.at_level(operands[0], Level::Primary);
            }
            ObjectInverseOf if self.is_symbols => {
                self.term(operands[0]);
                self.out.push_str(word);
            }
            ObjectInverseOf => self.enclosed("inverse (", operands, ")"),
            ObjectOneOf => self.enclosed("{", operands, "}"),
            ObjectKeys | DataKeys => self.separated(operands, ", ", Level::Primary),
            _ if (ObjectSomeValuesFrom..=ObjectExactCardinality).contains(&family) => {
                self.restriction(family, operands)
            }
            DatatypeRestriction => self.datatype_restriction(operands),
            Facet => self.facet(operands),
            RuleVariable => self.rule_variable(operands[0]),
            _ => functional::write_term(self.terms, term, &mut self.out),
        }
    }

    fn enclosed(&mut self, open: &str, terms: &[Term], close: &str) {
        self.out.push_str(open);
        self.separated(terms, ", ", Level::Union);
        self.out.push_str(close);
    }

    fn restriction(&mut self, family: Construct, operands: &[Term]) {
        let (count, rest) = operands.split_at(usize::from(self.terms.construct(operands[0]) == Number));
        let (properties, filler) = rest.split_at((rest.len() - 1).max(1));
        let count = count.first().map(|&count| self.terms.text(count));
        let is_symbols = self.is_symbols && family != ObjectHasValue;
        if is_symbols {
            let symbol = match family {
                ObjectMinCardinality => "≥",
                ObjectMaxCardinality => "≤",
                ObjectExactCardinality => "=",
                ObjectAllValuesFrom => "∀",
                _ => "∃",
            };
            self.out.extend([symbol, count.unwrap_or(""), count.map_or("", |_| " ")]);
        }
        match properties {
            [property] => self.term(*property),
            _ => self.enclosed("(", properties, ")"),
        }
        if is_symbols {
            self.out.push_str(if family == ObjectHasSelf { ".Self" } else { filler.first().map_or("", |_| ".") });
        } else {
            self.out.extend([
                " ",
                self.spell(Keyword::Operator(family)),
                count.map_or("", |_| " "),
                count.unwrap_or(""),
            ]);
            self.out.push_str(filler.first().map_or("", |_| " "));
        }
        self.about(properties, |this| this.separated(filler, "", Level::Primary));
    }

    fn literal(&mut self, literal: Term) {
        let (text, literal_type) = (self.terms.text(literal), self.terms.literal_type(literal));
        let datatype = self.terms.text(literal_type);
        if is_bare_number(text, datatype) {
            let unit = self.properties.first().and_then(|&property| self.unit_of(property));
            return self.out.push_str(&with_unit(text, unit));
        }
        if matches!(text, "true" | "false") && is_built_in(datatype, "boolean") {
            return self.out.push_str(text);
        }
        write_quoted(text, '"', true, &mut self.out);
        if let Some(language) = self.terms.language(literal) {
            self.out.extend(["@", language]);
        } else if literal_type != Term::XSD_STRING {
            self.out.push_str("^^");
            self.name(literal_type);
        }
    }

    fn datatype_restriction(&mut self, operands: &[Term]) {
        let (base, facets) = (self.terms.text(operands[0]), &operands[1..]);
        let is_number =
            |literal: Term| is_bare_number(self.terms.text(literal), self.terms.text(self.terms.literal_type(literal)));
        let is_bound = |&facet: &Term| self.order(facet).is_some() && is_number(self.terms.operands(facet)[1]);
        let is_bare = self.prefixes.is_none() && self.leaves.is_none() && facets.iter().all(is_bound);
        if !(is_bare && is_built_in(base, datatype_of(self.ontology.numbers))) {
            self.term(operands[0]);
        }
        // After `double`, a bare bound would be read as a double, and a bare text as a date after `dateTime`.
        if self.leaves.is_none() && base.strip_prefix(XSD).is_some_and(super::range::is_apart) {
            self.out.push('[');
            for (index, &facet) in facets.iter().enumerate() {
                self.out.push_str(if index > 0 { ", " } else { "" });
                self.typed_facet(facet, operands[0]);
            }
            self.out.push(']');
        } else {
            self.enclosed("[", facets, "]");
        }
    }

    /// The relation that a `Facet` stands for.
    fn order(&self, facet: Term) -> Option<Construct> {
        let local = self.terms.text(self.terms.operands(facet)[0]).strip_prefix(XSD)?;
        COMPARISONS.iter().find(|row| row.1 == local && !local.is_empty()).map(|row| row.0)
    }

    pub(super) fn relation(&mut self, relation: Construct) {
        let style = usize::from(self.is_symbols);
        self.out.extend(COMPARISONS.iter().filter(|row| row.0 == relation).map(|row| row.2[style]));
        self.out.push(' ');
    }

    fn facet(&mut self, operands: &[Term]) {
        let iri = self.terms.text(operands[0]);
        let order = COMPARISONS.iter().find(|row| !row.1.is_empty() && iri.strip_prefix(XSD) == Some(row.1));
        match (order, BuiltIn::all().find(|built_in| built_in.kind == Kinds::NONE && is_built_in(iri, built_in.local)))
        {
            (Some(row), _) => self.relation(row.0),
            (_, Some(built_in)) => self.out.extend([built_in.local, " "]),
            _ => self.out.extend(["<", iri, "> "]),
        }
        if order.is_some() { self.term(operands[1]) } else { self.about(&[], |this| this.term(operands[1])) }
    }

    fn typed_facet(&mut self, facet: Term, base: Term) {
        let literal = self.terms.operands(facet)[1];
        let (text, literal_type) = (self.terms.text(literal), self.terms.literal_type(literal));
        let Some(relation) = self.order(facet).filter(|_| self.terms.language(literal).is_none()) else {
            return self.term(facet);
        };
        self.relation(relation);
        if literal_type == base
            && ["integer", "decimal"].iter().any(|local| is_bare_number(text, &[XSD, local].concat()))
        {
            return self.out.push_str(text);
        }
        write_quoted(text, '"', true, &mut self.out);
        if literal_type != base {
            self.out.push_str("^^");
            self.name(literal_type);
        }
    }
}
