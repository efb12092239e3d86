//! Tells the engine where the tiles lie.
//!
//! Only the items near the reader have tiles. After a far jump the lanes start afresh, level, at
//! the first rendered item, and fill both ways from there. So no earlier item is ever placed for a
//! jump.

use std::{any::Any, ops::Range};

use super::tiles::Tiles;
use crate::engine::{
    ItemBox, Lines, MAX_SIZE, Measurement, NeighbourStep, NewPositions, Packing, Placement, View,
};

/// This many tiles are remembered, so that a reader who scrolls back finds the same arrangement.
const MOST_TILES: usize = 4096;
/// Within this many items for each lane of the start, all the first items are measured, so that the
/// lanes can be levelled before the reader sees them.
const NEAR_START: usize = 8;
/// The same for the end, which a long tile would otherwise reach beyond.
const NEAR_END: usize = 2;
/// Gaps that levelling has widened by less than this are not worth a second try.
const UNNOTICED: f64 = 2.0;
const SAME_SIZE: f64 = 0.011;

#[derive(Default)]
pub(super) struct LanePacking {
    tiles: Tiles,
    /// The view's list offset and its middle item at the last look.
    looked: (f64, usize),
    /// Whether the tiles are still those that the last look was at.
    has_kept_view: bool,
    /// If levelling left wide gaps, how many tiles it had to work with.
    levelled_with: Option<usize>,
}

impl LanePacking {
    pub fn new(gap: f64) -> Self {
        Self { tiles: Tiles { gap, ..Tiles::default() }, ..Self::default() }
    }

    /// What to add to a list offset to get a length among the tiles.
    fn origin(&self, lines: &Lines) -> Option<f64> {
        Some(self.tiles.all.front()?.edge - lines.offset(self.tiles.first))
    }

    fn touches(&self, run: &[Measurement]) -> bool {
        let placed = self.tiles.positions();
        !placed.is_empty() && run[0].line <= placed.end && placed.start <= run[0].line + run.len()
    }

    /// Takes the sizes of consecutive items that touch the tiles. Returns whether any tile changed.
    fn take_run(&mut self, lines: &mut Lines, run: &[Measurement]) -> bool {
        let (tiles, start) = (&mut self.tiles, run[0].line);
        let size_of =
            |item: &Measurement| if item.size > 0.0 { item.size.min(MAX_SIZE) } else { 0.0 };
        let (mut has_changed, mut has_pushed_on) = (false, false);
        for item in run {
            let old = tiles.get(item.line).map(|tile| tile.size);
            if old.is_some_and(|old| (old - size_of(item)).abs() < SAME_SIZE) {
                continue;
            }
            has_changed = true;
            if item.is_sample {
                lines.add_sample(size_of(item) + tiles.gap);
            }
            if old.is_some() {
                has_pushed_on |= tiles.resize(item.line - tiles.first, size_of(item));
            }
        }
        if has_pushed_on {
            tiles.drop_later_tiles(start.saturating_sub(tiles.first).max(1));
        }
        let placed = tiles.positions();
        if let Some(later) = run.get(placed.end - start..).filter(|later| !later.is_empty()) {
            tiles.append(later.iter().map(size_of));
        }
        if start < placed.start {
            tiles.prepend(run[..placed.start - start].iter().rev().map(size_of));
        }
        has_changed
    }

    /// `new` is how many tiles have just been put before the others. Returns whether any moved.
    fn level_start(&mut self, new: usize, has_changed: bool) -> bool {
        let tiles = &mut self.tiles;
        if tiles.first > 0 || tiles.all.is_empty() {
            return false;
        }
        let is_level = tiles.has_level_start();
        if tiles.is_at_start {
            if !is_level {
                tiles.level_in_sight(new);
            }
            return !is_level;
        }
        let passed = tiles.passed_count();
        let has_more_room = self.levelled_with.is_some_and(|earlier| passed > earlier);
        if !self.has_kept_view || !(has_more_room || (has_changed && !is_level)) {
            return false;
        }
        let is_good = tiles.level_out_of_sight() < UNNOTICED && tiles.has_level_start();
        self.levelled_with = (!is_good).then_some(passed);
        true
    }

