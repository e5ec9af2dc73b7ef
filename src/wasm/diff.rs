//! Bindings for comparing two releases, each of which has an instance of its own.

use super::{ask, to_js, with_reasoner};
use crate::Diff;
use crate::classified::Outline;
use js_sys::{Array, Uint32Array};
use wasm_bindgen::prelude::*;

/// The arguments for [`diff_from`].
#[wasm_bindgen]
pub fn outline() -> Result<JsValue, JsValue> {
    with_reasoner(&mut |reasoner| {
        let Outline { text, shape } = reasoner.classified.outline()?;
        Ok(Array::of2(&text.into(), &Uint32Array::from(&shape[..])).into())
    })
}

#[wasm_bindgen(js_name = diffFrom)]
pub fn diff_from(text: String, shape: Vec<u32>) -> Result<JsValue, JsValue> {
    let before = Outline { text, shape };
    ask(|reasoner| Ok(Diff::new(&before, &reasoner.classified.outline()?)))
}

/// The label that each IRI has in an outline, whose release is gone by the time that the differences are known.
#[wasm_bindgen(js_name = labelsIn)]
pub fn labels_in(text: String, shape: Vec<u32>, iris: Vec<String>) -> JsValue {
    let outline = Outline { text, shape };
    let entries = outline.entries();
    let label = |iri: &String| Some(entries[entries.binary_search_by(|entry| entry.iri.cmp(iri)).ok()?].label);
    to_js(&iris.iter().map(label).collect::<Vec<_>>())
}
