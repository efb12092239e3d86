//! Keeps the reader's place, and the sizes, with their items when the data changes.

use super::{Anchor, Engine, Target, command::Aim, majority::Survivor};

/// Where a rendered item was, and where it is now, if anywhere.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Move {
    pub from: usize,
    pub to: Option<usize>,
}

/// Where `position` is after a splice, unless it was removed.
pub(crate) fn after_splice(
    position: usize,
    at: usize,
    removed: usize,
    inserted: usize,
) -> Option<usize> {
    match position.checked_sub(at) {
        None => Some(position),
        Some(into) => {
            into.checked_sub(removed).map(|beyond| (at + beyond).saturating_add(inserted))
        }
    }
}

impl Engine {
    /// Items came or went at the end.
    pub fn set_len(&mut self, len: usize) {
        let old = self.lines.items();
        if len != old {
            self.splice(old.min(len), old.saturating_sub(len), len.saturating_sub(old));
        }
    }

    /// All items are new.
    pub fn reset(&mut self, len: usize) {
        let list_offset = match (self.geometry.is_shared, self.holds_place()) {
            (true, true) => self.start_offset(),
            (true, false) => self.scroll_offset - self.geometry.lead,
            (false, _) => f64::MIN,
        };
        self.lines.splice(0, usize::MAX, len);
        self.lines.forget_all();
        self.rendered = 0..0;
        self.pinned_blocks.clear();
        self.room.clear();
        self.stay_at_start(list_offset);
    }

    /// Like [`Self::reset`], and it also ends whatever is moving the list.
    pub fn restart(&mut self) {
        self.release();
        (self.is_following, self.browser_glide) = (false, None);
        self.gesture = self.gesture.after_command();
        self.reset(self.lines.items());
    }

    /// Makes a visible item the reader's place, unless a scroll command has chosen one.
    pub fn prefer_anchor(&mut self, position: usize) {
        if !self.is_anchor_chosen {
            let into = self.anchored_offset() - self.lines.offset_of(position);
            self.anchor = Anchor { position, into };
        }
    }

    pub fn splice(&mut self, at: usize, removed: usize, inserted: usize) {
        let (list_offset, old_len) = (self.list_offset(), self.lines.items());
        let at = at.min(old_len);
        let removed = removed.min(old_len - at);
        let ahead = self.show_view_to_packing();
        let shows_new_start = self.shows_new_start();
        let follow = |position| after_splice(position, at, removed, inserted);
        // A removed item's place goes to what replaced it, or else to the next survivor.
        let successor =
            |position: usize| follow(position).unwrap_or(position.min(at.saturating_add(inserted)));

        let rendered = self.lines.positions(&self.rendered);
        if inserted > removed && at > 0 && rendered.contains(&at) && !shows_new_start {
            let survivors: Vec<_> =
                rendered.clone().filter_map(|from| Some((from, follow(from)?))).collect();
            if let Some((position, _)) = self.majority(&survivors, self.anchor.position) {
                self.anchor =
                    Anchor { position, into: list_offset - self.lines.offset_of(position) };
                self.is_anchor_chosen = false;
            }
        }
        self.note_insertion(at + removed == old_len, (inserted > removed).then_some(at));

        let (mut anchor, mut size) = (self.anchor, self.anchor_size());
        if follow(anchor.position).is_none() && anchor.position - at >= inserted {
            size = None;
            let survivor = at + removed;
            anchor.into = if survivor < old_len {
                self.distance_into_successor(survivor, list_offset)
            } else {
                0.0
            };
        }
        anchor.position = successor(anchor.position);

        self.lines.splice(at, removed, inserted);
        self.browser_glide.take_if(|_| anchor.position != self.anchor.position);
        self.anchor = anchor;
        self.hint_anchor_size(size);
        self.follow_rendered(successor(rendered.start), successor(rendered.end.saturating_sub(1)));
        self.retarget(&successor);
        self.follow_edit_in_packing(ahead, &follow);
        if old_len == 0 {
            self.stay_at_start(list_offset);
        } else if shows_new_start || self.lines.items() == 0 {
            self.stay_at_start(list_offset.min(0.0));
        }
    }

