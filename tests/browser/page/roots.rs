//! Iframes, shadow trees, odd scrollers, and selections that reach beyond the list.

use leptos::prelude::*;
use leptos_virtual_list::{ActiveRow, Find, ScrollOptions, VirtualListHandle};
use wasm_bindgen::JsCast;
use wasm_bindgen_test::wasm_bindgen_test;
use web_sys::HtmlElement;

use crate::harness::*;

fn rows() -> Vec<Item> {
    items(0..5000, |_| 40.0)
}

/// A page with an iframe, and that iframe's body.
async fn framed() -> (Page, HtmlElement) {
    let page = Page::new(
        "<iframe style='width: 600px; height: 400px' srcdoc='<body id=loaded style=margin:0>'></iframe>",
    );
    let body =
        || script(&page.find("iframe"), "return element.contentDocument.querySelector('#loaded')");
    until("the iframe to load", || body().is_object()).await;
    let body = body().unchecked_into();
    (page, body)
}

fn probe_in(parent: &HtmlElement) -> Probe {
    Probe::new(parent.query_selector("[data-list]").unwrap().unwrap().unchecked_into())
}

#[wasm_bindgen_test]
async fn a_list_in_an_iframe_scrolls_with_that_frames_window() {
    let ((page, body), handle) = (framed().await, VirtualListHandle::new());
    page.mount_in(body.clone(), move || Setup::keyed(rows()).handle(handle).in_window().view());
    let list = Probe { scroller: body.parent_element().unwrap(), ..probe_in(&body) };
    list.rest().await.assert_row_at(0, 0.0);
    handle.scroll_to_index(1000, ScrollOptions::new().smooth()).await;
    list.rest().await.assert_row_at(1000, 0.0);
    list.wheel(-400.0);
    frames(2).await;
    list.rest().await.assert_row_at(990, 0.0);
    assert!(!press(&body, "End", false));
    list.rest().await.assert_row_ends_at(4999, 400.0);
    assert_eq!(window().scroll_y(), Ok(0.0));
}

#[wasm_bindgen_test]
async fn the_active_row_and_find_work_in_an_iframe() {
    let ((page, body), handle) = (framed().await, VirtualListHandle::new());
    page.mount_in(body.clone(), move || {
        ActiveRow::new(handle);
        Find::new(rows(), handle, |item: &Item| item.id.to_string().into()).set_query("3");
        Setup::keyed(rows()).handle(handle).view()
    });
    let list = probe_in(&body);
    list.rest().await;
    assert_eq!(
        script(
            &body,
            "return element.ownerDocument.defaultView.CSS.highlights.get('virtual-list-current')?.size"
        ),
        1
    );
    let end = "element.dispatchEvent(new element.ownerDocument.defaultView.KeyboardEvent('keydown', { key: 'End', bubbles: true, cancelable: true }))";
    script(&list.root, end);
    assert!(list.rest().await.row(4999).element.has_attribute("data-active"));
}

#[wasm_bindgen_test]
async fn html_and_body_as_the_ancestor_mean_the_window() {
    for selector in ["html", "body"] {
        let mut list = Setup::keyed(rows()).page("<h1>Title</h1>").in_ancestor(selector).mount();
        list.probe.scroller = document().document_element().unwrap();
        list.jump(1000, 0.0).await.assert_row_at(1000, 0.0);
        list.scroll_steadily(-300.0, 5).await;
    }
}

#[wasm_bindgen_test]
async fn a_body_that_scrolls_by_itself_is_an_ancestor_like_any_other() {
    let style = "<style>html { overflow: hidden } body { height: 400px; overflow: auto }</style>";
    let list = Setup::keyed(rows()).page(style).in_ancestor("body").mount();
    list.jump(1000, 0.0).await.assert_row_at(1000, 0.0);
    list.scroll_steadily(-300.0, 5).await;
}

#[wasm_bindgen_test]
async fn a_reversed_flex_scroller_is_pointed_out() {
    let pane = "<div id='mount' style='height: 400px; overflow: auto; display: flex; flex-direction: column-reverse'></div>";
    let _list = Setup::keyed(rows()).page(pane).in_ancestor("#mount").open().await;
    expect_warning("column-reverse");
}

/// Selects from the start of `from` to the end of `to`, and waits until the list has heard of it.
async fn select(from: &HtmlElement, to: &HtmlElement) {
    let selection = window().get_selection().unwrap().unwrap();
    selection.set_base_and_extent(from, 0, to, 1).unwrap();
    frames(2).await;
}

#[wasm_bindgen_test]
async fn a_selection_that_begins_outside_the_list_keeps_every_row_in_it() {
    let list =
        Setup::keyed(rows()).page("<h1>Title</h1><div id='mount'></div><p>Notes</p>").open().await;
    let row = list.jump(100, 0.0).await.row(100).element.clone();
    select(&list.page.find("h1"), &row).await;
    assert!(list.jump(2000, 0.0).await.indexes().starts_with(&Vec::from_iter(0..=100)));

    let row = list.jump(4900, 0.0).await.row(4900).element.clone();
    select(&list.page.find("p"), &row).await;
    assert!(list.jump(2000, 0.0).await.indexes().ends_with(&Vec::from_iter(4900..5000)));

    select(&list.page.find("h1"), &list.page.find("h1")).await;
    assert!(list.rest().await.rows.len() < 30);
}

#[wasm_bindgen_test]
async fn a_selection_in_a_shadow_tree_keeps_every_row_in_it() {
    let (page, handle) = (Page::new("<div id='host'></div>"), VirtualListHandle::new());
    let attach =
        "return element.attachShadow({ mode: 'open' }).appendChild(document.createElement('div'))";
    let parent: HtmlElement = script(&page.find("#host"), attach).unchecked_into();
    page.mount_in(parent.clone(), move || Setup::keyed(rows()).handle(handle).view());
    let list = probe_in(&parent);
    let first = list.rest().await.row(0).element.clone();
    select(&first, &first).await;
    handle.scroll_to_index(45, ScrollOptions::new());
    select(&first, &list.frame().await.row(48).element).await;
    assert!(list.frame().await.indexes().starts_with(&Vec::from_iter(0..=48)));
}

#[wasm_bindgen_test]
async fn a_scroller_outside_the_lists_shadow_tree_scrolls_it() {
    let page = Page::new(
        "<div id='pane' style='height: 400px; overflow: auto'><p></p><div id='host'></div></div>",
    );
    let attach =
        "return element.attachShadow({ mode: 'open' }).appendChild(document.createElement('div'))";
    let parent: HtmlElement = script(&page.find("#host"), attach).unchecked_into();
    page.mount_in(parent.clone(), move || Setup::keyed(rows()).in_ancestor("#pane").view());
    let list = Probe { scroller: page.find("#pane").into(), ..probe_in(&parent) };
    list.rest().await;
    list.scroll_steadily(300.0, 5).await;
}
