//! Reads Turtle, and so N-Triples, into a graph, with oxttl.
//!
//! The parser is lenient, so that a relative IRI needs no base and a name may have a space, as editors let it.

use super::graph::Graph;
use super::turtle_pieces::{Piece, Pieces, undisguised};
use crate::foreign::sink::Sink;
use crate::foreign::source::{Source, excerpt};
use elver_model::Span;
use elver_model::vocabulary::BARE;
use elver_model::vocabulary::KNOWN_PREFIXES;
use elver_support::diagnostic::{Diagnostic, Error, Severity};
use elver_support::hash::Map;
use oxrdf::{Literal, NamedNode, Term};
use oxttl::turtle::LowLevelTurtleParser;
use oxttl::{TurtleParser, TurtleSyntaxError};

/// Words of the parser's messages, and what it then expected.
const EXPECTED: [(&str, &str); 6] = [
    ("A dot is expected", "`,`, `;` or `.`"),
    ("should end with a ']'", "`,`, `;` or `]`"),
    ("not a valid subject", "a subject"),
    ("not a valid predicate", "a predicate"),
    ("not a valid RDF object", "an object"),
    ("Unexpected end", "the rest of the statement and its `.`"),
];

pub fn parse(source: &Source, sink: &mut Sink) -> Result<Graph, Error> {
    let mut parser = TurtleParser::new().lenient().low_level();
    let given = sink.options.prefixes.iter().map(|(prefix, namespace)| (prefix.trim_end_matches(':'), &**namespace));
    let mut fed = 0;
    for (prefix, namespace) in [("", BARE)].into_iter().chain(KNOWN_PREFIXES).chain(given) {
        let directive =
            format!("@prefix {prefix}: <{}> .\n", namespace.replace('\\', "\\u005C").replace('>', "\\u003E"));
        // A prefix that Turtle cannot spell is of no use to the document.
        if TurtleParser::new().lenient().for_slice(&directive).next().is_none() {
            parser.extend_from_slice(directive.as_bytes());
            fed += directive.len() as u64;
        }
    }
    let (graph, pieces) = (Graph::new(sink.terms()), Pieces::new(source));
    let mut reader = Reader { source, sink, graph, parser, pieces, fed, span: Span::default(), opening: None };
    reader.all().map_err(|error| match reader.pieces.suspect {
        Some(at) if error.code() == "syntax" => source.locate(at, ends_name(source, at)),
        _ => error,
    })?;
    let namespaces: Map<String, &str> =
        reader.parser.prefixes().map(|(prefix, namespace)| (undisguised(prefix), namespace)).collect();
    for prefix in reader.pieces.declared {
        namespaces.get(prefix).into_iter().for_each(|namespace| reader.sink.declare_prefix(prefix, namespace));
    }
    Ok(reader.graph)
}

struct Reader<'a, 's> {
    source: &'a Source<'a>,
    sink: &'a mut Sink<'s>,
    graph: Graph,
    parser: LowLevelTurtleParser,
    pieces: Pieces<'a>,
    /// How many bytes the parser has had.
    fed: u64,
    /// Of the last piece that is more than punctuation.
    span: Span,
    /// Of the bracket that the next triple with a blank object is about.
    opening: Option<Span>,
}

impl Reader<'_, '_> {
    fn all(&mut self) -> Result<(), Error> {
        let mut brackets = Vec::new();
        while let Some(mut piece) = self.pieces.next()? {
            let end = piece.text.trim_end().as_bytes().last().copied().filter(|_| !piece.text.starts_with('#'));
            if !piece.text.starts_with([',', ';', '.', ']', '#']) {
                self.span = self.source.point(piece.offset);
            }
            if piece.text == "]" {
                self.opening = brackets.pop();
            }
            // SPARQL's `PREFIX` takes no full stop, but many write one.
            if starts_with_word(&piece.text, "prefix")
                && let Some(directive) = piece.text.trim_end().strip_suffix('.')
            {
                piece.text = format!("{directive}\n").into();
            }
            // The last full stop, which the parser takes only once it has seen what follows.
            if piece.text.ends_with('.') {
                piece.text += "\n";
            }
            self.feed(&piece)?;
            match end {
                Some(b'[') => brackets.push(self.span),
                Some(b'(') => self.opening = Some(self.span),
                Some(b',' | b';') => self.opening = None,
                Some(b'.') => self.end_statement(),
                _ => {}
            }
        }
        self.parser.extend_from_slice(b"\n");
        self.parser.end();
        self.feed(&Piece { text: "".into(), offset: self.source.text.trim_end().len() })
    }

