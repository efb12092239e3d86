//! The opt-in active row, for listboxes and comboboxes.

mod feature;
mod keys;
mod moves;
mod outline_keys;
mod typeahead;

use std::{fmt, panic::Location, sync::Arc};

use feature::ActiveRowFeature;
use keys::Origin;
pub(super) use keys::{is_on_list, position_after_key};
use leptos::{
    attr::{self, Attribute},
    ev,
    prelude::*,
};

use typeahead::Typeahead;
use web_sys::HtmlElement;

use crate::{
    dom::ListContext, engine::Align, features::joining::join_each_list, handle::VirtualListHandle,
    signals::set_if_changed, sync::lock, update::ScrollOptions,
};

/// One row that the arrows, PageUp, PageDown, Home, End and a click move. The focus stays on the
/// list, or in an input that has [`input_attrs`](Self::input_attrs).
///
/// ```
/// use leptos::prelude::*;
/// use leptos_virtual_list::{ActiveRow, Count, Markup, VirtualList, VirtualListHandle};
///
/// fn listbox(picked: RwSignal<usize>) -> impl IntoView {
///     let list = VirtualListHandle::new();
///     let active = ActiveRow::new(list).on_pick(move |index| picked.set(index));
///     view! {
///         <VirtualList
///             items=Count::new(100_000)
///             handle=list
///             markup=Markup::div().roles("listbox", "option")
///             attr:aria-label="Numbers"
///             let:row
///         >
///             {move || row.get()}
///         </VirtualList>
///         <p>"Active: " {move || active.get()}</p>
///     }
/// }
/// ```
///
/// It reads like a signal of an `Option<usize>`, the row's index. The row is scrolled into view
/// when it becomes active, stays mounted, and has the attribute `data-active`. It follows its item
/// through edits, and if the item leaves, the one that takes its index is active.
///
/// On the server it only holds what it was set to.
#[derive(Clone, Copy)]
pub struct ActiveRow {
    index: RwSignal<Option<usize>>,
    ids: RwSignal<Ids>,
    state: StoredValue<State>,
    list: VirtualListHandle,
}

/// Both are `None` unless the list shows items.
#[derive(Clone, Default, PartialEq)]
struct Ids {
    list: Option<String>,
    row: Option<String>,
}

#[derive(Default)]
struct State {
    /// An index that was set, until a list has items to find it among.
    wanted: Option<usize>,
    has_input: bool,
    on_pick: Option<Arc<dyn Fn(usize) + Send + Sync>>,
    is_disabled: Option<IsDisabled>,
    typeahead: Option<Typeahead>,
    follows_pointer: bool,
    partners: Partners,
}

pub(super) type IsDisabled = Arc<dyn Fn(usize) -> bool + Send + Sync>;

/// What the other features that use a list's active row tell it and each other.
#[derive(Clone, Default)]
pub(super) struct Partners {
    pub selection: Option<Arc<dyn RowSelection>>,
    /// Whether Space lifts the active row, to move it.
    pub can_lift: bool,
    /// Whether a row is being moved, which then has all the keys.
    pub is_lifted: bool,
}

pub(super) trait RowSelection: Send + Sync {
    /// A key with no modifier has made the row at `index` active.
    fn follow_key(&self, index: usize);

    /// The rows that move together with the one at `index`, that one included, in order.
    fn moving_with(&self, index: usize) -> Vec<usize>;
}

impl ActiveRow {
    /// Gives the list that has this handle an active row, for as long as the current reactive owner
    /// lives. At first no row is active. A list has only one, so if it has one already, as it does
    /// with a [`Selection`](crate::Selection), this gives that one.
    pub fn new(list: VirtualListHandle) -> Self {
        let slot = list.active_row_slot().unwrap_or_default();
        let earlier =
            lock(&slot).as_ref().and_then(|earlier| earlier.downcast_ref::<Self>().copied());
        if let Some(earlier) = earlier.filter(|earlier| !earlier.is_disposed()) {
            return earlier;
        }
        let (index, ids, state) = Default::default();
        let active = Self { index, ids, state, list };
        *lock(&slot) = Some(Box::new(active));
        join_each_list(list, move |controller| ActiveRowFeature::join(active, controller));
        active
    }

    /// Calls `on_pick` with a row's index when the row is clicked, or Enter is pressed while it is
    /// active. On the list itself, Space does the same.
    pub fn on_pick(self, on_pick: impl Fn(usize) + Send + Sync + 'static) -> Self {
        self.state.try_update_value(|state| state.on_pick = Some(Arc::new(on_pick)));
        self
    }

    /// Says by their index which rows are disabled. It is tracked. Those have `aria-disabled`, the
    /// keys pass over them, and they cannot be picked, selected or dragged.
    pub fn disabled(self, is_disabled: impl Fn(usize) -> bool + Send + Sync + 'static) -> Self {
        let is_disabled: IsDisabled = Arc::new(is_disabled);
        self.state.try_update_value(|state| state.is_disabled = Some(Arc::clone(&is_disabled)));
        // Each update marks the rows, so one is needed only when nothing else has changed.
        Effect::new(move |last: Option<(std::ops::Range<usize>, Vec<bool>)>| {
            let rendered = self.list.rendered_range();
            let flags = Vec::from_iter(rendered.clone().map(&*is_disabled));
            if last.is_none_or(|last| last.0 == rendered && last.1 != flags) {
                self.list.controller().inspect(|controller| controller.schedule());
            }
            (rendered, flags)
        });
        self
    }

