//! What a row's view is given.

use std::{cell::Cell, fmt, panic::Location, sync::Arc};

use leptos::{
    attr::{
        Attribute,
        any_attribute::{AnyAttribute, IntoAnyAttribute},
    },
    prelude::*,
    reactive::{graph::Observer, owner::ArenaItem},
};

use super::place::RowPlace;
use crate::warning::advise;

thread_local! {
    static IS_BUILDING: Cell<bool> = const { Cell::new(false) };
    static HAS_WARNED: Cell<bool> = const { Cell::new(false) };
}

/// Runs an app's row closure, and lets a debug build warn if that reads its row outside a closure
/// of its own. Leptos would not warn, because the list runs it untracked.
pub(super) fn building<Out>(build: impl FnOnce() -> Out) -> Out {
    let was_building = cfg!(debug_assertions) && IS_BUILDING.replace(true);
    let out = build();
    if cfg!(debug_assertions) {
        IS_BUILDING.set(was_building);
    }
    out
}

/// One row's item and index.
///
/// It reads like a signal of the item, with `get`, `with` and `read`. Read it inside a closure, as
/// in `{move || row.get()}`: the item changes when the data does, or when the row is recycled.
pub struct Row<T: 'static> {
    pub(super) item: RwSignal<T>,
    place: ArenaItem<Arc<RowPlace>>,
}

impl<T: Send + Sync + 'static> Row<T> {
    pub(super) fn new(item: T, place: &Arc<RowPlace>) -> Self {
        Self { item: RwSignal::new(item), place: ArenaItem::new(Arc::clone(place)) }
    }

    /// The item's index in the data. Tracked.
    pub fn index(&self) -> usize {
        self.place.try_get_value().map_or(0, |place| place.index.get())
    }

    /// A memo of a part of the item. What reads it runs again only when that part has changed, so a
    /// resource that depends on it is not fetched anew for each edit of the list.
    ///
    /// ```
    /// use leptos::prelude::*;
    /// use leptos_virtual_list::Row;
    ///
    /// fn title(row: Row<(u64, String)>) -> impl IntoView {
    ///     let title = row.map(|(_, title)| title.clone());
    ///     view! { <h2>{title}</h2> }
    /// }
    /// ```
    pub fn map<Part>(&self, part: impl Fn(&T) -> Part + Send + Sync + 'static) -> Memo<Part>
    where
        Part: PartialEq + Send + Sync + 'static,
    {
        // The memo may belong to an owner that outlives the row, and then keeps the last item.
        let item = ArcRwSignal::from(self.item);
        Memo::new(move |_| item.with(&part))
    }

    /// False while the row is put away in the cache or the pool, or once it is gone. Tracked.
    pub fn is_shown(&self) -> bool {
        self.place.try_get_value().is_some_and(|place| place.is_shown.get() == 1)
    }
}

impl<T> Clone for Row<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Row<T> {}

impl<T> fmt::Debug for Row<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Row")
            .field("index", &self.place.try_get_value().map(|place| place.index.get_untracked()))
            .finish_non_exhaustive()
    }
}

impl<T> DefinedAt for Row<T> {
    fn defined_at(&self) -> Option<&'static Location<'static>> {
        self.item.defined_at()
    }
}

impl<T> IsDisposed for Row<T> {
    fn is_disposed(&self) -> bool {
        self.item.is_disposed()
    }
}

impl<T: Send + Sync + 'static> Track for Row<T> {
    #[track_caller]
    fn track(&self) {
        if cfg!(debug_assertions)
            && Observer::get().is_none()
            && IS_BUILDING.get()
            && !HAS_WARNED.replace(true)
        {
            advise(
                "a row was read outside a closure, so it will not update: write `move || row.get()`, or `row.get_untracked()` to read it once",
            );
        }
        self.item.track();
    }
}

impl<T: Send + Sync + 'static> ReadUntracked for Row<T> {
    type Value = <RwSignal<T> as ReadUntracked>::Value;

    fn try_read_untracked(&self) -> Option<Self::Value> {
        self.item.try_read_untracked()
    }
}

impl<T: Send + Sync + 'static> From<Row<T>> for Signal<T> {
    fn from(row: Row<T>) -> Self {
        row.item.into()
    }
}

/// Attributes and listeners for each row's element. A closure from a [`Row`] converts into it.
///
/// ```
/// use leptos::prelude::*;
/// use leptos_virtual_list::{Count, Row, VirtualList};
///
/// fn picker(picked: RwSignal<usize>) -> impl IntoView {
///     let attrs = move |row: Row<usize>| view! {
///         <{..} class:picked=move || row.get() == picked.get() on:click=move |_| picked.set(row.get()) />
///     };
///     view! { <VirtualList items=Count::new(1000) row_attrs=attrs let:row>{move || row.get()}</VirtualList> }
/// }
/// ```
///
/// Use `class:name` and `style:name`: a whole `class` or `style` replaces the list's own.
pub struct RowAttrs<T: 'static>(pub(super) Arc<dyn Fn(Row<T>) -> AnyAttribute + Send + Sync>);

impl<T, Func, Attrs> From<Func> for RowAttrs<T>
where
    Func: Fn(Row<T>) -> Attrs + Send + Sync + 'static,
    Attrs: Attribute + 'static,
{
    fn from(attrs: Func) -> Self {
        Self(Arc::new(move |row| attrs(row).into_cloneable_owned().into_any_attr()))
    }
}

impl<T> Clone for RowAttrs<T> {
    fn clone(&self) -> Self {
        Self(Arc::clone(&self.0))
    }
}

impl<T> fmt::Debug for RowAttrs<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("RowAttrs").finish_non_exhaustive()
    }
}