    #[inline(never)]
    fn feed(&mut self, piece: &Piece) -> Result<(), Error> {
        self.parser.extend_from_slice(piece.text.as_bytes());
        while let Some(triple) = self.parser.parse_next() {
            let mut triple = triple.map_err(|error| self.explain(&error, piece))?;
            if let (true, Term::Literal(literal)) = (self.pieces.has_disguises, &mut triple.object)
                && literal.language().is_none()
            {
                let datatype = NamedNode::new_unchecked(undisguised(literal.datatype().as_str()));
                *literal = Literal::new_typed_literal(literal.value(), datatype);
            }
            let opening = if triple.object.is_blank_node() { self.opening.take() } else { None };
            self.graph.insert(
                self.sink,
                triple.as_ref(),
                opening.unwrap_or(self.span),
                match self.pieces.has_disguises {
                    true => |sink, iri| sink.iri(&undisguised(iri)),
                    false => |sink, iri| sink.iri(iri),
                },
            );
        }
        self.fed += piece.text.len() as u64;
        self.source.check_namespace(piece.offset, self.parser.base_iri().unwrap_or_default())
    }

    /// A comment that cuts a name short can leave a statement that is well-formed, and says something else.
    fn end_statement(&mut self) {
        self.opening = None;
        if let Some(at) = self.pieces.suspect.take().filter(|&at| self.source.text[at..].starts_with('#')) {
            let warning = Diagnostic { severity: Severity::Warning, ..ends_name(self.source, at) };
            let span = self.source.point(at);
            self.sink.remark(span, Diagnostic { code: "comment-in-name", ..warning });
        }
    }

    #[inline(never)]
    fn explain(&mut self, error: &TurtleSyntaxError, piece: &Piece) -> Error {
        let (source, message) = (self.source, error.message());
        let within = error.location().start.offset.saturating_sub(self.fed) as usize;
        let near = (piece.offset + within.min(piece.text.len())).min(source.text.len());
        let offset = (0..=near).rfind(|&offset| source.text.is_char_boundary(offset)).unwrap_or_default();
        let rest = &source.text[offset..];
        let is_graph = starts_with_word(rest, "graph");
        let is_quad = piece.text.starts_with(['<', '_']) && within > 0 && rest.starts_with(['<', '_']);
        let diagnostic = if rest.starts_with('{') && !rest.starts_with("{|") || is_graph {
            Diagnostic::error("syntax", "this is TriG, whose named graphs Elver does not read")
                .help("save the one graph that is the ontology as Turtle")
        } else if let Some((prefix, _)) = message.strip_prefix("The prefix ").and_then(|rest| rest.split_once(": has"))
        {
            let prefix = excerpt(&undisguised(prefix), 40);
            Diagnostic::error("unknown-prefix", format!("the prefix `{prefix}:` is not declared"))
                .help(format!("add `@prefix {prefix}: <…> .`"))
        } else {
            if !rest.starts_with(|c: char| c.is_whitespace() || ".,;[])\"<".contains(c)) && !rest.is_empty() {
                self.pieces.note_suspect(offset);
            }
            let mut diagnostic = match EXPECTED.iter().find(|(words, _)| message.contains(words)) {
                Some((_, what)) => source.expected(offset, what).diagnostics()[0].clone(),
                None => {
                    Diagnostic::error("syntax", format!("this is not Turtle: {}", excerpt(&undisguised(message), 200)))
                }
            };
            if is_quad && message.contains(EXPECTED[0].0) {
                diagnostic = diagnostic.help("if this is N-Quads: Elver does not read its named graphs");
            }
            diagnostic
        };
        source.locate(offset, diagnostic)
    }
}

/// For a character that a prefixed name cannot hold as it stands.
fn ends_name(source: &Source, at: usize) -> Diagnostic {
    let c = source.text[at..].chars().next().unwrap_or_default();
    let effect = if c == '#' { "starts a comment" } else { "cannot be a part of a prefixed name" };
    let in_full = "write the full IRI in angle brackets";
    let help = match "~!$&'()*+,;=/?#@%".contains(c) {
        true => format!("if it belongs to the name, escape it as `\\{c}`, or {in_full}"),
        false => in_full.to_owned(),
    };
    Diagnostic::error("syntax", format!("this `{c}` {effect}, so the name ends before it")).help(help)
}

fn starts_with_word(text: &str, word: &str) -> bool {
    let split = text.split_at_checked(word.len());
    split.is_some_and(|(start, rest)| start.eq_ignore_ascii_case(word) && rest.starts_with(char::is_whitespace))
}
