//! What stands in the way of a `No`, in words.

use crate::decide::{Decider, Obstacle};
use elver_datatypes::values::Datatype as Known;
use elver_el::driver::{Doubt, gap_of};
use elver_el::index::{Flaw, Origin};
use elver_io::Writer;
use elver_model::{AxiomId, Construct, Gap, Ontology, Term};
use elver_support::diagnostic::{Diagnostic, Position};

/// How many places, names or ranges a message lists.
const MOST_LISTED: usize = 5;
/// How many open splits get a message.
const MOST_SPLITS: usize = 50;

/// "a, b and c", or "a, b, c, d, e and 7 more".
fn list(items: &mut dyn ExactSizeIterator<Item = String>) -> String {
    let more = items.len().saturating_sub(MOST_LISTED);
    let mut items: Vec<String> = items.take(MOST_LISTED).collect();
    items.extend((more > 0).then(|| format!("{more} more")));
    match items.split_last() {
        Some((last, rest)) if !rest.is_empty() => format!("{} and {last}", rest.join(", ")),
        _ => items.concat(),
    }
}

fn place(ontology: &Ontology, axiom: Option<AxiomId>, term: Option<Term>) -> Position {
    match (axiom, term) {
        (Some(axiom), Some(term)) => ontology.position_of(axiom, term),
        (Some(axiom), None) => ontology.position(axiom),
        _ => Position::default(),
    }
}

/// The data range of a restriction, or its value, and where it stands.
fn range_with_line(ontology: &Ontology, Origin { axiom, term }: Origin) -> String {
    let terms = &ontology.terms;
    let range = match (terms.construct(term), terms.operands(term)) {
        (Construct::DataSomeValuesFrom | Construct::DataHasValue, &[_, range]) => range,
        _ => term,
    };
    let text = Writer::readable(ontology).term(range);
    let text = if terms.construct(range) == Construct::Literal { format!("[= {text}]") } else { text };
    match (axiom, place(ontology, axiom, Some(term)).line) {
        (None, _) => format!("{text} in the question"),
        (_, Some(line)) => format!("{text} on line {line}"),
        _ => text,
    }
}

fn key(doubt: &Doubt) -> (Option<AxiomId>, Option<Term>) {
    match doubt {
        Doubt::Cases(open) => (open.cause.and_then(|it| it.axiom), open.cause.map(|it| it.term)),
        Doubt::Key(axiom) => (Some(*axiom), None),
    }
}

/// `affected` are the classes whose answers something bears on; none where it bears on all.
fn answers_for(ontology: &Ontology, affected: &[Term]) -> String {
    let writer = Writer::readable(ontology);
    match affected {
        [] => "any answer".to_owned(),
        _ => format!("the answer for {}", list(&mut affected.iter().map(|&class| writer.term(class)))),
    }
}

fn describe_doubt(ontology: &Ontology, doubt: &Doubt, affected: &[Term]) -> Diagnostic {
    let answers = answers_for(ontology, affected);
    let (axiom, term) = key(doubt);
    let diagnostic = match doubt {
        Doubt::Key(_) => Diagnostic::warning(
            "undecided-key",
            format!(
                "{answers} may depend on which individuals this key makes equal, and their values are not all known"
            ),
        )
        .help("give each individual its value for the key's properties"),
        Doubt::Cases(open) => {
            let (cases, shared) = (&open.cases, open.shared);
            let ranges = list(&mut cases.iter().map(|&case| range_with_line(ontology, case)));
            let reason = match cases.len() {
                0 => "its comparisons or universal restrictions were not solved within the case limit".to_owned(),
                1 => format!("{ranges} covers this range"),
                2 => format!("{ranges} cover this range together, and neither does alone"),
                _ => format!("{ranges} cover this range together, and none does alone"),
            };
            let help = match (shared, cases.len()) {
                (true, _) => {
                    "the cases reach an individual or the top property by several routes; give the value itself"
                }
                (_, 0) => "give the values themselves, or raise caseLimit",
                _ => "give the value itself, write one restriction that covers the range, or raise caseLimit",
            };
            let code = if cases.is_empty() { "case-limit" } else { "unsafe-range" };
            Diagnostic::warning(code, format!("{answers} may need reasoning by cases: {reason}")).help(help)
        }
    };
    ontology.about(axiom, diagnostic.at(place(ontology, axiom, term)))
}

/// The code of a flaw, what to call its construct, and what is the matter with that.
type Kind<'a> = (&'static str, &'a str, &'static str);

