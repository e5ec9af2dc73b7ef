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

/// As in Unicode's word boundaries, `0.5` and `Crohn's` are one word each. Chinese and Japanese have no spaces, so a word
/// may begin at any of their characters.
fn continues_word(before: char, last: char, next: char) -> bool {
    let is_part = |it: char| it.is_alphanumeric() && !('\u{3040}'..='\u{9FFF}').contains(&it);
    match last {
        '.' | ',' => before.is_numeric() && next.is_numeric(),
        '\'' | '’' => before.is_alphabetic() && next.is_alphabetic(),
        _ => is_part(last) && is_part(next),
    }
}

/// `pieces` are beginnings of words, or else what stands between the stars of a wild pattern.
#[inline]
fn fits<T: Copy>(
    text: &[T],
    pieces: &[Vec<T>],
    is_wild: bool,
    finds: impl Fn(T, T) -> bool,
    base: impl Fn(T) -> char,
) -> bool {
    let is_at = |piece: &[T], at: usize| piece.iter().zip(&text[at..]).all(|(&typed, &found)| finds(typed, found));
    let starts = |piece: &[T], from: usize| from..(text.len() + 1).saturating_sub(piece.len());
    if !is_wild {
        let begins_word = |at: usize| {
            let letter = |back| at.checked_sub(back).and_then(|at| text.get(at)).map_or(' ', |&it| base(it));
            !continues_word(letter(2), letter(1), letter(0))
        };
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
                    let finds = |typed, found: u8| typed == found.to_ascii_lowercase();
                    fits(text.as_bytes(), pieces, is_wild, finds, char::from)
                }),
                _ => {
                    let finds = |typed: Letter, found: Letter| {
                        let is_forgiven = || typed.accents == 0 && !is_own_letter(language, found);
                        typed.base == found.base && (typed.accents == found.accents || is_forgiven())
                    };
                    fits(&self.text, letters, is_wild, finds, |letter| letter.base)
                }
            }
        })
    }
}
