//! Divides the room on one side of the viewport among the holes there. A *hole* is a stretch of
//! lines that are not rendered.

/// When room is short, each hole keeps up to this many viewports of its size, its *firm part*, for
/// as long as possible. A key press then never reaches a pinned line that is really far away.
const FIRM_VIEWPORTS: f64 = 4.0;

#[derive(Clone, Copy)]
pub(super) struct Holes {
    pub count: usize,
    /// Their true size.
    pub size: f64,
    /// The sum of their firm parts.
    firm: f64,
    firm_limit: f64,
    gap: f64,
}

impl Holes {
    pub fn new(gap: f64, viewport: f64) -> Self {
        Self { count: 0, size: 0.0, firm: 0.0, firm_limit: FIRM_VIEWPORTS * viewport + gap, gap }
    }

    pub fn add(&mut self, size: f64) {
        self.count += 1;
        self.size += size;
        self.firm += size.min(self.firm_limit);
    }

    /// The least room they can take, since each spacer brings a gap.
    pub fn least(&self) -> f64 {
        self.count as f64 * self.gap
    }

    /// The part of `room` for a hole whose true size is `size`.
    pub fn share(&self, room: f64, size: f64) -> f64 {
        let part = |own: f64, all: f64| if all > 0.0 { own / all } else { 1.0 / self.count as f64 };
        let firm = size.min(self.firm_limit);
        if room < self.firm {
            let spare = (room - self.least()).max(0.0);
            self.gap + spare * part(firm - self.gap, self.firm - self.least())
        } else {
            firm + (room - self.firm) * part(size - firm, self.size - self.firm)
        }
    }
}
