//! Sizes, position, range, scroll commands and gestures, in plain Rust.
//!
//! The update loop reports what has happened through the [`Engine`]'s named inputs. It then asks
//! for a [`Plan`], shows it and reports the new sizes, until the plan no longer changes. If that
//! plan has a scroll write, it makes the write and plans again. Last, it calls [`Engine::settle`].

mod anchor;
mod browser_glide;
mod command;
mod edge;
mod edit;
mod end;
mod geometry;
mod gesture;
mod holes;
mod intent;
mod lines;
mod majority;
mod overscan;
mod packed_view;
mod plan;
mod preview;
mod report;
mod room;
mod scroll;
mod size_store;
mod snapshot;
#[cfg(test)]
mod tests;
mod track;

use std::ops::Range;

use anchor::Anchor;
use browser_glide::BrowserGlide;
use command::Aim;
pub use command::{Align, ScrollOutcome};
pub(crate) use command::{Cover, Target};
pub(crate) use edge::{EdgeTrigger, EmptyTrigger};
pub(crate) use edit::{Move, after_splice};
use end::EndFinder;
pub(crate) use geometry::{Geometry, Reading};
pub use gesture::Direction;
pub(crate) use gesture::Input;
use gesture::{Gesture, Motion};
use intent::Intent;
pub(crate) use lines::packing::{ItemBox, NeighbourStep, NewPositions, Packing, Placement, View};
pub(crate) use lines::{Lines, MAX_LEN, MAX_SIZE, Measurement};
pub(crate) use overscan::Fit;
pub use overscan::{Distance, Overscan};
use plan::Write;
pub(crate) use plan::{Block, Plan};
pub(crate) use report::Report;
use room::Room;
pub use snapshot::{Snapshot, SnapshotError};

/// Which ends the list stays at when items arrive there.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Follows {
    pub start: bool,
    pub end: bool,
    pub smoothly: bool,
}

pub(crate) struct Engine {
    lines: Lines,
    overscan: Overscan,
    follows: Follows,
    geometry: Geometry,
    end: EndFinder,

    anchor: Anchor,
    /// Whether a command chose the anchor. It then stays until the reader scrolls.
    is_anchor_chosen: bool,
    aim: Option<Aim>,
    outcome: Option<ScrollOutcome>,
    is_following: bool,
    intent: Intent,
    room: Room,

    /// The browser's scroll offset and its largest one, as last seen.
    scroll_offset: f64,
    limit: f64,
    corrections: f64,
    /// Whether the reader has done something to the scroller since then.
    has_unseen_input: bool,
    is_overscrolled: bool,
    is_reader_scrolling: bool,
    gesture: Gesture,
    motion: Motion,
    browser_glide: Option<BrowserGlide>,

    /// The lines that the last plan had around the viewport.
    rendered: Range<usize>,
    /// Where in the body they start.
    rendered_at: f64,
    /// The last plan's other blocks, each with its offset in the body.
    pinned_blocks: Vec<(Range<usize>, f64)>,
    space_after: f64,
    /// Whether those lines have changed since the list last settled.
    has_new_lines: bool,
    /// How many rounds of measuring have changed a size since the list last settled.
    measuring_rounds: u32,
    /// The last plan's write, until it is made.
    write: Option<Write>,
}

impl Engine {
    pub fn new(estimate: f64, gap: f64, overscan: Overscan) -> Self {
        Self {
            lines: Lines::new(estimate, gap),
            overscan,
            follows: Follows::default(),
            geometry: Geometry::default(),
            end: EndFinder::default(),
            anchor: Anchor::default(),
            is_anchor_chosen: false,
            aim: None,
            outcome: None,
            is_following: false,
            intent: Intent::default(),
            room: Room::default(),
            scroll_offset: 0.0,
            limit: 0.0,
            corrections: 0.0,
            has_unseen_input: false,
            browser_glide: None,
            is_overscrolled: false,
            is_reader_scrolling: false,
            gesture: Gesture::None,
            motion: Motion::default(),
            rendered: 0..0,
            rendered_at: 0.0,
            pinned_blocks: Vec::new(),
            space_after: 0.0,
            has_new_lines: false,
            measuring_rounds: 0,
            write: None,
        }
    }

