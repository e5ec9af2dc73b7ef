//! The section `places`: where each axiom stands in its document. A line is a step from the last line.

use elver_model::{Ontology, Span, Spans};
use elver_support::packing::{Packer, Unpacker};
use elver_support::sections::Section;
use elver_support::{Deferred, strides};

pub fn pack_span(packer: &mut Packer, last_line: &mut u64, span: Span) {
    packer.step(last_line, span.line.into());
    packer.number(span.column);
    packer.number(if span.end_line == 0 { 0 } else { span.end_line.saturating_sub(span.line) + 1 });
    packer.number(span.end_column);
}

pub fn unpack_span(unpacker: &mut Unpacker, last_line: &mut u64) -> Option<Span> {
    let (line, column) = (u32::try_from(unpacker.step(last_line)?).ok()?, unpacker.number()?);
    let end_line = unpacker.number()?.checked_sub(1).map_or(0, |more| line.saturating_add(more));
    Some(Span { line, column, end_line, end_column: unpacker.number()? })
}

pub fn pack_places(ontology: &Ontology, packer: &mut Packer) {
    let mut last_line = 0;
    strides::for_each(&ontology.select(|_| true), |id| pack_span(packer, &mut last_line, ontology.span(id)));
}

/// Of this many axioms. A place that does not read is unknown.
pub fn defer_places(section: Section, count: usize) -> Deferred<Spans> {
    Deferred::new(move || {
        let (mut spans, mut last_line) = (Spans::with_room(count), 0);
        Unpacker::whole(&section, |unpacker| {
            strides::for_each_index(count, |_| spans.push(unpack_span(unpacker, &mut last_line).unwrap_or_default()));
            Some(())
        });
        spans
    })
}
