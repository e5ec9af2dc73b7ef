//! An expression against a release's concept model (MRCM): the domains, ranges and cardinalities of its attributes.

use super::index::Index;
use super::selection::{Subject, are_in};
use crate::classified::Question;
use crate::snomed::inferred_groups;
use elver_datatypes::data::value_of;
use elver_datatypes::values::Rational;
use elver_io::ecl::{At, Cardinality};
use elver_io::scg::{Refined, WrittenAttribute, read_outline};
use elver_io::snomed::identifier_of;
use elver_model::refsets::Refset;
use elver_model::terminology::ConceptId;
use elver_model::{Construct, Ontology, Span, Term, Terms};
use elver_support::diagnostic::{Diagnostic, Error, Severity};

/// The content types of the rules that hold of an expression: all content, and all post-coordinated content.
const CONTENT_TYPES: [&str; 2] = ["723596005", "723595009"];
const OPTIONAL: &str = "723598006";

/// An active row of one of the concept model's reference sets.
#[derive(Clone, Copy)]
struct Rule<'a> {
    refset: &'a Refset,
    at: usize,
}

impl<'a> Rule<'a> {
    /// Those in the tables that have this column.
    fn all(ontology: &'a Ontology, column: &'static str) -> impl Iterator<Item = Self> {
        let tables = ontology.terminology.refsets.iter().filter(move |refset| refset.column(column).is_some());
        let rows = tables.flat_map(|refset| (0..refset.members.len()).map(move |at| Self { refset, at }));
        rows.filter(|rule| rule.refset.members[rule.at].active)
            .filter(|rule| rule.get("contentTypeId").is_empty() || CONTENT_TYPES.contains(&rule.get("contentTypeId")))
    }

    fn get(self, column: &str) -> &'a str {
        self.refset.column(column).map_or("", |column| self.refset.cell(self.at, column).trim())
    }

    fn subject(self) -> ConceptId {
        ConceptId(self.refset.members[self.at].component)
    }

    fn cardinality(self, column: &str) -> Cardinality {
        let (min, max) = self.get(column).split_once("..").unwrap_or_default();
        Cardinality { min: min.parse().unwrap_or(0), max: max.parse().unwrap_or(u32::MAX) }
    }

    fn severity(self) -> Severity {
        if self.get("ruleStrengthId") == OPTIONAL { Severity::Warning } else { Severity::Error }
    }
}

fn id_of(terms: &Terms, entity: Term) -> Option<ConceptId> {
    identifier_of(terms.text(entity))?.parse().ok().map(ConceptId)
}

/// Whether a literal is in a range such as `dec(>#0..)`, `int(#1..#5 #10)` or `str("a" "b")`. None for any other range.
fn is_in_concrete_range(terms: &Terms, value: Term, range: &str) -> Option<bool> {
    let (kind, inside) =
        range.strip_suffix(')')?.split_once('(').filter(|it| ["dec", "int", "str", "bool"].contains(&it.0.trim()))?;
    if terms.construct(value) != Construct::Literal {
        return Some(false);
    }
    let (text, is_string) = (terms.text(value), terms.literal_type(value) == Term::XSD_STRING);
    let number = value_of(terms, value).ok().and_then(|value| value.as_number().cloned());
    let (kind, number) = match (kind.trim(), number) {
        ("str", _) => {
            return Some(
                is_string && (!inside.contains('"') || inside.split('"').skip(1).step_by(2).any(|it| it == text)),
            );
        }
        (kind @ ("dec" | "int"), Some(number)) => (kind, number),
        _ => return Some(false),
    };
    let is_within = |bound: &str, open: char, beyond| {
        let limit = Rational::parse(bound.trim_start_matches([open, '#']));
        bound.is_empty()
            || limit.is_ok_and(|limit| number.cmp(&limit) != beyond && !(bound.starts_with(open) && number == limit))
    };
    let holds = |stretch: &str| {
        let (low, high) = stretch.split_once("..").unwrap_or((stretch, stretch));
        is_within(low, '>', std::cmp::Ordering::Less) && is_within(high, '<', std::cmp::Ordering::Greater)
    };
    Some((kind == "dec" || number.is_integer()) && (inside.trim().is_empty() || inside.split_whitespace().any(holds)))
}

