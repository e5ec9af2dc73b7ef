//! Turns statements into axioms, once the kinds of their names are known. The table of constructs says what each
//! operand must be, and whatever is something else gets an error that says why.

use super::inference::{Inference, is_value};
use super::kinds::Kinds;
use super::literal::bare_literal;
use super::lowering;
use super::measures::Measures;
use super::parser::Dialect;
use super::tree::{Doubt, NodeId, Shape, Statement, Tree};
use super::words::{self, BuiltIn, Form};
use crate::common::cursor::{excerpt, located};
use crate::common::sorts::{describe, fits, kind_of_name};
use crate::common::{Names, Parsed, Resolver, WrittenName, checks, nearest};
use elver_model::Construct::{self, *};
use elver_model::vocabulary::{UNIT, XSD};
use elver_model::{MAX_NESTING, Ontology, Rest, Sort, Span, Term};
use elver_support::diagnostic::{Diagnostic, Severity};

pub struct Builder<'a, 'r> {
    pub tree: &'a Tree,
    pub inference: &'a Inference,
    pub names: &'a mut Names,
    pub ontology: &'a mut Ontology,
    pub resolver: Option<&'a mut (dyn Resolver + 'r)>,
    pub dialect: Dialect,
    pub depth: usize,
    pub measures: &'a mut Measures,
}

fn describe_kind(kind: Kinds) -> &'static str {
    match kind.entity() {
        Class => "a class",
        entity => describe(entity.shape().sort),
    }
}

impl Builder<'_, '_> {
    fn wrong_kind(&self, node: NodeId, message: String, help: Option<String>) -> Box<Diagnostic> {
        located(
            self.ontology,
            self.tree.node(node).span,
            Diagnostic { help, ..Diagnostic::error("wrong-kind", message) },
        )
    }

    fn quote(&self, node: NodeId) -> String {
        self.tree.name(node).map_or_else(|| "this".to_owned(), |name| excerpt(name.short()))
    }

    pub fn statement(&mut self, index: usize) -> Parsed<()> {
        let (statement, remarks) = (self.tree.statements[index], &self.tree.remarks);
        for (_, remark) in
            remarks[remarks.partition_point(|remark| remark.0 < index)..].iter().take_while(|remark| remark.0 == index)
        {
            match remark.severity {
                Severity::Error => return Err(located(self.ontology, statement.span, remark.clone())),
                _ => checks::remark(self.ontology, statement.span, remark.clone()),
            }
        }
        let (Form(family, allowed), mut nodes) = (statement.form, self.tree.list(statement.operands));
        let mut construct = words::member(family, self.kind_of(statement)?);
        if construct == DLSafeRule && !self.tree.measures.is_empty() {
            self.measure_rule(statement)?;
        }
        let swapped;
        if construct == DatatypeDefinition && nodes.len() == 2 && self.tree.name(nodes[0]).is_none() {
            swapped = [nodes[1], nodes[0]];
            nodes = &swapped;
        }
        let operands = match construct {
            Declaration => vec![self.entity(nodes[0], allowed.entity(), false)?],
            HasKey => self.key(nodes)?,
            _ if statement.form == words::UNIT => self.unit_annotation(nodes[0], nodes[1])?,
            _ => self.operands(construct, nodes)?,
        };
        if construct == DatatypeDefinition && checks::has_comparison(&self.ontology.terms, operands[1]) {
            construct = DataComparisonDefinition;
        }
        let mut annotations = Vec::new();
        for pair in self.tree.list(statement.annotations).chunks(2) {
            let operands = self.operands(Annotation, pair)?;
            annotations.push(self.ontology.terms.expression(Annotation, &operands));
        }
        self.ontology.push_axiom(construct, &operands, &annotations, statement.span);
        Ok(())
    }

    /// Which member of its family a statement is.
    fn kind_of(&self, statement: Statement) -> Parsed<Kinds> {
        let (Form(family, allowed), nodes) = (statement.form, self.tree.list(statement.operands));
        if allowed == allowed.first() {
            return Ok(allowed);
        }
        let subject = self.inference.form(self.tree, nodes[0]).and(allowed);
        let by_data = |is_data| if is_data { Kinds::DATA } else { Kinds::OBJECT };
        match family {
            SubClassOf | EquivalentClasses | DisjointClasses => self.common_kind(nodes, allowed),
            _ if subject == Kinds::ANNOTATION => Ok(subject),
            ObjectPropertyRange => self.is_data(nodes[0], Some(nodes[1]), false).map(by_data),
            ObjectPropertyAssertion | NegativeObjectPropertyAssertion => {
                if statement.doubt == Doubt::Bare {
                    self.refuse_classes(nodes)?;
                }
                self.is_data(nodes[0], Some(nodes[2]), true).map(by_data)
            }
            _ => self.is_data(nodes[0], None, false).map(by_data),
        }
    }

