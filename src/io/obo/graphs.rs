//! OBO Graphs JSON. All the graphs of a document make one ontology, which the first one names.

use super::json::{Chain, Definition, DomainRange, Edge, Equivalents, Meta, Node, Restriction, Value};
use super::meta::{annotations, statements};
use super::translator::{OBO_IN_OWL, Translator};
use crate::foreign::sink::Sink;
use crate::foreign::source::{Source, excerpt};
use elver_model::Construct::{self, *};
use elver_model::vocabulary::OWL;
use elver_model::vocabulary::is_vocabulary;
use elver_model::{MAX_NESTING, Span, Term, local_name};
use elver_support::diagnostic::Error;
use elver_support::hash::{Map, Set};
use serde::Deserialize;
use serde_json::value::RawValue;
use std::collections::BTreeMap;

/// Its members stay text until they are read, which is how each gets its position.
type Object<'a> = BTreeMap<String, &'a RawValue>;

#[inline(never)]
pub fn read(source: &Source, sink: &mut Sink) -> Result<(), Error> {
    check_nesting(source)?;
    let is_array = source.text.trim_start().starts_with('[');
    let document: Object = if is_array { Object::new() } else { parse(source, source.text)? };
    let graphs: Vec<Object> = match document.get("graphs") {
        Some(graphs) => parse(source, graphs.get())?,
        None if document.contains_key("nodes") => vec![document],
        None => return Err(source.error(0, "this JSON has no `graphs`, so it is not OBO Graphs")),
    };
    let mut reader = Reader { source, out: Translator::new(sink), kinds: Map::default() };
    let (mut nodes, mut others) = (Vec::new(), Vec::new());
    for (key, value) in graphs.iter().flatten().map(|(key, value)| (key.as_str(), value.get())) {
        match key {
            _ if value == "null" => {}
            "nodes" => nodes.extend(items(source, value)?),
            "id" | "lbl" | "meta" => others.push((value, key)),
            // These only name things, and a text or a number makes no axiom.
            "prefixes" | "subsetDefinitions" | "synonymTypeDefinitions" => {}
            _ if !value.starts_with(['[', '{']) => {}
            _ if value.starts_with('[') => others.extend(items(source, value)?.into_iter().map(|item| (item, key))),
            _ => others.push((value, key)),
        }
    }
    others.sort_by_key(|(item, _)| source.offset_of(item));
    let nodes = nodes.into_iter().map(|node| Ok((source.span_of(node), parse(source, node)?)));
    let edges = others.iter().filter(|&&(_, key)| key == "edges").map(|(edge, _)| parse::<Edge>(source, edge));
    let relations = edges.map(|edge| Ok(edge?.pred)).collect::<Result<_, Error>>()?;
    reader.nodes(&nodes.collect::<Result<Vec<_>, Error>>()?, &relations)?;
    others.into_iter().try_for_each(|(item, key)| reader.item(key, item))?;
    reader.out.finish()
}

fn check_nesting(source: &Source) -> Result<(), Error> {
    let (mut depth, mut in_string, mut bytes) = (0_usize, false, source.text.bytes().enumerate());
    while let Some((offset, byte)) = bytes.next() {
        match byte {
            b'"' => in_string = !in_string,
            b'\\' => drop(bytes.next()),
            b'[' | b'{' if !in_string && depth == MAX_NESTING => return Err(source.too_deep(offset)),
            b'[' | b'{' if !in_string => depth += 1,
            b']' | b'}' if !in_string => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
    Ok(())
}

/// `json` is a slice of the source.
fn parse<'a, T: Deserialize<'a>>(source: &Source, json: &'a str) -> Result<T, Error> {
    serde_json::from_str(json).map_err(|error| {
        let line_start: usize = json.split_inclusive('\n').take(error.line().saturating_sub(1)).map(str::len).sum();
        let near = (line_start + error.column().saturating_sub(1)).min(json.len());
        let offset = (0..=near).rfind(|&offset| json.is_char_boundary(offset)).unwrap_or_default();
        let message = error.to_string();
        let cause = message.rsplit_once(" at line ").map_or(&*message, |(cause, _)| cause);
        source.error(source.offset_of(json) + offset, format!("this is not OBO Graphs JSON: {}", excerpt(cause, 200)))
    })
}

fn items<'a>(source: &Source, array: &'a str) -> Result<Vec<&'a str>, Error> {
    Ok(parse::<Vec<&RawValue>>(source, array)?.into_iter().map(RawValue::get).collect())
}

