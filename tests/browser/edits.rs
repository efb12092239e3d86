//! Changes to the data.

use leptos::prelude::*;
use leptos_virtual_list::{Change, Count, Follow, RowMode, ScrollOptions, ScrollOutcome};
use wasm_bindgen::JsCast;
use wasm_bindgen_test::wasm_bindgen_test;
use web_sys::HtmlElement;

use crate::harness::*;

type Data = RwSignal<Vec<Item>>;

fn insert(data: Data, at: usize, new: Vec<Item>) {
    data.update(|data| _ = data.splice(at..at, new));
}

fn remove(data: Data, range: std::ops::Range<usize>) {
    data.update(|data| _ = data.drain(range));
}

/// Every row shows the item that the data has at its index.
#[track_caller]
fn assert_shows(frame: &Frame, data: Data) {
    let expected = frame.rows.iter().map(|row| data.with_untracked(|data| data[row.index].id));
    assert_eq!(frame.assert_sound().ids(), expected.collect::<Vec<_>>());
}

/// The visible items of `before` keep their elements and have moved by `distance`.
#[track_caller]
fn assert_held(frame: &Frame, before: &Frame, distance: f64) {
    for old in before.visible() {
        let id = old.id.unwrap();
        let row = frame.assert_item_at(id, old.start - distance).item(id);
        assert!(row.element == old.element, "item {id} has another element");
    }
}

#[wasm_bindgen_test]
async fn rows_that_stay_are_never_detached() {
    let field =
        |_| view! { <input style="display: block; box-sizing: border-box; height: 40px" /> };
    for mode in MODES {
        let setup = Setup::keyed(items(0..10_000, |_| 40.0)).mode(mode);
        let list = setup.row(move |row| field(row).into_any()).mount();
        let mut before = list.jump(100, 0.0).await;
        let input: HtmlElement = list.page.find("[data-index='105'] input");
        input.focus().unwrap();
        for distance in [120.0, -120.0, -120.0, 120.0] {
            let removals = Removals::watch(&before.rows[0].element.parent_element().unwrap());
            list.wheel(distance);
            let frame = list.frame().await;
            frame.assert_scrolled(&before, distance);
            let removed = removals.finish();
            for row in before.rows.iter().filter(|row| frame.find(row.index).is_some()) {
                assert!(frame.row(row.index).element == row.element);
                assert!(!removed.contains(row.element.unchecked_ref()), "{row:?} was detached");
            }
            assert!(document().active_element().as_ref() == Some(&input));
            before = frame;
        }
    }
}

#[wasm_bindgen_test]
async fn dom_order_is_data_order_after_any_reordering() {
    let of = |ids: &[usize]| ids.iter().map(|&id| Item { id, size: 40.0 }).collect::<Vec<_>>();
    for mode in MODES {
        let data = RwSignal::new(of(&[1, 2, 3]));
        let list = Setup::keyed(data).mode(mode).mount();
        let mut before = list.frame().await;
        let orders: [&[usize]; 5] =
            [&[8, 9, 3, 2, 1], &[1, 9, 3, 2, 8], &[2, 4, 1], &[4, 1, 2], &[3, 2, 1, 4, 8, 9]];
        for ids in orders {
            data.set(of(ids));
            let frame = list.frame().await;
            assert_eq!(frame.assert_row_at(0, 0.0).ids(), ids);
            for old in &before.rows {
                assert!(
                    frame.find_item(old.id.unwrap()).is_none_or(|row| row.element == old.element)
                );
            }
            before = frame;
        }
    }
}

#[wasm_bindgen_test]
async fn rows_with_one_key_both_show() {
    for mode in MODES {
        let data = RwSignal::new(items(0..5, |_| 40.0));
        let list = Setup::keyed(data).mode(mode).open().await;
        insert(data, 4, vec![Item { id: 1, size: 60.0 }]);
        assert_eq!(list.frame().await.assert_row_at(5, 220.0).ids(), [0, 1, 2, 3, 1, 4]);
        insert(data, 0, items(9..10, |_| 40.0));
        assert_eq!(list.frame().await.assert_row_at(6, 260.0).ids(), [9, 0, 1, 2, 3, 1, 4]);
        expect_warning("key");
    }
}

#[wasm_bindgen_test]
async fn prepending_holds_the_row_being_read() {
    let size = uneven(60, 460);
    for mode in MODES {
        for offset in [0.0, 500.0] {
            let data = RwSignal::new(items(1000..11_000, size));
            let list = Setup::keyed(data).mode(mode).open().await;
            list.scroll_to(offset);
            let before = list.rest().await;
            insert(data, 0, items(950..1000, size));
            assert_shows(&list.watch(|frame| assert_held(frame, &before, 0.0)).await, data);
            list.scroll_steadily(-90.0, 10).await;
        }
    }
}