    fn drop_far_tiles(&mut self, rendered: Range<usize>) {
        let tiles = &mut self.tiles;
        let rendered = rendered.start.max(tiles.first)..rendered.end.min(tiles.positions().end);
        if tiles.all.len() > MOST_TILES && !rendered.is_empty() {
            tiles.all.truncate(rendered.end - tiles.first + MOST_TILES / 4);
            tiles.drop_first((rendered.start - tiles.first).saturating_sub(MOST_TILES / 2));
        }
    }

    fn store_advances(&mut self, lines: &mut Lines) {
        let tiles = &mut self.tiles;
        let free = tiles.free_starts(tiles.all.len()).into_iter();
        let mut next = match tiles.positions().end < lines.items() {
            true => free.fold(f64::INFINITY, f64::min),
            false => free.fold(f64::NEG_INFINITY, f64::max) - tiles.gap,
        };
        for (position, tile) in tiles.positions().zip(&mut tiles.all).rev() {
            tile.edge = tile.start.min(next);
            let advance = std::mem::replace(&mut next, tile.edge) - tile.edge;
            if std::mem::replace(&mut tile.advance, advance) != advance {
                lines.store_size(position, advance);
            }
        }
    }
}

impl Packing for LanePacking {
    fn has_free_lanes(&self) -> bool {
        true
    }

    fn item_box(&self, lines: &Lines, position: usize) -> Option<ItemBox> {
        Some(match self.tiles.get(position) {
            Some(tile) => ItemBox { lead: tile.start - tile.edge, size: tile.size },
            None => ItemBox { lead: 0.0, size: lines.stored_size(position)?.max(lines.estimate()) },
        })
    }

    /// A lane that starts after `offset` needs one more item before the tiles.
    fn first_reaching(&self, lines: &Lines, position: usize, offset: f64) -> usize {
        let tiles = &self.tiles;
        let (Some(origin), Some(slot)) = (self.origin(lines), position.checked_sub(tiles.first))
        else {
            return position;
        };
        let (mut is_filled, mut unfilled, mut first) =
            (vec![false; tiles.lanes], tiles.lanes, position);
        for (slot, tile) in tiles.all.iter().enumerate().take(slot.saturating_add(1)).rev() {
            if tile.end() > offset + origin {
                first = tiles.first + slot;
            }
            if tile.start - tiles.gap <= offset + origin && !is_filled[tile.lane] {
                (is_filled[tile.lane], unfilled) = (true, unfilled - 1);
            }
            if unfilled == 0 {
                return first;
            }
        }
        if tiles.first == 0 { first } else { tiles.first.saturating_sub(unfilled) }
    }

    fn to_measure(&self, lines: &Lines, mut positions: Range<usize>) -> Range<usize> {
        let (placed, lanes) = (self.tiles.positions(), lines.columns());
        // A server has no tiles either, and its preview cuts the first items off again.
        if positions.start < NEAR_START * lanes
            && (placed.start > 0 || placed.end < positions.start)
        {
            positions.start = 0;
        }
        if lines.items() - positions.end < NEAR_END * lanes && placed.end < lines.items() {
            positions.end = lines.items();
        }
        positions
    }

    /// A row without a tile is far from the viewport or not yet measured, and takes its whole size.
    fn place(&self, lines: &Lines, positions: Range<usize>, placements: &mut Vec<Placement>) {
        let lanes = lines.columns();
        placements.extend(positions.map(|position| {
            let tile = self.tiles.get(position);
            let margins = tile.map_or((0.0, 0.0), |tile| {
                (tile.start - tile.edge, tile.edge + tile.advance - tile.end())
            });
            let lane = Some(tile.map_or(position % lanes, |tile| tile.lane));
            Placement { lanes, lane, empty_lanes: 0, margins }
        }));
    }

