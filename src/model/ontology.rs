//! An ontology: its terms, its axioms in the order in which they were read, and where each came from.
//!
//! A question works in a *scratch* ontology: a layer that reads the stated one, and holds only what the question adds.

use super::census::Census;
use super::mentions::AxiomLists;
use super::spans::Spans;
use super::terminology::{Terminology, in_concept};
use super::terms::TermsMark;
use super::vocabulary::BUILT_IN;
use super::{Axiom, AxiomId, Construct, Document, Gap, Scope, Span, Term, Terms};
use elver_support::diagnostic::{Diagnostic, Position};
use elver_support::hash::Set;
use elver_support::sections::Section;
use elver_support::{Deferred, strides};
use std::ops::{Deref, DerefMut};
use std::sync::{Arc, OnceLock};

/// Room takes addresses, of which WebAssembly has few.
const MOST_EXPECTED: usize = 1 << 27;

struct Record {
    construct: Construct,
    removed: bool,
    is_annotated: bool,
    /// In `Ontology::operands`, up to the next record's start: the operands, and then any annotations and their number.
    start: u32,
}

/// What a bare range such as `[< 6]` ranges over.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Numbers {
    /// `xsd:nonNegativeInteger`.
    Natural,
    /// `xsd:integer`.
    Integer,
    /// `owl:rational`.
    Rational,
    /// `owl:real`.
    #[default]
    Real,
}

/// A state to which [`Ontology::roll_back`] returns.
#[derive(Clone, Copy)]
pub struct Checkpoint {
    terms: TermsMark,
    axioms: usize,
    operands: usize,
    spans: usize,
    documents: usize,
    diagnostics: usize,
    gaps: usize,
}

impl Checkpoint {
    pub fn axiom_count(self) -> usize {
        self.axioms
    }

    pub fn term_count(self) -> usize {
        self.terms.count
    }
}

/// What an ontology may change, and its scratch layers only read.
#[derive(Default)]
pub struct Lent<T>(Arc<T>);

impl<T> Deref for Lent<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.0
    }
}

impl<T> DerefMut for Lent<T> {
    fn deref_mut(&mut self) -> &mut T {
        Arc::get_mut(&mut self.0).expect("a question changes nothing")
    }
}

pub struct Ontology {
    pub terms: Terms,
    /// Axioms belong to the last document that was begun before them.
    pub documents: Vec<Document>,
    /// What the readers remarked on, short of an error.
    pub diagnostics: Vec<Diagnostic>,
    /// Content that may have a logical meaning and is not here, such as an unmet import. See [`Self::open_gaps`].
    pub gaps: Vec<Diagnostic>,
    pub ignored: Vec<Gap>,
    pub terminology: Lent<Terminology>,
    /// What it was read with, and so what its questions are read with.
    pub numbers: Numbers,
    /// Where it is a part of a larger one.
    pub scope: Option<Scope>,
    /// What a snapshot held beside these very axioms, until a reasoner takes it.
    pub saved: Vec<Section>,
    records: Vec<Record>,
    /// Of all the records that there ever were.
    census: Census,
    operands: Vec<Term>,
    /// Of each axiom.
    pub places: Deferred<Spans>,
    /// Sorted by axiom.
    spans: Vec<(AxiomId, Term, Span)>,
    /// Of a scratch layer: the stated ontology, which has the axioms below `first`, and documents and reports of its own.
    base: Option<Arc<Ontology>>,
    first: usize,
    /// How many terms and axioms there were at the last [`Self::settle`]. Any after them are an unfinished edit's.
    pub(crate) settled: (usize, usize),
    /// Whether a settled axiom was ever removed. Until then every settled name is in use.
    pub(crate) is_thinned: bool,
    /// By [`Place`](crate::Place), each built on first use.
    pub(crate) mentions: [OnceLock<AxiomLists>; 4],
    /// By name, how often the live axioms have it in the place of logic. That is cheaper to find than where.
    pub(crate) counts: OnceLock<Vec<u32>>,
}

impl Default for Ontology {
    fn default() -> Self {
        let mut terms = Terms::default();
        for (kind, namespace, local) in BUILT_IN {
            terms.named(kind, &[namespace, local].concat());
        }
        Self::with_terms(terms, Lent::default())
    }
}

