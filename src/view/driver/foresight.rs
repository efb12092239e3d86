//! What the handle tells between an edit and the update that shows it.

use super::Driver;
use crate::engine::Report;

impl Driver {
    /// Whether the items may have changed and cannot safely be read. The app may be calling from
    /// within `update`, where reading a memo of that signal would panic. That is hardly ever so in an
    /// effect or a memo, for which `is_tracked` is true.
    pub fn has_unreadable_edit(&self, is_tracked: bool) -> bool {
        self.data.staleness.is_set() && self.source.is_locked().unwrap_or(!is_tracked)
    }

    pub fn is_following(&self) -> bool {
        self.try_engine().is_some_and(|engine| engine.is_following()) && !self.requests.is_opening()
    }

    /// What the list expects to report for the newest items, unless it has reported on them. It says
    /// that the reader is at an end only if that is certain. Tracks the items.
    pub fn foreseen_report(&self) -> Option<Report> {
        let (version, new) = self.data.newest()?;
        if !self.progress.is_attached.get() || !self.notified.is_due(version) {
            return None;
        }
        let (engine, old) = (self.try_engine()?, self.data.listing());
        let mut report = engine.report();
        let (mut shift, mut has_same_end) = (0, !self.data.is_unshown.get());
        if version != self.data.version() {
            if self.is_between_updates() {
                leptos::prelude::untrack(|| self.tell_rows_of_edit());
            }
            let records = self.try_records()?;
            let mut moves = records.iter().filter_map(|record| {
                Some((old.flip(record.index?), new.flip(record.latest_index?)))
            });
            has_same_end &=
                moves.clone().any(|(from, to)| (from + 1, to + 1) == (old.len, new.len));
            shift = moves
                .find(|(from, _)| *from >= report.visible.start)
                .map_or(0, |(from, to)| to as i64 - from as i64);
        }

        let lines = engine.lines();
        let length =
            |items: i64| items as f64 * (lines.estimate() + lines.gap()) / lines.columns() as f64;
        let (growth, is_opening) = (new.len as i64 - old.len as i64, self.requests.is_opening());
        report.is_at_start = new.len == 0 || (report.is_at_start && shift <= 0 && !is_opening);
        report.is_at_end = new.len == 0
            || (!is_opening && (engine.is_following() || (report.is_at_end && has_same_end)));
        if engine.is_following() {
            shift = growth;
        }
        for range in [&mut report.visible, &mut report.rendered] {
            let len = if is_opening { 0 } else { range.len().min(new.len) };
            let start = (range.start as i64 + shift).clamp(0, (new.len - len) as i64) as usize;
            *range = new.flip_range(start..start + len);
        }
        report.total_size = (report.total_size + length(growth)).max(0.0);
        report.max_offset = (report.total_size - report.viewport_size).max(0.0);
        report.offset = (report.offset + length(shift)).clamp(0.0, report.max_offset);
        Some(report)
    }
}
