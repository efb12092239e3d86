//! A grid's header: a row of groups, and a row with a cell for each column.

use std::{
    hash::{DefaultHasher, Hash, Hasher},
    sync::Arc,
};

use leptos::{html, prelude::*};

use super::{
    grid::{ColumnKey, Grid},
    shown_columns::{ShownColumn, ShownColumns, Sticking, TableColumn, mark_frozen},
};
use crate::{
    browser::px,
    dom::{CellShape, Cells, Shapes},
};

/// Makes what follows a header's own content in its cell.
pub(crate) type HeaderControl<Id> = Arc<dyn Fn(Arc<ShownColumn<Id>>) -> AnyView + Send + Sync>;

pub(crate) fn header<Id: ColumnKey>(
    grid: &Arc<Grid<Id>>,
    control: Option<HeaderControl<Id>>,
) -> ViewFn {
    let grid = Arc::clone(grid);
    ViewFn::from(move || {
        let (own, has_control) = (Arc::clone(&grid), control.is_some());
        let rows = Memo::new(move |_| own.columns.header_rows());
        let has_groups = Memo::new(move |_| rows.get().0);
        let has_headers = Memo::new(move |_| rows.get().1 || has_control);
        let (for_groups, grid, control) = (Arc::clone(&grid), Arc::clone(&grid), control.clone());
        (
            move || has_groups.get().then(|| html::tr().child(group_cells(&for_groups))),
            move || {
                has_headers.get().then(|| html::tr().child(header_cells(&grid, control.clone())))
            },
        )
    })
}

fn header_cells<Id: ColumnKey>(grid: &Arc<Grid<Id>>, control: Option<HeaderControl<Id>>) -> Cells {
    let (own, grid, has_control) = (Arc::clone(grid), Arc::clone(grid), control.is_some());
    let shapes = move || {
        let shape = |column: &TableColumn<Id>| {
            let mut shape = column.shape("th");
            if column.placed().is_some() {
                shape.attributes.push(("scope", "col".to_owned()));
            }
            if has_control && shape.style.is_empty() {
                shape.style.push_str("position:relative");
            }
            mark_frozen(&mut shape, "top");
            Arc::new(shape)
        };
        own.cells_changed.track();
        Some(own.shown.read_untracked().table_columns.iter().map(shape).collect())
    };
    let make = move |shape: &CellShape| {
        let (column, grid) = (ShownColumn::<Id>::adopt(shape)?, Arc::clone(&grid));
        let (header, key) = (column.header.clone(), column.key);
        let content = move || match header.get() {
            Some(header) => Some(header()),
            None => grid.columns.default_header(key.try_get()?),
        };
        Some((content, control.as_ref().map(|control| control(column))).into_any())
    };
    Cells::new(shapes, Box::new(make))
}

fn group_cells<Id: ColumnKey>(grid: &Arc<Grid<Id>>) -> Cells {
    let (shown, for_labels) = (grid.shown.clone(), grid.shown.clone());
    let make = move |shape: &CellShape| {
        let label = String::clone(shape.subject.as_ref()?.downcast_ref()?);
        // A cell spans only the rendered columns, so its label sticks to stay still as those
        // change.
        let (shown, is_frozen) = (for_labels.clone(), shape.style.contains("sticky"));
        let inset = move || (!is_frozen).then(|| px(shown.read().covered));
        let label = html::span()
            .style(("position", "sticky"))
            .style(("inset-inline-start", inset))
            .child(label);
        Some(label.into_any())
    };
    Cells::new(move || Some(group_shapes(&shown.read())), Box::new(make))
}

/// A run of columns ends where the frozen ones do, since one cell cannot both stick and scroll.
fn group_shapes<Id: ColumnKey>(shown: &ShownColumns<Id>) -> Shapes {
    let run_of = |column: &TableColumn<Id>| {
        let placed = column.placed()?;
        Some((placed.group.clone()?, placed.sticking.map(|sticking| sticking.is_end)))
    };
    let runs = shown
        .table_columns
        .chunk_by(|one, next| run_of(one).is_some() && run_of(one) == run_of(next));
    let shape = |run: &[TableColumn<Id>]| {
        let mut shape = CellShape { subject: None, ..run[0].shape("td") };
        shape.attributes.retain(|(name, _)| *name != "data-column");
        if let Some((label, is_end)) = run_of(&run[0]) {
            let mut hasher = DefaultHasher::new();
            (&label, is_end).hash(&mut hasher);
            (shape.id.1, shape.tag) = (hasher.finish(), "th");
            shape.subject = Some(Arc::new(label.to_string()));
            shape.attributes.retain(|(name, _)| *name != "data-frozen");
            shape
                .attributes
                .extend([("scope", "col".to_owned()), ("colspan", run.len().to_string())]);
            let outermost = if is_end == Some(true) { run.last() } else { run.first() };
            let sticking = outermost.and_then(|column| column.placed()?.sticking);
            sticking.as_ref().inspect(|sticking| Sticking::apply(sticking, &mut shape));
            shape.style.push_str(";text-align:start");
        }
        mark_frozen(&mut shape, "top");
        Arc::new(shape)
    };
    runs.map(shape).collect()
}
