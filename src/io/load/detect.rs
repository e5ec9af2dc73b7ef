//! Which syntax a document is in, judged from its first bytes alone.

use super::decode::preview;
use crate::common::cursor::is_blank;
use crate::functional::is_call;
use crate::{Syntax, readable};

/// How many bytes are looked at.
pub const HEAD: usize = 1 << 16;

const MANCHESTER_FRAMES: &[&str] =
    &["Class:", "ObjectProperty:", "DataProperty:", "AnnotationProperty:", "Individual:", "Datatype:", "Ontology:"];
const OBO_STARTS: &[&str] = &["format-version:", "data-version:", "ontology:", "default-namespace:"];
const OBO_STANZAS: &[&str] = &["[Term]", "[Typedef]", "[Instance]"];

/// What looks like nothing else is readable syntax, whose errors are the kindest.
pub fn detect(head: &[u8]) -> Syntax {
    let text = preview(&head[..head.len().min(HEAD)]);
    let lines = || content_lines(&text);
    let Some(first) = lines().next() else { return Syntax::Functional };
    let any_starts = |starts: &[&str]| lines().any(|line| starts.iter().any(|start| line.starts_with(start)));
    let from_first = &text[first.as_ptr().addr() - text.as_ptr().addr()..];
    if is_functional(&text) {
        Syntax::Functional
    } else if lines().find(|line| !line.starts_with("Prefix(")).is_some_and(|line| line.starts_with("Ontology(")) {
        // Readable syntax takes functional axioms too, and the lines of their literals may look like any syntax.
        Syntax::Readable
    } else if lines().take(4).any(is_rf2_header) {
        Syntax::Rf2
    } else if is_compositional(from_first) {
        Syntax::Scg
    } else if let Some(root) = xml_root(from_first) {
        if root.rsplit(':').next() == Some("Ontology") && !root.starts_with("owl:") || is_owl_xml(root, &text) {
            Syntax::OwlXml
        } else {
            Syntax::RdfXml
        }
    } else if from_first.trim_start_matches(|c| c == '[' || is_blank(c)).strip_prefix('{').is_some_and(is_json) {
        if is_json_ld(&text) { Syntax::JsonLd } else { Syntax::OboGraphs }
    } else if (is_turtle_directive(first) || is_triples(from_first))
        && (text.contains("\"\"\"") || text.contains("'''"))
    {
        // Here and in the next two, the lines of a long literal may look like any syntax.
        Syntax::Turtle
    } else if lines()
        .find(|it| !it.starts_with("Prefix:"))
        .is_some_and(|it| it == "Ontology" || it.starts_with("Ontology <"))
    {
        Syntax::Readable
    } else if (first.starts_with("Prefix:") || first.starts_with("Ontology:")) && any_starts(&["Ontology:"]) {
        Syntax::Manchester
    } else if OBO_STARTS.iter().any(|start| first.starts_with(start)) || any_starts(OBO_STANZAS) {
        Syntax::Obo
    } else if !any_starts(&["Ontology:"]) && has_readable_axiom(&text) || any_starts(&["Ontology <"]) {
        Syntax::Readable
    } else if is_turtle_directive(first) {
        Syntax::Turtle
    } else if is_triples(from_first) {
        if lines().take(200).filter(|line| text.len() < HEAD / 4 || line.ends_with('.')).all(is_one_triple) {
            Syntax::NTriples
        } else {
            Syntax::Turtle
        }
    } else if any_starts(MANCHESTER_FRAMES) {
        Syntax::Manchester
    } else {
        Syntax::Readable
    }
}

/// Whether a file in a folder is a table of an RF2 release, by its name or by its first bytes.
#[cfg(feature = "rf2")]
pub fn is_rf2_file(name: &str, head: &[u8]) -> bool {
    crate::rf2::Name::new(name).is_table || detect(head) == Syntax::Rf2
}

fn content_lines(text: &str) -> impl Iterator<Item = &str> {
    let mut start = 0;
    let ends = memchr::memchr2_iter(b'\n', b'\r', text.as_bytes()).chain([text.len()]);
    let lines = ends.map(move |end| text[std::mem::replace(&mut start, end + 1)..end].trim_matches(is_blank));
    lines.filter(|line| !line.is_empty() && !line.starts_with(['#', '!']))
}

