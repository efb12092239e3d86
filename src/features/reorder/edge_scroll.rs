//! How far a list scrolls while a row is held at its edge.

/// How many pixels from an edge the scrolling begins.
const ZONE: f64 = 56.0;
/// Pixels per second at first, with the pointer on the very edge.
const FIRST_SPEED: f64 = 500.0;
/// The speed doubles in this many milliseconds.
const DOUBLING: f64 = 600.0;
/// At its fastest, the list passes its whole length in this many seconds.
const QUICKEST_PASS: f64 = 4.0;
/// A longer frame counts as only this many milliseconds, so that a stall is no leap.
const LONGEST_FRAME: f64 = 100.0;

#[derive(Default)]
pub(super) struct EdgeScroll {
    /// For how long the pointer has been at an edge. Time counts the less, the further it is from
    /// it.
    held: f64,
    last_frame: Option<f64>,
}

impl EdgeScroll {
    /// `point` is the pointer's distance from the start of a viewport of `size`, and `total` is the
    /// list's length. It is `None` away from the edges.
    pub fn step(&mut self, point: f64, size: f64, total: f64, now: f64) -> Option<f64> {
        let zone = ZONE.min(size / 4.0);
        let depth = ((point - (size - zone)).max(0.0) + (point - zone).min(0.0)) / zone;
        if depth == 0.0 || depth.is_nan() {
            *self = Self::default();
            return None;
        }
        let elapsed =
            self.last_frame.replace(now).map_or(16.0, |last| (now - last).min(LONGEST_FRAME));
        let depth = depth.clamp(-1.0, 1.0);
        self.held += elapsed * depth.abs().sqrt();
        let fastest = (total / QUICKEST_PASS).max(2.0 * FIRST_SPEED);
        let speed = (FIRST_SPEED * (self.held / DOUBLING).exp2()).min(fastest);
        Some(depth * speed * elapsed / 1000.0)
    }
}
