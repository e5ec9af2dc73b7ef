//! Writes axioms and whole documents.
//!
//! The few axioms whose readable form would read back as something else are written in functional syntax, which a
//! readable text may hold: those with a name of two kinds, and in a document those whose kinds nothing else shows.

use super::kinds::Kinds;
use super::lookup::standard_kind;
use super::spelling::write_iri;
use super::words::{self, DIFFERENT, Form, KEYWORDS, Keyword, SAME, TYPE};
use super::write::{Level, Printer};
use crate::common::{checks, header_iris, prefixes};
use crate::functional;
use elver_datatypes::units::{Measure, spelt};
use elver_model::Construct::{self, *};
use elver_model::{Axiom, Document, Term, Terms, local_name, stated_unit};

/// Calls `visit` with each term of an axiom and the construct that holds it.
fn walk(terms: &Terms, parent: Construct, operands: &[Term], visit: &mut dyn FnMut(Construct, Term)) {
    for &operand in operands {
        visit(parent, operand);
        walk(terms, terms.construct(operand), terms.operands(operand), visit);
    }
}

/// Whether the readable form of `parent` shows what kind of entity this is.
fn shows_kind(terms: &Terms, parent: Construct, entity: Term) -> bool {
    match (terms.construct(entity), parent) {
        (_, Declaration) => true,
        (ObjectProperty, _) => {
            !matches!(parent, EquivalentObjectProperties | DisjointObjectProperties | SubObjectPropertyOf)
        }
        (DataProperty, _) => matches!(
            parent,
            DataHasValue | DataPropertyAssertion | DataPropertyRange | DataSomeValuesFrom | DataAllValuesFrom
        ),
        (AnnotationProperty, AnnotationAssertion) => true,
        (kind @ (Datatype | AnnotationProperty), _) => standard_kind(terms.text(entity)).entity() == kind,
        _ => true,
    }
}

impl<'a> Printer<'a> {
    /// The data property and the code of an annotation that reads back from the form `dose Unit mg`.
    fn unit_given(&self, axiom: Axiom) -> Option<(Term, &'a str)> {
        let (terms, (iri, code)) = (self.terms, stated_unit(self.terms, axiom)?);
        let is_plain = terms.construct(iri) == Iri
            && terms.entities_of(iri).count() == 1
            && terms.construct(axiom.operands[2]) == Literal
            && terms.literal_type(axiom.operands[2]) == Term::XSD_STRING
            && Measure::read(code).is_ok_and(|unit| unit.code == code);
        Some((is_plain.then(|| terms.find_entity(DataProperty, iri))??, code))
    }

    /// Whether its readable form reads back as it, given which entities' kinds the reader will know.
    fn is_expressible(&self, axiom: Axiom, is_known: &dyn Fn(Term) -> bool) -> bool {
        let (terms, operands) = (self.terms, axiom.operands);
        let mut is_fit = !axiom.construct.lacks_operands(operands.len())
            && axiom.annotations.iter().all(|&annotation| terms.operands(annotation).len() == 2)
            && match axiom.construct {
                DatatypeDefinition => !checks::has_comparison(terms, operands[1]),
                DataComparisonDefinition => checks::has_comparison(terms, operands[1]),
                DLSafeRule => super::write_rule::is_expressible(terms, operands),
                SameIndividual | DifferentIndividuals => operands.iter().all(|&term| {
                    !terms.construct(term).is_entity() || terms.entities_of(terms.iri_of(term)).count() == 1
                }),
                HasKey => operands[1..].iter().any(|&keys| !terms.operands(keys).is_empty()),
                Declaration | AnnotationAssertion => axiom.annotations.is_empty() || axiom.construct != Declaration,
                _ => true,
            };
        walk(terms, axiom.construct, operands, &mut |parent, term| {
            let construct = terms.construct(term);
            if construct.is_entity() && parent != Declaration {
                let kinds =
                    terms.entities_of(terms.iri_of(term)).filter(|&other| terms.construct(other) != NamedIndividual);
                let standard = standard_kind(terms.text(term));
                is_fit &= kinds.count() < 2 && (standard == Kinds::NONE || standard.entity() == construct);
                // In the style with keywords, `SubPropertyOf` says enough.
                is_fit &=
                    is_known(term) || construct == ObjectProperty && parent == SubObjectPropertyOf && !self.is_symbols;
            }
            is_fit &= !construct.lacks_operands(terms.operands(term).len());
        });
        is_fit
    }

    pub fn axiom(&mut self, axiom: Axiom, is_known: &dyn Fn(Term) -> bool) {
        if !self.is_expressible(axiom, is_known) {
            return functional::write_axiom(self.terms, axiom, &mut self.out);
        }
        match self.unit_given(axiom) {
            Some((property, code)) => {
                self.term(property);
                self.out.extend([" Unit ", &spelt(code)]);
            }
            None if matches!(
                axiom.construct,
                DataPropertyRange | DataPropertyAssertion | NegativeDataPropertyAssertion
            ) =>
            {
                self.about(&axiom.operands[..1], |this| this.statement(axiom.construct, axiom.operands));
            }
            None => self.statement(axiom.construct, axiom.operands),
        }
        for (index, &annotation) in axiom.annotations.iter().enumerate() {
            self.out.push_str(if index == 0 { "\n    Annotations: " } else { ", " });
            self.separated(self.terms.operands(annotation), " ", Level::Union);
        }
    }

