//! The geometry of the whole list, as if every line were laid out.
//!
//! A *position* counts items in the order shown. A *line* is one row of a list, or one row of
//! cells in a grid. A line's offset includes one gap for each line before it. With a [`Packing`],
//! each item is a line.

pub(super) mod packing;

use std::ops::Range;

use packing::{ItemBox, Packing};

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

pub(crate) struct Lines {
    store: SizeStore,
    /// What the store assumes. With a packing, each item has its share of `estimate`.
    spacing: Spacing,
    estimate: f64,
    items: usize,
    /// How many items lie side by side.
    columns: usize,
    /// How many items a line has. That is the same, unless there is a packing.
    line_len: usize,
    packing: Option<Box<dyn Packing>>,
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
            estimate,
            items: 0,
            columns: 1,
            line_len: 1,
            packing: None,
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

    pub fn line_len(&self) -> usize {
        self.line_len
    }

    pub fn packing(&self) -> Option<&dyn Packing> {
        self.packing.as_deref()
    }

    pub fn has_free_lanes(&self) -> bool {
        self.packing().is_some_and(Packing::has_free_lanes)
    }

    /// How many lines make up this many rows of the screen.
    pub(super) fn lines_in_rows(&self, rows: usize) -> usize {
        rows.saturating_mul(self.columns / self.line_len)
    }

    pub fn gap(&self) -> f64 {
        self.spacing.gap
    }

    pub fn estimate(&self) -> f64 {
        self.estimate
    }

    pub fn total(&self) -> f64 {
        self.store.extent(self.spacing)
    }

    pub fn offset(&self, line: usize) -> f64 {
        self.store.offset(line, self.spacing)
    }

    pub fn size(&self, line: usize) -> f64 {
        self.measured(line).unwrap_or(self.estimate)
    }

    pub fn span(&self, lines: &Range<usize>) -> f64 {
        self.offset(lines.end) - self.offset(lines.start)
    }

    pub fn line_at(&self, offset: f64) -> usize {
        if offset <= 0.0 { 0 } else { self.store.line_at(offset, self.spacing) }
    }

    /// The line of the item at `position`, or the last line.
    pub fn line_of(&self, position: usize) -> usize {
        position.min(self.items.saturating_sub(1)) / self.line_len
    }

    pub fn offset_of(&self, position: usize) -> f64 {
        let line = self.line_of(position);
        self.offset(line) + self.item_box(line).map_or(0.0, |item| item.lead)
    }

    /// Whether two items start at the same offset.
    pub fn are_side_by_side(&self, one: usize, other: usize) -> bool {
        match self.packing {
            Some(_) => (self.offset_of(one) - self.offset_of(other)).abs() < SAME_SIZE,
            None => self.line_of(one) == self.line_of(other),
        }
    }

    fn item_box(&self, line: usize) -> Option<ItemBox> {
        self.packing()?.item_box(self, line)
    }

    pub fn positions(&self, lines: &Range<usize>) -> Range<usize> {
        let first = |line: usize| line.saturating_mul(self.line_len).min(self.items);
        first(lines.start)..first(lines.end)
    }

    /// Whether it changed anything.
    pub(super) fn record_all(&mut self, measurements: &[Measurement]) -> bool {
        if let Some(mut packing) = self.take_packing() {
            let has_changed = packing.pack(self, measurements);
            self.return_packing(packing);
            return has_changed;
        }
        let mut has_changed = false;
        for &Measurement { line, size, is_sample } in measurements {
            let size = size.clamp(0.0, MAX_SIZE);
            let is_new = self.store_size(line, size);
            if is_new && is_sample {
                self.add_sample(size);
            }
            has_changed |= is_new;
        }
        has_changed
    }

    /// What the store has for a line. With a packing, that is its advance less the gap.
    pub fn stored_size(&self, line: usize) -> Option<f64> {
        self.store.get(line)
    }

    /// Whether it changed anything.
    pub fn store_size(&mut self, line: usize, size: f64) -> bool {
        let is_known = self.store.get(line).is_some_and(|old| (old - size).abs() < SAME_SIZE);
        if is_known || size.is_nan() || line >= self.count() {
            return false;
        }
        self.store.set(line, Some(size));
        true
    }

    pub fn add_sample(&mut self, size: f64) {
        self.sample_sum += size;
        self.sample_count += 1.0;
    }

    pub(super) fn take_packing(&mut self) -> Option<Box<dyn Packing>> {
        self.packing.take()
    }

    pub(super) fn return_packing(&mut self, packing: Box<dyn Packing>) {
        self.packing = Some(packing);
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
        self.estimate = estimate.clamp(1.0, MAX_SIZE);
        self.spacing.estimate = match self.lines_in_rows(1) {
            1 => self.estimate,
            lanes => (self.estimate + self.gap()) / lanes as f64 - self.gap(),
        };
    }

    pub(super) fn set_gap(&mut self, gap: f64) {
        self.spacing.gap = gap;
        self.set_estimate(self.estimate);
    }

    /// Whether every line counts as having this size.
    pub fn has_only_size(&self, size: f64) -> bool {
        self.estimate() == size && !self.has_samples()
    }

    pub(super) fn measured(&self, line: usize) -> Option<f64> {
        match self.packing {
            Some(_) => Some(self.item_box(line)?.size),
            None => self.store.get(line),
        }
    }

    pub(super) fn set(&mut self, line: usize, size: Option<f64>) {
        self.store.set(line, size);
    }

    pub(super) fn forget_all(&mut self) {
        self.store = SizeStore::unmeasured(self.items.div_ceil(self.line_len));
        self.packing.iter_mut().for_each(|packing| packing.forget());
        (self.sample_sum, self.sample_count) = (0.0, 0.0);
    }

    pub(super) fn regroup(&mut self, columns: usize, packing: Option<Option<Box<dyn Packing>>>) {
        self.packing = packing.unwrap_or(self.packing.take());
        self.columns = columns.max(1);
        self.line_len = if self.packing.is_some() { 1 } else { self.columns };
        self.set_estimate(self.estimate);
        self.forget_all();
    }

    /// In a grid, later items change lines, so the sizes that remain are only hints.
    pub(super) fn splice(&mut self, at: usize, removed: usize, inserted: usize) {
        let at = at.min(self.items);
        let removed = removed.min(self.items - at);
        let kept = self.items - removed;
        self.items = kept + inserted.min(MAX_LEN - kept);
        let (line, wanted) = (at / self.line_len, self.items.div_ceil(self.line_len));
        let gone = (removed / self.line_len).max(self.count().saturating_sub(wanted));
        let line = line.min(self.count() - gone);
        self.store.remove(line..line + gone);
        self.store.insert(line, wanted - self.count());
    }
}
