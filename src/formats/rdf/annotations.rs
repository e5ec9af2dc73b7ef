//! Annotations on axioms, ontologies and other annotations, which RDF hangs on a copy of the annotated triple.

use super::expressions::{Attempt, Expressions};
use super::graph::{Node, Triple};
use super::kinds::is_built_in_annotation;
use super::vocabulary::Word;
use crate::hash::Map;
use crate::model::vocabulary::is_vocabulary;
use crate::model::{Construct, Sort, Term};

/// A subject, a predicate and an object.
pub type Statement = [Node; 3];

/// The statement that a copy repeats.
pub fn copied(read: &mut Expressions, copy: Node) -> Attempt<Statement> {
    let mut parts = read.parts(copy, &|_, word, triple| {
        word.names_axiom_part() || matches!(triple.type_word(), Some(Word::Axiom | Word::Annotation))
    })?;
    let statement =
        [parts.need(Word::AnnotatedSource)?, parts.need(Word::AnnotatedProperty)?, parts.need(Word::AnnotatedTarget)?];
    parts.finish().map(|()| statement)
}

/// The annotations of a node with a role. Whatever its property is declared as, such a triple can mean nothing else.
pub fn annotations(read: &mut Expressions, annotated: &Map<Statement, Vec<Node>>, node: Node) -> Attempt<Vec<Term>> {
    let mut found = Vec::new();
    for (id, &Triple { predicate, object, .. }) in read.graph.about(node) {
        read.spend()?;
        let Node::Iri(iri) = predicate else { continue };
        let text = read.terms().text(iri);
        if is_vocabulary(text)
            && !is_built_in_annotation(text)
            && predicate.entity(read.terms(), Construct::AnnotationProperty).is_none()
        {
            continue;
        }
        let Ok(value) = read.term(object, Sort::AnnotationValue) else { continue };
        let head = [read.sink.terms().entity(Construct::AnnotationProperty, iri), value];
        read.touched.push(id);
        let copies = annotated.get(&[node, predicate, object]).map_or(&[][..], Vec::as_slice);
        if copies.is_empty() {
            found.push(read.sink.terms().expression(Construct::Annotation, &head));
        }
        for &copy in copies {
            copied(read, copy)?;
            let inner = read.within(copy, |read| annotations(read, annotated, copy))?;
            found.push(read.sink.terms().expression(Construct::Annotation, &[&head[..], &inner].concat()));
        }
    }
    Ok(found)
}
