//! The faults in units that show only once all axioms are read. Values pass between properties as they stand, so
//! properties that share a value must share their unit.

use super::Measure;
use elver_model::Construct::{self, *};
use elver_model::{AxiomId, Checkpoint, Ontology, Place, RuleAtom, Term, local_name, stated_unit};
use elver_support::diagnostic::{Diagnostic, Error};
use elver_support::hash::Map;

/// By the `Iri` of a property: its unit, and the axiom that gives it.
type Units = Map<Term, (Measure, AxiomId)>;

/// The built-ins whose arguments are all in one unit.
pub fn keeps_unit(built_in: &str) -> bool {
    const NAMES: &str = "equal notEqual lessThan lessThanOrEqual greaterThan greaterThanOrEqual add subtract";
    built_in.strip_prefix("http://www.w3.org/2003/11/swrlb#").is_some_and(|name| NAMES.split(' ').any(|it| it == name))
}

fn name(ontology: &Ontology, property: Term) -> &str {
    local_name(ontology.terms.text(property))
}

fn conflict(ontology: &Ontology, axiom: AxiomId, message: String, help: &str) -> Error {
    Diagnostic::error("unit-conflict", message).help(help).at(ontology.position(axiom)).into()
}

/// Refuses an unknown unit, a second unit for a property, and different units on properties that share values.
pub fn check_units(ontology: &Ontology, since: Checkpoint) -> Result<(), Error> {
    let matters = |id| {
        let axiom = ontology.axiom(id);
        shares(axiom.construct) || stated_unit(&ontology.terms, axiom).is_some()
    };
    let stated = ontology.units();
    if stated.is_empty() || !ontology.axioms_since(since).any(matters) {
        return Ok(());
    }
    check_stated(ontology, since, stated)
}

/// Whether such an axiom lets one property's values be another's.
fn shares(construct: Construct) -> bool {
    matches!(construct, SubDataPropertyOf | EquivalentDataProperties | DLSafeRule)
}

#[inline(never)]
fn check_stated(ontology: &Ontology, since: Checkpoint, stated: Vec<(AxiomId, Term, &str)>) -> Result<(), Error> {
    let mut units = Units::default();
    for (id, iri, code) in stated {
        let measure = Measure::read(code).map_err(|error| error.at(ontology.position(id)))?;
        if !units.contains_key(&iri)
            && (1..=id.index()).contains(&ontology.settled().1)
            && id.index() >= since.axiom_count()
        {
            check_first_unit(ontology, iri, id)?;
        }
        let (first, _) = units.entry(iri).or_insert((measure.clone(), id));
        if first.unit != measure.unit {
            let message =
                format!("{} already has the unit {}, and cannot also have {code}", name(ontology, iri), first.code);
            return Err(conflict(
                ontology,
                id,
                message,
                "a number may be written in any unit, and is converted to the first",
            ));
        }
    }
    let (rules, inclusions): (Vec<AxiomId>, Vec<AxiomId>) =
        ontology.select(shares).into_iter().partition(|&id| ontology.axiom(id).construct == DLSafeRule);
    check_hierarchy(ontology, &units, &inclusions, since)?;
    rules.into_iter().try_for_each(|rule| check_rule(ontology, &units, rule, since))
}

/// A comparison that was read without the unit was neither checked nor converted.
fn check_first_unit(ontology: &Ontology, iri: Term, edit: AxiomId) -> Result<(), Error> {
    let terms = &ontology.terms;
    let Some(property) = terms.find_entity(DataProperty, iri) else { return Ok(()) };
    let mut is_compared = false;
    for id in ontology.mentions_at(Place::Logic, property) {
        let mut look = |term| {
            is_compared |= matches!(terms.construct(term), DataSomeValuesFrom | DataAllValuesFrom)
                && terms.operands(term).len() > 2
                && terms.operands(term).contains(&property);
        };
        ontology.axiom(id).operands.iter().for_each(|&operand| terms.walk(operand, &mut look));
    }
    if !is_compared {
        return Ok(());
    }
    let message = format!("{} cannot get a unit, since a comparison already has it without one", name(ontology, iri));
    let error = Diagnostic::error("unit-in-use", message).help("remove its comparisons, and add them with the unit");
    Err(error.at(ontology.position(edit)).into())
}

