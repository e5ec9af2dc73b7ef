//! Checks names: that none is used as two kinds that OWL 2 keeps apart, and that a document which declares its names
//! declares them all.

use super::log::Log;
use super::profiles::EVERY;
use super::reasons::{Reason, kind_name};
use elver_io::nearest;
use elver_model::Construct::{self, *};
use elver_model::vocabulary::{UNIT, is_vocabulary};
use elver_model::{AxiomId, Document, Term, local_name};
use elver_support::diagnostic::Diagnostic;

/// How many undeclared names get a warning of their own.
const MAX_WARNINGS: usize = 1000;
/// About how many pairs of names are compared in all. Where there are more, a name meets only its neighbours in
/// alphabetical order.
const MAX_COMPARISONS: usize = 500_000;

fn clash(a: Construct, b: Construct) -> bool {
    let is_property = |kind| matches!(kind, ObjectProperty | DataProperty | AnnotationProperty);
    a != b && (is_property(a) && is_property(b) || matches!((a, b), (Class, Datatype) | (Datatype, Class)))
}

/// Reports clashes, and returns the warnings.
pub(super) fn check(log: &mut Log) -> Vec<Diagnostic> {
    let (ontology, terms) = (log.ontology, &log.ontology.terms);
    let (mut declared, mut seen) = (vec![false; terms.count()], vec![false; terms.count()]);
    let mut declaring: Vec<*const Document> = Vec::new();
    let document = |id| ontology.document_of(id).map_or(std::ptr::null(), std::ptr::from_ref);
    for id in ontology.axioms().filter(|&id| ontology.axiom(id).construct == Declaration) {
        declared[ontology.axiom(id).operands[0].index()] = true;
        declaring.push(document(id));
        declaring.dedup();
    }
    let mut undeclared = Vec::new();
    for id in ontology.axioms() {
        let axiom = ontology.axiom(id);
        for &operand in axiom.operands.iter().chain(axiom.annotations) {
            terms.walk(operand, &mut |term| {
                let kind = terms.construct(term);
                if !kind.is_entity() || std::mem::replace(&mut seen[term.index()], true) {
                    return;
                }
                let mut others = terms.entities_of(terms.iri_of(term)).filter(|other| seen[other.index()]);
                if let Some(other) = others.find(|&other| clash(kind, terms.construct(other))) {
                    log.fault(EVERY, id, Some(term), Reason::Punned(term, other));
                }
                let built_in = || is_vocabulary(terms.text(term)) || terms.text(term) == UNIT;
                if !declared[term.index()] && declaring.binary_search(&document(id)).is_ok() && !built_in() {
                    undeclared.push((id, term));
                }
            });
        }
    }
    if undeclared.is_empty() { Vec::new() } else { warn(log, &undeclared, &declared) }
}

fn warn(log: &Log, undeclared: &[(AxiomId, Term)], declared: &[bool]) -> Vec<Diagnostic> {
    let (ontology, terms) = (log.ontology, &log.ontology.terms);
    let key = |term: Term| (terms.construct(term), local_name(terms.text(term)), term);
    let mut names: Vec<_> = terms.all().filter(|term| declared[term.index()]).map(key).collect();
    names.sort_unstable();
    let (shown, rest) = undeclared.split_at(undeclared.len().min(MAX_WARNINGS));
    let reach = MAX_COMPARISONS / 2 / shown.len();
    // An import that was not given may declare the names, and a stray declaration is no promise to declare them all.
    let only_slips = ontology.gaps.iter().any(|gap| gap.code == "unmet-import") || undeclared.len() > 10 * names.len();
    let mut warnings = Vec::new();
    for &(id, term) in shown {
        let own @ (kind, local, _) = key(term);
        let place = names.partition_point(|name| *name < own);
        let around = &names[place.saturating_sub(reach)..names.len().min(place + reach)];
        let candidates = || around.iter().filter(|name| name.0 == kind);
        let near = nearest(local, &mut candidates().map(|name| name.1));
        let near = near.and_then(|near| candidates().find(|name| name.1 == near));
        let other_kind = terms.entities_of(terms.iri_of(term)).find(|other| declared[other.index()]);
        let help = match (other_kind, near) {
            (Some(other), _) => format!("it is declared as {}", kind_name(terms.construct(other))),
            (None, Some(near)) => format!("did you mean {}?", log.writer.term(near.2)),
            (None, None) if only_slips => continue,
            (None, None) => {
                format!("if the name is right, add Declaration({}(<{}>))", kind.keyword(), terms.text(term))
            }
        };
        let message = format!("{} is used as {} but is not declared as one", log.writer.term(term), kind_name(kind));
        let warning = Diagnostic::warning("undeclared-name", message).help(help).at(ontology.position_of(id, term));
        warnings.push(ontology.about(Some(id), warning));
    }
    if let Some(&(id, term)) = rest.first().filter(|_| !only_slips) {
        let message = format!("{} more names are not declared, from here on", rest.len());
        let warning = Diagnostic::warning("undeclared-name", message).at(ontology.position_of(id, term));
        warnings.push(ontology.about(Some(id), warning));
    }
    warnings
}
