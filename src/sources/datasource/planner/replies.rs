//! What a reply says about the rows and the bounds.

use std::{ops::Range, sync::Arc};

use super::{
    Addressing, Failure, Planner,
    extent::{Edge, count, intersect, overlaps},
    requests::Request,
};
use crate::sources::datasource::page::{Bounds, Page, Wanted, clamp_index, distance};

/// After this many empty replies the end is sought by halving, not page by page.
const EMPTY_REPLIES_BEFORE_HALVING: u32 = 3;

const ROWS_MISSING: &str = "The reply lacks rows that should exist.";

impl<T> Planner<T> {
    /// Takes the reply to a request. The reply to a cancelled one is dropped.
    pub fn receive(&mut self, id: u64, reply: Result<Page<T>, Arc<str>>) {
        let Some(position) = self.requests.iter().position(|request| request.id == id) else {
            return;
        };
        let mut request = self.requests.remove(position);
        match reply {
            // A cursor from an earlier visit may have expired.
            Err(_) if !self.ready && self.cursors.opening.is_some() => {
                self.reset(self.config);
                self.reopen_list();
            }
            Err(error) => self.fail(request.range, error),
            Ok(page) if request.has_moved => self.accept_moved(&request, page),
            Ok(page) if self.config.addressing == Addressing::Cursors => {
                self.accept_linked(&request, page);
            }
            Ok(mut page) => {
                self.busy.note_reply();
                page.items.truncate(count(&request.range));
                let fresh = request.range.clone().filter(|&row| self.cache.is_fresh(row));
                request.outdated.extend(fresh.map(|row| row..row + 1));
                self.accept(&request, page);
            }
        }
        self.settle();
    }

    /// Takes an answer from outside. It may come again, and the latest wins.
    pub fn answer(&mut self, wanted: &Wanted, reply: Result<Page<T>, Arc<str>>) {
        if wanted.attempt != self.attempt {
            return;
        }
        let range = clamp_index(wanted.range.start)..clamp_index(wanted.range.end);
        self.drop_failures(|failed| overlaps(failed, &range));
        match reply {
            Err(error) => self.fail(range, error),
            Ok(page) => self.accept_unasked(range, page),
        }
        self.settle();
    }

    /// Takes items that nobody asked for.
    pub fn supply(&mut self, index: i64, page: Page<T>) {
        self.accept_unasked(index..index + distance(page.items.len()), page);
        self.settle();
    }

    fn accept_unasked(&mut self, range: Range<i64>, page: Page<T>) {
        let rows = range.start..range.start + distance(page.items.len());
        self.outdate(&rows);
        for request in self.requests.iter_mut().filter(|_| !rows.is_empty()) {
            let span = request.supplied.get_or_insert(rows.clone());
            *span = span.start.min(rows.start)..span.end.max(rows.end);
        }
        if self.config.addressing == Addressing::Cursors {
            // Rows beyond the loaded ones have no cursor, and load when the reader nears them.
            return self.cache.put_all(range.start, page.items);
        }
        let request = Request::new(u64::MAX, range.clone(), self.reaches_back(&range));
        let bounds = self.extent.known();
        // Unlike a reply, these rows may be news of growth past a known bound.
        if rows.end >= range.end {
            self.extent.cover(&intersect(&rows, &(self.lowest_index()..rows.end)));
        }
        if bounds != self.extent.known() {
            self.doubt_bounds_before(u64::MAX);
        }
        self.accept(&request, page);
    }

    pub(super) fn fail(&mut self, range: Range<i64>, error: Arc<str>) {
        self.cache.touch(range.clone());
        self.failures.push(Failure { range, error });
    }