#[wasm_bindgen_test]
async fn prepending_in_mid_wheel_loses_no_distance() {
    let size = uneven(60, 460);
    for mode in MODES {
        let data = RwSignal::new(items(1000..11_000, size));
        let list = Setup::keyed(data).mode(mode).mount();
        let mut before = list.jump(3, 0.0).await;
        for step in 1..=18 {
            list.wheel(-50.0);
            if step % 4 == 0 {
                insert(data, 0, items(20_000 + step * 50..20_050 + step * 50, size));
            }
            let frame = list.frame().await;
            assert_held(&frame, &before, -50.0);
            before = frame;
        }
    }
}

#[wasm_bindgen_test]
async fn prepending_during_a_glide_keeps_its_target() {
    let size = uneven(60, 460);
    let data = RwSignal::new(items(1000..11_000, size));
    let list = Setup::keyed(data).open().await;
    let outcome = outcome_of(list.handle.scroll_to_index(5000, ScrollOptions::new().smooth()));
    list.frame().await;
    insert(data, 0, items(950..1000, size));
    list.watch(|frame| assert_shows(frame, data)).await.assert_item_at(6000, 0.0);
    assert_eq!(outcome.take(), [ScrollOutcome::Arrived]);
}

#[wasm_bindgen_test]
async fn following_the_start_shows_new_rows_only_there() {
    let data = RwSignal::new(items(1000..11_000, uneven(60, 460)));
    let list = Setup::keyed(data).options(|o| o.follow(Follow::start())).open().await;
    insert(data, 0, items(950..1000, uneven(60, 460)));
    list.watch(|frame| _ = frame.assert_item_at(950, 0.0)).await;

    let before = list.scroll_steadily(30.0, 1).await;
    insert(data, 0, items(900..950, uneven(60, 460)));
    list.watch(|frame| assert_held(frame, &before, 0.0)).await;
}

/// A list of 10,000 that the reader has scrolled 10 px into item 500.
async fn reading_item_500(mode: RowMode) -> (List, Data) {
    let data = RwSignal::new(items(0..10_000, uneven(30, 70)));
    let list = Setup::keyed(data).mode(mode).mount();
    list.jump(500, 0.0).await;
    list.wheel(10.0);
    list.rest().await.assert_item_at(500, -10.0);
    (list, data)
}

#[wasm_bindgen_test]
async fn edits_around_the_reader_move_nothing() {
    for mode in MODES {
        let (list, data) = reading_item_500(mode).await;
        let before = list.read();
        let edits: [fn(Data); 6] = [
            |data| remove(data, 100..110),
            |data| remove(data, 487..490),
            |data| insert(data, 487, items(20_000..20_002, |_| 333.0)),
            |data| data.update(|data| data[488].size = 15.0),
            |data| data.update(|data| data.retain(|item| item.id % 3 == 0 || item.id / 20 == 25)),
            |data| data.update(|data| data.rotate_right(1000)),
        ];
        for edit in edits {
            edit(data);
            let frame = list.frame().await;
            assert_held(&frame, &before, 0.0);
            assert_shows(&frame, data);
        }
        list.watch(|frame| assert_held(frame, &before, 0.0)).await;
    }
}

#[wasm_bindgen_test]
async fn edits_in_view_move_only_what_follows() {
    for mode in MODES {
        let (list, data) = reading_item_500(mode).await;
        let before = list.read();
        insert(data, 502, items(20_000..20_003, |_| 25.0));
        let frame = list.frame().await;
        assert_shows(&frame, data);
        frame.assert_item_at(500, -10.0).assert_item_at(502, before.item(502).start + 75.0);
        assert!(frame.item(502).element == before.item(502).element);
        assert_eq!(list.handle.row_size(505), Some(before.item(502).size()));

        list.built.take();
        data.update(|data| data[501].size += 100.0);
        let frame = list.frame().await;
        frame.assert_item_at(500, -10.0).assert_item_at(502, before.item(502).start + 175.0);
        assert!(frame.item(501).element == before.item(501).element && list.built.is_empty());
    }
}

#[wasm_bindgen_test]
async fn removing_the_anchor_holds_the_next_row() {
    for mode in MODES {
        let (list, data) = reading_item_500(mode).await;
        let next = list.read().item(501).start;
        remove(data, 500..501);
        list.watch(|frame| _ = frame.assert_item_at(501, next).assert_row_at(500, next)).await;
    }
}

#[wasm_bindgen_test]
async fn sizes_off_screen_follow_their_items() {
    let data = RwSignal::new(items(1000..11_000, |id| if id == 1002 { 150.0 } else { 40.0 }));
    let list = Setup::keyed(data).open().await;
    list.jump(500, 0.0).await;
    insert(data, 0, items(0..7, |_| 40.0));
    list.frame().await;
    assert_eq!(list.handle.row_size(9), Some(150.0));
}

