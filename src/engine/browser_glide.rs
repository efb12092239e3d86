//! Lets the browser's own smooth scrolling arrive, as for a link or `scrollTo`.
//!
//! The browser chooses an offset when it starts, and any scroll write would stop it short. So while
//! it glides the list writes nothing and keeps its size, and moves its rows so that whatever was at
//! that offset is there again when the browser arrives.

use super::{Engine, Reading, Target, command::Aim};

/// Within this many viewports of a landmark, the rows close in on it.
const APPROACH: f64 = 8.0;
/// Not every browser has `scrollend`, so a list puts off its rest no more often than this.
const MOST_PAUSES: u8 = 3;

/// Scrolling in one direction with no input behind it.
#[derive(Debug)]
pub(super) struct BrowserGlide {
    /// The body's size when it began.
    body: f64,
    /// Where in the body the first item and each block of pinned items then were.
    landmarks: Vec<(usize, f64)>,
    /// The smallest that the scroller's limit has been since then. New rows are not quite the size
    /// that was planned, and WebKit clamps its destination to any limit that it sees.
    pub least_limit: f64,
    last_step: f64,
    /// Whether it has shown itself to be a glide, and not a script that sets one offset after
    /// another.
    is_sure: bool,
    was_fast: bool,
    pub has_ended: bool,
    /// How many times the list has been due to rest since the last step.
    pauses: u8,
}

impl Engine {
    pub(super) fn is_browser_gliding(&self) -> bool {
        self.browser_glide.as_ref().is_some_and(|glide| glide.is_sure)
    }

    /// The size that the body had when the browser began to glide, while it is sure to be gliding.
    pub fn glide_body_size(&self) -> Option<f64> {
        self.held_body_size().filter(|_| self.is_browser_gliding())
    }

    /// The size that the body must keep, if the browser is or may be gliding.
    pub(super) fn held_body_size(&self) -> Option<f64> {
        self.browser_glide.as_ref().map(|glide| glide.body)
    }

    /// The list is due to rest. Returns whether it should wait instead, as the browser has not said
    /// that its glide is over. On a busy machine, frames can be further apart than a rest takes,
    /// and the first step of a glide is then a long one.
    pub fn awaits_glide(&mut self) -> bool {
        self.browser_glide.as_mut().is_some_and(|glide| {
            glide.pauses = glide.pauses.saturating_add(1);
            (glide.is_sure || glide.was_fast) && !glide.has_ended && glide.pauses <= MOST_PAUSES
        })
    }

    /// Takes a step that no input explains. A glide changes its speed from frame to frame, and has
    /// no `scrollend` between its steps.
    pub(super) fn note_unprompted_step(&mut self, step: f64) {
        let goes_on = |glide: &BrowserGlide| !glide.has_ended && glide.last_step * step > 0.0;
        let mut glide = self.browser_glide.take().filter(goes_on).unwrap_or_else(|| {
            let pinned = self
                .pinned_blocks
                .iter()
                .map(|(lines, at)| (self.lines.positions(lines).start, *at));
            BrowserGlide {
                body: self.end.body.unwrap_or_else(|| self.body_size()),
                landmarks: [(0, 0.0)].into_iter().chain(pinned).collect(),
                least_limit: self.limit,
                last_step: step,
                is_sure: false,
                was_fast: false,
                has_ended: false,
                pauses: 0,
            }
        });
        glide.is_sure |= (step - glide.last_step).abs() > 1.5;
        glide.was_fast |= step.abs() > self.geometry.viewport / 2.0;
        (glide.last_step, glide.pauses) = (step, 0);
        self.browser_glide = Some(glide);
    }

    /// Moves from `list_offset` for a step of the glide. Returns false if there is none.
    pub(super) fn follow_browser_glide(
        &mut self,
        list_offset: f64,
        step: f64,
        reading: Reading,
    ) -> bool {
        let Some(glide) = self.browser_glide.as_ref().filter(|glide| glide.is_sure) else {
            return false;
        };
        let (at, viewport) = (self.scroll_offset - self.geometry.lead, self.geometry.viewport);
        // The next thing that the browser may be heading for, and how far that is.
        let marks = glide
            .landmarks
            .iter()
            .map(|&(position, mark)| (Target::Beyond { position, distance: at - mark }, mark - at));
        let (target, ahead) = match step < 0.0 {
            true => marks.rev().find(|(_, ahead)| *ahead < viewport),
            false => marks.skip(1).find(|(_, ahead)| *ahead > -viewport),
        }
        .unwrap_or(match step < 0.0 {
            true => (Target::Beyond { position: 0, distance: at }, 0.0),
            false => (Target::FromEnd(at - glide.body), (glide.body - viewport - at).max(0.0)),
        });
        let (aim, left) = (Aim::at(target), ahead.abs());
        let is_near = match target {
            Target::FromEnd(_) if !glide.was_fast => left == 0.0,
            _ => left < viewport,
        };
        let (exact, is_approaching) = (self.destination(&aim), left < APPROACH * viewport);
        let next = if is_near {
            exact
        } else if step.abs() > viewport {
            // Nothing stays on screen in such a step, so it can make up for every error at once.
            let is_exact = is_approaching || !self.track().is_compressed();
            if is_exact { exact } else { self.track().list_offset(at) }
        } else if glide.was_fast && is_approaching {
            let catch_up =
                (exact - list_offset - step) * step.abs() / (left + step.abs() - viewport).max(1.0);
            list_offset + step + catch_up.max(-step.abs()).min(step.abs())
        } else {
            list_offset + step
        };
        let has_reached_limit =
            Reading { limit: glide.least_limit, ..reading }.is_near_limit(&self.geometry);
        self.move_to(next);
        if step > 0.0 && has_reached_limit {
            self.aim = Some(Aim::at(Target::ScrollerEnd));
        } else if is_near {
            self.aim = Some(aim);
        }
        true
    }
}
