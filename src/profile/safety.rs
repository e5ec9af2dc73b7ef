//! Says for each data property whether the polynomial rules are complete for the way in which it is used.
//!
//! Where the table's assumptions hold, its verdict stands, even if the actual values happen to have no cover. Beyond
//! them, a property is safe unless a cover is found.

use super::covers::{Cover, Covers, Restricted, Use};
use super::log::Log;
use super::occurrences::{Occurrence, Polarity, occurrences};
use super::profiles::{NUMERIC, Profile};
use super::table::{self, EQ, Kind, Relations};
use elver_datatypes::data::Theory;
use elver_datatypes::values::{Bound, Datatype as BuiltIn, Order, ValueSet};
use elver_model::{AxiomId, DataRange, Term, Terms};
use elver_support::diagnostic::{Diagnostic, Position};
use elver_support::hash::Map;
use serde::Serialize;

/// The most ranges of each polarity that are listed for one property.
const MAX_RANGES: usize = 1000;

/// The verdict on one data property, taken with its sub- and super-properties.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Safety {
    /// Its IRI.
    pub property: String,
    /// `natural`, `integer`, `rational` or `real`: the widest kind that it ranges over. `none` if it has no numbers.
    pub numbers: &'static str,
    /// Those of `<`, `<=`, `>`, `>=` and `=` that its positive ranges use.
    pub positive: Vec<&'static str>,
    /// Those that its negative ranges use.
    pub negative: Vec<&'static str>,
    /// Whether no answer can need reasoning by cases over its values.
    pub safe: bool,
    /// Its intervals of numbers, up to 1,000 of each polarity.
    pub ranges: Vec<Range>,
}

/// An interval of numbers, as it is written.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Range {
    /// In an equivalence, a range has both, and is listed twice.
    pub polarity: Polarity,
    /// The lower bound, as a decimal or a fraction.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub min: Option<String>,
    /// The upper bound.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub max: Option<String>,
    /// Whether the lower bound is left out, or there is none.
    pub min_open: bool,
    /// Likewise for the upper bound.
    pub max_open: bool,
    /// Where it is.
    #[serde(flatten)]
    pub position: Position,
}

/// What the table needs to know of some uses, and what the search has found among them.
#[derive(Clone, Copy, Default)]
struct Summary {
    /// By polarity.
    relations: [Relations; 2],
    /// Of the ranges that are more than one value.
    kind: Option<Kind>,
    kind_of_points: Option<Kind>,
    beyond_table: bool,
    /// Some range is a comparison with other properties, or is not understood.
    opaque: bool,
    covered: bool,
    unsearched: bool,
}

impl Summary {
    fn merge(&mut self, other: &Self) {
        self.relations = [0, 1].map(|side| self.relations[side] | other.relations[side]);
        self.beyond_table |= other.beyond_table || self.kind.zip(other.kind).is_some_and(|(a, b)| a != b);
        self.kind = self.kind.max(other.kind);
        self.kind_of_points = self.kind_of_points.max(other.kind_of_points);
        self.opaque |= other.opaque;
        self.covered |= other.covered;
        self.unsearched |= other.unsearched;
    }

    fn of(one: &Use, range: Option<Kind>) -> Self {
        let mut summary =
            Self { beyond_table: one.relations.count_ones() > 1 || one.at.complemented, ..Self::default() };
        summary.relations[one.at.polarity as usize] = one.relations;
        let kind = one.kind.map(|kind| kind.min(range.unwrap_or(kind)));
        if one.relations == EQ {
            summary.kind_of_points = kind
        } else {
            summary.kind = kind
        }
        summary.beyond_table |= one.intervals.len() > 1;
        summary
    }

    fn fails_table(&self) -> bool {
        let [positive, negative] = self.relations;
        !self.beyond_table && self.kind.is_some_and(|kind| !table::is_safe(kind, negative, positive))
    }
}

fn relations(interval: &[Option<Bound>; 2]) -> Relations {
    if interval[0].is_some() && interval[0] == interval[1] {
        return EQ;
    }
    let ends = interval.iter().zip([false, true]);
    ends.filter_map(|(end, upper)| Some(table::relation(Order::new(upper, end.as_ref()?.open)))).sum()
}

