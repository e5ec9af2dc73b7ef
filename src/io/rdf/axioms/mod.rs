//! Reads the triples of a graph as axioms, in their order, and reports those that no axiom uses.

mod report;

use super::annotations::{Statement, annotations, copied, values};
use super::expressions::{Attempt, Expressions, Failure};
use super::graph::{Graph, Node, Triple, TripleId};
use super::keys::key_on;
use super::kinds::{is_only_annotation, is_under_annotation};
use super::rules;
use super::triage::{concerns_only_annotations, is_definition, is_left_over, is_part, says_nothing};
use super::vocabulary::{CHARACTERISTICS, DECLARATIONS, GROUPS, PAIRS, Word, constructs};
use crate::foreign::sink::Sink;
use elver_model::vocabulary::{OWL, XSD};
use elver_model::{Construct, Sort, Term, Terms};
use elver_support::diagnostic::Error;
use elver_support::hash::{Map, Set};

#[inline(never)]
pub fn read_axioms(graph: &Graph, variables: &Set<Term>, sink: &mut Sink) -> Result<(), Error> {
    let (roles, annotated, reported) = Default::default();
    let used = vec![false; graph.triple_count()];
    let mut reader = Reader { read: Expressions::new(graph, variables, sink), used, roles, annotated, reported };
    reader.find_roles();
    // An axiom's annotation makes its property an annotation property, which must not bear on the header.
    let mut headers = graph.triples().filter(|(_, triple)| triple.type_word() == Some(Word::Ontology));
    let mut seen = Set::default();
    headers.try_for_each(|(_, triple)| if seen.insert(triple.subject) { reader.header(triple) } else { Ok(()) })?;
    graph.triples().try_for_each(|(id, triple)| reader.triple(id, triple))?;
    for (id, triple) in graph.triples() {
        if !reader.used[id.index()] {
            let is_harmless = is_left_over(graph, reader.read.terms(), triple);
            reader.report(id, triple, &Failure::Unreadable, is_harmless.then_some("no axiom uses its subject"));
        }
    }
    sink.remove_repeats();
    Ok(())
}

/// What a node is, where it is no entity, individual or expression.
#[derive(Clone, Copy, PartialEq)]
enum Role {
    Ontology,
    /// A copy of a triple, which bears its annotations.
    Copy,
    /// An axiom with a node of its own, of this type.
    Axiom(Word),
    Rule,
}

/// A construct and its operands.
type Draft = (Construct, Vec<Term>);

struct Reader<'a, 's> {
    read: Expressions<'a, 's>,
    used: Vec<bool>,
    roles: Map<Node, Role>,
    /// The copies of each annotation of an ontology, of an axiom or of another annotation.
    annotated: Map<Statement, Vec<Node>>,
    /// The nodes whose parts have been covered, with whether only by a remark.
    reported: Set<(Node, bool)>,
}

impl Reader<'_, '_> {
    #[inline(never)]
    fn find_roles(&mut self) {
        let graph = self.read.graph;
        for (_, triple) in graph.triples() {
            let role = match (triple.predicate, triple.type_word()) {
                (Node::Word(Word::AnnotatedSource), _) | (_, Some(Word::Axiom | Word::Annotation)) => Role::Copy,
                (_, Some(Word::Ontology)) => Role::Ontology,
                (Node::Word(Word::Body | Word::Head), _) | (_, Some(Word::Imp)) => Role::Rule,
                (_, Some(word)) if word == Word::NegativeAssertion || constructs(GROUPS, word).next().is_some() => {
                    Role::Axiom(word)
                }
                _ => continue,
            };
            self.roles.entry(triple.subject).or_insert(role);
        }
        let mut seen = Set::default();
        for (_, triple) in graph.triples() {
            if triple.predicate == Node::Word(Word::AnnotatedSource)
                && self.roles.contains_key(&triple.object)
                && seen.insert(triple.subject)
            {
                let part = |word| graph.about(triple.subject).find(|(_, part)| part.predicate == Node::Word(word));
                if let (Some((_, property)), Some((_, target))) =
                    (part(Word::AnnotatedProperty), part(Word::AnnotatedTarget))
                {
                    self.annotated
                        .entry([triple.object, property.object, target.object])
                        .or_default()
                        .push(triple.subject);
                }
            }
        }
    }

