//! The ARIA tree pattern.

use leptos::prelude::*;
use leptos_virtual_list::{ActiveRow, ListOptions, Selection};
use wasm_bindgen_test::wasm_bindgen_test;

use super::harness::*;
use crate::harness::*;

#[wasm_bindgen_test]
async fn rows_tell_their_level_their_state_and_their_place_among_siblings() {
    for mode in MODES {
        let outline = Outline::open(ListOptions::new().mode(mode), || numbers(100)).await;
        outline.tree.open_all();
        outline.reveal(700).await;
        outline.tree.toggle(outline.index(35));
        let frame = outline.reveal(348).await;
        let names = ["role", "aria-level", "aria-posinset", "aria-setsize", "aria-expanded"];
        let read = |node| names.map(|name| attribute(&frame, node, name).unwrap_or_default());
        assert_eq!(read(348), ["treeitem", "3", "9", "10", ""]);
        assert_eq!(read(35), ["treeitem", "2", "6", "10", "false"]);
        assert_eq!(read(36), ["treeitem", "2", "7", "10", "true"]);
        assert_eq!(outline.root.get_attribute("role").as_deref(), Some("tree"));
    }
}

#[wasm_bindgen_test]
async fn keys_open_close_and_walk_the_tree() {
    let outline = Outline::open(ListOptions::new(), || numbers(100)).await;
    let (tree, handle) = (outline.tree, outline.handle);
    let node = move |index| untrack(|| tree.get(index)).map(|node| (*node.value(), node.is_open()));
    let active = outline
        .owner
        .with(|| ActiveRow::new(handle).typeahead(move |index| Some(node(index)?.0.to_string())));
    outline.rest().await;
    let steps = [
        ("3", (3, false)),
        ("ArrowRight", (3, true)),
        ("ArrowRight", (30, false)),
        ("ArrowDown", (31, false)),
        ("*", (31, true)),
        ("ArrowUp", (309, false)),
        ("ArrowRight", (309, false)),
        ("ArrowLeft", (30, true)),
        ("ArrowLeft", (30, false)),
        ("ArrowLeft", (3, true)),
        ("Enter", (3, false)),
        ("ArrowDown", (4, false)),
    ];
    for (key, expected) in steps {
        assert!(!press(&outline.root, key, false), "{key} was left to the browser");
        outline.frame().await;
        assert_eq!(active.get_untracked().and_then(node), Some(expected), "after {key}");
    }
}

#[wasm_bindgen_test]
async fn a_selection_survives_its_ancestor_closing_and_opening() {
    let outline = Outline::open(ListOptions::new(), || numbers(100)).await;
    let selection = outline.owner.with(|| Selection::multiple(outline.handle));
    outline.reveal(345).await;
    selection.select(outline.index(345)..outline.index(347));
    outline.tree.toggle(outline.index(3));
    assert_eq!(selection.count(), 0);
    outline.tree.toggle(outline.index(1));
    outline.tree.toggle(outline.index(3));
    assert_eq!(
        Vec::from_iter(selection.ranges().into_iter().flatten()),
        [outline.index(345), outline.index(346)]
    );
}
