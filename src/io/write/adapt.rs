//! Brings an ontology within what a syntax can hold: restates what it has no form for, leaves out what cannot be
//! restated, and declares every entity where a reader needs that. The writers rely on all three.

use super::grammar::within_grammar;
use crate::foreign::iri::{absolute, is_datatype};
use crate::foreign::source::excerpt;
use crate::{Syntax, Writer, rdf, xml};
use elver_model::Construct::{self, *};
use elver_model::vocabulary::XSD;
use elver_model::{Axiom, AxiomId, Document, Ontology, Span, Term, Terms};
use elver_support::diagnostic::{Diagnostic, Position};
use elver_support::hash::Set;

/// Returns a warning for each axiom or annotation that is left out or restated.
pub fn adapt(ontology: &mut Ontology, header: &mut Document, target: Syntax) -> Vec<Diagnostic> {
    let warnings = within_grammar(ontology);
    if matches!(target, Syntax::Functional | Syntax::Readable) {
        return warnings;
    }
    let entities = entities(ontology, header);
    let named = entities.iter().map(|&entity| ontology.terms.iri_of(entity)).collect();
    let mut adapter = Adapter { ontology, target, named, warnings };
    for id in adapter.ontology.axioms().collect::<Vec<_>>() {
        adapter.axiom(id);
    }
    header.annotations = adapter.writable(Annotation, &header.annotations, &Position::default());
    adapter.check_header(header);
    if target != Syntax::OwlXml {
        adapter.declare(&entities);
    }
    adapter.warnings
}

/// The entities that the axioms and the header use, each once, with the datatypes of their literals.
fn entities(ontology: &Ontology, header: &Document) -> Vec<Term> {
    let (terms, mut seen, mut entities) = (&ontology.terms, vec![false; ontology.terms.count()], Vec::new());
    let axioms = ontology.axioms().map(|id| ontology.axiom(id));
    for &root in axioms.flat_map(|axiom| axiom.operands.iter().chain(axiom.annotations)).chain(&header.annotations) {
        terms.walk(root, &mut |term| {
            let term = if terms.construct(term) == Literal { terms.literal_type(term) } else { term };
            if terms.construct(term).is_entity() && !std::mem::replace(&mut seen[term.index()], true) {
                entities.push(term);
            }
        });
    }
    entities
}

struct Adapter<'a> {
    ontology: &'a mut Ontology,
    target: Syntax,
    /// The IRIs of the entities.
    named: Set<Term>,
    warnings: Vec<Diagnostic>,
}