impl Ontology {
    fn with_terms(terms: Terms, terminology: Lent<Terminology>) -> Self {
        let (documents, diagnostics, gaps, ignored, numbers) = Default::default();
        let (records, operands, places, spans, base, first, settled, is_thinned, mentions, counts) = Default::default();
        Self {
            terms,
            documents,
            diagnostics,
            gaps,
            ignored,
            terminology,
            numbers,
            scope: None,
            saved: Vec::new(),
            records,
            census: Census::default(),
            operands,
            places,
            spans,
            base,
            first,
            settled,
            is_thinned,
            mentions,
            counts,
        }
    }

    /// One with no terms yet, not even the built-in ones, and with room for this many axioms and operands.
    pub fn with_room(axioms: usize, operands: usize) -> Self {
        let (records, operands) = (Vec::with_capacity(axioms), Vec::with_capacity(operands + axioms));
        Self { records, operands, ..Self::with_terms(Terms::default(), Lent::default()) }
    }

    /// Makes room for what a document of this many bytes is likely to bring. Room that is never used costs no memory, and
    /// an arena that grows is copied.
    pub fn expect(&mut self, bytes: usize) {
        let bytes = bytes.min(MOST_EXPECTED);
        self.records.reserve(bytes / 64);
        self.operands.reserve(bytes / 32);
        self.places.reserve(bytes / 64);
        self.terms.reserve(bytes / 64, bytes / 3);
    }

    /// An empty layer over an ontology whose terms are shared.
    pub(crate) fn scratch(base: &Arc<Self>) -> Self {
        let empty = Self::with_terms(base.terms.scratch(), Lent(base.terminology.0.clone()));
        let (ignored, numbers, first) = (base.ignored.clone(), base.numbers, base.axiom_count());
        Self { ignored, numbers, base: Some(base.clone()), first, ..empty }
    }

    /// The ontology without what a question has added.
    pub fn stated(&self) -> &Self {
        self.base.as_deref().unwrap_or(self)
    }

    /// The layer that has the axiom, and its place there.
    #[inline(always)]
    fn layer(&self, id: AxiomId) -> (&Self, usize) {
        let at = id.index().wrapping_sub(self.first);
        if at < self.records.len() { (self, at) } else { (self.stated(), id.index()) }
    }

    pub fn begin_document(&mut self, name: Option<String>) {
        self.documents.push(Document { name, first_axiom: self.axiom_count() as u32, ..Document::default() });
    }

    /// The document that is being read.
    pub fn current_document(&mut self) -> &mut Document {
        if self.documents.is_empty() {
            self.begin_document(None);
        }
        let last = self.documents.len() - 1;
        &mut self.documents[last]
    }

    /// Every declaration of a prefix, with its namespace, in order.
    pub fn prefixes(&self) -> impl Iterator<Item = (&str, &str)> {
        (self.base.iter().flat_map(|base| &base.documents).chain(&self.documents))
            .flat_map(|document| &document.prefixes)
            .map(|(prefix, namespace)| (&**prefix, &**namespace))
    }

    /// Every document's imports, each once, except those that another document meets.
    pub fn unmet_imports(&self) -> Vec<(&Document, &str, Span)> {
        const OBO: &str = "http://purl.obolibrary.org/obo/";
        /// The OBO Foundry publishes one ontology under each of these extensions.
        fn obo_release(file: &str) -> Option<&str> {
            [".owl", ".obo", ".json"].iter().find_map(|extension| file.strip_suffix(extension))
        }
        let documents = &self.documents;
        let mut seen = Set::<&str>::default();
        seen.extend(documents.iter().flat_map(|d| [&d.iri, &d.version_iri, &d.name]).filter_map(Option::as_deref));
        let imports = documents.iter().flat_map(|d| d.imports.iter().map(move |(iri, span)| (d, iri.as_str(), *span)));
        let iris = documents.iter().flat_map(|d| [&d.iri, &d.version_iri]).filter_map(Option::as_deref);
        let releases: Set<&str> = iris.filter_map(|iri| obo_release(iri.strip_prefix(OBO)?)).collect();
        let is_released =
            |iri: &str| obo_release(iri.strip_prefix(OBO).unwrap_or(iri)).is_some_and(|name| releases.contains(name));
        imports.filter(|&(_, iri, _)| !is_released(iri) && seen.insert(iri)).collect()
    }

