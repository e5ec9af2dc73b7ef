//! Reads N-Triples into a graph, with oxttl's parser for it, which is quicker than that for Turtle.

use super::graph::Graph;
use crate::foreign::sink::Sink;
use crate::foreign::source::Source;
use elver_model::Span;
use elver_support::strides;
use oxttl::NTriplesParser;

/// `None` unless each line is one triple, a comment or blank. The reader of Turtle takes the rest, or says what is wrong.
pub fn parse(source: &Source, sink: &mut Sink) -> Option<Graph> {
    let (text, mut graph, mut start) = (source.text.as_bytes(), Graph::new(sink.terms()), 0);
    let mut parser = NTriplesParser::new().lenient().for_slice(text);
    let triples = strides::one_by_one(&mut parser);
    for (line, end) in (1..).zip(memchr::memchr_iter(b'\n', text).chain([text.len()])) {
        let content = text[std::mem::replace(&mut start, end + 1)..end].trim_ascii_start();
        if content.first().is_some_and(|&first| first != b'#') {
            let span = Span { line, column: 1, ..Span::default() };
            graph.insert(sink, triples.next()?.ok()?.as_ref(), span, |sink, iri| sink.iri(iri));
        }
    }
    triples.next().is_none().then_some(graph)
}
