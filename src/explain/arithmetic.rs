//! The words beside a numeric step: the comparison that it makes, with the numbers filled in.

use elver_datatypes::data::{Condition, Restriction, Theory, order_facet, value_of};
use elver_datatypes::units::{show_value, with_unit};
use elver_datatypes::values::{Value, ValueSet};
use elver_io::Writer;
use elver_model::{AxiomId, Construct, Ontology, Term};

/// A step in which the restrictions `holds`, with these axioms, leave only values that satisfy one of `fails`.
pub fn describe(ontology: &Ontology, writer: Writer, axioms: &[AxiomId], holds: &[Term], fails: &[Term]) -> String {
    let theory = Theory::new(ontology, axioms);
    let read = |classes: &[Term]| -> Vec<(Term, Restriction)> {
        classes.iter().filter_map(|&class| Some((class, theory.restriction(&ontology.terms, class).ok()?))).collect()
    };
    let step = Arithmetic { ontology, writer, axioms, holds: read(holds), fails: read(fails), theory };
    step.of_one_value().unwrap_or_else(|| step.of_several_values())
}

struct Arithmetic<'a> {
    ontology: &'a Ontology,
    writer: Writer<'a>,
    axioms: &'a [AxiomId],
    theory: Theory,
    holds: Vec<(Term, Restriction)>,
    fails: Vec<(Term, Restriction)>,
}

fn set_of(restriction: &Restriction) -> Option<&ValueSet> {
    if let Condition::Set(set) = &restriction.condition { Some(set) } else { None }
}

/// A range's one value, or its one bound where that is a member.
fn value_or_bound(set: &ValueSet) -> Option<Value> {
    set.as_single().or_else(|| match set.overlaps(&ValueSet::numbers()).then(|| set.hull())? {
        [Some(bound), None] | [None, Some(bound)] if !bound.open => Some(bound.at.into()),
        _ => None,
    })
}

