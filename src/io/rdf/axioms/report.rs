//! Makes a gap or a remark of each fault in the triples.

use super::{Reader, Role};
use crate::rdf::expressions::Failure;
use crate::rdf::graph::{Node, Triple, TripleId};
use crate::rdf::triage::{is_left_over, is_part};
use crate::rdf::vocabulary::is_reserved;
use elver_model::vocabulary::is_vocabulary;

impl Reader<'_, '_> {
    /// `harmless` says why leaving the triple out changes no answer, if that is so.
    #[inline(never)]
    pub(super) fn report(&mut self, id: TripleId, triple: &Triple, failure: &Failure, harmless: Option<&str>) {
        let terms = self.read.terms();
        let show = |node| self.read.graph.show(terms, node);
        let what = match self.roles.get(&triple.subject) {
            Some(Role::Rule)
                if !self.used[id.index()]
                    && self.read.graph.about(triple.subject).next().is_some_and(|(first, _)| first == id) =>
            {
                "this malformed SWRL rule".to_owned()
            }
            _ => format!("the triple `{} {} {}`", show(triple.subject), show(triple.predicate), show(triple.object)),
        };
        let is_slip =
            |node| matches!(node, Node::Iri(iri) if is_reserved(terms.text(iri)) && !is_vocabulary(terms.text(iri)));
        let help = match *failure {
            Failure::UnknownKind(property) => {
                format!(
                    "declare {} an owl:ObjectProperty, an owl:DatatypeProperty or an owl:AnnotationProperty",
                    show(property)
                )
            }
            _ if is_slip(triple.predicate) || is_slip(triple.object) => {
                "check the namespace: those of OWL and RDF start with `http://www.w3.org/` and end in `#`".to_owned()
            }
            _ => "it is not part of a well-formed OWL axiom".to_owned(),
        };
        match harmless {
            Some(why) => self.read.sink.ignore(triple.span(), &what, why),
            None => self.read.sink.gap(triple.span(), &what, &help),
        }
        self.used[id.index()] = true;
        self.cover(triple.subject, harmless.is_some());
        self.cover(triple.object, harmless.is_some());
    }

    /// Counts as reported the parts of a node and of the blank nodes within it, so that one fault makes one gap. A
    /// remark covers only what needs no gap of its own.
    fn cover(&mut self, node: Node, is_remark: bool) {
        let mut nodes = vec![node];
        while let Some(node) = nodes.pop() {
            let is_whole = self.roles.get(&node).is_some_and(|&role| role != Role::Ontology);
            if !(is_whole || matches!(node, Node::Blank(_))) || !self.reported.insert((node, is_remark)) {
                continue;
            }
            let first_part = self.read.graph.about(node).find(|(_, triple)| is_part(self.read.terms(), triple));
            if is_remark
                && (is_whole
                    || !first_part.is_some_and(|(_, part)| is_left_over(self.read.graph, self.read.terms(), part)))
            {
                continue;
            }
            for (id, triple) in
                self.read.graph.about(node).filter(|(_, triple)| is_whole || is_part(self.read.terms(), triple))
            {
                self.used[id.index()] = true;
                nodes.push(triple.object);
            }
        }
    }
}
