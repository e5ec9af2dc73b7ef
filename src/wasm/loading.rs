//! Bindings that take an input in, chunk by chunk, and then classify or validate it.
//!
//! The steps of reading do not throw. Each says whether the input is still good, since `validate` reports bad text.

use super::{READING, REASONER, thrown, to_js, with_ontology};
use crate::diagnostic::{Diagnostic, Error, Position};
use crate::load;
use crate::load::Loader;
use crate::syntax::{self, Numbers};
use crate::{Options, Profile, Reasoner};
use js_sys::Function;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
pub fn detect(head: &[u8]) -> String {
    load::detect(head).to_owned()
}

/// `prefixes` alternates prefixes and namespaces.
#[wasm_bindgen]
pub fn start(
    syntax: Option<String>,
    prefixes: Vec<String>,
    languages: Vec<String>,
    numbers: Option<String>,
    allow_unknown_names: bool,
    case_limit: Option<u32>,
) {
    let options = Options {
        syntax,
        prefixes: prefixes.chunks_exact(2).map(|pair| (pair[0].clone(), pair[1].clone())).collect(),
        languages,
        numbers: match numbers.as_deref() {
            Some("natural") => Numbers::Natural,
            Some("integer") => Numbers::Integer,
            Some("rational") => Numbers::Rational,
            _ => Numbers::Real,
        },
        allow_unknown_names,
        case_limit: case_limit.unwrap_or(Options::default().case_limit),
    };
    READING.set(Some((Ok(Loader::new(options.read_options())), options)));
}

fn step(step: &mut dyn FnMut(&mut Loader) -> Result<(), Error>) -> bool {
    READING.with_borrow_mut(|reading| {
        let (loader, _) = reading.as_mut().expect_throw("reading has not started");
        if let Ok(Err(error)) = loader.as_mut().map(step) {
            *loader = Err(error);
        }
        loader.is_ok()
    })
}

/// The usual name of a syntax. An unknown one is the caller's slip and not bad text, so this does throw.
#[wasm_bindgen(js_name = syntaxNamed)]
pub fn syntax_named(name: &str) -> Result<String, JsValue> {
    syntax::syntax_named(name).map(str::to_owned).map_err(thrown)
}

#[wasm_bindgen]
pub fn begin(name: Option<String>, syntax: Option<String>) -> bool {
    step(&mut |loader| loader.begin(name.clone(), syntax.as_deref()))
}

#[wasm_bindgen]
pub fn feed(bytes: &[u8]) -> bool {
    step(&mut |loader| loader.feed(bytes))
}

#[wasm_bindgen(js_name = allowSeeking)]
pub fn allow_seeking(size: f64) {
    step(&mut |loader| {
        loader.allow_seeking(size as u64);
        Ok(())
    });
}

#[wasm_bindgen(js_name = takeSeek)]
pub fn take_seek() -> Option<f64> {
    let mut offset = None;
    step(&mut |loader| {
        offset = loader.take_seek();
        Ok(())
    });
    offset.map(|offset| offset as f64)
}

#[wasm_bindgen]
pub fn end() -> bool {
    step(&mut Loader::end)
}

/// The package inflates gzip, so it is the one to find damage.
#[wasm_bindgen(js_name = refuseGzip)]
pub fn refuse_gzip(source: Option<String>, reason: &str) {
    let error = Diagnostic::error(
        "unreadable-input",
        format!("cannot read this gzip file: it is damaged or cut short ({reason})"),
    );
    let error = Error::from(error.at(Position { source, ..Position::default() }));
    step(&mut |_| Err(error.clone()));
}

#[wasm_bindgen(js_name = unmetImports)]
pub fn unmet_imports() -> Vec<String> {
    let mut imports = Vec::new();
    step(&mut |loader| {
        imports = loader.unmet_imports();
        Ok(())
    });
    imports
}

/// Calls `report(phase, done, total)` as it goes. What that throws unwinds through here, and spoils the instance.
#[wasm_bindgen]
pub fn classify(report: &Function) -> Result<(), JsValue> {
    let report = |phase: &str, done: usize, total: usize| {
        if let Err(thrown) = report.call3(&JsValue::UNDEFINED, &phase.into(), &done.into(), &total.into()) {
            wasm_bindgen::throw_val(thrown);
        }
    };
    with_ontology(|ontology, options| {
        let ontology = ontology.map_err(thrown)?;
        report("index", 0, ontology.axiom_count());
        REASONER.set(Some(Reasoner::new(ontology, options, &mut |done, total| report("classify", done, total))));
        Ok(())
    })
}

#[wasm_bindgen]
pub fn validate(profile: Option<String>) -> JsValue {
    let asked = Profile::ALL.into_iter().find(|known| Some(known.name()) == profile.as_deref());
    with_ontology(|ontology, _| to_js(&crate::reasoner::report(ontology, asked)))
}
