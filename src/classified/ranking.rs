//! How well each entity's texts fit what was typed, and where.

use super::fold::{fold_with_places, folded};
use super::labels::Languages;
use super::short::{is_number, short_form};
use super::words::{Entry, Role, Words, is_code, signature, split, split_camel_case};
use elver_model::{AxiomId, Ontology, Term};
use elver_support::strides;

/// Best first.
#[derive(Clone, Copy, PartialEq)]
enum Fit {
    Same,
    /// It begins with the query, whose words are all whole.
    BeginsWithWords,
    Begins,
    HasWords,
    HasPrefixes,
    /// A part of a code or of a cross-reference.
    PartOfCode,
    /// Only with a typing error forgiven.
    Near,
}

/// A word of the vocabulary has three marks for each of this many words of a query: that it begins with that word but for a
/// slip, that it begins with it, and that it is it. Any further words are compared by their letters.
const MARKED: usize = 21;
/// A shorter word is one slip away from too many others.
const LEAST_FORGIVEN: usize = 4;
/// The weight of an id, which comes after every text.
const ID: u64 = 0xFF;

/// From the top: the fit, the weight, the text's length and [`Entry::source`]. Lower is better.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Rank(u64);

impl Rank {
    /// Of a name that was given in full.
    pub const PASTED: Self = Self(0);

    fn new(fit: Fit, weight: u64, length: u8, source: u32) -> Self {
        Self((fit as u64 + 1) << 48 | weight << 40 | u64::from(length) << 32 | u64::from(source))
    }

    /// The annotation that gives the text; none for an id.
    pub fn axiom(self, ontology: &Ontology) -> Option<AxiomId> {
        (self != Self::PASTED && self.0 >> 40 & 0xFF != ID).then(|| ontology.axiom_at(self.0 as u32 as usize))
    }
}

pub struct Query {
    /// Each with whether a slip in it is forgiven.
    words: Vec<(String, bool)>,
}

/// Whether `word` begins with `typed` but for one letter too many, too few or wrong, or two that are swapped.
fn begins_nearly(word: &[u8], typed: &[u8]) -> bool {
    let mut same = word.iter().zip(typed).take_while(|(a, b)| a == b).count();
    while typed.get(same).is_some_and(|byte| byte & 0xC0 == 0x80) {
        same -= 1;
    }
    let letter = |text: &[u8]| text.len().min(1 + text.iter().skip(1).take_while(|&byte| byte & 0xC0 == 0x80).count());
    let (word, typed) = (&word[same..], &typed[same..]);
    let ((found, word_rest), (meant, rest)) = (word.split_at(letter(word)), typed.split_at(letter(typed)));
    let swapped = word_rest.strip_prefix(meant).zip(rest.strip_prefix(found));
    word.starts_with(rest)
        || word_rest.starts_with(rest)
        || word_rest.starts_with(typed)
        || swapped.is_some_and(|(word, typed)| word.starts_with(typed))
}

/// What one search compares each text with.
struct Scorer<'a> {
    query: &'a Query,
    words: &'a Words,
    ontology: &'a Ontology,
    /// By word of the vocabulary.
    marks: Vec<u64>,
    /// A bit for each marked word of the query.
    all: u64,
    /// By tag.
    distances: Vec<u32>,
    has_digit: bool,
}