    #[inline(never)]
    fn triple(&mut self, id: TripleId, triple: &Triple) -> Result<(), Error> {
        let &Triple { subject, predicate, object, .. } = triple;
        let role = self.roles.get(&subject).copied();
        if let Some(role) = role.filter(|_| self.read.graph.about(subject).next().is_some_and(|(first, _)| first == id))
        {
            self.node(role, id, triple)?;
        }
        match role {
            Some(Role::Ontology) if self.used[id.index()] => Ok(()),
            Some(Role::Copy | Role::Axiom(_) | Role::Rule) => Ok(()),
            _ if says_nothing(self.read.terms(), triple) => {
                self.used[id.index()] = true;
                Ok(())
            }
            _ if triple.type_word() == Some(Word::InverseFunctionalProperty)
                && subject.entity(self.read.terms(), Construct::DataProperty).is_some()
                && subject.entity(self.read.terms(), Construct::ObjectProperty).is_none() =>
            {
                self.attempt(id, triple, |this| {
                    let property = this.read.term(subject, Sort::DataProperty)?;
                    let (operands, note) = key_on(this.read.sink, property);
                    Ok(((Construct::HasKey, operands), vec![note]))
                })
            }
            _ if is_definition(self.read.terms(), triple) => {
                self.attempt(id, triple, |this| Ok((this.definition(triple)?, vec![])))
            }
            _ if is_part(self.read.terms(), triple) && !self.is_further_inverse(id, triple) => Ok(()),
            _ if matches!(object, Node::Blank(_)) && is_only_annotation(self.read.terms(), predicate) => {
                let values = values(&mut self.read, object).map_err(|failure| self.fatal(triple, failure))?;
                self.commit();
                let statement =
                    |value| move |this: &mut Self| Ok((this.statement([subject, predicate, value])?, vec![]));
                values.into_iter().try_for_each(|value| self.attempt(id, triple, statement(value)))
            }
            _ => self.attempt(id, triple, |this| Ok((this.statement([subject, predicate, object])?, vec![]))),
        }
    }

    fn is_further_inverse(&self, id: TripleId, triple: &Triple) -> bool {
        triple.predicate == Node::Word(Word::InverseOf)
            && self.read.graph.first_inverse(triple.subject).is_some_and(|(first, _)| first != id)
    }

    fn fatal(&self, triple: &Triple, failure: Failure) -> Error {
        let Failure::Fatal(error) = failure else { unreachable!("only a limit keeps a node from being a value") };
        self.read.sink.error(triple.span(), *error)
    }

    #[inline(never)]
    fn header(&mut self, triple: &Triple) -> Result<(), Error> {
        match annotations(&mut self.read, &self.annotated, triple.subject) {
            Ok(annotations) => {
                self.read.sink.document().annotations.extend(annotations);
                self.commit();
            }
            Err(Failure::Fatal(error)) => return Err(self.read.sink.error(triple.span(), *error)),
            Err(_) => self.read.touched.clear(),
        }
        Ok(())
    }

    /// Reads a node with a role, at its first triple.
    #[inline(never)]
    fn node(&mut self, role: Role, id: TripleId, first: &Triple) -> Result<(), Error> {
        let node = first.subject;
        match role {
            Role::Ontology => {}
            Role::Copy if self.annotates_annotation(node) => {}
            Role::Copy | Role::Axiom(_) | Role::Rule => self.attempt(id, first, |this| {
                let draft = match role {
                    Role::Axiom(word) => this.own_axiom(node, word)?,
                    Role::Rule => (Construct::DLSafeRule, rules::sides(&mut this.read, node)?),
                    _ => copied(&mut this.read, node).and_then(|statement| this.statement(statement))?,
                };
                Ok((draft, annotations(&mut this.read, &this.annotated, node)?))
            })?,
        }
        Ok(())
    }

    fn annotates_annotation(&self, copy: Node) -> bool {
        let mut triples = self.read.graph.about(copy);
        triples.any(|(id, triple)| {
            // The header has used the copies of its annotations. Any other is of an axiom about the ontology's IRI.
            let is_annotated = |&role: &Role| role != Role::Ontology || self.used[id.index()];
            triple.predicate == Node::Word(Word::AnnotatedSource)
                && self.roles.get(&triple.object).is_some_and(is_annotated)
        })
    }

