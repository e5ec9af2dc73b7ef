//! What the tableau starts from: the axioms and the question, in negation normal form.
//!
//! An axiom beyond ALC is refused, since an open branch would say nothing about an ontology that had lost one.

use crate::textbook::too_large;
use elver_model::{AxiomId, ClassExpression as Class, Construct, LogicalAxiom as Axiom, Ontology, Term};
use elver_support::diagnostic::{Diagnostic, Error};
use elver_support::hash::{Map, Set};

/// The most names and operators in all the axioms, as they are written and in normal form.
const SIZE_LIMIT: usize = 2_000;
/// The most axioms that a refusal lists.
const LISTED: usize = 20;
const SYMBOLS: &str = "names and operators";
const DATA: &str = "numbers or other data values";

#[derive(Clone, Copy)]
pub enum Asked {
    Consistency,
    Satisfiability(Term),
    Entailment(AxiomId),
}

/// `left ⊑ right`, where `left` is ⊤, a name, or the negation of a defined name.
pub struct Inclusion {
    pub left: Term,
    pub right: Term,
    pub source: AxiomId,
}

#[derive(Default)]
pub struct Problem {
    pub inclusions: Vec<Inclusion>,
    /// An individual and its class.
    pub types: Vec<(Term, Term, AxiomId)>,
    /// An individual, a property and another individual.
    pub links: Vec<([Term; 3], AxiomId)>,
    /// The class that the question needs a member of, and that member where the question names it.
    pub goal: Option<(Option<Term>, Term)>,
    /// `¬A` for `A`, and `A` for `¬A`.
    pub opposites: Map<Term, Term>,
}

enum Refusal {
    /// What ALC lacks, in words.
    Beyond(&'static str),
    TooLarge,
}

impl Problem {
    pub fn new(ontology: &mut Ontology, axioms: &[AxiomId], asked: Asked) -> Result<Self, Error> {
        let mut size = 0;
        for &operand in axioms.iter().flat_map(|&id| ontology.axiom(id).operands) {
            ontology.terms.walk(operand, &mut |_| size += 1);
            if size > SIZE_LIMIT {
                return Err(too_large(SIZE_LIMIT, SYMBOLS));
            }
        }
        let definitions = definitions(ontology, axioms);
        let mut builder = Builder { ontology, definitions, problem: Self::default(), size: 0 };
        let mut refusals = Vec::new();
        for id in axioms.iter().copied().map(Some).chain([None]) {
            let (outcome, subject) = match id {
                Some(id) => (builder.axiom(id), "this axiom"),
                None => (builder.question(asked), "the question"),
            };
            match outcome {
                Ok(()) => {}
                Err(Refusal::TooLarge) => return Err(too_large(SIZE_LIMIT, SYMBOLS)),
                Err(Refusal::Beyond(what)) => refusals.push(
                    Diagnostic::error(
                        "beyond-alc",
                        format!("{subject} is beyond the ALC tableau, which has no {what}"),
                    )
                    .at(id.map(|id| builder.ontology.position(id)).unwrap_or_default()),
                ),
            }
        }
        refusals.truncate(LISTED);
        if let Some(first) = refusals.first_mut() {
            first.help =
                Some("ALC has `and`, `or`, `not`, `some` and `only`, over classes and plain properties".into());
        }
        Error::from_all(refusals).map(|()| builder.problem)
    }
}

/// The names that may be unfolded both ways, each with its `A ≡ C`.
///
/// From `¬A` to `¬C` does the work of `C ⊑ A` only where no other axiom is unfolded from `A`, and where `A` is not defined
/// in terms of itself.
fn definitions(ontology: &Ontology, axioms: &[AxiomId]) -> Map<Term, AxiomId> {
    let terms = &ontology.terms;
    let is_name = |class: Term| terms.construct(class) == Construct::Class && !is_constant(class);
    let mut uses: Map<Term, usize> = Map::default();
    let mut waiting = Vec::new();
    for &id in axioms {
        let sides = match ontology.axiom(id).logical(terms) {
            Some(Axiom::EquivalentClasses(&[c, d])) => {
                let (name, meaning) = if is_name(c) { (c, d) } else { (d, c) };
                waiting.extend(is_name(name).then_some((name, meaning, id)));
                vec![name]
            }
            Some(Axiom::SubClassOf(c, _)) => vec![c],
            _ => Vec::new(),
        };
        sides.into_iter().for_each(|side| *uses.entry(side).or_default() += 1);
    }
    waiting.retain(|(name, ..)| uses[name] == 1);
    let mut undefined: Set<Term> = waiting.iter().map(|&(name, ..)| name).collect();
    let mut defined = Map::default();
    loop {
        let before = defined.len();
        waiting.retain(|&(name, meaning, id)| {
            let mut waits = false;
            terms.walk(meaning, &mut |part| waits |= undefined.contains(&part));
            if !waits {
                undefined.remove(&name);
                defined.insert(name, id);
            }
            waits
        });
        if defined.len() == before {
            return defined;
        }
    }
}

fn is_constant(class: Term) -> bool {
    class == Term::THING || class == Term::NOTHING
}

struct Builder<'a> {
    ontology: &'a mut Ontology,
    definitions: Map<Term, AxiomId>,
    problem: Problem,
    size: usize,
}

