//! Which edition a release is.

use super::file::File;
use super::layout::Kind;
use super::rows::{ConceptDetail, ModuleDependency, Modules};
use super::table::Table;
use elver_model::terminology::{ConceptId, UNPUBLISHED};
use elver_support::hash::Map;

/// The module with components that depends on the most others, or else has the most concepts; and the newest date.
pub fn edition(
    files: &[File],
    concepts: &Table<ConceptDetail>,
    dependencies: &Table<ModuleDependency>,
    modules: &Modules,
) -> Option<(ConceptId, u32)> {
    let mut newest = files.iter().filter(|file| file.used).map(|file| file.date).max().unwrap_or(0);
    let mut weights = Map::<ConceptId, u32>::default();
    for (&(file, module), &time) in &modules.newest {
        let file = &files[file.index()];
        if file.used {
            newest = newest.max(if time == UNPUBLISHED { 0 } else { time });
            weights.extend((file.kind != Some(Kind::ModuleDependency)).then_some((module, 0)));
        }
    }
    for block in &concepts.blocks {
        for run in block.rows.chunk_by(|a, b| a.detail.module == b.detail.module) {
            *weights.entry(run[0].detail.module).or_default() += run.len() as u32;
        }
    }
    let mut needs = Map::<ConceptId, u32>::default();
    dependencies.active_rows().for_each(|row| *needs.entry(row.detail.module).or_default() += 1);
    let module = weights.into_iter().max_by_key(|&(module, weight)| (needs.get(&module).copied(), weight, module));
    Some((module.map_or(ConceptId(0), |it| it.0), if newest == 0 { UNPUBLISHED } else { newest }))
}
