//! Scrolling, jumping and restoring.

use leptos::prelude::*;
use leptos_virtual_list::{
    Align, Count, Datasource, Frozen, GridColumn, ListOptions, Loader, ScrollOptions,
    ScrollOutcome, Scroller,
};
use wasm_bindgen_test::wasm_bindgen_test;

use super::harness::*;
use crate::harness::*;

fn huge() -> GridSetup {
    GridSetup::new(counted(Count::new(1_000_000_000), uneven(25, 60)), counted_columns(1_000_000))
}

#[wasm_bindgen_test]
async fn the_first_frame_has_a_table_of_only_the_cells_near_the_viewport() {
    let grid = GridSetup::plain().mount();
    let sheet = grid.frame().await;
    sheet.assert_cell_at((0, 0), (0.0, 30.0)).assert_cell_at((9, 5), (500.0, 390.0));
    assert!(sheet.cells.len() < 200, "{} cells", sheet.cells.len());
    assert_eq!(grid.cell(2, 3).text_content().unwrap(), "2:3");
    assert_eq!((grid.root.scroll_width(), grid.root.scroll_height()), (100_000, 400_030));
    let table = grid.page.find("table:has(> colgroup + thead + tbody)");
    assert_eq!(table.get_attribute("aria-colcount").unwrap(), "1000");
    assert_eq!(table.get_attribute("aria-rowcount").unwrap(), "10001");
    assert_eq!(grid.cell(2, 3).get_attribute("aria-colindex").unwrap(), "4");
}

#[wasm_bindgen_test]
async fn the_wheel_moves_a_huge_grid_pixel_for_pixel_in_any_direction() {
    for (mode, is_rtl) in MODES.into_iter().zip([false, true, false]) {
        let setup = huge().options(ListOptions::new().mode(mode));
        let grid = if is_rtl { setup.right_to_left() } else { setup }.mount();
        grid.jump(600_000_000, 700_000).await.assert_cell_at((600_000_000, 700_000), (0.0, 30.0));
        for step in [(130.0, 0.0), (0.0, 70.0), (-110.0, -45.0), (35.0, -90.0)] {
            let last = grid.scroll_steadily(step, 6).await;
            let middle = last.cell_at(300.0, 200.0);
            grid.watch(|sheet| {
                _ = sheet.assert_cell_at(middle.name, (middle.x.start, middle.y.start))
            })
            .await;
        }
    }
}

#[wasm_bindgen_test]
async fn the_scrollbars_and_the_handle_reach_each_corner_of_a_huge_grid() {
    let (grid, last) = (huge().open().await, (999_999_999, 999_999));
    let at_end = |sheet: &Sheet| {
        assert_near(sheet.cell(last).x.end, 600.0);
        assert_near(sheet.cell(last).y.end, 400.0);
    };
    grid.vertical.scroll_to(1e9);
    grid.horizontal.scroll_to(1e9);
    at_end(&grid.rest().await);
    grid.jump(0, 0).await.assert_cell_at((0, 0), (0.0, 30.0));
    at_end(&grid.jump(usize::MAX, usize::MAX).await);
    grid.horizontal.scroll_to(0.0);
    assert_near(grid.rest().await.cell((last.0, 0)).x.start, 0.0);
}

#[wasm_bindgen_test]
async fn a_command_ends_when_both_axes_have_arrived_and_the_ranges_say_where() {
    let grid = GridSetup::plain().open().await;
    let options = ScrollOptions::new().align(Align::End).smooth();
    assert_eq!(grid.handle.scroll_to_cell(500, 300, options).await, ScrollOutcome::Arrived);
    grid.frame().await.assert_cell_at((500, 300), (500.0, 360.0));
    assert_eq!(grid.handle.rows().visible_range(), 491..501);
    assert_eq!(grid.handle.columns().visible_range(), 295..301);

    let outcome = outcome_of(grid.handle.scroll_to_cell(0, 0, endless_glide()));
    frames(2).await;
    grid.vertical.wheel(10.0);
    grid.rest().await;
    assert_eq!(outcome.take(), [ScrollOutcome::Interrupted]);
}