    /// The items changed in an unknown way, and `moves` tells, in their old order, what became of
    /// the rendered ones.
    pub fn rearrange(&mut self, len: usize, moves: &[Move]) {
        let (list_offset, ahead) = (self.list_offset(), self.show_view_to_packing());
        let mut survivors: Vec<_> =
            moves.iter().filter_map(|item| Some((item.from, item.to?))).collect();
        self.add_replacement(&mut survivors, moves, len);
        let is_reordered = survivors.windows(2).any(|pair| pair[0].1 > pair[1].1);
        let near = self.rendered_among(&survivors);
        if let Some(&(last_from, last_to)) = near.last() {
            let has_appended = last_from + 1 == self.lines.items() && last_to + 1 < len;
            let parted = near
                .windows(2)
                .find(|pair| pair[1].1.saturating_sub(pair[0].1) > pair[1].0 - pair[0].0);
            let first_new = parted.map(|pair| pair[0].0 + 1).filter(|_| !is_reordered);
            self.note_insertion(has_appended, first_new.or(has_appended.then_some(last_from + 1)));
        }
        let Some(nearest) = self.choose_survivor(near) else {
            if len != self.lines.items() {
                self.room.clear();
            }
            self.set_len(len);
            return self.follow_edit_in_packing(None, &|_| None);
        };
        let (from, to) = self.majority(near, nearest.0).unwrap_or(nearest);
        let has_come_apart = || is_reordered || !self.stays_in_one_piece(near, len);
        // A reader who has scrolled only part of the header away is still at the start of the rows.
        let is_at_start = self.is_at_start() || list_offset + self.geometry.inset_start() < 0.0;
        let shows_new_start = self.shows_new_start() || (is_at_start && has_come_apart());
        let is_successor = !survivors.iter().any(|item| item.0 == self.anchor.position)
            && moves.iter().any(|item| item.from == self.anchor.position);
        let into = if is_successor {
            self.distance_into_successor(from, list_offset)
        } else {
            list_offset - self.lines.offset_of(from)
        };
        let size = self.lines.measured(self.lines.line_of(from));
        let sizes: Vec<_> = survivors
            .iter()
            .map(|(from, _)| self.lines.measured(self.lines.line_of(*from)))
            .collect();

        // Sizes off screen are only hints, so take it that they moved as the anchor did.
        self.lines.splice(0, from.saturating_sub(to), to.saturating_sub(from));
        let shifted = self.lines.items();
        self.lines.splice(len.min(shifted), usize::MAX, len.saturating_sub(shifted));
        if self.lines.columns() == 1 && ahead.is_none() {
            for (item, size) in survivors.iter().zip(sizes) {
                self.lines.set(item.1, size);
            }
        }

        self.browser_glide.take_if(|_| from != to);
        self.is_anchor_chosen &= from == nearest.0;
        self.anchor = Anchor { position: to, into };
        self.hint_anchor_size(size);
        let near = survivors
            .iter()
            .map(|item| item.1)
            .filter(|other| other.abs_diff(to) <= 2 * moves.len());
        self.follow_rendered(near.clone().min().unwrap_or(to), near.max().unwrap_or(to));
        self.retarget(&|position| {
            survivors.iter().find(|item| item.0 == position).map_or(position, |item| item.1)
        });
        self.follow_edit_in_packing(ahead, &|position| match moves
            .get(moves.partition_point(|item| item.from < position))
        {
            Some(item) if item.from == position => item.to,
            _ => position.saturating_add(to).checked_sub(from).filter(|new| *new < len),
        });
        if shows_new_start {
            self.stay_at_start(list_offset.min(0.0));
        }
    }

