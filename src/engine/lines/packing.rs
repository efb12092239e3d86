//! Layouts in which a line does not hold a fixed number of items: sections of a grid, and masonry.
//!
//! To number such lines would take a pass over all items. So with a [`Packing`], the engine counts
//! each item as a line of its own, and stores its *advance*: how much later the next item starts.
//! Items that lie side by side have an advance of zero, and an item may reach beyond its advance.

use std::{any::Any, ops::Range};

use super::{Lines, Measurement};

/// Where a row goes within the flow.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Placement {
    /// How many lanes lie across the list.
    pub lanes: usize,
    /// The row's lane. It is `None` for a row that takes them all.
    pub lane: Option<usize>,
    /// How many lanes stay empty after the row, which then ends its line.
    pub empty_lanes: usize,
    /// The margins before and after it that make it take just its advance.
    pub margins: (f64, f64),
}

/// What the reader sees, in list offsets.
pub(crate) struct View {
    pub offsets: Range<f64>,
    /// The item that a command went to.
    pub chosen: Option<usize>,
}

/// Where an item lies, in relation to the offset that the advances before it add up to.
#[derive(Clone, Copy)]
pub(crate) struct ItemBox {
    pub lead: f64,
    pub size: f64,
}

/// It knows only the items near the reader. While it changes `lines`, those have no packing.
pub(crate) trait Packing: Any {
    /// Whether each lane runs on by itself. The packing then spaces the rows by their margins.
    fn has_free_lanes(&self) -> bool {
        false
    }

    /// It is `None` for an item that has not been measured.
    fn item_box(&self, lines: &Lines, position: usize) -> Option<ItemBox>;

    /// The first item that reaches beyond `offset`, which lies in the advance of `position`.
    fn first_reaching(&self, lines: &Lines, position: usize, offset: f64) -> usize;

    /// Adds the items without which those at `positions` cannot be rendered.
    fn whole_lines(&self, _lines: &Lines, positions: Range<usize>) -> Range<usize> {
        positions
    }

    /// Adds items whose sizes the packing needs before the reader gets to them.
    fn to_measure(&self, _lines: &Lines, positions: Range<usize>) -> Range<usize> {
        positions
    }

    fn place(&self, lines: &Lines, positions: Range<usize>, placements: &mut Vec<Placement>);

    /// The item that an arrow key leads to, along the list or across it.
    fn neighbour(&self, lines: &Lines, position: usize, step: NeighbourStep) -> usize;

    /// Stores the advances that follow from these sizes, and returns whether any has changed.
    fn pack(&mut self, lines: &mut Lines, sizes: &[Measurement]) -> bool;

    /// Hears what the reader sees, before each [`Self::pack`] and each edit.
    fn look(&mut self, _lines: &Lines, _view: View) {}

    /// The list offset at which that view now starts, if the packing has kept it still.
    fn view_start(&self, _lines: &Lines) -> Option<f64> {
        None
    }

    /// `lines` has taken an edit, which `follow` describes. The reader's item is now at `anchor`.
    fn follow_edit(&mut self, _lines: &mut Lines, _anchor: usize, _follow: NewPositions<'_>) {}

    fn forget(&mut self) {}

    /// Whether this packs just as `other` does, so that a list whose options change can keep it.
    fn is_like(&self, _other: &dyn Packing) -> bool {
        false
    }
}

/// Gives the new position of the item that was at a position, unless that item has gone.
pub(crate) type NewPositions<'a> = &'a dyn Fn(usize) -> Option<usize>;

#[derive(Clone, Copy)]
pub(crate) struct NeighbourStep {
    pub is_across: bool,
    pub is_forward: bool,
}
