//! Decides which of the app's callbacks are due after an update.

use std::ops::Range;

use super::message::{Mailbox, Message};
use crate::{
    browser::{Listener, page::document_of},
    dom::feature::ListContext,
    engine::{EdgeTrigger, EmptyTrigger, Report},
    sources::{DynSource, Listing},
};

/// An edge is known by this many keys, since a heading or a spinner may stay there while items
/// come.
const EDGE_KEYS: usize = 3;

#[derive(Default)]
pub(super) struct Notifier {
    /// The visible and the rendered indexes, and the count of the items' version, as last told.
    told: (Range<usize>, Range<usize>, u64),
    start: EdgeTrigger,
    end: EdgeTrigger,
    pub empty: EmptyTrigger,
    /// While the list is empty, these hear the reader do things that may begin another search.
    input_listeners: Option<[Listener; 3]>,
}

#[derive(Default)]
pub(super) struct Due {
    /// Whether the source must hear of the ranges.
    pub ranges: bool,
    pub visible_range: bool,
    pub start_reached: bool,
    pub end_reached: bool,
    /// Whether `on_end_reached` is due for an empty list.
    pub empty_reached: bool,
}

impl Notifier {
    /// Lets the edge callbacks fire once more.
    pub fn rearm(&mut self) {
        (self.start, self.end, self.empty) = Default::default();
    }

    /// The ranges in `report` are of indexes, and `count` is that of the items' version.
    pub fn note_ranges(&mut self, report: &Report, count: u64) -> Due {
        let new = (report.visible.clone(), report.rendered.clone(), count);
        let old = std::mem::replace(&mut self.told, new);
        Due { ranges: old != self.told, visible_range: old.0 != self.told.0, ..Due::default() }
    }

    /// Call it after [`Self::note_ranges`], and only when every rendered row is measured. An edge
    /// among rows that have only an estimate may be further away than it seems.
    pub fn note_edges(
        &mut self,
        list: &ListContext<'_>,
        source: &dyn DynSource,
        mailbox: &Mailbox,
        due: &mut Due,
    ) {
        let (settings, listing) = (list.settings, list.listing);
        let (is_near_start, is_near_end) = list.engine.edges_within(settings.reach_threshold);
        let edge = |is_near: bool, is_start| {
            (is_near && listing.len > 0).then(|| edge_identity(source, listing, is_start))
        };
        due.start_reached =
            settings.on_start_reached.is_some() && self.start.fires(edge(is_near_start, true));
        if settings.on_end_reached.is_none() {
            return;
        }
        due.end_reached = self.end.fires(edge(is_near_end, false));

        // An empty list has no last item whose change would tell of another search.
        let Some(dom) = list.dom.filter(|_| is_near_end && listing.len == 0) else {
            (self.empty, self.input_listeners) = Default::default();
            return;
        };
        self.input_listeners.get_or_insert_with(|| {
            let document = document_of(&dom.elements.root);
            ["input", "click", "keydown"].map(|name| {
                Listener::in_phase(
                    &document,
                    name,
                    true,
                    mailbox.callback(Message::InputWhileEmpty),
                )
            })
        });
        due.empty_reached = self.empty.fires(self.told.2);
    }
}

/// A number that changes when other items come to be at that edge.
fn edge_identity(source: &dyn DynSource, listing: Listing, is_start: bool) -> u64 {
    let position = |inward: usize| if is_start { inward } else { listing.len - 1 - inward };
    let mut keys =
        (0..EDGE_KEYS.min(listing.len)).map(|inward| source.key(listing.flip(position(inward))));
    keys.try_fold(0_u64, |sum, key| Some(sum.rotate_left(7) ^ key?.value().fingerprint()))
        .unwrap_or(listing.len as u64 ^ listing.revision.rotate_left(32))
}
