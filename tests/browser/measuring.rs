//! Row sizes, and the sizes of what holds the rows.

use leptos::prelude::*;
use leptos_virtual_list::{Align, InitialPosition, RowSize, ScrollOptions};
use wasm_bindgen_test::wasm_bindgen_test;

use crate::harness::*;

#[wasm_bindgen_test]
async fn scrolling_up_over_unmeasured_rows_is_exact() {
    for mode in MODES {
        let list = Setup::new(items(0..10_000, uneven(25, 300))).mode(mode).mount();
        list.jump(5000, 0.0).await;
        list.scroll_steadily(-50.0, 200).await;
    }
}

#[wasm_bindgen_test]
async fn row_0_ends_flush_with_the_top() {
    // Rows near the top are far larger than the estimate, or far smaller.
    for (mode, near, far) in
        [(MODES[0], 130.0, 25.0), (MODES[1], 25.0, 300.0), (MODES[2], 90.0, 30.0)]
    {
        let size = move |id| if id < 26 { near } else { far };
        let setup = Setup::new(items(0..10_000, size)).mode(mode);
        let list = setup.options(|o| o.initial(InitialPosition::Index(30))).mount();
        let mut before = list.frame().await;
        let mut left: f64 = (0..30).map(size).sum();
        while left > 0.0 {
            list.wheel(-50.0);
            let frame = list.frame().await;
            frame.assert_scrolled(&before, -left.min(50.0));
            (before, left) = (frame, left - 50.0);
        }
        assert_eq!(list.watch(|frame| _ = frame.assert_row_at(0, 0.0)).await.offset, 0.0);
    }
}

/// Jumps and scrolls both ways. Rows must lie `pitch` apart, and the last must end at `end`.
async fn check_spacing(list: &List, pitch: f64, end: f64) {
    let frame = list.jump(5000, 0.0).await;
    frame.assert_row_at(5000, 0.0).assert_row_at(5001, pitch);
    list.scroll_steadily(-45.0, 12).await;
    let frame = list.scroll_steadily(45.0, 12).await;
    frame.assert_row_at(5000, 0.0);
    list.watch(|now| _ = now.assert_scrolled(&frame, 0.0)).await;

    list.handle.scroll_to_index(7000, ScrollOptions::new().align(Align::End));
    let frame = list.frame().await;
    frame.assert_row_ends_at(7000, frame.viewport);
    list.scroll_to(frame.limit);
    list.watch(|frame| _ = frame.assert_row_ends_at(9999, end)).await;
}

#[wasm_bindgen_test]
async fn margins_within_rows_count() {
    for mode in MODES {
        // Nothing keeps this heading's margins from collapsing through the row but the list.
        let heading =
            |_| view! { <h2 style="margin: 12px 0; height: 30px">"Title"</h2> }.into_any();
        let list = Setup::new(items(0..10_000, |_| 0.0)).mode(mode).row(heading).open().await;
        check_spacing(&list, 54.0, 400.0).await;
    }
}

#[wasm_bindgen_test]
async fn margins_on_rows_count() {
    let mut list = Setup::new(items(0..10_000, |_| 30.0))
        .page("<style>.spaced { margin: 12px 0 }</style>")
        .props(|props| props.row_class = Some("spaced".into()))
        .open()
        .await;
    list.probe.gap = 24.0;
    let frame = list.jump(5000, 0.0).await;
    frame.assert_row_at(5000, 12.0).assert_row_at(5001, 66.0);
    list.scroll_steadily(-45.0, 20).await;
    let frame = list.scroll_steadily(45.0, 20).await;
    list.scroll_to(frame.assert_row_at(5000, 12.0).limit);
    list.watch(|frame| _ = frame.assert_row_ends_at(9999, 388.0)).await;
}

#[wasm_bindgen_test]
async fn a_gap_lies_only_between_rows() {
    let list = Setup::new(items(0..10_000, |_| 30.0)).gap(8.0).open().await;
    list.read().assert_row_at(0, 0.0).assert_row_at(1, 38.0);
    assert_near(list.handle.total_size(), 10_000.0 * 38.0 - 8.0);
    check_spacing(&list, 38.0, 400.0).await;
}

