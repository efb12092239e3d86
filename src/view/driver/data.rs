//! Works out how the items changed, and tells the engine and the seats.

use std::{cell::Cell, sync::Arc};

use leptos::{
    prelude::*,
    reactive::graph::{Subscriber, ToAnySubscriber},
};

use super::Driver;
use crate::{
    engine::{MAX_LEN, Move, after_splice},
    sources::{ChangeKind, Feed, Listing, locate},
    view::{
        opening::known_sizes,
        options::{ScrollerKind, Settings},
    },
    warning::warn,
};

pub(super) struct Data {
    /// Counts the source's notifications. A flush can pull it, and need not wait for an effect.
    latest: ArcMemo<(u64, Listing)>,
    reread: ArcTrigger,
    taken: Cell<(u64, Listing)>,
    /// Whether the rows are yet to show what was taken.
    pub is_unshown: Cell<bool>,
}

impl Data {
    pub fn new(feed: Arc<dyn Feed>, settings: Arc<Settings>) -> Self {
        let reread = ArcTrigger::new();
        let trigger = reread.clone();
        let latest = ArcMemo::new(move |last: Option<&(u64, Listing)>| {
            trigger.track();
            (last.map_or(1, |last| last.0 + 1), Listing::of(&*feed, settings.is_reversed()))
        });
        Self { latest, reread, taken: Cell::default(), is_unshown: Cell::new(false) }
    }

    pub fn listing(&self) -> Listing {
        self.taken.get().1
    }

    pub fn version(&self) -> u64 {
        self.taken.get().0
    }

    pub fn has_news(&self) -> bool {
        self.is_unshown.get() || self.has_untaken_edit()
    }

    pub fn has_untaken_edit(&self) -> bool {
        self.latest.get_untracked().0 != self.version()
    }

    pub fn reread(&self) {
        self.reread.notify();
    }
}

impl Drop for Data {
    /// A signal that outlives the list would hold on to the dead memo until it next changes.
    fn drop(&mut self) {
        self.latest.clear_sources(&self.latest.to_any_subscriber());
    }
}

impl Driver {
    /// Subscribes to everything that calls for a flush when it changes.
    pub(super) fn track_inputs(&self) {
        let (_, listing) = self.data.latest.get();
        let settings = &self.settings;
        let _ = (settings.follow(), settings.renders_all(), settings.columns(0.0));
        if let Some(kept) = settings.options.keep_mounted {
            kept.try_with(|_| ());
        }
        if let Some(groups) = settings.options.groups.as_ref().filter(|_| listing.len > 0) {
            groups.header_of(0);
        }
        if let ScrollerKind::Ancestor(element) = &settings.scroller.0 {
            element();
        }
    }

    pub(super) fn take_in_data(&self) {
        let (version, new) = self.data.latest.get_untracked();
        let (old_version, old) = self.data.taken.replace((version, new));
        if version == old_version {
            return;
        }
        self.data.is_unshown.set(true);
        if new.is_cut_short && !old.is_cut_short {
            warn("a list shows at most 4,294,967,295 items, so later ones are left out");
        }
        if old_version == 0 {
            self.engine.borrow_mut().set_len(new.len);
        } else if self.feed.follows_keys() || old.is_reversed != new.is_reversed {
            self.follow_rows(old, new);
        } else {
            self.anchor_past_placeholders(old);
            let changes = self.feed.changes().and_then(|changes| changes.since(old.revision));
            self.follow_changes(old, new, &changes.unwrap_or_default());
        }
        self.take_in_known_sizes();
    }

    pub(super) fn take_in_known_sizes(&self) {
        let columns = self.engine.borrow().lines().columns();
        let sizes = known_sizes(&self.settings, self.data.listing(), columns);
        self.engine.borrow_mut().measure(&sizes);
    }

    /// A placeholder at the top is about to change size, and the reader is reading what follows it.
    fn anchor_past_placeholders(&self, listing: Listing) {
        let (seats, mut engine) = (self.seats.borrow(), self.engine.borrow_mut());
        if !seats.iter().any(|seat| seat.is_placeholder) {
            return;
        }
        let visible = engine.report().visible;
        let loaded = seats.iter().filter(|seat| !seat.is_placeholder);
        let positions = loaded.filter_map(|seat| Some(listing.flip(seat.index?)));
        if let Some(position) = positions.filter(|position| visible.contains(position)).min() {
            engine.prefer_anchor(position);
        }
    }

    /// Looks up where each rendered row went.
    fn follow_rows(&self, old: Listing, new: Listing) {
        let mut seats = self.seats.borrow_mut();
        let keyed: Vec<_> =
            seats.iter().filter_map(|seat| seat.index.zip(seat.key.clone())).collect();
        let mut found = self
            .feed
            .follows_keys()
            .then(|| locate(&*self.feed, &keyed, old.len, new.len).into_iter());

        let mut moves: Vec<Move> = Vec::new();
        for seat in seats.iter_mut() {
            let Some(index) = seat.index else { continue };
            seat.index = match &mut found {
                Some(found) => seat.key.as_ref().and_then(|_| found.next()?),
                None => Some(index).filter(|index| *index < new.len),
            };
            // Edits made while the list was hidden leave the seats out of order.
            let from = old.flip(index);
            let slot = moves.partition_point(|other| other.from < from);
            moves.insert(slot, Move { from, to: seat.index.map(|index| new.flip(index)) });
        }
        self.engine.borrow_mut().rearrange(new.len, &moves);
    }

    fn follow_changes(&self, old: Listing, new: Listing, changes: &[ChangeKind]) {
        let (mut len, mut reset) = (old.len, None);
        for change in changes {
            match (*change, reset) {
                (ChangeKind::Reset { index }, _) => reset = Some(index),
                (ChangeKind::Splice { at, removed, inserted }, Some(index)) => {
                    reset = Some(after_splice(index, at, removed, inserted).unwrap_or(at));
                }
                (ChangeKind::Splice { at, removed, inserted }, None) => {
                    len = self.splice(len, at, removed, inserted)
                }
            }
        }
        if let Some(index) = reset {
            self.follow_indexes(&|_| None);
            self.engine.borrow_mut().reset(new.len);
            self.requests.reopen_at(index);
        } else if len != new.len {
            self.splice(
                len,
                len.min(new.len),
                len.saturating_sub(new.len),
                new.len.saturating_sub(len),
            );
        }
        if self.feed.has_keys() {
            for seat in self.seats.borrow_mut().iter_mut() {
                seat.key = seat.index.and_then(|index| self.feed.key(index));
            }
        }
    }

    /// Takes the length before the splice, and returns the one after.
    fn splice(&self, len: usize, at: usize, removed: usize, inserted: usize) -> usize {
        let at = at.min(len);
        let removed = removed.min(len - at);
        let inserted = inserted.min(MAX_LEN - (len - removed));
        self.follow_indexes(&|index| after_splice(index, at, removed, inserted));
        let position = if self.data.listing().is_reversed { len - at - removed } else { at };
        let mut engine = self.engine.borrow_mut();
        engine.splice(position, removed, inserted);
        engine.lines().items()
    }

    fn follow_indexes(&self, follow: &dyn Fn(usize) -> Option<usize>) {
        for seat in self.seats.borrow_mut().iter_mut() {
            seat.index = seat.index.and_then(follow);
        }
        self.surface.borrow_mut().follow_indexes(follow);
    }
}
