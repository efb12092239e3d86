//! Highlights the matches in the rows near the viewport, and brings the current one into view.

use std::ops::Range;

use web_sys::{Element, HtmlElement};

use super::{
    highlights::Highlights,
    needle::Needle,
    pass::{MatchId, Texts},
    row_text::RowText,
};
use crate::{
    browser::{ChangeObserver, Flow},
    dom::ListContext,
};

/// Keeps a frame short when rows hold whole documents. The current match is always highlighted.
const MAX_RANGES: usize = 2000;

pub(super) struct Highlighter {
    highlights: Highlights,
    changes: ChangeObserver,
    /// The rendered indexes and the current match when it last painted.
    painted: Option<(Range<usize>, Option<MatchId>)>,
    current: Option<(HtmlElement, web_sys::Range)>,
}

impl Highlighter {
    /// `on_change` runs before the next paint whenever any row's text has changed.
    pub fn new(body: &Element, on_change: impl Fn() + 'static) -> Self {
        let changes = ChangeObserver::new(Box::new(move |_| on_change()));
        changes.observe_text(body);
        Self { highlights: Highlights::new(body), changes, painted: None, current: None }
    }

    pub fn invalidate(&mut self) {
        self.painted = None;
    }

    /// Whether it is up to date, with `current` as the current match.
    pub fn shows(&self, current: Option<MatchId>) -> bool {
        self.painted.as_ref().is_some_and(|painted| painted.1 == current)
    }

    pub fn paint(
        &mut self,
        list: &ListContext<'_>,
        texts: &dyn Texts,
        needle: &mut Needle,
        current: Option<MatchId>,
    ) {
        let rendered = list.listing.flip_range(list.engine.rendered_positions());
        let wanted = Some((rendered.clone(), current));
        if self.painted == wanted {
            return;
        }
        (self.painted, self.current) = (wanted, None);
        self.changes.dismiss();
        self.highlights.clear();
        for record in list.records {
            // Of the rows that are mounted far away, only a sticky header can be seen.
            let is_near = |index: &usize| rendered.contains(index) || list.is_header(*index);
            let Some(index) = record.index.filter(is_near) else { continue };
            let nth = current.filter(|id| id.index == index).map(|id| id.nth);
            texts.scan(index..index + 1, &mut |_, text| {
                self.paint_row(&record.node.element, text, needle, nth)
            });
        }
    }

    fn paint_row(
        &mut self,
        row: &HtmlElement,
        text: &str,
        needle: &mut Needle,
        nth: Option<usize>,
    ) {
        let mut shown = RowText::of(row);
        let matches = shown.matches(text, needle);
        if nth.is_some() {
            self.highlights.note_current_row(row, !matches.is_empty());
        }
        // A row may show fewer matches than its item has.
        let nth = nth.map(|nth| nth.min(matches.len().saturating_sub(1)));
        for (number, bytes) in matches.into_iter().enumerate() {
            let is_current = nth == Some(number);
            if is_current || self.highlights.len() < MAX_RANGES {
                let range = self.highlights.add(is_current, |range| shown.select(bytes, range));
                if is_current {
                    self.current = range.map(|range| (row.clone(), range));
                }
            }
        }
    }

    /// Centring a row is not enough if it is larger than the viewport. This scrolls across to the
    /// current match, and returns how far along the list that lies from the middle of such a row.
    pub fn reveal_current(&self, list: &ListContext<'_>) -> Option<f64> {
        let ((row, range), port) = (self.current.as_ref()?, &list.dom?.port);
        let (word, row_box) = (range.get_bounding_client_rect(), row.get_bounding_client_rect());
        if word.width() == 0.0 && word.height() == 0.0 {
            return None;
        }
        let (x, y) = (word.left() + word.width() / 2.0, word.top() + word.height() / 2.0);
        let scroller = &port.element;
        if port.flow == Flow::Down && scroller.scroll_width() > scroller.client_width() {
            let is_page = scroller.parent_element().is_none();
            let left = if is_page { 0.0 } else { scroller.get_bounding_client_rect().left() };
            let width = f64::from(scroller.client_width());
            if word.left() < left || word.right() > left + width {
                scroller.set_scroll_left(scroller.scroll_left() + (x - left - width / 2.0) as i32);
            }
        }
        // As a share of the row, the distance is the same whatever zoom or transform it is under.
        let from_middle = match port.flow {
            Flow::Down => (y - row_box.top()) / row_box.height() - 0.5,
            Flow::Right => (x - row_box.left()) / row_box.width() - 0.5,
            Flow::Left => (row_box.right() - x) / row_box.width() - 0.5,
        };
        let size = port.flow.size(row, None);
        (size > list.engine.page_size() && from_middle.is_finite()).then_some(from_middle * size)
    }
}
