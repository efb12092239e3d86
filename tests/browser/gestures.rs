//! Scroll writes in mid-gesture, which would kill a fling. All input here is synthetic.

use leptos::prelude::*;
use leptos_virtual_list::{ScrollOptions, ScrollOutcome};
use wasm_bindgen_test::wasm_bindgen_test;

use crate::harness::*;

#[wasm_bindgen_test]
async fn nothing_is_written_until_the_gesture_rests() {
    let size = |id| if id < 4995 { uneven(100, 300)(id) } else { 30.0 };
    for mode in MODES {
        let data = RwSignal::new(items(0..10_000, size));
        let list = Setup::keyed(data).mode(mode).mount();
        list.jump(5000, 0.0).await;
        let mut before = list.rest().await;

        let counts = Counts::now();
        list.touch();
        for step in 0..40 {
            match step {
                // A finger that holds still is still a gesture.
                10 => sleep(250).await,
                15 => {
                    hold_timers();
                    list.lift();
                }
                20 => data.update(|data| _ = data.splice(0..0, items(20_000..20_050, size))),
                _ => {}
            }
            // The finger, its fling, and then a wheel.
            if step < 30 {
                list.scroll_by(-150.0)
            } else {
                list.wheel(-150.0)
            }
            let frame = list.frame().await;
            frame.assert_item_at(before.top().id.unwrap(), before.top().start + 150.0);
            before = frame;
        }
        assert_eq!(counts.elapsed().scroll_writes, 0);

        release_timers();
        let frame = list.watch(|frame| _ = frame.assert_scrolled(&before, 0.0)).await;
        assert_eq!(counts.elapsed().scroll_writes, 1);
        assert_near(frame.offset, list.handle.scroll_offset());
    }
}

#[wasm_bindgen_test]
async fn an_edge_forces_a_write_so_that_the_top_is_reached() {
    let data = RwSignal::new(items(20..10_000, |_| 100.0));
    let list = Setup::keyed(data).mount();
    let mut before = list.jump(6, 0.0).await;
    list.touch();
    data.set(items(0..10_000, |_| 100.0));
    let counts = Counts::now();
    for _ in 0..26 {
        list.scroll_by(-100.0);
        let frame = list.frame().await;
        frame.assert_item_at(before.top().id.unwrap(), before.top().start + 100.0);
        before = frame;
    }
    before.assert_item_at(0, 0.0);
    assert_eq!(counts.elapsed().scroll_writes, 1);
}

#[wasm_bindgen_test]
async fn overscroll_is_never_written_back() {
    let list = Setup::new(items(0..10_000, uneven(25, 300))).open().await;
    for (index, beyond) in [(0, -100.0), (9999, 100.0)] {
        list.jump(index, 0.0).await;
        let (before, counts) = (list.rest().await, Counts::now());
        // A desktop browser never overscrolls, so only what the scroller reports is changed.
        for share in [0.5, 1.0, 0.3] {
            report_scroll_top(&list.root, Some(before.offset + beyond * share));
            assert_eq!(list.rest().await.assert_sound().indexes(), before.indexes());
        }
        report_scroll_top(&list.root, None);
        list.watch(|frame| _ = frame.assert_scrolled(&before, 0.0)).await;
        assert_eq!(counts.elapsed().scroll_writes, 0);
    }
}

#[wasm_bindgen_test]
async fn a_command_in_mid_fling_lands_and_stays() {
    let list = Setup::new(items(0..10_000, uneven(25, 300))).open().await;
    list.touch();
    list.scroll_by(120.0);
    list.frame().await;
    hold_timers();
    list.lift();
    let outcome = outcome_of(list.handle.scroll_to_index(5000, ScrollOptions::new()));
    for momentum in [90.0, 60.0, 30.0] {
        list.scroll_by(momentum);
        list.frame().await.assert_row_at(5000, 0.0);
    }
    release_timers();
    list.watch(|frame| _ = frame.assert_row_at(5000, 0.0)).await;
    assert_eq!(outcome.take(), [ScrollOutcome::Arrived]);
    list.scroll_steadily(50.0, 2).await;
}

#[wasm_bindgen_test]
async fn the_fastest_fling_shows_no_blank_frame() {
    // Runs of small rows among large ones make the estimate wrong both ways.
    let size = |id| if id / 60 % 2 == 0 { 12.0 } else { uneven(100, 400)(id) };
    for mode in MODES {
        let list = Setup::new(items(0..10_000, size)).mode(mode).mount();
        let mut top = list.jump(5000, 0.0).await.top().index;
        for step in [[3000.0; 12], [-3000.0; 12], [-700.0; 12]].concat() {
            list.wheel(step);
            let frame = list.frame().await;
            assert_eq!(frame.assert_sound().ids(), frame.indexes());
            assert_eq!(frame.top().index > top, step > 0.0, "from {top} to {frame:?}");
            top = frame.top().index;
        }
    }
}

#[wasm_bindgen_test]
async fn a_touch_ends_even_after_its_row_has_left() {
    for mode in MODES {
        let data = RwSignal::new(items(50..10_000, |_| 40.0));
        let list = Setup::keyed(data).mode(mode).mount();
        let finger = Probe::new(list.jump(500, 0.0).await.row(501).element.clone());
        finger.touch();
        data.set(items(0..10_000, |_| 40.0));
        for _ in 0..4 {
            list.scroll_by(200.0);
            list.frame().await;
        }
        finger.lift();
        assert_near(list.rest().await.assert_item_at(570, 0.0).offset, 570.0 * 40.0);
    }
}

#[wasm_bindgen_test]
async fn scroll_snapping_is_not_fought() {
    let list = Setup::new(items(0..10_000, uneven(40, 120)))
        .page("<style>[data-index] { scroll-snap-align: start }</style>")
        .style("height: 400px; scroll-snap-type: y mandatory")
        .open()
        .await;
    for index in [5000, 300, 303] {
        list.handle.scroll_to_index(index, ScrollOptions::new());
        list.watch(|frame| _ = frame.assert_row_at(index, 0.0)).await;
    }
}
