//! Reads OWL/XML. Elements are known by their local names, and checked against the table of constructs.

use crate::common::checks::coefficient;
use crate::common::nearest;
use crate::common::sorts::describe;
use crate::foreign::iri;
use crate::foreign::sink::Sink;
use crate::foreign::source::Source;
use crate::xml::{self, Element, XML, mathml};
use elver_model::vocabulary::OWL;
use elver_model::vocabulary::is_vocabulary;
use elver_model::{Construct, MAX_NESTING, Rest, Sort, Span, Term};
use elver_support::diagnostic::{Diagnostic, Error};
use elver_support::hash::Map;

#[inline(never)]
pub fn read(source: &Source, sink: &mut Sink) -> Result<(), Error> {
    let mut xml = xml::Reader::new(source);
    let root = xml.root()?;
    if root.name.local != "Ontology" {
        return Err(source.expected(root.offset, "`Ontology`"));
    }
    let document = sink.document();
    document.iri = root.attribute(OWL, "ontologyIRI").map(str::to_owned);
    document.version_iri = root.attribute(OWL, "versionIRI").map(str::to_owned);
    let base = root.attribute(XML, "base").or(document.iri.as_deref()).unwrap_or_default().to_owned();
    source.check_namespace(root.offset, &base)?;
    let is_element =
        |construct: &&Construct| !matches!(construct.shape().sort, Sort::Arguments | Sort::Relation | Sort::Linear);
    let elements = Construct::ALL.iter().filter(is_element).map(|&construct| (construct.keyword(), construct));
    let elements = elements.chain(OTHER_ELEMENTS).collect();
    let mut reader = Reader { xml, sink, base, elements };
    while let Some(element) = reader.xml.child()? {
        reader.item(&element).map_err(|error| reader.xml.cause_of(error))?;
    }
    reader.xml.finish()
}

/// Those that functional syntax has no keyword for, and the one that the draft on linear equations misspells.
const OTHER_ELEMENTS: [(&str, Construct); 6] = [
    ("IRI", Construct::Iri),
    ("AbbreviatedIRI", Construct::Iri),
    ("AnonymousIndividual", Construct::AnonymousIndividual),
    ("Literal", Construct::Literal),
    ("FacetRestriction", Construct::Facet),
    ("DataComparsion", Construct::DataComparison),
];

/// A term with the offset of its element.
type Child = (Term, usize);

struct Reader<'a, 's> {
    xml: xml::Reader<'a>,
    sink: &'a mut Sink<'s>,
    base: String,
    elements: Map<&'static str, Construct>,
}

impl Reader<'_, '_> {
    #[inline(never)]
    fn item(&mut self, element: &Element) -> Result<(), Error> {
        let source = self.xml.source;
        let start = source.point(element.offset);
        match element.name.local {
            "Prefix" => {
                let (prefix, namespace) = (self.attribute(element, "name")?, self.attribute(element, "IRI")?);
                source.check_namespace(element.offset, namespace)?;
                self.sink.declare_prefix(prefix.trim_end_matches(':'), namespace);
                self.xml.close()?;
            }
            "Import" => {
                let import = self.xml.text()?.trim().to_owned();
                self.sink.document().imports.push((import, source.up_to(start, self.xml.end())));
            }
            "Annotation" => {
                let annotation = self.term(element, 0)?;
                self.sink.document().annotations.push(annotation);
            }
            "DLSafeRule" => self.rule(element, start)?,
            _ => {
                let construct = self.construct(element)?;
                if !is_axiom(construct) {
                    return Err(source.expected(element.offset, "an axiom"));
                }
                let (annotations, operands) = self.content(construct, element, 0)?;
                self.sink.axiom(construct, &operands, &annotations, source.up_to(start, self.xml.end()))?;
            }
        }
        Ok(())
    }

    /// A rule that is well-formed XML but no rule is unread content, as it is in RDF.
    fn rule(&mut self, element: &Element, start: Span) -> Result<(), Error> {
        let (depth, before) = (self.xml.depth(), self.sink.ontology.checkpoint());
        match self.content(Construct::DLSafeRule, element, 0) {
            Ok((annotations, sides)) => self.sink.axiom(
                Construct::DLSafeRule,
                &sides,
                &annotations,
                self.xml.source.up_to(start, self.xml.end()),
            ),
            Err(error) if error.code() == "syntax" && !self.xml.is_broken => {
                self.xml.leave(depth, MAX_NESTING)?;
                self.sink.ontology.roll_back(before);
                let span = self.xml.source.up_to(start, self.xml.end());
                self.sink.gap(span, "this malformed SWRL rule", &error.diagnostics()[0].message);
                Ok(())
            }
            Err(error) => Err(error),
        }
    }

