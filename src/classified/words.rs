//! The words of each entity's labels, synonyms, cross-references and id, as numbers in one vocabulary.
//!
//! An entity's texts lie together, so a search within a set of entities reads only theirs. They share a signature: a bit
//! for the first one, two and three bytes of each word, which spares a search most of those too. Nothing here depends on
//! the languages that are wanted.

use super::fold::fold;
use super::short::{is_number, short_form};
use elver_model::{Axiom, Construct, LabelRole, Naming, Ontology, Term, Terms};
use elver_support::hash::{self, Map};
use elver_support::packing::{Packer, Unpacker};
use elver_support::{Lists, strides};
use hashbrown::HashTable;

/// Of what [`Words::pack`] writes. It goes up with any change to that, to folding, or to what counts as a text.
pub const WORDS_VERSION: u32 = 1;

/// What a text is to its entity.
#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Label,
    Synonym,
    Xref,
    Id,
    /// An id such as `GO:0008150`, of which thousands of others have a part too.
    Code,
}

const ROLES: [Role; 5] = [Role::Label, Role::Synonym, Role::Xref, Role::Id, Role::Code];

#[derive(Clone, Copy)]
pub struct Entry {
    /// The index of the annotation that gives the text, or for an id that of the `Iri`.
    pub source: u32,
    /// Where its words end in [`Words::words`]. One with none repeats the text before it, in another dialect.
    pub end: u32,
    /// In [`Words::tags`].
    pub tag: u16,
    /// Of the folded text, as far as a byte counts.
    pub length: u8,
    pub role: Role,
}

#[derive(Clone, Copy)]
pub struct Subject {
    pub iri: Term,
    /// Where its entries end.
    pub end: u32,
    pub signature: u64,
}

/// Built by the first search, and extended by an edit. An id that is a number has no entry, and is read off its IRI.
#[derive(Default)]
pub struct Words {
    pub(super) vocabulary: Lists<u8>,
    /// A literal for each language tag.
    pub(super) tags: Vec<Term>,
    pub(super) subjects: Vec<Subject>,
    pub(super) entries: Vec<Entry>,
    pub(super) words: Vec<u32>,
    /// Whether an edit may have given an `Iri` a second subject.
    pub(super) has_repeats: bool,
    /// The vocabulary's numbers, by their words. Only entering texts needs it.
    numbers: HashTable<u32>,
    /// How many terms and axioms have been entered.
    seen: (usize, usize),
}

pub fn split(folded: &str) -> impl Iterator<Item = &str> {
    folded.split(' ').skip(1)
}

pub fn signature(word: &[u8]) -> u64 {
    let (mut signature, mut hash) = (0, 0u32);
    for &byte in word.iter().take(3) {
        hash = (hash ^ u32::from(byte)).wrapping_mul(0x9E37_79B1);
        signature |= 1 << (hash >> 26);
    }
    signature
}

/// `hasBodySite` as three words, and `DNARepair` as two, unless there is just one.
pub fn split_camel_case(name: &str) -> Option<String> {
    let (bytes, mut split) = (name.as_bytes(), String::new());
    let is_lower = |at: usize| bytes.get(at).is_some_and(u8::is_ascii_lowercase);
    let mut copied = 0;
    for at in (1..bytes.len()).filter(|&at| bytes[at].is_ascii_uppercase() && (is_lower(at - 1) || is_lower(at + 1))) {
        split.extend([&name[copied..at], " "]);
        copied = at;
    }
    (copied > 0).then(|| split + &name[copied..])
}

fn role_of(terms: &Terms, axiom: Axiom) -> Option<Role> {
    match Naming::of(terms, axiom) {
        Some(naming) => Some(if naming.role == LabelRole::Synonym { Role::Synonym } else { Role::Label }),
        None => Naming::is_xref(terms, axiom).then_some(Role::Xref),
    }
}

/// What entering texts works with.
#[derive(Default)]
struct Scratch {
    folded: String,
    tags: Map<Term, u32>,
}

