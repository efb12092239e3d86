//! DOM calls for the hot path. Unlike web-sys's, they pass no string across the wasm boundary.

use wasm_bindgen::prelude::*;
use web_sys::{Element, HtmlElement, Node, Performance};

#[wasm_bindgen]
extern "C" {
    /// An element that is, or may be, a row.
    #[wasm_bindgen(extends = HtmlElement)]
    pub(crate) type RowElement;

    /// The row's index, as a property on its element. Reading that costs less than parsing
    /// `data-index`.
    #[wasm_bindgen(method, getter, js_name = leptosVirtualListIndex)]
    pub(crate) fn tagged_index(this: &RowElement) -> Option<f64>;

    #[wasm_bindgen(method, setter, js_name = leptosVirtualListIndex)]
    pub(crate) fn set_tagged_index(this: &RowElement, index: f64);

    #[wasm_bindgen(method, js_name = setAttribute)]
    pub(crate) fn set_number(this: &RowElement, name: &JsValue, value: f64);

    #[wasm_bindgen(method, js_name = setAttribute)]
    pub(crate) fn set_flag(this: &RowElement, name: &JsValue, value: bool);

    #[wasm_bindgen(method, js_name = removeAttribute)]
    pub(crate) fn unset(this: &RowElement, name: &JsValue);

    #[wasm_bindgen(method, catch, js_name = moveBefore)]
    fn move_before(this: &RowElement, node: &Node, next: &Node) -> Result<(), JsValue>;

    #[wasm_bindgen(extends = Element)]
    pub(super) type Scrollable;

    // web-sys rounds these two to whole pixels.
    #[wasm_bindgen(method, getter, js_name = scrollTop)]
    pub(super) fn exact_top(this: &Scrollable) -> f64;

    #[wasm_bindgen(method, getter, js_name = scrollLeft)]
    pub(super) fn exact_left(this: &Scrollable) -> f64;

    #[wasm_bindgen(js_name = DOMMatrix)]
    pub(super) type Matrix;

    #[wasm_bindgen(constructor, catch, js_class = DOMMatrix)]
    pub(super) fn new(transform: &str) -> Result<Matrix, JsValue>;

    /// The horizontal translation.
    #[wasm_bindgen(method, getter, js_class = DOMMatrix)]
    pub(super) fn e(this: &Matrix) -> f64;

    // It is cached, because to look up `window.performance` costs more than to ask it the time.
    #[wasm_bindgen(thread_local_v2, js_name = performance)]
    static PERFORMANCE: Performance;

    /// A promise that is already resolved. Its `then` costs less than `queueMicrotask`.
    pub(super) type Resolved;

    #[wasm_bindgen(js_namespace = Promise, js_name = resolve)]
    pub(super) fn resolved() -> Resolved;

    #[wasm_bindgen(method)]
    pub(super) fn then(this: &Resolved, callback: &JsValue);

    #[wasm_bindgen(js_name = parseFloat)]
    pub(super) fn parse_float(text: &str) -> f64;
}

/// Holds a row's index where the app has taken `data-index` for its own use.
pub(crate) const SPARE_INDEX: &str = "data-list-index";

impl RowElement {
    pub fn of(element: &HtmlElement) -> &Self {
        element.unchecked_ref()
    }

    /// The children that are rows, each with its index.
    pub fn children_of(body: &Element) -> impl Iterator<Item = (usize, HtmlElement)> + use<> {
        super::page::child_elements(body).filter_map(|child| {
            let index =
                child.get_attribute(SPARE_INDEX).or_else(|| child.get_attribute("data-index"));
            Some((index?.parse().ok()?, child))
        })
    }
}

pub(crate) fn now() -> f64 {
    PERFORMANCE.with(Performance::now)
}

/// Moves a child, keeping its focus, frames and animations where the browser can.
pub(crate) fn move_child(parent: &HtmlElement, child: &Node, next: &Node) {
    if RowElement::of(parent).move_before(child, next).is_err() {
        let _ = parent.insert_before(child, Some(next));
    }
}
