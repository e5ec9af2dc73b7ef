//! SNOMED CT identifiers: their IRIs and their check digits.

use elver_support::diagnostic::Diagnostic;

pub const NAMESPACE: &str = "http://snomed.info/id/";

/// The attribute that holds a role group.
pub const ROLE_GROUP: &str = "609096000";

/// Whether it has an identifier's form, whatever its check digit.
pub fn is_identifier(text: &str) -> bool {
    (6..=18).contains(&text.len()) && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// The digits that end an IRI in SNOMED CT's namespace, or that are the whole of a bare name.
pub fn identifier_of(iri: &str) -> Option<&str> {
    Some(iri.strip_prefix(NAMESPACE).unwrap_or(iri)).filter(|id| is_identifier(id))
}

/// Verhoeff's check, which catches any one wrong digit and any swap of neighbours.
pub fn has_check_digit(id: &str) -> bool {
    const PERMUTATION: [u8; 10] = [1, 5, 7, 6, 2, 8, 3, 0, 9, 4];
    // The dihedral group of order ten: 0 to 4 are its rotations, 5 to 9 its reflections.
    let compose = |a: u8, b: u8| (if a < 5 { a + b } else { a + 10 - b }) % 5 + if (a < 5) == (b < 5) { 0 } else { 5 };
    let permuted = |(place, digit): (usize, u8)| (0..place % 8).fold(digit - b'0', |d, _| PERMUTATION[usize::from(d)]);
    id.bytes().rev().enumerate().map(permuted).fold(0, compose) == 0
}

/// Why an identifier that the ontology lacks names no concept.
pub fn unknown_concept(id: &str) -> Diagnostic {
    if !has_check_digit(id) {
        return Diagnostic::error("mistyped-identifier", format!("{id} is mistyped: its check digit is wrong"))
            .help("look for a wrong digit, or for two that are swapped");
    }
    let help = match id.bytes().nth_back(1) {
        Some(b'1') => "this is a description's identifier; give its concept's",
        Some(b'2') => "this is a relationship's identifier; give a concept's",
        _ => "it may belong to an extension or a later release that is not loaded",
    };
    Diagnostic::error("unknown-name", format!("the concept {id} is unknown")).help(help)
}

pub fn inactive_concept(id: &str) -> Diagnostic {
    Diagnostic::error("inactive-concept", format!("the concept {id} is inactive"))
        .help("it has no definition in this release; use the concept that replaced it")
}

/// The words in brackets that end a fully specified name, such as `disorder`.
pub fn semantic_tag(name: &str) -> Option<&str> {
    let inside = name.strip_suffix(')')?;
    let open = inside.rfind('(')?;
    Some(&inside[open + 1..]).filter(|tag| inside[..open].ends_with(' ') && !tag.is_empty() && !tag.contains(')'))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_check_digit_catches_a_wrong_digit_and_a_swap() {
        for id in [ROLE_GROUP, "116680003", "900000000000073002", "1295447006"] {
            assert!(has_check_digit(id));
            for (at, digit) in (0..id.len()).flat_map(|at| (b'0'..=b'9').map(move |digit| (at, digit))) {
                let (mut wrong, mut swapped) = (id.as_bytes().to_vec(), id.as_bytes().to_vec());
                wrong[at] = digit;
                swapped.swap(at, at.saturating_sub(1));
                for other in [wrong, swapped].map(|bytes| String::from_utf8(bytes).unwrap()) {
                    assert_eq!(has_check_digit(&other), other == id, "{other}");
                }
            }
        }
    }

    #[test]
    fn a_semantic_tag_is_the_last_bracket_of_a_name() {
        assert_eq!(semantic_tag("Bone (long) (body part)"), Some("body part"));
        assert_eq!([semantic_tag("Bone"), semantic_tag("Bone(s)"), semantic_tag("Bone ()")], [None; 3]);
    }
}