    /// The header of all the documents as one, under the name of the first. An import that was not met stays an import.
    pub fn header(&self) -> Document {
        let (mut header, mut seen) = (self.documents.first().cloned().unwrap_or_default(), Set::default());
        header.prefixes = self.documents.iter().flat_map(|document| &document.prefixes).cloned().collect();
        header.imports = self.unmet_imports().into_iter().map(|(_, iri, span)| (iri.to_owned(), span)).collect();
        let annotations = self.documents.iter().flat_map(|document| &document.annotations).copied();
        header.annotations = annotations.filter(|&annotation| seen.insert(annotation)).collect();
        header
    }

    /// Notes where a term stands in the axiom that is pushed next.
    ///
    /// Readers do so for what a message may point at: each expression but an intersection or an object existential,
    /// each data range and logical literal, and an entity on first sight outside a declaration.
    pub fn note_span(&mut self, term: Term, span: Span) {
        self.spans.push((AxiomId(self.axiom_count() as u32), term, span));
    }

    pub fn push_axiom(&mut self, construct: Construct, operands: &[Term], annotations: &[Term], span: Span) -> AxiomId {
        self.places.push(span);
        self.push_unplaced(construct, operands, annotations)
    }

    /// For a caller that sets [`Self::places`] itself.
    #[inline(always)]
    pub fn push_unplaced(&mut self, construct: Construct, operands: &[Term], annotations: &[Term]) -> AxiomId {
        let start = self.operands.len() as u32;
        // One by one, since in WebAssembly a copy of unknown length is a call to the host.
        for &term in operands {
            self.operands.push(term);
        }
        let is_annotated = !annotations.is_empty();
        if is_annotated {
            annotations.iter().for_each(|&term| self.operands.push(term));
            self.operands.push(Term(annotations.len() as u32));
        }
        self.census.note(construct);
        self.records.push(Record { construct, removed: false, is_annotated, start });
        AxiomId(self.axiom_count() as u32 - 1)
    }

    pub fn set_removed(&mut self, id: AxiomId, removed: bool) {
        if std::mem::replace(&mut self.records[id.index() - self.first].removed, removed) != removed {
            self.recount(id, removed);
        }
    }

    #[inline]
    pub fn is_removed(&self, id: AxiomId) -> bool {
        let (layer, at) = self.layer(id);
        layer.records[at].removed
    }

