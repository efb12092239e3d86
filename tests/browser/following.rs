//! Logs and chats, which stay at their end.

use leptos::prelude::*;
use leptos_virtual_list::{Follow, InitialPosition, ScrollOptions};
use wasm_bindgen_test::wasm_bindgen_test;

use crate::harness::*;

/// Appends an item, and returns its index.
fn append(data: RwSignal<Vec<Item>>) -> usize {
    let index = data.with_untracked(Vec::len);
    data.update(|data| data.push(Item { id: 100_000 + index, size: uneven(25, 150)(index) }));
    index
}

#[wasm_bindgen_test]
async fn the_end_stays_pinned_until_the_reader_leaves() {
    for mode in MODES {
        let data = RwSignal::new(items(0..10_000, uneven(25, 150)));
        let setup = Setup::keyed(data).mode(mode);
        let list = setup.options(|o| o.follow(Follow::end()).initial(InitialPosition::End)).mount();
        list.frame().await.assert_row_ends_at(9999, 400.0);
        for _ in 0..8 {
            let last = append(data);
            list.frame().await.assert_row_ends_at(last, 400.0);
            list.frame().await.assert_row_ends_at(last, 400.0);
        }
        data.update(|data| data[10_007].size += 200.0);
        list.frame().await.assert_row_ends_at(10_007, 400.0);
        // Growth that no signal announces, as of an image.
        set_style(&list.page.find("[data-id='110007']"), "height", "600px");
        list.frame().await.assert_row_ends_at(10_007, 400.0);
        set_style(&list.root, "height", "300px");
        list.watch(|frame| _ = frame.assert_row_ends_at(10_007, 300.0)).await;
        assert!(list.handle.is_at_end());

        let away = list.scroll_steadily(-100.0, 1).await;
        for _ in 0..3 {
            append(data);
            list.frame().await.assert_scrolled(&away, 0.0);
        }
        list.watch(|frame| _ = frame.assert_scrolled(&away, 0.0)).await;
        assert!(!list.handle.is_at_end());

        for _ in 0..5 {
            list.wheel(150.0);
            list.frame().await.assert_sound();
        }
        let last = append(data);
        list.watch(|frame| _ = frame.assert_row_ends_at(last, 300.0)).await;
    }
}

#[wasm_bindgen_test]
async fn a_wheel_tick_lets_go_while_rows_stream_in() {
    let data = RwSignal::new(items(0..100, |_| 40.0));
    let list = Setup::keyed(data).options(|o| o.follow(Follow::chat())).open().await;
    append(data);
    let before = list.frame().await;
    list.wheel(-10.0);
    for _ in 0..5 {
        append(data);
        list.frame().await.assert_scrolled(&before, -10.0);
    }
}

#[wasm_bindgen_test]
async fn a_short_log_grows_into_following() {
    let data = RwSignal::new(items(0..3, |_| 40.0));
    let list = Setup::keyed(data).options(|o| o.follow(Follow::end())).mount();
    list.frame().await.assert_row_at(0, 0.0);
    for _ in 0..12 {
        let last = append(data);
        let total: f64 = data.with_untracked(|data| data.iter().map(|item| item.size).sum());
        list.frame().await.assert_row_ends_at(last, total.min(400.0));
    }
}

#[wasm_bindgen_test]
async fn a_short_chat_sits_at_the_bottom() {
    for mode in MODES {
        let data = RwSignal::new(items(0..3, |_| 40.0));
        let list = Setup::keyed(data).mode(mode).options(|o| o.follow(Follow::chat())).mount();
        let frame = list.frame().await;
        assert_eq!((frame.indexes(), frame.limit), (vec![0, 1, 2], 0.0));
        assert_near(frame.row(0).start, 280.0);
        for _ in 0..12 {
            let last = append(data);
            assert_near(list.frame().await.row(last).end, 400.0);
        }
        list.rest().await.assert_row_ends_at(14, 400.0);
    }
}

