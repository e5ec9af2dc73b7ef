//! The bindings and the allocator, run as WebAssembly.

use super::loading::{begin, classify, end, feed, start, unmet_imports};
use super::questions::{compare, entails, hierarchy, related, subsumes};
use core::arch::wasm32::memory_size;
use js_sys::{Array, Function, JSON, Reflect, Uint32Array};
use wasm_bindgen::JsValue;
use wasm_bindgen_test::wasm_bindgen_test;

/// Feeds the text three bytes at a time, and says whether it was good.
fn read(text: &str) -> bool {
    start(None, Vec::new(), Vec::new(), None, false, None, Vec::new(), false);
    begin(Some("fish.ofn".into()), None) && text.as_bytes().chunks(3).all(feed) && end()
}

fn load(text: &str) -> Result<(), JsValue> {
    read(text);
    classify(&Function::new_no_args(""))
}

fn json(value: &JsValue) -> String {
    JSON::stringify(value).unwrap().into()
}

fn cause(thrown: &JsValue, field: &str) -> JsValue {
    let diagnostics = Array::from(&Reflect::get(thrown, &"diagnostics".into()).unwrap());
    Reflect::get(&diagnostics.get(0), &field.into()).unwrap()
}

fn numbers(array: &JsValue) -> Vec<u32> {
    Uint32Array::new(array).to_vec()
}

#[wasm_bindgen_test]
fn answers_are_true_false_or_null() {
    load("SubClassOf(Elver Eel) SubClassOf(Eel Fish)").unwrap();
    assert_eq!(subsumes("Fish", "Elver"), Ok(JsValue::TRUE));
    assert_eq!(subsumes("Elver", "Fish"), Ok(JsValue::FALSE));
    assert_eq!(compare("Elver", "Fish"), Ok("subsumed-by".into()));
    load("SubClassOf(Eel ObjectUnionOf(Elver Adult)) SubClassOf(Elver Fish) SubClassOf(Adult Fish)").unwrap();
    assert_eq!(entails("SubClassOf(Eel Fish)"), Ok(JsValue::TRUE));
    load("Ontology(Import(<urn:more>) SubClassOf(Eel Fish))").unwrap();
    assert_eq!(entails("SubClassOf(Fish Eel)"), Ok(JsValue::NULL));
}

#[wasm_bindgen_test]
fn bad_text_is_thrown_as_a_located_diagnostic_and_the_next_load_works() {
    let thrown = load("SubClassOf(Elver Eel)\nSubClasOf(Eel Fish)").unwrap_err();
    assert_eq!(cause(&thrown, "code"), "syntax");
    assert_eq!(cause(&thrown, "source"), "fish.ofn");
    assert_eq!(cause(&thrown, "line"), 2);
    assert_eq!(load("SubClassOf(Elver Eel)"), Ok(()));
}

#[wasm_bindgen_test]
fn unmet_imports_are_listed_before_classifying() {
    assert!(read("Ontology(<urn:a> Import(<urn:b>))"));
    assert_eq!(unmet_imports(), ["urn:b"]);
}

#[wasm_bindgen_test]
fn names_cross_as_an_ascii_string_and_a_wide_one() {
    load("SubClassOf(Elver Eel) SubClassOf(Ål🐟 Eel) SubClassOf(Glass Eel)").unwrap();
    let children = Array::from(&related("Eel", 1, false, false, Vec::new()).unwrap());
    assert_eq!((children.get(0), children.get(1)), ("ElverGlass".into(), "Ål🐟".into()));
    assert_eq!(numbers(&children.get(2)), [0, 10, 5, 10, 0, 9]);
}

#[wasm_bindgen_test]
fn the_hierarchy_crosses_as_columns() {
    load("EquivalentClasses(B C) SubClassOf(A C)").unwrap();
    let packed = Array::from(&hierarchy(false).unwrap());
    assert_eq!(json(&packed.get(0)), r#"{"consistent":true,"complete":true,"unsatisfiable":[],"diagnostics":[]}"#);
    assert_eq!(packed.get(1), 3);
    let texts = Array::from(&packed.get(2));
    assert_eq!(texts.get(0), "http://www.w3.org/2002/07/owl#ThingBCA");
    // owl:Thing, A and B, their three empty labels, and then the equivalent C.
    assert_eq!(numbers(&texts.get(2)), [0, 70, 37, 2, 35, 2, 0, 0, 0, 0, 0, 0, 36, 2]);
    assert_eq!(numbers(&packed.get(3)), [0, 0, 0, 1, 2, 1, 1, 0]);
}

#[wasm_bindgen_test]
fn memory_grows_in_a_few_large_steps() {
    let (mut blocks, mut sizes) = (Vec::new(), vec![memory_size(0)]);
    for _ in 0..2000 {
        blocks.push(Vec::<u8>::with_capacity(1 << 16));
        sizes.push(memory_size(0));
    }
    sizes.dedup();
    assert!(sizes.len() > 1 && sizes.windows(2).all(|step| step[1] >= step[0] + step[0] / 2), "{sizes:?}");
}

#[wasm_bindgen_test]
fn a_refused_request_is_known_as_running_out_of_memory() {
    let mut blocks: [Vec<u8>; 3] = Default::default();
    assert!(blocks.iter_mut().any(|block| block.try_reserve_exact(2_000_000_000).is_err()));
    assert!(super::ran_out_of_memory());
    drop(std::hint::black_box(Box::new(0)));
    assert!(!super::ran_out_of_memory());
}
