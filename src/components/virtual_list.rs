//! The `<VirtualList>` component.

#![allow(
    rustdoc::broken_intra_doc_links,
    reason = "Leptos links each prop's type, and a type parameter is nothing to link to"
)]

use std::{ops::Range, sync::Arc};

use leptos::{oco::Oco, prelude::*};

use super::options::{
    Columns, Groups, ListOptions, Markup, OptionName, Scroller, apply, define, with_options,
};
use crate::{
    dom::{ListView, Row, RowAttrs, Slots, Template},
    engine::{Distance, Overscan, Snapshot},
    features::{Remember, ResetOn, Resetter},
    handle::VirtualListHandle,
    settings::{Axis, Follow, InitialPosition, Pace, RowMode, RowSize, SsrSizes},
    sources::{IntoItems, KeyFn, SameFn},
};

/// Defines the component, with one prop for each option after the props that are written out here.
macro_rules! virtual_list {
    ($($(#[$($doc:tt)*])* $name:ident: $type:ty $(as $into:ident)? = [$($prop:tt)*],)*) => {
        /// Renders only the visible rows of a list, in normal flow between two paddings.
        ///
        /// ```
        /// use leptos::prelude::*;
        /// use leptos_virtual_list::VirtualList;
        ///
        /// #[derive(Clone)]
        /// struct Message {
        ///     id: u64,
        ///     text: String,
        /// }
        ///
        /// fn inbox(messages: RwSignal<Vec<Message>>) -> impl IntoView {
        ///     view! {
        ///         <VirtualList items=messages key=|m: &Message| m.id attr:style="height: 400px" let:row>
        ///             <p>{move || row.with(|m| m.text.clone())}</p>
        ///         </VirtualList>
        ///     }
        /// }
        /// ```
        ///
        /// `attr:`, `class:`, `style:` and `on:` go to the root element, which is the scroller.
        /// Props that take a signal follow it, and the others are read once. To change one of
        /// those, give it in [`ListOptions::reactive`].
        ///
        /// On the server it renders real rows for the sizes in `ssr`, and hydration keeps them.
        #[component]
        pub fn VirtualList<T, Data, RowFn, RowView>(
            /// A `Vec`, a signal or resource of one, or anything else that converts into
            /// [`Items`](crate::Items). Each rendered row holds a clone of its item.
            items: Data,
            /// Gives each item's identity, so that rows, sizes and the reader's place follow their
            /// items through edits. Without it, an item is its index.
            #[prop(optional, into)]
            key: Option<KeyFn<T>>,
            /// Says whether an item is unchanged after an edit, so that its row does not hear of
            /// that edit. It is usually `PartialEq::eq`. Without it, each write to a `Vec` notifies
            /// every rendered row.
            #[prop(optional, into)]
            same: Option<SameFn<T>>,
            /// When the value that this closure returns changes, as for a new query, the list opens
            /// afresh and its edge callbacks may fire again.
            #[prop(optional, into)]
            reset_on: Option<ResetOn>,
            /// Keeps the reader's place under this name for each entry of the browser's history,
            /// through Back, Forward and a reload. Each list on a page needs its own name.
            #[prop(optional, into)]
            remember: Option<Oco<'static, str>>,
            /// Makes a row's content from its [`Row`]. Write `let:row` and give it as children.
            children: RowFn,
            /// Scrolls the list and tells its state.
            #[prop(optional)]
            handle: Option<VirtualListHandle>,
            /// Gives each item's kind, so that [`RowMode::Recycle`] reuses a row only for its like.
            #[prop(optional, into)]
            row_kind: Option<KeyFn<T>>,
            /// Comes before the rows, and scrolls with them.
            #[prop(optional, into)]
            header: Option<ViewFn>,
            /// Comes after the rows, and scrolls with them.
            #[prop(optional, into)]
            footer: Option<ViewFn>,
            /// Shows while there are no items.
            #[prop(optional, into)]
            empty: Option<ViewFn>,
            /// Stands in for rows that enter while the list moves faster than
            /// `placeholder_velocity`.
            #[prop(optional, into)]
            placeholder: Option<ViewFn>,
            /// A class for every row's element.
            #[prop(optional, into)]
            row_class: Option<Oco<'static, str>>,
            /// Attributes and listeners for each row's element.
            #[prop(optional, into)]
            row_attrs: Option<RowAttrs<T>>,
            $(
                $(#[$($doc)*])*
                #[prop($($prop)*)]
                $name: Option<$type>,
            )*
            /// Options as one value. The props above override it.
            #[prop(optional)]
            options: Option<ListOptions>,
        ) -> impl IntoView
        where
            T: Clone + Send + Sync + 'static,
            Data: IntoItems<T>,
            RowFn: Fn(Row<T>) -> RowView + Send + Sync + 'static,
            RowView: IntoView + 'static,
        {
            let mut items = items.into_items();
            (items.key, items.same) = (key.or(items.key), same.or(items.same));
            let mut options = options.unwrap_or_default();
            // Each use of the component is compiled apart, so the optimiser sees which props are
            // left out, and drops their code.
            $(if let Some(value) = $name {
                options.set(OptionName::$name, value, apply::$name);
            })*
            if let Some(class) = row_class {
                options.set(OptionName::row_class, class, apply::row_class);
            }
            if let Some(value) = reset_on {
                options.set(OptionName::reset_on, Resetter::new(value), Resetter::install);
            }
            if let Some(name) = remember {
                options.set(OptionName::remember, Remember::new(&name), Remember::install);
            }
            if let Some(feature) = items.feature.take() {
                options.set(OptionName::of_items, feature, apply::of_items);
            }
            let empty = match items.wrap_empty.take() {
                Some(wrap) => Some(wrap(empty)),
                None => empty,
            };
            let list = define(options, Arc::new(items.clone()), handle);
            let template = Template { items, content: children, attrs: row_attrs, kind: row_kind };
            ListView::new(list, Arc::new(template), Slots { column_group: None, header, footer, empty, placeholder })
        }
    };
}

with_options!(virtual_list);
