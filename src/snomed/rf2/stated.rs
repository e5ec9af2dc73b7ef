//! The stated relationships of older releases: all of a concept's rows together make one axiom.

use super::concepts::ConceptId;
use super::hierarchy::{ConceptSet, Hierarchy};
use super::metadata::*;
use super::release::{Release, in_concept, row_span};
use super::rows::{Relationship, Target};
use super::table::{Block, Row, Table};
use crate::diagnostic::{Diagnostic, Error};
use crate::model::{Construct, Ontology, Term};
use crate::snomed::grammar::number;
use crate::snomed::grouping::{all_of, refine};
use crate::snomed::{NAMESPACE, ROLE_GROUP};
use crate::syntax::Parsed;

type Stated<'a> = (&'a Block<Relationship>, &'a Row<Relationship>);

/// The attributes that are one kind of OWL property.
struct Family {
    root: ConceptId,
    members: ConceptSet,
    kind: Construct,
    inclusion: Construct,
}

impl Release<'_> {
    pub fn add_stated(&mut self, table: &Table<Relationship>, hierarchy: &Hierarchy) -> Result<(), Error> {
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
            self.enter(rows[0].0.file);
            let family = families.iter().find(|family| family.members.contains(&concept));
            self.define(rows, family)?;
            self.attribute_to(first, concept);
        }
        self.ontology.terminology.unnumbered.sort_unstable();
        Ok(())
    }

    /// The rows are one concept's, in the order of their groups.
    fn define(&mut self, rows: &[Stated], family: Option<&Family>) -> Parsed<()> {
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
                        if row.detail.attribute == IS_A
                            && concept != family.root
                            && family.members.contains(&parent) =>
                    {
                        let properties = [concept, parent].map(|id| self.concepts.entity(terms, family.kind, id));
                        self.ontology.push_axiom(family.inclusion, &properties, &[], span);
                    }
                    (&Target::Concept(parent), _) if row.detail.attribute == IS_A => {
                        conjuncts.push(self.concepts.entity(terms, Construct::Class, parent));
                    }
                    _ => restrictions.push(self.restriction(block, row)?),
                }
            }
            refine(self.ontology, &mut conjuncts, &mut role_group, &restrictions);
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
            let defined = self.concepts.status(concept).is_some_and(|status| status.defined);
            let terms = &mut self.ontology.terms;
            let classes = [self.concepts.entity(terms, Construct::Class, concept), all_of(terms, &conjuncts)];
            let construct = if defined { Construct::EquivalentClasses } else { Construct::SubClassOf };
            self.ontology.push_axiom(construct, &classes, &[], span);
        }
        Ok(())
    }

    fn restriction(&mut self, block: &Block<Relationship>, row: &Row<Relationship>) -> Parsed<Term> {
        let (construct, kind, value) = match row.detail.target {
            Target::Concept(id) => {
                let class = self.concepts.entity(&mut self.ontology.terms, Construct::Class, id);
                (Construct::ObjectSomeValuesFrom, Construct::ObjectProperty, class)
            }
            Target::Value(text) => {
                let literal = self.concrete_value(block.text(text), row.line).map_err(|mut fault| {
                    fault.position = self.files[block.file.index()].position(row.line);
                    in_concept(&mut fault, &row.subject);
                    fault
                })?;
                (Construct::DataHasValue, Construct::DataProperty, literal)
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