struct Checker<'a, 'b> {
    question: &'a mut Question<'b>,
    index: &'a Index,
    ontology: &'b Ontology,
    findings: Vec<Diagnostic>,
}

impl<'b> Checker<'_, 'b> {
    fn report(&mut self, span: Span, severity: Severity, code: &'static str, message: String, help: String) {
        let error = At(span).locate(Diagnostic::new(severity, code, message).help(help));
        self.findings.extend_from_slice(error.diagnostics());
    }

    fn shown(&self, ConceptId(id): ConceptId) -> String {
        let graph = self.ontology.terms.find_iri(&format!("{}{id}", elver_io::snomed::NAMESPACE));
        let label = graph.and_then(|iri| self.question.classified.languages.label(self.ontology, iri));
        label.map_or_else(|| id.to_string(), |label| format!("{id} |{label}|"))
    }

    /// Whether one of the classes meets a constraint of the concept model.
    fn any_meets(&mut self, classes: &[Term], constraint: &str) -> Result<bool, Error> {
        let graph = self.index.graph(self.question);
        let subject = |&class: &Term| match graph.node(self.question.ontology.terms.iri_of(class)) {
            Some(node) => Subject::Concept(node),
            None => Subject::Expression(class),
        };
        let subjects: Vec<Subject> = classes.iter().map(subject).collect();
        let answers = are_in(self.question, self.index, constraint, &subjects)
            .map_err(|error| error.diagnostics()[0].message.clone());
        match answers {
            Ok(answers) if answers.contains(&Some(true)) || !answers.contains(&None) => {
                Ok(answers.contains(&Some(true)))
            }
            _ => {
                let reason = answers.err().unwrap_or_else(|| "the hierarchy may be incomplete".into());
                let message = format!("the concept model's rule `{constraint}` is not decided: {reason}");
                Err(Diagnostic::error("undecided", message)
                    .help("check the expression against the whole release")
                    .into())
            }
        }
    }

    fn domain_of(&self, rule: Rule) -> String {
        let is_it = |domain: &Rule| domain.subject().0.to_string() == rule.get("domainId");
        let stated = Rule::all(self.ontology, "domainConstraint").find(is_it).map(|it| it.get("domainConstraint"));
        stated.filter(|it| !it.is_empty()).map_or_else(|| format!("<< {}", rule.get("domainId")), str::to_owned)
    }

    fn check_range(&mut self, attribute: ConceptId, written: &WrittenAttribute) -> Result<(), Error> {
        let value = self.question.ontology.terms.operands(written.restriction)[1];
        for rule in Rule::all(self.ontology, "rangeConstraint").filter(|rule| rule.subject() == attribute) {
            let (range, terms) = (rule.get("rangeConstraint"), &self.question.ontology.terms);
            let is_literal = terms.construct(value) == Construct::Literal;
            if !is_in_concrete_range(terms, value, range)
                .map_or_else(|| Ok::<_, Error>(!is_literal && self.any_meets(&[value], range)?), Ok)?
            {
                let message = format!("this value is outside the range of {}", self.shown(attribute));
                self.report(written.span, rule.severity(), "outside-range", message, format!("its range is {range}"));
            }
        }
        Ok(())
    }

    fn check_counts(&mut self, refined: &Refined, rule: Rule) {
        let (attribute, terms) = (rule.subject(), &self.question.ontology.terms);
        let is_it = |restriction: Term| id_of(terms, terms.operands(restriction)[0]) == Some(attribute);
        let own: Vec<&WrittenAttribute> = refined.attributes.iter().filter(|it| is_it(it.restriction)).collect();
        let (in_all, in_group) =
            (rule.cardinality("attributeCardinality"), rule.cardinality("attributeInGroupCardinality"));
        let is_grouped = rule.get("grouped") == "1";
        let mut faults = Vec::new();
        let mut fault = |span, what: &str, Cardinality { min, max }| {
            faults.push((
                span,
                what.to_owned(),
                format!("it takes {min}..{}", if max == u32::MAX { "*".into() } else { max.to_string() }),
            ));
        };
        own.get(in_all.max as usize).into_iter().for_each(|it| fault(it.span, "is used too often", in_all));
        for group in refined.attributes.chunk_by(|a, b| a.group == b.group).filter(|it| is_grouped && it[0].is_braced) {
            match group.iter().filter(|it| is_it(it.restriction)).collect::<Vec<_>>() {
                inside if inside.len() < in_group.min as usize => {
                    fault(group[0].span, "is missing from this group", in_group)
                }
                inside => inside
                    .get(in_group.max as usize)
                    .into_iter()
                    .for_each(|it| fault(it.span, "is used too often in this group", in_group)),
            }
        }
        let braced = own.iter().find(|it| it.is_braced && !is_grouped).map(|it| it.span);
        if own.len() < in_all.min as usize {
            // What the focus concepts have counts too.
            let (groups, _) = inferred_groups(self.question, refined.class);
            let terms = &self.question.ontology.terms;
            let all = groups.iter().flat_map(|group| &group.attributes);
            if all.filter(|&&it| id_of(terms, terms.operands(it)[0]) == Some(attribute)).count() < in_all.min as usize {
                fault(refined.span, "is missing", in_all);
            }
        }
        for (span, what, help) in faults {
            self.report(span, rule.severity(), "wrong-cardinality", format!("{} {what}", self.shown(attribute)), help);
        }
        if let Some(span) = braced {
            let message = format!("{} is never grouped", self.shown(attribute));
            self.report(span, Severity::Warning, "wrong-cardinality", message, "write it outside the braces".into());
        }
    }

    fn check(&mut self, refined: &Refined) -> Result<(), Error> {
        let terms = &self.question.ontology.terms;
        let ids: Vec<Option<ConceptId>> =
            refined.attributes.iter().map(|it| id_of(terms, terms.operands(it.restriction)[0])).collect();
        let is_needed = |rule: &Rule| {
            ["attributeCardinality", "attributeInGroupCardinality"].iter().any(|it| rule.cardinality(it).min > 0)
        };
        let (mut applying, mut others) = (Vec::new(), Vec::new());
        for rule in Rule::all(self.ontology, "domainId").filter(|it| ids.contains(&Some(it.subject())) || is_needed(it))
        {
            if self.any_meets(&refined.focus, &self.domain_of(rule))? { applying.push(rule) } else { others.push(rule) }
        }
        for (written, attribute) in refined.attributes.iter().zip(ids).filter_map(|(written, id)| Some((written, id?)))
        {
            if !applying.iter().any(|rule| rule.subject() == attribute) {
                let domains: Vec<String> =
                    others.iter().filter(|it| it.subject() == attribute).map(|&it| self.domain_of(it)).collect();
                let help = match &domains[..] {
                    [] => "the concept model allows it in no expression".to_owned(),
                    _ => format!("its domain is {}", domains.join(", or ")),
                };
                let message = format!("{} does not apply to this concept", self.shown(attribute));
                self.report(written.span, Severity::Error, "outside-domain", message, help);
            }
            self.check_range(attribute, written)?;
        }
        applying.into_iter().for_each(|rule| self.check_counts(refined, rule));
        Ok(())
    }
}

