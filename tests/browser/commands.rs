//! Scroll commands, and where a list opens.

use std::time::Duration;

use leptos::prelude::*;
use leptos_virtual_list::{
    Align, InitialPosition, ScrollOptions, ScrollOutcome, VirtualListHandle,
};
use wasm_bindgen_test::wasm_bindgen_test;

use crate::harness::*;

fn aligned(align: Align) -> ScrollOptions {
    ScrollOptions::new().align(align)
}

#[wasm_bindgen_test]
async fn jumps_are_aligned_in_the_first_frame() {
    let size = |id| if id == 4998 { 3000.0 } else { uneven(25, 300)(id) };
    for mode in MODES {
        let list = Setup::new(items(0..10_000, size)).mode(mode).open().await;
        for (index, align, target, start) in [
            (250, Align::Start, 250, 0.0),
            (5000, Align::Center, 5000, 200.0 - size(5000) / 2.0),
            (4998, Align::End, 4998, 400.0 - 3000.0),
            (9999, Align::End, 9999, 400.0 - size(9999)),
            (0, Align::End, 0, 0.0),
            (usize::MAX, Align::Start, 9999, 400.0 - size(9999)),
        ] {
            list.handle.scroll_to_index(index, aligned(align));
            list.watch(|frame| {
                _ = frame.assert_row_at(target, start).assert_item_at(target, start)
            })
            .await;
        }
    }
}

#[wasm_bindgen_test]
async fn nearest_scrolls_as_little_as_it_can() {
    let list = Setup::new(items(0..10_000, |_| 50.0)).mount();
    list.jump(100, 10.0).await;

    let writes = Counts::now();
    assert_eq!(
        list.handle.scroll_to_index(104, aligned(Align::Nearest)).await,
        ScrollOutcome::Arrived
    );
    list.frame().await.assert_row_at(100, -10.0);
    assert_eq!(writes.elapsed().scroll_writes, 0);

    for (index, start) in [(100, 0.0), (108, 350.0), (7000, 350.0), (3000, 0.0)] {
        list.handle.scroll_to_index(index, aligned(Align::Nearest));
        list.frame().await.assert_row_at(index, start);
    }
}

#[wasm_bindgen_test]
async fn offsets_distances_and_pages_are_exact() {
    let (list, now) = (Setup::new(items(0..10_000, |_| 40.0)).open().await, ScrollOptions::new());
    list.handle.scroll_to_offset(4010.0, now);
    list.frame().await.assert_row_at(100, -10.0);
    list.handle.scroll_by(70.0, now);
    list.frame().await.assert_row_at(102, 0.0);
    list.handle.scroll_by(-50.0, now);
    list.handle.scroll_by(-30.0, now);
    list.frame().await.assert_row_at(100, 0.0);
    list.handle.scroll_page_forward(now);
    list.frame().await.assert_row_at(110, 0.0);
    list.handle.scroll_page_back(now);
    list.frame().await.assert_row_at(100, 0.0);
    list.jump(500, -60.0).await.assert_row_at(500, 60.0);
    list.handle.scroll_to_offset(1e12, now);
    list.frame().await.assert_row_ends_at(9999, 400.0);
    list.handle.scroll_to_offset(-5.0, now);
    list.frame().await.assert_row_at(0, 0.0);
}

#[wasm_bindgen_test]
async fn a_page_over_unmeasured_rows_skips_none() {
    let size = uneven(25, 120);
    let list = Setup::new(items(0..10_000, size)).mount();
    let mut before = list.jump(5000, 0.0).await;
    for _ in 0..5 {
        list.handle.scroll_page_back(ScrollOptions::new());
        let (old, frame) = (before.top(), list.frame().await);
        frame.assert_row_at(old.index, old.start + 400.0);
        before = frame;
    }
}

#[wasm_bindgen_test]
async fn a_key_is_found_or_reported_missing() {
    let list = Setup::keyed(items(70_000..80_000, uneven(25, 300))).open().await;
    assert_eq!(
        list.handle.scroll_to_key(76_543, ScrollOptions::new()).await,
        ScrollOutcome::Arrived
    );
    list.frame().await.assert_item_at(76_543, 0.0).assert_row_at(6543, 0.0);
    assert_eq!(list.handle.scroll_to_key(5, ScrollOptions::new()).await, ScrollOutcome::NotFound);
    list.frame().await.assert_item_at(76_543, 0.0);
}

