//! The `<VirtualList>` component.

use std::{ops::Range, sync::Arc};

use leptos::{oco::Oco, prelude::*};

use super::{
    VirtualListHandle,
    options::*,
    rows::{Row, RowAttrs, Template},
    shell::{ListView, Slots},
};
use crate::{
    engine::{Distance, Overscan, Snapshot},
    sources::{IntoItems, KeyFn},
};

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
/// `attr:`, `class:`, `style:` and `on:` go to the root element, which is the scroller. Props that
/// take a signal follow it, and the others are read once.
///
/// On the server it renders real rows for the sizes in `ssr`, and hydration keeps them.
#[component]
pub fn VirtualList<T, Data, RowFn, RowView>(
    /// A `Vec`, a signal or memo of one, a [`Count`](crate::Count), a datasource, or your own
    /// [`Source`](crate::Source). Each rendered row holds a clone of its item.
    items: Data,
    /// Gives each item's identity, so that rows, sizes and the reader's place follow their items
    /// through edits. Without it, an item is its index.
    #[prop(optional, into)]
    key: Option<KeyFn<T>>,
    /// Makes a row's content from its [`Row`]. Write `let:row` and give it as children.
    children: RowFn,
    /// Scrolls the list and tells its state.
    #[prop(optional)]
    handle: Option<VirtualListHandle>,
    /// The size in pixels assumed for rows until some are measured. The default is 40.
    #[prop(optional)]
    estimate: Option<f64>,
    /// A fixed or known size, in place of measuring.
    #[prop(optional, into)]
    row_size: Option<RowSize>,
    /// Pixels between rows, and between a grid's columns.
    #[prop(optional)]
    gap: Option<f64>,
    /// How much is rendered beyond the viewport. The default is 200 pixels each way.
    #[prop(optional)]
    overscan: Option<Overscan>,
    /// Throttles or debounces updates while scrolling.
    #[prop(optional)]
    pace: Option<Pace>,
    /// What becomes of a row that scrolls away.
    #[prop(optional)]
    mode: Option<RowMode>,
    /// How many rows [`RowMode::Cache`] keeps beside the rendered ones. The default is 200.
    #[prop(optional)]
    cache_limit: Option<usize>,
    /// Gives each item's kind, so that [`RowMode::Recycle`] reuses a row only for its like.
    #[prop(optional, into)]
    row_kind: Option<KeyFn<T>>,
    /// The direction of scrolling.
    #[prop(optional)]
    axis: Option<Axis>,
    /// What scrolls: the list itself, the window or an ancestor.
    #[prop(optional, into)]
    scroller: Option<Scroller>,
    /// Makes the list a grid.
    #[prop(optional, into)]
    columns: Option<Columns>,
    /// The elements to use: `div`s, a `ul`, an `ol` or a `table`.
    #[prop(optional)]
    markup: Option<Markup>,
    /// Which items are sticky group headers.
    #[prop(optional)]
    groups: Option<Groups>,
    /// Shows the items last to first. Indexes stay those of the data.
    #[prop(optional, into)]
    reverse: Option<Signal<bool>>,
    /// Where the list opens.
    #[prop(optional)]
    initial: Option<InitialPosition>,
    /// A saved place to open at, or an `Option` of one. It overrides `initial`.
    #[prop(into, default = None)]
    restore: Option<Snapshot>,
    /// Keeps the list at an end while items arrive there, as in a chat.
    #[prop(optional, into)]
    follow: Option<Signal<Follow>>,
    /// The sizes that a server assumes.
    #[prop(optional)]
    ssr: Option<SsrSizes>,
    /// Indexes of rows that stay mounted wherever the list scrolls.
    #[prop(optional, into)]
    keep_mounted: Option<Signal<Vec<usize>>>,
    /// While true, renders every row, up to the first 10,000, as for printing.
    #[prop(optional, into)]
    render_all: Option<Signal<bool>>,
    /// Comes before the rows, and scrolls with them.
    #[prop(optional, into)]
    header: Option<ViewFn>,
    /// Comes after the rows, and scrolls with them.
    #[prop(optional, into)]
    footer: Option<ViewFn>,
    /// Shows while there are no items.
    #[prop(optional, into)]
    empty: Option<ViewFn>,
    /// Stands in for rows that enter while the list moves faster than `placeholder_velocity`.
    #[prop(optional, into)]
    placeholder: Option<ViewFn>,
    /// In pixels per second. The default is 5,000.
    #[prop(optional)]
    placeholder_velocity: Option<f64>,
    /// A class for every row's element.
    #[prop(optional, into)]
    row_class: Option<Oco<'static, str>>,
    /// Attributes and listeners for each row's element.
    #[prop(optional, into)]
    row_attrs: Option<RowAttrs<T>>,
    /// Called with the visible indexes when they change.
    #[prop(optional, into)]
    on_range_change: Option<Callback<Range<usize>>>,
    /// Like `on_end_reached`, for the start. It does not fire on an empty list.
    #[prop(optional, into)]
    on_start_reached: Option<Callback<()>>,
    /// Called when the last row comes within `reach_threshold`. It fires again only after the
    /// reader has left and returned, the last items have changed, or the handle has refreshed. On an
    /// empty list it fires for each new search.
    #[prop(optional, into)]
    on_end_reached: Option<Callback<()>>,
    /// How near to the viewport counts as reached. The default is 200 pixels.
    #[prop(optional)]
    reach_threshold: Option<Distance>,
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
    let props = ListOptions {
        estimate,
        row_size,
        gap,
        overscan,
        pace,
        mode,
        cache_limit,
        axis,
        scroller,
        columns,
        markup,
        groups,
        reverse,
        initial,
        restore,
        follow,
        ssr,
        keep_mounted,
        render_all,
        placeholder_velocity,
        reach_threshold,
        on_range_change,
        on_start_reached,
        on_end_reached,
    };
    let mut items = items.into_items();
    items.key = key.or(items.key);
    let source = Arc::new(items.clone());
    let template =
        Arc::new(Template { items, content: children, attrs: row_attrs, kind: row_kind });
    let slots = Slots { header, footer, empty, placeholder, row_class };
    ListView::new(Settings::new(props.or(options)), source, template, slots, handle)
}
