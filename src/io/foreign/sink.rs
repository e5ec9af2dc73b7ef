//! Where every reader puts what it finds in one document: names, literals, checked axioms, and gaps.

use super::quote::quote;
use super::source::excerpt;
use crate::common::names::node_id;
use crate::common::{Names, Parsed, ReadOptions, WrittenName, checks};
use elver_model::vocabulary::BARE;
use elver_model::{Axiom, AxiomId, Checkpoint, Construct, Document, MAX_NESTING, Ontology, Span, Term, Terms};
use elver_support::diagnostic::{Diagnostic, Error, Severity};
use elver_support::hash::Set;
use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;
use std::hash::BuildHasher;

/// A document's further gaps are only counted.
const MAX_GAPS: usize = 100;
/// Its further remarks are not made.
const MAX_REMARKS: usize = 100;

pub struct Sink<'a> {
    pub ontology: &'a mut Ontology,
    pub options: ReadOptions,
    document: usize,
    pub names: Names,
    start: Checkpoint,
    gaps: usize,
    remarks: usize,
}

impl<'a> Sink<'a> {
    /// For a document that has been begun. If others were begun since, its axioms go under its name again.
    pub fn new(ontology: &'a mut Ontology, document: usize, options: &ReadOptions) -> Self {
        if document + 1 < ontology.documents.len() {
            ontology.begin_document(ontology.documents[document].name.clone());
        }
        if let Some(last) = ontology.documents.last_mut() {
            last.is_foreign = true;
        }
        let (start, names) = (ontology.checkpoint(), Names::new(options));
        Self { ontology, options: options.clone(), document, names, start, gaps: 0, remarks: 0 }
    }

    pub fn terms(&mut self) -> &mut Terms {
        &mut self.ontology.terms
    }

    pub fn document(&mut self) -> &mut Document {
        &mut self.ontology.documents[self.document]
    }

    pub fn declare_prefix(&mut self, prefix: &str, namespace: &str) {
        self.names.declare(prefix, namespace);
        if namespace != BARE {
            self.document().prefixes.push((prefix.to_owned(), namespace.to_owned()));
        }
    }

    /// The IRI that a prefixed or bare name stands for. The error has no position yet.
    pub fn expand(&mut self, name: &str) -> Parsed<String> {
        self.names.expand(WrittenName::Plain(name)).map(str::to_owned).ok_or_else(|| {
            let prefix = excerpt(name.split(':').next().unwrap_or_default(), 40);
            Diagnostic::error("unknown-prefix", format!("the prefix `{prefix}:` is not declared")).into()
        })
    }

    pub fn iri(&mut self, iri: &str) -> Term {
        self.terms().iri(iri.strip_prefix(BARE).unwrap_or(iri))
    }

    /// The entity of this kind, or for `Construct::Iri` the IRI itself.
    pub fn named(&mut self, kind: Construct, iri: &str) -> Term {
        let iri = self.iri(iri);
        if kind == Construct::Iri { iri } else { self.terms().entity(kind, iri) }
    }

    pub fn anonymous(&mut self, label: &str) -> Term {
        self.names.anonymous(&mut self.ontology.terms, &node_id(label.strip_prefix("_:").unwrap_or(label)))
    }

    /// A language tag that is not empty overrides the datatype. The value is checked when an axiom uses it.
    pub fn literal(&mut self, lexical: &str, datatype: Option<&str>, language: Option<&str>) -> Term {
        let (lexical, literal_type) = match (language.map(str::trim).filter(|tag| !tag.is_empty()), datatype) {
            (Some(tag), _) => (lexical, checks::language(self.terms(), tag)),
            (None, Some(datatype)) => {
                let datatype = self.named(Construct::Datatype, datatype);
                checks::without_plain_literal(self.terms(), lexical, datatype)
            }
            (None, None) => (lexical, Term::XSD_STRING),
        };
        self.terms().literal(lexical, literal_type)
    }

    pub fn error(&self, span: Span, diagnostic: Diagnostic) -> Error {
        diagnostic.at(self.ontology.position_now(span)).into()
    }

    /// The operands must fit the construct, except that a set may have fewer. Where it then says nothing, it is dropped.
    pub fn axiom(
        &mut self,
        construct: Construct,
        operands: &[Term],
        annotations: &[Term],
        span: Span,
    ) -> Result<(), Error> {
        if !construct.is_logical_axiom() {
            self.ontology.push_axiom(construct, operands, annotations, span);
            return Ok(());
        }
        let Some(construct) = self.kept_as(construct, operands, span) else { return Ok(()) };
        match operands.iter().map(|&operand| self.checked(operand, &[], 0, span)).collect::<Parsed<Vec<Term>>>() {
            Ok(operands) => self.ontology.push_axiom(construct, &operands, annotations, span),
            Err(mut error) => {
                if error.code != "too-deep" {
                    quote(self.ontology, Axiom { construct, operands, annotations }, vec![&mut error]);
                }
                return Err(self.error(span, *error));
            }
        };
        Ok(())
    }

    /// What an axiom is kept as, unless it has too few operands to say anything.
    pub fn kept_as(&mut self, construct: Construct, operands: &[Term], span: Span) -> Option<Construct> {
        if !construct.lacks_operands(operands.len()) {
            return Some(construct);
        }
        self.too_few_operands(construct, span);
        match construct {
            Construct::DisjointUnion if !operands.is_empty() => Some(Construct::EquivalentClasses),
            _ => Axiom { construct, operands, annotations: &[] }.is_lone_disjointness().then_some(construct),
        }
    }

