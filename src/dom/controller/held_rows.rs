//! The rows that the reader is using, which stay mounted wherever the list scrolls.

use std::ops::Range;

use web_sys::HtmlElement;

use crate::{
    browser::{
        SelectionEnd,
        page::{child_holding, focused_near},
        selection_ends,
    },
    dom::feature::ListContext,
};

const MAX_SELECTED: usize = 1000;

/// It holds the rows' elements, as those stay the same through edits.
#[derive(Default)]
pub(super) struct HeldRows {
    pub focused: Option<HtmlElement>,
    pub dragged: Option<HtmlElement>,
    /// Where the text selection began, and where it reaches.
    selected: Option<[SelectionEnd; 2]>,
}

impl HeldRows {
    /// The positions to render wherever the viewport is.
    pub fn pinned(&self, list: &ListContext<'_>) -> Vec<Range<usize>> {
        let mut pinned = Vec::new();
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
        let Some(ends) = self.selected.as_ref().filter(is_held) else { return pinned };
        let ends = ends.each_ref().map(|end| match end {
            SelectionEnd::BeforeRows => Some(0),
            SelectionEnd::In(row) => position_of(row),
            SelectionEnd::AfterRows => list.listing.len.checked_sub(1),
        });
        pinned.extend(ends.into_iter().flatten().map(one));
        if let [Some(from), Some(to)] = ends {
            let reach = MAX_SELECTED - 1;
            let to = to.max(from.saturating_sub(reach)).min(from.saturating_add(reach));
            pinned.push(from.min(to)..from.max(to) + 1);
        }
        pinned
    }

    /// Holds the row that has the focus, but lets go of none. While Tab is moving the focus nothing
    /// has it, and the row that is about to get it must not go.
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
}

fn is_in_row(end: &SelectionEnd) -> bool {
    matches!(end, SelectionEnd::In(_))
}

fn focused_row(body: &HtmlElement) -> Option<HtmlElement> {
    child_holding(body, &focused_near(body)?.into())
}
