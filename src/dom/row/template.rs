//! Makes a row's content from its item. This is the only generic code that runs per row.

use std::sync::Arc;

use leptos::{
    attr::{Attribute, any_attribute::AnyAttribute},
    prelude::*,
    tachys::view::Mountable,
};
use web_sys::Element;

use super::{
    place::RowPlace,
    scope::Scope,
    signals::{Row, RowAttrs, building},
    values::{AppNumbers, numbers_named_by},
};
use crate::sources::{Items, Key, KeyFn};

/// A row's DOM and effects. Dropping it stops the effects.
pub(crate) trait Content {
    /// Gives the row the item at `index`, and returns whether that has yet to load. If it
    /// `is_own_item` in a later state, the row hears of it only if it has changed.
    fn point_at(&self, _index: usize, _is_own_item: bool) -> bool {
        true
    }

    /// Tells the row that its item has moved.
    fn set_index(&self, _index: usize) {}

    fn set_shown(&self, _is_shown: bool) {}

    fn app_numbers(&self) -> AppNumbers {
        AppNumbers::default()
    }
}

/// A row's content, and whether its item has yet to load.
pub(crate) type Made<Body> = Option<(Body, bool)>;

pub(crate) trait RowTemplate: Send + Sync + 'static {
    fn kind(&self, index: usize) -> Option<Key>;

    fn has_attrs(&self) -> bool;

    fn build(&self, index: usize, element: &Element, scope: &Scope) -> Made<Box<dyn Content>>;
}

/// What a server and hydration need. It stays out of [`RowTemplate`]'s vtable, so that an app that
/// renders in the browser alone links none of it.
pub(crate) trait RowViews: RowTemplate {
    type Item: Clone + Send + Sync + 'static;
    type View: IntoView + 'static;

    /// Runs the app's closures for a row.
    fn create(&self, index: usize, scope: &Scope) -> Option<Unbuilt<Self::Item, Self::View>>;

    /// Makes a row's view for a server, under the current owner.
    fn render(&self, index: usize) -> Made<(AnyView, Option<AnyAttribute>)>;
}

pub(crate) struct Unbuilt<T: 'static, RowView> {
    pub(crate) row: RowSignals<T>,
    pub(crate) attrs: Option<AnyAttribute>,
    pub(crate) view: RowView,
}

pub(crate) struct RowSignals<T: 'static> {
    row: Row<T>,
    place: Arc<RowPlace>,
    items: Items<T>,
    is_unloaded: bool,
    app_numbers: AppNumbers,
}

impl<T: Clone + Send + Sync + 'static> RowSignals<T> {
    /// Signals for the item at `index` that belong to the current owner, and to no element.
    pub fn of_item(items: &Items<T>, index: usize) -> Option<(Row<T>, Self)> {
        let place = Arc::new(RowPlace::new(index));
        let (row, app_numbers) =
            (Row::new(items.source.item(index)?, &place), AppNumbers::default());
        Some((row, Self { row, place, items: items.clone(), is_unloaded: false, app_numbers }))
    }

    /// `state` is what building or hydrating the row's view gave.
    pub fn with_state(self, state: impl Sized + 'static) -> (Box<dyn Content>, bool) {
        let is_unloaded = self.is_unloaded;
        (Box::new((self, state)), is_unloaded)
    }
}

pub(crate) struct Template<T: 'static, RowFn> {
    pub items: Items<T>,
    pub content: RowFn,
    pub attrs: Option<RowAttrs<T>>,
    pub kind: Option<KeyFn<T>>,
}

impl<T: Clone + Send + Sync + 'static, RowFn> Template<T, RowFn> {
    fn row(&self, place: &Arc<RowPlace>) -> Made<Row<T>> {
        let item = self.items.source.item(place.index.get_untracked())?;
        let is_unloaded = self.items.source.is_placeholder(&item);
        Some((Row::new(item, place), is_unloaded))
    }

    fn attrs(&self, row: Row<T>) -> Option<AnyAttribute> {
        self.attrs.as_ref().map(|attrs| attrs.0(row))
    }
}

impl<T, RowFn, RowView> RowTemplate for Template<T, RowFn>
where
    T: Clone + Send + Sync + 'static,
    RowFn: Fn(Row<T>) -> RowView + Send + Sync + 'static,
    RowView: IntoView + 'static,
{
    fn kind(&self, index: usize) -> Option<Key> {
        Some(self.kind.as_ref()?.key(&self.items.source.item(index)?))
    }

    fn has_attrs(&self) -> bool {
        self.attrs.is_some()
    }

    fn build(&self, index: usize, element: &Element, scope: &Scope) -> Made<Box<dyn Content>> {
        let Unbuilt { row, attrs, view } = self.create(index, scope)?;
        Some(row.with_state(scope.run(|| {
            let attrs = attrs.map(|attrs| attrs.build(element));
            let mut state = view.build();
            state.mount(element, None);
            (attrs, state)
        })))
    }
}

impl<T, RowFn, RowView> RowViews for Template<T, RowFn>
where
    T: Clone + Send + Sync + 'static,
    RowFn: Fn(Row<T>) -> RowView + Send + Sync + 'static,
    RowView: IntoView + 'static,
{
    type Item = T;
    type View = RowView;

    fn create(&self, index: usize, scope: &Scope) -> Option<Unbuilt<T, RowView>> {
        let place = Arc::new(RowPlace::new(index));
        let (row, is_unloaded) = scope.signals.with(|| self.row(&place))?;
        let (attrs, view) = scope.run(|| building(|| (self.attrs(row), (self.content)(row))));
        let app_numbers = numbers_named_by(attrs.as_ref());
        let row = RowSignals { row, place, items: self.items.clone(), is_unloaded, app_numbers };
        Some(Unbuilt { row, attrs, view })
    }

    fn render(&self, index: usize) -> Made<(AnyView, Option<AnyAttribute>)> {
        let (row, is_unloaded) = self.row(&Arc::new(RowPlace::new(index)))?;
        let attrs = self.attrs(row);
        Some((((self.content)(row).into_any(), attrs), is_unloaded))
    }
}

impl<T: Clone + Send + Sync + 'static, State> Content for (RowSignals<T>, State) {
    fn point_at(&self, index: usize, is_own_item: bool) -> bool {
        let RowSignals { row, items, .. } = &self.0;
        let Some(item) = items.source.item(index) else { return true };
        let is_unloaded = items.source.is_placeholder(&item);
        row.item.try_maybe_update(|old| {
            let is_news = !is_own_item || !items.is_same(old, &item);
            (is_news, std::mem::replace(old, item))
        });
        self.set_index(index);
        is_unloaded
    }

    fn set_index(&self, index: usize) {
        self.0.place.index.set(index);
    }

    fn set_shown(&self, is_shown: bool) {
        self.0.place.is_shown.set(is_shown.into());
    }

    fn app_numbers(&self) -> AppNumbers {
        self.0.app_numbers
    }
}

/// Builds the view that a row shows in place of its item while the list moves fast.
pub(crate) fn build_placeholder(
    view: &ViewFn,
    element: &Element,
    scope: &Scope,
) -> Box<dyn Content> {
    struct Placeholder<State>(State);
    impl<State> Content for Placeholder<State> {}

    let mut state = scope.run(|| view.run().build());
    state.mount(element, None);
    Box::new(Placeholder(state))
}
