//! Rows that stay mounted wherever the list scrolls.

use std::{cell::RefCell, ops::Range};

use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{Event, FocusEvent, HtmlElement, Node};

use super::{Driver, ListDom};
use crate::{
    browser::{
        SelectionEnd, WiderPadding,
        page::{child_holding, focused_near},
        selection_ends,
    },
    view::opening::header_position,
    warning::advise,
};

const MAX_SELECTED: usize = 1000;
const MAX_RENDER_ALL: usize = 10_000;

/// Row elements, as these stay the same through edits.
#[derive(Default)]
pub(super) struct Holds {
    focused: RefCell<Option<HtmlElement>>,
    /// Lasts from a move of the focus until the next frame.
    pub focus_padding: RefCell<Option<WiderPadding>>,
    dragged: RefCell<Option<HtmlElement>>,
    /// Where the selection began, and where it reaches.
    selected: RefCell<Option<[SelectionEnd; 2]>>,
    has_warned: std::cell::Cell<bool>,
}

impl Holds {
    pub fn focused(&self) -> Option<HtmlElement> {
        self.focused.borrow().clone()
    }
}

impl Driver {
    /// The positions to render apart from the view.
    pub(super) fn pinned(&self) -> Vec<Range<usize>> {
        let (listing, records) = (self.data.listing(), self.records.borrow());
        let position_of = |element: &Option<HtmlElement>| {
            let element = element.as_ref()?;
            Some(listing.flip(records.iter().find(|record| record.element == *element)?.index?))
        };
        let one = |position: usize| position..position.saturating_add(1);
        let mut pinned = Vec::new();

        // With its neighbours, so that Tab has somewhere to go.
        pinned.extend(
            position_of(&self.holds.focused.borrow())
                .map(|at| at.saturating_sub(1)..at.saturating_add(2)),
        );
        pinned.extend(position_of(&self.holds.dragged.borrow()).map(one));
        let place = |end: &SelectionEnd| match end {
            SelectionEnd::BeforeRows => Some(0),
            SelectionEnd::In(row) => position_of(&Some(row.clone())),
            SelectionEnd::AfterRows => listing.len.checked_sub(1),
        };
        let ends = match &*self.holds.selected.borrow() {
            // Select All must not mount a thousand rows that would be only a part of the list.
            Some(ends) if !ends.iter().any(is_in_row) && listing.len > MAX_SELECTED => [None; 2],
            Some(ends) => ends.each_ref().map(place),
            None => [None; 2],
        };
        pinned.extend(ends.into_iter().flatten().map(one));
        if let [Some(from), Some(to)] = ends {
            let to = to.clamp(
                from.saturating_sub(MAX_SELECTED - 1),
                from.saturating_add(MAX_SELECTED - 1),
            );
            pinned.push(from.min(to)..from.max(to) + 1);
        }

        for companion in self.companions() {
            pinned.extend(companion.held_index(self).map(|index| one(listing.flip(index))));
        }
        if self.settings.options.groups.is_some() && listing.len > 0 {
            let (top, _) = self.engine.borrow().place_in_view();
            pinned.extend(header_position(&self.settings, listing, top).map(one));
        }
        if let Some(kept) = self.settings.options.keep_mounted {
            kept.try_with_untracked(|kept| {
                pinned.extend(
                    kept.iter()
                        .filter(|index| **index < listing.len)
                        .map(|index| one(listing.flip(*index))),
                );
            });
        }
        if self.settings.renders_all() {
            if listing.len > MAX_RENDER_ALL && !self.holds.has_warned.replace(true) {
                advise("`render_all` renders only the first 10,000 items");
            }
            pinned.push(0..MAX_RENDER_ALL);
        }
        pinned
    }

    /// Only takes hold. While Tab moves the focus nothing has it, and its next row must not go.
    pub(super) fn note_focus(&self, dom: &ListDom) {
        if let Some(row) = focused_row(dom) {
            self.holds.focused.replace(Some(row));
        }
    }

    pub(super) fn release_lost_focus(&self) {
        self.holds.focused.replace(self.dom().as_deref().and_then(focused_row));
    }

    pub(super) fn on_focus_in(&self, event: Event) {
        if let Some(row) = self.row_holding(event.target().map(JsCast::unchecked_into)) {
            self.keep_focus_uncovered(&row);
            self.holds.focused.replace(Some(row));
            self.schedule();
        }
    }

    pub(super) fn on_focus_out(&self, event: Event) {
        self.on_focus_leaving_elsewhere(event);
        self.note_activity();
    }

    /// Chromium scrolls before `focusin`, so the `focusout` before that is the time to prepare.
    pub(super) fn on_focus_leaving_elsewhere(&self, event: Event) {
        let next = event.unchecked_ref::<FocusEvent>().related_target();
        if let Some(row) = self.row_holding(next.map(JsCast::unchecked_into)) {
            self.keep_focus_uncovered(&row);
        }
    }

    /// The browser is about to scroll the focus into view, and must keep it clear of the header, the
    /// footer and its group's header. Only the browser knows whether this focus is one that scrolls,
    /// so the list does not scroll itself.
    fn keep_focus_uncovered(&self, row: &HtmlElement) -> Option<()> {
        self.holds.focus_padding.take();
        let (frame, listing) = (self.layout.get()?, self.data.listing());
        let index = self.try_records()?.iter().find(|record| record.element == *row)?.index?;
        let position = listing.flip(index);
        let header =
            header_position(&self.settings, listing, position).filter(|at| *at != position);
        let engine = self.try_engine()?;
        let group = header.map_or(0.0, |at| engine.lines().size(engine.lines().line_of(at)));
        let covered = [frame.sticky_start + group, frame.sticky_end];
        let dom = self.dom().filter(|_| covered != [0.0; 2])?;
        self.holds.focus_padding.replace(Some(dom.port.widen_scroll_padding(covered)));
        self.request_frame();
        Some(())
    }

    pub(super) fn on_drag_start(&self, event: Event) {
        self.holds.dragged.replace(self.row_holding(event.target().map(JsCast::unchecked_into)));
    }

    pub(super) fn on_drag_end(&self, _: Event) {
        self.holds.dragged.take();
        self.schedule();
    }

    /// Even a bare caret counts, since Shift and a click extend the selection from there.
    pub(super) fn on_selection_change(&self, _: Event) {
        let ends = self.dom().and_then(|dom| selection_ends(&dom.elements.body));
        // A selection that lies wholly before or after the rows is none of the list's business.
        let ends = ends.filter(|[from, to]| from != to || is_in_row(from));
        if self.holds.selected.replace(ends.clone()) != ends {
            self.schedule();
        }
    }

    fn row_holding(&self, node: Option<Node>) -> Option<HtmlElement> {
        child_holding(&self.dom()?.elements.body, &node?)
    }
}

fn is_in_row(end: &SelectionEnd) -> bool {
    matches!(end, SelectionEnd::In(_))
}

fn focused_row(dom: &ListDom) -> Option<HtmlElement> {
    child_holding(&dom.elements.body, &focused_near(&dom.elements.body)?.into())
}
