//! Keeps a row from shrinking when its tallest cell scrolls out sideways.
//!
//! To find out which cell is the tallest would cost a layout in each frame. So every row holds its
//! height whenever a column leaves, and once the grid is at rest, each row that does not need to
//! lets go again. It can then shrink with its content.

use crate::{
    browser::{Flow, StyleOverride, px},
    dom::{Controller, Feature, ListContext, Record},
    handle::VirtualListHandle,
};

/// Two measurements of one height differ by less than this.
const SAME_HEIGHT: f64 = 0.1;

pub(super) fn hold(rows: &Controller) {
    let needs_hold = |record: &Record| {
        let size = record.box_size().filter(|_| !record.is_provisional);
        size.is_some_and(|size| size > record.held_size.unwrap_or(0.0) + SAME_HEIGHT)
    };
    if rows.inspect(|list| Some(list.settings.measures() && list.records.iter().any(needs_hold)))
        == Some(true)
    {
        rows.hold_row_sizes(&mut |records| {
            for record in records.iter_mut().filter(|record| needs_hold(record)) {
                record.held_size = record.box_size();
            }
        });
    }
}

pub(super) fn release(rows: &Controller) {
    rows.hold_row_sizes(&mut |records| {
        records.iter_mut().for_each(|record| record.held_size = None)
    });
}

/// A feature of the row axis, which holds the handle of the columns. The rows may come to rest
/// after the columns have, and cannot change their own records from within a hook.
pub(super) struct AskForRelease(pub VirtualListHandle);

impl Feature for AskForRelease {
    fn updated(&self, rows: &ListContext<'_>) {
        if !rows.engine.is_moving() && rows.records.iter().any(|record| record.held_size.is_some())
        {
            self.0.controller().inspect(|columns| columns.schedule());
        }
    }
}

/// A feature of the column axis, which holds the handle of the rows.
pub(super) struct ReleaseAtRest(pub VirtualListHandle);

impl Feature for ReleaseAtRest {
    fn updated(&self, columns: &ListContext<'_>) {
        let is_at_rest = !columns.engine.is_moving() && !columns.engine.is_reader_scrolling();
        let Some(rows) = self.0.controller().filter(|_| is_at_rest) else { return };
        let sizer = rows.inspect(|list| {
            let has_any = list.records.iter().any(|record| record.held_size.is_some());
            let is_due = has_any && list.geometry.is_some() && !list.engine.is_moving();
            Some(list.dom.filter(|_| is_due)?.elements.sizer.clone())
        });
        let Some(sizer) = sizer else { return };

        // While the rows are let go, the browser must not find less to scroll through.
        let _extent = StyleOverride::new(&sizer, "min-height", &px(Flow::Down.size(&sizer, None)));
        let mut held = Vec::new();
        rows.hold_row_sizes(&mut |records| {
            held = records.iter_mut().map(|record| record.held_size.take()).collect();
        });
        rows.hold_row_sizes(&mut |records| {
            for (record, held) in records.iter_mut().zip(&held) {
                let natural = || Flow::Down.size(&record.node.element, None);
                record.held_size = held.filter(|held| natural() < held - SAME_HEIGHT);
            }
        });
    }
}
