//! Text as search compares it: lower-case words without accents, each with one space before it.

use unicode_normalization::char::decompose_canonical;

/// Lower-case letters that Unicode does not decompose canonically to the letters that people type for them. Its
/// tables for compatibility would cover the ligatures, but are larger than the canonical ones.
const RESPELT: [(&str, &str); 15] = [
    ("ß", "ss"),
    ("æ", "ae"),
    ("œ", "oe"),
    ("þ", "th"),
    ("ðđ", "d"),
    ("ħ", "h"),
    ("ı", "i"),
    ("łŀ", "l"),
    ("ﬀ", "ff"),
    ("ﬁ", "fi"),
    ("ﬂ", "fl"),
    ("ŋ", "n"),
    ("ø", "o"),
    ("ŧ", "t"),
    ("ς", "σ"),
];

struct Folder<'a> {
    folded: &'a mut String,
    in_word: bool,
}

impl Folder<'_> {
    fn open_word(&mut self) {
        if !std::mem::replace(&mut self.in_word, true) {
            self.folded.push(' ');
        }
    }

    /// A part of a decomposed letter.
    fn push_part(&mut self, part: char) {
        if is_accent(part) {
            return;
        }
        self.open_word();
        for lower in part.to_lowercase() {
            match RESPELT.iter().find(|(letters, _)| letters.contains(lower)) {
                Some((_, plain)) => self.folded.push_str(plain),
                None => self.folded.push(lower),
            }
        }
    }
}

/// Combining accents, Hebrew and Arabic vowel signs, and the soft hyphen. The marks of other scripts are letters.
fn is_accent(c: char) -> bool {
    matches!(c, '\u{300}'..='\u{36F}' | '\u{5B0}'..='\u{5BD}' | '\u{64B}'..='\u{652}' | '\u{AD}')
}

fn is_separator(c: char) -> bool {
    matches!(c, '\0'..='´' | '¶'..='¿' | '×' | '÷' | '\u{2000}'..='\u{206F}' | '\u{3000}'..='\u{3003}')
        && !c.is_ascii_alphanumeric()
}

impl Folder<'_> {
    #[inline]
    fn push(&mut self, character: char) {
        match character {
            'a'..='z' | 'A'..='Z' | '0'..='9' => {
                self.open_word();
                self.folded.push(character.to_ascii_lowercase());
            }
            _ if is_accent(character) => {}
            _ if is_separator(character) => self.in_word = false,
            // Chinese and Japanese have no spaces, so a word may begin at any character.
            '\u{3040}'..='\u{9FFF}' => {
                self.folded.extend([' ', character]);
                self.in_word = false;
            }
            _ => decompose_canonical(character, |part| self.push_part(part)),
        }
    }
}

/// Appends the words of `text` to `folded`.
pub fn fold(text: &str, folded: &mut String) {
    let mut folder = Folder { folded, in_word: false };
    text.chars().for_each(|character| folder.push(character));
}

/// With, for each byte of the words, the stretch of the text in UTF-16 that it came from.
pub fn fold_with_places(text: &str) -> (String, Vec<[u32; 2]>) {
    let (mut folded, mut places, mut start) = (String::new(), Vec::<[u32; 2]>::new(), 0);
    let mut folder = Folder { folded: &mut folded, in_word: false };
    for character in text.chars() {
        let end = start + character.len_utf16() as u32;
        folder.push(character);
        if let Some(last) = places.last_mut().filter(|last| is_accent(character) && last[1] == start) {
            last[1] = end;
        }
        places.resize(folder.folded.len(), [start, end]);
        start = end;
    }
    (folded, places)
}

pub fn folded(text: &str) -> String {
    let mut folded = String::new();
    fold(text, &mut folded);
    folded
}

#[cfg(test)]
mod tests {
    use super::folded;

    #[test]
    fn case_accents_and_punctuation_are_dropped() {
        for (text, expected) in [
            ("  Ménière’s DISEASE (disorder)", " meniere s disease disorder"),
            ("Me\u{301}nie\u{300}re", " meniere"),
            ("Straße Œdème Ærø Łódź İzmir", " strasse oedeme aero lodz izmir"),
            ("Viêm phổi", " viem phoi"),
            ("Καρδιάς ΚΑΡΔΙΆΣ", " καρδιασ καρδιασ"),
            ("ЛЁГКОЕ", " легкое"),
            ("B型肝炎", " b 型 肝 炎"),
            ("GO:0008150", " go 0008150"),
            ("ﬂuid coŀlegi Đak ἀορτή", " fluid collegi dak αορτη"),
            ("--", ""),
        ] {
            assert_eq!(folded(text), expected, "{text}");
        }
    }
}
