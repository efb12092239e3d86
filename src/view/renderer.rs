//! What a driver shows its plans on: the component's own rows, or an app's markup.

use std::collections::VecDeque;

use web_sys::HtmlElement;

use super::{options::Settings, rows::LiveRow};
use crate::{
    browser::{Elements, Scrollport, SizeObserver},
    engine::{Engine, Plan},
    sources::{DynSource, Key, Listing},
};

/// One rendered row.
pub(crate) struct RowRecord {
    /// Its item's index in the data that the engine knows. `None` once the item has left the data.
    pub index: Option<usize>,
    /// The same in the newest data. Rows hear of an edit before the engine does.
    pub latest_index: Option<usize>,
    pub key: Option<Key>,
    pub element: HtmlElement,
    /// With margins. `None` until it is measured.
    pub size: Option<f64>,
    /// The part of `size` that is margins.
    pub margins: f64,
    pub is_provisional: bool,
    /// Whether its size has counted towards the estimate.
    pub is_sampled: bool,
    pub is_observed: bool,
    /// `None` if the app made the element.
    pub row: Option<LiveRow>,
}

impl RowRecord {
    pub fn new(index: usize, element: HtmlElement) -> Self {
        Self {
            index: Some(index),
            latest_index: Some(index),
            key: None,
            element,
            size: None,
            margins: 0.0,
            is_provisional: false,
            is_sampled: false,
            is_observed: false,
            row: None,
        }
    }

    pub fn unobserve(&mut self, observer: &SizeObserver) {
        if std::mem::take(&mut self.is_observed) {
            observer.unobserve(&self.element);
        }
    }
}

/// The state of a list while a plan is shown.
pub(crate) struct RenderContext<'a> {
    pub engine: &'a Engine,
    pub settings: &'a Settings,
    pub source: &'a dyn DynSource,
    pub listing: Listing,
    pub observer: &'a SizeObserver,
    /// Whether the items have changed since the last plan was shown.
    pub is_edited: bool,
    /// The row that has the focus, which must not move or be recycled.
    pub focused: Option<HtmlElement>,
}

/// What showing a plan did, in order of consequence.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum DomChange {
    Nothing,
    Paddings,
    Rows,
    /// Signals were set, so the rows are right only once effects have run.
    StaleRows,
    /// The app has yet to render, and [`Renderer::collect`] must follow.
    Unrendered,
}

pub(crate) trait Renderer {
    /// `None` until the list's elements are put together.
    fn elements(&self, is_shared: bool) -> Option<Elements>;

    /// Leaves `records` in the order shown.
    fn show(
        &mut self,
        plan: &Plan,
        context: &RenderContext<'_>,
        records: &mut Vec<RowRecord>,
    ) -> DomChange;

    /// Finds the rows that someone else has rendered.
    fn collect(&mut self, _scene: &RenderContext<'_>, _seats: &mut Vec<RowRecord>) {}

    /// Sets the styles that depend on sizes and on the scroll position.
    fn decorate(
        &mut self,
        _scene: &RenderContext<'_>,
        _seats: &mut [RowRecord],
        _port: &Scrollport,
    ) {
    }

    /// Gives the list's own elements their roles, and tells screen readers what they cannot count.
    fn describe(&mut self, _scene: &RenderContext<'_>, _seats: &mut [RowRecord]) {}

    /// The rows that wait in the cache or the pool.
    fn spare_rows(&mut self) -> Option<&mut VecDeque<RowRecord>> {
        None
    }

    /// Gives the root the styles that it needs in order to scroll.
    fn style_root(&mut self);

    /// Takes all that the list has added out of the root, which another list is about to use.
    fn clear_root(&mut self) {}

    /// Keeps the scroller from losing its offset across the axis when the widest rows leave.
    fn keep_cross_offset(&mut self, _port: &Scrollport) {}

    /// Keeps the scrollable extent as it is, or lets it go again.
    fn hold_extent(&self, _port: &Scrollport, _is_held: bool) {}

    /// Gives a root that grows with its content a limit.
    fn bound_root(&mut self, _port: &Scrollport) {}
}
