//! `ListOptions::never_blank`. A page that is read right after a scroll, before the list has heard
//! of it, is what the browser's compositor shows when it runs ahead of the page's scripts.

use leptos::prelude::*;
use leptos_virtual_list::{Follow, Groups, ListOptions, Markup, ScrollOptions};
use wasm_bindgen_test::wasm_bindgen_test;

use crate::harness::*;

fn never_blank() -> Setup {
    Setup::keyed(items(0..10_000, uneven(25, 120))).options(ListOptions::never_blank)
}

fn with_slots(setup: Setup) -> Setup {
    setup.props(|props| {
        (props.header, props.footer) = (Some(slot("header", 100.0)), Some(slot("footer", 60.0)));
    })
}

#[wasm_bindgen_test]
async fn only_a_list_that_asks_for_it_shows_rows_ahead_of_scripts() {
    let list = Setup::keyed(items(0..10_000, uneven(25, 120))).open().await;
    list.scroll_by(5000.0);
    assert_eq!(list.read().visible().count(), 0);
    drop(list);

    for mode in MODES {
        let list = with_slots(never_blank()).mode(mode).open().await;
        for distance in [5000.0, 90_000.0, -700.0, -40_000.0] {
            list.wheel(distance);
            assert!(list.read().assert_sound().visible().count() > 2);
            list.frame().await.assert_sound();
        }
    }
}

#[wasm_bindgen_test]
async fn rows_that_wait_at_the_edge_do_not_change_where_a_scroll_lands() {
    let list = Setup::keyed(items(0..10_000, |_| 40.0)).options(ListOptions::never_blank);
    let list = with_slots(list).open().await;
    let limit = list.read().limit;
    for (distance, index) in [(4100.0, 100), (-2000.0, 50), (200_000.0, 5050)] {
        list.wheel(distance);
        assert_eq!(list.read().limit, limit);
        list.watch(|frame| _ = frame.assert_row_at(index, 0.0)).await;
    }
}

#[wasm_bindgen_test]
async fn the_header_the_footer_and_what_follows_the_list_can_be_reached() {
    let page = "<div id='mount'></div><div id='after' style='height: 3000px'></div>";
    let list = with_slots(never_blank()).in_window().page(page).open().await;
    let rect = |selector| list.page.find(selector).get_bounding_client_rect();
    list.scroll_to(list.read().limit);
    assert_eq!(script(&list.root, "return document.elementFromPoint(9, 9).id"), "after");
    list.rest().await;
    list.handle.scroll_to_end(ScrollOptions::new());
    let frame = list.frame().await;
    frame.assert_row_ends_at(9999, frame.viewport - 60.0);
    assert_near(rect("#footer").bottom(), frame.viewport);
    assert_near(rect("#after").top(), frame.viewport);
    list.scroll_to(0.0);
    list.rest().await.assert_row_at(0, 100.0);
    assert_near(rect("#header").top(), 0.0);
}

#[wasm_bindgen_test]
async fn sticky_headers_stay_at_the_top() {
    let markup = Markup::div().sticky_header();
    let setup = never_blank().options(|list| list.markup(markup).groups(Groups::every(50)));
    let list = with_slots(setup).open().await;
    list.jump(5020, 0.0).await.assert_row_at(5000, 100.0);
    list.rest().await;
    list.wheel(900.0);
    let top = || list.page.find("#header").get_bounding_client_rect().top();
    assert_near(top(), 0.0);
    list.rest().await.assert_row_at(5000, 100.0);
    assert_near(top(), 0.0);
}

#[wasm_bindgen_test]
async fn a_chat_follows_its_end_and_may_be_emptied() {
    let data = RwSignal::new(items(0..2, |_| 40.0));
    let setup = Setup::keyed(data).options(|list| list.never_blank().follow(Follow::chat()));
    let list = setup.open().await;
    for len in [2, 30, 31, 5000, 3] {
        data.set(items(0..len, |_| 40.0));
        list.watch(|frame| _ = frame.assert_row_ends_at(len - 1, 400.0)).await;
    }
    data.set(Vec::new());
    assert_eq!(list.rest().await.limit, 0.0);
}

#[wasm_bindgen_test]
async fn it_warns_and_steps_aside_where_rows_cannot_stick() {
    let list = never_blank().style("height: 400px; scroll-snap-type: y proximity").open().await;
    expect_warning("`never_blank`");
    list.jump(500, 0.0).await.assert_row_at(500, 0.0);
    drop(list);

    let page = "<div id='mount' style='overflow: hidden'></div>";
    let list = never_blank().in_window().page(page).open().await;
    list.jump(500, 0.0).await;
    list.watch(|frame| _ = frame.assert_row_at(500, 0.0)).await;
    list.scroll_steadily(-90.0, 5).await;
    expect_warning("`never_blank`");
}