impl Adapter<'_> {
    fn warn(&mut self, code: &'static str, what: &str, fate: &str, position: Position) {
        self.warnings.push(Diagnostic::warning(code, format!("`{}` {fate}", excerpt(what, 300))).at(position));
    }

    fn axiom(&mut self, id: AxiomId) {
        let Axiom { construct, operands, annotations } = self.ontology.axiom(id);
        let (operands, annotations) = (operands.to_vec(), annotations.to_vec());
        let restated = restate(&mut self.ontology.terms, self.target, construct, &operands);
        let (construct, operands) = restated.clone().unwrap_or((construct, operands));
        let obstacle = self
            .obstacle(construct, &operands)
            .or_else(|| operands.iter().find_map(|&term| self.obstacle_within(term)));
        if obstacle.is_none()
            && restated.is_none()
            && annotations.iter().all(|&term| self.obstacle_to_annotation(construct, term).is_none())
        {
            return;
        }
        let writer = Writer::readable(self.ontology);
        let (readable, position) = (writer.axiom(self.ontology.axiom(id)), self.ontology.position(id));
        let new_form = restated.map(|_| writer.axiom(Axiom { construct, operands: &operands, annotations: &[] }));
        self.ontology.set_removed(id, true);
        if let Some(obstacle) = obstacle {
            return self.warn("not-written", &readable, &format!("is left out: {obstacle}"), position);
        }
        let annotations = self.writable(construct, &annotations, &position);
        if let Some(new_form) = new_form {
            let fate = format!(
                "has no form in this syntax, and is written as `{}`, which means the same",
                excerpt(&new_form, 300)
            );
            self.warn("restated", &readable, &fate, position);
        }
        self.ontology.push_axiom(construct, &operands, &annotations, Span::default());
    }

    /// Those of the annotations on a construct that can be written.
    fn writable(&mut self, construct: Construct, annotations: &[Term], position: &Position) -> Vec<Term> {
        let mut kept = Vec::new();
        for &annotation in annotations {
            match self.obstacle_to_annotation(construct, annotation) {
                Some(obstacle) => {
                    let text = Writer::functional(self.ontology).term(annotation);
                    self.warn("not-written", &text, &format!("is left out: {obstacle}"), position.clone());
                }
                None => kept.push(annotation),
            }
        }
        kept
    }

    fn check_header(&mut self, header: &mut Document) {
        let mut is_writable = |iri: &String| {
            let obstacle = self.obstacle_in_text(iri, true);
            obstacle
                .inspect(|obstacle| {
                    self.warn("not-written", iri, &format!("is left out: {obstacle}"), Position::default())
                })
                .is_none()
        };
        header.iri = header.iri.take().filter(&mut is_writable);
        header.version_iri = header.version_iri.take().filter(&mut is_writable);
        header.imports.retain(|(iri, _)| is_writable(iri));
    }

    fn obstacle_to_annotation(&self, on: Construct, annotation: Term) -> Option<&'static str> {
        if (self.target, on) == (Syntax::Manchester, Declaration) {
            return Some("Manchester syntax cannot annotate a declaration");
        }
        if (self.target, on) == (Syntax::Manchester, DLSafeRule) {
            return Some("Manchester syntax cannot annotate a rule");
        }
        self.obstacle_within(annotation)
    }

    fn obstacle_within(&self, root: Term) -> Option<&'static str> {
        let (terms, mut found) = (&self.ontology.terms, None);
        terms.walk(root, &mut |term| {
            found = found.or_else(|| match terms.construct(term) {
                Literal => self
                    .obstacle_in_text(terms.text(term), false)
                    .or(self.obstacle_in_text(terms.text(terms.literal_type(term)), true)),
                construct if construct.is_leaf() => self.obstacle_in_text(terms.text(term), true),
                construct => self.obstacle(construct, terms.operands(term)),
            });
        });
        found
    }

    fn obstacle_in_text(&self, text: &str, is_name: bool) -> Option<&'static str> {
        if self.target.is_xml() && !xml::can_hold(text) {
            Some("XML cannot hold control characters")
        } else if self.target == Syntax::Manchester && is_name && text.contains(['<', '>', '"', '\n', '\r']) {
            Some("Manchester syntax cannot spell this IRI")
        } else {
            None
        }
    }

    /// What keeps the target from holding an axiom or an expression, whatever is within its operands.
    fn obstacle(&self, construct: Construct, operands: &[Term]) -> Option<&'static str> {
        let terms = &self.ontology.terms;
        let is_rdf = matches!(self.target, Syntax::RdfXml | Syntax::Turtle);
        let is_manchester = self.target == Syntax::Manchester;
        match construct {
            AnnotationAssertion if is_rdf && rdf::states_under_annotation(terms, operands) => None,
            Annotation | AnnotationAssertion | ObjectPropertyAssertion | DataPropertyAssertion | Facet if is_rdf => {
                let predicate = absolute(terms.text(operands[0]));
                if self.target == Syntax::RdfXml && rdf::split_predicate(&predicate).is_none() {
                    Some("RDF/XML can assert only a property whose IRI ends in an XML name; Turtle can hold it")
                } else {
                    let is_taken = rdf::is_word(&predicate) || construct != Facet && predicate.starts_with(XSD);
                    is_taken.then_some("in RDF this property has a meaning of its own")
                }
            }
            ClassAssertion if is_rdf => {
                rdf::is_word(terms.text(operands[0])).then_some("in RDF this class has a meaning of its own")
            }
            Times if operands.len() > 2 => Some("only Elver's own syntaxes hold a product of two values"),
            _ if !is_manchester => None,
            DataSomeValuesFrom | DataAllValuesFrom if operands.len() == 2 => None,
            DataSomeValuesFrom | DataAllValuesFrom | DataComparison | DataComparisonDefinition => {
                Some("Manchester syntax has no comparisons between properties")
            }
            HasKey
                if terms.construct(operands[0]) != Class
                    || operands[1..].iter().all(|&keys| terms.operands(keys).is_empty()) =>
            {
                Some("a key in Manchester syntax is for a named class, and has a property")
            }
            AnnotationAssertion if terms.construct(operands[1]) == Iri && !self.named.contains(&operands[1]) => {
                Some("Manchester syntax annotates only entities, and this IRI names none")
            }
            _ => None,
        }
    }

    fn declare(&mut self, entities: &[Term]) {
        let declarations =
            self.ontology.axioms().map(|id| self.ontology.axiom(id)).filter(|axiom| axiom.construct == Declaration);
        let declared: Set<Term> = declarations.map(|axiom| axiom.operands[0]).collect();
        let assertions = self
            .ontology
            .axioms()
            .map(|id| self.ontology.axiom(id))
            .filter(|axiom| axiom.construct == AnnotationAssertion);
        let annotated: Set<Term> = assertions.map(|axiom| axiom.operands[1]).collect();
        let mut properties = Set::default();
        for &entity in entities {
            let terms = &self.ontology.terms;
            let (kind, iri, text) = (terms.construct(entity), terms.iri_of(entity), terms.text(entity).to_owned());
            let is_known = match kind {
                Class => [Term::THING, Term::NOTHING].contains(&entity),
                AnnotationProperty => {
                    rdf::is_built_in_annotation(&text) || self.target != Syntax::Manchester && rdf::is_word(&text)
                }
                _ => {
                    entity == Term::XSD_STRING
                        || kind == Datatype && is_datatype(&text) && self.target != Syntax::Manchester
                }
            };
            // In Manchester syntax an annotation needs its subject's frame.
            let is_implied = is_known && !(self.target == Syntax::Manchester && annotated.contains(&iri));
            if !declared.contains(&entity) && !is_implied && self.obstacle_in_text(&text, true).is_none() {
                self.ontology.push_axiom(Declaration, &[entity], &[], Span::default());
            }
            if matches!(kind, ObjectProperty | DataProperty | AnnotationProperty) && !properties.insert(iri) {
                let fate = "names properties of two kinds, which this syntax does not tell apart, so it may read back differently";
                self.warn("restated", &text, fate, Position::default());
            }
        }
    }
}

