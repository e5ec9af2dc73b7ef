//! Search terms against texts.
//!
//! Case never counts. A letter without an accent finds that letter with any, unless the text's language takes the two for
//! different letters; a letter with an accent finds only itself.

use elver_io::ecl::Pattern;
use unicode_normalization::char::decompose_canonical;

#[derive(Clone, Copy)]
struct Letter {
    /// In lower case.
    base: char,
    /// The sum of its accents' code points.
    accents: u32,
}

fn letters(text: &str, letters: &mut Vec<Letter>) {
    letters.clear();
    let mut push = |part: char| match letters.last_mut() {
        Some(last) if ('\u{300}'..='\u{36F}').contains(&part) => last.accents = last.accents.wrapping_add(part.into()),
        _ => {
            letters.extend(part.to_lowercase().map(|it| Letter { base: if it == 'ς' { 'σ' } else { it }, accents: 0 }))
        }
    };
    text.chars().for_each(|character| decompose_canonical(character, &mut push));
}

/// Whether the language has this letter with its accent in its alphabet.
fn is_own_letter(language: &str, Letter { base, accents }: Letter) -> bool {
    const TILDE: u32 = 0x303;
    const DIAERESIS: u32 = 0x308;
    const RING: u32 = 0x30A;
    const CARON: u32 = 0x30C;
    matches!(
        (language, base, accents),
        ("sv" | "fi" | "da" | "no" | "nb" | "nn", 'a', RING)
            | ("sv" | "fi" | "et", 'a' | 'o', DIAERESIS)
            | ("es", 'n', TILDE)
            | ("et", 'o', TILDE)
            | ("et", 'u', DIAERESIS)
            | ("et", 's' | 'z', CARON)
    )
}

/// `pieces` are beginnings of words, or else what stands between the stars of a wild pattern.
#[inline]
fn fits<T: Copy>(
    text: &[T],
    pieces: &[Vec<T>],
    is_wild: bool,
    finds: impl Fn(T, T) -> bool,
    joins: impl Fn(T, T) -> bool,
) -> bool {
    let is_at = |piece: &[T], at: usize| piece.iter().zip(&text[at..]).all(|(&typed, &found)| finds(typed, found));
    let starts = |piece: &[T], from: usize| from..(text.len() + 1).saturating_sub(piece.len());
    if !is_wild {
        let begins_word = |at: usize| at == 0 || at < text.len() && !joins(text[at - 1], text[at]);
        return pieces.iter().all(|piece| starts(piece, 0).any(|at| is_at(piece, at) && begins_word(at)));
    }
    let mut from = 0;
    pieces.iter().enumerate().all(|(number, piece)| {
        let mut starts = starts(piece, from);
        starts.start = if number + 1 == pieces.len() { from.max(starts.end.saturating_sub(1)) } else { from };
        starts.end = if number == 0 { starts.end.min(1) } else { starts.end };
        starts.find(|&at| is_at(piece, at)).map(|at| from = at + piece.len()).is_some()
    })
}

struct Prepared<'a> {
    pattern: &'a Pattern,
    /// In lower case, where it is all ASCII.
    ascii: Option<Vec<Vec<u8>>>,
    letters: Vec<Vec<Letter>>,
}

/// Any of some search terms.
pub struct Matcher<'a> {
    patterns: Vec<Prepared<'a>>,
    /// Those of the last text that was not ASCII.
    text: Vec<Letter>,
}

impl<'a> Matcher<'a> {
    pub fn new(patterns: &'a [Pattern]) -> Self {
        let prepare = |pattern: &'a Pattern| {
            let pieces = if let Pattern::Match(pieces) | Pattern::Wild(pieces) = pattern { &pieces[..] } else { &[] };
            let ascii = pieces.iter().map(|it| it.is_ascii().then(|| it.to_ascii_lowercase().into_bytes())).collect();
            let mut spelt = vec![Vec::new(); pieces.len()];
            pieces.iter().zip(&mut spelt).for_each(|(piece, spelt)| letters(piece, spelt));
            Prepared { pattern, ascii, letters: spelt }
        };
        Self { patterns: patterns.iter().map(prepare).collect(), text: Vec::new() }
    }

    /// How many passes over a text it may take.
    pub fn cost(&self) -> usize {
        self.patterns.iter().map(|it| it.letters.len()).sum()
    }

    pub fn matches(&mut self, text: &str, language: &str) -> bool {
        let is_ascii = text.is_ascii();
        if !is_ascii {
            letters(text, &mut self.text);
        }
        self.patterns.iter().any(|Prepared { pattern, ascii, letters }| {
            let is_wild = matches!(pattern, Pattern::Wild(_));
            match pattern {
                Pattern::Exact(whole) => text == whole,
                _ if is_ascii => ascii.as_ref().is_some_and(|pieces| {
                    let joins = |a: u8, b: u8| a.is_ascii_alphanumeric() && b.is_ascii_alphanumeric();
                    fits(text.as_bytes(), pieces, is_wild, |typed, found| typed == found.to_ascii_lowercase(), joins)
                }),
                _ => {
                    let finds = |typed: Letter, found: Letter| {
                        let is_forgiven = || typed.accents == 0 && !is_own_letter(language, found);
                        typed.base == found.base && (typed.accents == found.accents || is_forgiven())
                    };
                    // Chinese and Japanese have no spaces, so a word may begin at any character.
                    let is_part =
                        |it: Letter| it.base.is_alphanumeric() && !('\u{3040}'..='\u{9FFF}').contains(&it.base);
                    fits(&self.text, letters, is_wild, finds, |a, b| is_part(a) && is_part(b))
                }
            }
        })
    }
}
