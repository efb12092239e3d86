//! The position of a list: an item, and the viewport's distance from it.
//!
//! The *list offset* is where the viewport starts among the [`Lines`](super::Lines), as if all of
//! them were laid out. It is worked out from the anchor. So when a size before the anchor changes,
//! the list offset changes with it, and the screen does not.

use super::{Engine, track::Track};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Anchor {
    pub position: usize,
    /// From the item's start to the viewport's.
    pub into: f64,
}

impl Engine {
    pub(super) fn list_offset(&self) -> f64 {
        match &self.aim {
            Some(aim) if aim.animation.is_none() => self.destination(aim),
            None if self.is_following && !self.follows.smoothly => {
                let (list_offset, end) = (self.anchored_offset(), self.end_offset());
                if list_offset < end - self.geometry.rounding() { end } else { list_offset }
            }
            _ => self.anchored_offset(),
        }
    }

    pub(super) fn anchor_line(&self) -> usize {
        self.lines.line_of(self.anchor.position)
    }

    pub(super) fn anchor_size(&self) -> Option<f64> {
        self.lines.measured(self.anchor_line())
    }

    /// Gives the anchor's line the size that it had before sizes were forgotten. With only the
    /// estimate, a long row that is being read would seem to be out of view, and would never be
    /// measured again.
    pub(super) fn hint_anchor_size(&mut self, size: Option<f64>) {
        // Free lanes keep the sizes of the items that they have placed.
        let is_placed = self.lines.has_free_lanes() && self.anchor_size() == size;
        if size.is_some() && !is_placed {
            self.lines.set(self.anchor_line(), size);
        }
    }

    pub(super) fn anchored_offset(&self) -> f64 {
        self.clamp_offset(self.lines.offset_of(self.anchor.position) + self.anchor.into)
    }

    pub(super) fn clamp_offset(&self, list_offset: f64) -> f64 {
        list_offset.min(self.last_offset()).max(-self.geometry.lead)
    }

    /// The list offset when the scroller is at its end.
    pub(super) fn last_offset(&self) -> f64 {
        self.body_size() + self.geometry.trail - self.geometry.viewport
    }

    pub(super) fn start_offset(&self) -> f64 {
        self.clamp_offset(-self.geometry.head - self.geometry.padding_start)
    }

    pub(super) fn end_offset(&self) -> f64 {
        self.clamp_offset(
            self.lines_size() + self.room() + self.geometry.foot + self.geometry.padding_end
                - self.geometry.viewport,
        )
    }

    /// The size of all lines with the gaps between them.
    pub(super) fn lines_size(&self) -> f64 {
        (self.lines.total() - self.lines.gap()).max(0.0)
    }

    pub(super) fn body_size(&self) -> f64 {
        self.lines_size() + self.room_space()
    }

    pub(super) fn track(&self) -> Track {
        Track::new(self.lines.total(), self.geometry.viewport, self.geometry.density)
    }

    pub(super) fn is_at_scroller_start(&self) -> bool {
        self.anchored_offset() < 0.5 - self.geometry.lead
    }

    pub(super) fn is_on_screen(&self, list_offset: f64) -> bool {
        !self.geometry.is_shared
            || (list_offset + self.geometry.viewport > 0.0
                && list_offset < self.body_size() + self.geometry.foot)
    }

    /// Whether the rows should stay still when the content before them changes size. If not, the
    /// reader is looking at that content, or at something after the list.
    pub fn holds_place(&self) -> bool {
        if self.geometry.is_shared {
            let list_offset = self.list_offset();
            list_offset + self.geometry.inset_start() >= 0.0
                && list_offset < self.body_size()
                && !self.is_at_scroller_start()
        } else {
            !self.is_at_scroller_start()
        }
    }

