//! Looks up the names in the next few thousand bytes before the parser gets there.
//!
//! In a large document each look-up waits for memory, and the parser would sit through one wait after another. Here each
//! step is taken for all names in one short loop, so that the waits overlap. What is found is only ever what the parser
//! would find at that offset, and where nothing is found the parser goes its usual way.
//!
//! Without this, GO, ChEBI and 370,000 generated concepts each take a tenth longer to read.

use super::memo::{Key, Meaning, NameMemo, quick_length};
use crate::common::scan::{self, Block};
use elver_model::{Construct, Term, Terms};

/// How many bytes are looked at in one go, at least.
const STRETCH: usize = 4096;

/// The tables of fewer terms stay in the processor's cache by themselves. Tests look ahead in all documents.
const FEWEST_TERMS: usize = if cfg!(test) { 1 } else { 4096 };

/// What the token from `start` to `end` names.
#[derive(Clone, Copy)]
struct Found {
    start: usize,
    end: usize,
    meaning: Meaning,
}

#[derive(Default)]
pub struct LookAhead {
    /// In the order of the text, from `next` on.
    found: Vec<Found>,
    next: usize,
    /// How far the text has been looked at.
    reached: usize,
    // Working space: the spans of the tokens, the keys of the prefixed names among them, and the IRIs' hashes and terms.
    tokens: Vec<(usize, usize)>,
    keys: Vec<Key>,
    hashes: Vec<u32>,
    guesses: Vec<Term>,
}

impl LookAhead {
    /// For another text.
    pub fn reset(&mut self) {
        self.forget();
        self.reached = 0;
    }

    /// Forgets what was found, as when a prefix is declared anew.
    pub fn forget(&mut self) {
        self.found.clear();
        self.next = 0;
    }

    /// The entity of this kind, or the `Iri`, that the token at this offset names, and where the token ends.
    #[inline]
    pub fn take(&mut self, offset: usize, kind: Construct) -> Option<(Term, usize)> {
        while self.found.get(self.next)?.start < offset {
            self.next += 1;
        }
        let Found { start, end, meaning } = self.found[self.next];
        let term = meaning.of_kind(kind).filter(|_| start == offset)?;
        self.next += 1;
        Some((term, end))
    }

    /// To be called between axioms, with the parser's offset.
    #[inline]
    pub fn keep_up(&mut self, terms: &Terms, memo: &NameMemo, text: &str, offset: usize) {
        if offset >= self.reached && terms.count() >= FEWEST_TERMS {
            self.forget();
            self.find_tokens(text, offset);
            self.look_up(terms, memo, text.as_bytes());
        }
    }

    /// Finds what looks like a name, up to the end of a line where the lines are not too long.
    #[inline(never)]
    fn find_tokens(&mut self, text: &str, mut at: usize) {
        let bytes = &text.as_bytes()[..text.len().min(at + 2 * STRETCH)];
        let end = scan::find(bytes, at + STRETCH, |block| block.equal(b'\n')).unwrap_or(bytes.len());
        self.reached = end;
        self.tokens.clear();
        self.keys.clear();
        self.hashes.clear();
        let is_sign = |block: Block| block.equal(b':') | block.equal(b'<') | block.equal(b'#');
        while let Some(sign) = scan::find(bytes, at, is_sign).filter(|&sign| sign < end) {
            at = sign + 1;
            if bytes[sign] == b'<' {
                let close = scan::find(bytes, at, |block| block.equal(b'>') | block.equal(b'<') | block.equal(b'\n'));
                if let Some(close) = close.filter(|&close| bytes[close] == b'>') {
                    self.hashes.push(Terms::iri_hash(&bytes[at..close]));
                    at = close + 1;
                    self.tokens.push((sign, at));
                }
            } else if bytes[sign] == b'#' {
                at = scan::find(bytes, at, |block| block.equal(b'\n')).unwrap_or(end);
            } else if let Some(before) = Block::at(bytes, sign.wrapping_sub(16)) {
                let start = sign - (before.below(b'*') as u16).leading_zeros() as usize;
                if let Some(length) = quick_length(&bytes[start..]).filter(|_| bytes[start] != b'<')
                    && let Some(key) = Key::new(&bytes[start..], length)
                {
                    self.keys.push(key);
                    at = start + length;
                    self.tokens.push((start, at));
                }
            }
        }
    }

    #[inline(never)]
    fn look_up(&mut self, terms: &Terms, memo: &NameMemo, text: &[u8]) {
        memo.warm(&self.keys);
        terms.guess_iris(&self.hashes, &mut self.guesses);
        let (mut keys, mut guesses) = (self.keys.iter(), self.guesses.iter());
        for &(start, end) in &self.tokens {
            let meaning = if text[start] == b'<' {
                guesses.next().and_then(|&iri| {
                    let (entity, kind) = terms.recognise(iri, &text[start + 1..end - 1])?;
                    Some(Meaning { iri, entity, kind })
                })
            } else {
                keys.next().and_then(|&key| memo.meaning(key))
            };
            if let Some(meaning) = meaning {
                self.found.push(Found { start, end, meaning });
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::super::FunctionalReader;
    use crate::common::{DocumentReader, ReadOptions};
    use elver_model::Ontology;

    /// Its names repeat with other kinds, under prefixes that change, and in literals and comments.
    fn document(random: &mut fastrand::Rng) -> String {
        let names = [":A", ":B", "e:A", "e:é", "é:A", "<urn:1:A>", "<urn:2:A>", "<urn:1:B>", "<a:b#c d>", "B"];
        let lines = [
            "SubClassOf(1 ObjectSomeValuesFrom(2 3))",
            "EquivalentClasses( 1\t2\n3 )",
            "AnnotationAssertion(1 2 \"3 < # :A\"^^xsd:string) # 3 ends the line",
            "Declaration(ObjectProperty(1)) Declaration(Class(2))",
            "ClassAssertion(1 _:x) SameIndividual(2 _:x)",
        ];
        let mut text = String::from("Prefix(:=<urn:1:>) Prefix(e:=<urn:2:>) Prefix(é:=<urn:3:>)\n");
        for _ in 0..400 {
            if random.u8(..40) == 0 {
                text += &format!("Prefix({}:=<urn:{}:>) ", ["", "e"][random.usize(..2)], random.u8(1..4));
            }
            let line = lines[random.usize(..lines.len())];
            let mut name = || names[random.usize(..names.len())];
            text.extend(line.split_inclusive(['1', '2', '3']).flat_map(
                |part| match part.strip_suffix(['1', '2', '3']) {
                    Some(start) => [start, name()],
                    None => [part, "\n"],
                },
            ));
        }
        text
    }

    #[test]
    fn finds_only_what_the_parser_would() {
        for seed in 0..30 {
            let text = document(&mut fastrand::Rng::with_seed(seed));
            let read = |looks_ahead: bool| {
                let (mut ontology, mut reader) = (Ontology::default(), FunctionalReader::new(&ReadOptions::default()));
                // What is still held at the end is read without looking ahead.
                reader.wanted = if looks_ahead { 0 } else { usize::MAX };
                reader.feed(&mut ontology, &text).unwrap();
                assert_eq!(reader.state.ahead.found.capacity() > 0, looks_ahead);
                reader.end(&mut ontology).unwrap();
                let positions: Vec<_> = ontology.axioms().map(|id| ontology.position(id)).collect();
                (crate::tests::own::axioms(&ontology), positions, ontology.terms.count())
            };
            assert_eq!(read(true), read(false), "seed {seed}");
        }
    }
}