impl Builder<'_> {
    fn axiom(&mut self, id: AxiomId) -> Result<(), Refusal> {
        match self.ontology.axiom(id).logical(&self.ontology.terms) {
            Some(Axiom::ClassAssertion(class, individual)) => {
                let class = self.normal(class, false)?;
                self.problem.types.push((individual, class, id));
            }
            Some(Axiom::ObjectPropertyAssertion(r, a, b)) => self.problem.links.push(([a, self.property(r)?, b], id)),
            Some(Axiom::EquivalentClasses(&[c, d])) if [c, d].iter().any(|a| self.definitions.get(a) == Some(&id)) => {
                let (name, meaning) = if self.definitions.get(&c) == Some(&id) { (c, d) } else { (d, c) };
                for negated in [false, true] {
                    let (left, right) = (self.normal(name, negated)?, self.normal(meaning, negated)?);
                    self.problem.inclusions.push(Inclusion { left, right, source: id });
                }
            }
            _ => self.inclusions(id)?.into_iter().try_for_each(|(c, d)| self.include(c, d, id))?,
        }
        Ok(())
    }

    /// A claim follows where nothing can break it, so the tableau looks for something that does.
    fn question(&mut self, asked: Asked) -> Result<(), Refusal> {
        self.problem.goal = match asked {
            Asked::Consistency if self.problem.types.is_empty() && self.problem.links.is_empty() => {
                Some((None, Term::THING))
            }
            Asked::Consistency => None,
            Asked::Satisfiability(class) => Some((None, self.normal(class, false)?)),
            Asked::Entailment(id) => match self.ontology.axiom(id).logical(&self.ontology.terms) {
                Some(Axiom::ClassAssertion(_, a)) if self.ontology.terms.construct(a) != Construct::NamedIndividual => {
                    return Err(Refusal::Beyond("way to ask about an anonymous individual"));
                }
                Some(Axiom::ClassAssertion(class, a)) => Some((Some(a), self.normal(class, true)?)),
                Some(Axiom::ObjectPropertyAssertion(..)) => return Err(Refusal::Beyond("way to deny a link")),
                _ => {
                    let mut breaches = Vec::new();
                    for (c, d) in self.inclusions(id)? {
                        let parts = [self.normal(c, false)?, self.normal(d, true)?];
                        breaches.push(self.join(Construct::ObjectIntersectionOf, &parts));
                    }
                    Some((None, self.join(Construct::ObjectUnionOf, &breaches)))
                }
            },
        };
        Ok(())
    }

    /// The pairs `C ⊑ D` that an axiom about classes amounts to.
    fn inclusions(&mut self, id: AxiomId) -> Result<Vec<(Term, Term)>, Refusal> {
        let both_ways = |pair: &[Term]| [(pair[0], pair[1]), (pair[1], pair[0])];
        let Some(axiom) = self.ontology.axiom(id).logical(&self.ontology.terms) else {
            return Err(Refusal::Beyond("declarations or annotations"));
        };
        Ok(match axiom {
            Axiom::SubClassOf(c, d) => vec![(c, d)],
            Axiom::EquivalentClasses(all) => all.windows(2).flat_map(both_ways).collect(),
            Axiom::DisjointClasses(all) => self.exclusions(all.to_vec())?,
            Axiom::DisjointUnion(whole, parts) => {
                let parts = parts.to_vec();
                let union = self.ontology.terms.expression(Construct::ObjectUnionOf, &parts);
                [both_ways(&[whole, union]).to_vec(), self.exclusions(parts)?].concat()
            }
            Axiom::ObjectPropertyDomain(r, c) => vec![(self.ontology.terms.some(r, Term::THING), c)],
            Axiom::ObjectPropertyRange(r, c) => {
                vec![(Term::THING, self.ontology.terms.expression(Construct::ObjectAllValuesFrom, &[r, c]))]
            }
            Axiom::SameIndividual(_) | Axiom::DifferentIndividuals(_) => {
                return Err(Refusal::Beyond("way to say that individuals are the same, or different"));
            }
            Axiom::NegativeObjectPropertyAssertion(..) => return Err(Refusal::Beyond("way to deny a link")),
            Axiom::DataPropertyAssertion(..)
            | Axiom::NegativeDataPropertyAssertion(..)
            | Axiom::DataPropertyDomain(..)
            | Axiom::DataPropertyRange(..)
            | Axiom::DatatypeDefinition(..) => return Err(Refusal::Beyond(DATA)),
            Axiom::HasKey(..) => return Err(Refusal::Beyond("keys")),
            Axiom::Rule(..) => return Err(Refusal::Beyond("rules")),
            _ => return Err(Refusal::Beyond("axioms about properties, apart from domains and ranges")),
        })
    }

    /// `C ⊑ ¬D` for each pair, turned so that it can be unfolded if either way can.
    fn exclusions(&mut self, classes: Vec<Term>) -> Result<Vec<(Term, Term)>, Refusal> {
        let mut pairs = Vec::new();
        for (place, &c) in classes.iter().enumerate() {
            for &d in &classes[place + 1..] {
                let (c, d) = if self.is_primitive(c) { (c, d) } else { (d, c) };
                pairs.push((c, self.ontology.terms.expression(Construct::ObjectComplementOf, &[d])));
            }
            if pairs.len() > SIZE_LIMIT {
                return Err(Refusal::TooLarge);
            }
        }
        Ok(pairs)
    }

    fn is_primitive(&self, class: Term) -> bool {
        self.ontology.terms.construct(class) == Construct::Class
            && !is_constant(class)
            && !self.definitions.contains_key(&class)
    }

    /// `A ⊑ D` waits for a member of `A`. Any other `C ⊑ D` is said of everything, as `¬C ⊔ D`.
    fn include(&mut self, c: Term, d: Term, source: AxiomId) -> Result<(), Refusal> {
        let (left, right) = if self.is_primitive(c) {
            (self.normal(c, false)?, self.normal(d, false)?)
        } else {
            let parts = [self.normal(c, true)?, self.normal(d, false)?];
            (Term::THING, self.join(Construct::ObjectUnionOf, &parts))
        };
        self.problem.inclusions.push(Inclusion { left, right, source });
        Ok(())
    }

    /// The negation normal form of a class, or of its negation: `¬` stands only before names.
    fn normal(&mut self, class: Term, negated: bool) -> Result<Term, Refusal> {
        use Construct::{ObjectAllValuesFrom, ObjectIntersectionOf, ObjectSomeValuesFrom, ObjectUnionOf};
        self.size += 1;
        if self.size > SIZE_LIMIT {
            return Err(Refusal::TooLarge);
        }
        let construct = self.ontology.terms.construct(class);
        let or_dual = |one, other| if (construct == one) != negated { one } else { other };
        match self.ontology.terms.class_expression(class) {
            Some(Class::Class) if is_constant(class) => {
                Ok(if (class == Term::THING) != negated { Term::THING } else { Term::NOTHING })
            }
            Some(Class::Class) => {
                let negation = self.ontology.terms.expression(Construct::ObjectComplementOf, &[class]);
                self.problem.opposites.extend([(class, negation), (negation, class)]);
                Ok(if negated { negation } else { class })
            }
            Some(Class::ObjectComplementOf(inner)) => self.normal(inner, !negated),
            Some(Class::ObjectIntersectionOf(parts) | Class::ObjectUnionOf(parts)) => {
                let mut parts = parts.to_vec();
                for part in &mut parts {
                    *part = self.normal(*part, negated)?;
                }
                Ok(self.join(or_dual(ObjectIntersectionOf, ObjectUnionOf), &parts))
            }
            Some(Class::ObjectSomeValuesFrom(r, filler) | Class::ObjectAllValuesFrom(r, filler)) => {
                let operands = [self.property(r)?, self.normal(filler, negated)?];
                Ok(self.ontology.terms.expression(or_dual(ObjectSomeValuesFrom, ObjectAllValuesFrom), &operands))
            }
            Some(Class::ObjectOneOf(_) | Class::ObjectHasValue(..)) => {
                Err(Refusal::Beyond("individuals within a class expression"))
            }
            Some(Class::ObjectHasSelf(_)) => Err(Refusal::Beyond("`Self`")),
            Some(Class::ObjectCardinality(_)) => Err(Refusal::Beyond("counting")),
            _ => Err(Refusal::Beyond(DATA)),
        }
    }

    /// An intersection or a union, flattened, and without the parts that change nothing.
    fn join(&mut self, construct: Construct, parts: &[Term]) -> Term {
        let terms = &mut self.ontology.terms;
        let neutral = if construct == Construct::ObjectUnionOf { Term::NOTHING } else { Term::THING };
        let mut seen = Set::from_iter([neutral]);
        let inner =
            |&part: &Term| if terms.construct(part) == construct { terms.operands(part).to_vec() } else { vec![part] };
        let flat: Vec<Term> = parts.iter().flat_map(inner).filter(|&part| seen.insert(part)).collect();
        match flat[..] {
            [] => neutral,
            [only] => only,
            _ => terms.expression(construct, &flat),
        }
    }

    fn property(&self, property: Term) -> Result<Term, Refusal> {
        if (Term::TOP_OBJECT_PROPERTY..=Term::BOTTOM_DATA_PROPERTY).contains(&property) {
            Err(Refusal::Beyond("top or bottom property"))
        } else if self.ontology.terms.construct(property) == Construct::ObjectInverseOf {
            Err(Refusal::Beyond("inverse properties"))
        } else {
            Ok(property)
        }
    }
}
