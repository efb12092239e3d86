//! The steps that the update loop hands to its caller.

use super::rendering::Rendering;
use crate::engine::{Geometry, Reading};

/// The three ways through the loop. The two quick ones switch to the full one when they must.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Path {
    /// After a scroll event. It shows new rows and reads no size, so the browser lays out only
    /// once.
    Scroll,
    /// After an observer has reported sizes. It takes those sizes and corrects the paddings.
    Resize,
    /// After anything else. It plans, renders and measures until the plan no longer changes.
    #[default]
    Full,
}

/// What the caller must do next. Each variant names the `Updater` method that takes the answer.
#[derive(Debug)]
pub(crate) enum Step {
    /// Read the scroll offset, and whatever else is cheap. Answer with `read_quickly`.
    QuickRead,
    /// Fetch the app's commands. Unless the update `is_resumed`, also find the scroller and read
    /// its styles. Answer with `prepared`.
    Prepare { is_resumed: bool },
    /// If the items have changed, call `take_edit`. Answer with `took_edit`.
    TakeEdit,
    /// Read the scroller and what surrounds the rows. Answer with `read`.
    Read,
    /// Put the rows' sizes in their records. Answer with `measured`.
    Measure,
    /// Update what screen readers are told of the list as a whole. Answer with `described`.
    Describe,
    /// Answer with `run_commands`.
    RunCommands,
    /// Find the rows that must stay mounted. Answer with `plan`.
    Pin,
    /// Show these rows and paddings, and leave one record for each row. Answer with `rendered`.
    Render(Rendering),
    /// Give the rows their attributes. Answer with `decorated`.
    Decorate,
    /// Scroll to this offset. Answer with `wrote`.
    Write(f64),
    /// What shows is final for this frame. Answer with `settle`.
    Settle,
    /// Let the app's effects run, and then call `begin` again, still before the paint.
    Pause,
    /// Tell the app what has changed.
    Done,
}

/// What a full update finds on the page.
pub(crate) struct Look {
    pub reading: Reading,
    pub geometry: Geometry,
    /// How many rows fit on a line.
    pub columns: usize,
    /// Whether the scroller's pixels have changed their meaning, as after a zoom, so that its
    /// offset cannot be compared with the last one.
    pub has_new_units: bool,
    /// Whether the rows may already show an edit that their records do not know of. Their sizes
    /// would then be put down to the wrong items.
    pub are_rows_outdated: bool,
    /// Whether the scroller is the page, whose offset the browser restores after Back.
    pub is_page: bool,
    /// In the first look at a scroller, the position of the first row that is already on the page,
    /// and the room before it.
    pub first_row: Option<(usize, f64)>,
}
