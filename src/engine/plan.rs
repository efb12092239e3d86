//! What the page should show: lines, the space between them, and perhaps one scroll write.

use std::ops::Range;

use super::{Anchor, Direction, Engine, Fit, gesture::Gesture, holes::Holes};

/// Consecutive lines to render.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Block {
    /// The room for the lines left out before it, with a gap for each. Zero if there are none.
    pub space_before: f64,
    pub lines: Range<usize>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Plan {
    pub blocks: Vec<Block>,
    pub space_after: f64,
    /// The scroll offset to set once the blocks are in place and measured.
    pub write: Option<f64>,
}

impl Plan {
    pub fn has_lines_of(&self, other: &Plan) -> bool {
        self.blocks
            .iter()
            .map(|block| &block.lines)
            .eq(other.blocks.iter().map(|block| &block.lines))
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Write {
    pub asked: f64,
    /// The offset that the plan's paddings count on.
    pub meant: f64,
}

impl Engine {
    /// `pinned` holds ranges of positions to render wherever the viewport is.
    pub fn plan(&mut self, fit: Fit, pinned: &[Range<usize>]) -> Plan {
        // Until its write is made, the last plan may not even be on the page.
        if self.write.is_none() {
            self.end.correct(&mut self.geometry, self.scroll_offset);
        }
        if self.lines.count() == 0 {
            // With no row to hold, the place is wherever the scroller is.
            self.anchor = Anchor { position: 0, into: self.scroll_offset - self.geometry.lead };
            self.write = None;
            return self.adopt_plan(0..0, Plan::default());
        }
        let list_offset = self.list_offset();
        let plan = self.plan_for(list_offset, fit, pinned);
        // A list that had to give up its place shows other lines.
        if self.list_offset() == list_offset {
            plan
        } else {
            self.plan_for(self.list_offset(), Fit::Exact, pinned)
        }
    }

    fn plan_for(&mut self, list_offset: f64, fit: Fit, pinned: &[Range<usize>]) -> Plan {
        let mut range = self.lines.whole(self.lines_to_render(list_offset, fit));
        if let Some(packing) = self.lines.packing() {
            range = packing.to_measure(&self.lines, range);
        }
        let mut blocks = self.blocks(&range, pinned);
        let main = blocks.iter().position(|block| block.lines.contains(&range.start)).unwrap_or(0);
        let before = self.holes(0, &blocks[..=main], None);
        let after =
            self.holes(blocks[main].lines.end, &blocks[main + 1..], Some(self.lines.count()));

        // What is rendered above the viewport's start. The holes get the rest of the scroll offset.
        let solid = list_offset - before.size;
        let (room_before, write) = self.place(list_offset, solid, before);
        self.write = write;
        let used = room_before + self.lines.total() - before.size - after.size + self.room_space();
        let room_after = self.room_after(used, after);

        let mut next = 0;
        let space = |hole: Range<usize>, is_before: bool| match (hole.is_empty(), is_before) {
            (true, _) => 0.0,
            (_, true) => before.share(room_before, self.lines.span(&hole)),
            (_, false) => after.share(room_after, self.lines.span(&hole)),
        };
        for (number, block) in blocks.iter_mut().enumerate() {
            block.space_before = space(next..block.lines.start, number <= main);
            next = block.lines.end;
        }
        let mut space_after = space(next..self.lines.count(), false) + self.room_space();
        // Far below the viewport, a padding that is a little off is not worth a layout of its own.
        let far = 4.0 * self.geometry.viewport;
        let can_wait = (fit == Fit::Lazy || (fit == Fit::Exact && self.is_reader_scrolling))
            && !self.is_browser_gliding();
        if can_wait && range == self.rendered && space_after.min(self.space_after) > far {
            space_after = self.space_after;
        }
        self.note_block_offsets(&blocks, main, range.start);
        self.adopt_plan(range, Plan { blocks, space_after, write: write.map(|write| write.asked) })
    }

    fn adopt_plan(&mut self, range: Range<usize>, plan: Plan) -> Plan {
        let blocks = plan.blocks.iter();
        let used: f64 =
            blocks.map(|block| block.space_before + self.lines.span(&block.lines)).sum();
        self.end.body = Some((used + plan.space_after - self.lines.gap()).max(0.0));
        self.has_new_lines |= self.rendered != range;
        self.rendered = range;
        self.space_after = plan.space_after;
        plan
    }

    /// The rendered range, the pins and the items that the engine needs, merged and in order.
    fn blocks(&self, range: &Range<usize>, pinned: &[Range<usize>]) -> Vec<Block> {
        let mut blocks = vec![Block { space_before: 0.0, lines: range.clone() }];
        let items = [self.aim.and_then(|aim| aim.item()), self.item_with_room()];
        let items = items.map(|item| item.map_or(0..0, |item| item..item.saturating_add(1)));
        for positions in pinned.iter().chain(&items) {
            if positions.is_empty() || positions.start >= self.lines.items() {
                continue;
            }
            let mut lines = self.lines.whole(
                self.lines.line_of(positions.start)..self.lines.line_of(positions.end - 1) + 1,
            );
            let first = blocks.partition_point(|block| block.lines.end < lines.start);
            while let Some(block) = blocks.get(first).filter(|block| block.lines.start <= lines.end)
            {
                lines = lines.start.min(block.lines.start)..lines.end.max(block.lines.end);
                blocks.remove(first);
            }
            blocks.insert(first, Block { space_before: 0.0, lines });
        }
        blocks
    }

    fn holes(&self, mut next: usize, blocks: &[Block], end: Option<usize>) -> Holes {
        let mut holes = Holes::new(self.lines.gap(), self.geometry.viewport);
        for lines in blocks.iter().map(|block| block.lines.clone()).chain(end.map(|end| end..end)) {
            if next < lines.start {
                holes.add(self.lines.span(&(next..lines.start)));
            }
            next = lines.end;
        }
        holes
    }

    /// The room for the holes before the viewport, and the scroll write if one is due. The *drift*
    /// is how far that room is from its ideal size. The room takes up any drift for as long as it
    /// can, since a write would disturb a gesture.
    fn place(&mut self, list_offset: f64, solid: f64, holes: Holes) -> (f64, Option<Write>) {
        let (track, geometry) = (self.track(), self.geometry);
        let ideal_room =
            (track.body_offset(list_offset) - solid).max(holes.size.min(track.zone / 2.0));
        let room = self.scroll_offset - geometry.lead - solid;
        let drift = room - ideal_room;
        let ideal = geometry.lead + solid + ideal_room;
        // What rounding leaves of a write must not ask for another.
        // But when the list undoes a leftover fling, even half a pixel of that must go.
        let is_undoing = self.is_overriding()
            && geometry.density >= 1.0
            && self.scroll_offset < self.limit - 1.0;
        let rounded_by = geometry.snap() + if is_undoing { -0.001 } else { 0.001 };
        let is_nearest = (ideal.round() - self.scroll_offset).abs() < rounded_by;
        let fits =
            if holes.count == 0 { room.abs() < 0.9 || is_nearest } else { room >= holes.least() };
        let is_running_out = self.motion.direction == Direction::Backward
            && self.scroll_offset - geometry.lead < geometry.viewport
            && drift < -geometry.rounding();
        let is_forced = !fits || is_running_out || room > 1.5 * track.cap;
        let is_commanded = self.aim.is_some_and(|aim| aim.is_command);
        let is_aimed = self.aim.is_some() || self.is_following;
        let is_at_rest = !self.is_reader_scrolling && self.gesture == Gesture::None;
        // With no padding to take up the fraction of a pixel, a write would shift the rows. So it
        // is made only if the list is heading for a target.
        let is_adrift = match holes.count {
            0 => self.aim.is_some() && !is_nearest,
            _ => drift.abs() > geometry.rounding(),
        };
        let is_due = is_forced || (is_adrift && (is_at_rest || is_commanded));
        let is_free = self.is_on_screen(list_offset) && !self.is_browser_gliding();
        let may_write = is_commanded || (is_free && !(self.is_overscrolled && fits));

        if is_due && may_write {
            if is_aimed && list_offset >= self.last_offset() - 0.01 && ideal > 0.5 {
                // The write goes too far on purpose, and where the browser stops it shows where the
                // scroller really ends.
                let asked = ideal.ceil() + 2.0 * geometry.snap();
                return (ideal_room, Some(Write { asked, meant: ideal }));
            }
            // Browsers round offsets. The padding takes the fraction, so nothing shifts.
            let whole = if holes.count == 0 { ideal.round() } else { ideal.ceil() };
            let whole = if whole - ideal > 0.5 && ideal_room > holes.least() + 1.0 {
                whole - 1.0
            } else {
                whole
            };
            return (ideal_room + whole - ideal, Some(Write { asked: whole, meant: whole }));
        }
        if fits {
            return (room, None);
        }
        // An off-screen list must not move the page, and no list may stop the browser's glide. So
        // it gives up its own place.
        self.release();
        self.anchor = self.anchor_at(self.anchor_line(), list_offset + room - holes.least());
        (holes.least(), None)
    }

    /// In a compressed list the body keeps its size, so that the thumb keeps its scale.
    fn room_after(&self, used: f64, holes: Holes) -> f64 {
        let track = self.track();
        // The first step of a glide looks like any scroll by a script, and must keep the size too.
        let held = self.held_body_size().map(|body| body + self.lines.gap() - used);
        let least =
            if self.is_browser_gliding() { holes.least() } else { 4.0 * self.geometry.viewport };
        if let Some(held) = held.filter(|held| held.min(holes.size) > least) {
            held
        } else if track.is_compressed() {
            holes.size.min((track.cap - used).max(track.zone))
        } else {
            holes.size
        }
    }

    /// `first` is the first line around the viewport, which the block numbered `main` holds.
    fn note_block_offsets(&mut self, blocks: &[Block], main: usize, first: usize) {
        self.pinned_blocks.clear();
        let mut at = 0.0;
        for (number, block) in blocks.iter().enumerate() {
            at += block.space_before;
            if number == main {
                self.rendered_at = at + self.lines.span(&(block.lines.start..first));
            } else {
                self.pinned_blocks.push((block.lines.clone(), at));
            }
            at += self.lines.span(&block.lines);
        }
    }
}
