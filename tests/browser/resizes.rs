//! Rows, slots and viewports that change size with no change to the data.

use leptos::prelude::*;
use leptos_virtual_list::{Row, ScrollOptions, ScrollOutcome};
use wasm_bindgen_test::wasm_bindgen_test;

use crate::harness::*;

const WRAPPER: &str = r#"<div id="mount"></div>"#;

fn resize(list: &List, id: usize, height: u32) {
    set_style(&list.page.find(&format!("[data-id='{id}']")), "height", &format!("{height}px"));
}

#[wasm_bindgen_test]
async fn a_row_across_the_top_edge_keeps_its_top() {
    for mode in MODES {
        let size = |id| if id == 100 { 1000.0 } else { 40.0 };
        let list = Setup::new(items(0..10_000, size)).mode(mode).mount();
        list.jump(100, 700.0).await;
        list.scroll_steadily(100.0, 1).await;
        resize(&list, 100, 1500);
        list.watch(|frame| _ = frame.assert_row_at(100, -800.0)).await;
        resize(&list, 100, 810);
        list.watch(|frame| _ = frame.assert_row_at(100, -800.0)).await;
    }
}

#[wasm_bindgen_test]
async fn rows_above_may_grow_and_shrink_late() {
    for mode in MODES {
        let list = Setup::new(items(0..10_000, |_| 40.0)).mode(mode).mount();
        list.jump(100, 0.0).await;
        list.rest().await;
        for (id, height) in [(97, 90), (98, 0), (99, 700), (99, 5)] {
            resize(&list, id, height);
            list.watch(|frame| _ = frame.assert_row_at(100, 0.0)).await;
        }
    }
}

#[wasm_bindgen_test]
async fn a_row_that_collapses_is_replaced_in_the_same_frame() {
    let size = |id| if id == 101 { 2000.0 } else { 30.0 };
    let list = Setup::new(items(0..10_000, size)).mount();
    list.jump(100, 0.0).await;
    list.rest().await;
    resize(&list, 101, 30);
    list.watch(|frame| _ = frame.assert_row_at(100, 0.0).assert_row_at(113, 390.0)).await;
    // Rows that came in during the observer's delivery must be observed too.
    resize(&list, 110, 130);
    list.frame().await;
    assert_eq!(list.handle.row_size(110), Some(130.0));
}

#[wasm_bindgen_test]
async fn rewrapped_text_keeps_the_same_item_in_view() {
    let text = |row: Row<Item>| {
        let words = move || "lorem ipsum ".repeat(row.get().size as usize);
        view! { <div>{words}</div> }.into_any()
    };
    for mode in MODES {
        let setup = Setup::new(items(0..10_000, uneven(15, 60))).mode(mode).row(text);
        let list = setup.page(WRAPPER).mount();
        list.jump(500, 0.0).await;
        let wide = list.scroll_steadily(9.0, 1).await.row(500).size();
        for (width, is_taller) in [("400px", true), ("800px", false)] {
            set_style(&list.page.find("#mount"), "width", width);
            let frame = list.watch(|frame| _ = frame.assert_row_at(500, -9.0)).await;
            assert_eq!(frame.row(500).size() > wide + 1.0, is_taller);
        }
    }
}

#[wasm_bindgen_test]
async fn a_changing_header_moves_rows_only_at_the_start() {
    let setup = Setup::new(items(0..10_000, |_| 40.0));
    let list = setup.props(|props| props.header = Some(slot("header", 100.0))).open().await;
    set_style(&list.page.find("#header"), "height", "150px");
    list.watch(|frame| _ = frame.assert_row_at(0, 150.0)).await;

    list.jump(500, 9.0).await;
    for height in ["900px", "10px"] {
        set_style(&list.page.find("#header"), "height", height);
        list.watch(|frame| _ = frame.assert_row_at(500, -9.0)).await;
    }
    assert_eq!(list.handle.row_offset(0), Some(10.0));
}

#[wasm_bindgen_test]
async fn a_hidden_list_returns_to_the_same_place() {
    let size = uneven(25, 300);
    for mode in MODES {
        let list = Setup::new(items(0..10_000, size)).mode(mode).page(WRAPPER).mount();
        list.jump(500, 0.0).await;
        list.scroll_steadily(17.0, 1).await;
        let (wrapper, total) = (list.page.find("#mount"), list.handle.total_size());
        set_style(&wrapper, "display", "none");
        list.rest().await;
        assert_eq!((list.handle.row_size(500), list.handle.total_size()), (Some(size(500)), total));
        set_style(&wrapper, "display", "block");
        list.watch(|frame| _ = frame.assert_row_at(500, -17.0)).await;
    }
}

