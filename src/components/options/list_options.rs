//! Every option that does not depend on the items' type, as one value.

use std::{fmt, ops::Range, sync::Arc};

use leptos::prelude::*;

use super::{apply, columns::Columns, groups::Groups, markup::Markup, scroller::Scroller};
use crate::{
    dom::ListDefinition,
    engine::{Distance, Overscan, Snapshot},
    features::follow_options,
    settings::{Axis, Follow, InitialPosition, Pace, RowMode, RowSize, SsrSizes},
};

/// The one list of the options. It is passed to `$user`, a macro that makes either [`ListOptions`]
/// or the component's props from it. Each option has a function of the same name in `apply`. Those
/// run in this order, so a later option may overrule an earlier one.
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
            /// Makes the list a grid, or masonry.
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

/// An option's value together with the code that puts it in a list's definition. Only the option's
/// setter names that code, so an app links none of it for the options that it never sets.
type Choice = Arc<dyn Fn(&mut ListDefinition) + Send + Sync>;

/// The app's closure from [`ListOptions::reactive`].
#[derive(Clone)]
pub(super) struct Reactive {
    read: Arc<dyn Fn() -> ListOptions + Send + Sync>,
    is_for_nested_lists: bool,
    /// Applies a list's options and those of its context, and makes the list follow them.
    pub define: fn(&mut ListDefinition, ListOptions, ListOptions),
}

