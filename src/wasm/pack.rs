//! Large results as typed arrays and whole strings, which cross in a few copies. pkg-config/unpack.ts is the other end.

use crate::model::{Term, Terms};
use js_sys::{Array, Uint32Array};
use wasm_bindgen::JsValue;

/// The texts of many terms, with an empty one for each `None`.
///
/// Those in ASCII make one string and the rest another, since one accent would make the host decode the whole by its
/// slow path and store it at two bytes a character.
pub fn texts(terms: &Terms, list: impl Iterator<Item = Option<Term>>) -> JsValue {
    let texts: Vec<&str> = list.map(|term| term.map_or("", |term| terms.text(term))).collect();
    let mut ascii = String::with_capacity(texts.iter().map(|text| text.len()).sum());
    let (mut wide, mut lengths) = (String::new(), Vec::with_capacity(texts.len()));
    for text in texts {
        if text.is_ascii() {
            ascii.push_str(text);
            lengths.push(2 * text.len() as u32);
        } else {
            wide.push_str(text);
            lengths.push(2 * text.encode_utf16().count() as u32 + 1);
        }
    }
    Array::of3(&JsValue::from_str(&ascii), &JsValue::from_str(&wide), &Uint32Array::from(&lengths[..])).into()
}
