//! The signs that part of a release is missing. Each is a gap, so that no answer about it is `false`.

use super::file::File;
use super::hierarchy::Hierarchy;
use super::layout::Kind;
use super::metadata::{DATA_ATTRIBUTE, OBJECT_ATTRIBUTE, ROOT};
use super::release::Release;
use super::rows::{ConceptDetail, ModuleDependency, Modules};
use super::table::{Block, Table};
use crate::snomed::NAMESPACE;
use crate::snomed::grouping::is_role_group;
use elver_model::terminology::{Concept, ConceptId, UNPUBLISHED};
use elver_model::{AxiomId, Construct, Ontology, Term};
use elver_support::diagnostic::Diagnostic;
use elver_support::hash::{Map, Set};
use elver_support::strides;

/// How many concepts are weighed as the root. With more than one, the choice decides only which is named.
const MAX_CANDIDATES: usize = 32;

const GIVE_EDITION: &str = "an extension or a delta needs the edition that it builds on";

pub fn in_all(count: usize) -> String {
    if count > 1 { format!(" ({count} such concepts in all)") } else { String::new() }
}

/// What the axioms say of an IRI.
#[derive(Clone, Copy, Default)]
struct Standing {
    /// An axiom puts it below something, or makes it equivalent to something.
    has_definition: bool,
    /// It is named on the general side of such an axiom.
    is_parent: bool,
    /// It has an active row, or a document that was given with the release speaks for it.
    is_present: bool,
}

/// By the IRI's index. The release's own axioms start at `first`.
fn standings(ontology: &Ontology, first: usize) -> Vec<Standing> {
    use Construct::*;
    let terms = &ontology.terms;
    let mut standings = vec![Standing::default(); terms.count()];
    let named = |&term: &Term| terms.construct(term).is_entity().then(|| terms.iri_of(term).index());
    strides::for_each(&ontology.select(|construct| construct != AnnotationAssertion), |id| {
        let axiom = ontology.axiom(id);
        let (subjects, general) = match (axiom.construct, axiom.operands) {
            (SubClassOf | SubObjectPropertyOf | SubDataPropertyOf | SubAnnotationPropertyOf, [_, general]) => {
                (&axiom.operands[..1], Some(general))
            }
            (EquivalentClasses | EquivalentObjectProperties | EquivalentDataProperties, all) => (all, all.last()),
            (Declaration, entity) => (entity, None),
            _ => return,
        };
        for iri in subjects.iter().filter_map(named) {
            standings[iri].has_definition |= general.is_some();
            standings[iri].is_present |= id.index() < first;
        }
        let parents = general.map_or(&[][..], |general| match terms.construct(*general) {
            ObjectIntersectionOf => terms.operands(*general),
            _ => std::slice::from_ref(general),
        });
        parents.iter().filter_map(named).for_each(|iri| standings[iri].is_parent = true);
    });
    standings
}

