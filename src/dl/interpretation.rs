//! OWL's direct semantics on a finite interpretation, as the specification has it. It shares nothing with the search, so it
//! can check the models that the search finds.

use elver_datatypes::data::{Condition, Restriction, Theory, value_of};
use elver_datatypes::values::{Rational, Value};
use elver_model::{Axiom, Construct, Term, Terms};
use elver_support::hash::Map;
use std::collections::BTreeSet;

pub type Pairs = BTreeSet<(usize, usize)>;

/// Its elements are the numbers below `size`. A class or a property that it does not list is empty.
#[derive(Clone, Debug, Default)]
pub struct Interpretation {
    pub size: usize,
    pub classes: Map<Term, BTreeSet<usize>>,
    pub links: Map<Term, Pairs>,
    pub individuals: Map<Term, usize>,
    /// With each property above its own, too.
    pub values: BTreeSet<(usize, Term, Value)>,
}

/// Each method gives `None` for what Elver does not understand, and for a rule.
pub struct Semantics<'a> {
    pub terms: &'a Terms,
    pub theory: &'a Theory,
    pub of: &'a Interpretation,
}

fn from(pairs: &Pairs, start: usize) -> impl Iterator<Item = usize> {
    pairs.range((start, 0)..(start + 1, 0)).map(|pair| pair.1)
}

fn is_pairwise<T>(items: &[T], holds: impl Fn(&T, &T) -> bool) -> bool {
    (0..items.len()).all(|at| items[..at].iter().all(|other| holds(other, &items[at])))
}

