//! Finds where the reader's text selection lies in relation to a list's rows.

use js_sys::{Array, Object, Reflect};
use wasm_bindgen::prelude::*;
use web_sys::{HtmlElement, Node};

use super::page::{child_holding, nodes_around, window_of};

#[wasm_bindgen]
extern "C" {
    type ComposedSelection;

    #[wasm_bindgen(method, catch, js_name = getComposedRanges)]
    fn composed_ranges(this: &ComposedSelection, options: &JsValue) -> Result<Array, JsValue>;

    #[wasm_bindgen(method, getter)]
    fn direction(this: &ComposedSelection) -> Option<String>;

    type StaticRange;

    #[wasm_bindgen(method, getter, js_name = startContainer)]
    fn start(this: &StaticRange) -> Node;

    #[wasm_bindgen(method, getter, js_name = startOffset)]
    fn start_offset(this: &StaticRange) -> u32;

    #[wasm_bindgen(method, getter, js_name = endContainer)]
    fn end(this: &StaticRange) -> Node;

    #[wasm_bindgen(method, getter, js_name = endOffset)]
    fn end_offset(this: &StaticRange) -> u32;
}

#[derive(Clone, PartialEq)]
pub(crate) enum SelectionEnd {
    BeforeRows,
    /// In this row or padding.
    In(HtmlElement),
    AfterRows,
}

/// A node, and an offset among its characters or children.
type Point = (Node, u32);

/// Where the selection began, and where it reaches. `body` is the rows' parent.
pub(crate) fn selection_ends(body: &Node) -> Option<[SelectionEnd; 2]> {
    let selection = window_of(body).get_selection().ok()??;
    let points = match in_shadow_trees(selection.unchecked_ref(), body) {
        Some(points) => points,
        None => [
            (selection.anchor_node()?, selection.anchor_offset()),
            (selection.focus_node()?, selection.focus_offset()),
        ],
    };
    let [from, to] = points.map(|point| place(&point, body));
    Some([from?, to?])
}

/// A selection hides which nodes of a shadow tree it holds, unless it is given that tree's root.
fn in_shadow_trees(selection: &ComposedSelection, body: &Node) -> Option<[Point; 2]> {
    let is_root = |node: &Node| node.node_type() == Node::DOCUMENT_FRAGMENT_NODE;
    let roots: Array = nodes_around(body).filter(is_root).collect();
    if roots.length() == 0 {
        return None;
    }
    let options = Object::new();
    Reflect::set(&options, &"shadowRoots".into(), &roots).ok()?;
    // Safari 17 takes the root itself in place of options.
    let ranges = selection.composed_ranges(&options);
    let range = ranges.or_else(|_| selection.composed_ranges(&roots.get(0))).ok()?.get(0);
    let range: &StaticRange = range.is_object().then(|| range.unchecked_ref())?;
    let mut points = [(range.start(), range.start_offset()), (range.end(), range.end_offset())];
    if selection.direction().as_deref() == Some("backward") {
        points.reverse();
    }
    Some(points)
}

fn place((node, offset): &Point, body: &Node) -> Option<SelectionEnd> {
    let next = node.child_nodes().item(*offset);
    if let Some(row) = child_holding(body, next.as_ref().filter(|_| node == body).unwrap_or(node)) {
        return Some(SelectionEnd::In(row));
    }
    // Nodes can be compared only within one tree, so shadow hosts stand in for what they hold.
    let (node, list) = nodes_around(next.as_ref().unwrap_or(node)).find_map(|node| {
        let root = node.get_root_node();
        Some((node, nodes_around(body).find(|around| around.get_root_node() == root)?))
    })?;
    let relation = list.compare_document_position(&node);
    let is_past_all_children = next.is_none() && node.contains(Some(&list));
    Some(match is_past_all_children || relation & Node::DOCUMENT_POSITION_FOLLOWING != 0 {
        true => SelectionEnd::AfterRows,
        false => SelectionEnd::BeforeRows,
    })
}
