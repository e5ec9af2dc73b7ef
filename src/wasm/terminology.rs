//! Bindings for constraints, search, reference sets and snapshots.

use super::{ask, pack, with_reasoner};
use crate::{Kind, Order, SearchOptions, SelectOptions};
use elver_support::strides;
use js_sys::{Array, Uint8Array};
use wasm_bindgen::prelude::*;

type Reply = Result<JsValue, JsValue>;

#[wasm_bindgen]
pub fn select(
    constraint: &str,
    filter: Option<String>,
    fuzzy: bool,
    order: Option<usize>,
    offset: usize,
    limit: Option<usize>,
    languages: Option<Vec<String>>,
) -> Reply {
    let order = order.map(|order| [Order::Iri, Order::Label][order]);
    let options = SelectOptions { filter, fuzzy, order, offset, limit, languages };
    with_reasoner(&mut |reasoner| {
        let (total, iris, complete) = reasoner.page(constraint, &options)?;
        let iris =
            pack::texts(&reasoner.classified.ontology.terms, &[&strides::filter_map(&iris, |iri| Some(Some(iri)))]);
        Ok(Array::of3(&total.into(), &iris, &complete.into()).into())
    })
}

/// Each name is ended by a zero. An answer is 0 for false, 1 for true and 2 for not decided.
#[wasm_bindgen]
pub fn matches(constraint: &str, names: &str) -> Reply {
    let names: Vec<&str> = names.split_terminator('\0').collect();
    with_reasoner(&mut |reasoner| {
        let answers: Vec<u8> =
            reasoner.matches(constraint, &names)?.into_iter().map(|it| it.map_or(2, u8::from)).collect();
        Ok(Uint8Array::from(&answers[..]).into())
    })
}

#[wasm_bindgen]
#[expect(clippy::too_many_arguments, reason = "each option crosses as an argument")]
pub fn search(
    text: &str,
    limit: Option<usize>,
    offset: usize,
    under: Option<String>,
    within: Option<String>,
    kind: Option<usize>,
    semantic_tag: Option<String>,
    deprecated: bool,
    fuzzy: bool,
    languages: Option<Vec<String>>,
) -> Reply {
    let (limit, kind) = (limit.unwrap_or(SearchOptions::default().limit), kind.map(|kind| Kind::ALL[kind]));
    let options = SearchOptions { limit, offset, under, within, kind, semantic_tag, deprecated, fuzzy, languages };
    ask(|reasoner| reasoner.search(text, &options))
}

/// `conditions` alternates columns and texts.
#[wasm_bindgen]
pub fn members(refset: &str, conditions: Vec<String>) -> Reply {
    let conditions: Vec<(&str, &str)> = conditions.chunks_exact(2).map(|pair| (&*pair[0], &*pair[1])).collect();
    ask(|reasoner| reasoner.members(refset, &conditions))
}

#[wasm_bindgen]
pub fn memberships(name: &str) -> Reply {
    ask(|reasoner| reasoner.memberships(name))
}

#[wasm_bindgen]
pub fn release() -> Reply {
    ask(|reasoner| Ok(reasoner.release()))
}

#[wasm_bindgen(js_name = validateExpression)]
pub fn validate_expression(expression: &str) -> Reply {
    ask(|reasoner| reasoner.validate_expression(expression))
}

#[wasm_bindgen]
pub fn save(keep: Option<String>) -> Reply {
    with_reasoner(&mut |reasoner| {
        let bytes = keep.as_deref().map_or_else(|| reasoner.save(), |keep| reasoner.part(keep)?.save())?;
        Ok(Uint8Array::from(&bytes[..]).into())
    })
}
