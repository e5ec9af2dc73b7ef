//! The part of an ontology that some concepts need: their ⊥-locality module, with the terms and rows of its names.

use crate::classified::Question;
use crate::query::{Graph, Index, named_in};
use crate::snomed::{TARGET, is_association};
use elver_model::terminology::ConceptId;
use elver_model::{AxiomId, Construct, Copies, Locality, Ontology, Scope, Term};
use elver_support::Bits;
use elver_support::diagnostic::Error;
use elver_support::hash::Map;

/// For a node, those that were retired in its favour.
fn predecessors(question: &Question, graph: &Graph) -> Map<u32, Vec<u32>> {
    let (ontology, facts) = (&*question.classified.ontology, graph.facts(question));
    let mut predecessors = Map::<u32, Vec<u32>>::default();
    for (table, refset) in ontology.terminology.refsets.iter().enumerate() {
        let targets = refset.column(TARGET).map_or(&[][..], |column| graph.column(ontology, table, Some(column)));
        for ((&source, &target), member) in graph.column(ontology, table, None).iter().zip(targets).zip(&refset.members)
        {
            if member.active && facts.get(source as usize).is_some_and(|it| !it.active || is_association(refset.id)) {
                predecessors.entry(target).or_default().push(source);
            }
        }
    }
    let retired = question.classified.lookups.retired(ontology);
    for (node, _) in (0..).zip(facts).filter(|(_, it)| !it.active && it.module.is_none()) {
        let successors = retired.successors(ontology, graph.iris[node as usize]);
        for successor in successors.iter().filter_map(|(_, iri)| graph.node(ontology.terms.find_iri(iri)?)) {
            predecessors.entry(successor).or_default().push(node);
        }
    }
    predecessors
}

/// The `Iri`s that are kept.
struct Names<'a> {
    ontology: &'a Ontology,
    graph: &'a Graph,
    iris: Bits,
}

impl Names<'_> {
    fn has(&self, name: Term) -> bool {
        self.iris.contains(self.ontology.terms.iri_of(name).index() as u32)
    }

    fn add(&mut self, name: Term) {
        self.iris.insert(self.ontology.terms.iri_of(name).index() as u32);
    }

    fn has_node(&self, node: u32) -> bool {
        self.graph.iris.get(node as usize).is_some_and(|&iri| self.has(iri))
    }

    fn add_node(&mut self, node: u32) {
        self.graph.iris.get(node as usize).into_iter().for_each(|&iri| self.add(iri));
    }

    fn add_id(&mut self, id: ConceptId) {
        self.graph.node_of_id(self.ontology, id).into_iter().for_each(|node| self.add_node(node));
    }

    /// What was retired in favour of a kept concept, at any remove, so that old records can be read; and the reference
    /// sets, modules and types that the rows name.
    fn add_companions(&mut self, predecessors: &Map<u32, Vec<u32>>) {
        let (ontology, graph, tables) = (self.ontology, self.graph, &*self.ontology.terminology);
        let mut todo: Vec<u32> = predecessors.keys().copied().filter(|&node| self.has_node(node)).collect();
        while let Some(successor) = todo.pop() {
            for &node in predecessors.get(&successor).into_iter().flatten() {
                if !self.has_node(node) {
                    self.add_node(node);
                    todo.push(node);
                }
            }
        }
        for (table, refset) in tables.refsets.iter().enumerate() {
            if graph.column(ontology, table, None).iter().any(|&node| self.has_node(node)) {
                self.add_id(refset.id);
            }
        }
        let mut metadata: Vec<u64> = tables.usages.iter().flat_map(|it| [it.type_id.0, it.module.0]).collect();
        metadata.extend(tables.acceptabilities.iter().map(|it| it.refset.0).chain([ConceptId::IS_A.0]));
        metadata.sort_unstable();
        metadata.dedup();
        metadata.into_iter().for_each(|id| self.add_id(ConceptId(id)));
    }

    /// Closes the names under their module and their companions, and gives the module.
    fn module(&mut self, question: &Question) -> Vec<AxiomId> {
        let (ontology, terms) = (self.ontology, &self.ontology.terms);
        let locality = Locality::new(ontology, ontology.select(Construct::is_logical_axiom));
        let predecessors = predecessors(question, self.graph);
        loop {
            let before = self.iris.count();
            let seeds: Vec<Term> = self.iris.iter().flat_map(|iri| terms.entities_of(terms.at(iri as usize))).collect();
            let module = locality.module(ontology, &seeds);
            for &operand in module.iter().flat_map(|&id| ontology.axiom(id).operands) {
                terms.walk(operand, &mut |term| {
                    if terms.construct(term).is_entity() {
                        self.add(term);
                    }
                });
            }
            // An annotation property has parents by axioms that no module has.
            for node in (0..self.graph.count() as u32).rev() {
                if self.has_node(node) {
                    self.graph.parents.get(node).iter().for_each(|&parent| self.add_node(parent));
                }
            }
            self.add_companions(&predecessors);
            if self.iris.count() == before {
                return module;
            }
        }
    }

    /// Whether an axiom without a logical meaning belongs in the part.
    fn needs(&self, id: AxiomId) -> bool {
        let (terms, subject) = (&self.ontology.terms, self.ontology.axiom(id));
        let subject = subject.operands[usize::from(subject.construct == Construct::AnnotationAssertion)];
        let iri = terms.iri_of(subject);
        // What is no concept, such as an annotation property or a subset, is few and is kept.
        self.has(iri) || self.graph.node(iri).is_none() && terms.find_entity(Construct::NamedIndividual, iri).is_none()
    }
}

