//! A question that comes to the top, and stays there while its answer streams in.

use leptos::prelude::*;
use leptos_virtual_list::{Follow, ScrollOptions};
use wasm_bindgen_test::wasm_bindgen_test;

use crate::harness::*;

const QUESTION: usize = 5000;

/// Sends a 40 px question, and begins a 20 px answer.
fn ask(list: &List, data: RwSignal<Vec<Item>>, id: usize, options: ScrollOptions) {
    data.update(|data| data.extend([Item { id, size: 40.0 }, Item { id: id + 1, size: 20.0 }]));
    list.handle.scroll_to_key(id, options.make_room());
}

fn answer(data: RwSignal<Vec<Item>>, size: f64) {
    data.update(|data| data.last_mut().unwrap().size = size);
}

async fn chat(
    len: usize,
    follow: Follow,
    setup: fn(Setup) -> Setup,
) -> (List, RwSignal<Vec<Item>>) {
    let data = RwSignal::new(items(0..len, uneven(25, 90)));
    let list = setup(Setup::keyed(data)).options(|list| list.follow(follow)).mount();
    list.handle.scroll_to_end(ScrollOptions::new());
    list.rest().await;
    (list, data)
}

#[wasm_bindgen_test]
async fn the_question_holds_until_the_answer_overflows_and_then_the_app_chooses() {
    let setups: [fn(Setup) -> Setup; 4] =
        [|setup| setup, |setup| setup.gap(12.0), Setup::horizontal, Setup::in_window];
    for (setup, len) in setups.into_iter().zip([500, 2, 500, 500]) {
        for follow in [Follow::none(), Follow::end(), Follow::chat()] {
            let (list, data) = chat(len, follow, setup).await;
            ask(&list, data, QUESTION, ScrollOptions::new());
            let frame = list.watch(|frame| assert_near(frame.item(QUESTION).start, 0.0)).await;
            let space = frame.viewport - frame.item(QUESTION + 1).start;
            for size in [60.0, space / 2.0, space - 5.0, space - 0.5, space] {
                answer(data, size);
                assert_near(list.frame().await.item(QUESTION).start, 0.0);
            }
            answer(data, space + 30.0);
            let start = if follow == Follow::none() { 0.0 } else { -30.0 };
            let frame = list.watch(|frame| assert_near(frame.item(QUESTION).start, start)).await;
            assert!(
                (frame.limit - frame.offset - 30.0 - start).abs() <= 1.0,
                "room is left: {frame:?}"
            );
        }
    }
}

#[wasm_bindgen_test]
async fn a_glide_to_the_question_never_turns_back_while_the_answer_grows() {
    let (list, data) = chat(500, Follow::chat(), |setup| setup).await;
    let (mut last, mut size) = (f64::INFINITY, 20.0_f64);
    ask(&list, data, QUESTION, ScrollOptions::new().smooth());
    while last > 0.1 {
        let start = list.frame().await.item(QUESTION).start;
        assert!(start <= last + 0.1 && start > -0.1, "from {last} to {start}");
        assert!(list.handle.is_following());
        (last, size) = (start, (size + 5.0).min(300.0));
        answer(data, size);
    }
    list.watch(|frame| assert_near(frame.item(QUESTION).start, 0.0)).await;
}

#[wasm_bindgen_test]
async fn the_room_outlasts_a_short_answer_an_earlier_page_and_a_look_back() {
    let (list, data) = chat(500, Follow::chat(), |setup| setup).await;
    ask(&list, data, QUESTION, ScrollOptions::new());
    list.rest().await;
    data.update(|data| _ = data.splice(..0, items(1000..1050, uneven(25, 90))));
    answer(data, 10.0);
    list.watch(|frame| assert_near(frame.item(QUESTION).start, 0.0)).await;

    list.wheel(-200.0);
    list.frame().await;
    answer(data, 120.0);
    list.watch(|frame| assert_near(frame.item(QUESTION).start, 200.0)).await;
    assert!(!list.handle.is_following());
    list.wheel(1000.0);
    assert!(list.rest().await.item(QUESTION).start.abs() <= 1.0);
    assert!(list.handle.is_following());
}

#[wasm_bindgen_test]
async fn a_second_question_glides_on_from_the_first() {
    let (list, data) = chat(500, Follow::chat(), |setup| setup).await;
    ask(&list, data, QUESTION, ScrollOptions::new());
    list.rest().await;
    ask(&list, data, 6000, ScrollOptions::new().smooth());
    let mut last = 60.0;
    let glide = list.watch(|frame| {
        let start = frame.item(6000).start;
        assert!(start <= last + 0.1, "from {last} to {start}");
        last = start;
    });
    assert_near(glide.await.item(6000).start, 0.0);
}

#[wasm_bindgen_test]
async fn a_reset_of_the_items_leaves_no_room() {
    let (list, data) = chat(500, Follow::chat(), |setup| setup).await;
    ask(&list, data, QUESTION, ScrollOptions::new());
    list.rest().await;
    data.set(items(7000..7503, |_| 40.0));
    list.rest().await.assert_row_ends_at(502, 400.0);
}

#[wasm_bindgen_test]
async fn is_following_holds_through_a_glide_and_ends_when_the_reader_leaves() {
    let (list, data) = chat(500, Follow::chat().smooth(), |setup| setup).await;
    data.update(|data| data.extend(items(500..505, |_| 60.0)));
    let mut was_away = false;
    list.watch(|_| {
        assert!(list.handle.is_following());
        was_away |= !list.handle.is_at_end();
    })
    .await;
    assert!(was_away);

    list.scroll_steadily(-100.0, 3).await;
    assert!(!list.handle.is_following());
    list.handle.scroll_to_end(ScrollOptions::new().smooth());
    list.watch(|_| assert!(list.handle.is_following())).await;
}

#[wasm_bindgen_test]
async fn without_following_is_following_lasts_until_the_answer_overflows() {
    let (list, data) = chat(500, Follow::none(), |setup| setup).await;
    ask(&list, data, QUESTION, ScrollOptions::new().smooth());
    list.watch(|_| assert!(list.handle.is_following())).await;
    answer(data, 300.0);
    list.watch(|_| assert!(list.handle.is_following())).await;
    answer(data, 500.0);
    list.watch(|_| assert!(!list.handle.is_following())).await;
}
