//! Fits a list of any length into an extent that browsers lay out exactly.

/// The largest body, in device pixels. Styles and offsets pass through 32-bit floats, and at twice
/// this size Firefox's roundings add up to more than a pixel.
const EXACT_LIMIT: f64 = (1 << 22) as f64;

/// Maps offsets in the list to offsets in the body. Near either end the two run pixel for pixel,
/// so that both ends are exact, and between those zones they run in proportion.
#[derive(Clone, Copy, Debug)]
pub(super) struct Track {
    total: f64,
    pub cap: f64,
    pub zone: f64,
}

impl Track {
    pub fn new(total: f64, viewport: f64, density: f64) -> Self {
        let cap = (EXACT_LIMIT / density.max(1.0)).floor();
        Self { total, cap, zone: (8.0 * viewport).max(cap / 512.0).min(cap / 4.0) }
    }

    pub fn is_compressed(&self) -> bool {
        self.total > self.cap
    }

    pub fn body_offset(&self, list_offset: f64) -> f64 {
        self.map(list_offset, self.total, self.cap)
    }

    pub fn list_offset(&self, body_offset: f64) -> f64 {
        self.map(body_offset, self.cap, self.total)
    }

    fn map(&self, offset: f64, from: f64, to: f64) -> f64 {
        if !self.is_compressed() || offset <= self.zone {
            offset
        } else if offset >= from - self.zone {
            to - (from - offset)
        } else {
            self.zone + (offset - self.zone) * (to - 2.0 * self.zone) / (from - 2.0 * self.zone)
        }
    }
}
