//! Lists taller than a browser can lay out.

use leptos::prelude::*;
use leptos_virtual_list::{Align, Change, Count, RowSize, ScrollOptions};
use wasm_bindgen_test::wasm_bindgen_test;

use crate::harness::*;

const BILLION: usize = 1_000_000_000;

async fn check_every_row_is_reachable(list: &List, len: usize) {
    list.handle.scroll_to_end(ScrollOptions::new());
    let frame = list.watch(|frame| _ = frame.assert_row_ends_at(len - 1, 400.0)).await;
    assert_near(frame.offset, frame.limit);
    list.scroll_steadily(-100.0, 5).await;

    list.jump(777_777_777, 0.0).await.assert_item_at(777_777_777, 0.0);
    list.scroll_steadily(100.0, 5).await;
    let frame = list.scroll_steadily(-100.0, 8).await;
    list.watch(|now| _ = now.assert_scrolled(&frame, 0.0)).await;

    // With no wheel or finger behind it, a long step is the thumb's.
    list.scroll_to(frame.limit / 2.0);
    let middle = list.frame().await.assert_sound().top().index as f64 / len as f64;
    assert!((middle - 0.5).abs() < 0.01, "the middle of the track shows {middle} of the list");
    list.scroll_to(frame.limit);
    list.watch(|frame| _ = frame.assert_row_ends_at(len - 1, 400.0)).await;
    list.scroll_to(0.0);
    list.watch(|frame| _ = frame.assert_row_at(0, 0.0)).await;
}

#[wasm_bindgen_test]
async fn every_one_of_a_billion_rows_is_reachable() {
    for mode in MODES {
        let list = Setup::new(counted(Count::new(BILLION), uneven(25, 90))).mode(mode).open().await;
        check_every_row_is_reachable(&list, BILLION).await;
    }
}

#[wasm_bindgen_test]
async fn the_longest_list_works_with_any_sizing() {
    for row_size in [RowSize::measured(), RowSize::fixed(95.0), RowSize::known(uneven(25, 90))] {
        let setup = Setup::new(counted(Count::new(usize::MAX), uneven(25, 90)));
        let list = setup.options(|o| o.row_size(row_size)).open().await;
        check_every_row_is_reachable(&list, usize::MAX).await;
    }
}

#[wasm_bindgen_test]
async fn home_and_end_reach_the_true_ends() {
    let list = Setup::new(counted(Count::new(BILLION), uneven(25, 90))).mount();
    list.jump(BILLION / 2, 0.0).await;
    for (key, offset) in [("End", 1e9), ("Home", 0.0)] {
        // A synthetic key has no default action, so do what the browser would.
        if press(&list.root, key, false) {
            list.scroll_to(offset);
        }
        let frame = list.rest().await;
        match key {
            "End" => frame.assert_row_ends_at(BILLION - 1, 400.0),
            _ => frame.assert_row_at(0, 0.0),
        };
    }
}

#[wasm_bindgen_test]
async fn the_wheel_runs_into_both_ends_pixel_for_pixel() {
    let list = Setup::new(counted(Count::new(BILLION), |_| 50.0)).mount();
    list.jump(30, 0.0).await;
    assert_eq!(list.scroll_steadily(-100.0, 15).await.assert_row_at(0, 0.0).offset, 0.0);

    list.handle.scroll_to_index(BILLION - 31, ScrollOptions::new().align(Align::End));
    list.frame().await;
    let frame = list.scroll_steadily(100.0, 15).await;
    assert_near(frame.assert_row_ends_at(BILLION - 1, 400.0).offset, frame.limit);
}

#[wasm_bindgen_test]
async fn a_huge_list_glides_and_takes_edits() {
    let len = RwSignal::new(BILLION);
    let count = Count::new(len);
    let list = Setup::new(counted(count, |_| 50.0)).open().await;
    list.handle.scroll_to_index(600_000_000, ScrollOptions::new().smooth());
    let frame = list.watch(|frame| assert!(frame.assert_sound().rows.len() < 30)).await;
    frame.assert_row_at(600_000_000, 0.0);

    len.set(3 * BILLION);
    count.announce(Change::insert(0, 2 * BILLION));
    list.watch(|frame| _ = frame.assert_row_at(2_600_000_000, 0.0)).await;
}

#[wasm_bindgen_test]
async fn a_row_beyond_the_largest_size_warns_and_still_shows() {
    let list = Setup::new(items(0..100, |id| if id == 1 { 3e6 } else { 40.0 })).open().await;
    list.read().assert_row_at(1, 40.0);
    list.jump(50, 0.0).await.assert_row_at(50, 0.0);
    expect_warning("1,000,000");
}
