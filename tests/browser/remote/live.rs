//! The reader's place while remote data grows and changes.

use leptos_virtual_list::{Follow, InitialPosition};

use super::*;
use crate::harness::uneven;

/// 1,000 rows whose end the reader has reached.
async fn at_the_end() -> (Server, Datasource<Item>, List) {
    let server = Server::new(items(0..1000, |_| 40.0)).with(|data| data.tells_total = true);
    let (source, list) = mount(server.loader().cache_size(100));
    loaded(source, &list).await;
    list.jump(999, 0.0).await;
    assert_shows(&loaded(source, &list).await, 990..1000);
    assert!(source.reached_end());
    (server, source, list)
}

fn push(server: &Server, source: Datasource<Item>, new: Vec<Item>) {
    server.data().items.extend(&new);
    source.append(new);
}

#[wasm_bindgen_test]
async fn an_append_during_a_fetch_leaves_no_gap_or_double() {
    let server = Server::new(items(0..5, |_| 10.0)).with(|data| data.is_held = true);
    let (source, list) = mount(server.loader());
    until("the request", || server.data().open == 1).await;
    push(&server, source, items(5..30, |_| 10.0));
    server.data().is_held = false;
    assert_eq!(loaded(source, &list).await.ids(), Vec::from_iter(0..30));
}

#[wasm_bindgen_test]
async fn pushed_items_show_at_once_for_a_reader_at_the_end() {
    let (server, source, list) = at_the_end().await;
    let asked = server.asked();
    push(&server, source, items(1000..1050, |_| 40.0));
    list.frame().await.assert_item_at(990, 0.0).assert_item_at(1000, 400.0);
    assert_shows(&list.jump(1049, 0.0).await, 1040..1050);
    assert_eq!(server.asked(), asked);
}

#[wasm_bindgen_test]
async fn pushed_items_only_lengthen_the_list_for_a_reader_far_away() {
    let (server, source, list) = at_the_end().await;
    list.jump(200, 0.0).await;
    let (before, asked) = (loaded(source, &list).await, server.asked());
    push(&server, source, items(1000..1050, |_| 40.0));
    let after = watch(source, &list, |frame| _ = frame.assert_scrolled(&before, 0.0)).await;
    assert_near(after.limit, before.limit + 50.0 * 40.0);
    assert_eq!((source.get(1000), server.asked()), (None, asked));

    list.jump(1049, 0.0).await;
    assert_shows(&loaded(source, &list).await, 1040..1050);
}

#[wasm_bindgen_test]
async fn history_that_arrives_above_the_reader_moves_nothing() {
    let server = Server::new(items(0..300, uneven(60, 200))).with(|data| data.first = -100);
    let (source, list) = mount(server.loader().bounds(..).page_size(20));
    let mut frame = watch(source, &list, |frame| assert!(frame.top().id != Some(99))).await;
    frame.assert_item_at(100, 0.0);

    while !source.reached_start() {
        server.data().is_held = true;
        list.scroll_to(0.0);
        let waiting = list.rest().await;
        assert_eq!(waiting.top().id, Some(LOADING));
        let read = waiting.row(1);
        server.data().is_held = false;
        frame = watch(source, &list, |frame| {
            // With no history left the placeholder goes, and the rows close up.
            if read.id != Some(0) {
                frame.assert_item_at(read.id.unwrap(), read.start);
            }
        })
        .await;
        assert_eq!(frame.item(read.id.unwrap()).element, read.element);
    }
    frame.assert_item_at(0, 0.0);
    assert_eq!(source.bounds().0, Some(-100));
}

#[wasm_bindgen_test]
async fn edits_of_rows_that_are_not_loaded_move_nothing() {
    let server = Server::new(items(0..10_000, uneven(25, 120)));
    let (source, list) = mount(server.loader().bounds(0..10_000).start_at(5000));
    loaded(source, &list).await.assert_item_at(5000, 0.0);

    let new = items(20_000..20_030, |_| 300.0);
    server.data().items.splice(100..110, new.clone());
    source.replace(100..110, new.clone());
    server.data().items.splice(0..0, new.clone());
    source.prepend(new);
    let frame = watch(source, &list, |frame| _ = frame.assert_item_at(5000, 0.0)).await;
    assert_eq!(frame.top().index, 5050);
    assert_eq!(source.first_visible().map(|slot| slot.index()), Some(5050));

    source.update(5051, |item| item.size = 150.0);
    assert_near(list.frame().await.item(5001).size(), 150.0);
}

#[wasm_bindgen_test]
async fn a_chat_opens_on_its_last_messages_and_follows_pushes() {
    let server = Server::new(items(0..300, uneven(30, 90))).with(|data| data.first = -300);
    let (source, list) = mount_with(server.loader().bounds(..0), |setup| {
        setup.options(|options| options.follow(Follow::chat()).initial(InitialPosition::End))
    });
    let frame = loaded(source, &list).await;
    assert_near(frame.item(299).end, 400.0);
    push(&server, source, items(300..302, |_| 70.0));
    assert_near(loaded(source, &list).await.item(301).end, 400.0);
    assert_eq!(server.asked().len(), 1);
}
