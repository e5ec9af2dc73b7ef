//! `^` with its fields and filters, and the history supplements.
//!
//! Outside a release, a reference set is an OBO subset, and history is what `replaced_by` and `consider` say.

use super::concepts::Ids;
use super::evaluator::{Evaluator, depth};
use super::filters::admits;
use super::found::Found;
use super::graph::NO_NODE;
use super::index::Index;
use super::patterns::Matcher;
use crate::classified::{Mark, Question};
use crate::snomed::{Column, HISTORICAL, MODERATE_HISTORY, TARGET, is_association, no_column};
use elver_datatypes::values::Rational;
use elver_io::ecl::{Comparison, Constraint, Field, Filter, History, MemberOf, Operand};
use elver_io::snomed::{identifier_of, unknown_concept};
use elver_model::terminology::{ConceptId, UNPUBLISHED};
use elver_model::{Construct, Place};
use elver_support::Bits;
use elver_support::diagnostic::{Diagnostic, Error};

/// For some reference sets: the place of each, and those of its members that pass.
type Passing = Vec<(usize, Bits)>;

fn compares_number(cell: &str, comparison: Comparison, wanted: &Rational) -> bool {
    let number = cell.parse::<i64>().map(Rational::from).or_else(|_| Rational::parse(cell.trim_start_matches('#')));
    number.is_ok_and(|number| comparison.holds(number.cmp(wanted)))
}

impl Evaluator<'_, '_> {
    /// The places of the tables that belong to these reference sets.
    fn tables(&self, ids: &Ids) -> Vec<usize> {
        let refsets = &self.ontology.terminology.refsets;
        (0..refsets.len()).filter(|&table| self.is_among(ids, refsets[table].id)).collect()
    }

    /// Whether a part of an ontology lacks some of this table's members.
    fn is_thinned(&self, table: usize) -> bool {
        let id = self.ontology.terminology.refsets[table].id;
        self.ontology.scope.as_ref().is_some_and(|scope| scope.thinned.contains(&id))
    }

    fn narrow(&self, table: usize, members: &mut Bits, filter: &Filter, ids: &Ids) {
        let (refset, is_equal) = (&self.ontology.terminology.refsets[table], filter.comparison == Comparison::Equal);
        let column = match &filter.field {
            Field::Column(name) => Column::named(refset, name),
            Field::Module => Some(Column::Module),
            Field::EffectiveTime => Some(Column::EffectiveTime),
            _ => Some(Column::Active),
        };
        let Some(column) = column else { return members.keep_below(0) };
        let mut matcher = Matcher::new(if let Operand::Patterns(patterns) = &filter.operand { patterns } else { &[] });
        members.retain(&mut |at| {
            let (member, cell) = (refset.members[at as usize], || column.cell(refset, at as usize));
            let nodes = |column| Some(self.graph.column(self.ontology, table, column)[at as usize]);
            match (&filter.operand, column) {
                (Operand::Concepts(_), Column::Component) => ids.contains(member.component, || nodes(None)) == is_equal,
                (Operand::Concepts(_), Column::Further(place)) => {
                    cell().parse().is_ok_and(|id| ids.contains(id, || nodes(Some(place))) == is_equal)
                }
                (Operand::Concepts(_), _) => {
                    cell().parse().is_ok_and(|id| self.is_among(ids, ConceptId(id)) == is_equal)
                }
                (Operand::Number(wanted), _) => compares_number(&cell(), filter.comparison, wanted),
                (Operand::Patterns(_), _) => matcher.matches(&cell(), "") == is_equal,
                (Operand::Flag(_), _) => {
                    let flag = ["0", "1", "false", "true"].iter().position(|it| it.eq_ignore_ascii_case(&cell()));
                    flag.is_some_and(|flag| admits(filter, flag as u32 % 2))
                }
                _ if cell().is_empty() => admits(filter, UNPUBLISHED),
                _ => cell().parse().is_ok_and(|time| admits(filter, time)),
            }
        });
    }

