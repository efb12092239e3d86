//! What a datasource says about itself. Each reading notifies only when its own value changes.

use std::ops::Range;

use leptos::prelude::*;

use super::{Datasource, Slot, Wanted, driver::State, page::clamp_index, published::Topic};

/// # Signals
///
/// These readings are tracked: a closure or an effect that calls one runs again when it changes.
impl<T: Clone + Send + Sync + 'static> Datasource<T> {
    pub(super) fn watch<R: Default>(&self, topic: Topic, read: impl FnOnce(&State<T>) -> R) -> R {
        self.follow_query();
        let reading = self.state.try_with_value(|state| {
            // A reading in an event handler is no mistake, and needs no warning from Leptos.
            if leptos::reactive::graph::Observer::get().is_some() {
                state.published.triggers[topic as usize].track();
            }
            read(state)
        });
        reading.unwrap_or_default()
    }

    /// Whether a reply has come since the datasource was made, reset or reloaded at an index.
    pub fn is_ready(&self) -> bool {
        self.watch(Topic::Ready, |state| state.published.status.ready)
    }

    /// Whether a request is in flight or about to be made.
    pub fn is_loading(&self) -> bool {
        self.watch(Topic::Loading, |state| state.published.status.loading)
    }

    /// Whether [`pause`](Self::pause) is in force.
    pub fn is_paused(&self) -> bool {
        self.watch(Topic::Paused, |state| state.published.status.paused)
    }

    /// Whether the very first item is loaded, or there are no items.
    pub fn reached_start(&self) -> bool {
        self.watch(Topic::Start, |state| state.published.status.start)
    }

    /// Whether the very last item is loaded, or there are no items.
    pub fn reached_end(&self) -> bool {
        self.watch(Topic::End, |state| state.published.status.end)
    }

    /// The error of the latest failed request near the reader.
    pub fn error(&self) -> Option<String> {
        self.watch(Topic::Error, |state| state.published.status.error.as_deref().map(String::from))
    }

    /// The first row in view.
    pub fn first_visible(&self) -> Option<Slot<T>> {
        self.slot(self.visible()?.start)
    }

    /// The last row in view.
    pub fn last_visible(&self) -> Option<Slot<T>> {
        self.slot(self.visible()?.end - 1)
    }

    fn visible(&self) -> Option<Range<i64>> {
        self.watch(Topic::Rows, |_| ());
        self.watch(Topic::Visible, |state| state.published.status.visible.clone())
    }

    /// From the lowest loaded index to the highest. After a jump it has gaps.
    pub fn loaded_range(&self) -> Option<Range<i64>> {
        self.watch(Topic::Loaded, |state| state.published.status.loaded.clone())
    }

    /// The first index, and the index after the last. Each is `None` while it is unknown.
    pub fn bounds(&self) -> (Option<i64>, Option<i64>) {
        self.watch(Topic::Bounds, |state| state.published.status.bounds)
    }

    /// The whole pages around the reader, loaded or not, for a [`Loader::external`] to
    /// [`answer`](Self::answer). It is `None` while paused, or with no list or no items to show.
    ///
    /// [`Loader::external`]: crate::Loader::external
    pub fn wanted(&self) -> Option<Wanted> {
        self.watch(Topic::Wanted, |state| state.published.status.wanted.clone())
    }

    /// The item at `index`, if it is loaded.
    pub fn get(&self, index: i64) -> Option<T> {
        self.watch(Topic::Loaded, |_| ());
        self.watch(Topic::Rows, |state| state.planner.item(index).cloned())
    }

    /// The index of the first loaded item for which `matches` is true.
    pub fn find_index(&self, mut matches: impl FnMut(&T) -> bool) -> Option<i64> {
        self.find_index_from(self.loaded_range()?.start, &mut matches)
    }

    pub(super) fn find_index_from(
        &self,
        mut from: i64,
        matches: &mut dyn FnMut(&T) -> bool,
    ) -> Option<i64> {
        loop {
            // A copy, so that `matches` runs with no lock held and may use the datasource.
            let (index, item) = self.watch(Topic::Rows, |state| {
                state.planner.item_from(from).map(|(index, item)| (index, item.clone()))
            })?;
            if matches(&item) {
                return Some(index);
            }
            from = index + 1;
        }
    }

    /// The list's index for the row at `index`, as scroll commands need it. It is `None` if the
    /// list has no such row yet: use [`reload_at`](Self::reload_at) to go there.
    pub fn list_index(&self, index: i64) -> Option<usize> {
        self.watch(Topic::Rows, |state| state.planner.position_of(clamp_index(index)))
    }
}
