//! Tells what the reader means by what they do near an end that the list follows.

use super::{Anchor, Engine};

/// Milliseconds after a click or a key during which a change counts as its result.
const USE_LASTS: f64 = 1000.0;
/// The browser scrolls ahead of the page's scripts, so the scroller's length that it goes by may be
/// this many milliseconds old.
const SCROLL_LAG: f64 = 80.0;
/// The longest that a browser takes to scroll as far as one input asks.
const LONGEST_STEP: f64 = 400.0;

#[derive(Debug, Default)]
pub(super) struct Intent {
    /// The time of the last look at the scroller.
    now: f64,
    /// The time of the last look before the reader's last input.
    input_at: Option<f64>,
    used_at: Option<f64>,
    used_position: Option<usize>,
    /// How far the end was at the last look, if that was known.
    to_end: Option<f64>,
    /// Whether the last line was on the page when the list last settled. If not, the end moves as
    /// lines are measured, which is no growth.
    pub has_measured_end: bool,
    /// When the end has lately moved away, and how far.
    growth: Vec<(f64, f64)>,
    /// Whether the list let go of its end because the reader opened something, and the reader has
    /// not scrolled since.
    is_held_by_use: bool,
}

impl Intent {
    pub fn note_input(&mut self) {
        self.input_at = Some(self.now);
    }

    /// The list has scrolled, so a change in the distance to its end is no growth.
    pub fn note_move(&mut self) {
        (self.to_end, self.used_at, self.is_held_by_use) = (None, None, false);
    }
}

impl Engine {
    /// The reader has clicked in the row at `position`, or pressed a key there.
    pub fn note_use(&mut self, position: usize, now: f64) {
        self.intent.used_position = Some(position);
        (self.intent.now, self.intent.used_at) = (now, Some(now));
    }

    /// Whether a change that comes now is likely to be what the reader's click or key has caused.
    pub fn is_in_use(&self) -> bool {
        self.intent.used_at.is_some_and(|at| self.intent.now - at < USE_LASTS)
    }

    pub fn is_following(&self) -> bool {
        self.is_following
    }

    /// Lets go of the end, so that the item that the reader used stays where it is.
    pub fn hold_used_item(&mut self, position: usize) {
        if self.aim.is_some_and(|aim| aim.is_command) {
            return;
        }
        self.release();
        self.anchor =
            Anchor { position, into: self.list_offset() - self.lines.offset_of(position) };
        self.intent.is_held_by_use |= self.is_following;
        (self.is_following, self.is_anchor_chosen) = (false, true);
    }

    /// Items are about to come in before the position `at`, or at the end.
    pub(super) fn note_insertion(&mut self, is_at_end: bool, at: Option<usize>) {
        let Some(at) = at else { return };
        let used = self.intent.used_position.filter(|_| self.is_in_use());
        if is_at_end {
            // A reader who has only opened something small is still at the end as far as they can
            // tell.
            let is_near = self.end_offset() - self.list_offset() < self.geometry.viewport / 4.0;
            if self.intent.is_held_by_use && self.follows.end && is_near {
                (self.is_following, self.intent.is_held_by_use) = (true, false);
            }
        } else if let Some(used) = used.filter(|used| self.is_following && used + 1 == at) {
            // The row that they clicked has unfolded into more rows.
            self.hold_used_item(used);
        }
    }

    /// Notes how far the end has moved away since the last look.
    pub(super) fn note_growth(&mut self, now: f64) {
        let (to_end, intent) = (self.end_offset() - self.list_offset(), &mut self.intent);
        intent.growth.retain(|(at, _)| now - at < LONGEST_STEP);
        // The browser rounds the scroller's length, which alone can move the end by up to a pixel.
        if let Some(old) = intent.to_end.filter(|old| to_end > old + 1.0) {
            intent.growth.push((intent.now, to_end - old));
        }
        intent.now = now;
    }

    pub(super) fn note_distance_to_end(&mut self) {
        self.intent.to_end = self.is_end_known().then(|| self.end_offset() - self.list_offset());
    }

    /// Whether the reader has scrolled to where the end was when they aimed for it. An end that
    /// keeps growing is never where the browser stops.
    pub(super) fn has_reached_recent_end(&self) -> bool {
        let Intent { now, input_at, growth, .. } = &self.intent;
        let since = input_at.filter(|at| now - at < LONGEST_STEP).unwrap_or(*now) - SCROLL_LAG;
        let grown: f64 = growth.iter().filter(|(at, _)| *at >= since).map(|(_, by)| by).sum();
        self.is_end_known()
            && self.list_offset() >= self.end_offset() - grown - self.geometry.rounding()
    }

    fn is_end_known(&self) -> bool {
        self.follows.end && self.intent.has_measured_end && self.is_on_screen(self.list_offset())
    }
}