    /// The members that `^` ranges over. `found` is told what they may lack.
    fn passing(&mut self, members: &MemberOf, found: &mut Found) -> Result<Passing, Error> {
        let (tables, ids) = (&*self.ontology.terminology, self.ids(&members.refsets)?);
        let is_unknown =
            |&&id: &&u64| !self.has_members(id) && self.graph.node_of_id(self.ontology, ConceptId(id)).is_none();
        if let Some(id) = ids.listed.iter().find(is_unknown).filter(|_| !self.question.namer().lenient) {
            return Err(members.at.locate(unknown_concept(&id.to_string())));
        }
        let places = self.tables(&ids);
        let named = members
            .filters
            .iter()
            .filter_map(|it| if let Field::Column(name) = &it.field { Some((name, it.at)) } else { None });
        for (name, at) in named.chain(members.fields.iter().flatten().map(|name| (name, members.at))) {
            if places.iter().all(|&table| Column::named(&tables.refsets[table], name).is_none()) && !places.is_empty() {
                return Err(at.locate(no_column(&tables.refsets[places[0]], name)));
            }
        }
        found.lacking = tables.lacks_members || self.lacks_input() || ids.found.as_ref().is_some_and(|it| it.lacking);
        found.beyond = ids.is_lacking() || places.iter().any(|&table| self.is_thinned(table));
        // The rows of the OWL reference set are not kept, and only their components are known.
        if self.is_among(&ids, ConceptId::OWL_AXIOMS) {
            let is_plain = members.filters.is_empty() && members.fields.is_none();
            let subjects = tables.subjects.iter().filter(|_| is_plain).filter_map(|it| self.graph.node(it.1));
            subjects.for_each(|node| found.members.insert(node));
            // No row of it passes a filter on a column of another reference set.
            let is_anothers = |name: &str| places.iter().any(|&table| tables.refsets[table].column(name).is_some());
            let passes_none =
                members.filters.iter().any(|it| matches!(&it.field, Field::Column(name) if is_anothers(name)));
            found.lacking |= !is_plain && !passes_none;
            found.beyond |= self.ontology.scope.is_some();
        }

        let is_about_activity = members.filters.iter().any(|it| it.field == Field::Active);
        let mut passing = Passing::new();
        for table in places {
            let all = &tables.refsets[table].members;
            self.spend(all.len().saturating_mul(1 + 4 * members.filters.len()) / 4)?;
            let mut active = Bits::full(all.len());
            active.retain(&mut |at| is_about_activity || all[at as usize].active);
            passing.push((table, active));
        }
        for filter in &members.filters {
            let ids = self.compared_ids(filter, &mut found.lacking)?;
            if let Operand::Patterns(patterns) = &filter.operand {
                let rows: usize = passing.iter().map(|it| it.1.count()).sum();
                self.spend(rows.saturating_mul(Matcher::new(patterns).cost()))?;
            }
            passing.iter_mut().for_each(|(table, members)| self.narrow(*table, members, filter, &ids));
        }
        Ok(passing)
    }

    fn subset(&mut self, members: &MemberOf) -> Result<Found, Error> {
        let (ontology, terms) = (self.ontology, &self.ontology.terms);
        let mut found =
            Found { members: self.nothing()?, lacking: self.lacks_input(), beyond: ontology.scope.is_some() };
        let names =
            if let Constraint::Or(parts) = &members.refsets { parts } else { std::slice::from_ref(&members.refsets) };
        for name in names {
            let (Constraint::Concept(name, at), true) = (name, members.filters.is_empty() && members.fields.is_none())
            else {
                // Only a release can say.
                found.lacking = true;
                self.evaluate(name)?;
                continue;
            };
            let Some(subset) = self.iri_of(name, *at)? else { continue };
            found.lacking |= identifier_of(terms.text(subset)).is_some();
            for axiom in ontology.mentions_at(Place::Remark, subset).map(|id| ontology.axiom(id)) {
                if let (Construct::AnnotationAssertion, &[property, subject, value]) = (axiom.construct, axiom.operands)
                    && value == subset
                    && terms.text(property).ends_with("#inSubset")
                {
                    self.graph.node(subject).into_iter().for_each(|node| found.members.insert(node));
                }
            }
        }
        Ok(found)
    }