#[wasm_bindgen_test]
async fn sorting_follows_the_row_being_read_except_at_the_start() {
    for mode in MODES {
        let (list, data) = reading_item_500(mode).await;
        let element = list.read().item(500).element.clone();
        data.update(|data| data.sort_by_key(|item| (item.id * 7919) % 10_007));
        let frame = list.watch(|frame| _ = frame.assert_item_at(500, -10.0)).await;
        assert_shows(&frame, data);
        assert!(frame.item(500).element == element);

        list.jump(0, 0.0).await;
        data.update(|data| data.reverse());
        assert_shows(list.frame().await.assert_row_at(0, 0.0), data);
    }
}

#[wasm_bindgen_test]
async fn a_row_that_moves_to_the_top_takes_nobody_along() {
    let (list, data) = reading_item_500(RowMode::Recreate).await;
    let next = list.read().item(501).start;
    data.update(|data| data[..=500].rotate_right(1));
    list.watch(|frame| _ = frame.assert_item_at(501, next)).await;
}

#[wasm_bindgen_test]
async fn replacing_every_item_keeps_the_index() {
    for mode in MODES {
        let (list, data) = reading_item_500(mode).await;
        data.set(items(50_000..60_000, uneven(30, 70)));
        list.watch(|frame| _ = frame.assert_item_at(50_500, -10.0)).await;
    }
}

#[wasm_bindgen_test]
async fn a_shrinking_list_clamps_in_one_step() {
    for mode in MODES {
        for setup in [Setup::keyed as fn(Data) -> Setup, Setup::new] {
            let data = RwSignal::new(items(0..10_000, |_| 50.0));
            let list = setup(data).mode(mode).mount();
            list.jump(9000, 0.0).await;
            data.update(|data| data.truncate(100));
            list.frame().await.assert_row_ends_at(99, 400.0);
            data.update(|data| data.truncate(5));
            assert_eq!(list.frame().await.assert_row_at(0, 0.0).ids(), [0, 1, 2, 3, 4]);
            data.update(Vec::clear);
            assert_eq!(list.frame().await.indexes(), [0; 0]);
            assert_eq!(list.handle.visible_range(), 0..0);
            data.set(items(0..10_000, |_| 50.0));
            list.watch(|frame| _ = frame.assert_item_at(0, 0.0)).await;
        }
    }
}

#[wasm_bindgen_test]
async fn announced_splices_hold_the_place_without_keys() {
    for mode in MODES {
        let len = RwSignal::new(10_000);
        let count = Count::new(len);
        let list = Setup::new(counted(count, |_| 50.0)).mode(mode).mount();
        let element = list.jump(500, 10.0).await.row(501).element.clone();
        /// Where, how many go, and how many come.
        type Splice = (usize, usize, usize);
        let steps: [(&[Splice], usize); 4] = [
            (&[(0, 0, 50)], 550),
            (&[(100, 30, 0)], 520),
            (&[(9000, 100, 5)], 520),
            (&[(0, 0, 1000), (1510, 8, 3)], 1515),
        ];
        for (splices, index) in steps {
            for &(at, removed, inserted) in splices {
                len.update(|len| *len = *len + inserted - removed);
                count.announce(Change::splice(at..at + removed, inserted));
            }
            let frame = list.frame().await;
            frame.assert_row_at(index, -10.0).assert_item_at(index, -10.0);
            assert!(frame.row(index + 1).element == element);
        }
        count.announce(Change::reset(77));
        list.frame().await.assert_item_at(77, 0.0);
    }
}

#[wasm_bindgen_test]
async fn reverse_shows_the_last_item_first_with_its_own_index() {
    for mode in MODES {
        let (data, reverse) = (RwSignal::new(items(0..10_000, |_| 50.0)), RwSignal::new(true));
        let list = Setup::keyed(data).mode(mode).options(|o| o.reverse(reverse)).mount();
        let before = list.frame().await;
        assert_shows(before.assert_row_at(9999, 0.0).assert_row_at(9998, 50.0), data);
        assert_eq!(list.handle.visible_range(), 9992..10_000);

        data.update(|data| data.extend(items(10_000..10_020, |_| 90.0)));
        assert_held(&list.frame().await, &before, 0.0);
        let before = list.jump(500, 0.0).await;
        before.assert_row_at(500, 0.0).assert_row_at(499, 50.0);
        remove(data, 0..100);
        assert_held(&list.frame().await, &before, 0.0);
        list.handle.scroll_to_end(ScrollOptions::new());
        list.frame().await.assert_row_ends_at(0, 400.0);

        list.jump(400, 0.0).await;
        reverse.set(false);
        let frame = list.frame().await;
        assert_shows(&frame, data);
        assert!(frame.indexes().is_sorted());
    }
}