    fn common_kind(&self, nodes: &[NodeId], allowed: Kinds) -> Parsed<Kinds> {
        let (mut common, mut witness) = (allowed, nodes[0]);
        for &node in nodes {
            let kinds = self.inference.form(self.tree, node).and(allowed);
            if kinds.has(common) {
                (common, witness) = (common.and(kinds), node);
            } else if kinds != Kinds::NONE {
                let (this, other) = (describe_kind(kinds), describe_kind(common));
                let witness = self.tree.name(witness).map_or("the other side".to_owned(), |name| excerpt(name.short()));
                let message = format!("{} is {this}, but {witness} is {other}", self.quote(node));
                return Err(self.wrong_kind(node, message, Some("both sides must be of one kind".into())));
            }
        }
        Ok(common.first())
    }

    /// `Cat eats Fish` would speak of two individuals that happen to share the classes' names.
    fn refuse_classes(&self, fact: &[NodeId]) -> Parsed<()> {
        let is_class = |node: &&NodeId| {
            self.tree.name(**node).is_some_and(|name| !name.stated.or(name.used).has(Kinds::INDIVIDUAL))
                && self.inference.presumed(self.tree, **node).has(Kinds::CLASS)
        };
        let Some(&class) = fact[1..].iter().find(is_class) else { return Ok(()) };
        let message =
            format!("{} is a class, but a line of three names is a fact about individuals", self.quote(class));
        let help = "for classes, write as in: Cat SubClassOf eats some Fish; to mean an individual, as in: tom Facts: eats nemo";
        Err(self.wrong_kind(class, message, Some(help.into())))
    }

    /// Whether a property and its filler, or with `is_single` its value, are about data.
    fn is_data(&self, property: NodeId, filler: Option<NodeId>, is_single: bool) -> Parsed<bool> {
        if self.tree.node(property).shape == Shape::Tuple {
            return Ok(true);
        }
        let kinds = self.inference.form(self.tree, property).and(Kinds::OBJECT.or(Kinds::DATA));
        let is_settled = self.dialect == Dialect::Frames && [Kinds::OBJECT, Kinds::DATA].contains(&kinds);
        let Some(filler) = filler.filter(|&filler| !is_settled && !self.is_thing(filler)) else {
            return Ok(kinds == Kinds::DATA);
        };
        let form = self.inference.form(self.tree, filler);
        let is_digits = |node: NodeId| matches!(self.tree.node(node).shape, Shape::Digits(..));
        let is_data = match self.tree.children(filler) {
            _ if is_single && is_digits(filler) => kinds != Kinds::OBJECT,
            _ if is_single => is_value(self.tree, filler),
            [first, ..] if is_digits(*first) && form == Kinds::DATATYPE => kinds != Kinds::OBJECT,
            _ => form.has(Kinds::DATATYPE) && !(form.has(Kinds::CLASS) && kinds == Kinds::OBJECT),
        };
        if is_data && kinds == Kinds::OBJECT {
            let message =
                format!("{} is an object property, so it leads to individuals, not to values", self.quote(property));
            return Err(self.wrong_kind(filler, message, None));
        }
        if !is_data && kinds == Kinds::DATA {
            let line = self.tree.name(property).map_or(0, |name| name.data_line);
            let since = if line > 0 { format!(" (see line {line})") } else { String::new() };
            let wanted = if is_single { "a value" } else { "a datatype or a range" };
            let message = format!("{} is a data property{since}, so it needs {wanted} here", self.quote(property));
            let help =
                if is_single { "a text goes in \"double quotes\"".to_owned() } else { self.datatype_help(filler) };
            return Err(self.wrong_kind(filler, message, Some(help)));
        }
        Ok(is_data)
    }

    fn is_thing(&self, node: NodeId) -> bool {
        self.tree.node(node).shape == Shape::Built(Term::THING)
            || self.tree.name(node).is_some_and(|name| {
                name.written() == WrittenName::Iri(self.ontology.terms.text(Term::THING))
                    || name.built_in.is_some_and(|built_in| built_in.local == "Thing")
            })
    }

