//! Keeps the tiles with their items, and in their lanes, when the data changes.

use super::tiles::{Tile, Tiles, least_lane};
use crate::{dom::rows_that_stay, engine::NewPositions};

/// Tiles that an insertion parts by more items than this are no longer near each other.
const MOST_INSERTED: usize = 64;
/// How many tiles before the view are followed. Each may cost a pass over the others.
const MOST_EARLIER: usize = 512;

impl Tiles {
    /// Returns false if too few tiles have stayed together to go on from. New items get a tile of
    /// the size `estimate`.
    pub fn follow_edit(&mut self, anchor: usize, follow: NewPositions<'_>, estimate: f64) -> bool {
        let first = follow(self.first);
        let stays_whole = |first: &usize| {
            (self.positions().zip(*first..)).all(|(old, new)| follow(old) == Some(new))
        };
        if let Some(first) = first.filter(stays_whole) {
            self.first = first;
            return true;
        }
        let Some(first_seen) = self.all.iter().position(|tile| self.is_seen(tile)) else {
            return false;
        };
        self.drop_later_tiles(0);
        self.drop_first(first_seen.saturating_sub(MOST_EARLIER));
        self.chosen = None;

        let mut positions = self.kept_positions(anchor, follow);
        let kept = positions.iter().flatten().count();
        let seen = self.all.iter().zip(&positions).filter(|(tile, _)| self.is_seen(tile));
        let survivors = self.positions().filter_map(follow).count();
        let is_sorted =
            seen.clone().filter(|(_, new)| new.is_some()).count() <= 1 && survivors > kept;
        let Some(first) = positions.iter().flatten().next().copied().filter(|_| !is_sorted) else {
            return false;
        };
        for slot in (0..positions.len()).rev() {
            if positions[slot].is_none() {
                self.resize(slot, -self.gap);
                self.all.remove(slot);
            }
        }
        positions.retain(Option::is_some);
        self.first = first;
        let new_items = positions.windows(2).filter_map(|pair| Some(pair[0]? + 1..pair[1]?));
        new_items.flatten().for_each(|position| self.insert(position - first, estimate));
        true
    }

    /// Each tile's new position, if it is among the most that keep their order near `anchor`.
    fn kept_positions(&self, anchor: usize, follow: NewPositions<'_>) -> Vec<Option<usize>> {
        let mut positions: Vec<_> = self.positions().map(follow).collect();
        let fixed = positions.iter().position(|new| *new == Some(anchor));
        let stays = rows_that_stay(&positions, fixed);
        positions.iter_mut().zip(stays).for_each(|(new, stays)| *new = new.filter(|_| stays));

        let in_order: Vec<_> = positions.iter().flatten().copied().collect();
        let runs = in_order.chunk_by(|one, next| next - one <= MOST_INSERTED + 1);
        let run = runs.min_by_key(|run| anchor.clamp(run[0], run[run.len() - 1]).abs_diff(anchor));
        let near = run.map_or(0..0, |run| run[0]..run[run.len() - 1] + 1);
        positions.into_iter().map(|new| new.filter(|new| near.contains(new))).collect()
    }

    /// The tile begins as one that takes no room, and then grows as any other would.
    fn insert(&mut self, slot: usize, size: f64) {
        let free = self.free_starts(slot);
        let lane = least_lane(&free);
        self.all.insert(slot, Tile::new(lane, free[lane], -self.gap));
        self.resize(slot, size);
    }
}
