//! Items that come, go and change their size.

use leptos::prelude::*;
use leptos_virtual_list::Follow;
use wasm_bindgen_test::wasm_bindgen_test;

use super::harness::*;
use crate::harness::*;

#[wasm_bindgen_test]
async fn a_prepend_and_an_append_move_nothing_and_the_new_start_is_level() {
    for start in [0, 60] {
        let (all, list) = editable(80).await;
        let before = list.jump(start, 0.0).await;
        all.update(|all| _ = all.splice(..0, items(0..70, size)));
        assert_moved(&before, &list.frame().await, 0.0);
        all.update(|all| all.extend(items(5000..5050, size)));
        assert_moved(&before, &list.rest().await, 0.0);
        scroll_to_level_start(&list, 200).await;
    }
}

#[wasm_bindgen_test]
async fn a_late_picture_moves_only_its_own_lane_and_one_above_the_reader_moves_nothing() {
    let (all, list) = editable(1000).await;
    let before = list.jump(500, 0.0).await;
    let above = before.rows.iter().rfind(|row| row.end < 0.0).unwrap().index;
    all.update(|all| all[above].size += 300.0);
    assert_moved(&before, &list.frame().await, 0.0);

    all.update(|all| all[500].size += 90.0);
    let frame = list.frame().await;
    assert_filled(&frame, 4, 1000);
    for (old, new) in kept_lanes(&before, &frame) {
        let is_pushed = old.index > 500 && is_same_lane(old, before.row(500));
        assert_near(new.start, old.start + if is_pushed { 90.0 } else { 0.0 });
    }
}

#[wasm_bindgen_test]
async fn pictures_that_all_load_late_leave_no_holes() {
    let all = RwSignal::new(items(0..1000, |_| 20.0));
    let list = wall(Setup::keyed(all)).open().await;
    let before = list.read();
    all.set(items(0..1000, size));
    let frame = list.frame().await;
    kept_lanes(&before, &frame);
    for _ in 0..10 {
        assert_filled(&list.frame().await, 4, 1000);
        list.wheel(300.0);
    }
    assert!(list.rest().await.rows.len() < 40);
}

#[wasm_bindgen_test]
async fn a_removal_closes_up_its_own_lane() {
    let (all, list) = editable(1000).await;
    let before = list.jump(500, 0.0).await;
    let gone = before.row(500).clone();
    all.update(|all| _ = all.remove(500));
    let frame = list.frame().await;
    assert_filled(&frame, 4, 999);
    for (old, new) in kept_lanes(&before, &frame) {
        let has_risen = old.index > 500 && is_same_lane(old, &gone);
        assert_near(new.start, old.start - if has_risen { gone.size() + GAP } else { 0.0 });
    }
}

#[wasm_bindgen_test]
async fn a_list_that_follows_its_start_shows_new_items_there_and_keeps_the_lanes() {
    let all = RwSignal::new(items(100..200, size));
    let list = wall(Setup::keyed(all)).options(|list| list.follow(Follow::start())).open().await;
    for id in (97..100).rev() {
        let before = list.read();
        all.update(|all| all.insert(0, Item { id, size: size(id) }));
        let frame = list.frame().await;
        kept_lanes(&before, &frame);
        assert_near(frame.item(id).start, 0.0);
        assert_filled(&frame, 4, 100);
    }
}

#[wasm_bindgen_test]
async fn a_sort_a_clear_and_a_few_items_lay_out_afresh() {
    let (all, list) = editable(300).await;
    list.jump(100, 0.0).await;
    all.update(|all| all.reverse());
    assert_filled(&list.frame().await, 4, 300);
    all.set(Vec::new());
    assert!(list.frame().await.rows.is_empty());
    all.set(items(0..2, size));
    let frame = list.frame().await;
    assert_filled(&frame, 2, 2);
    assert_near(frame.body.end, size(0).max(size(1)));
}
