//! The stand-in text, and Copy. No script can open a browser's own search, so `tests/e2e` tests
//! that.

use leptos::prelude::*;
use leptos_virtual_list::FullText;
use wasm_bindgen_test::wasm_bindgen_test;

use super::harness::*;
use crate::harness::*;

async fn log(all: RwSignal<Vec<Item>>, limit: usize, is_reversed: bool) -> (List, Owner) {
    let list = Setup::keyed(all).options(|list| list.reverse(is_reversed)).open().await;
    let build =
        || FullText::new(all, list.handle, |item: &Item| item.id.to_string().into()).limit(limit);
    let (_, owner) = with_features(&list, build).await;
    (list, owner)
}

/// The ids in the rows and in the stand-ins, in the order of the DOM.
fn findable(list: &List) -> Vec<usize> {
    let all = "[...element.querySelectorAll('[data-id], [aria-hidden] > [hidden=until-found]')]";
    let text = script(&list.root, &format!("return {all}.map(own => own.textContent).join(' ')"))
        .as_string()
        .unwrap();
    text.split_whitespace().map(|id| id.parse().unwrap()).collect()
}

/// A browser without the feature must get no stand-ins.
fn expected(list: &List, all: impl Iterator<Item = usize>) -> Vec<usize> {
    let has_feature = script(&list.root, "return 'onbeforematch' in element").is_truthy();
    if has_feature { all.collect() } else { list.read().ids() }
}

fn copy(list: &List) -> Option<String> {
    let event = "Object.assign(new Event('copy', { bubbles: true, cancelable: true }), { clipboardData: { setData: (_, text) => copied = text } })";
    script(&list.root, &format!("let copied; element.dispatchEvent({event}); return copied"))
        .as_string()
}

#[wasm_bindgen_test]
async fn each_item_is_there_once_and_in_order_through_jumps_and_edits_and_nothing_moves() {
    let all = tracks(6000);
    let (list, owner) = log(all, 200_000, false).await;
    assert_eq!(findable(&list), expected(&list, 0..6000));
    list.jump(4100, 0.0).await;
    let frame = list.watch(|frame| _ = frame.assert_row_at(4100, 0.0)).await;
    assert_near(frame.limit, 6000.0 * ROW - 400.0);
    assert_eq!(findable(&list), expected(&list, 0..6000));
    all.update(|all| all.retain(|item| item.id % 3 > 0));
    list.rest().await;
    assert_eq!(findable(&list), expected(&list, (0..6000).filter(|id| id % 3 > 0)));
    owner.cleanup();
    let frame = list.rest().await;
    assert_eq!(findable(&list), frame.ids());
}

#[wasm_bindgen_test]
async fn past_the_limit_it_has_the_items_nearest_to_the_reader_in_the_order_on_screen() {
    let (list, _owner) = log(tracks(6000), 1000, true).await;
    list.jump(3000, 0.0).await;
    let first = list.rest().await.rows[0].index;
    assert_eq!(findable(&list), expected(&list, (first - 499..=first + 500).rev()));
}

#[wasm_bindgen_test]
async fn select_all_and_copy_give_every_item_and_mount_none() {
    let (list, _owner) = log(tracks(5000), 200_000, false).await;
    assert_eq!(copy(&list), None);
    assert!(!press_with(&list.root, "a", "ctrlKey: true"));
    assert!(list.rest().await.rows.len() < 30);
    assert_eq!(copy(&list), Some(Vec::from_iter((0..5000).map(|id| id.to_string())).join("\n")));
    script(&list.root, "getSelection().removeAllRanges()");
}

#[wasm_bindgen_test]
async fn a_selection_from_within_one_row_to_within_a_far_one_is_copied_whole() {
    let (list, _owner) = log(tracks(5000), 200_000, false).await;
    let text_of = |id: usize| {
        format!(
            "[...element.querySelector('[data-id=\"{id}\"]').childNodes].find(own => own.nodeType == 3)"
        )
    };
    script(&list.root, &format!("getSelection().collapse({}, 1)", text_of(12)));
    list.rest().await;
    list.jump(3456, 0.0).await;
    script(&list.root, &format!("getSelection().extend({}, 2)", text_of(3456)));
    list.rest().await;
    let between = Vec::from_iter((13..3456).map(|id| id.to_string())).join("\n");
    assert_eq!(copy(&list), Some(format!("2\n{between}\n34")));
    script(&list.root, "getSelection().removeAllRanges()");
}
