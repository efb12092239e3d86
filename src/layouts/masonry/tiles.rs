//! Where the items near the reader lie. Lengths here count from no particular origin, so that a
//! tile keeps its place whatever happens far away.

use std::{collections::VecDeque, ops::Range};

#[derive(Clone, Copy, Debug)]
pub(super) struct Tile {
    pub lane: usize,
    pub start: f64,
    pub size: f64,
    /// The least start of this tile and all later ones. Unlike `start`, it never falls.
    pub edge: f64,
    /// How much later the next tile's edge is, as the engine last heard. It is NaN until then.
    pub advance: f64,
}

impl Tile {
    pub fn new(lane: usize, start: f64, size: f64) -> Self {
        Self { lane, start, size, edge: start, advance: f64::NAN }
    }

    pub fn end(&self) -> f64 {
        self.start + self.size
    }
}

/// The tiles of consecutive items. Within a lane, they lie in the order of the items.
#[derive(Default)]
pub(super) struct Tiles {
    /// The first tile's position in the list.
    pub first: usize,
    pub all: VecDeque<Tile>,
    pub lanes: usize,
    pub gap: f64,
    /// What the reader sees.
    pub view: Range<f64>,
    /// Whether that is the list's very start, where a change can only push things on.
    pub is_at_start: bool,
    /// The position of the item that a command went to, which nothing in its lane may push on.
    pub chosen: Option<usize>,
}

impl Tiles {
    pub fn positions(&self) -> Range<usize> {
        self.first..self.first + self.all.len()
    }

    pub fn get(&self, position: usize) -> Option<&Tile> {
        self.all.get(position.checked_sub(self.first)?)
    }

    pub fn is_seen(&self, tile: &Tile) -> bool {
        tile.end() > self.view.start && tile.start < self.view.end
    }

    /// Where each lane's first tile starts, if it has one.
    pub fn lane_starts(&self) -> Vec<Option<f64>> {
        self.first_in_each_lane(self.all.iter(), |tile| tile.start)
    }

    /// Where each lane has room for a tile after the first `count` tiles.
    pub fn free_starts(&self, count: usize) -> Vec<f64> {
        let earlier = self.all.range(..count).rev();
        let free = self.first_in_each_lane(earlier, |tile| tile.end() + self.gap);
        let starts = if free.contains(&None) { self.lane_starts() } else { Vec::new() };
        let least = starts.iter().flatten().copied().reduce(f64::min).unwrap_or(0.0);
        let or_start = |(lane, free): (usize, Option<f64>)| free.or_else(|| starts[lane]);
        free.into_iter().enumerate().map(|lane| or_start(lane).unwrap_or(least)).collect()
    }

    /// Puts each of the next items in the lane that is shortest then.
    pub fn append(&mut self, sizes: impl Iterator<Item = f64>) {
        let mut free = self.free_starts(self.all.len());
        for size in sizes {
            let lane = least_lane(&free);
            self.all.push_back(Tile::new(lane, free[lane], size));
            free[lane] += size + self.gap;
        }
    }

    /// Puts each of the earlier items, nearest first, before the lane that starts latest then.
    pub fn prepend(&mut self, sizes: impl Iterator<Item = f64>) {
        let starts = self.lane_starts();
        let latest = starts.iter().flatten().copied().reduce(f64::max).unwrap_or(0.0);
        // Going backward, the last lane comes first, so that equal items read in order.
        let mut reach: Vec<_> = starts.iter().rev().map(|start| -start.unwrap_or(latest)).collect();
        for size in sizes {
            let from_last = least_lane(&reach);
            reach[from_last] += size + self.gap;
            self.all.push_front(Tile::new(self.lanes - 1 - from_last, -reach[from_last], size));
            self.first -= 1;
        }
    }

    /// Gives a tile another size, and moves the rest of its lane on the side that the reader sees
    /// less of. Returns whether that was the side of the later tiles.
    pub fn resize(&mut self, slot: usize, size: f64) -> bool {
        let tile = self.all[slot];
        let growth = size - tile.size;
        let chosen = self.chosen.filter(|chosen| *chosen > self.first + slot);
        let is_before_chosen = chosen
            .and_then(|chosen| self.get(chosen))
            .is_some_and(|chosen| chosen.lane == tile.lane);
        let is_mostly_past = tile.start + tile.size.max(0.0) / 2.0 < self.view.start;
        let pushes_on = self.is_at_start || !(is_mostly_past || is_before_chosen);
        let (moved, distance) = match pushes_on {
            true => (slot + 1..self.all.len(), growth),
            false => (0..slot + 1, -growth),
        };
        self.all[slot].size = size;
        let in_lane = self.all.range_mut(moved).filter(|other| other.lane == tile.lane);
        in_lane.for_each(|other| other.start += distance);
        pushes_on
    }

    /// Drops the tiles after the view, but for the first `kept`. Their lanes were chosen for sizes
    /// that have changed since.
    pub fn drop_later_tiles(&mut self, kept: usize) {
        let last = self.all.iter().rposition(|tile| tile.start < self.view.end);
        self.all.truncate(last.map_or(0, |last| last + 1).max(kept));
    }

    pub fn drop_first(&mut self, count: usize) {
        self.all.drain(..count);
        self.first += count;
    }

    fn first_in_each_lane<'a>(
        &self,
        tiles: impl Iterator<Item = &'a Tile>,
        value: impl Fn(&Tile) -> f64,
    ) -> Vec<Option<f64>> {
        let (mut values, mut missing) = (vec![None; self.lanes], self.lanes);
        for tile in tiles {
            if values[tile.lane].is_none() {
                (values[tile.lane], missing) = (Some(value(tile)), missing - 1);
            }
            if missing == 0 {
                break;
            }
        }
        values
    }
}

/// The first lane whose value is least. Rounding must not decide between lanes that are level.
pub(super) fn least_lane(values: &[f64]) -> usize {
    let is_less = |lane: usize, best: usize| values[lane] < values[best] - 0.01;
    (0..values.len())
        .reduce(|best, lane| if is_less(lane, best) { lane } else { best })
        .unwrap_or(0)
}
