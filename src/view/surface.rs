//! What a driver shows its plans on: the component's own rows, or an app's markup.

use std::collections::VecDeque;

use web_sys::HtmlElement;

use super::{options::Settings, rows::LiveRow};
use crate::{
    browser::{Parts, Scrollport, SizeObserver},
    engine::{Engine, Plan},
    sources::{Feed, Key, Listing},
};

/// One rendered row.
pub(crate) struct Seat {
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
    pub is_placeholder: bool,
    /// Whether its size has counted towards the estimate.
    pub is_sampled: bool,
    pub is_observed: bool,
    /// `None` if the app made the element.
    pub row: Option<LiveRow>,
}

impl Seat {
    pub fn new(index: usize, element: HtmlElement) -> Self {
        Self {
            index: Some(index),
            latest_index: Some(index),
            key: None,
            element,
            size: None,
            margins: 0.0,
            is_placeholder: false,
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
pub(crate) struct Scene<'a> {
    pub engine: &'a Engine,
    pub settings: &'a Settings,
    pub feed: &'a dyn Feed,
    pub listing: Listing,
    pub observer: &'a SizeObserver,
    /// Whether the items have changed since the last plan was shown.
    pub is_edited: bool,
    /// The row that has the focus, which must not move or be recycled.
    pub focused: Option<HtmlElement>,
}

/// What showing a plan did, in order of consequence.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Shown {
    Nothing,
    Paddings,
    Rows,
    /// Signals were set, so the rows are right only once effects have run.
    StaleRows,
    /// The app has yet to render, and [`Surface::collect`] must follow.
    Unrendered,
}

pub(crate) trait Surface {
    /// `None` until the list's elements are put together.
    fn parts(&self, is_shared: bool) -> Option<Parts>;

    /// Leaves `seats` in the order shown.
    fn show(&mut self, plan: &Plan, scene: &Scene<'_>, seats: &mut Vec<Seat>) -> Shown;

    /// Finds the rows that someone else has rendered.
    fn collect(&mut self, _scene: &Scene<'_>, _seats: &mut Vec<Seat>) {}

    /// Sets the styles that depend on sizes and on the scroll position.
    fn decorate(&mut self, _scene: &Scene<'_>, _seats: &mut [Seat], _port: &Scrollport) {}

    /// Gives the list's own elements their roles, and tells screen readers what they cannot count.
    fn describe(&mut self, _scene: &Scene<'_>, _seats: &mut [Seat]) {}

    /// The rows that wait in the cache or the pool.
    fn spare_rows(&mut self) -> Option<&mut VecDeque<Seat>> {
        None
    }

    /// Gives the root the styles that it needs in order to scroll.
    fn tend_root(&mut self);

    /// Takes all that the list has added out of the root, which another list is about to use.
    fn clear_root(&mut self) {}

    /// Keeps the scroller from losing its offset across the axis when the widest rows leave.
    fn keep_cross_offset(&mut self, _port: &Scrollport) {}

    /// Keeps the scrollable extent as it is, or lets it go again.
    fn hold_extent(&self, _port: &Scrollport, _is_held: bool) {}

    /// Gives a root that grows with its content a limit.
    fn bound_root(&mut self, _port: &Scrollport) {}
}
