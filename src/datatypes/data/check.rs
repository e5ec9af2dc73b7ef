//! The faults in definitions and comparisons that show only once all axioms are read.

use super::definitions::{Definition, Definitions, is_definition};
use crate::values::Datatype;
use elver_model::{AxiomId, Checkpoint, Construct, Ontology, Span, Term, Terms};
use elver_support::diagnostic::{Diagnostic, Error};
use elver_support::hash::Map;

/// Refuses a cyclic or repeated definition, and a data range that is given the wrong number of properties.
pub fn check_axioms(ontology: &Ontology, since: Checkpoint) -> Result<(), Error> {
    let logical = || {
        let axioms = ontology.axioms_since(since).map(|id| (id, ontology.axiom(id)));
        axioms.filter(|(_, axiom)| axiom.construct.is_logical_axiom())
    };
    // Where the text is most of the ontology, one pass over all terms is quicker than a walk through each axiom.
    let terms = &ontology.terms;
    if ontology.axiom_count() - since.axiom_count() > terms.count() / 16 && is_plain(ontology)
        || !logical().any(|(_, axiom)| {
            is_definition(axiom.construct) || axiom.operands.iter().any(|&operand| needs_check(terms, operand))
        })
    {
        return Ok(());
    }
    let arities = check_definitions(ontology)?;
    // A new definition gives a meaning to earlier uses of its name.
    if logical().any(|(_, axiom)| is_definition(axiom.construct)) {
        return ontology.axioms().try_for_each(|id| arities.check_axiom(id));
    }
    logical().try_for_each(|(id, _)| arities.check_axiom(id))
}

/// The same for the class expression of a question.
pub fn check_class(ontology: &Ontology, class: Term) -> Result<(), Error> {
    if needs_check(&ontology.terms, class) { check_definitions(ontology)?.check_term(None, class) } else { Ok(()) }
}

fn is_plain(ontology: &Ontology) -> bool {
    let terms = &ontology.terms;
    let mut candidates = terms.select(|construct| suspicion(construct).is_some()).into_iter();
    !candidates.any(|term| is_suspect(terms, term)) && ontology.select(is_definition).is_empty()
}

/// Spares most texts a pass over the whole ontology.
fn needs_check(terms: &Terms, term: Term) -> bool {
    is_suspect(terms, term) || terms.operands(term).iter().any(|&operand| needs_check(terms, operand))
}

fn is_suspect(terms: &Terms, term: Term) -> bool {
    suspicion(terms.construct(term)).is_some_and(|test| test(terms, term))
}

/// What tells whether a term of this construct needs a check, if any can.
fn suspicion(construct: Construct) -> Option<fn(&Terms, Term) -> bool> {
    Some(match construct {
        Construct::Datatype => |terms, term| Datatype::find(terms.text(term)).is_none(),
        Construct::DataComparison => |_, _| true,
        Construct::DataSomeValuesFrom | Construct::DataAllValuesFrom => |terms, term| terms.operands(term).len() > 2,
        _ => return None,
    })
}

fn check_definitions(ontology: &Ontology) -> Result<Arities<'_>, Error> {
    let terms = &ontology.terms;
    let axioms = ontology.select(is_definition);
    let Definitions { ordered, repeated, cyclic } = Definitions::new(ontology, &axioms);
    if let Some(&Definition { axiom, name, .. }) = repeated.first() {
        let message = match Datatype::find(terms.text(name)) {
            Some(datatype) => format!("{} is built in, and cannot be defined", datatype.name),
            None => format!("{} already has another definition", terms.text(name)),
        };
        let error = Diagnostic::error("duplicate-definition", message).help("give this definition a name of its own");
        return Err(error.at(ontology.position(axiom)).into());
    }
    if let Some((definition, used)) = on_cycle(&cyclic) {
        let through = if used == definition.name { String::new() } else { format!(", through {}", terms.text(used)) };
        let message = format!("{} is defined in terms of itself{through}", terms.text(definition.name));
        return Err(Diagnostic::error("cyclic-definition", message)
            .at(ontology.position_of(definition.axiom, used))
            .into());
    }
    let mut arities = Arities { ontology, defined: Map::default() };
    for Definition { axiom, name, body } in ordered {
        let arity = arities.of(Some(axiom), body)?;
        arities.defined.extend(arity.map(|arity| (name, arity)));
    }
    Ok(arities)
}

