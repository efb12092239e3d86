//! Back ends that can only be read onwards from a page already seen.
//!
//! Here every row of the extent is loaded. To drop rows is to shrink the extent to a seam between
//! two pages, whose cursor can bring them back.

use std::{collections::VecDeque, ops::Range};

use super::{
    Planner,
    extent::{Edge, Splice},
    requests::Request,
};
use crate::sources::datasource::page::{Cursor, Page, distance};

/// A filtered scan may find nothing for a few pages. More than this is taken for a fault.
const EMPTY_REPLY_LIMIT: u32 = 10;

#[derive(Debug, Default)]
pub(super) struct Cursors {
    before: Option<String>,
    after: Option<String>,
    seams: VecDeque<Seam>,
}

/// Where two pages meet, with the cursors that lead away from there.
#[derive(Debug)]
struct Seam {
    index: i64,
    before: Option<String>,
    after: Option<String>,
}

impl Cursors {
    pub fn towards(&self, front: bool) -> Cursor {
        let cursor = if front {
            self.before.clone().map(Cursor::Before)
        } else {
            self.after.clone().map(Cursor::After)
        };
        cursor.unwrap_or(Cursor::Start)
    }
}

impl<T> Planner<T> {
    pub(super) fn accept_linked(&mut self, request: &Request, page: Page<T>) {
        let Page { items, mut before, mut after, .. } = page;
        let (opens_front, opens_back) = (request.backward || !self.ready, !request.backward);
        let (next, used) = if request.backward {
            (&mut before, &self.cursors.before)
        } else {
            (&mut after, &self.cursors.after)
        };
        if next.is_some() && next == used {
            if !items.is_empty() {
                let error = "The reply repeats the cursor that it was asked for.";
                return self.fail(request.range.clone(), error.into());
            }
            *next = None;
        }
        let closes = (opens_front && before.is_none()) || (opens_back && after.is_none());
        if closes && request.bounds_in_doubt {
            // An item was pushed while this page was loading. Only requesting the page again shows
            // whether it includes that item.
            return;
        }

        let length = distance(items.len());
        self.empty_replies = if items.is_empty() { self.empty_replies + 1 } else { 0 };
        let Self { extent, cursors, .. } = self;
        if request.backward {
            if length > 0 {
                let (before, after) = (cursors.before.take(), after.take());
                cursors.seams.push_front(Seam { index: extent.start, before, after });
            }
            extent.start -= length;
            self.cache.put_all(extent.start, items);
        } else {
            if self.ready && length > 0 {
                let (before, after) = (before.take(), cursors.after.take());
                cursors.seams.push_back(Seam { index: extent.end, before, after });
            }
            self.cache.put_all(extent.end, items);
            extent.end += length;
        }
        let edge =
            |cursor: &Option<String>| if cursor.is_some() { Edge::Open } else { Edge::Learned };
        if opens_front {
            (extent.front, cursors.before) = (edge(&before), before);
        }
        if opens_back {
            (extent.back, cursors.after) = (edge(&after), after);
        }
        self.ready = true;
        if self.empty_replies > EMPTY_REPLY_LIMIT && !closes {
            self.fail(request.range.clone(), "Many replies in a row were empty.".into());
        }
    }

    /// Whether an edit of `range` concerns loaded rows only. A row put at an open edge does not:
    /// the next page would bring it again.
    pub(super) fn is_within_pages(&self, range: &Range<i64>) -> bool {
        let extent = &self.extent;
        let at_open_edge = (extent.front.is_open() && range.end == extent.start)
            || (extent.back.is_open() && range.start == extent.end);
        extent.start <= range.start && range.end <= extent.end && !at_open_edge
    }

    pub(super) fn shift_pages(&mut self, splice: &Splice) {
        // Rows that are inserted where two pages meet belong to neither page, so the cursors there
        // no longer divide the data.
        let edited = splice.removed.start..=splice.removed.end;
        self.cursors.seams.retain(|seam| !edited.contains(&seam.index));
        for seam in &mut self.cursors.seams {
            seam.index = splice.row(seam.index);
        }
        for request in &mut self.requests {
            request.range = splice.rows(&request.range);
        }
    }

    /// Drops whole pages that are far from the reader, until `limit` items are left.
    pub(super) fn trim_pages(&mut self, limit: usize) {
        let near = self.near();
        while self.cache.len() > limit {
            let seams = &mut self.cursors.seams;
            let front = seams.iter().take_while(|seam| seam.index < near.start);
            let front = front.enumerate().find(|(_, seam)| seam.before.is_some());
            let mut back =
                seams.iter().enumerate().rev().take_while(|(_, seam)| seam.index > near.end);
            let back = back.find(|(_, seam)| seam.after.is_some()).map(|(at, _)| at);
            let at_front = if let Some((at, _)) = front {
                let Some(seam) = seams.drain(..=at).next_back() else { return };
                (self.extent.start, self.extent.front) = (seam.index, Edge::Open);
                self.cursors.before = seam.before;
                true
            } else if let Some(seam) = back.and_then(|at| seams.drain(at..).next()) {
                (self.extent.end, self.extent.back) = (seam.index, Edge::Open);
                self.cursors.after = seam.after;
                false
            } else {
                return;
            };
            self.requests.retain(|request| request.backward != at_front);
            self.cache.keep_only(&self.extent.range());
        }
    }
}