    /// Pushes the axiom that `read` finds, or else reports the triple and leaves no trace of the attempt.
    fn attempt(
        &mut self,
        id: TripleId,
        triple: &Triple,
        read: impl FnOnce(&mut Self) -> Attempt<(Draft, Vec<Term>)>,
    ) -> Result<(), Error> {
        match self.trial(read) {
            Ok(((construct, operands), annotations)) => {
                // A node with a role uses only those of its triples that it knows.
                self.used[id.index()] |=
                    !self.roles.contains_key(&triple.subject) || self.roles[&triple.subject] == Role::Ontology;
                self.commit();
                self.read.sink.axiom(construct, &operands, &annotations, triple.span())
            }
            Err(Failure::Fatal(error)) => Err(self.read.sink.error(triple.span(), *error)),
            Err(failure) => {
                let is_harmless = self.roles.get(&triple.subject).is_none_or(|&role| role == Role::Ontology)
                    && concerns_only_annotations(self.read.terms(), triple);
                self.report(id, triple, &failure, is_harmless.then_some("it bears only on annotations"));
                Ok(())
            }
        }
    }

    fn trial<T>(&mut self, read: impl FnOnce(&mut Self) -> Attempt<T>) -> Attempt<T> {
        let (checkpoint, touched) = (self.read.sink.ontology.checkpoint(), self.read.touched.len());
        read(self).inspect_err(|_| {
            self.read.sink.ontology.roll_back(checkpoint);
            self.read.touched.truncate(touched);
        })
    }

    fn commit(&mut self) {
        self.read.touched.drain(..).for_each(|id| self.used[id.index()] = true);
    }

    /// The first of the constructs for which `operands` succeeds.
    fn first_of(
        &mut self,
        candidates: &mut dyn Iterator<Item = Construct>,
        operands: &dyn Fn(&mut Expressions, Construct) -> Attempt<Vec<Term>>,
    ) -> Attempt<Draft> {
        let mut failure = Failure::Unreadable;
        for construct in candidates {
            match self.trial(|this| operands(&mut this.read, construct)) {
                Ok(operands) => return Ok((definition_for(self.read.terms(), construct, &operands), operands)),
                Err(Failure::Unreadable) => {}
                Err(Failure::UnknownKind(property)) => failure = Failure::UnknownKind(property),
                Err(fatal) => return Err(fatal),
            }
        }
        Err(failure)
    }

    /// The first of the constructs that these nodes fit as operands.
    fn fitting(&mut self, candidates: &mut dyn Iterator<Item = Construct>, nodes: &[Node]) -> Attempt<Draft> {
        self.first_of(candidates, &|read, construct| {
            let sort = |index| construct.sort_at(index, nodes.len()).ok_or(Failure::Unreadable);
            nodes.iter().enumerate().map(|(index, &node)| read.term(node, sort(index)?)).collect()
        })
    }

    fn statement(&mut self, [subject, predicate, object]: Statement) -> Attempt<Draft> {
        use Construct::*;
        let read = &mut self.read;
        match (predicate, object) {
            (Node::Word(Word::Type), Node::Word(word)) => self.typing(subject, word),
            (Node::Word(Word::Type), _) => self.fitting(&mut [ClassAssertion].into_iter(), &[object, subject]),
            (Node::Word(Word::PropertyChainAxiom), _) => {
                let chain = match &read.list(object, Sort::ObjectProperty)?[..] {
                    &[only] => only,
                    links => read.sink.terms().expression(ObjectPropertyChain, links),
                };
                Ok((SubObjectPropertyOf, vec![chain, read.term(subject, Sort::ObjectProperty)?]))
            }
            (Node::Word(Word::DisjointUnionOf), _) if matches!(subject, Node::Iri(_)) => {
                Ok((DisjointUnion, [vec![read.term(subject, Sort::Class)?], read.list(object, Sort::Class)?].concat()))
            }
            (Node::Word(Word::HasKey), _) => {
                let (class, [object_keys, data_keys]) = (read.term(subject, Sort::Class)?, read.keys(object)?);
                Ok((HasKey, vec![class, object_keys, data_keys]))
            }
            // OWL has no axiom for this, and an annotation keeps it without giving the property a second kind.
            (Node::Word(word @ Word::SubPropertyOf), _) if is_under_annotation(read.terms(), subject, object) => {
                let property = read.sink.named(AnnotationProperty, &word.iri());
                Ok((AnnotationAssertion, vec![property, read.term(subject, Sort::Iri)?, read.term(object, Sort::Iri)?]))
            }
            (Node::Word(word), _) if word != Word::Value => {
                self.fitting(&mut constructs(PAIRS, word), &[subject, object])
            }
            _ => {
                let terms = read.terms();
                let mut candidates = [ObjectPropertyAssertion, DataPropertyAssertion, AnnotationAssertion];
                // A property of two kinds annotates what is not an individual.
                if subject.entity(terms, NamedIndividual).is_none()
                    && subject.iri(terms).is_some_and(|iri| terms.entities_of(iri).next().is_some())
                {
                    candidates.rotate_right(1);
                }
                self.fitting(&mut candidates.into_iter(), &[predicate, subject, object])
            }
        }
    }

