//! Opening afresh for other data, by `reset_on` and by a datasource's `reload_on`.

use leptos::prelude::*;
use leptos_virtual_list::{Datasource, Follow, InitialPosition, Loader};
use wasm_bindgen_test::wasm_bindgen_test;

use crate::harness::*;

fn resetting(data: RwSignal<Vec<Item>>, query: RwSignal<u32>) -> Setup {
    Setup::keyed(data).props(move |props| props.reset_on = Some((move || query.get()).into()))
}

#[wasm_bindgen_test]
async fn a_new_sort_opens_at_the_start_and_the_same_value_moves_nothing() {
    for mode in MODES {
        let (data, query) = (RwSignal::new(items(0..1000, uneven(25, 90))), RwSignal::new(0));
        let list = resetting(data, query).mode(mode).mount();
        list.jump(500, 7.0).await;
        query.set(0);
        list.watch(|frame| _ = frame.assert_item_at(500, -7.0)).await;

        data.update(|data| data.reverse());
        query.set(1);
        list.watch(|frame| _ = frame.assert_sound().assert_item_at(999, 0.0)).await;
    }
}

#[wasm_bindgen_test]
async fn results_that_come_later_than_their_query_open_at_the_start() {
    let (data, query) = (RwSignal::new(items(100..1000, |_| 40.0)), RwSignal::new(0));
    let list = resetting(data, query).mount();
    list.jump(500, 0.0).await;
    query.set(1);
    list.rest().await;
    // As an edit, this would be a prepend.
    data.set(items(0..1000, |_| 40.0));
    list.watch(|frame| _ = frame.assert_item_at(0, 0.0)).await;

    list.jump(500, 0.0).await;
    data.update(|data| _ = data.remove(0));
    list.watch(|frame| _ = frame.assert_item_at(500, 0.0)).await;
}

#[wasm_bindgen_test]
async fn another_conversation_opens_at_its_end_and_follows() {
    let (data, query) = (RwSignal::new(items(0..1000, uneven(25, 90))), RwSignal::new(0));
    let list = resetting(data, query).options(|list| list.follow(Follow::chat())).open().await;
    list.jump(300, 0.0).await;
    query.set(1);
    data.set(items(2000..2600, uneven(25, 90)));
    list.watch(|frame| _ = frame.assert_row_ends_at(599, 400.0)).await;
    data.update(|data| data.push(Item { id: 2600, size: 70.0 }));
    list.watch(|frame| _ = frame.assert_row_ends_at(600, 400.0)).await;
}

#[wasm_bindgen_test]
async fn a_reset_goes_to_the_initial_position_and_not_to_an_old_snapshot() {
    let (data, query) = (RwSignal::new(items(0..1000, |_| 40.0)), RwSignal::new(0));
    let snapshot = "vl1;700;0;4000;0;-".parse().unwrap();
    let setup = resetting(data, query);
    let list =
        setup.options(|list| list.initial(InitialPosition::Index(50)).restore(snapshot)).mount();
    list.rest().await.assert_item_at(700, 0.0);
    query.set(1);
    list.watch(|frame| _ = frame.assert_item_at(50, 0.0)).await;
}

#[wasm_bindgen_test]
async fn a_reset_lets_the_edge_callback_fire_again_for_the_same_items() {
    let (data, query, calls) =
        (RwSignal::new(items(0..5, |_| 40.0)), RwSignal::new(0), Log::default());
    let log = calls.clone();
    let list =
        resetting(data, query).options(|list| list.on_end_reached(move || log.push(()))).mount();
    list.rest().await;
    assert_eq!(calls.take().len(), 1);
    query.set(1);
    list.rest().await;
    assert_eq!(calls.take().len(), 1);
}

#[wasm_bindgen_test]
async fn a_datasource_never_shows_two_queries_together() {
    let (page, query) = (Page::new(""), RwSignal::new(1));
    let get = move |index: i64, count: usize| {
        let query = query.get_untracked();
        async move {
            // The reply to the second query comes after the reply to the third.
            sleep(if query == 2 { 120 } else { 20 }).await;
            let first = query * 100_000 + index as usize;
            Ok::<_, String>(items(first..first + count, |_| 40.0))
        }
    };
    let loader = Loader::ranges(get).bounds(0..10_000).timeout(None);
    let source = Datasource::new(loader.reload_on(move || query.get()));
    let list = mount_slots(&page, source, None);
    until("the first page", || source.get(0).is_some()).await;
    list.scroll_to(20_000.0);
    until("a later page", || list.read().ids().first().is_some_and(|id| *id > 100_400)).await;

    query.set(2);
    assert_eq!(list.frame().await.ids(), [0; 0]);
    query.set(3);
    for _ in 0..20 {
        assert!(list.frame().await.ids().iter().all(|id| *id >= 300_000));
    }
    until("the last query", || !source.is_loading()).await;
    list.rest().await.assert_item_at(300_000, 0.0);
}
