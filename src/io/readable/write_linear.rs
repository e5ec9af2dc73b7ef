//! Writes comparisons. Where units differ, each number has the unit with which the comparison reads back as it is stored.

use super::characters::is_plain_word;
use super::{Printer, words};
use crate::common::write_quoted;
use elver_datatypes::units::{joined, quoted, spelt};
use elver_model::Construct::{self, *};
use elver_model::Term;

/// What one comparison is written with.
struct Setting<'s> {
    arguments: &'s [Term],
    /// For each argument.
    texts: &'s [String],
    /// The code of the unit that its sides are in: that of its first term with a variable.
    unit: String,
}

impl Printer<'_> {
    /// Alternatives of `DataComparison`s that must all hold, if the term is just that and they share their arguments.
    pub(super) fn cases(&self, term: Term) -> Option<Vec<Vec<Term>>> {
        let terms = self.terms;
        let parts = |term: Term, construct: Construct| match terms.operands(term) {
            parts @ [_, _, ..] if terms.construct(term) == construct => parts.to_vec(),
            _ => vec![term],
        };
        matches!(terms.construct(term), DataComparison | DataIntersectionOf | DataUnionOf).then_some(())?;
        let cases: Vec<Vec<Term>> =
            parts(term, DataUnionOf).into_iter().map(|it| parts(it, DataIntersectionOf)).collect();
        let arguments = |it: Term| (terms.construct(it) == DataComparison).then(|| terms.operands(it)[0]);
        let first = arguments(cases[0][0])?;
        cases.iter().flatten().all(|&it| arguments(it) == Some(first)).then_some(cases)
    }

    /// Lists the variables first, unless they are the names of the properties.
    pub(super) fn comparisons(&mut self, cases: &[Vec<Term>]) {
        let arguments = self.terms.operands(self.terms.operands(cases[0][0])[0]);
        let is_named_after = |(&argument, &property): (&Term, &Term)| {
            let mut name = Printer { prefixes: self.prefixes.clone(), ..Printer::new(self.ontology, self.is_symbols) };
            name.term(property);
            name.out == self.terms.text(argument) && super::linear::variable_name(&name.out) == name.out
        };
        let is_implied =
            arguments.len() == self.properties.len() && arguments.iter().zip(&self.properties).all(is_named_after);
        let text = |&variable: &Term| match self.terms.text(variable) {
            name if is_plain_word(name) && words::keyword(name).is_none() => name.to_owned(),
            name => {
                let mut text = String::new();
                write_quoted(name, '\'', true, &mut text);
                text
            }
        };
        let texts: Vec<String> = arguments.iter().map(text).collect();
        self.out.push('[');
        if !is_implied {
            self.out.extend([&texts.join(", "), ": "]);
        }
        for (index, case) in cases.iter().enumerate() {
            self.out.push_str(if index > 0 { " or " } else { "" });
            for (index, &comparison) in case.iter().enumerate() {
                self.out.push_str(if index > 0 { " and " } else { "" });
                self.comparison(comparison, &texts);
            }
        }
        self.out.push(']');
    }

    /// Without brackets, and with these texts for its arguments.
    pub fn comparison(&mut self, comparison: Term, texts: &[String]) {
        let (arguments, relation) = (self.terms.operands(comparison)[0], self.terms.operands(comparison)[1]);
        let mut setting = Setting { arguments: self.terms.operands(arguments), texts, unit: String::new() };
        let mut first = None;
        self.terms.walk(relation, &mut |term| {
            first = first.or(matches!(self.terms.construct(term), Variable | Times).then_some(term));
        });
        setting.unit = self.unit_of_product(first.as_ref().map_or(&[], |term| self.variables_of(term)), &setting);
        let sides = self.terms.operands(relation);
        self.linear(sides[0], false, &setting);
        self.out.push(' ');
        self.relation(self.terms.construct(relation));
        self.linear(sides[1], false, &setting);
    }

    /// Of a `Variable` or a `Times`.
    fn variables_of<'t>(&'t self, term: &'t Term) -> &'t [Term] {
        self.terms.operands(*term).get(1..).unwrap_or(std::slice::from_ref(term))
    }

    fn unit_of_product(&self, variables: &[Term], setting: &Setting) -> String {
        let unit = |variable: &Term| {
            let place = setting.arguments.iter().position(|argument| argument == variable)?;
            self.unit_of(*self.properties.get(place)?)
        };
        variables.iter().filter_map(unit).fold("1".to_owned(), |product, unit| joined(&product, unit, false))
    }

    fn number_with_unit(&mut self, number: &str, code: &str, setting: &Setting) {
        let is_taken = setting.arguments.iter().any(|&argument| self.terms.text(argument).eq_ignore_ascii_case(code));
        self.out.extend([number, " ", &if is_taken { quoted(code) } else { spelt(code) }]);
    }

    fn linear(&mut self, term: Term, in_sum: bool, setting: &Setting) {
        let (text, operands) = (self.terms.text(term), self.terms.operands(term));
        match self.terms.construct(term) {
            Variable | Times => {
                let variables = self.variables_of(&term).to_vec();
                let (coefficient, unit) = (
                    operands.first().map(|&number| self.terms.text(number)),
                    self.unit_of_product(&variables, setting),
                );
                let coefficient = coefficient.filter(|&number| number != "1" || variables.len() == 1);
                match coefficient {
                    _ if unit != setting.unit => {
                        // A 1 that only carries a unit is not stored.
                        self.out.push_str(if coefficient == Some("1") { "1 * " } else { "" });
                        self.number_with_unit(coefficient.unwrap_or("1"), &joined(&setting.unit, &unit, true), setting);
                        self.out.push_str(" * ");
                    }
                    Some("-1") => self.out.push('-'),
                    Some(number) => self.out.extend([number, " * "]),
                    None => {}
                }
                let text = |variable: &Term| setting.texts.get(setting.arguments.iter().position(|it| it == variable)?);
                self.out.push_str(&variables.iter().filter_map(text).cloned().collect::<Vec<_>>().join(" * "));
            }
            Plus => {
                let is_bracketed = in_sum || operands.len() == 1;
                self.out.push_str(if is_bracketed { "(" } else { "" });
                for (index, &operand) in operands.iter().enumerate() {
                    let start = self.out.len();
                    self.linear(operand, true, setting);
                    if index > 0 {
                        let is_negative = self.out[start..].starts_with('-');
                        self.out.replace_range(
                            start..start + usize::from(is_negative),
                            if is_negative { " - " } else { " + " },
                        );
                    }
                }
                self.out.push_str(if is_bracketed { ")" } else { "" });
            }
            _ if setting.unit == "1" => self.out.push_str(text),
            _ => self.number_with_unit(text, &setting.unit, setting),
        }
    }
}
