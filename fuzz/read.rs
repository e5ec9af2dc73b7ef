//! Reads any bytes as a document, and whatever follows a form feed as a question and as an edit.
//!
//! Nothing may panic or hang, and what loads must be written in a form that loads again with as many axioms,
//! and saved in one that opens with the same hierarchy.

#![no_main]

use elver::{Options, Reasoner, WriteOptions};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let (document, question) = bytes.split_at(bytes.iter().position(|&byte| byte == b'\x0C').unwrap_or(bytes.len()));
    let mut options = Options::default();
    options.allow_unknown_names = true;
    options.case_limit = 10;
    let Ok(mut reasoner) = Reasoner::load(document, &options) else { return };

    for readable in [false, true] {
        let mut how = WriteOptions::default();
        how.readable = readable;
        how.allow_loss = true;
        let text = reasoner.write(how).expect("stated axioms can be written");
        let again = Reasoner::load(&text, &options).unwrap_or_else(|error| panic!("{error}\n{text}"));
        assert_eq!(again.size().axioms, reasoner.size().axioms, "{text}");
    }

    let snapshot = reasoner.save().expect("what loads can be saved");
    let again = Reasoner::load(&snapshot, &options).unwrap_or_else(|error| panic!("{error}"));
    assert_eq!(again.hierarchy(), reasoner.hierarchy());

    let question = String::from_utf8_lossy(question);
    let _ = reasoner.is_satisfiable(&question);
    let _ = reasoner.select(&question, &Default::default());
    let _ = reasoner.entails(&question);
    let _ = reasoner.add(&question);
});