impl Scorer<'_> {
    #[inline]
    fn fit(&self, text: &[u32]) -> Option<Fit> {
        let marks = text.iter().fold(0, |marks, &word| marks | self.marks[word as usize]);
        if marks & self.all != self.all {
            return None;
        }
        let (count, spelt) = (self.query.words.len(), |word: u32| self.words.vocabulary.get(word));
        let unmarked = self.query.words.get(MARKED..).unwrap_or_default();
        if !unmarked.iter().all(|(typed, _)| text.iter().any(|&word| spelt(word).starts_with(typed.as_bytes()))) {
            return None;
        }
        if marks >> MARKED & self.all != self.all {
            return Some(Fit::Near);
        }
        let is_at = |at: usize, is_whole: bool| match at < MARKED {
            true => self.marks[text[at] as usize] >> (at + MARKED * (1 + usize::from(is_whole))) & 1 == 1,
            false => spelt(text[at]) == self.query.words[at].0.as_bytes(),
        };
        let begins = text.len() >= count && (0..count).all(|at| is_at(at, at + 1 < count));
        Some(match (begins, marks >> (2 * MARKED) == self.all) {
            (true, true) if text.len() == count && is_at(count - 1, true) => Fit::Same,
            (true, true) => Fit::BeginsWithWords,
            (true, false) => Fit::Begins,
            (false, true) => Fit::HasWords,
            (false, false) => Fit::HasPrefixes,
        })
    }

    /// Of the entries in this range.
    #[inline(never)]
    fn best(&self, first: usize, end: usize) -> Option<Rank> {
        let Words { entries, words, .. } = self.words;
        let (mut start, mut text_fit) = (first.checked_sub(1).map_or(0, |last| entries[last].end), None);
        let mut best = Rank(u64::MAX);
        for &Entry { source, end, tag, length, role } in &entries[first..end] {
            if end > start {
                text_fit = self.fit(&words[std::mem::replace(&mut start, end) as usize..end as usize]);
            }
            let fit = match (text_fit, role) {
                (None, _) | (Some(Fit::Near), Role::Xref | Role::Code) => continue,
                (Some(Fit::Same), _) => Fit::Same,
                // Words alone would find every `Wikipedia:…`.
                (_, Role::Xref) if !self.has_digit => continue,
                (_, Role::Xref | Role::Code) => Fit::PartOfCode,
                (Some(fit), _) => fit,
            };
            let weight = match role {
                Role::Id | Role::Code => ID,
                Role::Xref => ID - 1,
                _ => u64::from(2 * self.distances.get(usize::from(tag)).unwrap_or(&127) + role as u32).min(ID - 2),
            };
            let rank = Rank::new(fit, weight, length, source);
            let is_removed = || rank.axiom(self.ontology).is_some_and(|id| self.ontology.is_removed(id));
            if rank < best && !(self.ontology.is_thinned() && is_removed()) {
                best = rank;
            }
        }
        (best.0 != u64::MAX).then_some(best)
    }
}

impl Query {
    /// None where the text has no word.
    pub fn new(text: &str, fuzzy: bool) -> Option<Self> {
        let is_forgiven = |word: &str| word.chars().count() >= LEAST_FORGIVEN && !word.contains(char::is_numeric);
        let words: Vec<_> = split(&folded(text)).map(|word| (word.to_owned(), fuzzy && is_forgiven(word))).collect();
        (!words.is_empty()).then_some(Self { words })
    }

    #[inline]
    fn marks(&self, word: &[u8]) -> u64 {
        let mut marks = 0;
        for (at, (typed, is_forgiven)) in self.words.iter().take(MARKED).enumerate() {
            let typed = typed.as_bytes();
            if word.first() == typed.first() && word.starts_with(typed) {
                marks |= (1 | 1 << MARKED | u64::from(word.len() == typed.len()) << (2 * MARKED)) << at;
            } else if *is_forgiven && begins_nearly(word, typed) {
                marks |= 1 << at;
            }
        }
        marks
    }

    /// Each `Iri` that is `within` and has a text that fits, once, with the rank of its best. They are in no order.
    pub fn hits(
        &self,
        words: &Words,
        ontology: &Ontology,
        languages: &Languages,
        within: &dyn Fn(Term) -> bool,
    ) -> Vec<(Rank, Term)> {
        let (terms, mut hits) = (&ontology.terms, Vec::new());
        let mut marks = Vec::with_capacity(words.vocabulary.count());
        strides::for_each_index(words.vocabulary.count(), |word| {
            marks.push(self.marks(words.vocabulary.get(word as u32)))
        });
        let distances = words.tags.iter().map(|&literal| languages.distance(terms, literal)).collect();
        let has_digit = self.words.iter().any(|(word, _)| word.contains(char::is_numeric));
        let all = (1 << self.words.len().min(MARKED)) - 1;
        let scorer = Scorer { query: self, words, ontology, marks, all, distances, has_digit };
        let wanted = self.words.iter().filter(|it| !it.1).fold(0, |all, (word, _)| all | signature(word.as_bytes()));
        let number = Some(&*self.words[0].0).filter(|word| self.words.len() == 1 && is_number(word));
        strides::for_each_index(words.subjects.len(), |at| {
            let subject = words.subjects[at];
            if subject.signature & wanted == wanted && within(subject.iri) {
                let first = at.checked_sub(1).map_or(0, |last| words.subjects[last].end);
                let by_number = number.and_then(|number| rank_of_number(number, terms.text(subject.iri), subject.iri));
                let best = scorer.best(first as usize, subject.end as usize).into_iter().chain(by_number).min();
                hits.extend(best.map(|rank| (rank, subject.iri)));
            }
        });
        if words.has_repeats {
            let mut seen = elver_support::hash::Set::default();
            hits.sort_unstable();
            hits.retain(|&(_, iri)| seen.insert(iri));
        }
        hits
    }

