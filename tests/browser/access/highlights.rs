//! Reads the page's highlights.

use js_sys::{Array, Map, Reflect};
use leptos::prelude::*;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{Element, Range};

pub const MATCH: &str = "virtual-list-match";
pub const CURRENT: &str = "virtual-list-current";

pub fn css() -> js_sys::Object {
    Reflect::get(&window(), &"CSS".into()).unwrap().unchecked_into()
}

pub fn ranges(name: &str) -> Vec<Range> {
    let registry = Reflect::get(&css(), &"highlights".into()).unwrap();
    assert!(registry.is_object(), "this browser has no CSS Custom Highlight API");
    let highlight = registry.unchecked_into::<Map>().get(&JsValue::from_str(name));
    if highlight.is_undefined() {
        return Vec::new();
    }
    Array::from(&highlight).iter().map(JsCast::unchecked_into).collect()
}

/// The index of each range's row, and the range's text, in order.
pub fn lit(name: &str) -> Vec<(usize, String)> {
    let describe = |range: Range| {
        let parent: Option<Element> = range.start_container().ok()?.parent_element();
        let index = parent?.closest("[data-index]").ok()??.get_attribute("data-index")?;
        Some((index.parse().ok()?, range.to_string().into()))
    };
    let outside = || (usize::MAX, "a range outside the rows".to_owned());
    let mut lit: Vec<_> =
        ranges(name).into_iter().map(|range| describe(range).unwrap_or_else(outside)).collect();
    lit.sort();
    lit
}
