//! Edits that a source announces, so that a list needs no keys to follow them.

use std::{collections::VecDeque, ops::Range};

use leptos::prelude::*;

/// The log keeps this many changes. A list reads it once a tick. One that falls further behind
/// keeps its index, and not the row being read.
const LOG_LIMIT: usize = 8192;

/// One edit to a source's items.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Change(pub(crate) ChangeKind);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ChangeKind {
    Splice {
        at: usize,
        removed: usize,
        inserted: usize,
    },
    Update {
        start: usize,
        end: usize,
    },
    /// If it `is_restart`, the list opens as it did at first, and `index` is only the default.
    Reset {
        index: usize,
        is_restart: bool,
    },
    /// Only the keys tell what has happened.
    Unknown,
}

impl Change {
    /// The items in `range` gave way to `inserted` others.
    pub fn splice(range: Range<usize>, inserted: usize) -> Self {
        Self(ChangeKind::Splice { at: range.start, removed: range.len(), inserted })
    }

    /// `count` items came in before the one that was at `at`.
    pub fn insert(at: usize, count: usize) -> Self {
        Self::splice(at..at, count)
    }

    /// The items in `range` are gone.
    pub fn remove(range: Range<usize>) -> Self {
        Self::splice(range, 0)
    }

    /// The items in `range` have changed in place. Their rows stay, and get the items anew.
    pub fn update(range: Range<usize>) -> Self {
        Self(ChangeKind::Update { start: range.start, end: range.end })
    }

    /// All items are new, and the list should show the one at `index` first.
    pub fn reset(index: usize) -> Self {
        Self(ChangeKind::Reset { index, is_restart: false })
    }

    /// The same reset, after which the list opens as it did at first.
    pub(crate) fn restart(index: usize) -> Self {
        Self(ChangeKind::Reset { index, is_restart: true })
    }
}

/// Carries a source's [`Change`]s to every list that shows it.
///
/// Return it from [`Source::changes`](crate::Source::changes), and announce each edit in the same
/// tick as the edit itself. In a tick that has announcements, only the rows that they name get
/// their items anew. In any other, all rendered rows do.
#[derive(Clone, Copy, Debug)]
pub struct Changes(RwSignal<Log>);

#[derive(Debug, Default)]
struct Log {
    recent: VecDeque<ChangeKind>,
    total: u64,
    /// How many of all those changes were more than an update in place.
    moves: u64,
    /// The revision that the last [`ChangeKind::Unknown`] led to.
    last_unknown: u64,
}

impl Changes {
    /// An empty log, which lives as long as the current reactive owner.
    pub fn new() -> Self {
        Self(RwSignal::default())
    }

    /// Tells the lists of an edit. Its indexes count from after the edits announced before it.
    pub fn announce(&self, change: Change) {
        self.0.try_update(|log| {
            if log.recent.len() == LOG_LIMIT {
                log.recent.pop_front();
            }
            log.recent.push_back(change.0);
            log.total += 1;
            if change.0 == ChangeKind::Unknown {
                log.last_unknown = log.total;
            }
            log.moves += u64::from(!matches!(change.0, ChangeKind::Update { .. }));
        });
    }

    /// How many changes were ever announced. Tracked.
    pub(crate) fn revision(&self) -> u64 {
        self.0.try_with(|log| log.total).unwrap_or(0)
    }

    /// How many changes have added, removed or replaced items. It is not tracked.
    pub(crate) fn moves(&self) -> u64 {
        self.0.try_with_untracked(|log| log.moves).unwrap_or(0)
    }

    pub(crate) fn has_unknown_since(&self, revision: u64) -> bool {
        self.0.try_with_untracked(|log| log.last_unknown > revision) == Some(true)
    }

    /// The changes since `revision`, unless the log no longer reaches back that far.
    pub(crate) fn since(&self, revision: u64) -> Option<Vec<ChangeKind>> {
        self.0.try_with_untracked(|log| {
            let missed = usize::try_from(log.total.checked_sub(revision)?).ok()?;
            let known = log.recent.len().checked_sub(missed)?;
            Some(log.recent.range(known..).copied().collect())
        })?
    }
}

impl Default for Changes {
    fn default() -> Self {
        Self::new()
    }
}
