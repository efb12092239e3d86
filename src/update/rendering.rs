//! A plan in terms of rows, and what came of showing it.

use std::ops::Range;

use crate::{
    engine::{Engine, Placement, Plan},
    sources::Listing,
};

/// All that is needed to show a plan. It borrows nothing from the list, because the app's code runs
/// while rows are built, and may call the list.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Rendering {
    pub blocks: Vec<RowBlock>,
    pub space_after: f64,
    /// The positions around the viewport. Blocks that hold none of them are pinned far away.
    pub near: Range<usize>,
    pub columns: usize,
    /// With a packing, there is one for each row.
    pub placements: Vec<Placement>,
    pub listing: Listing,
    /// Whether the items have changed since the last plan was shown.
    pub is_edited: bool,
    pub is_reader_scrolling: bool,
    /// In pixels per second.
    pub velocity: f64,
}

/// Consecutive rows.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct RowBlock {
    /// The room for the rows that are left out before it, with a gap for each line of them.
    pub space_before: f64,
    pub positions: Range<usize>,
    /// The room that its rows are expected to take, with a gap for each line.
    pub size: f64,
}

impl Rendering {
    pub fn of(engine: &Engine, plan: &Plan, listing: Listing, is_edited: bool) -> Self {
        let lines = engine.lines();
        let blocks = plan.blocks.iter().map(|block| RowBlock {
            space_before: block.space_before,
            positions: lines.positions(&block.lines),
            size: lines.span(&block.lines),
        });
        let mut placements = Vec::new();
        if let Some(packing) = lines.packing() {
            for block in &plan.blocks {
                packing.place(lines, block.lines.clone(), &mut placements);
            }
        }
        Self {
            placements,
            blocks: blocks.collect(),
            space_after: plan.space_after,
            near: engine.rendered_positions(),
            columns: lines.columns(),
            listing,
            is_edited,
            is_reader_scrolling: engine.is_reader_scrolling(),
            velocity: engine.velocity(),
        }
    }

    /// The positions of all its rows, in order.
    pub fn positions(&self) -> impl Iterator<Item = usize> {
        self.blocks.iter().flat_map(|block| block.positions.clone())
    }
}

/// What showing a plan changed, from the least to the most.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum DomChange {
    #[default]
    Nothing,
    Paddings,
    Rows,
    /// Some rows were given other items, and will show them only once effects have run.
    StaleRows,
    /// The app makes its own rows, and has yet to do so.
    Unrendered,
}