impl Release<'_> {
    /// The release's axioms are those from `first` on.
    pub fn check_completeness(&mut self, first: usize, table: &Table<ConceptDetail>) {
        let mut standings = standings(self.ontology, first);
        for status in self.concepts.all.iter().filter(|status| status.active) {
            standings[status.iri.index()].is_present = true;
        }
        self.check_references(first, &standings);
        self.check_concept_files(table);
        self.check_definitions(table, &standings);
    }

    /// Reports the concepts that the axioms use, and that are inactive or have no row.
    fn check_references(&mut self, first: usize, standings: &[Standing]) {
        let (ontology, terms) = (&*self.ontology, &self.ontology.terms);
        let is_stray = |&term: &Term| {
            terms.construct(term).is_entity()
                && !standings[terms.iri_of(term).index()].is_present
                && terms.text(term).starts_with(NAMESPACE)
                && !is_role_group(terms, term)
        };
        let is_inactive =
            |&term: &Term| super::concepts::id_of(terms.text(term)).is_some_and(|id| self.concepts.is_inactive(id));
        let (inactive, absent): (Vec<Term>, Vec<Term>) = terms.all().filter(is_stray).partition(is_inactive);
        let report = |strays: &[Term], code, state: &str, help: &str| {
            let (id, term) = first_use(ontology, first, strays)?;
            let concept = &terms.text(term)[NAMESPACE.len()..];
            let message = format!("this axiom uses {concept}, which {state}{}", in_all(strays.len()));
            Some(
                ontology
                    .about(Some(id), Diagnostic::warning(code, message).help(help).at(ontology.position_of(id, term))),
            )
        };
        let older = "an extension may be older than the edition that it is given with";
        let warning = report(&inactive, "rf2-reference", "is inactive", older);
        let gap = report(&absent, "unmet-import", "has no row in a concept file", GIVE_EDITION);
        self.ontology.diagnostics.extend(warning);
        self.ontology.gaps.extend(gap);
    }

    /// Warns of a concept file of which no axiom speaks, as when one extension's OWL file was left out.
    fn check_concept_files(&mut self, table: &Table<ConceptDetail>) {
        for blocks in table.blocks.chunk_by(|a, b| a.file == b.file) {
            let rows = || blocks.iter().flat_map(Block::active_rows);
            let is_used = |status: Concept| self.ontology.terms.entities_of(status.iri).next().is_some();
            if let (Some(row), false) =
                (rows().nth(1), rows().filter_map(|row| self.concepts.status(row.concept())).any(is_used))
            {
                let warning = Diagnostic::warning("rf2-missing-file", "no axiom speaks of any concept in this file")
                    .help("give the sct2_sRefset_OWLExpression… file that belongs with it");
                self.ontology.diagnostics.push(warning.at(self.files[blocks[0].file.index()].position(row.line)));
            }
        }
    }

    /// The concepts that need no defining axiom. SNOMED CT has one. A terminology without that has a root for its
    /// classes and one for each kind of attribute, unless it keeps those in no hierarchy at all.
    fn roots(&self, undefined: &[ConceptId], standings: &[Standing]) -> Set<ConceptId> {
        use Construct::*;
        if self.concepts.status(ROOT).is_some() {
            return Set::from_iter([ROOT]);
        }
        let (terms, mut roots) = (&self.ontology.terms, Set::default());
        for (kind, usual) in [(Class, ROOT), (ObjectProperty, OBJECT_ATTRIBUTE), (DataProperty, DATA_ATTRIBUTE)] {
            let is_of_kind = |iri| terms.entities_of(iri).any(|entity| terms.construct(entity) == kind);
            let statuses = undefined.iter().filter_map(|&id| Some((id, self.concepts.status(id)?.iri)));
            let tops = statuses.filter(|&(_, iri)| is_of_kind(iri));
            let parents = tops.clone().filter(|(_, iri)| standings[iri.index()].is_parent).map(|(id, _)| id);
            let is_defined =
                |term| terms.construct(term) == kind && standings[terms.iri_of(term).index()].has_definition;
            match &parents.take(MAX_CANDIDATES).collect::<Vec<_>>()[..] {
                _ if self.concepts.status(usual).is_some() => roots.extend([usual]),
                [] if kind == Class || tops.clone().next().is_none() || terms.all().any(is_defined) => {}
                [] => roots.extend(tops.map(|(id, _)| id)),
                &[only] => roots.extend([only]),
                several => {
                    let hierarchy = Hierarchy::new(self.ontology, &Table::default());
                    roots.extend(several.iter().max_by_key(|&&id| hierarchy.below(id).len()));
                }
            }
        }
        roots
    }

    /// Every active concept but a root has a defining axiom.
    fn check_definitions(&mut self, table: &Table<ConceptDetail>, standings: &[Standing]) {
        let is_lacking = |status: &Concept| status.active && !standings[status.iri.index()].has_definition;
        let lacking: Set<ConceptId> = self.concepts.all.iter().filter(|it| is_lacking(it)).map(|it| it.id).collect();
        let rows = table.blocks.iter().flat_map(|block| block.active_rows().map(|row| (block.file, row)));
        let mut undefined: Vec<_> = rows.filter(|(_, row)| lacking.contains(&row.concept())).collect();
        let roots = self.roots(&undefined.iter().map(|(_, row)| row.concept()).collect::<Vec<_>>(), standings);
        let is_alone = table.active_rows().nth(1).is_none();
        undefined.retain(|(_, row)| !is_alone && !roots.contains(&row.concept()));
        if let Some((file, row)) = undefined.first() {
            let (concept, count) = (row.subject, in_all(undefined.len()));
            let message = format!("concept {concept}: it is active, but no axiom defines it{count}");
            let gap = Diagnostic::warning("unmet-import", message)
                .help("a row or a file of the OWL reference set is missing, so answers may be too");
            self.ontology.gaps.push(gap.at(self.files[file.index()].position(row.line)));
        }
    }

    pub fn check_characteristic_types(&mut self, unknown: &Table<ConceptId>) {
        let mut rows = unknown.blocks.iter().flat_map(|block| block.active_rows().map(|row| (block.file, row)));
        if let Some((file, row)) = rows.find(|(_, row)| !self.concepts.is_inactive(row.concept())) {
            let (concept, kind) = (row.subject, row.detail.0);
            let message = format!("concept {concept}: relationships of the characteristic type {kind} are not read");
            let gap = Diagnostic::warning("unread-content", message).help("a stated one has 900000000000010007");
            self.ontology.gaps.push(gap.at(self.files[file.index()].position(row.line)));
        }
    }
}

