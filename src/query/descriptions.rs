//! The filters on descriptions. A concept that no release describes has its labels, synonyms and definitions as those.

use super::concepts::Ids;
use super::evaluator::Evaluator;
use super::filters::admits;
use super::found::{Found, require_whole};
use super::patterns::Matcher;
use crate::classified::Dialect as Alias;
use elver_io::ecl::{Comparison, Dialect, Field, Filter, Operand, Refsets};
use elver_model::terminology::{Acceptability, ConceptId, UNPUBLISHED, Usage};
use elver_model::{Construct, LabelRole, Naming, Place, Term, split_tag};
use elver_support::Bits;
use elver_support::diagnostic::{Diagnostic, Error};

/// One filter, with its identifiers worked out.
struct Condition<'c> {
    filter: &'c Filter,
    ids: Ids,
    /// Each with its reference sets, and with the language tag that its alias is.
    dialects: Vec<(&'c Dialect, Ids, Option<&'c str>)>,
    matcher: Option<Matcher<'c>>,
}

/// What a description has in common with others.
struct Shared<'a> {
    usage: Usage,
    /// In full, and in lower case.
    tag: &'a str,
    acceptabilities: Vec<Acceptability>,
    /// Where no reference set says so: whether it is preferred in the dialect of its tag.
    is_label: Option<bool>,
}

fn language_of(tag: &str) -> &str {
    tag.split('-').next().unwrap_or(tag)
}

impl Condition<'_> {
    fn is_equal(&self) -> bool {
        self.filter.comparison == Comparison::Equal
    }

    fn admits_own(&mut self, id: Option<u64>, text: &str, tag: &str) -> bool {
        let holds = match &mut self.matcher {
            Some(matcher) => matcher.matches(text, language_of(tag)),
            None if self.filter.field == Field::Id => id.is_some_and(|id| self.ids.contains(id, || None)),
            None => return true,
        };
        holds == self.is_equal()
    }
}