/// The narrowest kind of number that a range names.
fn kind(theory: &Theory, terms: &Terms, range: Term) -> Option<Kind> {
    use DataRange::*;
    match terms.data_range(range)? {
        Literal => Kind::of(&BuiltIn::find(terms.text(terms.literal_type(range)))?.values()),
        DatatypeRestriction(datatype, _) => kind(theory, terms, datatype),
        DataIntersectionOf(parts) => parts.iter().filter_map(|&part| kind(theory, terms, part)).min(),
        DataUnionOf(parts) | DataOneOf(parts) => parts.iter().filter_map(|&part| kind(theory, terms, part)).max(),
        Datatype | DataComplementOf(_) | DataComparison(..) => Kind::of(&theory.values(terms, range).ok()?),
    }
}

/// Reports the unsafe properties as violations, and covers also as warnings where those are not already errors.
pub(super) fn check(log: &mut Log, warnings: &mut Vec<Diagnostic>) -> Vec<Safety> {
    let (ontology, terms) = (log.ontology, &log.ontology.terms);
    let axioms: Vec<AxiomId> = ontology.axioms().filter(|&id| Theory::covers(ontology.axiom(id).construct)).collect();
    let (theory, as_written) = (Theory::new(ontology, &axioms), Theory::over_reals(ontology, &axioms));
    let (restricted, mut own) = read_uses(terms, &theory, &as_written, occurrences(ontology));
    let mut covers = Covers::new(&theory, &restricted);
    for (place, summary) in own.iter_mut().enumerate().filter(|(place, _)| !restricted.uses[*place].is_empty()) {
        match covers.find(place) {
            Ok(None) => {}
            Ok(Some(cover)) => {
                summary.covered = true;
                let warning = word_cover(log, &cover);
                log.add(NUMERIC, &|_, _| warning.clone());
                warnings.extend((log.asked != Some(Profile::ElNumeric)).then_some(warning));
            }
            Err(_) => summary.unsearched = true,
        }
    }
    let mut families: Vec<Vec<usize>> = vec![Vec::new(); own.len()];
    for (place, &property) in restricted
        .properties
        .iter()
        .enumerate()
        .filter(|&(place, _)| !restricted.uses[place].is_empty() || own[place].opaque)
    {
        for general in theory.supers(property).iter().filter_map(|general| restricted.places.get(general).copied()) {
            families[general].push(place);
            if !restricted.uses[general].is_empty() && !theory.is_under(restricted.properties[general], property) {
                families[place].push(general);
            }
        }
    }
    let mut verdicts = Vec::new();
    for (&property, family) in restricted.properties.iter().zip(&families) {
        let mut summary = Summary::default();
        family.iter().for_each(|&member| summary.merge(&own[member]));
        let uses = || family.iter().flat_map(|&member| &restricted.uses[member]);
        let unproved = summary.fails_table() || summary.unsearched && summary.beyond_table;
        let verdict = Safety {
            property: terms.text(property).into(),
            numbers: summary.kind.or(summary.kind_of_points).map_or("none", Kind::name),
            positive: table::symbols(summary.relations[Polarity::Positive as usize]),
            negative: table::symbols(summary.relations[Polarity::Negative as usize]),
            safe: !(unproved || summary.covered || summary.opaque),
            ranges: list_ranges(log, &mut uses()),
        };
        if unproved && !summary.covered {
            let blamed =
                uses().find(|one| one.at.polarity == Polarity::Positive && one.relations & !EQ != 0).or(uses().next());
            let position = blamed.map(|one| ontology.position_of(one.at.axiom, one.at.term)).unwrap_or_default();
            log.add(NUMERIC, &|log, _| {
                let error = word_unproved(log, property, &verdict, summary.fails_table()).at(position.clone());
                ontology.about(blamed.map(|one| one.at.axiom), error)
            });
        }
        verdicts.push(verdict);
    }
    verdicts
}

