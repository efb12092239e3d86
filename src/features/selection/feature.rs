//! Marks the selected rows, and turns clicks and keys into changes of the selection.

use std::{
    cell::RefCell,
    rc::{Rc, Weak},
};

use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{Event, FocusOptions, HtmlElement, MouseEvent};

use super::Selection;
use crate::{
    browser::{Elements, Listener, control_in, key_of, page::child_holding, set_own_attribute},
    dom::{Controller, Feature, ListContext},
    features::{
        active_row::is_on_list,
        marks::{Marks, may_be_selected},
        row_flags::RowFlags,
    },
};

pub(super) struct SelectionFeature {
    selection: Selection,
    rows: RefCell<RowFlags>,
    list: RefCell<Option<(Marks, [Listener; 2])>>,
}

impl SelectionFeature {
    pub fn join(selection: Selection, controller: &Controller) -> Rc<Self> {
        let feature = Rc::new(Self {
            selection,
            rows: RowFlags::new(mark_row).into(),
            list: RefCell::default(),
        });
        controller.join(Rc::downgrade(&feature) as Weak<Self>);
        feature
    }

    fn attach(&self, list: &ListContext<'_>, elements: &Elements) -> (Marks, [Listener; 2]) {
        let (selection, markup) = (self.selection, &list.settings.markup);
        let mut marks = Marks::new(elements.part(markup.tags.role_part).clone());
        if selection.is_multiple
            && matches!(markup.list_role(), Some("listbox" | "grid" | "tree" | "treegrid"))
        {
            marks.add("aria-multiselectable", "true");
        }
        let (body, tab_stop) = (elements.body.clone(), elements.part(markup.tab_stop()).clone());
        // A click on a control in a row is the control's.
        let option_at = move |event: &Event| {
            let row = child_holding(&body, event.target()?.unchecked_ref())?;
            selection.active.option_in(&row).filter(|_| control_in(&row, event).is_none())
        };
        let pressed_option = option_at.clone();
        // With Shift, the browser would select the text up to here, and so mount all those rows.
        let on_press = move |event: Event| {
            if event.unchecked_ref::<MouseEvent>().shift_key() && pressed_option(&event).is_some() {
                event.prevent_default();
                let options = FocusOptions::new();
                options.set_prevent_scroll(true);
                let _ = tab_stop.focus_with_options(&options);
            }
        };
        let on_click = move |event: Event| {
            let (Some(index), click) = (option_at(&event), event.unchecked_ref::<MouseEvent>())
            else {
                return;
            };
            match (click.ctrl_key() || click.meta_key(), click.shift_key()) {
                (true, is_range) => {
                    selection.check(index, is_range || !selection.contains(index), is_range)
                }
                (false, is_range) => selection.choose(index, is_range),
            }
        };
        // This comes before a pick, which may change the items.
        let listeners = [
            Listener::new(&elements.body, "mousedown", Box::new(on_press)),
            Listener::in_phase(&elements.body, "click", true, Box::new(on_click)),
        ];
        (marks, listeners)
    }
}

impl Feature for SelectionFeature {
    fn on_key(&self, list: &ListContext<'_>, event: &Event) -> Option<Box<dyn FnOnce()>> {
        let (selection, active) = (self.selection, self.selection.active);
        let (partners, index) = (active.partners(), active.try_get_untracked().flatten());
        let (press, key) =
            key_of(event).filter(|_| is_on_list(list, event) && !partners.is_lifted)?;
        let (is_ctrl, is_shift) = (press.ctrl_key() || press.meta_key(), press.shift_key());
        let work: Box<dyn FnOnce()> = match key.as_str() {
            _ if press.alt_key() => return None,
            "a" | "A" if is_ctrl && !is_shift && selection.is_multiple => {
                Box::new(move || selection.select_all())
            }
            "Escape" => {
                selection.with_state(|state, _| state.selected().runs().first().cloned())??;
                Box::new(move || selection.clear())
            }
            " " if is_ctrl || is_shift || !partners.can_lift => {
                let index = index.filter(|index| active.is_option(list, *index))?;
                Box::new(move || match is_shift {
                    true => selection.choose(index, true),
                    false => selection.check(index, !selection.contains(index), false),
                })
            }
            // The active row has already taken a move that has no modifier.
            _ if is_ctrl || is_shift => {
                let target = active.option_after_key(list, &key)?;
                Box::new(move || {
                    let Some(target) = target else { return };
                    active.set(Some(target));
                    if is_shift {
                        selection.edit(|state, source| {
                            state.set_anchor(state.anchor().or(index).unwrap_or(target), source)
                        });
                        selection.choose(target, true);
                    }
                })
            }
            _ => return None,
        };
        event.prevent_default();
        Some(work)
    }

    fn restarted(&self) {
        self.selection.clear();
    }

    fn remounted(&self) {
        self.list.take();
    }

    fn updated(&self, list: &ListContext<'_>) {
        if let (Some(dom), attached @ None) = (list.dom, &mut *self.list.borrow_mut()) {
            *attached = Some(self.attach(list, &dom.elements));
        }
        // If the items have changed again, the indexes differ, and another update follows.
        let held = self.selection.with_state(|state, _| {
            let indexes = list.records.iter().filter_map(|record| record.index);
            let is_current = state.version.is_none_or(|version| version.count == list.version);
            is_current.then(|| Vec::from_iter(indexes.filter(|index| state.contains(*index))))
        });
        let Some(mut held) = held.flatten() else { return };
        held.sort_unstable();
        let is_selected = |index| {
            self.selection.active.is_option(list, index).then(|| held.binary_search(&index).is_ok())
        };
        self.rows.borrow_mut().update(list, &is_selected);
    }
}

fn mark_row(row: &HtmlElement, is_selected: Option<bool>) {
    set_own_attribute(row, "data-selected", (is_selected == Some(true)).then_some(""));
    if may_be_selected(row) {
        set_own_attribute(
            row,
            "aria-selected",
            is_selected.map(|is_selected| if is_selected { "true" } else { "false" }),
        );
    }
}