#[wasm_bindgen_test]
async fn opens_at_its_target_and_never_builds_row_0() {
    for mode in MODES {
        let opened = |initial| {
            Setup::new(items(0..10_000, uneven(25, 300))).mode(mode).options(|o| o.initial(initial))
        };
        let list = opened(InitialPosition::Index(500)).mount();
        list.watch(|frame| _ = frame.assert_row_at(500, 0.0)).await;
        assert!(!list.built.take().contains(&0));
        drop(list);

        let list = opened(InitialPosition::End).mount();
        list.watch(|frame| _ = frame.assert_row_ends_at(9999, 400.0)).await;
        assert!(!list.built.take().contains(&0));
    }
}

#[wasm_bindgen_test]
async fn opens_at_an_offset() {
    let setup = Setup::new(items(0..10_000, |_| 40.0));
    let list = setup.options(|o| o.initial(InitialPosition::Offset(20_015.0))).mount();
    list.watch(|frame| _ = frame.assert_row_at(500, -15.0)).await;
}

#[wasm_bindgen_test]
async fn a_command_before_mount_is_the_first_frame() {
    let handle = VirtualListHandle::new();
    let outcome = outcome_of(handle.scroll_to_index(500, aligned(Align::End)));
    let list = Setup::new(items(0..10_000, uneven(25, 300))).handle(handle).mount();
    list.watch(|frame| _ = frame.assert_row_ends_at(500, 400.0)).await;
    assert!(!list.built.take().contains(&0));
    assert_eq!(outcome.take(), [ScrollOutcome::Arrived]);
}

#[wasm_bindgen_test]
async fn the_opening_position_waits_for_items() {
    let data = RwSignal::new(Vec::new());
    let list = Setup::keyed(data).options(|o| o.initial(InitialPosition::Index(500))).open().await;
    data.set(items(0..10_000, uneven(25, 300)));
    list.frame().await.assert_row_at(500, 0.0);
    assert!(!list.built.take().contains(&0));
}

#[wasm_bindgen_test]
async fn a_command_sees_a_row_pushed_in_the_same_handler() {
    for mode in MODES {
        let data = RwSignal::new(items(0..10_000, uneven(25, 300)));
        let list = Setup::keyed(data).mode(mode).open().await;
        data.update(|data| data.push(Item { id: 10_000, size: 77.0 }));
        list.handle.scroll_to_index(10_000, aligned(Align::End));
        list.frame().await.assert_item_at(10_000, 323.0);

        list.handle.scroll_to_key(20_000, ScrollOptions::new());
        data.update(|data| data.insert(300, Item { id: 20_000, size: 77.0 }));
        list.frame().await.assert_item_at(20_000, 0.0);
    }
}

#[wasm_bindgen_test]
async fn the_last_command_wins() {
    for mode in MODES {
        let list = Setup::new(items(0..10_000, uneven(40, 60))).mode(mode).open().await;
        let check = |frame: &Frame| {
            let rendered: f64 = frame.assert_sound().rows.iter().map(RowBox::size).sum();
            assert!(rendered <= 3.0 * 400.0, "more than three viewports in {frame:?}");
        };
        let first = outcome_of(list.handle.scroll_to_index(5000, endless_glide()));
        for _ in 0..6 {
            check(&list.frame().await);
        }
        assert!(first.is_empty() && list.read().top().index > 0);

        let second = outcome_of(list.handle.scroll_to_index(100, ScrollOptions::new().smooth()));
        list.watch(check).await.assert_row_at(100, 0.0);
        assert_eq!(first.take(), [ScrollOutcome::Interrupted]);
        assert_eq!(second.take(), [ScrollOutcome::Arrived]);
    }
}

