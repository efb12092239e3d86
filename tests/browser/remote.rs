//! Lists whose items come from a datasource.

pub mod harness;
mod live;
mod opening;

use std::{collections::HashSet, time::Duration};

use leptos::prelude::*;
use leptos_virtual_list::{Datasource, Loader, Page};
use wasm_bindgen_test::wasm_bindgen_test;

use self::harness::{FAILED, LOADING, Server, shown};
use crate::harness::{
    Deadline, Frame, Item, List, Setup, assert_near, frames, items, sleep, until,
};

fn mount(loader: Loader<Item>) -> (Datasource<Item>, List) {
    mount_with(loader, |setup| setup)
}

fn mount_with(loader: Loader<Item>, edit: impl FnOnce(Setup) -> Setup) -> (Datasource<Item>, List) {
    let source = Datasource::new(loader);
    (source, edit(Setup::new(shown(source))).mount())
}

/// Shows `check` every frame until nothing is loading and the list is at rest.
async fn watch(source: Datasource<Item>, list: &List, mut check: impl FnMut(&Frame)) -> Frame {
    let deadline = Deadline::new("the loading to end");
    loop {
        let frame = list.watch(&mut check).await;
        if !source.is_loading() {
            return frame;
        }
        deadline.check();
    }
}

async fn loaded(source: Datasource<Item>, list: &List) -> Frame {
    watch(source, list, |_| ()).await
}

fn visible_ids(frame: &Frame) -> Vec<usize> {
    frame.assert_sound().visible().filter_map(|row| row.id).collect()
}

#[track_caller]
fn assert_shows(frame: &Frame, ids: impl IntoIterator<Item = usize>) {
    assert_eq!(visible_ids(frame), Vec::from_iter(ids));
}

#[wasm_bindgen_test]
async fn a_known_total_spares_the_page_after_the_last() {
    let server = Server::new(items(0..125, |_| 40.0)).with(|data| data.tells_total = true);
    let getter = server.clone();
    let get = move |page, size| getter.clone().get(((page - 1) * size) as i64, size);
    let (source, list) = mount(Loader::pages(1, get).page_size(25));
    loaded(source, &list).await;
    for distance in [200.0, -200.0] {
        for _ in 0..25 {
            list.wheel(distance);
            list.frame().await.assert_sound();
        }
        let frame = loaded(source, &list).await;
        assert_shows(&frame, if distance > 0.0 { 115..125 } else { 0..10 });
    }
    assert_eq!(server.asked(), [0..25, 25..50, 50..75, 75..100, 100..125]);
}

#[wasm_bindgen_test]
async fn only_the_later_query_shows() {
    let slow = Server::new(items(0..500, |_| 40.0)).with(|data| data.is_held = true);
    let quick = Server::new(items(1000..1500, |_| 40.0)).with(|data| data.latency = 50);
    let (source, list) = mount(slow.loader());
    until("the first request", || slow.data().open == 1).await;
    source.reset(quick.loader());
    slow.data().is_held = false;

    let frame =
        watch(source, &list, |frame| assert!(frame.ids().iter().all(|&id| id >= 1000))).await;
    assert_shows(&frame, 1000..1010);
    assert!(slow.data().open == 0 && slow.data().answered.is_empty());
}

#[wasm_bindgen_test]
async fn two_reloads_in_a_tick_make_one_request_and_move_nothing() {
    let server = Server::new(items(0..500, |_| 40.0)).with(|data| data.tells_total = true);
    let (source, list) = mount(server.loader().page_size(100).prefetch(0).start_at(100));
    loaded(source, &list).await;
    list.jump(150, 17.0).await;
    let asked = server.asked().len();
    server.data().items = items(1000..1500, |_| 40.0);
    source.reload();
    source.reload();
    let frame = watch(source, &list, |frame| {
        assert!(!frame.assert_row_at(150, -17.0).ids().contains(&LOADING));
    });
    assert_shows(&frame.await, 1150..1161);
    assert_eq!((server.asked().len(), server.asked().pop()), (asked + 1, Some(100..200)));
}

#[wasm_bindgen_test]
async fn a_sweep_drops_what_it_passes_and_placeholders_keep_the_estimate() {
    let server = Server::new(items(0..100_000, |_| 100.0)).with(|data| data.latency = 200);
    let (source, list) = mount(server.loader().bounds(0..100_000));
    let start = loaded(source, &list).await;

    // Held, so that a slow machine cannot give a reply the time to arrive.
    server.data().is_held = true;
    for step in 1..=60 {
        list.scroll_to((start.limit * f64::from(step) / 120.0).round());
        let frame = list.frame().await;
        for row in frame.assert_sound().visible() {
            assert_eq!(row.id, Some(LOADING));
            assert!(row.size() >= 39.0, "{row:?} is smaller than the estimate");
        }
    }
    let middle = list.rest().await;
    assert!((middle.limit / start.limit - 1.0).abs() < 0.01, "{middle:?}");
    let top = middle.top();
    assert!(top.index.abs_diff(50_000) < 1000, "{middle:?}");

    server.data().is_held = false;
    let frame = watch(source, &list, |frame| _ = frame.assert_row_at(top.index, top.start)).await;
    assert_shows(&frame, frame.visible().map(|row| row.index));
    let asked = server.asked();
    assert_eq!(asked.iter().collect::<HashSet<_>>().len(), asked.len(), "{asked:?}");
    let answered = server.data().answered.clone();
    assert!(
        answered[1..].iter().all(|page| page.start.abs_diff(top.index as i64) <= 100),
        "{answered:?}"
    );
    sleep(400).await;
    assert_eq!(server.asked(), asked);
}

