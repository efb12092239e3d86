//! What the reader means at the end of a list that follows it.

use leptos::prelude::*;
use leptos_virtual_list::{Follow, Row};
use wasm_bindgen_test::wasm_bindgen_test;

use crate::harness::*;

fn grow_last(data: RwSignal<Vec<Item>>) {
    data.update(|data| data[99].size += 4.0);
}

#[wasm_bindgen_test]
async fn scrolling_into_an_end_that_keeps_growing_takes_hold_of_it() {
    for follow in [Follow::chat(), Follow::chat().smooth()] {
        let data = RwSignal::new(items(0..100, |_| 40.0));
        let list = Setup::keyed(data).options(|list| list.follow(follow)).open().await;
        list.scroll_steadily(-100.0, 2).await;
        let away = list.rest().await;
        grow_last(data);
        list.frame().await.assert_scrolled(&away, 0.0);

        // A browser aims at the end that it knew when the wheel turned, which has moved by the time
        // that it gets there.
        list.scroll_steadily(100.0, 1).await;
        list.wheel(0.0);
        let aimed = list.read().limit;
        grow_last(data);
        list.frame().await;
        list.scroll_to(aimed);
        for _ in 0..5 {
            grow_last(data);
            list.frame().await;
        }
        list.rest().await.assert_row_ends_at(99, 400.0);
    }
}

#[wasm_bindgen_test]
async fn a_short_scroll_long_after_the_end_has_grown_does_not_lead_there() {
    let data = RwSignal::new(items(0..100, |_| 40.0));
    let list = Setup::keyed(data).options(|list| list.follow(Follow::chat())).open().await;
    list.scroll_steadily(-20.0, 1).await;
    data.update(|data| data[99].size += 150.0);
    list.rest().await;
    sleep(500).await;
    list.scroll_steadily(10.0, 4).await;
}

/// Each row has a `<details>` that opens by this many pixels, and a button that does nothing.
async fn chat_with_details(height: u32) -> (List, RwSignal<Vec<Item>>) {
    let data = RwSignal::new(items(0..100, |_| 20.0));
    let row = move |row: Row<Item>| {
        view! {
            <details><summary style="height: 20px">"More"</summary><div style=format!("height: {height}px")></div></details>
            {block(row, false)}
            <button style="position: absolute"></button>
        }
        .into_any()
    };
    (Setup::keyed(data).row(row).options(|list| list.follow(Follow::chat())).open().await, data)
}

#[wasm_bindgen_test]
async fn what_the_reader_opens_at_the_end_stays_where_it_was_clicked() {
    for index in [99, 95] {
        let (list, data) = chat_with_details(900).await;
        let start = list.read().row(index).start;
        list.page.find(&format!("[data-index='{index}'] summary")).click();
        list.watch(|frame| _ = frame.assert_row_at(index, start)).await;
        data.update(|data| data.push(Item { id: 100, size: 20.0 }));
        list.watch(|frame| _ = frame.assert_row_at(index, start)).await;
    }
}

#[wasm_bindgen_test]
async fn after_something_small_has_opened_the_next_message_is_still_followed() {
    let (list, data) = chat_with_details(30).await;
    list.page.find("[data-index='99'] summary").click();
    list.watch(|frame| _ = frame.assert_row_at(99, 360.0)).await;
    data.update(|data| data.push(Item { id: 100, size: 20.0 }));
    list.frame().await.assert_row_ends_at(100, 400.0);
}

#[wasm_bindgen_test]
async fn a_click_that_changes_nothing_does_not_stop_the_following() {
    let (list, data) = chat_with_details(900).await;
    for clicked in [95, 99] {
        grow_last(data);
        list.frame().await;
        list.page.find(&format!("[data-index='{clicked}'] button")).click();
        for _ in 0..4 {
            grow_last(data);
            list.frame().await.assert_row_ends_at(99, 400.0);
        }
    }
}

#[wasm_bindgen_test]
async fn a_field_that_grows_as_the_reader_types_stays_in_place() {
    let (list, data) = chat_with_details(900).await;
    press(&list.page.find("[data-id='97']"), "Enter", false);
    data.update(|data| data[97].size += 200.0);
    list.watch(|frame| _ = frame.assert_row_at(97, 280.0)).await;
}
