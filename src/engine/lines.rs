//! The geometry of the whole list, as if every line were laid out.
//!
//! A *position* counts items in the order shown. A *line* is one row of a list, or one row of
//! cells in a grid. A line's offset includes one gap for each line before it.

use std::ops::Range;

use super::size_store::{SizeStore, Spacing};

/// The longest list. It is `usize::MAX` on wasm32, and a server keeps to the same.
pub(crate) const MAX_LEN: usize = u32::MAX as usize;
/// The largest line. Times [`MAX_LEN`], an `f64` still holds it to the pixel.
pub(crate) const MAX_SIZE: f64 = 1e6;
/// Stands in for an estimate that is zero, negative or not a number.
const FALLBACK: f64 = 40.0;
/// The observer and `getBoundingClientRect` disagree by less than this about one box.
const SAME_SIZE: f64 = 0.011;

/// The size of one rendered line.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Measurement {
    pub line: usize,
    pub size: f64,
    /// Whether it says something about unmeasured lines. A placeholder does not, and neither does
    /// a streaming row's hundredth size.
    pub is_sample: bool,
}

#[derive(Debug)]
pub(crate) struct Lines {
    store: SizeStore,
    spacing: Spacing,
    items: usize,
    columns: usize,
    sample_sum: f64,
    sample_count: f64,
}

impl Lines {
    pub(super) fn new(estimate: f64, gap: f64) -> Self {
        let estimate = if estimate > 0.0 { estimate.clamp(1.0, MAX_SIZE) } else { FALLBACK };
        let gap = if gap > 0.0 { gap.min(MAX_SIZE) } else { 0.0 };
        Self {
            store: SizeStore::default(),
            spacing: Spacing { estimate, gap },
            items: 0,
            columns: 1,
            sample_sum: 0.0,
            sample_count: 0.0,
        }
    }

    pub fn count(&self) -> usize {
        self.store.len()
    }

    pub fn items(&self) -> usize {
        self.items
    }

    pub fn columns(&self) -> usize {
        self.columns
    }

    pub fn gap(&self) -> f64 {
        self.spacing.gap
    }

    pub fn estimate(&self) -> f64 {
        self.spacing.estimate
    }

    pub fn total(&self) -> f64 {
        self.store.extent(self.spacing)
    }

    pub fn offset(&self, line: usize) -> f64 {
        self.store.offset(line, self.spacing)
    }

    pub fn size(&self, line: usize) -> f64 {
        self.store.get(line).unwrap_or(self.spacing.estimate)
    }

    pub fn span(&self, lines: &Range<usize>) -> f64 {
        self.offset(lines.end) - self.offset(lines.start)
    }

    pub fn line_at(&self, offset: f64) -> usize {
        if offset <= 0.0 { 0 } else { self.store.line_at(offset, self.spacing) }
    }

    /// The line of the item at `position`, or the last line.
    pub fn line_of(&self, position: usize) -> usize {
        position.min(self.items.saturating_sub(1)) / self.columns
    }

    pub fn offset_of(&self, position: usize) -> f64 {
        self.offset(self.line_of(position))
    }

    pub fn positions(&self, lines: &Range<usize>) -> Range<usize> {
        let first = |line: usize| line.saturating_mul(self.columns).min(self.items);
        first(lines.start)..first(lines.end)
    }

    /// Whether it changed anything.
    pub(super) fn record(&mut self, measurement: Measurement) -> bool {
        let Measurement { line, size, is_sample } = measurement;
        let size = size.clamp(0.0, MAX_SIZE);
        let is_known = self.store.get(line).is_some_and(|old| (old - size).abs() < SAME_SIZE);
        if is_known || size.is_nan() || line >= self.count() {
            return false;
        }
        self.store.set(line, Some(size));
        if is_sample {
            self.sample_sum += size;
            self.sample_count += 1.0;
        }
        true
    }

    #[cfg(test)]
    pub(super) fn heap_size(&self) -> usize {
        self.store.heap_size()
    }

    pub(super) fn has_samples(&self) -> bool {
        self.sample_count > 0.0
    }

    pub(super) fn adapt_estimate(&mut self) {
        if self.has_samples() {
            self.set_estimate(self.sample_sum / self.sample_count);
        }
    }

    /// At least a pixel, so that a viewport never asks for more lines than it has pixels.
    pub(super) fn set_estimate(&mut self, estimate: f64) {
        self.spacing.estimate = estimate.clamp(1.0, MAX_SIZE);
    }

    pub(super) fn set_gap(&mut self, gap: f64) {
        self.spacing.gap = gap;
    }

    /// Whether every line counts as having this size.
    pub fn has_only_size(&self, size: f64) -> bool {
        self.estimate() == size && !self.has_samples()
    }

    pub(super) fn measured(&self, line: usize) -> Option<f64> {
        self.store.get(line)
    }

    pub(super) fn set(&mut self, line: usize, size: Option<f64>) {
        self.store.set(line, size);
    }

    pub(super) fn forget_all(&mut self) {
        self.store = SizeStore::unmeasured(self.items.div_ceil(self.columns));
        (self.sample_sum, self.sample_count) = (0.0, 0.0);
    }

    pub(super) fn set_columns(&mut self, columns: usize) {
        self.columns = columns.max(1);
        self.forget_all();
    }

    /// In a grid, later items change lines, so the sizes that remain are only hints.
    pub(super) fn splice(&mut self, at: usize, removed: usize, inserted: usize) {
        let at = at.min(self.items);
        let removed = removed.min(self.items - at);
        let kept = self.items - removed;
        self.items = kept + inserted.min(MAX_LEN - kept);
        let (line, wanted) = (at / self.columns, self.items.div_ceil(self.columns));
        let gone = (removed / self.columns).max(self.count().saturating_sub(wanted));
        let line = line.min(self.count() - gone);
        self.store.remove(line..line + gone);
        self.store.insert(line, wanted - self.count());
    }
}