/// With a summary of each property's own uses.
fn read_uses(
    terms: &Terms,
    theory: &Theory,
    as_written: &Theory,
    found: Vec<Occurrence>,
) -> (Restricted, Vec<Summary>) {
    let (mut restricted, mut opaque) = (Restricted::default(), Vec::new());
    // For each range, the last property that it was seen with in each role.
    let mut seen: [Map<Term, usize>; 4] = Default::default();
    for at in found.into_iter().filter(|at| at.property > Term::BOTTOM_DATA_PROPERTY) {
        let place = restricted.place(at.property);
        let read = |theory: &Theory| {
            theory.values(terms, at.range).map(|set| if at.complemented { set.complement() } else { set })
        };
        let (Ok(values), Ok(written)) = (read(theory), read(as_written)) else {
            opaque.push(place);
            continue;
        };
        let repeats =
            seen[2 * at.polarity as usize + usize::from(at.complemented)].insert(at.range, place) == Some(place);
        let intervals = written.intervals();
        let relations = intervals.iter().fold(0, |all, interval| all | relations(interval));
        let kind = kind(theory, terms, at.range).filter(|_| values != ValueSet::all());
        restricted.uses[place].push(Use { at, values, repeats, intervals, relations, kind });
    }
    for property in restricted.properties.clone() {
        for general in theory.supers(property).into_iter().filter(|&general| general > Term::BOTTOM_DATA_PROPERTY) {
            restricted.place(general);
        }
    }
    let mut summaries = vec![Summary::default(); restricted.properties.len()];
    for ((summary, uses), &property) in summaries.iter_mut().zip(&restricted.uses).zip(&restricted.properties) {
        if !uses.is_empty() {
            let range = theory.range(property);
            summary.beyond_table = *range != ValueSet::all() || !theory.functional_supers(property).is_empty();
            let range = Kind::of(range);
            uses.iter().for_each(|one| summary.merge(&Summary::of(one, range)));
        }
    }
    opaque.into_iter().for_each(|place| summaries[place].opaque = true);
    (restricted, summaries)
}

fn list_ranges(log: &Log, uses: &mut dyn Iterator<Item = &Use>) -> Vec<Range> {
    let (mut ranges, mut counts) = (Vec::new(), [0; 2]);
    for Use { at, intervals, .. } in uses.filter(|one| one.kind.is_some()) {
        for interval in intervals.iter().take(MAX_RANGES - counts[at.polarity as usize]) {
            counts[at.polarity as usize] += 1;
            let [min, max] = interval.each_ref().map(|end| end.as_ref().map(|end| end.at.to_string()));
            let [min_open, max_open] = interval.each_ref().map(|end| end.as_ref().is_none_or(|end| end.open));
            let position = log.ontology.position_of(at.axiom, at.term);
            ranges.push(Range { polarity: at.polarity, min, max, min_open, max_open, position });
        }
    }
    ranges
}

fn word_cover(log: &Log, cover: &Cover) -> Diagnostic {
    const NAMED: usize = 6;
    let position = |one: &Use| log.ontology.position_of(one.at.axiom, one.at.term);
    let list = |uses: &[&Use]| {
        let one = |one: &&Use| {
            let range =
                format!("{}{}", if one.at.complemented { "what is not " } else { "" }, log.writer.term(one.at.range));
            position(one).line.map_or(range.clone(), |line| format!("{range} on line {line}"))
        };
        let mut parts: Vec<String> = uses.iter().take(NAMED).map(one).collect();
        parts.extend((uses.len() > NAMED).then(|| format!("{} more", uses.len() - NAMED)));
        parts.join(" and ")
    };
    let first = cover.positives[0];
    let merged = if cover.positives.len() > 1 {
        format!("; under a functional property, its value is also that of {}", list(&cover.positives[1..]))
    } else {
        String::new()
    };
    let message = format!(
        "{} is unsafe, so answers may need reasoning by cases: {} cover this range together, and none does alone{merged}",
        log.writer.term(first.at.property),
        list(&cover.negatives),
    );
    let help = format!("give the value itself, or write one restriction that covers {}", cover.values);
    log.ontology
        .about(Some(first.at.axiom), Diagnostic::warning("unsafe-range", message).help(help).at(position(first)))
}

fn word_unproved(log: &Log, property: Term, verdict: &Safety, by_table: bool) -> Diagnostic {
    let why = match by_table {
        true => format!(
            "over the {} numbers, negative ranges with {} can cover a positive one with {} together",
            verdict.numbers,
            verdict.negative.join(", "),
            verdict.positive.join(", "),
        ),
        false => "it has too many ranges to search them all for a cover".into(),
    };
    Diagnostic::error("unsafe-range", format!("{} may be unsafe: {why}", log.writer.term(property)))
        .help("give exact values on the right of inclusions, or compare in one direction only on the left")
}
