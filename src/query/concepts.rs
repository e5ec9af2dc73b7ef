//! What the names in a constraint mean.

use super::evaluator::Evaluator;
use super::found::Found;
use super::graph::{Graph, main_entity};
use crate::classified::{Namer, Question};
use elver_io::WrittenName;
use elver_io::ecl::{At, Constraint, Name};
use elver_io::snomed::{NAMESPACE, has_check_digit, is_identifier};
use elver_model::terminology::ConceptId;
use elver_model::{Construct, Term};
use elver_support::diagnostic::{Diagnostic, Error};

/// The identifiers that a filter names. RF2's metadata need not be concepts of the release that uses them.
#[derive(Default)]
pub struct Ids {
    /// Sorted.
    pub listed: Vec<u64>,
    pub found: Option<Found>,
}

impl Ids {
    pub fn is_lacking(&self) -> bool {
        self.found.as_ref().is_some_and(|found| !found.is_complete())
    }

    /// `node` is asked for only where some are not listed.
    #[inline]
    pub fn contains(&self, id: u64, node: impl FnOnce() -> Option<u32>) -> bool {
        self.listed.binary_search(&id).is_ok()
            || self.found.as_ref().is_some_and(|found| node().is_some_and(|node| found.members.contains(node)))
    }
}

/// The `Iri` that a name means. One that was merged into another term means that term.
pub fn find_iri(question: &Question, graph: &Graph, name: WrittenName) -> Result<Option<Term>, Diagnostic> {
    let (ontology, namer) = (&*question.classified.ontology, question.namer());
    let code = name.text().strip_prefix(NAMESPACE).unwrap_or(name.text());
    if let Some(node) = is_identifier(code).then(|| graph.node_of_code(ontology, code)).flatten() {
        return Ok(Some(graph.iris[node as usize]));
    }
    // A label that a class shares with something else means the class.
    for kind in [Construct::Class, Construct::ObjectProperty, Construct::DataProperty] {
        if let Some(entity) = namer
            .find(ontology, name, kind)
            .or_else(|it| if it.code == "inactive-concept" { Ok(None) } else { Err(it) })?
        {
            return Ok(Some(ontology.terms.iri_of(entity)));
        }
    }
    namer.find(ontology, name, Construct::Iri)
}

impl Evaluator<'_, '_> {
    /// The concept with this code in a scheme of the release, or else the term whose id is `scheme:code`.
    fn alternate(&self, scheme: &str, code: &str) -> Result<Option<Term>, Diagnostic> {
        let (ontology, lookups) = (self.ontology, &self.question.classified.lookups);
        let is_called = |id| {
            let descriptions = self.graph.node_of_id(ontology, id).map(|node| self.graph.iris[node as usize]);
            let mut terms = descriptions.into_iter().flat_map(|iri| lookups.descriptions(ontology, iri));
            terms.any(|it| {
                ontology.terms.text(it.term).split(' ').next().is_some_and(|it| it.eq_ignore_ascii_case(scheme))
            })
        };
        for refset in ontology.terminology.refsets.iter().filter(|it| it.column("alternateIdentifier") == Some(0)) {
            let member = (0..refset.members.len()).find(|&at| refset.members[at].active && refset.cell(at, 0) == code);
            let node = member.and_then(|at| self.graph.node_of_id(ontology, ConceptId(refset.members[at].component)));
            if let Some(node) = node.filter(|_| is_called(refset.id)) {
                return Ok(Some(self.graph.iris[node as usize]));
            }
        }
        find_iri(self.question, self.graph, WrittenName::Plain(&[scheme, ":", code].concat()))
    }

    /// None for a name that the ontology lacks, where those are allowed.
    pub(super) fn iri_of(&mut self, name: &Name, at: At) -> Result<Option<Term>, Error> {
        let joined;
        let written = match name {
            Name::Plain(text) => WrittenName::Plain(text),
            Name::Iri(text) => WrittenName::Iri(text),
            Name::Label(text) => WrittenName::Label(text),
            Name::Alternate(scheme, code) => {
                joined = [scheme, "#", code].concat();
                self.spend(self.graph.count() / 4)?;
                WrittenName::Plain(&joined)
            }
        };
        let found = match name {
            Name::Alternate(scheme, code) => self.alternate(scheme, code),
            _ => find_iri(self.question, self.graph, written),
        };
        let namer: Namer = self.question.namer();
        match found.map_err(|error| at.locate(error))? {
            None if !namer.lenient => Err(at.locate(namer.unknown(self.ontology, written, Construct::Class))),
            iri => {
                self.named.extend(iri);
                Ok(iri)
            }
        }
    }

    pub(super) fn resolve(&mut self, name: &Name, at: At) -> Result<Option<u32>, Error> {
        let Some(iri) = self.iri_of(name, at)? else { return Ok(None) };
        match (self.graph.node(iri), main_entity(self.ontology, iri)) {
            (None, None) if !self.question.namer().lenient => {
                let message = format!("<{}> is no class or property here", self.ontology.terms.text(iri));
                let code =
                    if self.ontology.terms.entities_of(iri).next().is_some() { "wrong-kind" } else { "unknown-name" };
                Err(at.locate(Diagnostic::error(code, message).help("a constraint ranges over classes and properties")))
            }
            (node, _) => Ok(node),
        }
    }

    pub(super) fn ids(&mut self, constraint: &Constraint) -> Result<Ids, Error> {
        let parts = if let Constraint::Or(parts) = constraint { parts } else { std::slice::from_ref(constraint) };
        let mut ids = Ids::default();
        for part in parts {
            let code = if let Constraint::Concept(Name::Plain(code), _) = part { &**code } else { "" };
            let node = is_identifier(code).then(|| self.graph.node_of_code(self.ontology, code));
            match (node, code.parse()) {
                (Some(node), Ok(id)) if node.is_some() || has_check_digit(code) || self.has_members(id) => {
                    ids.listed.push(id);
                    self.named.extend(node.map(|node| self.graph.iris[node as usize]));
                }
                _ => {
                    let found = self.concepts(part)?;
                    ids.found.get_or_insert_with(|| found.clone()).unite(&found);
                }
            }
        }
        ids.listed.sort_unstable();
        Ok(ids)
    }

    pub(super) fn has_members(&self, refset: u64) -> bool {
        !self.ontology.terminology.tables_of(ConceptId(refset)).is_empty()
    }

    pub(super) fn is_among(&self, ids: &Ids, id: ConceptId) -> bool {
        ids.contains(id.0, || self.graph.node_of_id(self.ontology, id))
    }
}
