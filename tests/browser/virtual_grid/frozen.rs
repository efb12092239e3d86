//! Frozen rows and columns, and headers that span columns.

use leptos::prelude::*;
use leptos_virtual_list::{Align, Count, Frozen, GridColumn, ListOptions, ScrollOptions};
use wasm_bindgen_test::wasm_bindgen_test;

use super::harness::*;
use crate::harness::*;

fn is_on_top(cell: &CellBox) -> bool {
    let rect = cell.element.get_bounding_client_rect();
    let hit =
        document().element_from_point((rect.left() + 50.0) as f32, (cell.y.start + 20.0) as f32);
    cell.element.contains(hit.as_deref())
}

#[wasm_bindgen_test]
async fn all_four_edges_stay_in_view_and_jumps_land_clear_of_them() {
    for (mode, is_rtl) in MODES.into_iter().zip([false, false, true]) {
        let rows = counted(Count::new(1_000_000_000), |_| 40.0);
        let setup =
            GridSetup::new(rows, counted_columns(1_000_000)).options(ListOptions::new().mode(mode));
        let setup = setup.frozen(Frozen::new().top(2).bottom(1).start(2).end(1));
        let grid = if is_rtl { setup.right_to_left() } else { setup }.mount();
        let corners = [
            ((0, 0), (0.0, 30.0)),
            ((1, 1), (100.0, 70.0)),
            ((1, 999_999), (500.0, 70.0)),
            ((999_999_999, 0), (0.0, 360.0)),
        ];
        let has_edges = |sheet: &Sheet| {
            corners.iter().for_each(|(name, at)| _ = sheet.assert_cell_at(*name, *at))
        };

        let sheet = grid.jump(5000, 700).await;
        has_edges(sheet.assert_cell_at((5000, 700), (200.0, 110.0)));
        has_edges(&grid.scroll_steadily((45.0, 27.0), 5).await);
        let sheet = grid.watch(has_edges).await;
        assert!(
            [(1, 1), (1, 703), (5005, 1), (5005, 999_999), (999_999_999, 703)]
                .iter()
                .all(|name| is_on_top(sheet.cell(*name)))
        );
        assert_eq!(grid.cell(1, 1).get_attribute("data-frozen").unwrap(), "start top");
        assert_eq!(grid.cell(5005, 703).get_attribute("data-frozen"), None);

        grid.handle.scroll_to_cell(9000, 900, ScrollOptions::new().align(Align::End));
        has_edges(grid.frame().await.assert_cell_at((9000, 900), (400.0, 320.0)));
        assert_eq!(grid.handle.columns().visible_range(), 898..901);
        // A frozen cell is in view already.
        grid.jump(1, 0).await.assert_cell_at((9000, 900), (400.0, 320.0));
        has_edges(grid.jump(2, 2).await.assert_cell_at((2, 2), (200.0, 110.0)));
    }
}

#[wasm_bindgen_test]
async fn a_jump_before_the_first_frame_clears_frozen_rows_that_are_yet_to_be_measured() {
    let rows = items(0..10_000, |id| if id == 0 { 90.0 } else { 40.0 });
    let grid = GridSetup::new(rows, columns(0..100)).frozen(Frozen::new().top(1).start(1)).mount();
    grid.handle.scroll_to_cell(500, 50, ScrollOptions::new());
    grid.watch(|sheet| _ = sheet.assert_cell_at((500, 50), (100.0, 120.0))).await;
}

#[wasm_bindgen_test]
async fn what_is_frozen_follows_a_signal_and_the_data() {
    let (frozen, rows) = (RwSignal::new(Frozen::new()), RwSignal::new(items(0..1000, |_| 40.0)));
    let grid = GridSetup::new(rows, columns(0..100)).keyed().frozen(frozen).mount();
    grid.jump(500, 50).await;
    frozen.set(Frozen::new().start(1).bottom(1));
    grid.watch(|sheet| {
        _ = sheet.assert_cell_at((503, 53), (300.0, 150.0)).assert_cell_at((999, 0), (0.0, 360.0))
    })
    .await;
    rows.update(|rows| rows.push(Item { id: 1000, size: 50.0 }));
    grid.watch(|sheet| _ = sheet.assert_cell_at((1000, 0), (0.0, 350.0))).await;
    frozen.set(Frozen::new());
    assert!(grid.rest().await.assert_cell_at((503, 53), (300.0, 150.0)).find((503, 0)).is_none());
}

