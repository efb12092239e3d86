//! What a server renders for a grid with two axes.

use leptos::prelude::*;
use leptos_virtual_list::{Count, Frozen, GridColumn, GridColumns, VirtualGrid};

use crate::{assert_rows, harness::Element, render, ten_rows};

fn grid(columns: impl FnOnce() -> GridColumns<usize>, frozen: Frozen) -> Element {
    render(|| {
        view! {
            <VirtualGrid rows=Count::new(1_000_000_000) columns=columns() frozen options=ten_rows() let:cell>
                {move || format!("{}:{}", cell.row().get(), cell.column().get())}
            </VirtualGrid>
        }
    })
}

fn with_tag<'a>(grid: &'a Element, tag: &str) -> Vec<&'a Element> {
    grid.all().into_iter().filter(|element| element.tag == tag).collect()
}

#[test]
fn a_grid_has_the_cells_for_the_assumed_viewport_and_its_frozen_columns() {
    let columns = || GridColumns::from(1000).width(100.0).header(|key| key);
    let grid = grid(columns, Frozen::new().start(1).end(1));
    assert_rows(&grid, 0..10);
    assert_eq!(with_tag(&grid, "table")[0].child_tags(), ["colgroup", "thead", "tbody"]);
    assert_eq!(with_tag(&grid, "table")[0].attribute("aria-colcount"), Some("1000"));

    let cells = &grid.rows()[3].children;
    let texts: Vec<_> = cells.iter().map(|cell| cell.text.as_str()).collect();
    assert_eq!(texts, ["3:0", "3:1", "3:2", "3:3", "3:4", "3:5", "3:6", "3:7", "", "3:999"]);
    assert_eq!(
        (cells[0].style("position"), cells[9].pixels("inset-inline-end")),
        (Some("sticky"), Some(0.0))
    );
    assert_eq!(
        (cells[9].attribute("data-column"), cells[8].attribute("aria-hidden")),
        (Some("999"), Some("true"))
    );
    let widths: Vec<_> =
        with_tag(&grid, "col").iter().filter_map(|col| col.pixels("width")).collect();
    assert_eq!((widths.len(), widths.iter().sum::<f64>()), (10, 100_000.0));
    assert_eq!(grid.rows()[3].attribute("aria-rowindex"), Some("5"));
}

#[test]
fn a_groups_label_is_text_and_spans_its_columns() {
    let columns = || {
        (0..3).map(|key| GridColumn::new(key).header("Own").group("<b>")).collect::<Vec<_>>().into()
    };
    let grid = grid(columns, Frozen::new());
    let group = with_tag(&grid, "th")[0];
    assert_eq!((group.attribute("colspan"), group.text.as_str()), (Some("3"), "&lt;b&gt;"));
    assert_eq!(with_tag(&grid, "table")[0].attribute("aria-rowcount"), Some("1000000002"));
}
