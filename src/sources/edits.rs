//! The edits that lead from one state of a source to another, for a source that keys do not follow.

use super::{ChangeKind, DynSource, Listing};
use crate::engine::{MAX_LEN, after_splice};

/// It lies within the items that there were before it.
#[derive(Clone, Copy)]
pub(crate) struct Splice {
    pub at: usize,
    pub removed: usize,
    pub inserted: usize,
}

pub(crate) struct Edits {
    pub splices: Vec<Splice>,
    /// If all items were replaced after the splices, the index to show first.
    pub reset: Option<usize>,
}

impl Edits {
    /// A change of length that the source has not announced is taken to be at the end.
    pub fn between(source: &dyn DynSource, old: Listing, new: Listing) -> Self {
        let (mut len, mut splices, mut reset) = (old.len, Vec::new(), None);
        let changes = source.changes().and_then(|changes| changes.since(old.revision));
        // The source may have moved on again since `new` was read.
        let count = new.revision.saturating_sub(old.revision) as usize;
        for change in changes.into_iter().flatten().take(count) {
            match (change, reset) {
                (ChangeKind::Reset { index }, _) => reset = Some(index),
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
        Self { splices, reset }
    }

    /// Where the item that was at `index` is now, unless it has gone.
    pub fn follow(&self, index: usize) -> Option<usize> {
        let follow = |index, splice: &Splice| {
            after_splice(index, splice.at, splice.removed, splice.inserted)
        };
        self.splices.iter().try_fold(index, follow).filter(|_| self.reset.is_none())
    }
}