#[wasm_bindgen_test]
async fn the_reader_wins_over_a_glide() {
    type Input = fn(&Probe);
    let interruptions: [(Input, f64); 3] = [
        (|list| list.wheel(-30.0), -30.0),
        (Probe::touch, 0.0),
        (|list| list.scroll_by(30.0), 30.0),
    ];
    for (interrupt, distance) in interruptions {
        let list = Setup::new(items(0..10_000, uneven(40, 60))).open().await;
        let outcome = outcome_of(list.handle.scroll_to_index(5000, endless_glide()));
        frames(4).await;
        let before = list.read();
        interrupt(&list);
        list.watch(|frame| _ = frame.assert_scrolled(&before, distance)).await;
        assert_eq!(outcome.take(), [ScrollOutcome::Interrupted]);
    }
}

#[wasm_bindgen_test]
async fn a_glide_goes_one_way_and_takes_its_time() {
    let list = Setup::new(items(0..10_000, uneven(25, 300))).mount();
    list.jump(9000, 0.0).await;
    let (started, mut top) = (js_sys::Date::now(), 9000);
    let options = aligned(Align::End).smooth_for(Duration::from_millis(700));
    let ended = Log::default();
    let log = ended.clone();
    list.handle.scroll_to_index(2000, options).on_done(move |_| log.push(js_sys::Date::now()));
    let last = list.watch(|frame| {
        assert!(frame.assert_sound().top().index <= top, "turned back from {top} in {frame:?}");
        top = frame.top().index;
    });
    last.await.assert_row_ends_at(2000, 400.0);
    // The animation's clock is the start of each frame, which may precede the command.
    assert!(ended.take()[0] - started > 400.0);
}

#[wasm_bindgen_test]
async fn reduced_motion_turns_a_glide_into_a_jump() {
    let list = Setup::new(items(0..10_000, |_| 40.0)).open().await;
    prefer_reduced_motion();
    list.handle.scroll_to_index(5000, endless_glide());
    list.frame().await.assert_row_at(5000, 0.0);
}

#[wasm_bindgen_test]
async fn smooth_scroll_behaviour_in_css_does_not_delay_a_jump() {
    let setup = Setup::new(items(0..10_000, uneven(25, 300)));
    let list = setup.style("height: 400px; scroll-behavior: smooth").open().await;
    list.handle.scroll_to_index(5000, ScrollOptions::new());
    list.watch(|frame| _ = frame.assert_row_at(5000, 0.0)).await;
}

#[wasm_bindgen_test]
async fn an_outcome_callback_may_give_the_next_command() {
    let list = Setup::new(items(0..10_000, uneven(25, 300))).open().await;
    let handle = list.handle;
    let next = move |_| _ = handle.scroll_to_index(700, ScrollOptions::new());
    handle.scroll_to_index(300, ScrollOptions::new()).on_done(next);
    list.rest().await.assert_row_at(700, 0.0);
}

#[wasm_bindgen_test]
async fn a_distance_that_is_no_number_counts_as_zero() {
    let list = Setup::new(items(0..10_000, |_| 40.0)).mount();
    let now = ScrollOptions::new();
    list.jump(100, f64::NAN).await.assert_row_at(100, 0.0);
    expect_warning("NaN");
    list.handle.scroll_by(f64::NAN, now);
    list.frame().await.assert_row_at(100, 0.0);
    expect_warning("NaN");
    list.handle.scroll_to_offset(f64::NAN, now);
    list.frame().await.assert_row_at(0, 0.0);
    expect_warning("NaN");
    list.handle.scroll_by(f64::INFINITY, now);
    list.frame().await.assert_row_ends_at(9999, 400.0);
}

#[wasm_bindgen_test]
async fn a_command_ends_when_its_target_or_every_item_goes() {
    for len in [3000, 0] {
        let data = RwSignal::new(items(0..10_000, |_| 40.0));
        let list = Setup::keyed(data).open().await;
        let outcome = outcome_of(list.handle.scroll_to_index(5000, ScrollOptions::new().smooth()));
        list.frame().await;
        data.update(|data| data.truncate(len));
        let frame = list.rest().await;
        assert_eq!((frame.indexes().pop(), outcome.take().len()), (len.checked_sub(1), 1));
        assert_eq!(list.handle.scroll_to_end(ScrollOptions::new()).await, ScrollOutcome::Arrived);
    }
}