struct Reader<'a, 's> {
    source: &'a Source<'a>,
    out: Translator<'a, 's>,
    /// What the nodes say that each IRI is.
    kinds: Map<Term, Construct>,
}

impl Reader<'_, '_> {
    /// `relations` are the predicates of the edges.
    fn nodes(&mut self, nodes: &[(Span, Node)], relations: &Set<String>) -> Result<(), Error> {
        // Older files do not say which properties are annotation properties.
        let metas = || nodes.iter().filter_map(|(_, node)| node.meta.as_ref());
        let predicates = metas().flat_map(|meta| &meta.basic_property_values).filter_map(|value| value.pred.as_ref());
        let annotating: Set<&String> =
            predicates.chain(metas().flat_map(|meta| &meta.subsets)).filter(|&id| !relations.contains(id)).collect();
        for (span, node) in nodes {
            self.out.span = *span;
            let iri = self.out.named(Iri, &node.id);
            let is_annotation =
                annotating.contains(&node.id) || node.id.starts_with(OBO_IN_OWL) || is_vocabulary(&node.id);
            let kind = match (node.r#type.as_deref(), node.property_type.as_deref()) {
                (Some("CLASS"), _) => Some(Class),
                (Some("INDIVIDUAL"), _) => Some(NamedIndividual),
                (Some("PROPERTY"), Some("DATA")) => Some(DataProperty),
                (Some("PROPERTY"), Some("ANNOTATION")) => Some(AnnotationProperty),
                (Some("PROPERTY"), None) if is_annotation => Some(AnnotationProperty),
                (Some("PROPERTY"), _) => Some(ObjectProperty),
                _ => None,
            };
            if let Some(kind) = kind {
                self.kinds.entry(iri).or_insert(kind);
                let entity = self.out.sink.terms().entity(kind, iri);
                self.out.declare(entity)?;
            }
            if let Some(label) = &node.lbl {
                self.out.assert_text("name", iri, label, &[])?;
            }
            for (head, annotations) in
                node.meta.iter().flat_map(|meta| statements(&mut self.out, meta)).collect::<Vec<_>>()
            {
                self.out.axiom(AnnotationAssertion, &[head[0], iri, head[1]], &annotations)?;
            }
        }
        Ok(())
    }

    fn kind(&mut self, id: &str) -> Option<Construct> {
        let iri = self.out.named(Iri, id);
        self.kinds.get(&iri).copied()
    }

    /// An axiom whose operands are all named.
    fn link(
        &mut self,
        construct: Construct,
        operands: &[(Construct, &String)],
        meta: &Option<Meta>,
    ) -> Result<(), Error> {
        let operands: Vec<Term> = operands.iter().map(|&(kind, id)| self.out.named(kind, id)).collect();
        self.axiom(construct, &operands, meta)
    }

    fn axiom(&mut self, construct: Construct, operands: &[Term], meta: &Option<Meta>) -> Result<(), Error> {
        let annotations = annotations(&mut self.out, meta.as_ref());
        self.out.axiom(construct, operands, &annotations)
    }

