//! Large results as typed arrays and whole strings, which cross in a few copies. pkg-config/unpack.ts is the other end.

use crate::model::{Term, Terms};
use crate::strides;
use js_sys::{Array, Uint32Array};
use wasm_bindgen::JsValue;

/// The texts of many terms, with an empty one for each `None`.
///
/// Those in ASCII make one string and the rest another, since one accent would make the host decode the whole by its
/// slow path and store it at two bytes a character.
pub fn texts(terms: &Terms, list: impl Iterator<Item = Option<Term>>) -> JsValue {
    let list: Vec<Option<Term>> = list.collect();
    // They are copied in the order in which they lie in memory, which is that of their terms.
    let mut order = Vec::with_capacity(list.len());
    strides::for_each_index(list.len(), |at| {
        order.extend(list[at].map(|term| (term.index() as u64) << 32 | at as u64))
    });
    order.sort_unstable();
    let (mut ascii, mut wide, mut wide_length) = (String::with_capacity(48 * list.len()), String::new(), 0);
    let mut spans = vec![[0, 0]; list.len()];
    strides::for_each(&order, |key| {
        let text = terms.range((key >> 32) as usize..usize::MAX).next().map_or("", |term| terms.text(term));
        spans[key as u32 as usize] = if text.is_ascii() {
            ascii.push_str(text);
            [(ascii.len() - text.len()) as u32, 2 * text.len() as u32]
        } else {
            let length = text.encode_utf16().count() as u32;
            wide.push_str(text);
            wide_length += length;
            [wide_length - length, 2 * length + 1]
        };
    });
    Array::of3(&JsValue::from_str(&ascii), &JsValue::from_str(&wide), &Uint32Array::from(spans.as_flattened())).into()
}
