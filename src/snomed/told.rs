//! What the axioms say of a class or a property in as many words: its parents, its role groups and its chains.

use elver_io::snomed::is_role_group;
use elver_model::{AxiomId, Construct, Ontology, Place, Term, Terms, reachable};
use elver_support::hash::Map;

/// Restrictions on named properties that hold together. An attribute outside any role group is a group by itself.
pub struct Group {
    pub role_group: Option<Term>,
    /// False for what RF2 puts in group 0.
    pub numbered: bool,
    pub attributes: Vec<Term>,
}

#[derive(Default)]
pub struct Form {
    pub parents: Vec<Term>,
    pub groups: Vec<Group>,
}

/// `first ∘ next ⊑ result`, for a `first` that is known.
pub struct Chain {
    pub next: Term,
    pub result: Term,
}

/// Sorts, and drops repeats.
pub fn as_set(mut terms: Vec<Term>) -> Vec<Term> {
    terms.sort_unstable();
    terms.dedup();
    terms
}

fn is_attribute(terms: &Terms, class: Term) -> bool {
    use Construct::*;
    matches!(terms.construct(class), ObjectSomeValuesFrom | ObjectHasValue | DataSomeValuesFrom | DataHasValue)
        && matches!(*terms.operands(class), [property, _] if terms.construct(property).is_entity())
}

impl Group {
    pub fn bare(attribute: Term) -> Self {
        Self { role_group: None, numbered: false, attributes: vec![attribute] }
    }
}

impl Form {
    pub fn of(ontology: &Ontology, class: Term) -> Form {
        let mut form = Form::default();
        form.add(ontology, class, class);
        form
    }

    /// Takes in a class that `subject` is below. A conjunct that is neither a name nor an attribute is left out.
    pub fn add(&mut self, ontology: &Ontology, subject: Term, class: Term) {
        let (terms, mut parts) = (&ontology.terms, Vec::new());
        terms.conjuncts(class, &mut parts);
        for part in parts {
            if terms.construct(part) == Construct::Class && part != Term::THING {
                self.parents.push(part);
            } else if is_attribute(terms, part) {
                let (property, mut members) = (terms.operands(part)[0], Vec::new());
                terms.conjuncts(terms.operands(part)[1], &mut members);
                let is_group =
                    is_role_group(terms, property) && members.iter().all(|&member| is_attribute(terms, member));
                let numbered = ontology.terminology.unnumbered.binary_search(&(subject, part)).is_err();
                let group = || Group { role_group: Some(property), numbered, attributes: as_set(members) };
                self.groups.push(if is_group { group() } else { Group::bare(part) });
            }
        }
    }
}

/// What an entity is stated to be below. Of equivalent names the first is taken to be defined by the others, as
/// a concept with one parent is, unless `both_ways`.
pub fn generals(ontology: &Ontology, subject: Term, both_ways: bool) -> Vec<Term> {
    let mut found = Vec::new();
    for id in ontology.mentions_at(Place::Subject, subject) {
        let operands = ontology.axiom(id).operands;
        if ontology.terms.construct(operands[0]) != Construct::ObjectPropertyChain {
            let counts =
                |other: Term| both_ways || operands[0] == subject || !ontology.terms.construct(other).is_entity();
            found.extend(operands.iter().filter(|&&other| other != subject && counts(other)));
        }
    }
    found.retain(|&general| ontology.terms.construct(general) != Construct::ObjectInverseOf);
    found
}

/// Reads what the axioms of named classes say. Each name in a long list of equivalent classes asks for the few of them
/// that are expressions, so those are kept.
#[derive(Default)]
pub struct Expressions(Map<AxiomId, Vec<Term>>);

impl Expressions {
    /// The operands of one of a class's axioms. Of equivalent names, only the first is defined by the others.
    fn defining<'a>(&'a mut self, ontology: &'a Ontology, id: AxiomId, class: Term) -> impl Iterator<Item = Term> {
        let (operands, terms) = (ontology.axiom(id).operands, &ontology.terms);
        let counts =
            move |&other: &Term| other != class && (operands[0] == class || !terms.construct(other).is_entity());
        let few = match operands {
            [first, _, _, ..] if *first != class => self.0.entry(id).or_insert_with(|| {
                operands.iter().copied().filter(|&other| !terms.construct(other).is_entity()).collect()
            }),
            _ => operands,
        };
        few.iter().copied().filter(counts)
    }

    /// Adds what a named class's own axioms say.
    pub fn add_own(&mut self, ontology: &Ontology, class: Term, form: &mut Form) {
        for id in ontology.mentions_at(Place::Subject, class) {
            self.defining(ontology, id, class).for_each(|general| form.add(ontology, class, general));
        }
    }

    /// Whether a class has a sufficient definition.
    pub fn is_defined(&mut self, ontology: &Ontology, class: Term) -> bool {
        ontology.mentions_at(Place::Subject, class).any(|id| {
            let axiom = ontology.axiom(id);
            axiom.construct == Construct::EquivalentClasses
                && (axiom.operands[0] == class || self.defining(ontology, id, class).next().is_some())
        })
    }
}

/// A property and all above it, as a set.
pub fn super_properties(ontology: &Ontology, property: Term) -> Vec<Term> {
    as_set(reachable(&[property], |next| generals(ontology, next, true)).into_iter().collect())
}

/// The direct ones.
pub fn parent_properties(ontology: &Ontology, property: Term) -> Vec<Term> {
    let (mut equivalents, mut done) = (vec![property], 0);
    let mut above: Vec<(Term, Vec<Term>)> = Vec::new();
    while let Some(&next) = equivalents.get(done) {
        done += 1;
        for general in generals(ontology, next, true) {
            if !equivalents.contains(&general) {
                let supers = super_properties(ontology, general);
                if supers.contains(&property) { equivalents.push(general) } else { above.push((general, supers)) }
            }
        }
    }
    let is_strictly_above = |(general, its): &(Term, Vec<Term>), (other, supers): &(Term, Vec<Term>)| {
        supers.binary_search(general).is_ok() && its.binary_search(other).is_err()
    };
    above.iter().filter(|one| !above.iter().any(|other| is_strictly_above(one, other))).map(|one| one.0).collect()
}

/// The chains of two links that start with one of these properties. A transitive property makes one.
pub fn chains(ontology: &Ontology, firsts: &[Term]) -> Vec<Chain> {
    let axioms = firsts.iter().flat_map(|&first| ontology.mentions_at(Place::Subject, first));
    let chain = |id| match *ontology.axiom(id).operands {
        [transitive] if ontology.axiom(id).construct == Construct::TransitiveObjectProperty => {
            Some(Chain { next: transitive, result: transitive })
        }
        [links, result] => match *ontology.terms.operands(links) {
            [_, next] => Some(Chain { next, result }),
            _ => None,
        },
        _ => None,
    };
    axioms.filter_map(chain).collect()
}