    fn datatype_help(&self, node: NodeId) -> String {
        let mut datatypes =
            BuiltIn::all().filter(|built_in| built_in.kind == Kinds::DATATYPE).map(|built_in| built_in.local);
        match self.tree.name(node).and_then(|name| nearest(name.short(), &mut datatypes)) {
            Some(datatype) => format!("did you mean `{datatype}`?"),
            None => {
                "write one such as integer or [< 6], or define one as in: Age EquivalentTo integer[>= 0]".to_owned()
            }
        }
    }

    fn key(&mut self, nodes: &[NodeId]) -> Parsed<Vec<Term>> {
        let class = self.term(nodes[0], Sort::Class)?;
        let (mut objects, mut data) = (Vec::new(), Vec::new());
        for &node in &nodes[1..] {
            match self.is_data(node, None, false)? {
                true => data.push(self.term(node, Sort::DataProperty)?),
                false => objects.push(self.term(node, Sort::ObjectProperty)?),
            }
        }
        let terms = &mut self.ontology.terms;
        Ok(vec![class, terms.expression(ObjectKeys, &objects), terms.expression(DataKeys, &data)])
    }

    /// The operands of the annotation that `dose Unit mg` stands for.
    fn unit_annotation(&mut self, subject: NodeId, unit: NodeId) -> Parsed<Vec<Term>> {
        if self.inference.form(self.tree, subject).has(Kinds::OBJECT.or(Kinds::ANNOTATION)) {
            let message = format!("{} is no data property, so it cannot have a unit", self.quote(subject));
            return Err(self.wrong_kind(subject, message, None));
        }
        // A property that only its unit mentions is a bare IRI.
        let property = self
            .entity(subject, DataProperty, true)
            .or_else(|error| self.entity(subject, Iri, false).or(Err(error)))?;
        let (terms, code) = (&mut self.ontology.terms, self.tree.measure(unit).map_or("", |unit| &unit.code));
        Ok(vec![terms.named(AnnotationProperty, UNIT), terms.iri_of(property), terms.literal(code, Term::XSD_STRING)])
    }

    /// Finds the units that the ontology and the statements give, before any number is converted. A fault in one of these
    /// is reported when its statement is built.
    pub fn learn_units(&mut self) {
        let tree = self.tree;
        if tree.measures.is_empty() && tree.comparisons.is_empty() || self.dialect == Dialect::Frames {
            return;
        }
        self.ontology.units().into_iter().for_each(|(_, iri, code)| self.measures.learn(iri, code));
        let is_unit = |property: NodeId| tree.name(property).is_some_and(|name| name.written().text() == UNIT);
        for statement in &tree.statements {
            let (subject, kind, code) = match *tree.list(statement.operands) {
                [subject, unit] if statement.form == words::UNIT => {
                    (subject, DataProperty, tree.measure(unit).map_or("", |unit| &unit.code))
                }
                [property, subject, code] if is_unit(property) => match tree.node(code).shape {
                    Shape::Literal(code) => (subject, Iri, tree.text(code)),
                    _ => continue,
                },
                _ => continue,
            };
            if let Ok(subject) = self.entity(subject, kind, false) {
                self.measures.learn(self.ontology.terms.iri_of(subject), code);
            }
        }
    }

    fn measure_rule(&mut self, rule: Statement) -> Parsed<()> {
        let mut values = Vec::new();
        for (_, _, operands) in self.tree.atoms(rule).filter(|atom| atom.1 == ObjectPropertyAtom) {
            if let Some(variable) = self.tree.variable(operands[2])
                && self.is_data(operands[0], None, true)?
            {
                values.push((variable, self.entity(operands[0], DataProperty, true)?));
            }
        }
        self.measures.follow_rule(self.ontology, self.tree, rule, &values)
    }

