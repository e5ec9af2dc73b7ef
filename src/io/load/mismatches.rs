//! Warnings about what is sound OWL and never what was meant: values of one property that cannot be compared, and names that
//! differ only in letter case.

use crate::Writer;
use elver_datatypes::values::Datatype as Known;
use elver_model::Construct::{self, *};
use elver_model::vocabulary::is_vocabulary;
use elver_model::{AxiomId, Ontology, Place, PropertyHierarchy, Table, Term, Terms, local_name};
use elver_support::diagnostic::Diagnostic;
use elver_support::hash::{Map, Set};
use elver_support::strides;

/// Of each sort of warning.
const MOST_WARNINGS: usize = 100;
/// An edit or a question is held against so many of the latest axioms about each of its properties.
const MOST_RECALLED: usize = 10;

/// No value of one equals a value of another, or lies in a range of them.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Exact,
    Double,
    Float,
    Text,
}

/// A literal or a data range that is given to a property.
#[derive(Clone, Copy)]
struct Use {
    axiom: AxiomId,
    property: Term,
    range: Term,
    kind: Kind,
}

pub struct Mismatch {
    /// The two names, or properties, that it is about.
    pub names: [Term; 2],
    pub warning: Diagnostic,
}

/// Whether its last operand is a literal or a data range for the data properties among the others.
fn gives_range(construct: Construct) -> bool {
    let is_count = matches!(construct, DataMinCardinality | DataMaxCardinality | DataExactCardinality);
    is_count || matches!(construct, DataSomeValuesFrom | DataAllValuesFrom | DataHasValue | DataPropertyAtom)
}

fn kind_of_datatype(iri: &str) -> Option<Kind> {
    let datatype = Known::find(iri)?;
    match datatype.name {
        "xsd:double" => Some(Kind::Double),
        "xsd:float" => Some(Kind::Float),
        "xsd:string" => Some(Kind::Text),
        _ => datatype.is_numeric().then_some(Kind::Exact),
    }
}

/// Sifts the uses of properties, and keeps the first of each kind for each.
#[derive(Default)]
struct Uses {
    datatypes: Map<Term, Option<Kind>>,
    first: Vec<Use>,
    seen: Set<(Term, u8)>,
    /// The properties that are given a union of several kinds, which mix them on purpose.
    deliberate: Set<Term>,
    hierarchy: PropertyHierarchy<Term>,
}

impl Uses {
    /// The first kind of value in a literal or a data range, and whether it has another.
    fn kind_of(&mut self, terms: &Terms, range: Term) -> (Option<Kind>, bool) {
        let (mut found, mut has_another) = (None, false);
        terms.walk(range, &mut |term| {
            let datatype = match terms.construct(term) {
                // A facet's literal may be a length.
                Literal if terms.construct(range) != DatatypeRestriction => terms.literal_type(term),
                Datatype | DataComparison => term,
                _ => return,
            };
            let kind = *self.datatypes.entry(datatype).or_insert_with(|| match terms.construct(datatype) {
                DataComparison => Some(Kind::Exact),
                _ => kind_of_datatype(terms.text(datatype)),
            });
            has_another |= kind.is_some_and(|kind| *found.get_or_insert(kind) != kind);
        });
        (found, has_another)
    }

    fn add_range(&mut self, terms: &Terms, axiom: AxiomId, property: Term, range: Term) {
        let (found, has_another) = self.kind_of(terms, range);
        self.deliberate.extend(has_another.then_some(property));
        let kind = found.filter(|&kind| self.seen.insert((property, kind as u8)));
        self.first.extend(kind.map(|kind| Use { axiom, property, range, kind }));
    }

    fn add(&mut self, ontology: &Ontology, id: AxiomId) {
        let (terms, axiom) = (&ontology.terms, ontology.axiom(id));
        match (axiom.construct, axiom.operands) {
            (SubDataPropertyOf, &[sub, sup]) => self.hierarchy.include(sub, sup),
            (EquivalentDataProperties, all) => self.hierarchy.equate(all),
            (DataPropertyAssertion | NegativeDataPropertyAssertion | DataPropertyRange, &[property, .., range]) => {
                self.add_range(terms, id, property, range);
            }
            (_, operands) => operands.iter().for_each(|&operand| self.add_term(terms, id, operand)),
        }
    }

    fn add_term(&mut self, terms: &Terms, id: AxiomId, term: Term) {
        match (terms.construct(term), terms.operands(term)) {
            (construct, &[ref others @ .., range]) if gives_range(construct) => {
                let properties = others.iter().filter(|&&other| terms.construct(other) == DataProperty);
                properties.for_each(|&property| self.add_range(terms, id, property, range));
            }
            (_, operands) => operands.iter().for_each(|&operand| self.add_term(terms, id, operand)),
        }
    }