    fn accept(&mut self, request: &Request, page: Page<T>) {
        let (start, end) = self.stated_bounds(&page);
        let asked = &request.range;
        let length = distance(page.items.len());
        let first = match start {
            Some(start) => start.max(asked.start),
            None if request.backward => (asked.end - length).max(asked.start),
            None => asked.start,
        };
        let rows = first..first + length;
        self.empty_replies = if rows.is_empty() { self.empty_replies + 1 } else { 0 };

        let implied_start = start.or((rows.start > asked.start).then_some(rows.start));
        let implied_end = end.or((rows.end < asked.end).then_some(rows.end));
        let denies_supplied = request.supplied.as_ref().is_some_and(|supplied| {
            implied_start.is_some_and(|start| start > supplied.start)
                || implied_end.is_some_and(|end| end < supplied.end)
        });
        let trusts_bounds = !request.bounds_in_doubt && !denies_supplied;

        let bounds = self.extent.known();
        if trusts_bounds {
            start.into_iter().for_each(|start| self.extent.learn_start(start));
            end.into_iter().for_each(|end| self.extent.learn_end(end));
        } else if let Some(end) = end.filter(|_| !self.ready && self.extent.back.is_open()) {
            // This is only a guess, but it is good enough for the scrollbar. The edge stays open,
            // so it is corrected when the reader comes near.
            self.extent.end = self.extent.end.max(end);
        }
        let allowed = self.extent.allow(&rows);
        self.extent.cover(&allowed);
        for (index, item) in rows.clone().zip(page.items) {
            if !request.outdated.iter().any(|range| range.contains(&index)) {
                self.cache.put(index, item);
            }
        }
        self.ready |= !rows.is_empty() || trusts_bounds;

        if trusts_bounds {
            self.explain_gaps(request, &rows, (start, end));
        }
        if bounds != self.extent.known() {
            self.doubt_bounds_before(request.id);
        }
    }

    pub(super) fn stated_bounds(&self, page: &Page<T>) -> Bounds {
        let (start, end) = page.bounds;
        let (start, end) = (start.map(clamp_index), end.map(clamp_index));
        let start = start.map(|start| start.max(self.lowest_index()));
        let Some(total) = page.total.map(|total| clamp_index(total).max(0)) else {
            return (start, end);
        };
        match start.or(self.extent.known().0) {
            Some(first) => (start, end.or(Some(first + total))),
            None => (Some(0), end.or(Some(total))),
        }
    }

    /// A short reply marks an end of the data, unless something shows that there is more.
    fn explain_gaps(&mut self, request: &Request, rows: &Range<i64>, stated: Bounds) {
        let asked = &request.range;
        if rows.start > asked.start && stated.0.is_none() {
            self.extent.learn_start(rows.start);
        }
        if self.extent.allow(&(rows.end..asked.end)).is_empty() {
            return;
        }
        let has_later_rows = self.cache.last_fresh_in(asked.end..i64::MAX).is_some();
        if stated.1.is_none() && !has_later_rows && !request.backward {
            self.end_at(rows);
        } else if rows.is_empty() || self.config.addressing != Addressing::Ranges {
            // Only a range can be asked for from where the reply stopped.
            self.fail(rows.end..asked.end, ROWS_MISSING.into());
        }
    }

    fn end_at(&mut self, rows: &Range<i64>) {
        // An empty reply shows only that the end is here or earlier.
        let last_seen = self.cache.last_fresh_in(self.extent.start..rows.end);
        let seen_to = last_seen.map_or(self.extent.start, |index| index + 1);
        let unseen = rows.end - seen_to;
        if self.empty_replies > EMPTY_REPLIES_BEFORE_HALVING && unseen > self.config.page_size {
            self.extent.end = (seen_to + unseen / 2).min(self.extent.end);
            self.extent.back = Edge::Open;
        } else if rows.is_empty() {
            self.extent.learn_end(rows.end.min(self.extent.end));
        } else {
            self.extent.learn_end(rows.end);
        }
    }

    /// Replies to requests older than `id` no longer decide the bounds.
    pub(super) fn doubt_bounds_before(&mut self, id: u64) {
        for request in self.requests.iter_mut().filter(|request| request.id < id) {
            request.bounds_in_doubt = true;
        }
    }
}
