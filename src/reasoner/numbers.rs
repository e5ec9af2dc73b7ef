//! The questions about numbers: which a property can have, and whether what is known settles a class.

use super::Reasoner;
use crate::classified::{Question, describe, iris, sorted};
use crate::decide::{Outcome, Possible};
use elver_datatypes::units::with_unit;
use elver_datatypes::values::{Bound, Density, Order, Rational, Stretch};
use elver_io::Writer;
use elver_io::load::mismatches;
use elver_model::vocabulary::OWL;
use elver_model::{Construct, Numbers, Ontology, Span, Term};
use elver_support::diagnostic::{Diagnostic, Error};
use serde::Serialize;

/// Consecutive integers that no datatype accounts for are listed one by one, up to this many.
const MOST_LISTED: i64 = 100;

/// The numbers between two ends. An absent end is infinite.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Interval {
    /// The lower end, such as `5`, `0.25` or `1/3`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub min: Option<String>,
    /// Whether that is possible itself.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub min_included: Option<bool>,
    /// The upper end.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub max: Option<String>,
    /// Whether that is possible itself.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub max_included: Option<bool>,
}

/// What [`Reasoner::bounds`] finds.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Bounds {
    /// Ascending, and in the property's unit. Every number outside them is proved impossible.
    pub intervals: Vec<Interval>,
    /// The same as a data range in the readable syntax, which also says where only integers or decimals are meant.
    pub range: String,
    /// The property's unit, as a UCUM code.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub unit: Option<String>,
    /// Whether every number in `range` is proved possible.
    pub complete: bool,
    /// Why it is not complete, and which properties that it turns on are not functional.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub diagnostics: Vec<Diagnostic>,
}

/// What [`Reasoner::check`] finds.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Check {
    /// `None` where it is not decided.
    pub outcome: Option<Outcome>,
    /// Where it depends: the data properties that it turns on and whose values are not known, as sorted IRIs.
    pub missing: Vec<String>,
    /// Why it is not decided, and which properties that it turns on are not functional.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub diagnostics: Vec<Diagnostic>,
}

impl Reasoner {
    /// The exact numbers `v` for which the subject can have `property value v`. The subject is a class, an expression or an
    /// individual. It fails with `unsatisfiable` where the subject can have no member.
    ///
    /// ```
    /// let axioms = "Functional: dose, weight\nSafe EquivalentTo (dose, weight) some [0 < dose <= 15 * weight]";
    /// let reasoner = elver::Reasoner::load(axioms, &Default::default())?;
    /// let bounds = reasoner.bounds("Safe and weight value 20", "dose")?;
    /// assert_eq!((bounds.range.as_str(), bounds.complete), ("[> 0, <= 300]", true));
    /// # Ok::<(), elver::Error>(())
    /// ```
    pub fn bounds(&self, subject: &str, property: &str) -> Result<Bounds, Error> {
        self.classified.reasoning(|question| {
            let subject = read_subject(question, subject)?;
            let property = question.read_name(property, Construct::DataProperty)?;
            let possible = question.about(&[subject, property], |question| {
                let (decider, ontology) = question.decider();
                let mut possible = decider.possible_values(ontology, [subject, property]);
                possible.properties.retain(|&property| !decider.is_functional_property(property));
                possible
            });
            if possible.values.is_none() {
                require_no_other_values(question, subject, property)?;
            }
            Ok(bounds(&question.ontology, property, possible))
        })
    }

    /// Whether the subject is in the class in every model, in none, or in some only; and then which values are missing.
    /// The subject is as for [`Self::bounds`].
    ///
    /// ```
    /// let axioms = "Functional: dose, weight\nOverdose EquivalentTo (dose, weight) some [dose > 15 * weight]\norder dose 300";
    /// let check = elver::Reasoner::load(axioms, &Default::default())?.check("order", "Overdose")?;
    /// assert_eq!((check.outcome, check.missing), (Some(elver::Outcome::Depends), vec!["weight".to_owned()]));
    /// # Ok::<(), elver::Error>(())
    /// ```
    pub fn check(&self, subject: &str, class: &str) -> Result<Check, Error> {
        self.classified.reasoning(|question| {
            let (subject, class) = (read_subject(question, subject)?, question.read_current(class)?);
            let (decider, ontology) = question.decider();
            let finding = decider.check(ontology, subject, class);
            let mut diagnostics = finding.outcome.as_ref().err().map_or_else(Vec::new, |it| describe(ontology, it));
            diagnostics.extend(mixed_values(ontology, subject, class));
            diagnostics.extend(not_functional(ontology, finding.not_functional));
            Ok(Check { outcome: finding.outcome.ok(), missing: iris(&ontology.terms, finding.missing), diagnostics })
        })
    }
}

/// As a class. A name that is both a class and an individual means the class.
fn read_subject(question: &mut Question, text: &str) -> Result<Term, Error> {
    let is_class = question.find(text, &[Construct::Class]).is_some();
    if let Some(individual) = question.find(text, &[Construct::NamedIndividual]).filter(|_| !is_class) {
        return Ok(question.ontology.terms.just(individual));
    }
    let class = question.read_current(text)?;
    if question.holds(class, Term::NOTHING) == Some(true) {
        let name = Writer::readable(&question.ontology).term(class);
        let error = Diagnostic::error("unsatisfiable", format!("`{name}` can have no member, so anything holds of it"));
        return Err(error.help("to see why, explain that it is a subclass of owl:Nothing").into());
    }
    Ok(class)
}

