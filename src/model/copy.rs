//! An ontology of its own, made of some axioms of another and of what a release says about their names.

use super::refsets::Refset;
use super::terminology::{Concept, Description, Terminology, Usage};
use super::{AxiomId, Construct, Document, Ontology, Term, Terms};
use elver_support::Bits;

/// The terms that were copied, and their copies.
pub struct Copies(Vec<Term>);

impl Copies {
    pub fn get(&self, term: Term) -> Option<Term> {
        self.0.get(term.index()).copied().filter(|&copy| copy != Term::NONE)
    }

    fn all(&self, terms: &[Term]) -> Vec<Term> {
        terms.iter().filter_map(|&term| self.get(term)).collect()
    }
}

/// Copies keep their order, since that breaks ties among labels and among attributes.
fn copy_terms(terms: &Terms, mut wanted: Bits, target: &mut Terms) -> Copies {
    let mut next = terms.count() as u32;
    while let Some(index) = wanted.previous(next) {
        let term = terms.at(index as usize);
        terms.operands(term).iter().for_each(|operand| wanted.insert(operand.0));
        wanted.insert(if terms.construct(term) == Construct::Literal { terms.literal_type(term) } else { term }.0);
        wanted.insert(terms.iri_of(term).0);
        next = index;
    }
    let mut copies = Copies(vec![Term::NONE; terms.count()]);
    for term in wanted.iter().map(Term) {
        let (copy_of, text) = (|term: Term| copies.0[term.index()], terms.text(term));
        copies.0[term.index()] = match terms.construct(term) {
            Construct::Literal if terms.is_interned(term) => target.literal(text, copy_of(terms.literal_type(term))),
            Construct::Literal => target.annotation_literal(text, copy_of(terms.literal_type(term))),
            kind if kind.is_entity() => target.entity(kind, copy_of(terms.iri_of(term))),
            leaf if leaf.is_leaf() => target.leaf(leaf, text),
            construct => target.expression(construct, &copies.all(terms.operands(term))),
        };
    }
    copies
}

impl Ontology {
    /// `axioms` are in order. `concepts` are the `Iri`s whose rows are kept, with those of their descriptions and the
    /// members that refer to either; `None` keeps all rows. The scope is left for the caller.
    pub fn extract(&self, axioms: &[AxiomId], concepts: Option<&Bits>) -> (Ontology, Copies) {
        let (tables, mut wanted) = (&*self.terminology, Bits::new(self.terms.count()));
        let is_kept = |iri: Term| concepts.is_none_or(|concepts| concepts.contains(iri.0));
        let kept_concepts: Vec<Concept> = tables.concepts.iter().copied().filter(|it| is_kept(it.iri)).collect();
        let descriptions: Vec<Description> =
            tables.descriptions.iter().copied().filter(|it| is_kept(it.concept)).collect();
        let mut want = |terms: &[Term]| terms.iter().for_each(|term| wanted.insert(term.0));
        for axiom in axioms.iter().map(|&id| self.axiom(id)) {
            want(axiom.operands);
            want(axiom.annotations);
        }
        self.documents.iter().for_each(|document| want(&document.annotations));
        kept_concepts.iter().for_each(|it| want(&[it.iri, it.module]));
        descriptions.iter().for_each(|it| want(&[it.concept, it.term]));
        tables.usages.iter().for_each(|it| want(&[it.language]));

        let mut part = Ontology::default();
        let copies = copy_terms(&self.terms, wanted, &mut part.terms);
        let copy_of = |term: Term| copies.0[term.index()];
        (part.diagnostics, part.gaps) = (self.diagnostics.clone(), self.gaps.clone());
        (part.ignored, part.numbers) = (self.ignored.clone(), self.numbers);
        part.documents.extend(self.documents.iter().map(|document| Document {
            annotations: copies.all(&document.annotations),
            first_axiom: axioms.partition_point(|id| id.0 < document.first_axiom) as u32,
            ..document.clone()
        }));
        let mut subjects = Vec::new();
        for &id in axioms {
            for &(_, term, span) in self.noted_spans(id) {
                copies.get(term).into_iter().for_each(|copy| part.note_span(copy, span));
            }
            let axiom = self.axiom(id);
            let (operands, annotations) = (copies.all(axiom.operands), copies.all(axiom.annotations));
            let new = part.push_axiom(axiom.construct, &operands, &annotations, self.span(id));
            subjects.extend(tables.subject(id.index()).and_then(|iri| Some((new.0, copies.get(iri)?))));
        }

        let mut components: Vec<u64> = descriptions.iter().map(|it| it.id).collect();
        components.extend(kept_concepts.iter().map(|it| it.id.0));
        components.sort_unstable();
        let thin = |whole: &Refset| {
            let mut part = Refset::new(whole.id, whole.columns.clone());
            for (at, &member) in whole.members.iter().enumerate() {
                if concepts.is_none() || components.binary_search(&{ member.component }).is_ok() {
                    part.push(member, whole.text_of(at));
                }
            }
            part
        };
        let concept = |it: Concept| Concept { iri: copy_of(it.iri), module: copy_of(it.module), ..it };
        let description = |it: Description| Description { concept: copy_of(it.concept), term: copy_of(it.term), ..it };
        let pair = |&(class, group): &(Term, Term)| copies.get(class).zip(copies.get(group));
        *part.terminology = Terminology {
            concepts: kept_concepts.into_iter().map(concept).collect(),
            descriptions: descriptions.into_iter().map(description).collect::<Vec<_>>().into(),
            usages: tables.usages.iter().map(|&it| Usage { language: copy_of(it.language), ..it }).collect(),
            acceptabilities: tables.acceptabilities.clone(),
            subjects,
            never_grouped: tables.never_grouped.as_deref().map(|iris| copies.all(iris)),
            unnumbered: tables.unnumbered.iter().filter_map(pair).collect(),
            refsets: tables.refsets.iter().map(thin).collect::<Vec<_>>().into(),
            ..*tables
        };
        (part, copies)
    }
}