impl Arithmetic<'_> {
    /// Where it is all about one value, that value's unit.
    fn unit(&self) -> Option<&str> {
        self.holds.iter().chain(&self.fails).find_map(|(_, it)| self.ontology.unit_of(it.properties[0]))
    }

    fn show(&self, set: &ValueSet) -> String {
        match (set.as_single(), self.unit()) {
            (Some(value), unit) => show_value(&value, unit),
            (None, Some(unit)) if set.is_subset(&ValueSet::numbers()) => with_unit(&set.to_string(), Some(unit)),
            _ => set.to_string(),
        }
    }

    /// Where it is all about one value. The step cites only what it needs, so each range bears on that value.
    fn of_one_value(&self) -> Option<String> {
        let (mut givens, mut left) = (Vec::new(), ValueSet::all());
        let mut narrow = |text: String, set: &ValueSet| {
            if *set != ValueSet::all() && !givens.contains(&text) {
                givens.push(text);
                left = left.intersection(set);
            }
        };
        for (class, restriction) in &self.holds {
            let set = set_of(restriction)?;
            narrow(self.range(*class), set);
        }
        for (_, restriction) in self.holds.iter().chain(self.fails.iter().filter(|(_, fail)| fail.universal)) {
            let range = self.theory.range(restriction.properties[0]);
            narrow(self.show(range), range);
        }
        let allowed = self.fails.iter().try_fold(ValueSet::empty(), |all, (_, fail)| Some(all.union(set_of(fail)?)))?;
        if !left.is_subset(&allowed) {
            return None;
        }
        let is_one_value =
            |(_, given): &(Term, Restriction)| set_of(given).is_some_and(|set| set.as_single().is_some());
        let both = givens.join(" and ");
        let outcome = match (&self.fails[..], left.as_single()) {
            _ if left.is_empty()
                && givens.len() == 2
                && self.holds.len() == 2
                && self.holds.iter().all(is_one_value) =>
            {
                return Some(givens.join(" != "));
            }
            _ if left.is_empty() && givens.len() > 1 => return Some(format!("{both} have no value in common")),
            _ if left.is_empty() => return Some(format!("no value is in {both}")),
            ([(class, _)], Some(value)) => self.compare(&value, *class),
            ([(class, _)], None) => format!(
                "{} lies within {}",
                if givens.len() > 1 { "that".into() } else { self.show(&left) },
                self.range(*class)
            ),
            (several, _) => {
                let ranges: Vec<String> = several.iter().map(|(class, _)| self.range(*class)).collect();
                format!("{} is covered by the cases {}", self.show(&left), ranges.join(" and "))
            }
        };
        Some(if givens.len() > 1 { format!("{both} leave {}, and {outcome}", self.show(&left)) } else { outcome })
    }

    /// The last operand of a restriction, as it was written.
    fn range(&self, class: Term) -> String {
        let parts = self.ontology.terms.operands(class).split_last();
        parts.map(|(&range, properties)| self.writer.range(range, properties)).unwrap_or_default()
    }

    /// Such as `500 > 250`.
    fn compare(&self, value: &Value, class: Term) -> String {
        let terms = &self.ontology.terms;
        let (range, value) = (terms.operands(class)[1], show_value(value, self.unit()));
        let facet = |&facet: &Term| {
            let (order, bound) = order_facet(terms, facet)?;
            Some(format!("{value} {} {}", order.symbol(), show_value(&value_of(terms, bound).ok()?, self.unit())))
        };
        let comparisons: Option<Vec<String>> = match terms.construct(range) {
            Construct::Literal => Some(vec![format!("{value} = {}", self.range(class))]),
            Construct::DatatypeRestriction => terms.operands(range)[1..].iter().map(facet).collect(),
            _ => None,
        };
        comparisons.map_or_else(|| format!("{value} lies within {}", self.range(class)), |all| all.join(" and "))
    }

    fn of_several_values(&self) -> String {
        let list = |restrictions: &[(Term, Restriction)], joint| {
            restrictions.iter().map(|(class, meaning)| self.condition(*class, meaning)).collect::<Vec<_>>().join(joint)
        };
        let (givens, cases) = (list(&self.holds, " and "), list(&self.fails, "; or "));
        match (self.holds.len(), self.fails.len()) {
            (_, 0) => format!("no values allow {givens}"),
            (0, 1) => format!("all values allow {cases}"),
            (0, _) => format!("the cases are {cases}"),
            (_, 1) => format!("from {givens} follows {cases}"),
            _ => format!("{givens} leave the cases {cases}"),
        }
    }

    /// Such as `dose = 100`, or `dose <= 2 * weight (100 <= 2 * 60)` where the values or their bounds are known.
    fn condition(&self, class: Term, restriction: &Restriction) -> String {
        let terms = &self.ontology.terms;
        if let (Some(value), false) = (set_of(restriction).and_then(ValueSet::as_single), restriction.universal) {
            let property = restriction.properties[0];
            return format!("{} = {}", self.writer.term(property), show_value(&value, self.ontology.unit_of(property)));
        }
        let mut range = terms.operands(class)[terms.operands(class).len() - 1];
        for axiom in self.axioms.iter().map(|&id| self.ontology.axiom(id)) {
            if axiom.construct == Construct::DataComparisonDefinition && axiom.operands[0] == range {
                range = axiom.operands[1];
            }
        }
        let properties = &restriction.properties[..];
        let values: Option<Vec<Value>> = properties.iter().map(|&it| value_or_bound(self.given(it)?)).collect();
        let Some(comparisons) = self.case(range, values.as_deref()) else { return self.writer.term(class) };
        let write = |texts: Vec<String>| {
            comparisons
                .iter()
                .map(|&it| self.writer.filled_in(it, properties, &texts))
                .collect::<Vec<_>>()
                .join(" and ")
        };
        let named = write(properties.iter().map(|&property| self.writer.term(property)).collect());
        let Some(values) = &values else { return named };
        let exact = properties.iter().all(|&f| self.given(f).and_then(ValueSet::as_single).is_some());
        let numbers = values.iter().zip(properties).map(|(value, &it)| show_value(value, self.ontology.unit_of(it)));
        format!("{named} ({}{})", if exact { "" } else { "at the bounds, " }, write(numbers.collect()))
    }

    /// The comparisons of a range that is just some that must all hold. Of a union, as a quotient makes, those of the case
    /// that the values are in.
    fn case(&self, range: Term, values: Option<&[Value]>) -> Option<Vec<Term>> {
        let (terms, parts) = (&self.ontology.terms, self.ontology.terms.operands(range));
        match terms.construct(range) {
            Construct::DataComparison => Some(vec![range]),
            Construct::DataIntersectionOf => {
                parts.iter().map(|&part| self.case(part, values)).collect::<Option<Vec<_>>>().map(|all| all.concat())
            }
            Construct::DataUnionOf => {
                let tuple: Vec<&Value> = values?.iter().collect();
                self.case(parts.iter().copied().find(|&part| self.theory.has_tuple(terms, part, &tuple))?, values)
            }
            _ => None,
        }
    }

    /// The range that the step has for a property, where it has just one.
    fn given(&self, property: Term) -> Option<&ValueSet> {
        let mut about = self.holds.iter().filter(|(_, restriction)| restriction.properties == [property]);
        about.next().and_then(|(_, restriction)| set_of(restriction)).filter(|_| about.next().is_none())
    }
}
