//! What a list tells its app: signals, queries and callbacks.

use std::fmt::Debug;

use leptos::prelude::*;
use leptos_virtual_list::{Direction, Distance, Overscan, ScrollOptions, VirtualListHandle};
use wasm_bindgen_test::wasm_bindgen_test;

use crate::harness::*;

fn even_rows() -> Setup {
    Setup::keyed(items(0..10_000, |_| 40.0))
}

/// A callback, and how often it ran since it was last asked.
fn counter() -> (impl Fn() + Send + Sync + 'static, impl Fn() -> usize) {
    let calls = Log::default();
    let log = calls.clone();
    (move || log.push(()), move || calls.take().len())
}

#[wasm_bindgen_test]
async fn the_visible_range_is_apart_from_the_rendered() {
    let list = even_rows().options(|o| o.overscan(Overscan::pixels(200.0))).open().await;
    let handle = list.handle;
    assert!(handle.is_at_start() && !handle.is_at_end() && !handle.is_scrolling());
    list.scroll_to(400.0);
    list.frame().await;
    list.rest().await;
    assert_eq!(list.frame().await.indexes(), (5..25).collect::<Vec<_>>());
    assert_eq!((handle.visible_range(), handle.rendered_range()), (10..20, 5..25));
    assert_eq!((handle.scroll_offset(), handle.scroll_end_offset()), (400.0, 800.0));
    assert_eq!((handle.total_size(), handle.max_scroll_offset()), (400_000.0, 399_600.0));
    assert_eq!((handle.viewport_size(), handle.is_at_start()), (400.0, false));
    list.scroll_to(401.0);
    list.frame().await;
    assert_eq!(handle.visible_range(), 10..21);
}

