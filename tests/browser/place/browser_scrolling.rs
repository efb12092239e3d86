//! Scrolling that the browser does by itself: glides, links, focus and history.

use leptos::prelude::*;
use leptos_virtual_list::{Count, Groups, Markup, Row};
use wasm_bindgen::JsCast;
use wasm_bindgen_test::wasm_bindgen_test;
use web_sys::HtmlElement;

use crate::harness::*;

fn rows(len: usize) -> Setup {
    Setup::new(counted(Count::new(len), uneven(25, 160)))
}

/// Has the browser start a glide, and returns the frame in which all is at rest again.
async fn glide(list: &List, element: &HtmlElement, code: &str) -> Frame {
    let start = list.offset();
    script(element, code);
    until("the glide to start", || list.offset() != start).await;
    loop {
        // On a busy machine the list may rest between two steps.
        let before = list.watch(|frame| _ = frame.assert_sound()).await;
        sleep(200).await;
        if list.offset() == before.offset {
            return list.rest().await;
        }
    }
}

#[wasm_bindgen_test]
async fn a_smooth_scroll_by_the_page_reaches_the_start() {
    for (len, from, is_in_window) in [
        (5000, 1000, false),
        (5000, 1000, true),
        (5000, 25, false),
        (1_000_000_000, 700_000_000, false),
    ] {
        leptos::logging::log!("from {from} of {len}, in the window: {is_in_window}");
        let list = if is_in_window { rows(len).in_window() } else { rows(len) }.open().await;
        list.jump(from, 0.0).await;
        list.rest().await;
        let frame = glide(
            &list,
            list.scroller.unchecked_ref(),
            "element.scrollTo({ top: 0, behavior: 'smooth' })",
        )
        .await;
        frame.assert_row_at(0, 0.0);
    }
}

#[wasm_bindgen_test]
async fn a_link_reaches_what_follows_the_list() {
    for (len, behavior) in [
        (3000, "smooth"),
        (3000, "instant"),
        (30, "smooth"),
        (40_000, "smooth"),
        (1_000_000_000, "smooth"),
    ] {
        leptos::logging::log!("{len} rows, {behavior}");
        let page = "<div style='height: 300px'></div><div id='mount'></div><footer style='height: 3000px'></footer>";
        let list = rows(len).page(page).in_window().open().await;
        let footer = list.page.find("footer");
        glide(&list, &footer, &format!("element.scrollIntoView({{ behavior: '{behavior}' }})"))
            .await;
        assert_near(footer.get_bounding_client_rect().top(), 0.0);
    }
}

#[wasm_bindgen_test]
async fn a_smooth_scroll_reaches_the_end_and_a_row_that_is_kept_mounted() {
    let list = rows(3000).options(|list| list.keep_mounted(vec![700])).open().await;
    let to_end = "element.scrollTo({ top: element.scrollHeight, behavior: 'smooth' })";
    glide(&list, &list.root, to_end).await.assert_row_ends_at(2999, 400.0);
    let kept = list.page.find("[data-index='700']");
    glide(&list, &kept, "element.scrollIntoView({ behavior: 'smooth' })")
        .await
        .assert_row_at(700, 0.0);
}

#[wasm_bindgen_test]
async fn a_short_smooth_scroll_moves_the_rows_just_that_far() {
    for len in [5000, 1_000_000_000] {
        let list = rows(len).open().await;
        list.jump(2000, 0.0).await;
        let before = list.rest().await;
        let frame =
            glide(&list, &list.root, "element.scrollBy({ top: -300, behavior: 'smooth' })").await;
        frame.assert_scrolled(&before, -300.0);
    }
}

#[wasm_bindgen_test]
async fn the_focus_never_lands_under_something_sticky() {
    let button = |_: Row<Item>| view! { <button style="display: block; height: 30px"></button> };
    let table = move |style: &str| {
        let head = || view! { <tr><th style="height: 46px"></th></tr> };
        let setup =
            rows(1000).style(style).options(|list| list.markup(Markup::table().sticky_header()));
        setup
            .props(move |props| props.header = Some(head.into()))
            .row(move |row| view! { <td>{button(row)}</td> }.into_any())
    };
    let grouped = move || {
        rows(1000)
            .options(|list| list.groups(Groups::every(200)))
            .row(move |row| button(row).into_any())
    };
    let setups: [(&dyn Fn() -> Setup, &str); 3] = [
        (&|| table("height: 400px"), "thead"),
        (&|| table("height: 400px; scroll-padding-top: 48px"), "thead"),
        (&grouped, "[data-index='400']"),
    ];
    for (setup, sticky) in setups {
        let list = setup().open().await;
        list.jump(500, 0.0).await;
        for index in (460..505).rev() {
            let button = list.page.find(&format!("[data-index='{index}'] button"));
            // A scripted key moves no focus, so the test does that for it.
            script(
                &list.root,
                "element.dispatchEvent(new KeyboardEvent('keydown', { key: 'Tab', shiftKey: true }))",
            );
            button.focus().unwrap();
            frames(2).await;
            let covered = list.page.find(sticky).get_bounding_client_rect().bottom();
            let top = button.get_bounding_client_rect().top();
            assert!(
                top >= covered - TOLERANCE,
                "row {index} is at {top}, under {sticky} down to {covered}"
            );
        }
    }
}

#[wasm_bindgen_test]
async fn the_sideways_offset_is_kept_past_short_lines() {
    for (page, sign, is_in_window) in
        [("", 1, false), ("<div id='mount' dir='rtl'></div>", -1, false), ("", 1, true)]
    {
        leptos::logging::log!("{page} in the window: {is_in_window}");
        let line = |row: Row<Item>| {
            let style = move || {
                format!("height: 40px; width: {}px", if row.get().id < 5 { 3000 } else { 100 })
            };
            view! { <div style=style></div> }.into_any()
        };
        let setup = rows(1000).row(line).page(page);
        let list = if is_in_window {
            setup.in_window()
        } else {
            setup.style("height: 400px; padding: 0 9px")
        }
        .open()
        .await;
        let scroller = &list.scroller;
        scroller.set_scroll_left(600 * sign);
        let width = list.frame().await.row(0).element.offset_width();
        let frame = list.scroll_steadily(200.0, 8).await;
        list.jump(500, 0.0).await;
        list.rest().await;
        assert_eq!(
            (
                scroller.scroll_left(),
                frame.top().element.offset_width().max(list.read().top().element.offset_width())
            ),
            (600 * sign, width)
        );

        // The room goes again as the reader scrolls back.
        scroller.set_scroll_left(700 * sign);
        list.rest().await;
        assert_eq!(scroller.scroll_left(), 600 * sign);
        scroller.set_scroll_left(0);
        list.rest().await;
        assert_eq!(scroller.scroll_width(), scroller.client_width());
    }
}

#[wasm_bindgen_test]
async fn a_restored_place_outlasts_the_offset_that_the_browser_restores() {
    let snapshot = "vl1;400;1700;9000;0;-".parse().unwrap();
    let list = rows(5000).in_window().options(|list| list.restore(snapshot)).mount();
    hold_timers();
    list.frame().await.assert_row_at(400, -17.0);
    list.scroll_to(33_000.0);
    list.frame().await.assert_row_at(400, -17.0);
    release_timers();
    list.watch(|frame| _ = frame.assert_row_at(400, -17.0)).await;
    list.scroll_by(50.0);
    list.frame().await.assert_row_at(400, -67.0);
}