/// `is_beyond`: no procedure takes it. Otherwise the core does not, and there is no budget for another.
fn kind(ontology: &Ontology, flaw: Flaw, is_beyond: bool) -> Kind<'_> {
    use Construct::*;
    const BEYOND_EL: &str = "is outside the polynomial rules, to which a caseLimit of 0 keeps";
    let (terms, gap) = (&ontology.terms, gap_of(ontology, flaw));
    let axiom = flaw.axiom.map(|id| ontology.axiom(id));
    let (name, matter) = match flaw.term.map(|term| (terms.construct(term), term)) {
        _ if gap == Gap::UnsupportedRule && is_beyond => {
            ("a SWRL rule", "has a built-in or a datatype that Elver lacks, or a variable that its body does not bind")
        }
        _ if gap == Gap::UnsupportedRule => ("a SWRL rule", BEYOND_EL),
        _ if axiom.is_some_and(|axiom| axiom.is_lone_disjointness()) => {
            ("a disjointness", "with one operand may say nothing, or that its operand is empty")
        }
        Some((Literal, term)) if gap == Gap::IllFormedLiteral => {
            (terms.text(terms.literal_type(term)), "has no such value")
        }
        Some((Literal, term)) if Known::find(terms.text(terms.literal_type(term))).is_some() => {
            (terms.text(terms.literal_type(term)), "has a literal here whose value Elver cannot work out")
        }
        Some((Literal, term)) => (terms.text(terms.literal_type(term)), "is not a datatype that Elver knows"),
        Some((Datatype, term)) => (terms.text(term), "is not a datatype that Elver knows"),
        Some((Facet, term)) => (
            terms.text(terms.operands(term)[0]),
            "is not a facet that Elver reasons with on this datatype, or not with this bound",
        ),
        Some((Gt | Lt | Geq | Leq | Eq | Neq, _)) => {
            ("a product of a value with itself", "is outside what Elver reasons with")
        }
        Some((DataProperty, term)) => (terms.text(term), "cannot be used in this place"),
        Some((ObjectPropertyChain, _)) if is_beyond => {
            ("ObjectPropertyChain", "depends on its own result, which OWL 2 DL forbids")
        }
        Some((ObjectPropertyChain, _)) => {
            return ("chain-range", "ObjectPropertyChain", "has a result with a range that its last property lacks");
        }
        Some((ObjectProperty | ObjectInverseOf, term)) if is_beyond => (
            terms.text(terms.operands(term).first().copied().unwrap_or(term)),
            "is transitive, or a chain implies it, so OWL 2 DL forbids counting or denying its links",
        ),
        found => {
            let construct = found.map(|it| it.0).or(axiom.map(|axiom| axiom.construct));
            (
                construct.map_or("this", Construct::keyword),
                if is_beyond { "is outside what Elver reasons with" } else { BEYOND_EL },
            )
        }
    };
    (gap.code(), name, matter)
}

/// One warning for each construct, at its first place, with the count and the next few lines.
fn describe_flaws(ontology: &Ontology, flaws: &[Flaw], is_beyond: bool) -> Vec<Diagnostic> {
    let mut order: Vec<u64> =
        (0..).zip(flaws).map(|(at, flaw)| flaw.axiom.map_or(0, |id| id.index() as u64 + 1) << 32 | at).collect();
    order.sort_unstable();
    order.dedup_by_key(|key| *key >> 32);
    let mut groups: Vec<(_, Vec<Flaw>)> = Vec::new();
    for flaw in order.into_iter().map(|key| flaws[key as u32 as usize]) {
        let key = (kind(ontology, flaw, is_beyond), flaw.axiom.is_some());
        match groups.iter_mut().take(MOST_SPLITS).find(|group| group.0 == key) {
            Some(group) => group.1.push(flaw),
            None => groups.push((key, vec![flaw])),
        }
    }
    let describe = |(((code, name, matter), in_axiom), flaws): ((Kind, bool), Vec<Flaw>)| {
        let first = place(ontology, flaws[0].axiom, flaws[0].term);
        let line = |flaw: &Flaw| match place(ontology, flaw.axiom, flaw.term) {
            Position { line: Some(line), source: Some(source), .. } if first.source.as_ref() != Some(&source) => {
                format!("{line} of {source}")
            }
            position => position.line.map_or("?".to_owned(), |line| line.to_string()),
        };
        let mut message = match (in_axiom, flaws.len()) {
            (false, _) => format!("{name} {matter}, and the question needs it"),
            (_, 1) => format!("{name} {matter}; 1 axiom is left out or used only in part"),
            (_, count) => format!("{name} {matter}; {count} axioms are left out or used only in part"),
        };
        if flaws.len() > 1 && first.line.is_some() {
            message += &format!(", on lines {}", list(&mut flaws.iter().map(line)));
        }
        let help = match code {
            "chain-range" => "give the chain's last property the same range",
            _ => "all that Elver derives still holds; an answer that this could change is not decided",
        };
        if let Some(axiom) = flaws[0].axiom {
            let text = Writer::readable(ontology).axiom(ontology.axiom(axiom));
            let shown: String = text.chars().take(300).collect();
            let cut = if shown.len() < text.len() { " …" } else { "" };
            message += &format!("{}: {shown}{cut}", if flaws.len() > 1 { "; the first is" } else { "" });
        }
        ontology.about(flaws[0].axiom, Diagnostic::warning(code, message).help(help).at(first))
    };
    groups.into_iter().map(describe).collect()
}

