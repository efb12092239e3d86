//! Every option that does not depend on the items' type, as one value.

use std::ops::Range;

use leptos::prelude::*;

use super::{
    Axis, Columns, Follow, Groups, InitialPosition, Markup, Pace, RowMode, RowSize, Scroller,
    SsrSizes,
};
use crate::engine::{Distance, Overscan, Snapshot};

macro_rules! list_options {
    ($($name:ident: $type:ty $(as $into:ident)?,)*) => {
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

list_options! {
    estimate: f64,
    row_size: RowSize as Into,
    gap: f64,
    overscan: Overscan,
    pace: Pace,
    mode: RowMode,
    cache_limit: usize,
    axis: Axis,
    scroller: Scroller as Into,
    columns: Columns as Into,
    markup: Markup,
    groups: Groups,
    reverse: Signal<bool> as Into,
    initial: InitialPosition,
    restore: Snapshot,
    follow: Signal<Follow> as Into,
    ssr: SsrSizes,
    keep_mounted: Signal<Vec<usize>> as Into,
    render_all: Signal<bool> as Into,
    placeholder_velocity: f64,
    reach_threshold: Distance,
    on_range_change: Callback<Range<usize>> as Into,
    on_start_reached: Callback<()> as Into,
    on_end_reached: Callback<()> as Into,
}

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
