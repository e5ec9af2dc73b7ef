//! Text as search compares it: lower-case words without accents, each with one space before it.

/// The unaccented letter for each character from U+00C0 on, or a dot where there is none.
const LATIN: &[u8] =
    b"aaaaaa.ceeeeiiiidnooooo.ouuuuy..aaaaaa.ceeeeiiiidnooooo.ouuuuy.yaaaaaaccccccccddddeeeeeeeeeegggg\
      gggghhhhiiiiiiiiii..jjkk.llllllllllnnnnnn...oooooo..rrrrrrssssssssttttttuuuuuuuuuuuuwwyyyzzzzzz.\
      ................................oo.............uu............................aaiioouuuuuuuuuu.aa\
      aa....ggkkoooo..j...gg..nnaa..ooaaaaeeeeiiiioooorrrruuuusstt..hh......aaeeooooooooyy";

/// Likewise from U+1E00 on, where Vietnamese and the transliterations are.
const LATIN_ADDITIONAL: &[u8] =
    b"aabbbbbbccddddddddddeeeeeeeeeeffgghhhhhhhhhhiiiikkkkkkllllllllmmmmmmnnnnnnnnoooooooopppprrrrrrrr\
      ssssssssssttttttttuuuuuuuuuuvvvvwwwwwwwwwwxxxxyyzzzzzzhtwy......aaaaaaaaaaaaaaaaaaaaaaaaeeeeeeee\
      eeeeeeeeiiiioooooooooooooooooooooooouuuuuuuuuuuuuuyyyyyyyy";

/// Lower-case letters that the two tables cannot hold, with their plain spellings.
const RESPELT: [(&str, &str); 14] = [
    ("ß", "ss"),
    ("æǣǽ", "ae"),
    ("œ", "oe"),
    ("þ", "th"),
    ("ﬁ", "fi"),
    ("ά", "α"),
    ("έ", "ε"),
    ("ή", "η"),
    ("ίϊΐ", "ι"),
    ("ό", "ο"),
    ("ύϋΰ", "υ"),
    ("ώ", "ω"),
    ("ς", "σ"),
    ("ё", "е"),
];

fn push_letter(letter: char, folded: &mut String) {
    let within = |table: &[u8], first: usize| table.get((letter as usize).wrapping_sub(first)).copied();
    match within(LATIN, 0xC0).or(within(LATIN_ADDITIONAL, 0x1E00)) {
        Some(plain) if plain != b'.' => folded.push(plain.into()),
        _ => {
            for lower in letter.to_lowercase() {
                match RESPELT.iter().find(|(letters, _)| letters.contains(lower)) {
                    Some((_, plain)) => folded.push_str(plain),
                    None => folded.push(lower),
                }
            }
        }
    }
}

/// Appends the words of `text` to `folded`.
pub fn fold(text: &str, folded: &mut String) {
    let mut in_word = false;
    for character in text.chars() {
        match character {
            // Combining accents, Hebrew and Arabic vowel signs, and the soft hyphen.
            '\u{300}'..='\u{36F}' | '\u{5B0}'..='\u{5BD}' | '\u{64B}'..='\u{652}' | '\u{AD}' => {}
            'a'..='z' | 'A'..='Z' | '0'..='9' => {
                if !std::mem::replace(&mut in_word, true) {
                    folded.push(' ');
                }
                folded.push(character.to_ascii_lowercase());
            }
            '\0'..='´' | '¶'..='¿' | '×' | '÷' | '\u{2000}'..='\u{206F}' | '\u{3000}'..='\u{3003}' => {
                in_word = false
            }
            // Chinese and Japanese have no spaces, so a word may begin at any character.
            '\u{3040}'..='\u{9FFF}' => {
                folded.extend([' ', character]);
                in_word = false;
            }
            _ => {
                if !std::mem::replace(&mut in_word, true) {
                    folded.push(' ');
                }
                push_letter(character, folded);
            }
        }
    }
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
            ("--", ""),
        ] {
            assert_eq!(folded(text), expected, "{text}");
        }
    }
}
