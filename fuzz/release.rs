//! Reads what lies between pairs of form feeds as the files or zips of a release, and the last part as an expression or a constraint.
//!
//! Nothing may panic or hang, and a normal form must read back as a class that subsumes what it is the form of.

#![no_main]

use elver::{Options, Reasoner, Source};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let (mut parts, mut rest) = (Vec::new(), bytes);
    while let Some(at) = rest.windows(2).position(|pair| pair == b"\x0C\x0C") {
        parts.push(&rest[..at]);
        rest = &rest[at + 2..];
    }
    let mut options = Options::default();
    options.allow_unknown_names = true;
    options.case_limit = 10;
    let _ = Reasoner::load(parts.iter().map(|&part| Source::new(part)).collect::<Vec<_>>(), &options);
    let Ok(mut reasoner) = Reasoner::load(parts, &options) else { return };

    let text = String::from_utf8_lossy(rest);
    for stated in [false, true] {
        let Ok(form) = reasoner.normal_form(&text, stated) else { continue };
        match reasoner.subsumes(&form.expression, &text) {
            Ok(answer) => assert_ne!(answer, Some(false), "{}", form.expression),
            Err(error) => assert!(error.code() != "syntax" || !text.contains('='), "{error}\n{}", form.expression),
        }
    }
    let _ = reasoner.select(&text, &Default::default());
    let _ = reasoner.members(&text, &[]);
    let _ = reasoner.validate_expression(&text);
    let _ = reasoner.add(&text);
    let _ = reasoner.remove(&text);
});
