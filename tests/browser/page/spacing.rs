//! Stylesheets that space, turn and snap the rows.

use leptos_virtual_list::{Markup, Overscan, ScrollOptions, ScrollOutcome};
use wasm_bindgen_test::wasm_bindgen_test;

use crate::harness::*;

#[wasm_bindgen_test]
async fn spacing_between_siblings_holds_and_leaves_out_the_paddings() {
    for rule in [
        ".item + .item { margin-top: 12px }",
        "li + li { margin-top: 12px }",
        "ul > :not(:last-child) { margin-bottom: 12px }",
        "ul > :not([hidden]) ~ :not([hidden]) { margin-top: 12px }",
        ".item + .item { border-top: 12px solid }",
        "ul > * + * { border-top: 12px solid }",
    ] {
        leptos::logging::log!("{rule}");
        let setup =
            Setup::keyed(items(0..1000, uneven(30, 90))).page(&format!("<style>{rule}</style>"));
        let setup = setup.options(|list| list.markup(Markup::ul()));
        let mut list = setup.props(|props| props.row_class = Some("item".into())).open().await;
        list.probe.gap = 12.0;
        assert_near(list.page.find("[data-id='0']").get_bounding_client_rect().top(), 0.0);
        list.jump(500, 0.0).await;
        list.scroll_steadily(-40.0, 15).await;
        list.scroll_steadily(40.0, 25).await;
        list.handle.scroll_to_end(ScrollOptions::new());
        list.frame().await.assert_row_ends_at(999, 400.0);
    }
}

#[wasm_bindgen_test]
async fn rows_with_vertical_text_are_measured_along_the_list() {
    let style = "<style>[data-index] { writing-mode: vertical-rl; padding: 0 3px }</style>";
    let setup = Setup::keyed(items(0..1000, uneven(30, 90))).page(style).horizontal();
    let list = setup.style("width: 400px; height: 300px").open().await;
    list.scroll_steadily(70.0, 20).await;
    list.jump(500, 0.0).await.assert_row_at(500, 0.0);
    list.scroll_steadily(-70.0, 20).await;
}

#[wasm_bindgen_test]
async fn a_list_that_itself_has_vertical_text_says_so() {
    let setup = Setup::keyed(items(0..100, |_| 40.0)).horizontal();
    let list = setup.style("width: 400px; height: 300px; writing-mode: vertical-rl").open().await;
    expect_warning("writing-mode");
    list.jump(50, 0.0).await.assert_row_at(50, 0.0);
}

#[wasm_bindgen_test]
async fn scroll_padding_may_be_calculated() {
    for (padding, pixels) in [("calc(10% + 8px)", 48.0), ("min(20%, 100px)", 80.0)] {
        let setup = Setup::keyed(items(0..1000, |_| 40.0));
        let list = setup.style(&format!("height: 400px; scroll-padding: {padding}")).open().await;
        list.jump(500, 0.0).await.assert_row_at(500, pixels);
    }
}

async fn slides(overscan: Overscan) -> List {
    let style = "<style>[data-list] { scroll-snap-type: x mandatory } [data-id] { scroll-snap-align: start; height: 50px }</style>";
    let setup = Setup::keyed(items(0..1000, |_| 400.0)).page(style).horizontal();
    setup.style("width: 400px; height: 100px").options(|list| list.overscan(overscan)).open().await
}

#[wasm_bindgen_test]
async fn glides_arrive_in_a_scroller_that_snaps() {
    let list = slides(Overscan::default()).await;
    let smooth = ScrollOptions::new().smooth();
    assert_eq!(list.handle.scroll_page_forward(smooth).await, ScrollOutcome::Arrived);
    list.rest().await.assert_row_at(1, 0.0);
    assert_eq!(list.handle.scroll_to_index(100, smooth).await, ScrollOutcome::Arrived);
    list.rest().await.assert_row_at(100, 0.0);

    // It snaps again afterwards.
    list.scroll_by(30.0);
    list.rest().await.assert_row_at(100, 0.0);
}

#[wasm_bindgen_test]
async fn a_script_can_leave_the_rendered_rows_of_a_scroller_that_snaps() {
    for overscan in [Overscan::default(), Overscan::rows(0)] {
        let list = slides(overscan).await;
        list.jump(100, 0.0).await.assert_row_at(100, 0.0);
        for (offset, slide) in
            [(0.0, 0), (400.0 * 500.0 + 30.0, 500), (400.0 * 502.0, 502), (1e6, 999)]
        {
            list.scroll_to(offset);
            frames(1).await;
            until("the slide to snap", || {
                list.read().find(slide).is_some_and(|row| row.start.abs() < 1.0)
            })
            .await;
            list.rest().await.assert_row_at(slide, 0.0);
        }
    }
}
