//! What to ask for next, and what to stop waiting for.

use std::ops::Range;

use super::{
    Addressing, Audience, Planner,
    extent::{count, intersect, overlaps, widen},
};
use crate::sources::datasource::page::{Cursor, Wanted};

/// A request in flight.
#[derive(Debug)]
pub(super) struct Request {
    pub id: u64,
    /// The rows that the reply may fill.
    pub range: Range<i64>,
    /// It reaches past an open front, so a short reply lacks its first rows, not its last.
    pub backward: bool,
    /// The length of the data changed meanwhile, and the reply may date from before or after.
    pub bounds_in_doubt: bool,
    /// Rows that changed meanwhile.
    pub outdated: Vec<Range<i64>>,
    /// Spans the rows that were supplied meanwhile, and so exist whatever the reply says.
    pub supplied: Option<Range<i64>>,
    /// A resource serves it and a `Suspense` may wait for it, so scrolling does not cancel it.
    pub pinned: bool,
    /// Its rows have moved meanwhile, and `range` has moved with them.
    pub has_moved: bool,
}

impl Request {
    pub fn new(id: u64, range: Range<i64>, backward: bool) -> Self {
        Self {
            id,
            range,
            backward,
            bounds_in_doubt: false,
            outdated: Vec::new(),
            supplied: None,
            pinned: false,
            has_moved: false,
        }
    }
}

/// A request, as the getter needs it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Order {
    pub id: u64,
    pub index: i64,
    pub count: usize,
    pub cursor: Cursor,
}

#[derive(Debug, Default)]
pub struct Plan {
    pub orders: Vec<Order>,
    /// Wait a moment, then call [`Planner::end_wait`].
    pub wait: bool,
}

/// Holds requests back while the reader outruns the replies, as in a drag of the thumb.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Pace {
    Steady,
    Outrun,
    Waiting { jumped: bool },
}

impl Pace {
    pub fn note_jump(&mut self) {
        if let Self::Waiting { jumped } = self {
            *jumped = true;
        }
    }
}

impl<T> Planner<T> {
    /// Cancels the requests that the reader has left behind, and makes those that are due.
    pub fn plan(&mut self) -> Plan {
        let (near, pending) = (self.near(), self.requests.len());
        let watched = self.audience == Audience::Watching;
        self.requests
            .retain(|request| request.pinned || (watched && overlaps(&request.range, &near)));
        let mut plan = Plan::default();
        if !watched {
            self.pace = Pace::Steady;
            return plan;
        }
        if self.requests.len() < pending && self.pace == Pace::Steady {
            self.pace = Pace::Outrun;
        }
        if self.pace == Pace::Outrun {
            self.pace = Pace::Waiting { jumped: false };
            plan.wait = true;
        }
        if self.paused || self.pace != Pace::Steady {
            return plan;
        }
        // The first reply may tell the bounds, and so spare the other requests.
        let limit = if self.ready { self.config.max_requests } else { 1 };
        for index in self.visible.clone().chain(self.rendered.clone()).chain(self.wanted_rows()) {
            if self.requests.len() >= limit {
                break;
            }
            if let Some(range) = self.range_to_request(index) {
                plan.orders.push(self.request(range));
            }
        }
        plan
    }

    pub fn end_wait(&mut self) {
        if let Pace::Waiting { jumped } = self.pace {
            self.pace = if jumped { Pace::Outrun } else { Pace::Steady };
        }
    }

    /// Makes the request for the opening page, to be served before any list reports its range.
    pub fn request_first_page(&mut self) -> Option<Order> {
        let page = self.page_of(self.focus());
        let range = match self.config.addressing {
            Addressing::Pages => page,
            _ => self.extent.allow(&page),
        };
        let order = (!self.ready).then(|| self.request(range))?;
        self.requests.last_mut()?.pinned = true;
        Some(order)
    }

    fn request(&mut self, range: Range<i64>) -> Order {
        self.last_request += 1;
        let backward = self.reaches_back(&range);
        self.busy.forget_pushes(backward, self.ready);
        let (size, cursor) = match self.config.addressing {
            Addressing::Cursors => (0..self.config.page_size, self.cursors.towards(backward)),
            _ => (range.clone(), Cursor::Start),
        };
        let order =
            Order { id: self.last_request, index: range.start, count: count(&size), cursor };
        self.requests.push(Request::new(order.id, range, backward));
        order
    }

