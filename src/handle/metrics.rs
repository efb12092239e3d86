//! What a handle tells of its list.

use std::ops::Range;

use leptos::prelude::GetValue;

use super::VirtualListHandle;
use crate::{
    dom::Metric,
    engine::{Direction, Engine, Report, Snapshot},
};

/// # Signals
///
/// Each of these is tracked, and notifies only when its own value changes. None describes older
/// items than the app can read: between an edit and the list's update, they tell what the list
/// expects. The exception is a read outside any effect, right after an edit of items that are not a
/// plain signal. Then `is_at_end` is false unless the list follows its end, and the others wait for
/// the update.
impl VirtualListHandle {
    /// The indexes of the items that show in the viewport, even in part.
    pub fn visible_range(&self) -> Range<usize> {
        self.read(Metric::Visible).visible
    }

    /// The visible indexes and the overscan. Rows that are kept mounted elsewhere do not count.
    pub fn rendered_range(&self) -> Range<usize> {
        self.read(Metric::Rendered).rendered
    }

    /// The offset of the viewport's start.
    pub fn scroll_offset(&self) -> f64 {
        self.read(Metric::Offset).offset
    }

    /// The offset of the viewport's end.
    pub fn scroll_end_offset(&self) -> f64 {
        let report = self.read(Metric::EndOffset);
        report.offset + report.viewport_size
    }

    /// The largest [`scroll_offset`](Self::scroll_offset).
    pub fn max_scroll_offset(&self) -> f64 {
        self.read(Metric::MaxOffset).max_offset
    }

    /// The size of all rows, the header and the footer.
    pub fn total_size(&self) -> f64 {
        self.read(Metric::TotalSize).total_size
    }

    /// The viewport's size along the scroll axis.
    pub fn viewport_size(&self) -> f64 {
        self.read(Metric::ViewportSize).viewport_size
    }

    /// Whether the list is scrolled to its start.
    pub fn is_at_start(&self) -> bool {
        self.read(Metric::AtStart).is_at_start
    }

    /// Whether the list is scrolled to its end.
    pub fn is_at_end(&self) -> bool {
        self.read(Metric::AtEnd).is_at_end
    }

    /// Whether the list stays at its end as items arrive, or is on its way there to do so. Unlike
    /// [`is_at_end`](Self::is_at_end), it stays true during a glide. A list that has no
    /// [`Follow::end`](crate::Follow::end) or `Follow::chat` counts as following until its end has
    /// left the view.
    ///
    /// Until a list is displayed, and on a server, it is true, so that a "Jump to latest" button
    /// does not flash.
    pub fn is_following(&self) -> bool {
        !self.read(Metric::Following).has_let_go
    }

    /// Whether the list is gliding, or the reader has scrolled it in the last 150 ms.
    pub fn is_scrolling(&self) -> bool {
        self.read(Metric::Scrolling).is_scrolling
    }

    /// Which way the list last scrolled.
    pub fn direction(&self) -> Direction {
        self.read(Metric::Direction).direction
    }

    /// Pixels per second: negative towards the start, and zero at rest.
    pub fn velocity(&self) -> f64 {
        self.read(Metric::Velocity).velocity
    }

    fn read(&self, metric: Metric) -> Report {
        self.0.try_get_value().map(|signals| signals.read(metric)).unwrap_or_default()
    }
}

/// # Queries
///
/// These are not tracked. They give `None` if there is no such row, or no list.
impl VirtualListHandle {
    /// Where the row at `index` starts.
    pub fn row_offset(&self, index: usize) -> Option<f64> {
        self.measure_row(index, Engine::item_offset)
    }

    /// The size of the row at `index`, or the estimate if it was never shown.
    pub fn row_size(&self, index: usize) -> Option<f64> {
        self.measure_row(index, |engine, position| {
            engine.lines().size(engine.lines().line_of(position))
        })
    }

    /// The index of the row at `offset`, or of the nearest one.
    pub fn index_at(&self, offset: f64) -> Option<usize> {
        self.controller()?.inspect(|list| {
            let has_row = list.listing.len > 0 && !offset.is_nan();
            has_row.then(|| list.listing.flip(list.engine.position_at(offset)))
        })
    }

    /// The reader's place, for the `restore` prop. After the list has unmounted, it is the place
    /// that the list last had, so it can be taken in `on_cleanup`.
    pub fn snapshot(&self) -> Option<Snapshot> {
        let place = match self.controller() {
            Some(controller) => controller.place()?,
            None => self.link()?.last_place()?,
        };
        Some(place.snapshot())
    }

    fn measure_row(&self, index: usize, measure: fn(&Engine, usize) -> f64) -> Option<f64> {
        self.controller()?.inspect(|list| {
            (index < list.listing.len).then(|| measure(list.engine, list.listing.flip(index)))
        })
    }
}