    /// The first keyword of the table that can make this member of a family, and that passes the test.
    fn keyword_for(&self, family: Construct, kind: Kinds, form_of: fn(Keyword) -> Option<Form>) -> &'static str {
        let makes = |keyword| {
            form_of(keyword).is_some_and(|form| form.0 == family && (form.1.has(kind) || kind == Kinds::NONE))
        };
        KEYWORDS.iter().find(|row| makes(row.1)).map_or("", |row| self.spell(row.1))
    }

    fn infix(&mut self, left: Term, word: &str, right: &[Term]) {
        self.term(left);
        self.out.extend([" ", word, " "]);
        self.separated(right, ", ", Level::Union);
    }

    fn statement(&mut self, construct: Construct, operands: &[Term]) {
        let (family, kind) = words::family(construct);
        let (kind, first) = (kind.unwrap_or(Kinds::NONE), operands[0]);
        let infix = self.keyword_for(
            family,
            kind,
            |keyword| if let Keyword::Infix(form) = keyword { Some(form) } else { None },
        );
        let infix = match Form(family, kind) {
            form @ (SAME | DIFFERENT) => self.spell(Keyword::Infix(form)),
            Form(SubClassOf, _) if self.is_symbols => "⊑",
            _ => infix,
        };
        match family {
            DLSafeRule => self.rule(operands),
            Declaration => {
                self.out.extend([self.spell(Keyword::Declare(Kinds::of(self.terms.construct(first)))), " "]);
                self.term(first);
            }
            EquivalentClasses | DisjointClasses if operands.len() > 2 => {
                let word =
                    self.keyword_for(
                        family,
                        kind,
                        |keyword| if let Keyword::List(form) = keyword { Some(form) } else { None },
                    );
                self.out.extend([word, ": "]);
                self.separated(operands, ", ", Level::Union);
            }
            ClassAssertion => {
                self.infix(operands[1], if self.is_symbols { ":" } else { self.spell(Keyword::Infix(TYPE)) }, &[first])
            }
            HasKey => {
                self.infix(first, infix, &[self.terms.operands(operands[1]), self.terms.operands(operands[2])].concat())
            }
            ObjectPropertyAssertion | NegativeObjectPropertyAssertion => self.fact(construct, operands),
            _ if operands.len() == 1 => {
                self.out.extend([
                    self.keyword_for(family, kind, |k| {
                        if let Keyword::Characteristic(form) = k { Some(form) } else { None }
                    }),
                    ": ",
                ]);
                self.term(first);
            }
            _ => self.infix(first, infix, &operands[1..]),
        }
    }

    fn fact(&mut self, construct: Construct, operands: &[Term]) {
        let (terms, start) = (self.terms, self.out.len());
        self.term(operands[0]);
        let property = self.out.split_off(start);
        let is_class =
            |&term: &Term| terms.construct(term).is_entity() && terms.find_entity(Class, terms.iri_of(term)).is_some();
        let is_negative = words::family(construct).0 == NegativeObjectPropertyAssertion;
        let is_standard = standard_kind(terms.text(operands[0])) == Kinds::ANNOTATION;
        let lead = match construct {
            AnnotationAssertion if !is_standard => "Annotations: ",
            _ if is_negative => "Facts: not ",
            _ if operands[1..].iter().any(is_class) || !terms.construct(operands[0]).is_leaf() => "Facts: ",
            _ if property.eq_ignore_ascii_case("unit") => "Facts: ",
            _ if words::is_doubtful(&property) || words::misspelt_relation(&property).is_some() => "Facts: ",
            _ if super::doubts::keyword_meant(local_name(terms.text(operands[0]))).is_some() => "Facts: ",
            _ => "",
        };
        self.infix(operands[1], &[lead, &property].concat(), &operands[2..]);
    }
}

impl Printer<'_> {
    pub fn document(mut self, header: &Document, axioms: &[Axiom]) -> String {
        let (ontology, terms) = (self.ontology, self.terms);
        let mut known = vec![false; terms.count()];
        for axiom in axioms {
            walk(terms, axiom.construct, axiom.operands, &mut |parent, term| {
                known[term.index()] |= shows_kind(terms, parent, term)
            });
        }
        let prefixes: Vec<_> = prefixes::for_document(ontology)
            .into_iter()
            .filter(|(prefix, _)| prefix.is_empty() || super::characters::is_plain_word(prefix))
            .collect();
        for (prefix, namespace) in &prefixes {
            self.out.extend(["Prefix: ", prefix, ": "]);
            write_iri(namespace, &mut self.out);
            self.out.push('\n');
        }
        self.prefixes = Some(prefixes);
        self.units = Some(axioms.iter().filter_map(|&axiom| stated_unit(terms, axiom)).collect());
        // This line also tells the syntax, whatever the first axiom looks like.
        self.out.push_str("Ontology");
        for iri in header_iris(header) {
            self.out.push(' ');
            write_iri(iri, &mut self.out);
        }
        for (import, _) in &header.imports {
            self.out.push_str("\nImport ");
            write_iri(import, &mut self.out);
        }
        for &annotation in &header.annotations {
            self.out.push('\n');
            functional::write_term(terms, annotation, &mut self.out);
        }
        self.out.push_str("\n\n");
        for &axiom in axioms {
            self.axiom(axiom, &|entity| known[entity.index()]);
            self.out.push('\n');
        }
        self.out
    }
}
