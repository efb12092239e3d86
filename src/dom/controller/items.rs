//! Subscribes to a list's items, and remembers who has been told of which version of them.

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

use crate::{
    dom::definition::CurrentDefinition,
    sources::{Listing, Staleness},
};

/// A count of the source's notifications, starting from 1, and the items after the last of them.
pub(super) type Version = (u64, Listing);

pub(super) struct ItemWatcher {
    /// An update can read this at any time, so it need not wait for the list's effect.
    latest: ArcMemo<Version>,
    /// The part of `latest` that subscribes to the source.
    of_source: ArcMemo<Version>,
    reread: ArcTrigger,
    staleness: Arc<Staleness>,
    seen: Cell<Seen>,
}

#[derive(Clone, Copy, Default)]
struct Seen {
    /// Whether `latest` is being worked out. The app's source may read the handle, which reads
    /// `latest`.
    is_reading: bool,
    by_rows: Version,
    by_updater: Version,
    by_handle: u64,
}

impl ItemWatcher {
    pub fn new(definition: &Arc<CurrentDefinition>) -> Self {
        let next = |last: Option<&Version>| last.map_or(1, |last| last.0 + 1);
        // Effects wake in the order in which they subscribed, and the list must wake before its
        // rows. Each run of this memo subscribes it anew, so nothing but the source may make it
        // run.
        let source = Arc::clone(&definition.get().source);
        let of_source = ArcMemo::new(move |last| (next(last), Listing::of(&*source, false)));
        let (reread, last_count) = (ArcTrigger::new(), AtomicU64::new(0));
        let (trigger, inner, definition) =
            (reread.clone(), of_source.clone(), Arc::clone(definition));
        let latest = ArcMemo::new(move |last| {
            trigger.track();
            let list = definition.get();
            let ((count, listing), is_reversed) = (inner.get(), list.settings.is_reversed());
            match last_count.swap(count, Ordering::Relaxed) == count {
                true => (next(last), untrack(|| Listing::of(&*list.source, is_reversed))),
                false => (next(last), Listing { is_reversed, ..listing }),
            }
        });
        let staleness = Staleness::of(&of_source);
        Self { latest, of_source, reread, staleness, seen: Cell::default() }
    }

    /// The items as they are now. Tracked. It is `None` if it is called from within their reading.
    pub fn newest(&self) -> Option<Version> {
        if self.swap(|seen| &mut seen.is_reading, true) {
            return None;
        }
        let newest = self.latest.get();
        self.swap(|seen| &mut seen.is_reading, false);
        self.staleness.clear();
        Some(newest)
    }

    /// Whether the source may have changed since it was last read. This does not read it.
    pub fn may_have_changed(&self) -> bool {
        self.staleness.is_set()
    }

    /// Makes the next reading count as a new version.
    pub fn reread(&self) {
        self.reread.notify();
    }

    /// The count of the version that the updater has.
    pub fn taken_count(&self) -> u64 {
        self.seen.get().by_updater.0
    }

    pub fn taken_listing(&self) -> Listing {
        self.seen.get().by_updater.1
    }

    pub fn has_untaken_edit(&self) -> bool {
        untrack(|| self.newest()).is_some_and(|newest| newest.0 != self.taken_count())
    }

    pub fn has_untold_edit(&self) -> bool {
        self.newest().is_some_and(|newest| newest.0 != self.seen.get().by_rows.0)
    }

    /// If the rows have yet to hear of the newest items, returns the version that they know and
    /// that one.
    pub fn advance_rows(&self) -> Option<(Version, Version)> {
        let new = self.newest()?;
        Some((self.swap(|seen| &mut seen.by_rows, new), new)).filter(|(old, new)| old.0 != new.0)
    }

    /// The same for the updater, which goes only as far as the rows have.
    pub fn advance_updater(&self) -> Option<(Version, Version)> {
        let new = self.seen.get().by_rows;
        Some((self.swap(|seen| &mut seen.by_updater, new), new)).filter(|(old, new)| old.0 != new.0)
    }

    /// The handle is about to be told of the version with this count. Returns whether that is news
    /// to it.
    pub fn advance_handle(&self, count: u64) -> bool {
        self.swap(|seen| &mut seen.by_handle, count) != count
    }

    fn swap<Value>(&self, field: impl FnOnce(&mut Seen) -> &mut Value, value: Value) -> Value {
        let mut seen = self.seen.get();
        let old = std::mem::replace(field(&mut seen), value);
        self.seen.set(seen);
        old
    }
}

impl Drop for ItemWatcher {
    /// A signal that outlives the list would otherwise hold on to the dead memos until it next
    /// changes.
    fn drop(&mut self) {
        for memo in [&self.latest, &self.of_source] {
            memo.clear_sources(&memo.to_any_subscriber());
        }
    }
}
