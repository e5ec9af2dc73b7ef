//! The filters on concepts, and what all filters share.

use super::concepts::Ids;
use super::evaluator::Evaluator;
use super::found::{Found, require_whole};
use super::graph::Facts;
use elver_io::ecl::{Comparison, Field, Filter, Filtered, Operand};
use elver_model::terminology::{ConceptId, UNPUBLISHED};
use elver_model::{Term, last_segment};
use elver_support::diagnostic::Error;

/// Whether a filter on a date or a flag holds of that value. `!=` asks for none of its dates.
#[inline]
pub fn admits(Filter { comparison, operand, .. }: &Filter, value: u32) -> bool {
    match operand {
        Operand::Flag(flag) => comparison.holds(value.cmp(&u32::from(*flag))),
        Operand::Times(times) if *comparison == Comparison::Unequal => !times.contains(&value),
        // What is not published has no date, and so is neither before one nor after it.
        Operand::Times(times) => times.iter().any(|&time| {
            comparison.holds(value.cmp(&time)) && (value == time || value != UNPUBLISHED && time != UNPUBLISHED)
        }),
        _ => false,
    }
}

impl Evaluator<'_, '_> {
    /// The identifiers that a filter compares with, if any. `lacking` is set where there may be others.
    pub(super) fn compared_ids(&mut self, filter: &Filter, lacking: &mut bool) -> Result<Ids, Error> {
        let ids = match &filter.operand {
            Operand::Concepts(concepts) => self.ids(concepts)?,
            Operand::Ids(ids) => {
                let mut listed = ids.clone();
                listed.sort_unstable();
                Ids { listed, found: None }
            }
            _ => Ids::default(),
        };
        require_whole(!ids.is_lacking() || filter.comparison == Comparison::Equal, filter.at, "`!=`")?;
        *lacking |= ids.is_lacking();
        Ok(ids)
    }

    pub(super) fn filter(&mut self, mut focus: Found, filtered: Filtered, filters: &[Filter]) -> Result<Found, Error> {
        focus.lacking |= self.lacks_input();
        if filtered == Filtered::Description {
            return self.filter_by_descriptions(focus, filters);
        }
        let all = self.graph.facts(self.question);
        // An expression is active and defined, and has no row.
        let of_expression = Facts { module: None, effective_time: UNPUBLISHED, active: true, defined: true };
        for filter in filters {
            self.spend(focus.members.count() / 4)?;
            let (ids, is_equal) =
                (self.compared_ids(filter, &mut focus.lacking)?, filter.comparison == Comparison::Equal);
            let statuses = [ConceptId::PRIMITIVE, ConceptId::DEFINED].map(|id| self.is_among(&ids, id) == is_equal);
            let mut modules: Vec<(Term, bool)> = Vec::new();
            let mut admits_module = |module: Term| {
                modules.iter().find(|known| known.0 == module).map(|known| known.1).unwrap_or_else(|| {
                    let id = last_segment(self.ontology.terms.text(module)).parse().unwrap_or(0);
                    modules.push((module, ids.contains(id, || self.graph.node(module)) == is_equal));
                    modules[modules.len() - 1].1
                })
            };
            focus.members.retain(&mut |node| {
                let facts = all.get(node as usize).unwrap_or(&of_expression);
                match filter.field {
                    Field::DefinitionStatus => statuses[usize::from(facts.defined)],
                    Field::Module => facts.module.is_some_and(&mut admits_module),
                    Field::EffectiveTime => admits(filter, facts.effective_time),
                    _ => admits(filter, facts.active.into()),
                }
            });
        }
        Ok(focus)
    }
}
