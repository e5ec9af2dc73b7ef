//! A release's tables become an ontology.

use super::completeness::check_modules;
use super::concepts::Concepts;
use super::edition::edition;
use super::file::File;
use super::hierarchy::Hierarchy;
use super::layout::Kind;
use super::metadata::{DATA_ATTRIBUTE, OBJECT_ATTRIBUTE, PRECOORDINATED_CONTENT};
use super::release::{Release, row_span};
use super::rows::{AttributeDomain, ConceptDetail, Tables};
use super::table::Table;
use crate::common::ReadOptions;
use elver_model::terminology::ConceptId;
use elver_model::vocabulary::{OWL, XSD};
use elver_model::{Construct, Ontology, Term};
use elver_support::diagnostic::{Diagnostic, Error, Position};
use elver_support::strides;

pub fn build(ontology: &mut Ontology, options: &ReadOptions, files: &[File], tables: Tables) -> Result<(), Error> {
    let Tables {
        mut concepts,
        mut descriptions,
        mut languages,
        mut owl,
        mut relationships,
        mut attribute_domains,
        mut dependencies,
        modules,
        mut unknown_relationships,
        patterns,
        ..
    } = tables;
    let conflicts = [
        concepts.layer(files),
        owl.layer(files),
        relationships.layer(files),
        attribute_domains.layer(files),
        descriptions.layer(files),
        languages.layer(files),
        dependencies.layer(files),
        unknown_relationships.layer(files),
    ];
    ontology.diagnostics.extend(conflicts.into_iter().flatten());
    let defines = owl.active_rows().any(|row| row.detail.is_axiom) || relationships.active_rows().next().is_some();
    check_files(files, defines)?;

    for pattern in patterns {
        let conflict = pattern.finish(files, &mut ontology.terminology.refsets);
        ontology.diagnostics.extend(conflict.filter(|it| !ontology.diagnostics.contains(it)));
    }
    ontology.terminology.refsets.sort_by_key(|refset| refset.id);
    ontology.terminology.edition = edition(files, &concepts, &dependencies, &modules);

    // The terms go first: their tables are the largest, and the axioms can have their memory.
    let mut release =
        Release { concepts: Concepts::new(&concepts, &mut ontology.terms), ontology, files, current: None };
    release.add_descriptions(descriptions, languages);
    let first = release.ontology.axiom_count();
    let has_stated = relationships.active_rows().next().is_some();
    let owl_origins = if has_stated { release.origins(&owl, |row| row.detail.module) } else { Default::default() };
    release.add_axioms(owl, options)?;
    let never_grouped: Vec<_> = attribute_domains.active_rows().filter(|row| !row.detail.grouped).collect();
    let needed = has_stated || never_grouped.iter().any(|row| !is_for_all(&row.detail));
    let hierarchy = if needed { Hierarchy::new(release.ontology, &relationships) } else { Hierarchy::default() };
    let precoordinated = hierarchy.below(PRECOORDINATED_CONTENT);
    let applying =
        never_grouped.iter().filter(|row| is_for_all(&row.detail) || precoordinated.contains(&row.detail.content_type));
    let mut listed: Vec<Term> =
        applying.map(|row| release.concepts.iri(&mut release.ontology.terms, row.concept())).collect();
    listed.sort_unstable();
    release.ontology.terminology.never_grouped = (!listed.is_empty()).then_some(listed);
    if has_stated {
        release.add_stated(&relationships, &hierarchy, &owl_origins, &concepts)?;
    }
    release.check_completeness(first, &concepts);
    release.check_characteristic_types(&unknown_relationships);
    release.ontology.gaps.extend(check_modules(files, &dependencies, &modules));
    release.declare(&concepts);
    release.concepts.all.sort_by_key(|concept| concept.iri);
    release.ontology.terminology.concepts = release.concepts.all;
    Ok(())
}

fn is_for_all(rule: &AttributeDomain) -> bool {
    rule.content_type == ConceptId::ALL_CONTENT || rule.content_type == PRECOORDINATED_CONTENT
}

/// An OWL release still has its stated relationship file, with no active row, so having that file is not enough.
fn check_files(files: &[File], defines: bool) -> Result<(), Error> {
    let has = |kind| files.iter().any(|file| file.used && file.kind == Some(kind));
    let missing = if !has(Kind::Concept) {
        "concept file, sct2_Concept_…"
    } else if !has(Kind::Owl) && !defines {
        "axioms: it lacks its OWL reference set file, sct2_sRefset_OWLExpression…, or in an older release \
         sct2_StatedRelationship_…"
    } else {
        return Ok(());
    };
    let source = files.iter().find(|file| file.kind.is_some()).map(|file| file.name.clone());
    let error = Diagnostic::error("rf2-missing-file", format!("the release has no {missing}"));
    Err(error
        .help("give the release's zip, or all its files together")
        .at(Position { source, ..Position::default() })
        .into())
}

impl Release<'_> {
    /// A concept is of the kinds that the axioms give it, and otherwise a class. An inactive one is only deprecated.
    fn declare(&mut self, table: &Table<ConceptDetail>) {
        let (mut entities, mut deprecation) = (Vec::new(), None);
        for block in &table.blocks {
            self.enter(block.file);
            strides::for_each_index(block.rows.len(), |index| {
                let row = &block.rows[index];
                let (terms, span) = (&mut self.ontology.terms, row_span(row.line));
                let iri = self.concepts.iri(terms, row.concept());
                if !row.active {
                    let (deprecated, yes) = *deprecation.get_or_insert_with(|| {
                        let boolean = terms.named(Construct::Datatype, &[XSD, "boolean"].concat());
                        (
                            terms.named(Construct::AnnotationProperty, &[OWL, "deprecated"].concat()),
                            terms.literal("true", boolean),
                        )
                    });
                    self.ontology.push_axiom(Construct::AnnotationAssertion, &[deprecated, iri, yes], &[], span);
                    return;
                }
                if terms.entities_of(iri).next().is_none()
                    || [OBJECT_ATTRIBUTE, DATA_ATTRIBUTE].contains(&row.concept())
                {
                    terms.entity(Construct::Class, iri);
                }
                entities.extend(terms.entities_of(iri));
                for entity in entities.drain(..) {
                    self.ontology.push_axiom(Construct::Declaration, &[entity], &[], span);
                }
            });
        }
    }
}