#[wasm_bindgen_test]
async fn padding_and_a_border_on_the_scroller_count() {
    let setup = Setup::new(items(0..10_000, |_| 30.0));
    let list = setup.style("height: 400px; padding: 20px; border: 5px solid").open().await;
    list.read().assert_row_at(0, 20.0);
    check_spacing(&list, 30.0, 420.0).await;
}

#[wasm_bindgen_test]
async fn a_scaled_ancestor_does_not_change_sizes() {
    let page = r#"<div id="mount" style="transform: scale(0.5)"></div>"#;
    let list = Setup::new(items(0..10_000, uneven(25, 90))).page(page).open().await;
    list.jump(5000, 0.0).await;
    list.rest().await;
    set_style(&list.page.find("#mount"), "transform", "none");
    list.frame().await.assert_row_at(5000, 0.0);
    assert_eq!(list.handle.row_size(5000), Some(uneven(25, 90)(5000)));
}

#[wasm_bindgen_test]
async fn a_large_estimate_still_fills_the_first_frame() {
    for estimate in [200.0, 100_000.0] {
        let list = Setup::new(items(0..10_000, |_| 20.0)).options(|o| o.estimate(estimate)).mount();
        list.watch(|frame| _ = frame.assert_row_at(0, 0.0).assert_row_at(19, 380.0)).await;
        assert_near(list.handle.total_size(), 200_000.0);
    }
}

#[wasm_bindgen_test]
async fn a_bad_estimate_is_ignored_with_a_warning() {
    for estimate in [0.0, -40.0, f64::NAN, f64::INFINITY] {
        let list = Setup::new(items(0..10_000, |_| 20.0)).options(|o| o.estimate(estimate)).mount();
        list.frame().await.assert_row_at(19, 380.0);
        expect_warning("`estimate`");
    }
}

#[wasm_bindgen_test]
async fn rows_of_no_size_cost_bounded_work() {
    let data = RwSignal::new(items(0..10_000, |_| 0.0));
    let list = Setup::keyed(data).mount();
    list.watch(|frame| assert!(frame.rows.len() <= 1000 && list.built.take().len() <= 1000)).await;

    data.set(items(0..10_000, |_| 40.0));
    list.watch(|frame| _ = frame.assert_row_at(0, 0.0)).await;
    assert!(list.read().rows.len() <= 20);
}

#[wasm_bindgen_test]
async fn a_list_with_no_height_stays_virtual() {
    let list = Setup::new(items(0..10_000, |_| 40.0)).style("").mount();
    let frame = list.watch(|frame| assert!(frame.assert_sound().rows.len() < 100)).await;
    assert!(frame.viewport > 0.0 && frame.limit > 0.0 && list.built.take().len() < 100);
    expect_warning("give it a height");
    list.jump(5000, 0.0).await.assert_row_at(5000, 0.0);
}

#[wasm_bindgen_test]
async fn a_list_with_no_height_takes_its_parents() {
    let page = r#"<div id="mount" style="height: 300px"></div>"#;
    let list = Setup::new(items(0..10_000, |_| 40.0)).page(page).style("").mount();
    list.watch(|frame| assert_eq!(frame.assert_row_at(0, 0.0).viewport, 300.0)).await;
}

#[wasm_bindgen_test]
async fn a_flex_child_takes_the_room_that_is_left() {
    let page = r#"<div id="mount" style="display: flex; flex-direction: column; height: 500px">
        <div style="flex: none; height: 100px"></div>
    </div>"#;
    for style in ["", "flex: 1"] {
        let list = Setup::new(items(0..10_000, |_| 40.0)).page(page).style(style).mount();
        list.watch(|frame| assert_eq!(frame.assert_row_at(9, 360.0).viewport, 400.0)).await;
        assert!(list.read().rows.len() <= 20);
    }
}