#[wasm_bindgen_test]
async fn is_scrolling_always_clears() {
    let list = even_rows().page(r#"<div id="mount"></div>"#).open().await;
    let handle = list.handle;
    let endings: [fn(&List); 5] = [
        |_| (),
        |list| list.wheel(1e7),
        |list| _ = list.handle.scroll_to_index(50, ScrollOptions::new().smooth()),
        |list| list.touch(),
        |list| set_style(&list.page.find("#mount"), "display", "none"),
    ];
    for end in endings {
        hold_timers();
        list.scroll_steadily(30.0, 1).await;
        assert!(handle.is_scrolling());
        release_timers();
        end(&list);
        list.rest().await;
        assert_eq!((handle.is_scrolling(), handle.velocity()), (false, 0.0));
        list.lift();
        list.jump(100, 0.0).await;
    }
}

#[wasm_bindgen_test]
async fn direction_and_velocity_follow_the_movement() {
    let list = even_rows().mount();
    list.jump(5000, 0.0).await;
    let handle = list.handle;
    for (index, direction, sign) in
        [(9000, Direction::Forward, 1.0), (0, Direction::Backward, -1.0)]
    {
        // A glide never rests between frames, however slow they are.
        handle.scroll_to_index(index, endless_glide());
        frames(3).await;
        assert_eq!((handle.direction(), handle.is_scrolling()), (direction, true));
        assert!(handle.velocity() * sign > 100.0, "{}", handle.velocity());
    }
    list.scroll_steadily(20.0, 1).await;
    list.rest().await;
    assert_eq!((handle.direction(), handle.velocity()), (Direction::Forward, 0.0));
}

#[wasm_bindgen_test]
async fn each_signal_notifies_when_it_changes_and_only_then() {
    type Read = fn(&VirtualListHandle) -> Box<dyn Debug>;
    macro_rules! signals {
        ($($name:ident),*) => { [$((stringify!($name), (|list| Box::new(list.$name())) as Read)),*] };
    }
    let signals = signals![
        visible_range,
        rendered_range,
        scroll_offset,
        scroll_end_offset,
        max_scroll_offset,
        total_size,
        viewport_size,
        is_at_start,
        is_at_end,
        is_scrolling,
        direction,
        velocity
    ];
    let data = RwSignal::new(items(0..10_000, |_| 40.0));
    let list = Setup::keyed(data).open().await;
    let (handle, owner) = (list.handle, Owner::new());
    let logs = signals.map(|(name, read)| {
        let seen = Log::default();
        let log = seen.clone();
        owner.with(|| Effect::new(move || log.push(format!("{:?}", read(&handle)))));
        (name, read, seen)
    });
    list.frame().await;

    list.scroll_steadily(7.0, 8).await;
    handle.scroll_to_index(5000, endless_glide());
    frames(3).await;
    list.scroll_steadily(-7.0, 3).await;
    data.update(|data| data.truncate(9000));
    list.frame().await;
    set_style(&list.root, "height", "300px");
    list.frame().await;
    handle.scroll_to_end(ScrollOptions::new());
    list.rest().await;
    handle.refresh();
    list.rest().await;

    for (name, read, seen) in logs {
        let seen = seen.take();
        assert!(seen.len() > 1, "{name} never notified");
        assert!(seen.windows(2).all(|pair| pair[0] != pair[1]), "{name} repeated in {seen:?}");
        assert_eq!(seen.last(), Some(&format!("{:?}", read(&handle))), "{name} is stale");
    }
}

#[wasm_bindgen_test]
async fn queries_count_the_header_and_the_gap() {
    let setup = Setup::new(items(0..1000, |_| 30.0)).gap(10.0);
    let list = setup.props(|props| props.header = Some(slot("header", 100.0))).open().await;
    let handle = list.handle;
    assert_eq!([0, 500, 1000].map(|i| handle.row_offset(i)), [Some(100.0), Some(20_100.0), None]);
    assert_eq!([0, 500, 1000].map(|i| handle.row_size(i)), [Some(30.0), Some(30.0), None]);
    let indexes = [-5.0, 139.0, 140.0, 20_110.0, 1e9].map(|offset| handle.index_at(offset));
    assert_eq!(indexes, [0, 0, 1, 500, 999].map(Some));
    handle.scroll_to_offset(20_100.0, ScrollOptions::new());
    list.frame().await.assert_row_at(500, 0.0);
}

#[wasm_bindgen_test]
async fn the_range_callback_fires_once_for_each_change() {
    let ranges = Log::default();
    let log = ranges.clone();
    let list = even_rows()
        .options(|o| o.on_range_change(Callback::new(move |range| log.push(range))))
        .open()
        .await;
    list.scroll_steadily(10.0, 5).await;
    list.jump(500, 0.0).await;
    list.rest().await;
    assert_eq!(ranges.take(), [0..10, 0..11, 1..11, 1..12, 500..510]);
}

#[wasm_bindgen_test]
async fn edges_fire_once_on_coming_within_the_threshold() {
    for threshold in [Distance::Pixels(400.0), Distance::Rows(10)] {
        let ((at_start, starts), (at_end, ends)) = (counter(), counter());
        let setup = even_rows().options(|o| o.reach_threshold(threshold));
        let list =
            setup.options(|o| o.on_start_reached(at_start).on_end_reached(at_end)).open().await;
        assert_eq!((starts(), ends()), (1, 0));
        for (index, fired) in [
            (9979, (0, 0)),
            (9980, (0, 1)),
            (9990, (0, 0)),
            (11, (0, 0)),
            (10, (1, 0)),
            (0, (0, 0)),
            (9999, (0, 1)),
        ] {
            list.jump(index, 0.0).await;
            assert_eq!((starts(), ends()), fired, "at row {index}");
        }
    }
}

#[wasm_bindgen_test]
async fn small_pages_load_one_at_a_time_until_the_viewport_is_full() {
    let ((at_start, starts), (at_end, ends)) = (counter(), counter());
    let data = RwSignal::new(Vec::new());
    let setup = Setup::keyed(data).style("height: 800px");
    let list = setup.options(|o| o.on_start_reached(at_start).on_end_reached(at_end)).open().await;
    assert_eq!(starts(), 0);
    let mut len = 0;
    loop {
        match ends() {
            0 => break,
            requests => assert_eq!(requests, 1),
        }
        len += 3;
        data.set(items(0..len, |_| 40.0));
        list.rest().await;
    }
    // The first page whose last row starts beyond the viewport and the threshold.
    assert_eq!((len, starts()), (27, 1));
}

#[wasm_bindgen_test]
async fn the_end_fires_again_after_a_refresh_or_other_data() {
    let (at_end, ends) = counter();
    let data = RwSignal::new(items(0..5, |_| 40.0));
    let list = Setup::keyed(data).options(|o| o.on_end_reached(at_end)).open().await;
    assert_eq!(ends(), 1);
    // The load failed, so the data is as it was.
    data.notify();
    list.rest().await;
    assert_eq!(ends(), 0);
    list.handle.refresh();
    list.rest().await;
    assert_eq!(ends(), 1);
    data.set(items(100..105, |_| 40.0));
    list.rest().await;
    assert_eq!(ends(), 1);
}

#[wasm_bindgen_test]
async fn a_callback_may_load_at_once() {
    let data = RwSignal::new(Vec::new());
    let load = move || data.update(|data| *data = items(0..data.len() + 3, |_| 40.0));
    let setup = Setup::keyed(data).style("height: 800px");
    let list = setup.options(|o| o.on_end_reached(load)).open().await;
    list.read().assert_row_at(19, 760.0);
    assert_eq!(data.with_untracked(Vec::len), 27);
}