    /// The stretches of a text that the words were found in, in order, as offsets in UTF-16.
    pub fn places(&self, text: &str, is_id: bool) -> Vec<[u32; 2]> {
        let places = self.places_in(text);
        let Some(split) = split_camel_case(text).filter(|_| is_id && places.len() < self.words.len()) else {
            return places;
        };
        let spaces =
            |text: &str, end: u32| text.encode_utf16().take(end as usize).filter(|&unit| unit == 32).count() as u32;
        let unsplit = |at: u32| at - spaces(&split, at);
        let in_parts: Vec<[u32; 2]> = self.places_in(&split).into_iter().map(|place| place.map(unsplit)).collect();
        if in_parts.len() > places.len() && !text.contains(' ') { in_parts } else { places }
    }

    fn places_in(&self, text: &str) -> Vec<[u32; 2]> {
        let (folded, sources) = fold_with_places(text);
        let (mut places, mut start) = (Vec::new(), 0);
        for word in split(&folded) {
            let lengths = self.words.iter().filter_map(|(typed, is_forgiven)| match word.starts_with(typed) {
                true => Some(typed.len()),
                false => (*is_forgiven && begins_nearly(word.as_bytes(), typed.as_bytes())).then_some(word.len()),
            });
            places.extend(lengths.max().map(|length| [sources[start + 1][0], sources[start + length][1]]));
            start += 1 + word.len();
        }
        places
    }
}

fn rank_of_number(typed: &str, text: &str, iri: Term) -> Option<Rank> {
    let id = short_form(text);
    let fit = match &*id {
        id if !id.starts_with(typed) || !is_number(id) => return None,
        id if id.len() == typed.len() => Fit::Same,
        id if is_code(id) => Fit::PartOfCode,
        _ => Fit::Begins,
    };
    Some(Rank::new(fit, ID, (1 + id.len()).min(255) as u8, iri.index() as u32))
}

#[cfg(test)]
mod tests {
    use super::begins_nearly;

    #[test]
    fn a_slip_is_one_edit_of_a_beginning() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut word = |least| (0..random.usize(least..7)).map(|_| ['a', 'b', 'α', 'β'][random.usize(..4)]).collect();
        for _ in 0..5000 {
            let (found, typed): (Vec<char>, Vec<char>) = (word(1), word(2));
            let is_one_edit = |start: &[char]| {
                let without = |text: &[char], at| [&text[..at], &text[at + 1..]].concat();
                let swapped = |at: usize| [&typed[..at], &[typed[at + 1], typed[at]], &typed[at + 2..]].concat();
                (0..typed.len()).any(|at| without(&typed, at) == start)
                    || (0..start.len()).any(|at| without(start, at) == typed)
                    || start.len() == typed.len()
                        && (0..start.len()).any(|at| without(start, at) == without(&typed, at))
                    || (0..typed.len() - 1).any(|at| swapped(at) == start)
            };
            let [found_text, typed_text] = [&found, &typed].map(String::from_iter);
            let expected = (0..=found.len()).any(|end| is_one_edit(&found[..end]));
            assert_eq!(
                begins_nearly(found_text.as_bytes(), typed_text.as_bytes()),
                expected,
                "{found_text} {typed_text}"
            );
        }
    }
}
