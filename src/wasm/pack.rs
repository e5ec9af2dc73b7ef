//! Large results as typed arrays and whole strings, which cross in a few copies. pkg-config/unpack.ts is the other end.

use elver_model::{Term, Terms};
use elver_support::strides;
use js_sys::{Array, Uint32Array};
use wasm_bindgen::JsValue;

/// The texts of the terms in these lists, one list after another, with an empty one for each `None`.
///
/// Those in ASCII make one string and the rest another, since one accent would make the host decode the whole by its
/// slow path and store it at two bytes a character.
pub fn texts(terms: &Terms, lists: &[&[Option<Term>]]) -> JsValue {
    // They are copied in the order in which they lie in memory, which is that of their terms.
    let (mut order, mut count) = (Vec::with_capacity(lists.iter().map(|list| list.len()).sum()), 0u32);
    for list in lists {
        strides::for_each(list, |term| {
            if let Some(term) = term {
                order.push((term.index() as u64, count));
            }
            count += 1;
        });
    }
    order.sort_unstable_by_key(|&(key, _)| key);
    let (mut ascii, mut wide, mut wide_length) = (String::with_capacity(48 * order.len()), String::new(), 0);
    let mut spans = vec![[0, 0]; count as usize];
    strides::for_each(&order, |(index, place)| {
        let text = terms.text(terms.at(index as usize));
        spans[place as usize] = if text.is_ascii() {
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
