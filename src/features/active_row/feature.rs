//! Keeps the active row mounted, marked and on its item, for as long as one list is mounted.

use std::{
    cell::RefCell,
    ops::Range,
    rc::{Rc, Weak},
};

use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{Event, HtmlElement};

use super::{ActiveRow, Ids, keys::Origin};
use crate::{
    browser::{Elements, Listener, origin_of, page::child_holding, set_own_attribute},
    dom::{Controller, Feature, ListContext},
    features::{item_tracker::ItemTracker, marks::Marks},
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
}

/// What the list's own elements were given.
struct ListMarks {
    /// The element that takes the focus and the keys.
    tab_stop: Marks,
    /// The element that has the list's role.
    popup: Marks,
    _listeners: [Listener; 2],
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
        let index = wanted.or_else(|| own.map(|own| state.tracker.index(list).unwrap_or(own)));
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
        let on_click = move |event: Event| {
            let row = event.target().and_then(|node| child_holding(&body, node.unchecked_ref()));
            if let Some(index) = row.and_then(|row| untrack(|| index_of_option(active, &row))) {
                untrack(|| active.set(Some(index)));
                active.pick(index);
            }
        };
        let _listeners = [
            Listener::new(&elements.root, "mousedown", Box::new(keep_focus)),
            Listener::new(&elements.body, "click", Box::new(on_click)),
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
            state.row_marks = row.clone().map(Marks::of_active_row);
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
        // A control in a row keeps its own keys.
        let (origin, Elements { root, content, .. }) = (origin_of(event)?, &list.dom?.elements);
        (origin == *root || origin == *content)
            .then(|| self.active.take_key(list, event, Origin::List))?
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

/// The index of the item in `row`, unless that is a group's header.
fn index_of_option(active: ActiveRow, row: &HtmlElement) -> Option<usize> {
    active
        .list
        .controller()?
        .inspect(|list| list.index_of(row).filter(|index| !list.sticks(*index)))
}