#[wasm_bindgen_test]
async fn columns_of_different_widths_lie_where_their_widths_put_them() {
    for count in [500, 30_000] {
        let width = |key: usize| 50.0 + (key % 3) as f64 * 40.5;
        let definitions: Vec<_> =
            (0..count).map(|key| GridColumn::new(key).header(key).width(width(key))).collect();
        let grid = GridSetup::new(items(0..100, |_| 40.0), definitions).mount();
        grid.jump(0, 450)
            .await
            .assert_cell_at((0, 450), (0.0, 30.0))
            .assert_cell_at((0, 453), (271.5, 30.0));
        grid.scroll_steadily((-120.0, 0.0), 12).await;
    }
}

#[wasm_bindgen_test]
async fn a_row_keeps_its_height_when_its_tallest_cell_scrolls_out() {
    for page in ["", "<style>table { border-collapse: collapse } td { border: 1px solid }</style>"]
    {
        let short = RwSignal::new(40.0);
        let height =
            move |item: Item, column| if (item.id, column) == (2, 1) { 120.0 } else { short.get() };
        let setup = GridSetup::plain().page(page, "width: 600px; height: 400px");
        let grid = setup.cell(move |cell| cell_block(cell, height)).open().await;
        let y = grid.frame().await.cell((5, 0)).y.start;
        for _ in 0..2 {
            assert_near(
                grid.scroll_steadily((150.0, 0.0), 6).await.cell_at(300.0, y + 5.0).y.start,
                y,
            );
            assert_near(grid.rest().await.cell_at(300.0, y + 5.0).y.start, y);
        }
        assert!(grid.jump(0, 500).await.find((2, 1)).is_none());
        assert_near(grid.rest().await.cell((5, 500)).y.start, y);

        // The other rows still follow their content.
        short.set(35.0);
        assert_near(grid.rest().await.cell((5, 500)).y.start, y - 20.0);
        grid.handle.invalidate_all();
        assert_near(grid.rest().await.cell((5, 500)).y.start, y - 105.0);
    }
}

#[wasm_bindgen_test]
async fn a_snapshot_opens_at_the_same_cell_after_rows_and_columns_have_come() {
    let setup = |first| {
        GridSetup::new(items(first..10_000, uneven(25, 60)), columns(first..1000))
            .keyed()
            .frozen(Frozen::new().start(1))
    };
    let grid = setup(100).mount();
    grid.jump(400, 300).await;
    grid.scroll_steadily((17.0, 9.0), 1).await.assert_cell_at((500, 400), (83.0, 21.0));
    let place = grid.handle.snapshot();
    drop(grid);

    let grid = setup(0).props(|props| props.restore = place).mount();
    grid.watch(|sheet| _ = sheet.assert_cell_at((500, 400), (83.0, 21.0))).await;
}

#[wasm_bindgen_test]
async fn remember_keeps_the_place_on_both_axes() {
    let setup = || GridSetup::plain().props(|props| props.remember = Some("grid".into()));
    script(&document().body().unwrap(), "sessionStorage.clear()");
    let grid = setup().open().await;
    grid.jump(400, 300).await;
    drop(grid);
    setup().mount().watch(|sheet| _ = sheet.assert_cell_at((400, 300), (0.0, 30.0))).await;
}

#[wasm_bindgen_test]
async fn rows_come_from_a_datasource() {
    let get = |index: i64, count: usize| async move {
        sleep(5).await;
        Ok::<_, String>(items(index as usize..index as usize + count, |_| 40.0))
    };
    let source = Datasource::new(Loader::ranges(get).bounds(0..100_000).timeout(None));
    let rows =
        mapped(source, |slot| slot.into_item().unwrap_or(Item { id: usize::MAX, size: 40.0 }));
    let grid = GridSetup::new(rows, columns(0..100)).mount();
    grid.jump(70_000, 50).await;
    until("the rows to load", || source.get(70_009).is_some() && !source.is_loading()).await;
    grid.rest().await.assert_cell_at((70_000, 50), (0.0, 30.0));
}

