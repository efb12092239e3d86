//! What passes between a handle and its list. It is thread-safe, so a server can hold a handle.

use std::{
    ops::Range,
    rc::Rc,
    sync::{Arc, Mutex, OnceLock},
};

use leptos::prelude::*;

use super::{Completion, ScrollOptions, lock};
use crate::{
    engine::{Direction, Report},
    sources::Key,
    view::driver::Driver,
};

/// Names one row.
pub(crate) enum RowName {
    Index(usize),
    Key(Key),
}

pub(crate) enum Destination {
    Row(RowName),
    Offset(f64),
    By(f64),
    Pages(f64),
    Start,
    End,
}

pub(crate) enum Request {
    Scroll(Destination, ScrollOptions, Completion),
    /// One row's size, or all.
    Invalidate(Option<RowName>),
    Refresh,
}

/// What a snapshot is made from.
#[derive(Clone)]
pub(crate) struct Place {
    pub index: usize,
    pub key: Option<Key>,
    pub into: f64,
    pub estimate: f64,
    pub is_at_end: bool,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Binding {
    #[default]
    NotYet,
    List(u32),
    Unmounted,
}

#[derive(Clone, Copy)]
pub(super) enum Metric {
    Visible,
    Rendered,
    Offset,
    EndOffset,
    MaxOffset,
    TotalSize,
    ViewportSize,
    AtStart,
    AtEnd,
    Scrolling,
    Direction,
    Velocity,
}

const METRICS: usize = Metric::Velocity as usize + 1;

#[derive(Default)]
pub(super) struct State {
    pub binding: Binding,
    pub requests: Vec<Request>,
    /// Its ranges are of indexes.
    pub report: Report,
    /// Where the last list was when it unmounted.
    pub last_place: Option<Place>,
}

#[derive(Default)]
pub(crate) struct HandleLink {
    pub(super) state: Mutex<State>,
    triggers: [ArcTrigger; METRICS],
    memos: [OnceLock<ArcMemo<Value>>; METRICS],
    /// Notifies when a list mounts or unmounts.
    pub(super) rebound: ArcTrigger,
}

impl HandleLink {
    pub fn bind(&self, list: u32) {
        lock(&self.state).binding = Binding::List(list);
        self.rebound.notify();
    }

    /// Does nothing if another list has taken over the handle.
    pub fn unbind(&self, list: u32, place: Option<Place>) {
        let mut state = lock(&self.state);
        if state.binding != Binding::List(list) {
            return;
        }
        state.binding = Binding::Unmounted;
        state.last_place = place.or(state.last_place.take());
        drop(state);
        self.rebound.notify();
        self.publish_rest();
    }

    /// A list that is hidden or gone keeps its last state, but no longer moves.
    pub fn publish_rest(&self) {
        let report =
            Report { is_scrolling: false, velocity: 0.0, ..lock(&self.state).report.clone() };
        self.publish(report);
    }

    /// Commands given around an unmount may be meant for a list that mounts in the same tick.
    pub fn drop_requests_unless_rebound(self: Arc<Self>) {
        if lock(&self.state).requests.is_empty() {
            return;
        }
        request_animation_frame(move || {
            if lock(&self.state).binding == Binding::Unmounted {
                drop(self.take_requests());
            }
        });
    }

    pub fn take_requests(&self) -> Vec<Request> {
        std::mem::take(&mut lock(&self.state).requests)
    }

    pub fn publish(&self, new: Report) {
        let old = std::mem::replace(&mut lock(&self.state).report, new.clone());
        for ((trigger, old), new) in self.triggers.iter().zip(values(&old)).zip(values(&new)) {
            if old != new {
                trigger.notify();
            }
        }
    }

    pub(super) fn driver(&self) -> Option<Rc<Driver>> {
        let Binding::List(id) = lock(&self.state).binding else { return None };
        Driver::find(id)
    }

    pub(super) fn read(self: &Arc<Self>, metric: Metric) -> Report {
        // Reading a metric in an event handler is no mistake, so it must not warn.
        let is_tracked = leptos::reactive::graph::Observer::get().is_some();
        if let Some(driver) = self.driver().filter(|driver| driver.has_unreadable_edit(is_tracked))
        {
            if is_tracked {
                self.triggers[metric as usize].track();
            }
            let report = lock(&self.state).report.clone();
            return Report { is_at_end: report.is_at_end && driver.is_following(), ..report };
        }
        if is_tracked {
            self.memos[metric as usize].get_or_init(|| self.memo(metric)).with(|_| ());
        } else {
            untrack(|| self.catch_up());
        }
        lock(&self.state).report.clone()
    }

    /// The memo also depends on the list's items. So an effect or a memo that an edit wakes never
    /// gets a value from before that edit, even though the list has yet to update.
    fn memo(self: &Arc<Self>, metric: Metric) -> ArcMemo<Value> {
        let link = Arc::downgrade(self);
        ArcMemo::new(move |_| {
            let Some(link) = link.upgrade() else { return Value::default() };
            link.rebound.track();
            link.catch_up();
            link.triggers[metric as usize].track();
            values(&lock(&link.state).report)[metric as usize]
        })
    }

    fn catch_up(&self) {
        if let Some(report) = self.driver().and_then(|driver| driver.foreseen_report()) {
            self.publish(report);
        }
    }
}

/// A metric as numbers, which is enough to tell whether it has changed.
type Value = (f64, f64);

/// In the order of `Metric`.
fn values(report: &Report) -> [Value; METRICS] {
    let range = |range: &Range<usize>| (range.start as f64, range.end as f64);
    let flag = |is_set: bool| (f64::from(is_set), 0.0);
    [
        range(&report.visible),
        range(&report.rendered),
        (report.offset, 0.0),
        (report.offset + report.viewport_size, 0.0),
        (report.max_offset, 0.0),
        (report.total_size, 0.0),
        (report.viewport_size, 0.0),
        flag(report.is_at_start),
        flag(report.is_at_end),
        flag(report.is_scrolling),
        flag(report.direction == Direction::Forward),
        (report.velocity, 0.0),
    ]
}
