//! The datasource, as a list sees it.

use std::ops::Range;

use leptos::prelude::*;

use super::{
    Datasource, Loader, Slot,
    driver::{Rows, State},
    published::Topic,
    slot::Content,
};
use crate::sources::{
    Changes, RemoteSource, Source,
    source::{Bookmarked, Private},
};

impl<T: Clone + Send + Sync + 'static> Datasource<T> {
    /// A datasource that starts to load once a list shows it.
    pub fn new(loader: Loader<T>) -> Self {
        let source = Self { state: StoredValue::new(State::new(loader)), changes: Changes::new() };
        source.change(Rows::Same, |_| ());
        source
    }

    pub(super) fn slot(&self, index: i64) -> Option<Slot<T>> {
        let content =
            self.peek(|planner| match (planner.item(index), planner.error_at(index)) {
                (Some(item), _) => Some(Content::Ready(item.clone())),
                (_, Some(error)) => Some(Content::Failed(error.clone())),
                _ => Some(Content::Loading),
            })?;
        Some(Slot { index, content, source: *self })
    }
}

impl<T: Clone + Send + Sync + 'static> Source for Datasource<T> {
    type Item = Slot<T>;

    fn len(&self) -> usize {
        self.take_first_page();
        self.watch(Topic::Rows, |state| state.planner.len())
    }

    fn item(&self, index: usize) -> Option<Slot<T>> {
        self.slot(self.peek(|planner| planner.index_at(index))?)
    }

    fn changes(&self) -> Option<Changes> {
        Some(self.changes)
    }

    fn on_range(&self, visible: Range<usize>, rendered: Range<usize>) {
        self.change(Rows::Same, |state| state.planner.set_view(visible, rendered));
        self.plan_soon();
    }

    fn initial_index(&self) -> Option<usize> {
        Some(self.peek(|planner| planner.opening_position())).filter(|&position| position > 0)
    }

    fn is_placeholder(&self, slot: &Slot<T>) -> bool {
        slot.item().is_none()
    }

    fn is_total_known(&self) -> bool {
        matches!(self.peek(|planner| planner.bounds()), (Some(_), Some(_)))
    }

    fn remote(&self, _: Private) -> Option<&dyn RemoteSource> {
        Some(self)
    }

    fn is_busy(&self) -> bool {
        self.peek(|planner| planner.is_loading())
    }
}

impl<T: Clone + Send + Sync + 'static> RemoteSource for Datasource<T> {
    fn is_loaded(&self, position: usize) -> bool {
        self.peek(|planner| planner.index_at(position).is_some_and(|at| planner.item(at).is_some()))
    }

    fn extend_to(&self, position: usize) {
        self.input(|planner| planner.extend_to(position));
    }

    fn bookmark(&self, position: usize) -> Option<String> {
        self.peek(|planner| planner.bookmark(position))
    }

    fn find_bookmark(&self, bookmark: &str) -> Option<Bookmarked> {
        self.peek(|planner| planner.find_bookmark(bookmark))
    }

    fn open_at_bookmark(&self, bookmark: &str) -> bool {
        let has_opened = self.change(Rows::Same, |state| state.planner.open_at_bookmark(bookmark));
        self.plan_soon();
        has_opened == Some(true)
    }
}