impl Semantics<'_> {
    fn those(&self, holds: impl Fn(usize) -> bool) -> Vec<bool> {
        (0..self.of.size).map(holds).collect()
    }

    /// Of a property expression or a chain.
    pub fn pairs(&self, property: Term) -> Pairs {
        let operands = self.terms.operands(property);
        match self.terms.construct(property) {
            Construct::ObjectInverseOf => self.pairs(operands[0]).into_iter().map(|(a, b)| (b, a)).collect(),
            Construct::ObjectPropertyChain => operands[1..].iter().fold(self.pairs(operands[0]), |path, &link| {
                let link = self.pairs(link);
                path.into_iter().flat_map(|(a, b)| from(&link, b).map(move |c| (a, c))).collect()
            }),
            _ if property == Term::TOP_OBJECT_PROPERTY => {
                (0..self.of.size).flat_map(|a| (0..self.of.size).map(move |b| (a, b))).collect()
            }
            _ => self.of.links.get(&property).cloned().unwrap_or_default(),
        }
    }

    fn values(&self, element: usize, property: Term) -> Vec<&Value> {
        // They lie on both sides of any one value.
        let middle = (element, property, Value::from(Rational::ZERO));
        let is_own = |it: &&(usize, Term, Value)| it.0 == element && it.1 == property;
        let below = self.of.values.range(..&middle).rev().take_while(is_own);
        below.chain(self.of.values.range(&middle..).take_while(is_own)).map(|it| &it.2).collect()
    }

    fn meets(&self, element: usize, Restriction { universal, properties, condition }: &Restriction) -> bool {
        let tuples = properties.iter().fold(vec![Vec::new()], |tuples: Vec<Vec<&Value>>, &property| {
            let values = self.values(element, property);
            tuples.iter().flat_map(|tuple| values.iter().map(|&value| [&tuple[..], &[value]].concat())).collect()
        });
        let holds = |tuple: &Vec<&Value>| match condition {
            Condition::Set(set) => set.contains(tuple[0]),
            Condition::Relation(relation) => relation.contains(tuple),
        };
        if *universal { tuples.iter().all(holds) } else { tuples.iter().any(holds) }
    }

    /// For each element, whether it is in the class expression, or is the individual.
    pub fn members(&self, class: Term) -> Option<Vec<bool>> {
        use Construct::*;
        let (construct, operands) = (self.terms.construct(class), self.terms.operands(class));
        let each = || operands.iter().map(|&operand| self.members(operand)).collect::<Option<Vec<_>>>();
        Some(match construct {
            Class => self
                .those(|it| class == Term::THING || self.of.classes.get(&class).is_some_and(|set| set.contains(&it))),
            NamedIndividual | AnonymousIndividual => {
                let element = *self.of.individuals.get(&class)?;
                self.those(|it| it == element)
            }
            ObjectIntersectionOf => each().map(|parts| self.those(|it| parts.iter().all(|part| part[it])))?,
            ObjectUnionOf | ObjectOneOf => each().map(|parts| self.those(|it| parts.iter().any(|part| part[it])))?,
            ObjectComplementOf => each().map(|parts| self.those(|it| !parts[0][it]))?,
            ObjectSomeValuesFrom | ObjectHasValue | ObjectAllValuesFrom => {
                let (pairs, filler, is_all) =
                    (self.pairs(operands[0]), self.members(operands[1])?, construct == ObjectAllValuesFrom);
                self.those(|it| from(&pairs, it).any(|end| filler[end] != is_all) != is_all)
            }
            ObjectHasSelf => {
                let pairs = self.pairs(operands[0]);
                self.those(|it| pairs.contains(&(it, it)))
            }
            DataSomeValuesFrom | DataAllValuesFrom | DataHasValue => {
                let restriction = self.theory.restriction(self.terms, class).ok()?;
                self.those(|it| self.meets(it, &restriction))
            }
            _ => {
                let (bound, counts) = (
                    self.terms.text(operands[0]).parse::<usize>().ok()?,
                    self.counts(operands[1], operands.get(2).copied())?,
                );
                self.those(|it| match construct {
                    ObjectMinCardinality | DataMinCardinality => counts[it] >= bound,
                    ObjectMaxCardinality | DataMaxCardinality => counts[it] <= bound,
                    _ => counts[it] == bound,
                })
            }
        })
    }

    fn counts(&self, property: Term, filler: Option<Term>) -> Option<Vec<usize>> {
        let all = 0..self.of.size;
        if self.terms.construct(property) == Construct::DataProperty {
            let set = self.theory.values(self.terms, filler.unwrap_or(Term::RDFS_LITERAL)).ok()?;
            let counts =
                all.map(|it| self.values(it, property).into_iter().filter(|value| set.contains(value)).count());
            return (property != Term::TOP_DATA_PROPERTY).then(|| counts.collect());
        }
        let (pairs, filler) = (self.pairs(property), self.members(filler.unwrap_or(Term::THING))?);
        Some(all.map(|it| from(&pairs, it).filter(|&end| filler[end]).count()).collect())
    }

    pub fn satisfies(&self, Axiom { construct, operands, .. }: Axiom) -> Option<bool> {
        use Construct::*;
        let (first, last, all) = (operands[0], operands[operands.len() - 1], || 0..self.of.size);
        let classes = |operands: &[Term]| operands.iter().map(|&it| self.members(it)).collect::<Option<Vec<_>>>();
        let are_disjoint =
            |classes: &[Vec<bool>]| all().all(|it| classes.iter().filter(|class| class[it]).count() <= 1);
        let properties = || operands.iter().map(|&it| self.pairs(it)).collect::<Vec<_>>();
        let data = |property: Term| {
            self.of.values.iter().filter(|it| it.1 == property).map(|it| (it.0, &it.2)).collect::<BTreeSet<_>>()
        };
        let element = |individual: Term| self.of.individuals.get(&individual).copied();
        let inverse = || self.pairs(last).into_iter().map(|(a, b)| (b, a)).collect::<Pairs>();
        Some(match construct {
            SubClassOf => classes(operands).map(|it| all().all(|at| !it[0][at] || it[1][at]))?,
            EquivalentClasses | SameIndividual => is_pairwise(&classes(operands)?, Vec::eq),
            DisjointClasses | DifferentIndividuals => are_disjoint(&classes(operands)?),
            DisjointUnion => {
                let (whole, parts) = (self.members(first)?, classes(&operands[1..])?);
                are_disjoint(&parts) && all().all(|it| whole[it] == parts.iter().any(|part| part[it]))
            }
            SubObjectPropertyOf => last == Term::TOP_OBJECT_PROPERTY || self.pairs(first).is_subset(&self.pairs(last)),
            EquivalentObjectProperties => is_pairwise(&properties(), Pairs::eq),
            DisjointObjectProperties => is_pairwise(&properties(), Pairs::is_disjoint),
            InverseObjectProperties | SymmetricObjectProperty => self.pairs(first) == inverse(),
            AsymmetricObjectProperty => self.pairs(first).is_disjoint(&inverse()),
            ObjectPropertyDomain => self.members(last).map(|class| self.pairs(first).iter().all(|it| class[it.0]))?,
            ObjectPropertyRange => self.members(last).map(|class| self.pairs(first).iter().all(|it| class[it.1]))?,
            FunctionalObjectProperty | FunctionalDataProperty => {
                self.counts(first, None)?.iter().all(|&count| count <= 1)
            }
            InverseFunctionalObjectProperty => {
                Some(inverse()).map(|pairs| all().all(|it| from(&pairs, it).count() <= 1))?
            }
            ReflexiveObjectProperty | IrreflexiveObjectProperty => {
                let pairs = self.pairs(first);
                all().all(|it| pairs.contains(&(it, it)) == (construct == ReflexiveObjectProperty))
            }
            TransitiveObjectProperty => {
                let pairs = self.pairs(first);
                pairs.iter().all(|&(a, b)| from(&pairs, b).all(|c| pairs.contains(&(a, c))))
            }
            SubDataPropertyOf => last == Term::TOP_DATA_PROPERTY || data(first).is_subset(&data(last)),
            EquivalentDataProperties => is_pairwise(operands, |&a, &b| data(a) == data(b)),
            DisjointDataProperties => is_pairwise(operands, |&a, &b| data(a).is_disjoint(&data(b))),
            DataPropertyDomain => self.members(last).map(|class| data(first).iter().all(|it| class[it.0]))?,
            DataPropertyRange => {
                self.theory.values(self.terms, last).ok().map(|set| data(first).iter().all(|it| set.contains(it.1)))?
            }
            HasKey => self.has_key(operands)?,
            ClassAssertion => self.members(first)?[element(last)?],
            ObjectPropertyAssertion | NegativeObjectPropertyAssertion => {
                self.pairs(first).contains(&(element(operands[1])?, element(last)?))
                    == (construct == ObjectPropertyAssertion)
            }
            DataPropertyAssertion | NegativeDataPropertyAssertion => {
                let fact = (element(operands[1])?, first, value_of(self.terms, last).ok()?);
                (first == Term::TOP_DATA_PROPERTY || self.of.values.contains(&fact))
                    == (construct == DataPropertyAssertion)
            }
            DLSafeRule => return None,
            _ => true,
        })
    }

    fn has_key(&self, key: &[Term]) -> Option<bool> {
        let is_named = |it: &(&Term, &usize)| self.terms.construct(*it.0) == Construct::NamedIndividual;
        let (named, class): (BTreeSet<usize>, _) =
            (self.of.individuals.iter().filter(is_named).map(|it| *it.1).collect(), self.members(key[0])?);
        let links: Vec<Pairs> = self.terms.operands(key[1]).iter().map(|&it| self.pairs(it)).collect();
        let members: Vec<usize> = named.iter().copied().filter(|&it| class[it]).collect();
        Some(is_pairwise(&members, |&a, &b| {
            let shares_value = |&it: &Term| {
                it == Term::TOP_DATA_PROPERTY
                    || self.values(a, it).iter().any(|value| self.values(b, it).contains(value))
            };
            !(links.iter().all(|pairs| from(pairs, a).any(|end| named.contains(&end) && pairs.contains(&(b, end))))
                && self.terms.operands(key[2]).iter().all(shares_value))
        }))
    }
}