/// Whether it opens with a keyword of functional syntax, or a word that might be a misspelt one, and a bracket.
/// Both of Elver's syntaxes take `Prefix(…)`, so what follows those decides.
pub fn is_functional(text: &str) -> bool {
    let mut lines = content_lines(text).peekable();
    let mut prefixes = false;
    while let Some(mut line) = lines.next() {
        while let Some((_, rest)) = line.strip_prefix("Prefix(").and_then(|rest| rest.split_once(">)")) {
            (line, prefixes) = (rest.trim_start_matches(is_blank), true);
        }
        if line.is_empty() || line.starts_with('#') {
            continue;
        }
        let (word, rest) = line.split_at(line.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(line.len()));
        let after =
            if rest.is_empty() { lines.peek().copied().unwrap_or("") } else { rest.trim_start_matches(is_blank) };
        // `r(a, b)` and `C(a)` are readable, but operands with only a space between them are not.
        let operands =
            rest.strip_prefix('(').and_then(|rest| rest.split(')').next()).unwrap_or("").trim_matches(is_blank);
        let is_spaced =
            operands.contains(is_blank) && !operands.contains([',', '\'', '‘', '|']) && !readable::is_keyword(word);
        return !word.is_empty() && after.starts_with('(') && (is_call(word) || is_spaced) && !has_readable_axiom(text);
    }
    prefixes
}

/// Whether a line has a relation of the readable syntax between its sides, as no line of another syntax does.
fn has_readable_axiom(text: &str) -> bool {
    let lines = || content_lines(text).take(200);
    // This is quickly told, and true of most documents in functional syntax.
    let is_call = |line: &str| line.bytes().find(|byte| !byte.is_ascii_alphabetic()) == Some(b'(');
    let is_version = |line: &str| line.starts_with('<') && line.bytes().all(|byte| byte.is_ascii_graphic());
    if lines().all(|line| is_call(line) || is_version(line)) {
        return false;
    }
    // The lines of a long literal may say anything.
    let mut in_literal = false;
    lines().any(|line| {
        let code = line.split(['"', '“', '#']).next().filter(|_| !in_literal).unwrap_or("");
        in_literal ^= line.replace("\\\"", "").matches(['"', '“', '”']).count() % 2 == 1;
        let mut words = code.split(is_blank).filter(|word| !word.is_empty());
        let (first, second) = (words.next().unwrap_or(":"), words.clone().next().unwrap_or(""));
        let is_plain = !first.ends_with([':', ',']) && !first.contains('(') && !first.starts_with(['@', '|']);
        let is_lesser = ["Type", "Domain", "Range"].contains(&second) && !readable::is_keyword(first);
        ["Functional:", "Transitive:"].contains(&first)
            || is_plain && (is_lesser || words.any(readable::is_relation) || code.contains(['⊑', '≡']))
    })
}

/// Whether it opens as an expression or a statement of SNOMED CT's compositional grammar does.
pub fn is_compositional(text: &str) -> bool {
    let text = text.trim_start_matches(|c| is_blank(c) || c == '(');
    let after_id = text.trim_start_matches(|c: char| c.is_ascii_digit());
    let rest = after_id.trim_start_matches(|c| is_blank(c) || c == ')');
    let is_status = |text: &str| text.starts_with("===") || text.starts_with("<<<");
    let id = &text[..text.len() - after_id.len()];
    let is_alone = after_id.split(['\n', '\r']).next().is_some_and(|line| line.chars().all(is_blank))
        && !rest.starts_with(|c: char| !c.is_ascii_digit());
    let first_line = text.split(['\n', '\r', '"']).next().unwrap_or("");
    let mut words = first_line.split('|').step_by(2).flat_map(|code| code.split(is_blank));
    is_status(text)
        || crate::snomed::is_identifier(id)
            && (rest.starts_with(['|', '+', ':']) || is_status(rest) || is_alone)
            && !words.any(readable::is_keyword)
}

/// Also with its columns moved, or as a spreadsheet saves it, so that the message can say what is wrong with it.
fn is_rf2_header(line: &str) -> bool {
    let columns = || line.split(['\t', ',', ';']).map(|column| column.trim_matches([' ', '"']));
    ["id", "effectiveTime"].iter().all(|name| columns().any(|column| column.eq_ignore_ascii_case(name)))
}