/// Why the hierarchy may be incomplete, the ontology's gaps aside.
pub fn describe_classification(ontology: &Ontology, decider: &Decider) -> Vec<Diagnostic> {
    let (el, left_open) = (&decider.el, decider.left_open());
    let (mut diagnostics, ignored) = match left_open {
        Some((open, ignored)) => (describe(ontology, open), describe_flaws(ontology, ignored, true)),
        // An inconsistency that the core has found leaves nothing for the other procedure to do.
        None if decider.budget.cases > 0 => Default::default(),
        None => {
            (describe_flaws(ontology, &el.prover.flaws, false), describe_flaws(ontology, &el.prover.ignored, false))
        }
    };
    // The reader has already remarked on an ill-formed literal.
    let ignored = ignored.into_iter().filter(|warning| warning.code != "ill-formed-literal");
    diagnostics.extend(ignored.map(|warning| ontology.as_reported(warning)));
    if el.prover.inconsistent || left_open.is_some() {
        return diagnostics;
    }
    diagnostics.extend(el.prover.doubt.iter().map(|doubt| describe_doubt(ontology, doubt, &[])));
    let mut groups: Vec<(&Doubt, Vec<Term>)> = Vec::new();
    for (class, doubt) in &el.undecided {
        let name = el.prover.saturation.index.name(*class);
        match groups.iter().position(|group| key(group.0) == key(doubt)) {
            Some(at) => groups[at].1.extend(name),
            None if groups.len() < MOST_SPLITS => groups.push((doubt, Vec::from_iter(name))),
            None => {}
        }
    }
    diagnostics.extend(groups.iter().map(|(doubt, classes)| describe_doubt(ontology, doubt, classes)));
    diagnostics
}

/// Where the first live axiom has a product of values; nowhere in particular where only the question has one.
fn first_product(ontology: &Ontology) -> Option<Position> {
    let terms = &ontology.terms;
    let is_product = |term: Term| terms.construct(term) == Construct::Times && terms.operands(term).len() > 2;
    terms.all().rfind(|&term| is_product(term))?;
    let has_product = |&id: &AxiomId| {
        let mut found = false;
        ontology.axiom(id).operands.iter().for_each(|&it| terms.walk(it, &mut |term| found |= is_product(term)));
        found
    };
    let is_asked = terms.range(ontology.settled().0..terms.count()).any(is_product);
    ontology.axioms().find(has_product).map(|id| ontology.position(id)).or(is_asked.then(Position::default))
}

/// The flaws first, and then the rest in their order.
pub fn describe(ontology: &Ontology, obstacles: &[Obstacle]) -> Vec<Diagnostic> {
    let (mut flaws, mut beyond, mut others) = (Vec::new(), Vec::new(), Vec::new());
    let (mut costly, mut unclear) = (Vec::new(), Vec::new());
    for obstacle in obstacles {
        match obstacle {
            Obstacle::Flaw(flaw) => flaws.push(*flaw),
            Obstacle::Beyond(flaw) => beyond.push(*flaw),
            Obstacle::Budget(class) => costly.push(*class),
            Obstacle::Values(class) => unclear.push(*class),
            Obstacle::Doubt(doubt, class) => others.push(describe_doubt(ontology, doubt, class.as_slice())),
            Obstacle::Matched(property) => {
                let name = Writer::readable(ontology).term(*property);
                let message = format!("a rule or a key reads the values of {name}, and may exclude more of them");
                others.push(Diagnostic::warning("unsupported-question", message).help("ask about each value in turn"));
            }
            Obstacle::Gaps => others.extend(ontology.open_gaps().cloned()),
            Obstacle::Question(construct) => {
                let message = format!("Elver cannot decide whether this {} axiom follows", construct.keyword());
                others.push(Diagnostic::warning("unsupported-question", message));
            }
        }
    }
    others.dedup();
    let answers = |classes: Vec<Option<Term>>| {
        let is_any = !classes.is_empty();
        is_any.then(|| answers_for(ontology, &classes.into_iter().collect::<Option<Vec<_>>>().unwrap_or_default()))
    };
    others.extend(answers(costly).map(|answers| {
        Diagnostic::warning("case-limit", format!("{answers} needs a longer search than the case limit allows"))
            .help("raise caseLimit, or simplify the unions and cardinalities that bear on it")
    }));
    others.extend(answers(unclear).map(|answers| {
        if let Some(place) = first_product(ontology) {
            let message = format!("{answers} turns on a product of values, of which more than one is not known");
            return Diagnostic::warning("non-linear", message).help("give a value for each factor but one").at(place);
        }
        let message =
            format!("{answers} turns on a comparison or a built-in that Elver could not work out for its values");
        Diagnostic::warning("case-limit", message)
            .help("give the values themselves, as exact numbers, or raise caseLimit")
    }));
    [describe_flaws(ontology, &flaws, false), describe_flaws(ontology, &beyond, true), others].concat()
}
