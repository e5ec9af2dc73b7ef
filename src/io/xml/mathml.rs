//! A `DataComparison` as the `lambda` of content MathML, read and written.
//!
//! Elements are known by their local names. Variables are bound to the arguments when the axiom is checked.

use super::{Element, Reader, escape};
use crate::common::checks::coefficient;
use crate::foreign::sink::Sink;
use elver_model::{Construct, MAX_NESTING, Sort, Term, Terms};
use elver_support::diagnostic::{Diagnostic, Error};

const MATHML: &str = "http://www.w3.org/1998/Math/MathML";

/// Reads from just inside `element`, a `lambda` or a `math` around one, to its end.
pub fn read(xml: &mut Reader, sink: &mut Sink, element: &Element) -> Result<Term, Error> {
    let mut reader = MathReader { xml, sink };
    if element.name.local != "math" {
        return reader.lambda(element);
    }
    let lambda = reader.child("`lambda`")?;
    let comparison = reader.lambda(&lambda)?;
    reader.xml.close()?;
    Ok(comparison)
}

struct MathReader<'a, 'x, 's> {
    xml: &'a mut Reader<'x>,
    sink: &'a mut Sink<'s>,
}

impl<'x> MathReader<'_, 'x, '_> {
    fn child(&mut self, what: &str) -> Result<Element<'x>, Error> {
        self.xml.child()?.ok_or_else(|| self.xml.error(format!("expected {what} before this element ends")))
    }

    fn expect(&self, element: &Element, name: &str) -> Result<(), Error> {
        let wanted = || self.xml.source.expected(element.offset, &format!("MathML's `{name}`"));
        if element.name.local == name { Ok(()) } else { Err(wanted()) }
    }

    fn lambda(&mut self, lambda: &Element) -> Result<Term, Error> {
        self.expect(lambda, "lambda")?;
        let mut variables = Vec::new();
        let mut child = self.child("`bvar`")?;
        self.expect(&child, "bvar")?;
        while child.name.local == "bvar" {
            let name = self.child("`ci`")?;
            self.expect(&name, "ci")?;
            variables.push(self.linear(&name, 0)?);
            self.xml.close()?;
            child = self.child("`apply`")?;
        }
        self.expect(&child, "apply")?;
        let (operator, sides) = self.application(0)?;
        let is_named = |c: &&Construct| c.shape().sort == Sort::Relation && c.keyword() == operator.name.local;
        let Some(&relation) = Construct::ALL.iter().find(is_named) else {
            return Err(self.xml.source.expected(operator.offset, "`gt`, `lt`, `geq`, `leq`, `eq` or `neq`"));
        };
        if sides.len() != 2 {
            return Err(self
                .xml
                .source
                .error(operator.offset, format!("a comparison has two sides, not {}", sides.len())));
        }
        self.xml.close()?;
        let terms = self.sink.terms();
        let operands = [terms.expression(Construct::Arguments, &variables), terms.expression(relation, &sides)];
        Ok(terms.expression(Construct::DataComparison, &operands))
    }

    /// The operator and the operands of the open `apply`.
    fn application(&mut self, depth: usize) -> Result<(Element<'x>, Vec<Term>), Error> {
        let operator = self.child("an operator")?;
        if depth >= MAX_NESTING {
            return Err(self.xml.source.too_deep(operator.offset));
        }
        self.xml.close()?;
        let mut operands = Vec::new();
        while let Some(child) = self.xml.child()? {
            operands.push(self.linear(&child, depth + 1)?);
        }
        Ok((operator, operands))
    }

    fn linear(&mut self, element: &Element, depth: usize) -> Result<Term, Error> {
        match element.name.local {
            "ci" => {
                let name = self.xml.text()?;
                if !super::is_name(name.trim()) {
                    return Err(self.xml.source.error(element.offset, "`ci` must hold the name of a variable"));
                }
                Ok(self.sink.terms().leaf(Construct::Variable, name.trim()))
            }
            "cn" => self.number(element),
            "apply" => {
                let (operator, operands) = self.application(depth)?;
                self.arithmetic(&operator, &operands)
            }
            _ => Err(self.xml.source.expected(element.offset, "`ci`, `cn` or `apply`")),
        }
    }

    fn number(&mut self, element: &Element) -> Result<Term, Error> {
        if element.attribute("", "base").is_some_and(|base| base != "10") {
            return Err(self.xml.source.error(element.offset, "a coefficient must be written in base 10"));
        }
        let (first, separator) = self.xml.text_and_child()?;
        let mut text = first.trim().to_owned();
        if let Some(separator) = separator {
            self.expect(&separator, "sep")?;
            if element.attribute("", "type") != Some("rational") {
                return Err(self.xml.source.error(element.offset, "a number in two parts needs `type=\"rational\"`"));
            }
            self.xml.close()?;
            text.extend(["/", self.xml.text()?.trim()]);
        }
        self.coefficient(&text, element)
    }

    fn coefficient(&mut self, text: &str, element: &Element) -> Result<Term, Error> {
        coefficient(self.sink.terms(), text).map_err(|error| self.xml.source.locate(element.offset, *error))
    }

    fn arithmetic(&mut self, operator: &Element, operands: &[Term]) -> Result<Term, Error> {
        use Construct::{Number, Plus, Times, Variable};
        let terms = self.sink.terms();
        let kinds: Vec<Construct> = operands.iter().map(|&operand| terms.construct(operand)).collect();
        Ok(match (operator.name.local, &kinds[..]) {
            ("plus", [_, ..]) => terms.expression(Plus, operands),
            ("times", [Variable]) => {
                let one = terms.leaf(Number, "1");
                terms.expression(Times, &[one, operands[0]])
            }
            ("times", [Number, Variable]) => terms.expression(Times, operands),
            ("times", [Variable, Number]) => terms.expression(Times, &[operands[1], operands[0]]),
            ("minus", [_]) => negated(terms, operands[0]),
            ("minus", [_, _]) => {
                let subtrahend = negated(terms, operands[1]);
                terms.expression(Plus, &[operands[0], subtrahend])
            }
            ("divide", [Number, Number]) => {
                let fraction = [terms.text(operands[0]), "/", terms.text(operands[1])].concat();
                self.coefficient(&fraction, operator)?
            }
            _ => {
                let error = Diagnostic::error("non-linear", "this term is not linear")
                    .help("add up terms with `plus`, and give `times` one number and one variable");
                return Err(self.xml.source.locate(operator.offset, error));
            }
        })
    }
}

