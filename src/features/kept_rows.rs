//! Keeps the rows mounted that the app asks for, wherever the list scrolls.

use std::{
    ops::Range,
    sync::atomic::{AtomicBool, Ordering},
};

use leptos::prelude::*;

use crate::{
    dom::{Feature, ListContext},
    sources::Listing,
    warning::advise,
};

pub(super) const MOST_RENDERED: usize = 10_000;

/// Holds the indexes of the `keep_mounted` prop.
pub(crate) struct KeepMounted(pub Signal<Vec<usize>>);

impl Feature for KeepMounted {
    fn track(&self, _: Listing) {
        self.0.try_with(|_| ());
    }

    fn pin(&self, list: &ListContext<'_>, pinned: &mut Vec<Range<usize>>) {
        self.0.try_with_untracked(|indexes| {
            pinned.extend(indexes.iter().filter_map(|index| list.pin_for(*index)));
        });
    }
}

/// Carries out the `render_all` prop.
#[derive(Default)]
pub(crate) struct RenderAll {
    has_warned: AtomicBool,
}

impl Feature for RenderAll {
    fn pin(&self, list: &ListContext<'_>, pinned: &mut Vec<Range<usize>>) {
        if list.settings.renders_all() {
            if list.listing.len > MOST_RENDERED && !self.has_warned.swap(true, Ordering::Relaxed) {
                advise("`render_all` renders only the first 10,000 items");
            }
            pinned.push(0..MOST_RENDERED);
        }
    }
}
