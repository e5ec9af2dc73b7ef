//! Values of a datatype that Elver does not know, where nothing looks at them.
//!
//! Most ontologies that use `rdf:HTML` or a datatype of their own only record such values. That one exists is all that
//! can then matter, and the rules have that. The flaws of those axioms are *dormant*: they cost no answer until a question
//! names the property.

use crate::index::Flaw;
use elver_datatypes::values::Datatype;
use elver_model::{Axiom, AxiomId, Construct, Ontology, Term, Terms};
use elver_support::hash::{Map, Set};

#[derive(Clone, Copy)]
pub struct Dormant {
    pub flaw: Flaw,
    pub property: Term,
    /// Two individuals with different values of a functional property may not be one.
    is_functional: bool,
}

/// What the axioms do with one data property.
#[derive(Default)]
struct Uses {
    /// Of its values and of its ranges.
    datatypes: Set<Term>,
    has_range: bool,
    is_functional: bool,
    /// Something may have two values: an individual is given two, or a class is given any.
    may_have_two: bool,
    /// It stands anywhere but in a domain, a range, an assertion, or a value that a class is said to have.
    is_examined: bool,
    values: Map<Term, Term>,
}

#[derive(Default)]
struct Survey {
    uses: Map<Term, Uses>,
    /// Some axiom can make two individuals equal.
    may_merge: bool,
    defined: Set<Term>,
}

fn datatype_of(terms: &Terms, range: Term) -> Option<Term> {
    match terms.construct(range) {
        Construct::Datatype => Some(range),
        Construct::Literal => Some(terms.literal_type(range)),
        _ => None,
    }
}

/// Whether it can make two individuals equal.
fn can_merge(construct: Construct) -> bool {
    use Construct::*;
    matches!(
        construct,
        SameIndividual | HasKey | FunctionalObjectProperty | InverseFunctionalObjectProperty | DLSafeRule
    ) || matches!(
        construct,
        ObjectOneOf | ObjectHasValue | ObjectMinCardinality | ObjectMaxCardinality | ObjectExactCardinality
    )
}

impl Survey {
    fn examine(&mut self, terms: &Terms, term: Term) {
        terms.walk(term, &mut |term| match terms.construct(term) {
            Construct::DataProperty => self.uses.entry(term).or_default().is_examined = true,
            construct => self.may_merge |= can_merge(construct),
        });
    }

    fn typed(&mut self, terms: &Terms, property: Term, range: Term) -> &mut Uses {
        let uses = self.uses.entry(property).or_default();
        match datatype_of(terms, range) {
            Some(datatype) => _ = uses.datatypes.insert(datatype),
            None => uses.is_examined = true,
        }
        uses
    }

    fn superclass(&mut self, terms: &Terms, class: Term) {
        match (terms.construct(class), terms.operands(class)) {
            (Construct::ObjectIntersectionOf, parts) => parts.iter().for_each(|&part| self.superclass(terms, part)),
            (Construct::ObjectSomeValuesFrom, &[_, filler]) => self.superclass(terms, filler),
            (Construct::DataSomeValuesFrom | Construct::DataHasValue, &[property, range]) => {
                self.typed(terms, property, range).may_have_two |= terms.construct(range) == Construct::Literal;
            }
            _ => self.examine(terms, class),
        }
    }

    fn axiom(&mut self, terms: &Terms, Axiom { construct, operands, .. }: Axiom) {
        use Construct::*;
        self.may_merge |= can_merge(construct);
        match (construct, operands) {
            (SubDataPropertyOf, [_, Term::TOP_DATA_PROPERTY]) | (DataPropertyRange, [_, Term::RDFS_LITERAL]) => {}
            (DataPropertyDomain, &[_, class]) | (ClassAssertion, &[class, _]) => self.superclass(terms, class),
            (SubClassOf, &[sub, sup]) => {
                self.examine(terms, sub);
                self.superclass(terms, sup);
            }
            (DataPropertyRange, &[property, range]) => self.typed(terms, property, range).has_range = true,
            (DatatypeDefinition | DataComparisonDefinition, &[datatype, _]) => _ = self.defined.insert(datatype),
            (FunctionalDataProperty, &[property]) => self.uses.entry(property).or_default().is_functional = true,
            (DataPropertyAssertion, &[property, individual, value]) => {
                let uses = self.typed(terms, property, value);
                uses.may_have_two |= *uses.values.entry(individual).or_insert(value) != value;
            }
            _ if construct.is_logical_axiom() => operands.iter().for_each(|&operand| self.examine(terms, operand)),
            _ => {}
        }
    }

