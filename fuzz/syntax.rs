//! Gives all its time to one reader: that of the syntax which the variable `SYNTAX` names, or `ecl`.
//!
//! Nothing may panic or hang, and what is read must be written in a form that reads back with nothing left out.

#![no_main]

use elver::{Options, Reasoner, Source};
use std::sync::LazyLock;

static SYNTAX: LazyLock<String> = LazyLock::new(|| std::env::var("SYNTAX").expect("SYNTAX names the reader"));

/// What constraints and expressions are about.
static RELEASE: LazyLock<Reasoner> = LazyLock::new(|| {
    let files = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../examples/rf2")).unwrap();
    let sources = files.map(|file| Source::new(std::fs::File::open(file.unwrap().path()).unwrap()));
    Reasoner::load(sources.collect::<Vec<_>>(), &Options::default()).unwrap()
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if *SYNTAX == "ecl" {
        return drop(RELEASE.select(&String::from_utf8_lossy(bytes), &Default::default()));
    }
    let (source, options) = (Source::new(bytes).syntax(&*SYNTAX), Options::default());
    let text = match elver::convert_with_report(vec![source], "functional", &options) {
        Ok(conversion) => conversion.text,
        Err(error) => return assert_ne!(error.code(), "unknown-syntax", "{error}"),
    };
    let again =
        elver::convert_with_report(&text, "functional", &options).unwrap_or_else(|error| panic!("{error}\n{text}"));
    let is_unread = |diagnostic: &elver::Diagnostic| diagnostic.code == "unread-content";
    assert!(!again.diagnostics.iter().any(is_unread), "{:?}\n{text}", again.diagnostics);
});