#[wasm_bindgen_test]
async fn a_chat_opens_at_its_end_and_loads_history_in_place() {
    let size = uneven(30, 120);
    let data = RwSignal::new(items(1000..1015, size));
    let load_older = move || {
        data.update(|data| {
            let first = data[0].id;
            data.splice(0..0, items(first - 15..first, size));
        });
    };
    let setup =
        Setup::keyed(data).options(|o| o.follow(Follow::chat()).on_start_reached(load_older));
    let list = setup.mount();
    let mut before = list.frame().await;
    before.assert_item_at(1014, 400.0 - size(1014));
    for _ in 0..40 {
        list.wheel(-90.0);
        let frame = list.frame().await;
        frame.assert_item_at(before.top().id.unwrap(), before.top().start + 90.0);
        before = frame;
    }
    assert!((45..=75).contains(&data.with_untracked(Vec::len)));
}

#[wasm_bindgen_test]
async fn a_capped_log_stays_at_its_end() {
    let data = RwSignal::new(items(0..200, uneven(25, 90)));
    let list = Setup::keyed(data).options(|o| o.follow(Follow::chat())).open().await;
    for (round, batch) in [1, 3, 60, 200, 1].into_iter().enumerate() {
        let first = 1000 * (round + 1);
        data.update(|data| {
            data.drain(..batch);
            data.extend(items(first..first + batch, uneven(25, 90)));
        });
        let frame = list.frame().await;
        assert_eq!(frame.assert_row_ends_at(199, 400.0).row(199).id, Some(first + batch - 1));
    }
}

#[wasm_bindgen_test]
async fn smooth_following_glides_to_each_new_end() {
    let data = RwSignal::new(items(0..100, |_| 40.0));
    let list = Setup::keyed(data).options(|o| o.follow(Follow::chat().smooth())).open().await;
    data.update(|data| data.push(Item { id: 100, size: 300.0 }));
    let mut start = list.frame().await.row(100).start;
    assert!(start > 150.0, "it jumped to {start}");
    let last = list.watch(|frame| {
        assert!(frame.assert_sound().row(100).start <= start + TOLERANCE);
        start = frame.row(100).start;
    });
    last.await.assert_row_ends_at(100, 400.0);

    let last = append(data);
    list.rest().await.assert_row_ends_at(last, 400.0);
}

#[wasm_bindgen_test]
async fn following_obeys_its_signal_and_commands() {
    let (data, follow) = (RwSignal::new(items(0..100, |_| 40.0)), RwSignal::new(Follow::chat()));
    let list = Setup::keyed(data).options(|o| o.follow(follow)).open().await;
    list.jump(20, 0.0).await;
    append(data);
    list.frame().await.assert_row_at(20, 0.0);

    list.handle.scroll_to_end(ScrollOptions::new());
    list.frame().await;
    let last = append(data);
    list.frame().await.assert_row_ends_at(last, 400.0);

    follow.set(Follow::none());
    list.frame().await;
    append(data);
    list.watch(|frame| _ = frame.assert_row_ends_at(last, 400.0)).await;
}

#[wasm_bindgen_test]
async fn a_reversed_chat_follows_its_first_item_and_its_footer() {
    let data = RwSignal::new(items(100..200, uneven(25, 90)));
    let setup = Setup::keyed(data).options(|o| o.follow(Follow::chat()).reverse(true));
    let list = setup.props(|props| props.footer = Some(slot("typing", 20.0))).mount();
    list.frame().await.assert_row_ends_at(0, 380.0);
    data.set(items(97..200, uneven(25, 90)));
    assert_eq!(list.frame().await.assert_row_ends_at(0, 380.0).row(0).id, Some(97));
    for (height, end) in [("90px", 310.0), ("0", 400.0)] {
        set_style(&list.page.find("#typing"), "height", height);
        list.watch(|frame| _ = frame.assert_row_ends_at(0, end)).await;
    }
}

#[wasm_bindgen_test]
async fn a_chat_that_is_hidden_or_emptied_comes_back_at_its_end() {
    let data = RwSignal::new(items(0..100, |_| 40.0));
    let list = Setup::keyed(data).options(|o| o.follow(Follow::chat())).open().await;
    set_style(&list.page.host, "display", "none");
    frames(2).await;
    let last = (0..30).map(|_| append(data)).max().unwrap();
    frames(2).await;
    set_style(&list.page.host, "display", "block");
    list.watch(|frame| _ = frame.assert_row_ends_at(last, 400.0)).await;

    data.set(Vec::new());
    frames(2).await;
    data.set(items(500..900, uneven(25, 90)));
    list.watch(|frame| _ = frame.assert_row_ends_at(399, 400.0)).await;
}
