//! Back ends that can only be read onwards from a page already seen.
//!
//! Here every row of the extent is loaded. To drop rows is to shrink the extent to a seam between
//! two pages, whose cursor can bring them back.

use std::{collections::VecDeque, ops::Range};

use super::{
    Addressing, Planner,
    extent::{Edge, Extent, Splice},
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
    /// If it has started over at a bookmark, the cursor for the first request, and the index that
    /// this leads away from.
    pub opening: Option<(i64, Cursor)>,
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
        cursor.or_else(|| Some(self.opening.clone()?.1)).unwrap_or(Cursor::Start)
    }

    /// A cursor near `index` from which pages lead both ways, and the index that it leads away
    /// from.
    pub fn way_to(&self, index: i64) -> Option<(i64, Cursor)> {
        let two_way =
            self.seams.iter().filter(|seam| seam.before.is_some() && seam.after.is_some());
        let earlier = two_way.clone().rfind(|seam| seam.index <= index);
        let after = earlier.and_then(|seam| Some((seam.index, Cursor::After(seam.after.clone()?))));
        let before = || {
            two_way
                .clone()
                .find_map(|seam| Some((seam.index, Cursor::Before(seam.before.clone()?))))
        };
        after.or_else(before).or_else(|| self.opening.clone())
    }

    /// Whether pages lead only towards the start, as the history of a chat may.
    pub fn lead_only_back(&self) -> bool {
        self.seams.iter().any(|seam| seam.after.is_none())
    }
}

impl<T> Planner<T> {
    pub(super) fn accept_linked(&mut self, request: &Request, page: Page<T>) {
        let Page { mut items, mut before, mut after, .. } = page;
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
        if !closes || !request.bounds_in_doubt {
            self.busy.note_reply();
        } else if !self.busy.is_outrunning_replies() {
            // An item was pushed while this page was loading. Only requesting the page again shows
            // whether it includes that item.
            return self.busy.note_overtaking();
        }

        let full_length = distance(items.len());
        self.empty_replies = if items.is_empty() { self.empty_replies + 1 } else { 0 };
        self.drop_known(&mut items);
        let length = distance(items.len());
        // If the page overlaps the loaded rows, its cursors do not divide the data where it meets
        // them.
        let makes_seam = length > 0 && length == full_length;
        let Self { extent, cursors, .. } = self;
        if !self.ready && matches!(cursors.opening, Some((_, Cursor::Before(_)))) {
            *extent = Extent::open_at(extent.start - length);
        }
        if request.backward {
            if makes_seam {
                let (before, after) = (cursors.before.take(), after.take());
                cursors.seams.push_front(Seam { index: extent.start, before, after });
            }
            extent.start -= length;
            self.cache.put_all(extent.start, items);
        } else {
            if self.ready && makes_seam {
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
        self.add_held_pushes(opens_front, opens_back);
        if self.empty_replies > EMPTY_REPLY_LIMIT && !closes {
            self.fail(request.range.clone(), "Many replies in a row were empty.".into());
        }
    }

    /// Adds what was pushed beyond an edge at which the page that has just come ends the data.
    fn add_held_pushes(&mut self, at_front: bool, at_back: bool) {
        if at_front && !self.extent.front.is_open() {
            let mut items = self.busy.take_pushes(true);
            self.drop_known(&mut items);
            self.extent.start -= distance(items.len());
            self.cache.put_all(self.extent.start, items);
        }
        if at_back && !self.extent.back.is_open() {
            let mut items = self.busy.take_pushes(false);
            self.drop_known(&mut items);
            let end = self.extent.end;
            self.extent.end += distance(items.len());
            self.cache.put_all(end, items);
        }
    }

    /// Opens an edge at which the data had ended, and goes on from `cursor` there.
    pub fn continue_from(&mut self, cursor: String, at_front: bool) {
        if self.config.addressing != Addressing::Cursors {
            let warning = "`load_before` and `load_after` need `Loader::cursors`: use `reload` or `set_bounds`";
            return self.warnings.push(warning);
        }
        let (edge, own) = match at_front {
            true => (&mut self.extent.front, &mut self.cursors.before),
            false => (&mut self.extent.back, &mut self.cursors.after),
        };
        if !edge.is_open() {
            (*edge, *own, self.empty_replies) = (Edge::Open, Some(cursor), 0);
            self.settle();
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
        self.cursors.opening.iter_mut().for_each(|(index, _)| *index = splice.row(*index));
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
