//! What a name in a question or an edit means.
//!
//! A name has several readings, which are tried in the order of [`Reading`]. The first that finds something of the wanted
//! kind settles it: one find is the meaning, and more are an error. A full or prefixed name needs no table.

use super::lookups::{Lookups, is_in_logical_axiom, locally_named};
use super::misnomers::{LISTED, ambiguous, noun, shown, wrong_kind};
use super::retired::Mark;
use super::short::{OBO, is_number, obo_iri, short_form, with_shorthand};
use elver_io::snomed;
use elver_io::{Resolver, WrittenName, nearest};

use elver_model::vocabulary::is_vocabulary;
use elver_model::{Construct, Naming, Ontology, Term, last_segment, local_name};
use elver_support::diagnostic::Diagnostic;
use elver_support::hash::Set;
use std::sync::Arc;

#[derive(Clone, Copy, PartialEq)]
enum Reading {
    Exact,
    /// With a prefix from the options.
    OwnPrefix,
    DocumentPrefix,
    OboId,
    LocalName,
    /// A bare word as a document reads it, which is no local name where the namespace ends in another way.
    DefaultPrefix,
    Label,
    /// An id that was merged into another term, and of which nothing else is left.
    Merged,
    /// The word by which an OBO file knows a relation, such as `part_of`.
    Shorthand,
}

impl Reading {
    fn of(name: WrittenName) -> &'static [Reading] {
        use Reading::*;
        match name {
            WrittenName::Iri(_) => &[Exact, Merged],
            WrittenName::Plain(_) => {
                &[Exact, OwnPrefix, DocumentPrefix, OboId, LocalName, DefaultPrefix, Merged, Label, Shorthand]
            }
            WrittenName::Label(_) => &[Label, Exact, LocalName],
        }
    }
}

#[derive(Clone, Copy)]
pub struct Namer<'a> {
    pub lookups: &'a Lookups,
    /// Whether a name that the ontology lacks is a new one, and not an error.
    pub lenient: bool,
    /// Whether an id that was merged into another term means that term.
    pub follows_merges: bool,
    /// Whether the error for an unknown name offers the nearest one, which takes a pass over all names.
    pub suggests: bool,
}

impl<'a> Namer<'a> {
    pub fn new(lookups: &'a Lookups) -> Self {
        Self { lookups, lenient: lookups.allows_unknown, follows_merges: true, suggests: true }
    }

    fn own_namespace(&self, prefix: &str) -> Option<&str> {
        self.lookups
            .own_prefixes
            .iter()
            .rev()
            .find(|(own, _)| own.trim_end_matches(':') == prefix)
            .map(|(_, namespace)| &**namespace)
    }

    fn namespace<'b>(&'b self, prefix: &'b str) -> Option<&'b str> {
        self.own_namespace(prefix).or_else(|| self.lookups.namespaces(prefix).next())
    }

    /// The `Iri`s that one reading finds, whether or not they are still in use.
    fn iris(&self, ontology: &Ontology, text: &str, reading: Reading) -> Vec<Term> {
        let terms = &ontology.terms;
        let find = |namespace: &str, local: &str| terms.find_iri(&[namespace, local].concat());
        match (reading, text.split_once(':')) {
            (Reading::Exact, _) => terms.find_iri(text).into_iter().collect(),
            (Reading::OwnPrefix, Some((prefix, local))) => {
                self.own_namespace(prefix).and_then(|namespace| find(namespace, local)).into_iter().collect()
            }
            (Reading::DocumentPrefix, Some((prefix, local))) => {
                // In a document with no default prefix, `:A` stays `A`.
                let namespaces = self.lookups.namespaces(prefix).chain(prefix.is_empty().then_some(""));
                namespaces.filter_map(|namespace| find(namespace, local)).collect()
            }
            (Reading::OboId, Some((space, id))) if !space.is_empty() && !id.starts_with('/') => {
                // EFO and others mint such ids in a namespace of their own.
                let elsewhere = || locally_named(ontology, &[space, "_", id].concat());
                terms.find_iri(&obo_iri(space, id)).map_or_else(elsewhere, |iri| vec![iri])
            }
            (Reading::LocalName, Some(("", local))) if self.namespace("").is_none() => locally_named(ontology, local),
            (Reading::LocalName, _) => locally_named(ontology, text),
            (Reading::DefaultPrefix, None) => {
                let namespaces = self.own_namespace("").into_iter().chain(self.lookups.namespaces(""));
                namespaces.filter_map(|namespace| find(namespace, text)).collect()
            }
            (Reading::Label, _) => self.lookups.labelled(ontology, text),
            (Reading::Shorthand, None) => with_shorthand(ontology, text),
            (Reading::Merged, parts) => {
                let mut iris = vec![text.to_owned(), [OBO, text].concat()];
                if let Some((prefix, local)) = parts {
                    iris.push(
                        self.namespace(prefix).map_or(obo_iri(prefix, local), |namespace| [namespace, local].concat()),
                    );
                }
                iris.retain(|iri| terms.find_iri(iri).is_none_or(|iri| self.entities(ontology, iri).is_empty()));
                iris.iter().flat_map(|iri| self.lookups.retired(ontology).merged_into(ontology, iri)).collect()
            }
            _ => Vec::new(),
        }
    }