/// Following what each definition uses for as many steps as there are definitions ends on a cycle.
fn on_cycle(cyclic: &[(Definition, Term)]) -> Option<(Definition, Term)> {
    let places: Map<Term, usize> = cyclic.iter().enumerate().map(|(place, (own, _))| (own.name, place)).collect();
    cyclic.iter().try_fold(*cyclic.first()?, |(_, used), _| Some(cyclic[*places.get(&used)?]))
}

struct Arities<'a> {
    ontology: &'a Ontology,
    defined: Map<Term, usize>,
}

impl Arities<'_> {
    /// How many values a data range is about. Unknown for a name with no definition, which an import may supply.
    fn of(&self, axiom: Option<AxiomId>, range: Term) -> Result<Option<usize>, Error> {
        let terms = &self.ontology.terms;
        match terms.construct(range) {
            Construct::Datatype => {
                Ok(Datatype::find(terms.text(range)).map(|_| 1).or(self.defined.get(&range).copied()))
            }
            Construct::DataComparison => Ok(Some(terms.operands(terms.operands(range)[0]).len())),
            Construct::DataComplementOf | Construct::DataIntersectionOf | Construct::DataUnionOf => {
                terms.operands(range).iter().try_fold(None, |common, &part| match common {
                    Some(arity) => self.expect(axiom, part, arity).map(|()| common),
                    None => self.of(axiom, part),
                })
            }
            Construct::DatatypeRestriction => self.expect(axiom, terms.operands(range)[0], 1).map(|()| Some(1)),
            _ => Ok(Some(1)),
        }
    }

    fn expect(&self, axiom: Option<AxiomId>, range: Term, given: usize) -> Result<(), Error> {
        let Some(arity) = self.of(axiom, range)?.filter(|&arity| arity != given) else { return Ok(()) };
        let name = Some(self.ontology.terms.text(range)).filter(|name| !name.is_empty()).unwrap_or("this data range");
        let plural = if arity == 1 { "" } else { "s" };
        let error = Diagnostic::error("arity", format!("{name} takes {arity} argument{plural}, but is given {given}"));
        let error = error.help("a comparison needs one data property for each of its arguments, in their order");
        // A question's expression belongs to no axiom.
        let start = || self.ontology.position_now(Span { line: 1, column: 1, ..Span::default() });
        Err(error.at(axiom.map_or_else(start, |axiom| self.ontology.position_of(axiom, range))).into())
    }

    fn check_axiom(&self, id: AxiomId) -> Result<(), Error> {
        match self.ontology.axiom(id) {
            axiom if axiom.construct == Construct::DataPropertyRange => self.expect(Some(id), axiom.operands[1], 1),
            axiom => axiom.operands.iter().try_for_each(|&operand| self.check_term(Some(id), operand)),
        }
    }

    fn check_term(&self, id: Option<AxiomId>, term: Term) -> Result<(), Error> {
        use Construct::*;
        match (self.ontology.terms.construct(term), self.ontology.terms.operands(term)) {
            (DataSomeValuesFrom | DataAllValuesFrom, [properties @ .., range]) => {
                self.expect(id, *range, properties.len())
            }
            (DataMinCardinality | DataMaxCardinality | DataExactCardinality, &[_, _, range]) => {
                self.expect(id, range, 1)
            }
            (_, operands) => operands.iter().try_for_each(|&operand| self.check_term(id, operand)),
        }
    }
}