    /// Whether its values can always be chosen to fit, whatever the datatype means.
    fn is_inert(&self, property: Term) -> bool {
        self.uses.get(&property).is_some_and(|uses| {
            let may_conflict = uses.is_functional && (uses.may_have_two || self.may_merge);
            let may_misfit = (uses.has_range || uses.is_functional) && uses.datatypes.len() > 1;
            let is_defined = !uses.datatypes.is_disjoint(&self.defined);
            !(property.is_built_in() || uses.is_examined || may_conflict || may_misfit || is_defined)
        })
    }
}

/// The data properties of an axiom whose flaw is a datatype, where it can have no flaw of another kind.
fn flawed_properties(ontology: &Ontology, flaw: Flaw) -> Option<Vec<Term>> {
    fn collect(terms: &Terms, class: Term, found: &mut Vec<Term>) -> Option<()> {
        match (terms.construct(class), terms.operands(class)) {
            (Construct::Class, _) => {}
            (Construct::ObjectIntersectionOf, parts) => {
                parts.iter().try_for_each(|&part| collect(terms, part, found))?;
            }
            (Construct::ObjectSomeValuesFrom, &[property, filler]) if terms.construct(property).is_entity() => {
                collect(terms, filler, found)?;
            }
            (Construct::DataSomeValuesFrom | Construct::DataHasValue, &[property, _]) => found.push(property),
            _ => return None,
        }
        Some(())
    }
    let (terms, axiom, mut found) = (&ontology.terms, ontology.axiom(flaw.axiom?), Vec::new());
    let datatype = datatype_of(terms, flaw.term?)?;
    // Of the datatypes in OWL 2's map, only this one has well-formed literals that Elver cannot read.
    if Datatype::find(terms.text(datatype)).is_some_and(|known| known.name != "rdf:XMLLiteral") {
        return None;
    }
    match (axiom.construct, axiom.operands) {
        (Construct::DataPropertyRange | Construct::DataPropertyAssertion, &[property, ..]) => found.push(property),
        (Construct::SubClassOf, &[sub, class]) if terms.construct(sub) == Construct::Class => {
            collect(terms, class, &mut found)?;
        }
        (Construct::ClassAssertion, &[class, _]) => collect(terms, class, &mut found)?,
        _ => return None,
    }
    Some(found)
}

/// Takes the dormant ones out of the flaws.
#[inline(never)]
pub fn set_aside(ontology: &Ontology, axioms: &dyn Fn() -> Vec<AxiomId>, flaws: &mut Vec<Flaw>) -> Vec<Dormant> {
    let (mut survey, mut dormant) = (None, Vec::new());
    flaws.retain(|&flaw| {
        let Some(properties) = flawed_properties(ontology, flaw) else { return true };
        let survey = survey.get_or_insert_with(|| {
            let mut survey = Survey::default();
            axioms().into_iter().for_each(|id| survey.axiom(&ontology.terms, ontology.axiom(id)));
            survey
        });
        let is_dormant = properties.iter().all(|&property| survey.is_inert(property));
        if is_dormant {
            let entry = |property| Dormant { flaw, property, is_functional: survey.uses[&property].is_functional };
            dormant.extend(properties.into_iter().map(entry));
        }
        !is_dormant
    });
    dormant
}

/// The dormant flaws that a question with these class expressions must reckon with.
pub fn woken(terms: &Terms, dormant: &[Dormant], specific: &[Term], general: Term) -> Vec<Flaw> {
    if dormant.is_empty() {
        return Vec::new();
    }
    let (mut properties, mut may_merge) = (Set::default(), false);
    for &class in specific.iter().chain([&general]) {
        // On its own, `{a}` only says which individual the question is about.
        let is_subject = terms.construct(class) == Construct::ObjectOneOf && terms.operands(class).len() == 1;
        terms.walk(class, &mut |term| match terms.construct(term) {
            Construct::DataProperty => _ = properties.insert(term),
            construct => may_merge |= can_merge(construct) && !is_subject,
        });
    }
    let is_woken = |it: &&Dormant| properties.contains(&it.property) || may_merge && it.is_functional;
    dormant.iter().filter(is_woken).map(|it| it.flaw).collect()
}
