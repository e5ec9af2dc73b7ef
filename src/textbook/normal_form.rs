//! Rewrites axioms into the normal forms, giving a fresh name to each expression that stands where only a name may.
//!
//! The result says the same about the original names. An axiom with a part that has no normal form is left out whole.

use super::{AXIOM_LIMIT, too_large};
use elver_datatypes::data::{Condition, Restriction, Theory};
use elver_datatypes::values::ValueSet;
use elver_model::{AxiomId, Construct, Construct::*, Ontology, Term, Terms, last_segment};
use elver_support::diagnostic::{Diagnostic, Error};

/// `A` and `B` are class names, ⊤ and ⊥ among them.
#[derive(Clone, PartialEq)]
pub enum NormalAxiom {
    /// `A ⊑ B`
    Nf1 { a: Term, b: Term },
    /// `A₁ ⊓ A₂ ⊑ B`
    Nf2 { a1: Term, a2: Term, b: Term },
    /// `A ⊑ ∃R.B`
    Nf3 { a: Term, r: Term, b: Term },
    /// `∃R.B ⊑ A`
    Nf4 { r: Term, b: Term, a: Term },
    /// `A ⊑ ∃F.range`
    Nf5 { a: Term, f: Term, range: Range },
    /// `∃F.range ⊑ A`
    Nf6 { f: Term, range: Range, a: Term },
    /// `R ⊑ S`
    Ri1 { r: Term, s: Term },
    /// `R ∘ S ⊑ T`
    Ri2 { r: Term, s: Term, t: Term },
    /// `F ⊑ G`
    Ri3 { f: Term, g: Term },
}
use NormalAxiom::*;

/// A data range or a literal as it was written, and its values.
#[derive(Clone, PartialEq)]
pub struct Range {
    pub written: Term,
    pub values: ValueSet,
}

impl NormalAxiom {
    pub fn form(&self) -> &'static str {
        match self {
            Nf1 { .. } => "NF1",
            Nf2 { .. } => "NF2",
            Nf3 { .. } => "NF3",
            Nf4 { .. } => "NF4",
            Nf5 { .. } => "NF5",
            Nf6 { .. } => "NF6",
            Ri1 { .. } => "RI1",
            Ri2 { .. } => "RI2",
            Ri3 { .. } => "RI3",
        }
    }

    /// As an OWL axiom: its construct and its two sides.
    pub fn to_owl(&self, terms: &mut Terms) -> (Construct, [Term; 2]) {
        match self {
            &Nf1 { a, b } => (SubClassOf, [a, b]),
            &Nf2 { a1, a2, b } => (SubClassOf, [terms.both(a1, a2), b]),
            &Nf3 { a, r, b } => (SubClassOf, [a, terms.some(r, b)]),
            &Nf4 { r, b, a } => (SubClassOf, [terms.some(r, b), a]),
            Nf5 { a, f, range } => (SubClassOf, [*a, terms.some(*f, range.written)]),
            Nf6 { f, range, a } => (SubClassOf, [terms.some(*f, range.written), *a]),
            &Ri1 { r, s } => (SubObjectPropertyOf, [r, s]),
            &Ri2 { r, s, t } => (SubObjectPropertyOf, [terms.expression(ObjectPropertyChain, &[r, s]), t]),
            &Ri3 { f, g } => (SubDataPropertyOf, [f, g]),
        }
    }
}

#[derive(Default)]
pub struct Normalization {
    /// Each with the first axiom that gave it.
    pub axioms: Vec<(NormalAxiom, AxiomId)>,
    /// Each fresh name, and the class expression or property chain that it stands for.
    pub fresh: Vec<(Term, Term)>,
    /// The class names, fresh ones too, in the order in which they appear.
    pub classes: Vec<Term>,
    /// One for each axiom that is left out.
    pub diagnostics: Vec<Diagnostic>,
    /// Two names, of which the first is under the second just where the question follows.
    pub goal: Option<(Term, Term)>,
}

