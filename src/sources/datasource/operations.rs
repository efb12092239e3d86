//! What a user can do to a datasource.

use std::{fmt::Display, hash::Hash, ops::RangeBounds};

use futures::channel::oneshot::channel;
use leptos::prelude::untrack;

use super::{
    Datasource, Loader, Page, Wanted,
    driver::Rows,
    loader::reply,
    page::{bounds_of, clamp_index},
    planner::Planner,
};
use crate::{sources::Key, warning::warn};

/// # Loading
impl<T: Clone + Send + Sync + 'static> Datasource<T> {
    /// Loads the items again and holds the reader's place. The rows in view stay until their
    /// successors come. With cursors, which cannot name a place, it starts over.
    pub fn reload(&self) {
        self.input(Planner::reload);
    }

    /// Forgets all items, and the bounds that replies showed, and opens the list at `index`. For a
    /// query in a signal, see [`Loader::reload_on`].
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

    /// Looks for items before the first, although a reply has said that there are none, as when a
    /// feed has newer posts. The getter is given `cursor` in a
    /// [`Cursor::Before`](crate::Cursor::Before) once the reader is near. It does nothing while
    /// that end has yet to be reached.
    pub fn load_before(&self, cursor: impl ToString) {
        let cursor = cursor.to_string();
        self.input(|planner| planner.continue_from(cursor, true));
    }

    /// Like [`load_before`](Self::load_before), for items after the last.
    pub fn load_after(&self, cursor: impl ToString) {
        let cursor = cursor.to_string();
        self.input(|planner| planner.continue_from(cursor, false));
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

    /// Changes the loaded item that has this [`Loader::key`], and returns whether there is one. Any
    /// integer type matches any other, and so does any string type.
    pub fn update_key(
        &self,
        key: impl Hash + Eq + Send + Sync + 'static,
        edit: impl FnOnce(&mut T),
    ) -> bool {
        self.index_of_key(&Key::new(key)).map(|index| self.update(index, edit)).is_some()
    }

    /// Removes the loaded item that has this [`Loader::key`], and returns whether there was one.
    pub fn remove_key(&self, key: impl Hash + Eq + Send + Sync + 'static) -> bool {
        self.index_of_key(&Key::new(key)).map(|index| self.remove(index..=index)).is_some()
    }

    /// Changes each loaded item for which `matches` is true, and returns how many there are.
    pub fn update_where(
        &self,
        matches: impl FnMut(&T) -> bool,
        mut edit: impl FnMut(&mut T),
    ) -> usize {
        let indexes = self.indexes_where(matches);
        indexes.iter().for_each(|index| self.update(*index, &mut edit));
        indexes.len()
    }

    /// Removes each loaded item for which `matches` is true, and returns how many there were.
    pub fn remove_where(&self, matches: impl FnMut(&T) -> bool) -> usize {
        let indexes = self.indexes_where(matches);
        // Each removal moves the later items, so the last goes first.
        for run in indexes.chunk_by(|one, next| one + 1 == *next).rev() {
            self.remove(run[0]..=run[run.len() - 1]);
        }
        indexes.len()
    }

    fn index_of_key(&self, key: &Key) -> Option<i64> {
        untrack(|| self.follow_query());
        if self.peek(|planner| planner.key.is_none()) {
            warn("a datasource was given a key, but its loader has no `key`");
        }
        self.peek(|planner| planner.index_of_key(key))
    }

    fn indexes_where(&self, mut matches: impl FnMut(&T) -> bool) -> Vec<i64> {
        let mut next = |from| untrack(|| self.find_index_from(from, &mut matches));
        std::iter::successors(next(i64::MIN), |last| next(last + 1)).collect()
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
