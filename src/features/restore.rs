//! Opens a list at the place in a snapshot.

use std::sync::atomic::{AtomicBool, Ordering};

use crate::{
    dom::Feature,
    engine::{Snapshot, Target},
    settings::Settings,
    sources::{DynSource, Listing, has_text, search_outward},
    update::Opening,
};

pub(crate) struct Restore {
    snapshot: Snapshot,
    /// A list that restarts shows other data than the snapshot was taken of.
    is_outdated: AtomicBool,
}

impl Restore {
    pub fn new(snapshot: Snapshot) -> Self {
        Self { snapshot, is_outdated: AtomicBool::new(false) }
    }
}

impl Feature for Restore {
    fn opening(
        &self,
        settings: &Settings,
        source: &dyn DynSource,
        listing: Listing,
    ) -> Option<Opening> {
        let (snapshot, is_outdated) = (&self.snapshot, self.is_outdated.load(Ordering::Relaxed));
        (!is_outdated).then(|| opening_at(snapshot, snapshot.index(), settings, source, listing))
    }

    fn restarted(&self) {
        self.is_outdated.store(true, Ordering::Relaxed);
    }
}

/// The place of the snapshot's item, or else of the item at `likely_index`.
pub(super) fn opening_at(
    snapshot: &Snapshot,
    likely_index: usize,
    settings: &Settings,
    source: &dyn DynSource,
    listing: Listing,
) -> Opening {
    let estimate = settings.measures().then(|| snapshot.estimate());
    let at_end = Opening { estimate, overrides_browser: true, ..Target::End.into() };
    if snapshot.is_at_end() && settings.follow().follows.end {
        return at_end;
    }
    let by_key = snapshot.key().and_then(|text| {
        let is_wanted = has_text(text);
        search_outward(source, listing.len, likely_index, &mut |_, key| is_wanted(key))
    });
    let index = by_key.unwrap_or(likely_index);
    let target = Target::Place { position: listing.flip(index), into: snapshot.offset() };
    Opening { target, wanted_index: Some(index), ..at_end }
}