    /// One for each property that mixes kinds by itself or with one above it.
    fn mismatches(self, ontology: &Ontology) -> Vec<Mismatch> {
        let mut by_property = Map::<Term, Vec<Use>>::default();
        self.first.iter().for_each(|it| by_property.entry(it.property).or_default().push(*it));
        let (mut pairs, mut reported) = (Vec::new(), Set::default());
        for own in &self.first {
            let above = || self.hierarchy.supers(own.property);
            let other = above().filter_map(|it| by_property.get(&it)).flatten().find(|other| other.kind != own.kind);
            let other =
                other.filter(|_| !above().any(|it| self.deliberate.contains(&it)) && reported.insert(own.property));
            pairs.extend(other.map(|other| [*own, *other]));
        }
        pairs.into_iter().take(MOST_WARNINGS).map(|pair| mixed_values(ontology, pair)).collect()
    }
}

fn mixed_values(ontology: &Ontology, mut pair: [Use; 2]) -> Mismatch {
    // The exact number is likely the one that was meant, and else the earlier.
    pair.sort_by_key(|it| (it.kind != Kind::Exact, it.axiom));
    let writer = Writer::readable(ontology);
    let [usual, odd] = pair.map(|Use { axiom, property, range, kind }| {
        let kind = ["an exact number", "a double", "a float", "a text"][kind as usize];
        let line = ontology.position_of(axiom, range).line.map_or(String::new(), |line| format!(" on line {line}"));
        let range: String = writer.term(range).chars().take(60).collect();
        format!("{} is {kind} in {range}{line}", writer.term(property))
    });
    let message =
        format!("{odd}, but {usual}; a value of one kind never equals one of the other, or lies in its ranges");
    let warning = Diagnostic::warning("mixed-values", message)
        .help("write them all as one kind; plain numbers such as 5000 and 2.5 are exact")
        .at(ontology.position_of(pair[1].axiom, pair[1].range));
    Mismatch { names: pair.map(|it| it.property), warning }
}

fn mixed_in(ontology: &Ontology, axioms: &[AxiomId]) -> Vec<Mismatch> {
    let mut uses = Uses::default();
    strides::for_each(axioms, |id| uses.add(ontology, id));
    uses.mismatches(ontology)
}

const fn each(byte: u8) -> u64 {
    u64::from_le_bytes([byte; 8])
}

/// Of eight bytes of ASCII at once: the sums have a byte's top bit set from `A` on, and past `Z`.
#[inline]
fn lower_case(word: u64) -> u64 {
    word | ((word.wrapping_add(each(0x80 - b'A')) ^ word.wrapping_add(each(0x7F - b'Z'))) & each(0x80)) >> 2
}

/// The same for texts that differ only in letter case.
#[inline]
fn caseless_hash(text: &str) -> u32 {
    let mix = |hash: u64, word: u64| (hash.rotate_left(29) ^ word).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    let of_words = |bytes: &[u8]| {
        let (words, rest) = bytes.as_chunks();
        let last = rest.iter().fold(0, |word, &byte| word << 8 | u64::from(byte));
        let words = words.iter().map(|&word| u64::from_le_bytes(word)).chain([last]);
        words.fold((0, 0), |(hash, all), word| (mix(hash, lower_case(word)), all | word))
    };
    let (hash, all) = of_words(text.as_bytes());
    let hash = if all & each(0x80) == 0 { hash } else { of_words(folded(text).as_bytes()).0 };
    (hash >> 32) as u32
}

#[cold]
#[inline(never)]
fn folded(text: &str) -> String {
    text.chars().flat_map(char::to_lowercase).collect()
}

#[inline(never)]
fn is_same_folded(a: &str, b: &str) -> bool {
    a.eq_ignore_ascii_case(b) || folded(a) == folded(b)
}

/// Pairs of entities of one kind whose IRIs differ only in letter case, the earlier first. The names must be distinct.
fn twins(terms: &Terms, names: &[Term]) -> Vec<[Term; 2]> {
    let (mut earlier, mut pairs) = (Table::with_room(names.len()), Vec::new());
    strides::for_each(names, |name| {
        let (iri, is_full) = (terms.text(name), pairs.len() == MOST_WARNINGS);
        let hash = caseless_hash(iri);
        let is_twin = |other| terms.construct(other) == terms.construct(name) && is_same_folded(terms.text(other), iri);
        match earlier.find(hash, |other| is_full || is_twin(other)) {
            Some(other) => pairs.extend((!is_full && !is_vocabulary(iri)).then_some([other, name])),
            None => earlier.insert(hash, name),
        }
    });
    pairs
}

/// Whether it is an entity whose name has letters, which those of SNOMED CT's concepts do not.
#[inline]
fn may_have_twin(terms: &Terms, term: Term) -> bool {
    terms.construct(term).is_entity()
        && !matches!(terms.text(term).bytes().rfind(|byte| !byte.is_ascii_digit()), None | Some(b'/' | b'#'))
}

