//! One move, from when the row is lifted until it is dropped.

use std::ops::Range;

use web_sys::HtmlElement;

use super::preview::Preview;
use crate::{
    dom::ListContext,
    features::{
        item_tracker::ItemTracker,
        row_overlay::{Point, Rect},
        viewport::PaintedViewport,
    },
};

pub(super) struct Drag {
    tracker: ItemTracker,
    /// The position of the lifted row, and of the row whose place it would take.
    pub from: usize,
    pub target: usize,
    /// The index that an edit has given the target's item, until the list has taken that edit.
    pub edited_target: Option<usize>,
    /// It is `None` for a move by keyboard.
    pub pointer: Option<Point>,
    pub preview: Preview,
}

impl Drag {
    pub fn new(
        list: &ListContext<'_>,
        index: usize,
        pointer: Option<Point>,
        count: usize,
        has_marker: bool,
    ) -> Option<Self> {
        let (mut tracker, from) = (ItemTracker::default(), list.listing.flip(index));
        let row = tracker.track(list, Some(index))?;
        let preview = Preview::new(list, &row, pointer, count, has_marker)?;
        Some(Self { tracker, from, target: from, edited_target: None, pointer, preview })
    }

    /// Finds the lifted row after any edit. Returns false if its item has gone.
    pub fn follow_row(&mut self, list: &ListContext<'_>) -> bool {
        let Some(index) = self.tracker.index(list) else { return false };
        let target =
            self.edited_target.take().map_or(self.target, |index| list.listing.flip(index));
        (self.from, self.target) = (list.listing.flip(index), target.min(list.listing.len - 1));
        true
    }

    /// The target is the row that would lie under the pointer if no row had made way.
    pub fn aim_at_pointer(&mut self, list: &ListContext<'_>) -> Option<()> {
        let (engine, view, point) = (list.engine, PaintedViewport::of(list)?, self.pointer?);
        let start = engine.inset_start();
        let distance = distance_into(view, point).max(start).min(start + engine.page_size() - 1.0);
        if engine.lines().columns() == 1 {
            let view_offset = engine.item_offset(self.from) - engine.distance_to(self.from);
            self.target = engine.position_at(view_offset + distance);
            return Some(());
        }
        let point = Rect { x: point.0, y: point.1, ..Rect::default() };
        let Rect { x, y, .. } = point.moved_along(
            view.flow,
            (distance - distance_into(view, (point.x, point.y))) * view.scale,
        );
        let away = |row: &HtmlElement| {
            let rect = Rect::of(row);
            (x - x.max(rect.x).min(rect.x + rect.width))
                .hypot(y - y.max(rect.y).min(rect.y + rect.height))
        };
        let rows = list
            .records
            .iter()
            .filter_map(|record| Some((away(&record.node.element), record.index?)));
        self.target = list.listing.flip(rows.min_by(|one, other| one.0.total_cmp(&other.0))?.1);
        Some(())
    }

    /// The index that the first of the items at `moving` gets, unless that changes nothing.
    pub fn landing_index(&self, list: &ListContext<'_>, moving: &[usize]) -> Option<usize> {
        let (from, target) = (list.listing.flip(self.from), list.listing.flip(self.target));
        let before = if target > from { target + 1 } else { target };
        let to = before - moving.partition_point(|index| *index < before);
        let is_in_place = moving.iter().copied().eq(to..to + moving.len());
        (from != target && !is_in_place).then_some(to)
    }

    /// Where on screen the first of those items would then be, counting from 1.
    pub fn landing_place(&self, list: &ListContext<'_>, moving: &[usize]) -> usize {
        let (first, last) =
            (moving.first().copied().unwrap_or(0), moving.last().copied().unwrap_or(0));
        let indexes =
            self.landing_index(list, moving).map_or(first..last + 1, |to| to..to + moving.len());
        list.listing.flip_range(indexes).start + 1
    }

    /// A key has led to `target`. To land on a row that moves too would change nothing, so it goes
    /// on past those.
    pub fn step_to(&mut self, list: &ListContext<'_>, target: usize, moving: &[usize]) {
        let is_place = |position: &usize| {
            *position == self.from || moving.binary_search(&list.listing.flip(*position)).is_err()
        };
        let found = match target > self.target {
            true => (target..list.listing.len).find(is_place),
            false => (0..=target).rev().find(is_place),
        };
        self.target = found.unwrap_or(self.target);
    }

    /// If the app's edit has moved the items to `landed`, the item to hold and its distance from
    /// the viewport's start. The engine knows nothing of rows that have made way, and would put
    /// them back.
    pub fn held_place(&self, list: &ListContext<'_>, landed: Range<usize>) -> Option<(usize, f64)> {
        let (engine, lines) = (list.engine, list.engine.lines());
        let own = list
            .records
            .iter()
            .find(|record| record.index == Some(list.listing.flip(self.from)))?;
        let index =
            own.latest_index.filter(|index| landed.contains(index) && lines.columns() == 1)?;
        let start = engine.distance_to(self.target);
        if self.target < self.from {
            return Some((
                if list.listing.is_reversed { landed.end - 1 } else { landed.start },
                start,
            ));
        }
        self.preview
            .makes_way()
            .then(|| (index, start + lines.size(self.target) - lines.size(self.from)))
    }
}

/// How far a point is from the viewport's start, in the list's pixels.
pub(super) fn distance_into(view: PaintedViewport, (x, y): Point) -> f64 {
    (Rect { x, y, ..Rect::default() }.along(view.flow).0 - view.start) / view.scale
}
