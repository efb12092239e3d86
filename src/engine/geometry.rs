//! What surrounds the lines, and what the browser says of its scroll position.

/// Lengths along the scroll axis. The *body* is the element that holds the lines and paddings.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Geometry {
    pub viewport: f64,
    /// All scrollable content before the body.
    pub lead: f64,
    /// All scrollable content after the body.
    pub trail: f64,
    /// The part of `lead` that belongs to this list.
    pub head: f64,
    /// The part of `trail` that belongs to this list.
    pub foot: f64,
    /// How much of the viewport's start is kept clear by `scroll-padding`.
    pub padding_start: f64,
    /// How much of the viewport's end is kept clear by `scroll-padding`.
    pub padding_end: f64,
    /// The size of the list's header, if it sticks.
    pub sticky_start: f64,
    /// The size of the list's footer, if it sticks.
    pub sticky_end: f64,
    /// Whether the scroller holds other content too.
    pub is_shared: bool,
    /// Device pixels per CSS pixel.
    pub density: f64,
}

impl Geometry {
    /// How much of the viewport's start is covered.
    pub fn inset_start(&self) -> f64 {
        self.padding_start + self.sticky_start
    }

    /// How much of the viewport's end is covered.
    pub fn inset_end(&self) -> f64 {
        self.padding_end + self.sticky_end
    }

    /// The most that the browser changes a whole offset in order to put it on a device pixel. It is
    /// more when the page is zoomed out.
    pub(super) fn snap(&self) -> f64 {
        if self.density > 0.0 { 0.5 / self.density.clamp(0.25, 1.0) } else { 0.5 }
    }

    /// The most that the browser's rounding moves a scroll offset or its limit.
    pub(super) fn rounding(&self) -> f64 {
        1.0 + self.snap()
    }

    pub(super) fn set_trail(&mut self, trail: f64) {
        self.trail = trail;
        if !self.is_shared {
            self.foot = trail;
        }
    }
}

/// A scroller's position, counted from its start whatever the writing direction.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Reading {
    pub offset: f64,
    pub limit: f64,
}

impl Reading {
    /// The offset without elastic overscroll.
    pub(super) fn resting_offset(&self, geometry: &Geometry) -> f64 {
        if self.offset > self.limit + geometry.rounding() {
            self.limit
        } else {
            self.offset.max(0.0)
        }
    }

    pub(super) fn is_at_limit(&self, geometry: &Geometry) -> bool {
        self.offset > self.limit - 0.5 - geometry.snap()
    }

    /// Like [`Self::is_at_limit`], with a pixel more to spare. A right-to-left page rounds its
    /// origin too, and so can stop a whole pixel short of its limit.
    pub(super) fn is_near_limit(&self, geometry: &Geometry) -> bool {
        self.offset > self.limit - geometry.rounding()
    }
}
