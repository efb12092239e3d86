//! Tells the handle, the source and the app's callbacks what has changed.

use std::{
    cell::{Cell, RefCell},
    ops::Range,
};

use leptos::prelude::*;

use super::Driver;
use crate::engine::{Distance, EdgeAlarm};

const DEFAULT_REACH: Distance = Distance::Pixels(200.0);

#[derive(Default)]
pub(super) struct Notified {
    /// The visible and the rendered indexes, and the version of the data.
    ranges: RefCell<(Range<usize>, Range<usize>, u64)>,
    edges: [Cell<EdgeAlarm>; 2],
}

impl Notified {
    pub fn rearm(&self) {
        self.edges.iter().for_each(|alarm| alarm.set(EdgeAlarm::default()));
    }
}

impl Driver {
    pub(super) fn notify(&self) {
        let outcome = self.engine.borrow_mut().take_outcome();
        if self.layout.get().is_some() {
            self.owner.with(|| self.notify_ranges());
        } else if let Some(link) =
            self.link.as_ref().filter(|_| !self.engine.borrow().report().is_scrolling)
        {
            link.publish_rest();
        }
        self.companions().for_each(|companion| companion.on_update(self));
        self.requests.report(outcome);
    }

    fn notify_ranges(&self) {
        let (listing, options) = (self.data.listing(), &self.settings.options);
        let mut report = self.engine.borrow().report();
        report.visible = listing.flip_range(report.visible);
        report.rendered = listing.flip_range(report.rendered);
        let new = (report.visible.clone(), report.rendered.clone(), self.data.version());
        if let Some(link) = &self.link {
            link.publish(report);
        }

        let old = self.notified.ranges.replace(new.clone());
        if old != new {
            self.feed.on_range(new.0.clone(), new.1);
        }
        if let Some(on_range_change) = options.on_range_change.filter(|_| old.0 != new.0) {
            on_range_change.try_run(new.0);
        }
        // An edge among rows that have only an estimate may be further than it seems.
        let is_measured = || {
            !self.settings.measures() || self.seats.borrow().iter().all(|seat| seat.size.is_some())
        };
        if (options.on_start_reached.is_some() || options.on_end_reached.is_some()) && is_measured()
        {
            let (is_near_start, is_near_end) =
                self.engine.borrow().edges_within(options.reach_threshold.unwrap_or(DEFAULT_REACH));
            self.notify_edge(
                0,
                options.on_start_reached,
                (is_near_start && listing.len > 0).then_some(0),
            );
            self.notify_edge(1, options.on_end_reached, is_near_end.then_some(usize::MAX));
        }
    }

    /// `position` is that of the item at the edge, if it is near.
    fn notify_edge(&self, edge: usize, callback: Option<Callback<()>>, position: Option<usize>) {
        let Some(callback) = callback.filter(|_| !self.is_stopped()) else { return };
        let listing = self.data.listing();
        let identity = position.map(|position| match self.feed.key(listing.flip(position)) {
            Some(key) => key.value().fingerprint(),
            None => listing.len as u64 ^ listing.revision.rotate_left(32),
        });
        let mut alarm = self.notified.edges[edge].get();
        let fires = alarm.fires(identity);
        self.notified.edges[edge].set(alarm);
        if fires {
            callback.try_run(());
        }
    }
}
