//! Writes SWRL rules.

use super::spelling::write_iri;
use super::write::{Level, Printer};
use crate::common::swrl;
use elver_model::Construct::*;
use elver_model::{Sort, Term, Terms};
use elver_support::hash::Map;

/// Whether a reader can tell what each atom is: no variable is both an individual and a value, and no built-in looks
/// like a class or a property.
pub fn is_expressible(terms: &Terms, sides: &[Term]) -> bool {
    let mut is_value: Map<Term, bool> = Map::default();
    sides.iter().flat_map(|&side| terms.operands(side)).all(|&atom| {
        let (construct, operands) = (terms.construct(atom), terms.operands(atom));
        let mut variables = operands.iter().enumerate().filter(|&(_, &term)| terms.construct(term) == RuleVariable);
        let is_known = construct != BuiltInAtom
            || !matches!(operands.len(), 2 | 3)
            || swrl::split(terms.text(operands[0])).is_some();
        is_known
            && variables.all(|(index, &variable)| {
                let here = construct.shape().fixed.get(index).is_none_or(|&sort| sort == Sort::DataArgument);
                *is_value.entry(variable).or_insert(here) == here
            })
    })
}

impl Printer<'_> {
    pub(super) fn rule(&mut self, sides: &[Term]) {
        self.out.push_str("Rule:");
        for (&side, after) in sides.iter().zip([if self.is_symbols { " →" } else { " ->" }, ""]) {
            for (index, &atom) in self.terms.operands(side).iter().enumerate() {
                self.out.push_str(if index == 0 {
                    " "
                } else if self.is_symbols {
                    " ∧ "
                } else {
                    ", "
                });
                self.atom(atom);
            }
            self.out.push_str(after);
        }
    }

    fn atom(&mut self, atom: Term) {
        let (construct, mut arguments) = (self.terms.construct(atom), self.terms.operands(atom));
        match construct {
            SameIndividualAtom => self.out.push_str("sameAs"),
            DifferentIndividualsAtom => self.out.push_str("differentFrom"),
            _ => {
                match construct {
                    BuiltInAtom => self.built_in(self.terms.text(arguments[0])),
                    _ => self.predicate(arguments[0]),
                }
                arguments = &arguments[1..];
            }
        }
        self.out.push('(');
        self.separated(arguments, ", ", Level::Union);
        self.out.push(')');
    }

    fn predicate(&mut self, term: Term) {
        let (start, is_named) = (self.out.len(), self.terms.construct(term).is_leaf());
        self.out.push_str(if is_named { "" } else { "(" });
        self.term(term);
        self.out.push_str(if is_named { "" } else { ")" });
        let word = &self.out[start..];
        let is_taken =
            swrl::standard(word).is_some() || swrl::identity(word).is_some() || word.eq_ignore_ascii_case("inv");
        if is_named && is_taken {
            self.out.truncate(start);
            write_iri(self.terms.text(term), &mut self.out);
        }
    }

    fn built_in(&mut self, iri: &str) {
        let is_free = |prefix| {
            self.ontology
                .prefixes()
                .all(|other| other.0 != prefix || iri.starts_with(other.1) && swrl::split(other.1).is_some())
        };
        match swrl::split(iri).filter(|&(prefix, local)| is_free(prefix) && super::characters::is_plain_word(local)) {
            Some((prefix, local)) => self.out.extend([prefix, ":", local]),
            None => write_iri(iri, &mut self.out),
        }
    }

    pub(super) fn rule_variable(&mut self, iri: Term) {
        self.out.push('?');
        match swrl::short_variable(self.terms.text(iri)) {
            Some(name) => self.out.push_str(name),
            None if self.leaves.is_some() => self.term(iri),
            None => write_iri(self.terms.text(iri), &mut self.out),
        }
    }
}
