//! Lets the reader move rows by mouse, by touch and by keyboard.

mod announcer;
mod drag;
mod edge_scroll;
mod feature;
mod pointer;
mod preview;

use std::{fmt, sync::Arc};

pub use announcer::ReorderNews;
use feature::ReorderFeature;
use leptos::{
    attr::{Attribute, custom::custom_attribute},
    prelude::*,
    tachys::html::style::style,
};

use super::active_row::ActiveRow;
use crate::{features::joining::join_each_list, handle::VirtualListHandle};

const GRIP: &str = "data-grip";

/// Drag to reorder. The list changes no data: it tells the app once, when the reader drops.
///
/// ```
/// use leptos::prelude::*;
/// use leptos_virtual_list::{Reorder, VirtualList, VirtualListHandle, move_items};
///
/// fn queue(songs: RwSignal<Vec<String>>) -> impl IntoView {
///     let list = VirtualListHandle::new();
///     Reorder::new(list).on_move(move |from, to| songs.update(|songs| move_items(songs, from, to)));
///     view! {
///         <VirtualList items=songs key=|song: &String| song.clone() handle=list let:row>
///             {move || row.get()}
///         </VirtualList>
///     }
/// }
/// ```
///
/// A mouse drags at once, and a finger after a long press. On the keyboard, Space lifts the active
/// row, the arrows move it, and Space or Enter drops it. Escape cancels. If the row is part of a
/// [`Selection`](crate::Selection), all of that moves. It gives the list an [`ActiveRow`].
#[derive(Clone, Copy)]
pub struct Reorder {
    options: StoredValue<Options>,
    active: ActiveRow,
    list: VirtualListHandle,
}

type OnMove = Arc<dyn Fn(&[usize], usize) + Send + Sync>;

#[derive(Clone, Default)]
struct Options {
    on_move: Option<OnMove>,
    announce: Option<Arc<dyn Fn(ReorderNews) -> String + Send + Sync>>,
    has_marker: bool,
    has_grips: bool,
}

impl Reorder {
    /// Lets the reader move the rows of the list that has this handle, for as long as the current
    /// reactive owner lives.
    pub fn new(list: VirtualListHandle) -> Self {
        let reorder = Self { options: StoredValue::default(), active: ActiveRow::new(list), list };
        reorder.active.edit_partners(|partners| partners.can_lift = true);
        on_cleanup(move || reorder.active.edit_partners(|partners| partners.can_lift = false));
        join_each_list(list, move |controller| ReorderFeature::join(reorder, controller));
        reorder
    }

    /// Called on a drop that changes the order, with the indexes of the items that move, in
    /// ascending order, and the index that the first of them should then have. [`move_items`] does
    /// that to a `Vec`.
    pub fn on_move(self, on_move: impl Fn(&[usize], usize) + Send + Sync + 'static) -> Self {
        self.options.try_update_value(|options| options.on_move = Some(Arc::new(on_move)));
        self
    }

    /// Shows where the rows would land by a line, where they would otherwise make way. A list that
    /// has columns or groups, or that shows a tree, always does.
    pub fn marker(self) -> Self {
        self.options.try_update_value(|options| options.has_marker = true);
        self
    }

    /// Gives what screen readers hear, in place of the English default.
    pub fn announce(self, text: impl Fn(ReorderNews) -> String + Send + Sync + 'static) -> Self {
        self.options.try_update_value(|options| options.announce = Some(Arc::new(text)));
        self
    }

    /// Makes an element in a row its grip. Rows then drag only by that, and by touch with no wait.
    ///
    /// ```
    /// use leptos::prelude::*;
    /// use leptos_virtual_list::Reorder;
    ///
    /// fn grip(reorder: Reorder) -> impl IntoView {
    ///     view! { <span {..reorder.grip_attrs()} aria-hidden="true">"⠿"</span> }
    /// }
    /// ```
    pub fn grip_attrs(&self) -> impl Attribute + use<> {
        self.options.try_update_value(|options| options.has_grips = true);
        (custom_attribute(GRIP, ""), style(("touch-action", "none")), style(("cursor", "grab")))
    }

    fn options(&self) -> Options {
        self.options.try_get_value().unwrap_or_default()
    }
}

impl fmt::Debug for Reorder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Reorder").finish_non_exhaustive()
    }
}

/// Moves the items at the indexes `from` together, so that the first of them has the index `to`.
/// They keep their order, and so do the others. An index past the end names no item, and a `to`
/// that is too large means the end.
///
/// ```
/// let mut letters = vec!['a', 'b', 'c', 'd', 'e'];
/// leptos_virtual_list::move_items(&mut letters, &[0, 2], 2);
/// assert_eq!(letters, ['b', 'd', 'a', 'c', 'e']);
/// ```
pub fn move_items<T>(items: &mut Vec<T>, from: &[usize], to: usize) {
    let mut is_moved = vec![false; items.len()];
    for index in from.iter().filter(|index| **index < items.len()) {
        is_moved[*index] = true;
    }
    let mut is_moved = is_moved.into_iter();
    let moved: Vec<_> = items.extract_if(.., |_| is_moved.next() == Some(true)).collect();
    let to = to.min(items.len());
    items.splice(to..to, moved);
}
