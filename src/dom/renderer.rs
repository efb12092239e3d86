//! What a controller shows its plans with: the component's own rows, or an app's markup.

use std::any::Any;

use web_sys::HtmlElement;

use super::{
    feature::ListContext,
    row::{Record, SpareRows},
};
use crate::{
    browser::{Elements, Scrollport},
    sources::Listing,
    update::{DomChange, Rendering},
};

pub(crate) trait Renderer: Any {
    /// It is `None` until the list's elements are put together.
    fn elements(&self) -> Option<Elements>;

    /// Shows the rows and paddings, and leaves `records` in the order on screen. The `focused` row
    /// must not be moved or recycled.
    fn render(
        &mut self,
        rendering: &Rendering,
        focused: Option<&HtmlElement>,
        records: &mut Vec<Record>,
    ) -> DomChange;

    /// Finds the rows that the app has rendered, if it renders them itself.
    fn collect(&mut self, _listing: Listing, _records: &mut Vec<Record>) {}

    /// Gives the rows their attributes. `list` has no records, since they are lent here.
    fn decorate(&mut self, _list: &ListContext<'_>, _records: &mut [Record]) {}

    /// Gives the list's own elements their roles, and tells screen readers what they cannot count.
    fn describe(&mut self, _listing: Listing) {}

    /// The rows that wait in the cache or the pool.
    fn spare_rows(&mut self) -> Option<&mut dyn SpareRows> {
        None
    }

    /// Says that whatever the rows begin to load in this task, they load because of scrolling.
    fn note_scrolling(&self) {}

    /// Gives the root the styles that it needs in order to scroll.
    fn style_root(&mut self);

    /// Takes all that the list has added out of the root, which another list is about to use.
    fn clear_root(&mut self) {}

    /// Gives a root that grows with its content a limit.
    fn bound_root(&mut self, _port: &Scrollport) {}

    /// Keeps the scroller from losing its offset across the axis when the widest rows leave.
    fn keep_cross_offset(&mut self, _port: &Scrollport) {}

    /// Keeps the scrollable length at what it is with a body of this size, or lets it change again.
    fn hold_extent(&mut self, _port: &Scrollport, _body_size: Option<f64>) {}
}
