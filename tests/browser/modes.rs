//! What becomes of rows that scroll away.

use leptos::prelude::*;
use leptos_virtual_list::{Row, RowMode};
use wasm_bindgen::JsCast;
use wasm_bindgen_test::wasm_bindgen_test;
use web_sys::HtmlElement;

use crate::harness::*;

fn list_in(mode: RowMode) -> Setup {
    Setup::keyed(items(0..10_000, |_| 40.0)).mode(mode)
}

/// A row with state of its own: it shows how often it was clicked.
fn tally(row: Row<Item>) -> AnyView {
    let clicks = RwSignal::new(0);
    let click = move |_| clicks.update(|clicks| *clicks += 1);
    let id = move || row.get().id;
    view! { <div data-id=id style="height: 40px" on:click=click>{clicks}</div> }.into_any()
}

#[wasm_bindgen_test]
async fn only_a_cached_row_keeps_its_element_and_state() {
    for (mode, clicks) in [(RowMode::Recreate, "0"), (RowMode::Cache, "1")] {
        let list = list_in(mode).row(tally).open().await;
        let element = list.read().row(3).element.clone();
        element.first_element_child().unwrap().unchecked_into::<HtmlElement>().click();
        assert!(list.jump(500, 0.0).await.find(3).is_none());
        let frame = list.jump(0, 0.0).await;
        assert_eq!(frame.row(3).element.text_content().unwrap(), clicks);
        assert_eq!(frame.row(3).element == element, mode == RowMode::Cache);
    }
}

#[wasm_bindgen_test]
async fn the_cache_drops_its_oldest_rows_at_the_limit() {
    let disposed = Log::default();
    let log = disposed.clone();
    let row = move |row| {
        let log = log.clone();
        on_cleanup(move || log.push(()));
        block(row, false)
    };
    let list = list_in(RowMode::Cache).options(|o| o.cache_limit(45)).row(row).mount();
    for index in [100, 200, 300, 400, 500] {
        list.jump(index, 0.0).await;
    }
    assert_eq!(list.built.take().len() - disposed.take().len(), 20 + 45);
    list.jump(400, 0.0).await.assert_item_at(400, 0.0);
    assert_eq!(list.built.take().len(), 0);
    list.jump(100, 0.0).await.assert_item_at(100, 0.0);
    assert_eq!(list.built.take().len(), 20);
}

#[wasm_bindgen_test]
async fn a_cached_row_follows_its_item_through_edits() {
    let data = RwSignal::new(items(100..10_000, |_| 40.0));
    let list = Setup::keyed(data).mode(RowMode::Cache).open().await;
    let element = list.read().item(103).element.clone();
    list.jump(500, 0.0).await;
    data.set(items(0..10_000, |id| if id == 103 { 90.0 } else { 40.0 }));
    list.frame().await;
    let frame = list.jump(100, 0.0).await;
    let row = frame.assert_item_at(104, 210.0).item(103);
    assert!(row.element == element && row.index == 103);
}

#[wasm_bindgen_test]
async fn recycling_reuses_a_row_only_for_its_kind() {
    // Each row reads its kind once, as a row that chooses its view by kind would.
    let row = |row: Row<Item>| {
        let kind = row.get_untracked().id % 3;
        view! { <div data-id=move || row.get().id style="height: 40px">{kind}</div> }.into_any()
    };
    let setup = list_in(RowMode::Recycle).row(row);
    let list =
        setup.props(|props| props.row_kind = Some((|item: &Item| item.id % 3).into())).mount();
    for index in (0..30).map(|step| step * step * 7 % 500) {
        for row in list.jump(index, 0.0).await.assert_item_at(index, 0.0).rows.iter() {
            assert_eq!(row.element.text_content().unwrap(), (row.index % 3).to_string());
        }
    }
    assert!(list.built.take().len() <= 24);
}

#[wasm_bindgen_test]
async fn a_row_learns_when_it_is_put_away_and_shown() {
    for mode in [RowMode::Cache, RowMode::Recycle] {
        let rows = Log::default();
        let log = rows.clone();
        let row = move |row: Row<Item>| {
            let is_shown = ArcRwSignal::new(false);
            log.push(is_shown.clone());
            Effect::new(move || is_shown.set(row.is_shown()));
            block(row, false)
        };
        let list = list_in(mode).row(row).mount();
        let mut states = Vec::new();
        for (index, rendered) in [(500, 20), (0, 15), (500, 20)] {
            assert_eq!(list.jump(index, 0.0).await.rows.len(), rendered);
            states.extend(rows.take());
            assert_eq!(states.iter().filter(|is_shown| is_shown.get_untracked()).count(), rendered);
        }
        assert_eq!(states.len(), if mode == RowMode::Cache { 35 } else { 20 });
    }
}

#[wasm_bindgen_test]
async fn a_placeholder_stands_in_only_above_its_velocity() {
    for mode in MODES {
        for (velocity, stands_in) in [(1.0, true), (1e12, false)] {
            let setup = Setup::keyed(items(0..100_000, |_| 40.0)).mode(mode);
            let setup = setup.props(|props| props.placeholder = Some((|| "wait").into()));
            let list = setup.options(|o| o.placeholder_velocity(velocity)).open().await;
            // A glide has a velocity however slow the frames are.
            list.handle.scroll_to_index(99_000, endless_glide());
            frames(3).await;
            list.built.take();
            let moving = list.frame().await;
            let text = moving.assert_sound().top().element.text_content().unwrap();
            assert_eq!(text == "wait", stands_in, "{moving:?}");
            assert!(!stands_in || list.built.is_empty());

            let before = list.read();
            list.touch();
            let frame = list.watch(|frame| _ = frame.assert_scrolled(&before, 0.0)).await;
            assert_eq!(frame.ids(), frame.indexes());
            assert_near(list.handle.total_size(), 4_000_000.0);
        }
    }
}
