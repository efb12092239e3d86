//! Rows and columns that come, go, move and change, and columns that make no sense.

use std::collections::HashSet;

use leptos::prelude::*;
use leptos_virtual_list::{Change, Count, Frozen, GridColumn, GridColumns, ListOptions, RowMode};
use wasm_bindgen_test::wasm_bindgen_test;

use super::harness::*;
use crate::harness::*;

type Columns = Vec<GridColumn<usize>>;

#[wasm_bindgen_test]
async fn the_place_and_the_cells_hold_through_edits_of_both_axes() {
    let column_edits: [fn(&mut Columns); 6] = [
        |all| drop(all.splice(1..1, columns(2000..2050))),
        |all| drop(all.drain(5..200)),
        |all| all[3] = all[3].clone().width(333.0),
        |all| all[1..].rotate_left(20),
        |all| all.truncate(700),
        |all| all.extend(columns(3000..3100)),
    ];
    for (mode, is_rtl) in MODES.into_iter().zip([true, false, false]) {
        let (rows, definitions) =
            (RwSignal::new(items(0..2000, uneven(25, 60))), RwSignal::new(columns(0..1000)));
        let setup = GridSetup::new(rows, definitions).keyed().frozen(Frozen::new().start(1).top(1));
        let setup = setup.options(ListOptions::new().mode(mode));
        let grid = if is_rtl { setup.right_to_left() } else { setup }.mount();
        grid.jump(900, 500).await;
        let read = grid.scroll_steadily((30.0, 7.0), 1).await.cell((902, 502)).clone();
        for (number, edit) in column_edits.into_iter().enumerate() {
            definitions.update(edit);
            match number % 3 {
                0 => rows.update(|rows| {
                    drop(rows.splice(1..1, items(5000 + 50 * number..5050 + 50 * number, |_| 33.0)))
                }),
                1 => rows.update(|rows| drop(rows.drain(1..100))),
                _ => {}
            }
            grid.watch(|sheet| {
                sheet.assert_cell_at(read.name, (read.x.start, read.y.start));
                assert_eq!(sheet.cell(read.name).element, read.element);
            })
            .await;
        }
        let index = definitions.read_untracked().iter().position(|column| *column.key() == 502);
        assert_eq!(read.element.get_attribute("data-column"), index.map(|index| index.to_string()));
    }
}

#[wasm_bindgen_test]
async fn edits_among_the_visible_columns_move_only_those_after_them() {
    let definitions = RwSignal::new(columns(0..1000));
    let grid = GridSetup::new(items(0..100, |_| 40.0), definitions).mount();
    let moved = grid.jump(0, 500).await.cell((1, 504)).element.clone();
    definitions.update(|all| all.insert(503, GridColumn::new(7000).header("New").width(60.0)));
    grid.watch(|sheet| {
        _ = sheet.assert_cell_at((1, 502), (200.0, 70.0)).assert_cell_at((1, 503), (360.0, 70.0))
    })
    .await;
    assert_eq!(grid.header(503).text_content().unwrap(), "New");

    definitions.update(|all| all.swap(504, 505));
    let sheet = grid.rest().await;
    assert_eq!(sheet.assert_cell_at((1, 504), (360.0, 70.0)).cell((1, 504)).element, moved);
    definitions.update(|all| all[501] = GridColumn::new(501).header("Renamed").width(40.0));
    grid.watch(|sheet| {
        _ = sheet.assert_cell_at((1, 500), (0.0, 70.0)).assert_cell_at((1, 502), (140.0, 70.0))
    })
    .await;
    assert_eq!(grid.header(501).text_content().unwrap(), "Renamed");
}

#[wasm_bindgen_test]
async fn counted_columns_hold_the_place_through_an_announced_insertion() {
    let len = RwSignal::new(1000);
    let count = Count::new(len);
    let grid = GridSetup::new(
        items(0..100, |_| 40.0),
        GridColumns::from(count).width(100.0).header(|key| key),
    )
    .mount();
    grid.jump(0, 500).await;
    len.set(1010);
    count.announce(Change::insert(0, 10));
    grid.watch(|sheet| _ = sheet.assert_cell_at((0, 510), (0.0, 30.0))).await;
    assert_eq!(grid.header(510).text_content().unwrap(), "510");
    assert_eq!(grid.page.find("table").get_attribute("aria-colcount").unwrap(), "1010");
}