    /// Leaves out the pinned items that are far from the viewport.
    fn rendered_among<'a>(&self, survivors: &'a [Survivor]) -> &'a [Survivor] {
        let rendered = self.lines.positions(&self.rendered);
        let near = &survivors[survivors.partition_point(|item| item.0 < rendered.start)..];
        &near[..near.partition_point(|item| item.0 < rendered.end)]
    }

    /// If the item that fills most of the viewport has gone, and a new one stands between its
    /// neighbours, this counts the new one as the same item. That happens when a temporary key is
    /// replaced.
    fn add_replacement(&self, survivors: &mut Vec<Survivor>, moves: &[Move], len: usize) {
        let (from, near) = (self.anchor.position, self.rendered_among(survivors));
        let others = || near.iter().map(|item| self.shown_size(item.0)).sum::<f64>();
        if !moves.contains(&Move { from, to: None }) || self.shown_size(from) <= others() {
            return;
        }
        // An end of the list stands in for a neighbour that is not rendered.
        let slot = near.partition_point(|item| item.0 < from);
        let before = slot.checked_sub(1).map(|slot| near[slot]);
        let start = before.map_or((0, 0), |(from, to)| (from + 1, to + 1));
        let end = near.get(slot).copied().unwrap_or((self.lines.items(), len));
        if !near.is_empty()
            && end.1.checked_sub(start.1).is_some_and(|room| room >= end.0 - start.0)
        {
            let to =
                if before.is_some() { start.1 + (from - start.0) } else { end.1 - (end.0 - from) };
            survivors.insert(survivors.partition_point(|item| item.0 < from), (from, to));
        }
    }

    /// The anchor, or else the nearest survivor, later ones first.
    fn choose_survivor(&self, near: &[Survivor]) -> Option<Survivor> {
        let slot = near.partition_point(|item| item.0 < self.anchor.position);
        let chosen = *near.get(slot).or(near.last())?;
        // If this one row was moved elsewhere, as a thread is by a new message, the list stays with
        // its neighbours.
        if let [_, next, after, ..] = near[slot..] {
            // After a swap with a neighbour, either may be the one that moved.
            let passed_previous =
                slot > 0 && (chosen.1.saturating_add(2)..next.1).contains(&near[slot - 1].1);
            let rose_alone = chosen.1 + 1 < chosen.0 && next.1 >= next.0;
            if after.1 == next.1 + 1 && (chosen.1 > next.1 || passed_previous || rose_alone) {
                return Some(next);
            }
        }
        Some(chosen)
    }

    /// The item that takes over from a removed anchor stays put, or else comes into view.
    fn distance_into_successor(&self, position: usize, list_offset: f64) -> f64 {
        let into = list_offset - self.lines.offset_of(position);
        if -into < self.geometry.viewport { into } else { 0.0 }
    }

    fn shows_new_start(&self) -> bool {
        // A reader who sees only the header, or mostly other content, is not reading the rows.
        let share = if self.geometry.is_shared { 0.5 } else { 1.0 };
        let is_above = self.list_offset() < -self.geometry.viewport * share;
        is_above || (self.follows.start && self.is_at_start())
    }

    fn stay_at_start(&mut self, list_offset: f64) {
        self.anchor = Anchor { position: 0, into: list_offset.max(-self.geometry.lead) };
        self.is_anchor_chosen = false;
    }

    /// Lines that an insertion pushed far from the anchor no longer count as rendered.
    fn follow_rendered(&mut self, first: usize, last: usize) {
        self.pinned_blocks.clear();
        if !self.rendered.is_empty() {
            let (anchor, reach) = (self.anchor_line(), 2 * self.rendered.len());
            let near = |position| {
                let line = self.lines.line_of(position);
                line.max(anchor.saturating_sub(reach)).min(anchor.saturating_add(reach))
            };
            self.rendered = near(first)..near(last) + 1;
        }
    }

    fn retarget(&mut self, follow: &dyn Fn(usize) -> usize) {
        self.room.follow(follow);
        let Some(Aim { target, .. }) = &mut self.aim else { return };
        if let Target::Item { cover, .. } = target {
            cover.iter_mut().flatten().for_each(|row| *row = follow(*row));
        }
        if let Some(position) = target.position_mut() {
            *position = follow(*position);
        }
    }
}
