//! What a user can do to a datasource.

use std::{fmt::Display, ops::RangeBounds};

use futures::channel::oneshot::channel;

use super::{
    Datasource, Loader, Page, Wanted,
    driver::Rows,
    loader::reply,
    page::{bounds_of, clamp_index},
    planner::Planner,
};

/// # Loading
impl<T: Clone + Send + Sync + 'static> Datasource<T> {
    /// Loads the items again and holds the reader's place. The rows in view stay until their
    /// successors come. With cursors, which cannot name a place, it starts over.
    pub fn reload(&self) {
        self.input(Planner::reload);
    }

    /// Forgets all items, and the bounds that replies showed, and opens the list at `index`. Call
    /// it when the getter's query changes.
    pub fn reload_at(&self, index: i64) {
        self.input(|planner| planner.reload_at(clamp_index(index)));
    }

    /// Starts over with another getter and other settings.
    pub fn reset(&self, loader: Loader<T>) {
        self.change(Rows::Changed, |state| {
            state.planner.reset(loader.config);
            state.connect(loader);
        });
        self.plan_soon();
    }

    /// Asks again for the failed ranges. They are not retried otherwise while the reader is near.
    pub fn retry(&self) {
        self.input(Planner::retry);
    }

    /// Says which indexes exist now. Items outside are dropped, and an open side becomes unknown.
    pub fn set_bounds(&self, bounds: impl RangeBounds<i64>) {
        self.input(|planner| planner.set_bounds(bounds_of(&bounds)));
    }

    /// Drops all items but the pages around the reader. They load again on approach.
    pub fn drop_off_screen(&self) {
        self.input(Planner::drop_off_screen);
    }

    /// Makes no more requests until [`resume`](Self::resume). Those in flight finish, and edits
    /// still apply.
    pub fn pause(&self) {
        self.input(|planner| planner.set_paused(true));
    }

    /// Ends a [`pause`](Self::pause).
    pub fn resume(&self) {
        self.input(|planner| planner.set_paused(false));
    }

    /// Resolves once [`is_loading`](Self::is_loading) is false, or the datasource is disposed of.
    pub fn idle(&self) -> impl Future<Output = ()> + Send + use<T> {
        let (waiter, dropped) = channel();
        self.change(Rows::Same, |state| state.idle_waiters.push(waiter));
        async move { _ = dropped.await }
    }

    /// Hands over the items of a [`wanted`](Self::wanted) range, or the error that befell them.
    ///
    /// It may be called any number of times for one range, and the latest items win. A short answer
    /// marks an end of the data. An answer from before a reload or an edit is dropped.
    pub fn answer(&self, wanted: &Wanted, result: Result<impl Into<Page<T>>, impl Display>) {
        let reply = reply(result);
        self.input(|planner| planner.answer(wanted, reply));
    }
}

/// # Edits
///
/// An edit reports what has already happened in the back end, since later requests use the new
/// indexes. Edits work on rows that are not loaded, are safe during a fetch, and hold the reader's
/// place.
impl<T: Clone + Send + Sync + 'static> Datasource<T> {
    /// Adds items after the last. They show at once if the end is loaded, and otherwise load on
    /// approach.
    pub fn append(&self, items: impl IntoIterator<Item = T>) {
        let items = items.into_iter().collect();
        self.input(|planner| planner.append(items));
    }

    /// Adds items before the first. They show at once if the start is loaded, and otherwise
    /// load on approach.
    ///
    /// If the first index was declared, as in the default bounds of `0..`, it stays, and all other
    /// items move up. Otherwise the new items take the indexes below it.
    pub fn prepend(&self, items: impl IntoIterator<Item = T>) {
        let items = items.into_iter().collect();
        self.input(|planner| planner.prepend(items));
    }

    /// Puts items before the one at `index`. Later items move up.
    pub fn insert(&self, index: i64, items: impl IntoIterator<Item = T>) {
        self.replace(index..index, items);
    }

    /// Removes the items of `range`. Later items move down.
    pub fn remove(&self, range: impl RangeBounds<i64>) {
        self.replace(range, []);
    }

    /// Puts any number of items in the place of those of `range`.
    pub fn replace(&self, range: impl RangeBounds<i64>, items: impl IntoIterator<Item = T>) {
        let items = items.into_iter().collect();
        self.input(|planner| planner.splice(bounds_of(&range), items));
    }

    /// Changes the item at `index`. If it is not loaded, `edit` does not run, and the item comes
    /// from the back end in its new form.
    pub fn update(&self, index: i64, edit: impl FnOnce(&mut T)) {
        // A copy, so that `edit` runs with no lock held and may use the datasource.
        let mut item = self.peek(|planner| planner.item(index).cloned());
        if let Some(item) = &mut item {
            edit(item);
        }
        self.input(|planner| planner.update(clamp_index(index), item));
    }

    /// Says that these are the items from `index` on, and widens the bounds to hold them.
    ///
    /// No other item moves, so it is harmless to supply what a reply has already brought. That
    /// makes it the safest way to apply a push that knows its index.
    pub fn supply(&self, index: i64, items: impl Into<Page<T>>) {
        let page = items.into();
        self.input(|planner| planner.supply(clamp_index(index), page));
    }
}
