//! Every option that does not depend on the items' type, as one value.

use std::ops::Range;

use leptos::prelude::*;

use super::{columns::Columns, groups::Groups, markup::Markup, scroller::Scroller};
use crate::{
    engine::{Distance, Overscan, Snapshot},
    settings::{Axis, Follow, InitialPosition, Pace, RowMode, RowSize, SsrSizes},
};

/// The one list of the options. It is passed to `$user`, a macro that makes either [`ListOptions`]
/// or the component's props from it.
///
/// `as Into` makes an option's setter convert its argument, and the brackets hold what goes in the
/// prop's `#[prop]` attribute.
macro_rules! with_options {
    ($user:ident) => {
        $user! {
            /// The size in pixels assumed for rows until some are measured. The default is 40.
            estimate: f64 = [optional],
            /// A fixed or known size, in place of measuring.
            row_size: RowSize as Into = [optional, into],
            /// Pixels between rows, and between a grid's columns.
            gap: f64 = [optional],
            /// How much is rendered beyond the viewport. The default is 200 pixels each way.
            overscan: Overscan = [optional],
            /// Throttles or debounces updates while scrolling.
            pace: Pace = [optional],
            /// What becomes of a row that scrolls away.
            mode: RowMode = [optional],
            /// How many rows [`RowMode::Cache`] keeps beside the rendered ones. The default is 200.
            cache_limit: usize = [optional],
            /// The direction of scrolling.
            axis: Axis = [optional],
            /// What scrolls: the list itself, the window or an ancestor.
            scroller: Scroller as Into = [optional, into],
            /// Makes the list a grid.
            columns: Columns as Into = [optional, into],
            /// The elements to use: `div`s, a `ul`, an `ol` or a `table`.
            markup: Markup = [optional],
            /// Which items are sticky group headers.
            groups: Groups = [optional],
            /// Shows the items last to first. Indexes stay those of the data.
            reverse: Signal<bool> as Into = [optional, into],
            /// Where the list opens.
            initial: InitialPosition = [optional],
            /// A saved place to open at, or an `Option` of one. It overrides `initial`.
            restore: Snapshot = [into, default = None],
            /// Keeps the list at an end while items arrive there, as in a chat.
            follow: Signal<Follow> as Into = [optional, into],
            /// The sizes that a server assumes.
            ssr: SsrSizes = [optional],
            /// Indexes of rows that stay mounted wherever the list scrolls.
            keep_mounted: Signal<Vec<usize>> as Into = [optional, into],
            /// While true, renders every row, up to the first 10,000, as for printing.
            render_all: Signal<bool> as Into = [optional, into],
            /// The speed above which rows that enter show the `placeholder`, in pixels per second.
            /// The default is 5,000.
            placeholder_velocity: f64 = [optional],
            /// How near to the viewport counts as reached. The default is 200 pixels.
            reach_threshold: Distance = [optional],
            /// Called with the visible indexes when they change.
            on_range_change: Callback<Range<usize>> as Into = [optional, into],
            /// Like `on_end_reached`, for the start. It does not fire on an empty list.
            on_start_reached: Callback<()> as Into = [optional, into],
            /// Called when the last row comes within `reach_threshold`. It fires again only after
            /// the reader has left and returned, the last items have changed, or the handle has
            /// refreshed. On an empty list it fires for each new search.
            on_end_reached: Callback<()> as Into = [optional, into],
        }
    };
}

pub(crate) use with_options;

macro_rules! list_options {
    ($($(#[$($doc:tt)*])* $name:ident: $type:ty $(as $into:ident)? = [$($prop:tt)*],)*) => {
        /// Options for a list. Each does what the [`VirtualList`](crate::VirtualList) prop of the
        /// same name does.
        ///
        /// Provide it as context to set defaults for all lists below. A list's `options` prop
        /// overrides those one by one, and its other props override both. A list inside another
        /// list's row or slot does not take the options that say where a list is or what its items
        /// are: `initial`, `restore`, `follow`, `groups`, `keep_mounted` and the callbacks.
        ///
        /// ```
        /// use leptos::prelude::*;
        /// use leptos_virtual_list::{ListOptions, Overscan, SsrSizes};
        ///
        /// fn app_wide_defaults() {
        ///     provide_context(
        ///         ListOptions::new().overscan(Overscan::rows(3)).ssr(SsrSizes::viewport(390.0, 844.0)),
        ///     );
        /// }
        /// ```
        #[derive(Clone, Debug, Default)]
        pub struct ListOptions {
            $(pub(crate) $name: Option<$type>,)*
        }

        impl ListOptions {
            /// No option set.
            pub fn new() -> Self {
                Self::default()
            }

            $(list_options!(@setter $name: $type $(as $into)?);)*

            /// Fills what is unset from `fallback`.
            pub(crate) fn or(self, fallback: Option<Self>) -> Self {
                let Some(fallback) = fallback else { return self };
                Self { $($name: self.$name.or(fallback.$name),)* }
            }
        }
    };
    (@setter $name:ident: $type:ty) => {
        #[doc = list_options!(@doc $name)]
        pub fn $name(self, $name: $type) -> Self {
            Self { $name: Some($name), ..self }
        }
    };
    // Converts as a prop does, so that a closure makes a callback or a signal.
    (@setter $name:ident: $type:ty as Into) => {
        #[doc = list_options!(@doc $name)]
        pub fn $name<Via>(self, $name: impl IntoReactiveValue<$type, Via>) -> Self {
            Self { $name: Some($name.into_reactive_value()), ..self }
        }
    };
    (@doc $name:ident) => {
        concat!("Sets [`", stringify!($name), "`](crate::VirtualListProps::", stringify!($name), ").")
    };
}

with_options!(list_options);

impl ListOptions {
    /// These defaults without whatever is meant for one list's items and position.
    pub(crate) fn for_nested_lists(self) -> Self {
        Self {
            initial: None,
            restore: None,
            follow: None,
            groups: None,
            keep_mounted: None,
            on_range_change: None,
            on_start_reached: None,
            on_end_reached: None,
            ..self
        }
    }
}