    pub(super) fn members_of(&mut self, members: &MemberOf) -> Result<Found, Error> {
        if !self.ontology.terminology.is_release() {
            return self.subset(members);
        }
        let no_concepts = || {
            let error = Diagnostic::error("unsupported-constraint", "these fields give rows, and no set of concepts");
            members.at.locate(error.help("give the constraint to `members`, which returns rows"))
        };
        let field = match members.fields.as_deref() {
            None => "referencedComponentId",
            Some([field]) => field,
            Some(_) => return Err(no_concepts()),
        };
        let mut found = Found::exactly(self.nothing()?);
        for (table, mut passing) in self.passing(members, &mut found)? {
            let refset = &self.ontology.terminology.refsets[table];
            let Some(column) = Column::named(refset, field) else { continue };
            let nodes = match column {
                Column::Component => self.graph.column(self.ontology, table, None),
                Column::Further(place) => self.graph.column(self.ontology, table, Some(place)),
                Column::Module | Column::Refset => &[],
                _ => return Err(no_concepts()),
            };
            if !field.to_ascii_lowercase().ends_with("id") && nodes.iter().all(|&node| node == NO_NODE) {
                return Err(no_concepts());
            }
            found.lacking |= column != Column::Component && self.is_thinned(table);
            passing.retain(&mut |at| {
                let by_code = || self.graph.node_of_code(self.ontology, &column.cell(refset, at as usize));
                match nodes.get(at as usize).copied().or_else(by_code).filter(|&node| node != NO_NODE) {
                    Some(node) => found.members.insert(node),
                    None => found.beyond |= column != Column::Component && self.ontology.scope.is_some(),
                }
                true
            });
        }
        Ok(found)
    }

    /// The obsolete terms that name one of these as their successor.
    fn predecessors(&mut self, successors: &Bits, history: &History, found: &mut Bits) -> Result<(), Error> {
        let (ontology, retired) = (self.ontology, self.question.classified.lookups.retired(self.ontology));
        let is_wanted = |(mark, iri): &(Mark, String)| {
            let node = ontology.terms.find_iri(iri).and_then(|iri| self.graph.node(iri));
            (*mark == Mark::ReplacedBy || *history == History::Maximum)
                && node.is_some_and(|it| successors.contains(it))
        };
        let obsolete = (0..).zip(self.graph.facts(self.question)).filter(|(_, it)| !it.active && it.module.is_none());
        for (node, _) in obsolete.filter(|_| !matches!(history, History::Of(_))) {
            if retired.successors(ontology, self.graph.iris[node as usize]).iter().any(is_wanted) {
                found.insert(node);
            }
        }
        self.spend(self.graph.count())
    }

    pub(super) fn with_history(&mut self, mut focus: Found, history: &History) -> Result<Found, Error> {
        let (ontology, targets) = (self.ontology, focus.members.clone());
        let listed = |ids: &[u64]| Ids { listed: ids.to_vec(), found: None };
        let tables = match history {
            History::Minimum => self.tables(&listed(&MODERATE_HISTORY[2..3])),
            History::Moderate => self.tables(&listed(&MODERATE_HISTORY)),
            History::Of(refsets) => {
                let ids = self.ids(refsets)?;
                focus.lacking |= ids.found.as_ref().is_some_and(|it| it.lacking);
                self.tables(&ids)
            }
            History::Maximum => {
                let mut root = Found::exactly(self.nothing()?);
                self.graph.node_of_id(ontology, HISTORICAL).into_iter().for_each(|node| root.members.insert(node));
                let below = Ids { listed: Vec::new(), found: Some(self.walk(&root, false, false)?) };
                let (refsets, all) = (&ontology.terminology.refsets, 0..ontology.terminology.refsets.len());
                all.filter(|&it| is_association(refsets[it].id) || self.is_among(&below, refsets[it].id)).collect()
            }
        };
        focus.lacking |= focus.beyond || ontology.terminology.lacks_members || self.lacks_input();
        for table in tables {
            let refset = &ontology.terminology.refsets[table];
            let Some(column) = refset.column(TARGET) else { continue };
            self.spend(refset.members.len() / 4)?;
            let [sources, pointed] = [None, Some(column)].map(|column| self.graph.column(ontology, table, column));
            for (at, &target) in pointed.iter().enumerate() {
                if targets.contains(target) && refset.members[at].active && sources[at] != NO_NODE {
                    focus.members.insert(sources[at]);
                }
            }
        }
        if !ontology.terminology.is_release() {
            self.predecessors(&targets, history, &mut focus.members)?;
        }
        Ok(focus)
    }
}

/// The members that a constraint of the form `^ …` ranges over, and whether those are all.
pub fn matching_members(
    question: &mut Question,
    index: &Index,
    constraint: &Constraint,
) -> Result<(Passing, bool), Error> {
    let Constraint::MemberOf(members) = constraint else {
        let error =
            Diagnostic::error("unsupported-constraint", "only a constraint of the form `^ SET {{ M … }}` has rows");
        return Err(error.help("for any other, use `select`").into());
    };
    let mut evaluator = Evaluator::new(question, index, depth(constraint) > 0)?;
    let mut found = Found::exactly(evaluator.nothing()?);
    let passing = evaluator.passing(members, &mut found)?;
    Ok((passing, !found.lacking && found.members.is_empty()))
}
