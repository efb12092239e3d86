//! The handle through which an app moves a grid and reads its state.

use std::fmt;

use leptos::prelude::*;

use super::frozen::FrozenPositions;
use crate::{
    dom::ScrollTask,
    engine::{ScrollOutcome, Snapshot},
    handle::VirtualListHandle,
    update::ScrollOptions,
};

/// Scrolls a [`VirtualGrid`](crate::VirtualGrid), and tells where it is. Give it to the grid's
/// `handle` prop.
///
/// ```
/// use leptos::prelude::*;
/// use leptos_virtual_list::{ScrollOptions, VirtualGridHandle};
///
/// fn toolbar(grid: VirtualGridHandle) -> impl IntoView {
///     view! {
///         <button on:click=move |_| _ = grid.scroll_to_cell(500, 40, ScrollOptions::new())>"Go"</button>
///         {move || format!("Columns {:?}", grid.columns().visible_range())}
///     }
/// }
/// ```
#[derive(Clone, Copy)]
pub struct VirtualGridHandle {
    /// The rows come first, and then the columns.
    pub(super) axes: [VirtualListHandle; 2],
    frozen: StoredValue<Option<[ArcRwSignal<FrozenPositions>; 2]>>,
}

impl VirtualGridHandle {
    /// A handle that lives as long as the current reactive owner, and does nothing after.
    pub fn new() -> Self {
        Self { axes: Default::default(), frozen: StoredValue::new(None) }
    }

    /// The rows as a list, with all its commands and signals. Its visible range leaves out the rows
    /// that are frozen or covered.
    pub fn rows(&self) -> VirtualListHandle {
        self.axes[0]
    }

    /// The same for the columns, as a horizontal list whose keys are theirs.
    pub fn columns(&self) -> VirtualListHandle {
        self.axes[1]
    }

    /// Scrolls to the cell with these indexes, clear of the header and of all that is frozen.
    /// `options` count for both axes. Along an axis on which the cell is frozen, nothing moves.
    pub fn scroll_to_cell(&self, row: usize, column: usize, options: ScrollOptions) -> ScrollTask {
        let (task, completion) = ScrollTask::new();
        let [rows, columns] =
            [(0, row), (1, column)].map(|(axis, index)| self.scroll(axis, index, options));
        rows.on_done(|first| {
            columns.on_done(move |second| {
                completion.end(if first == ScrollOutcome::Arrived { second } else { first });
            });
        });
        task
    }

    /// Forgets all sizes, and lets rows shrink to the cells that are rendered now.
    pub fn invalidate_all(&self) {
        self.axes.iter().for_each(VirtualListHandle::invalidate_all);
    }

    /// The reader's place among the rows and among the columns, for the `restore` prop. It is
    /// `None` until the grid has been displayed with a row and a column.
    pub fn snapshot(&self) -> Option<(Snapshot, Snapshot)> {
        self.rows().snapshot().zip(self.columns().snapshot())
    }

    pub(super) fn scroll(&self, axis: usize, index: usize, options: ScrollOptions) -> ScrollTask {
        let list = self.axes[axis];
        let edge = list.controller().and_then(|controller| {
            let frozen = self.frozen.try_get_value()??[axis].get_untracked();
            controller.inspect(|list| {
                frozen.edge_of(list.listing.flip(index)).filter(|_| index < list.listing.len)
            })
        });
        if edge.is_none() {
            return list.scroll_to_index(index, options);
        }
        let (task, completion) = ScrollTask::new();
        completion.end(ScrollOutcome::Arrived);
        task
    }

    pub(super) fn set_frozen(&self, positions: [ArcRwSignal<FrozenPositions>; 2]) {
        self.frozen.try_set_value(Some(positions));
    }
}

impl Default for VirtualGridHandle {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for VirtualGridHandle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("VirtualGridHandle").finish_non_exhaustive()
    }
}
