//! Edits that mirror what has happened in the back end.

use std::ops::Range;

use super::{
    Addressing, Planner,
    extent::{Edge, Splice, count, intersect, overlaps},
};
use crate::sources::{
    Change,
    datasource::page::{Bounds, distance},
};

impl<T> Planner<T> {
    pub fn append(&mut self, mut items: Vec<T>) {
        self.drop_known(&mut items);
        let end = self.extent.end;
        if items.is_empty() {
            return;
        } else if self.extent.back.is_open() {
            self.hold_push(items, false);
            return self.grow_unseen(false);
        }
        let is_loaded = self.reached_end();
        self.shift(&Splice { removed: end..end, inserted: distance(items.len()) });
        if is_loaded {
            self.cache.put_all(end, items);
        }
        self.settle();
    }

    pub fn prepend(&mut self, mut items: Vec<T>) {
        self.drop_known(&mut items);
        if items.is_empty() {
            return;
        }
        let (start, inserted) = (self.extent.start, distance(items.len()));
        let is_loaded = self.reached_start() || self.busy.is_outrunning_replies();
        match self.extent.front {
            Edge::Open => {
                self.hold_push(items, true);
                return self.grow_unseen(true);
            }
            Edge::Declared => self.shift(&Splice { removed: start..start, inserted }),
            Edge::Learned => {
                self.extent.start -= inserted;
                self.grow_unseen(true);
            }
        }
        if is_loaded {
            self.cache.put_all(self.extent.start, items);
        }
        self.settle();
    }

    /// Leaves out the items that are loaded already, if items have keys.
    pub(super) fn drop_known(&self, items: &mut Vec<T>) {
        items.retain(|item| self.index_of_item(item).is_none());
    }

    /// The data grew at one edge without moving any row.
    fn grow_unseen(&mut self, at_front: bool) {
        self.attempt += 1;
        // A reply by cursor speaks only of its own edge.
        let is_one_sided = self.config.addressing == Addressing::Cursors && self.ready;
        for request in &mut self.requests {
            request.bounds_in_doubt |= !is_one_sided || request.backward == at_front;
        }
    }

    /// Puts `items` in the place of `range`. An open side of it stands for that end of the data.
    pub fn splice(&mut self, (start, end): Bounds, items: Vec<T>) {
        let start = start.unwrap_or(self.extent.start.min(end.unwrap_or(i64::MAX)));
        let asked = start..end.unwrap_or(self.extent.end.max(start));
        let (lowest, highest) = self.extent.known();
        let inside =
            |index: i64| index.max(lowest.unwrap_or(index)).min(highest.unwrap_or(i64::MAX));
        let removed = inside(asked.start)..inside(asked.end.max(asked.start));
        if removed != asked {
            self.warnings.push("a datasource edit is backwards or out of bounds, so it is clamped");
        }
        if self.config.addressing == Addressing::Cursors && !self.is_within_pages(&removed) {
            return self.splice_beyond_pages(&removed);
        }
        self.replace(Splice { removed, inserted: distance(items.len()) }, items);
    }

    /// Rows beyond the loaded pages come from the back end, edits and all.
    fn splice_beyond_pages(&mut self, removed: &Range<i64>) {
        self.grow_unseen(removed.start <= self.extent.start);
        let loaded = intersect(removed, &self.extent.range());
        if !loaded.is_empty() {
            self.replace(Splice { removed: loaded, inserted: 0 }, Vec::new());
        }
    }

    fn replace(&mut self, splice: Splice, items: Vec<T>) {
        if splice.shift() == 0 {
            self.outdate(&splice.removed);
        } else {
            self.shift(&splice);
        }
        self.cache.put_all(splice.removed.start, items);
        self.settle();
    }

    /// Records that the row at `index` changed, with its new item if it was loaded.
    pub fn update(&mut self, index: i64, item: Option<T>) {
        self.outdate(&(index..index + 1));
        if let Some(item) = item {
            self.cache.amend(index, item);
        }
    }

    pub(super) fn outdate(&mut self, rows: &Range<i64>) {
        for request in &mut self.requests {
            if overlaps(&request.range, rows) && !request.outdated.contains(rows) {
                request.outdated.push(rows.clone());
            }
        }
    }

    /// Moves everything that holds an index, and tells the list.
    fn shift(&mut self, splice: &Splice) {
        self.attempt += 1;
        self.cache.splice(splice);
        Range { start: self.extent.start, end: self.extent.end } =
            splice.container(&self.extent.range());
        for view in [&mut self.visible, &mut self.rendered] {
            let start = splice.row(view.start);
            *view = start..start + (view.end - view.start);
        }
        for failure in &mut self.failures {
            failure.range = splice.rows(&failure.range);
        }
        if self.config.addressing == Addressing::Cursors {
            self.shift_pages(splice);
        } else {
            self.move_or_cut_requests(splice);
        }

        if splice.touches(&self.announced) {
            let removed = intersect(&splice.removed, &self.announced);
            let at = count(&(self.announced.start..removed.start));
            let inserted = count(&(0..splice.inserted));
            self.changes.push(Change::splice(at..at + count(&removed), inserted));
        }
        self.announced = splice.container(&self.announced);
    }

    /// Supposes that the list has a row at `position`, which saves loading every page on the way
    /// there. The edge stays open, so it is put right on approach. Cursors cannot skip pages.
    pub fn extend_to(&mut self, position: usize) {
        if self.extent.back.is_open() && self.config.addressing != Addressing::Cursors {
            let end = self.announced.start + distance(position) + self.config.page_size;
            self.extent.end = self.extent.end.max(end);
            self.settle();
        }
    }

    pub fn set_bounds(&mut self, bounds: Bounds) {
        if self.config.addressing == Addressing::Cursors {
            return self.warnings.push("cursors find their own bounds, so `set_bounds` is ignored");
        }
        self.declare(bounds);
        self.doubt_bounds_before(u64::MAX);
        self.settle();
    }

    pub(super) fn declare(&mut self, (start, end): Bounds) {
        if start.zip(end).is_some_and(|(start, end)| end < start) {
            self.warnings.push("a datasource's bounds end before they start, so it is empty");
        }
        let floor = (self.config.addressing == Addressing::Pages).then_some(0);
        (self.extent.front, self.extent.back) = (Edge::Open, Edge::Open);
        if let Some(start) = start.max(floor) {
            self.extent.learn_start(start);
            self.extent.front = Edge::Declared;
        }
        if let Some(end) = end {
            self.extent.learn_end(end);
            self.extent.back = Edge::Declared;
        }
    }

    /// Page numbers cannot name a row before 0.
    pub(super) fn lowest_index(&self) -> i64 {
        if self.config.addressing == Addressing::Pages { 0 } else { i64::MIN }
    }
}
