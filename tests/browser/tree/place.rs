//! What stays still when nodes open and close, and what sticks.

use leptos::prelude::*;
use leptos_virtual_list::{Branch, ListOptions, ScrollOptions, Tree};
use wasm_bindgen_test::wasm_bindgen_test;

use super::harness::*;
use crate::harness::*;

#[wasm_bindgen_test]
async fn a_toggled_node_stays_still_and_only_its_row_hears_of_it() {
    let outline = Outline::open(ListOptions::new(), || numbers(100_000)).await;
    outline.tree.open_all();
    outline.reveal(54_321).await;
    outline.wheel(-30.0);
    let start = outline.rest().await.item(54_321).start;
    for is_open in [false, true] {
        let before = outline.read();
        outline.reads.take();
        outline.tree.toggle(outline.index(54_321));
        let frame = outline.frame().await;
        frame.assert_item_at(54_321, start);
        assert_eq!(frame.find_item(543_210).is_some(), is_open);
        let again =
            outline.reads.take().into_iter().filter(|node| before.find_item(*node).is_some());
        assert_eq!(Vec::from_iter(again), [54_321]);
    }
}

#[wasm_bindgen_test]
async fn a_node_that_closes_around_the_reader_takes_their_place() {
    let outline = Outline::open(ListOptions::new(), || numbers(1000)).await;
    outline.tree.open_all();
    outline.reveal(3456).await;
    outline.tree.toggle(outline.index(34));
    outline.frame().await.assert_item_at(34, 0.0).assert_item_at(35, height(1));

    outline.reveal(7777).await;
    outline.tree.toggle(outline.index(2));
    outline.frame().await.assert_item_at(7777, 0.0);
}

#[wasm_bindgen_test]
async fn ancestors_stick_one_below_the_other_and_close_where_they_are_painted() {
    let outline = Outline::open(ListOptions::new(), || numbers(1000).sticky_ancestors(3)).await;
    outline.tree.open_all();
    let frame = outline.reveal(3456).await;
    for (node, start) in [(3, 0.0), (34, 40.0), (345, 72.0), (3456, 98.0)] {
        assert_near(frame.item(node).start, start);
    }
    // The last child ends 10 px above the end of its parent's place, and so pushes that up.
    outline.wheel(4.0 * height(3) + 10.0);
    let frame = outline.frame().await;
    assert_near(frame.item(345).start, 62.0);
    let top_most =
        document().element_from_point(50.0, 66.0).unwrap().closest("[data-index]").unwrap();
    assert_eq!(top_most.as_ref(), Some(&*frame.item(34).element));

    outline.tree.toggle(outline.index(34));
    let frame = outline.frame().await;
    for (node, start) in [(3, 0.0), (34, 40.0), (35, 72.0)] {
        assert_near(frame.item(node).start, start);
    }
}

#[wasm_bindgen_test]
async fn nodes_stay_open_and_in_place_when_the_data_changes() {
    let (roots, extra) = (RwSignal::new(vec![1, 2, 3]), RwSignal::new(0));
    let children = move |node: &usize| match *node {
        ..10 => Vec::from_iter((node * 1000 + 100 - extra.get())..node * 1000 + 140),
        _ => Vec::new(),
    };
    let outline =
        Outline::open(ListOptions::new(), || Tree::new(roots, children).keyed(|node| *node)).await;
    outline.tree.open_all();
    outline.tree.reveal([2, 2120], outline.handle, ScrollOptions::new());
    let row = outline.frame().await.item(2120).element.clone();
    extra.set(5);
    assert_eq!(outline.frame().await.assert_item_at(2120, 0.0).item(2120).index, 46 + 26);
    roots.set(vec![3, 4, 1, 2]);
    let frame = outline.frame().await;
    assert_eq!(
        (frame.assert_item_at(2120, 0.0).item(2120).index, &frame.item(2120).element),
        (93 + 26, &row)
    );
}

#[wasm_bindgen_test]
async fn a_cycle_opens_to_a_depth_of_ten_thousand_and_stops_opening_all() {
    let outline = Outline::open(ListOptions::new(), || {
        Tree::new(vec![7], |_: &usize| Branch::lazy(|| [7])).sticky_ancestors(2)
    })
    .await;
    outline.tree.reveal(vec![0; 10_000], outline.handle, ScrollOptions::new());
    let frame = outline.frame().await;
    assert_eq!(frame.row(9999).element.get_attribute("aria-level").as_deref(), Some("10000"));
    outline.tree.open_all();
    expect_warning("has a cycle");
    outline.tree.close_all();
    assert_eq!(outline.frame().await.indexes(), [0]);
}
