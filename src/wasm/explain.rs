//! Bindings for explanations and for the textbook calculus.

use super::{ask, thrown, to_js, with_ontology};
use crate::reasoner::{ExplainOptions, lesson};
use wasm_bindgen::prelude::*;

/// With `general`, the text is the specific class of a subsumption; otherwise it is an axiom.
#[wasm_bindgen]
pub fn explain(text: &str, general: Option<String>, max: usize, labels: bool) -> Result<JsValue, JsValue> {
    let options = ExplainOptions { max, labels };
    ask(|reasoner| match &general {
        Some(general) => reasoner.explain_subsumption_with(general, text, options),
        None => reasoner.explain_with(text, options),
    })
}

#[wasm_bindgen(js_name = rootCauses)]
pub fn root_causes() -> Result<JsValue, JsValue> {
    ask(|reasoner| reasoner.root_causes())
}

#[wasm_bindgen]
pub fn textbook(traced: bool) -> Result<JsValue, JsValue> {
    with_ontology(|ontology, _| Ok(to_js(&lesson(&mut ontology?, traced, None)?))).map_err(thrown)
}
