//! Keeps the focus from landing under a sticky header, footer or row.

use web_sys::HtmlElement;

use crate::{
    browser::{Scrollport, WiderPadding, inline_style},
    dom::feature::ListContext,
    engine::Geometry,
};

#[derive(Default)]
pub(super) struct FocusRoom {
    /// It lasts from a move of the focus until the list rests, as WebKit scrolls only some time
    /// later.
    padding: Option<WiderPadding>,
    /// How much of the viewport is covered at its start and at its end.
    covered: [f64; 2],
    /// Whether the last key or click was the Tab key.
    pub is_tabbing: bool,
    /// The element that Tab has moved the focus to, until the next frame.
    tabbed_to: Option<HtmlElement>,
}

impl FocusRoom {
    /// The browser is about to scroll the focus in `row` into view. Only the browser knows whether
    /// this move of the focus is one that scrolls, so the list widens the scroller's
    /// `scroll-padding` for it. Returns whether anything covers the viewport.
    pub fn prepare(
        &mut self,
        row: &HtmlElement,
        list: &ListContext<'_>,
        geometry: Geometry,
    ) -> bool {
        self.padding = None;
        let (Some(index), Some(dom)) = (list.index_of(row), list.dom) else { return false };
        if list.settings.has_two_axes && inline_style(row, "position") == "sticky" {
            // A frozen row lies within that padding, and the browser would scroll to get it out.
            return false;
        }
        let cover = list.environment.cover_for(list.listing, list.listing.flip(index));
        let sticky = [geometry.sticky_start + list.engine.covered_by(cover), geometry.sticky_end];
        self.covered = [geometry.padding_start + sticky[0], geometry.padding_end + sticky[1]];
        self.padding = (sticky != [0.0; 2]).then(|| dom.port.widen_scroll_padding(sticky));
        self.padding.is_some()
    }

    /// `target` has the focus now. Returns whether [`Self::uncover`] is due in the next frame.
    pub fn note_focus(&mut self, target: Option<HtmlElement>) -> bool {
        self.tabbed_to =
            target.filter(|_| std::mem::take(&mut self.is_tabbing) && self.padding.is_some());
        self.tabbed_to.is_some()
    }

    /// Firefox does not scroll to an element that partly shows. If Tab has led to one that is
    /// partly covered, this scrolls it clear, and returns true.
    pub fn uncover(&mut self, port: &Scrollport, geometry: Option<Geometry>) -> bool {
        let (Some(element), Some(geometry)) = (self.tabbed_to.take(), geometry) else {
            return false;
        };
        let (extent, offset) = (port.locate(&element), port.reading().offset);
        let (start, end) = (offset + self.covered[0], offset + geometry.viewport - self.covered[1]);
        let distance = (extent.start - start).min((extent.end() - end).max(0.0));
        let is_partly_covered =
            distance.abs() > 1.0 && distance.abs() < extent.size && extent.size < end - start;
        if is_partly_covered {
            port.write(offset + distance);
        }
        is_partly_covered
    }

    pub fn rest(&mut self) {
        self.padding = None;
    }
}