    /// Those after a data property are about its values.
    fn operands(&mut self, construct: Construct, nodes: &[NodeId]) -> Parsed<Vec<Term>> {
        let (shape, mut terms, mut outer) = (construct.shape(), Vec::new(), None);
        for (index, &node) in nodes.iter().enumerate() {
            let sort = match (shape.fixed.get(index), shape.rest) {
                (Some(&sort), _) | (_, Rest::Optional(sort) | Rest::List(sort, _) | Rest::Set(sort, _)) => sort,
                (_, Rest::PropertiesThenRange) if index == 0 => Sort::DataProperty,
                (_, Rest::PropertiesThenRange) => Sort::DataRange,
                _ => return Err(self.wrong_kind(node, "a datatype has one definition".into(), None)),
            };
            if shape.rest == Rest::PropertiesThenRange && self.tree.node(node).shape == Shape::Tuple && index == 0 {
                terms = self.operands(DataKeys, self.tree.children(node))?;
            } else if construct == DisjointUnion && index == 0 {
                terms.push(self.entity(node, Class, true)?);
            } else {
                terms.push(self.term(node, sort)?);
            }
            if sort == Sort::DataProperty && !matches!(shape.rest, Rest::Set(..)) && self.measures.is_needed(self.tree)
            {
                let properties = terms[index..].to_vec();
                outer.get_or_insert(std::mem::replace(&mut self.measures.properties, properties));
            }
        }
        if let Some(outer) = outer {
            self.measures.properties = outer;
        }
        Ok(terms)
    }

    pub fn term(&mut self, id: NodeId, sort: Sort) -> Parsed<Term> {
        let node = self.tree.node(id);
        match (node.shape, sort) {
            (Shape::Operator(family), _) => self.expression(id, family, sort),
            (Shape::Literal(_) | Shape::Digits(..), Sort::Literal | Sort::AnnotationValue | Sort::DataArgument) => {
                self.literal(id, sort)
            }
            (Shape::Comparison(index), Sort::DataRange) => {
                let mut comparison = self.tree.comparisons[index as usize].clone();
                self.measures.convert_comparison(self.ontology, &mut comparison)?;
                let term = lowering::comparison(self.ontology, &comparison)?;
                self.ontology.note_span(term, node.span);
                Ok(term)
            }
            (_, Sort::DataRange) if self.is_thing(id) => Ok(Term::RDFS_LITERAL),
            (Shape::Built(term), _) => {
                let construct = self.ontology.terms.construct(term);
                let own = construct.shape().sort;
                if own != sort && !fits(construct, sort) && (own, sort) != (Sort::Datatype, Sort::DataRange) {
                    return Err(self.mismatch(id, sort));
                }
                if own == Sort::DataRange {
                    self.ontology.note_span(term, node.span);
                }
                Ok(term)
            }
            _ => self.named(id, sort),
        }
    }

    fn expression(&mut self, id: NodeId, family: Construct, sort: Sort) -> Parsed<Term> {
        let (children, span) = (self.tree.children(id), self.tree.node(id).span);
        let is_data = match family {
            ObjectSomeValuesFrom | ObjectAllValuesFrom | ObjectHasValue => {
                self.is_data(children[0], Some(children[1]), family == ObjectHasValue)?
            }
            ObjectMinCardinality | ObjectMaxCardinality | ObjectExactCardinality => {
                self.is_data(children[1], children.get(2).copied(), false)?
            }
            ClassAtom => self.inference.presumed(self.tree, children[0]) == Kinds::DATATYPE,
            ObjectPropertyAtom => {
                self.is_data(children[0], Some(children[2]).filter(|&node| self.tree.variable(node).is_none()), true)?
            }
            _ => sort == Sort::DataRange,
        };
        let construct = if is_data { words::member(family, Kinds::DATA) } else { family };
        if !fits(construct, sort) {
            return Err(self.mismatch(id, sort));
        }
        if self.depth == MAX_NESTING && construct != Facet {
            return Err(located(self.ontology, span, checks::too_deep()));
        }
        self.depth += 1;
        let mut operands = match children {
            [name, arguments @ ..] if family == BuiltInAtom && self.tree.name(*name).is_some() => {
                self.operands(construct, &[self.tree.children(*name), arguments].concat())?
            }
            _ => self.operands(construct, children)?,
        };
        // OWL API writes a filler for every cardinality.
        if self.dialect == Dialect::Frames && matches!(construct.shape().rest, Rest::Optional(_)) {
            operands.pop_if(|filler| [Term::THING, Term::RDFS_LITERAL].contains(filler));
        }
        self.depth -= 1;
        Ok(checks::expression(self.ontology, construct, &operands, span))
    }

