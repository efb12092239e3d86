//! The rows that the reader is using, which stay mounted wherever the list scrolls.

use std::ops::Range;

use web_sys::HtmlElement;

use crate::{
    browser::{
        SelectionEnd, WiderPadding,
        page::{child_holding, focused_near},
        selection_ends,
    },
    dom::feature::ListContext,
    engine::Geometry,
};

const MAX_SELECTED: usize = 1000;

/// It holds the rows' elements, as those stay the same through edits.
#[derive(Default)]
pub(super) struct HeldRows {
    pub focused: Option<HtmlElement>,
    pub dragged: Option<HtmlElement>,
    /// Where the text selection began, and where it reaches.
    selected: Option<[SelectionEnd; 2]>,
    /// It lasts from a move of the focus until the next frame.
    pub focus_padding: Option<WiderPadding>,
}

impl HeldRows {
    pub fn pin(&self, list: &ListContext<'_>, pinned: &mut Vec<Range<usize>>) {
        let position_of = |element: &HtmlElement| Some(list.listing.flip(list.index_of(element)?));
        let one = |position: usize| position..position.saturating_add(1);

        // The focused row's neighbours stay too, so that Tab has somewhere to go.
        let focused = self.focused.as_ref().and_then(position_of);
        pinned.extend(focused.map(|at| at.saturating_sub(1)..at.saturating_add(2)));
        pinned.extend(self.dragged.as_ref().and_then(position_of).map(one));

        // Select All must not mount a thousand rows that would be only a part of the list.
        let is_held = |ends: &&[SelectionEnd; 2]| {
            ends.iter().any(is_in_row) || list.listing.len <= MAX_SELECTED
        };
        let Some(ends) = self.selected.as_ref().filter(is_held) else { return };
        let ends = ends.each_ref().map(|end| match end {
            SelectionEnd::BeforeRows => Some(0),
            SelectionEnd::In(row) => position_of(row),
            SelectionEnd::AfterRows => list.listing.len.checked_sub(1),
        });
        pinned.extend(ends.into_iter().flatten().map(one));
        if let [Some(from), Some(to)] = ends {
            let reach = MAX_SELECTED - 1;
            let to = to.clamp(from.saturating_sub(reach), from.saturating_add(reach));
            pinned.push(from.min(to)..from.max(to) + 1);
        }
    }

    /// Holds the row that has the focus, but lets go of none. While Tab is moving the focus nothing has
    /// it, and the row that is about to get it must not go.
    pub fn note_focus(&mut self, body: &HtmlElement) {
        self.focused = focused_row(body).or(self.focused.take());
    }

    pub fn release_lost_focus(&mut self, body: &HtmlElement) {
        self.focused = focused_row(body);
    }

    /// Returns whether the held rows may have changed. Even a bare caret counts, since a click with
    /// Shift extends the selection from there.
    pub fn note_selection(&mut self, body: &HtmlElement) -> bool {
        // A selection that lies wholly before or wholly after the rows holds none of them.
        let ends = selection_ends(body).filter(|[from, to]| from != to || is_in_row(from));
        std::mem::replace(&mut self.selected, ends) != self.selected
    }

    /// The browser is about to scroll the focus in `row` into view, and must keep it clear of whatever
    /// sticks. Only the browser knows whether this move of the focus is one that scrolls, so the list
    /// widens the scroller's `scroll-padding` and does not scroll by itself.
    pub fn keep_uncovered(
        &mut self,
        row: &HtmlElement,
        list: &ListContext<'_>,
        geometry: Geometry,
    ) {
        self.focus_padding = None;
        let (Some(index), Some(dom)) = (list.index_of(row), list.dom) else { return };
        let (position, lines) = (list.listing.flip(index), list.engine.lines());
        let sticky_row = list.environment.sticky_row_for(list.listing, position);
        let under_row =
            sticky_row.filter(|at| *at != position).map(|at| lines.size(lines.line_of(at)));
        let covered = [geometry.sticky_start + under_row.unwrap_or(0.0), geometry.sticky_end];
        if covered != [0.0; 2] {
            self.focus_padding = Some(dom.port.widen_scroll_padding(covered));
        }
    }
}

fn is_in_row(end: &SelectionEnd) -> bool {
    matches!(end, SelectionEnd::In(_))
}

fn focused_row(body: &HtmlElement) -> Option<HtmlElement> {
    child_holding(body, &focused_near(body)?.into())
}
