//! Which indexes are known to exist, and arithmetic on ranges of them.

use std::ops::Range;

use crate::{
    engine::MAX_LEN,
    sources::datasource::page::{Bounds, distance},
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Edge {
    /// There may be more items beyond.
    Open,
    /// A reply showed that the data stops here. A reload asks again.
    Learned,
    /// The user said that the data stops here.
    Declared,
}

impl Edge {
    pub fn is_open(self) -> bool {
        self == Self::Open
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Extent {
    pub start: i64,
    pub end: i64,
    pub front: Edge,
    pub back: Edge,
}

impl Extent {
    pub fn open_at(index: i64) -> Self {
        Self { start: index, end: index, front: Edge::Open, back: Edge::Open }
    }

    pub fn range(&self) -> Range<i64> {
        self.start..self.end
    }

    pub fn is_empty(&self) -> bool {
        self.start == self.end
    }

    pub fn is_closed(&self) -> bool {
        !self.front.is_open() && !self.back.is_open()
    }

    pub fn known(&self) -> Bounds {
        ((!self.front.is_open()).then_some(self.start), (!self.back.is_open()).then_some(self.end))
    }

    pub fn declared(&self) -> Bounds {
        (
            (self.front == Edge::Declared).then_some(self.start),
            (self.back == Edge::Declared).then_some(self.end),
        )
    }

    /// The part of `range` that the known bounds allow.
    pub fn allow(&self, range: &Range<i64>) -> Range<i64> {
        let (start, end) = self.known();
        intersect(range, &(start.unwrap_or(range.start)..end.unwrap_or(range.end)))
    }

    pub fn learn_start(&mut self, start: i64) {
        if self.front.is_open() {
            self.front = Edge::Learned;
        }
        self.start = start;
        self.end = self.end.max(start);
    }

    pub fn learn_end(&mut self, end: i64) {
        if self.back.is_open() || end != self.end {
            self.back = Edge::Learned;
        }
        if self.front.is_open() {
            self.start = self.start.min(end);
        }
        self.end = end.max(self.start);
    }

    pub fn forget_learned(&mut self) {
        for edge in [&mut self.front, &mut self.back] {
            if *edge == Edge::Learned {
                *edge = Edge::Open;
            }
        }
    }

    /// Grows to hold `rows`, which are known to exist.
    pub fn cover(&mut self, rows: &Range<i64>) {
        if !rows.is_empty() {
            self.start = self.start.min(rows.start);
            self.end = self.end.max(rows.end);
        }
    }

    /// Cuts an extent that is longer than a list can be, and says whether it did.
    pub fn fit(&mut self, around: i64) -> bool {
        // Leaves room for the placeholders at open edges.
        let limit = distance(MAX_LEN - (1 << 20));
        let too_long = self.end - self.start > limit;
        if too_long {
            self.start = (around - limit / 2).clamp(self.start, self.end - limit);
            self.end = self.start + limit;
        }
        too_long
    }
}

/// An edit that replaces the rows of `removed` and moves all later rows.
#[derive(Debug)]
pub(super) struct Splice {
    pub removed: Range<i64>,
    pub inserted: i64,
}

impl Splice {
    pub fn shift(&self) -> i64 {
        self.inserted - (self.removed.end - self.removed.start)
    }

    /// Where a row ends up. A removed row maps to the place where it was.
    pub fn row(&self, index: i64) -> i64 {
        if index >= self.removed.end { index + self.shift() } else { index.min(self.removed.start) }
    }

    /// Where the rows of `range` end up.
    pub fn rows(&self, range: &Range<i64>) -> Range<i64> {
        self.row(range.start)..self.row(range.end - 1) + 1
    }

    /// Whether the edit falls inside `range` or at its rim.
    pub fn touches(&self, range: &Range<i64>) -> bool {
        let is_before = self.removed.start < range.start && self.removed.end <= range.start;
        !is_before && self.removed.start <= range.end
    }

    /// What becomes of `range` if it takes in the rows inserted where the edit touches it.
    pub fn container(&self, range: &Range<i64>) -> Range<i64> {
        if self.touches(range) {
            range.start.min(self.removed.start)..range.end.max(self.removed.end) + self.shift()
        } else {
            self.row(range.start)..self.row(range.end)
        }
    }
}

pub(super) fn count(range: &Range<i64>) -> usize {
    usize::try_from((range.end - range.start).max(0)).unwrap_or(usize::MAX)
}

pub(super) fn intersect(a: &Range<i64>, b: &Range<i64>) -> Range<i64> {
    let start = a.start.max(b.start);
    start..a.end.min(b.end).max(start)
}

pub(super) fn overlaps(a: &Range<i64>, b: &Range<i64>) -> bool {
    !intersect(a, b).is_empty()
}

pub(super) fn widen(range: &Range<i64>, by: i64) -> Range<i64> {
    range.start - by..range.end + by
}

/// Moves `range` into `room` by the shortest way, as a list does when its rows run out.
pub(super) fn slide_into(range: &Range<i64>, room: &Range<i64>) -> Range<i64> {
    let length = (range.end - range.start).max(1).min(room.end - room.start);
    let start = range.start.clamp(room.start, room.end - length);
    start..start + length
}