    pub fn too_few_operands(&mut self, construct: Construct, span: Span) {
        self.remark(span, checks::too_few_operands(construct));
    }

    /// The term with its literals found well-formed and its variables bound to `arguments`.
    fn checked(&mut self, term: Term, arguments: &[Term], depth: usize, span: Span) -> Parsed<Term> {
        let terms = &self.ontology.terms;
        let construct = terms.construct(term);
        match construct {
            Construct::Literal => {
                let (lexical, literal_type) = (terms.text(term).to_owned(), terms.literal_type(term));
                return checks::logical_literal(self.ontology, &lexical, literal_type, span);
            }
            Construct::Variable => {
                let name = terms.text(term).to_owned();
                return checks::bind_variable(self.ontology, arguments, &name, span);
            }
            Construct::Arguments if arguments.iter().collect::<Set<_>>().len() < arguments.len() => {
                return Err(Diagnostic::error("arity", "a comparison names one of its arguments twice").into());
            }
            _ if construct.is_leaf() || construct == Construct::Arguments => return Ok(term),
            _ if depth >= MAX_NESTING && construct != Construct::Facet => return Err(checks::too_deep().into()),
            _ => {}
        }
        let mut operands = terms.operands(term).to_vec();
        let own = (construct == Construct::DataComparison).then(|| terms.operands(operands[0]).to_vec());
        for operand in &mut operands {
            *operand = self.checked(*operand, own.as_deref().unwrap_or(arguments), depth + 1, span)?;
        }
        let terms = self.terms();
        Ok(if terms.operands(term) == operands { term } else { terms.expression(construct, &operands) })
    }

    pub fn remark(&mut self, span: Span, remark: Diagnostic) {
        self.remarks += 1;
        if self.remarks <= MAX_REMARKS {
            self.ontology.diagnostics.push(remark.at(self.ontology.position_now(span)));
        }
    }

    /// Remarks on content that no axiom holds, and that cannot change an answer.
    pub fn ignore(&mut self, span: Span, what: &str, why: &str) {
        let message = format!("{what} is left out, which changes no answer");
        self.remark(span, Diagnostic::new(Severity::Info, "ignored-content", message).help(why));
    }

    /// Records content that may have a logical meaning, and that no axiom holds.
    pub fn gap(&mut self, span: Span, what: &str, help: &str) {
        let message = format!("{what} is left out, so answers may be missing");
        let mut gap = Diagnostic::warning("unread-content", message).help(help).at(self.ontology.position_now(span));
        self.gaps += 1;
        if self.gaps > MAX_GAPS + 1
            && let Some(first_counted) = self.ontology.gaps.pop()
        {
            let message = format!("{} more parts of this document are left out, from here on", self.gaps - MAX_GAPS);
            gap = Diagnostic::warning("unread-content", message).at(first_counted.position);
        }
        self.ontology.gaps.push(gap);
    }

    /// Removes each axiom that the document states again, or states with annotations too. RDF and Manchester syntax
    /// both say one thing twice: as a triple and as its annotated copy, or in the frames of both its operands.
    #[inline(never)]
    pub fn remove_repeats(&mut self) {
        let ontology = &mut *self.ontology;
        let key = |id: AxiomId, with_annotations: bool| {
            let Axiom { construct, operands, annotations } = ontology.axiom(id);
            let mut key = [operands, if with_annotations { annotations } else { &[] }].concat();
            key[construct.ordered(operands.len())..operands.len()].sort_unstable();
            key[operands.len()..].sort_unstable();
            (construct, key)
        };
        let hash = |id: AxiomId, with_annotations: bool| {
            let Axiom { construct, operands, annotations } = ontology.axiom(id);
            let mixed = |(place, term): (usize, &Term)| FxBuildHasher.hash_one((place, term)).wrapping_pow(3);
            let ordered = construct.ordered(operands.len());
            let operands = operands.iter().enumerate().map(|(place, term)| (place.min(ordered), term));
            let annotations = annotations.iter().filter(|_| with_annotations).map(|term| (usize::MAX, term));
            FxBuildHasher.hash_one((construct, operands.chain(annotations).map(mixed).fold(0, u64::wrapping_add)))
        };
        // Keys are made only where hashes agree, which is seldom.
        let mut seen =
            HashTable::<(u64, AxiomId, bool)>::with_capacity(ontology.axiom_count() - self.start.axiom_count());
        let mut is_new = |id: AxiomId, with_annotations: bool| {
            let hash = hash(id, with_annotations);
            let same =
                |&(other_hash, other, whole): &_| other_hash == hash && key(other, whole) == key(id, with_annotations);
            let is_new = seen.find(hash, same).is_none();
            if is_new {
                seen.insert_unique(hash, (hash, id, with_annotations), |entry| entry.0);
            }
            is_new
        };
        for id in ontology.axioms_since(self.start).filter(|&id| !ontology.axiom(id).annotations.is_empty()) {
            is_new(id, false);
        }
        let repeats: Vec<AxiomId> = ontology.axioms_since(self.start).filter(|&id| !is_new(id, true)).collect();
        repeats.into_iter().for_each(|id| ontology.set_removed(id, true));
    }
}
