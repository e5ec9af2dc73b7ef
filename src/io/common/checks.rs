//! What every reader asks of literals and of linear comparisons, beyond their grammar.

use super::Parsed;
use super::cursor::{excerpt, is_blank, is_minus, located};
use elver_datatypes::values::LiteralError;
use elver_model::vocabulary::RDF;
use elver_model::{Construct, MAX_NESTING, Ontology, Span, Term, Terms};
use elver_support::diagnostic::{Diagnostic, Severity};

/// The most digits in a coefficient or a cardinality.
pub const MAX_DIGITS: usize = 1000;

/// The most variables in a comparison.
const MAX_ARGUMENTS: usize = 1000;

/// The most variables in a product.
pub const MAX_FACTORS: usize = 16;

/// After this many remarks on an ontology, the readers make no more.
const MAX_REMARKS: usize = 1000;

pub fn too_deep() -> Diagnostic {
    Diagnostic::error("too-deep", format!("expressions are nested more than {MAX_NESTING} deep here"))
        .help("give an inner expression a name of its own")
}

pub fn too_few_operands(construct: Construct) -> Diagnostic {
    Diagnostic::warning("too-few-operands", format!("OWL asks for at least two operands in {}", construct.keyword()))
}

pub fn too_many_digits() -> Diagnostic {
    Diagnostic::error("number-too-large", "this number has more than 1,000 digits")
}

/// Makes an expression, and notes its span where a message may point at it.
#[inline]
pub fn expression(ontology: &mut Ontology, construct: Construct, operands: &[Term], span: Span) -> Term {
    let terms = &mut ontology.terms;
    let term = match (construct, operands) {
        (Construct::ObjectPropertyChain, &[only]) => only,
        (Construct::ObjectInverseOf, &[inner]) if terms.construct(inner) == construct => terms.operands(inner)[0],
        _ => terms.expression(construct, operands),
    };
    if !matches!(construct, Construct::ObjectIntersectionOf | Construct::ObjectSomeValuesFrom | Construct::Annotation) {
        ontology.note_span(term, span);
    }
    term
}

pub fn remark(ontology: &mut Ontology, span: Span, diagnostic: Diagnostic) {
    let diagnostic = diagnostic.at(ontology.position_now(span));
    // An axiom that a chunk boundary cuts is read twice.
    if ontology.diagnostics.len() < MAX_REMARKS && !ontology.diagnostics.contains(&diagnostic) {
        ontology.diagnostics.push(diagnostic);
    }
}

/// In a form that every syntax can write: `en_US` is `en-us`, and a tag that names no language is one for private use.
pub fn language(terms: &mut Terms, tag: &str) -> Term {
    let mut parts: Vec<&str> = tag.split(|c: char| !c.is_ascii_alphanumeric()).filter(|it| !it.is_empty()).collect();
    if parts.first().is_none_or(|first| first.contains(|c: char| c.is_ascii_digit())) {
        parts.insert(0, "x");
    }
    terms.leaf(Construct::Language, &parts.join("-").to_ascii_lowercase())
}

/// `"text@en"^^rdf:PlainLiteral` is another way to write `"text"@en`. Without its `@` it is a string, as in OWL API.
pub fn without_plain_literal<'a>(terms: &mut Terms, lexical: &'a str, datatype: Term) -> (&'a str, Term) {
    let is_plain = terms.text(datatype).strip_suffix("PlainLiteral") == Some(RDF);
    match is_plain.then(|| lexical.rsplit_once('@')).flatten() {
        Some((text, "")) => (text, Term::XSD_STRING),
        Some((text, tag)) if tag.bytes().all(|b| b.is_ascii_alphanumeric() || b == b'-') => {
            (text, language(terms, tag))
        }
        _ => (lexical, if is_plain { Term::XSD_STRING } else { datatype }),
    }
}

/// Makes a literal of a logical axiom, and notes its span. An ill-formed one is an error, unless only typographic
/// minus signs or spaces make it so, or such literals are ignored.
pub fn logical_literal(ontology: &mut Ontology, lexical: &str, literal_type: Term, span: Span) -> Parsed<Term> {
    let literal = ontology.terms.literal(lexical, literal_type);
    let error = match elver_datatypes::data::value_of(&ontology.terms, literal) {
        Ok(_) | Err(LiteralError::UnknownDatatype) => {
            ontology.note_span(literal, span);
            return Ok(literal);
        }
        Err(LiteralError::Malformed { message, help }) => {
            Diagnostic { help, ..Diagnostic::error("ill-formed-literal", message) }
        }
        Err(LiteralError::TooLarge { message }) => Diagnostic::error("number-too-large", message),
    };
    let plain = lexical.trim_matches(|c: char| !c.is_ascii() && is_blank(c)).replace(is_minus, "-");
    if plain != lexical {
        logical_literal(ontology, &plain, literal_type, span)
    } else if ontology.ignores(error.code) {
        remark(ontology, span, Diagnostic { severity: Severity::Info, ..error });
        ontology.note_span(literal, span);
        Ok(literal)
    } else {
        Err(located(ontology, span, error))
    }
}

