//! The sections `release`, `descript` and `members`: the tables of [`Terminology`], in the order in which they refer to each other.
//!
//! Ids, terms and dates are steps from those of the row before. The last two sections are read when they are first needed.
//! Their checksums were right, so one that does not read was made that way on purpose, and is taken as empty.

use super::remarks::{pack_terms, unpack_terms};
use elver_model::refsets::{Member, Refset};
use elver_model::terminology::{Acceptability, Concept, ConceptId, Description, Terminology, Usage};
use elver_model::{Construct, Kinds, Ontology, Term, Terms};
use elver_support::Deferred;
use elver_support::packing::{Packer, Unpacker};
use elver_support::sections::Section;

fn pack_steps<const N: usize>(packer: &mut Packer, last: &mut [u64], numbers: [u64; N]) {
    last.iter_mut().zip(numbers).for_each(|(last, number)| packer.step(last, number));
}

#[inline]
fn unpack_steps<const N: usize>(unpacker: &mut Unpacker, last: &mut [u64; N]) -> Option<[u64; N]> {
    for last in &mut *last {
        unpacker.step(last)?;
    }
    Some(*last)
}

fn index(term: Term) -> u64 {
    term.index() as u64
}

#[inline]
fn term_at(terms: &Terms, index: u64, construct: Option<Construct>) -> Option<Term> {
    let term = (index < terms.count() as u64).then(|| terms.at(index as usize))?;
    construct.is_none_or(|construct| terms.construct(term) == construct).then_some(term)
}

/// None is 0, and a place is one more than itself.
fn unpack_place(unpacker: &mut Unpacker, count: usize) -> Option<Option<u32>> {
    unpacker.below(count + 1).map(|number| number.checked_sub(1))
}

pub fn pack_release(ontology: &Ontology, packer: &mut Packer) {
    let tables = &*ontology.terminology;
    let mut last = [0; 4];
    packer.list(&tables.concepts, |packer, it| {
        pack_steps(packer, &mut last, [it.id.0, index(it.iri), index(it.module), it.effective_time.into()]);
        packer.number(u32::from(it.active) + 2 * u32::from(it.defined));
    });
    packer.list(&tables.acceptabilities, |packer, it| {
        packer.wide(it.refset.0);
        packer.flag(it.preferred);
        packer.number(it.next.map_or(0, |place| place + 1));
    });
    last = [0; 4];
    packer.list(&tables.usages, |packer, it| {
        pack_steps(packer, &mut last, [it.type_id.0, index(it.language), it.module.0, it.case_significance.0]);
        packer.number(it.acceptability.map_or(0, |place| place + 1));
        packer.number(it.effective_time);
        packer.flag(it.active);
    });
    last = [0; 4];
    packer.list(&tables.subjects, |packer, &(axiom, iri)| pack_steps(packer, &mut last, [axiom.into(), index(iri)]));
    packer.list(tables.never_grouped.as_slice(), |packer, iris| pack_terms(packer, iris));
    last = [0; 4];
    packer.list(&tables.unnumbered, |packer, &(class, group)| {
        pack_steps(packer, &mut last, [index(class), index(group)])
    });
    packer.flag(tables.lacks_members);
    packer.list(tables.edition.as_slice(), |packer, &(module, time)| {
        pack_steps(packer, &mut [0; 2], [module.0, time.into()])
    });
}

pub fn pack_descriptions(ontology: &Ontology, packer: &mut Packer) {
    let (tables, mut last) = (&*ontology.terminology, [0; 3]);
    packer.list(&tables.descriptions, |packer, it| {
        pack_steps(packer, &mut last, [it.id, index(it.concept), index(it.term)]);
        packer.number(it.usage);
    });
}

pub fn defer_descriptions(section: Section, ontology: &Ontology) -> Deferred<Vec<Description>> {
    let (kinds, usages, mut last) = (Kinds::of(&ontology.terms), ontology.terminology.usages.len(), [0; 3]);
    let unpack = move |unpacker: &mut Unpacker| {
        let [id, concept, term] = unpack_steps(unpacker, &mut last)?;
        let (concept, term) = (kinds.term(concept, Construct::Iri)?, kinds.term(term, Construct::Literal)?);
        Some(Description { id, concept, term, usage: unpacker.below(usages)? })
    };
    Deferred::new(move || Unpacker::whole(&section, |it| it.list(unpack)).unwrap_or_default())
}

