//! Shows the plans of the column axis. It only publishes which columns are rendered, and each row
//! then brings its own cells in line.

use std::{ops::Range, sync::Arc};

use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::HtmlElement;

use super::{
    columns::is_same_header,
    grid::{ColumnKey, Grid},
    row_heights,
    shown_columns::{PlacedColumn, Presence, ShownColumn, ShownColumns, Sticking, TableColumn},
};
use crate::{
    browser::{Elements, Scrollport, px, set_style},
    dom::{ListDefinition, LiveRow, Record, Renderer, RootStyles, RowNode, RowSignals},
    sources::DynSource,
    update::{DomChange, Rendering},
    warning::warn,
};

/// A column that has no record yet, with the means to tell it of edits.
pub(super) type NewColumn<Id> = (Arc<ShownColumn<Id>>, RowSignals<Id>);

/// `signals` becomes the owner of the column's signals.
pub(super) fn new_column<Id: ColumnKey>(
    grid: &Grid<Id>,
    index: usize,
    signals: Owner,
) -> Option<NewColumn<Id>> {
    let (key, row_signals) = signals.with(|| RowSignals::of_item(&grid.columns.keys, index))?;
    Some((Arc::new(ShownColumn::new(key, signals)), row_signals))
}

/// Consecutive columns, and the room before them.
pub(super) type Block = (f64, Range<usize>);

/// Tells the rows which columns to show. `columns` has one for each index in `blocks`.
pub(super) fn publish<Id: ColumnKey>(
    grid: &Grid<Id>,
    (blocks, space_after): (&[Block], f64),
    columns: &[Arc<ShownColumn<Id>>],
    len: usize,
) -> DomChange {
    let (frozen, mut columns) = (grid.frozen_columns.positions.get_untracked(), columns.iter());
    let width_of = |indexes: Range<usize>| indexes.map(|index| grid.widths.of(index)).sum::<f64>();
    let mut table_columns = Vec::new();
    let spacer =
        |number, width: f64| (width > 0.0).then_some(TableColumn::Spacer { number, width });
    for (number, (space_before, indexes)) in (1..).zip(blocks) {
        table_columns.extend(spacer(number, *space_before));
        for (index, column) in indexes.clone().zip(&mut columns) {
            let definition = grid.columns.definition(index);
            let (header, group) = definition.map_or((None, None), |own| (own.header, own.group));
            if !is_same_header(&column.header.read_untracked(), &header) {
                column.header.set(header);
            }
            let sticking = frozen.edge_of(index).map(|is_end| Sticking {
                is_end,
                inset: grid.frozen_columns.outer_inset(is_end)
                    + width_of(if is_end { index + 1..len } else { 0..index }),
            });
            let (column, width) = (Arc::clone(column), grid.widths.of(index));
            table_columns.push(TableColumn::Column(PlacedColumn {
                column,
                index,
                width,
                sticking,
                group,
            }));
        }
    }
    table_columns.extend(spacer(0, space_after));

    let old = grid.shown.get_untracked();
    let covered = grid.frozen_columns.outer_inset(false) + width_of(0..frozen.first_free);
    let new = ShownColumns::after(&old, table_columns, covered);
    let looks =
        |column: &TableColumn<Id>| (column.width(), column.placed().map(|own| own.group.clone()));
    let has_same_cells = new.has_cells_of(&old);
    if has_same_cells && old.table_columns.iter().map(looks).eq(new.table_columns.iter().map(looks))
    {
        return DomChange::Nothing;
    }
    grid.shown.set(Arc::new(new));
    if !has_same_cells {
        grid.cells_changed.notify();
    }
    DomChange::StaleRows
}

pub(super) struct ColumnRenderer<Id: 'static> {
    pub grid: Arc<Grid<Id>>,
    pub list: Arc<ListDefinition>,
    pub elements: Elements,
    /// The columns of the first view, each with its index, until the first plan takes them over.
    pub previewed: Vec<(usize, NewColumn<Id>)>,
    /// It has one for each record.
    pub columns: Vec<Arc<ShownColumn<Id>>>,
    pub len: Option<usize>,
    pub width: f64,
    pub root: RootStyles,
    pub has_warned: bool,
}

