//! Edits that part the visible rows.

use leptos::prelude::*;
use leptos_virtual_list::{Follow, Row};
use wasm_bindgen_test::wasm_bindgen_test;

use crate::harness::*;

fn chat_from(first: usize) -> Vec<Item> {
    [items(0..1, |_| 30.0), items(first..1030, uneven(30, 70))].concat()
}

#[wasm_bindgen_test]
async fn history_under_a_date_heading_moves_no_message_and_loads_again() {
    for mode in MODES {
        let (data, reached) = (RwSignal::new(chat_from(1000)), Log::default());
        let log = reached.clone();
        let setup = Setup::keyed(data).mode(mode);
        let list = setup
            .options(|list| list.follow(Follow::chat()).on_start_reached(move || log.push(())))
            .open()
            .await;
        for first in [1000, 950, 949] {
            list.scroll_to(0.0);
            list.rest().await.assert_item_at(first, 30.0);
            assert_eq!(reached.take().len(), 1, "at {first}");
            data.set(chat_from(if first == 1000 { 950 } else { first - 1 }));
            list.watch(|frame| _ = frame.assert_item_at(first, 30.0)).await;
        }
    }
}

#[wasm_bindgen_test]
async fn rows_that_move_to_the_top_together_leave_the_others_still() {
    for mode in MODES {
        let data = RwSignal::new(items(0..5000, uneven(30, 70)));
        let list = Setup::keyed(data).mode(mode).mount();
        let start = list.jump(500, 0.0).await.item(502).start;
        data.update(|data| data[..502].rotate_right(2));
        list.watch(|frame| _ = frame.assert_item_at(502, start)).await;
    }
}

#[wasm_bindgen_test]
async fn a_list_that_was_never_scrolled_is_at_its_top_after_a_filter() {
    let query = RwSignal::new("");
    let matches = move |item: &Item| item.id.to_string().contains(query.get());
    let shown = Memo::new(move |_| {
        items(0..5000, |_| 40.0).into_iter().filter(matches).collect::<Vec<_>>()
    });
    let list = Setup::keyed(shown).open().await;
    for (text, first) in [("77", 77), ("", 0), ("4321", 4321), ("432", 432), ("", 0)] {
        query.set(text);
        list.watch(|frame| _ = frame.assert_item_at(first, 0.0)).await;
    }
}

#[wasm_bindgen_test]
async fn a_row_that_a_click_unfolds_into_many_stays_still() {
    for follow in [Follow::none(), Follow::chat()] {
        let data = RwSignal::new(items(0..100, |_| 40.0));
        let row = move |row: Row<Item>| {
            let after = move || untrack(|| row.index()) + 1;
            let unfold = move |_| {
                data.update(|data| _ = data.splice(after()..after(), items(1000..1050, |_| 40.0)))
            };
            view! { <div on:click=unfold>{block(row, false)}</div> }.into_any()
        };
        let list = Setup::keyed(data).row(row).options(|list| list.follow(follow)).open().await;
        let id = list.read().top().index + 1;
        list.page.find(&format!("[data-id='{id}']")).click();
        list.watch(|frame| _ = frame.assert_item_at(id, 40.0).assert_item_at(1000, 80.0)).await;
    }
}
