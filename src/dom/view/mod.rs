//! The view that stands for a list in Leptos's tree: the root, the elements inside it, and the
//! slots.
//!
//! It is written by hand, because Leptos's own elements would write an attribute twice when the app
//! gives it too, would set styles in a way that a content security policy blocks, and expect marker
//! nodes that depend on `--cfg erase_components`. `<For>` would not do for the rows either: in
//! Leptos 0.8 it detaches rows that stay, and misorders some reorders.

mod cells;
mod client;
mod html;
mod hydration;
mod server;
mod server_rows;
mod unhydrated_row;

use std::sync::Arc;

pub(crate) use cells::{CellShape, Cells, Shapes};
use client::{ListState, RunningList};
use html::{Stream, Writer};
use leptos::{
    attr::{Attribute, NextAttribute, any_attribute::AnyAttribute},
    prelude::*,
    tachys::{
        hydration::Cursor,
        ssr::StreamBuilder,
        view::{Position, PositionState, add_attr::AddAnyAttr},
    },
};

use server_rows::ServerRows;

use super::{
    definition::ListDefinition, inner_elements::create, leptos_version::html_methods, row::RowViews,
};

#[derive(Default)]
pub(crate) struct Slots {
    /// The content of a table's `colgroup`.
    pub column_group: Option<AnyView>,
    pub header: Option<ViewFn>,
    pub footer: Option<ViewFn>,
    pub empty: Option<ViewFn>,
    pub placeholder: Option<ViewFn>,
}

/// All of a list's view that does not depend on the type of its rows or of the app's attributes.
struct UnbuiltList {
    definition: Arc<ListDefinition>,
    placeholder: Option<ViewFn>,
    column_group: Option<AnyView>,
    /// The header, the empty slot and the footer.
    slots: [Option<AnyView>; 3],
}

pub(crate) struct ListView<Rows, Attrs> {
    unbuilt: UnbuiltList,
    template: Arc<Rows>,
    attrs: Attrs,
    /// The server's rows, once a `<Suspense>` has waited for them.
    resolved: Option<ServerRows>,
}

impl<Rows> ListView<Rows, ()> {
    pub fn new(definition: ListDefinition, template: Arc<Rows>, slots: Slots) -> Self {
        Self { unbuilt: UnbuiltList::new(definition, slots), template, attrs: (), resolved: None }
    }
}

impl UnbuiltList {
    fn new(
        definition: ListDefinition,
        Slots { column_group, header, footer, empty, placeholder }: Slots,
    ) -> Self {
        let slots = definition.owner.with(|| {
            let empty = empty.map(|empty| {
                let source = Arc::clone(&definition.source);
                let is_empty = ArcMemo::new(move |_| source.len() == 0 && !source.is_busy());
                (move || is_empty.get().then(|| empty.run())).into_any()
            });
            [header.map(|header| header.run()), empty, footer.map(|footer| footer.run())]
        });
        Self { definition: Arc::new(definition), placeholder, column_group, slots }
    }
}

impl<Rows: RowViews, Attrs: Attribute> Render for ListView<Rows, Attrs> {
    type State = ListState<Attrs::State>;

    fn build(self) -> Self::State {
        let root = create("div", "");
        let attrs = self.attrs.build(&root);
        let list = RunningList::build(self.unbuilt, self.template, &root);
        ListState { list, root, attrs }
    }

    fn rebuild(self, state: &mut Self::State) {
        state.list.clear();
        self.attrs.rebuild(&mut state.attrs);
        state.list = RunningList::build(self.unbuilt, self.template, &state.root);
        state.list.prepare_root();
    }
}

impl<Rows: RowViews, Attrs: Attribute> AddAnyAttr for ListView<Rows, Attrs> {
    type Output<NewAttr: Attribute> = ListView<Rows, <Attrs as NextAttribute>::Output<NewAttr>>;

    fn add_any_attr<NewAttr: Attribute>(self, attr: NewAttr) -> Self::Output<NewAttr> {
        let Self { unbuilt, template, attrs, resolved } = self;
        ListView { unbuilt, template, attrs: attrs.add_any_attr(attr), resolved }
    }
}

impl<Rows: RowViews, Attrs: Attribute> RenderHtml for ListView<Rows, Attrs> {
    type AsyncOutput = ListView<Rows, Attrs::AsyncOutput>;
    type Owned = ListView<Rows, Attrs::CloneableOwned>;

    const MIN_LENGTH: usize = 0;

    fn dry_resolve(&mut self) {
        self.attrs.dry_resolve();
        self.unbuilt.dry_resolve(&*self.template);
    }

    async fn resolve(self) -> Self::AsyncOutput {
        let Self { unbuilt, template, attrs, .. } = self;
        let (attrs, (unbuilt, rows)) =
            futures::future::join(attrs.resolve(), unbuilt.resolve(&*template)).await;
        ListView { unbuilt, template, attrs, resolved: Some(rows) }
    }

    html_methods!();

    fn hydrate<const FROM_SERVER: bool>(
        self,
        cursor: &Cursor,
        position: &PositionState,
    ) -> Self::State {
        let Some(found) = self.unbuilt.find_elements(cursor, position) else {
            return hydration::replace(self.build(), cursor);
        };
        let root = found.root();
        let attrs = self.attrs.hydrate::<FROM_SERVER>(&root);
        ListState { list: self.unbuilt.hydrate(self.template, found), root, attrs }
    }

    async fn hydrate_async(self, cursor: &Cursor, position: &PositionState) -> Self::State {
        let Some(found) = self.unbuilt.find_elements(cursor, position) else {
            return hydration::replace(self.build(), cursor);
        };
        let root = found.root();
        let attrs = self.attrs.hydrate::<true>(&root);
        ListState { list: self.unbuilt.hydrate_async(self.template, found).await, root, attrs }
    }

    fn into_owned(self) -> Self::Owned {
        let Self { unbuilt, template, attrs, resolved } = self;
        ListView { unbuilt, template, attrs: attrs.into_cloneable_owned(), resolved }
    }
}
