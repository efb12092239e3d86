//! What the engine tells an app about a list. Offsets here count from the list's own start, so
//! they include its header.

use std::ops::Range;

use super::{Direction, Distance, Engine};

/// Ranges are of positions.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Report {
    pub visible: Range<usize>,
    pub rendered: Range<usize>,
    pub offset: f64,
    pub max_offset: f64,
    pub total_size: f64,
    pub viewport_size: f64,
    pub is_at_start: bool,
    pub is_at_end: bool,
    /// Whether the list is neither keeping up with its end nor on its way there.
    pub has_let_go: bool,
    pub is_scrolling: bool,
    pub direction: Direction,
    pub velocity: f64,
}

impl Engine {
    pub fn report(&self) -> Report {
        let (list_offset, geometry) = (self.list_offset(), &self.geometry);
        let total_size = geometry.head + self.body_size() + geometry.foot;
        let max_offset = (total_size - geometry.viewport).max(0.0);
        let mut visible = self.lines.between(
            list_offset + geometry.inset_start(),
            list_offset + geometry.viewport - geometry.inset_end(),
        );
        if list_offset >= self.body_size() || list_offset + geometry.viewport <= 0.0 {
            visible.end = visible.start;
        }
        Report {
            visible: self.lines.positions(&visible),
            rendered: self.rendered_positions(),
            offset: (list_offset + geometry.head).max(0.0).min(max_offset),
            max_offset,
            total_size,
            viewport_size: geometry.viewport,
            is_at_start: self.is_at_start(),
            is_at_end: self.is_at_end(),
            has_let_go: !self.keeps_up_with_end(),
            is_scrolling: self.motion.is_moving(),
            direction: self.motion.direction,
            velocity: self.motion.velocity,
        }
    }

    /// The positions that the last plan had around the viewport.
    pub fn rendered_positions(&self) -> Range<usize> {
        self.lines.positions(&self.rendered)
    }

    /// Where those positions lie in the body, with a gap after the last, and the size of the body.
    pub fn rendered_span(&self) -> Option<(Range<f64>, f64)> {
        let (body, size) = (self.end.body?, self.lines.span(&self.rendered));
        let start = self.rendered_at;
        (!self.rendered.is_empty()).then_some((start..start + size, body))
    }

    /// Whether the reader has scrolled into the list, in a scroller that holds other content too.
    pub fn is_within_shared_scroller(&self) -> bool {
        self.geometry.is_shared && self.holds_place()
    }

    /// The browser's offset, as last seen.
    pub fn scroll_offset(&self) -> f64 {
        self.scroll_offset
    }

    /// The sum of all that the list has added to the browser's offset in order to hold its place.
    pub fn corrections(&self) -> f64 {
        self.corrections
    }

    /// Whether the reader or a glide is moving the list.
    pub fn is_moving(&self) -> bool {
        self.motion.is_moving()
    }

    pub fn is_reader_scrolling(&self) -> bool {
        self.is_reader_scrolling
    }

    pub fn viewport(&self) -> f64 {
        self.geometry.viewport
    }

    /// How much of the viewport's start is covered.
    pub fn inset_start(&self) -> f64 {
        self.geometry.inset_start()
    }

    /// How far the list last moved in one step.
    pub fn last_step(&self) -> f64 {
        self.motion.last_step
    }

    pub fn velocity(&self) -> f64 {
        self.motion.velocity
    }

    fn keeps_up_with_end(&self) -> bool {
        let end = self.end_offset() - self.geometry.rounding();
        let is_there = if self.follows.end { self.is_following } else { self.is_at_end() };
        is_there || self.aim.is_some_and(|aim| self.destination(&aim) >= end)
    }

    pub(super) fn is_at_start(&self) -> bool {
        self.list_offset() < 1.0 - self.geometry.head
    }

    pub fn is_at_end(&self) -> bool {
        self.list_offset() >= self.end_offset() - self.geometry.rounding()
    }

    /// Whether the first line, and whether the last, is within `distance` of the viewport.
    pub fn edges_within(&self, distance: Distance) -> (bool, bool) {
        let (list_offset, viewport) = (self.list_offset(), self.geometry.viewport);
        let lines = self.lines.around(list_offset, list_offset + viewport, distance);
        let reach = match distance {
            Distance::Pixels(pixels) => pixels,
            Distance::Rows(rows) => rows as f64 * self.lines.estimate(),
        };
        let is_near =
            list_offset + viewport + reach >= 0.0 && list_offset - reach <= self.body_size();
        (is_near && lines.start == 0, is_near && lines.end == self.lines.count())
    }

    pub fn item_offset(&self, position: usize) -> f64 {
        self.geometry.head + self.lines.offset_of(position)
    }

    /// How far the item's start is from the viewport's.
    pub fn distance_to(&self, position: usize) -> f64 {
        self.lines.offset_of(position) - self.list_offset()
    }

    pub fn position_at(&self, offset: f64) -> usize {
        let line = self.lines.line_at(offset - self.geometry.head);
        self.lines.positions(&(line..line)).start
    }

    /// The item at the start of the uncovered viewport, and how far into it the viewport starts.
    pub fn place_in_view(&self) -> (usize, f64) {
        let list_offset = self.list_offset();
        let anchor = self.anchor_at(self.top_line(list_offset), list_offset);
        (anchor.position, anchor.into)
    }
}
