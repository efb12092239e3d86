//! What the update loop needs to know of a list's options and items.

use crate::{
    engine::{Align, Cover, Follows, Target},
    sources::{Key, Listing},
};

/// A place that the app has chosen for the list to open at.
pub(crate) struct Opening {
    pub target: Target,
    /// The index of the item that the app asked for, which may lie beyond the last one so far.
    pub wanted_index: Option<usize>,
    /// The mean row size on an earlier visit.
    pub estimate: Option<f64>,
    /// Whether it should win over the offset that the browser restores after Back.
    pub overrides_browser: bool,
    /// Whether it should win even though the reader has seen a server's rows.
    pub overrides_server: bool,
    /// Whether the target only leads towards the place, and must be asked for again as items load.
    pub is_pending: bool,
}

impl From<Target> for Opening {
    fn from(target: Target) -> Self {
        Self {
            target,
            wanted_index: None,
            estimate: None,
            overrides_browser: false,
            overrides_server: false,
            is_pending: false,
        }
    }
}

/// The defaults describe a list with no options.
pub(crate) trait Environment {
    fn follows(&self) -> Follows;

    /// Whether scroll commands may glide. The reader may prefer reduced motion.
    fn allows_motion(&self) -> bool {
        true
    }

    fn chosen_opening(&self, _listing: Listing) -> Option<Opening> {
        None
    }

    /// The index at which the source of the items wants the list to open.
    fn source_start(&self) -> Option<usize> {
        None
    }

    /// Asks the source for an item beyond its end.
    fn extend_to(&self, _index: usize) {}

    /// The index of the item with `key`, searched for outward from the index `near`.
    fn find_key(&self, _key: &Key, _near: usize, _listing: Listing) -> Option<usize> {
        None
    }

    /// The size that the app gives the item at `index`.
    fn known_size(&self, _index: usize) -> Option<f64> {
        None
    }

    /// The position of the header of the group that the row at `position` is in. For a header,
    /// that is its own position.
    fn header_for(&self, _listing: Listing, _position: usize) -> Option<usize> {
        None
    }

    /// The other rows that stick to the viewport's start while the row at `position` is there.
    fn cover_for(&self, _listing: Listing, _position: usize) -> Cover {
        Cover::default()
    }

    /// The target that shows the item at `index`, clear of any row that sticks.
    fn item_target(&self, listing: Listing, index: usize, align: Align) -> Target {
        let position = listing.flip(index);
        Target::Item { position, align, cover: self.cover_for(listing, position) }
    }
}
