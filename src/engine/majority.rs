//! Works out, after an edit, what most of the visible items did together.

use super::Engine;

/// An item that is still in the data: where it was, and where it is now.
pub(super) type Survivor = (usize, usize);

/// At most this many items at the very start count as a heading that stays above what is prepended.
const HEADING: usize = 2;

/// Consecutive items that are still consecutive after the edit.
#[derive(Clone, Copy, Debug)]
struct Run {
    from: usize,
    to: usize,
    len: usize,
    /// How many pixels of them showed.
    weight: f64,
}

impl Run {
    /// How many more items lie between the two runs than before. It is `None` if they have swapped.
    fn inserted_before(&self, later: &Self) -> Option<usize> {
        let between = later.to.checked_sub(self.to + self.len)?;
        Some(between.saturating_sub(later.from - self.from - self.len))
    }

    fn is_heading(&self) -> bool {
        self.from + self.len <= HEADING && self.to <= self.from
    }

    fn shift(&self) -> usize {
        self.to.wrapping_sub(self.from)
    }
}

impl Engine {
    /// The item to hold still in place of the one at `first`, if most of what showed has parted
    /// from that one. `survivors` are in their old order.
    ///
    /// Items count as together while they keep their order and stay in view. So a few that are put
    /// in or taken out among them move only what follows, as in a plain list.
    pub(super) fn majority(&self, survivors: &[Survivor], first: usize) -> Option<Survivor> {
        let mut runs = self.runs(survivors);
        runs.retain(|run| run.weight > 0.0);
        let lead = runs.iter().position(|run| first < run.from + run.len)?;

        // For each run, the heaviest chain of runs that it starts, and the next run in that chain.
        let mut chains = vec![(0.0, None); runs.len()];
        for (slot, run) in runs.iter().enumerate().rev() {
            let later = (slot + 1..runs.len()).filter(|next| self.stay_together(run, &runs[*next]));
            let next = heaviest(later, &|next| chains[next].0);
            chains[slot] = (run.weight + next.map_or(0.0, |next| chains[next].0), next);
        }
        let head = heaviest(0..runs.len(), &|slot| chains[slot].0)?;
        let chain: Vec<_> = std::iter::successors(Some(head), |slot| chains[*slot].1).collect();
        let core = runs[heaviest(chain.iter().copied(), &|slot| runs[slot].weight)?];

        // A sort leaves no neighbours together, and the list then follows the item being read.
        let total: f64 = runs.iter().map(|run| run.weight).sum();
        let has_neighbours =
            runs[lead].is_heading() || chain.iter().any(|slot| runs[*slot].len > 1);
        if !has_neighbours || chains[head].0 < total / 3.0 {
            return None;
        }
        let visible = self.report().visible;
        let first_shown = |run: Run| {
            let from = run.from.max(visible.start).min(run.from + run.len - 1);
            (from, from.wrapping_add(run.shift()))
        };
        let near = first_shown(runs[head]).1.saturating_sub(visible.len())..core.to;
        let has_swapped_in_view =
            (0..runs.len()).any(|slot| !chain.contains(&slot) && near.contains(&runs[slot].to));
        let held = if has_swapped_in_view
            && core.shift() != runs[lead].shift()
            && core.weight > runs[lead].weight
        {
            core
        } else if chains[head].0 > chains[lead].0 && !chain.contains(&lead) {
            runs[head]
        } else {
            return None;
        };
        Some(first_shown(held))
    }

    /// Whether the edit leaves the rendered items as one piece, as a prepend does and the clearing
    /// of a filter does not. `len` is the new number of items.
    pub(super) fn stays_in_one_piece(&self, survivors: &[Survivor], len: usize) -> bool {
        let runs = self.runs(survivors);
        let runs = &runs[usize::from(runs.len() > 1 && runs[0].is_heading())..];
        // A search with one result looks like a prepend too, but for all that comes after it.
        let is_surrounded = |last: &Run| {
            let later = |len: usize, end: usize| len.saturating_sub(end + last.len);
            self.is_at_end() && later(len, last.to) > later(self.lines.items(), last.from) + HEADING
        };
        runs.windows(2).all(|pair| pair[0].inserted_before(&pair[1]) == Some(0))
            && !runs.last().is_some_and(is_surrounded)
    }

    /// How many pixels of an item show.
    pub(super) fn shown_size(&self, position: usize) -> f64 {
        let (start, geometry) = (self.distance_to(position), &self.geometry);
        let end = start + self.lines.size(self.lines.line_of(position));
        (end.min(geometry.viewport - geometry.inset_end()) - start.max(geometry.inset_start()))
            .max(0.0)
    }

    fn runs(&self, survivors: &[Survivor]) -> Vec<Run> {
        let mut runs: Vec<Run> = Vec::new();
        for &(from, to) in survivors {
            let weight = self.shown_size(from);
            match runs.last_mut().filter(|run| (run.from + run.len, run.to + run.len) == (from, to))
            {
                Some(run) => (run.len, run.weight) = (run.len + 1, run.weight + weight),
                None => runs.push(Run { from, to, len: 1, weight }),
            }
        }
        runs
    }

    fn stay_together(&self, run: &Run, later: &Run) -> bool {
        let Some(inserted) = run.inserted_before(later) else { return false };
        let has_risen_alone = run.to < run.from && later.to >= later.from;
        let pitch = (self.lines.estimate() + self.lines.gap()) / self.lines.columns() as f64;
        let stays_in_view =
            self.distance_to(later.from) + inserted as f64 * pitch < self.geometry.viewport;
        // What the reader has just opened must not push away the row that they opened it from.
        let makes_room = self.is_in_use() || (stays_in_view && !run.is_heading());
        inserted == 0 || (makes_room && !has_risen_alone)
    }
}

/// The first of those that weigh most.
fn heaviest(slots: impl Iterator<Item = usize>, weight: &dyn Fn(usize) -> f64) -> Option<usize> {
    slots.reduce(|best, slot| if weight(slot) > weight(best) { slot } else { best })
}