    fn literal(&mut self, id: NodeId, sort: Sort) -> Parsed<Term> {
        let node = self.tree.node(id);
        let (text, literal_type) = match (node.shape, self.tree.children(id)) {
            (Shape::Literal(text), &[child, ..]) => match self.tree.node(child).shape {
                Shape::Built(term) => (self.tree.text(text).to_owned(), term),
                _ => (self.tree.text(text).to_owned(), self.entity(child, Datatype, true)?),
            },
            (Shape::Digits(_, text), _) => {
                let (text, local) = bare_literal(self.tree.text(text)).ok_or_else(|| self.mismatch(id, sort))?;
                (text, self.ontology.terms.named(Datatype, &[XSD, local].concat()))
            }
            _ => return Err(self.mismatch(id, sort)),
        };
        let (text, literal_type) = match self.tree.unit_of(id) {
            Some(unit) => (self.measures.convert(self.ontology, id, (text, literal_type), unit))
                .map_err(|error| located(self.ontology, node.span, *error))?,
            None => (text, literal_type),
        };
        let (text, literal_type) = checks::without_plain_literal(&mut self.ontology.terms, &text, literal_type);
        match sort {
            Sort::Literal | Sort::DataArgument => checks::logical_literal(self.ontology, text, literal_type, node.span),
            _ => Ok(self.ontology.terms.literal(text, literal_type)),
        }
    }

    fn named(&mut self, id: NodeId, sort: Sort) -> Parsed<Term> {
        let (Some(name), Some(kind)) = (self.tree.name(id), kind_of_name(sort)) else {
            return Err(self.mismatch(id, sort));
        };
        if let WrittenName::Plain(node_id) = name.written()
            && node_id.starts_with("_:")
            && matches!(
                sort,
                Sort::Individual | Sort::IndividualArgument | Sort::AnnotationSubject | Sort::AnnotationValue
            )
        {
            return Ok(match self.resolver {
                Some(_) => self.ontology.terms.leaf(AnonymousIndividual, node_id),
                None => self.names.anonymous(&mut self.ontology.terms, node_id),
            });
        }
        if self.dialect == Dialect::Frames {
            return self.entity(id, kind, true);
        }
        let is_datatype = self.inference.form(self.tree, id).has(Kinds::DATATYPE);
        if kind == Datatype && !is_datatype {
            return Err(self.wrong_kind(
                id,
                format!("{} is not a datatype", self.quote(id)),
                Some(self.datatype_help(id)),
            ));
        }
        if kind == Class && is_datatype && !name.stated.has(Kinds::CLASS) {
            return Err(self.wrong_kind(
                id,
                format!("{} is a datatype, but a class is needed here", self.quote(id)),
                None,
            ));
        }
        self.entity(id, kind, true)
    }

    /// With `note`, the span of an entity that is new is noted.
    fn entity(&mut self, id: NodeId, kind: Construct, note: bool) -> Parsed<Term> {
        let name =
            self.tree.name(id).filter(|name| !matches!(name.written(), WrittenName::Plain(id) if id.starts_with("_:")));
        let Some(name) = name else { return Err(self.wrong_kind(id, "a name is needed here".into(), None)) };
        if let Some(built_in) =
            name.built_in.filter(|built_in| built_in.kind == Kinds::of(kind) && !name.existing.has(built_in.kind))
        {
            return Ok(self.ontology.terms.named(kind, &built_in.iri()));
        }
        let (known, span): (usize, Span) = (self.ontology.terms.count(), self.tree.node(id).span);
        let term = self.names.term(self.ontology, self.resolver.as_deref_mut(), name.written(), kind);
        let term = term.map_err(|error| located(self.ontology, span, *error))?;
        if note && kind != Iri && term.index() >= known {
            self.ontology.note_span(term, span);
        }
        Ok(term)
    }

    fn mismatch(&self, id: NodeId, sort: Sort) -> Box<Diagnostic> {
        let (found, help) = match self.tree.node(id).shape {
            Shape::Tuple => ("a list of properties", Some("a list goes before `some` or `only` and a comparison")),
            Shape::Literal(_) => ("a value", None),
            Shape::Name(_) | Shape::Digits(..) => ("a name", None),
            Shape::Operator(ObjectPropertyChain) => {
                ("a chain", Some("a chain goes on the left: r o s SubPropertyOf t"))
            }
            _ => match self.inference.form(self.tree, id) {
                Kinds::DATATYPE => ("a data range", Some("a range follows a property, as in: age some [< 6]")),
                Kinds::OBJECT => ("an inverse property", None),
                _ => ("a class expression", None),
            },
        };
        self.wrong_kind(id, format!("expected {}, but this is {found}", describe(sort)), help.map(str::to_owned))
    }
}
