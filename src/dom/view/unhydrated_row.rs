//! Hydrates the rows that a server rendered.

use leptos::{
    attr::Attribute,
    error::ErrorHookFuture,
    prelude::*,
    reactive::computed::ScopedFuture,
    tachys::{
        hydration::Cursor,
        view::{Position, PositionState},
    },
};
use web_sys::HtmlElement;

use crate::{
    browser::bindings::RowElement,
    dom::{
        body::Body,
        row::{Content, LiveRow, Made, Record, RowNode, RowViews, Scope, Unbuilt},
    },
};

/// A row whose view has been made, and is yet to be joined to its element.
pub(super) struct UnhydratedRow<Rows: RowViews> {
    /// It is `None` if the browser has fewer items than the server had.
    index: Option<usize>,
    element: HtmlElement,
    scope: Scope,
    view: Option<Unbuilt<Rows::Item, Rows::View>>,
}

impl<Rows: RowViews> UnhydratedRow<Rows> {
    /// One for each row that the server put in `body`. The browser has `len` items.
    pub fn all_in(body: &Body, template: &Rows, len: usize) -> Vec<Self> {
        let row = |(index, element)| {
            let (index, scope) =
                (Some(index).filter(|index| *index < len), body.pool.scopes.lease());
            let view = index.and_then(|index| template.create(index, &scope));
            Self { index, element, scope, view }
        };
        RowElement::children_of(&body.elements.body).map(row).collect()
    }

    pub fn hydrate(mut self) -> Record {
        let made = self.view.take().map(|Unbuilt { row, attrs, view }| {
            row.with_state(self.scope.run(|| {
                let attrs = attrs.map(|attrs| attrs.hydrate::<true>(&self.element));
                (attrs, view.hydrate_from::<true>(&self.element))
            }))
        });
        self.into_record(made)
    }

    pub async fn hydrate_async(mut self) -> Record {
        let Some(Unbuilt { row, attrs, view }) = self.view.take() else {
            return self.into_record(None);
        };
        let (cursor, position) =
            (Cursor::new(self.element.clone().into()), PositionState::new(Position::FirstChild));
        let (attrs, content) = self.scope.run(|| {
            let content =
                ScopedFuture::new(ErrorHookFuture::new(view.hydrate_async(&cursor, &position)));
            (attrs.map(|attrs| attrs.hydrate::<true>(&self.element)), content)
        });
        let made = row.with_state((attrs, content.await));
        self.into_record(Some(made))
    }

    fn into_record(self, made: Made<Box<dyn Content>>) -> Record {
        let mut record =
            RowNode::record(0, self.element, Some(LiveRow::new(Some(self.scope), made)));
        (record.index, record.latest_index) = (self.index, self.index);
        record
    }
}