    pub(super) fn reaches_back(&self, range: &Range<i64>) -> bool {
        self.extent.front.is_open()
            && range.start < self.extent.start
            && range.end <= self.extent.end
    }

    /// The request that would bring the row at `index`, if it needs one.
    fn range_to_request(&self, index: i64) -> Option<Range<i64>> {
        if !self.is_missing(index) || self.is_requested(&(index..index + 1)) {
            return None;
        }
        let page = self.page_of(index);
        match self.config.addressing {
            Addressing::External => None,
            Addressing::Cursors if self.ready => Some(index..index + 1),
            Addressing::Cursors | Addressing::Pages => (!self.is_requested(&page)).then_some(page),
            Addressing::Ranges => Some(self.gap_around(index, &page)),
        }
    }

    /// The missing rows of `page` around `index`. Loaded rows among them do not split the request.
    fn gap_around(&self, index: i64, page: &Range<i64>) -> Range<i64> {
        // A request must not reach past the first known row and the last one at once, or a short
        // reply could mean either end of the data.
        let front = self.extent.start;
        let room = if index < front { page.start..front } else { front..page.end };
        let room = self.extent.allow(&intersect(page, &room));
        let is_free =
            |&row: &i64| self.error_at(row).is_none() && !self.is_requested(&(row..row + 1));
        let is_missing = |&row: &i64| !self.cache.is_fresh(row);
        let first = (room.start..index).rev().take_while(is_free).filter(is_missing).last();
        let last = (index..room.end).take_while(is_free).filter(is_missing).last();
        first.unwrap_or(index)..last.unwrap_or(index) + 1
    }

    fn is_missing(&self, index: i64) -> bool {
        !self.cache.is_fresh(index) && self.error_at(index).is_none()
    }

    fn is_requested(&self, range: &Range<i64>) -> bool {
        self.requests.iter().any(|request| overlaps(&request.range, range))
    }

    pub fn is_pending(&self, id: u64) -> bool {
        self.requests.iter().any(|request| request.id == id)
    }

    /// Whether a request is in flight or due.
    pub fn is_loading(&self) -> bool {
        let may_ask = match self.audience {
            Audience::Expected => !self.ready,
            Audience::Watching => true,
            Audience::Gone => false,
        };
        !self.requests.is_empty()
            || (may_ask && !self.paused && self.wanted_rows().any(|row| self.is_missing(row)))
    }

    /// The range to be supplied from outside, loaded or not, so that a subscription can cover it.
    pub fn wanted(&self) -> Option<Wanted> {
        if self.paused || self.audience == Audience::Gone {
            return None;
        }
        let rows = self.wanted_rows();
        let mut range = self.extent.allow(&self.whole_pages(&rows));
        // The range reaches past only one unknown end at a time, or a short answer could mean
        // either end.
        if rows.start < self.extent.start && rows.end <= self.extent.end {
            range.end = range.end.min(self.extent.end);
        } else {
            range.start = range.start.max(self.extent.start);
        }
        (!range.is_empty()).then_some(Wanted { range, attempt: self.attempt })
    }

    pub(super) fn wanted_rows(&self) -> Range<i64> {
        let prefetch = self.config.prefetch.unwrap_or((self.config.page_size + 1) / 2);
        intersect(&widen(&self.rendered, prefetch), &self.shown())
    }

    /// A page wider than what is wanted, so that a small move back and forth undoes nothing.
    pub(super) fn near(&self) -> Range<i64> {
        intersect(&widen(&self.wanted_rows(), self.config.page_size), &self.shown())
    }

    pub(super) fn page_of(&self, index: i64) -> Range<i64> {
        let origin = if self.config.addressing == Addressing::Pages { 0 } else { self.start };
        let start = index - (index - origin).rem_euclid(self.config.page_size);
        start..start + self.config.page_size
    }

    pub(super) fn whole_pages(&self, rows: &Range<i64>) -> Range<i64> {
        self.page_of(rows.start).start..self.page_of(rows.end - 1).end
    }
}
