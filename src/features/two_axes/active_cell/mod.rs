//! The active cell of an ARIA grid.

mod feature;
mod keys;

use std::{fmt, panic::Location, rc::Rc, sync::Arc};

use feature::ActiveLine;
use leptos::prelude::*;

use super::handle::VirtualGridHandle;
use crate::{dom::ListDefinition, engine::Align, signals::set_if_changed, update::ScrollOptions};

/// Makes the column at an index some steps wider.
pub(crate) type Widen = Arc<dyn Fn(usize, f64) + Send + Sync>;

/// Makes a [`VirtualGrid`](crate::VirtualGrid) an ARIA grid, in which the keyboard moves an active
/// cell. Give it to the grid's `active_cell` prop.
///
/// ```
/// use leptos::prelude::*;
/// use leptos_virtual_list::{ActiveCell, Count, VirtualGrid};
///
/// fn sheet() -> impl IntoView {
///     let active = ActiveCell::new();
///     view! {
///         <VirtualGrid rows=Count::new(1000) columns=100 active_cell=active attr:aria-label="Sheet" let:cell>
///             {move || cell.row().get() * cell.column().get()}
///         </VirtualGrid>
///         {move || format!("{:?}", active.get())}
///     }
/// }
/// ```
///
/// It reads like a signal of an `Option<(usize, usize)>`, the indexes of the cell's row and column.
/// The cell is scrolled into view when it becomes active, stays mounted, and has the attribute
/// `data-active`. It follows its row and its column through edits.
#[derive(Clone, Copy)]
pub struct ActiveCell {
    cell: RwSignal<Option<(usize, usize)>>,
    state: StoredValue<State>,
}

#[derive(Default)]
struct State {
    grid: Option<VirtualGridHandle>,
    /// For each axis, whether its index has been set since that axis last looked.
    is_set: [bool; 2],
}

impl ActiveCell {
    /// At first no cell is active.
    pub fn new() -> Self {
        Self { cell: RwSignal::new(None), state: StoredValue::default() }
    }

    /// Makes the cell with these indexes of a row and a column active and scrolls it into view, or
    /// makes none active. An index past the end becomes the last one.
    pub fn set(&self, cell: Option<(usize, usize)>) {
        self.choose(cell);
        let grid = self.state.try_with_value(|state| state.grid).flatten();
        if let Some((grid, (row, column))) = grid.zip(cell) {
            grid.scroll_to_cell(row, column, ScrollOptions::new().align(Align::Nearest));
        }
    }

    /// Like [`Self::set`], without scrolling.
    fn choose(&self, cell: Option<(usize, usize)>) {
        let grid = self.state.try_update_value(|state| {
            state.is_set = [true; 2];
            state.grid
        });
        set_if_changed(self.cell, cell);
        let axes = grid.flatten().into_iter().flat_map(|grid| grid.axes);
        axes.filter_map(|axis| axis.controller()).for_each(|controller| controller.schedule());
    }

    /// Returns what each of the two axes must install.
    pub(crate) fn attach(self, grid: VirtualGridHandle, widen: Option<Widen>) -> ActiveCellAxes {
        self.state.try_update_value(|state| state.grid = Some(grid));
        untrack(|| self.set(self.try_get().flatten()));
        ActiveCellAxes(Arc::new(Shared { active: self, grid, widen }))
    }
}

/// What the features of the two axes share.
struct Shared {
    active: ActiveCell,
    grid: VirtualGridHandle,
    widen: Option<Widen>,
}

#[derive(Clone)]
pub(crate) struct ActiveCellAxes(Arc<Shared>);

impl ActiveCellAxes {
    pub fn install(&self, list: &mut ListDefinition) {
        let (shared, axis) = (Arc::clone(&self.0), usize::from(list.settings.is_horizontal));
        list.settings.markup.roles.get_or_insert(("grid", "row"));
        list.add_browser_feature("active cell", move |_| Rc::new(ActiveLine::new(&shared, axis)));
    }
}

impl Default for ActiveCell {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for ActiveCell {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("ActiveCell").field(&self.try_get_untracked().flatten()).finish()
    }
}

impl DefinedAt for ActiveCell {
    fn defined_at(&self) -> Option<&'static Location<'static>> {
        self.cell.defined_at()
    }
}

impl IsDisposed for ActiveCell {
    fn is_disposed(&self) -> bool {
        self.cell.is_disposed()
    }
}

impl Track for ActiveCell {
    #[track_caller]
    fn track(&self) {
        self.cell.track();
    }
}

impl ReadUntracked for ActiveCell {
    type Value = <RwSignal<Option<(usize, usize)>> as ReadUntracked>::Value;

    fn try_read_untracked(&self) -> Option<Self::Value> {
        self.cell.try_read_untracked()
    }
}
