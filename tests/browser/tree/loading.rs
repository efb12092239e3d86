//! Children that load on demand.

use leptos::prelude::*;
use leptos_virtual_list::{Branch, ListOptions, ScrollOptions, ScrollOutcome, Tree};
use wasm_bindgen_test::wasm_bindgen_test;

use super::harness::*;
use crate::harness::*;

/// Each load is logged, and fails while `is_down`.
async fn remote(asked: &Log<usize>, is_down: RwSignal<bool>) -> Outline {
    let asked = asked.clone();
    let children = move |node: &usize| {
        let (node, asked) = (*node, asked.clone());
        Branch::load(async move {
            asked.push(node);
            sleep(30).await;
            if is_down.get_untracked() {
                Err("down")
            } else {
                Ok(Vec::from_iter(node * 10..node * 10 + 10))
            }
        })
    };
    Outline::open(ListOptions::new(), || {
        Tree::new(Vec::from_iter(1..10), children).keyed(|node| *node)
    })
    .await
}

#[wasm_bindgen_test]
async fn a_node_is_busy_while_it_loads_shows_a_failure_and_loads_on_a_retry() {
    let (asked, is_down) = (Log::default(), RwSignal::new(true));
    let outline = remote(&asked, is_down).await;
    assert!(asked.is_empty());
    outline.tree.toggle(1);
    assert!(untrack(|| outline.tree.get(1)).unwrap().is_loading());
    until("the failure", || {
        outline.read().item(2).element.text_content().as_deref() == Some("down")
    })
    .await;
    assert_eq!(attribute(&outline.frame().await, 2, "aria-busy"), None);

    is_down.set(false);
    outline.tree.reload(1);
    sleep(0).await;
    assert_eq!(attribute(&outline.read(), 2, "aria-busy").as_deref(), Some("true"));
    until("the children", || outline.read().find_item(20).is_some()).await;
    outline.tree.toggle(1);
    outline.tree.toggle(1);
    outline.rest().await.assert_item_at(2, 40.0).assert_item_at(20, 80.0);
    assert_eq!(asked.take(), [2, 2]);
}

#[wasm_bindgen_test]
async fn a_reveal_loads_the_way_and_says_when_there_is_none() {
    let (asked, is_down) = (Log::default(), RwSignal::new(false));
    let outline = remote(&asked, is_down).await;
    let reveal = |path: Vec<usize>| outline.tree.reveal(path, outline.handle, ScrollOptions::new());
    assert_eq!(reveal(path_to(3120)).await, ScrollOutcome::Arrived);
    outline.frame().await.assert_item_at(3120, 0.0);
    assert_eq!(asked.take(), [3, 31, 312]);
    assert_eq!(reveal(vec![3, 99]).await, ScrollOutcome::NotFound);
    is_down.set(true);
    assert_eq!(reveal(path_to(555)).await, ScrollOutcome::NotFound);
    is_down.set(false);
    assert_eq!(reveal(path_to(555)).await, ScrollOutcome::Arrived);
}
