//! Makes all lanes start together. Filled backward from somewhere in the list, they would not.
//!
//! This happens out of sight: the first items are dealt to the lanes anew, as evenly as their sizes
//! allow, and what is left over widens the gaps between them a little.

use super::tiles::{Tiles, least_lane};

/// At most this many of each lane's first tiles take part.
const MOST_PER_LANE: usize = 12;
/// Tiles trade lanes only with those this near in the list, so that they still read in order.
const NEAREST: usize = 16;
const PASSES: usize = 8;
/// Lanes that start within this many pixels of each other are level.
const LEVEL: f64 = 0.01;

impl Tiles {
    pub fn has_level_start(&self) -> bool {
        let starts = self.lane_starts();
        let mut starts = starts.iter().flatten();
        starts.next().is_none_or(|first| starts.all(|start| (start - first).abs() < LEVEL))
    }

    /// How many of the first tiles the reader has scrolled past, as far as they matter here.
    pub fn passed_count(&self) -> usize {
        let first = self.all.iter().take(MOST_PER_LANE * self.lanes);
        first.take_while(|tile| tile.end() <= self.view.start).count()
    }

    /// Moves only tiles that the reader has scrolled past. Returns the most that a gap has widened.
    pub fn level_out_of_sight(&mut self) -> f64 {
        self.deal_first(self.passed_count());
        let taking_part = self.all.len().min(MOST_PER_LANE * self.lanes);
        let lanes: Vec<_> = (0..self.lanes).map(|lane| self.passed_in(lane, taking_part)).collect();
        let tight_start = |(slots, end): &(Vec<usize>, f64)| {
            end - slots.iter().map(|slot| self.all[*slot].size + self.gap).sum::<f64>()
        };
        let tight_starts: Vec<_> = lanes.iter().map(tight_start).collect();
        let start = tight_starts.iter().copied().fold(f64::INFINITY, f64::min);
        let mut widest: f64 = 0.0;
        for ((slots, _), tight_start) in lanes.iter().zip(tight_starts) {
            let (widening, mut next) = ((tight_start - start) / slots.len() as f64, start);
            for slot in slots {
                // Browsers lay out in fractions of a pixel, and a quarter is one that all can hit.
                self.all[*slot].start = start + ((next - start) * 4.0).floor() / 4.0;
                next += self.all[*slot].size + self.gap + widening;
                widest = widest.max(widening);
            }
        }
        widest
    }

    /// For a reader who is at the start: each lane moves as a whole. The first `new` tiles have not
    /// been seen, so they may change lanes.
    pub fn level_in_sight(&mut self, new: usize) {
        self.deal_first(new);
        let starts = self.lane_starts();
        let start = starts.iter().flatten().copied().fold(f64::INFINITY, f64::min);
        for tile in &mut self.all {
            tile.start -= starts[tile.lane].map_or(0.0, |own| own - start);
        }
    }

    /// The lane's tiles among the first `count` that lie before the view, and where their room
    /// ends.
    fn passed_in(&self, lane: usize, count: usize) -> (Vec<usize>, f64) {
        let (mut slots, mut end) = (Vec::new(), f64::INFINITY);
        for (slot, tile) in self.all.iter().enumerate().filter(|(_, tile)| tile.lane == lane) {
            if slot >= count || tile.end() > self.view.start {
                return (slots, tile.start);
            }
            slots.push(slot);
            end = tile.end() + self.gap;
        }
        (slots, end)
    }

    /// Gives the first `count` tiles the lanes that make those start as nearly together as it can,
    /// and stacks them against the later tiles.
    fn deal_first(&mut self, count: usize) {
        let mut ends = self.free_starts(count);
        for tile in self.all.range(count..).rev() {
            ends[tile.lane] = tile.start;
        }
        let sizes: Vec<_> = self.all.range(..count).map(|tile| tile.size + self.gap).collect();
        // How far each lane reaches back. The first line is dealt in order, as it would be from the
        // start.
        let mut reach: Vec<_> = ends.iter().map(|end| -end).collect();
        let fixed = if count >= self.lanes { self.lanes } else { 0 };
        let mut lanes: Vec<_> = (0..count).collect();
        (0..fixed).for_each(|lane| reach[lane] += sizes[lane]);
        for slot in (fixed..count).rev() {
            lanes[slot] = least_lane(&reach);
            reach[lanes[slot]] += sizes[slot];
        }
        for _ in 0..PASSES {
            trade_lanes(&mut lanes[fixed..], &sizes[fixed..], &mut reach);
        }
        for slot in (0..count).rev() {
            ends[lanes[slot]] -= sizes[slot];
            (self.all[slot].lane, self.all[slot].start) = (lanes[slot], ends[lanes[slot]]);
        }
    }
}

/// Swaps the lanes of two tiles wherever that brings those lanes' reach closer together.
fn trade_lanes(lanes: &mut [usize], sizes: &[f64], reach: &mut [f64]) {
    for one in 0..lanes.len() {
        for other in (one + 1..lanes.len()).take(NEAREST) {
            let (from, to, traded) = (lanes[one], lanes[other], sizes[one] - sizes[other]);
            let apart = reach[from] - reach[to];
            if from != to && (apart - 2.0 * traded).abs() < apart.abs() - LEVEL {
                lanes.swap(one, other);
                reach[from] -= traded;
                reach[to] += traded;
            }
        }
    }
}
