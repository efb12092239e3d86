//! Tables.

use leptos::prelude::*;
use leptos_virtual_list::{Align, Axis, Markup, Row, ScrollOptions};
use wasm_bindgen_test::wasm_bindgen_test;

use super::{markup::assert_striped, mixed, table_cell};
use crate::harness::*;

const SLOT: f64 = 30.0;

fn table(markup: Markup) -> Setup {
    let slot = |id: &'static str| {
        let row = move || view! { <tr id=id style="height: 30px"><th>"A"</th><th>"B"</th></tr> };
        Some(ViewFn::from(row))
    };
    let cells = |row: Row<Item>| {
        let text = move || if row.index() == 500 { "W".repeat(200) } else { "W".into() };
        view! { {table_cell(row)} <td>{text}</td> }.into_any()
    };
    let setup = Setup::new(mixed(10_000)).row(cells).options(|list| list.markup(markup));
    setup.props(move |props| (props.header, props.footer) = (slot("head"), slot("foot")))
}

fn top_of(list: &List, selector: &str) -> f64 {
    list.page.find(selector).get_bounding_client_rect().top()
        - list.root.get_bounding_client_rect().top()
}

#[wasm_bindgen_test]
async fn the_head_stays_and_columns_and_stripes_hold() {
    for mode in MODES {
        let list = table(Markup::table().sticky_header().stripes()).mode(mode).open().await;
        let widths = || {
            ["#head > :first-child", "#head > :last-child", "[data-index] > :first-child"]
                .map(|cell| list.page.find(cell).offset_width())
        };
        let first_widths = widths();
        let mut last = list.jump(487, 0.0).await;
        last.assert_row_at(487, SLOT);
        assert!(last.find(500).is_none());
        while last.top().index < 500 {
            list.wheel(90.0);
            let frame = list.frame().await;
            assert_striped(frame.assert_scrolled(&last, 90.0));
            assert_near(top_of(&list, "#head"), 0.0);
            assert_eq!(widths(), first_widths);
            last = frame;
        }
    }
}

#[wasm_bindgen_test]
async fn the_elements_are_those_of_a_real_table() {
    let list = table(Markup::table().class("prices")).open().await;
    list.jump(300, 0.0).await;
    for selector in
        ["table.prices > thead > #head", "table > tfoot > #foot", "tbody > tr[data-index] > td"]
    {
        list.page.find(selector);
    }
    let strays = "table > :not(thead, tbody, tfoot), tbody > :not(tr), tr > :not(td, th)";
    assert_eq!(list.page.try_find(strays), None);
}

#[wasm_bindgen_test]
async fn a_plain_head_and_foot_scroll_with_the_rows() {
    let list = table(Markup::table()).open().await;
    list.read().assert_row_at(0, SLOT);
    list.jump(300, 0.0).await.assert_row_at(300, 0.0);
    assert!(top_of(&list, "#head") < -SLOT && top_of(&list, "#foot") > 400.0);
    list.handle.scroll_to_end(ScrollOptions::new());
    list.frame().await.assert_row_ends_at(9999, 400.0 - SLOT);
    assert_near(top_of(&list, "#foot"), 400.0 - SLOT);
}

#[wasm_bindgen_test]
async fn jumps_land_between_a_sticky_head_and_foot() {
    let list = table(Markup::table().sticky_header().sticky_footer()).open().await;
    list.jump(3000, 0.0).await.assert_row_at(3000, SLOT);
    list.handle.scroll_to_index(6000, ScrollOptions::new().align(Align::End));
    list.frame().await.assert_row_ends_at(6000, 400.0 - SLOT);
    assert_near(top_of(&list, "#head"), 0.0);
    assert_near(top_of(&list, "#foot"), 400.0 - SLOT);
}

#[wasm_bindgen_test]
async fn cell_borders_and_gaps_cause_no_slip() {
    let borders = "td { border: 1px solid; padding: 4px }";
    let collapsed = "table { border-collapse: collapse !important } td { border: 1px solid }";
    for (css, gap) in [(borders, 0.0), (collapsed, 0.0), (borders, 6.0)] {
        let page = format!("<style>{css}</style>");
        let list = table(Markup::table()).gap(gap).page(&page).open().await;
        let mut last = list.jump(3000, 0.0).await;
        last.assert_row_at(3000, 0.0).assert_row_at(3001, last.row(3000).end + gap);
        for _ in 0..8 {
            list.wheel(-90.0);
            let frame = list.frame().await;
            frame.assert_scrolled(&last, -90.0);
            last = frame;
        }
    }
}

#[wasm_bindgen_test]
async fn a_horizontal_table_and_a_table_grid_get_a_warning_and_stay_tables() {
    let plain = || table(Markup::table());
    for setup in [
        plain().options(|list| list.axis(Axis::Horizontal)),
        plain().options(|list| list.columns(3)),
    ] {
        let list = setup.open().await;
        expect_warning("a table is vertical");
        let frame = list.jump(300, 0.0).await;
        frame.assert_row_at(300, 0.0).assert_row_at(301, frame.row(300).end);
    }
}
