//! Keeps the first and last rows or columns of a grid in view.

use std::{
    ops::Range,
    sync::{Arc, Mutex},
};

use leptos::prelude::*;

use crate::{
    dom::{Feature, ListContext, RowFacts, RowValues},
    engine::Geometry,
    sources::Listing,
    sync::lock,
    warning::warn,
};

/// All that is frozen along one axis, the header included, may take this share of the viewport.
const MOST_COVERED: f64 = 0.8;
/// No more than this many fit at one edge, however small they are.
const MOST_FROZEN: usize = 200;

/// How many rows and columns stay in view at each edge of a [`VirtualGrid`](crate::VirtualGrid).
///
/// ```
/// use leptos_virtual_list::Frozen;
///
/// let names_and_totals = Frozen::new().start(1).bottom(1);
/// ```
///
/// The header always stays in view, and does not count as a row.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Frozen {
    pub(super) rows: [usize; 2],
    pub(super) columns: [usize; 2],
}

impl Frozen {
    /// Nothing frozen.
    pub fn new() -> Self {
        Self::default()
    }

    /// This many of the first rows.
    pub fn top(self, rows: usize) -> Self {
        Self { rows: [rows, self.rows[1]], ..self }
    }

    /// This many of the last rows.
    pub fn bottom(self, rows: usize) -> Self {
        Self { rows: [self.rows[0], rows], ..self }
    }

    /// This many of the first columns, which are on the left in a left-to-right page.
    pub fn start(self, columns: usize) -> Self {
        Self { columns: [columns, self.columns[1]], ..self }
    }

    /// This many of the last columns.
    pub fn end(self, columns: usize) -> Self {
        Self { columns: [self.columns[0], columns], ..self }
    }
}

/// The positions that are frozen along one axis.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct FrozenPositions {
    /// All before this one are frozen at the start.
    pub first_free: usize,
    /// This one and all after it are frozen at the end. It is `usize::MAX` if none is, so that it
    /// does not change with the length.
    pub end_from: usize,
}

impl FrozenPositions {
    const NONE: Self = Self { first_free: 0, end_from: usize::MAX };

    /// Whether `position` is frozen at the end, if it is frozen at all.
    pub fn edge_of(&self, position: usize) -> Option<bool> {
        (position < self.first_free || position >= self.end_from)
            .then_some(position >= self.end_from)
    }
}

/// The frozen edges of one axis.
#[derive(Clone)]
pub(super) struct FrozenEdges {
    wanted: Signal<Frozen>,
    is_horizontal: bool,
    pub positions: ArcRwSignal<FrozenPositions>,
    state: Arc<Mutex<State>>,
}

#[derive(Default)]
struct State {
    /// How much of the viewport's start and end is covered by other things than the frozen rows.
    covered: [f64; 2],
    /// The scroller's padding at the start and at the end.
    padding: [f64; 2],
    /// Whether fewer positions are frozen than the app wants.
    has_fewer: bool,
    has_warned: bool,
}

impl FrozenEdges {
    pub fn new(wanted: Signal<Frozen>, is_horizontal: bool) -> Self {
        let positions = ArcRwSignal::new(FrozenPositions::NONE);
        Self { wanted, is_horizontal, positions, state: Arc::default() }
    }

    /// Freezes as many of the wanted positions as exist and fit in `room`, and returns their sizes
    /// at the start and at the end.
    pub fn fit(&self, len: usize, mut room: f64, size_of: &dyn Fn(usize) -> f64) -> [f64; 2] {
        let Frozen { rows, columns } = self.wanted.try_get_untracked().unwrap_or_default();
        let wanted = if self.is_horizontal { columns } else { rows };
        let (mut counts, mut sizes) = ([0; 2], [0.0; 2]);
        for edge in 0..2 {
            for count in 0..wanted[edge].min(len - counts[0]).min(MOST_FROZEN) {
                let size = size_of(if edge == 0 { count } else { len - 1 - count });
                if size > room {
                    break;
                }
                (room, counts[edge], sizes[edge]) = (room - size, count + 1, sizes[edge] + size);
            }
        }
        lock(&self.state).has_fewer = counts != wanted;
        let end_from = if counts[1] == 0 { usize::MAX } else { len - counts[1] };
        let new = FrozenPositions { first_free: counts[0], end_from };
        self.positions.maybe_update(|old| std::mem::replace(old, new) != new);
        sizes
    }

