//! The `<VirtualGrid>` component.
#![allow(
    clippy::too_many_arguments,
    reason = "each prop is an argument of the function that the macro makes"
)]

use std::{hash::Hash, sync::Arc};

use leptos::{oco::Oco, prelude::*};

use super::options::{ListOptions, OptionName, apply, define};
use crate::{
    dom::{ListDefinition, ListView, Row, RowAttrs, Slots, Template},
    engine::Snapshot,
    features::{
        Remember, ResetOn, Resetter,
        two_axes::{
            ActiveCell, ActiveCellAxes, CellContent, ColumnResize, FirstColumns, Frozen, Grid,
            GridCell, GridColumns, Resizer, VirtualGridHandle, Widen, define_columns, header,
            install_rows, row_cells,
        },
    },
    sources::{IntoItems, KeyFn, SameFn},
};

/// A table that renders only the visible rows and the visible columns.
///
/// ```
/// use leptos::prelude::*;
/// use leptos_virtual_list::{Count, Frozen, GridColumns, VirtualGrid};
///
/// fn products() -> impl IntoView {
///     view! {
///         <VirtualGrid
///             rows=Count::new(100_000)
///             columns=GridColumns::from(1000).header(|column| column)
///             frozen=Frozen::new().start(1)
///             attr:style="height: 400px"
///             let:cell
///         >
///             {move || cell.row().get() * cell.column().get()}
///         </VirtualGrid>
///     }
/// }
/// ```
///
/// The grid makes each `<td>`, and your view goes inside it. `attr:`, `class:`, `style:` and `on:`
/// go to the root element, which is the scroller. Give the cells that have `data-frozen` a
/// background, since the others scroll beneath them.
///
/// On the server it renders real cells for the sizes in the `ssr` option, and hydration keeps them.
#[component]
pub fn VirtualGrid<T, Id, Data, CellFn, CellView>(
    /// The items, one for each row: anything that can be the `items` of a
    /// [`VirtualList`](crate::VirtualList).
    rows: Data,
    /// A number, or a `Vec` of [`GridColumn`](crate::GridColumn)s, or a signal of one.
    #[prop(into)]
    columns: GridColumns<Id>,
    /// Makes a cell's content from its [`GridCell`]. Write `let:cell` and give it as children.
    children: CellFn,
    /// Gives each row's identity, as in a list.
    #[prop(optional, into)]
    key: Option<KeyFn<T>>,
    /// Says whether an item is unchanged after an edit, as in a list.
    #[prop(optional, into)]
    same: Option<SameFn<T>>,
    /// The rows and columns that stay in view at each edge. It may be a signal.
    #[prop(optional, into)]
    frozen: Signal<Frozen>,
    /// Scrolls the grid and tells its state.
    #[prop(optional)]
    handle: Option<VirtualGridHandle>,
    /// Makes it an ARIA grid, in which the keyboard moves this cell.
    #[prop(optional)]
    active_cell: Option<ActiveCell>,
    /// Lets the reader resize the columns.
    #[prop(optional)]
    resize: Option<ColumnResize<Id>>,
    /// Opens at a place from [`VirtualGridHandle::snapshot`].
    #[prop(into, default = None)]
    restore: Option<(Snapshot, Snapshot)>,
    /// Keeps the reader's place on both axes for each entry of the browser's history, as in a list.
    #[prop(optional, into)]
    remember: Option<Oco<'static, str>>,
    /// When the value that this closure returns changes, the rows open afresh. The columns stay.
    #[prop(optional, into)]
    reset_on: Option<ResetOn>,
    /// Shows while there are no rows. It gives whole `<tr>`s.
    #[prop(optional, into)]
    empty: Option<ViewFn>,
    /// Attributes and listeners for each `<tr>`.
    #[prop(optional, into)]
    row_attrs: Option<RowAttrs<T>>,
    /// Options for the rows, such as `mode`, `scroller`, `row_size` and `ssr`.
    #[prop(optional)]
    options: ListOptions,
) -> impl IntoView
where
    T: Clone + Send + Sync + 'static,
    Id: Clone + Eq + Hash + Send + Sync + 'static,
    Data: IntoItems<T> + 'static,
    CellFn: Fn(GridCell<T, Id>) -> CellView + Send + Sync + 'static,
    CellView: IntoView + 'static,
{
    let (mut items, mut options, handle) = (rows.into_items(), options, handle.unwrap_or_default());
    (items.key, items.same) = (key.or(items.key), same.or(items.same));
    let grid = Grid::new(columns, frozen, handle);
    let resizer = resize.map(|resize| Resizer::new(&grid, resize));
    let widen =
        resizer.clone().map(|own| Arc::new(move |index, steps| own.widen(index, steps)) as Widen);
    let active = active_cell.map(|active| active.attach(handle, widen));
    let grips = resizer.map(|resizer| resizer.grips(active.is_none()));

    let (row_place, column_place) = restore.unzip();
    if let Some(place) = row_place {
        options = options.restore(place);
    }
    if let Some(value) = reset_on {
        options.set(OptionName::reset_on, Resetter::new(value), Resetter::install);
    }
    if let Some(name) = &remember {
        options.set(OptionName::remember, Remember::new(name), Remember::install);
    }
    let install = |list: &mut ListDefinition, (grid, active): (_, Option<ActiveCellAxes>)| {
        install_rows(list, grid);
        active.inspect(|active| active.install(list));
    };
    options.set(OptionName::two_axes, (Arc::clone(&grid), active.clone()), install);
    if let Some(feature) = items.feature.take() {
        options.set(OptionName::of_items, feature, apply::of_items);
    }
    let empty = match items.wrap_empty.take() {
        Some(wrap) => Some(wrap(empty)),
        None => empty,
    };
    let row_axis = define(options, Arc::new(items.clone()), Some(handle.rows()));

    let mut column_axis = define_columns(&grid, &row_axis.settings, grips.is_some());
    // A page that no script has run on shows the first columns, wherever the grid is to open.
    let first = untrack(|| FirstColumns::publish(&grid, &column_axis));
    column_place.into_iter().for_each(|place| apply::restore(&mut column_axis, place));
    if let Some(name) = remember {
        Remember::install(&mut column_axis, Remember::new(&[&name, "/columns"].concat()));
    }
    active.inspect(|active| active.install(&mut column_axis));

    let slots = Slots {
        column_group: Some(first.into_column_group(&grid, column_axis)),
        header: Some(header(&grid, grips)),
        empty,
        ..Slots::default()
    };
    let content: CellContent<T, Id> = Arc::new(move |cell| children(cell).into_any());
    let content = move |row: Row<T>| row_cells(&grid, row, &content);
    ListView::new(
        row_axis,
        Arc::new(Template { items, content, attrs: row_attrs, kind: None }),
        slots,
    )
}
