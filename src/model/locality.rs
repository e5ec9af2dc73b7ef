//! ⊥-locality modules ("Modular Reuse of Ontologies", Cuenca Grau, Horrocks, Kazakov and Sattler, 2008).
//!
//! An axiom is *local* for a signature if it holds whenever all other classes and properties are empty. A module is
//! what is not local for its own signature, so each of its models extends to the whole ontology. A local axiom waits on
//! a *guard*: a few names, of which one must join the signature before the axiom can matter.

use crate::{Axiom, AxiomId, Construct, Ontology, Term, TermMap, Terms};
use elver_support::hash::Set;

pub struct Locality {
    /// The signature and the module of no name at all, which every module extends.
    base: Growth,
}

#[derive(Default)]
struct Growth {
    signature: TermMap,
    module: Vec<AxiomId>,
    /// By name, the first of its `waiting` axioms.
    guards: TermMap,
    waiting: Vec<(AxiomId, Option<u32>)>,
    members: Set<u32>,
}

struct Check<'a> {
    terms: &'a Terms,
    ontology: &'a Ontology,
    signatures: [&'a TermMap; 2],
}

/// The names that must stay out of the signature, or `None` where the claim fails already.
type Guard = Option<Vec<Term>>;

impl Check<'_> {
    fn has(&self, name: Term) -> bool {
        matches!(name, Term::THING | Term::TOP_OBJECT_PROPERTY | Term::TOP_DATA_PROPERTY)
            || self.signatures.iter().any(|signature| signature.get(name).is_some())
    }

    /// A guard takes the rarest names that it can.
    fn any(&self, guards: &mut dyn Iterator<Item = Guard>) -> Guard {
        let cost =
            |guard: &Vec<Term>| guard.iter().map(|&name| u64::from(self.ontology.mention_count(name))).sum::<u64>();
        guards.flatten().min_by_key(cost)
    }

    fn all(&self, terms: &[Term], claim: fn(&Self, Term) -> Guard) -> Guard {
        terms.iter().try_fold(Vec::new(), |mut guard, &term| {
            guard.extend(claim(self, term)?);
            Some(guard)
        })
    }

    fn any_empty(&self, terms: &[Term]) -> Guard {
        self.any(&mut terms.iter().map(|&term| self.empty(term)))
    }

    /// Whether all but one are empty.
    fn disjoint(&self, terms: &[Term]) -> Guard {
        let mut guards: Vec<Guard> = terms.iter().map(|&term| self.empty(term)).collect();
        guards.swap_remove(guards.iter().position(Option::is_none).unwrap_or(0));
        guards.into_iter().collect::<Option<Vec<_>>>().map(|guards| guards.concat())
    }

    /// That a class or property expression, or the set of a rule's matches, is empty.
    /// A data range or an individual never is.
    fn empty(&self, term: Term) -> Guard {
        use Construct::*;
        let operands = self.terms.operands(term);
        match self.terms.construct(term) {
            _ if matches!(term, Term::NOTHING | Term::BOTTOM_OBJECT_PROPERTY | Term::BOTTOM_DATA_PROPERTY) => {
                Some(vec![])
            }
            Class | ObjectProperty | DataProperty => (!self.has(term)).then(|| vec![term]),
            ObjectInverseOf | ObjectPropertyChain | ObjectIntersectionOf | ObjectSomeValuesFrom | ObjectHasValue
            | ObjectHasSelf | DataSomeValuesFrom | DataHasValue | ObjectKeys | DataKeys => self.any_empty(operands),
            Body => self.any_empty(operands),
            ClassAtom | ObjectPropertyAtom | DataPropertyAtom => self.empty(operands[0]),
            ObjectUnionOf => self.all(operands, Self::empty),
            ObjectComplementOf => self.full(operands[0]),
            ObjectMinCardinality | ObjectExactCardinality | DataMinCardinality | DataExactCardinality => {
                self.any_empty(operands).filter(|_| !self.terms.is_zero(operands[0]))
            }
            _ => None,
        }
    }

    /// That a class expression holds everything.
    fn full(&self, term: Term) -> Guard {
        use Construct::*;
        let operands = self.terms.operands(term);
        match self.terms.construct(term) {
            Class => (term == Term::THING).then(Vec::new),
            ObjectIntersectionOf => self.all(operands, Self::full),
            ObjectUnionOf => self.any(&mut operands.iter().map(|&operand| self.full(operand))),
            ObjectComplementOf | DataAllValuesFrom | ObjectMaxCardinality | DataMaxCardinality => {
                self.any_empty(operands)
            }
            ObjectAllValuesFrom => self.any(&mut [self.empty(operands[0]), self.full(operands[1])].into_iter()),
            ObjectMinCardinality | DataMinCardinality => self.terms.is_zero(operands[0]).then(Vec::new),
            ObjectExactCardinality | DataExactCardinality => {
                self.any_empty(operands).filter(|_| self.terms.is_zero(operands[0]))
            }
            _ => None,
        }
    }

    fn local(&self, axiom @ Axiom { construct, operands, .. }: Axiom) -> Guard {
        use Construct::*;
        match construct {
            _ if axiom.is_lone_disjointness() => self.empty(operands[0]),
            _ if axiom.is_query(self.terms) => Some(Vec::new()),
            SubClassOf | ObjectPropertyDomain | ObjectPropertyRange | DataPropertyDomain => self
                .full(operands[1])
                .filter(Vec::is_empty)
                .or_else(|| self.empty(operands[0]))
                .or_else(|| self.full(operands[1])),
            EquivalentClasses => self.all(operands, Self::empty).or_else(|| self.all(operands, Self::full)),
            DisjointClasses | DisjointObjectProperties | DisjointDataProperties => self.disjoint(operands),
            DisjointUnion | EquivalentObjectProperties | EquivalentDataProperties | InverseObjectProperties => {
                self.all(operands, Self::empty)
            }
            HasKey => self.any_empty(operands),
            ClassAssertion => self.full(operands[0]),
            DatatypeDefinition | DataComparisonDefinition => (!self.has(operands[0])).then(|| vec![operands[0]]),
            ReflexiveObjectProperty | ObjectPropertyAssertion | DataPropertyAssertion => None,
            SameIndividual | DifferentIndividuals => None,
            // Each of the others holds of an empty first property.
            _ => self.empty(operands[0]),
        }
    }
}