/// The name of the first element; empty where the head ends before it.
fn xml_root(text: &str) -> Option<&str> {
    let declared = text.starts_with("<?") || text.starts_with("<!");
    let mut rest = text;
    while let Some(open) = rest.find('<').filter(|&open| declared || open == 0) {
        rest = &rest[open + 1..];
        if rest.starts_with("!--") {
            rest = rest.split_once("-->").map_or("", |(_, after)| after);
        } else if !rest.starts_with(['?', '!']) {
            let (name, after) = rest.split_at(rest.find(|c| is_blank(c) || c == '>').unwrap_or(rest.len()));
            let has_attributes = after.split('>').next().is_some_and(|tag| tag.contains('='));
            let is_known = ["rdf:RDF", "Ontology", "html", "HTML", "head"].contains(&name)
                || ["owl:", "rdf:", "rdfs:"].iter().any(|prefix| name.starts_with(prefix)) && after.contains("</");
            return (declared || has_attributes || is_known).then_some(name);
        }
    }
    declared.then_some("")
}

/// RDF/XML may do without `rdf:RDF`, so `owl:Ontology` can be the root of either.
fn is_owl_xml(root: &str, text: &str) -> bool {
    root == "owl:Ontology" && !["rdf:about", "rdf:ID", "rdf:resource"].iter().any(|name| text.contains(name))
}

fn is_json(after_brace: &str) -> bool {
    let rest = after_brace.trim_start_matches(is_blank);
    rest.starts_with(['"', '“', '}']) || rest.is_empty()
}

/// OBO Graphs JSON may have an `@context` too, but only it has `graphs`.
fn is_json_ld(text: &str) -> bool {
    let is_key = |rest: &str| rest.trim_start_matches(is_blank).starts_with(':');
    let has = |key: &str| {
        let mut ends = text.match_indices(key).map(|(at, _)| (&text[..at], &text[at + key.len()..]));
        ends.any(|(before, after)| before.ends_with(['"', '“']) && after.strip_prefix(['"', '”']).is_some_and(is_key))
    };
    ["@context", "@graph", "@id", "@type"].into_iter().any(has) && !has("graphs")
}

fn is_turtle_directive(line: &str) -> bool {
    let mut words = line.split(is_blank).filter(|word| !word.is_empty());
    let (first, second) = (words.next().unwrap_or(""), words.next().unwrap_or(""));
    ["@prefix", "@base"].iter().any(|word| first.get(..word.len()).is_some_and(|it| it.eq_ignore_ascii_case(word)))
        || first.eq_ignore_ascii_case("prefix") && second.contains(':') && !line.contains("=<")
        || first.eq_ignore_ascii_case("base") && second.starts_with('<') && second.ends_with('>')
}

/// Whether it opens with a subject and a predicate that no readable axiom has.
fn is_triples(text: &str) -> bool {
    let mut words = text.split(is_blank).filter(|word| !word.is_empty());
    let (subject, predicate) = (words.next().unwrap_or(""), words.next().unwrap_or(""));
    let is_vocabulary = predicate == "a" || ["rdf:", "rdfs:", "owl:"].iter().any(|known| predicate.starts_with(known));
    let is_iri = predicate.starts_with('<') && predicate.contains(':') || subject.contains("><");
    let ends_statement = |line: &str| line.ends_with('.') || line.contains(" . #");
    (subject.contains(':') || subject.starts_with(['<', '[']))
        && subject != "Prefix:"
        && !MANCHESTER_FRAMES.contains(&subject)
        && (is_vocabulary || is_iri)
        && content_lines(text).any(|line| ends_statement(line) || line.ends_with(';'))
}

fn is_one_triple(line: &str) -> bool {
    let is_node = |word: &str| word.starts_with('<') || word.starts_with("_:");
    let mut words = line.split(is_blank).filter(|word| !word.is_empty());
    words.by_ref().take(2).all(is_node)
        && words.next().is_none_or(|object| object.starts_with(['"', '“']) || is_node(object))
        && line.ends_with('.')
}
