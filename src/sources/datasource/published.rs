//! A datasource's status as it was last published, and the triggers that tell of its changes.

use std::{ops::Range, sync::Arc};

use leptos::prelude::*;

use super::{Wanted, page::Bounds, planner::Planner};

#[derive(Clone, Copy)]
pub(super) enum Topic {
    Rows,
    Ready,
    Loading,
    Paused,
    Start,
    End,
    Error,
    Visible,
    Loaded,
    Bounds,
    Wanted,
}

const TOPICS: usize = Topic::Wanted as usize + 1;

#[derive(Default)]
pub(super) struct Status {
    pub ready: bool,
    pub loading: bool,
    pub paused: bool,
    pub start: bool,
    pub end: bool,
    pub error: Option<Arc<str>>,
    pub visible: Option<Range<i64>>,
    pub loaded: Option<Range<i64>>,
    pub bounds: Bounds,
    pub wanted: Option<Wanted>,
}

/// The status as last published, and a trigger for each part of it.
#[derive(Default)]
pub(super) struct Published {
    pub status: Status,
    pub triggers: [ArcTrigger; TOPICS],
}

impl Published {
    /// Takes the planner's status, and returns the triggers of the parts that changed.
    pub fn publish<T>(&mut self, planner: &Planner<T>, rows_changed: bool) -> Vec<ArcTrigger> {
        let status = Status {
            ready: planner.is_ready(),
            loading: planner.is_loading(),
            paused: planner.is_paused(),
            start: planner.reached_start(),
            end: planner.reached_end(),
            error: planner.error().cloned(),
            visible: planner.visible(),
            loaded: planner.loaded(),
            bounds: planner.bounds(),
            wanted: planner.wanted(),
        };
        self.replace(status, rows_changed)
    }

    fn replace(&mut self, status: Status, rows_changed: bool) -> Vec<ArcTrigger> {
        let (old, new) = (std::mem::replace(&mut self.status, status), &self.status);
        let topics: [_; TOPICS] = [
            // The list also tells screen readers whether it is busy.
            (Topic::Rows, rows_changed || old.loading != new.loading),
            (Topic::Ready, old.ready != new.ready),
            (Topic::Loading, old.loading != new.loading),
            (Topic::Paused, old.paused != new.paused),
            (Topic::Start, old.start != new.start),
            (Topic::End, old.end != new.end),
            (Topic::Error, old.error != new.error),
            (Topic::Visible, old.visible != new.visible),
            (Topic::Loaded, old.loaded != new.loaded),
            (Topic::Bounds, old.bounds != new.bounds),
            (Topic::Wanted, old.wanted != new.wanted),
        ];
        let changed = topics.into_iter().filter(|&(_, changed)| changed);
        changed.map(|(topic, _)| self.triggers[topic as usize].clone()).collect()
    }
}
