//! DOM calls for the hot path. Unlike web-sys's, they pass no string across the wasm boundary.

use wasm_bindgen::prelude::*;
use web_sys::{Element, HtmlElement, Node, Performance};

#[wasm_bindgen]
extern "C" {
    /// An element that is, or may be, a row.
    #[wasm_bindgen(extends = HtmlElement)]
    pub(crate) type RowElement;

    /// The index under which a row's size is expected. It saves parsing `data-index`.
    #[wasm_bindgen(method, getter, js_name = leptosVirtualListIndex)]
    pub(crate) fn tagged_index(this: &RowElement) -> Option<f64>;

    #[wasm_bindgen(method, setter, js_name = leptosVirtualListIndex)]
    pub(crate) fn set_tagged_index(this: &RowElement, index: f64);

    #[wasm_bindgen(method, js_name = setAttribute)]
    pub(crate) fn set_number(this: &RowElement, name: &JsValue, value: f64);

    #[wasm_bindgen(method, catch, js_name = moveBefore)]
    fn move_before(this: &RowElement, node: &Node, next: &Node) -> Result<(), JsValue>;

    #[wasm_bindgen(extends = Element)]
    pub(super) type Scrollable;

    // web-sys rounds these two to whole pixels.
    #[wasm_bindgen(method, getter, js_name = scrollTop)]
    pub(super) fn exact_top(this: &Scrollable) -> f64;

    #[wasm_bindgen(method, getter, js_name = scrollLeft)]
    pub(super) fn exact_left(this: &Scrollable) -> f64;

    /// A document or a shadow root.
    type TreeRoot;

    #[wasm_bindgen(method, getter, js_name = activeElement)]
    fn active_element(this: &TreeRoot) -> Option<Element>;

    // Looking it up on the window costs more than asking it the time.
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

impl RowElement {
    pub fn of(element: &HtmlElement) -> &Self {
        element.unchecked_ref()
    }

    /// The children that have a `data-index`.
    pub fn children_of(body: &Element) -> impl Iterator<Item = (usize, HtmlElement)> + use<> {
        std::iter::successors(body.first_element_child(), Element::next_element_sibling).filter_map(
            |child| {
                Some((child.get_attribute("data-index")?.parse().ok()?, child.unchecked_into()))
            },
        )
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

/// The focused element in the document or shadow tree that holds `node`.
pub(crate) fn focused_near(node: &Node) -> Option<Element> {
    node.get_root_node().unchecked_ref::<TreeRoot>().active_element()
}

/// The child of `parent` that is or holds `node`.
pub(crate) fn child_holding(parent: &Node, node: Node) -> Option<HtmlElement> {
    if !parent.contains(Some(&node)) {
        return None;
    }
    std::iter::successors(Some(node), Node::parent_node)
        .find(|node| node.parent_node().as_ref() == Some(parent))
        .map(JsCast::unchecked_into)
}
