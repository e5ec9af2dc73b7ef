//! The stated relationships of older releases: all of a concept's rows together make one axiom.

use super::hierarchy::{ConceptSet, Hierarchy};
use super::metadata::*;
use super::release::{Release, row_span};
use super::rows::{ConceptDetail, Relationship, Target};
use super::table::{Block, Row, Table};
use crate::common::Parsed;
use crate::scg::number;
use crate::snomed::grouping::{Grouping, all_of, refine};
use crate::snomed::{NAMESPACE, ROLE_GROUP};
use elver_model::terminology::{ConceptId, in_concept};
use elver_model::{Construct, Ontology, Term};
use elver_support::diagnostic::{Diagnostic, Error};
use elver_support::hash::{Map, Set};

type Stated<'a> = (&'a Block<Relationship>, &'a Row<Relationship>);

/// Where a row comes from: its package, and its module.
type Origin<'a> = (&'a str, ConceptId);

/// The origins of the rows about each concept.
pub type Origins<'a> = Map<ConceptId, Vec<Origin<'a>>>;

/// The attributes that are one kind of OWL property.
struct Family {
    root: ConceptId,
    members: ConceptSet,
    kind: Construct,
    inclusion: Construct,
}

/// The IRIs of the classes that an axiom makes equivalent to something.
fn equated(ontology: &Ontology) -> Set<Term> {
    let axioms = ontology.select(|construct| construct == Construct::EquivalentClasses);
    let operands = axioms.iter().flat_map(|&id| ontology.axiom(id).operands);
    let classes = operands.filter(|&&term| ontology.terms.construct(term) == Construct::Class);
    classes.map(|&class| ontology.terms.iri_of(class)).collect()
}

