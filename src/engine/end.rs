//! Finds where a scroller really ends. Browsers report scroll sizes as whole numbers, and round the
//! largest offset in ways of their own. An end that is a fraction out would have each plan resize
//! the body to suit it, and the browser clamp the offset again.

use super::Geometry;

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct EndFinder {
    /// The space after the body, as worked out from the scroller's `scrollHeight`.
    reported: f64,
    /// The size that the last plan gave the body, until a measurement proves that wrong.
    pub body: Option<f64>,
    /// Whether the browser has held the offset back since that plan.
    pub was_stopped: bool,
}

impl EndFinder {
    pub fn new(reported: f64) -> Self {
        Self { reported, ..Self::default() }
    }

    /// The space after the body to go by. It stays what it was in `geometry`, unless the reported
    /// one has changed by more than its rounding.
    pub fn trail(&mut self, geometry: &Geometry, reported: f64, noise: f64) -> f64 {
        let is_steady = (reported - self.reported).abs() < 1.0 + noise;
        self.reported = reported;
        if is_steady && self.is_plausible(geometry.trail, geometry) {
            geometry.trail
        } else {
            reported
        }
    }

    /// Moves the geometry's end to where the browser turned out to have it.
    pub fn correct(&mut self, geometry: &mut Geometry, offset: f64) {
        let was_stopped = std::mem::take(&mut self.was_stopped);
        let Some(body) = self.body else { return };
        let shown = offset + geometry.viewport - geometry.lead - body;
        let is_wrong =
            shown > geometry.trail + 0.01 || (was_stopped && shown < geometry.trail - 0.01);
        if is_wrong && self.is_plausible(shown, geometry) {
            geometry.set_trail(shown);
        }
    }

    /// The body is not the size that was planned, so what was concluded from that may be wrong.
    pub fn start_over(&mut self, geometry: &mut Geometry) {
        self.body = None;
        geometry.set_trail(self.reported);
    }

    fn is_plausible(&self, trail: f64, geometry: &Geometry) -> bool {
        (trail - self.reported).abs() < geometry.rounding() + 1.0
    }
}

impl Geometry {
    /// Takes on `new`, apart from changes within the browser's rounding: scroll sizes are whole
    /// numbers, and boxes far from the viewport are reported as 32-bit floats.
    pub(super) fn update(&mut self, new: Geometry, offset: f64, end: &mut EndFinder) {
        let steady =
            |old: f64, new: f64, noise: f64| if (new - old).abs() < noise { old } else { new };
        let float_noise = 0.02 + offset.max(new.lead) * 2e-7;
        let trail = end.trail(self, new.trail, float_noise);
        let lead = steady(self.lead, new.lead, float_noise);
        *self = Geometry {
            lead,
            trail,
            head: if new.is_shared { steady(self.head, new.head, float_noise) } else { lead },
            foot: if new.is_shared { steady(self.foot, new.foot, 1.0) } else { trail },
            ..new
        };
    }
}
