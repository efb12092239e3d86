//! The option that makes some items sticky group headers.

use std::{fmt, sync::Arc};

use leptos::prelude::*;

use crate::{dom::Install, features::StickyGroups};

/// Says which items are group headers. Each sticks to the start of the viewport until the next one
/// pushes it away. Give headers a background, as rows pass under them.
#[derive(Clone)]
pub struct Groups(pub(super) Arc<dyn Install>);

impl Groups {
    /// The first item is a header, and so is every `len`th after it.
    pub fn every(len: usize) -> Self {
        Self::by(move |index| Some(index - index.checked_rem(len)?))
    }

    /// The items at these indexes, in ascending order: a `Vec`, or a signal or memo of one.
    pub fn at(headers: impl Into<Signal<Vec<usize>>>) -> Self {
        let headers = headers.into();
        Self::by(move |index| {
            headers.try_with(|headers| {
                headers[..headers.partition_point(|header| *header <= index)].last().copied()
            })?
        })
    }

    /// `header_of` gives the index of an item's header, which for a header is its own. It is
    /// tracked. In a reversed list, a header's index is the highest in its group.
    pub fn by(header_of: impl Fn(usize) -> Option<usize> + Send + Sync + 'static) -> Self {
        Self(Arc::new(StickyGroups::new(header_of)))
    }
}

impl fmt::Debug for Groups {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Groups").finish_non_exhaustive()
    }
}