#[wasm_bindgen_test]
async fn a_list_that_is_detached_returns_to_the_same_place() {
    let list = Setup::new(items(0..10_000, uneven(25, 300))).page(WRAPPER).mount();
    list.jump(500, 17.0).await;
    list.rest().await;
    let wrapper = list.page.find("#mount");
    wrapper.remove();
    frames(3).await;
    list.page.host.append_child(&wrapper).unwrap();
    list.watch(|frame| _ = frame.assert_row_at(500, -17.0)).await;
}

#[wasm_bindgen_test]
async fn edits_while_hidden_hold_the_place() {
    let data = RwSignal::new(items(100..10_000, uneven(25, 300)));
    let list = Setup::keyed(data).page(WRAPPER).mount();
    list.jump(400, 17.0).await;
    set_style(&list.page.find("#mount"), "display", "none");
    frames(2).await;
    for first in [50, 0] {
        data.set(items(first..10_000, uneven(25, 300)));
        frames(2).await;
    }
    set_style(&list.page.find("#mount"), "display", "block");
    list.watch(|frame| _ = frame.assert_item_at(500, -17.0)).await;
}

#[wasm_bindgen_test]
async fn a_jump_while_hidden_lands_when_shown() {
    for mode in MODES {
        let setup = Setup::new(items(0..10_000, uneven(25, 300))).mode(mode);
        let list = setup.page(r#"<div id="mount" style="display: none"></div>"#).open().await;
        let outcome = outcome_of(list.handle.scroll_to_index(500, ScrollOptions::new()));
        list.rest().await;
        assert!(outcome.is_empty());
        set_style(&list.page.find("#mount"), "display", "block");
        list.watch(|frame| _ = frame.assert_row_at(500, 0.0)).await;
        assert_eq!(outcome.take(), [ScrollOutcome::Arrived]);
    }
}

#[wasm_bindgen_test]
async fn fractional_rows_come_to_rest_at_the_end() {
    // No script can set the device scale, and `zoom` snaps boxes to the same uneven grid.
    let zoomed = r#"<div id="mount" style="zoom: 1.25"></div>"#;
    for (page, style) in [("", "height: 400px"), ("", "height: 400.6px"), (zoomed, "height: 400px")]
    {
        let list = Setup::new(items(0..10_001, |_| 18.5)).page(page).style(style).open().await;
        list.scroll_to(1e7);
        let first = list.frame().await;
        let end = first.row(10_000).end;
        assert_near(end, list.root.get_bounding_client_rect().height());
        list.watch(|frame| {
            assert_near(frame.row(10_000).end, end);
            assert!(list.handle.is_at_end());
        })
        .await;

        let counts = Counts::now();
        sleep(400).await;
        frames(3).await;
        assert_eq!(counts.elapsed(), Counts::default());
    }
}

#[wasm_bindgen_test]
async fn a_list_that_is_moved_in_the_page_keeps_its_place() {
    let list = Setup::new(items(0..10_000, uneven(25, 300))).page(WRAPPER).mount();
    list.jump(500, 17.0).await;
    list.rest().await;
    // As when a keyed parent reorders. The browser resets the offset, and no size changes.
    list.page.host.append_child(&list.page.find("#mount")).unwrap();
    list.watch(|frame| _ = frame.assert_row_at(500, -17.0)).await;
}

#[wasm_bindgen_test]
async fn a_transition_above_the_view_moves_nothing() {
    let setup = Setup::new(items(0..10_000, |_| 40.0));
    let list = setup.page("<style>div { transition: all 0.3s }</style>").mount();
    list.jump(100, 0.0).await.assert_row_at(100, 0.0);
    list.rest().await;
    resize(&list, 99, 150);
    let deadline = Deadline::new("the transition");
    while list.frame().await.assert_row_at(100, 0.0).row(99).size() < 150.0 {
        deadline.check();
    }
}

#[wasm_bindgen_test]
async fn a_scrollbar_that_narrows_the_rows_raises_no_error() {
    let square = |_| view! { <div style="aspect-ratio: 8"></div> }.into_any();
    let data = RwSignal::new(items(0..3, |_| 0.0));
    let list = Setup::keyed(data).style("max-height: 450px").row(square).open().await;
    for len in [30, 3, 5] {
        data.set(items(0..len, |_| 0.0));
        list.watch(|frame| _ = frame.assert_row_at(0, 0.0)).await;
    }
    for height in ["600px", "300px"] {
        set_style(&list.root, "max-height", height);
        list.watch(|frame| _ = frame.assert_row_at(0, 0.0)).await;
    }
}