/// The warnings stand where these axioms first have the later names.
fn letter_case(ontology: &Ontology, axioms: &mut dyn Iterator<Item = AxiomId>, pairs: Vec<[Term; 2]>) -> Vec<Mismatch> {
    let terms = &ontology.terms;
    let mut places: Map<Term, Option<AxiomId>> = pairs.iter().flatten().map(|&name| (name, None)).collect();
    let mut unplaced = places.len();
    while unplaced > 0
        && let Some(id) = axioms.next()
    {
        let mut note = |term| {
            if let Some(place @ None) = places.get_mut(&term) {
                (*place, unplaced) = (Some(id), unplaced - 1);
            }
        };
        ontology.axiom(id).operands.iter().for_each(|&operand| terms.walk(operand, &mut note));
    }
    let mismatch = |mut names: [Term; 2]| {
        names.sort_by_key(|name| places[name]);
        let is_alike = local_name(terms.text(names[0])) == local_name(terms.text(names[1]));
        let [first, second] = names.map(|it| if is_alike { terms.text(it) } else { local_name(terms.text(it)) });
        let line = ontology.position(places[&names[0]]?).line.map_or(String::new(), |line| format!(" (line {line})"));
        let message = format!("`{second}` and `{first}`{line} differ only in letter case, and are two unrelated names");
        let warning = Diagnostic::warning("name-case", message).help("if they are one thing, spell them alike");
        Some(Mismatch { names, warning: warning.at(ontology.position_of(places[&names[1]]?, names[1])) })
    };
    pairs.into_iter().filter_map(mismatch).collect()
}

/// For an ontology that has just been read.
#[inline(never)]
pub fn in_ontology(ontology: &Ontology) -> Vec<Diagnostic> {
    let terms = &ontology.terms;
    let names = strides::filter_map(&terms.select(Construct::is_entity), |it| may_have_twin(terms, it).then_some(it));
    let restrictions = terms.select(gives_range);
    let mut ranges: Vec<Term> = restrictions.iter().filter_map(|&term| terms.operands(term).last().copied()).collect();
    let given =
        ontology.select(|it| matches!(it, DataPropertyAssertion | NegativeDataPropertyAssertion | DataPropertyRange));
    ranges.extend(given.iter().filter_map(|&id| ontology.axiom(id).operands.last()));
    // Most ontologies have no two kinds of value, and are spared a walk through their axioms.
    let mut uses = Uses::default();
    let mut kinds = ranges.iter().filter_map(|&range| uses.kind_of(terms, range).0);
    let has_two = kinds.next().is_some_and(|first| kinds.any(|kind| kind != first));
    let mixed = if has_two { mixed_in(ontology, &ontology.select(Construct::is_logical_axiom)) } else { Vec::new() };
    let found = mixed.into_iter().chain(letter_case(ontology, &mut ontology.axioms(), twins(terms, &names)));
    found.map(|mismatch| mismatch.warning).collect()
}

fn names_in(ontology: &Ontology, axioms: &[AxiomId], is_wanted: fn(&Terms, Term) -> bool) -> Vec<Term> {
    let (terms, mut names) = (&ontology.terms, Vec::new());
    for &operand in axioms.iter().flat_map(|&id| ontology.axiom(id).operands) {
        terms.walk(operand, &mut |term| names.extend(is_wanted(terms, term).then_some(term)));
    }
    names.sort_unstable();
    names.dedup();
    names
}

/// The mixed values that some new axioms bring to a settled ontology.
pub fn in_edit(ontology: &Ontology, added: &[AxiomId]) -> Vec<Diagnostic> {
    let properties = names_in(ontology, added, |terms, term| terms.construct(term) == DataProperty);
    if properties.is_empty() {
        return Vec::new();
    }
    let recalled = |property| ontology.mentions_at(Place::Logic, property).take(MOST_RECALLED);
    let earlier: Vec<AxiomId> = properties.into_iter().flat_map(recalled).collect();
    let known: Vec<[Term; 2]> = mixed_in(ontology, &earlier).into_iter().map(|it| it.names).collect();
    let all = mixed_in(ontology, &[&earlier, added].concat());
    all.into_iter().filter(|it| !known.contains(&it.names)).map(|it| it.warning).collect()
}

/// Those among some axioms alone.
pub fn among(ontology: &Ontology, axioms: &[AxiomId]) -> Vec<Mismatch> {
    let pairs = twins(&ontology.terms, &names_in(ontology, axioms, may_have_twin));
    mixed_in(ontology, axioms).into_iter().chain(letter_case(ontology, &mut axioms.iter().copied(), pairs)).collect()
}