impl Growth {
    /// Adds the names in a term to the signature, and to `todo` the axioms that they guard.
    fn mention(&mut self, terms: &Terms, term: Term, base: &Growth, todo: &mut Vec<AxiomId>) {
        terms.walk(term, &mut |name| {
            if terms.construct(name).is_entity() && base.signature.get(name).or(self.signature.get(name)).is_none() {
                self.signature.insert(name, 0);
                for growth in [base, &*self] {
                    let mut next = growth.guards.get(name);
                    while let Some(&(axiom, after)) = next.map(|at| &growth.waiting[at as usize]) {
                        todo.push(axiom);
                        next = after;
                    }
                }
            }
        });
    }

    fn grow(&mut self, ontology: &Ontology, base: &Growth, mut todo: Vec<AxiomId>) {
        while let Some(id) = todo.pop() {
            self.consider(ontology, base, id, &mut todo);
        }
    }

    #[inline(never)]
    fn consider(&mut self, ontology: &Ontology, base: &Growth, id: AxiomId, todo: &mut Vec<AxiomId>) {
        let key = id.index() as u32;
        if self.members.contains(&key) || base.members.contains(&key) || ontology.is_removed(id) {
            return;
        }
        let (terms, axiom) = (&ontology.terms, ontology.axiom(id));
        match (Check { terms, ontology, signatures: [&self.signature, &base.signature] }).local(axiom) {
            Some(guard) => {
                for name in guard {
                    self.waiting.push((id, self.guards.get(name)));
                    self.guards.insert(name, self.waiting.len() as u32 - 1);
                }
            }
            None => {
                self.members.insert(key);
                self.module.push(id);
                axiom.operands.iter().for_each(|&operand| self.mention(terms, operand, base, todo));
            }
        }
    }
}

impl Locality {
    /// Of these logical axioms.
    pub fn new(ontology: &Ontology, axioms: Vec<AxiomId>) -> Self {
        let mut base = Growth::default();
        base.grow(ontology, &Growth::default(), axioms);
        Self { base }
    }

    /// `None` where it must be made afresh.
    pub fn edited(mut self, ontology: &Ontology, added: &[AxiomId], removed: &[AxiomId]) -> Option<Self> {
        let is_bloated = self.base.waiting.len() > 4 * ontology.axiom_count();
        if is_bloated || removed.iter().any(|id| self.base.members.contains(&(id.index() as u32))) {
            return None;
        }
        let added = added.iter().copied().filter(|&id| ontology.axiom(id).construct.is_logical_axiom());
        self.base.grow(ontology, &Growth::default(), added.collect());
        Some(self)
    }

    /// The module of the names in `seeds`, in order. It has every justification of `seed ⊑ X`.
    pub fn module(&self, ontology: &Ontology, seeds: &[Term]) -> Vec<AxiomId> {
        self.module_with(ontology, seeds, Vec::new())
    }

    /// Likewise, as if it had been made with the axioms `todo` too.
    pub fn module_with(&self, ontology: &Ontology, seeds: &[Term], mut todo: Vec<AxiomId>) -> Vec<AxiomId> {
        let mut growth = Growth::default();
        seeds.iter().for_each(|&seed| growth.mention(&ontology.terms, seed, &self.base, &mut todo));
        growth.grow(ontology, &self.base, todo);
        growth.module.extend(&self.base.module);
        growth.module.sort_unstable();
        growth.module
    }
}
