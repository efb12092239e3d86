//! The loaded items, by index.

use std::{collections::BTreeMap, ops::Range};

use super::extent::Splice;

struct Entry<T> {
    item: T,
    /// An expired item is still shown, but is to be loaded again.
    expired: bool,
}

pub(super) struct Cache<T> {
    entries: BTreeMap<i64, Entry<T>>,
    /// Spans the rows that look different since the list was last told.
    touched: Option<Range<i64>>,
}

impl<T> Default for Cache<T> {
    fn default() -> Self {
        Self { entries: BTreeMap::new(), touched: None }
    }
}

impl<T> Cache<T> {
    pub fn len(&self) -> usize {
        self.entries.len()
    }

    pub fn get(&self, index: i64) -> Option<&T> {
        self.entries.get(&index).map(|entry| &entry.item)
    }

    pub fn first_from(&self, index: i64) -> Option<(i64, &T)> {
        self.entries.range(index..).next().map(|(&index, entry)| (index, &entry.item))
    }

    pub fn is_fresh(&self, index: i64) -> bool {
        self.entries.get(&index).is_some_and(|entry| !entry.expired)
    }

    pub fn last_fresh_in(&self, range: Range<i64>) -> Option<i64> {
        let entries = self.entries.range(range.start..range.end.max(range.start));
        entries.rev().find(|(_, entry)| !entry.expired).map(|(&index, _)| index)
    }

    /// From the lowest loaded index to the highest.
    pub fn span(&self) -> Option<Range<i64>> {
        Some(*self.entries.first_key_value()?.0..*self.entries.last_key_value()?.0 + 1)
    }

    pub fn put(&mut self, index: i64, item: T) {
        self.entries.insert(index, Entry { item, expired: false });
        self.touch(index..index + 1);
    }

    /// Puts an item that is to be shown, but loaded again.
    pub fn put_expired(&mut self, index: i64, item: T) {
        self.entries.insert(index, Entry { item, expired: true });
        self.touch(index..index + 1);
    }

    /// Notes that these rows look different now. An item that is only dropped from the cache does
    /// not count, since its row may just as well go on showing it.
    pub fn touch(&mut self, rows: Range<i64>) {
        let span = self.touched.get_or_insert(rows.clone());
        *span = span.start.min(rows.start)..span.end.max(rows.end);
    }

    pub fn take_touched(&mut self) -> Option<Range<i64>> {
        self.touched.take()
    }

    /// The index of the first item that passes `test`.
    pub fn find(&self, mut test: impl FnMut(&T) -> bool) -> Option<i64> {
        self.entries.iter().find(|(_, entry)| test(&entry.item)).map(|(&index, _)| index)
    }

    pub fn put_all(&mut self, first: i64, items: Vec<T>) {
        for (index, item) in (first..).zip(items) {
            self.put(index, item);
        }
    }

    /// Swaps a loaded item for its edited copy, which is no fresher than the original.
    pub fn amend(&mut self, index: i64, item: T) {
        if let Some(entry) = self.entries.get_mut(&index) {
            entry.item = item;
            self.touch(index..index + 1);
        }
    }

    pub fn expire(&mut self) {
        for entry in self.entries.values_mut() {
            entry.expired = true;
        }
    }

    pub fn keep_only(&mut self, range: &Range<i64>) {
        while self.span().is_some_and(|span| span.start < range.start) {
            self.entries.pop_first();
        }
        while self.span().is_some_and(|span| span.end > range.end) {
            self.entries.pop_last();
        }
    }

    /// Drops the items farthest from `keep` until `limit` are left, but none inside it.
    pub fn trim(&mut self, limit: usize, keep: &Range<i64>) {
        while let Some(span) = self.span().filter(|_| self.len() > limit) {
            let (before, after) = (keep.start - span.start, span.end - keep.end);
            if before.max(after) <= 0 {
                return;
            }
            if before > after {
                self.entries.pop_first();
            } else {
                self.entries.pop_last();
            }
        }
    }

    pub fn splice(&mut self, splice: &Splice) {
        // A row shows its index too.
        self.touch(splice.removed.start..i64::MAX);
        for (index, entry) in self.entries.split_off(&splice.removed.start) {
            if index >= splice.removed.end {
                self.entries.insert(splice.row(index), entry);
            }
        }
    }
}
