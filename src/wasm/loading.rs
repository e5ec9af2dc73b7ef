//! Bindings that take an input in, chunk by chunk, and then classify or validate it.
//!
//! The steps of reading do not throw. Each says whether the input is still good, since `validate` reports bad text.

use super::{READING, REASONER, thrown, to_js, with_ontology};
use crate::{Gap, Options, Profile, Reasoner};
use elver_io::load::{self, Loader, Unmet};
use elver_io::{ReadOptions, Syntax};
use elver_model::Numbers;
use elver_support::diagnostic::Error;
use js_sys::Function;
use wasm_bindgen::prelude::*;

/// An unknown syntax is the caller's slip and not bad text, so this does throw.
#[wasm_bindgen(js_name = needsFull)]
pub fn needs_full(head: &[u8], syntax: Option<String>) -> Result<bool, JsValue> {
    Ok(load::needs_full_build(head, syntax.as_deref().map(Syntax::named).transpose().map_err(thrown)?))
}

/// `prefixes` alternates prefixes and namespaces.
#[wasm_bindgen]
#[expect(clippy::too_many_arguments, reason = "each option crosses as an argument")]
pub fn start(
    syntax: Option<String>,
    prefixes: Vec<String>,
    languages: Vec<String>,
    numbers: Option<String>,
    allow_unknown_names: bool,
    case_limit: Option<u32>,
    ignore: Vec<String>,
    only_hierarchy: bool,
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
        ignore: ignore.iter().filter_map(|code| Gap::of(code)).collect(),
    };
    let reading = ReadOptions { numbers: numbers.map(|_| options.numbers), ..options.read_options(only_hierarchy) };
    READING.set(Some((Ok(Loader::new(reading)), options)));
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
    Syntax::named(name).map(|syntax| syntax.name().to_owned()).map_err(thrown)
}

/// Each syntax's name, its other names, and its files' extensions where Elver writes it.
#[wasm_bindgen]
pub fn syntaxes() -> JsValue {
    to_js(&Syntax::all().map(|syntax| (syntax.name(), syntax.aliases(), syntax.extensions())).collect::<Vec<_>>())
}

#[cfg(feature = "rf2")]
#[wasm_bindgen(js_name = isRf2File)]
pub fn is_rf2_file(name: &str, head: &[u8]) -> bool {
    load::is_rf2_file(name, head)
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

/// Whether more is left to drain.
#[wasm_bindgen]
pub fn drain() -> bool {
    let mut more = false;
    step(&mut |loader| loader.drain().map(|left| more = left)) && more
}

#[wasm_bindgen]
pub fn end() -> bool {
    step(&mut Loader::end)
}

/// In Node the package inflates gzip, so it is the one to find damage.
#[wasm_bindgen(js_name = refuseGzip)]
pub fn refuse_gzip() {
    step(&mut |loader| Err(loader.damaged_gzip()));
}

/// The imports that no document so far meets, each once.
#[wasm_bindgen(js_name = unmetImports)]
pub fn unmet_imports() -> Vec<String> {
    let mut imports = Vec::new();
    step(&mut |loader| {
        imports = loader.documents().ontology.unmet_imports().into_iter().map(|(_, iri, _)| iri.to_owned()).collect();
        Ok(())
    });
    imports
}

#[wasm_bindgen(js_name = meetImport)]
pub fn meet_import(iri: &str) {
    step(&mut |loader| {
        loader.documents().meet_import(iri.to_owned());
        Ok(())
    });
}

#[wasm_bindgen(js_name = explainImport)]
pub fn explain_import(iri: &str, reason: &str, help: &str) {
    step(&mut |loader| {
        loader.documents().unmet.insert(iri.to_owned(), Unmet { reason: reason.to_owned(), help: help.to_owned() });
        Ok(())
    });
}

#[cfg(feature = "formats")]
thread_local! {
    static CATALOGS: std::cell::RefCell<load::Catalogs> = Default::default();
}

/// Gives the reason where the bytes are no catalog.
#[cfg(feature = "formats")]
#[wasm_bindgen(js_name = addCatalog)]
pub fn add_catalog(address: &str, bytes: &[u8]) -> Option<String> {
    CATALOGS.with_borrow_mut(|catalogs| catalogs.add(address, bytes).err())
}

/// `read(address)` gives the bytes of a catalog that another names, or nothing.
#[cfg(feature = "formats")]
#[wasm_bindgen(js_name = lookUpInCatalogs)]
pub fn look_up_in_catalogs(first: Vec<String>, iri: &str, read: &Function) -> JsValue {
    let mut read = |address: &str| {
        let bytes = read.call1(&JsValue::UNDEFINED, &address.into()).ok()?;
        Some(bytes.dyn_into::<js_sys::Uint8Array>().ok()?.to_vec())
    };
    CATALOGS.with_borrow_mut(|catalogs| to_js(&catalogs.look_up(&first, iri, &mut read)))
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
