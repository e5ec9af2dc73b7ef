//! The bindings of the lessons that take a question, which only the full build has.

use super::{thrown, to_js, with_ontology};
use crate::reasoner::lessons;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
pub fn tableau(question: &str) -> Result<JsValue, JsValue> {
    with_ontology(|ontology, options| Ok(to_js(&lessons::tableau(&mut ontology?, question, &options)?))).map_err(thrown)
}

#[wasm_bindgen]
pub fn derivation(question: &str) -> Result<JsValue, JsValue> {
    with_ontology(|ontology, options| Ok(to_js(&lessons::derivation(&mut ontology?, question, &options)?)))
        .map_err(thrown)
}
