//! Turns changes of the browser's scroll offset into moves of the anchor.

use super::{
    Anchor, EndFinder, Engine, Geometry, Input, Reading, ScrollOutcome, Target, command::Aim,
    gesture::Gesture, plan::Write,
};

/// Without a wheel or a finger behind it, a longer step than this and four viewports is a jump.
const JUMP: f64 = 4000.0;

impl Engine {
    /// Takes the first look at a scroller. `adopt` may name a line that is already on the page and
    /// the room before it, and the list then takes the position that it finds. Otherwise it keeps
    /// its own. Lines that are already on the page must be measured before the first plan.
    pub fn attach(&mut self, reading: Reading, geometry: Geometry, adopt: Option<(usize, f64)>) {
        let was_at_start = self.is_at_scroller_start();
        self.geometry = geometry;
        self.end = EndFinder::new(geometry.trail);
        self.take_reading(reading);
        if let Some((line, padding)) = adopt {
            self.aim = self.aim.filter(|aim| aim.is_command);
            let position = self.lines.positions(&(line..line)).start;
            self.anchor = Anchor { position, into: self.scroll_offset - geometry.lead - padding };
        } else if was_at_start {
            self.anchor = Anchor { position: 0, into: -geometry.lead };
        }
    }

    pub fn input(&mut self, input: Input) {
        self.gesture = self.gesture.after(input);
        if matches!(input, Input::Release | Input::Click) {
            return;
        }
        self.browser_glide = None;
        self.has_unseen_input = true;
        self.intent.note_input();
        if self.aim.is_some_and(|aim| aim.is_command) {
            self.release();
        }
    }

    /// The input is a device's, so the browser scrolls for it without waiting for scripts. An event
    /// that a script has dispatched scrolls nothing by itself.
    pub fn note_real_input(&mut self) {
        self.motion.has_real_input = true;
    }

    /// The browser says that a scroll is complete.
    pub fn end_scroll(&mut self) {
        self.browser_glide.iter_mut().for_each(|glide| glide.has_ended = true);
    }

    /// Until the next rest or input, undoes any scrolling that is not the list's own.
    pub fn override_scrolling(&mut self) {
        self.gesture = Gesture::Overridden;
    }

    pub fn is_overriding(&self) -> bool {
        self.gesture == Gesture::Overridden
    }

    /// Nothing has scrolled for a while.
    pub fn rest(&mut self) {
        self.gesture = self.gesture.after_rest();
        self.motion.has_real_input &= self.gesture != Gesture::None;
        self.is_reader_scrolling = false;
        self.browser_glide = None;
        if !self.is_animating() {
            self.motion.stop();
        }
    }

    /// A look at the scroller after anyone may have scrolled it. Returns whether someone did.
    pub fn observe(&mut self, reading: Reading, geometry: Geometry, now: f64) -> bool {
        self.note_growth(now);
        let has_scrolled = self.take_scroll(reading, geometry, now);
        self.note_distance_to_end();
        has_scrolled
    }

    fn take_scroll(&mut self, reading: Reading, geometry: Geometry, now: f64) -> bool {
        let (list_offset, end) = (self.list_offset(), self.end_offset());
        let (moved, carried) = self.take_geometry(reading, geometry);
        if moved == 0.0 {
            self.absorb(carried);
            return false;
        }
        self.is_reader_scrolling = true;
        if self.gesture == Gesture::Overridden {
            return true;
        }
        self.release();
        // The event for the browser's own rounding may come when the list has grown again.
        self.is_following &= moved > 0.0 || list_offset + moved >= end - self.geometry.rounding();
        self.is_anchor_chosen = false;
        self.motion.record(moved, now);
        self.intent.note_move();
        if self.gesture == Gesture::None {
            self.note_unprompted_step(moved);
        }
        let step = carried.unwrap_or(moved);
        if !self.follow_browser_glide(list_offset, step, reading) {
            self.follow_step(list_offset + step, moved, reading);
        }
        self.is_following |= moved > 0.0 && self.has_reached_recent_end();
        true
    }

    /// Moves to `list_offset`, unless the scroller has `moved` in a way that names another place.
    fn follow_step(&mut self, list_offset: f64, moved: f64, reading: Reading) {
        let past_body = self.end.body.map(|body| self.scroll_offset - self.geometry.lead - body);
        let is_on_rendered_line = list_offset < self.body_size()
            && self.rendered.contains(&self.lines.line_at(list_offset));
        let is_leap =
            self.gesture == Gesture::None && moved > self.geometry.viewport && !is_on_rendered_line;
        if let Some(anchor) = self.pinned_line_in_view(moved, reading) {
            self.anchor = anchor;
        } else if let Some(past) = past_body.filter(|past| {
            is_leap && *past > -self.geometry.viewport && !reading.is_near_limit(&self.geometry)
        }) {
            // A link leads to something after the rows, which must stay where the browser put it.
            self.move_to(self.body_size() + past);
            self.aim = Some(Aim::at(Target::FromEnd(past)));
        } else if self.is_jump(moved, reading) {
            self.move_to(self.track().list_offset(self.scroll_offset - self.geometry.lead));
            if self.scroll_offset == 0.0 {
                self.aim = Some(Aim::at(Target::ScrollerStart));
            } else if reading.is_near_limit(&self.geometry) {
                self.aim = Some(Aim::at(Target::ScrollerEnd));
            }
        } else {
            self.move_to(list_offset);
        }
    }

    /// A look at the scroller when only the list itself can have changed it: by applying a plan,
    /// or by being hidden.
    pub fn observe_displacement(&mut self, reading: Reading, geometry: Geometry) {
        let was_overscrolled = self.is_overscrolled;
        let (moved, carried) = self.take_geometry(reading, geometry);
        // If the body grows into the space that an elastic bounce has opened, the viewport moves
        // further into the list.
        self.absorb(carried.or((was_overscrolled && moved > 0.0).then_some(moved)));
    }

