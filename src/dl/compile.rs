//! Axioms as rules.

use crate::absorb::Absorber;
use crate::concepts::{Concept, Expression};
use crate::data::Data;
use crate::definitions;
use crate::program::{Atom, BuiltIn, Predicate, Program, Rule};
use crate::roles::{Chain, Role};
use crate::rules::Rules;
use crate::translate::{Names, Side};
use elver_datatypes::data::{Theory, value_of};
use elver_model::{Axiom, AxiomId, Construct, Ontology, Term, Terms};
use elver_support::hash::{Map, Set};

/// An axiom of which the rules say only a part, with the term to blame.
pub type Flaw = (AxiomId, Option<Term>);

/// An asserted link, between the nominals of two individuals.
pub type Link = (Concept, Role, Concept);

pub struct Compiled {
    pub rules: Rules,
    pub names: Names,
    pub program: Program,
    /// The property assertions, between nominals.
    pub links: Vec<Link>,
    pub flaws: Vec<Flaw>,
    /// Whether the top property has its meaning.
    pub has_top: bool,
    /// Whether anything but an individual's own node may be made to be that individual.
    pub has_nominals: bool,
    /// The named classes that are unfolded lazily, and the properties of flags.
    pub unfolded: Vec<Concept>,
    pub flags: Set<Term>,
}

struct Compiler<'a> {
    terms: &'a Terms,
    out: Compiled,
    inclusions: Vec<(Concept, Concept)>,
    disjoint: Vec<Vec<Concept>>,
}

pub fn mentions_top(terms: &Terms, roots: &[Term]) -> bool {
    let mut found = false;
    roots.iter().for_each(|&root| terms.walk(root, &mut |term| found |= term == Term::TOP_OBJECT_PROPERTY));
    found
}

/// `questions` are class expressions that must be fit to ask about. With `unfolds`, [definitions] are unfolded lazily.
pub fn compile(ontology: &Ontology, axioms: &[AxiomId], questions: &[Term], unfolds: bool) -> Compiled {
    let (terms, theory) = (&ontology.terms, Theory::new(ontology, axioms));
    let flaws = theory.unused().iter().map(|&(id, term)| (id, Some(term))).collect();
    let is_needed = |axiom: Axiom| {
        !matches!((axiom.construct, axiom.operands), (Construct::SubObjectPropertyOf, [_, Term::TOP_OBJECT_PROPERTY]))
    };
    let axioms: Vec<(AxiomId, Axiom)> =
        axioms.iter().map(|&id| (id, ontology.axiom(id))).filter(|it| is_needed(it.1)).collect();
    let has_top = mentions_top(terms, questions)
        || axioms.iter().any(|it| it.1.construct.is_logical_axiom() && mentions_top(terms, it.1.operands));
    let (rules, (names, program, links, unfolded, flags)) = (Rules::new(Data::new(theory)), Default::default());
    let out = Compiled { rules, names, program, links, flaws, has_top, has_nominals: false, unfolded, flags };
    let mut compiler = Compiler { terms, out, inclusions: Vec::new(), disjoint: Vec::new() };
    compiler.built_in_properties();
    axioms.iter().enumerate().for_each(|(at, it)| compiler.property_axiom(it.1, at));
    for at in compiler.out.rules.roles.close() {
        compiler.out.flaws.extend(axioms.get(at).map(|(id, axiom)| (*id, Some(axiom.operands[0]))));
    }
    for &(id, axiom) in &axioms {
        let is_whole = compiler.axiom(axiom).is_some();
        let term = compiler.out.names.flaw.take();
        compiler.out.flaws.extend((!is_whole || term.is_some()).then_some((id, term)));
    }
    compiler.out.has_nominals = compiler.out.names.has_nominals;
    questions.iter().for_each(|&question| _ = compiler.class(question, Side::Fails));
    compiler.out.names.flaw = None;
    let flags = unfolds.then(|| definitions::flags(terms, axioms.iter().map(|it| it.1), questions));
    let definitions = flags.map(|flags| compiler.definitions(flags)).unwrap_or_default();
    compiler.finish(&definitions)
}

