//! Decides what to fetch, keep and drop. Plain Rust: no signals, futures or clocks.
//!
//! Every input is a method that ends in [`Planner::settle`], which restores the invariants and
//! works out what the list must be told.

mod bookmarks;
mod busy_feed;
mod cache;
mod cursors;
mod edits;
mod extent;
mod replies;
mod requests;
#[cfg(test)]
mod tests;

use std::{ops::Range, sync::Arc};

pub(super) use self::requests::Order;
use self::{
    busy_feed::BusyFeed,
    cache::Cache,
    cursors::Cursors,
    extent::{Edge, Extent, count, overlaps},
    requests::{Pace, Request},
};
use super::page::{Bounds, distance};
use crate::sources::{Change, Key, KeyFn};

/// No screen shows more rows than this. It bounds the work that a wild range could cause.
const VIEW_LIMIT: i64 = 100_000;

/// How a back end is asked for items.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Addressing {
    Ranges,
    Pages,
    Cursors,
    External,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Config {
    pub addressing: Addressing,
    pub page_size: i64,
    pub prefetch: Option<i64>,
    pub max_requests: usize,
    pub cache_size: usize,
    pub start: i64,
    pub bounds: Bounds,
}

impl Config {
    pub fn new(addressing: Addressing) -> Self {
        Self {
            addressing,
            page_size: 50,
            prefetch: None,
            max_requests: 4,
            cache_size: 1000,
            start: 0,
            bounds: (Some(0), None),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Audience {
    /// No list has reported a range yet. On the server none ever does.
    Expected,
    Watching,
    Gone,
}

#[derive(Debug)]
struct Failure {
    range: Range<i64>,
    error: Arc<str>,
}

pub(super) struct Planner<T> {
    config: Config,
    extent: Extent,
    cache: Cache<T>,
    cursors: Cursors,
    busy: BusyFeed<T>,
    /// Tells one item from another, if the app has said how.
    pub key: Option<KeyFn<T>>,
    /// The last bookmark that it has started over at.
    opened_bookmark: String,
    requests: Vec<Request>,
    failures: Vec<Failure>,
    /// The index at which the list opens.
    start: i64,
    /// Whether any reply or item has come since the last restart.
    ready: bool,
    paused: bool,
    pace: Pace,
    audience: Audience,
    visible: Range<i64>,
    rendered: Range<i64>,
    /// The indexes of the list's rows, once it has read `changes`.
    announced: Range<i64>,
    changes: Vec<Change>,
    warnings: Vec<&'static str>,
    /// Replies in a row that brought no item.
    empty_replies: u32,
    last_request: u64,
    /// Rises whenever an answer from outside would be out of date.
    attempt: u64,
}

impl<T> Planner<T> {
    pub fn new(config: Config) -> Self {
        let mut planner = Self {
            config,
            extent: Extent::open_at(0),
            cache: Cache::default(),
            cursors: Cursors::default(),
            busy: BusyFeed::default(),
            key: None,
            opened_bookmark: String::new(),
            requests: Vec::new(),
            failures: Vec::new(),
            start: 0,
            ready: false,
            paused: false,
            pace: Pace::Steady,
            audience: Audience::Expected,
            visible: 0..0,
            rendered: 0..0,
            announced: 0..0,
            changes: Vec::new(),
            warnings: Vec::new(),
            empty_replies: 0,
            last_request: 0,
            attempt: 0,
        };
        planner.reset(config);
        planner.changes.clear();
        planner
    }

    /// Starts again with another back end.
    pub fn reset(&mut self, config: Config) {
        self.config = config;
        self.restart(config.start, config.bounds);
    }

    /// Starts again for another query to the same back end.
    pub fn reset_for_query(&mut self) {
        self.opened_bookmark.clear();
        self.reset(self.config);
        self.reopen_list();
    }

    /// After a restart, makes the list open as it did at first, and not just at an index.
    fn reopen_list(&mut self) {
        self.changes.push(Change::restart(self.opening_position()));
    }

    /// Forgets all that replies have said, and opens at `start`.
    pub fn reload_at(&mut self, start: i64) {
        self.restart(start, self.extent.declared());
    }

    /// Loads everything again. The rows in view stay until their successors come.
    pub fn reload(&mut self) {
        if self.config.addressing == Addressing::Cursors {
            return self.reload_at(self.config.start);
        }
        self.abandon_requests();
        self.cache.keep_only(&self.rendered);
        self.cache.expire();
        self.extent.forget_learned();
        self.settle();
    }

    fn restart(&mut self, start: i64, bounds: Bounds) {
        self.abandon_requests();
        self.cache = Cache::default();
        self.cursors = Cursors::default();
        self.ready = false;
        self.extent = Extent::open_at(start);
        if self.config.addressing != Addressing::Cursors {
            self.declare(bounds);
        }
        self.start = start.clamp(self.extent.start, self.extent.end);
        self.fit_extent(self.start);
        self.announced = self.shown();
        let focus = self.focus();
        self.visible = focus..focus + 1;
        self.rendered = self.visible.clone();
        self.changes.push(Change::reset(self.opening_position()));
        self.settle();
    }

    fn abandon_requests(&mut self) {
        self.requests.clear();
        self.drop_failures(|_| true);
        self.busy = BusyFeed::default();
        self.pace = Pace::Steady;
        self.empty_replies = 0;
        self.attempt += 1;
    }

    /// Takes the list's ranges, which count from its first row.
    pub fn set_view(&mut self, visible: Range<usize>, rendered: Range<usize>) {
        // An empty list reports empty ranges too, and is still there to show what comes.
        let gone = rendered.is_empty() && !self.announced.is_empty();
        if gone {
            self.opened_bookmark.clear();
        }
        self.audience = if gone { Audience::Gone } else { Audience::Watching };
        if !rendered.is_empty() {
            let first = self.announced.start;
            let signed = |range: Range<usize>| {
                let start = first + distance(range.start);
                start..start + distance(range.len()).min(VIEW_LIMIT)
            };
            let rendered = signed(rendered);
            if !overlaps(&rendered, &self.rendered) {
                self.pace.note_jump();
            }
            self.visible = signed(visible);
            self.rendered = rendered;
        }
        self.settle();
    }

    pub fn set_paused(&mut self, paused: bool) {
        self.paused = paused;
    }

    pub fn retry(&mut self) {
        if !self.failures.is_empty() {
            self.drop_failures(|_| true);
            self.empty_replies = 0;
            self.attempt += 1;
        }
    }

    pub fn drop_off_screen(&mut self) {
        self.trim(0);
        self.settle();
    }

    fn settle(&mut self) {
        self.fit_extent(self.visible.start);
        self.cache.keep_only(&self.extent.range());
        self.ready |= self.cache.len() > 0 || (self.extent.is_closed() && self.extent.is_empty());
        if !self.ready {
            self.start = self.start.clamp(self.extent.start, self.extent.end);
        }
        let shown = self.shown();
        self.visible = extent::slide_into(&self.visible, &shown);
        self.rendered = extent::slide_into(&self.rendered, &shown);
        self.trim(self.config.cache_size);

        let (shown, near) = (self.shown(), self.near());
        self.requests.retain(|request| overlaps(&request.range, &shown));
        self.drop_failures(|range| !overlaps(range, &near));
        self.announce(shown);
    }

    fn drop_failures(&mut self, is_over: impl Fn(&Range<i64>) -> bool) {
        for failure in self.failures.extract_if(.., |failure| is_over(&failure.range)) {
            self.cache.touch(failure.range);
        }
    }

    fn fit_extent(&mut self, around: i64) {
        if self.extent.fit(around) {
            self.warnings.push("a datasource's bounds are too wide for a list, so they are cut");
        }
    }

    fn trim(&mut self, limit: usize) {
        if self.config.addressing == Addressing::Cursors {
            self.trim_pages(limit);
        } else {
            self.cache.trim(limit, &self.whole_pages(&self.wanted_rows()));
        }
    }

    /// Tells the list how its two ends have moved.
    fn announce(&mut self, shown: Range<i64>) {
        let old = std::mem::replace(&mut self.announced, shown.clone());
        if old == shown {
            return;
        }
        if !overlaps(&old, &shown) {
            return self.changes.push(Change::splice(0..count(&old), count(&shown)));
        }
        let kept = old.start.max(shown.start)..old.end.min(shown.end);
        if old.end != shown.end {
            let tail = count(&(old.start..kept.end))..count(&old);
            self.changes.push(Change::splice(tail, count(&(kept.end..shown.end))));
        }
        if old.start != shown.start {
            let head = 0..count(&(old.start..kept.start));
            self.changes.push(Change::splice(head, count(&(shown.start..kept.start))));
        }
    }

    /// The list's rows: those known to exist, and placeholders where there may be more.
    fn shown(&self) -> Range<i64> {
        let Extent { start, end, front, back } = self.extent;
        match (self.ready, front, back) {
            (true, ..) => start - i64::from(front.is_open())..end + i64::from(back.is_open()),
            (false, _, Edge::Open) => start..end.max(self.page_of(self.start).end),
            (false, Edge::Open, _) if start == end => start - self.config.page_size..end,
            (false, ..) => start..end,
        }
    }

    fn focus(&self) -> i64 {
        self.start.min(self.announced.end - 1).max(self.announced.start)
    }

    pub fn opening_position(&self) -> usize {
        self.position_of(self.focus()).unwrap_or(0)
    }

    pub fn len(&self) -> usize {
        count(&self.announced)
    }

    pub fn index_at(&self, position: usize) -> Option<i64> {
        (position < self.len()).then(|| self.announced.start + distance(position))
    }

    pub fn position_of(&self, index: i64) -> Option<usize> {
        self.announced.contains(&index).then(|| count(&(self.announced.start..index)))
    }

    pub fn item(&self, index: i64) -> Option<&T> {
        self.cache.get(index)
    }

    /// The index of the loaded item with this key.
    pub fn index_of_key(&self, key: &Key) -> Option<i64> {
        let make = self.key.as_ref()?;
        self.cache.find(|item| make.0.test(item, &mut |other| key.names(other)))
    }

    /// The index at which this item is loaded already, if items have keys.
    fn index_of_item(&self, item: &T) -> Option<i64> {
        self.index_of_key(&self.key.as_ref()?.key(item))
    }

    /// The first loaded item at or after `index`.
    pub fn item_from(&self, index: i64) -> Option<(i64, &T)> {
        self.cache.first_from(index)
    }

    pub fn error_at(&self, index: i64) -> Option<&Arc<str>> {
        let failure = self.failures.iter().find(|failure| failure.range.contains(&index));
        failure.map(|failure| &failure.error)
    }

    pub fn error(&self) -> Option<&Arc<str>> {
        self.failures.last().map(|failure| &failure.error)
    }

    pub fn is_ready(&self) -> bool {
        self.ready
    }

    pub fn is_paused(&self) -> bool {
        self.paused
    }

    /// Whether a list has ever reported its range, which happens only in a browser.
    pub fn has_met_a_list(&self) -> bool {
        self.audience != Audience::Expected
    }

    pub fn bounds(&self) -> Bounds {
        self.extent.known()
    }

    pub fn reached_start(&self) -> bool {
        !self.extent.front.is_open() && self.holds_edge_row(self.extent.start)
    }

    pub fn reached_end(&self) -> bool {
        !self.extent.back.is_open() && self.holds_edge_row(self.extent.end - 1)
    }

    fn holds_edge_row(&self, index: i64) -> bool {
        self.cache.get(index).is_some() || (self.ready && self.extent.is_empty())
    }

    pub fn loaded(&self) -> Option<Range<i64>> {
        self.cache.span()
    }

    pub fn visible(&self) -> Option<Range<i64>> {
        let shows_rows = self.audience == Audience::Watching && !self.visible.is_empty();
        shows_rows.then(|| self.visible.clone())
    }

    pub fn take_changes(&mut self) -> Vec<Change> {
        std::mem::take(&mut self.changes)
    }

    /// The list's rows that look different, once it has read the changes.
    pub fn take_updated(&mut self) -> Range<usize> {
        let rows =
            extent::intersect(&self.cache.take_touched().unwrap_or_default(), &self.announced);
        let first = count(&(self.announced.start..rows.start));
        first..first.saturating_add(count(&rows))
    }

    pub fn take_warnings(&mut self) -> Vec<&'static str> {
        std::mem::take(&mut self.warnings)
    }
}
