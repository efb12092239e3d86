//! Works out how the items changed, and tells the engine.

use std::{
    cell::Cell,
    sync::{
        Arc,
        atomic::{AtomicU64, Ordering},
    },
};

use leptos::{
    prelude::*,
    reactive::graph::{Subscriber, ToAnySubscriber},
};

use super::Driver;
use crate::{
    engine::Move,
    sources::{DynSource, Edits, Listing, Staleness},
    view::{
        opening::known_sizes,
        options::{ScrollerKind, Settings},
    },
    warning::warn,
};

pub(super) struct Data {
    /// Counts the source's notifications. A flush can pull it, and need not wait for an effect.
    latest: ArcMemo<(u64, Listing)>,
    /// The part of `latest` that subscribes to the source.
    of_source: ArcMemo<(u64, Listing)>,
    reread: ArcTrigger,
    /// Whether `latest` is being worked out. The app's source may read the handle, which reads it.
    is_reading: Cell<bool>,
    /// Whether the source may have changed since it was last read.
    pub staleness: Arc<Staleness>,
    /// What the rows have been told.
    pub told: Cell<(u64, Listing)>,
    /// What the engine has been told.
    taken: Cell<(u64, Listing)>,
    /// Whether the rows are yet to show what was taken.
    pub is_unshown: Cell<bool>,
}

impl Data {
    pub fn new(source: Arc<dyn DynSource>, settings: Arc<Settings>) -> Self {
        let next = |last: Option<&(u64, Listing)>| last.map_or(1, |last| last.0 + 1);
        // Effects wake in the order in which they subscribed, and the list must wake before its
        // rows. So nothing but the source makes this memo run, which subscribes it anew.
        let inner = Arc::clone(&source);
        let of_source = ArcMemo::new(move |last| (next(last), Listing::of(&*inner, false)));
        let (reread, seen) = (ArcTrigger::new(), AtomicU64::new(0));
        let (trigger, inner) = (reread.clone(), of_source.clone());
        let latest = ArcMemo::new(move |last| {
            trigger.track();
            let ((version, listing), is_reversed) = (inner.get(), settings.is_reversed());
            match seen.swap(version, Ordering::Relaxed) == version {
                true => (next(last), untrack(|| Listing::of(&*source, is_reversed))),
                false => (next(last), Listing { is_reversed, ..listing }),
            }
        });
        let (is_reading, told, taken, is_unshown) = Default::default();
        Self {
            staleness: Staleness::of(&of_source),
            latest,
            of_source,
            reread,
            is_reading,
            told,
            taken,
            is_unshown,
        }
    }

    /// The source's version and state as they are now. Tracked. `None` within a reading of them.
    pub fn newest(&self) -> Option<(u64, Listing)> {
        if self.is_reading.replace(true) {
            return None;
        }
        let newest = self.latest.get();
        self.is_reading.set(false);
        self.staleness.clear();
        Some(newest)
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
        untrack(|| self.newest()).is_some_and(|newest| newest.0 != self.version())
    }

    pub fn reread(&self) {
        self.reread.notify();
    }
}

impl Drop for Data {
    /// A signal that outlives the list would hold on to the dead memo until it next changes.
    fn drop(&mut self) {
        for memo in [&self.latest, &self.of_source] {
            memo.clear_sources(&memo.to_any_subscriber());
        }
    }
}

impl Driver {
    /// Subscribes to everything that calls for a flush when it changes.
    pub(super) fn track_inputs(&self) {
        let (_, listing) = self.data.newest().unwrap_or_default();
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
        self.tell_rows_of_edit();
        let (version, new) = self.data.told.get();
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
        } else if self.source.follows_keys() || old.is_reversed != new.is_reversed {
            self.follow_rows(old, new);
        } else {
            self.anchor_past_placeholders(old);
            self.follow_changes(old, new);
        }
        let rekeys = self.source.has_keys() && !self.source.follows_keys();
        for record in self.records.borrow_mut().iter_mut() {
            record.index = record.latest_index;
            if rekeys {
                record.key = record.index.and_then(|index| self.source.key(index));
            }
        }
        self.drop_parted_reading_point();
        self.take_in_known_sizes();
    }

    pub(super) fn take_in_known_sizes(&self) {
        let columns = self.engine.borrow().lines().columns();
        let sizes = known_sizes(&self.settings, self.data.listing(), columns);
        self.engine.borrow_mut().measure(&sizes);
    }

    /// A placeholder at the top is about to change size, and the reader is reading what follows it.
    fn anchor_past_placeholders(&self, listing: Listing) {
        let (records, mut engine) = (self.records.borrow(), self.engine.borrow_mut());
        if !records.iter().any(|record| record.is_provisional) {
            return;
        }
        let visible = engine.report().visible;
        let loaded = records.iter().filter(|record| !record.is_provisional);
        let positions = loaded.filter_map(|record| Some(listing.flip(record.index?)));
        if let Some(position) = positions.filter(|position| visible.contains(position)).min() {
            engine.prefer_anchor(position);
        }
    }

    /// Tells the engine where each rendered row went.
    fn follow_rows(&self, old: Listing, new: Listing) {
        let mut moves: Vec<Move> = Vec::new();
        for record in self.records.borrow().iter() {
            let Some(from) = record.index.map(|index| old.flip(index)) else { continue };
            // Edits made while the list was hidden leave the seats out of order.
            let slot = moves.partition_point(|other| other.from < from);
            moves.insert(slot, Move { from, to: record.latest_index.map(|index| new.flip(index)) });
        }
        self.engine.borrow_mut().rearrange(new.len, &moves);
    }

    fn follow_changes(&self, old: Listing, new: Listing) {
        let (edits, mut engine) =
            (Edits::between(&*self.source, old, new), self.engine.borrow_mut());
        for splice in edits.splices {
            let later = engine.lines().items().saturating_sub(splice.at + splice.removed);
            let position = if new.is_reversed { later } else { splice.at };
            engine.splice(position, splice.removed, splice.inserted);
        }
        if let Some(index) = edits.reset {
            engine.reset(new.len);
            self.requests.reopen_at(index);
        }
    }
}