macro_rules! list_options {
    ($($(#[$($doc:tt)*])* $name:ident: $type:ty $(as $into:ident)? = [$($prop:tt)*],)*) => {
        #[derive(Clone, Copy)]
        #[allow(non_camel_case_types, reason = "a macro cannot change the case of a name")]
        pub(crate) enum OptionName {
            $($name,)*
            never_blank,
            print_all,
            // Only props set these.
            row_class,
            reset_on,
            remember,
            two_axes,
            of_items,
            apps_markup,
        }

        /// They are in the order of [`OptionName`].
        const NAMES: &[&str] = &[$(stringify!($name),)* "never_blank", "print_all"];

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
        #[derive(Clone, Default)]
        pub struct ListOptions {
            /// It has an entry for each [`OptionName`] up to the last one that is set.
            choices: Vec<Option<Choice>>,
            /// Gives the options that `choices` leaves unset.
            pub(super) reactive: Option<Reactive>,
        }

        impl ListOptions {
            /// No option set.
            pub fn new() -> Self {
                Self::default()
            }

            $(list_options!(@setter $name: $type $(as $into)?);)*
        }
    };
    (@setter $name:ident: $type:ty) => {
        #[doc = list_options!(@doc $name)]
        pub fn $name(mut self, $name: $type) -> Self {
            self.set(OptionName::$name, $name, apply::$name);
            self
        }
    };
    // Converts as a prop does, so that a closure makes a callback or a signal.
    (@setter $name:ident: $type:ty as Into) => {
        #[doc = list_options!(@doc $name)]
        pub fn $name<Via>(mut self, $name: impl IntoReactiveValue<$type, Via>) -> Self {
            self.set(OptionName::$name, $name.into_reactive_value(), apply::$name);
            self
        }
    };
    (@doc $name:ident) => {
        concat!("Sets [`", stringify!($name), "`](crate::VirtualListProps::", stringify!($name), ").")
    };
}

with_options!(list_options);

impl ListOptions {
    /// Keeps real rows on screen at any speed, and while the thumb is dragged. When the browser
    /// scrolls past the rendered rows, they stop at the viewport's edge until the next ones are
    /// ready. Without it, the list's background shows for that moment.
    ///
    /// ```
    /// use leptos::prelude::*;
    /// use leptos_virtual_list::{Count, ListOptions, VirtualList};
    ///
    /// fn numbers() -> impl IntoView {
    ///     view! {
    ///         <VirtualList items=Count::new(1_000_000) options=ListOptions::new().never_blank() let:row>
    ///             {move || row.get()}
    ///         </VirtualList>
    ///     }
    /// }
    /// ```
    pub fn never_blank(mut self) -> Self {
        self.set(OptionName::never_blank, (), apply::never_blank);
        self
    }

    /// Prints every row, up to the first 10,000, and lets the list and the boxes around it grow on
    /// paper. On screen nothing changes.
    ///
    /// ```
    /// use leptos::prelude::*;
    /// use leptos_virtual_list::{Count, ListOptions, VirtualList};
    ///
    /// fn report() -> impl IntoView {
    ///     view! {
    ///         <button on:click=|_| _ = window().print()>"Print"</button>
    ///         <VirtualList items=Count::new(2_000) options=ListOptions::new().print_all() let:row>
    ///             {move || row.get()}
    ///         </VirtualList>
    ///     }
    /// }
    /// ```
    pub fn print_all(mut self) -> Self {
        self.set(OptionName::print_all, (), apply::print_all);
        self
    }

    /// Options that follow the signals which `options` reads. The reader's place holds through any
    /// change. A list keeps its rows unless its axis, markup, mode or kind of scroller changes, or
    /// it loses `never_blank` or its edge callbacks.
    ///
    /// ```
    /// use leptos::prelude::*;
    /// use leptos_virtual_list::{Columns, Count, ListOptions, VirtualList};
    ///
    /// fn files(is_grid: RwSignal<bool>) -> impl IntoView {
    ///     let options = ListOptions::reactive(move || match is_grid.get() {
    ///         true => ListOptions::new().columns(Columns::fit(160.0)).gap(8.0),
    ///         false => ListOptions::new(),
    ///     });
    ///     view! { <VirtualList items=Count::new(10_000) options let:row>{move || row.get()}</VirtualList> }
    /// }
    /// ```
    pub fn reactive(options: impl Fn() -> Self + Send + Sync + 'static) -> Self {
        Self { choices: Vec::new(), reactive: Some(Reactive::new(Arc::new(options))) }
    }

    pub(crate) fn set<Value: Clone + Send + Sync + 'static>(
        &mut self,
        name: OptionName,
        value: Value,
        apply: fn(&mut ListDefinition, Value),
    ) {
        *self.entry(name as usize) = Some(Arc::new(move |list| apply(list, value.clone())));
    }

    /// Fills what is unset from `fallback`.
    pub(super) fn or(mut self, fallback: &Self) -> Self {
        for (slot, choice) in fallback.choices.iter().enumerate() {
            let own = self.entry(slot);
            *own = own.take().or(choice.clone());
        }
        self
    }

    /// These options with the values that their signals now give. It is tracked.
    fn current(&self) -> Self {
        let Some(Reactive { read, is_for_nested_lists, .. }) = &self.reactive else {
            return self.clone();
        };
        let read = if *is_for_nested_lists { read().for_nested_lists() } else { read() };
        self.clone().or(&read.current())
    }

    pub(super) fn apply_to(&self, list: &mut ListDefinition) {
        self.choices.iter().flatten().for_each(|choice| choice(list));
    }

    /// These defaults without whatever is meant for one list's items and position.
    pub(super) fn for_nested_lists(mut self) -> Self {
        for name in [
            OptionName::initial,
            OptionName::restore,
            OptionName::follow,
            OptionName::groups,
            OptionName::keep_mounted,
            OptionName::on_range_change,
            OptionName::on_start_reached,
            OptionName::on_end_reached,
        ] {
            *self.entry(name as usize) = None;
        }
        self.reactive.iter_mut().for_each(|reactive| reactive.is_for_nested_lists = true);
        self
    }

    fn entry(&mut self, slot: usize) -> &mut Option<Choice> {
        while self.choices.len() <= slot {
            self.choices.push(None);
        }
        &mut self.choices[slot]
    }
}

impl Reactive {
    fn new(read: Arc<dyn Fn() -> ListOptions + Send + Sync>) -> Self {
        let define = |list: &mut _, own: ListOptions, defaults: ListOptions| {
            follow_options(list, move || {
                let options = own.current().or(&defaults.current());
                Arc::new(move |list| options.apply_to(list))
            });
        };
        Self { read, is_for_nested_lists: false, define }
    }
}

impl fmt::Debug for ListOptions {
    /// Lists the options that are set.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let set = NAMES.iter().zip(&self.choices).filter(|(_, choice)| choice.is_some());
        f.debug_tuple("ListOptions").field(&Vec::from_iter(set.map(|(name, _)| name))).finish()
    }
}
