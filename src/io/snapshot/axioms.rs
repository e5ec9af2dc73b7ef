//! The section `axioms`: each with its operands and its annotations.
//!
//! An axiom opens with four times its construct's number, plus [`ANNOTATED`] and [`NOTED`], and with the number of its
//! operands. One flag before them says whether they are left out, as those of the axiom before. An operand is a step from
//! the last one in the same place.

use super::places::{pack_span, unpack_span};
use super::terms::Constructs;
use elver_model::{Ontology, Restorer, Term};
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
    opening: (u32, usize),
}

pub fn pack_axioms(ontology: &Ontology, packer: &mut Packer) {
    let (axioms, mut last) = (ontology.select(|_| true), Last::default());
    packer.size(axioms.len());
    packer.size(axioms.iter().map(|&id| ontology.axiom(id)).map(|it| it.operands.len() + it.annotations.len()).sum());
    strides::for_each(&axioms, |id| {
        let (axiom, noted) = (ontology.axiom(id), ontology.noted_spans(id));
        let flags = ANNOTATED * u32::from(!axiom.annotations.is_empty()) + NOTED * u32::from(!noted.is_empty());
        let opening = (4 * axiom.construct as u32 + flags, axiom.operands.len());
        packer.flag(opening == last.opening);
        if std::mem::replace(&mut last.opening, opening) != opening {
            packer.number(opening.0);
            packer.size(opening.1);
        }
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
    });
}

/// An ontology that has no terms and no places yet.
pub fn unpack_axioms(unpacker: &mut Unpacker, restorer: &mut Restorer, constructs: &Constructs) -> Option<Ontology> {
    let count = unpacker.size()?;
    let (mut ontology, mut last) = (Ontology::with_room(count, unpacker.size()?), Last::default());
    let (mut operands, mut annotations) = (Vec::new(), Vec::new());
    unpacker.repeat(count, &mut |unpacker| {
        if !unpacker.flag()? {
            last.opening = (unpacker.number()?, unpacker.size()?);
        }
        let (head, operand_count) = last.opening;
        let construct = (*constructs.get(head as usize / 4)?)?;
        let mut term = |unpacker: &mut Unpacker, at: usize| -> Option<Term> {
            restorer.term(unpacker.step_below(&mut last.terms[at.min(3)], restorer.count())?)
        };
        operands.clear();
        annotations.clear();
        for at in 0..operand_count {
            operands.push(term(unpacker, at)?);
        }
        for _ in 0..if head & ANNOTATED != 0 { unpacker.size()? } else { 0 } {
            annotations.push(term(unpacker, 3)?);
        }
        for _ in 0..if head & NOTED != 0 { unpacker.size()? } else { 0 } {
            ontology.note_span(term(unpacker, 3)?, unpack_span(unpacker, &mut last.line)?);
        }
        restorer.axiom(construct, &operands, &annotations)?;
        ontology.push_unplaced(construct, &operands, &annotations);
        Some(())
    })?;
    Some(ontology)
}