pub fn pack_members(ontology: &Ontology, packer: &mut Packer) {
    packer.list(&ontology.terminology.refsets, pack_refset);
}

pub fn defer_members(section: Section) -> Deferred<Vec<Refset>> {
    Deferred::new(move || {
        let refsets = Unpacker::whole(&section, |it| it.list(unpack_refset));
        refsets.filter(|all| all.is_sorted_by_key(|it| it.id)).unwrap_or_default()
    })
}

fn pack_refset(packer: &mut Packer, refset: &Refset) {
    packer.wide(refset.id.0);
    packer.list(&refset.columns, |packer, column| packer.text(column));
    packer.text(&refset.text);
    let mut last = [0; 4];
    packer.list(&refset.members, |packer, &Member { id, component, module, effective_time, end, active }| {
        pack_steps(packer, &mut last, [component, module.0, effective_time.into(), end.into()]);
        id.into_iter().for_each(|half| packer.wide(half));
        packer.flag(active);
    });
}

fn unpack_refset(unpacker: &mut Unpacker) -> Option<Refset> {
    let (id, columns) = (ConceptId(unpacker.wide()?), unpacker.list(|it| it.text().map(str::to_owned))?);
    let (text, mut last) = (unpacker.text()?.to_owned(), [0; 4]);
    let members = unpacker.list(|it| {
        let [before, .., start] = last;
        let [component, module, time, end] = unpack_steps(it, &mut last)?;
        let (effective_time, end) = (time.try_into().ok()?, u32::try_from(end).ok()?);
        text.get(start as usize..end as usize).filter(|_| before <= component)?;
        let (id, module) = ([it.wide()?, it.wide()?], ConceptId(module));
        Some(Member { id, component, module, effective_time, end, active: it.flag()? })
    })?;
    Some(Refset { id, columns, members, text })
}

pub fn unpack_release(unpacker: &mut Unpacker, terms: &Terms) -> Option<Terminology> {
    let (iri_at, mut last) = (|index| term_at(terms, index, Some(Construct::Iri)), [0; 4]);
    let concepts = unpacker.list(|it| {
        let ([id, iri, module, time], flags) = (unpack_steps(it, &mut last)?, it.below(4)?);
        let (id, iri, module, effective_time) = (ConceptId(id), iri_at(iri)?, iri_at(module)?, time.try_into().ok()?);
        Some(Concept { id, iri, module, effective_time, active: flags & 1 != 0, defined: flags & 2 != 0 })
    })?;
    // A list runs only backwards, and so ends.
    let mut count = 0;
    let acceptabilities = unpacker.list(|it| {
        count += 1;
        let (refset, preferred) = (ConceptId(it.wide()?), it.flag()?);
        Some(Acceptability { refset, preferred, next: unpack_place(it, count - 1)? })
    })?;
    last = [0; 4];
    let usages = unpacker.list(|it| {
        let [type_id, language, module, case_significance] = unpack_steps(it, &mut last)?;
        let [type_id, module, case_significance] = [type_id, module, case_significance].map(ConceptId);
        let (language, acceptability) = (term_at(terms, language, None)?, unpack_place(it, count)?);
        let (effective_time, active) = (it.number()?, it.flag()?);
        Some(Usage { type_id, language, acceptability, module, effective_time, case_significance, active })
    })?;
    let mut last = [0; 2];
    let subjects =
        unpacker.list(|it| unpack_steps(it, &mut last).and_then(|[axiom, iri]| Some((axiom as u32, iri_at(iri)?))))?;
    let never_grouped = unpacker.list(|it| unpack_terms(it, terms))?.pop();
    last = [0; 2];
    let unnumbered = unpacker.list(|it| {
        let [class, group] = unpack_steps(it, &mut last)?;
        term_at(terms, class, None).zip(term_at(terms, group, None))
    })?;
    let lacks_members = unpacker.flag()?;
    let edition =
        unpacker.list(|it| unpack_steps(it, &mut [0; 2]))?.pop().map(|[module, time]| (ConceptId(module), time as u32));
    let is_sorted = concepts.is_sorted_by_key(|it| it.iri);
    is_sorted.then_some(Terminology {
        concepts,
        usages,
        acceptabilities,
        subjects,
        never_grouped,
        unnumbered,
        lacks_members,
        edition,
        ..Terminology::default()
    })
}
