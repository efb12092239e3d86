//! Opens a list at the place in a snapshot.

use crate::{
    dom::Feature,
    engine::{Snapshot, Target},
    settings::Settings,
    sources::{DynSource, Listing, has_text, search_outward},
    update::Opening,
};

pub(crate) struct Restore(pub Snapshot);

impl Feature for Restore {
    fn opening(
        &self,
        settings: &Settings,
        source: &dyn DynSource,
        listing: Listing,
    ) -> Option<Opening> {
        let Self(snapshot) = self;
        let estimate = settings.measures().then(|| snapshot.estimate());
        let at_end = Opening { estimate, overrides_browser: true, ..Target::End.into() };
        if snapshot.is_at_end() && settings.follow().follows.end {
            return Some(at_end);
        }
        let by_key = snapshot.key().and_then(|text| {
            let is_wanted = has_text(text);
            search_outward(source, listing.len, snapshot.index(), &mut |_, key| is_wanted(key))
        });
        let index = by_key.unwrap_or(snapshot.index());
        let target = Target::Place { position: listing.flip(index), into: snapshot.offset() };
        Some(Opening { target, wanted_index: Some(index), ..at_end })
    }
}