    fn construct(&self, element: &Element) -> Result<Construct, Error> {
        let name = element.name.local;
        self.elements.get(name).copied().ok_or_else(|| {
            let mut error = Diagnostic::error("syntax", format!("OWL/XML has no element `{name}`"));
            error.help =
                nearest(name, &mut self.elements.keys().copied()).map(|other| format!("did you mean `{other}`?"));
            self.xml.source.locate(element.offset, error)
        })
    }

    fn attribute<'e>(&self, element: &'e Element, name: &str) -> Result<&'e str, Error> {
        let missing = || format!("`{}` needs the attribute `{name}`", element.name.local);
        element.attribute(OWL, name).ok_or_else(|| self.xml.source.error(element.offset, missing()))
    }

    fn resolve(&self, reference: &str) -> String {
        let reference = reference.trim();
        // The draft on linear equations writes `xsd:decimal` where a full IRI belongs.
        let known = iri::expand_known(reference);
        // OWL API shortens an IRI by cutting the base off its front, which is not how references resolve.
        let is_remainder = reference.starts_with(['#', '/']) || self.base.ends_with(['#', '/']);
        known.unwrap_or_else(|| match is_remainder && !elver_model::vocabulary::is_absolute(reference) {
            true => iri::join(&self.base, reference),
            false => iri::resolve(&self.base, reference).into_owned(),
        })
    }

    fn expand(&mut self, element: &Element, name: &str) -> Result<String, Error> {
        self.sink.expand(name.trim()).map_err(|error| self.xml.source.locate(element.offset, *error))
    }

    /// The IRI that an element has as an attribute.
    fn name(&mut self, element: &Element) -> Result<String, Error> {
        match element.attribute(OWL, "abbreviatedIRI") {
            Some(name) => self.expand(element, name),
            None => Ok(self.resolve(self.attribute(element, "IRI")?)),
        }
    }

    fn term(&mut self, element: &Element, depth: usize) -> Result<Term, Error> {
        let construct = self.construct(element)?;
        if construct.is_leaf() {
            return self.leaf(construct, element);
        }
        if depth > MAX_NESTING {
            return Err(self.xml.source.too_deep(element.offset));
        }
        if construct == Construct::DataComparison {
            return self.comparison(element);
        }
        let (annotations, mut operands) = self.content(construct, element, depth + 1)?;
        operands.extend(annotations);
        let terms = self.sink.terms();
        Ok(match (construct, &operands[..]) {
            (Construct::ObjectPropertyChain, &[only]) => only,
            (_, &[only]) if matches!(construct.shape().rest, Rest::Set(_, 2)) => {
                self.sink.too_few_operands(construct, self.xml.source.point(self.xml.end()));
                only
            }
            (Construct::ObjectInverseOf, &[inner]) if terms.construct(inner) == construct => terms.operands(inner)[0],
            _ => terms.expression(construct, &operands),
        })
    }

    fn comparison(&mut self, element: &Element) -> Result<Term, Error> {
        let Some(lambda) = self.xml.child()? else {
            return Err(self.xml.source.error(element.offset, "a comparison needs a MathML `lambda`"));
        };
        let comparison = mathml::read(&mut self.xml, self.sink, &lambda)?;
        self.xml.close()?;
        Ok(comparison)
    }

    fn leaf(&mut self, construct: Construct, element: &Element) -> Result<Term, Error> {
        let text = self.xml.text()?;
        let iri = match construct {
            Construct::Literal => {
                let datatype = element.attribute(OWL, "datatypeIRI").map(|datatype| self.resolve(datatype));
                // The tag of such a literal is in `xml:lang`, not after an `@` in its text.
                let datatype =
                    datatype.filter(|datatype| !(is_vocabulary(datatype) && datatype.ends_with("#PlainLiteral")));
                return Ok(self.sink.literal(&text, datatype.as_deref(), element.attribute(XML, "lang")));
            }
            Construct::Iri if element.name.local == "IRI" => self.resolve(&text),
            Construct::Iri => self.expand(element, &text)?,
            _ if !text.trim().is_empty() => {
                return Err(self.xml.source.error(element.offset, format!("`{}` holds no text", element.name.local)));
            }
            Construct::AnonymousIndividual => return Ok(self.sink.anonymous(self.attribute(element, "nodeID")?)),
            _ => self.name(element)?,
        };
        Ok(self.sink.named(construct, &iri))
    }

    /// The annotations and the operands of the open element.
    fn content(
        &mut self,
        construct: Construct,
        element: &Element,
        depth: usize,
    ) -> Result<(Vec<Term>, Vec<Term>), Error> {
        let mut children = Vec::new();
        while let Some(child) = self.xml.child()? {
            children.push((self.term(&child, depth)?, child.offset));
        }
        let terms = &self.sink.ontology.terms;
        let takes_annotations = is_axiom(construct) || construct == Construct::Annotation;
        let count = children
            .iter()
            .take_while(|child| takes_annotations && terms.construct(child.0) == Construct::Annotation)
            .count();
        let annotations = children.drain(..count).map(|(annotation, _)| annotation).collect();
        self.complete(construct, element, &mut children)?;
        self.check(construct, element, &children)?;
        Ok((annotations, children.into_iter().map(|(operand, _)| operand).collect()))
    }

    /// Makes the operands that are not elements of their own.
    fn complete(&mut self, construct: Construct, element: &Element, children: &mut Vec<Child>) -> Result<(), Error> {
        let (source, offset) = (self.xml.source, element.offset);
        if construct.shape().fixed.first() == Some(&Sort::Number) {
            let digits = self.attribute(element, "cardinality")?.trim();
            if !digits.bytes().all(|byte| byte.is_ascii_digit()) {
                return Err(source.error(offset, "a cardinality must be a whole number"));
            }
            children.insert(
                0,
                (coefficient(self.sink.terms(), digits).map_err(|error| source.locate(offset, *error))?, offset),
            );
        } else if construct == Construct::Facet {
            let facet = self.resolve(self.attribute(element, "facet")?);
            children.insert(0, (self.sink.iri(&facet), offset));
        } else if matches!(construct, Construct::RuleVariable | Construct::BuiltInAtom) {
            let name = self.name(element)?;
            children.insert(0, (self.sink.iri(&name), offset));
        } else if construct == Construct::HasKey && !children.is_empty() {
            let is_data = |child: &Child| self.sink.ontology.terms.construct(child.0) == Construct::DataProperty;
            let (data, object): (Vec<Child>, Vec<Child>) = children.drain(1..).partition(is_data);
            self.check(Construct::ObjectKeys, element, &object)?;
            for (keys, properties) in [(Construct::ObjectKeys, object), (Construct::DataKeys, data)] {
                let properties: Vec<Term> = properties.into_iter().map(|(property, _)| property).collect();
                children.push((self.sink.terms().expression(keys, &properties), offset));
            }
        } else if let (Construct::DataComparisonDefinition, Some((name, _))) = (construct, children.first_mut())
            && self.sink.terms().construct(*name) == Construct::Iri
        {
            *name = self.sink.terms().entity(Construct::Datatype, *name);
        }
        Ok(())
    }

    fn check(&self, construct: Construct, element: &Element, children: &[Child]) -> Result<(), Error> {
        let (source, shape) = (self.xml.source, construct.shape());
        let (least, most) = match shape.rest {
            _ if construct == Construct::InverseObjectProperties => (2, 2),
            _ if construct == Construct::Annotation => (0, 0),
            Rest::None | Rest::Leaf => (0, 0),
            Rest::Optional(_) => (0, 1),
            Rest::List(_, least) | Rest::Set(_, least) => (usize::from(least.min(1)), children.len()),
            Rest::PropertiesThenRange => (2, children.len()),
        };
        let count = children.len().max(shape.fixed.len() + least);
        for index in 0..count {
            let sort = construct.sort_at(index, count).filter(|_| index < shape.fixed.len() + most.max(least));
            match (sort, children.get(index)) {
                (None, child) => {
                    let offset = child.map_or(element.offset, |child| child.1);
                    return Err(source.expected(offset, &format!("`</{}>`", element.name.local)));
                }
                (Some(sort), None) => {
                    return Err(
                        source.error(element.offset, format!("`{}` lacks {}", element.name.local, describe(sort)))
                    );
                }
                (Some(sort), Some(&(term, offset))) => {
                    let found = self.sink.ontology.terms.construct(term);
                    if !fits(found, sort) || (construct, index) == (Construct::DisjointUnion, 0) && !found.is_entity() {
                        return Err(source.expected(offset, describe(sort)));
                    }
                }
            }
        }
        Ok(())
    }
}

fn is_axiom(construct: Construct) -> bool {
    matches!(construct.shape().sort, Sort::LogicalAxiom | Sort::OtherAxiom)
}

fn fits(construct: Construct, sort: Sort) -> bool {
    let own = construct.shape().sort;
    match sort {
        Sort::Entity => construct.is_entity(),
        Sort::SubObjectProperty => own == sort || own == Sort::ObjectProperty,
        Sort::DataRange => own == sort || own == Sort::Datatype,
        Sort::IndividualArgument => own == Sort::Individual || own == Sort::RuleVariable,
        Sort::DataArgument => own == Sort::Literal || own == Sort::RuleVariable,
        Sort::AnnotationSubject => matches!(construct, Construct::Iri | Construct::AnonymousIndividual),
        Sort::AnnotationValue => construct == Construct::Literal || fits(construct, Sort::AnnotationSubject),
        _ => own == sort,
    }
}
