//! Tells the handle, the source and the app's callbacks what has changed.

use std::{
    cell::{Cell, RefCell},
    ops::Range,
};

use leptos::prelude::*;

use super::{Driver, callback};
use crate::{
    browser::{Listener, page::document_of},
    engine::{Distance, EdgeTrigger, EmptyTrigger},
};

/// An edge is known by this many keys, since a heading or a spinner may stay there while items come.
const EDGE_KEYS: usize = 3;
const DEFAULT_REACH: Distance = Distance::Pixels(200.0);

#[derive(Default)]
pub(super) struct Notified {
    /// The visible and the rendered indexes, and the version of the data.
    ranges: RefCell<(Range<usize>, Range<usize>, u64)>,
    /// The version of the data that the handle was last told of, whether shown or foreseen.
    published: Cell<u64>,
    edges: [Cell<EdgeTrigger>; 2],
    empty: Cell<EmptyTrigger>,
    /// While the list is empty, these hear the reader do what may begin another search.
    input_listeners: RefCell<Option<[Listener; 3]>>,
}

impl Notified {
    /// Whether the handle is yet to be told of this version of the data. It is expected to be now.
    pub fn is_due(&self, version: u64) -> bool {
        self.published.replace(version) != version
    }

    pub fn clear(&self) {
        self.input_listeners.take();
    }

    pub fn rearm(&self) {
        self.empty.take();
        self.edges.iter().for_each(|trigger| trigger.set(EdgeTrigger::default()));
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
            self.notified.published.set(self.data.version());
            link.publish(report);
        }

        let old = self.notified.ranges.replace(new.clone());
        if old != new {
            self.source.on_range(new.0.clone(), new.1);
        }
        if let Some(on_range_change) = options.on_range_change.filter(|_| old.0 != new.0) {
            on_range_change.try_run(new.0);
        }
        // An edge among rows that have only an estimate may be further than it seems.
        let is_measured = || {
            !self.settings.measures()
                || self.records.borrow().iter().all(|record| record.size.is_some())
        };
        if (options.on_start_reached.is_some() || options.on_end_reached.is_some()) && is_measured()
        {
            let (is_near_start, is_near_end) =
                self.engine.borrow().edges_within(options.reach_threshold.unwrap_or(DEFAULT_REACH));
            self.notify_edge(0, options.on_start_reached, is_near_start && listing.len > 0);
            self.notify_edge(1, options.on_end_reached, is_near_end && listing.len > 0);
            if let Some(on_end_reached) = options.on_end_reached {
                self.notify_empty(on_end_reached, is_near_end);
            }
        }
    }

    fn notify_edge(&self, edge: usize, callback: Option<Callback<()>>, is_near: bool) {
        let Some(callback) = callback.filter(|_| !self.is_stopped()) else { return };
        let listing = self.data.listing();
        let identity = is_near.then(|| {
            let position =
                |inward: usize| if edge == 0 { inward } else { listing.len - 1 - inward };
            let mut keys = (0..EDGE_KEYS.min(listing.len))
                .map(|inward| self.source.key(listing.flip(position(inward))));
            keys.try_fold(0_u64, |sum, key| Some(sum.rotate_left(7) ^ key?.value().fingerprint()))
                .unwrap_or(listing.len as u64 ^ listing.revision.rotate_left(32))
        });
        let mut trigger = self.notified.edges[edge].get();
        let fires = trigger.fires(identity);
        self.notified.edges[edge].set(trigger);
        if fires {
            callback.try_run(());
        }
    }

    /// An empty list has no last item whose change would tell of another search.
    fn notify_empty(&self, on_end_reached: Callback<()>, is_near: bool) {
        let Notified { empty, input_listeners, .. } = &self.notified;
        let dom =
            self.dom().filter(|_| is_near && self.data.listing().len == 0 && !self.is_stopped());
        let Some(dom) = dom else {
            empty.take();
            return drop(input_listeners.take());
        };
        input_listeners.borrow_mut().get_or_insert_with(|| {
            let on_input: fn(&Self, _) =
                |driver, _| driver.notified.empty.update(EmptyTrigger::after_input);
            let document = document_of(&dom.elements.root);
            ["input", "click", "keydown"].map(|name| {
                Listener::in_phase(&document, name, true, callback(&self.this, on_input))
            })
        });
        let mut trigger = empty.get();
        if trigger.fires(self.data.version()) {
            empty.set(trigger);
            on_end_reached.try_run(());
            trigger.note_return(self.data.newest().map_or(0, |newest| newest.0));
        }
        empty.set(trigger);
    }
}
