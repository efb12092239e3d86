//! Makes a grid's header and frozen rows stick to the window or to an ancestor.
//!
//! The grid's root scrolls sideways, and an element sticks within the nearest scroller. A browser
//! that has scrollers of one axis passes over the root for the other, as `overflow-y: clip` asks
//! (<https://drafts.csswg.org/css-overflow/#overflow-control>). Any other browser makes that
//! `hidden`, and the insets must then count from the root's edges.

use crate::{
    browser::{Computed, inline_style, px, set_style},
    dom::{Feature, ListContext, RowFacts, RowValues},
};

pub(super) struct PageSticking;

/// How far the root reaches beyond the inside of the scroller's padding, at the start and at the
/// end. It is `None` if the browser needs no help.
fn overhang(list: &ListContext<'_>) -> Option<[f64; 2]> {
    let (dom, viewport) = (list.dom?, list.engine.viewport());
    if Computed::of(&dom.elements.root).text("overflow-y") == "clip" {
        return None;
    }
    let (root, padding) = (&dom.elements.root, dom.port.padding());
    let (extent, offset) = (dom.port.locate(root), list.engine.scroll_offset());
    let style = Computed::of(root);
    let [before, after] =
        ["top", "bottom"].map(|side| style.length(&["padding-", side].concat(), 0.0));
    let start = extent.start + f64::from(root.client_top());
    let end = start + extent.size - f64::from(root.offset_height() - root.client_height());
    Some([offset + padding.0 - start - before, end - after - offset - viewport + padding.1])
}

impl Feature for PageSticking {
    fn decorate_row(&self, row: &RowFacts<'_>, values: &mut RowValues) {
        if let (Some(inset), Some(list)) = (&mut values.sticky_inset, row.list) {
            *inset += overhang(list).unwrap_or_default()[usize::from(values.sticks_to_end)];
        }
    }

    fn updated(&self, list: &ListContext<'_>) {
        let Some((dom, [start, _])) = list.dom.zip(overhang(list)) else { return };
        let inset = px((start + dom.port.scroll_padding().0 - dom.port.padding().0).max(0.0));
        let header = dom.elements.header.iter().map(|header| &header.element);
        for header in header.filter(|header| inline_style(header, "top") != inset) {
            set_style(header, "top", &inset);
        }
    }
}