/// `question` is the last of the ontology's axioms, where that is asked and not stated.
pub fn normalize(ontology: &mut Ontology, question: Option<AxiomId>) -> Result<Normalization, Error> {
    let sources: Vec<AxiomId> = ontology.axioms().collect();
    let mut normalizer = Normalizer {
        taken: ontology.terms.all().filter_map(|term| fresh_number(&ontology.terms, term)).collect(),
        theory: Theory::new(ontology, &[]),
        result: Normalization::default(),
        found: Vec::new(),
        ontology,
    };
    for id in sources {
        normalizer.add(id, question == Some(id))?;
    }
    Ok(normalizer.result)
}

/// The 7 of a name that ends in `X7` or `R7`, with which a fresh name could be confused.
fn fresh_number(terms: &Terms, term: Term) -> Option<usize> {
    last_segment(terms.text(term)).strip_prefix(['X', 'R'])?.parse().ok()
}

/// Why an axiom has no normal form.
enum Refusal {
    Unsupported(Construct, Option<Term>),
    TooLarge,
}

struct Normalizer<'a> {
    ontology: &'a mut Ontology,
    /// Without axioms: it only reads data ranges.
    theory: Theory,
    taken: Vec<usize>,
    result: Normalization,
    /// What the axiom in hand has given so far.
    found: Vec<NormalAxiom>,
}

