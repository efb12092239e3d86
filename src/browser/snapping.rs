//! Switches CSS scroll snapping off while it would fight the list.

use web_sys::HtmlElement;

use super::{inline_style, set_style};

const PROPERTY: &str = "scroll-snap-type";

/// The scroller does not snap until this is dropped. The browser then snaps to the nearest row.
pub(crate) struct SnapPause {
    scroller: HtmlElement,
    /// The app's own inline value, or an empty one.
    earlier: String,
}

impl SnapPause {
    pub fn new(scroller: &HtmlElement) -> Self {
        let earlier = inline_style(scroller, PROPERTY);
        let _ = scroller.style().set_property_with_priority(PROPERTY, "none", "important");
        Self { scroller: scroller.clone(), earlier }
    }
}

impl Drop for SnapPause {
    fn drop(&mut self) {
        // The app may have written the style anew in the meantime.
        if self.scroller.style().get_property_priority(PROPERTY) == "important" {
            set_style(&self.scroller, PROPERTY, "");
            set_style(&self.scroller, PROPERTY, &self.earlier);
        }
    }
}