impl Words {
    pub fn caught_up(mut self, ontology: &Ontology) -> Self {
        let (terms, settled) = (&ontology.terms, ontology.settled());
        let seen = std::mem::replace(&mut self.seen, settled);
        // Each is an `Iri` above, and below an annotation about it or all ones for its id.
        let mut texts: Vec<u64> = Vec::new();
        strides::for_each_index(settled.1 - seen.1, |at| {
            let axiom = ontology.axiom(ontology.axiom_at(seen.1 + at));
            if axiom.construct == Construct::AnnotationAssertion && terms.construct(axiom.operands[1]) == Construct::Iri
            {
                texts.push((axiom.operands[1].index() as u64) << 32 | (seen.1 + at) as u64);
            }
        });
        let iris = terms.range(seen.0..settled.0).filter(|&term| terms.construct(term) == Construct::Iri);
        texts.extend(iris.map(|iri| (iri.index() as u64) << 32 | u64::from(u32::MAX)));
        if texts.is_empty() {
            return self;
        }
        texts.sort_unstable();
        self.has_repeats |= (texts[0] >> 32) < seen.0 as u64;
        for number in self.numbers.len() as u32..self.vocabulary.count() as u32 {
            self.numbers.insert_unique(Self::hash(self.vocabulary.get(number)), number, |&it| {
                Self::hash(self.vocabulary.get(it))
            });
        }
        let tags = self.tags.iter().zip(0..).map(|(&literal, at)| (terms.literal_type(literal), at)).collect();
        let mut scratch = Scratch { tags, ..Scratch::default() };
        texts.chunk_by(|a, b| a >> 32 == b >> 32).for_each(|texts| self.enter(ontology, texts, &mut scratch));
        self
    }

    /// A hash table in wasm reads only the lower half.
    fn hash(word: &[u8]) -> u64 {
        (hash::of_bytes(word) >> 32) * 0x1_0000_0001
    }

    #[inline(never)]
    fn enter(&mut self, ontology: &Ontology, texts: &[u64], scratch: &mut Scratch) {
        let (terms, iri) = (&ontology.terms, ontology.terms.at((texts[0] >> 32) as usize));
        let (mut signature, mut last) = (0, None);
        for source in texts.iter().map(|&text| text as u32) {
            if source == u32::MAX {
                signature |= self.enter_id(iri, &short_form(terms.text(iri)), &mut scratch.folded);
                continue;
            }
            let axiom = ontology.axiom(ontology.axiom_at(source as usize));
            let Some(role) = role_of(terms, axiom) else { continue };
            let (literal, text) = (axiom.operands[2], terms.text(axiom.operands[2]));
            let tag = *scratch.tags.entry(terms.literal_type(literal)).or_insert_with(|| {
                self.tags.push(literal);
                self.tags.len() as u32 - 1
            });
            let entry = Entry { source, end: 0, tag: tag.min(u16::MAX.into()) as u16, length: 0, role };
            match self.entries.last().filter(|_| last == Some(text)) {
                Some(&Entry { end, length, .. }) => self.entries.push(Entry { end, length, ..entry }),
                None => {
                    let own = self.push(text, entry, &mut scratch.folded);
                    (signature, last) = (signature | own, (own != 0).then_some(text));
                }
            }
        }
        self.subjects.push(Subject { iri, end: self.entries.len() as u32, signature });
    }

    fn enter_id(&mut self, iri: Term, id: &str, folded: &mut String) -> u64 {
        if is_number(id) {
            return signature(id.as_bytes());
        }
        let role = if is_code(id) { Role::Code } else { Role::Id };
        let entry = Entry { source: iri.index() as u32, end: 0, tag: 0, length: 0, role };
        self.push(id, entry, folded) | split_camel_case(id).map_or(0, |split| self.push(&split, entry, folded))
    }

