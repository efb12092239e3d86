//! The state of a source at one moment, and the order in which it is shown.

use std::ops::Range;

use super::DynSource;
use crate::engine::MAX_LEN;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Listing {
    pub len: usize,
    /// How many changes the source has announced.
    pub revision: u64,
    pub is_reversed: bool,
    pub is_total_known: bool,
    pub is_busy: bool,
    /// Whether the source has more items than a list can show.
    pub is_cut_short: bool,
}

impl Listing {
    /// It is tracked.
    pub fn of(source: &dyn DynSource, is_reversed: bool) -> Self {
        let len = u32::try_from(source.len());
        Self {
            len: len.map_or(MAX_LEN, |len| len as usize),
            revision: source.changes().map_or(0, |changes| changes.revision()),
            is_reversed,
            is_total_known: source.is_total_known(),
            is_busy: source.is_busy(),
            is_cut_short: len.is_err(),
        }
    }

    /// Turns an index into its position on screen, or back. One past the end counts as the last.
    pub fn flip(&self, at: usize) -> usize {
        let last = self.len.saturating_sub(1);
        if self.is_reversed { last - at.min(last) } else { at.min(last) }
    }

    pub fn flip_range(&self, range: Range<usize>) -> Range<usize> {
        let (start, end) = (range.start.min(self.len), range.end.min(self.len));
        if self.is_reversed { self.len - end..self.len - start } else { start..end }
    }

    /// The number of items and `extra_rows` together, for screen readers. It is -1 if it is
    /// unknown.
    pub fn announced_total(&self, extra_rows: usize) -> i64 {
        if self.is_total_known { self.len as i64 + extra_rows as i64 } else { -1 }
    }
}