/// To say that no number is possible would mislead where doubles or dates are.
fn require_no_other_values(question: &mut Question, subject: Term, property: Term) -> Result<(), Error> {
    let terms = &mut question.ontology.terms;
    let numbers = terms.named(Construct::Datatype, &[OWL, "real"].concat());
    let [any, number] = [Term::RDFS_LITERAL, numbers].map(|range| terms.some(property, range));
    let [with_any, with_number] = [any, number].map(|class| terms.both(subject, class));
    // Any value at all can be had where only numbers are ruled out, which says nothing of the property.
    let is_other = question.holds(with_any, Term::NOTHING) == Some(false)
        && (question.holds(subject, any) == Some(true) || question.holds(number, Term::NOTHING) == Some(true))
        && question.holds(with_number, Term::NOTHING) == Some(true);
    if !is_other {
        return Ok(());
    }
    let name = Writer::readable(&question.ontology).term(property);
    let error = Diagnostic::error("not-numeric", format!("the values of `{name}` here are not exact numbers"));
    Err(error.help("bounds are given for integers, decimals and rationals, and not for doubles, texts or dates").into())
}

/// Those that the question brings. The ontology's own were reported when it was loaded.
fn mixed_values(ontology: &mut Ontology, subject: Term, class: Term) -> impl Iterator<Item = Diagnostic> + use<> {
    let question = ontology.push_axiom(Construct::SubClassOf, &[subject, class], &[], Span::default());
    mismatches::in_edit(ontology, &[question]).into_iter()
}

fn not_functional(ontology: &Ontology, properties: Vec<Term>) -> impl Iterator<Item = Diagnostic> {
    sorted(&ontology.terms, properties).into_iter().map(|property| {
        let name = Writer::readable(ontology).term(property);
        let message = format!("{name} is not functional, so one thing may have other values for it than those known");
        Diagnostic::warning("not-functional", message).help(format!("if it has only one, add `Functional: {name}`"))
    })
}

fn bounds(ontology: &Ontology, property: Term, possible: Possible) -> Bounds {
    let unit = ontology.unit_of(property);
    let (mut spans, is_exact) = possible.values.as_ref().map_or((Vec::new(), true), |values| values.spans());
    if !possible.is_counted {
        spans = spans.into_iter().flat_map(one_by_one).collect();
    }
    let range = match possible.values.filter(|_| !is_exact) {
        Some(values) => format!("({values})"),
        None => range(&spans, ontology.numbers, unit),
    };
    let interval = |Stretch { ends, .. }: Stretch| {
        let [(min, min_included), (max, max_included)] =
            ends.map(|it| it.map(|it| (it.at.to_string(), !it.open)).unzip());
        Interval { min, min_included, max, max_included }
    };
    let mut diagnostics = describe(ontology, &possible.obstacles);
    diagnostics.extend(not_functional(ontology, possible.properties));
    let (intervals, complete) = (spans.into_iter().map(interval).collect(), possible.obstacles.is_empty());
    Bounds { intervals, range, unit: unit.map(str::to_owned), complete, diagnostics }
}

fn one_by_one(span: Stretch) -> Vec<Stretch> {
    if let Stretch { density: density @ Density::Integers, ends: [Some(low), Some(high)] } = &span
        && let Some(width) = (&high.at - &low.at).to_i64().filter(|&width| width < MOST_LISTED)
    {
        let end = |step: i64| Some(Bound { at: &low.at + &Rational::from(step), open: false });
        return (0..=width).map(|step| Stretch { density: *density, ends: [end(step), end(step)] }).collect();
    }
    vec![span]
}

/// Such as `[> 0 mg, <= 5 mg or = 10 mg]`. It can stand after `some` as it is.
fn range(spans: &[Stretch], numbers: Numbers, unit: Option<&str>) -> String {
    let number = |at: &Rational| with_unit(&at.to_string(), unit);
    let facets = |span: &Stretch| {
        let ends = [false, true].into_iter().zip(&span.ends).filter_map(|(upper, end)| Some((upper, end.as_ref()?)));
        let facets = ends.map(|(upper, end)| format!("{} {}", Order::new(upper, end.open).symbol(), number(&end.at)));
        span.point().map_or_else(|| facets.collect::<Vec<_>>().join(", "), |at| format!("= {}", number(at)))
    };
    let of_density = |density: Density| {
        let is_own = |span: &&Stretch| density == span.point().map_or(span.density, |_| Density::Rationals);
        let all: Vec<String> = spans.iter().filter(is_own).map(facets).collect();
        let (name, all) =
            (["integer", "decimal", "real"][density as usize], (!all.is_empty()).then(|| all.join(" or "))?);
        Some(match (density, numbers) {
            _ if all.is_empty() => name.to_owned(),
            (Density::Rationals, Numbers::Real) => format!("[{all}]"),
            _ => format!("{name}[{all}]"),
        })
    };
    match &Density::ALL.into_iter().filter_map(of_density).collect::<Vec<_>>()[..] {
        [] => "not rdfs:Literal".to_owned(),
        [only] => only.clone(),
        several => format!("({})", several.join(" or ")),
    }
}