    /// The line at the start of the uncovered viewport.
    pub(super) fn top_line(&self, list_offset: f64) -> usize {
        let edge = list_offset + self.geometry.inset_start();
        let item = self.aim.and_then(|aim| aim.item()).unwrap_or(self.anchor.position);
        // Many lines of no size may start here. If the anchor moved on through them, it would never
        // stop.
        let (line, into) = (self.lines.line_of(item), edge - self.lines.offset_of(item));
        // Of packed items that lie side by side, the reader's item stays the one that it was.
        let is_kept =
            self.lines.packing().is_some() && (0.0..self.lines.size(line)).contains(&into);
        if into.abs() < 0.01 || is_kept {
            return line;
        }
        self.lines.between(edge, edge).start
    }

    /// Within a grid's line the anchor keeps its item, so that it survives a change of columns.
    pub(super) fn anchor_at(&self, line: usize, list_offset: f64) -> Anchor {
        let positions = self.lines.positions(&(line..line + 1));
        let old = self.anchor.position;
        let position = if positions.contains(&old) { old } else { positions.start };
        let start = match self.lines.packing() {
            Some(_) => self.lines.offset_of(position),
            None => self.lines.offset(line),
        };
        Anchor { position, into: list_offset - start }
    }

    pub fn is_on_anchor_line(&self, position: usize) -> bool {
        self.lines.are_side_by_side(position, self.anchor.position)
    }

    /// Puts the item at `position` this far from the viewport's start, and holds it there.
    pub fn hold_item(&mut self, position: usize, distance: f64) {
        self.anchor = Anchor { position, into: -distance };
        (self.is_anchor_chosen, self.is_following) = (true, false);
    }

    /// The reader's place lies in the item at `position`, and has just moved `distance` further
    /// into it. Call this before the new sizes are measured.
    pub fn hold_within(&mut self, position: usize, distance: f64) {
        if self.is_on_anchor_line(position) {
            self.anchor.into += distance;
        } else if !self.is_anchor_chosen && self.aim.is_none() && self.shown_size(position) > 0.0 {
            // The list has scrolled since the reader saw that place, and what came in is not read
            // yet.
            let into = self.anchored_offset() - self.lines.offset_of(position) + distance;
            self.anchor = Anchor { position, into };
        }
    }

    /// Moves to `list_offset`, where there may be lines that have only an estimate.
    pub(super) fn move_to(&mut self, wanted: f64) {
        let list_offset = self.clamp_offset(wanted);
        let needed = self.needed_lines(list_offset);
        let rendered = &self.rendered;
        let line =
            if !rendered.is_empty() && needed.start <= rendered.end && rendered.start <= needed.end
            {
                // Count from a line that is on the page, so that the distance is exact.
                self.top_line(list_offset).max(rendered.start).min(rendered.end - 1)
            } else if list_offset >= self.body_size() {
                self.top_line(list_offset)
            } else {
                // Nothing stays on screen. If the anchor is the first line to be rendered,
                // measuring the new lines will not change the padding before them.
                needed.start
            };
        // The anchor takes the offset that was wanted, because an end that stops the move may turn
        // out to be further away.
        self.anchor = self.anchor_at(line, wanted);
        self.is_anchor_chosen = false;
    }

    /// Every rendered line is measured and the plan stands, so what shows is now the reader's
    /// place.
    pub fn settle(&mut self) {
        (self.measuring_rounds, self.has_new_lines) = (0, false);
        self.intent.has_measured_end = self.rendered.end >= self.lines.count();
        if !self.is_animating() {
            self.arrive();
        }
        let list_offset = self.list_offset();
        let chosen = self.anchor_line();
        self.is_anchor_chosen &= self.rendered.contains(&chosen);
        self.anchor = self.anchor_at(
            if self.is_anchor_chosen { chosen } else { self.top_line(list_offset) },
            list_offset,
        );

        self.trim_room();

        if self.aim.is_some() {
            return;
        }
        if !self.follows.end || !self.is_on_screen(list_offset) {
            self.is_following = false;
        } else if self.is_at_end() {
            // A reader on the way up is still near the end for a moment.
            let is_leaving =
                self.is_reader_scrolling && self.motion.direction == super::Direction::Backward;
            self.is_following |= !is_leaving;
        } else if self.is_following {
            self.glide_to_end();
        }
    }
}