#[wasm_bindgen_test]
async fn the_cells_of_a_removed_column_never_run_again() {
    for mode in [RowMode::Recreate, RowMode::Cache] {
        let (definitions, known) =
            (RwSignal::new(columns(0..50)), RwSignal::new(HashSet::<usize>::from_iter(0..50)));
        let (strays, cleaned) = (Log::default(), Log::default());
        let logs = (strays.clone(), cleaned.clone());
        let content = move |cell: Cell| {
            let ((strays, cleaned), key) = (logs.clone(), cell.column().get_untracked());
            on_cleanup(move || cleaned.push(key));
            let check =
                move || (!known.read().contains(&cell.column().get())).then(|| strays.push(key));
            (cell_block(cell, |item, _| item.size), check).into_any()
        };
        let setup = GridSetup::new(items(0..1000, |_| 40.0), definitions).cell(content);
        let grid = setup.options(ListOptions::new().mode(mode)).open().await;
        grid.jump(500, 0).await;
        cleaned.take();
        definitions.update(|all| drop(all.remove(2)));
        known.update(|known| _ = known.remove(&2));
        grid.rest().await.assert_cell_at((500, 3), (200.0, 30.0));
        assert!(cleaned.take().contains(&2));
        grid.jump(0, 0).await.assert_cell_at((0, 3), (200.0, 30.0));
        assert_eq!(strays.take(), [0; 0]);
    }
}

#[wasm_bindgen_test]
async fn scrolling_builds_only_the_cells_that_enter() {
    let built = Log::default();
    let log = built.clone();
    let content = move |cell: Cell| {
        log.push((cell.row().get_untracked().id, cell.column().get_untracked()));
        cell_block(cell, |item, _| item.size)
    };
    let grid = GridSetup::plain().cell(content).open().await;
    grid.scroll_steadily((90.0, 0.0), 12).await;
    grid.scroll_steadily((0.0, 90.0), 12).await;
    let built = built.take();
    assert_eq!(built.len(), HashSet::<_>::from_iter(built.iter()).len());
}

#[wasm_bindgen_test]
async fn a_grid_without_columns_warns_and_shows_them_when_they_come() {
    let definitions = RwSignal::new(Vec::new());
    let grid = GridSetup::new(items(0..1000, |_| 40.0), definitions).mount();
    assert!(grid.rest().await.cells.is_empty());
    expect_warning("no `columns`");
    definitions.set(columns(0..100));
    grid.rest().await.assert_cell_at((3, 3), (300.0, 150.0));
}

#[wasm_bindgen_test]
async fn a_grid_without_rows_keeps_its_header_and_its_place_among_the_columns() {
    let rows = RwSignal::new(Vec::new());
    let grid = GridSetup::new(rows, columns(0..100)).open().await;
    grid.horizontal.scroll_to(5000.0);
    grid.rest().await;
    assert_near(grid.header(50).get_bounding_client_rect().left(), 0.0);
    rows.set(items(0..100, |_| 40.0));
    grid.rest().await.assert_cell_at((0, 50), (0.0, 30.0));
}

#[wasm_bindgen_test]
async fn a_width_that_makes_no_sense_becomes_the_default_and_warns() {
    for width in [0.0, f64::NAN, -5.0, f64::INFINITY] {
        let mut definitions = columns(0..100);
        definitions[1] = GridColumn::new(1).width(width);
        let grid = GridSetup::new(items(0..100, |_| 40.0), definitions).mount();
        grid.rest().await.assert_cell_at((0, 2), (220.0, 30.0));
        expect_warning("a column's width");
        drop(grid);

        let grid =
            GridSetup::new(items(0..100, |_| 40.0), counted_columns(100).width(width)).mount();
        grid.rest().await.assert_cell_at((0, 2), (240.0, 30.0));
        expect_warning("a column's width");
    }
}

#[wasm_bindgen_test]
async fn columns_that_share_a_key_all_show_and_warn() {
    let grid = GridSetup::new(items(0..100, |_| 40.0), [columns(0..100), columns(0..1)].concat())
        .open()
        .await;
    expect_warning("same key");
    drop(grid);

    let definitions = RwSignal::new([columns(0..3), columns(2..100)].concat());
    let grid = GridSetup::new(items(0..100, |_| 40.0), definitions).open().await;
    definitions.update(|all| all.push(GridColumn::new(500)));
    grid.rest().await.assert_cell_at((0, 2), (200.0, 30.0)).assert_cell_at((0, 3), (400.0, 30.0));
    expect_warning("same key");
}

#[wasm_bindgen_test]
async fn a_new_first_column_shows_in_a_grid_that_has_not_scrolled_sideways() {
    for frozen in [0, 1] {
        let definitions = RwSignal::new(columns(0..100));
        let setup = GridSetup::new(items(0..100, |_| 40.0), definitions);
        let grid = setup.frozen(Frozen::new().start(frozen)).open().await;
        definitions.update(|all| all.insert(frozen, GridColumn::new(500)));
        grid.watch(|sheet| _ = sheet.assert_cell_at((0, 500), (100.0 * frozen as f64, 30.0))).await;
    }
}
