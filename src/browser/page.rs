//! Finds the window, the document and the ancestors of a node. A list may be in an iframe or a
//! shadow tree, so no other code may assume the global window or a plain `parentElement`.

use wasm_bindgen::prelude::*;
use web_sys::{Document, Element, HtmlElement, Node, Window};

#[wasm_bindgen]
extern "C" {
    /// Any node. Each of these properties is missing on some kinds of node.
    type TreeNode;

    #[wasm_bindgen(method, getter, js_name = activeElement)]
    fn active_element(this: &TreeNode) -> Option<Element>;

    #[wasm_bindgen(method, getter)]
    fn host(this: &TreeNode) -> Option<Node>;

    #[wasm_bindgen(method, getter, js_name = assignedSlot)]
    fn assigned_slot(this: &TreeNode) -> Option<Node>;
}

pub(crate) fn document_of(node: &Node) -> Document {
    node.owner_document().unwrap_or_else(|| node.clone().unchecked_into())
}

/// A document that is not shown, such as a removed iframe's, has no window, and gets the app's.
pub(crate) fn window_of(node: &Node) -> Window {
    document_of(node).default_view().unwrap_or_else(leptos_dom::helpers::window)
}

/// A new element of the document that holds `node`. Its style passes a content security policy.
pub(crate) fn create_near(node: &Node, tag: &str, style: &str) -> Option<HtmlElement> {
    let element: HtmlElement = document_of(node).create_element(tag).ok()?.unchecked_into();
    element.style().set_css_text(style);
    Some(element)
}

/// The focused element in the document or shadow tree that holds `node`.
pub(crate) fn focused_near(node: &Node) -> Option<Element> {
    node.get_root_node().unchecked_ref::<TreeNode>().active_element()
}

/// The node's parent as the page is drawn, which leads through slots and out of shadow trees.
fn drawn_parent(node: &Node) -> Option<Node> {
    if node.node_type() == Node::DOCUMENT_FRAGMENT_NODE {
        return node.unchecked_ref::<TreeNode>().host();
    }
    node.unchecked_ref::<TreeNode>().assigned_slot().or_else(|| node.parent_node())
}

/// The node and all nodes around it, from the inside out, shadow roots and the document included.
pub(crate) fn nodes_around(node: &Node) -> impl Iterator<Item = Node> + use<> {
    std::iter::successors(Some(node.clone()), drawn_parent)
}

/// The node, if it is an element, and all elements around it, from the inside out.
pub(crate) fn elements_around(node: &Node) -> impl Iterator<Item = Element> + use<> {
    nodes_around(node).filter(is_element).map(JsCast::unchecked_into)
}

/// `instanceof` would be false for an element that another window has made.
pub(crate) fn is_element(node: &Node) -> bool {
    node.node_type() == Node::ELEMENT_NODE
}

pub(crate) fn is_inside(node: &Node, ancestor: &Node) -> bool {
    ancestor.contains(Some(node)) || nodes_around(node).any(|around| around == *ancestor)
}

/// The child of `parent` that is or holds `node`.
pub(crate) fn child_holding(parent: &Node, node: &Node) -> Option<HtmlElement> {
    nodes_around(node)
        .find(|node| node.parent_node().as_ref() == Some(parent))
        .map(JsCast::unchecked_into)
}

pub(crate) fn child_elements(parent: &Element) -> impl Iterator<Item = HtmlElement> + use<> {
    std::iter::successors(parent.first_element_child(), Element::next_element_sibling)
        .map(JsCast::unchecked_into)
}