    /// The plan's scroll write was made, and this is what came of it.
    pub fn wrote(&mut self, reading: Reading) {
        let Some(Write { asked, meant }) = self.write.take() else { return };
        let (list_offset, old_offset) = (self.list_offset(), self.scroll_offset);
        self.take_reading(reading);
        if self.aim.is_none() {
            self.corrections += self.scroll_offset - old_offset;
        }
        let miss = self.scroll_offset - meant;
        if miss.abs() > self.geometry.rounding() + 1.0 {
            // Scroll snapping, or an ancestor that cannot scroll. Asking again would not help.
            let item = self.aim.filter(|aim| aim.is_command).and_then(|aim| aim.item());
            let shows = |engine: &Self, item| engine.report().visible.contains(&item);
            let item = item.filter(|item| shows(self, *item));
            self.arrive();
            self.is_following = false;
            self.move_to(list_offset + miss);
            if item.is_some_and(|item| !shows(self, item)) {
                self.outcome = Some(ScrollOutcome::Interrupted);
            }
        } else {
            let fell_short = self.scroll_offset < asked - self.geometry.snap() - 0.01;
            self.end.was_stopped = fell_short && reading.is_near_limit(&self.geometry);
        }
    }

    fn take_reading(&mut self, reading: Reading) {
        self.limit = reading.limit;
        if let Some(glide) = &mut self.browser_glide {
            glide.least_limit = glide.least_limit.min(reading.limit);
        }
        self.scroll_offset = reading.resting_offset(&self.geometry);
        self.is_overscrolled = (reading.offset - self.scroll_offset).abs() > 0.5;
    }

    /// Returns how far someone scrolled and, if the reader's place is not in this list, how far the
    /// list was carried past the viewport.
    fn take_geometry(&mut self, reading: Reading, geometry: Geometry) -> (f64, Option<f64>) {
        // A target that a smaller viewport leaves out is no longer what is being read.
        let is_left_out = (geometry.viewport..self.geometry.viewport).contains(&-self.anchor.into);
        self.is_anchor_chosen &= !is_left_out;
        let holds_place = self.holds_place();
        let (old_offset, old_limit, old_lead) =
            (self.scroll_offset, self.limit, self.geometry.lead);
        let is_prompted =
            std::mem::take(&mut self.has_unseen_input) || self.gesture == Gesture::Touching;
        self.take_reading(reading);
        self.geometry.update(geometry, self.scroll_offset, &mut self.end);
        let moved = self.scroll_offset - old_offset;
        let carried = moved - (self.geometry.lead - old_lead);
        // Content before the list may have changed its size, and the browser's scroll anchoring or
        // another list may have moved the offset to make up for that.
        let was_made_up_for = geometry.is_shared && carried.abs() < moved.abs();
        // Content that shrinks takes the offset with it, and that is not the reader's doing. The
        // limit is rounded, so a reader's small step away from it looks the same, but for its
        // cause.
        let may_have_shrunk = self.has_new_lines || reading.limit < old_limit - 1.0;
        let is_readers_step =
            is_prompted && !may_have_shrunk && -moved < self.geometry.rounding() + 1.0;
        let was_stopped = moved < 0.0 && reading.is_at_limit(&self.geometry) && !is_readers_step;
        self.end.was_stopped = was_stopped || (self.end.was_stopped && moved == 0.0);
        if was_stopped {
            // The list will stop at the same end, once the engine has measured what shrank.
            return (0.0, (!holds_place).then_some(carried - moved));
        }
        let moved = match was_made_up_for {
            true if carried.abs() < 1.0 => 0.0,
            true => carried,
            false => moved,
        };
        (moved, (!holds_place).then_some(carried))
    }

    /// Keeps the anchor where it is when the offset has moved through no act of the reader, so that
    /// the next plan undoes that move. If the reader is not within the list, the anchor moves by
    /// `carried`.
    fn absorb(&mut self, carried: Option<f64>) {
        // While a write is due, the offset says nothing about the place.
        if self.write.is_none() {
            self.anchor.into += carried.unwrap_or(0.0);
        }
    }

    /// Whether the scroll offset names a place, as opposed to a distance from the last one.
    fn is_jump(&self, moved: f64, reading: Reading) -> bool {
        let is_at_an_end = self.scroll_offset == 0.0 || reading.is_near_limit(&self.geometry);
        let is_far = moved.abs() > self.geometry.viewport;
        match self.gesture {
            Gesture::Touching | Gesture::Coasting => false,
            Gesture::DraggingThumb => is_far || is_at_an_end,
            _ => (is_far && is_at_an_end) || moved.abs() > JUMP.max(4.0 * self.geometry.viewport),
        }
    }

    /// If the browser has leapt to a pinned row, as it does to show a caret, the anchor on that
    /// row. The browser means the row, and not the offset at which the row happened to be.
    fn pinned_line_in_view(&self, moved: f64, reading: Reading) -> Option<Anchor> {
        let is_leap = moved.abs() > self.geometry.viewport
            && self.scroll_offset > 0.0
            && !reading.is_near_limit(&self.geometry);
        if !is_leap || !matches!(self.gesture, Gesture::None | Gesture::Stepping) {
            return None;
        }
        let start = self.scroll_offset - self.geometry.lead;
        let (lines, at) = self.pinned_blocks.iter().find(|(lines, at)| {
            *at < start + self.geometry.viewport && start < at + self.lines.span(lines)
        })?;
        Some(Anchor { position: self.lines.positions(lines).start, into: start - at })
    }
}
