//! The ontology's contents: its names, its axioms and its hierarchy, as lists.

use super::{Axiom, Header, Hierarchy, Kind, Node, Reasoner, Size};
use crate::classified::iris;
use elver_io::Writer;
use elver_model::{AxiomId, Construct, Term};
use elver_support::diagnostic::Error;

impl Reasoner {
    pub(super) fn stated(&self, axioms: &[AxiomId]) -> Vec<Axiom> {
        self.stated_by(Writer::readable(&self.classified.ontology), axioms)
    }

    pub(super) fn stated_by(&self, readable: Writer, axioms: &[AxiomId]) -> Vec<Axiom> {
        let ontology = &*self.classified.ontology;
        let writers = [Writer::functional(ontology), readable];
        let stated = axioms.iter().map(|&id| {
            let [functional, readable] = writers.map(|writer| writer.axiom(ontology.axiom(id)));
            Axiom { functional, readable, position: ontology.position(id) }
        });
        stated.collect()
    }

    /// The names of one kind, or of all, without those of OWL, RDF and XML Schema.
    pub fn entities(&self, kind: Option<Kind>) -> Vec<String> {
        iris(&self.classified.ontology.terms, self.classified.entities(kind.map(Kind::construct)))
    }

    /// The IRIs of the ontology and of its version, where it has them.
    pub fn header(&self) -> Header {
        let header = self.classified.ontology.header();
        Header { iri: header.iri, version_iri: header.version_iri }
    }

    /// How many classes, individuals and logical axioms there are.
    pub fn size(&self) -> Size {
        Size {
            classes: self.classified.entities(Some(Construct::Class)).len(),
            individuals: self.classified.entities(Some(Construct::NamedIndividual)).len(),
            axioms: self.classified.ontology.select(Construct::is_logical_axiom).len(),
        }
    }

    /// The stated axioms in their order: all of them, or those that mention a name.
    pub fn axioms(&self, about: Option<&str>) -> Result<Vec<Axiom>, Error> {
        let Some(name) = about else { return Ok(self.stated(&self.classified.ontology.axioms().collect::<Vec<_>>())) };
        self.classified.asking(|question| {
            let iri = question.read_name(name, Construct::Iri)?;
            let mut axioms = Vec::new();
            for name in question.ontology.terms.entities_of(iri).chain([iri]) {
                axioms.extend(question.ontology.mentions(name));
            }
            axioms.sort_unstable();
            axioms.dedup();
            Ok(self.stated(&axioms))
        })
    }

    /// Every satisfiable class with its direct parents, and the [`status`](Self::status).
    ///
    /// ```
    /// let reasoner = elver::Reasoner::load("Eel SubClassOf Fish", &Default::default())?;
    /// let nodes = reasoner.hierarchy().nodes;
    /// assert_eq!((nodes[1].iri.as_str(), nodes[1].parents[0].as_str()), ("Eel", "Fish"));
    /// # Ok::<(), elver::Error>(())
    /// ```
    pub fn hierarchy(&self) -> Hierarchy {
        let layout = self.classified.question().layout();
        let text = |term: Term| self.classified.ontology.terms.text(term).to_owned();
        let nodes = layout.nodes().map(|(class, label, equivalents, parents)| Node {
            iri: text(class),
            label: label.map(text),
            equivalents: equivalents.iter().copied().map(text).collect(),
            parents: parents.iter().map(|&place| text(layout.classes[place as usize])).collect(),
        });
        Hierarchy { nodes: nodes.collect(), status: self.status() }
    }
}
