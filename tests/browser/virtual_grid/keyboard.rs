//! The active cell, and the focus.

use leptos::prelude::*;
use leptos_virtual_list::{ActiveCell, ColumnResize, Frozen, ListOptions};
use wasm_bindgen_test::wasm_bindgen_test;

use super::harness::*;
use crate::harness::*;

async fn open(setup: GridSetup) -> (Grid, ActiveCell) {
    let active = ActiveCell::new();
    let grid = setup.props(move |props| props.active_cell = Some(active)).open().await;
    grid.page.find("table").focus().unwrap();
    (grid, active)
}

/// `key` may begin with `ctrl+` or `alt+`.
async fn type_key(grid: &Grid, key: &str) -> Sheet {
    let (modifier, key) = key.split_once('+').unwrap_or(("no", key));
    let event = format!(
        "new KeyboardEvent('keydown', {{ key: '{key}', {modifier}Key: true, bubbles: true, cancelable: true }})"
    );
    script(&grid.root, &format!("document.activeElement.dispatchEvent({event})"));
    grid.frame().await
}

/// The text of the cell that screen readers are pointed to.
fn announced(grid: &Grid) -> String {
    let id = grid.page.find("table").get_attribute("aria-activedescendant").unwrap();
    let cell = grid.page.find("[data-active]");
    assert_eq!(cell.id(), id);
    cell.text_content().unwrap()
}

fn with_field(cell: Cell) -> AnyView {
    let field = view! { <input style="position: absolute; inset: 0; width: 40px" /> };
    view! { <div style="position: relative">{cell_block(cell, |item, _| item.size)} {field}</div> }
        .into_any()
}

#[wasm_bindgen_test]
async fn keys_move_the_active_cell_and_keep_it_clear_of_what_is_frozen() {
    let (grid, active) = open(GridSetup::plain().frozen(Frozen::new().start(1).top(1))).await;
    assert_eq!(grid.page.find("table").get_attribute("role").unwrap(), "grid");
    let moves = [
        ("ArrowDown", (1, 1), (100.0, 70.0)),
        ("ArrowRight", (1, 2), (200.0, 70.0)),
        ("ArrowDown", (2, 2), (200.0, 110.0)),
        ("PageDown", (10, 2), (200.0, 360.0)),
        ("End", (10, 999), (500.0, 360.0)),
        ("ArrowRight", (10, 999), (500.0, 360.0)),
        ("ctrl+End", (9999, 999), (500.0, 360.0)),
        ("PageUp", (9991, 999), (500.0, 70.0)),
        ("ArrowUp", (9990, 999), (500.0, 70.0)),
        ("Home", (9990, 0), (0.0, 70.0)),
        ("ArrowRight", (9990, 1), (100.0, 70.0)),
        ("ctrl+Home", (0, 0), (0.0, 30.0)),
    ];
    for (key, cell, place) in moves {
        type_key(&grid, key).await.assert_cell_at(cell, place);
        assert_eq!(active.get_untracked(), Some(cell), "{key}");
        assert_eq!(announced(&grid), format!("{}:{}", cell.0, cell.1));
    }
    // Home and Ctrl+Home have also gone to the start of what scrolls.
    grid.rest().await.assert_cell_at((1, 1), (100.0, 70.0));
}

#[wasm_bindgen_test]
async fn arrows_follow_the_screen_from_right_to_left() {
    let (grid, active) = open(GridSetup::plain().right_to_left()).await;
    active.set(Some((5, 5)));
    type_key(&grid, "ArrowLeft").await.assert_cell_at((5, 6), (500.0, 230.0));
    assert_eq!(announced(&grid), "5:6");
}

#[wasm_bindgen_test]
async fn the_active_cell_stays_mounted_and_follows_its_keys() {
    for mode in MODES {
        let (rows, definitions) =
            (RwSignal::new(items(0..1000, |_| 40.0)), RwSignal::new(columns(0..1000)));
        let (grid, active) =
            open(GridSetup::new(rows, definitions).keyed().options(ListOptions::new().mode(mode)))
                .await;
        active.set(Some((30, 40)));
        grid.rest().await;
        grid.jump(800, 700).await;
        rows.update(|rows| drop(rows.drain(..10)));
        definitions.update(|all| drop(all.drain(..5)));
        grid.rest().await.assert_cell_at((800, 700), (0.0, 30.0));
        assert_eq!((active.get_untracked(), announced(&grid)), (Some((20, 35)), "30:40".into()));

        definitions.update(|all| drop(all.remove(35)));
        grid.rest().await;
        assert_eq!(announced(&grid), "30:41");
        active.set(None);
        grid.rest().await;
        assert!(grid.page.try_find("[data-active], [aria-activedescendant]").is_none());
    }
}

#[wasm_bindgen_test]
async fn enter_goes_into_a_cells_field_which_keeps_its_keys_until_escape() {
    let (grid, active) = open(GridSetup::plain().cell(with_field)).await;
    active.set(Some((2, 3)));
    grid.frame().await;
    type_key(&grid, "Enter").await;
    assert!(grid.cell(2, 3).contains(document().active_element().as_deref()));
    type_key(&grid, "ArrowRight").await;
    assert_eq!(active.get_untracked(), Some((2, 3)));
    type_key(&grid, "Escape").await;
    type_key(&grid, "ArrowRight").await;
    assert_eq!(announced(&grid), "2:4");

    script(
        &grid.cell(5, 1),
        "element.dispatchEvent(new MouseEvent('mousedown', { bubbles: true }))",
    );
    grid.frame().await;
    assert_eq!(announced(&grid), "5:1");
}

#[wasm_bindgen_test]
async fn a_field_that_has_the_focus_keeps_it_and_its_text_however_far_the_grid_goes() {
    for mode in MODES {
        let definitions = RwSignal::new(columns(0..1000));
        let setup = GridSetup::new(items(0..1000, |_| 40.0), definitions).cell(with_field);
        let grid = setup.options(ListOptions::new().mode(mode)).open().await;
        let field = grid.page.find("[data-index='2'] [data-column='3'] input");
        script(&field, "element.focus(); element.value = 'draft'");
        // Firefox scrolls to the caret a frame later.
        grid.rest().await;
        grid.jump(700, 800).await.assert_cell_at((700, 800), (0.0, 30.0));
        definitions.update(|all| all.swap(3, 1));
        grid.scroll_steadily((90.0, 60.0), 4).await;
        grid.rest().await;
        assert_eq!(document().active_element().as_ref(), Some(&*field));
        grid.jump(0, 0).await.assert_cell_at((2, 3), (100.0, 110.0));
        assert!(grid.cell(2, 1).contains(Some(&field)));
    }
}

#[wasm_bindgen_test]
async fn alt_and_an_arrow_resize_the_active_column() {
    let (grid, active) =
        open(GridSetup::plain().props(|props| props.resize = Some(ColumnResize::new()))).await;
    active.set(Some((0, 2)));
    type_key(&grid, "alt+ArrowRight").await.assert_cell_at((0, 3), (310.0, 30.0));
    assert!(grid.page.try_find("[role=separator][tabindex='0']").is_none());
}

#[wasm_bindgen_test]
async fn without_an_active_cell_home_and_end_scroll_only_the_rows() {
    let grid = GridSetup::plain().open().await;
    grid.jump(0, 500).await;
    grid.root.focus().unwrap();
    type_key(&grid, "End").await.assert_cell_at((9999, 500), (0.0, 360.0));
}
