//! Groups in a grid.

use leptos::prelude::*;
use leptos_virtual_list::{ActiveRow, Columns, Count, Groups, ListOptions};
use wasm_bindgen_test::wasm_bindgen_test;

use crate::harness::*;

const GAP: f64 = 8.0;
const HEADER: f64 = 30.0;
/// A header and ten cells, so that with four columns each group ends in a short line.
const GROUP: usize = 11;

fn album(len: usize) -> Setup {
    let size = |index| if index % GROUP == 0 { HEADER } else { uneven(50, 90)(index) };
    let options =
        |list: ListOptions| list.columns(Columns::fit(180.0)).groups(Groups::every(GROUP));
    Setup::new(counted(Count::new(len), size)).gap(GAP).options(options)
}

/// Each header takes a whole line, and each cell is where its place in its group puts it.
#[track_caller]
fn assert_sections(list: &List, frame: &Frame, columns: usize) {
    let width = f64::from(list.root.client_width());
    let pitch = (width + GAP) / columns as f64;
    assert!(frame.is_covered(), "{frame:?}");
    for row in &frame.rows {
        let Some(cell) = (row.index % GROUP).checked_sub(1) else {
            assert_near(row.across.end - row.across.start, width);
            continue;
        };
        assert_near(row.across.start, (cell % columns) as f64 * pitch);
        assert_near(row.across.end - row.across.start, pitch - GAP);
        if cell % columns > 0 {
            assert_near(row.start, frame.row(row.index - 1).start);
        } else if let Some(above) = frame.find(row.index - 1).filter(|_| cell > 0) {
            assert_near(row.start, above.end + GAP);
        }
    }
}

#[wasm_bindgen_test]
async fn each_group_starts_a_line_under_its_sticky_header_at_any_length() {
    for (mode, len) in MODES.into_iter().zip([1_000_000_000, 10_000, 5000]) {
        let list = album(len).mode(mode).open().await;
        let header = len / 2 - len / 2 % GROUP;
        let mut before = list.jump(header + 6, 0.0).await;
        assert_near(before.row(header + 6).start, HEADER);
        assert_near(before.row(header).start, 0.0);
        for distance in [[-90.0; 8], [130.0; 8]].concat() {
            list.wheel(distance);
            let frame = list.frame().await;
            assert_sections(&list, &frame, 4);
            for (old, new) in before
                .visible()
                .filter(|old| old.index % GROUP > 0)
                .filter_map(|old| Some((old, frame.find(old.index)?)))
            {
                assert_near(new.start, old.start - distance);
            }
            assert!(frame.rows.len() < 50, "{frame:?}");
            before = frame;
        }
    }
}

#[wasm_bindgen_test]
async fn the_cell_being_read_stays_in_place_when_the_columns_change_in_number() {
    let list = album(10_000).open().await;
    list.jump(1107, 45.0).await;
    for (width, columns) in [(420, 2), (1000, 5), (240, 1), (620, 3), (800, 4)] {
        set_style(&list.root, "width", &format!("{width}px"));
        let frame = list.frame().await;
        assert_near(frame.row(1107).start, HEADER - 45.0);
        assert_sections(&list, &frame, columns);
    }
}

#[wasm_bindgen_test]
async fn a_group_that_arrives_above_the_reader_moves_nothing() {
    let all = RwSignal::new(items(100..400, |_| 60.0));
    let headers = Memo::new(move |_| {
        all.with(|all| Vec::from_iter((0..all.len()).filter(|at| all[*at].id % 25 == 0)))
    });
    let list = Setup::keyed(all)
        .gap(GAP)
        .options(|list| list.columns(5).groups(Groups::at(headers)))
        .open()
        .await;
    let before = list.jump(110, 10.0).await;
    all.update(|all| _ = all.splice(..0, items(50..57, |_| 60.0)));
    let frame = list.frame().await;
    for old in before.visible() {
        assert_near(frame.item(old.id.unwrap()).start, old.start);
        assert_near(frame.item(old.id.unwrap()).across.start, old.across.start);
    }
}

#[wasm_bindgen_test]
async fn arrows_keep_their_column_past_a_header() {
    let (list, owner) = (album(1000).open().await, Owner::new());
    let active = owner.with(|| ActiveRow::new(list.handle));
    active.set(Some(6));
    list.rest().await;
    for (key, index) in
        [("ArrowDown", 10), ("ArrowDown", 13), ("ArrowLeft", 12), ("ArrowLeft", 10), ("ArrowUp", 6)]
    {
        press(&list.root, key, false);
        list.frame().await;
        assert_eq!(active.get_untracked(), Some(index), "after {key}");
    }
}

#[wasm_bindgen_test]
async fn a_reversed_grid_of_fixed_rows_has_its_sections_too() {
    let groups = Groups::by(|index| Some(index - index % 6 + 5));
    let setup = Setup::new(counted(Count::new(600), |_| 10.0));
    let list = setup
        .options(|list| list.columns(4).row_size(50.0).reverse(true).groups(groups))
        .open()
        .await;
    let frame = list.jump(299, 0.0).await;
    for (index, start) in [(299, 0.0), (298, 50.0), (295, 50.0), (294, 100.0), (293, 150.0)] {
        assert_near(frame.row(index).start, start);
    }
}