    /// Lets the reader type the start of a row's text to make that row active. `text_of` gives the
    /// text for an index, or an `Option` of it. Case is ignored, and one search reads at most
    /// 1,000,000 rows.
    pub fn typeahead<Text: Into<Option<String>>>(
        self,
        text_of: impl Fn(usize) -> Text + Send + Sync + 'static,
    ) -> Self {
        let typeahead = Typeahead::new(Arc::new(move |index| text_of(index).into()));
        self.state.try_update_value(|state| state.typeahead = Some(typeahead));
        self
    }

    /// Makes the row under the mouse active whenever the mouse moves, as in a menu. Rows that the
    /// keys scroll under a resting mouse do not count.
    pub fn follow_pointer(self) -> Self {
        self.state.try_update_value(|state| state.follows_pointer = true);
        self
    }

    /// Makes the row at `index` active and scrolls it into view, or makes none active. It sees data
    /// that changed in the same tick. An index past the end becomes the last one, and an empty list
    /// has no active row until items arrive.
    pub fn set(&self, index: Option<usize>) {
        self.set_in_place(index);
        self.reveal(index);
    }

    /// Makes an input a combobox that drives the list: its role, its ARIA state and its keys.
    ///
    /// ```
    /// use leptos::prelude::*;
    /// use leptos_virtual_list::ActiveRow;
    ///
    /// fn field(active: ActiveRow, query: RwSignal<String>) -> impl IntoView {
    ///     view! { <input {..active.input_attrs()} aria-label="City" bind:value=query /> }
    /// }
    /// ```
    ///
    /// The list then leaves the tab order, and a click on it leaves the focus in the input. Home
    /// and End move the caret, unless Ctrl is held.
    pub fn input_attrs(&self) -> impl Attribute + use<> {
        let active = *self;
        active.state.try_update_value(|state| state.has_input = true);
        let ids = move || active.ids.try_get().unwrap_or_default();
        let on_key = move |event: ev::KeyboardEvent| {
            untrack(|| {
                let controller = active.list.controller()?;
                controller
                    .inspect(|list| active.take_key(list, &event, Origin::Input))
                    .map(|work| work())
            });
        };
        (
            attr::role("combobox"),
            attr::aria_autocomplete("list"),
            attr::aria_expanded(move || if ids().list.is_some() { "true" } else { "false" }),
            attr::aria_controls(move || ids().list),
            attr::aria_activedescendant(move || ids().row),
            ev::on(ev::keydown, on_key),
        )
    }

    /// Like [`Self::set`], but it scrolls nothing.
    pub(super) fn set_in_place(&self, index: Option<usize>) {
        self.state.try_update_value(|state| state.wanted = index);
        set_if_changed(self.index, index);
        if let Some(controller) = self.list.controller() {
            controller.schedule();
        }
    }

    pub(super) fn partners(&self) -> Partners {
        self.state.try_with_value(|state| state.partners.clone()).unwrap_or_default()
    }

    pub(super) fn edit_partners(&self, edit: impl FnOnce(&mut Partners)) {
        self.state.try_update_value(|state| edit(&mut state.partners));
    }

    pub(super) fn disabled_rule(&self) -> Option<IsDisabled> {
        self.state.try_with_value(|state| state.is_disabled.clone()).flatten()
    }

    /// Whether the row at `index` is neither a group's header nor disabled.
    pub(super) fn is_option(&self, list: &ListContext<'_>, index: usize) -> bool {
        !list.is_header(index)
            && !self.disabled_rule().is_some_and(|is_disabled| is_disabled(index))
    }

    /// The index of the item in `row`, if that is an option.
    pub(super) fn option_in(&self, row: &HtmlElement) -> Option<usize> {
        let controller = self.list.controller()?;
        untrack(|| {
            controller
                .inspect(|list| list.index_of(row).filter(|index| self.is_option(list, *index)))
        })
    }

    fn reveal(&self, index: Option<usize>) {
        if let Some(index) = index {
            self.list.scroll_to_index(index, ScrollOptions::new().align(Align::Nearest));
        }
    }

    fn pick(&self, index: usize) {
        self.pick_callback().inspect(|on_pick| untrack(|| on_pick(index)));
    }

    fn pick_callback(&self) -> Option<Arc<dyn Fn(usize) + Send + Sync>> {
        self.state.try_with_value(|state| state.on_pick.clone()).flatten()
    }

    fn has_input(&self) -> bool {
        self.state.try_with_value(|state| state.has_input) == Some(true)
    }
}

impl fmt::Debug for ActiveRow {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("ActiveRow").field(&self.try_get_untracked().flatten()).finish()
    }
}

impl DefinedAt for ActiveRow {
    fn defined_at(&self) -> Option<&'static Location<'static>> {
        self.index.defined_at()
    }
}

impl IsDisposed for ActiveRow {
    fn is_disposed(&self) -> bool {
        self.index.is_disposed()
    }
}

impl Track for ActiveRow {
    #[track_caller]
    fn track(&self) {
        self.index.track();
    }
}

impl ReadUntracked for ActiveRow {
    type Value = <RwSignal<Option<usize>> as ReadUntracked>::Value;

    fn try_read_untracked(&self) -> Option<Self::Value> {
        self.index.try_read_untracked()
    }
}

impl From<ActiveRow> for Signal<Option<usize>> {
    fn from(active: ActiveRow) -> Self {
        active.index.into()
    }
}
