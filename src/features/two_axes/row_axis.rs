//! The rows of a grid, as a table whose rows hold the rendered columns' cells.

use std::{fmt, sync::Arc};

use leptos::prelude::*;

use super::{
    grid::{ColumnKey, Grid},
    page_sticking::PageSticking,
    row_heights::AskForRelease,
    shown_columns::{ShownColumn, mark_frozen},
};
use crate::{
    browser::Part,
    dom::{CellShape, Cells, Feature, ListAttribute, ListDefinition, ListFacts, Row},
    features::table,
    sources::{DynSource, Listing},
    warning::warn,
};

/// What a cell's view is given: its row and its column.
///
/// Read either inside a closure, as in `{move || cell.row().get()}`.
pub struct GridCell<T: 'static, Id: 'static> {
    row: Row<T>,
    column: Row<Id>,
}

impl<T, Id> GridCell<T, Id> {
    /// A signal of the row's item, which also tells the row's index.
    pub fn row(&self) -> Row<T> {
        self.row
    }

    /// A signal of the column's key, which also tells the column's index.
    pub fn column(&self) -> Row<Id> {
        self.column
    }
}

impl<T, Id> Clone for GridCell<T, Id> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T, Id> Copy for GridCell<T, Id> {}

impl<T, Id> fmt::Debug for GridCell<T, Id> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("GridCell").field("row", &self.row).field("column", &self.column).finish()
    }
}

pub(crate) type CellContent<T, Id> = Arc<dyn Fn(GridCell<T, Id>) -> AnyView + Send + Sync>;

/// Makes a list the row axis of `grid`. All its other options have been applied.
pub(crate) fn install_rows<Id: ColumnKey>(list: &mut ListDefinition, grid: Arc<Grid<Id>>) {
    let markup = &mut list.settings.markup;
    let is_table = *markup.tags == table::TAGS;
    (markup.tags, markup.has_sticky_header) = (&table::TAGS, true);
    list.settings.has_two_axes = true;
    // Frozen cells have the level below.
    list.settings.top_row_level = 2;
    if !is_table {
        table::install(list);
    }
    if list.browser_features.extract_if(.., |feature| feature.name == "never blank").count() > 0 {
        warn("`never_blank` would move a grid's frozen rows, so it is off");
    }
    if list.settings.reverse.is_set() {
        warn("a grid cannot be reversed, so `reverse` is ignored: reverse its `rows` instead");
        list.settings.reverse = Default::default();
    }
    list.features.push(Box::new(grid.frozen_rows.clone()));
    list.features.push(Box::new(AskForRelease(grid.handle.columns())));
    if !list.settings.root_scrolls {
        list.features.push(Box::new(PageSticking));
    }
    list.features.push(Box::new(ColumnCount(Arc::new(grid.columns.keys.clone()))));
}

/// The view of one row.
pub(crate) fn row_cells<T, Id>(
    grid: &Arc<Grid<Id>>,
    row: Row<T>,
    content: &CellContent<T, Id>,
) -> Cells
where
    T: Send + Sync + 'static,
    Id: ColumnKey,
{
    let (grid, content) = (Arc::clone(grid), Arc::clone(content));
    let shapes = move || {
        // A row that waits in the cache or the pool catches up when it shows again.
        row.is_shown().then_some(())?;
        grid.cells_changed.track();
        let body = Arc::clone(&grid.shown.read_untracked().body);
        let Some(is_end) = grid.frozen_rows.positions.get().edge_of(row.index()) else {
            return Some(body);
        };
        let frozen = |shape: &Arc<CellShape>| {
            let mut shape = CellShape::clone(shape);
            mark_frozen(&mut shape, if is_end { "bottom" } else { "top" });
            Arc::new(shape)
        };
        Some(body.iter().map(frozen).collect())
    };
    let make = move |shape: &CellShape| {
        Some(content(GridCell { row, column: ShownColumn::adopt(shape)?.key }))
    };
    Cells::new(shapes, Box::new(make))
}

/// Tells screen readers how many columns there are.
struct ColumnCount(Arc<dyn DynSource>);

impl Feature for ColumnCount {
    fn track(&self, _: Listing) {
        self.0.len();
    }

    fn describe_list(&self, _: &ListFacts<'_>, attributes: &mut Vec<ListAttribute>) {
        attributes.push((
            Part::Content,
            "aria-colcount",
            Some(untrack(|| self.0.len()).to_string()),
        ));
    }
}
