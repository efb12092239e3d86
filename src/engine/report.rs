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
    pub is_scrolling: bool,
    pub direction: Direction,
    pub velocity: f64,
}

impl Engine {
    pub fn report(&self) -> Report {
        let (view, frame) = (self.view(), &self.frame);
        let total_size = frame.head + self.body_size() + frame.foot;
        let max_offset = (total_size - frame.viewport).max(0.0);
        let mut visible = self
            .lines
            .between(view + frame.inset_start(), view + frame.viewport - frame.inset_end());
        if view >= self.body_size() || view + frame.viewport <= 0.0 {
            visible.end = visible.start;
        }
        Report {
            visible: self.lines.positions(&visible),
            rendered: self.lines.positions(&self.rendered),
            offset: (view + frame.head).max(0.0).min(max_offset),
            max_offset,
            total_size,
            viewport_size: frame.viewport,
            is_at_start: self.is_at_start(),
            is_at_end: self.is_at_end(),
            is_scrolling: self.motion.is_moving(),
            direction: self.motion.direction,
            velocity: self.motion.velocity,
        }
    }

    /// The browser's offset, as last seen.
    pub fn scroll_offset(&self) -> f64 {
        self.offset
    }

    pub fn is_reader_scrolling(&self) -> bool {
        self.is_reader_scrolling
    }

    /// How much of the viewport's start is covered.
    pub fn inset_start(&self) -> f64 {
        self.frame.inset_start()
    }

    /// How far the list last moved in one step.
    pub fn last_step(&self) -> f64 {
        self.motion.last_step
    }

    pub fn velocity(&self) -> f64 {
        self.motion.velocity
    }

    pub(super) fn is_at_start(&self) -> bool {
        self.view() < 1.0 - self.frame.head
    }

    pub(super) fn is_at_end(&self) -> bool {
        self.view() >= self.end_view() - self.frame.rounding()
    }

    /// Whether the first line, and whether the last, is within `distance` of the viewport.
    pub fn edges_within(&self, distance: Distance) -> (bool, bool) {
        let (view, viewport) = (self.view(), self.frame.viewport);
        let lines = self.lines.around(view, view + viewport, distance);
        let reach = match distance {
            Distance::Pixels(pixels) => pixels,
            Distance::Rows(rows) => rows as f64 * self.lines.estimate(),
        };
        let is_near = view + viewport + reach >= 0.0 && view - reach <= self.body_size();
        (is_near && lines.start == 0, is_near && lines.end == self.lines.count())
    }

    pub fn item_offset(&self, position: usize) -> f64 {
        self.frame.head + self.lines.offset_of(position)
    }

    /// How far the item's start is from the viewport's.
    pub fn distance_to(&self, position: usize) -> f64 {
        self.lines.offset_of(position) - self.view()
    }

    pub fn position_at(&self, offset: f64) -> usize {
        let line = self.lines.line_at(offset - self.frame.head);
        self.lines.positions(&(line..line)).start
    }

    /// The item at the start of the uncovered viewport, and how far into it the viewport starts.
    pub fn place_in_view(&self) -> (usize, f64) {
        let view = self.view();
        let anchor = self.anchor_at(self.top_line(view), view);
        (anchor.position, anchor.into)
    }
}
