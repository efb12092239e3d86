//! Resizing columns by keys. `tests/e2e` drags them with a real pointer.

use leptos::prelude::*;
use leptos_virtual_list::{Align, ColumnResize, Frozen, GridColumn, ScrollOptions};
use wasm_bindgen_test::wasm_bindgen_test;
use web_sys::HtmlElement;

use super::harness::*;
use crate::harness::*;

fn resizable(setup: GridSetup, heard: &Log<(usize, f64)>) -> GridSetup {
    let heard = heard.clone();
    let resize =
        ColumnResize::new().min_width(85.0).on_change(move |key, width| heard.push((key, width)));
    setup.props(|props| props.resize = Some(resize))
}

fn grip(grid: &Grid, column: usize) -> HtmlElement {
    grid.page.find(&format!("th[data-column='{column}'] [role=separator]"))
}

#[wasm_bindgen_test]
async fn a_grip_resizes_its_column_within_limits_and_the_app_hears() {
    for (is_rtl, [wider, narrower]) in
        [(false, ["ArrowRight", "ArrowLeft"]), (true, ["ArrowLeft", "ArrowRight"])]
    {
        let heard = Log::default();
        let setup =
            resizable(GridSetup::new(items(0..100, |_| 40.0), counted_columns(1_000_000)), &heard);
        let grid = if is_rtl { setup.right_to_left() } else { setup }.mount();
        grid.jump(0, 5000).await;
        assert!(!press(&grip(&grid, 5001), wider, false));
        grid.watch(|sheet| {
            _ = sheet
                .assert_cell_at((0, 5001), (100.0, 30.0))
                .assert_cell_at((0, 5002), (210.0, 30.0))
        })
        .await;
        assert_eq!(grip(&grid, 5001).get_attribute("aria-valuenow").unwrap(), "110");
        (0..4).for_each(|_| _ = press(&grip(&grid, 5001), narrower, false));
        assert_eq!(heard.take(), [(5001, 110.0), (5001, 100.0), (5001, 90.0), (5001, 85.0)]);

        grid.jump(0, 900_000).await;
        grid.jump(0, 5000).await.assert_cell_at((0, 5002), (185.0, 30.0));
        grid.scroll_steadily((-70.0, 0.0), 4).await;
    }
}

#[wasm_bindgen_test]
async fn a_chosen_width_follows_its_key_until_the_app_gives_another() {
    let definitions = RwSignal::new(columns(0..100));
    let grid = resizable(GridSetup::new(items(0..100, |_| 40.0), definitions), &Log::default())
        .open()
        .await;
    press(&grip(&grid, 1), "ArrowRight", false);
    definitions.update(|all| all.swap(1, 3));
    grid.rest().await.assert_cell_at((0, 1), (300.0, 30.0)).assert_cell_at((0, 4), (410.0, 30.0));
    definitions.update(|all| all[3] = GridColumn::new(1).width(50.0));
    grid.rest().await.assert_cell_at((0, 4), (350.0, 30.0));
}

#[wasm_bindgen_test]
async fn a_frozen_column_grows_over_the_others_and_moves_none_of_them() {
    let setup = GridSetup::plain().frozen(Frozen::new().start(2).end(1));
    let grid = resizable(setup, &Log::default()).mount();
    grid.jump(0, 500).await;
    press(&grip(&grid, 0), "ArrowRight", false);
    press(&grip(&grid, 999), "ArrowLeft", false);
    grid.watch(|sheet| {
        sheet.assert_cell_at((0, 1), (110.0, 30.0)).assert_cell_at((0, 999), (490.0, 30.0));
        sheet.assert_cell_at((0, 501), (300.0, 30.0));
    })
    .await;
}

#[wasm_bindgen_test]
async fn a_columns_end_moves_even_if_a_command_has_led_to_a_later_column() {
    let grid = resizable(GridSetup::plain(), &Log::default()).mount();
    grid.handle.scroll_to_cell(0, 505, ScrollOptions::new().align(Align::End));
    grid.rest().await;
    press(&grip(&grid, 502), "ArrowRight", false);
    grid.watch(|sheet| {
        _ = sheet.assert_cell_at((0, 502), (200.0, 30.0)).assert_cell_at((0, 503), (310.0, 30.0))
    })
    .await;
}