/// The first axiom from `first` on that has one of these terms, which are sorted.
fn first_use(ontology: &Ontology, first: usize, wanted: &[Term]) -> Option<(AxiomId, Term)> {
    let end = if wanted.is_empty() { first } else { ontology.axiom_count() };
    ontology.axioms_in(first..end).find_map(|id| {
        let mut found = None;
        for &operand in ontology.axiom(id).operands {
            ontology.terms.walk(operand, &mut |term| found = found.or(wanted.binary_search(&term).ok().map(|_| term)));
        }
        Some((id, found?))
    })
}

/// A gap for each module that is needed, and is absent or older than the version that is needed.
///
/// A module need not change in each release, so its version is that of the newest package that has rows of it. One that
/// has rows only in tables that are not read, such as a map, is known by its own dependencies, and needs nothing.
pub fn check_modules(files: &[File], dependencies: &Table<ModuleDependency>, modules: &Modules) -> Vec<Diagnostic> {
    let rows = || modules.newest.iter().map(|(&(file, module), &time)| (&files[file.index()], module, time));
    let rows = || rows().filter(|(file, ..)| file.used);
    let mut packages = Map::<&str, u32>::default();
    for (file, _, time) in rows() {
        let date = packages.entry(&file.package).or_default();
        *date = time.max(file.date).max(*date);
    }
    let mut versions = Map::<ConceptId, u32>::default();
    for (file, module, _) in rows().filter(|(file, ..)| file.kind != Some(Kind::ModuleDependency)) {
        let version = versions.entry(module).or_default();
        *version = packages[&*file.package].max(*version);
    }
    let dependants: Set<ConceptId> = dependencies.active_rows().map(|row| row.detail.module).collect();
    let (mut gaps, mut reported) = (Vec::new(), Set::default());
    for block in &dependencies.blocks {
        for row in block.active_rows().filter(|row| versions.contains_key(&row.detail.module)) {
            let ModuleDependency { module: ConceptId(module), target_time } = row.detail;
            let state = match versions.get(&row.concept()) {
                None if !dependants.contains(&row.concept()) => ", which was not given".to_owned(),
                Some(&given) if given < target_time && target_time != UNPUBLISHED => {
                    format!(" of {target_time}, and that of {given} was given")
                }
                _ => continue,
            };
            if reported.insert(row.subject) {
                let message = format!("module {module} depends on module {}{state}", row.subject);
                let position = files[block.file.index()].position(row.line);
                gaps.push(Diagnostic::warning("unmet-import", message).help(GIVE_EDITION).at(position));
            }
        }
    }
    gaps
}