impl Normalizer<'_> {
    fn add(&mut self, id: AxiomId, is_asked: bool) -> Result<(), Error> {
        let axiom = self.ontology.axiom(id);
        let (construct, operands) = (axiom.construct, axiom.operands.to_vec());
        let (fresh, classes) = (self.result.fresh.len(), self.result.classes.len());
        let outcome = if is_asked { self.goal(construct, &operands) } else { self.axiom(construct, &operands) };
        let found = std::mem::take(&mut self.found);
        match outcome {
            Ok(()) => self.result.axioms.extend(found.into_iter().map(|axiom| (axiom, id))),
            Err(Refusal::Unsupported(construct, term)) if self.result.diagnostics.len() < AXIOM_LIMIT => {
                self.result.fresh.truncate(fresh);
                self.result.classes.truncate(classes);
                let name = term.map(|term| self.ontology.terms.text(term)).filter(|name| !name.is_empty());
                let message = format!(
                    "the textbook calculus has no {}: this axiom is left out",
                    name.unwrap_or(construct.keyword())
                );
                let position =
                    term.map_or_else(|| self.ontology.position(id), |term| self.ontology.position_of(id, term));
                let diagnostic = Diagnostic::warning("outside-textbook", message).at(position);
                self.result.diagnostics.push(diagnostic.help("the trace may lack what follows from it"));
            }
            Err(_) => return Err(too_large(AXIOM_LIMIT, "axioms or class names")),
        }
        Ok(())
    }

    fn axiom(&mut self, construct: Construct, operands: &[Term]) -> Result<(), Refusal> {
        let terms = &mut self.ontology.terms;
        match (construct, operands) {
            (Declaration, &[class]) if terms.construct(class) == Class => self.class_name(class).map(drop),
            _ if !construct.is_logical_axiom() => Ok(()),
            (SubClassOf, &[c, d]) => self.inclusion(c, d),
            (EquivalentClasses, &[c, ref others @ ..]) => {
                others.iter().try_for_each(|&d| self.inclusion(c, d).and_then(|()| self.inclusion(d, c)))
            }
            (DisjointClasses, _) => operands.iter().enumerate().try_for_each(|(place, &c)| {
                operands[place + 1..].iter().try_for_each(|&d| {
                    let (a1, a2) = (self.name_above(c)?, self.name_above(d)?);
                    self.emit(Nf2 { a1, a2, b: Term::NOTHING })
                })
            }),
            (ObjectPropertyDomain | DataPropertyDomain, &[r, c]) => {
                let any = terms.some(r, if construct == DataPropertyDomain { Term::RDFS_LITERAL } else { Term::THING });
                self.inclusion(any, c)
            }
            (SubObjectPropertyOf, &[chain, t]) if terms.construct(chain) == ObjectPropertyChain => {
                let chain = terms.operands(chain).to_vec();
                self.chain(&chain, t)
            }
            (TransitiveObjectProperty, &[r]) => self.chain(&[r, r], r),
            (SubObjectPropertyOf | SubDataPropertyOf, &[r, s]) => self.sub_property(r, s),
            (EquivalentObjectProperties | EquivalentDataProperties, &[r, ref others @ ..]) => {
                others.iter().try_for_each(|&s| self.sub_property(r, s).and_then(|()| self.sub_property(s, r)))
            }
            _ => Err(Refusal::Unsupported(construct, None)),
        }
    }

    /// With `X ⊑ C` and `D ⊑ Y` for new names, `C ⊑ D` follows just where `X ⊑ Y` does.
    fn goal(&mut self, construct: Construct, operands: &[Term]) -> Result<(), Refusal> {
        let (SubClassOf, &[c, d]) = (construct, operands) else { return Err(Refusal::Unsupported(construct, None)) };
        self.result.goal = Some((self.name_below(c)?, self.name_above(d)?));
        Ok(())
    }

    fn emit(&mut self, axiom: NormalAxiom) -> Result<(), Refusal> {
        if !self.found.contains(&axiom) && !self.result.axioms.iter().any(|(known, _)| *known == axiom) {
            self.found.push(axiom);
        }
        if self.result.axioms.len() + self.found.len() > AXIOM_LIMIT { Err(Refusal::TooLarge) } else { Ok(()) }
    }

    /// `C ⊑ D`
    fn inclusion(&mut self, c: Term, d: Term) -> Result<(), Refusal> {
        if self.ontology.terms.construct(d) == Class && self.ontology.terms.construct(c) != Class {
            let b = self.class_name(d)?;
            return self.left(c, b);
        }
        let a = self.name_above(c)?;
        self.right(a, d)
    }

    /// `C ⊑ B`, where `B` is a name.
    fn left(&mut self, c: Term, b: Term) -> Result<(), Refusal> {
        let operands = self.ontology.terms.operands(c).to_vec();
        let axiom = match (self.ontology.terms.construct(c), &operands[..]) {
            (ObjectIntersectionOf, [first, second, ..]) => {
                // A₁ ⊓ A₂ ⊓ A₃ is (A₁ ⊓ A₂) ⊓ A₃.
                let (mut a1, mut a2) = (self.name_above(*first)?, self.name_above(*second)?);
                for count in 2..operands.len() {
                    let so_far = self.ontology.terms.expression(ObjectIntersectionOf, &operands[..count]);
                    let name = self.fresh_name(so_far)?;
                    self.emit(Nf2 { a1, a2, b: name })?;
                    (a1, a2) = (name, self.name_above(operands[count])?);
                }
                Nf2 { a1, a2, b }
            }
            (ObjectIntersectionOf, &[only]) => return self.left(only, b),
            (ObjectSomeValuesFrom, &[r, filler]) => Nf4 { r: self.property(r)?, b: self.name_above(filler)?, a: b },
            (Class, _) => Nf1 { a: self.class_name(c)?, b },
            _ => self.data(c).map(|(f, range)| Nf6 { f, range, a: b })?,
        };
        self.emit(axiom)
    }

    /// `A ⊑ D`, where `A` is a name.
    fn right(&mut self, a: Term, d: Term) -> Result<(), Refusal> {
        let operands = self.ontology.terms.operands(d).to_vec();
        let axiom = match (self.ontology.terms.construct(d), &operands[..]) {
            (ObjectIntersectionOf, conjuncts) => return conjuncts.iter().try_for_each(|&one| self.right(a, one)),
            (ObjectSomeValuesFrom, &[r, filler]) => Nf3 { a, r: self.property(r)?, b: self.name_below(filler)? },
            (Class, _) => Nf1 { a, b: self.class_name(d)? },
            _ => self.data(d).map(|(f, range)| Nf5 { a, f, range })?,
        };
        self.emit(axiom)
    }

    /// A name `X` with `C ⊑ X`.
    fn name_above(&mut self, c: Term) -> Result<Term, Refusal> {
        if self.ontology.terms.construct(c) == Class {
            return self.class_name(c);
        }
        let name = self.fresh_name(c)?;
        self.left(c, name).map(|()| name)
    }

    /// A name `X` with `X ⊑ D`.
    fn name_below(&mut self, d: Term) -> Result<Term, Refusal> {
        if self.ontology.terms.construct(d) == Class {
            return self.class_name(d);
        }
        let name = self.fresh_name(d)?;
        self.right(name, d).map(|()| name)
    }

    fn class_name(&mut self, class: Term) -> Result<Term, Refusal> {
        if !self.result.classes.contains(&class) {
            self.result.classes.push(class);
        }
        if self.result.classes.len() > AXIOM_LIMIT { Err(Refusal::TooLarge) } else { Ok(class) }
    }

    /// The one name for an expression or a chain.
    fn fresh_name(&mut self, meaning: Term) -> Result<Term, Refusal> {
        if let Some(&(name, _)) = self.result.fresh.iter().find(|&&(_, other)| other == meaning) {
            return Ok(name);
        }
        let terms = &mut self.ontology.terms;
        let mut number = self.result.fresh.last().and_then(|&(last, _)| fresh_number(terms, last)).unwrap_or(0) + 1;
        while self.taken.contains(&number) {
            number += 1;
        }
        let (kind, letter) =
            if terms.construct(meaning) == ObjectPropertyChain { (ObjectProperty, 'R') } else { (Class, 'X') };
        let name = terms.named(kind, &format!("{letter}{number}"));
        self.result.fresh.push((name, meaning));
        if kind == Class { self.class_name(name) } else { Ok(name) }
    }

    /// An ordinary named property.
    fn property(&self, property: Term) -> Result<Term, Refusal> {
        let construct = self.ontology.terms.construct(property);
        let built_in = (Term::TOP_OBJECT_PROPERTY..=Term::BOTTOM_DATA_PROPERTY).contains(&property);
        if built_in || !construct.is_entity() {
            Err(Refusal::Unsupported(construct, Some(property)))
        } else {
            Ok(property)
        }
    }

    /// `∃F.range`
    fn data(&self, class: Term) -> Result<(Term, Range), Refusal> {
        let terms = &self.ontology.terms;
        let refuse = |term| Refusal::Unsupported(terms.construct(term), Some(term));
        let (DataSomeValuesFrom | DataHasValue, &[f, written]) = (terms.construct(class), terms.operands(class)) else {
            let is_comparison = terms.construct(class) == DataSomeValuesFrom;
            return Err(if is_comparison { Refusal::Unsupported(DataComparison, Some(class)) } else { refuse(class) });
        };
        match self.theory.restriction(terms, class).map_err(refuse)? {
            Restriction { condition: Condition::Set(values), .. } => Ok((self.property(f)?, Range { written, values })),
            _ => Err(refuse(written)),
        }
    }

    fn sub_property(&mut self, r: Term, s: Term) -> Result<(), Refusal> {
        let (r, s) = (self.property(r)?, self.property(s)?);
        self.emit(if self.ontology.terms.construct(r) == DataProperty { Ri3 { f: r, g: s } } else { Ri1 { r, s } })
    }

    /// `R₁ ∘ R₂ ∘ R₃ ⊑ T` is `(R₁ ∘ R₂) ∘ R₃ ⊑ T`.
    fn chain(&mut self, chain: &[Term], result: Term) -> Result<(), Refusal> {
        let mut r = self.property(chain[0])?;
        for count in 2..=chain.len() {
            let so_far = self.ontology.terms.expression(ObjectPropertyChain, &chain[..count]);
            let t = if count == chain.len() { self.property(result)? } else { self.fresh_name(so_far)? };
            self.emit(Ri2 { r, s: self.property(chain[count - 1])?, t })?;
            r = t;
        }
        Ok(())
    }
}
