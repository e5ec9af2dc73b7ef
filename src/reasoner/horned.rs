//! Reasoning with the ontologies of the crate horned-owl.

use super::{Options, Reasoner};
use elver_io::horned;
use elver_io::load::Documents;
use elver_model::{Axiom, Construct};
use elver_support::diagnostic::Error;
use horned_owl::model::{AnnotatedComponent, Build, ForIRI, Ontology};
use horned_owl::ontology::set::SetOntology;

impl Reasoner {
    /// Classifies ontologies of horned-owl's, as one. To meet an import, give that ontology too. It needs the feature
    /// `horned-owl`.
    ///
    /// ```
    /// use horned_owl::model::{Build, MutableOntology, Ontology, SubClassOf};
    /// use horned_owl::ontology::set::SetOntology;
    ///
    /// let (build, mut ontology) = (Build::new_rc(), SetOntology::new_rc());
    /// let [elver, eel, fish] = ["Elver", "Eel", "Fish"].map(|name| build.class(format!("http://example.org/{name}")));
    /// for (sub, sup) in [(&elver, &eel), (&eel, &fish), (&elver, &fish)] {
    ///     ontology.insert(SubClassOf { sub: sub.into(), sup: sup.into() });
    /// }
    /// let reasoner = elver::Reasoner::from_horned([&ontology], &Default::default())?;
    /// assert_eq!(reasoner.parents("Elver")?, ["http://example.org/Eel"]);
    /// // Three declarations, and two direct subclasses.
    /// assert_eq!(reasoner.inferred_horned(&build)?.iter().count(), 5);
    /// # Ok::<(), elver::Error>(())
    /// ```
    pub fn from_horned<'a, A: ForIRI + 'a, O: Ontology<A> + 'a>(
        ontologies: impl IntoIterator<Item = &'a O>,
        options: &Options,
    ) -> Result<Self, Error> {
        let read_options = options.read_options(false);
        let mut documents = Documents::new(read_options.clone());
        for ontology in ontologies {
            horned::read(&mut documents.ontology, ontology.iter(), &read_options)?;
        }
        Ok(Self::new(documents.finish()?, options.clone(), &mut |_, _| {}))
    }

    /// What [`write`](Self::write) gives for [`Selection::Inferred`](super::Selection::Inferred), in horned-owl's types.
    pub fn inferred_horned<A: ForIRI>(&self, build: &Build<A>) -> Result<SetOntology<A>, Error> {
        self.classified.reasoning(|question| {
            let (caveat, ids) = (question.caveat(), question.inferred_axioms());
            let (ontology, terms) = (&question.ontology, &question.ontology.terms);
            let caveat = caveat.map(|it| Axiom {
                construct: Construct::Annotation,
                operands: terms.operands(it),
                annotations: &[],
            });
            let axioms = ids.into_iter().map(|id| ontology.axiom(id)).chain(caveat);
            Ok(axioms.map(|axiom| AnnotatedComponent::from(horned::write(terms, axiom, build))).collect())
        })
    }
}