/// The `Number` for a coefficient written as `-3`, `0.5` or `1/3`. The error has no position yet.
pub fn coefficient(terms: &mut Terms, text: &str) -> Parsed<Term> {
    let is_digits = |part: &str| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit());
    let text = text.replace(is_minus, "-").replace("/+", "/");
    let (mut negative, unsigned) = (text.starts_with('-'), text.strip_prefix(['-', '+']).unwrap_or(&text));
    let unsigned = match unsigned.split_once("/-") {
        Some((numerator, denominator)) => {
            negative = !negative;
            format!("{numerator}/{denominator}")
        }
        None if unsigned.starts_with('.') => format!("0{unsigned}"),
        None => unsigned.to_owned(),
    };
    let (whole, part) = unsigned.split_once(['/', '.']).unwrap_or((&unsigned, "1"));
    let error = if !is_digits(whole) || !is_digits(part) {
        Diagnostic::error("syntax", format!("expected a number such as 2, -0.5 or 1/3, but found {}", excerpt(&text)))
    } else if unsigned.len() > MAX_DIGITS + usize::from(whole.len() < unsigned.len()) {
        too_many_digits()
    } else if unsigned.contains('/') && part.bytes().all(|byte| byte == b'0') {
        Diagnostic::error("ill-formed-literal", format!("{} divides by zero", excerpt(&text)))
    } else {
        return Ok(terms.leaf(Construct::Number, &[if negative { "-" } else { "" }, &unsigned].concat()));
    };
    Err(error.into())
}

pub fn has_comparison(terms: &Terms, range: Term) -> bool {
    terms.construct(range) == Construct::DataComparison
        || terms.operands(range).iter().any(|&inner| has_comparison(terms, inner))
}

/// The `Variable` that follows the `earlier` ones in a comparison's arguments.
pub fn new_argument(ontology: &mut Ontology, earlier: &[Term], name: &str, span: Span) -> Parsed<Term> {
    let variable = ontology.terms.leaf(Construct::Variable, name);
    let error = match earlier.contains(&variable) {
        true => Diagnostic::error("syntax", format!("the argument {} is named twice", excerpt(name))),
        false if earlier.len() == MAX_ARGUMENTS => {
            Diagnostic::error("too-large", "a comparison has at most 1,000 arguments")
        }
        false => return Ok(variable),
    };
    Err(located(ontology, span, error))
}

/// The one of a comparison's `Variable` arguments that a name means.
pub fn bind_variable(ontology: &mut Ontology, arguments: &[Term], name: &str, span: Span) -> Parsed<Term> {
    let terms = &ontology.terms;
    if let Some(&exact) = arguments.iter().find(|&&argument| terms.text(argument) == name) {
        return Ok(exact);
    }
    let mut alike = arguments.iter().filter(|&&argument| terms.text(argument).eq_ignore_ascii_case(name));
    if let (Some(&argument), None) = (alike.next(), alike.next()) {
        let message = format!("{} is taken to be the argument {}", excerpt(name), excerpt(terms.text(argument)));
        remark(
            ontology,
            span,
            Diagnostic::warning("variable-case", message).help("spell both in the same letter case"),
        );
        return Ok(argument);
    }
    let all: Vec<&str> = arguments.iter().map(|&argument| terms.text(argument)).collect();
    let help = match super::nearest(name, &mut all.iter().copied()) {
        Some(other) => format!("did you mean `{other}`?"),
        None => format!("the arguments are {}", excerpt(&all.join(" "))),
    };
    let message = format!("the variable {} is not one of the comparison's arguments", excerpt(name));
    Err(located(ontology, span, Diagnostic::error("unbound-variable", message).help(help)))
}

pub fn too_many_factors() -> Diagnostic {
    Diagnostic::error("too-large", "multiplied out, a comparison has at most 1,000 terms, each of at most 16 variables")
}