    fn item(&mut self, key: &str, json: &str) -> Result<(), Error> {
        let source = self.source;
        self.out.span = source.span_of(json);
        match key {
            "id" => drop(self.out.sink.document().iri.get_or_insert(parse(source, json)?)),
            "lbl" => {
                let label = self.out.text_annotation("name", &parse::<String>(source, json)?);
                self.out.sink.document().annotations.push(label);
            }
            "meta" => self.header(parse(source, json)?),
            "edges" => self.edge(&parse(source, json)?)?,
            "logicalDefinitionAxioms" => self.definition(&parse(source, json)?)?,
            "domainRangeAxioms" => self.domain_range(&parse(source, json)?)?,
            "equivalentNodesSets" => self.equivalents(&parse(source, json)?)?,
            "propertyChainAxioms" => {
                let Chain { predicate_id, chain_predicate_ids, meta } = parse(source, json)?;
                let links: Vec<Term> =
                    chain_predicate_ids.iter().map(|id| self.out.named(ObjectProperty, id)).collect();
                if links.is_empty() {
                    return Err(source.error(source.offset_of(json), "this chain has no properties"));
                }
                let operands =
                    [self.out.combine(ObjectPropertyChain, &links), self.out.named(ObjectProperty, &predicate_id)];
                self.axiom(SubObjectPropertyOf, &operands, &meta)?;
            }
            _ => self.out.sink.gap(
                self.out.span,
                &format!("this entry of `{}`", excerpt(key, 60)),
                "OBO Graphs has no such member",
            ),
        }
        Ok(())
    }

    fn header(&mut self, mut meta: Meta) {
        let is_import =
            |value: &mut Value| value.pred.as_ref().is_some_and(|pred| pred.strip_prefix(OWL) == Some("imports"));
        let imports: Vec<_> =
            meta.basic_property_values.extract_if(.., is_import).map(|value| (value.val, self.out.span)).collect();
        let annotations = annotations(&mut self.out, Some(&meta));
        let document = self.out.sink.document();
        document.imports.extend(imports);
        document.annotations.extend(annotations);
        document.version_iri = document.version_iri.take().or(meta.version);
    }

    fn edge(&mut self, Edge { sub, pred, obj, meta }: &Edge) -> Result<(), Error> {
        let (kinds, relation) = ([self.kind(sub), self.kind(obj)], self.kind(pred));
        let either = |kind| kinds.contains(&Some(kind));
        let predicate = self.out.named(Iri, pred);
        let predicate = self.out.sink.terms().text(predicate);
        let (is_standard, local) = (is_vocabulary(predicate), local_name(predicate).to_owned());
        let is_of_classes = kinds.iter().flatten().all(|&kind| kind == Class);
        let (construct, kind) = match if is_standard { &local } else { &**pred } {
            "subClassOf" => (SubClassOf, Class),
            "equivalentClass" => (EquivalentClasses, Class),
            "disjointWith" if is_of_classes => (DisjointClasses, Class),
            "sameAs" if is_standard => (SameIndividual, NamedIndividual),
            "is_a" | "subPropertyOf" if either(AnnotationProperty) => (SubAnnotationPropertyOf, AnnotationProperty),
            "is_a" | "subPropertyOf" if either(DataProperty) => (SubDataPropertyOf, DataProperty),
            "is_a" if kinds[0] != Some(ObjectProperty) => (SubClassOf, Class),
            "is_a" | "subPropertyOf" => (SubObjectPropertyOf, ObjectProperty),
            "inverseOf" => (InverseObjectProperties, ObjectProperty),
            "type" => return self.link(ClassAssertion, &[(Class, obj), (NamedIndividual, sub)], meta),
            _ if relation == Some(AnnotationProperty)
                || is_standard && matches!(&*local, "seeAlso" | "isDefinedBy") =>
            {
                return self.link(AnnotationAssertion, &[(AnnotationProperty, pred), (Iri, sub), (Iri, obj)], meta);
            }
            _ if kinds == [Some(NamedIndividual); 2] && !is_standard => {
                return self.link(
                    ObjectPropertyAssertion,
                    &[(ObjectProperty, pred), (NamedIndividual, sub), (NamedIndividual, obj)],
                    meta,
                );
            }
            _ if is_standard
                || relation == Some(DataProperty)
                || kinds.iter().any(|kind| kind.is_some_and(|kind| kind != Class)) =>
            {
                let what = format!("the edge `{sub} {pred} {obj}`");
                self.out.sink.gap(
                    self.out.span,
                    &excerpt(&what, 300),
                    "such an edge joins two classes or two individuals",
                );
                return Ok(());
            }
            _ => {
                let operands = [self.out.named(Class, sub), self.out.some(pred, obj)];
                return self.axiom(SubClassOf, &operands, meta);
            }
        };
        self.link(construct, &[(kind, sub), (kind, obj)], meta)
    }

