//! The loaded items, by index.

use std::{collections::BTreeMap, ops::Range};

use super::extent::Splice;

struct Entry<T> {
    item: T,
    /// An expired item is still shown, but is to be loaded again.
    expired: bool,
}

pub(super) struct Cache<T>(BTreeMap<i64, Entry<T>>);

impl<T> Default for Cache<T> {
    fn default() -> Self {
        Self(BTreeMap::new())
    }
}

impl<T> Cache<T> {
    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn get(&self, index: i64) -> Option<&T> {
        self.0.get(&index).map(|entry| &entry.item)
    }

    pub fn first_from(&self, index: i64) -> Option<(i64, &T)> {
        self.0.range(index..).next().map(|(&index, entry)| (index, &entry.item))
    }

    pub fn is_fresh(&self, index: i64) -> bool {
        self.0.get(&index).is_some_and(|entry| !entry.expired)
    }

    pub fn last_fresh_in(&self, range: Range<i64>) -> Option<i64> {
        let entries = self.0.range(range.start..range.end.max(range.start));
        entries.rev().find(|(_, entry)| !entry.expired).map(|(&index, _)| index)
    }

    /// From the lowest loaded index to the highest.
    pub fn span(&self) -> Option<Range<i64>> {
        Some(*self.0.first_key_value()?.0..*self.0.last_key_value()?.0 + 1)
    }

    pub fn put(&mut self, index: i64, item: T) {
        self.0.insert(index, Entry { item, expired: false });
    }

    pub fn put_all(&mut self, first: i64, items: Vec<T>) {
        for (index, item) in (first..).zip(items) {
            self.put(index, item);
        }
    }

    /// Swaps a loaded item for its edited copy, which is no fresher than the original.
    pub fn amend(&mut self, index: i64, item: T) {
        if let Some(entry) = self.0.get_mut(&index) {
            entry.item = item;
        }
    }

    pub fn expire(&mut self) {
        for entry in self.0.values_mut() {
            entry.expired = true;
        }
    }

    pub fn keep_only(&mut self, range: &Range<i64>) {
        while self.span().is_some_and(|span| span.start < range.start) {
            self.0.pop_first();
        }
        while self.span().is_some_and(|span| span.end > range.end) {
            self.0.pop_last();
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
                self.0.pop_first();
            } else {
                self.0.pop_last();
            }
        }
    }

    pub fn splice(&mut self, splice: &Splice) {
        for (index, entry) in self.0.split_off(&splice.removed.start) {
            if index >= splice.removed.end {
                self.0.insert(splice.row(index), entry);
            }
        }
    }
}
