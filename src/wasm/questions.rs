//! Bindings for the methods of a reasoner. A choice among a few words arrives as its index.

use super::{ask, pack, to_js, with_reasoner};
use crate::classified::{Listing, Relation, sorted};
use crate::{Kind, RelatedOptions, Selection, WriteOptions};
use elver_model::{Term, Terms};
use elver_support::strides;
use js_sys::{Array, Uint32Array};
use wasm_bindgen::prelude::*;

type Reply = Result<JsValue, JsValue>;

fn packed(terms: &Terms, names: Vec<Term>) -> JsValue {
    pack::texts(terms, &[&present(&sorted(terms, names))])
}

fn present(names: &[Term]) -> Vec<Option<Term>> {
    strides::filter_map(names, |name| Some(Some(name)))
}

fn list(text: &str, listing: Listing) -> Reply {
    with_reasoner(&mut |reasoner| reasoner.list(text, listing, packed))
}

#[wasm_bindgen]
pub fn status() -> Reply {
    ask(|reasoner| Ok(reasoner.status()))
}

/// Where it `is_last` of the questions, the result is laid out in the memory that the working space had.
#[wasm_bindgen]
pub fn hierarchy(is_last: bool) -> Reply {
    with_reasoner(&mut |reasoner| {
        let status = to_js(&reasoner.status());
        if is_last {
            reasoner.classified.drop_working_space();
        }
        let layout = reasoner.classified.question().layout();
        let lists = [&present(&layout.classes)[..], &layout.labels, &present(&layout.equivalents)];
        let texts = pack::texts(&reasoner.classified.ontology.terms, &lists);
        let shape = Uint32Array::from(&layout.shape[..]);
        Ok(Array::of4(&status, &layout.classes.len().into(), &texts, &shape).into())
    })
}

#[wasm_bindgen]
pub fn header() -> Reply {
    ask(|reasoner| Ok(reasoner.header()))
}

#[wasm_bindgen]
pub fn size() -> Reply {
    ask(|reasoner| Ok(reasoner.size()))
}

#[wasm_bindgen(js_name = isConsistent)]
pub fn is_consistent() -> Reply {
    ask(|reasoner| Ok(reasoner.is_consistent()))
}

#[wasm_bindgen(js_name = isSatisfiable)]
pub fn is_satisfiable(expression: &str) -> Reply {
    ask(|reasoner| reasoner.is_satisfiable(expression))
}

#[wasm_bindgen]
pub fn subsumes(general: &str, specific: &str) -> Reply {
    ask(|reasoner| reasoner.subsumes(general, specific))
}

#[wasm_bindgen]
pub fn compare(a: &str, b: &str) -> Reply {
    ask(|reasoner| reasoner.compare(a, b))
}

#[wasm_bindgen]
pub fn entails(axiom: &str) -> Reply {
    ask(|reasoner| reasoner.entails(axiom))
}

#[wasm_bindgen]
pub fn related(expression: &str, relation: usize, with_self: bool, deprecated: bool, via: Vec<String>) -> Reply {
    use Relation::*;
    let relation = [Parents, Children, Ancestors, Descendants, Equivalents][relation];
    let (via, options) = (Vec::from_iter(via.iter().map(String::as_str)), RelatedOptions { with_self, deprecated });
    with_reasoner(&mut |reasoner| reasoner.list_via(expression, relation, &via, options, packed))
}

#[wasm_bindgen(js_name = unstatedEquivalences)]
pub fn unstated_equivalences() -> Reply {
    ask(|reasoner| reasoner.unstated_equivalences())
}

#[wasm_bindgen(js_name = normalForm)]
pub fn normal_form(concept: &str, stated: bool) -> Reply {
    ask(|reasoner| reasoner.normal_form(concept, stated))
}

#[wasm_bindgen]
pub fn instances(expression: &str, direct: bool) -> Reply {
    list(expression, Listing::Instances { direct })
}

#[wasm_bindgen]
pub fn types(individual: &str, direct: bool) -> Reply {
    list(individual, Listing::Types { direct })
}

#[wasm_bindgen]
pub fn values(individual: &str, property: &str) -> Reply {
    ask(|reasoner| reasoner.values(individual, property))
}

#[wasm_bindgen]
pub fn bounds(subject: &str, property: &str) -> Reply {
    ask(|reasoner| reasoner.bounds(subject, property))
}

#[wasm_bindgen]
pub fn check(subject: &str, class: &str) -> Reply {
    ask(|reasoner| reasoner.check(subject, class))
}

#[wasm_bindgen]
pub fn label(name: &str, languages: Option<Vec<String>>) -> Reply {
    ask(|reasoner| reasoner.label_in(name, languages.as_deref()))
}

#[wasm_bindgen(js_name = describeName)]
pub fn describe_name(name: &str, languages: Option<Vec<String>>) -> Reply {
    ask(|reasoner| reasoner.describe_in(name, languages.as_deref()))
}

#[wasm_bindgen]
pub fn entities(kind: Option<usize>) -> Reply {
    with_reasoner(&mut |reasoner| {
        let entities = reasoner.classified.entities(kind.map(|kind| Kind::ALL[kind].construct()));
        Ok(packed(&reasoner.classified.ontology.terms, entities))
    })
}

#[wasm_bindgen]
pub fn axioms(about: Option<String>) -> Reply {
    ask(|reasoner| reasoner.axioms(about.as_deref()))
}

#[wasm_bindgen]
pub fn write(readable: bool, selection: usize, allow_loss: bool, keep: Option<String>) -> Reply {
    let axioms = [Selection::Stated, Selection::Inferred, Selection::Both][selection];
    let options = WriteOptions { readable, axioms, allow_loss };
    ask(|reasoner| keep.as_deref().map_or_else(|| reasoner.write(options), |keep| reasoner.part(keep)?.write(options)))
}

#[wasm_bindgen]
pub fn add(axioms: &str) -> Reply {
    ask(|reasoner| reasoner.add(axioms))
}

#[wasm_bindgen]
pub fn remove(axioms: &str) -> Reply {
    ask(|reasoner| reasoner.remove(axioms))
}
