//! Where a list's viewport is painted.

use super::row_overlay::{Rect, painted_scale};
use crate::{browser::Flow, dom::ListContext};

/// Its coordinates are the window's pixels, and grow in the list's direction.
#[derive(Clone, Copy)]
pub(super) struct PaintedViewport {
    pub flow: Flow,
    pub start: f64,
    pub end: f64,
    /// How many of those pixels one of the list's takes.
    pub scale: f64,
}

impl PaintedViewport {
    /// It is `None` while the list is not displayed.
    pub fn of(list: &ListContext<'_>) -> Option<Self> {
        let (dom, geometry) = (list.dom?, list.geometry?);
        let (port, scale) = (&dom.port, painted_scale(&dom.elements.sizer));
        let size = geometry.viewport * scale;
        let start = match (port.has_box, port.flow) {
            (true, flow) => {
                let border = if flow == Flow::Down {
                    port.element.client_top()
                } else {
                    port.element.client_left()
                };
                Rect::of(&port.element).along(flow).0
                    + f64::from(border) * painted_scale(&port.element)
            }
            (false, Flow::Left) => -size,
            (false, _) => 0.0,
        };
        Some(Self { flow: port.flow, start, end: start + size, scale })
    }

    pub fn shows(&self, rect: Rect) -> bool {
        let (start, end) = rect.along(self.flow);
        end > self.start + 0.5 && start < self.end - 0.5
    }
}