    #[inline(never)]
    fn typing(&mut self, subject: Node, word: Word) -> Attempt<Draft> {
        // Like OWL API, for which this is a class as any other.
        if let (Word::OwlDatatype, Node::Iri(iri)) = (word, subject) {
            let class = self.read.sink.named(Construct::Class, &word.iri());
            return Ok((
                Construct::ClassAssertion,
                vec![class, self.read.sink.terms().entity(Construct::NamedIndividual, iri)],
            ));
        }
        if let Some(kind) = constructs(DECLARATIONS, word).next() {
            if word == Word::NamedIndividual && matches!(subject, Node::Blank(_)) {
                return Ok((Construct::ClassAssertion, vec![Term::THING, self.read.term(subject, Sort::Individual)?]));
            }
            return Ok((
                Construct::Declaration,
                vec![subject.entity(self.read.terms(), kind).ok_or(Failure::Unreadable)?],
            ));
        }
        if matches!(word, Word::DeprecatedClass | Word::DeprecatedProperty) {
            let property = self.read.sink.named(Construct::AnnotationProperty, &[OWL, "deprecated"].concat());
            let value = self.read.sink.literal("true", Some(&[XSD, "boolean"].concat()), None);
            return Ok((Construct::AnnotationAssertion, vec![property, self.read.term(subject, Sort::Iri)?, value]));
        }
        if word == Word::Resource {
            return self.fitting(&mut [Construct::ClassAssertion].into_iter(), &[Node::Word(word), subject]);
        }
        self.fitting(&mut constructs(CHARACTERISTICS, word), &[subject])
    }

    /// OWL 1 defines a name by giving it the parts of an expression.
    fn definition(&mut self, triple: &Triple) -> Attempt<Draft> {
        self.first_of(&mut constructs(PAIRS, Word::EquivalentClass), &|read, construct| {
            let sort = |index| construct.sort_at(index, 2).ok_or(Failure::Unreadable);
            Ok(vec![read.term(triple.subject, sort(0)?)?, read.definition(triple, sort(1)?)?])
        })
    }

    fn own_axiom(&mut self, node: Node, word: Word) -> Attempt<Draft> {
        let mut parts =
            self.read.parts(node, &|_, part, triple| part.names_axiom_part() || triple.type_word() == Some(word))?;
        if word == Word::NegativeAssertion {
            let (property, source) = (parts.need(Word::AssertionProperty)?, parts.need(Word::SourceIndividual)?);
            let (construct, target) = match parts.last()? {
                (Word::TargetIndividual, target) => (Construct::NegativeObjectPropertyAssertion, target),
                (Word::TargetValue, target) => (Construct::NegativeDataPropertyAssertion, target),
                _ => return Err(Failure::Unreadable),
            };
            return self.fitting(&mut [construct].into_iter(), &[property, source, target]);
        }
        let (Word::Members | Word::DistinctMembers, members) = parts.last()? else { return Err(Failure::Unreadable) };
        if members == Node::Word(Word::Nil) {
            return Ok((constructs(GROUPS, word).next().ok_or(Failure::Unreadable)?, Vec::new()));
        }
        self.first_of(&mut constructs(GROUPS, word), &|read, construct| {
            read.list(members, construct.sort_at(0, 1).ok_or(Failure::Unreadable)?)
        })
    }
}

/// RDF has one form for both kinds of definition.
fn definition_for(terms: &Terms, construct: Construct, operands: &[Term]) -> Construct {
    let mut compares = false;
    if construct == Construct::DatatypeDefinition {
        terms.walk(operands[1], &mut |term| compares |= terms.construct(term) == Construct::DataComparison);
    }
    if compares { Construct::DataComparisonDefinition } else { construct }
}