    /// The sticky inset of the outermost position at one edge. An inset counts from inside the
    /// scroller's padding.
    pub fn outer_inset(&self, is_end: bool) -> f64 {
        let (state, edge) = (lock(&self.state), usize::from(is_end));
        state.covered[edge] - state.padding[edge]
    }

    pub fn room_in(viewport: f64) -> f64 {
        MOST_COVERED * viewport
    }

    /// Fits the positions to the list as it is now, which an edit may have changed since its
    /// geometry was read.
    fn refit(
        &self,
        list: &ListContext<'_>,
        viewport: f64,
        size_of: &dyn Fn(usize) -> f64,
    ) -> [f64; 2] {
        let covered = lock(&self.state).covered;
        // A grid that has no size yet keeps all that is frozen.
        let room = if viewport < 1.0 { f64::MAX } else { Self::room_in(viewport) };
        self.fit(list.listing.len, room - covered[0] - covered[1], size_of)
    }
}

impl Feature for FrozenEdges {
    fn track(&self, _: Listing) {
        self.wanted.try_with(|_| ());
    }

    /// The rows have yet to be measured in this update, so it asks the page for their sizes.
    fn cover(&self, list: &ListContext<'_>, geometry: &mut Geometry) {
        let mut state = lock(&self.state);
        state.covered = [geometry.inset_start(), geometry.inset_end()];
        state.padding = list.dom.map_or([0.0; 2], |dom| dom.port.padding().into());
        drop(state);
        let size_of = |position: usize| {
            let index = Some(list.listing.flip(position));
            let record = list.records.iter().find(|record| record.index == index);
            match record.zip(list.dom).filter(|_| list.settings.measures()) {
                Some((record, dom)) => {
                    dom.port.flow.size(&record.node.element, record.box_size()) + list.settings.gap
                }
                None => known_size(list, position),
            }
        };
        let [start, end] = self.refit(list, geometry.viewport, &size_of);
        geometry.sticky_start += start;
        geometry.sticky_end += end;
    }

    fn pin(&self, list: &ListContext<'_>, pinned: &mut Vec<Range<usize>>) {
        let viewport = list.geometry.map_or(0.0, |geometry| geometry.viewport);
        self.refit(list, viewport, &|position| known_size(list, position));
        let FrozenPositions { first_free, end_from } = self.positions.get_untracked();
        pinned.extend([0..first_free, end_from..list.listing.len]);
    }

    fn decorate_row(&self, row: &RowFacts<'_>, values: &mut RowValues) {
        let position = row.listing.flip(row.index);
        let (Some(list), Some(is_end)) =
            (row.list, self.positions.get_untracked().edge_of(position))
        else {
            return;
        };
        let outer = if is_end { position + 1..row.listing.len } else { 0..position };
        let inset = self.outer_inset(is_end) + list.engine.lines().span(&outer);
        (values.sticky_inset, values.sticks_to_end) = (Some(inset), is_end);
    }

    /// It warns only now, since an update may begin with estimates that are too large.
    fn updated(&self, list: &ListContext<'_>) {
        let FrozenPositions { first_free, end_from } = self.positions.get_untracked();
        let Listing { len, is_total_known, .. } = list.listing;
        let are_all_frozen = first_free >= end_from.min(len);
        let is_sure = list.geometry.is_some() && list.are_rows_measured() && len > 0;
        let state = &mut *lock(&self.state);
        if state.has_fewer && is_sure && (is_total_known || !are_all_frozen) && !state.has_warned {
            state.has_warned = true;
            let what = if self.is_horizontal { "columns" } else { "rows" };
            let why = if are_all_frozen { "exist" } else { "fit in the grid" };
            warn(&["more ", what, " are `frozen` than ", why, ", so fewer are frozen"].concat());
        }
    }
}

fn known_size(list: &ListContext<'_>, position: usize) -> f64 {
    let own = list.environment.known_size(list.listing.flip(position));
    own.unwrap_or_else(|| list.engine.lines().size(position)) + list.settings.gap
}