/// What the expression breaks, in the order of its text.
pub fn check_expression(question: &mut Question, index: &Index, text: &str) -> Result<Vec<Diagnostic>, Error> {
    let ontology = &*question.classified.ontology;
    if Rule::all(ontology, "domainId").next().is_none() || ontology.terminology.lacks_members {
        let error =
            Diagnostic::error("no-concept-model", "there is no whole concept model to check an expression against");
        return Err(error.help("give the release with its der2_…Refset_MRCM… files").into());
    }
    let outline = match question.strictly(|ontology, namer| read_outline(ontology, text, namer)) {
        Ok((_, outline)) => outline,
        Err(fault) => return Ok(vec![*fault]),
    };
    let mut checker = Checker { question, index, ontology, findings: Vec::new() };
    outline.iter().try_for_each(|refined| checker.check(refined))?;
    let mut order: Vec<(u64, u32)> = Vec::new();
    for (at, finding) in (0..).zip(&checker.findings) {
        order.push((
            u64::from(finding.position.line.unwrap_or(0)) << 32 | u64::from(finding.position.column.unwrap_or(0)),
            at,
        ));
    }
    order.sort_unstable();
    let mut findings: Vec<Diagnostic> =
        order.into_iter().map(|(_, at)| checker.findings[at as usize].clone()).collect();
    findings.dedup();
    Ok(findings)
}
