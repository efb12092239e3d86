//! Grids.

use leptos::prelude::*;
use leptos_virtual_list::{Columns, Count, Groups, ScrollOptions};
use wasm_bindgen_test::wasm_bindgen_test;

use super::mixed;
use crate::harness::*;

const GAP: f64 = 16.0;

async fn cards() -> List {
    let setup = Setup::new(counted(Count::new(1003), uneven(50, 100))).gap(GAP);
    let setup = setup.options(|list| list.columns(Columns::fit(200.0)));
    setup.style("height: 400px; width: 1000px").open().await
}

/// Each card is in the column and on the line that its index gives, with the gap around it.
#[track_caller]
fn assert_grid(list: &List, frame: &Frame, columns: usize) {
    let pitch = (f64::from(list.root.client_width()) + GAP) / columns as f64;
    for card in &frame.assert_sound().rows {
        let column = card.index % columns;
        assert_near(card.across.start, column as f64 * pitch);
        assert_near(card.across.end - card.across.start, pitch - GAP);
        assert_near(card.start, frame.row(card.index - column).start);
        if let Some(below) = frame.find(card.index + columns) {
            assert_near(below.start, card.end + GAP);
        }
    }
}

#[wasm_bindgen_test]
async fn cards_keep_their_column_while_scrolling() {
    let list = cards().await;
    let mut last = list.jump(500, 0.0).await;
    for distance in [[-70.0; 8], [130.0; 8]].concat() {
        list.wheel(distance);
        let frame = list.frame().await;
        assert_grid(&list, frame.assert_scrolled(&last, distance), 4);
        last = frame;
    }
}

#[wasm_bindgen_test]
async fn the_card_being_read_stays_through_resizes() {
    let list = cards().await;
    list.jump(500, 0.0).await.assert_row_at(500, 0.0);
    for (width, columns) in [("620px", 2), ("700px", 3), ("150px", 1), ("1000px", 4)] {
        set_style(&list.root, "width", width);
        list.watch(|frame| assert_grid(&list, frame.assert_row_at(500, 0.0), columns)).await;
        assert!(list.handle.visible_range().contains(&500));
    }
}

#[wasm_bindgen_test]
async fn the_last_partial_line_is_whole() {
    let list = cards().await;
    list.handle.scroll_to_end(ScrollOptions::new());
    let frame = list.frame().await;
    assert_grid(&list, frame.assert_row_ends_at(1002, 400.0), 4);
    assert_eq!(frame.indexes().last(), Some(&1002));
    assert_eq!(list.handle.visible_range().end, 1003);
}

#[wasm_bindgen_test]
async fn a_signal_changes_the_number_of_columns() {
    let columns = RwSignal::new(3);
    let setup = Setup::new(mixed(1000)).gap(GAP);
    let list = setup.options(|list| list.columns(Columns::fixed(columns))).open().await;
    list.jump(500, 0.0).await;
    for (count, shown) in [(7, 7), (0, 1), (2, 2)] {
        columns.set(count);
        assert_grid(&list, list.frame().await.assert_row_at(500, 0.0), shown);
    }
}

#[wasm_bindgen_test]
async fn prepending_part_of_a_line_keeps_the_card_being_read_at_its_height() {
    let cards = RwSignal::new(items(10..1000, uneven(50, 100)));
    let list = Setup::keyed(cards).gap(GAP).options(|list| list.columns(4)).open().await;
    list.jump(500, 0.0).await.assert_item_at(510, 0.0);
    cards.update(|cards| _ = cards.splice(0..0, items(0..7, uneven(50, 100))));
    list.watch(|frame| assert_grid(&list, frame.assert_item_at(510, 0.0), 4)).await;
}

#[wasm_bindgen_test]
async fn a_kept_card_far_away_shifts_no_column() {
    let setup = Setup::new(mixed(1000)).gap(GAP);
    let list = setup.options(|list| list.columns(4).keep_mounted(vec![6, 901])).open().await;
    let frame = list.jump(500, 0.0).await;
    assert_grid(&list, frame.assert_row_at(500, 0.0), 4);
    assert!(frame.row(6).end < 0.0 && frame.row(901).start > 400.0);
}

#[wasm_bindgen_test]
async fn groups_in_a_horizontal_grid_get_a_warning_and_are_ignored() {
    let setup = Setup::new(mixed(1000)).gap(GAP);
    let list =
        setup.horizontal().options(|list| list.columns(4).groups(Groups::every(200))).open().await;
    expect_warning("`groups` is ignored");
    let frame = list.jump(500, 0.0).await;
    (500..504).for_each(|index| _ = frame.assert_row_at(index, 0.0));
}