    /// The ontology's entities with this `Iri`.
    pub fn entities(&self, ontology: &Ontology, iri: Term) -> Vec<Term> {
        ontology.terms.entities_of(iri).filter(|&entity| ontology.has(entity)).collect()
    }

    fn of_kind(&self, ontology: &Ontology, iri: Term, kind: Construct) -> Option<Term> {
        if kind == Construct::Iri {
            return (!self.entities(ontology, iri).is_empty() || ontology.has(iri)).then_some(iri);
        }
        ontology.terms.find_entity(kind, iri).filter(|&entity| ontology.has(entity))
    }

    /// All that the name could mean, each once: entities of this kind, or `Iri`s.
    fn meanings(&self, ontology: &Ontology, name: WrittenName, readings: &[Reading], kind: Construct) -> Vec<Term> {
        let terms = &ontology.terms;
        for &reading in readings {
            let iris = self.iris(ontology, name.text(), reading);
            let mut found: Vec<Term> = iris.into_iter().filter_map(|iri| self.of_kind(ontology, iri, kind)).collect();
            found.sort_unstable();
            found.dedup();
            // An ontology's own `Thing` or `label` hides the standard one, and an entity hides a mere link.
            prefer(&mut found, &|term| !is_vocabulary(terms.text(term)));
            prefer(&mut found, &|term| !self.entities(ontology, terms.iri_of(term)).is_empty());
            // The writers take no account of URNs when they judge a local name to be unique.
            if reading == Reading::LocalName {
                prefer(&mut found, &|term| local_name(terms.text(term)) == name.text());
            }
            if !found.is_empty() {
                return found;
            }
        }
        Vec::new()
    }

    /// The one thing of this kind that the name means, if any.
    pub fn find(&self, ontology: &Ontology, name: WrittenName, kind: Construct) -> Result<Option<Term>, Diagnostic> {
        match &mut self.meanings(ontology, name, Reading::of(name), kind)[..] {
            [] => Ok(None),
            [meaning] => {
                // An extension's axiom may go on using a concept that the edition has retired.
                let iri = ontology.terms.iri_of(*meaning);
                if kind != Construct::Iri && ontology.terminology.is_inactive(iri) {
                    return Err(snomed::inactive_concept(last_segment(ontology.terms.text(iri))));
                }
                if kind != Construct::Iri && self.follows_merges {
                    self.successor(ontology, name, *meaning)
                } else {
                    Ok(*meaning)
                }
                .map(Some)
            }
            several => Err(ambiguous(&ontology.terms, name, several)),
        }
    }

    /// The term that an entity was merged into, or else the entity itself.
    fn successor(&self, ontology: &Ontology, name: WrittenName, entity: Term) -> Result<Term, Diagnostic> {
        let (terms, kind) = (&ontology.terms, ontology.terms.construct(entity));
        let (mut seen, mut todo, mut ends) = (Set::from_iter([entity]), vec![entity], Vec::new());
        while let Some(old) = todo.pop() {
            let iris = self.lookups.retired(ontology).merged_into(ontology, terms.text(old));
            let new: Vec<Term> = iris.into_iter().filter_map(|iri| self.of_kind(ontology, iri, kind)).collect();
            // Where axioms still use the old id, it has answers of its own. Its full IRI, as lists give it, asks for those.
            let is_in_use = !new.is_empty() && is_in_logical_axiom(ontology, old);
            if is_in_use && name.text() == terms.text(old) {
                return Ok(old);
            }
            ends.extend((new.is_empty() || is_in_use).then_some(old));
            todo.extend(new.into_iter().filter(|&new| seen.insert(new)));
        }
        match &mut ends[..] {
            [] => Ok(entity),
            [end] => Ok(*end),
            several => {
                Err(ambiguous(terms, name, several).help("it was merged into another term; name the one that you mean"))
            }
        }
    }