fn copied(iris: impl Iterator<Item = Term>, copies: &Copies) -> Vec<Term> {
    iris.filter_map(|iri| copies.get(iri)).collect()
}

/// The same ontology, with no trace of the axioms that were removed from it.
pub fn without_removed(ontology: &Ontology) -> Ontology {
    let (mut whole, _) = ontology.extract(&ontology.select(|_| true), None);
    whole.scope = ontology.scope.as_ref().map(|scope| Scope {
        members: None,
        pruned: Vec::new(),
        is_edited: true,
        ..scope.clone()
    });
    whole
}

pub fn cut(question: &mut Question, index: &Index, constraint: &str) -> Result<Ontology, Error> {
    let ((found, named), graph) = (named_in(question, index, constraint)?, index.graph(question));
    let (ontology, terms) = (&*question.classified.ontology, &question.classified.ontology.terms);
    let mut names = Names { ontology, graph, iris: Bits::new(terms.count()) };
    found.members.iter().for_each(|node| names.add_node(node));
    named.into_iter().chain([Term::THING]).for_each(|iri| names.add(iri));
    // Every individual is kept, since the types of one that is only declared may follow from the axioms too.
    terms.all().filter(|&it| terms.construct(it) == Construct::NamedIndividual).for_each(|it| names.add(it));
    let mut axioms = names.module(question);
    axioms.extend(ontology.select(|it| !it.is_logical_axiom()).into_iter().filter(|&id| names.needs(id)));
    axioms.sort_unstable();
    let (mut part, copies) = ontology.extract(&axioms, Some(&names.iris));
    // A name that only local axioms mention is still one of the part's.
    for entity in names.iris.iter().flat_map(|iri| terms.entities_of(terms.at(iri as usize))) {
        if ontology.has(entity) && copies.get(entity).is_none() {
            let entity = part.terms.named(terms.construct(entity), terms.text(entity));
            part.push_axiom(Construct::Declaration, &[entity], &[], Default::default());
        }
    }
    let in_part =
        |iris: &mut dyn Iterator<Item = Term>| iris.filter_map(|iri| part.terms.find_iri(terms.text(iri))).collect();

    let is_pruned = |&node: &u32| {
        graph.pruned.contains(node)
            || graph.children.get(graph.leader(node)).iter().any(|&child| !names.has_node(child))
    };
    let pruned = (0..graph.count() as u32).filter(|&node| names.has_node(node)).filter(is_pruned);
    let refsets = ontology.terminology.refsets.iter().zip(part.terminology.refsets.iter());
    let mut thinned: Vec<ConceptId> =
        refsets.filter(|it| it.0.members.len() > it.1.members.len()).map(|it| it.0.id).collect();
    thinned.extend(ontology.scope.iter().flat_map(|scope| &scope.thinned));
    let scope = Scope {
        constraint: constraint.to_owned(),
        members: found.is_complete().then(|| in_part(&mut found.members.iter().map(|node| graph.iris[node as usize]))),
        pruned: in_part(&mut pruned.map(|node| graph.iris[node as usize])),
        thinned,
        is_edited: !question.classified.findings.complete,
    };
    part.scope = Some(scope);
    // The part's own axioms are too few to tell which attributes the whole never groups.
    if ontology.terminology.never_grouped.is_none() && terms.locally_named(elver_io::snomed::ROLE_GROUP).len() == 1 {
        let grouping = question.classified.lookups.grouping(ontology);
        let is_attribute =
            |&it: &Term| matches!(terms.construct(it), Construct::ObjectProperty | Construct::DataProperty);
        let bare = terms.all().filter(is_attribute).filter(|&it| grouping.is_never_grouped(ontology, it));
        let mut iris = copied(bare.map(|it| terms.iri_of(it)), &copies);
        iris.sort_unstable();
        part.terminology.never_grouped = Some(iris);
    }
    // It is another ontology, and must not meet an import of the whole.
    part.documents.iter_mut().for_each(|document| (document.iri, document.version_iri) = (None, None));
    Ok(part)
}