impl<'b> Evaluator<'_, 'b> {
    fn condition<'c>(&mut self, filter: &'c Filter, lacking: &mut bool) -> Result<Condition<'c>, Error> {
        let mut dialects = Vec::new();
        for dialect in if let Operand::Dialects(dialects) = &filter.operand { &dialects[..] } else { &[] } {
            let (ids, tag) = match &dialect.refsets {
                Refsets::Of(refsets) => (self.ids(refsets)?, None),
                Refsets::Alias(alias, at) => {
                    let listed = Vec::from_iter(Alias::new(alias).refset.parse().ok());
                    if listed.is_empty() && self.ontology.terminology.is_release() {
                        let error = Diagnostic::error("unknown-name", format!("there is no dialect `{alias}`"));
                        return Err(
                            at.locate(error.help("write one such as en-gb, or give its reference set as `dialectId`"))
                        );
                    }
                    (Ids { listed, found: None }, Some(&**alias))
                }
            };
            require_whole(!ids.is_lacking() || filter.comparison == Comparison::Equal, filter.at, "`!=`")?;
            *lacking |= ids.is_lacking();
            dialects.push((dialect, ids, tag));
        }
        let matcher =
            if let Operand::Patterns(patterns) = &filter.operand { Some(Matcher::new(patterns)) } else { None };
        Ok(Condition { filter, ids: self.compared_ids(filter, lacking)?, dialects, matcher })
    }

    fn is_in_dialect(&self, (dialect, ids, alias): &(&Dialect, Ids, Option<&str>), shared: &Shared) -> bool {
        let is_wanted = |preferred: bool| {
            let ConceptId(id) = if preferred { ConceptId::PREFERRED } else { ConceptId::ACCEPTABLE };
            dialect.acceptabilities.is_empty() || dialect.acceptabilities.contains(&id)
        };
        shared.acceptabilities.iter().any(|it| is_wanted(it.preferred) && self.is_among(ids, it.refset))
            || shared.is_label.is_some_and(is_wanted)
                && alias.is_some_and(|alias| alias.eq_ignore_ascii_case(shared.tag))
    }

    /// Only active descriptions count, unless a filter is about that.
    fn admits_shared(&self, conditions: &[Condition], shared: &Shared) -> bool {
        let usage = shared.usage;
        let holds = |condition @ Condition { filter, ids, dialects, .. }: &Condition| {
            let is_among = match (&filter.field, &filter.operand) {
                (Field::Language, Operand::Languages(codes)) => {
                    codes.iter().any(|code| code == language_of(shared.tag))
                }
                (Field::Type, _) => self.is_among(ids, usage.type_id),
                (Field::Module, _) if usage.module.0 == 0 => return false,
                (Field::Module, _) => self.is_among(ids, usage.module),
                (Field::Dialect, _) => dialects.iter().any(|dialect| self.is_in_dialect(dialect, shared)),
                (Field::EffectiveTime, _) => return admits(filter, usage.effective_time),
                (Field::Active, _) => return admits(filter, usage.active.into()),
                _ => return true,
            };
            is_among == condition.is_equal()
        };
        (usage.active || conditions.iter().any(|it| it.filter.field == Field::Active)) && conditions.iter().all(holds)
    }

    /// An `rdfs:label` is both the fully specified name and a synonym, unless the concept is SNOMED CT's.
    fn has_annotation(&self, iri: Term, conditions: &mut [Condition]) -> bool {
        let (ontology, terms) = (self.ontology, &self.ontology.terms);
        let is_snomed = elver_io::snomed::identifier_of(terms.text(iri)).is_some();
        ontology.mentions_at(Place::Caption, iri).map(|id| ontology.axiom(id)).any(|axiom| {
            let (literal, role) = (axiom.operands[2], Naming::of(terms, axiom).map(|naming| naming.role));
            let types: &[ConceptId] = match role {
                Some(LabelRole::Label) if is_snomed => &[ConceptId::FULLY_SPECIFIED_NAME],
                Some(LabelRole::Label) => &[ConceptId::FULLY_SPECIFIED_NAME, ConceptId::SYNONYM],
                Some(_) => &[ConceptId::SYNONYM],
                None if Naming::is_definition(terms, axiom) => &[ConceptId::DEFINITION],
                None => return false,
            };
            let (tag, refset) = split_tag(terms.language(literal).unwrap_or(""));
            let refset = refset.and_then(|digits| digits.replace('-', "").parse().ok()).map(ConceptId);
            let admits_as = |&type_id: &ConceptId| {
                let (module, case_significance, effective_time) = (ConceptId(0), ConceptId(0), UNPUBLISHED);
                let (language, acceptability, active) = (literal, None, true);
                let usage =
                    Usage { type_id, language, acceptability, module, effective_time, case_significance, active };
                let acceptabilities =
                    Vec::from_iter(refset.map(|refset| Acceptability { refset, preferred: true, next: None }));
                let is_label = Some(role != Some(LabelRole::Synonym));
                self.admits_shared(conditions, &Shared { usage, tag, acceptabilities, is_label })
            };
            terms.construct(literal) == Construct::Literal
                && types.iter().any(admits_as)
                && conditions.iter_mut().all(|it| it.admits_own(None, terms.text(literal), tag))
        })
    }

    /// Keeps the concepts with one description of which all the filters hold.
    pub(super) fn filter_by_descriptions(&mut self, mut focus: Found, filters: &[Filter]) -> Result<Found, Error> {
        let (ontology, lookups) = (self.ontology, &self.question.classified.lookups);
        let (terms, tables, graph) = (&ontology.terms, &*ontology.terminology, self.graph);
        let conditions = filters.iter().map(|filter| self.condition(filter, &mut focus.lacking));
        let mut conditions = conditions.collect::<Result<Vec<_>, _>>()?;
        let cost: usize = conditions.iter().map(|it| it.matcher.as_ref().map_or(1, Matcher::cost)).sum();
        focus.members.keep_below(graph.count());
        self.spend(focus.members.count().saturating_mul(2 + cost))?;

        // The descriptions are read in their own order, in which their texts lie too.
        let mut rows = Bits::new(tables.descriptions.len());
        focus.members.retain(&mut |node| {
            let own = lookups.description_rows(ontology, graph.iris[node as usize]);
            own.iter().for_each(|&row| rows.insert(row));
            own.is_empty() && self.has_annotation(graph.iris[node as usize], &mut conditions)
        });
        let mut usages = vec![None; tables.usages.len()];
        let reads_own = conditions.iter().any(|it| matches!(it.filter.field, Field::Term | Field::Id));
        rows.retain(&mut |row| {
            let description = tables.descriptions[row as usize];
            let tag = *usages[description.usage as usize].get_or_insert_with(|| {
                let usage = tables.usages[description.usage as usize];
                let (tag, acceptabilities) =
                    (terms.text(usage.language), tables.acceptability(usage.acceptability).collect());
                self.admits_shared(&conditions, &Shared { usage, tag, acceptabilities, is_label: None }).then_some(tag)
            });
            let mut admits_own = |tag| {
                let (id, text) = (Some(description.id), terms.text(description.term));
                conditions.iter_mut().all(|it| it.admits_own(id, text, tag))
            };
            if tag.is_some_and(|tag| !reads_own || admits_own(tag)) {
                graph.node(description.concept).into_iter().for_each(|node| focus.members.insert(node));
            }
            true
        });
        Ok(focus)
    }
}
