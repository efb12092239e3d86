//! Saving the reader's place, and opening there.

use leptos::prelude::*;
use leptos_virtual_list::{Follow, InitialPosition, ScrollOptions, Snapshot, VirtualListHandle};
use wasm_bindgen_test::wasm_bindgen_test;

use crate::harness::*;

fn articles(first: usize) -> Vec<Item> {
    items(first..10_000, uneven(25, 300))
}

/// 17 px into item 420, which is at index 400. It has been through text, as in storage.
async fn saved_place() -> Snapshot {
    let list = Setup::keyed(articles(20)).mount();
    list.jump(400, 0.0).await;
    list.scroll_steadily(17.0, 1).await;
    let mounted = list.handle.snapshot().unwrap();
    list.page.unmount();
    assert_eq!(list.handle.snapshot().as_ref(), Some(&mounted));
    assert_eq!((mounted.index(), mounted.offset(), mounted.key()), (400, 17.0, Some("420")));
    mounted.to_string().parse().unwrap()
}

#[wasm_bindgen_test]
async fn restores_in_the_first_frame_whatever_changed() {
    let place = saved_place().await;
    // As after a change of width, every size is different.
    let rewrapped = items(20..10_000, uneven(60, 500));
    let changes = [articles(20), rewrapped, articles(0), articles(300)];
    for (data, mode) in changes.into_iter().zip(MODES.into_iter().cycle()) {
        let setup = Setup::keyed(data).mode(mode).options(|o| o.initial(InitialPosition::End));
        let list = setup.options(|o| o.restore(place.clone())).mount();
        list.watch(|frame| _ = frame.assert_item_at(420, -17.0)).await;
        assert!(!list.built.take().contains(&0));
    }
}

#[wasm_bindgen_test]
async fn restores_when_the_data_comes_late() {
    let (place, data) = (saved_place().await, RwSignal::new(Vec::new()));
    let list = Setup::keyed(data).options(|o| o.restore(place)).open().await;
    sleep(200).await;
    data.set(articles(0));
    list.watch(|frame| _ = frame.assert_item_at(420, -17.0)).await;
}

#[wasm_bindgen_test]
async fn a_missing_item_falls_back_to_its_index() {
    let place = saved_place().await;
    let list = Setup::keyed(articles(5000)).options(|o| o.restore(place.clone())).mount();
    assert_eq!(list.frame().await.assert_sound().top().index, 400);
    drop(list);

    let list = Setup::new(articles(0)).options(|o| o.restore(place.clone())).mount();
    list.frame().await.assert_row_at(400, -17.0);
    drop(list);

    let list = Setup::keyed(articles(9950)).options(|o| o.restore(place)).mount();
    list.frame().await.assert_row_ends_at(49, 400.0);
}

#[wasm_bindgen_test]
async fn a_chat_left_at_its_end_reopens_at_the_new_end() {
    let list = Setup::keyed(items(0..100, |_| 40.0)).mount();
    list.handle.scroll_to_end(ScrollOptions::new());
    list.frame().await;
    let place = list.handle.snapshot().unwrap();
    drop(list);

    for (follow, last) in [(Follow::chat(), 149), (Follow::none(), 99)] {
        let setup = Setup::keyed(items(0..150, |_| 40.0));
        let list = setup.options(|o| o.follow(follow).restore(place.clone())).mount();
        list.watch(|frame| _ = frame.assert_row_ends_at(last, 400.0)).await;
    }
}

#[wasm_bindgen_test]
async fn a_place_within_the_header_or_a_reversed_list_is_restored() {
    let setup = |reverse| {
        let setup = Setup::keyed(articles(0)).options(|o| o.reverse(reverse));
        setup.props(|props| props.header = Some(slot("header", 100.0)))
    };
    for (reverse, offset) in [(false, 30.0), (true, 30.0), (true, 20_000.0)] {
        let list = setup(reverse).open().await;
        list.scroll_to(offset);
        let (before, place) = (list.rest().await, list.handle.snapshot().unwrap());
        drop(list);
        let list = setup(reverse).options(|o| o.restore(place)).mount();
        list.frame().await.assert_scrolled(&before, 0.0);
    }
}

#[wasm_bindgen_test]
async fn a_page_saves_its_place_while_it_is_cleaned_up() {
    let (page, is_open, place) = (Page::new(""), RwSignal::new(true), StoredValue::new(None));
    let route = move || {
        let (data, handle) = (RwSignal::new(articles(0)), VirtualListHandle::new());
        on_cleanup(move || place.set_value(handle.snapshot()));
        let setup = Setup::keyed(data).handle(handle);
        setup.props(move |props| props.restore = place.get_value()).view()
    };
    page.mount(move || (move || is_open.get().then(route)).into_any());
    let list = Probe::new(page.find("[data-list]"));
    list.frame().await;
    list.scroll_to(50_000.0);
    let before = list.rest().await;
    for open in [false, true] {
        is_open.set(open);
        frames(1).await;
    }
    Probe::new(page.find("[data-list]")).read().assert_scrolled(&before, 0.0);
}