fn negated(terms: &mut Terms, term: Term) -> Term {
    let mut operands = terms.operands(term).to_vec();
    match terms.construct(term) {
        Construct::Number => {
            let text = terms.text(term);
            let opposite = text.strip_prefix('-').map_or_else(|| format!("-{text}"), str::to_owned);
            terms.leaf(Construct::Number, &opposite)
        }
        Construct::Variable => {
            let minus_one = terms.leaf(Construct::Number, "-1");
            terms.expression(Construct::Times, &[minus_one, term])
        }
        construct => {
            let signed = if construct == Construct::Times { 1 } else { operands.len() };
            operands[..signed].iter_mut().for_each(|operand| *operand = negated(terms, *operand));
            terms.expression(construct, &operands)
        }
    }
}

/// The `lambda` of a `DataComparison`, on one line.
pub fn write(terms: &Terms, comparison: Term) -> String {
    let mut out = format!("<lambda xmlns=\"{MATHML}\">");
    let operands = terms.operands(comparison);
    for &variable in terms.operands(operands[0]) {
        out.push_str("<bvar>");
        write_term(terms, variable, &mut out);
        out.push_str("</bvar>");
    }
    write_term(terms, operands[1], &mut out);
    out + "</lambda>"
}

fn write_term(terms: &Terms, term: Term, out: &mut String) {
    let text = terms.text(term);
    match terms.construct(term) {
        Construct::Variable => {
            out.push_str("<ci>");
            escape(text, false, out);
            out.push_str("</ci>");
        }
        Construct::Number => match text.split_once('/') {
            Some((above, below)) => out.extend(["<cn type=\"rational\">", above, "<sep/>", below, "</cn>"]),
            None => out.extend(["<cn>", text, "</cn>"]),
        },
        operator => {
            out.extend(["<apply><", operator.keyword(), "/>"]);
            terms.operands(term).iter().for_each(|&operand| write_term(terms, operand, out));
            out.push_str("</apply>");
        }
    }
}
