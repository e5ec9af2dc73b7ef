//! What two releases are compared by: each class with its label and its place in the hierarchy.
//!
//! An outline is two flat arrays that refer to no ontology. So the first release can be freed before the second is read,
//! and its outline passed from one WebAssembly instance to another.
//!
//! Each entry is in one *set* of equivalent entries, which goes by the number of its first. A place names whole sets, so
//! that many equivalent classes are not listed again for each of their children.

use super::navigation::Relation;
use super::order::sorted;
use super::parts::Classified;
use elver_io::snomed::identifier_of;
use elver_model::{Construct, Term, TermMap};
use elver_support::diagnostic::Error;
use elver_support::hash::Map;

const DEPRECATED: u32 = 1;
/// An inactive concept has no place in the hierarchy.
const PLACED: u32 = 2;

pub struct Outline {
    /// The IRI and then the label of each entry, in the order of their IRIs.
    pub text: String,
    /// 1 if the hierarchy is complete. Then for each entry: the lengths of those texts, its flags, its set, how many
    /// sets its parents and its equivalents make, and those sets.
    pub shape: Vec<u32>,
}

pub struct Entry<'a> {
    pub iri: &'a str,
    pub label: &'a str,
    pub deprecated: bool,
    pub set: u32,
    /// The sets of its parents and of its equivalents, each in order. It may be among the latter itself.
    pub place: Option<[&'a [u32]; 2]>,
}

impl Outline {
    pub fn is_complete(&self) -> bool {
        self.shape[0] == 1
    }

    pub fn entries(&self) -> Vec<Entry<'_>> {
        let (mut text, mut shape, mut entries) = (&self.text[..], &self.shape[1..], Vec::new());
        while let [iri_length, label_length, flags, set, parent_count, equal_count, rest @ ..] = shape {
            let (iri, label, parents, equals);
            (iri, text) = text.split_at(*iri_length as usize);
            (label, text) = text.split_at(*label_length as usize);
            (parents, shape) = rest.split_at(*parent_count as usize);
            (equals, shape) = shape.split_at(*equal_count as usize);
            let place = (flags & PLACED != 0).then_some([parents, equals]);
            entries.push(Entry { iri, label, deprecated: flags & DEPRECATED != 0, set: *set, place });
        }
        entries
    }
}

impl Classified {
    /// The parents and equivalents of a class or an attribute. An unsatisfiable class has owl:Nothing as its one parent.
    /// Of a node of the taxonomy that is in `firsts`, only those classes are given.
    fn place_of(&self, iri: Term, firsts: &Map<u32, Vec<Term>>) -> Option<[Vec<Term>; 2]> {
        let ontology = &*self.ontology;
        let entities: Vec<Term> = ontology.terms.entities_of(iri).filter(|&entity| ontology.has(entity)).collect();
        let Some(&class) = entities.iter().find(|&&entity| ontology.terms.construct(entity) == Construct::Class) else {
            let family = self.stated_family(*entities.first()?);
            return Some([family.parents, family.equivalents]);
        };
        if self.findings.is_empty(class) {
            return Some([vec![Term::NOTHING], Vec::new()]);
        }
        let mut question = self.question();
        let taxonomy = question.taxonomy();
        let Some(node) = taxonomy.node_of(class) else {
            return Some([Relation::Parents, Relation::Equivalents].map(|it| question.related(class, it).names));
        };
        let classes = |node: &u32| firsts.get(node).map_or(taxonomy.members(*node), Vec::as_slice);
        Some([taxonomy.parents(node), &[node]].map(|nodes| nodes.iter().flat_map(classes).copied().collect()))
    }

    /// Of the classes. In SNOMED CT, attributes and inactive concepts count as well.
    pub fn outline(&self) -> Result<Outline, Error> {
        self.require_consistent()?;
        let (ontology, terms) = (&*self.ontology, &self.ontology.terms);
        let (taxonomy, retired) = (self.question().taxonomy(), self.lookups.retired(ontology));
        let mut listed = [&self.findings.unsatisfiable[..], &[Term::NOTHING]].concat();
        (0..taxonomy.len() as u32).for_each(|node| listed.extend(taxonomy.members(node)));
        listed.extend(self.entities(None).into_iter().filter(|&entity| identifier_of(terms.text(entity)).is_some()));
        let mut iris: Vec<Term> = listed.into_iter().map(|entity| terms.iri_of(entity)).collect();
        iris.extend(ontology.terminology.concepts.iter().map(|concept| concept.iri));
        iris.sort_unstable();
        iris.dedup();
        let (iris, mut entry_of) = (sorted(terms, iris), TermMap::default());
        (0..).zip(&iris).for_each(|(entry, &iri)| entry_of.insert(iri, entry));
        let entry = |name: Term| entry_of.get(terms.iri_of(name));

        // A class that is a property too keeps a set to itself, since as a parent of properties it stands alone.
        let is_property = |it: Term| {
            use Construct::*;
            matches!(terms.construct(it), ObjectProperty | DataProperty | AnnotationProperty)
        };
        let (mut sets, mut firsts) = (Vec::from_iter(0..iris.len() as u32), Map::default());
        for node in (0..taxonomy.len() as u32).filter(|&node| taxonomy.members(node).len() > 1) {
            let (mut alone, together): (Vec<Term>, Vec<Term>) =
                taxonomy.members(node).iter().partition(|&&it| terms.entities_of(terms.iri_of(it)).any(is_property));
            if let Some((first, class)) = together.iter().filter_map(|&it| Some((entry(it)?, it))).min() {
                together.iter().filter_map(|&it| entry(it)).for_each(|it| sets[it as usize] = first);
                alone.push(class);
            }
            firsts.insert(node, alone);
        }

        let mut outline = Outline { text: String::new(), shape: vec![u32::from(self.is_whole())] };
        for (iri, &set) in iris.into_iter().zip(&sets) {
            let (name, label) = (terms.text(iri), self.languages.label(ontology, iri).unwrap_or_default());
            let is_inactive = ontology.terminology.is_inactive(iri);
            let is_bound = iri == terms.iri_of(Term::THING) || iri == terms.iri_of(Term::NOTHING);
            let place = if is_inactive || is_bound { None } else { self.place_of(iri, &firsts) };
            let flags = if is_inactive || retired.is_deprecated(ontology, iri) { DEPRECATED } else { 0 }
                | if place.is_some() { PLACED } else { 0 };
            let [parents, equals] = place.unwrap_or_default().map(|names| {
                let mut entries: Vec<u32> =
                    names.iter().filter_map(|&name| Some(sets[entry(name)? as usize])).collect();
                entries.sort_unstable();
                entries.dedup();
                entries
            });
            outline.text.extend([name, &label]);
            outline.shape.extend(
                [name.len(), label.len(), flags as usize, set as usize, parents.len(), equals.len()].map(|n| n as u32),
            );
            outline.shape.extend(parents.into_iter().chain(equals));
        }
        Ok(outline)
    }
}