    #[inline]
    pub fn axiom(&self, id: AxiomId) -> Axiom<'_> {
        let (layer, at) = self.layer(id);
        let record = &layer.records[at];
        let end = layer.records.get(at + 1).map_or(layer.operands.len(), |next| next.start as usize);
        let (operands, annotations) = match &layer.operands[record.start as usize..end] {
            [all @ .., count] if record.is_annotated => all.split_at(all.len() - count.index()),
            operands => (operands, &[][..]),
        };
        Axiom { construct: record.construct, operands, annotations }
    }

    /// One more than the greatest [`AxiomId::index`].
    pub fn axiom_count(&self) -> usize {
        self.first + self.records.len()
    }

    /// The axioms that have not been removed.
    pub fn axioms(&self) -> impl Iterator<Item = AxiomId> {
        self.axioms_from(0)
    }

    /// Those of [`Self::axioms`] whose construct is wanted. It is much the quicker way through a large ontology.
    pub fn select(&self, wanted: impl Fn(Construct) -> bool) -> Vec<AxiomId> {
        self.select_by(&wanted)
    }

    fn select_by(&self, wanted: &dyn Fn(Construct) -> bool) -> Vec<AxiomId> {
        let mut selected = self.base.as_ref().map_or_else(Vec::new, |base| base.select_by(wanted));
        let Some(wanted) = self.census.part(wanted) else { return selected };
        selected.reserve_exact(self.records.len());
        strides::for_each_index(self.records.len(), |index| {
            let Record { construct, removed, .. } = self.records[index];
            if wanted.has(construct) && !removed {
                selected.push(AxiomId((self.first + index) as u32));
            }
        });
        selected
    }

    pub fn axioms_since(&self, checkpoint: Checkpoint) -> impl Iterator<Item = AxiomId> {
        self.axioms_from(checkpoint.axioms)
    }

    /// The axiom with this index.
    #[inline]
    pub fn axiom_at(&self, index: usize) -> AxiomId {
        debug_assert!(index < self.axiom_count());
        AxiomId(index as u32)
    }

    /// The axioms with these indexes, removed ones included.
    pub fn axioms_in(&self, indexes: std::ops::Range<usize>) -> impl Iterator<Item = AxiomId> + use<> {
        (indexes.start as u32..indexes.end.min(self.axiom_count()) as u32).map(AxiomId)
    }

    fn axioms_from(&self, first: usize) -> impl Iterator<Item = AxiomId> {
        self.axioms_in(first..self.axiom_count()).filter(|&id| !self.is_removed(id))
    }

    pub fn span(&self, id: AxiomId) -> Span {
        let (layer, at) = self.layer(id);
        layer.places.get(at)
    }

    pub fn position(&self, id: AxiomId) -> Position {
        self.position_in(self.document_of(id), self.span(id))
    }

    /// What [`Self::note_span`] was told for this axiom.
    pub fn noted_spans(&self, id: AxiomId) -> &[(AxiomId, Term, Span)] {
        let spans = &self.layer(id).0.spans;
        let noted = &spans[spans.partition_point(|&(axiom, ..)| axiom < id)..];
        &noted[..noted.iter().take_while(|&&(axiom, ..)| axiom == id).count()]
    }

    /// Where a term stands in an axiom, or failing that where the axiom does.
    pub fn position_of(&self, id: AxiomId, term: Term) -> Position {
        let found = self.noted_spans(id).iter().find(|&&(_, other, _)| other == term);
        found.map_or_else(|| self.position(id), |&(.., span)| self.position_in(self.document_of(id), span))
    }

    /// A diagnostic about an axiom, which names the concept where the axiom is a row of a release.
    pub fn about(&self, axiom: Option<AxiomId>, diagnostic: Diagnostic) -> Diagnostic {
        match axiom.and_then(|id| self.terminology.subject(id.index())) {
            Some(iri) => in_concept(diagnostic, super::last_segment(self.terms.text(iri))),
            None => diagnostic,
        }
    }

    pub fn document_of(&self, id: AxiomId) -> Option<&Document> {
        let documents = &self.layer(id).0.documents;
        documents[..documents.partition_point(|document| document.first_axiom <= id.0)].last()
    }

    /// A span of the document that is being read.
    pub fn position_now(&self, span: Span) -> Position {
        self.position_in(self.documents.last(), span)
    }

    pub fn position_in(&self, document: Option<&Document>, span: Span) -> Position {
        let known = |n: u32| (n > 0).then_some(n);
        Position {
            source: document.and_then(|document| document.name.clone()),
            line: known(span.line),
            column: known(span.column),
            end_line: known(span.end_line),
            end_column: known(span.end_column),
        }
    }

    pub fn checkpoint(&self) -> Checkpoint {
        Checkpoint {
            terms: self.terms.mark(),
            axioms: self.axiom_count(),
            operands: self.operands.len(),
            spans: self.spans.len(),
            documents: self.documents.len(),
            diagnostics: self.diagnostics.len(),
            gaps: self.gaps.len(),
        }
    }

    /// Forgets all that was added since the checkpoint. It does not undo [`Self::set_removed`].
    pub fn roll_back(&mut self, checkpoint: Checkpoint) {
        self.terms.roll_back(checkpoint.terms);
        self.records.truncate(checkpoint.axioms - self.first);
        self.places.truncate(checkpoint.axioms - self.first);
        self.operands.truncate(checkpoint.operands);
        self.spans.truncate(checkpoint.spans);
        self.documents.truncate(checkpoint.documents);
        self.diagnostics.truncate(checkpoint.diagnostics);
        self.gaps.truncate(checkpoint.gaps);
    }
}
