//! The edits that lead from one state of a source to another, for a source that keys do not follow.

use std::ops::Range;

use super::{ChangeKind, DynSource, Listing};
use crate::engine::{MAX_LEN, after_splice};

/// It lies within the items that there were before it.
#[derive(Clone, Copy)]
pub(crate) struct Splice {
    pub at: usize,
    pub removed: usize,
    pub inserted: usize,
}

#[derive(Default)]
pub(crate) struct Edits {
    pub splices: Vec<Splice>,
    /// If all items were replaced after the splices, the index to show first.
    pub reset: Option<usize>,
    /// Whether the list should then open as it did at first.
    pub is_restart: bool,
    /// The items that changed in place, each range with the number of splices before it. It is
    /// `None` if any item may have.
    pub updates: Option<Vec<(usize, Range<usize>)>>,
}

impl Edits {
    /// A change of length that the source has not announced is taken to be at the end.
    pub fn between(source: &dyn DynSource, old: Listing, new: Listing) -> Self {
        let (mut len, mut splices, mut reset) = (old.len, Vec::new(), None);
        let changes = source.changes().and_then(|changes| changes.since(old.revision));
        // The source may have moved on again since `new` was read.
        let count = new.revision.saturating_sub(old.revision) as usize;
        let (mut is_restart, mut updates) =
            (false, (count > 0 && changes.is_some()).then(Vec::new));
        for change in changes.into_iter().flatten().take(count) {
            match (change, reset) {
                (ChangeKind::Reset { index, is_restart: restarts }, _) => {
                    (reset, is_restart) = (Some(index), restarts);
                }
                (ChangeKind::Unknown, _) => updates = None,
                (ChangeKind::Update { start, end }, _) => {
                    updates
                        .iter_mut()
                        .for_each(|updates| updates.push((splices.len(), start..end)));
                }
                (ChangeKind::Splice { at, removed, inserted }, Some(index)) => {
                    reset = Some(after_splice(index, at, removed, inserted).unwrap_or(at));
                }
                (ChangeKind::Splice { at, removed, inserted }, None) => {
                    let at = at.min(len);
                    let removed = removed.min(len - at);
                    let inserted = inserted.min(MAX_LEN - (len - removed));
                    splices.push(Splice { at, removed, inserted });
                    len = len - removed + inserted;
                }
            }
        }
        if reset.is_none() && len != new.len {
            let at = len.min(new.len);
            splices.push(Splice { at, removed: len - at, inserted: new.len - at });
        }
        Self { splices, reset, is_restart, updates }
    }

    /// Where the item that was at `index` is now, unless it has gone, and whether it may have
    /// changed.
    pub fn follow(&self, mut index: usize) -> Option<(usize, bool)> {
        let mut has_changed = self.updates.is_none();
        let mut updates = self.updates.iter().flatten().peekable();
        for done in 0..=self.splices.len() {
            while let Some((_, range)) = updates.next_if(|update| update.0 == done) {
                has_changed |= range.contains(&index);
            }
            if let Some(splice) = self.splices.get(done) {
                index = after_splice(index, splice.at, splice.removed, splice.inserted)?;
            }
        }
        self.reset.is_none().then_some((index, has_changed))
    }
}
