//! The bindings: the only Rust that knows about JavaScript.
//!
//! An instance of the module serves one job, so its state is one value and the bindings are free functions. The package
//! checks the arguments' types. A failure is thrown as `{ message, diagnostics }`; anything else that comes out is a trap.

mod allocator;
mod compare;
#[cfg(feature = "formats")]
mod convert;
mod diff;
mod explain;
#[cfg(feature = "formats")]
mod lessons;
mod loading;
mod pack;
mod questions;
mod terminology;
#[cfg(test)]
mod tests;

use crate::{Options, Reasoner};
use elver_io::load::Loader;
use elver_model::Ontology;
use elver_support::diagnostic::{Diagnostic, Error};
use serde::Serialize;
use std::cell::RefCell;
use wasm_bindgen::prelude::*;

thread_local! {
    /// From `start` until the input is used. The first error takes the loader's place, to be thrown or reported then.
    static READING: RefCell<Option<(Result<Loader, Error>, Options)>> = const { RefCell::new(None) };
    static REASONER: RefCell<Option<Reasoner>> = const { RefCell::new(None) };
    static PANIC: RefCell<Option<String>> = const { RefCell::new(None) };
}

/// Plain data, in which `None` is `null` unless its field is left out.
fn to_js<T: Serialize + ?Sized>(value: &T) -> JsValue {
    value.serialize(&serde_wasm_bindgen::Serializer::json_compatible()).unwrap_throw()
}

fn thrown(error: Error) -> JsValue {
    #[derive(Serialize)]
    struct Refusal<'a> {
        message: String,
        diagnostics: &'a [Diagnostic],
    }
    to_js(&Refusal { message: error.to_string(), diagnostics: error.diagnostics() })
}

/// Ends the reading, and gives the job what came of it.
fn with_ontology<T>(job: impl FnOnce(Result<Ontology, Error>, Options) -> T) -> T {
    let (loader, options) = READING.take().expect_throw("nothing has been read");
    job(loader.and_then(Loader::finish), options)
}

fn with_reasoner(job: &mut dyn FnMut(&mut Reasoner) -> Result<JsValue, Error>) -> Result<JsValue, JsValue> {
    REASONER
        .with_borrow_mut(|reasoner| job(reasoner.as_mut().expect_throw("nothing has been classified")))
        .map_err(thrown)
}

fn ask<T: Serialize>(mut question: impl FnMut(&mut Reasoner) -> Result<T, Error>) -> Result<JsValue, JsValue> {
    with_reasoner(&mut |reasoner| question(reasoner).map(|answer| to_js(&answer)))
}

/// A panic ends in a trap that says nothing, so its message is kept for [`panic_message`].
#[cfg(not(test))]
#[wasm_bindgen(start)]
fn keep_panic_messages() {
    std::panic::set_hook(Box::new(|panic| {
        PANIC.set(Some(panic.to_string()));
        console_error_panic_hook::hook(panic);
    }));
}

#[wasm_bindgen(js_name = panicMessage)]
pub fn panic_message() -> Option<String> {
    PANIC.with_borrow(Clone::clone)
}

#[wasm_bindgen(js_name = ranOutOfMemory)]
pub fn ran_out_of_memory() -> bool {
    // A vector that would pass half the address space is refused before the allocator hears of it.
    allocator::exhausted()
        || PANIC.with_borrow(|panic| panic.as_ref().is_some_and(|panic| panic.ends_with("capacity overflow")))
}
