//! The section `axioms`: each with its operands, its annotations and its place in its document.
//!
//! An axiom opens with four times its construct's number, plus [`ANNOTATED`] and [`NOTED`]. An operand is a step from
//! the last one in the same place, and a line a step from the last line.

use super::terms::Constructs;
use elver_model::{Ontology, Restorer, Span, Term};
use elver_support::packing::{Packer, Unpacker};
use elver_support::strides;

const ANNOTATED: u32 = 1;
/// Some of its terms have places of their own.
const NOTED: u32 = 2;

/// What the steps start from.
#[derive(Default)]
struct Last {
    /// The first three operands, and any other term.
    terms: [u64; 4],
    line: u64,
}

pub fn pack_span(packer: &mut Packer, last_line: &mut u64, span: Span) {
    packer.step(last_line, span.line.into());
    packer.number(span.column);
    packer.number(if span.end_line == 0 { 0 } else { span.end_line.saturating_sub(span.line) + 1 });
    packer.number(span.end_column);
}

#[inline]
pub fn unpack_span(unpacker: &mut Unpacker, last_line: &mut u64) -> Option<Span> {
    let (line, column) = (u32::try_from(unpacker.step(last_line)?).ok()?, unpacker.number()?);
    let end_line = unpacker.number()?.checked_sub(1).map_or(0, |more| line.saturating_add(more));
    Some(Span { line, column, end_line, end_column: unpacker.number()? })
}

pub fn pack_axioms(ontology: &Ontology, packer: &mut Packer) {
    let (axioms, mut last) = (ontology.select(|_| true), Last::default());
    packer.size(axioms.len());
    packer.size(axioms.iter().map(|&id| ontology.axiom(id)).map(|it| it.operands.len() + it.annotations.len()).sum());
    strides::for_each(&axioms, |id| {
        let (axiom, noted) = (ontology.axiom(id), ontology.noted_spans(id));
        let flags = ANNOTATED * u32::from(!axiom.annotations.is_empty()) + NOTED * u32::from(!noted.is_empty());
        packer.number(4 * axiom.construct as u32 + flags);
        packer.size(axiom.operands.len());
        for (at, operand) in axiom.operands.iter().enumerate() {
            packer.step(&mut last.terms[at.min(3)], operand.index() as u64);
        }
        if flags & ANNOTATED != 0 {
            packer.list(axiom.annotations, |packer, it| packer.step(&mut last.terms[3], it.index() as u64));
        }
        if flags & NOTED != 0 {
            packer.list(noted, |packer, &(_, term, span)| {
                packer.step(&mut last.terms[3], term.index() as u64);
                pack_span(packer, &mut last.line, span);
            });
        }
        pack_span(packer, &mut last.line, ontology.span(id));
    });
}

/// An ontology that has no terms yet.
pub fn unpack_axioms(unpacker: &mut Unpacker, restorer: &mut Restorer, constructs: &Constructs) -> Option<Ontology> {
    let count = unpacker.size()?;
    let (mut ontology, mut last) = (Ontology::with_room(count, unpacker.size()?), Last::default());
    let (mut operands, mut annotations) = (Vec::new(), Vec::new());
    unpacker.repeat(count, &mut |unpacker| {
        let head = unpacker.number()?;
        let construct = (*constructs.get(head as usize / 4)?)?;
        let mut term = |unpacker: &mut Unpacker, at: usize| -> Option<Term> {
            restorer.term(unpacker.step_below(&mut last.terms[at.min(3)], restorer.count())?)
        };
        operands.clear();
        annotations.clear();
        for at in 0..unpacker.size()? {
            operands.push(term(unpacker, at)?);
        }
        for _ in 0..if head & ANNOTATED != 0 { unpacker.size()? } else { 0 } {
            annotations.push(term(unpacker, 3)?);
        }
        for _ in 0..if head & NOTED != 0 { unpacker.size()? } else { 0 } {
            ontology.note_span(term(unpacker, 3)?, unpack_span(unpacker, &mut last.line)?);
        }
        restorer.axiom(construct, &operands, &annotations)?;
        ontology.push_axiom(construct, &operands, &annotations, unpack_span(unpacker, &mut last.line)?);
        Some(())
    })?;
    Some(ontology)
}