    fn neighbour(&self, lines: &Lines, position: usize, step: NeighbourStep) -> usize {
        let tiles = &self.tiles;
        let by = |items: usize| match step.is_forward {
            true => position.checked_add(items).filter(|next| *next < lines.items()),
            false => position.checked_sub(items),
        };
        let Some(own) = tiles.get(position) else {
            return by(if step.is_across { 1 } else { lines.columns() }).unwrap_or(position);
        };
        let in_lane = |lane: usize| {
            tiles.positions().zip(&tiles.all).filter(move |(_, tile)| tile.lane == lane)
        };
        let found = match (step.is_across, step.is_forward) {
            (false, true) => in_lane(own.lane).find(|(other, _)| *other > position),
            (false, false) => in_lane(own.lane).rfind(|(other, _)| *other < position),
            (true, is_forward) => {
                let lane = if is_forward { own.lane + 1 } else { own.lane.wrapping_sub(1) };
                let middle = own.start + own.size / 2.0;
                let distance = |start: f64, end: f64| (start - middle).max(middle - end);
                in_lane(lane).min_by(|(_, one), (_, other)| {
                    distance(one.start, one.end()).total_cmp(&distance(other.start, other.end()))
                })
            }
        };
        // Beyond the tiles, the next item to be placed is the nearest guess.
        let unplaced = match step.is_forward {
            true => Some(tiles.positions().end).filter(|next| *next < lines.items()),
            false => tiles.first.checked_sub(1),
        };
        found.map(|(other, _)| other).or(unplaced.filter(|_| !step.is_across)).unwrap_or(position)
    }

    fn pack(&mut self, lines: &mut Lines, sizes: &[Measurement]) -> bool {
        let sizes = &sizes[..sizes.partition_point(|item| item.line < lines.items())];
        let runs = || sizes.chunk_by(|one, next| one.line + 1 == next.line);
        let positions = |run: &[Measurement]| run[0].line..run[0].line + run.len();
        let middle = self.looked.1;
        let distance =
            |run: &&[Measurement]| middle.clamp(run[0].line, positions(run).end).abs_diff(middle);
        let Some(main) = runs().min_by_key(distance) else { return false };
        if !self.touches(main) {
            self.forget();
            (self.tiles.first, self.tiles.lanes) = (main[0].line, lines.columns());
        }
        let old_first = self.tiles.first;
        let (mut has_moved, mut has_stored) = (self.take_run(lines, main), false);
        for run in runs().filter(|run| run[0].line != main[0].line) {
            if self.touches(run) {
                has_moved |= self.take_run(lines, run);
                continue;
            }
            for item in run {
                has_stored |= lines.store_size(item.line, item.size.clamp(0.0, MAX_SIZE));
            }
        }
        has_moved |= self.level_start(old_first - self.tiles.first, has_moved);
        if has_moved {
            self.drop_far_tiles(positions(main));
            self.store_advances(lines);
        }
        has_moved || has_stored
    }

    fn look(&mut self, lines: &Lines, View { offsets, chosen }: View) {
        let origin = self.origin(lines);
        self.looked = (offsets.start, lines.line_at(offsets.start.midpoint(offsets.end)));
        self.has_kept_view = origin.is_some();
        let (tiles, origin) = (&mut self.tiles, origin.unwrap_or(0.0));
        tiles.view = offsets.start + origin..offsets.end + origin;
        (tiles.is_at_start, tiles.chosen) = (offsets.start < 0.5, chosen);
    }

    fn view_start(&self, lines: &Lines) -> Option<f64> {
        let origin = self.origin(lines).filter(|_| self.has_kept_view)?;
        Some(if self.tiles.is_at_start { self.looked.0 } else { self.tiles.view.start - origin })
    }

    fn follow_edit(&mut self, lines: &mut Lines, anchor: usize, follow: NewPositions<'_>) {
        let estimate = (lines.estimate() - self.tiles.gap).max(0.0);
        if self.tiles.all.is_empty() || !self.tiles.follow_edit(anchor, follow, estimate) {
            return self.forget();
        }
        // What is prepended goes before the view, which is then no longer at the start.
        self.tiles.is_at_start &= self.tiles.first == 0;
        self.tiles.all.iter_mut().for_each(|tile| tile.advance = f64::NAN);
        self.level_start(0, true);
        self.store_advances(lines);
    }

    fn forget(&mut self) {
        self.tiles.all.clear();
        (self.tiles.first, self.has_kept_view, self.levelled_with) = (0, false, None);
    }

    fn is_like(&self, other: &dyn Packing) -> bool {
        (other as &dyn Any)
            .downcast_ref::<Self>()
            .is_some_and(|other| other.tiles.gap == self.tiles.gap)
    }
}
