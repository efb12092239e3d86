//! Keeps the column that has the focus mounted, and its cell clear of what is frozen.

use std::{
    ops::Range,
    sync::{Arc, Mutex},
};

use leptos::prelude::*;
use web_sys::{Event, HtmlElement, KeyboardEvent, Node};

use super::grid::{ColumnKey, Grid};
use crate::{
    browser::{
        key_of, origin_of,
        page::{child_holding, focused_near},
    },
    dom::{Feature, ListContext, in_next_frame},
    engine::Align,
    sync::lock,
    update::ScrollOptions,
};

/// The row and the cell of `table` that hold `node`, and the cell's `data-column`.
pub(super) fn cell_holding(
    table: &HtmlElement,
    node: &Node,
) -> Option<(HtmlElement, HtmlElement, usize)> {
    let row = child_holding(&child_holding(table, node)?.into(), node)?;
    let cell = child_holding(&row, node)?;
    let column = cell.get_attribute("data-column")?.parse().ok()?;
    Some((row, cell, column))
}

pub(super) struct FocusedColumn<Id: 'static> {
    grid: Arc<Grid<Id>>,
    /// The column that Tab is leaving. While Tab moves the focus nothing has it, and the column
    /// that is about to get it must not go.
    tabbed_from: Arc<Mutex<Option<usize>>>,
}

impl<Id: ColumnKey> FocusedColumn<Id> {
    pub fn new(grid: &Arc<Grid<Id>>) -> Self {
        Self { grid: Arc::clone(grid), tabbed_from: Arc::default() }
    }
}

/// The index of the column that has the focus. Its cell may still show the one from before an edit.
fn focused_index<Id: ColumnKey>(grid: &Grid<Id>, table: &HtmlElement) -> Option<usize> {
    let (.., shown_index) = cell_holding(table, &focused_near(table)?.into())?;
    let shown = grid.shown.get_untracked();
    let placed = shown.columns().find(|placed| placed.index == shown_index)?;
    Some(untrack(|| placed.column.key.index()))
}

impl<Id: ColumnKey> Feature for FocusedColumn<Id> {
    /// Its neighbours stay too, so that Tab has somewhere to go. From the last column that is the
    /// first one of the next row.
    fn pin(&self, list: &ListContext<'_>, pinned: &mut Vec<Range<usize>>) {
        let len = list.listing.len;
        let index = list.dom.and_then(|dom| focused_index(&self.grid, &dom.elements.body));
        let index = index.or(*lock(&self.tabbed_from));
        if let Some(index) = index.filter(|index| *index < len) {
            let before = index.checked_sub(1).unwrap_or(len - 1);
            pinned.extend([before, index, (index + 1) % len].map(|index| index..index + 1));
        }
    }

    /// The browser scrolls to the focus after Tab, and to the caret when the reader types. But it
    /// knows nothing of the frozen rows and columns that may cover that place.
    fn on_key(&self, list: &ListContext<'_>, event: &Event) -> Option<Box<dyn FnOnce()>> {
        let ((key_event, key), table) = (key_of(event)?, list.dom?.elements.body.clone());
        let (grid, tabbed_from) = (Arc::clone(&self.grid), Arc::clone(&self.tabbed_from));
        let (rows, mut row) = (grid.handle.rows().controller()?, None);
        if key == "Tab" {
            *lock(&tabbed_from) = focused_index(&grid, &table);
        } else {
            let field = origin_of(event)
                .filter(|field| is_editable(field) && !is_command(key_event, &key))?;
            let (element, _, column) = cell_holding(&table, &field)?;
            let (index, visible) = rows
                .inspect(|list| Some((list.index_of(&element)?, list.engine.report().visible)))?;
            if visible.contains(&index) && list.engine.report().visible.contains(&column) {
                return None;
            }
            row = Some(index);
        }
        let reveal = move || {
            *lock(&tabbed_from) = None;
            for (axis, index) in [row, focused_index(&grid, &table)].into_iter().enumerate() {
                index.map(|index| {
                    grid.handle.scroll(axis, index, ScrollOptions::new().align(Align::Nearest))
                });
            }
        };
        Some(Box::new(|| in_next_frame(reveal)))
    }
}

fn is_editable(element: &HtmlElement) -> bool {
    element.matches(":read-write") == Ok(true)
}

/// Whether a key leaves the text and the caret alone.
fn is_command(event: &KeyboardEvent, key: &str) -> bool {
    let is_modifier = matches!(key, "Shift" | "Control" | "Alt" | "Meta" | "CapsLock");
    let is_shortcut = (event.ctrl_key() || event.meta_key()) && !matches!(key, "v" | "x" | "z");
    is_modifier || is_shortcut || matches!(key, "Escape" | "PageUp" | "PageDown")
}