    /// Gives the text's signature, which is 0 where it has no word and so gets no entry.
    fn push(&mut self, text: &str, entry: Entry, folded: &mut String) -> u64 {
        folded.clear();
        fold(text, folded);
        let (Self { vocabulary, numbers, words, .. }, mut all) = (&mut *self, 0);
        for word in folded.as_bytes().split(|&byte| byte == b' ').skip(1) {
            let known = numbers.find(Self::hash(word), |&it| vocabulary.get(it) == word).copied();
            words.push(known.unwrap_or_else(|| {
                vocabulary.push(word.iter().copied());
                let number = vocabulary.count() as u32 - 1;
                *numbers.insert_unique(Self::hash(word), number, |&it| Self::hash(vocabulary.get(it))).get()
            }));
            all |= signature(word);
        }
        let (end, length) = (words.len() as u32, folded.len().min(255) as u8);
        self.entries.extend((all != 0).then_some(Entry { end, length, ..entry }));
        all
    }

    pub fn pack(&self, packer: &mut Packer) {
        [self.seen.0, self.seen.1, self.entries.len(), self.words.len()].into_iter().for_each(|it| packer.size(it));
        packer.flag(self.has_repeats);
        packer.size(self.vocabulary.count());
        for number in 0..self.vocabulary.count() as u32 {
            packer.text(&String::from_utf8_lossy(self.vocabulary.get(number)));
        }
        packer.list(&self.tags, |packer, literal| packer.size(literal.index()));
        let (mut last_iri, mut last_source, mut entry, mut word) = (0, 0, 0, 0);
        packer.list(&self.subjects, |packer, subject| {
            packer.step(&mut last_iri, subject.iri.index() as u64);
            packer.wide(subject.signature);
            let entries = std::mem::replace(&mut entry, subject.end as usize)..subject.end as usize;
            packer.list(&self.entries[entries], |packer, &Entry { source, end, tag, length, role }| {
                packer.step(&mut last_source, source.into());
                packer.number(u32::from(tag) * 8 + role as u32);
                packer.number(length.into());
                let words = std::mem::replace(&mut word, end as usize)..end as usize;
                packer.list(&self.words[words], |packer, &word| packer.number(word));
            });
        });
    }

    pub fn unpack(unpacker: &mut Unpacker, ontology: &Ontology) -> Option<Self> {
        let (terms, settled) = (&ontology.terms, ontology.settled());
        let seen = (unpacker.below(settled.0 + 1)? as usize, unpacker.below(settled.1 + 1)? as usize);
        let (mut entries, mut words) = (Vec::with_capacity(unpacker.size()?), Vec::with_capacity(unpacker.size()?));
        let (has_repeats, mut vocabulary) = (unpacker.flag()?, Lists::default());
        unpacker.list(|it| it.text().map(|word| vocabulary.push(word.bytes())))?;
        let is_literal = |&term: &Term| terms.construct(term) == Construct::Literal;
        let tags = unpacker.list(|it| Some(terms.at(it.below(seen.0)? as usize)).filter(is_literal))?;
        let (mut last_iri, mut last_source) = (0, 0);
        let subjects = unpacker.list(|it| {
            let (iri, signature) = (terms.at(it.step_below(&mut last_iri, seen.0)? as usize), it.wide()?);
            for _ in 0..it.size()? {
                let (source, kind, length) = (it.step(&mut last_source)?, it.below(8 << 16)?, it.below(256)? as u8);
                let (role, tag) = (*ROLES.get(kind as usize % 8)?, (kind / 8) as u16);
                (matches!(role, Role::Id | Role::Code) || source < seen.1 as u64).then_some(())?;
                for _ in 0..it.size()? {
                    words.push(it.below(vocabulary.count())?);
                }
                entries.push(Entry { source: source as u32, end: words.len() as u32, tag, length, role });
            }
            (terms.construct(iri) == Construct::Iri).then_some(Subject { iri, end: entries.len() as u32, signature })
        })?;
        Some(Self { vocabulary, tags, subjects, entries, words, has_repeats, numbers: HashTable::new(), seen })
    }
}

pub fn is_code(id: &str) -> bool {
    id.bytes().rev().take_while(u8::is_ascii_digit).count() >= 4
}