#[wasm_bindgen_test]
async fn more_frozen_than_fit_leaves_room_to_scroll_and_warns() {
    for (frozen, warning) in
        [(Frozen::new().start(usize::MAX).end(9), "columns"), (Frozen::new().top(50), "rows")]
    {
        let grid = GridSetup::plain().frozen(frozen).open().await;
        expect_warning(&format!("more {warning} are `frozen` than fit"));
        let sheet = grid.jump(500, 500).await;
        let cell = sheet.cell((500, 500));
        assert!(cell.x.end <= 600.0 && cell.y.end <= 400.0 && is_on_top(cell));
    }
}

#[wasm_bindgen_test]
async fn more_frozen_than_exist_shows_each_cell_once_and_warns() {
    let setup = GridSetup::new(items(0..2, |_| 40.0), columns(0..3));
    let grid = setup.frozen(Frozen::new().start(2).end(5)).mount();
    let sheet = grid.rest().await;
    assert_eq!(sheet.cells.len(), 6);
    assert_near(sheet.cell((1, 2)).x.start, 200.0);
    expect_warning("more columns are `frozen` than exist");
}

#[wasm_bindgen_test]
async fn a_groups_header_spans_its_rendered_columns_and_its_label_stays_in_view() {
    let group = |column: GridColumn<usize>| {
        let label = format!("<b>Group {}", column.key() / 20);
        column.group(label)
    };
    let definitions: Vec<_> = columns(0..1000).into_iter().map(group).collect();
    let grid =
        GridSetup::new(items(0..100, |_| 40.0), definitions).frozen(Frozen::new().start(1)).mount();
    grid.jump(0, 57).await.assert_cell_at((0, 57), (100.0, 60.0));
    let labels = || {
        let code = "const { left } = element.getBoundingClientRect();
            return [...element.querySelectorAll('th[colspan] > span')]
                .map((label) => `${label.textContent} at ${Math.round(label.getBoundingClientRect().left - left)}`).join()";
        script(&grid.root, code).as_string().unwrap()
    };
    assert_eq!(labels(), "<b>Group 0 at 0,<b>Group 2 at 100,<b>Group 3 at 400");
    grid.scroll_steadily((50.0, 0.0), 3).await;
    assert_eq!(labels(), "<b>Group 0 at 0,<b>Group 2 at 100,<b>Group 3 at 250");
    assert_eq!(
        grid.cell(0, 60).parent_element().unwrap().get_attribute("aria-rowindex").unwrap(),
        "3"
    );
}

#[wasm_bindgen_test]
async fn frozen_rows_that_fit_only_once_they_are_measured_give_no_warning() {
    let setup = GridSetup::new(items(0..1000, |_| 20.0), columns(0..100));
    let grid = setup.frozen(Frozen::new().top(10)).mount();
    grid.jump(500, 0)
        .await
        .assert_cell_at((9, 0), (0.0, 210.0))
        .assert_cell_at((500, 0), (0.0, 230.0));
}

#[wasm_bindgen_test]
async fn frozen_edges_lie_at_the_edges_of_a_root_that_has_a_padding() {
    let setup = GridSetup::plain()
        .page("", "width: 600px; height: 400px; padding: 20px; box-sizing: border-box");
    let grid = setup.frozen(Frozen::new().start(1).end(1).top(1)).mount();
    let sheet = grid.jump(500, 500).await;
    sheet
        .assert_cell_at((0, 0), (0.0, 30.0))
        .assert_cell_at((500, 500), (100.0, 70.0))
        .assert_cell_at((500, 999), (500.0, 70.0));
}
