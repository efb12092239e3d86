//! What passes between a handle and its list. It is thread-safe, so a server can hold a handle.

use std::{
    ops::Range,
    sync::{Arc, Mutex},
};

use leptos::prelude::*;

use super::{leptos_version::in_next_frame, place::Place, scroll_task::Completion};
use crate::{
    engine::{Direction, Report},
    sync::lock,
    update::Request,
};

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Binding {
    #[default]
    NotYet,
    List(u32),
    Unmounted,
}

/// One of the things that a handle tells as a signal.
#[derive(Clone, Copy)]
pub(crate) enum Metric {
    Visible,
    Rendered,
    Offset,
    EndOffset,
    MaxOffset,
    TotalSize,
    ViewportSize,
    AtStart,
    AtEnd,
    Following,
    Scrolling,
    Direction,
    Velocity,
}

pub(crate) const METRICS: usize = Metric::Velocity as usize + 1;

/// A metric as numbers, which is enough to tell whether it has changed.
pub(crate) type MetricValue = (f64, f64);

#[derive(Default)]
struct State {
    binding: Binding,
    requests: Vec<Request<Completion>>,
    wants_refresh: bool,
    /// Its ranges are of indexes.
    report: Report,
    /// Where the last list was when it unmounted.
    last_place: Option<Place>,
}

#[derive(Default)]
pub(crate) struct HandleLink {
    state: Mutex<State>,
    triggers: [ArcTrigger; METRICS],
    /// It notifies when a list mounts or unmounts.
    pub rebound: ArcTrigger,
}

/// What the handle calls.
impl HandleLink {
    /// The id of the list that has this handle now.
    pub fn list_id(&self) -> Option<u32> {
        let Binding::List(id) = lock(&self.state).binding else { return None };
        Some(id)
    }

    pub fn push(self: Arc<Self>, request: Request<Completion>) {
        lock(&self.state).requests.push(request);
        self.drop_requests_unless_rebound();
    }

    pub fn ask_for_refresh(&self) {
        lock(&self.state).wants_refresh = true;
    }

    pub fn report(&self) -> Report {
        lock(&self.state).report.clone()
    }

    pub fn last_place(&self) -> Option<Place> {
        lock(&self.state).last_place.clone()
    }

    /// It is tracked.
    pub fn value(&self, metric: Metric) -> MetricValue {
        self.triggers[metric as usize].track();
        values(&lock(&self.state).report)[metric as usize]
    }
}

/// What the list calls.
impl HandleLink {
    pub(super) fn bind(&self, list: u32) {
        lock(&self.state).binding = Binding::List(list);
        self.rebound.notify();
    }

    /// It does nothing if another list has taken over the handle.
    pub(super) fn unbind(self: Arc<Self>, list: u32, place: Option<Place>) {
        let mut state = lock(&self.state);
        if state.binding != Binding::List(list) {
            return;
        }
        state.binding = Binding::Unmounted;
        state.last_place = place.or(state.last_place.take());
        drop(state);
        self.rebound.notify();
        self.publish_rest();
        self.drop_requests_unless_rebound();
    }

    /// Returns the waiting requests, and whether the app has asked for a refresh.
    pub(super) fn take_requests(&self) -> (Vec<Request<Completion>>, bool) {
        let mut state = lock(&self.state);
        (std::mem::take(&mut state.requests), std::mem::take(&mut state.wants_refresh))
    }

    pub(super) fn publish(&self, new: Report) {
        let old = std::mem::replace(&mut lock(&self.state).report, new.clone());
        for ((trigger, old), new) in self.triggers.iter().zip(values(&old)).zip(values(&new)) {
            if old != new {
                trigger.notify();
            }
        }
    }

    /// A list that is hidden or gone keeps its last state, but no longer moves.
    pub(super) fn publish_rest(&self) {
        self.publish(Report { is_scrolling: false, velocity: 0.0, ..self.report() });
    }

    /// Commands that are given around an unmount may be meant for a list that mounts in the same
    /// tick, so they are dropped only if no list has come by the next frame.
    fn drop_requests_unless_rebound(self: Arc<Self>) {
        let is_unmounted = |link: &Self| lock(&link.state).binding == Binding::Unmounted;
        if is_unmounted(&self) && !lock(&self.state).requests.is_empty() {
            in_next_frame(move || {
                if is_unmounted(&self) {
                    drop(self.take_requests());
                }
            });
        }
    }
}

/// They are in the order of [`Metric`].
fn values(report: &Report) -> [MetricValue; METRICS] {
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
        flag(report.has_let_go),
        flag(report.is_scrolling),
        flag(report.direction == Direction::Forward),
        (report.velocity, 0.0),
    ]
}