#[wasm_bindgen_test]
async fn a_short_list_shrinks_to_fit() {
    let data = RwSignal::new(items(0..3, |_| 30.0));
    let list = Setup::keyed(data).style("max-height: 300px").mount();
    for (len, viewport) in [(3, 90.0), (3000, 300.0), (2, 60.0)] {
        data.set(items(0..len, |_| 30.0));
        list.watch(|frame| {
            assert_eq!(frame.assert_row_at(0, 0.0).viewport, viewport);
            assert!(frame.rows.len() <= 30);
        })
        .await;
    }
}

#[wasm_bindgen_test]
async fn a_growing_viewport_is_filled_in_the_same_frame() {
    for mode in MODES {
        let setup = Setup::new(items(0..10_000, uneven(20, 50))).mode(mode);
        let list = setup.style("height: 200px").mount();
        list.jump(500, 7.0).await;
        list.rest().await;
        set_style(&list.root, "height", "900px");
        list.watch(|frame| assert_eq!(frame.assert_row_at(500, -7.0).viewport, 900.0)).await;
        assert_eq!(list.handle.viewport_size(), 900.0);
    }
}

#[wasm_bindgen_test]
async fn fractions_of_a_pixel_add_up() {
    let list = Setup::new(items(0..10_000, |_| 20.25)).open().await;
    assert_near(list.handle.total_size(), 202_500.0);
    assert_eq!(list.handle.row_size(3), Some(20.25));
}

#[wasm_bindgen_test]
async fn given_sizes_are_applied_and_never_measured() {
    let known = uneven(25, 90);
    let sizings: [(RowSize, &dyn Fn(usize) -> f64); 2] =
        [(RowSize::fixed(33.0), &|_| 33.0), (RowSize::known(known), &known)];
    for (row_size, size) in sizings {
        for mode in MODES {
            let setup = Setup::new(items(0..10_000, |_| 500.0)).mode(mode);
            let list = setup.options(|o| o.row_size(row_size.clone())).open().await;
            assert_near(list.handle.total_size(), (0..10_000).map(size).sum());

            let frame = list.jump(5000, 0.0).await;
            assert_near(frame.assert_row_at(5000, 0.0).offset, (0..5000).map(size).sum());
            let frame = list.scroll_steadily(-70.0, 5).await;
            assert!(frame.rows.iter().all(|row| row.size() == size(row.index)), "{frame:?}");
            assert!(observed_elements().iter().sum::<u32>() < 8, "rows are observed");
        }
    }
}

#[wasm_bindgen_test]
async fn invalidating_forgets_sizes_and_moves_nothing() {
    let size = |id| if id < 3 { 100.0 } else { 40.0 };
    let list = Setup::keyed(items(0..10_000, size)).open().await;
    list.jump(5000, 9.0).await;
    let is_remembered = || [0, 1, 2].map(|index| list.handle.row_size(index) == Some(100.0));
    assert_eq!(is_remembered(), [true; 3]);

    list.handle.invalidate_index(1);
    list.frame().await.assert_row_at(5000, -9.0);
    assert_eq!(is_remembered(), [true, false, true]);
    list.handle.invalidate_key(0);
    list.frame().await.assert_row_at(5000, -9.0);
    assert_eq!(is_remembered(), [false, false, true]);

    list.handle.invalidate_index(usize::MAX);
    list.handle.invalidate_key("no such key");
    list.handle.invalidate_all();
    list.watch(|frame| _ = frame.assert_row_at(5000, -9.0)).await;
    assert_eq!(is_remembered(), [false; 3]);
    assert_near(list.handle.total_size(), 400_000.0);
}

#[wasm_bindgen_test]
async fn invalidating_asks_for_known_sizes_again() {
    let size = StoredValue::new(30.0);
    let row_size = RowSize::known(move |_| size.get_value());
    let list = Setup::new(items(0..1000, |_| 10.0)).options(|o| o.row_size(row_size)).mount();
    list.jump(500, 0.0).await.assert_row_at(501, 30.0);
    size.set_value(50.0);
    list.handle.invalidate_all();
    list.frame().await.assert_row_at(500, 0.0).assert_row_at(501, 50.0);
    assert_near(list.handle.total_size(), 50_000.0);
}
