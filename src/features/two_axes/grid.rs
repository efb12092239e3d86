//! What the rows, the columns and the features of one grid share.

use std::{hash::Hash, sync::Arc};

use leptos::prelude::*;

use super::{
    columns::GridColumns,
    frozen::{Frozen, FrozenEdges},
    handle::VirtualGridHandle,
    shown_columns::ShownColumns,
    widths::Widths,
};

/// What can name a column.
pub(crate) trait ColumnKey: Clone + Eq + Hash + Send + Sync + 'static {}

impl<Id: Clone + Eq + Hash + Send + Sync + 'static> ColumnKey for Id {}

pub(crate) struct Grid<Id: 'static> {
    pub(super) handle: VirtualGridHandle,
    pub(super) columns: GridColumns<Id>,
    pub(super) widths: Widths<Id>,
    pub(super) frozen_rows: FrozenEdges,
    pub(super) frozen_columns: FrozenEdges,
    /// It notifies of any change, even of a spacer's width.
    pub(super) shown: ArcRwSignal<Arc<ShownColumns<Id>>>,
    /// It notifies only if a row's cells must change.
    pub(super) cells_changed: ArcTrigger,
}

impl<Id: ColumnKey> Grid<Id> {
    pub fn new(
        columns: GridColumns<Id>,
        frozen: Signal<Frozen>,
        handle: VirtualGridHandle,
    ) -> Arc<Self> {
        let [frozen_rows, frozen_columns] =
            [false, true].map(|axis| FrozenEdges::new(frozen, axis));
        handle.set_frozen([&frozen_rows, &frozen_columns].map(|edges| edges.positions.clone()));
        Arc::new(Self {
            handle,
            widths: Widths::new(columns.clone()),
            columns,
            frozen_rows,
            frozen_columns,
            shown: ArcRwSignal::new(Arc::new(ShownColumns::empty())),
            cells_changed: ArcTrigger::new(),
        })
    }
}