#[wasm_bindgen_test]
async fn in_the_window_the_header_and_the_frozen_rows_stick_to_the_page() {
    let setup = GridSetup::plain().page("<p style='height: 300px; margin: 0'></p><div id='mount'></div><p style='height: 900px'></p>", "width: 600px");
    let setup = setup.frozen(Frozen::new().top(1).bottom(1).start(1));
    let grid = setup.options(ListOptions::new().scroller(Scroller::window())).open().await;
    let page = document().document_element().unwrap();
    grid.jump(5000, 300).await.assert_cell_at((5000, 300), (100.0, 70.0));
    for step in 1..6 {
        window().scroll_by_with_x_and_y(0.0, 30.0);
        grid.horizontal.wheel(20.0);
        let (sheet, step) = (grid.frame().await, f64::from(step));
        sheet
            .assert_cell_at((5005, 303), (400.0 - 20.0 * step, 270.0 - 30.0 * step))
            .assert_cell_at((0, 0), (0.0, 30.0));
        assert_near(grid.header(303).get_bounding_client_rect().top(), 0.0);
        assert_near(sheet.cell((9999, 0)).y.end, page.client_height().into());
    }
    assert_eq!(page.scroll_width(), page.client_width());
    window().scroll_to_with_x_and_y(0.0, 100.0);
    grid.rest().await;
    assert_near(grid.header(303).get_bounding_client_rect().top(), 200.0);
}

#[wasm_bindgen_test]
async fn an_unmounted_grid_leaves_nothing_running() {
    let grid = GridSetup::plain().frozen(Frozen::new().start(1)).open().await;
    grid.scroll_steadily((120.0, 80.0), 3).await;
    grid.page.unmount();
    frames(2).await;
    assert_eq!(live_resources(), [""; 0]);
}

#[wasm_bindgen_test]
async fn rows_follow_their_content_again_after_a_diagonal_scroll() {
    let height = RwSignal::new(40.0);
    let grid = GridSetup::plain()
        .cell(move |cell| cell_block(cell, move |_, _| height.get()))
        .open()
        .await;
    grid.scroll_steadily((150.0, 10.0), 4).await;
    grid.rest().await;
    height.set(30.0);
    grid.rest().await.assert_cell_at((1, 6), (0.0, 30.0)).assert_cell_at((5, 6), (0.0, 150.0));
}

#[wasm_bindgen_test]
async fn a_grid_that_is_hidden_and_shown_again_keeps_its_place() {
    let grid = huge().frozen(Frozen::new().start(1).top(1)).mount();
    let cell = grid.jump(600_000_000, 700_000).await.cell((600_000_000, 700_000)).clone();
    grid.rest().await;
    set_style(&grid.page.host, "display", "none");
    frames(3).await;
    set_style(&grid.page.host, "display", "");
    grid.watch(|sheet| _ = sheet.assert_cell_at(cell.name, (cell.x.start, cell.y.start))).await;
}

#[wasm_bindgen_test]
async fn in_an_ancestor_the_header_sticks_to_that() {
    let page = "<div id='mount' style='height: 400px; width: 600px; overflow: auto; scrollbar-width: none'><p style='height: 100px'></p></div>";
    let scroller = Scroller::ancestor(|| document().get_element_by_id("mount"));
    let setup = GridSetup::plain().page(page, "").frozen(Frozen::new().top(1));
    let grid = setup.options(ListOptions::new().scroller(scroller)).open().await;
    grid.jump(5000, 300)
        .await
        .assert_cell_at((5000, 300), (0.0, 70.0))
        .assert_cell_at((0, 300), (0.0, 30.0));
    assert_near(grid.header(300).get_bounding_client_rect().top(), 0.0);
}

#[wasm_bindgen_test]
async fn the_rows_options_follow_signals_and_those_that_cannot_change_warn() {
    let options = RwSignal::new(ListOptions::new());
    let grid = GridSetup::plain().options(ListOptions::reactive(move || options.get())).mount();
    grid.jump(500, 500).await;
    options.set(ListOptions::new().row_size(60.0));
    grid.rest().await.assert_cell_at((502, 500), (0.0, 150.0));
    options.set(ListOptions::new().row_size(60.0).mode(MODES[2]));
    grid.rest().await;
    expect_warning("a grid cannot change");
    grid.scroll_steadily((90.0, 90.0), 3).await;
}