#[wasm_bindgen_test]
async fn small_pages_fill_the_view_past_a_failure() {
    let server = Server::new(items(0..500, |_| 40.0)).with(|data| data.fails_at = Some(9));
    let (source, list) =
        mount_with(server.loader().page_size(3), |setup| setup.style("height: 800px"));
    assert_shows(&loaded(source, &list).await, (0..9).chain([FAILED]));
    assert_eq!(source.error().as_deref(), Some("down"));
    frames(10).await;
    assert_eq!(server.asked(), [0..3, 3..6, 6..9, 9..12]);

    source.retry();
    assert_shows(&loaded(source, &list).await, 0..20);
    assert_eq!((source.error(), server.data().most_open), (None, 1));
}

#[wasm_bindgen_test]
async fn as_many_other_rows_arm_the_edge_callback_again() {
    let server = Server::new(items(0..8, |_| 40.0));
    let calls = RwSignal::new(0);
    let (source, list) = mount_with(server.loader().page_size(3), |setup| {
        setup
            .style("height: 800px")
            .options(|options| options.on_end_reached(move || *calls.write() += 1))
    });
    assert_shows(&loaded(source, &list).await, 0..8);
    assert!(source.reached_start() && source.reached_end());
    assert_eq!(server.asked(), [0..3, 3..6, 6..9]);

    calls.set(0);
    server.data().items = items(100..108, |_| 40.0);
    source.reload_at(0);
    assert_shows(&loaded(source, &list).await, 100..108);
    assert!(calls.get_untracked() > 0);
}

#[wasm_bindgen_test]
async fn empty_short_and_long_replies_are_all_taken_in() {
    for (length, expected) in [(0, 0), (4, 4), (9, 6)] {
        let get = move |index, _| async move {
            let length = if index == 0 { length } else { 0 };
            Ok::<_, &str>(items(0..length, |_| 40.0))
        };
        let (source, list) = mount(Loader::ranges(get).page_size(6));
        source.idle().await;
        assert_eq!(list.rest().await.ids(), Vec::from_iter(0..expected));
        assert_eq!(source.bounds(), (Some(0), Some(expected as i64)));
        assert!(source.is_ready() && source.reached_end() && source.error().is_none());
    }
}

#[wasm_bindgen_test]
async fn a_reply_that_never_comes_is_busy_and_then_fails() {
    let get = |index, count| async move {
        if index > 0 {
            std::future::pending::<()>().await;
        }
        Ok::<_, &str>(items(0..count, |_| 40.0))
    };
    let (source, list) = mount(Loader::ranges(get).page_size(5).timeout(Duration::from_secs(2)));
    assert_shows(&list.frame().await, (0..5).chain([LOADING]));
    assert!(list.page.try_find("[aria-busy=true]").is_some());
    assert_shows(&loaded(source, &list).await, (0..5).chain([FAILED]));
    assert_eq!(source.error().as_deref(), Some("No reply came in time."));
    assert!(list.page.try_find("[aria-busy=true]").is_none());
}

#[wasm_bindgen_test]
async fn a_total_that_shrinks_clamps_the_view_and_keeps_the_rows_within() {
    let server = Server::new(items(0..1000, |_| 40.0)).with(|data| data.tells_total = true);
    let (source, list) = mount(server.loader());
    loaded(source, &list).await;
    server.data().items.truncate(30);
    list.jump(500, 0.0).await;
    let frame = watch(source, &list, |frame| _ = frame.assert_sound()).await;
    assert_shows(frame.assert_row_ends_at(29, 400.0), 20..30);
    assert_eq!(server.asked().iter().filter(|page| page.start == 0).count(), 1);
}

#[wasm_bindgen_test]
async fn a_synchronous_getter_paints_no_placeholder() {
    let get = |index, count| Page::new(items(index as usize..index as usize + count, |_| 40.0));
    let (_, list) = mount(Loader::sync(get).bounds(0..1_000_000).start_at(700));
    assert_shows(&list.frame().await, 700..710);
    assert_shows(&list.jump(900_000, 0.0).await, 900_000..900_010);
}

#[wasm_bindgen_test]
async fn unmounting_cancels_the_requests() {
    let server = Server::new(items(0..100, |_| 40.0)).with(|data| data.is_held = true);
    let (source, list) = mount(server.loader());
    until("the request", || server.data().open == 1).await;
    list.page.unmount();
    source.idle().await;
    until("the cancellation", || server.data().open == 0).await;
    assert_eq!(server.asked().len(), 1);
}
