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

    /// Says that the item at `index` is wanted although it lies beyond an end that is still open.
    /// Only this crate can name the argument's type, so the method is no part of the API.
    #[doc(hidden)]
    fn extend_to(&self, index: BeyondEnd) {
        let _ = index;
    }
}

#[derive(Clone, Copy, Debug)]
pub struct BeyondEnd(pub(super) usize);
