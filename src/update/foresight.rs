//! What the handle tells between an edit and the update that shows it.

use super::rows::Rows;
use crate::{
    engine::{Engine, Report},
    sources::Listing,
};

/// What the list expects to report once it shows the newest items. It says that the reader is at an
/// end only if that is certain. Its ranges are of indexes.
///
/// `untaken` holds those items if the engine has yet to hear of them. The records' `latest_index`
/// must then be up to date.
pub(crate) fn foresee<Node>(
    engine: &Engine,
    rows: &Rows<Node>,
    untaken: Option<Listing>,
    is_opening: bool,
) -> Report {
    let (old, new, mut report) = (rows.listing, untaken.unwrap_or(rows.listing), engine.report());
    // `shift` is how many positions the visible rows move.
    let (mut shift, mut has_same_end) = (0, !rows.is_edit_unshown);
    if untaken.is_some() {
        let mut moves = rows
            .records
            .iter()
            .filter_map(|record| Some((rows.position_of(record)?, new.flip(record.latest_index?))));
        has_same_end &= moves.clone().any(|(from, to)| (from + 1, to + 1) == (old.len, new.len));
        shift = moves
            .find(|(from, _)| *from >= report.visible.start)
            .map_or(0, |(from, to)| to as i64 - from as i64);
    }

    let lines = engine.lines();
    let length =
        |items: i64| items as f64 * (lines.estimate() + lines.gap()) / lines.columns() as f64;
    let growth = new.len as i64 - old.len as i64;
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
    report.offset = (report.offset + length(shift)).min(report.max_offset).max(0.0);
    report
}