/// Fails where the units of two properties differ. The fault is put where it was last added to.
fn check_pair(
    ontology: &Ontology,
    units: &Units,
    pair: [Term; 2],
    link: AxiomId,
    since: Checkpoint,
) -> Result<(), Error> {
    let [(a, first), (b, second)] = pair.map(|iri| &units[&iri]);
    if a.unit == b.unit {
        return Ok(());
    }
    let ([one, other], is_new) = (pair.map(|it| name(ontology, it)), link.index() >= since.axiom_count());
    let (tie, help) = match ontology.axiom(link).construct {
        DLSafeRule => ("a rule takes their values as they stand", "give both one unit, or convert with `multiply`"),
        _ => (
            "the hierarchy of properties pools their values",
            "give both one unit; a number may still be written in any",
        ),
    };
    let message = format!("{one} is in {} and {other} is in {}, but {tie}", a.code, b.code);
    Err(conflict(ontology, if is_new { link } else { *first.max(second) }, message, help))
}

/// Hands each unit on to the properties above and below, of which each can take only one.
fn check_hierarchy(ontology: &Ontology, units: &Units, inclusions: &[AxiomId], since: Checkpoint) -> Result<(), Error> {
    let mut linked = Map::<Term, Vec<(Term, AxiomId)>>::default();
    for &id in inclusions {
        for pair in ontology.axiom(id).operands.windows(2).filter(|pair| !pair.iter().any(|it| it.is_built_in())) {
            let [sub, sup] = [pair[0], pair[1]].map(|property| ontology.terms.iri_of(property));
            linked.entry(sup).or_default().push((sub, id));
            linked.entry(sub).or_default().push((sup, id));
        }
    }
    let mut sources: Map<Term, Term> = units.keys().map(|&iri| (iri, iri)).collect();
    let mut todo: Vec<Term> = units.keys().copied().collect();
    while let Some(property) = todo.pop() {
        for &(other, link) in linked.get(&property).into_iter().flatten() {
            let source = sources[&property];
            let own = *sources.entry(other).or_insert_with(|| {
                todo.push(other);
                source
            });
            check_pair(ontology, units, [own, source], link, since)?;
        }
    }
    Ok(())
}

fn check_rule(ontology: &Ontology, units: &Units, rule: AxiomId, since: Checkpoint) -> Result<(), Error> {
    let terms = &ontology.terms;
    let atoms = ontology.axiom(rule).operands.iter().flat_map(|&side| terms.operands(side));
    let atoms: Vec<RuleAtom> = atoms.filter_map(|&atom| terms.rule_atom(atom)).collect();
    let mut sources = Map::<Term, Term>::default();
    for &atom in &atoms {
        if let RuleAtom::DataProperty(property, _, value) = atom
            && let iri = terms.iri_of(property)
            && terms.construct(value) == RuleVariable
            && units.contains_key(&iri)
        {
            check_pair(ontology, units, [*sources.entry(value).or_insert(iri), iri], rule, since)?;
        }
    }
    for atom in atoms {
        let RuleAtom::BuiltIn(iri, arguments) = atom else { continue };
        let all: Vec<Term> = arguments.iter().filter_map(|argument| sources.get(argument).copied()).collect();
        for pair in all.windows(2).filter(|_| keeps_unit(terms.text(iri))) {
            check_pair(ontology, units, [pair[0], pair[1]], rule, since)?;
        }
    }
    Ok(())
}

/// Refuses to take its unit from a property while axioms that stay have numbers in it. The `removed` are in order.
pub fn check_removal(ontology: &Ontology, removed: &[AxiomId]) -> Result<(), Error> {
    let (terms, stays) = (&ontology.terms, |id: &AxiomId| removed.binary_search(id).is_err());
    let has_numbers = |&id: &AxiomId| {
        let mut found = ontology.axiom(id).construct == DLSafeRule;
        let mut look = |term| {
            let is_defined =
                terms.construct(term) == Datatype && crate::values::Datatype::find(terms.text(term)).is_none();
            found |= is_defined || matches!(terms.construct(term), Literal | DataComparison);
        };
        ontology.axiom(id).operands.iter().for_each(|&operand| terms.walk(operand, &mut look));
        found
    };
    for (iri, code) in removed.iter().filter_map(|&id| stated_unit(terms, ontology.axiom(id))) {
        let is_kept = ontology.units().iter().any(|(id, other, _)| *other == iri && stays(id));
        let Some(property) = terms.find_entity(DataProperty, iri).filter(|_| !is_kept) else { continue };
        if let Some(user) = ontology.mentions_at(Place::Logic, property).filter(stays).find(has_numbers) {
            let message =
                format!("{} cannot lose its unit, since this axiom has numbers in {code}", name(ontology, iri));
            let error = Diagnostic::error("unit-in-use", message).help("remove the axioms with its numbers too");
            return Err(error.at(ontology.position(user)).into());
        }
    }
    Ok(())
}
