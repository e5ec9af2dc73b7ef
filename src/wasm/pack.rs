//! Large results as typed arrays and whole strings, which cross in a few copies. pkg-config/unpack.ts is the other end.

use elver_model::{Term, Terms};
use elver_support::strides;
use js_sys::{Array, Uint32Array};
use wasm_bindgen::JsValue;

/// So many texts are looked up before they are copied, so that the waits for memory overlap.
const BATCH: usize = 128;

/// The texts of the terms in these lists, one list after another, with an empty one for each `None`.
///
/// Those in ASCII make one string and the rest another, since one accent would make the host decode the whole by its
/// slow path and store it at two bytes a character.
pub fn texts(terms: &Terms, lists: &[&[Option<Term>]]) -> JsValue {
    let count: usize = lists.iter().map(|list| list.len()).sum();
    let (mut ascii, mut wide, mut wide_length) = (String::with_capacity(48 * count), String::new(), 0);
    let (mut spans, mut texts) = (Vec::with_capacity(count), Vec::new());
    for batch in lists.iter().flat_map(|list| list.chunks(BATCH)) {
        strides::for_each(batch, |term| texts.push(term.map_or("", |term| terms.text(term))));
        strides::for_each(&texts, |text| {
            spans.push(if text.is_ascii() {
                ascii.push_str(text);
                [(ascii.len() - text.len()) as u32, 2 * text.len() as u32]
            } else {
                let length = text.encode_utf16().count() as u32;
                wide.push_str(text);
                wide_length += length;
                [wide_length - length, 2 * length + 1]
            });
        });
        texts.clear();
    }
    Array::of3(&JsValue::from_str(&ascii), &JsValue::from_str(&wide), &Uint32Array::from(spans.as_flattened())).into()
}