impl<Id: ColumnKey> ColumnRenderer<Id> {
    /// Gives `records` one column for each index in the plan. Returns whether any column has left.
    fn choose_columns(&mut self, rendering: &Rendering, records: &mut Vec<Record>) -> bool {
        let mut old: Vec<_> = records.drain(..).zip(self.columns.drain(..)).collect();
        for index in rendering.positions() {
            let slot = old.iter().position(|(record, _)| record.index == Some(index));
            let Some((record, column)) =
                slot.map(|slot| old.remove(slot)).or_else(|| self.add(index))
            else {
                continue;
            };
            records.push(record);
            self.columns.push(column);
        }
        let unused = std::mem::take(&mut self.previewed);
        unused.into_iter().for_each(|(_, (column, _))| drop(self.presence(&column)));
        !old.is_empty()
    }

    fn add(&mut self, index: usize) -> Option<(Record, Arc<ShownColumn<Id>>)> {
        let keys = &self.grid.columns.keys;
        let is_still_there = |(own, (column, _)): &(usize, NewColumn<Id>)| {
            *own == index && column.key.try_get_untracked() == keys.source.item(index)
        };
        let (column, signals) = match self.previewed.iter().position(is_still_there) {
            Some(slot) => self.previewed.swap_remove(slot).1,
            None => new_column(&self.grid, index, Owner::default())?,
        };
        let live = LiveRow::new(None, Some(signals.with_state(self.presence(&column))));
        // The element is never shown. Features tell one record from another by it.
        let element = document().create_element("col").ok()?.unchecked_into();
        let mut record = RowNode::record(index, element, Some(live));
        record.node.key = keys.key(index);
        Some((record, column))
    }

    fn presence(&self, column: &Arc<ShownColumn<Id>>) -> Presence<Id> {
        Presence { column: Arc::clone(column), cells_changed: self.grid.cells_changed.clone() }
    }

    fn check(&mut self, rendering: &Rendering) {
        let fault = if rendering.listing.len == 0 {
            "the grid has no `columns`, so it shows no cells"
        } else if self.grid.columns.has_repeated_key() {
            "two columns have the same key: both show, but they may swap their cells' state"
        } else {
            return;
        };
        self.has_warned = true;
        warn(fault);
    }
}

impl<Id: ColumnKey> Renderer for ColumnRenderer<Id> {
    fn elements(&self) -> Option<Elements> {
        Some(self.elements.clone())
    }

    fn render(
        &mut self,
        rendering: &Rendering,
        _: Option<&HtmlElement>,
        records: &mut Vec<Record>,
    ) -> DomChange {
        let (len, has_records) = (rendering.listing.len, !records.is_empty());
        let has_wanted =
            records.iter().map(|record| record.index).eq(rendering.positions().map(Some));
        let old_len = self.len.replace(len);
        if !has_wanted || rendering.is_edited {
            let has_lost_any = self.choose_columns(rendering, records);
            if !self.has_warned && rendering.is_edited {
                self.check(rendering);
            }
            if let Some(rows) = self.grid.handle.rows().controller().filter(|_| has_records) {
                if old_len.is_some_and(|old| len < old) {
                    row_heights::release(&rows);
                } else if has_lost_any {
                    row_heights::hold(&rows);
                }
                if !rendering.is_edited {
                    rows.note_cross_scrolling();
                }
            }
        }
        let blocks =
            rendering.blocks.iter().map(|block| (block.space_before, block.positions.clone()));
        let change = publish(
            &self.grid,
            (&Vec::from_iter(blocks), rendering.space_after),
            &self.columns,
            len,
        );

        // A table that has no cells would not take its width from its columns.
        let width: f64 =
            self.grid.shown.read_untracked().table_columns.iter().map(TableColumn::width).sum();
        if std::mem::replace(&mut self.width, width) != width {
            set_style(&self.elements.body, "width", &px(width));
        }
        // The update loop asks for the widths of new records only if it hears of a change.
        if has_wanted && !rendering.is_edited { change } else { DomChange::StaleRows }
    }

    /// The row axis gives the root its styles.
    fn style_root(&mut self) {}

    /// Chromium drops each move of a thumb drag that finds the scroller's length changed, even if
    /// only by the rounding of the spacers.
    fn hold_extent(&mut self, _: &Scrollport, body_size: Option<f64>) {
        set_style(&self.elements.sizer, "width", &body_size.map(px).unwrap_or_default());
        set_style(&self.elements.sizer, "overflow-x", body_size.map_or("", |_| "clip"));
    }

    fn bound_root(&mut self, port: &Scrollport) {
        self.root.bound(&self.elements, port, &self.list.settings);
    }
}