    /// The error for an obsolete entity, with what replaces it.
    pub fn obsolete(&self, ontology: &Ontology, entity: Term) -> Diagnostic {
        let iri = ontology.terms.iri_of(entity);
        let successors = self.lookups.retired(ontology).successors(ontology, iri);
        let listed = |wanted: Mark| {
            let iris = successors.iter().filter(|&&(mark, _)| mark == wanted).take(LISTED);
            let id = |(_, iri): &(Mark, String)| match ontology.terms.find_iri(iri) {
                Some(iri) => self.id(ontology, iri),
                None => short_form(iri).into_owned(),
            };
            Some(iris.map(id).collect::<Vec<_>>().join(", ")).filter(|ids| !ids.is_empty())
        };
        let advice = match (listed(Mark::ReplacedBy), listed(Mark::Consider)) {
            (Some(replacements), _) => format!("it is replaced by {replacements}"),
            (None, Some(candidates)) => format!("consider {candidates} in its place"),
            (None, None) => "the ontology names no replacement".to_owned(),
        };
        let message = format!("the term {} is obsolete; {advice}", self.id(ontology, iri));
        Diagnostic::error("inactive-concept", message)
            .help("no logical axiom mentions it, so it is above and below nothing")
    }

    /// The shortest form of an `Iri` that means nothing else.
    pub fn id(&self, ontology: &Ontology, iri: Term) -> String {
        let full = ontology.terms.text(iri);
        let short = short_form(full);
        // One other entity with that local name rules it out, however many there are.
        let is_rival = |other: Term| {
            let text = ontology.terms.text(other);
            other != iri
                && local_name(text) == short
                && !is_vocabulary(text)
                && !self.entities(ontology, other).is_empty()
        };
        let is_shared = short != full && !short.contains(':') && ontology.terms.with_segment(&short).any(is_rival);
        let mut forms = Vec::from_iter((!is_shared).then(|| short.into_owned()));
        forms.extend(self.lookups.prefixed(full));
        let means_it = |form: &String| self.find(ontology, WrittenName::Plain(form), Construct::Iri) == Ok(Some(iri));
        forms.into_iter().find(means_it).unwrap_or_else(|| full.to_owned())
    }

    /// The IRI that a new name gets.
    fn mint(&self, name: WrittenName) -> Result<String, Diagnostic> {
        let text = name.text();
        let (prefix, local) = match name {
            WrittenName::Iri(_) => return Ok(text.to_owned()),
            WrittenName::Label(_) if text.contains([' ', ':']) => return Ok(text.to_owned()),
            _ => text.split_once(':').unwrap_or(("", text)),
        };
        match self.namespace(prefix) {
            Some(namespace) => Ok([namespace, local].concat()),
            None if snomed::is_identifier(text) && snomed::has_check_digit(text) => {
                Ok([snomed::NAMESPACE, text].concat())
            }
            None if prefix.is_empty() => Ok(local.to_owned()),
            None if local.starts_with("//") || prefix == "urn" => Ok(text.to_owned()),
            None if prefix.starts_with(|c: char| c.is_ascii_uppercase()) && is_number(local) => {
                Ok(obo_iri(prefix, local))
            }
            None => Err(Diagnostic::error("unknown-prefix", format!("the prefix `{prefix}:` is not declared"))
                .help("give it in the option `prefixes`, or write the full IRI in angle brackets")),
        }
    }

    pub fn is_deprecated(&self, ontology: &Ontology, iri: Term) -> bool {
        self.lookups.retired(ontology).is_deprecated(ontology, iri)
    }

    #[cold]
    pub fn unknown(&self, ontology: &Ontology, name: WrittenName, kind: Construct) -> Diagnostic {
        if let Some(scope) = &ontology.stated().scope {
            let message = format!("this part of the ontology has no {} {}", noun(kind), shown(name));
            return Diagnostic::error("unknown-name", message)
                .help(format!("it holds only what `{}` needs", scope.constraint));
        }
        // An identifier that is nearly another says nothing of what was meant.
        if let Some(id) = snomed::identifier_of(name.text().trim_start_matches(':')) {
            return snomed::unknown_concept(id);
        }
        let error = Diagnostic::error("unknown-name", format!("the ontology has no {} {}", noun(kind), shown(name)));
        match self.suggests.then(|| self.suggestion(ontology, name, kind)).flatten() {
            Some(other) => error.help(format!("did you mean {other}?")),
            None => error,
        }
    }

