//! Keeps the active row mounted, marked and on its item, for as long as one list is mounted.

use std::{
    cell::{Cell, RefCell},
    ops::Range,
    rc::{Rc, Weak},
};

use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{Event, PointerEvent};

use super::{
    ActiveRow, Ids,
    keys::{Origin, is_on_list},
};
use crate::{
    browser::{Elements, Listener, page::child_holding, set_own_attribute},
    dom::{Controller, Feature, ListContext},
    features::{item_tracker::ItemTracker, marks::Marks, row_flags::RowFlags},
    signals::set_if_changed,
};

pub(super) struct ActiveRowFeature {
    active: ActiveRow,
    state: RefCell<State>,
}

#[derive(Default)]
struct State {
    tracker: ItemTracker,
    /// Whether the index that was asked for has had to wait for items.
    has_waited: bool,
    list_marks: Option<ListMarks>,
    row_marks: Option<Marks>,
    disabled_rows: Option<RowFlags>,
}

/// What the list's own elements were given.
struct ListMarks {
    /// The element that takes the focus and the keys.
    tab_stop: Marks,
    /// The element that has the list's role.
    popup: Marks,
    _listeners: [Listener; 3],
}

impl ActiveRowFeature {
    pub fn join(active: ActiveRow, controller: &Controller) -> Rc<Self> {
        let feature = Rc::new(Self { active, state: RefCell::default() });
        controller.join(Rc::downgrade(&feature) as Weak<Self>);
        let wanted = active.state.try_with_value(|state| state.wanted).flatten();
        if let Some(index) = wanted.or(active.try_get_untracked().flatten()) {
            active.set(Some(index));
        }
        feature
    }

    /// Brings the index in line with the data, and returns it.
    fn resolve(&self, list: &ListContext<'_>) -> Option<usize> {
        let (active, last) = (self.active, list.listing.len.checked_sub(1));
        let wanted = active.state.try_update_value(|state| match last {
            Some(_) => state.wanted.take(),
            None => state.wanted,
        })?;
        let mut state = self.state.borrow_mut();
        if wanted.is_some() {
            state.tracker.clear();
        }
        let own = active.try_get_untracked()?;
        // A tree's node that closes around the active row takes its place.
        let outline = list.source.outline().filter(|_| state.tracker.is_tracking());
        let followed = state.tracker.index(list).or_else(|| outline?.last_toggled());
        let index = wanted.or(own.map(|own| followed.unwrap_or(own)));
        let index = index.zip(last).map(|(index, last)| index.min(last));
        if std::mem::replace(&mut state.has_waited, wanted.is_some() && last.is_none()) {
            active.reveal(index);
        }
        drop(state);
        set_if_changed(active.index, index);
        index
    }

    fn mark_list(&self, list: &ListContext<'_>, elements: &Elements) -> ListMarks {
        let (active, markup) = (self.active, &list.settings.markup);
        let [mut tab_stop, mut popup] = [markup.tab_stop(), markup.tags.role_part]
            .map(|part| Marks::new(elements.part(part).clone()));
        popup.add_id();
        tab_stop.add("tabindex", "0");

        let keep_focus = move |event: Event| {
            if active.has_input() {
                event.prevent_default();
            }
        };
        let body = elements.body.clone();
        let option_at = move |event: &Event| {
            active.option_in(&child_holding(&body, event.target()?.unchecked_ref())?)
        };
        let option_under_pointer = option_at.clone();
        let on_click = move |event: Event| {
            let Some(index) = option_at(&event) else { return };
            untrack(|| active.set(Some(index)));
            let click: &PointerEvent = event.unchecked_ref();
            let is_modified = click.shift_key() || click.ctrl_key() || click.meta_key();
            if !is_modified || active.partners().selection.is_none() {
                active.pick(index);
            }
        };
        let last_point = Cell::new(None);
        let on_pointer_move = move |event: Event| {
            let follows = |state: &super::State| state.follows_pointer && !state.partners.is_lifted;
            if active.state.try_with_value(follows) != Some(true) {
                return;
            }
            // Browsers also send this event when rows have scrolled under a pointer that rests.
            let pointer: &PointerEvent = event.unchecked_ref();
            let point = Some((pointer.client_x(), pointer.client_y()));
            if last_point.replace(point) != point && pointer.pointer_type() != "touch" {
                let index = option_under_pointer(&event);
                if index.is_some() && active.try_get_untracked() != Some(index) {
                    active.set_in_place(index);
                }
            }
        };
        let _listeners = [
            Listener::new(&elements.root, "mousedown", Box::new(keep_focus)),
            Listener::new(&elements.body, "click", Box::new(on_click)),
            Listener::new(&elements.body, "pointermove", Box::new(on_pointer_move)),
        ];
        ListMarks { tab_stop, popup, _listeners }
    }
}

impl Feature for ActiveRowFeature {
    fn pin(&self, list: &ListContext<'_>, pinned: &mut Vec<Range<usize>>) {
        pinned.extend(self.resolve(list).and_then(|index| list.pin_for(index)));
    }

    fn updated(&self, list: &ListContext<'_>) {
        let (index, state) = (self.resolve(list), &mut *self.state.borrow_mut());
        let row = state.tracker.track(list, index);
        if state.row_marks.as_ref().map(|marks| &marks.element) != row.as_ref() {
            let has_selection = self.active.partners().selection.is_some();
            state.row_marks = row.clone().map(if has_selection {
                Marks::of_unselected_row
            } else {
                Marks::of_active_row
            });
        }
        if let Some(is_disabled) = self.active.disabled_rule() {
            let write = |row: &web_sys::HtmlElement, flag: Option<bool>| {
                set_own_attribute(row, "aria-disabled", (flag == Some(true)).then_some("true"));
            };
            let rows = state.disabled_rows.get_or_insert_with(|| RowFlags::new(write));
            rows.update(list, &|index| Some(is_disabled(index)));
        }
        if state.list_marks.is_none() {
            state.list_marks = list.dom.map(|dom| self.mark_list(list, &dom.elements));
        }
        let Some(ListMarks { tab_stop, popup, .. }) = &state.list_marks else { return };

        let is_open = list.geometry.is_some() && list.listing.len > 0;
        let row = row.filter(|_| is_open).map(|row| row.id());
        if self.active.has_input() {
            // The input stands for the list in the tab order.
            set_own_attribute(&tab_stop.element, "tabindex", Some("-1"));
        } else {
            set_own_attribute(&tab_stop.element, "aria-activedescendant", row.as_deref());
        }
        set_if_changed(self.active.ids, Ids { list: is_open.then(|| popup.element.id()), row });
    }

    fn on_key(&self, list: &ListContext<'_>, event: &Event) -> Option<Box<dyn FnOnce()>> {
        is_on_list(list, event).then(|| self.active.take_key(list, event, Origin::List))?
    }

    fn remounted(&self) {
        self.state.borrow_mut().list_marks = None;
    }
}

impl Drop for ActiveRowFeature {
    fn drop(&mut self) {
        if let Some(marks) = &self.state.get_mut().list_marks {
            set_own_attribute(&marks.tab_stop.element, "aria-activedescendant", None);
        }
        set_if_changed(self.active.ids, Ids::default());
    }
}