/// An axiom that means the same, where the target has no form for this one.
fn restate(
    terms: &mut Terms,
    target: Syntax,
    construct: Construct,
    operands: &[Term],
) -> Option<(Construct, Vec<Term>)> {
    let is_inverse = |term: Term| terms.construct(term) == ObjectInverseOf;
    let named = |term: Term| terms.operands(term)[0];
    match (construct, operands) {
        _ if target == Syntax::OwlXml => None,
        (ObjectPropertyAssertion, &[property, a, b]) if is_inverse(property) => {
            Some((construct, vec![named(property), b, a]))
        }
        (InverseObjectProperties, &[a, b]) if is_inverse(a) && is_inverse(b) => {
            Some((construct, vec![named(a), named(b)]))
        }
        _ if target != Syntax::Manchester => None,
        (NegativeObjectPropertyAssertion, &[property, a, b]) if is_inverse(property) => {
            Some((construct, vec![named(property), b, a]))
        }
        (SubClassOf, &[sub, _]) if terms.construct(sub) != Class => {
            Some((EquivalentClasses, vec![sub, terms.expression(ObjectIntersectionOf, operands)]))
        }
        (SubObjectPropertyOf, &[sub, sup])
            if is_inverse(if terms.construct(sub) == ObjectPropertyChain { sup } else { sub }) =>
        {
            Some((construct, vec![inverse(terms, sub), inverse(terms, sup)]))
        }
        (_, &[property, ref rest @ ..]) if construct.ordered(1) == 1 && is_inverse(property) => {
            let converse = match construct {
                ObjectPropertyDomain => ObjectPropertyRange,
                ObjectPropertyRange => ObjectPropertyDomain,
                FunctionalObjectProperty => InverseFunctionalObjectProperty,
                InverseFunctionalObjectProperty => FunctionalObjectProperty,
                _ => construct,
            };
            Some((converse, [&[named(property)], rest].concat()))
        }
        _ => None,
    }
}

/// Of a property expression or a chain.
fn inverse(terms: &mut Terms, property: Term) -> Term {
    match terms.construct(property) {
        ObjectInverseOf => terms.operands(property)[0],
        ObjectPropertyChain => {
            let mut links = terms.operands(property).to_vec();
            links.reverse();
            links.iter_mut().for_each(|link| *link = inverse(terms, *link));
            terms.expression(ObjectPropertyChain, &links)
        }
        _ => terms.expression(ObjectInverseOf, &[property]),
    }
}