    fn suggestion(&self, ontology: &Ontology, name: WrittenName, kind: Construct) -> Option<String> {
        let (terms, (settled_terms, settled_axioms)) = (&ontology.terms, ontology.settled());
        let by_name = || {
            let typed = match name.text().split_once(':') {
                Some((space, id)) if is_number(id) && !space.is_empty() && self.namespace(space).is_none() => {
                    [space, "_", id].concat()
                }
                _ => last_segment(name.text()).to_owned(),
            };
            let iris = terms.range(0..settled_terms).filter(|&term| terms.construct(term) == Construct::Iri);
            let mut fitting = iris
                .filter(|&iri| self.of_kind(ontology, iri, kind).is_some())
                .map(|iri| last_segment(terms.text(iri)));
            let local = nearest(&typed, &mut fitting)?;
            let iris = locally_named(ontology, local);
            let iri = iris.into_iter().find(|&iri| self.of_kind(ontology, iri, kind).is_some())?;
            Some(format!("`{}`", self.id(ontology, iri)))
        };
        let by_label = || {
            let live = ontology.axioms_in(0..settled_axioms).filter(|&id| !ontology.is_removed(id));
            let labels = live.filter_map(|id| Naming::label(terms, ontology.axiom(id)));
            let mut fitting = labels
                .filter(|label| self.of_kind(ontology, label.iri, kind).is_some())
                .map(|label| terms.text(label.literal));
            nearest(name.text(), &mut fitting).map(|label| shown(WrittenName::Label(label)))
        };
        match name {
            WrittenName::Label(_) => by_label().or_else(by_name),
            _ => by_name().or_else(by_label),
        }
    }
}

impl Resolver for Namer<'_> {
    fn grouping(&mut self, ontology: &Ontology) -> Arc<snomed::Grouping> {
        self.lookups.grouping(ontology)
    }

    fn resolve(&mut self, ontology: &mut Ontology, name: WrittenName, kind: Construct) -> Result<Term, Diagnostic> {
        if let Some(meaning) = self.find(ontology, name, kind)? {
            return Ok(meaning);
        }
        // A bare word that happens to label something of another kind is not taken for that thing.
        let readings = Reading::of(name);
        let readings = readings.strip_suffix(&[Reading::Label]).unwrap_or(readings);
        let iri = match self.meanings(ontology, name, readings, Construct::Iri)[..] {
            [iri] => Some(iri),
            _ => None,
        };
        if let Some(iri) = iri {
            match self.entities(ontology, iri).first() {
                Some(&other) if !self.lenient => return Err(wrong_kind(name, ontology.terms.construct(other), kind)),
                None if is_number(last_segment(ontology.terms.text(iri))) && self.is_deprecated(ontology, iri) => {
                    return Err(snomed::inactive_concept(last_segment(ontology.terms.text(iri))));
                }
                _ => {}
            }
        }
        // An annotation may link to anything.
        if !(self.lenient || kind == Construct::Iri && matches!(name, WrittenName::Iri(_))) {
            return Err(self.unknown(ontology, name, kind));
        }
        let iri = match iri {
            Some(iri) => iri,
            None => ontology.terms.iri(&self.mint(name)?),
        };
        Ok(if kind == Construct::Iri { iri } else { ontology.terms.entity(kind, iri) })
    }

    fn resolve_concept(
        &mut self,
        ontology: &mut Ontology,
        name: WrittenName,
        kind: Construct,
    ) -> Result<Term, Diagnostic> {
        // Expressions may also build a terminology from nothing, where there is none to check them against.
        let lenient =
            self.lookups.allows_unknown || self.lenient && self.lookups.prefixed(snomed::NAMESPACE).is_empty();
        Namer { lenient, ..*self }.resolve(ontology, name, kind)
    }

    fn candidates(&mut self, ontology: &Ontology, name: WrittenName) -> Vec<Term> {
        let iris = self.meanings(ontology, name, Reading::of(name), Construct::Iri);
        iris.into_iter().flat_map(|iri| self.entities(ontology, iri)).collect()
    }
}

fn prefer(found: &mut Vec<Term>, is_better: &dyn Fn(Term) -> bool) {
    if found.len() > 1 && found.iter().any(|&term| is_better(term)) {
        found.retain(|&term| is_better(term));
    }
}

/// Reads a text that is one name and nothing else, so that it needs no quotes or brackets whatever is in it.
pub fn with_lone_name<T>(text: &str, then: impl FnOnce(WrittenName) -> T) -> T {
    let text = text.trim();
    if let Some(iri) = text.strip_prefix('<').and_then(|rest| rest.strip_suffix('>')) {
        return then(WrittenName::Iri(iri));
    }
    if let Some(label) = text.strip_prefix(['\'', '‘']).and_then(|rest| rest.strip_suffix(['\'', '’'])) {
        let mut characters = label.chars();
        let mut next = || characters.next().map(|c| if c == '\\' { characters.next().unwrap_or(c) } else { c });
        return then(WrittenName::Label(&std::iter::from_fn(&mut next).collect::<String>()));
    }
    // SNOMED CT writes a concept as `73211009 |Diabetes mellitus|`.
    let concept = text.strip_suffix('|').and_then(|rest| rest.split_once('|'));
    let id = concept.filter(|(id, term)| is_number(id.trim_end()) && !term.contains('|')).map(|(id, _)| id.trim_end());
    then(WrittenName::Plain(id.unwrap_or(text)))
}
