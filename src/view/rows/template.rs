//! Makes a row's content from its item. This is the only generic code that runs per row.

use leptos::{
    attr::{Attribute, any_attribute::AnyAttribute},
    prelude::*,
    tachys::view::Mountable,
};
use web_sys::Element;

use super::{Row, RowAttrs, row::building, scope::Scope};
use crate::{
    sources::{Items, Key, KeyFn},
    view::signals::set_if_changed,
};

/// A row's DOM and effects. Dropping it stops the effects.
pub(crate) trait Content {
    /// Gives the row the item at `index`, and returns whether that is a placeholder.
    fn point_at(&self, _index: usize) -> bool {
        true
    }

    fn set_shown(&self, _is_shown: bool) {}
}

/// A row's content, and whether its item is a placeholder.
pub(crate) type Made<Body> = Option<(Body, bool)>;

/// The `Sized` methods stay out of the vtable, so an app links only those that it uses.
pub(crate) trait RowTemplate: Send + Sync + 'static {
    fn kind(&self, index: usize) -> Option<Key>;

    fn build(&self, index: usize, element: &Element, scope: &Scope) -> Made<Box<dyn Content>>;

    fn hydrate(&self, index: usize, element: &Element, scope: &Scope) -> Made<Box<dyn Content>>
    where
        Self: Sized;

    /// For a server, under the current owner.
    fn render(&self, index: usize) -> Made<(AnyView, Vec<AnyAttribute>)>
    where
        Self: Sized;
}

pub(crate) struct Template<T: 'static, RowFn> {
    pub items: Items<T>,
    pub content: RowFn,
    pub attrs: Option<RowAttrs<T>>,
    pub kind: Option<KeyFn<T>>,
}

impl<T: Clone + Send + Sync + 'static, RowFn> Template<T, RowFn> {
    fn row(&self, index: usize) -> Made<Row<T>> {
        let item = self.items.source.item(index)?;
        let is_placeholder = self.items.source.is_placeholder(&item);
        Some((Row::new(item, index), is_placeholder))
    }

    fn attrs(&self, row: Row<T>) -> Option<AnyAttribute> {
        self.attrs.as_ref().map(|attrs| attrs.0(row))
    }

    fn live<State: 'static>(
        &self,
        index: usize,
        scope: &Scope,
        fill: impl FnOnce(Row<T>) -> State,
    ) -> Made<Box<dyn Content>> {
        let (row, is_placeholder) = scope.signals.with(|| self.row(index))?;
        let state = scope.content.with(|| building(|| fill(row)));
        Some((Box::new(Live { row, items: self.items.clone(), _state: state }), is_placeholder))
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

    fn build(&self, index: usize, element: &Element, scope: &Scope) -> Made<Box<dyn Content>> {
        self.live(index, scope, |row| {
            let attrs = self.attrs(row).map(|attrs| attrs.build(element));
            let mut state = (self.content)(row).build();
            state.mount(element, None);
            (attrs, state)
        })
    }

    fn hydrate(&self, index: usize, element: &Element, scope: &Scope) -> Made<Box<dyn Content>> {
        self.live(index, scope, |row| {
            let attrs = self.attrs(row).map(|attrs| attrs.hydrate::<true>(element));
            (attrs, (self.content)(row).hydrate_from::<true>(element))
        })
    }

    fn render(&self, index: usize) -> Made<(AnyView, Vec<AnyAttribute>)> {
        let (row, is_placeholder) = self.row(index)?;
        let attrs = self.attrs(row).into_iter().collect();
        Some((((self.content)(row).into_any(), attrs), is_placeholder))
    }
}

struct Live<T: 'static, State> {
    row: Row<T>,
    items: Items<T>,
    _state: State,
}

impl<T: Clone + Send + Sync + 'static, State> Content for Live<T, State> {
    fn point_at(&self, index: usize) -> bool {
        let Some(item) = self.items.source.item(index) else { return true };
        let is_placeholder = self.items.source.is_placeholder(&item);
        self.row.item.try_set(item);
        set_if_changed(self.row.index, index);
        is_placeholder
    }

    fn set_shown(&self, is_shown: bool) {
        set_if_changed(self.row.is_shown, is_shown);
    }
}

/// The view that stands in for a row while the list moves fast.
pub(super) fn stand_in(view: &ViewFn, element: &Element, scope: &Scope) -> Box<dyn Content> {
    struct StandIn<State>(State);
    impl<State> Content for StandIn<State> {}

    let mut state = scope.content.with(|| view.run().build());
    state.mount(element, None);
    Box::new(StandIn(state))
}
