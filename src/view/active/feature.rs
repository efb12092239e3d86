//! Keeps the active row mounted, marked and on its item, for as long as one list is mounted.

use std::{
    cell::{Cell, RefCell},
    rc::{Rc, Weak},
};

use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{Event, HtmlElement};

use super::{ActiveRow, Ids, ItemTracker, is_header, keys::Origin, marks::Marks, set_if_changed};
use crate::{
    browser::{Elements, Listener, origin_of, page::child_holding, set_own_attribute},
    view::driver::{Companion, Driver},
};

pub(super) struct ActiveRowFeature {
    active: ActiveRow,
    tracker: ItemTracker,
    /// Whether the index that was asked for has had to wait for items.
    has_waited: Cell<bool>,
    list: RefCell<Option<ListMarks>>,
    row: RefCell<Option<Marks>>,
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
    pub fn join(active: ActiveRow, driver: &Driver) -> Rc<Self> {
        let feature = Rc::new(Self {
            active,
            tracker: ItemTracker::default(),
            has_waited: Cell::new(false),
            list: RefCell::default(),
            row: RefCell::default(),
        });
        driver.add_companion(Rc::downgrade(&feature) as Weak<Self>);
        let wanted = active.state.try_with_value(|state| state.wanted).flatten();
        if let Some(index) = wanted.or(active.try_get_untracked().flatten()) {
            active.set(Some(index));
        }
        feature
    }

    /// Brings the index in line with the data.
    fn resolve(&self, driver: &Driver) -> Option<usize> {
        let (active, last) = (self.active, driver.listing().len.checked_sub(1));
        let wanted = active.state.try_update_value(|state| match last {
            Some(_) => state.wanted.take(),
            None => state.wanted,
        })?;
        if wanted.is_some() {
            self.tracker.clear();
        }
        let own = active.try_get_untracked()?;
        let index = wanted.or_else(|| own.map(|own| self.tracker.index(driver).unwrap_or(own)));
        let index = index.zip(last).map(|(index, last)| index.min(last));
        if self.has_waited.replace(wanted.is_some() && last.is_none()) {
            active.reveal(index);
        }
        set_if_changed(active.index, index);
        index
    }

    fn mark_list(&self, driver: &Driver, elements: Elements) -> ListMarks {
        let active = self.active;
        let popup = if driver.settings().is_table() { &elements.content } else { &elements.root };
        let tab_stop = if driver.settings().is_focus_on_table() { popup } else { &elements.root };
        let (mut tab_stop, mut popup) = (Marks::new(tab_stop.clone()), Marks::new(popup.clone()));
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
            if let Some(index) = row.and_then(|row| index_of_option(active, &row)) {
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

impl Companion for ActiveRowFeature {
    fn held_index(&self, driver: &Driver) -> Option<usize> {
        self.resolve(driver)
    }

    fn on_update(&self, driver: &Driver) {
        let row = self.tracker.track(driver, self.resolve(driver));
        let mut marks = self.row.borrow_mut();
        if marks.as_ref().map(|marks| &marks.element) != row.as_ref() {
            *marks = row.clone().map(Marks::of_active_row);
        }
        let mut list = self.list.borrow_mut();
        if list.is_none() {
            *list = driver.elements().map(|(elements, _)| self.mark_list(driver, elements));
        }
        let Some(ListMarks { tab_stop, popup, .. }) = &*list else { return };

        let is_open = driver.is_displayed() && driver.listing().len > 0;
        let row = row.filter(|_| is_open).map(|row| row.id());
        let tab_stop = &tab_stop.element;
        if self.active.has_input() {
            // The input stands for the list in the tab order.
            set_own_attribute(tab_stop, "tabindex", Some("-1"));
        } else {
            set_own_attribute(tab_stop, "aria-activedescendant", row.as_deref());
        }
        set_if_changed(self.active.ids, Ids { list: is_open.then(|| popup.element.id()), row });
    }

    fn on_key(&self, driver: &Driver, event: &Event) {
        // A control in a row keeps its own keys.
        let is_on_list = |(elements, _): (Elements, _)| {
            origin_of(event)
                .is_some_and(|origin| origin == elements.root || origin == elements.content)
        };
        if driver.elements().is_some_and(is_on_list) {
            self.active.take_key(driver, event, Origin::List);
        }
    }
}

impl Drop for ActiveRowFeature {
    fn drop(&mut self) {
        if let Some(list) = self.list.get_mut() {
            set_own_attribute(&list.tab_stop.element, "aria-activedescendant", None);
        }
        set_if_changed(self.active.ids, Ids::default());
    }
}

fn index_of_option(active: ActiveRow, row: &HtmlElement) -> Option<usize> {
    let driver = active.list.driver()?;
    let index = driver.try_records()?.iter().find(|record| record.element == *row)?.index?;
    (!is_header(&driver, index)).then_some(index)
}