    pub fn lines(&self) -> &Lines {
        &self.lines
    }

    pub fn set_follows(&mut self, follows: Follows) {
        self.follows = follows;
        self.is_following &= follows.end;
    }

    pub fn set_columns(&mut self, columns: usize) {
        if columns != self.lines.columns() {
            self.regroup(columns, None);
        }
    }

    /// Puts the items on other lines. The packing stays unless `packing` gives another, or none.
    fn regroup(&mut self, columns: usize, packing: Option<Option<Box<dyn Packing>>>) {
        let rendered = self.lines.positions(&self.rendered);
        let size = self.anchor_size();
        self.lines.regroup(columns, packing);
        self.hint_anchor_size(size);
        let line_len = self.lines.line_len();
        self.rendered = rendered.start / line_len..rendered.end.div_ceil(line_len);
        self.pinned_blocks.clear();
    }

    pub fn set_spacing(&mut self, gap: f64, overscan: Overscan) {
        self.lines.set_gap(gap);
        self.overscan = overscan;
        self.end.start_over(&mut self.geometry);
    }

    /// Forgets all sizes, because they now come from elsewhere. If every line has a `fixed` size
    /// from now on, the reader stays within the anchor's line.
    pub fn forget_sizes(&mut self, fixed: Option<f64>) {
        let (old_size, into) = (self.lines.size(self.anchor_line()), self.anchor.into);
        self.lines.forget_all();
        let Some(size) = fixed else { return self.hint_anchor_size(Some(old_size)) };
        self.lines.set_estimate(size);
        if size <= into && into < old_size {
            self.anchor.into = into * size / old_size;
        }
    }

    /// Starts from a size that an earlier visit found.
    pub fn suggest_estimate(&mut self, estimate: f64) {
        if !self.lines.has_samples() {
            self.lines.set_estimate(estimate);
        }
    }

    /// Forgets the size of one item's line, or of all lines.
    pub fn invalidate(&mut self, position: Option<usize>) {
        let size = self.anchor_size();
        match position {
            // Items that show must keep their lanes, and are measured again anyway.
            _ if self.lines.has_free_lanes() => return,
            Some(position) => self.lines.set(self.lines.line_of(position), None),
            None => self.lines.forget_all(),
        }
        self.hint_anchor_size(size);
    }

    /// Records these sizes, and returns whether any of them has changed.
    pub fn measure(&mut self, measurements: &[Measurement]) -> bool {
        // If the anchor were a distant line, the viewport would land elsewhere with each new
        // estimate.
        let near = self.rendered.start.saturating_sub(1)..=self.rendered.end;
        if !self.rendered.is_empty() && !near.contains(&self.anchor_line()) {
            let list_offset = self.list_offset();
            self.anchor = self.anchor_at(self.top_line(list_offset), list_offset);
        }
        let anchor_line = self.anchor_line();
        let old_size = self.anchor_size();
        // A new estimate changes the scroller's length, which must not happen while the reader
        // drags the thumb or the browser glides.
        let holds_estimate = self.lines.has_samples()
            && (self.gesture == Gesture::DraggingThumb
                || self.is_browser_gliding()
                || self.aim.is_some_and(|aim| aim.needs_steady_estimate()));
        let ahead = self.show_view_to_packing();
        let changed = self.lines.record_all(measurements);
        if changed {
            self.measuring_rounds += 1;
            self.end.start_over(&mut self.geometry);
        }
        if changed && !holds_estimate {
            self.lines.adapt_estimate();
        }
        if self.keep_packed_view(ahead) {
            return changed;
        }
        // The row being read must not shrink out of view.
        let (size, into) = (self.lines.size(anchor_line), self.anchor.into);
        if let Some(old_size) = old_size.filter(|old| size <= into && into < *old) {
            self.anchor.into = into * size / old_size;
        }
        changed
    }
}
