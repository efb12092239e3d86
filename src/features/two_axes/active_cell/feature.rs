//! Keeps the active cell's row and column mounted and on their keys, and marks the cell.

use std::{cell::RefCell, ops::Range, sync::Arc};

use leptos::prelude::*;
use web_sys::{Event, HtmlElement};

use super::{Shared, keys};
use crate::{
    browser::{Listener, origin_of, page::child_elements, set_own_attribute},
    dom::{Feature, ListContext},
    features::{item_tracker::ItemTracker, marks::Marks, two_axes::focus::cell_holding},
    signals::set_if_changed,
};

/// One axis of the active cell. The row axis also marks the cell, and listens for both.
pub(super) struct ActiveLine {
    shared: Arc<Shared>,
    axis: usize,
    state: RefCell<State>,
}

#[derive(Default)]
struct State {
    tracker: ItemTracker,
    marks: Option<Marks>,
    listeners: Option<[Listener; 2]>,
}

impl ActiveLine {
    pub fn new(shared: &Arc<Shared>, axis: usize) -> Self {
        Self { shared: Arc::clone(shared), axis, state: RefCell::default() }
    }

    /// Brings this axis's index in line with the data, and returns it.
    fn resolve(&self, list: &ListContext<'_>) -> Option<usize> {
        let (active, tracker) = (self.shared.active, &mut self.state.borrow_mut().tracker);
        let last = list.listing.len.checked_sub(1)?;
        if active.state.try_update_value(|state| std::mem::take(&mut state.is_set[self.axis]))? {
            tracker.clear();
        }
        let mut cell: [usize; 2] = active.try_get_untracked()??.into();
        cell[self.axis] = tracker.index(list).unwrap_or(cell[self.axis]).min(last);
        set_if_changed(active.cell, Some(cell.into()));
        Some(cell[self.axis])
    }

    /// A click in a cell, or the focus on a control in one, makes that cell active.
    fn listen(&self, table: &HtmlElement) -> [Listener; 2] {
        ["mousedown", "focusin"].map(|name| {
            let (shared, own) = (Arc::clone(&self.shared), table.clone());
            let choose = move |event: Event| {
                let (row, _, column) = cell_holding(&own, &origin_of(&event)?.into())?;
                let row = shared.grid.rows().controller()?.inspect(|list| list.index_of(&row))?;
                shared.active.choose(Some((row, column)));
                Some(())
            };
            Listener::new(table, name, Box::new(move |event| _ = untrack(|| choose(event))))
        })
    }
}

impl Feature for ActiveLine {
    fn pin(&self, list: &ListContext<'_>, pinned: &mut Vec<Range<usize>>) {
        pinned.extend(self.resolve(list).and_then(|index| list.pin_for(index)));
    }

    fn updated(&self, list: &ListContext<'_>) {
        let (before, index) = (self.shared.active.try_get_untracked(), self.resolve(list));
        let state = &mut *self.state.borrow_mut();
        let is_new =
            state.tracker.index(list) != index || before != self.shared.active.try_get_untracked();
        let line = state.tracker.track(list, index);
        if self.axis == 1 {
            // The cell may only now have come to exist.
            let rows = self.shared.grid.rows().controller().filter(|_| is_new);
            return rows.iter().for_each(|rows| rows.schedule());
        }
        let Some(table) = list.dom.map(|dom| &dom.elements.content) else { return };
        state.listeners.get_or_insert_with(|| self.listen(table));

        let column =
            self.shared.active.try_get_untracked().flatten().map(|(_, column)| column.to_string());
        let cell = line.filter(|_| column.is_some()).and_then(|row| {
            child_elements(&row).find(|cell| cell.get_attribute("data-column") == column)
        });
        if state.marks.as_ref().map(|marks| &marks.element) != cell.as_ref() {
            state.marks = cell.clone().map(Marks::of_active_row);
            set_own_attribute(
                table,
                "aria-activedescendant",
                cell.map(|cell| cell.id()).as_deref(),
            );
        }
    }

    fn on_key(&self, list: &ListContext<'_>, event: &Event) -> Option<Box<dyn FnOnce()>> {
        let cell = self.state.borrow().marks.as_ref().map(|marks| marks.element.clone());
        (self.axis == 0).then(|| keys::take_key(&self.shared, list, event, cell))?
    }
}
