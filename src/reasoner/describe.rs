//! What there is to show about a name.

use super::{Annotation, Description, Entity, Kind, Parent, Reasoner, Replacement};
use crate::classified::{Captions, Languages, Mark, Namer, iris, sorted, with_lone_name};
use crate::snomed::{association_name, associations, semantic_tag};
use elver_io::snomed::NAMESPACE;
use elver_model::terminology::{Acceptability, ConceptId, date_text};
use elver_model::{Construct, Place, Term, last_segment};
use elver_support::diagnostic::Error;

impl Reasoner {
    /// The name's best label, going by [`Options::languages`](super::Options::languages).
    pub fn label(&self, name: &str) -> Result<Option<String>, Error> {
        self.label_in(name, None)
    }

    /// As [`Self::label`], with these languages in place of the reasoner's.
    pub fn label_in(&self, name: &str, languages: Option<&[String]>) -> Result<Option<String>, Error> {
        self.classified.asking(|question| {
            let iri = question.read_name(name, Construct::Iri)?;
            Ok(self.in_languages(languages, |languages| languages.label(&question.ontology, iri)))
        })
    }

    /// All that a tree row or a concept page shows, or `None` for a name that the ontology lacks. In an inconsistent
    /// ontology, a class or an individual has its stated neighbours.
    ///
    /// ```
    /// let axioms = "Elver EquivalentTo Eel and Young\nGlassEel SubClassOf Eel and Young";
    /// let entity = elver::Reasoner::load(axioms, &Default::default())?.describe("GlassEel")?.unwrap();
    /// assert_eq!((entity.parents[0].iri.as_str(), entity.parents[0].stated), ("Elver", false));
    /// # Ok::<(), elver::Error>(())
    /// ```
    pub fn describe(&self, name: &str) -> Result<Option<Entity>, Error> {
        self.describe_in(name, None)
    }

    /// As [`Self::describe`], with these languages in place of the reasoner's.
    pub fn describe_in(&self, name: &str, languages: Option<&[String]>) -> Result<Option<Entity>, Error> {
        self.in_languages(languages, |languages| self.entity(name, languages))
    }

    fn entity(&self, name: &str, languages: &Languages) -> Result<Option<Entity>, Error> {
        let classified = &self.classified;
        let (ontology, namer) = (&*classified.ontology, Namer::new(&classified.lookups));
        let Some(iri) = with_lone_name(name, |name| namer.find(ontology, name, Construct::Iri))? else {
            return Ok(None);
        };
        let (id, deprecated) = (namer.id(ontology, iri), namer.is_deprecated(ontology, iri));
        let entities = namer.entities(ontology, iri);
        let of_kind =
            |kind: Kind| entities.iter().find(|&&entity| ontology.terms.construct(entity) == kind.construct());
        let kinds: Vec<Kind> = Kind::ALL.into_iter().filter(|&kind| of_kind(kind).is_some()).collect();
        // A punned name is shown as the first of its kinds.
        let main = kinds.first().and_then(|&kind| of_kind(kind)).copied();

        let mut stated = main.map(|entity| classified.stated_family(entity)).unwrap_or_default();
        stated.parents.sort_unstable();
        let stated_parents = stated.parents.clone();
        let family = main.and_then(|entity| classified.inferred_family(entity)).unwrap_or(stated);
        let parent = |parent: Term| Parent {
            iri: ontology.terms.text(parent).to_owned(),
            stated: stated_parents.binary_search(&parent).is_ok(),
        };
        let mut children = family.children;
        children.sort_unstable();
        children.dedup();
        let (label, row) = (languages.label(ontology, iri), ontology.terminology.concept(iri));
        let Captions { definitions, synonyms, xrefs } = Captions::of(ontology, languages, iri, label.as_deref());
        Ok(Some(Entity {
            iri: ontology.terms.text(iri).to_owned(),
            id,
            kinds,
            deprecated,
            replacements: self.replacements(iri),
            parents: sorted(&ontology.terms, family.parents).into_iter().map(parent).collect(),
            equivalents: iris(&ontology.terms, family.equivalents),
            child_count: children.len(),
            label,
            semantic_tag: semantic_tag(ontology, languages, iri),
            definition: definitions.into_iter().next(),
            synonyms,
            xrefs,
            descriptions: row.map(|_| self.descriptions(iri)),
            module: row.map(|row| last_segment(ontology.terms.text(row.module)).to_owned()),
            effective_time: row.map(|row| date_text(row.effective_time)),
            annotations: self.annotations(iri),
        }))
    }

    fn replacements(&self, iri: Term) -> Vec<Replacement> {
        let (ontology, lookups) = (&*self.classified.ontology, &self.classified.lookups);
        let of_term = lookups.retired(ontology).successors(ontology, iri).into_iter().map(|(mark, target)| {
            let association = if mark == Mark::ReplacedBy { "replaced_by" } else { "consider" };
            Replacement { association, target, refset: None }
        });
        let retired = ontology.terminology.concept(iri).filter(|concept| !concept.active);
        let of_concept =
            retired.into_iter().flat_map(|it| associations(&ontology.terminology, it.id.0)).map(|(refset, code)| {
                let association = association_name(refset).unwrap_or("associated_with");
                Replacement { association, target: [NAMESPACE, code].concat(), refset: Some(refset.0.to_string()) }
            });
        of_term.chain(of_concept).collect()
    }

    fn descriptions(&self, iri: Term) -> Vec<Description> {
        let (ontology, tables) = (&*self.classified.ontology, &*self.classified.ontology.terminology);
        let descriptions = self.classified.lookups.descriptions(ontology, iri).map(|row| {
            let usage = tables.usages[row.usage as usize];
            let [id, type_id, module, case_significance_id] =
                [row.id, usage.type_id.0, usage.module.0, usage.case_significance.0].map(|id| id.to_string());
            let kind = match usage.type_id {
                ConceptId::FULLY_SPECIFIED_NAME => "fsn",
                ConceptId::SYNONYM => "synonym",
                ConceptId::DEFINITION => "definition",
                _ => &type_id,
            };
            let in_refset =
                |it: Acceptability| (it.refset.0.to_string(), if it.preferred { "preferred" } else { "acceptable" });
            Description {
                id,
                term: ontology.terms.text(row.term).to_owned(),
                kind: kind.to_owned(),
                type_id,
                language: ontology.terms.text(usage.language).to_owned(),
                active: usage.active,
                acceptability: tables.acceptability(usage.acceptability).map(in_refset).collect(),
                case_significance_id,
                module,
                effective_time: date_text(usage.effective_time),
            }
        });
        descriptions.collect()
    }

    fn annotations(&self, iri: Term) -> Vec<Annotation> {
        let (ontology, terms) = (&self.classified.ontology, &self.classified.ontology.terms);
        let annotation = |id| {
            let (property, value) = (ontology.axiom(id).operands[0], ontology.axiom(id).operands[2]);
            let language = if terms.construct(value) == Construct::Literal { terms.language(value) } else { None };
            let [property, value] = [property, value].map(|term| terms.text(term).to_owned());
            Annotation { property, value, language: language.map(str::to_owned) }
        };
        let mut annotations: Vec<Annotation> = ontology.mentions_at(Place::Caption, iri).map(annotation).collect();
        annotations.reverse();
        annotations
    }
}
