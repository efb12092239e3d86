//! Keeps a feed loading when its edits come faster than its replies.
//!
//! A reply that an edit has overtaken may date from before or after that edit, so it is normally
//! asked for again. If that happens time after time, nothing would ever load, and the reply is
//! taken instead. Keys show where its items belong. Without keys it is taken to date from before
//! the edits.

use super::{Addressing, Planner, extent::Splice, requests::Request};
use crate::sources::datasource::page::{Page, distance};

/// How many requests in a row edits may overtake before their replies are taken anyway.
const MOST_OVERTAKEN: u32 = 5;

pub(super) struct BusyFeed<T> {
    overtaken: u32,
    /// With cursors, the items that were pushed while the page at that edge was loading. The back
    /// edge comes first.
    pushes: [Vec<T>; 2],
}

impl<T> Default for BusyFeed<T> {
    fn default() -> Self {
        Self { overtaken: 0, pushes: [Vec::new(), Vec::new()] }
    }
}

impl<T> BusyFeed<T> {
    pub fn is_outrunning_replies(&self) -> bool {
        self.overtaken >= MOST_OVERTAKEN
    }

    /// A reply has come that no edit overtook.
    pub fn note_reply(&mut self) {
        self.overtaken = 0;
    }

    pub fn note_overtaking(&mut self) {
        self.overtaken = self.overtaken.saturating_add(1);
    }

    /// A new request brings whatever was pushed before it. The first request is for both edges.
    pub fn forget_pushes(&mut self, at_front: bool, is_ready: bool) {
        self.pushes[usize::from(at_front)].clear();
        if !is_ready {
            self.pushes = Default::default();
        }
    }

    pub fn take_pushes(&mut self, at_front: bool) -> Vec<T> {
        std::mem::take(&mut self.pushes[usize::from(at_front)])
    }
}

impl<T> Planner<T> {
    /// Keeps items that are pushed beyond an open edge, in case the page in flight lacks them.
    pub(super) fn hold_push(&mut self, items: Vec<T>, at_front: bool) {
        let is_for_edge = |request: &Request| !self.ready || request.backward == at_front;
        if self.config.addressing == Addressing::Cursors && self.requests.iter().any(is_for_edge) {
            let held = &mut self.busy.pushes[usize::from(at_front)];
            let at = if at_front { 0 } else { held.len() };
            held.splice(at..at, items);
        }
    }

    /// Only a reply's rows before an edit are sure, so each request is cut there. In a busy feed, a
    /// request whose rows all lie after the edit moves with them instead.
    pub(super) fn move_or_cut_requests(&mut self, splice: &Splice) {
        let (index, pending) = (splice.removed.start, self.requests.len());
        let may_move = self.busy.is_outrunning_replies();
        self.requests.retain_mut(|request| {
            request.bounds_in_doubt = true;
            if may_move && !request.backward && request.range.start >= splice.removed.end {
                request.has_moved = true;
                for rows in request.outdated.iter_mut().chain([&mut request.range]) {
                    *rows = splice.rows(rows);
                }
                return true;
            }
            // A backward reply is placed by its last row, so it cannot lose that.
            let is_placeable = !request.backward || request.range.end <= index;
            request.range.end = request.range.end.min(index);
            is_placeable && !request.range.is_empty()
        });
        if self.requests.len() < pending {
            self.busy.note_overtaking();
        }
    }

    /// Rows whose place is only a guess are shown, and are loaded again until a reply is sure.
    pub(super) fn accept_moved(&mut self, request: &Request, page: Page<T>) {
        if let Some(end) = self.stated_bounds(&page).1.filter(|_| self.extent.back.is_open()) {
            self.extent.end = self.extent.end.max(end);
        }
        let known =
            (0..).zip(&page.items).find_map(|(at, item)| Some((at, self.index_of_item(item)?)));
        let first = known.map_or(request.range.start, |(at, index)| index - at);
        // A key that was itself placed by a guess makes the page no surer.
        let is_sure = known.is_some_and(|(_, index)| self.cache.is_fresh(index));
        let length = distance(page.items.len()).min(request.range.end - request.range.start);
        let rows = self.extent.allow(&(first..first + length));
        self.extent.cover(&rows);
        for (index, item) in (first..).zip(page.items) {
            if !rows.contains(&index) || request.outdated.iter().any(|range| range.contains(&index))
            {
                continue;
            }
            match is_sure {
                true if !self.cache.is_fresh(index) => self.cache.put(index, item),
                false if self.cache.get(index).is_none() => self.cache.put_expired(index, item),
                _ => {}
            }
        }
    }
}
