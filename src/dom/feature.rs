//! The hooks through which a feature takes part in a list, and what it is shown of that list.

use std::ops::Range;

use web_sys::{Event, HtmlElement};

use super::{
    place::Place,
    row::{Record, RowValues},
};
use crate::{
    browser::{Elements, Part, Scrollport},
    engine::{Cover, Engine, Geometry},
    settings::Settings,
    sources::{DynSource, Listing},
    update::{Environment, Opening},
};

/// Something that a list does only if the app asks for it.
///
/// A feature that comes from an option is in the list's definition, and also runs on a server. One
/// that is built from the handle joins a mounted list, and gets only `pin` and the hooks from
/// `on_key` on. A feature can read the list but not change it: it moves the list through the
/// handle, as an app does.
pub(crate) trait Feature {
    /// Reads each signal whose change should update the list.
    fn track(&self, _listing: Listing) {}

    /// Where the list opens, in place of its `initial` position.
    fn opening(&self, _: &Settings, _: &dyn DynSource, _listing: Listing) -> Option<Opening> {
        None
    }

    /// Whether the list should forget its place and open again. It is asked before each full
    /// update.
    fn take_restart(&self) -> bool {
        false
    }

    /// See [`Environment::header_for`].
    fn header_for(&self, _listing: Listing, _position: usize) -> Option<usize> {
        None
    }

    /// See [`Environment::cover_for`].
    fn add_cover(&self, _listing: Listing, _position: usize, _cover: &mut Cover) {}

    /// Adds what the feature makes stick to a geometry that has just been read.
    fn cover(&self, _list: &ListContext<'_>, _geometry: &mut Geometry) {}

    /// Adds positions that must be rendered wherever the list scrolls. It runs before each plan,
    /// when the records know of any edit.
    fn pin(&self, _list: &ListContext<'_>, _pinned: &mut Vec<Range<usize>>) {}

    /// Changes what a row's element is given.
    fn decorate_row(&self, _row: &RowFacts<'_>, _values: &mut RowValues) {}

    /// Changes the attributes of the list's own elements.
    fn describe_list(&self, _list: &ListFacts<'_>, _attributes: &mut Vec<ListAttribute>) {}

    /// Sees a key before the list does, and takes it by preventing its default. It returns any work
    /// that runs the app's code, which is then done with nothing of the list borrowed.
    fn on_key(&self, _list: &ListContext<'_>, _event: &Event) -> Option<Box<dyn FnOnce()>> {
        None
    }

    /// The items have changed, and the rows are about to hear of it. The page still shows the old
    /// ones.
    fn before_edit(&self, _list: &ListContext<'_>) {}

    /// The engine is about to take an edit, which the records' `latest_index` already describes.
    /// This may name an item to hold still: its new index, and its distance from the viewport's
    /// start.
    fn on_edit(&self, _list: &ListContext<'_>) -> Option<(usize, f64)> {
        None
    }

    /// The app wants the list to treat its items as if it saw them for the first time.
    fn refreshed(&self) {}

    /// The list is about to open again, for other data or for another history entry.
    fn restarted(&self) {}

    /// The list has replaced all the elements within its root.
    fn remounted(&self) {}

    /// A list that is displayed has finished an update. This adds any calls to the app that are
    /// due.
    fn call_app(&self, _list: &ListContext<'_>, _calls: &mut Vec<AppCall>) {}

    /// The list has finished an update.
    fn updated(&self, _list: &ListContext<'_>) {}
}

/// Runs the app's code, with nothing of the list borrowed. Its argument gives the count of the
/// items' newest version.
pub(crate) type AppCall = Box<dyn FnOnce(&dyn Fn() -> u64)>;

/// A list's elements and their scroller.
pub(crate) struct ListDom {
    pub elements: Elements,
    pub port: Scrollport,
}

/// A read-only look at a list in the browser.
#[derive(Clone, Copy)]
pub(crate) struct ListContext<'a> {
    pub settings: &'a Settings,
    pub environment: &'a dyn Environment,
    pub source: &'a dyn DynSource,
    pub engine: &'a Engine,
    pub listing: Listing,
    /// It rises whenever the source notifies, even if `listing` stays the same.
    pub version: u64,
    /// Whether the list has yet to reach the place that it opens at.
    pub is_opening: bool,
    /// The rendered rows, in the order on screen.
    pub records: &'a [Record],
    /// It is `None` until the list has found its scroller.
    pub dom: Option<&'a ListDom>,
    /// It is `None` while the list is not displayed.
    pub geometry: Option<Geometry>,
}

impl ListContext<'_> {
    /// Whether no row is waiting to be measured.
    pub fn are_rows_measured(&self) -> bool {
        !self.settings.measures() || self.records.iter().all(|record| record.size.is_some())
    }

    /// The reader's place. It means nothing until the list has been displayed.
    pub fn place(&self) -> Option<Place> {
        let (position, into) = self.engine.place_in_view();
        let index = Some(self.listing.flip(position)).filter(|_| self.listing.len > 0)?;
        // On unmounting, the items may be gone already, but the row still has its key.
        let record = self.records.iter().find(|record| record.index == Some(index));
        let key = record.map_or_else(|| self.source.key(index), |record| record.node.key.clone());
        let (estimate, is_at_end) = (self.engine.lines().estimate(), self.engine.is_at_end());
        Some(Place { index, key, into, estimate, is_at_end })
    }

    /// The index of the item whose row has this element.
    pub fn index_of(&self, element: &HtmlElement) -> Option<usize> {
        self.records.iter().find(|record| record.node.element == *element)?.index
    }

    /// The range that pins the item at `index`, if there is such an item.
    pub fn pin_for(&self, index: usize) -> Option<Range<usize>> {
        let position = self.listing.flip(index);
        (index < self.listing.len).then_some(position..position + 1)
    }

    /// Whether the item at `index` is a group's header.
    pub fn is_header(&self, index: usize) -> bool {
        let position = self.listing.flip(index);
        self.environment.header_for(self.listing, position) == Some(position)
    }
}

/// All that a row's attributes depend on, apart from the list's definition.
#[derive(Clone, Copy, Default)]
pub(crate) struct RowFacts<'a> {
    pub index: usize,
    pub listing: Listing,
    /// How many of the header's rows screen readers count before the first item.
    pub head_rows: usize,
    /// The size that the app has given this row.
    pub known_size: Option<f64>,
    /// The size that the row keeps at least. If it does not show its item yet, that is the size
    /// which it is expected to have once it does.
    pub expected_size: Option<f64>,
    /// It is `None` for a row as a server renders it.
    pub list: Option<&'a ListContext<'a>>,
}

/// An attribute of one of the list's own elements. With no value, the element must not have it.
pub(crate) type ListAttribute = (Part, &'static str, Option<String>);

/// All that the attributes of a list's own elements depend on.
pub(crate) struct ListFacts<'a> {
    pub settings: &'a Settings,
    pub listing: Listing,
    /// How many rows screen readers count in the header and the footer.
    pub slot_rows: usize,
    /// Reads an attribute that the app has put on the root.
    pub given: &'a dyn Fn(&str) -> Option<String>,
}

impl ListFacts<'_> {
    /// The value of `aria-busy`.
    pub fn busy(&self) -> Option<String> {
        self.listing.is_busy.then(|| "true".to_owned())
    }

    /// The value of `aria-rowcount`, if an element with this role may have one.
    pub fn row_count(&self, role: &str) -> Option<String> {
        matches!(role, "table" | "grid" | "treegrid")
            .then(|| self.listing.announced_total(self.slot_rows).to_string())
    }
}