    fn definition(&mut self, definition: &Definition) -> Result<(), Error> {
        let mut conjuncts: Vec<Term> =
            definition.genus_ids.iter().flatten().map(|id| self.out.named(Class, id)).collect();
        for restriction in definition.restrictions.iter().flatten() {
            if let Restriction { property_id: Some(relation), filler_id: Some(filler) } = restriction {
                conjuncts.push(self.out.some(relation, filler));
            }
        }
        // The tool that writes these files puts `null` for a conjunct that the format cannot hold.
        let is_whole =
            !conjuncts.is_empty() && conjuncts.len() == definition.genus_ids.len() + definition.restrictions.len();
        if !is_whole {
            let what = format!("a part of the definition of {}", definition.defined_class_id);
            self.out.sink.gap(self.out.span, &what, "the file lacks it; load the ontology's OWL file");
        }
        let class = self.out.named(Class, &definition.defined_class_id);
        if conjuncts.is_empty() {
            return Ok(());
        }
        let operands = [class, self.out.combine(ObjectIntersectionOf, &conjuncts)];
        self.axiom(if is_whole { EquivalentClasses } else { SubClassOf }, &operands, &definition.meta)
    }

    fn equivalents(&mut self, Equivalents { node_ids, meta }: &Equivalents) -> Result<(), Error> {
        let (construct, kind) = match node_ids.iter().find_map(|id| self.kind(id)) {
            _ if node_ids.len() < 2 => return Ok(()),
            Some(ObjectProperty) => (EquivalentObjectProperties, ObjectProperty),
            Some(DataProperty) => (EquivalentDataProperties, DataProperty),
            Some(NamedIndividual) => (SameIndividual, NamedIndividual),
            _ => (EquivalentClasses, Class),
        };
        self.link(construct, &node_ids.iter().map(|id| (kind, id)).collect::<Vec<_>>(), meta)
    }

    fn domain_range(&mut self, axioms: &DomainRange) -> Result<(), Error> {
        let (kind, constructs) = match self.kind(&axioms.predicate_id) {
            Some(DataProperty) => (DataProperty, [(DataPropertyDomain, Class), (DataPropertyRange, Datatype)]),
            Some(AnnotationProperty) => {
                (AnnotationProperty, [(AnnotationPropertyDomain, Iri), (AnnotationPropertyRange, Iri)])
            }
            _ => (ObjectProperty, [(ObjectPropertyDomain, Class), (ObjectPropertyRange, Class)]),
        };
        for ((construct, filler), ids) in
            constructs.into_iter().zip([&axioms.domain_class_ids, &axioms.range_class_ids])
        {
            ids.iter().try_for_each(|id| self.link(construct, &[(kind, &axioms.predicate_id), (filler, id)], &None))?;
        }
        for Edge { sub, pred, obj, meta } in &axioms.all_values_from_edges {
            let restriction = [self.out.named(ObjectProperty, pred), self.out.named(Class, obj)];
            let operands =
                [self.out.named(Class, sub), self.out.sink.terms().expression(ObjectAllValuesFrom, &restriction)];
            self.axiom(SubClassOf, &operands, meta)?;
        }
        Ok(())
    }
}
