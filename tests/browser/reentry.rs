//! App code that acts on a list from within that list's own work.

use leptos::prelude::*;
use leptos_virtual_list::{Row, ScrollOptions, VirtualListHandle};
use wasm_bindgen_test::wasm_bindgen_test;

use crate::harness::*;

#[wasm_bindgen_test]
async fn a_row_may_use_the_handle_while_it_is_built() {
    let handle = VirtualListHandle::new();
    let row = move |row: Row<Item>| {
        let index = untrack(|| row.index());
        assert!(handle.row_offset(index).is_some() && handle.index_at(0.0).is_some());
        handle.snapshot();
        handle.invalidate_index(index);
        if index == 20 {
            handle.scroll_to_index(5000, ScrollOptions::new());
        }
        block(row, false)
    };
    let list = Setup::keyed(items(0..10_000, |_| 40.0)).handle(handle).row(row).open().await;
    list.wheel(300.0);
    list.watch(|frame| _ = frame.assert_row_at(5000, 0.0)).await;
}

#[wasm_bindgen_test]
async fn a_row_may_change_the_data_while_it_is_built() {
    let data = RwSignal::new(items(0..5, |_| 40.0));
    let row = move |row: Row<Item>| {
        let len = data.with_untracked(Vec::len);
        if row.get_untracked().id == len - 1 {
            data.update(|data| data.extend(items(len..len + 5, |_| 40.0)));
        }
        block(row, false)
    };
    let list = Setup::keyed(data).row(row).mount();
    list.frame().await.assert_item_at(9, 360.0);
    list.scroll_steadily(150.0, 10).await;
}

#[wasm_bindgen_test]
async fn a_row_may_size_itself_in_an_effect() {
    let row = |row: Row<Item>| {
        let height = RwSignal::new(300.0);
        Effect::new(move || height.set(row.get().size));
        let (id, height) = (move || row.get().id, move || format!("{}px", height.get()));
        view! { <div data-id=id style:height=height></div> }.into_any()
    };
    for mode in MODES {
        let list = Setup::new(items(0..10_000, uneven(20, 60))).mode(mode).row(row).mount();
        list.jump(5000, 0.0).await.assert_row_at(5000, 0.0);
        list.scroll_steadily(-150.0, 8).await;
        set_style(&list.root, "height", "900px");
        let before = list.read();
        list.watch(|frame| _ = frame.assert_scrolled(&before, 0.0)).await;
        assert!(list.handle.total_size() < 10_000.0 * 60.0, "passing sizes fed the estimate");
    }
}

#[wasm_bindgen_test]
async fn a_focused_row_may_remove_itself_and_act_on_losing_focus() {
    for mode in MODES {
        let (data, handle) = (RwSignal::new(items(0..1000, |_| 40.0)), VirtualListHandle::new());
        let row = move |row: Row<Item>| {
            let remove = move |_| data.update(|data| data.retain(|item| item.id != 3));
            let save = move |_| {
                data.notify();
                handle.refresh();
            };
            let id = move || row.get().id;
            view! { <div data-id=id tabindex="0" style="height: 40px" on:click=remove on:blur=save /> }
                .into_any()
        };
        let list = Setup::keyed(data).mode(mode).handle(handle).row(row).open().await;
        let button = list.page.find("[data-id='3']");
        button.focus().unwrap();
        list.frame().await;
        button.click();
        list.watch(|frame| _ = frame.assert_item_at(4, 120.0)).await;
    }
}

#[wasm_bindgen_test]
async fn a_header_may_size_itself_by_the_handle() {
    let handle = VirtualListHandle::new();
    let header = move || {
        let height = move || format!("{}px", handle.viewport_size() / 4.0);
        view! { <div style:height=height></div> }
    };
    let setup = Setup::new(items(0..10_000, |_| 40.0)).handle(handle);
    let list = setup.props(move |props| props.header = Some(header.into())).mount();
    list.frame().await.assert_row_at(0, 100.0);
    list.jump(500, 0.0).await;
    list.rest().await;
    set_style(&list.root, "height", "800px");
    list.watch(|frame| _ = frame.assert_row_at(500, 0.0)).await;
}

#[wasm_bindgen_test]
async fn sizes_that_never_settle_do_not_hang_the_page() {
    let handle = VirtualListHandle::new();
    let row = move |_| {
        let height = move || if handle.visible_range().len() > 8 { "80px" } else { "20px" };
        view! { <div style:height=height></div> }.into_any()
    };
    let list = Setup::new(items(0..10_000, |_| 0.0)).handle(handle).row(row).mount();
    for _ in 0..10 {
        assert!((1..100).contains(&list.frame().await.rows.len()));
    }
}
