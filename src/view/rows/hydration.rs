//! Brings a server's rows to life.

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

use super::{
    Body, LiveRow, RowViews,
    scope::Scope,
    template::{Content, Made, Unbuilt},
};
use crate::{browser::bindings::RowElement, view::renderer::RowRecord};

/// A row whose view has been made, and is yet to be joined to its element.
pub(crate) struct UnhydratedRow<Rows: RowViews> {
    /// `None` if the browser has fewer items than the server had.
    index: Option<usize>,
    element: HtmlElement,
    scope: Scope,
    view: Option<Unbuilt<Rows::Item, Rows::View>>,
}

impl Body {
    pub fn unhydrated_rows<Rows: RowViews>(
        &self,
        template: &Rows,
        len: usize,
    ) -> Vec<UnhydratedRow<Rows>> {
        let row = |(index, element)| {
            let (index, scope) = (Some(index).filter(|index| *index < len), self.pool.lease());
            let view = index.and_then(|index| template.create(index, &scope));
            UnhydratedRow { index, element, scope, view }
        };
        RowElement::children_of(&self.elements.body).map(row).collect()
    }
}

impl<Rows: RowViews> UnhydratedRow<Rows> {
    pub fn hydrate(mut self) -> RowRecord {
        let made = self.view.take().map(|Unbuilt { row, attrs, view }| {
            row.with_state(self.scope.run(|| {
                let attrs = attrs.map(|attrs| attrs.hydrate::<true>(&self.element));
                (attrs, view.hydrate_from::<true>(&self.element))
            }))
        });
        self.into_record(made)
    }

    pub async fn hydrate_async(mut self) -> RowRecord {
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

    fn into_record(self, made: Made<Box<dyn Content>>) -> RowRecord {
        let mut record = LiveRow::record(0, self.element, self.scope, made);
        (record.index, record.latest_index) = (self.index, self.index);
        record
    }
}
