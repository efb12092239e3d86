//! Random scrolling and editing. Wherever the grid is, its cells must lie as they would in a plain
//! table of all the rows and columns, and the cell that is being read must stay still.

use fastrand::Rng;
use leptos::prelude::*;
use leptos_virtual_list::{Frozen, GridColumn, ListOptions};
use wasm_bindgen_test::wasm_bindgen_test;

use super::harness::*;
use crate::harness::*;

fn column(key: usize) -> GridColumn<usize> {
    GridColumn::new(key).header(key).width(uneven(40, 160)(key))
}

/// Inserts, removes or moves some entries, all more than 20 places from the one at `read`.
fn edit<Entry>(
    entries: &mut Vec<Entry>,
    read: usize,
    rng: &mut Rng,
    new: impl Iterator<Item = Entry>,
) {
    let zones = [
        2..read.saturating_sub(40).max(3),
        (read + 20).min(entries.len() - 23)..entries.len() - 22,
    ];
    let mut place = || {
        let zone = zones[rng.usize(..2)].clone();
        rng.usize(zone)
    };
    let (from, to) = (place(), place());
    match rng.u8(..3) {
        0 => drop(entries.splice(from..from, new.take(rng.usize(1..20)))),
        1 => drop(entries.drain(from..from + rng.usize(1..20))),
        _ => {
            let moved = entries.remove(from);
            entries.insert(to, moved);
        }
    }
}

#[wasm_bindgen_test]
async fn cells_lie_as_in_a_plain_table_whatever_happens() {
    for seed in 0..3 {
        leptos::logging::log!("seed {seed}");
        let (mut rng, size) = (Rng::with_seed(seed), uneven(25, 90));
        let (rows, definitions) = (
            RwSignal::new(items(0..2000, size)),
            RwSignal::new(Vec::from_iter((0..2000).map(column))),
        );
        let frozen = Frozen::new()
            .top(rng.usize(..2))
            .bottom(rng.usize(..2))
            .start(rng.usize(..2))
            .end(rng.usize(..2));
        let options = ListOptions::new().mode(MODES[seed as usize % 3]);
        let setup = GridSetup::new(rows, definitions).keyed().frozen(frozen).options(options);
        let grid = if seed % 2 == 1 { setup.right_to_left() } else { setup }.mount();
        let mut sheet = grid.jump(1000, 1000).await;
        for step in 0..25 {
            let read = sheet.cell_at(300.0, 200.0).clone();
            let place = || {
                let row = rows.read_untracked().iter().position(|item| item.id == read.name.0);
                row.zip(
                    definitions.read_untracked().iter().position(|own| *own.key() == read.name.1),
                )
                .unwrap()
            };
            let (mut distance, ids) = (|| f64::from(rng.i32(-120..120)), 3000 + 20 * step..);
            let way = (distance(), distance());
            sheet = match rng.u8(..5) {
                0 => grid.jump(rng.usize(200..1500), rng.usize(200..1500)).await,
                1 | 2 => grid.scroll_steadily(way, 2).await,
                _ => {
                    let (row, column_index) = place();
                    rows.update(|rows| {
                        edit(rows, row, &mut rng, ids.clone().map(|id| Item { id, size: size(id) }))
                    });
                    definitions.update(|all| edit(all, column_index, &mut rng, ids.map(column)));
                    let sheet = grid.frame().await;
                    sheet.assert_cell_at(read.name, (read.x.start, read.y.start));
                    sheet
                }
            };

            let middle = sheet.cell_at(300.0, 200.0);
            let (rows, definitions) = (rows.read_untracked(), definitions.read_untracked());
            let next_row =
                rows.iter().skip_while(|item| item.id != middle.name.0).nth(1).unwrap().id;
            let next_column = *definitions
                .iter()
                .skip_while(|own| *own.key() != middle.name.1)
                .nth(1)
                .unwrap()
                .key();
            let next = (
                middle.x.start + uneven(40, 160)(middle.name.1),
                middle.y.start + size(middle.name.0),
            );
            sheet.assert_cell_at((next_row, next_column), next);
        }
    }
}