impl<'a> Release<'a> {
    pub fn origins<T>(&self, table: &Table<T>, module: fn(&Row<T>) -> ConceptId) -> Origins<'a> {
        let mut origins = Origins::default();
        for block in &table.blocks {
            let package = &*self.files[block.file.index()].package;
            block.active_rows().for_each(|row| origins.entry(row.concept()).or_default().push((package, module(row))));
        }
        origins
    }

    /// `owl` has the origins of the OWL axioms, which have been added.
    pub fn add_stated(
        &mut self,
        table: &Table<Relationship>,
        hierarchy: &Hierarchy,
        owl: &Origins,
        concepts: &Table<ConceptDetail>,
    ) -> Result<(), Error> {
        let homes = if owl.is_empty() { Origins::default() } else { self.origins(concepts, |row| row.detail.module) };
        let (equated, mut additions) = (equated(self.ontology), Vec::new());
        let has_object_root =
            self.concepts.status(OBJECT_ATTRIBUTE).is_some() || hierarchy.below(OBJECT_ATTRIBUTE).len() > 1;
        let object_root = if has_object_root { OBJECT_ATTRIBUTE } else { CONCEPT_MODEL_ATTRIBUTE };
        let families = [
            (DATA_ATTRIBUTE, Construct::DataProperty, Construct::SubDataPropertyOf),
            (ANNOTATION_ATTRIBUTE, Construct::AnnotationProperty, Construct::SubAnnotationPropertyOf),
            (object_root, Construct::ObjectProperty, Construct::SubObjectPropertyOf),
        ]
        .map(|(root, kind, inclusion)| Family { root, members: hierarchy.below(root), kind, inclusion });

        let mut rows: Vec<Stated> =
            table.blocks.iter().flat_map(|block| block.active_rows().map(move |row| (block, row))).collect();
        rows.retain(|(_, row)| !self.concepts.is_inactive(row.concept()));
        rows.sort_by_key(|(_, row)| (row.subject, row.detail.group));
        let mut definitions: Vec<&[Stated]> = rows.chunk_by(|a, b| a.1.subject == b.1.subject).collect();
        definitions.sort_by_key(|rows| (rows[0].0.file, rows[0].1.line));
        for rows in definitions {
            let (first, concept) = (self.ontology.axiom_count(), rows[0].1.concept());
            let family = families.iter().find(|family| family.members.contains(&concept));
            let status = self.concepts.status(concept).filter(|status| status.defined);
            // A concept's status speaks of the definition that came with it. Beside an OWL axiom that definition is the
            // stated rows only if they came with the axiom, or with the concept where no axiom is an equivalence.
            let is_own = |&(block, row): &Stated| {
                let origin = (&*self.files[block.file.index()].package, row.detail.module);
                let is_in = |origins: &Origins| origins.get(&concept).is_some_and(|all| all.contains(&origin));
                is_in(owl) || is_in(&homes) && status.is_some_and(|status| !equated.contains(&status.iri))
            };
            let (mut own, mut added) = (rows.to_vec(), Vec::new());
            if status.is_some() && owl.contains_key(&concept) {
                (own, added) = rows.iter().partition(|row| is_own(row));
                // SNOMED CT has no two concepts that are equivalent.
                if matches!(own[..], [(_, row)] if row.detail.attribute == ConceptId::IS_A) {
                    (own, added) = (Vec::new(), rows.to_vec());
                }
            }
            additions.extend(added.first().map(|&(block, row)| (block.file, row.line, concept)));
            for (rows, is_sufficient) in [(own, status.is_some()), (added, false)] {
                if let Some((block, _)) = rows.first() {
                    self.enter(block.file);
                    self.define(&rows, family, is_sufficient)?;
                }
            }
            self.attribute_to(first, concept);
        }
        if let Some(&(file, line, concept)) = additions.first() {
            let message = format!(
                "concept {}: an OWL axiom defines it, so the stated rows that another package adds are read as an \
                 inclusion{}",
                concept.0,
                super::completeness::in_all(additions.len())
            );
            let warning = Diagnostic::warning("rf2-added-rows", message).help("to redefine it, revise its OWL axiom");
            self.ontology.diagnostics.push(warning.at(self.files[file.index()].position(line)));
        }
        self.ontology.terminology.unnumbered.sort_unstable();
        Ok(())
    }

    /// The rows are one concept's, in the order of their groups.
    fn define(&mut self, rows: &[Stated], family: Option<&Family>, is_sufficient: bool) -> Parsed<()> {
        let (concept, span) = (rows[0].1.concept(), row_span(rows[0].1.line));
        let (mut conjuncts, mut restrictions) = (Vec::new(), Vec::new());
        let mut role_group = |ontology: &mut Ontology| {
            ontology.terms.named(Construct::ObjectProperty, &[NAMESPACE, ROLE_GROUP].concat())
        };
        for group in rows.chunk_by(|a, b| a.1.detail.group == b.1.detail.group && a.1.detail.group != 0) {
            for &(block, row) in group {
                let terms = &mut self.ontology.terms;
                match (&row.detail.target, family) {
                    (&Target::Concept(parent), Some(family))
                        if row.detail.attribute == ConceptId::IS_A
                            && concept != family.root
                            && family.members.contains(&parent) =>
                    {
                        let properties = [concept, parent].map(|id| self.concepts.entity(terms, family.kind, id));
                        self.ontology.push_axiom(family.inclusion, &properties, &[], span);
                    }
                    (&Target::Concept(parent), _) if row.detail.attribute == ConceptId::IS_A => {
                        conjuncts.push(self.concepts.entity(terms, Construct::Class, parent));
                    }
                    _ => restrictions.push(self.restriction(block, row)?),
                }
            }
            refine(self.ontology, &Grouping::default(), &mut conjuncts, &mut role_group, &restrictions);
            if let (0, Some(&made), Some(restriction)) =
                (group[0].1.detail.group, conjuncts.last(), restrictions.first())
                && made != *restriction
            {
                let class = self.concepts.entity(&mut self.ontology.terms, Construct::Class, concept);
                self.ontology.terminology.unnumbered.push((class, made));
            }
            restrictions.clear();
        }
        if !conjuncts.is_empty() {
            let terms = &mut self.ontology.terms;
            let classes = [self.concepts.entity(terms, Construct::Class, concept), all_of(terms, &conjuncts)];
            let construct = if is_sufficient { Construct::EquivalentClasses } else { Construct::SubClassOf };
            self.ontology.push_axiom(construct, &classes, &[], span);
        }
        Ok(())
    }

    fn restriction(&mut self, block: &Block<Relationship>, row: &Row<Relationship>) -> Parsed<Term> {
        let (construct, kind, value) = match row.detail.target {
            Target::Concept(id) => {
                let class = self.concepts.entity(&mut self.ontology.terms, Construct::Class, id);
                let construct = if row.detail.is_universal {
                    Construct::ObjectAllValuesFrom
                } else {
                    Construct::ObjectSomeValuesFrom
                };
                (construct, Construct::ObjectProperty, class)
            }
            Target::Value(text) => {
                let literal = self.concrete_value(block.text(text), row.line).map_err(|fault| {
                    in_concept(fault.at(self.files[block.file.index()].position(row.line)), row.subject)
                })?;
                if row.detail.is_universal {
                    let only = self.ontology.terms.expression(Construct::DataOneOf, &[literal]);
                    (Construct::DataAllValuesFrom, Construct::DataProperty, only)
                } else {
                    (Construct::DataHasValue, Construct::DataProperty, literal)
                }
            }
        };
        let attribute = self.concepts.entity(&mut self.ontology.terms, kind, row.detail.attribute);
        Ok(self.ontology.terms.expression(construct, &[attribute, value]))
    }

    fn concrete_value(&mut self, text: &str, line: u32) -> Parsed<Term> {
        match (text.strip_prefix('#'), text.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'))) {
            (Some(digits), _) => number(self.ontology, digits, row_span(line)),
            (_, Some(string)) => Ok(self.ontology.terms.literal(string, Term::XSD_STRING)),
            _ => Err(Diagnostic::error("rf2-row", "value should be a number after #, or a text in quotes").into()),
        }
    }
}
