//! The trait behind the `items` prop.

use std::ops::{ControlFlow, Range};

use super::Changes;

/// Where a list gets its items.
///
/// A `Vec`, a signal of one, a [`Count`](crate::Count) and a datasource need no code. Implement
/// this for anything else, such as a ring buffer or a column store. Only [`len`](Self::len) and
/// [`item`](Self::item) are required.
///
/// ```
/// use leptos::prelude::*;
/// use leptos_virtual_list::{Source, VirtualList};
///
/// struct Squares(RwSignal<usize>);
///
/// impl Source for Squares {
///     type Item = u64;
///
///     fn len(&self) -> usize {
///         self.0.try_get().unwrap_or(0)
///     }
///
///     fn item(&self, index: usize) -> Option<u64> {
///         (index as u64).checked_pow(2)
///     }
/// }
///
/// fn squares(len: RwSignal<usize>) -> impl IntoView {
///     view! { <VirtualList items=Squares(len) let:row>{move || row.get()}</VirtualList> }
/// }
/// ```
#[allow(clippy::len_without_is_empty, reason = "only the list calls it")]
pub trait Source: Send + Sync + 'static {
    /// What a row shows.
    type Item: Clone + Send + Sync + 'static;

    /// How many items there are.
    ///
    /// This is the one tracked method: when a signal read here changes, the list reads its
    /// rendered items again. So read here every signal that the items depend on.
    fn len(&self) -> usize;

    /// The item at `index`, or `None` if there is none.
    fn item(&self, index: usize) -> Option<Self::Item>;

    /// Lends the items of `range` to `visit` in order, until it breaks. Override this if searching
    /// should not clone each item.
    fn scan(
        &self,
        range: Range<usize>,
        visit: &mut dyn FnMut(usize, &Self::Item) -> ControlFlow<()>,
    ) {
        for index in range {
            if self.item(index).is_some_and(|item| visit(index, &item).is_break()) {
                return;
            }
        }
    }

    /// Where this source announces its edits. A source that has one needs no `key`.
    fn changes(&self) -> Option<Changes> {
        None
    }

    /// Told which indexes a list shows, whenever they or the items have changed. `rendered` holds
    /// `visible` and the overscan. Both are empty once the list has unmounted.
    fn on_range(&self, visible: Range<usize>, rendered: Range<usize>) {
        let _ = (visible, rendered);
    }

    /// The index at which a list opens, unless it is told otherwise.
    fn initial_index(&self) -> Option<usize> {
        None
    }

    /// Whether `item` only stands in for one that is yet to come. Its row is at least as large as
    /// the estimate, and its size does not count towards the estimate.
    fn is_placeholder(&self, item: &Self::Item) -> bool {
        let _ = item;
        false
    }

    /// Whether [`len`](Self::len) is the true total. If not, screen readers hear that it is
    /// unknown.
    fn is_total_known(&self) -> bool {
        true
    }

    /// Whether items are on their way. Screen readers hear that the list is busy.
    fn is_busy(&self) -> bool {
        false
    }

    /// Whether a row that shows `old` need not hear of `new`. Only this crate can name the last
    /// argument's type, so this method and the later ones are no part of the API.
    #[doc(hidden)]
    fn is_same(&self, _old: &Self::Item, _new: &Self::Item, _: Private) -> bool {
        false
    }

    #[doc(hidden)]
    fn remote(&self, _: Private) -> Option<&dyn RemoteSource> {
        None
    }

    #[doc(hidden)]
    fn outline(&self, _: Private) -> Option<&dyn Outline> {
        None
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Private(pub(super) ());

/// What a list can ask of a source that holds only some of its items.
pub trait RemoteSource {
    fn is_loaded(&self, index: usize) -> bool;

    /// Says that the item at `index` is wanted although it lies beyond an end that is still open.
    fn extend_to(&self, index: usize);

    /// A text by which the item at `index` can be found again on a later visit, when the source
    /// may have loaded other items.
    fn bookmark(&self, index: usize) -> Option<String>;

    /// It is `None` for a text that is no bookmark.
    fn find_bookmark(&self, bookmark: &str) -> Option<Bookmarked>;

    /// Starts over at the bookmark, if that is quicker than to load the items on the way there.
    /// Returns whether it did, which it never does twice in a row for one bookmark.
    fn open_at_bookmark(&self, bookmark: &str) -> bool;
}

/// What the keyboard can ask of a source whose items nest.
pub trait Outline {
    fn parent(&self, index: usize) -> Option<usize>;

    /// It is `None` for an item that cannot open.
    fn is_open(&self, index: usize) -> Option<bool>;

    fn set_open(&self, index: usize, is_open: bool);

    /// The item that opened or closed, if that was the source's last change.
    fn last_toggled(&self) -> Option<usize>;

    /// Opens the item and all others that have the same parent.
    fn open_siblings(&self, index: usize);
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Bookmarked {
    /// The index of the item, or else of the row that is nearest to it so far.
    pub(crate) index: usize,
    /// Whether more items must load before `index` is sure.
    pub(crate) is_pending: bool,
}