impl Compiler<'_> {
    fn role(&mut self, property: Term) -> Role {
        self.out.names.role(&mut self.out.rules, self.terms, property)
    }

    fn simple_role(&mut self, property: Term) -> Role {
        self.out.names.simple_role(&mut self.out.rules, self.terms, property)
    }

    fn class(&mut self, class: Term, side: Side) -> Concept {
        self.out.names.class(&mut self.out.rules, self.terms, class, side)
    }

    fn name(&mut self, name: Term) -> Concept {
        self.out.names.name(&mut self.out.rules, self.terms, name)
    }

    fn everywhere(&mut self, concept: Concept) {
        self.inclusions.push((Concept::TOP, concept));
    }

    /// Everything is linked to one hub, so the top property is the way to the hub and back.
    #[inline(never)]
    fn built_in_properties(&mut self) {
        let bottom = self.role(Term::BOTTOM_OBJECT_PROPERTY);
        let none = self.out.rules.concepts.all(bottom, Concept::BOTTOM);
        self.everywhere(none);
        if self.out.has_top {
            let (top, rules) = (self.role(Term::TOP_OBJECT_PROPERTY), &mut self.out.rules);
            let (spoke, hub) = (rules.roles.fresh(), rules.concepts.fresh(Expression::Nominal));
            rules.roles.include_chain(Chain { links: vec![spoke, spoke.inverse()], result: top, origin: usize::MAX });
            let linked = rules.concepts.some(spoke, hub);
            self.everywhere(linked);
            self.out.names.has_nominals = true;
        }
    }

    #[inline(never)]
    fn property_axiom(&mut self, Axiom { construct, operands, .. }: Axiom, origin: usize) {
        use Construct::*;
        let properties = match (construct, operands) {
            (SubObjectPropertyOf, &[chain, result]) if self.terms.construct(chain) == ObjectPropertyChain => {
                [self.terms.operands(chain), &[result]].concat()
            }
            (TransitiveObjectProperty, &[property]) => vec![property; 3],
            (SubObjectPropertyOf | EquivalentObjectProperties | InverseObjectProperties, _)
            | (SymmetricObjectProperty | AsymmetricObjectProperty | DisjointObjectProperties, _) => operands.to_vec(),
            _ => return,
        };
        let all: Vec<Role> = properties.into_iter().map(|property| self.role(property)).collect();
        let (roles, first, last) = (&mut self.out.rules.roles, all[0], all[all.len() - 1]);
        match construct {
            SubObjectPropertyOf if all.len() == 2 => roles.include(first, last),
            SubObjectPropertyOf | TransitiveObjectProperty => {
                roles.include_chain(Chain { links: all[..all.len() - 1].to_vec(), result: last, origin });
            }
            EquivalentObjectProperties => {
                all.iter().zip(all.iter().cycle().skip(1)).for_each(|(&a, &b)| roles.include(a, b))
            }
            InverseObjectProperties | SymmetricObjectProperty => {
                roles.include(first, last.inverse());
                roles.include(last.inverse(), first);
            }
            AsymmetricObjectProperty => roles.separate(first, first.inverse()),
            _ => (0..all.len()).for_each(|at| all[..at].iter().for_each(|&other| roles.separate(other, all[at]))),
        }
    }

    fn include(&mut self, sub: Term, sup: Term) {
        let inclusion = (self.class(sub, Side::Fails), self.class(sup, Side::Holds));
        self.inclusions.push(inclusion);
    }

    fn separate(&mut self, classes: &[Term]) {
        let concepts = classes.iter().map(|&class| self.class(class, Side::Fails)).collect();
        self.disjoint.push(concepts);
    }

    /// Any value stands in for one that is not understood.
    fn value(&mut self, property: Term, value: Term) -> Result<Concept, Concept> {
        Names::values(&mut self.out.rules, self.terms, 1, property, value).map_err(|part| {
            self.out.names.blame(part);
            Names::values(&mut self.out.rules, self.terms, 1, property, Term::RDFS_LITERAL).unwrap_or(Concept::TOP)
        })
    }

    /// `None` where it is left out.
    #[inline(never)]
    fn axiom(&mut self, axiom @ Axiom { construct, operands, .. }: Axiom) -> Option<()> {
        use Construct::*;
        let (first, last) = (operands[0], operands[operands.len() - 1]);
        match construct {
            Declaration if matches!(self.terms.construct(first), Class | NamedIndividual) => _ = self.name(first),
            _ if axiom.is_lone_disjointness() => {
                self.mention(operands);
                return None;
            }
            SubClassOf => self.include(first, last),
            EquivalentClasses => {
                let hub = operands.iter().copied().find(|&it| self.terms.construct(it) == Class).unwrap_or(first);
                for &other in operands {
                    self.include(hub, other);
                    self.include(other, hub);
                }
            }
            DisjointClasses => self.separate(operands),
            DisjointUnion => {
                self.separate(&operands[1..]);
                let parts: Vec<Concept> = operands[1..].iter().map(|&part| self.class(part, Side::Either)).collect();
                let (whole, union) = (self.name(first), self.out.rules.concepts.or(parts));
                self.inclusions.extend([(whole, union), (union, whole)]);
            }
            ObjectPropertyDomain | ObjectPropertyRange => {
                let (role, class) = (self.role(first), self.class(last, Side::Holds));
                let range = self
                    .out
                    .rules
                    .concepts
                    .all(if construct == ObjectPropertyRange { role } else { role.inverse() }, class);
                self.everywhere(range);
            }
            FunctionalObjectProperty | InverseFunctionalObjectProperty => {
                let role = self.simple_role(first);
                let role = if construct == FunctionalObjectProperty { role } else { role.inverse() };
                let concepts = &mut self.out.rules.concepts;
                let inclusion = (concepts.some(role, Concept::TOP), concepts.at_most(1, role, Concept::TOP));
                self.inclusions.push(inclusion);
            }
            ReflexiveObjectProperty | IrreflexiveObjectProperty => {
                let role =
                    if construct == ReflexiveObjectProperty { self.role(first) } else { self.simple_role(first) };
                let looping = self.out.rules.concepts.has_self(role);
                self.everywhere(if construct == ReflexiveObjectProperty { looping } else { !looping });
            }
            AsymmetricObjectProperty | DisjointObjectProperties => {
                operands.iter().for_each(|&it| _ = self.simple_role(it))
            }
            DisjointDataProperties if operands.contains(&Term::TOP_DATA_PROPERTY) => {
                self.out.names.blame(Term::TOP_DATA_PROPERTY)
            }
            DisjointDataProperties => self.out.rules.data.disjoint.push(operands.to_vec()),
            DataPropertyDomain => {
                let inclusion = (self.value(first, Term::RDFS_LITERAL).ok()?, self.class(last, Side::Holds));
                self.inclusions.push(inclusion);
            }
            HasKey => self.key(operands),
            DLSafeRule => {
                self.mention(operands);
                if !axiom.is_query(self.terms) {
                    self.rule(first, last)?;
                }
            }
            _ if construct.is_assertion() => self.assertion(construct, operands),
            _ => {}
        }
        Some(())
    }

    fn mention(&mut self, roots: &[Term]) {
        let terms = self.terms;
        let is_name = |term: Term| matches!(terms.construct(term), Construct::Class | Construct::NamedIndividual);
        roots.iter().for_each(|&root| terms.walk(root, &mut |term| _ = is_name(term).then(|| self.name(term))));
    }

    #[inline(never)]
    fn assertion(&mut self, construct: Construct, operands: &[Term]) {
        use Construct::*;
        let (first, last) = (operands[0], operands[operands.len() - 1]);
        if matches!(construct, SameIndividual | DifferentIndividuals) {
            let all: Vec<Concept> = operands.iter().map(|&individual| self.name(individual)).collect();
            return match construct {
                SameIndividual => self.inclusions.extend(all[1..].iter().map(|&other| (other, all[0]))),
                _ => self.out.program.different.push(all),
            };
        }
        let subject = self.name(operands[1]);
        let claim = match construct {
            ClassAssertion => self.class(first, Side::Holds),
            DataPropertyAssertion => self.value(first, last).unwrap_or_else(|any| any),
            NegativeDataPropertyAssertion => !self.value(first, last).unwrap_or(Concept::BOTTOM),
            _ => {
                let (role, object) = (self.role(first), self.name(last));
                if construct == ObjectPropertyAssertion {
                    return self.out.links.push((subject, role, object));
                }
                self.out.rules.concepts.all(role, !object)
            }
        };
        self.inclusions.push((subject, claim));
    }

    #[inline(never)]
    fn key(&mut self, operands: &[Term]) {
        let class = self.class(operands[0], Side::Either);
        let mut shared: Vec<Predicate> =
            self.terms.operands(operands[1]).iter().map(|&it| Predicate::Link(self.role(it))).collect();
        // Any two individuals share a value of the top data property.
        let properties = self.terms.operands(operands[2]).iter().copied().filter(|&it| it != Term::TOP_DATA_PROPERTY);
        self.out.program.keyed.extend(properties.clone());
        shared.extend(properties.map(Predicate::Value));
        let variables = 2 + shared.len();
        let mut body = Vec::new();
        for member in [0, 1] {
            body.push(Atom { predicate: Predicate::Class(class), arguments: vec![member] });
            body.extend(
                shared
                    .iter()
                    .zip(2..)
                    .map(|(it, value)| Atom { predicate: it.clone(), arguments: vec![member, value] }),
            );
        }
        self.out.program.rules.extend(Rule::new(
            body,
            vec![Atom { predicate: Predicate::Same, arguments: vec![0, 1] }],
            variables,
        ));
    }

    #[inline(never)]
    fn rule(&mut self, body: Term, head: Term) -> Option<()> {
        use Construct::*;
        let (terms, mut variables) = (self.terms, Map::<Term, usize>::default());
        let (mut sides, mut sorts) = ([Vec::new(), Vec::new()], Vec::new());
        for (is_head, &atom) in [(false, body), (true, head)]
            .into_iter()
            .flat_map(|(is_head, side)| terms.operands(side).iter().map(move |it| (is_head, it)))
        {
            let (construct, operands) = (terms.construct(atom), terms.operands(atom));
            let predicate = match construct {
                ClassAtom => {
                    Predicate::Class(self.class(operands[0], if is_head { Side::Holds } else { Side::Either }))
                }
                DataRangeAtom => Predicate::Range(self.out.rules.data.theory.values(terms, operands[0]).ok()?),
                ObjectPropertyAtom => Predicate::Link(self.role(operands[0])),
                DataPropertyAtom if operands[0] != Term::TOP_DATA_PROPERTY => Predicate::Value(operands[0]),
                BuiltInAtom if !is_head => {
                    Predicate::BuiltIn(BuiltIn::named(terms.text(operands[0]), operands.len() - 1)?)
                }
                SameIndividualAtom => Predicate::Same,
                DifferentIndividualsAtom => Predicate::Different,
                _ => return None,
            };
            let first = usize::from(!matches!(predicate, Predicate::Same | Predicate::Different));
            let mut arguments = Vec::new();
            for (at, &argument) in operands.iter().enumerate().skip(first) {
                let is_value = construct.sort_at(at, operands.len()) == Some(elver_model::Sort::DataArgument);
                let variable = *variables.entry(argument).or_insert(sorts.len());
                if variable == sorts.len() {
                    sorts.push(is_value);
                    let fixed = match terms.construct(argument) {
                        Literal => Some(Predicate::Literal(value_of(terms, argument).ok()?)),
                        RuleVariable => (!is_value).then_some(Predicate::Named),
                        _ => Some(Predicate::Individual(self.name(argument))),
                    };
                    sides[0].extend(fixed.map(|predicate| Atom { predicate, arguments: vec![variable] }));
                }
                // A variable stands for an individual or for a value, and not for both.
                (sorts[variable] == is_value).then(|| arguments.push(variable))?;
            }
            sides[usize::from(is_head)].push(Atom { predicate, arguments });
        }
        let [body, head] = sides;
        self.out.program.rules.push(Rule::new(body, head, sorts.len())?);
        Some(())
    }

    #[inline(never)]
    fn definitions(&mut self, flags: Vec<(Term, Term)>) -> Map<Concept, Concept> {
        let mut definable: Set<Concept> =
            flags.iter().map(|flag| self.class(flag.1, Side::Either).positive()).collect();
        let Compiled { rules, names, .. } = &self.out;
        definable.extend(names.concepts.values().filter(|&&it| rules.of(it).is_class));
        let definitions = definitions::extract(&rules.concepts, &mut self.inclusions, &definable);
        self.out.unfolded = definitions.keys().copied().filter(|&it| rules.of(it).is_class).collect();
        self.out.flags = flags.into_iter().map(|flag| flag.0).collect();
        definitions
    }

    #[inline(never)]
    fn finish(self, definitions: &Map<Concept, Concept>) -> Compiled {
        let Self { terms, mut out, inclusions, disjoint } = self;
        let Program { rules, named, ends, keyed, .. } = &mut out.program;
        let is_named = |it: &&(Term, Concept)| terms.construct(it.0) == Construct::NamedIndividual;
        named.extend(out.names.individuals.iter().filter(is_named).map(|it| it.1));
        keyed.sort_unstable();
        keyed.dedup();
        let mut absorber = Absorber::new(&mut out.rules, definitions);
        inclusions.into_iter().for_each(|(sub, sup)| absorber.include(sub, sup));
        disjoint.iter().for_each(|concepts| absorber.separate(concepts));
        for Rule { body, head, .. } in rules.iter_mut().filter(|_| !named.is_empty()) {
            head.iter().for_each(|atom| {
                if let Predicate::Class(class) = atom.predicate {
                    absorber.visit(class)
                }
            });
            for Atom { predicate, .. } in body {
                match *predicate {
                    Predicate::Class(class) if absorber.trigger(class).is_exact => {
                        *predicate = Predicate::Class(absorber.recognised(class))
                    }
                    Predicate::Class(class) => {
                        let class = absorber.recognised(class);
                        let either = absorber.rules.concepts.intern(Expression::Either(class));
                        named.iter().for_each(|&individual| absorber.rules.edit(individual).implies.push(either));
                    }
                    Predicate::Link(role) => ends.watch(absorber.rules, role),
                    _ => {}
                }
            }
        }
        out
    }
}
