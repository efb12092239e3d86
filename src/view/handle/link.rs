//! What passes between a handle and its list. It is thread-safe, so a server can hold a handle.

use std::sync::{Arc, Mutex};

use leptos::prelude::*;

use super::{Completion, ScrollOptions, lock};
use crate::{engine::Report, sources::Key};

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
pub(crate) struct Link {
    pub(super) state: Mutex<State>,
    triggers: [ArcTrigger; METRICS],
    /// Notifies when a list mounts or unmounts.
    pub(super) rebound: ArcTrigger,
}

impl Link {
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
        // In the order of `Metric`.
        let changes: [bool; METRICS] = [
            old.visible != new.visible,
            old.rendered != new.rendered,
            old.offset != new.offset,
            old.offset + old.viewport_size != new.offset + new.viewport_size,
            old.max_offset != new.max_offset,
            old.total_size != new.total_size,
            old.viewport_size != new.viewport_size,
            old.is_at_start != new.is_at_start,
            old.is_at_end != new.is_at_end,
            old.is_scrolling != new.is_scrolling,
            old.direction != new.direction,
            old.velocity != new.velocity,
        ];
        for (trigger, _) in self.triggers.iter().zip(changes).filter(|(_, changed)| *changed) {
            trigger.notify();
        }
    }

    pub(super) fn read(&self, metric: Metric) -> Report {
        // Reading a metric in an event handler is no mistake, so it must not warn.
        if leptos::reactive::graph::Observer::get().is_some() {
            self.triggers[metric as usize].track();
        }
        lock(&self.state).report.clone()
    }
}
