//! The binding of `convert`, which only the full build has.

use super::{thrown, to_js, with_ontology};
use crate::Conversion;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
pub fn convert(syntax: &str) -> Result<JsValue, JsValue> {
    let conversion = with_ontology(|ontology, _| Conversion::new(ontology?, syntax));
    conversion.map(|conversion| to_js(&conversion)).map_err(thrown)
}
