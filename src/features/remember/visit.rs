//! Decides which history entry a list's place belongs to.
//!
//! A router may change the address before or after it swaps the page. So for a moment a list can
//! stand in an entry that is not its own, and its place must not be saved there. A place therefore
//! counts as an entry's only once the list has been moved in that entry, or has stayed in it a
//! while.

use super::{
    history::HistoryEntry,
    storage::{self, SavedPlace},
};
use crate::{
    browser::bindings::now,
    dom::{ListContext, Place},
};

/// A router has changed both the address and the page within this many milliseconds.
const NAVIGATION_TIME: f64 = 500.0;

/// One list's stay in the current history entry.
#[derive(Default)]
pub(super) struct Visit {
    name: String,
    entry: HistoryEntry,
    /// When the list came to this entry, or last restarted in it.
    since: f64,
    /// The place to open at, until the list has been moved.
    pub remembered: Option<SavedPlace>,
    /// Whether the list should open again.
    pub wants_restart: bool,
    /// Whether the next restart is one that this feature has caused.
    pub expects_restart: bool,
    /// The place, its bookmark and the items' version at the last update.
    latest: Option<(Place, String, u64)>,
    has_moved: bool,
    /// Whether storage lacks a place for this entry, or has one for other data.
    is_unsaved: bool,
}

impl Visit {
    pub fn new(name: &str) -> Self {
        Self { name: name.to_owned(), ..Self::default() }
    }

    /// The list has mounted.
    pub fn begin(&mut self) {
        self.remembered = self.enter(HistoryEntry::current());
    }

    /// The reader has gone Back or Forward, and the list is still mounted.
    pub fn note_traversal(&mut self) {
        let previous = self.entry.clone();
        self.follow_history();
        // A list that the router has mounted for this very entry is in its place already.
        if self.entry != previous || self.remembered.is_none() {
            self.remembered = storage::load(&self.name, &self.entry);
            self.wants_restart |= self.remembered.is_some();
        }
    }

    /// If the current entry is another one than before, this saves the place in the old one.
    pub fn follow_history(&mut self) {
        let entry = HistoryEntry::current();
        if entry == self.entry {
            return;
        }
        self.save();
        // The router has mounted the list for a new entry before adding that entry, so the list has
        // opened at a place of the page before.
        let is_pushed = entry.id != self.entry.id && entry.address != self.entry.address;
        let was_early = is_pushed && self.is_recent();
        let has_place = self.enter(entry).is_some();
        self.wants_restart |= self.remembered.take().is_some() && was_early && !has_place;
    }

    pub fn note_restart(&mut self) {
        self.follow_history();
        let is_for_history = std::mem::take(&mut self.expects_restart) || self.is_recent();
        if !is_for_history || self.remembered.is_none() {
            self.save();
            (self.remembered, self.since, self.is_unsaved) = (None, now(), true);
        }
        (self.latest, self.has_moved) = (None, false);
    }

    pub fn note_update(&mut self, list: &ListContext<'_>) {
        self.follow_history();
        let Some(place) = list.place().filter(|_| !list.is_opening && !self.wants_restart) else {
            self.latest = None;
            return;
        };
        // An edit can change the index, and the reader has not moved for that.
        let has_new_place = self.latest.as_ref().is_some_and(|(old, _, version)| {
            *version == list.version
                && (old.index != place.index || (old.into - place.into).abs() > 0.5)
        });
        if has_new_place || (list.engine.is_reader_scrolling() && !list.engine.is_overriding()) {
            (self.has_moved, self.remembered) = (true, None);
        }
        let bookmark = list.source.remote().and_then(|remote| remote.bookmark(place.index));
        self.latest = Some((place, bookmark.unwrap_or_default(), list.version));
    }

    /// Saves the place, if it is sure to be this entry's.
    pub fn save(&mut self) {
        let is_due = self.has_moved || (self.is_unsaved && !self.is_recent());
        if let Some((place, bookmark, _)) = self.latest.as_ref().filter(|_| is_due) {
            let saved = SavedPlace { snapshot: place.snapshot(), bookmark: bookmark.clone() };
            storage::save(&self.name, &self.entry, saved);
        } else if is_due && self.is_unsaved {
            // The new data has no items, and the saved place is one in the old data.
            storage::forget(&self.name, &self.entry);
        }
    }

    /// Returns the place that is saved for `entry`.
    fn enter(&mut self, entry: HistoryEntry) -> Option<SavedPlace> {
        let saved = storage::load(&self.name, &entry);
        (self.entry, self.since) = (entry, now());
        (self.has_moved, self.is_unsaved) = (false, saved.is_none());
        saved
    }

    fn is_recent(&self) -> bool {
        now() - self.since < NAVIGATION_TIME
    }
}
